"""States with their exergy, and the table that holds them."""

from dataclasses import replace
from functools import partial

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Level
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.text import Amount, AnyText, Text, pressure, temperature
from outc_gen.basics.units import TEMPERATURE_DIFFERENCE
from outc_gen.commands.shared.columns import lacking, state_flags
from outc_gen.commands.shared.points_report import reference_notes
from outc_gen.commands.shared.provenance import provenance_of, provenance_of_several
from outc_gen.commands.state.job import StateJob
from outc_gen.document import Column, Table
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
_SIDES = {
    Side.LIQUID: ("t_bubble", "subcooling", -1, Phase.SUBCOOLED, Phase.SATURATED_LIQUID),
    Side.VAPOUR: ("t_dew", "superheat", 1, Phase.SUPERHEATED, Phase.SATURATED_VAPOUR),
}
FROM_SATURATION = ("t_bubble", "t_dew", "superheat", "subcooling")
# A rounded table value can put a state meant as saturated this far to either side of the line.
NEAR_SATURATION = 0.1
_SAME_TEMPERATURE = 1e-6


def known_quantities(substance: Substance) -> frozenset[str]:
    return substance.quantities() | substance.quantities(Side.LIQUID) | substance.quantities(Side.VAPOUR)


def state_table(
    job: StateJob, substances: list[Substance], states: States, typed: dict[str, Mask | bool], caption: AnyText
) -> Table:
    known = frozenset().union(*map(known_quantities, substances))
    keys = [*(key for key in _PROPERTIES if key in known), *(["exergy"] if {"h", "s"} <= known else [])]
    columns = [
        Column(QUANTITIES[key], states[key], given=typed.get(key, False))
        for key in ("t", "p", "x", *keys, *FROM_SATURATION)
    ]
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
        notices=tuple(line for each in substances for line in lacking(each, set(_PROPERTIES) - known_quantities(each))),
    )


def solved_states(substance: Substance, inputs: dict[str, Array], job: StateJob) -> States:
    states = substance.states(_PROPERTIES, **inputs)
    for key in inputs.keys() - {"x"}:
        states[key] = np.where(states.exists, inputs[key], np.nan)
    _add_saturation(states, substance)
    if inputs.keys() == {"p", "t"}:
        gap = Amount(NEAR_SATURATION, TEMPERATURE_DIFFERENCE)
        distance = np.where(np.isnan(states["x"]), np.fmin(states["superheat"], states["subcooling"]), np.nan)
        states.flag(
            distance < NEAR_SATURATION, Text("within {gap} of saturation; for a saturated state, give x", gap=gap)
        )
    if {"h", "s"} <= known_quantities(substance):
        _add_exergy(states, substance, job)
    return states


def _add_saturation(states: States, substance: Substance) -> None:
    """The bubble and dew points of each state's pressure, and how far outside them it lies."""
    for side, (edge, distance, sign, phase, on_the_line) in _SIDES.items():
        states[edge] = np.where(
            states["phase"] == on_the_line, states["t"], substance.saturated(side, "p", states["p"])["t"]
        )
        is_outside = np.isin(states["phase"], (phase, on_the_line))
        states[distance] = np.where(is_outside, np.maximum(sign * (states["t"] - states[edge]), 0), np.nan)


def printed_by_saturation(table: Table, keys: list[str], place: int) -> Table:
    """In print, of these keys, the superheat or subcooling comes at this place. What tells nothing is left out."""
    values = {each.key: each.numbers for each in table.columns if each.numbers is not None}
    nothing = {key: values["t"] if key.startswith("t_") else 0.0 for key in FROM_SATURATION}
    empty = {key for key, same in nothing.items() if not (np.abs(values[key] - same) > _SAME_TEMPERATURE).any()}
    first = ["superheat", "subcooling", "t_bubble", "t_dew"]
    others = [key for key in keys if key not in first]
    order = [*others[:place], *first, *others[place:]] if place else [*first[:2], *others[:2], *first[2:], *others[2:]]
    printed = table.only([key for key in order if key not in empty])
    return replace(table, print_form=partial(replace, printed))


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
