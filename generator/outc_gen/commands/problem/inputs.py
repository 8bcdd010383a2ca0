"""A problem's inputs as people type them: a value or a range, each with or without a unit."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from outc_gen.basics.errors import RequestError, either, one_of, shown, suggestion
from outc_gen.basics.units import Unit, UnitSystem
from outc_gen.commands.shared.job import Job
from outc_gen.commands.shared.points import Points, read_points
from outc_gen.problems.declaration import Input, Problem, Value
from outc_gen.properties.catalogue import Fluid, find_fluid
from outc_gen.readers import numbers
from outc_gen.readers.options import words

# The numbers of a range end where a letter that is no exponent starts its unit.
_RANGE_AND_UNIT = re.compile(r"(.*?[0-9.])\s*((?![eE][-+−]?[0-9])(?:[^\W\d_]|[°%℃℉]).*)")


@dataclass(frozen=True)
class SweptValues:
    """The values of one swept input: names, or ranges each in its unit. It is counted before any value is made."""

    names: tuple[str, ...] = ()
    ranges: tuple[tuple[numbers.Range, Unit], ...] = ()

    @property
    def count(self) -> int:
        return len(self.names) + sum(each.count for each, _ in self.ranges)

    def values(self) -> list[Value]:
        return [*self.names, *(value for each, unit in self.ranges for value in unit.to_si(each.values()).tolist())]


def find_input(problem: Problem, name: str) -> Input:
    key, inputs = name.strip().lower().replace("-", "_"), {each.key: each for each in problem.inputs}
    if key in inputs:
        return inputs[key]
    if any(each.key == key for each in problem.outputs):
        raise RequestError(f"'{name}' is a result of {problem.name}, not an input. Use {either(inputs)}.")
    raise RequestError(f"'{name}' is not an input of {problem.name}. {suggestion(key, inputs)}")


def read_value(declared: Input, typed: object, units: UnitSystem, doubts: list[str]) -> Value:
    """One value in SI, or the name of a choice. "auto" leaves an optional input out."""
    with _naming(declared):
        if declared.choices is not None:
            return _name(declared, typed)
        if declared.default is None and isinstance(typed, str) and typed.strip().lower() == "auto":
            return None
        number, spelling = numbers.split_unit(typed)
        if spelling.startswith((":", ",", ";")):
            raise RequestError(f"{shown(typed)} is more than one value. Use --sweep for a range or a list.")
        doubts += filter(None, [numbers.doubt_about_number(_split(typed)[0])])
        return numbers.unit_for(declared.quantity.kind, spelling, units).to_si(number)


def read_axis(declared: Input, typed: list[object], units: UnitSystem, doubts: list[str]) -> SweptValues:
    """`typed` holds what was given each time that the input was named."""
    with _naming(declared):
        if declared.choices is not None:
            names = (
                name for each in typed for word in words(each, separator=None) for name in re.split(r",(?!\d)|;", word)
            )
            found = tuple(dict.fromkeys(_name(declared, name) for name in names if name.strip()))
            return SweptValues(names=found or (_name(declared, ""),))
        parts = [_split(part) for each in typed for part in _parts(each)]
        doubts += filter(None, (numbers.doubt_about_range(text) for text, _ in parts))
        return SweptValues(
            ranges=tuple(
                (numbers.parse_range(text), numbers.unit_for(declared.quantity.kind, unit, units))
                for text, unit in parts
            )
        )


def read_cases(job: Job, path: Path, problem: Problem) -> Points:
    """A spreadsheet of cases, with each choice under its own name. An unknown one is a fault of its row."""
    numeric = [each.quantity for each in problem.inputs if each.choices is None]
    points = read_points(job, path, numeric, [each.quantity for each in problem.inputs if each.choices is not None])
    faults, chosen = dict(points.cell_faults), {}
    for key, cells in points.names.items():
        names, reasons = {"": ""}, {}
        for typed in set(cells) - {""}:
            try:
                names[typed] = _name(problem.input(key), typed)
            except RequestError as error:
                reasons[typed] = f"{key}: {error}".rstrip(".")
        chosen[key] = [names.get(typed, "") for typed in cells]
        faults[key] = {row: reasons[typed] for row, typed in enumerate(cells) if typed in reasons}
    return replace(points, names=chosen, cell_faults=faults)


def _parts(typed: object) -> list[object]:
    """A list whose items have units of their own is read item by item."""
    return list(typed) if isinstance(typed, list | tuple) and any(_split(each)[1] for each in typed) else [typed]


def _split(typed: object) -> tuple[object, str]:
    found = _RANGE_AND_UNIT.fullmatch(typed.strip()) if isinstance(typed, str) else None
    return (found[1], found[2]) if found else (typed, "")


def _name(declared: Input, typed: object) -> str:
    return listed_name(find_fluid(str(typed))) if declared.is_fluid else one_of(*declared.choices or ())(typed)


def listed_name(fluid: Fluid) -> str:
    """A case holds a fluid by its name alone."""
    if fluid.is_own:
        raise RequestError(f"a problem takes only a fluid that 'outc-gen fluids' lists, not your own {fluid.name}.")
    return fluid.name


@contextmanager
def _naming(declared: Input) -> Iterator[None]:
    try:
        yield
    except RequestError as error:
        raise RequestError(f"{declared.key}: {error}") from None
