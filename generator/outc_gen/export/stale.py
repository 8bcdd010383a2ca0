"""What an earlier run wrote under a document's name, and this one did not.

No list of it is kept, so a file counts only if both its name and its content are such as we write.
"""

import re
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from outc_gen.document import Document

# The tables that may come and go while a command's files keep their name. One that is retired stays in the list.
_TABLES_OF = {
    "tables": "saturation|superheat",
    "chart": "lines|states",
    "cycle": "inputs|states|exergy|relative|summary",
    "state": "summary",
    "problem": "inputs|results|cases|sweep|sensitivity|warnings|summary",
    "compare": "summary|suspects|columns|cells|(saturation|transport|superheat)-([a-z0-9]+|outc-poly|redlich-kwong)",
    "fit": "polynomials|coefficients|errors|saturation|liquid|vapour",
}
# A run config numbers those, and these.
_OTHER_PARTS = r"(saturation|transport|superheat|liquid|wet|chart|fit)(-\S+)?|pt|state|cycle|problems|fluids|data-sheet"
_NUMBERED = re.compile(rf"\d\d+-({'|'.join([*_TABLES_OF.values(), _OTHER_PARTS])})")

_SUSPECTS = re.compile(r"cell,t \[\w+\],quantity,value,likely,reference,unit(,p \[[^],]+\])?(,fluid)?(,slip)?(,note)?")
# A header ends in `note`, or is that of a table which has no such column.
_HEADER = re.compile(
    r".*,note|(\w+ \[[^],]+\]|x|pr_\w+|kappa\w*)(,[\w().+-]+( \[[^],]+\])?)*"
    r"|(state,place|component,exergy|quantity,(a0|cells|unit)|(input|output),unit|number,name|name,meaning)\b.*"
    r"|fluid,type,name,models"
)
_MARKS = {
    ".tex": rb"\A% Written by outc-gen ",
    ".pdf": rb"/Creator \(outc(-|\\055)gen ",
    ".xlsx": rb"creator[^>]*>outc-gen ",
    ".docx": rb"creator[^>]*>outc-gen ",
    ".json": rb'"program": ?"outc-gen ',
    ".svg": rb'stroke-linejoin="round" xml:space="preserve">\n<rect width="100%"',
    ".png": rb"pHYs\x00\x00\x1e\xc2\x00\x00\x1e\xc2",  # 200 dots per inch
}
_LONGEST_HEADER = 65_536


def named_alike(folder: Path, stem: str, *, from_config: bool) -> Iterator[Path]:
    """The files there that a document of this name might write, or might have written."""
    files = _listed(folder)
    yield from (path for path in files if path.stem.lower() == stem.lower())
    if from_config:
        yield from (path for path in _listed(folder / stem) if _NUMBERED.fullmatch(path.stem))
    elif tables := _TABLES_OF.get(stem.partition("-")[0]):
        # tables-R717-saturation.csv belongs to tables-R717-saturation.pdf, if there is one.
        longer = (path.stem for path in files if path.suffix in (".pdf", ".xlsx") and len(path.stem) > len(stem))
        others = tuple(f"{name}-" for name in longer)
        part = re.compile(rf"{re.escape(stem)}-({tables})\.csv")
        yield from (path for path in files if part.fullmatch(path.name) and not f"{path.stem}-".startswith(others))


def parts_in(folder: Path) -> list[Path]:
    """The tables and figures in the folder beside a .tex file."""
    return [path for path in _listed(folder) if re.fullmatch(r"(table|figure)-\d\d+(-\w+)*", path.stem)]


def _listed(folder: Path) -> list[Path]:
    with suppress(OSError):
        return sorted(folder.iterdir())
    return []


def is_ours(path: Path) -> bool:
    # A damaged workbook can fail in many ways, and none is a reason to fail a run that has written its files.
    with suppress(Exception):
        if path.suffix == ".csv":
            return bool(_SUSPECTS.fullmatch(header := _header(path)) or _HEADER.fullmatch(header))
        if path.suffix in _MARKS and path.is_file():
            return re.search(_MARKS[path.suffix], _marked_part(path)) is not None
    return False


def _marked_part(path: Path) -> bytes:
    if path.suffix not in (".xlsx", ".docx"):
        return path.read_bytes()
    with zipfile.ZipFile(path) as archive:
        return archive.read("docProps/core.xml")


def _header(path: Path) -> str:
    """As the standard form of CSV has it."""
    if not path.is_file():
        return ""
    with path.open(encoding="utf-8-sig", errors="replace") as file:
        return file.readline(_LONGEST_HEADER).rstrip("\n").replace(";", ",")


def remark_on(path: Path, document: Document) -> str:
    """Says that the file is stale. A list of suspect cells would contradict a clean check, so that one is removed."""
    of_sections = ({table.name for table in section.tables} for section in document.sections)
    if path.name.endswith("-suspects.csv") and any("cells" in each and "suspects" not in each for each in of_sections):
        with suppress(OSError):
            if _SUSPECTS.fullmatch(_header(path)):
                path.unlink()
                return f"Removed {path}: it was from an earlier check, and this one found no suspect cell."
    return f"Warning: {path} is stale: an earlier run wrote it, and this one did not."
