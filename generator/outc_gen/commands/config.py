"""Run configs: a TOML file of sections, each the options of one command."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from outc_gen.basics.errors import RequestError, either, one_of, shown, suggestion
from outc_gen.commands import COMMANDS
from outc_gen.commands.request import Request, job_type, noting_files_read, read_job, single_request, split_options
from outc_gen.commands.shared.job import Job, ModelJob
from outc_gen.commands.shared.option_types import OneFluid
from outc_gen.commands.shared.options import (
    DocumentOptions,
    NotationOptions,
    OfSeveralFluids,
    SectionOptions,
    UnitOptions,
)
from outc_gen.commands.shared.origin import Origin, Written, collecting
from outc_gen.commands.shared.titles import fluids_named
from outc_gen.commands.shared.vocabulary import as_key
from outc_gen.properties.catalogue import Fluid
from outc_gen.readers.options import Assignments, assignments, path_in
from outc_gen.readers.text_files import check_format_version, read_toml

FORMAT_VERSION = 1
SHARED_KEYS = ("fluid", "model", "reference_state", *UnitOptions.declared, *NotationOptions.declared, "strict")


@noting_files_read
def read_request(command: str | None, written: Written, origin: Origin) -> Request:
    """One job or, with the option `config`, that file's sections of this command or of all. All faults come at once."""
    given = origin.normalised(written)
    if command and "config" not in given:
        return single_request(command, given, origin)
    if "config" not in given:
        raise TypeError("run() needs its config")
    path = path_in(Path(), given.pop("config"))
    in_file = replace(origin, config=path).normalised(read_toml(path))
    check_format_version(path, in_file, FORMAT_VERSION)
    return _Config(in_file, path, given, origin, command).request()


@noting_files_read
def planned_request(content: Written, name: str, origin: Origin) -> Request:
    """Of a config that is in no file. Its paths count from the current folder, and messages name flags or keywords."""
    return replace(_Config(dict(content), None, {}, origin, None).request(), name=name)


