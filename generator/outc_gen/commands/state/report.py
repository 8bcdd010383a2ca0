"""The report of `outc-gen state`."""

from dataclasses import replace

import numpy as np

from outc_gen.basics.arrays import Array, Mask, as_array
from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Level
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.text import Amount, AnyText, Text, joined, pressure, temperature
from outc_gen.basics.units import TEMPERATURE_DIFFERENCE
from outc_gen.commands.shared.columns import lacking, nothing_given, state_flags
from outc_gen.commands.shared.points import Points
from outc_gen.commands.shared.points_report import (
    carried_columns,
    fluid_names,
    fluid_of_each_row,
    reference_notes,
    row_faults,
    row_warnings,
)
from outc_gen.commands.shared.provenance import provenance_of, provenance_of_several
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.commands.state.job import StateJob
from outc_gen.commands.state.options import INPUTS
from outc_gen.document import Column, Section, Table
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.states import Phase, Side, States
from outc_gen.properties.substance import Substance

PHASE_NAMES: dict[float, AnyText] = {
    Phase.SUBCOOLED: Text("subcooled liquid"),
    Phase.SATURATED_LIQUID: Text("saturated liquid"),
    Phase.WET: Text("wet vapour"),
    Phase.SATURATED_VAPOUR: Text("saturated vapour"),
    Phase.SUPERHEATED: Text("superheated vapour"),
    Phase.SUPERCRITICAL: Text("supercritical fluid"),
    Phase.CRITICAL: Text("critical point"),
    Phase.COMPRESSED: Text("compressed liquid"),
}
_PROPERTIES = ("v", "rho", "u", "h", "s", "cp", "cv", "w", "mu", "k", "pr")
# A rounded table value can put a state meant as saturated this far to either side of the line.
_NEAR_SATURATION = 0.1
_NEEDS_TWO: AnyText = Text("a state needs two of t, p, x, h, s and v, or t or p alone")


def build(job: StateJob, budget: RowBudget) -> Section:
    if job.spreadsheet is not None:
        return _from_spreadsheet(job, job.spreadsheet, budget)
    substance, given = job.substance(job.fluid), job.inputs
    if unknown := given.keys() - _known(substance) - {"x"}:
        raise nothing_given(substance, sorted(unknown))
    inputs = {key: as_array([value] * (3 - len(given))) for key, value in given.items()}
    inputs |= {"x": as_array([0, 1])} if len(given) == 1 else {}
    states = _solve(substance, inputs, job)
    if not states.exists.any():
        text = Text(
            "{fluid} at {given}: {reason}.",
            fluid=job.fluid.name,
            given=_given_text(given),
            reason=states.refusals[0].text,
        )
        raise RequestError(text)
    states = states.take(states.exists & ~((states["phase"] == Phase.CRITICAL) & (np.arange(states.size) > 0)))
    caption = Text("{fluid} at {given}", fluid=substance.fluid.title, given=_given_text(given))
    table = _table(job, [substance], states, dict.fromkeys(inputs, True), caption)
    title = Text("State of {fluid}", fluid=substance.fluid.title)
    return Section(job.file_name(), title, (replace(table, stub=("phase",), transposed=True),), job.unit_system)


def _known(substance: Substance) -> frozenset[str]:
    return substance.quantities() | substance.quantities(Side.LIQUID) | substance.quantities(Side.VAPOUR)


def _table(
    job: StateJob, substances: list[Substance], states: States, typed: dict[str, Mask | bool], caption: AnyText
) -> Table:
    known = frozenset().union(*map(_known, substances))
    keys = [*(key for key in _PROPERTIES if key in known), *(["exergy"] if {"h", "s"} <= known else [])]
    columns = [Column(QUANTITIES[key], states[key], given=typed.get(key, False)) for key in ("t", "p", "x", *keys)]
    columns.insert(3, Column(QUANTITIES["phase"], [PHASE_NAMES.get(code, "") for code in states["phase"].tolist()]))
    units, several = job.unit_system, len(substances) > 1
    exergy = Text("Exergy is measured from the same fluid at {where}", where=_ambient_text(job))
    return Table(
        name="state",
        caption=caption,
        columns=tuple(columns),
        provenance=provenance_of_several(substances, units) if several else provenance_of(substances[0], units, keys),
        flags=state_flags(states, keys),
        notes=(*([exergy] if "exergy" in keys else []), *reference_notes(substances)),
        notices=tuple(line for each in substances for line in lacking(each, set(_PROPERTIES) - _known(each))),
    )


def _solve(substance: Substance, inputs: dict[str, Array], job: StateJob) -> States:
    states = substance.states(_PROPERTIES, **inputs)
    for key in inputs.keys() - {"x"}:
        states[key] = np.where(states.exists, inputs[key], np.nan)
    if inputs.keys() == {"p", "t"}:
        _remark_on_nearness(states, substance)
    if {"h", "s"} <= _known(substance):
        _add_exergy(states, substance, job)
    return states


