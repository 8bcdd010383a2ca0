"""The report of `outc-gen state`."""

import numpy as np

from outc_gen.arrays import Array, as_array
from outc_gen.document import Column, Section, Table
from outc_gen.errors import RequestError
from outc_gen.flags import Level
from outc_gen.jobs.state import StateJob
from outc_gen.properties.states import Phase, Side, States
from outc_gen.properties.substance import Substance
from outc_gen.quantities import QUANTITIES
from outc_gen.reports.columns import flags_on_columns, lacking, nothing_given, tidied
from outc_gen.reports.demand import Demand
from outc_gen.reports.provenance import provenance_of
from outc_gen.text import Amount, Text, Words, joined, pressure, temperature
from outc_gen.units import PRESSURE, TEMPERATURE, ZERO_CELSIUS

PHASE_NAMES: dict[float, Words] = {
    Phase.SUBCOOLED: Text("subcooled liquid"),
    Phase.SATURATED_LIQUID: Text("saturated liquid"),
    Phase.WET: Text("wet vapour"),
    Phase.SATURATED_VAPOUR: Text("saturated vapour"),
    Phase.SUPERHEATED: Text("superheated vapour"),
    Phase.SUPERCRITICAL: Text("supercritical fluid"),
    Phase.CRITICAL: Text("critical point"),
    Phase.COMPRESSED: Text("compressed liquid"),
}
USUAL_AMBIENT = ZERO_CELSIUS + 25
_PROPERTIES = ("v", "rho", "u", "h", "s", "cp", "cv", "w", "mu", "k", "pr")
# A rounded table value can put a state meant as saturated this far to either side of the line.
_NEAR_SATURATION = 0.1


def build(job: StateJob, demand: Demand) -> Section:
    substance, units = job.substance(job.fluid), job.unit_system
    given = {key: units[QUANTITIES[key].kind].to_si(value) for key, value in job.inputs.items()}
    known = substance.quantities() | substance.quantities(Side.LIQUID) | substance.quantities(Side.VAPOUR)
    if unknown := given.keys() - known - {"x"}:
        raise nothing_given(substance, sorted(unknown))
    states = _solve(substance, given)
    keys = [key for key in _PROPERTIES if key in known]
    notes: list[Words] = []
    if {"h", "s"} <= known:
        keys.append("exergy")
        notes.append(_add_exergy(states, substance, job))
    columns = [
        Column(QUANTITIES[key], states[key], given=key in given or (key == "x" and len(given) == 1))
        for key in ("t", "p", "x", *keys)
    ]
    columns.insert(3, Column(QUANTITIES["phase"], [PHASE_NAMES[code] for code in states["phase"].tolist()]))
    table = Table(
        name="state",
        caption=Text("{fluid} at {given}", fluid=substance.fluid.title, given=_given_words(given)),
        columns=tuple(columns),
        provenance=provenance_of(substance, units, keys),
        flags=tidied(flags_on_columns(states.flags, {key: key for key in keys})),
        notes=tuple(notes),
        notices=lacking(substance, set(_PROPERTIES) - known),
        stub=("phase",),
        transposed=True,
    )
    name = "-".join(filter(None, ("state", substance.fluid.name, job.model)))
    return Section(name, Text("State of {fluid}", fluid=substance.fluid.title), (table,), units)


def _solve(substance: Substance, given: dict[str, float]) -> States:
    inputs: dict[str, Array] = {key: as_array(value) for key, value in given.items()}
    states = substance.states(_PROPERTIES, **inputs, **({"x": as_array([0, 1])} if len(given) == 1 else {}))
    if not states.exists.any():
        reason = states.refusals[0].words
        raise RequestError(
            Text("{fluid} at {given}: {reason}.", fluid=substance.fluid.name, given=_given_words(given), reason=reason)
        )
    states = states.take(states.exists & ~((states["phase"] == Phase.CRITICAL) & (np.arange(states.size) > 0)))
    for key in given.keys() - {"x"}:
        states[key] = given[key]
    if given.keys() == {"p", "t"} and np.isnan(states["x"][0]):
        _remark_on_nearness(states, substance)
    return states


def _remark_on_nearness(states: States, substance: Substance) -> None:
    side = Side.LIQUID if states["phase"][0] == Phase.SUBCOOLED else Side.VAPOUR
    t_saturation = substance.saturated(side, "p", states["p"])["t"]
    words = Text("close to saturation, which is at {t}; for a saturated state, give x", t=temperature(t_saturation[0]))
    states.flag(np.abs(states["t"] - t_saturation) < _NEAR_SATURATION, words)


def _add_exergy(states: States, substance: Substance, job: StateJob) -> Words:
    """e = h - h0 - T0 (s - s0), with h0 and s0 of the same fluid at the ambient. Gives the line that states that."""
    units = job.unit_system
    t0 = USUAL_AMBIENT if job.t_ambient is None else units[TEMPERATURE].to_si(job.t_ambient)
    p0 = units.atmosphere if job.p_ambient is None else units[PRESSURE].to_si(job.p_ambient)
    ambient = substance.states(p=p0, t=t0)
    states["exergy"] = states["h"] - ambient["h"][0] - t0 * (states["s"] - ambient["s"][0])
    where = Text("{t} and {p}", t=temperature(t0), p=pressure(p0))
    for flag in ambient.flags:
        words = Text("the ambient state ({where}): {remark}", where=where, remark=flag.words)
        if flag.level is Level.NO_VALUE and (job.t_ambient, job.p_ambient) != (None, None):
            raise RequestError(
                Text(
                    "{fluid} cannot take {problem}. Change --t-ambient or --p-ambient.",
                    fluid=substance.fluid.name,
                    problem=words,
                )
            )
        states.flag(states.exists, words, flag.level, ("exergy",))
    return Text("Exergy is measured from the same fluid at {where}", where=where)


def _given_words(given: dict[str, float]) -> Words:
    amounts = {key: Amount(value, QUANTITIES[key].kind, digits=10) for key, value in given.items()}
    return joined(Text("{key} = {value}", key=key, value=amount) for key, amount in amounts.items())
