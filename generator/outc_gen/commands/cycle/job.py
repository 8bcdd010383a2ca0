"""The job of `outc-gen cycle`."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import combinations
from typing import TYPE_CHECKING

import numpy as np

from outc_gen.basics.arrays import Array, Indices, Mask, as_array
from outc_gen.basics.errors import RequestError, either
from outc_gen.basics.quantities import QUANTITIES, Quantity
from outc_gen.basics.text import AnyText, Text
from outc_gen.basics.units import TEMPERATURE
from outc_gen.commands.cycle.applicability import STAND_INS, check_layout
from outc_gen.commands.cycle.options import CycleOptions
from outc_gen.commands.shared.job import ModelJob
from outc_gen.commands.shared.points import Points, overridden, read_points
from outc_gen.commands.shared.slips import unit_slips
from outc_gen.commands.shared.vocabulary import as_key
from outc_gen.cycles.case import METHODS, CycleInput, Layout
from outc_gen.cycles.layouts import LAYOUTS
from outc_gen.cycles.lines import LINE_INPUTS
from outc_gen.properties.catalogue import Fluid, find_fluid
from outc_gen.properties.models import choose_model
from outc_gen.readers.numbers import Range, check_row_count
from outc_gen.readers.options import as_flag

if TYPE_CHECKING:
    from outc_gen.cycles.compressor_map import CompressorMap

_USUAL_TEMPERATURE = 290.0
_USUAL_DISCHARGE = 380.0
_EXAMPLES = {"t_evap": 263.15, "t_cond": 308.15, "t_gas_cooler": 308.15, "p_receiver": 38e5}


class CycleJob(CycleOptions, ModelJob):
    @property
    def plant(self) -> Layout:
        return LAYOUTS[self.layout]

    @cached_property
    def maker(self) -> "tuple[CompressorMap, tuple[AnyText, ...]] | None":
        """The map in the --compressor file, and how that was read."""
        if self.compressor is None:
            return None
        from outc_gen.commands.cycle.compressor_file import read_compressor

        return read_compressor(self.compressor, self.fluid[0] if "fluid" in self.given else None)

    @property
    def fluids(self) -> tuple[Fluid, ...]:
        """The fluid that others are compared with is one of them."""
        usual = self.maker[0].fluid if self.maker else find_fluid(self.plant.usual_fluid)
        return tuple(
            dict.fromkeys([*(self.fluid if "fluid" in self.given else [usual]), *filter(None, [self.relative_to])])
        )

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

    @cached_property
    def plant_inputs(self) -> dict[str, CycleInput]:
        """Those of the layout that are part of this job."""
        inputs = self.plant.case.inputs()
        named = {*self.ranges, *(self.spreadsheet.numbers if self.spreadsheet else ())}
        # A drop that is given as a temperature is shown as a pressure too.
        named |= {rival for key in named for rival in inputs[key].rivals if rival.startswith("dp_")}
        return {
            key: each
            for key, each in inputs.items()
            if key in named or not (each.is_extra or self._lacking(each, named))
        }

    def _lacking(self, declared: CycleInput, named: Collection[str]) -> str | None:
        """The option that an input needs and does not have, as it would be typed."""
        key, value = declared.needs or (None, None)
        if key is None or (self.values[key] == value if value else key in (*named, *self.given)):
            return None
        return f"{as_flag(key)} {value}" if value else as_flag(key)

    def quantity(self, key: str) -> Quantity:
        quantity = self.plant_inputs[key].quantity if key in self.plant_inputs else QUANTITIES[key]
        if key == "p_cond" and self.plant_inputs.keys() & {"p_cond", *LINE_INPUTS}:
            has_condenser = self.plant.case.sink == "t_cond"
            return replace(quantity, label=Text("Condensing pressure") if has_condenser else Text("High pressure"))
        return replace(quantity, label=self.plant.labels[key]) if key in self.plant.labels else quantity

    @cached_property
    def ranges(self) -> dict[str, Range]:
        """The inputs that were given as numbers."""
        inputs, given = self.plant.case.inputs(), {key: self.values[key] for key in self.given}
        given = {successor: given.get(key) for key, successor in STAND_INS.items() if key not in inputs} | given
        return {key: given[key] for key in inputs if isinstance(given.get(key), Range)}

    @cached_property
    def defaults(self) -> dict[str, float]:
        """SI. A maker's compressor runs as it is rated, and sets what it stands in for."""
        inputs = self.plant_inputs.items()
        usual = {key: each.default for key, each in inputs if isinstance(each.default, float)}
        if self.maker is None:
            return usual
        maker = self.maker[0]
        rated = {
            "superheat": maker.rated_superheat,
            "t_suction": maker.rated_t_suction,
            "subcooling": maker.rated_subcooling,
        }
        return {
            key: value
            for key, value in (usual | rated).items()
            if value is not None and key in self.plant_inputs and "compressor" not in self.declared[key].rivals
        }

    @property
    def found_by(self) -> dict[str, str]:
        """The method of each input that the layout finds wherever it has no value."""
        inputs = ((key, each) for key, each in self.plant_inputs.items() if each.choices)
        return {key: self.values[key] if self.values[key] in METHODS else each.default for key, each in inputs}

    @cached_property
    def spreadsheet(self) -> Points | None:
        """Where a row has both an input and its rival, as our own CSV has, the better named or the first is used."""
        if self.points is None:
            return None
        mapped = {as_key(key) for key, _ in self.map}
        inputs = {
            key: each
            for key, each in self.plant.case.inputs().items()
            if (key in mapped or not each.is_measured)
            and not (self.compressor and "compressor" in each.rivals)
            and not self._lacking(each, self.plant.case.inputs())
        }
        pressures = {key: each.rivals[0] for key, each in inputs.items() if each.required and each.is_extra}
        required = [key for key, each in inputs.items() if each.required and key not in pressures]
        names = ("fluid", "low_fluid") if self.plant.usual_low_fluid and not self.low_fluid else ("fluid",)
        numbers = [each.quantity for each in inputs.values()]
        points = read_points(
            self,
            self.points,
            numbers,
            [QUANTITIES[key] for key in names],
            required,
            lambda key, known: pressures.get(key) in known,
        )
        displacing = [as_flag(key) for key in pressures.values() if key in self.given]
        if displacing and not (points.numbers or points.names or mapped):
            flags = " and ".join(displacing)
            raise RequestError(
                f"No column of {self.points} is an input. Name one with --map, or leave out {flags} to take the "
                "file's pressures."
            )
        for pair in combinations(inputs, 2):
            if pair[1] in inputs[pair[0]].rivals and all(key in points for key in pair):
                used, other = sorted(pair, key=lambda key: points.sheet.keyed[key].heading.match)
                if (points.filled(used) & points.filled(other)).any():
                    self.doubts.append(f"Where {points.path.name} has both {used} and {other}, {used} is used.")
                points = points.without(other, points.filled(used))
        return points

    def set_by_the_file(self, key: str) -> Mask:
        """The rows that have their own value of an input, or of a rival."""
        if (points := self.spreadsheet) is None:
            return np.zeros(1, dtype=bool)
        return np.asarray(np.any([points.filled(each) for each in (key, *self.declared[key].rivals)], axis=0))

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
        check_layout(self.layout, self.given)
        if self.maker and len(self.fluids) > 1:
            raise RequestError(
                f"--compressor is rated for {self.maker[0].fluid.name} alone. Leave out the other fluids."
            )
        for fluid in filter(None, [*self.fluids, self.lower_fluid]):
            choose_model(fluid, self.model)
        self._check_inputs()
        check_row_count(self.size)
        self.doubts += self._doubts()
        if self.relative_to and "fluid" in (self.spreadsheet or ()):
            raise RequestError(f"--relative-to needs every fluid in every case, but {self.points} has a fluid column.")

    def _check_inputs(self) -> None:
        inputs = self.plant.case.inputs()
        for pair in (*((key, rival) for key, each in inputs.items() for rival in each.rivals), *STAND_INS.items()):
            if len(self.given.keys() & pair) == 2:
                raise RequestError(f"Give {either(map(as_flag, pair))}, not both.")
        named = {*self.ranges, *(self.spreadsheet.numbers if self.spreadsheet else ())}
        for key in (key for key in inputs if key in named):
            if lacking := self._lacking(inputs[key], named):
                given = as_flag(key) if key in self.ranges else f"The column {key} of {self.points}"
                raise RequestError(f"{given} needs {lacking}. Add that, or leave it out.")
        required = (key for key, each in inputs.items() if each.required and not each.is_extra)
        missing = [key for key in required if not named & {key, *inputs[key].rivals}]
        if missing and self.points:
            advice = f"Name it with --map '{missing[0]}=HEADER', or give {as_flag(missing[0])}."
            raise RequestError(
                f"{self.points} has no column {either([missing[0], *inputs[missing[0]].rivals])}. {advice}"
            )
        if missing:
            example = " and ".join(f"{as_flag(key)} {self._example(key)}" for key in missing)
            pressures = " and ".join(as_flag(rival) for key in missing for rival in inputs[key].rivals)
            other = f" Or give {pressures} instead." if pressures else ""
            raise RequestError(f"A cycle needs {' and '.join(map(as_flag, missing))}, such as {example}.{other}")

    def _example(self, key: str) -> str:
        return f"{self.unit_of(key).from_si(_EXAMPLES[key]):.{7 if self.units == 'si' else 3}g}"

    def _doubts(self) -> Iterator[str]:
        points = self.spreadsheet
        for key in (
            key for key in self.declared if self.declared[key].kind is TEMPERATURE and key != "t_discharge_limit"
        ):
            unit, usual = self.unit_of(key), _USUAL_DISCHARGE if key == "t_discharge" else _USUAL_TEMPERATURE
            if key in self.ranges or (key in self.given and key not in self.inputs()):
                given = self.declared[key].extremes(self.ranges.get(key) or self.values[key])
                yield from unit_slips(as_flag(key), unit.to_si(as_array(given)), TEMPERATURE, unit, usual)
            if points and key in points:
                unit = points.sheet.unit_of(points.sheet.keyed[key], self.unit_system)
                yield from unit_slips(key, points.numbers[key], TEMPERATURE, unit, usual)
        for key in (
            key for key in (*self.plant.case.inputs(), "fluid") if points and (key in self.given or key in self.ranges)
        ):
            assert points is not None
            yield from overridden(points, as_flag(key), self.set_by_the_file(key))
        if points and "fluid" in points and len(self.fluids) > 1 and not points.filled("fluid").all():
            yield f"A row without a fluid takes only the first --fluid, which is {self.fluids[0].name}."
        for key in self.given.keys() & {"t_ambient", "t_space"} if points or self.size > 1 else ():
            yield f"{as_flag(key)} is not used: only a single case has an exergy balance."
