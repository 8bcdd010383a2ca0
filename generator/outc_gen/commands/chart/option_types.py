"""The types of option that only a chart has: marked states, processes, and the values of a family of lines."""

import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import cast

from outc_gen.basics.errors import RequestError, one_of, shown
from outc_gen.charts.overlay import PROCESS_PATHS, Process, ProcessPath
from outc_gen.commands.state.options import INPUTS, StateOptions
from outc_gen.readers import numbers
from outc_gen.readers.options import (
    Conversion,
    Names,
    NumberRange,
    Option,
    is_empty_list,
)

MOST_LINES = 200
MOST_MARKS = 40


@dataclass(frozen=True)
class Mark:
    """Two of t, p, x, h, s, v and u, in the user's units."""

    label: str
    inputs: dict[str, float]
    typed: str


def _texts(value: object, example: str) -> list[str]:
    items = list(value) if isinstance(value, list | tuple) else [value]
    if not all(isinstance(item, str) for item in items):
        raise RequestError(f'expected text such as "{example}", or a list of such, not {shown(value)}.')
    if len(items) > MOST_MARKS:
        raise RequestError(f"a chart takes up to {MOST_MARKS} of these, not {len(items)}.")
    return [str(item).strip() for item in items]


def _mark(text: str, number: int) -> Mark:
    # A comma parts two values only if a key follows it; otherwise it is a decimal mark.
    parts = [part.partition("=") for part in re.split(r"[,;\s]+(?=[A-Za-z]+\s*=)", text)]
    given = {key.strip().lower(): value.strip() for key, _, value in parts}
    repeated, label = len(given) < len(parts), given.pop("label", str(number))
    if repeated or len(given) != 2 or not given.keys() <= set(INPUTS):
        raise RequestError(
            f"{shown(text)} does not fix a state. Give two of t, p, x, h, s, v and u, such as t=-10,x=1."
        )
    if not 0 < len(label) <= 12 or ":" in label or not label.isprintable():
        raise RequestError(f"{shown(label)} cannot be a label. Use 1 to 12 characters, without a colon.")
    return Mark(label, {key: numbers.parse_measured(value) for key, value in given.items()}, text)


class Marks(Option[Names, tuple[Mark, ...]]):
    metavar, is_repeatable = "STATE", True

    def read(self, value: object, folder: Path) -> tuple[Mark, ...]:
        marks = tuple(_mark(text, number) for number, text in enumerate(_texts(value, "t=-10,x=1"), 1))
        labels = [mark.label for mark in marks]
        if twice := [label for label in labels if labels.count(label) > 1]:
            raise RequestError(f"two states have the label {shown(twice[0])}. Give each its own.")
        return marks

    def converted(self, held: tuple[Mark, ...], convert: Conversion) -> tuple[Mark, ...]:
        kinds = {key: StateOptions.declared[key].kind for key in INPUTS}
        return tuple(
            replace(each, inputs={key: convert(value, kinds[key]) for key, value in each.inputs.items()})
            for each in held
        )


def _process(text: str) -> Process:
    parts = [part.strip() for part in text.split(":")]
    if len(parts) != 3:
        raise RequestError(f"{shown(text)} is not a process. Write FROM:TO:PATH, such as 1:2:compression.")
    return Process(parts[0], parts[1], cast(ProcessPath, one_of(*PROCESS_PATHS)(parts[2])))


class Processes(Option[Names, tuple[Process, ...]]):
    metavar, is_repeatable = "FROM:TO:PATH", True

    def read(self, value: object, folder: Path) -> tuple[Process, ...]:
        return tuple(map(_process, _texts(value, "1:2:compression")))


class LineValues(NumberRange):
    def read(self, value: object, folder: Path) -> numbers.Range:
        if is_empty_list(value) or (isinstance(value, str) and value.strip().lower() == "none"):
            return numbers.Listed(())
        if (values := numbers.parse_range(value)).count > MOST_LINES:
            raise RequestError(f"that makes {values.count:,} lines, and the limit is {MOST_LINES}. Use a larger step.")
        return values
