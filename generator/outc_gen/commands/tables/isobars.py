"""The superheat table: for each pressure the saturated vapour, then the warmer states."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from outc_gen.basics.arrays import Array, Indices, Mask, as_array
from outc_gen.basics.errors import RequestError
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.round_numbers import round_pressures
from outc_gen.basics.text import Amount, AnyText, Text, joined, pressure, temperature
from outc_gen.basics.units import PRESSURE, STANDARD_ATMOSPHERE, TEMPERATURE, TEMPERATURE_DIFFERENCE, ZERO_CELSIUS
from outc_gen.commands.shared.columns import lacking, nothing_given, state_flags
from outc_gen.commands.shared.pivot import pivoted
from outc_gen.commands.shared.provenance import provenance_of
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.commands.tables.job import RowsJob
from outc_gen.commands.tables.rows import requested_values
from outc_gen.document import Column, Table
from outc_gen.properties.flash import saturation_limits
from outc_gen.properties.states import Phase, Side, States
from outc_gen.properties.substance import Substance
from outc_gen.readers.account import listed

_USUAL_KEYS = ("p", "t", "superheat", "v", "h", "s")
PLACE_KEYS = ("p", "t", "superheat")
_USUAL_PRESSURES = 12
_USUAL_TEMPERATURES = 36
_WARMEST_CONDENSER = ZERO_CELSIUS + 65
# A temperature this close to the dew point is the saturated row itself.
_SAME_TEMPERATURE = 1e-6


def superheat_table(job: RowsJob, kind: str, substance: Substance, budget: RowBudget) -> Table:
    asked = job.chosen_keys(kind) or _USUAL_KEYS
    keys = [key for key in asked if key in PLACE_KEYS or key in substance.quantities()]
    if not substance.quantities() or (len(keys) < len(asked) and set(keys) <= set(PLACE_KEYS)):
        raise nothing_given(substance, (key for key in asked if key not in PLACE_KEYS))
    p = _pressures(job, substance)
    dew = substance.saturated(Side.VAPOUR, "p", p, keys)
    side = _side_values(job, substance, dew["t"])
    budget.reserve(len(p) * (len(side) + 1))
    # Line 0 of each pressure is its saturated row.
    group_of, line_of = np.divmod(np.arange(len(p) * (len(side) + 1)), len(side) + 1)
    t = np.append(np.nan, side)[line_of] + (dew["t"][group_of] if job.superheat else 0)
    warmer = np.isfinite(t) & ~(t <= dew["t"][group_of] + _SAME_TEMPERATURE)
    states = States(len(t))
    states.put(warmer, substance.states(keys, p=p[group_of[warmer]], t=t[warmer]))
    states.put(np.flatnonzero(line_of == 0)[dew.exists], dew.take(dew.exists))
    kept = states.exists & ~np.isin(states["phase"], (Phase.SUBCOOLED, Phase.WET, Phase.SATURATED_LIQUID))
    notices = [*_left_out(job, p, group_of, kept, states), *lacking(substance, set(asked) - set(keys))]
    notices += [] if job.superheat else _all_liquid(side, p, dew["t"], group_of, kept & warmer)
    if not kept.any():
        raise RequestError(_nothing_in_range(substance, p, states))
    states, group_of, line_of = states.take(kept), group_of[kept], line_of[kept]
    states["superheat"] = states["t"] - dew["t"][group_of]
    _explain_rows(states, substance)
    typed = {"p": True, "t": job.superheat is None and line_of > 0, "superheat": job.superheat is not None}
    table = Table(
        name=kind,
        caption=Text("{fluid}: superheated vapour", fluid=substance.fluid.title),
        columns=tuple(Column(QUANTITIES[key], states[key], given=typed.get(key, False)) for key in keys),
        provenance=provenance_of(substance, job.unit_system, keys),
        flags=state_flags(states, keys),
        notes=(Text("Saturation and superheat refer to the dew point"),) if substance.model.has_glide else (),
        notices=tuple(notices),
        note_column=job.has_note_column(kind),
    )
    if set(keys) <= set(PLACE_KEYS):
        return table
    return replace(table, print_form=partial(_print_form, table, job, side, line_of, p, dew["t"], group_of))


def _pressures(job: RowsJob, substance: Substance) -> Array:
    unit = job.unit_system[PRESSURE]
    if job.pressures is not None:
        p = unit.to_si(job.pressures.values())
        return p[np.sort(np.unique(p, return_index=True)[1])]
    low, high = _usual_pressures(substance)
    if job.stepped == "p" and job.has_range:
        return requested_values(job, low, high, _USUAL_PRESSURES)
    if job.superheat is None and (job.to is not None or job.complete_range()):
        # Each pressure should have some of the range above its dew point.
        warmest = requested_values(job, substance.model.coldest.t, substance.model.warmest.t).max()
        high = float(np.fmin(high, 0.99 * substance.saturated(Side.VAPOUR, "t", warmest)["p"][0]))
        low = max(min(low, high / 10), min(substance.model.pressure_limits[Side.VAPOUR][0], high / 2))
    return round_pressures(low, high, unit, _USUAL_PRESSURES)


def _usual_pressures(substance: Substance) -> tuple[float, float]:
    """A refrigerant's span from evaporator to condenser; for a fluid that boils warm, most of its saturation line."""
    lowest, highest = saturation_limits(substance.model, "p", (Side.VAPOUR,))
    at_zero, at_condenser = substance.saturated(Side.VAPOUR, "t", [ZERO_CELSIUS, _WARMEST_CONDENSER])["p"].tolist()
    high = min(highest, 0.85 * substance.model.critical.p)
    if at_zero < STANDARD_ATMOSPHERE or substance.model.coldest.t > ZERO_CELSIUS:
        return max(lowest, min(0.1e5, high / 20)), high
    return max(lowest, min(0.5e5, high / 20)), float(np.fmin(high, at_condenser))


