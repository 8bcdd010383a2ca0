"""Where output goes: the files that `-o` stands for, none of which may be an input."""

import errno
import os
import re
import sys
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path
from pkgutil import resolve_name

from outc_gen.basics.errors import OutputError, RequestError, either
from outc_gen.document import Document, Figure, Placed, Section, Table
from outc_gen.export import delimited, stale
from outc_gen.export.formats import FORMATS, REPORT_FILES
from outc_gen.export.replacing import Writer, Written, write_all
from outc_gen.export.side_by_side import side_by_side
from outc_gen.styles.page import Settings

STANDARD_OUTPUT = "-"
DEFAULT_FOLDER = "output/"


Content = Document | Section | Placed[Table] | Placed[Figure]


@dataclass(frozen=True)
class Targets:
    """What `-o` named: files, folders and standard output."""

    files: tuple[Path, ...] = ()
    folders: tuple[Path, ...] = ()
    standard_output: bool = False
    in_folders: tuple[str, ...] = REPORT_FILES

    @classmethod
    def parse(cls, outputs: Sequence[str | os.PathLike[str]], in_folders: tuple[str, ...] = REPORT_FILES) -> "Targets":
        names = list(dict.fromkeys(os.fspath(output) for output in outputs))
        paths = {name: Path(name) for name in names if name != STANDARD_OUTPUT}
        folders = [path for name, path in paths.items() if name.endswith(("/", os.sep)) or _is_folder(path)]
        files = [path for path in paths.values() if path not in folders]
        for path in files:
            if path.suffix.lower() not in FORMATS:
                suffixes = either(FORMATS)
                raise RequestError(f"Cannot write '{path}': use the suffix {suffixes}, or end a folder's name with /.")
        return cls(tuple(files), tuple(folders), STANDARD_OUTPUT in names, in_folders)

    def with_also(self, suffixes: Sequence[str]) -> "Targets":
        """Its folders get these formats too."""
        return replace(self, in_folders=tuple(dict.fromkeys((*self.in_folders, *suffixes))))

    @property
    def suffixes(self) -> set[str]:
        return {*(self.in_folders if self.folders else ()), *(path.suffix.lower() for path in self.files)}

    @property
    def prints_every_row(self) -> bool:
        """Only a printed format that is asked for by name has the rows of a table that is summarised."""
        return any(FORMATS[path.suffix.lower()].is_printed for path in self.files)

    @property
    def main_table_only(self) -> bool:
        return (
            not self.folders
            and all(FORMATS[each].holds == "table" for each in self.suffixes)
            and bool(self.files or self.standard_output)
        )


def _is_folder(path: Path) -> bool:
    with suppress(OSError):
        return not path.suffix or path.is_dir()
    return False


def file_stem(name: str) -> str:
    """A name that is safe on every system and cannot leave its folder."""
    return re.sub(r"[^\w().+=-]+", "_", name).strip("._")[:120] or "output"


def save(
    document: Document,
    targets: Targets,
    settings: Settings,
    inputs: Sequence[Path] = (),
    further: dict[Path, Writer] | None = None,
) -> list[Written]:
    writers = dict(_writers(document, targets, settings)) | (further or {})
    _refuse_inputs(writers, inputs)
    of_parts = _parts_folders(_whole_documents(document.name, targets))
    with side_by_side(writers, document) as shared:
        written = [replace(each, is_part=each.path.parent in of_parts) for each in write_all(shared)]
    if written and (remarks := _stale_remarks(document, targets, [*writers, *inputs])):
        written[-1] = replace(written[-1], warnings=(*written[-1].warnings, *remarks))
    if targets.standard_output:
        with writing_to_standard_output():
            sys.stdout.flush()
            delimited.write(document.main_table(), settings, sys.stdout.buffer)
            sys.stdout.buffer.flush()
    return written


def check(document: Document, targets: Targets, settings: Settings, inputs: Sequence[Path]) -> None:
    """Refuse what `save` would refuse, and write nothing."""
    _refuse_inputs(dict(_writers(document, targets, settings)), inputs)


def may_replace(name: str, targets: Targets, inputs: Sequence[Path]) -> bool:
    """Whether a run config of this name could replace an input. Its files are known only once it is built."""
    stem, whole = file_stem(name), _whole_documents(name, targets)
    beside = (path for folder in _parts_folders(whole) for path in _real(folder).glob("*"))
    parts = (path for folder in targets.folders for path in _real(folder / stem).glob("[0-9][0-9]*-*"))
    return not _identities([*whole, *parts, *beside]).isdisjoint(_identities(inputs))


def _refuse_inputs(outputs: Iterable[Path], inputs: Sequence[Path]) -> None:
    kept = _identities(inputs)
    for path in outputs:
        if _identities([path]) & kept:
            raise RequestError(f"Writing {path} would overwrite an input. Name another output with -o.")


def _identities(paths: Iterable[Path]) -> set[tuple[int, int | str]]:
    """One for each file that exists, whatever link or spelling leads to it."""
    found: set[tuple[int, int | str]] = set()
    for path in paths:
        with suppress(OSError, ValueError):
            status = (real := _real(path)).stat()
            # Some network drives give their files no numbers.
            found.add((status.st_dev, status.st_ino or str(real).casefold()))
    return found


