"""The job of `outc-gen cycle`."""

import math
from functools import cached_property

from outc_gen.basics.errors import RequestError, either
from outc_gen.basics.quantities import QUANTITIES, Quantity
from outc_gen.commands.cycle.options import CycleOptions
from outc_gen.commands.shared.job import ModelJob
from outc_gen.commands.shared.points import Points, read_points
from outc_gen.cycles.case import METHODS, CycleInput, Layout
from outc_gen.cycles.layouts import LAYOUTS
from outc_gen.properties.catalogue import Fluid, find_fluid
from outc_gen.properties.models import choose_model
from outc_gen.readers.numbers import Range, check_row_count
from outc_gen.readers.options import as_flag


class CycleJob(CycleOptions, ModelJob):
    @property
    def plant(self) -> Layout:
        return LAYOUTS[self.layout]

    @property
    def fluids(self) -> tuple[Fluid, ...]:
        """The fluid that others are compared with is one of them."""
        asked = self.fluid if "fluid" in self.given else (find_fluid(self.plant.usual_fluid),)
        return tuple(dict.fromkeys([*asked, *filter(None, [self.relative_to])]))

    @property
    def lower_fluid(self) -> Fluid | None:
        usual = self.plant.usual_low_fluid
        return self.low_fluid or (find_fluid(usual) if usual else None)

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
        kinds = {key: each.kind for key, each in self.plant_inputs.items()}
        return None if self.points is None else read_points(self.points, kinds, ["fluid"], self.unit_system)

    @property
    def cases_per_fluid(self) -> int:
        rows = self.spreadsheet.size if self.spreadsheet else 1
        return rows * math.prod(each.count for each in self.ranges.values())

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
        check_row_count(self.cases_per_fluid * len(self.fluids))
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
            raise RequestError(f"{self.points} has no column {missing[0]}. Add one, or give {as_flag(missing[0])}.")
        if missing:
            example = f"--t-evap -10 and {as_flag(sink)} 35"
            raise RequestError(f"A cycle needs {' and '.join(map(as_flag, missing))}, such as {example}.")
