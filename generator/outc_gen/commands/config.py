"""Run configs: a TOML file of sections, each the options of one command."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from outc_gen.basics.errors import RequestError, either, one_of, suggestion
from outc_gen.commands.request import (
    COMMANDS,
    Options,
    Order,
    Request,
    as_flag,
    job_class,
    make_request,
    normalised,
    split_options,
)
from outc_gen.commands.shared.job import DocumentOptions, SectionOptions
from outc_gen.commands.shared.option_types import Reading, assignments
from outc_gen.commands.shared.points import as_key
from outc_gen.readers.schemas import validated
from outc_gen.readers.text_files import check_format_version, read_toml

FORMAT_VERSION = 1
SHARED_KEYS = ("fluid", "model", "reference_state", "units", "unit", "atmosphere", "strict")
# Options that are tables of keys: a section or a flag adds to what is set above it.
_TABLES = ("unit", "set", "sweep")
# An input that a flag sets is no longer swept by the file, and the other way round.
_RIVAL_TABLES = {"set": "sweep", "sweep": "set"}
_ONE_FLUID_KEYS = {"state": "fluid", "chart": "fluid", "fluids": "name"}


def read_config(path: Path, flags: Options, only: str | None = None) -> Order:
    """Every section of a config, or `only` those of one command. Flags override the file. All faults come at once."""
    return _Config(path, normalised(flags, as_flag), only).order()


class _Config:
    def __init__(self, path: Path, flags: Options, only: str | None) -> None:
        self._path, self._only = path, only
        self._document_flags, self._flags = split_options(flags)
        self._faults: list[str] = []
        content = normalised(read_toml(path), self._top_level)
        check_format_version(path, content, FORMAT_VERSION)
        self._sections = content.pop("section", [])
        self._document, self._shared = split_options(content)

    def order(self) -> Order:
        for key in self._shared.keys() - SHARED_KEYS:
            known = (*SHARED_KEYS, *DocumentOptions.known_keys(), "format", "section")
            belongs_below = key == "command" or any(key in job_class(command).known_keys() for command in COMMANDS)
            hint = "It belongs under a [[section]] line." if belongs_below else suggestion(key, known)
            self._faults.append(f"{self._top_level(key)}: unknown key. {hint}")
        self._faults.sort()
        options = DocumentOptions()
        with self._collecting_faults():
            options = self._document_options()
        requests = tuple(self._requests())
        if not requests and not self._faults:
            wanted = f' with command = "{self._only}"' if self._only else ""
            self._faults.append(f"{self._path} has no [[section]]{wanted}.")
        if self._faults:
            raise RequestError("\n".join(dict.fromkeys(self._faults)))
        return Order(requests, options, self._path.stem)

    @contextmanager
    def _collecting_faults(self) -> Iterator[None]:
        try:
            yield
        except RequestError as error:
            self._faults += str(error).splitlines()

    def _top_level(self, key: str) -> str:
        return f"{self._path}, top level, key '{key}'"

    def _document_options(self) -> DocumentOptions:
        in_file = validated(DocumentOptions, self._document, self._top_level, Reading(self._path.parent))
        typed = validated(DocumentOptions, self._document_flags, as_flag, Reading())
        return in_file.model_copy(update={key: getattr(typed, key) for key in self._document_flags})

    def _requests(self) -> Iterator[Request]:
        if not isinstance(self._sections, list) or not all(isinstance(each, dict) for each in self._sections):
            self._faults.append(f"{self._path}: each section starts with double brackets, [[section]].")
            return
        for number, section in enumerate(self._sections, 1):
            with self._collecting_faults():
                yield from self._section_requests(f"{self._path}, section {number}", section)

    def _section_requests(self, where: str, section: Options) -> Iterator[Request]:
        own = normalised(section, lambda key: f"{where}, key '{key}'")
        if "command" not in own:
            raise RequestError(f"{where}: the key 'command' is missing. Use {either(COMMANDS)}.")
        try:
            command = one_of(*COMMANDS)(own.pop("command"))
        except RequestError as error:
            raise RequestError(f"{where}, key 'command': {error}") from None
        if self._only not in (None, command):
            return
        where = f"{where} ({command})"
        of_place = {key: own.pop(key) for key in SectionOptions.known_keys() if key in own}
        placing = validated(SectionOptions, of_place, lambda key: f"{where}, key '{key}'")
        if misplaced := split_options(own)[0]:
            raise RequestError(f"{where}, key '{next(iter(misplaced))}': it belongs at the top of the file.")
        job = job_class(command)
        inherited = {key: self._shared[key] for key in SHARED_KEYS if key in self._shared and job.inherits(key)}
        flags = {key: value for key, value in self._flags.items() if self._only or job.inherits(key)}
        displaced = {other for key in flags for other in job.displaces.get(key, ())}

        def place(key: str) -> str:
            if key in flags:
                return as_flag(key)
            return self._top_level(key) if key in inherited.keys() - own.keys() else where + (key and f", key '{key}'")

        kept = {key: value for key, value in own.items() if key not in displaced}
        for options in _for_each_fluid(command, _layered(inherited, kept, flags)):
            yield replace(
                make_request(command, options, place, Reading(self._path.parent, flags), where), placing=placing
            )
            placing = SectionOptions(title=placing.title and "")


def _for_each_fluid(command: str, options: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """A command that takes one fluid makes a section for each of a list."""
    key = _ONE_FLUID_KEYS.get(command, "")
    names = options.get(key)
    if isinstance(names, list | tuple) and names:
        yield from (options | {key: name} for name in names)
    else:
        yield options


def _layered(*layers: Options) -> dict[str, Any]:
    options: dict[str, Any] = {}
    for layer in layers:
        for key, rival in _RIVAL_TABLES.items():
            if key in layer and rival in options:
                options[rival] = _without(options[rival], layer[key])
        for key, value in layer.items():
            options[key] = _both_tables(options[key], value) if key in _TABLES and key in options else value
    return options


def _without(table: object, other: object) -> object:
    try:
        taken = set(map(as_key, assignments(other, "")))
        return {key: value for key, value in assignments(table, "").items() if as_key(key) not in taken}
    except RequestError:
        return table


def _both_tables(under: object, over: object) -> object:
    """The two as one table, or the faulty one for the job's own check to name."""
    both: dict[str, Any] = {}
    for layer in (under, over):
        try:
            both |= assignments(layer, "")
        except RequestError:
            return layer
    return both
