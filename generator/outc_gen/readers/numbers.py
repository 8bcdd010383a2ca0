"""Numbers and ranges as people type them. numpy is imported late, for the sake of `--help`."""

import math
import numbers
import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING, Self

from outc_gen.basics.errors import RequestError, either, shown
from outc_gen.basics.units import PERCENT, PLAIN, PRESSURE, Kind, Unit, UnitSystem

if TYPE_CHECKING:
    from outc_gen.basics.arrays import Array

MOST_ROWS = 2_000_000
_LARGEST, _SMALLEST = 1e15, 1e-15
_NUMBER = re.compile(r"[-+]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][-+]?[0-9]{1,3})?")
NO_UNIT = ("-", "–", "1", "kg/kg")
_SAYS_ABSOLUTE = re.compile(r"(?i)abs|(?:bar|psi|pa|at|2|²)[\s(_]*a\)?$")
_VACUUM = re.compile(r"(?i)(.+?)[\s(]*(?:of )?vac(?:uum|\.)?\)?")
MINUS_SIGNS = str.maketrans(dict.fromkeys("−–—‐‑‒﹣－", "-"))


def parse_number(value: object) -> float:
    """A number, or its text with a decimal point or comma and any minus sign."""
    if isinstance(value, str) and _NUMBER.fullmatch(text := value.strip().translate(MINUS_SIGNS)):
        number = float(text.replace(",", "."))
    elif isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool) and value == value:
        number = math.inf if isinstance(value, int) and abs(value) > 1e300 else float(value)
    else:
        raise RequestError(f"{shown(value)} is not a number. Write one such as 5 or -32.5.")
    if abs(number) > _LARGEST:
        raise RequestError(f"{shown(value)} is too large: numbers go up to {_LARGEST:g}.")
    return number if abs(number) >= _SMALLEST else 0.0


def split_unit(value: object) -> tuple[float, str]:
    """'12.2 psia' as (12.2, 'psia'). The unit is empty where none is written."""
    if isinstance(value, str) and (found := _NUMBER.match(text := value.strip().translate(MINUS_SIGNS))):
        return parse_number(found[0]), text[found.end() :].strip()
    return parse_number(value), ""


class Measured(float):
    """A number that was typed with a unit, and is still in it."""

    spelling: str

    def __new__(cls, number: float, spelling: str = "") -> Self:
        measured = super().__new__(cls, number)
        measured.spelling = spelling
        return measured


def parse_measured(value: object) -> float:
    """As `parse_number`; but "118 psig" and "55F" are `Measured`."""
    if isinstance(value, str) and re.fullmatch(rf"\W?{_NUMBER.pattern}\s*(?:[^\W\d]|[°%(])[^:;]*", value.strip()):
        return Measured(*split_unit(value))
    return parse_number(value)


def _sharing_a_unit(typed: Iterable[object]) -> list[float]:
    """The last unit holds for the numbers that have none: "1,2,5 bar"."""
    found = list(map(parse_measured, typed))
    if spellings := [each.spelling for each in found if isinstance(each, Measured)]:
        return [each if isinstance(each, Measured) else Measured(each, spellings[-1]) for each in found]
    return found


def check_row_count(count: int) -> None:
    if count > MOST_ROWS:
        raise RequestError(
            f"That makes {count:,} rows, and the limit is {MOST_ROWS:,}. Use a larger step or a shorter range."
        )


@dataclass(frozen=True)
class Steps:
    """From `start` towards `stop`, ending on it. Its length is known before any value is made."""

    start: float
    stop: float
    step: float

    def __post_init__(self) -> None:
        if self.step == 0:
            raise RequestError("The step must not be zero. Use one such as 1 or 5.")
        if self.step < 0 and self.stop > self.start:
            raise RequestError(
                f"A step of {self.step:g} never leads from {self.start:g} up to {self.stop:g}. Use {-self.step:g}."
            )
        check_row_count(self.count)

    @classmethod
    def counted(cls, start: float, step: float, rows: int) -> "Steps":
        return cls(start, float(_exact(start) + (rows - 1) * _exact(step)), step)

    @property
    def count(self) -> int:
        intervals = abs((_exact(self.stop) - _exact(self.start)) / _exact(self.step))
        # A step such as 1/3, rounded to a float, must not leave a sliver of a last interval.
        return math.ceil(intervals - Decimal("1e-8")) + 1

    def values(self) -> "Array":
        """Counted in whole units of the last decimal, so that steps of 0.1 give 0.3 exactly."""
        import numpy as np

        start, step = _exact(self.start), abs(_exact(self.step)) * (1 if self.stop >= self.start else -1)
        scale = 10 ** max(0, *(-int(number.as_tuple().exponent) for number in (start, step)))
        values = (float(start * scale) + np.arange(self.count) * float(step * scale)) / float(scale)
        values[-1] = self.stop
        return values


