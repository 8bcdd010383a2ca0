"""The options that commands share."""

import datetime
from dataclasses import replace
from functools import cached_property
from typing import Annotated, ClassVar, Self

from pydantic import BeforeValidator, Field, PlainValidator, StrictBool, StrictStr, model_validator

from outc_gen.basics.errors import RequestError, one_of
from outc_gen.basics.text import Amount, Text, TextFormatter
from outc_gen.basics.units import PRESSURE, SPECIFIC_ENERGY, SPECIFIC_ENTROPY, SYSTEM_NAMES, SystemName, UnitSystem
from outc_gen.commands.shared.option_types import InputPath, ModelName, NumberWithUnit, ReferenceState, UnitOverrides
from outc_gen.properties.catalogue import Fluid, find_fluid
from outc_gen.properties.models import lookup
from outc_gen.properties.substance import Substance
from outc_gen.readers.numbers import find_unit
from outc_gen.readers.schemas import Schema
from outc_gen.styles.templates import PAPER_SIZES_MM

# From the highest towns to the deepest mines; anything else is a slip of the unit.
_ATMOSPHERES = (0.3e5, 1.6e5)


def default_fluid() -> Fluid:
    return find_fluid("R717")


def _date_as_text(value: object) -> object:
    """TOML reads 2026-05-01 as a date, and 2026 as a number."""
    return str(value) if isinstance(value, datetime.date) or type(value) is int else value


class DocumentOptions(Schema):
    """What belongs to the whole document, not to a section."""

    title: StrictStr | None = Field(default=None, max_length=300)
    paper: Annotated[str, PlainValidator(one_of(*PAPER_SIZES_MM))] | None = None
    csv: Annotated[str, PlainValidator(one_of("standard", "excel-eu"))] = "standard"
    templates: InputPath | None = None
    lang: StrictStr = "en"
    book: StrictBool | None = None
    subtitle: StrictStr = Field(default="", max_length=300)
    author: StrictStr = Field(default="", max_length=300)
    date: Annotated[str, BeforeValidator(_date_as_text), Field(max_length=100)] = ""


class SectionOptions(Schema):
    """What a config's section can say of its place in the document."""

    title: StrictStr | None = Field(default=None, max_length=300)
    page: Annotated[str, PlainValidator(one_of("new", "left", "right"))] | None = None


class Job(Schema):
    """One command, checked. Its numbers are still in the user's units: `unit_system` converts them."""

    # Keys that replace others when a flag overrides a config: `--rows` replaces the config's `to`.
    displaces: ClassVar[dict[str, tuple[str, ...]]] = {}

    units: Annotated[SystemName, PlainValidator(one_of(*SYSTEM_NAMES))] = "metric"
    unit: UnitOverrides = Field(default_factory=dict)
    atmosphere: NumberWithUnit | None = None
    strict: StrictBool = False

    @classmethod
    def inherits(cls, key: str) -> bool:
        """Whether a shared option at the top of a config applies to this command."""
        return key in cls.known_keys()

    @cached_property
    def unit_system(self) -> UnitSystem:
        system = UnitSystem(self.units, self.unit)
        if self.atmosphere is None:
            return system
        number, spelling = self.atmosphere
        unit = find_unit(PRESSURE, spelling) if spelling else system.absolute_pressure
        if unit.gauge or not _ATMOSPHERES[0] <= unit.to_si(number) <= _ATMOSPHERES[1]:
            low, high = (Amount(limit, PRESSURE, 3, absolute=True) for limit in _ATMOSPHERES)
            text = Text(
                "--atmosphere {typed} cannot be right: give an absolute pressure from {low} to {high}.",
                typed=f"{number:g} {unit.name}",
                low=low,
                high=high,
            )
            raise RequestError(TextFormatter(system)(text))
        return replace(system, atmosphere=unit.to_si(number))

    @model_validator(mode="after")
    def _check_atmosphere(self) -> Self:
        _ = self.unit_system
        return self


class PropertyJob(Job):
    """A job that computes with a fluid."""

    model: ModelName | None = None
    reference_state: ReferenceState = None
    library: InputPath | None = None

    def substance(self, fluid: Fluid) -> Substance:
        choice = self.reference_state
        if isinstance(choice, tuple):
            units = self.unit_system
            choice = (units[SPECIFIC_ENERGY].to_si(choice[0]), units[SPECIFIC_ENTROPY].to_si(choice[1]))
        if self.library is None:
            return Substance.open(fluid, self.model, choice)
        if self.model not in (None, "lookup"):
            raise RequestError(f"--library is read by the lookup model, not by '{self.model}'. Leave one of them out.")
        return Substance(lookup.open_file(fluid, self.library), choice)
