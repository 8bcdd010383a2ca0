"""What a user asks for, checked in one way for flags, TOML and Python."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any

from outc_gen.basics.errors import RequestError
from outc_gen.commands.shared.job import DocumentOptions, Job, SectionOptions
from outc_gen.commands.shared.option_types import Reading
from outc_gen.readers.schemas import Place, validated

# The command `name` has its job in `jobs/name.py` and its report in `reports/name.py`.
COMMANDS = ("tables", "state", "chart", "cycle", "problem", "compare", "fit", "fluids", "text")

Options = Mapping[str, Any]


@dataclass(frozen=True)
class Request:
    """A checked job. `command_line` asks for it again; `doubts` say how ambiguous input was read."""

    command: str
    job: Job
    command_line: str
    doubts: tuple[str, ...]
    origin: str = ""
    placing: SectionOptions | None = None


@dataclass(frozen=True)
class Order:
    """Everything that goes into one document. `name` is set by a run config."""

    requests: tuple[Request, ...]
    options: DocumentOptions
    name: str | None = None

    @property
    def input_files(self) -> list[Path]:
        return [value for request in self.requests for _, value in request.job if isinstance(value, Path)]


def job_class(command: str) -> type[Job]:
    found: type[Job] = getattr(import_module(f"outc_gen.commands.{command}.job"), f"{command.capitalize()}Job")
    return found


def as_flag(key: str) -> str:
    return "" if key in ("", "name") else "--" + key.replace("_", "-")


def normalised(options: Options, place: Place) -> dict[str, Any]:
    """Keys in one spelling (`t-evap`, `T_evap`; `from_`), without the options that were left out."""
    found: dict[str, Any] = {}
    for written, value in options.items():
        key = written.strip().lower().replace("-", "_").strip("_")
        if key in found:
            raise RequestError(f"{place(key)}: this is given twice.")
        if value is not None:
            found[key] = value
    return found


def split_options(options: Options) -> tuple[dict[str, Any], dict[str, Any]]:
    """Those of the document, and the rest."""
    keys = DocumentOptions.known_keys()
    return (
        {key: value for key, value in options.items() if key in keys},
        {key: value for key, value in options.items() if key not in keys},
    )


def make_request(command: str, options: Options, place: Place, context: Reading, origin: str = "") -> Request:
    job = validated(job_class(command), options, place, context)
    command_line = " ".join(["outc-gen", command, *map(_quoted, _arguments(options))])
    return Request(command, job, command_line, tuple(context.doubts), origin)


def single_order(command: str, options: Options, place: Place) -> Order:
    of_document, of_job = split_options(normalised(options, place))
    return Order(
        (make_request(command, of_job, place, Reading()),), validated(DocumentOptions, of_document, place, Reading())
    )


def _arguments(options: Options) -> Iterator[str]:
    for key, value in options.items():
        if isinstance(value, bool):
            yield from [as_flag(key)] * value
        else:
            yield from (word for each in _values(value) for word in (as_flag(key), each) if word)


def _values(value: object) -> list[str]:
    """An option's value as one or more flags take it."""
    if isinstance(value, Mapping):
        return [f"{key}={each}" for key, inner in value.items() for each in _values(inner)]
    if isinstance(value, str | Path) or not isinstance(value, Iterable):
        return [str(value)]
    items = list(value)
    return items if all(isinstance(item, str) and not _is_number(item) for item in items) else [_list_of(items)]


def _is_number(text: str) -> bool:
    return re.fullmatch(r"\W?[\d.,]+", text) is not None


def _list_of(items: list[object]) -> str:
    return (";" if any("," in str(item) for item in items) else ",").join(map(str, items))


def _quoted(word: str) -> str:
    return word if re.fullmatch(r"[\w.,:=/+-]+", word) else f'"{word}"'
