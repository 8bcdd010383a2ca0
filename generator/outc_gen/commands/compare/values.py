"""A model's values and the reference's, at the same states and on the same reference state."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Flag, Level
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.text import AnyText, Text, temperature
from outc_gen.basics.units import ZERO_CELSIUS
from outc_gen.commands.compare.job import CompareJob
from outc_gen.commands.shared.columns import flags_on_columns
from outc_gen.commands.shared.deviations import without_noise
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.commands.shared.saturation_values import is_available, saturation_values
from outc_gen.commands.tables.isobars import PLACE_KEYS, isobar_table
from outc_gen.commands.tables.rows import saturation_rows
from outc_gen.commands.tables.saturation import table_keys
from outc_gen.document import Column
from outc_gen.properties.deviation import deviation, full_size
from outc_gen.properties.model import Model
from outc_gen.properties.reference import Reference, ReferenceChoice
from outc_gen.properties.states import Phase, Side
from outc_gen.properties.substance import Substance

_ON_A_DATUM = ("h", "u", "s")


def shifted(model: Model, reference: Reference | None) -> Substance:
    """On a reference state that has no name."""
    substance = Substance(model, "native")
    substance.set_reference(reference)
    return substance


def on_the_same_datum(job: CompareJob, name: str, reference: Substance) -> Substance:
    """The model's saturated liquid gets the reference's h and s where the datum lies, or else where both have it."""
    own = job.open(reference.fluid, name, "native")
    model, theirs = own.model, reference.reference
    if own.reference is None or theirs is None:
        return own
    named: ReferenceChoice = job.reference_state or ("iir" if theirs.name == "IIR" else "native")
    if named != "native":
        try:
            return job.open(reference.fluid, name, named)
        except RequestError:
            pass  # The model does not reach the datum.
    for t in (ZERO_CELSIUS, max(model.coldest.t, reference.model.coldest.t)):
        if (mine := model.datum(t)) and (wanted := reference.model.datum(t)):
            h, s = (float(wanted[key][0] - mine[key][0]) for key in ("h", "s"))
            definition = Text("saturated liquid agrees with the reference model at {t}", t=temperature(t))
            return shifted(model, Reference(Text("matched"), definition, h + theirs.h_offset, s + theirs.s_offset))
    raise RequestError(Text("{model} has no saturated liquid in the reference's range.", model=model.label))


@dataclass(frozen=True, eq=False)
class Places:
    """The rows of one kind of table. `columns` say where each lies: t or p, or for superheat both."""

    kind: str
    columns: tuple[Column, ...]
    keys: tuple[str, ...]
    flags: tuple[Flag, ...]
    notices: tuple[AnyText, ...]

    @cached_property
    def at(self) -> dict[str, Array]:
        return {column.key: np.asarray(column.values) for column in self.columns}

    def given_by(self, substance: Substance) -> list[str]:
        keys = [key for key in self.keys if substance.reference or not (full_size(key) and key[0] in _ON_A_DATUM)]
        if self.kind == "superheat":
            return [key for key in keys if key in substance.quantities()]
        return [key for key in keys if is_available(substance, key)]

    def values(self, substance: Substance, keys: Sequence[str]) -> tuple[dict[str, Array], list[Flag]]:
        if self.kind != "superheat":
            return saturation_values(substance, keys, self.columns[0].key, self.at[self.columns[0].key])
        states = substance.states(keys, p=self.at["p"], t=self.at["t"])
        # Close to the line, two models may disagree on the phase.
        states.refuse(np.isin(states["phase"], (Phase.SUBCOOLED, Phase.WET)), Text("not vapour in this model"))
        return {key: states[key] for key in keys}, list(flags_on_columns(states.flags, {key: key for key in keys}))


def places_of(job: CompareJob, kind: str, reference: Substance, budget: RowBudget) -> Places:
    if kind != "superheat":
        axis = saturation_rows(job, [reference])
        # Density only mirrors the volume, and the pressure is a matter for the saturation table.
        repeats = () if job.chosen_keys(kind) else ("rho", "t", "p") if kind == "transport" else ("rho",)
        keys = [key for key in table_keys(job, kind, reference) if key.partition("_")[0] not in repeats]
        given = Column(QUANTITIES[job.stepped], axis.values, given=axis.typed)
        return Places(kind, (given,), tuple(key for key in keys if key != job.stepped), axis.flags, axis.notices)
    table = isobar_table(job.replaced({"columns": PLACE_KEYS}), kind, reference, replace(budget))
    p, t, superheat = (np.asarray(column.values) for column in table.columns)
    warmer = ~(superheat <= 0)
    if not warmer.any():
        dew = reference.saturated(Side.VAPOUR, "p", p.min())["t"][0]
        raise RequestError(Text("No state of this range is superheated. Go above {t}.", t=temperature(dew)))
    columns = Column(QUANTITIES["p"], p[warmer], given=True), Column(QUANTITIES["t"], t[warmer], not job.superheat)
    keys = [key for key in job.chosen_keys(kind) or ("v", "h", "s") if key not in PLACE_KEYS]
    return Places(kind, columns, tuple(keys), (), table.notices)


@dataclass(frozen=True, eq=False)
class Comparison:
    """One model at some places. The flags name the keys of `values`."""

    name: str
    substance: Substance
    places: Places
    values: dict[str, Array]
    references: dict[str, Array]
    flags: tuple[Flag, ...]

    @cached_property
    def deviations(self) -> dict[str, Array]:
        """Of the quantities that could be compared somewhere."""
        found = {key: deviation(key, values, self.references[key]) for key, values in self.values.items()}
        return {key: without_noise(key, each) for key, each in found.items() if np.isfinite(each).any()}


def comparisons(places: Places, reference: Substance, models: dict[str, Substance]) -> Iterator[Comparison]:
    references, reference_flags = places.values(reference, places.given_by(reference))
    of_reference = [
        replace(flag, text=Text("reference: {remark}", remark=flag.text))
        for flag in reference_flags
        if flag.level is not Level.REMARK
    ]
    for key, values in references.items():
        if not full_size(key):
            of_reference.append(Flag(Text("the reference is zero"), values == 0, Level.NO_VALUE, (key,)))
    for name, substance in models.items():
        keys = [key for key in places.given_by(substance) if key in references]
        values_of_model, flags = places.values(substance, keys) if keys else ({}, [])
        yield Comparison(name, substance, places, values_of_model, references, (*flags, *of_reference))
