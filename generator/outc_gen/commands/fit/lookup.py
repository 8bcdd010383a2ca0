"""A lookup library's file, its measured errors and its nodes."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from outc_gen.basics.arrays import as_array
from outc_gen.basics.flags import Flag, Level, merged
from outc_gen.basics.quantities import QUANTITIES, Quantity
from outc_gen.basics.text import Amount, AnyText, Text, joined, pressure, temperature
from outc_gen.basics.units import PERCENT, UnitSystem
from outc_gen.commands.fit.job import FitJob
from outc_gen.commands.shared.deviations import (
    ERROR_UNIT,
    MAX_ERROR,
    MEAN_ERROR,
    WHAT_PER_CENT_MEANS,
    deviation_kind,
    quantity_column,
    unit_column,
)
from outc_gen.commands.shared.provenance import provenance_of
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.document import Column, Provenance, Section, Table
from outc_gen.properties.deviation import full_size
from outc_gen.properties.model import LIMIT_TOLERANCE
from outc_gen.properties.models.lookup.build import Plan, build_library
from outc_gen.properties.models.lookup.file import library_bytes
from outc_gen.properties.models.lookup.library import UNITS, Library
from outc_gen.properties.states import Side
from outc_gen.properties.substance import Substance

_REGIONS = {
    "saturated_liquid": Text("Saturated liquid"),
    "saturated_vapour": Text("Saturated vapour"),
    "liquid": Text("Liquid"),
    "vapour": Text("Vapour"),
}
_REGION = Quantity("region", Text("Region"))
_NO_VALUE = Text("the model has no value here within its stated range, or it jumps")


def lookup_section(name: str, job: FitJob, substance: Substance, budget: RowBudget) -> Section:
    plan, units = _plan(job), job.unit_system
    library = build_library(substance, plan)
    provenance = provenance_of(substance, units, UNITS)
    tables = [_errors(library, substance, units, provenance, tuple(_cut_short(plan, library)))]
    if not budget.main_table_only:
        budget.reserve(len(library.t))
        tables.append(_line_nodes(library, substance, provenance))
        for side, region in library.regions.items():
            budget.reserve(len(library.t) * len(region.x), printed=False)
            tables.append(_region_nodes(library, side, substance, provenance))
    title = Text("Lookup library for {fluid}", fluid=substance.fluid.title)
    return Section(name, title, tuple(tables), units, library=library_bytes(library))


def _plan(job: FitJob) -> Plan:
    low, high = job.si("from"), job.si("to")
    if low is not None and high is not None:
        low, high = sorted((low, high))
    largest = job.max_error / 100 if job.max_error else max(Plan.max_error, (job.mean_error or 0) / 100)
    mean = job.mean_error / 100 if job.mean_error else min(Plan.mean_error, largest)
    return Plan(mean, largest, low, high, job.si("t_max"), job.si("p_max"))


def _cut_short(plan: Plan, library: Library) -> Iterator[AnyText]:
    limits = {side: region.limit for side, region in library.regions.items()}
    for asked, got, amount in (
        (plan.t_from, library.t[0], temperature),
        (plan.t_to, library.t[-1], temperature),
        (plan.t_max, limits.get(Side.VAPOUR), temperature),
        (plan.p_max, limits.get(Side.LIQUID), pressure),
    ):
        if asked is not None and got is not None and abs(asked / got - 1) > LIMIT_TOLERANCE:
            yield Text(
                "The library stops at {got}, not {asked}: it keeps within the model's range and clear of the "
                "critical point",
                got=amount(got),
                asked=amount(asked),
            )
    parts = [*library.line.values(), *(region.values for region in library.regions.values())]
    if gaps := [key for key in UNITS if any(np.isnan(part[key]).any() for part in parts if key in part)]:
        yield Text("Some nodes of {keys} are empty: {reason}", keys=joined(gaps), reason=_NO_VALUE)
    if Side.LIQUID not in limits:
        yield Text("The model gives no subcooled liquid, so the library has none")
    if Side.VAPOUR not in limits:
        yield Text("The model gives no superheated vapour, so the library has none")


def _extent(library: Library) -> Iterator[AnyText]:
    t, p = library.t, library.line[Side.VAPOUR]["p"]
    yield Text(
        "Saturation: {count} nodes from {low} to {high}", count=len(t), low=temperature(t[0]), high=temperature(t[-1])
    )
    if liquid := library.regions.get(Side.LIQUID):
        yield Text(
            "Liquid: {count} nodes on each of those isotherms, up to {limit}",
            count=len(liquid.x),
            limit=pressure(liquid.limit),
        )
    if vapour := library.regions.get(Side.VAPOUR):
        yield Text(
            "Vapour: {count} nodes on each of those isobars, from {low} to {high}, up to {limit}",
            count=len(vapour.x),
            low=pressure(p[0], 4),
            high=pressure(p[-1], 4),
            limit=temperature(vapour.limit),
        )


def _errors(
    library: Library, substance: Substance, units: UnitSystem, provenance: Provenance, notices: tuple[AnyText, ...]
) -> Table:
    measured = library.measured
    error_units = [units[deviation_kind(each.quantity)] for each in measured]
    scale = as_array([full_size(each.quantity) or 1 for each in measured]) / [unit.scale for unit in error_units]
    columns = (
        Column(_REGION, [each.region for each in measured], printed=[_REGIONS[each.region] for each in measured]),
        quantity_column([QUANTITIES[each.quantity] for each in measured]),
        Column(MAX_ERROR, scale * [each.largest for each in measured]),
        Column(MEAN_ERROR, scale * [each.mean for each in measured]),
        unit_column(error_units, ERROR_UNIT),
        Column(Quantity("points", Text("Points")), as_array([each.points for each in measured]), given=True),
    )
    mean, largest = Amount(library.mean_error, PERCENT), Amount(library.max_error, PERCENT)
    missed = Flag(
        Text("the bound is not met: the model has a step here, or needs too many nodes"),
        np.array([each in library.misses for each in measured]),
        Level.OUT_OF_RANGE,
    )
    return Table(
        name="errors",
        caption=Text("{fluid}: errors of the lookup library between its nodes", fluid=substance.fluid.title),
        columns=columns,
        provenance=provenance,
        flags=merged([missed]),
        notes=(
            *_extent(library),
            Text(
                "The nodes are placed for a mean error of {mean} and a largest of {largest}", mean=mean, largest=largest
            ),
            WHAT_PER_CENT_MEANS,
        ),
        notices=notices,
        stub=("region", "quantity"),
    )


def _node_table(name: str, caption: AnyText, columns: list[Column], provenance: Provenance) -> Table:
    gaps = (
        Flag(_NO_VALUE, np.isnan(each.values), Level.NO_VALUE, (each.key,))
        for each in columns
        if isinstance(each.values, np.ndarray)
    )
    return Table(name, caption, tuple(columns), provenance, merged(gaps), stub=("t",))


def _line_nodes(library: Library, substance: Substance, provenance: Provenance) -> Table:
    columns = {"t": Column(QUANTITIES["t"], library.t)}
    for key in UNITS:
        for side, suffix, end in ((Side.LIQUID, "liq", "bubble"), (Side.VAPOUR, "vap", "dew")):
            name = f"p_{end}" if key == "p" and library.origin.has_glide else f"{key}_{suffix}"
            name = name if name in QUANTITIES else key
            if key in library.line[side]:
                columns.setdefault(name, Column(QUANTITIES[name], library.line[side][key]))
    caption = Text("{fluid}: the library's nodes on the saturation line", fluid=substance.fluid.title)
    table = _node_table("saturation", caption, list(columns.values()), provenance)
    how = Text("Between nodes, h and s are linear in t, and so is the logarithm of every other quantity")
    return replace(table, notes=(how,))


def _region_nodes(library: Library, side: Side, substance: Substance, provenance: Provenance) -> Table:
    region, fluid = library.regions[side], substance.fluid.title
    t, p = (np.repeat(values, len(region.x)) for values in (library.t, library.line[side]["p"]))
    x = np.tile(region.x, len(library.t))
    if side is Side.LIQUID:
        name, caption = "liquid", Text("{fluid}: the library's nodes in the liquid", fluid=fluid)
        p = p + x * (region.limit - p)
    else:
        name, caption = "vapour", Text("{fluid}: the library's nodes in the vapour", fluid=fluid)
        t = t + x * (region.limit - t)
    values = {"t": t, "p": p, **region.values}
    columns = [Column(QUANTITIES[key], each.ravel()) for key, each in values.items()]
    return replace(_node_table(name, caption, columns, provenance), printed=False)