@dataclass(frozen=True)
class Listed:
    numbers: tuple[float, ...]

    @property
    def count(self) -> int:
        return len(self.numbers)

    def values(self) -> "Array":
        import numpy as np

        return np.array(self.numbers, dtype=float)


Range = Steps | Listed


def _exact(number: float) -> Decimal:
    return Decimal(repr(float(number)))


def parse_range(value: object) -> Range:
    """A number, a list (`1,2,5` or `32,5;35`), or `FROM:TO:STEP`. A list may hold ranges, and numbers their units."""
    if isinstance(value, str) and ":" in value and ";" not in value:
        parts = value.split(":")
        if len(parts) != 3:
            raise RequestError(f"{shown(value)} is not a range. Write FROM:TO:STEP, such as 0:40:5.")
        return Steps(*_sharing_a_unit(parts))
    items: list[object] = [value]
    if isinstance(value, str):
        items = [item for item in value.split(";" if ";" in value else ",") if item.strip()]
    elif isinstance(value, range):
        check_row_count(len(value))
        items = list(value)
    elif isinstance(value, Iterable) and not isinstance(value, dict):
        items = list(value)
    if not items:
        raise RequestError("The list is empty. Write a number, a list such as 1,2,5, or FROM:TO:STEP.")
    check_row_count(len(items))
    if any(isinstance(item, str) and ":" in item for item in items):
        return in_one_list(parse_range(item if isinstance(item, str) and ":" in item else [item]) for item in items)
    return Listed(tuple(_sharing_a_unit(items) if isinstance(value, str) else map(parse_measured, items)))


def in_one_list(ranges: Iterable[Range]) -> Listed:
    """Their numbers, one range after the other."""
    every, found = list(ranges), list[float]()
    check_row_count(sum(each.count for each in every))
    for each in every:
        if isinstance(each, Listed):
            found += each.numbers
        elif len(spellings := {getattr(part, "spelling", "") for part in (each.start, each.stop, each.step)}) > 1:
            raise RequestError(f"a range within a list takes one unit, not {' and '.join(sorted(spellings))}.")
        else:
            found += (Measured(number, *spellings) if any(spellings) else number for number in each.values().tolist())
    return Listed(tuple(found))


def doubt_about_range(value: object) -> str | None:
    if isinstance(value, str) and (
        found := re.fullmatch(r"(-?[0-9]+),([0-9]+)(?: ?[^\d.,:; ][^,:;]*)?", value.strip().translate(MINUS_SIGNS))
    ):
        return f"'{value}' was read as two numbers, {found[1]} and {found[2]}. For one, write {found[1]}.{found[2]}."
    return None


def doubt_about_number(value: object) -> str | None:
    if isinstance(value, str) and re.fullmatch(r"\W?[1-9][0-9]{0,2},[0-9]{3}(?: ?[^\d., ].*)?", value.strip()):
        return f"'{value}' was read as {value.replace(',', '.')}: the comma is a decimal mark."
    return None


def find_unit(kind: Kind, spelling: str) -> Unit:
    if unit := kind.find(spelling):
        return unit
    raise RequestError(f"'{spelling}' is not a unit of {kind.key}. Use {either(unit.name for unit in kind.units)}.")


def is_bare_degree(kind: Kind | None, spelling: str) -> bool:
    """It names no scale, and so says no more than no unit at all."""
    return bool(kind and kind.key in ("t", "dt") and re.fullmatch(r"(?i)[°º]|deg(?:rees?|s)?\.?", spelling))


def unit_for(kind: Kind, spelling: str, units: UnitSystem, under: Unit | None = None) -> Unit:
    """The unit that is written beside a number or, where none is, the job's.

    A plain `psi` or `bar` is gauge `under` a header that is. "(g)" alone is the gauge twin of the job's unit.
    "inHg vacuum" counts down from the atmosphere.
    """
    if is_bare_degree(kind, spelling):
        return under or units[kind]
    if not spelling or (kind is PLAIN and spelling in NO_UNIT):
        return units[kind]
    if kind is PLAIN and not PERCENT.find(spelling):
        raise RequestError(f"this is a plain number, so leave out '{spelling}'.")
    if kind.key == PRESSURE.key and (found := _VACUUM.fullmatch(spelling)):
        return units.vacuum(find_unit(kind, found[1]))
    unit = units[kind] if spelling == "(g)" else find_unit(PERCENT if kind is PLAIN else kind, spelling)
    if spelling == "(g)" or (under and under.gauge and not _SAYS_ABSOLUTE.search(spelling)):
        unit = next((each for each in kind.units if each.gauge and each.scale == unit.scale), unit)
    return units.at_site(unit)
