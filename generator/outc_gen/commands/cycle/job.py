"""The job of `outc-gen cycle`."""

import math
from functools import cached_property
from typing import Annotated, ClassVar, Self

from pydantic import PlainValidator, ValidationInfo, model_validator

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.errors import RequestError, either, one_of
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.text import AnyText, Text, TextFormatter
from outc_gen.basics.units import ZERO_CELSIUS
from outc_gen.commands.request import as_flag
from outc_gen.commands.shared.job import PropertyJob
from outc_gen.commands.shared.option_types import Fluids, InputPath, Number, OneFluid, RangeOf, reading
from outc_gen.commands.shared.points import Points, read_points
from outc_gen.cycles import LAYOUTS
from outc_gen.cycles.circuit import RULES
from outc_gen.cycles.layout import Layout
from outc_gen.cycles.optimum import BEST
from outc_gen.properties.catalogue import Fluid, find_fluid
from outc_gen.properties.models import choose_model
from outc_gen.readers import numbers

# SI. An input that is not here is required, or is left to the layout.
DEFAULTS = {
    "eta_s": 1.0,
    "eta_v": 1.0,
    "capacity": 100e3,
    "ihx": 0.0,
    "dt_cascade": 5.0,
    "t_discharge_limit": ZERO_CELSIUS + 200,
}
_OF_EVERY_LAYOUT = ("superheat", "subcooling", "t_suction", "t_liquid", "eta_s", "eta_v", "capacity")
EITHER_OR = (("superheat", "t_suction"), ("subcooling", "t_liquid"))


def _range_or(**named: float) -> PlainValidator:
    def validate(value: object, info: ValidationInfo) -> numbers.Range:
        if isinstance(value, str) and value.strip()[:1].isalpha():
            return numbers.Listed((named[one_of(*named)(value)],))
        reading(info).doubts += filter(None, [numbers.doubt_about_range(value)])
        return numbers.parse_range(value)

    return PlainValidator(validate)


class CycleJob(PropertyJob):
    displaces: ClassVar[dict[str, tuple[str, ...]]] = {
        key: (other,) for pair in EITHER_OR for key, other in (pair, pair[::-1])
    }

    fluid: Fluids | None = None
    layout: Annotated[str, PlainValidator(one_of(*LAYOUTS))] = "single"
    low_fluid: OneFluid | None = None
    t_evap: RangeOf | None = None
    t_cond: RangeOf | None = None
    t_gas_cooler: RangeOf | None = None
    superheat: RangeOf | None = None
    subcooling: RangeOf | None = None
    t_suction: RangeOf | None = None
    t_liquid: RangeOf | None = None
    eta_s: RangeOf | None = None
    eta_v: RangeOf | None = None
    capacity: RangeOf | None = None
    ihx: RangeOf | None = None
    p_intermediate: Annotated[numbers.Range, _range_or(mean=math.nan, best=BEST)] | None = None
    p_high: Annotated[numbers.Range, _range_or(best=BEST)] | None = None
    t_cascade: Annotated[numbers.Range, _range_or(best=BEST)] | None = None
    dt_cascade: RangeOf | None = None
    t_discharge_limit: Number | None = None
    t_ambient: Number | None = None
    t_space: Number | None = None
    relative_to: OneFluid | None = None
    points: InputPath | None = None

    @property
    def plant(self) -> Layout:
        return LAYOUTS[self.layout]

    @property
    def fluids(self) -> tuple[Fluid, ...]:
        """The fluid that others are compared with is one of them."""
        asked = self.fluid or (find_fluid(self.plant.usual_fluid),)
        return tuple(dict.fromkeys([*asked, *filter(None, [self.relative_to])]))

    @property
    def lower_fluid(self) -> Fluid | None:
        usual = self.plant.usual_low_fluid
        return self.low_fluid or (find_fluid(usual) if usual else None)

    @property
    def input_keys(self) -> tuple[str, ...]:
        return ("t_evap", self.plant.sink, *_OF_EVERY_LAYOUT, *self.plant.inputs)

    @cached_property
    def ranges(self) -> dict[str, numbers.Range]:
        """The inputs that were given. In a transcritical cycle, t_cond can stand for the gas cooler's outlet."""
        given = {key: getattr(self, key) for key in self.input_keys}
        given[self.plant.sink] = given[self.plant.sink] or self.t_cond
        return {key: values for key, values in given.items() if values is not None}

    def in_si(self, key: str, values: Array | float) -> Array:
        return self.unit_system[QUANTITIES[key].kind].to_si(as_array(values))

    def how_found(self, key: str) -> AnyText:
        """For an input that is left to the layout."""
        is_best = key != "p_intermediate" or (key in self.ranges and self.ranges[key].values()[0] == BEST)
        return Text("the one with the best COP") if is_best else Text("the geometric mean")

    @cached_property
    def spreadsheet(self) -> Points | None:
        kinds = {key: QUANTITIES[key].kind for key in self.input_keys}
        return None if self.points is None else read_points(self.points, kinds, ["fluid"], self.unit_system)

    @property
    def cases_per_fluid(self) -> int:
        return math.prod(each.count for each in self.ranges.values()) * (
            self.spreadsheet.size if self.spreadsheet else 1
        )

    @model_validator(mode="after")
    def _check_layout(self) -> Self:
        takes = {
            name: {each.sink, *each.inputs, *["low_fluid"] * bool(each.usual_low_fluid)}
            for name, each in LAYOUTS.items()
        }
        for key in sorted(set.union(*takes.values()) - takes[self.layout] - {"t_cond"}):
            if getattr(self, key) is not None:
                owners = either(name for name in LAYOUTS if key in takes[name])
                raise RequestError(f"{as_flag(key)} does not apply to the {self.layout} layout. Add --layout {owners}.")
        for fluid in filter(None, [*self.fluids, self.lower_fluid]):
            choose_model(fluid, self.model)
        return self

    @model_validator(mode="after")
    def _check_inputs(self) -> Self:
        for pair in (*EITHER_OR, ("t_cond", "t_gas_cooler")):
            if all(getattr(self, key) is not None for key in pair):
                raise RequestError(f"Give {either(map(as_flag, pair))}, not both.")
        missing = [
            key for key in ("t_evap", self.plant.sink) if key not in self.ranges and key not in (self.spreadsheet or ())
        ]
        if missing and self.points:
            raise RequestError(f"{self.points} has no column {missing[0]}. Add one, or give {as_flag(missing[0])}.")
        if missing:
            example = f"--t-evap -10 {as_flag(self.plant.sink)} 35"
            raise RequestError(f"A cycle needs {' and '.join(map(as_flag, missing))}, as in: outc-gen cycle {example}")
        numbers.check_row_count(self.cases_per_fluid * len(self.fluids))
        for key in (key for key in self.ranges if key in RULES):
            typed = self.ranges[key].values()
            if (wrong := RULES[key][0](self.in_si(key, typed))).any():
                raise RequestError(f"{as_flag(key)} {typed[wrong][0]:g}: {TextFormatter()(RULES[key][1])}.")
        if self.relative_to and "fluid" in (self.spreadsheet or ()):
            raise RequestError(f"--relative-to needs every fluid in every case, but {self.points} has a fluid column.")
        return self