def _real(path: Path) -> Path:
    """new/../a.csv will be a.csv once its folder is made. `Path.resolve` would raise for a loop of links."""
    return Path(os.path.realpath(path))


def _stale_remarks(document: Document, targets: Targets, in_use: Sequence[Path]) -> list[str]:
    stem, current = file_stem(document.name), _identities(in_use)
    alike = [
        path for each in targets.folders for path in stale.named_alike(each, stem, from_config=document.from_config)
    ]
    alike += [
        path for each in _parts_folders(_whole_documents(document.name, targets)) for path in stale.parts_in(each)
    ]
    return [
        stale.remark_on(path, document) for path in alike if not _identities([path]) & current and stale.is_ours(path)
    ]


@contextmanager
def writing_to_standard_output() -> Iterator[None]:
    """A reader that has had enough, such as `head`, is no fault."""
    try:
        yield
    except OSError as error:
        # Python would otherwise try to write the rest again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        # Windows reports a closed pipe as an invalid argument.
        if error.errno not in (errno.EPIPE, errno.EINVAL):
            raise OutputError(f"Cannot write to standard output: {(error.strerror or str(error)).lower()}.") from None


def _writers(document: Document, targets: Targets, settings: Settings) -> Iterator[tuple[Path, Writer]]:
    def writers(path: Path, content: Content) -> Iterator[tuple[Path, Writer]]:
        form = FORMATS[path.suffix.lower()]
        if not form.has_parts:
            yield path, lambda file: resolve_name(form.writer)(content, settings, file)
            return
        folder = _parts_folder(path)
        main, parts = resolve_name(form.writer)(content, settings, folder.name)
        yield path, main
        yield from ((folder / name, writer) for name, writer in parts.items())

    for path in targets.files:
        yield from writers(path, _main_content(document, path.suffix.lower()))
    for folder, suffix in product(targets.folders, targets.in_folders):
        for stem, content in _folder_contents(document, suffix):
            yield from writers(folder / f"{stem}{suffix}", content)


def _parts_folder(path: Path) -> Path:
    """Its name has only signs that TeX takes in a path. A checksum keeps apart the names that lose others."""
    plain = "-".join(re.findall(r"[A-Za-z0-9_]+", path.stem))[:120]
    checksum = "" if plain == path.stem else f"{zlib.crc32(os.fsencode(path.stem)):08x}"
    return path.with_name("-".join(filter(None, (plain, checksum, "parts"))))


def _parts_folders(paths: Iterable[Path]) -> list[Path]:
    return [_parts_folder(path) for path in paths if FORMATS[path.suffix.lower()].has_parts]


def _whole_documents(name: str, targets: Targets) -> list[Path]:
    in_folders = product(targets.folders, targets.in_folders)
    return [*targets.files, *(folder / f"{file_stem(name)}{suffix}" for folder, suffix in in_folders)]


def _main_content(document: Document, suffix: str) -> Content:
    holds = FORMATS[suffix].holds
    if holds == "table":
        return document.main_table()
    if holds == "library":
        found = [section for section in document.sections if section.library]
        if not found:
            raise RequestError(
                "Only 'outc-gen fit --kind lookup' writes a .json file. Use the suffix .csv, .pdf or .xlsx."
            )
        if len(found) > 1:
            raise RequestError(f"A .json file holds one lookup library, and this makes {len(found)}. Give -o a folder.")
        return found[0]
    if holds == "document":
        return document
    charts = [each for each in document.figures() if not each.block.is_sketch]
    if not charts:
        raise RequestError(f"This output has no figure to write as {suffix}. Use the suffix .csv, .pdf or .xlsx.")
    return charts[0]


def _folder_contents(document: Document, suffix: str) -> Iterator[tuple[str, Content]]:
    stem, holds = file_stem(document.name), FORMATS[suffix].holds
    if holds == "library":
        for number, section in ((number, each) for number, each in enumerate(document.sections, 1) if each.library):
            yield f"{stem}/{file_stem(f'{number:02}-{section.name}')}" if document.from_config else stem, section
        return
    if holds == "document":
        yield stem, document.abridged() if FORMATS[suffix].is_printed else document
        return
    sheets = [each for each in document.figures() if each.block.sheet]
    parts: Sequence[Placed[Table] | Placed[Figure]] = document.tables() if holds == "table" else sheets
    for index, placed in enumerate(parts, 1):
        name = file_stem(placed.block.name)
        if document.from_config:
            yield f"{stem}/{index:02}-{name}", placed
        else:
            yield _joined(stem, name) if len(parts) > 1 else stem, placed


def _joined(stem: str, name: str) -> str:
    """tables-wet and wet-R22 give tables-wet-R22; cycle-R717 and cycle give cycle-R717."""
    if name == stem.partition("-")[0]:
        return stem
    first, dash, rest = name.partition("-")
    return stem + "-" + (rest if dash and stem.endswith("-" + first) else name)