def _side_values(job: RowsJob, substance: Substance, t_dew: Array) -> Array:
    """Degrees of superheat, or temperatures."""
    if job.superheat is not None:
        steps = job.unit_system[TEMPERATURE_DIFFERENCE].to_si(job.superheat.values())
        return np.unique(steps[steps > _SAME_TEMPERATURE])
    model = substance.model
    known = t_dew[np.isfinite(t_dew)] if np.isfinite(t_dew).any() else as_array([model.coldest.t, model.critical.t])
    top = max(min(known.max() + 0.35 * model.critical.t, 0.97 * model.t_max), known.max())
    of_temperatures = job if job.stepped == "t" else job.without_range()
    return requested_values(of_temperatures, known.min(), top, _USUAL_TEMPERATURES)


def _explain_rows(states: States, substance: Substance) -> None:
    no_dew_point = np.isnan(states["superheat"])
    high = states["p"] > substance.model.pressure_limits[Side.VAPOUR][0]
    states.flag(states["phase"] == Phase.COMPRESSED, Text("liquid above the critical pressure"))
    for rows, text in (
        (high, Text("no saturation at so high a pressure")),
        (~high, Text("no saturation at so low a pressure")),
    ):
        states.flag(no_dew_point & rows, text, keys=("superheat",))


def _left_out(job: RowsJob, p: Array, group_of: Indices, kept: Mask, states: States) -> Iterator[AnyText]:
    if len(empty := np.setdiff1d(np.arange(len(p)), group_of[kept])):
        shown = [pressure(each) for each in p[empty[:5]]]
        yield Text(
            "The superheat table has no state at {pressures}",
            pressures=joined([*shown, "…"] if len(empty) > 5 else shown),
        )
    for reason in dict.fromkeys(flag.text for flag in states.refusals):
        yield Text("The superheat table leaves out some states: {reason}", reason=reason)
    if job.superheat is not None and job.stepped == "t" and job.has_range and job.kinds == ("superheat",):
        yield Text("The temperatures come from --superheat, so --from, --to and --step are not used")
    if job.pressures is not None and job.stepped == "p" and job.has_range and job.kinds == ("superheat",):
        yield Text("The pressures come from --pressures, so --from, --to and --step are not used")


def _all_liquid(side: Array, p: Array, t_dew: Array, group_of: Indices, superheated: Mask) -> Iterator[AnyText]:
    """For the pressures that are left with their saturated row alone."""
    bare = np.setdiff1d(np.flatnonzero(np.isfinite(t_dew)), group_of[superheated])
    if len(side) and len(bare := bare[t_dew[bare] > side.max() + _SAME_TEMPERATURE]):
        yield Text(
            "At {pressures}, every temperature of the range is below saturation, so there is only the saturated row",
            pressures=listed(map(pressure, p[bare])),
        )


def _nothing_in_range(substance: Substance, p: Array, states: States) -> AnyText:
    low, high = substance.model.pressure_limits[Side.VAPOUR]
    return Text(
        "{fluid} has no vapour in this range at {asked}{reason}. Use pressures from {low} to {high}, or warmer "
        "temperatures than {coldest}.",
        fluid=substance.fluid.name,
        asked=joined(dict.fromkeys([pressure(p[0]), pressure(p[-1])]), " to "),
        reason=joined(["", *(flag.text for flag in states.refusals[:1])], ": "),
        low=pressure(low),
        high=pressure(high),
        coldest=temperature(substance.model.coldest.t),
    )


def _print_form(
    table: Table, job: RowsJob, side: Array, line_of: Indices, p: Array, t_dew: Array, group_of: Indices
) -> Table:
    lines, line_of = np.unique(line_of, return_inverse=True)
    key, others = ("superheat", ("p", "superheat")) if job.superheat else ("t", PLACE_KEYS)
    captions: dict[int, AnyText] = {0: Text("Sat.")} if lines[0] == 0 else {}
    quantity = replace(QUANTITIES["t"], label=Text("Temp.")) if key == "t" else QUANTITIES[key]
    stub = Column(quantity, np.append(np.nan, side)[lines], given=True, captions=captions)
    headings = [_heading(*pair) for pair in zip(p.tolist(), t_dew.tolist(), strict=True)]
    return pivoted(
        table, [stub], line_of, headings, group_of, [each.key for each in table.columns if each.key not in others]
    )


def _heading(p: float, t_dew: float) -> AnyText:
    if np.isnan(t_dew):
        return Text("{p}\n(no saturation)", p=pressure(p, 7))
    return Text("{p}\n(saturated at {t})", p=pressure(p, 7), t=Amount(t_dew, TEMPERATURE, decimals=2, padded=True))
