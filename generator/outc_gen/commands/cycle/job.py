"""The job of `outc-gen cycle`."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from outc_gen.basics.arrays import Array, Indices, Mask, as_array
from outc_gen.basics.errors import RequestError, either
from outc_gen.basics.quantities import QUANTITIES, Quantity
from outc_gen.basics.units import TEMPERATURE
from outc_gen.commands.cycle.options import CycleOptions
from outc_gen.commands.shared.job import ModelJob
from outc_gen.commands.shared.points import Points, overridden, read_points
from outc_gen.commands.shared.slips import unit_slips
from outc_gen.cycles.case import METHODS, CycleInput, Layout
from outc_gen.cycles.layouts import LAYOUTS
from outc_gen.properties.catalogue import Fluid, find_fluid
from outc_gen.properties.models import choose_model
from outc_gen.readers.numbers import Range, check_row_count
from outc_gen.readers.options import as_flag

_USUAL_TEMPERATURE = 290.0


class CycleJob(CycleOptions, ModelJob):
    @property
    def plant(self) -> Layout:
        return LAYOUTS[self.layout]

    @property
    def fluids(self) -> tuple[Fluid, ...]:
        """The fluid that others are compared with is one of them."""
        asked = self.fluid if "fluid" in self.given else (find_fluid(self.plant.usual_fluid),)
        return tuple(dict.fromkeys([*asked, *filter(None, [self.relative_to])]))

    @cached_property
    def lower_fluid(self) -> Fluid | None:
        """A file can name it too, if all its rows have the same."""
        if self.low_fluid or not (name := self.plant.usual_low_fluid):
            return self.low_fluid
        if self.spreadsheet and (names := set(self.spreadsheet.names.get("low_fluid", ())) - {""}):
            name, *others = sorted({find_fluid(each).name for each in names})
            if others:
                raise RequestError(f"{self.points} has several low-stage fluids. Split it, or choose with --low-fluid.")
        return find_fluid(name)

    @property
    def plant_inputs(self) -> dict[str, CycleInput]:
        return self.plant.case.inputs()

    def quantity(self, key: str) -> Quantity:
        return self.plant_inputs[key].quantity if key in self.plant_inputs else QUANTITIES[key]

    @cached_property
    def ranges(self) -> dict[str, Range]:
        """The inputs that were given as numbers. Where there is no condenser, t_cond can stand for its successor."""
        given = {key: self.values[key] for key in self.given}
        given.setdefault(self.plant.case.sink, given.get("t_cond"))
        return {key: given[key] for key in self.plant_inputs if isinstance(given.get(key), Range)}

    @property
    def found_by(self) -> dict[str, str]:
        """The method of each input that the layout finds wherever it has no value."""
        inputs = ((key, each) for key, each in self.plant_inputs.items() if each.choices)
        return {key: self.values[key] if self.values[key] in METHODS else each.default for key, each in inputs}

    @cached_property
    def spreadsheet(self) -> Points | None:
        """Where a row has both a temperature difference and its rival, as our own CSV has, the difference is used."""
        if self.points is None:
            return None
        inputs = self.plant_inputs
        required = [key for key, each in inputs.items() if each.required]
        names = ("fluid", "low_fluid") if self.plant.usual_low_fluid and not self.low_fluid else ("fluid",)
        points = read_points(
            self, self.points, [each.quantity for each in inputs.values()], [QUANTITIES[key] for key in names], required
        )
        for key, each in inputs.items():
            if each.default is not None and key in points and each.rival in points:
                is_better_named = points.sheet.keyed[each.rival].heading.match < points.sheet.keyed[key].heading.match
                used, other = (each.rival, key) if is_better_named else (key, each.rival)
                if (points.filled(used) & points.filled(other)).any():
                    self.doubts.append(f"Where {points.path.name} has both {used} and {other}, {used} is used.")
                points = points.without(other, points.filled(used))
        return points

    def set_by_the_file(self, key: str) -> Mask:
        """The rows that have their own value of an input, or of its rival."""
        points = self.spreadsheet
        return points.filled(key) | points.filled(self.declared[key].rival) if points else np.zeros(1, dtype=bool)

    @cached_property
    def counts(self) -> dict[str, Indices]:
        """For each row of the file, how many values of each range it is run with."""
        return {key: np.where(self.set_by_the_file(key), 1, each.count) for key, each in self.ranges.items()}

    @cached_property
    def cases_per_row(self) -> Array:
        return np.asarray(
            np.prod([np.ones(self.spreadsheet.size if self.spreadsheet else 1), *self.counts.values()], axis=0)
        )

    @property
    def size(self) -> int:
        return int(self.cases_per_row.sum()) * (1 if "fluid" in (self.spreadsheet or ()) else len(self.fluids))

    def check(self) -> None:
        for key in (key for key in self.given if key in (*self.inputs(), "low_fluid") and key != "t_cond"):
            owners = [
                name
                for name, each in LAYOUTS.items()
                if key in each.case.declared or (key == "low_fluid" and each.usual_low_fluid)
            ]
            if self.layout not in owners:
                advice = f"Add {either(f'--layout {name}' for name in owners)}."
                raise RequestError(f"{as_flag(key)} does not apply to the {self.layout} layout. {advice}")
        for fluid in filter(None, [*self.fluids, self.lower_fluid]):
            choose_model(fluid, self.model)
        self._check_inputs()
        check_row_count(self.size)
        self.doubts += self._doubts()
        if self.relative_to and "fluid" in (self.spreadsheet or ()):
            raise RequestError(f"--relative-to needs every fluid in every case, but {self.points} has a fluid column.")

    def _check_inputs(self) -> None:
        sink = self.plant.case.sink
        for pair in (*((key, each.rival) for key, each in self.plant_inputs.items()), ("t_cond", sink)):
            if len(self.given.keys() & pair) == 2:
                raise RequestError(f"Give {either(map(as_flag, pair))}, not both.")
        required = (key for key, each in self.plant_inputs.items() if each.required)
        missing = [key for key in required if key not in self.ranges and key not in (self.spreadsheet or ())]
        if missing and self.points:
            advice = f"Name it with --map '{missing[0]}=HEADER', or give {as_flag(missing[0])}."
            raise RequestError(f"{self.points} has no column {missing[0]}. {advice}")
        if missing:
            example = f"--t-evap -10 and {as_flag(sink)} 35"
            raise RequestError(f"A cycle needs {' and '.join(map(as_flag, missing))}, such as {example}.")

    def _doubts(self) -> Iterator[str]:
        points = self.spreadsheet
        for key in (
            key for key in self.declared if self.declared[key].kind is TEMPERATURE and key != "t_discharge_limit"
        ):
            unit = self.unit_of(key)
            if key in self.ranges or (key in self.given and key not in self.inputs()):
                given = self.declared[key].extremes(self.ranges.get(key) or self.values[key])
                yield from unit_slips(as_flag(key), unit.to_si(as_array(given)), TEMPERATURE, unit, _USUAL_TEMPERATURE)
            if points and key in points:
                unit = points.sheet.unit_of(points.sheet.keyed[key], self.unit_system)
                yield from unit_slips(key, points.numbers[key], TEMPERATURE, unit, _USUAL_TEMPERATURE)
        for key in (
            key for key in (*self.plant_inputs, "fluid") if points and (key in self.given or key in self.ranges)
        ):
            assert points is not None
            yield from overridden(points, as_flag(key), self.set_by_the_file(key))
        if points and "fluid" in points and len(self.fluids) > 1 and not points.filled("fluid").all():
            yield f"A row without a fluid takes only the first --fluid, which is {self.fluids[0].name}."
        for key in self.given.keys() & {"t_ambient", "t_space"} if points or self.size > 1 else ():
            yield f"{as_flag(key)} is not used: only a single case has an exergy balance."