def _from_spreadsheet(job: StateJob, points: Points, budget: RowBudget) -> Section:
    """Each row gives two of the inputs, or t or p alone, which makes two rows. A flag fills what a row leaves empty."""
    budget.reserve(points.size)
    flags, nothing = job.inputs, np.full(points.size, np.nan)
    cells = {key: points.numbers.get(key, nothing) for key in INPUTS}
    cells = {key: np.where(np.isnan(each), flags.get(key, np.nan), each) for key, each in cells.items()}
    fluids, faults = fluid_of_each_row(points, job.fluid, job)
    count = np.sum([np.isfinite(each) for each in cells.values()], axis=0)
    both_sides = (count == 1) & ~(np.isnan(cells["t"]) & np.isnan(cells["p"]))
    faults = dict.fromkeys(np.flatnonzero((count != 2) & ~both_sides).tolist(), _NEEDS_TWO) | faults | points.faults
    both_sides[list(faults)] = False
    row_of = np.repeat(np.arange(points.size), 1 + both_sides)
    inputs = {key: each[row_of] for key, each in cells.items()}
    inputs["x"][both_sides[row_of]] = np.tile([0, 1], int(both_sides.sum()))
    states = States(len(row_of))
    states.flags = row_faults(faults, row_of)
    alike: dict[tuple[Fluid, tuple[str, ...]], list[int]] = {}
    for case, row in enumerate(row_of.tolist()):
        if row not in faults and (fluid := fluids[row]):
            alike.setdefault((fluid, tuple(key for key in INPUTS if not np.isnan(inputs[key][case]))), []).append(case)
    substances = {fluid: job.substance(fluid) for fluid, _ in alike}
    for (fluid, keys), cases in alike.items():
        states.put(np.array(cases), _solve(substances[fluid], {key: inputs[key][cases] for key in keys}, job))
    warnings = tuple(row_warnings(points, row_of, states.flags))
    if not states.exists.any():
        raise RequestError(Text("No row gives a state. {first}.", first=warnings[len(points.doubts)]))
    for key, given in inputs.items():
        states[key] = np.where(states.exists, states[key], given)
    title = Text("States of {fluids}", fluids=joined(fluid.name for fluid in substances))
    table = _table(
        job, list(substances.values()), states, {key: np.isfinite(each) for key, each in inputs.items()}, title
    )
    names = fluid_names(points, fluids)
    fluid_column = Column(QUANTITIES["fluid"], [names[row] for row in row_of.tolist()])
    own = (fluid_column, *table.columns) if "fluid" in points else table.columns
    columns = (*carried_columns(points, row_of, (column.key for column in own)), *own)
    table = replace(table, columns=columns, stub=(columns[0].key,))
    return Section(job.file_name(points.path.stem), title, (table,), job.unit_system, warnings=warnings)


def _remark_on_nearness(states: States, substance: Substance) -> None:
    text = Text(
        "within {gap} of saturation; for a saturated state, give x",
        gap=Amount(_NEAR_SATURATION, TEMPERATURE_DIFFERENCE),
    )
    for side, phase in ((Side.LIQUID, Phase.SUBCOOLED), (Side.VAPOUR, Phase.SUPERHEATED)):
        t_saturation = substance.saturated(side, "p", np.where(states["phase"] == phase, states["p"], np.nan))["t"]
        states.flag(np.abs(states["t"] - t_saturation) < _NEAR_SATURATION, text)


def _ambient(job: StateJob) -> tuple[float, float]:
    t, p = job.si("t_ambient"), job.si("p_ambient")
    assert t is not None
    return t, job.unit_system.atmosphere if p is None else p


def _ambient_text(job: StateJob) -> AnyText:
    t0, p0 = _ambient(job)
    return Text("{t} and {p}", t=temperature(t0), p=pressure(p0))


def _add_exergy(states: States, substance: Substance, job: StateJob) -> None:
    """e = h - h0 - T0 (s - s0), with h0 and s0 of the same fluid at the ambient."""
    t0, p0 = _ambient(job)
    ambient = substance.states(p=p0, t=t0)
    states["exergy"] = states["h"] - ambient["h"][0] - t0 * (states["s"] - ambient["s"][0])
    for flag in ambient.flags:
        text = Text("the ambient state ({where}): {remark}", where=_ambient_text(job), remark=flag.text)
        if flag.level is Level.NO_VALUE and (job.t_ambient, job.p_ambient) != (None, None):
            advice = Text(
                "{fluid} cannot take {problem}. Change --t-ambient or --p-ambient.",
                fluid=substance.fluid.name,
                problem=text,
            )
            raise RequestError(advice)
        states.flag(states.exists, text, flag.level, ("exergy",))


def _given_text(given: dict[str, float]) -> AnyText:
    amounts = {key: Amount(value, QUANTITIES[key].kind, digits=10) for key, value in given.items()}
    return joined(Text("{key} = {value}", key=key, value=amount) for key, amount in amounts.items())