class _Config:
    def __init__(
        self, content: dict[str, Any], path: Path | None, overrides: Written, origin: Origin, only: str | None
    ) -> None:
        self._path, self._only, self._caller = path or Path("the handbook"), only, origin
        self._top = replace(origin, config=path)
        self._document_overrides, self._overrides = split_options(overrides)
        self._faults: list[str] = []
        self._sections = content.pop("section", [])
        self._of_document, self._shared = split_options(content)

    def request(self) -> Request:
        for key in sorted(self._shared.keys() - SHARED_KEYS):
            known = (*SHARED_KEYS, *DocumentOptions.declared, "format", "section")
            belongs_below = key == "command" or any(key in each.options.declared for each in COMMANDS.values())
            hint = "It belongs under a [[section]] line." if belongs_below else suggestion(key, known)
            self._faults.append(f"{self._top.place(key)}: unknown key. {hint}")
        document = DocumentOptions()
        with collecting(self._faults):
            typed = self._caller.read(DocumentOptions, self._document_overrides)
            in_file = self._top.read(DocumentOptions, self._of_document)
            document = in_file.replaced({key: typed.values[key] for key in typed.given})
        jobs = tuple(self._jobs(document))
        if not jobs and not self._faults:
            wanted = f' with command = "{self._only}"' if self._only else ""
            self._faults.append(f"{self._path} has no [[section]]{wanted}.")
        if self._faults:
            raise RequestError("\n".join(self._faults))
        for key in self._overrides.keys() - {key for job in jobs for key in job.origin.overriding}:
            jobs[0].doubts.append(f"{self._caller.place(key)} is not used, since no section of {self._path} takes it.")
        jobs[0].doubts += self._outdated_titles(jobs, document)
        return Request(jobs, document, f"{self._only}-{self._path.stem}" if self._only else self._path.stem)

    def _outdated_titles(self, jobs: Sequence[Job], document: DocumentOptions) -> Iterator[str]:
        """Those of the file that name a fluid which --fluid has replaced."""
        changed = [job for job in jobs if "fluid" in job.origin.overriding and isinstance(job, ModelJob)]
        if not (used := dict.fromkeys(fluid for job in changed for fluid in job.fluids)):
            return
        replaced: list[Fluid] = []
        for written in (self._shared, *self._sections):
            with suppress(RequestError):
                replaced += self._top.read(OfSeveralFluids, {"fluid": written.get("fluid", "R717")}).fluid
        for key in (key for key in ("title", "subtitle") if key not in self._document_overrides):
            title = document.values[key] or ""
            if others := [fluid.name for fluid in fluids_named(title, replaced) if fluid not in used]:
                yield (
                    f"Warning: the {key} of {self._path}, {shown(title)}, names {', '.join(others)}, but the fluid is "
                    f"now {', '.join(fluid.name for fluid in used)}. Change the {key} too, or use 'outc-gen handbook'."
                )

    def _jobs(self, document: DocumentOptions) -> Iterator[Job]:
        if not isinstance(self._sections, list) or not all(isinstance(each, dict) for each in self._sections):
            self._faults.append(f"{self._path}: each section starts with double brackets, [[section]].")
            return
        for number, section in enumerate(self._sections, 1):
            with collecting(self._faults):
                yield from self._jobs_of(
                    section, replace(self._top, section=f"{self._path}, section {number}"), document
                )

    def _jobs_of(self, section: Written, origin: Origin, document: DocumentOptions) -> Iterator[Job]:
        own = origin.normalised(section)
        if "command" not in own:
            raise RequestError(f"{origin.section}: the key 'command' is missing. Use {either(COMMANDS)}.")
        try:
            command = one_of(*COMMANDS)(own.pop("command"))
        except RequestError as error:
            raise RequestError(f"{origin.place('command')}: {error}") from None
        if self._only not in (None, command):
            return
        origin, kind = replace(origin, section=f"{origin.section} ({command})"), job_type(command)
        placing = origin.read(SectionOptions, {key: own.pop(key) for key in SectionOptions.declared if key in own})
        for key in split_options(own)[0]:
            raise RequestError(f"{origin.place(key)}: it belongs at the top of the file.")
        if "config" in own:
            raise RequestError(f"{origin.place('config')}: one config cannot name another. Copy its sections here.")
        inherited = {key: self._shared[key] for key in SHARED_KEYS if key in self._shared and kind.inherits(key)}
        overrides = {key: value for key, value in self._overrides.items() if self._only or kind.inherits(key)}
        origin = replace(origin, at_top=inherited.keys() - own.keys(), overriding=set(overrides))
        for written in _for_each_fluid(kind, _layered(kind, inherited, own, overrides)):
            job = read_job(command, written, origin, document)
            job.placing, placing = (
                placing,
                SectionOptions().replaced({"title": placing.title and "", "chapter": placing.chapter}),
            )
            yield job


def _for_each_fluid(kind: type[Job], written: dict[str, Any]) -> list[Written]:
    """A command that takes one fluid makes a section for each of a list."""
    names = written.get(kind.positional)
    if isinstance(names, list | tuple) and names and isinstance(kind.declared[kind.positional], OneFluid):
        return [written | {kind.positional: name} for name in names]
    return [written]


def _layered(kind: type[Job], *layers: Written) -> dict[str, Any]:
    """A later option replaces an earlier one, and its rivals. Of KEY=VALUE options, that holds key by key."""
    written: dict[str, Any] = {}
    for layer in layers:
        earlier = dict(written)
        for key, value in layer.items():
            written[key], option = value, kind.declared.get(key)
            rivals = [each for each in option.rivals if each in earlier] if option else []
            if isinstance(option, Assignments):
                # A faulty table is left as it is, for the job to name.
                with suppress(RequestError):
                    pairs = assignments(value, "")
                    if key in earlier:
                        written[key] = earlier[key]
                        written[key] = _as_table(_without(earlier[key], pairs) + pairs)
                    for rival in rivals:
                        written[rival] = _as_table(_without(written[rival], pairs))
            else:
                written = {name: each for name, each in written.items() if name in layer or name not in rivals}
    return written


def _without(table: object, others: list[tuple[str, Any]]) -> list[tuple[str, Any]]:
    return [pair for pair in assignments(table, "") if as_key(pair[0]) not in {as_key(key) for key, _ in others}]


def _as_table(pairs: list[tuple[str, Any]]) -> object:
    """Only KEY=VALUE texts can repeat a key."""
    return dict(pairs) if len(dict(pairs)) == len(pairs) else [f"{key}={value}" for key, value in pairs]
