"""The types of option that name fluids, units and reference states."""

import os
import re
from collections import Counter
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import Any, TypeAlias

from outc_gen.basics.errors import RequestError, one_of, shown, suggestion
from outc_gen.basics.notation import MOST_DIGITS, Digits
from outc_gen.basics.quantities import UNIT_KEYS
from outc_gen.basics.units import SPECIFIC_ENERGY, SPECIFIC_ENTROPY, Unit
from outc_gen.cycles.layouts import EveryInput
from outc_gen.properties.catalogue import Fluid, catalogue, find_fluid
from outc_gen.readers import numbers
from outc_gen.readers.options import (
    Assignments,
    Conversion,
    Held,
    NumberLike,
    Option,
    RangeLike,
    assignments,
    path_in,
    words,
)
from outc_gen.styles.paper import paper_name

FluidLike: TypeAlias = str | os.PathLike[str]
_UNIT_KEYS = UNIT_KEYS | {key: option.kind for key, option in EveryInput.declared.items() if option.kind.key}


def _is_fluid_file(name: str) -> bool:
    return name.lower().endswith(".toml")


def _fluid(name: str, folder: Path) -> Fluid:
    if not _is_fluid_file(name):
        return find_fluid(name)
    from outc_gen.properties.fluid_file import read_fluid_file

    return read_fluid_file(path_in(folder, name))


def _fluid_names(word: str, folder: Path) -> list[str]:
    if _is_fluid_file(word) and os.path.isfile(path_in(folder, word)):  # noqa: PTH113 - Path's raises for a long name
        return [word]
    # Chemical names hold commas between digits (1,1-difluoroethane); a list has a letter or space after them.
    return [name.strip() for name in re.split(r",(?!\d)", word) if name.strip()]


def _fluids(value: object, folder: Path) -> tuple[Fluid, ...]:
    listed = value if isinstance(value, list | tuple) else [value]
    items = [str(item) if isinstance(item, Path) else item for item in listed]
    names = [name for word in words(items, separator=None) for name in _fluid_names(word, folder)]
    fluids = tuple(dict.fromkeys(_fluid(name, folder) for name in names or [","]))
    for name, count in Counter(fluid.name for fluid in fluids).items():
        if count > 1:
            raise RequestError(f"{count} of these fluids are called '{name}'. Change the name in the fluid file.")
    return fluids


class Fluids(Option[FluidLike | Sequence[FluidLike], tuple[Fluid, ...]]):
    is_repeatable = True

    def read(self, value: object, folder: Path) -> tuple[Fluid, ...]:
        return _fluids(value, folder)

    def names(self) -> Collection[str]:
        return catalogue()


class OneFluid(Option[FluidLike, Held]):
    """In a config, a list for a command's first option makes a section for each."""

    def read(self, value: object, folder: Path) -> Fluid:
        first, *others = _fluids(value, folder)
        if others:
            raise RequestError(f"this takes one fluid, not {1 + len(others)}. Run it once for each.")
        return first

    def names(self) -> Collection[str]:
        return catalogue()


class UnitOverrides(Assignments):
    """Each unit is held under the key of its kind."""

    metavar = "KEY=UNIT"

    def read(self, value: object, folder: Path) -> list[tuple[str, Unit]]:
        overrides = []
        for key, spelling in super().read(value, folder):
            if (kind := _UNIT_KEYS.get(key.lower())) is None:
                kinds = dict.fromkeys(kind.key for kind in _UNIT_KEYS.values())
                raise RequestError(f"'{key}' is not a quantity with a unit. {suggestion(key, kinds)}")
            overrides.append((kind.key, numbers.find_unit(kind, str(spelling))))
        return overrides

    def doubt(self, value: object) -> str | None:
        keys, read = [key for key, _ in assignments(value, "")], self.read(value, Path())
        for key, (kind, unit) in zip(keys, read, strict=True):
            if (last := dict(read)[kind]) != unit:
                return f"--unit: every {kind} has one unit, so the last one given, {last.name}, is used for {key} too."
        return None


class DigitsByKey(Assignments):
    metavar = "KEY=N"

    def read(self, value: object, folder: Path) -> list[tuple[str, Digits]]:
        found = []
        for key, typed in super().read(value, folder):
            match = re.fullmatch(r"(\d\d?)\s*(s?)", str(typed).strip().lower())
            if not match or not bool(match[2]) <= int(match[1]) <= MOST_DIGITS:
                advice = (
                    f"Write decimals, such as {key}=2, or significant digits, such as {key}=4s; up to {MOST_DIGITS}."
                )
                raise RequestError(f"{shown(typed)} is no number of digits. {advice}")
            found.append((key.lower().replace("-", "_"), Digits(int(match[1]), bool(match[2]))))
        return found


class Mapped(Assignments):
    metavar = "KEY=HEADER"

    def doubt(self, value: object) -> str | None:
        pairs = [(key.lower(), header) for key, header in assignments(value, "")]
        twice = (key for key, header in pairs if dict(pairs)[key] != header)
        return next((f"--map gives {key} twice; the last, '{dict(pairs)[key]}', is used." for key in twice), None)


class NumberWithUnit(Option[NumberLike, tuple[float, str] | None]):
    metavar = "NUMBER"

    def read(self, value: object, folder: Path) -> tuple[float, str]:
        return numbers.split_unit(value)


class ReferenceState(Option[RangeLike, Any]):
    def read(self, value: object, folder: Path) -> str | tuple[float, ...]:
        if isinstance(value, str) and not any(letter.isdigit() for letter in value):
            return one_of(*self.choices)(value)
        pair = numbers.parse_range(value)
        if not isinstance(pair, numbers.Listed) or pair.count != 2:
            choices = ", ".join(self.choices)
            raise RequestError(f"{shown(value)} is no reference state. Use {choices}, or H,S such as 500,2.")
        return pair.numbers

    def converted(self, held: Any, convert: Conversion) -> Any:
        return (
            held if isinstance(held, str) else (convert(held[0], SPECIFIC_ENERGY), convert(held[1], SPECIFIC_ENTROPY))
        )


class Paper(Option[str, str | None]):
    def read(self, value: object, folder: Path) -> str:
        return paper_name(value)
