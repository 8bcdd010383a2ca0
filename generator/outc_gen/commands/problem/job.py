"""The job of `outc-gen problem`."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

from outc_gen.basics.errors import RequestError
from outc_gen.basics.units import UnitSystem
from outc_gen.commands.problem.inputs import (
    SweptValues,
    find_input,
    listed_name,
    read_axis,
    read_cases,
    read_value,
)
from outc_gen.commands.problem.options import ProblemOptions
from outc_gen.commands.shared.job import Job
from outc_gen.commands.shared.points import Points, overridden
from outc_gen.commands.shared.slips import unit_slips
from outc_gen.problems.declaration import Problem, Value
from outc_gen.readers.numbers import check_row_count


@dataclass(frozen=True)
class ProblemInputs:
    """In SI, by key: those that are set, those that are swept, in the order given, and those of a spreadsheet."""

    fixed: dict[str, Value] = field(default_factory=dict)
    swept: dict[str, SweptValues] = field(default_factory=dict)
    points: Points | None = None

    @property
    def count(self) -> int:
        return math.prod(axis.count for axis in self.swept.values()) * (self.points.size if self.points else 1)


class ProblemJob(ProblemOptions, Job):
    """Without a name it asks for the list."""

    inputs = ProblemInputs()

    @classmethod
    def inherits(cls, key: str) -> bool:
        return key != "fluid" and super().inherits(key)

    def check(self) -> None:
        if (self.name is None or self.describe) and not self.origin.is_in_config("describe"):
            self.usual_files = ()
        if self.name is None:
            if self.set or self.sweep or self.fluid or self.points or self.describe:
                raise RequestError("Name a problem, such as condenser-area or 2. 'outc-gen problem' lists them.")
            return
        problem, units, doubts = self.name, self.unit_system, self.doubts
        if self.fluid and not any(each.is_fluid for each in problem.inputs):
            raise RequestError(f"{problem.name} takes no --fluid. Leave it out; --describe lists the inputs.")
        fluids = [("fluid", listed_name(fluid)) for fluid in self.fluid]
        settings, sweeps = (
            ([*self.set], [*fluids, *self.sweep]) if len(fluids) > 1 else ([*fluids, *self.set], [*self.sweep])
        )
        swept: dict[str, list[object]] = {}
        for name, typed in sweeps:
            swept.setdefault(find_input(problem, name).key, []).append(typed)
        fixed: dict[str, Value] = {}
        for name, typed in settings:
            declared = find_input(problem, name)
            if declared.key in fixed or declared.key in swept:
                raise RequestError(f"{declared.key} is given twice. Either set it once, or sweep it.")
            fixed[declared.key] = read_value(declared, typed, units, doubts)
        axes = {key: read_axis(problem.input(key), typed, units, doubts) for key, typed in swept.items()}
        points = None if self.points is None else read_cases(self, self.points, problem)
        if twice := [key for key in axes if points and key in points]:
            raise RequestError(f"{twice[0]} is swept, and is also a column of {self.points}. Leave one of them out.")
        self.inputs = ProblemInputs(fixed, axes, points)
        check_row_count(self.inputs.count)
        doubts += _doubts(problem, self.inputs, units)
        if self.describe and (fixed or axes or points):
            doubts.append("--describe computes nothing, so the inputs that were given are not used.")


def _doubts(problem: Problem, inputs: ProblemInputs, units: UnitSystem) -> Iterator[str]:
    points = inputs.points
    for each in problem.inputs:
        key, kind = each.key, each.quantity.kind
        if points and key in inputs.fixed:
            yield from overridden(points, "--fluid" if each.is_fluid else f"--set {key}", points.filled(key))
        if not isinstance(each.default, float):
            continue
        if isinstance(value := inputs.fixed.get(key), float):
            yield from unit_slips(key, [value], kind, units[kind], each.default)
        for values, unit in inputs.swept[key].ranges if key in inputs.swept else ():
            yield from unit_slips(key, unit.to_si(values.values()), kind, unit, each.default)
        if points and key in points:
            unit = points.sheet.unit_of(points.sheet.keyed[key], units)
            yield from unit_slips(key, points.numbers[key], kind, unit, each.default)
