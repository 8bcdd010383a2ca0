"""A job: one command with its options, checked."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from typing import Any, Self

from outc_gen.basics.design_units import LENGTH
from outc_gen.basics.errors import RequestError
from outc_gen.basics.notation import Notation
from outc_gen.basics.text import Amount, Text, TextFormatter, joined
from outc_gen.basics.units import (
    PRESSURE,
    SPECIFIC_ENERGY,
    SPECIFIC_ENTROPY,
    Kind,
    Unit,
    UnitSystem,
    standard_atmosphere,
)
from outc_gen.commands.shared.options import (
    CommonOptions,
    DocumentOptions,
    ModelOptions,
    PropertyOptions,
    SectionOptions,
)
from outc_gen.commands.shared.origin import Origin, Written
from outc_gen.commands.shared.typed_units import Converter
from outc_gen.export.formats import REPORT_FILES
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.models import LIBRARY_MODEL, choose_model, lookup
from outc_gen.properties.reference import ReferenceChoice
from outc_gen.properties.substance import Substance
from outc_gen.readers.numbers import find_unit
from outc_gen.readers.options import Option, as_flag

# From the highest towns to the deepest mines; anything else is a slip of the unit.
_ATMOSPHERES, _ALTITUDES = (0.3e5, 1.6e5), (-4000, 9000)


class Job(CommonOptions):
    """Its numbers are still in the user's units. `doubts` say how ambiguous input was read."""

    # The suffixes of what the command line writes without -o.
    usual_files = REPORT_FILES

    def __init__(self) -> None:
        super().__init__()
        self.command, self.origin, self.placing = "", Origin(), SectionOptions()
        self.doubts: list[str] = []

    @classmethod
    def read(cls, command: str, written: Written, origin: Origin, document: DocumentOptions) -> Self:
        job = origin.read(cls, written).replaced(document.values)
        job.command, job.origin = command, origin
        job.doubts += filter(None, (cls.declared[key].doubt(value) for key, value in written.items()))
        with job.explaining_refusals():
            job._convert_typed_units()
            for key in (key for key in written if cls.declared[key].bounds):
                job._check_bounds(key, cls.declared[key])
            for key in ("sheet", "map") if not written.keys() & {"points", "table"} else ():
                if key in written:
                    raise RequestError(f"{as_flag(key)} is about a file, and none is given. Add one, or leave it out.")
            job.check()
        return job

    @classmethod
    def inherits(cls, key: str) -> bool:
        """Whether an option that is given for a whole config applies to this command."""
        return key in cls.declared

    def check(self) -> None:
        """Refuse options that are each sound, but do not go together."""

    @contextmanager
    def explaining_refusals(self) -> Iterator[None]:
        """Words them in this job's units, and for the place where it was written."""
        units = UnitSystem()
        try:
            units = self.unit_system
            yield
        except RequestError as error:
            # A likely slip may be the very cause.
            slips = (doubt.removeprefix("Warning: ") for doubt in self.doubts if doubt.startswith("Warning: "))
            message = self.origin.reworded(" ".join([TextFormatter(units)(error.text), *slips]), self.declared)
            raise RequestError(f"{self.origin.section}: {message}" if self.origin.section else message) from None
        except Exception as error:
            error.add_note(self.origin.section)
            raise

    @cached_property
    def unit_system(self) -> UnitSystem:
        system = UnitSystem(self.units, dict(self.unit))
        if self.altitude is not None:
            return self._at_altitude(system, *self.altitude)
        if self.atmosphere is None:
            return system
        number, spelling = self.atmosphere
        unit = find_unit(PRESSURE, spelling) if spelling else system.absolute_pressure
        if unit.gauge or not _ATMOSPHERES[0] <= unit.to_si(number) <= _ATMOSPHERES[1]:
            low, high = (Amount(limit, PRESSURE, 3, absolute=True) for limit in _ATMOSPHERES)
            text = Text(
                "--atmosphere: {typed} cannot be right. Give an absolute pressure from {low} to {high}.",
                typed=f"{number:g} {unit.name}",
                low=low,
                high=high,
            )
            raise RequestError(TextFormatter(system)(text))
        return replace(system, atmosphere=unit.to_si(number))

    def _at_altitude(self, system: UnitSystem, number: float, spelling: str) -> UnitSystem:
        if self.atmosphere is not None:
            raise RequestError("Give --atmosphere or --altitude, not both.")
        unit = find_unit(LENGTH, spelling) if spelling else system[LENGTH]
        typed, (low, high) = f"{number:g} {unit.name}", _ALTITUDES
        if not low <= unit.to_si(number) <= high:
            raise RequestError(f"--altitude: {typed} cannot be right. Give one from {low:g} m to {high:g} m.")
        return replace(system, atmosphere=standard_atmosphere(unit.to_si(number)), altitude=typed)

    def notation(self, usual_symbols: str) -> Notation:
        """`usual_symbols` are the template's."""
        vacuum = self.unit_system.vacuum(find_unit(PRESSURE, self.vacuum)) if self.vacuum else None
        return Notation((self.symbols or usual_symbols) == "textbook", dict(self.digits), vacuum)

    def kind_of(self, key: str) -> Kind:
        return self.declared[key].kind

    def unit_of(self, key: str) -> Unit:
        return self.unit_system[self.kind_of(key)]

    def _convert_typed_units(self) -> None:
        for key in self.given:
            convert = Converter(key, self.kind_of(key), self.unit_system, self.vacuum)
            try:
                self.values[key] = self.declared[key].converted(self.values[key], convert)
            except RequestError as error:
                raise RequestError(f"{as_flag(key)}: {error}") from None
            self.doubts += convert.doubts

    def si(self, key: str) -> float | None:
        """A number as it was given, or else its default."""
        value: float | None = self.values[key]
        return self.declared[key].default if value is None else self.unit_of(key).to_si(value)

    def _check_bounds(self, key: str, option: Option[Any, Any]) -> None:
        for value in option.extremes(self.values[key]):
            for is_broken, reason in option.refusals(self.unit_of(key).to_si(value), "it"):
                if is_broken:
                    raise RequestError(joined([f"{as_flag(key)} {value:g}: ", reason, "."], ""))


