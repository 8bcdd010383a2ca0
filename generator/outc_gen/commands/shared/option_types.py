"""The types of a job's options. Each takes the text of a flag, a TOML value or a Python value alike."""

import os
import re
from collections import Counter
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Any

from pydantic import PlainValidator, ValidationInfo

from outc_gen.basics.errors import RequestError, one_of, shown, suggestion
from outc_gen.basics.quantities import UNIT_KEYS
from outc_gen.basics.units import Unit
from outc_gen.properties.catalogue import Fluid, find_fluid
from outc_gen.properties.models import MODELS
from outc_gen.readers import numbers
from outc_gen.readers.numbers import find_unit


@dataclass
class Reading:
    """Goes along while options are read: the folder that paths are relative to, and doubts to tell the user."""

    folder: Path = field(default_factory=Path)
    typed: Collection[str] = ()  # options from flags, whose paths count from the current folder
    doubts: list[str] = field(default_factory=list)


def reading(info: ValidationInfo) -> Reading:
    assert isinstance(info.context, Reading)
    return info.context


def _parsed(parse: Callable[[object], object], doubt: Callable[[object], str | None]) -> PlainValidator:
    def validate(value: object, info: ValidationInfo) -> object:
        if remark := doubt(value):
            reading(info).doubts.append(remark)
        return parse(value)

    return PlainValidator(validate)


def words(value: object, *, separator: str | None = ",") -> list[str]:
    """One word or a list of them; a flag may be repeated, and may hold several words itself."""
    items: list[Any] = list(value) if isinstance(value, list | tuple) else [value]
    for item in items:
        if not isinstance(item, str):
            raise RequestError(f"expected a name in quotes, or a list of them, not {shown(item)}.")
    found = [word.strip() for item in items for word in (item.split(separator) if separator else [item])]
    if not any(found):
        raise RequestError("this is empty. Give a name, or leave it out.")
    return list(dict.fromkeys(filter(None, found)))


def several_of(*choices: str) -> PlainValidator:
    return PlainValidator(lambda value: tuple(dict.fromkeys(map(one_of(*choices), words(value)))))


def _count(value: object) -> int:
    number = numbers.parse_number(value)
    if number < 1 or not number.is_integer():
        raise RequestError(f"expected a whole number from 1 up, not {shown(value)}.")
    return int(number)


def _is_fluid_file(name: str) -> bool:
    return name.lower().endswith(".toml")


def _fluid(name: str, info: ValidationInfo) -> Fluid:
    if not _is_fluid_file(name):
        return find_fluid(name)
    from outc_gen.properties.fluid_file import read_fluid_file

    return read_fluid_file(_path(name, info))


def _fluid_names(word: str, info: ValidationInfo) -> list[str]:
    if _is_fluid_file(word) and os.path.isfile(_path(word, info)):  # noqa: PTH113 - Path.is_file raises for a long name
        return [word]
    # Chemical names hold commas between digits (1,1-difluoroethane); a list has a letter or space after them.
    return [name.strip() for name in re.split(r",(?!\d)", word) if name.strip()]


def _fluids(value: object, info: ValidationInfo) -> tuple[Fluid, ...]:
    items = [
        str(item) if isinstance(item, Path) else item
        for item in (value if isinstance(value, list | tuple) else [value])
    ]
    names = [name for word in words(items, separator=None) for name in _fluid_names(word, info)]
    fluids = tuple(dict.fromkeys(_fluid(name, info) for name in names or [","]))
    for name, count in Counter(fluid.name for fluid in fluids).items():
        if count > 1:
            raise RequestError(f"{count} of these fluids are called '{name}'. Change the name in the fluid file.")
    return fluids


def _one_fluid(value: object, info: ValidationInfo) -> Fluid:
    first, *others = _fluids(value, info)
    if others:
        raise RequestError(f"this takes one fluid, not {1 + len(others)}. Run it once for each.")
    return first


def assignments(value: object, example: str) -> dict[str, Any]:
    """`key=value` from repeated flags, or a TOML table."""
    if isinstance(value, Mapping):
        return {str(key): each for key, each in value.items()}
    pairs = [word.partition("=") for word in words(value, separator=None)]
    for key, equals, _ in pairs:
        if not equals:
            raise RequestError(f"{shown(key)} needs the form KEY=VALUE, such as {example}.")
    return {key.strip(): each.strip() for key, _, each in pairs}


def _unit_overrides(value: object) -> dict[str, Unit]:
    overrides = {}
    for key, spelling in assignments(value, "p=barg").items():
        if key.lower() not in UNIT_KEYS:
            kinds = dict.fromkeys(kind.key for kind in UNIT_KEYS.values())
            raise RequestError(f"'{key}' is not a quantity with a unit. {suggestion(key, kinds)}")
        kind = UNIT_KEYS[key.lower()]
        overrides[kind.key] = find_unit(kind, str(spelling))
    return overrides


def _reference_state(value: object) -> str | tuple[float, ...]:
    if isinstance(value, str) and not any(letter.isdigit() for letter in value):
        return one_of("iir", "ashrae", "nbp", "native")(value)
    pair = numbers.parse_range(value)
    if not isinstance(pair, numbers.Listed) or pair.count != 2:
        raise RequestError(f"{shown(value)} is no reference state. Use iir, ashrae, nbp, native, or H,S such as 500,2.")
    return pair.numbers


def _path(value: object, info: ValidationInfo) -> Path:
    if not isinstance(value, str | Path) or not str(value) or "\0" in str(value):
        raise RequestError(f"expected a path in quotes, not {shown(value)}.")
    folder = Path() if info.field_name in reading(info).typed else reading(info).folder
    return folder / Path(str(value).replace("\\", "/"))


Number = Annotated[float, _parsed(numbers.parse_number, numbers.doubt_about_number)]
Count = Annotated[int, PlainValidator(_count)]
RangeOf = Annotated[numbers.Range, _parsed(numbers.parse_range, numbers.doubt_about_range)]
NumberWithUnit = Annotated[tuple[float, str], PlainValidator(numbers.split_unit)]
Fluids = Annotated[tuple[Fluid, ...], PlainValidator(_fluids)]
OneFluid = Annotated[Fluid, PlainValidator(_one_fluid)]
ModelName = Annotated[str, PlainValidator(one_of(*MODELS))]
UnitOverrides = Annotated[dict[str, Unit], PlainValidator(_unit_overrides)]
ReferenceState = Annotated[Any, PlainValidator(_reference_state)]
InputPath = Annotated[Path, PlainValidator(_path)]