class PropertyJob(PropertyOptions, Job):
    """A job that computes with a fluid."""

    def open(self, fluid: Fluid, model: str | None, reference: ReferenceChoice = None) -> Substance:
        """On the job's reference state, unless another is named."""
        choice, units = reference or self.reference_state, self.unit_system
        if isinstance(choice, tuple):
            choice = (units[SPECIFIC_ENERGY].to_si(choice[0]), units[SPECIFIC_ENTROPY].to_si(choice[1]))
        if self.library and model == LIBRARY_MODEL:
            return Substance(lookup.open_file(fluid, self.library), choice)
        return Substance.open(fluid, model, choice)


class ModelJob(ModelOptions, PropertyJob):
    """A job that computes on one model."""

    def check(self) -> None:
        for fluid in self.fluids:
            choose_model(fluid, self.model)

    @property
    def fluids(self) -> tuple[Fluid, ...]:
        """Those that it computes with."""
        named = self.values[self.positional]
        return named if isinstance(named, tuple) else (named,) if named else ()

    def file_name(self, *parts: str | None) -> str:
        """It tells runs apart by command, fluids, any model that was asked for, and these parts."""
        return "-".join(filter(None, (self.command, *(fluid.name for fluid in self.fluids), self.model, *parts)))

    def substance(self, fluid: Fluid) -> Substance:
        if self.library and self.model not in (None, LIBRARY_MODEL):
            raise RequestError(f"--library is read by the lookup model, not by '{self.model}'. Leave one of them out.")
        return self.open(fluid, LIBRARY_MODEL if self.library else self.model)
