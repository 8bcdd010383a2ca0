"""Tables along isobars: superheated vapour from the dew point up, and compressed liquid up to the bubble point."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from outc_gen.basics.arrays import Array, Indices, Mask, as_array
from outc_gen.basics.errors import RequestError
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.round_numbers import round_pressures
from outc_gen.basics.text import Amount, AnyText, Text, joined, listed, pressure, temperature
from outc_gen.basics.units import PRESSURE, STANDARD_ATMOSPHERE, TEMPERATURE, TEMPERATURE_DIFFERENCE, ZERO_CELSIUS
from outc_gen.commands.shared.columns import lacking, nothing_given, state_flags
from outc_gen.commands.shared.pivot import pivoted
from outc_gen.commands.shared.provenance import provenance_of
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.commands.tables.job import RowsJob
from outc_gen.commands.tables.rows import requested_values, usual_span
from outc_gen.document import Column, Table
from outc_gen.properties.flash import saturation_limits
from outc_gen.properties.states import Phase, Side, States
from outc_gen.properties.substance import Substance

PLACE_KEYS = ("p", "t", "superheat")
_USUAL_PRESSURES, _USUAL_LIQUID_PRESSURES = 12, 6
_USUAL_TEMPERATURES = 36
_WARMEST_CONDENSER = ZERO_CELSIUS + 65
# A temperature this close to saturation is the saturated row itself.
_SAME_TEMPERATURE = 1e-6


@dataclass(frozen=True)
class _Region:
    """`distance` is the key of how far a state is from saturation; `beyond` the phase past the critical point."""

    side: Side
    distance: str
    usual_keys: tuple[str, ...]
    beyond: Phase
    beyond_remark: AnyText
    glide_note: AnyText

    @property
    def sign(self) -> int:
        return 1 if self.side is Side.VAPOUR else -1


_REGIONS = {
    "superheat": _Region(
        Side.VAPOUR,
        "superheat",
        ("v", "h", "s"),
        Phase.COMPRESSED,
        Text("liquid above the critical pressure"),
        Text("Saturation and superheat refer to the dew point"),
    ),
    "liquid": _Region(
        Side.LIQUID,
        "subcooling",
        ("v", "u", "h", "s"),
        Phase.SUPERCRITICAL,
        Text("above the critical temperature"),
        Text("Saturation and subcooling refer to the bubble point"),
    ),
}
_OF_THE_SIDE = {
    Side.LIQUID: (Phase.SUBCOOLED, Phase.SATURATED_LIQUID),
    Side.VAPOUR: (Phase.SUPERHEATED, Phase.SATURATED_VAPOUR),
}


def isobar_table(job: RowsJob, kind: str, substance: Substance, budget: RowBudget) -> Table:
    """Whatever `--columns` names, the rows keep their p and t."""
    region = _REGIONS[kind]
    places, is_vapour = ("p", "t", region.distance), region.side is Side.VAPOUR
    asked = job.chosen_keys(kind) or (*places, *region.usual_keys)
    keys = [key for key in asked if key in places or key in substance.quantities()]
    if not substance.quantities() or (len(keys) < len(asked) and set(keys) <= set(places)):
        raise nothing_given(substance, (key for key in asked if key not in places))
    p, by_degrees = _pressures(job, substance, region), is_vapour and job.superheat is not None
    edge = substance.saturated(region.side, "p", p, keys)
    side = _side_values(job, substance, edge["t"]) if is_vapour else _liquid_temperatures(job, substance, edge["t"])
    budget.reserve(len(p) * (len(side) + 1))
    lines = np.append(np.nan, side) if is_vapour else np.append(side, np.nan)
    group_of, line_of = np.divmod(np.arange(len(p) * len(lines)), len(lines))
    t = lines[line_of] + (edge["t"][group_of] if by_degrees else 0)
    is_apart = np.isfinite(t) & ~(region.sign * (t - edge["t"][group_of]) <= _SAME_TEMPERATURE)
    states = States(len(t))
    states.put(is_apart, substance.states(keys, p=p[group_of[is_apart]], t=t[is_apart]))
    states.put(np.flatnonzero(np.isnan(lines[line_of]))[edge.exists], edge.take(edge.exists))
    kept = states.exists & ~np.isin(states["phase"], (Phase.WET, *_OF_THE_SIDE[Side(1 - region.side)]))
    notices = [*_left_out(job, is_vapour, p, group_of, kept, states), *lacking(substance, set(asked) - set(keys))]
    notices += [] if by_degrees else _only_saturated(region, side, p, edge["t"], group_of[kept & is_apart])
    if not kept.any():
        raise RequestError(_nothing_in_range(substance, region, p, states))
    states, group_of, line_of = states.take(kept), group_of[kept], line_of[kept]
    states[region.distance] = region.sign * (states["t"] - edge["t"][group_of]) + 0.0
    _explain_rows(states, substance, region)
    typed = {"p": True, "t": not by_degrees and np.isfinite(lines[line_of]), "superheat": by_degrees}
    fluid, columns = substance.fluid.title, dict.fromkeys((*keys, "p", "t"))
    table = Table(
        name=kind,
        caption=Text("{fluid}: superheated vapour", fluid=fluid)
        if is_vapour
        else Text("{fluid}: compressed liquid", fluid=fluid),
        columns=tuple(Column(QUANTITIES[key], states[key], given=typed.get(key, False)) for key in columns),
        provenance=provenance_of(substance, job.unit_system, keys),
        flags=state_flags(states, keys),
        notes=(region.glide_note,) if substance.model.has_glide else (),
        notices=tuple(notices),
        note_column=job.has_note_column(kind),
    )
    if set(keys) <= set(places):
        return table
    stub = "superheat" if by_degrees else "t"
    body = [key for key in keys if key not in ("p", stub, region.distance)]
    return replace(table, print_form=partial(_print_form, table, stub, body, lines, line_of, p, edge["t"], group_of))


def _pressures(job: RowsJob, substance: Substance, region: _Region) -> Array:
    unit = job.unit_system[PRESSURE]
    if job.pressures is not None:
        p = unit.to_si(job.pressures.values())
        return p[np.sort(np.unique(p, return_index=True)[1])]
    low, high = _usual_pressures(substance)
    if job.stepped == "p" and job.has_range:
        return requested_values(job, low, high, _USUAL_PRESSURES)
    if region.side is Side.LIQUID:
        critical = substance.model.critical.p
        high = min(2.3 * critical, substance.model.p_max)
        return round_pressures(min(0.2 * critical, high / 10), high, unit, _USUAL_LIQUID_PRESSURES)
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


def _liquid_temperatures(job: RowsJob, substance: Substance, t_bubble: Array) -> Array:
    model, of_temperatures = substance.model, job if job.stepped == "t" else job.without_range()
    top = t_bubble.max() if np.isfinite(t_bubble).all() else model.critical.t
    t = requested_values(of_temperatures, min(usual_span(substance, "t")[0], top), top, _USUAL_TEMPERATURES)
    return np.sort(t) if of_temperatures.to is not None or of_temperatures.complete_range() else t[t <= top]


def _explain_rows(states: States, substance: Substance, region: _Region) -> None:
    is_unsaturated = np.isnan(states[region.distance])
    high = states["p"] > substance.model.pressure_limits[region.side][0]
    states.flag(states["phase"] == region.beyond, region.beyond_remark)
    for rows, text in (
        (high, Text("no saturation at so high a pressure")),
        (~high, Text("no saturation at so low a pressure")),
    ):
        states.flag(is_unsaturated & rows, text, keys=(region.distance,))


def _left_out(
    job: RowsJob, is_vapour: bool, p: Array, group_of: Indices, kept: Mask, states: States
) -> Iterator[AnyText]:
    if len(empty := np.setdiff1d(np.arange(len(p)), group_of[kept])):
        first = [pressure(each) for each in p[empty[:5]]]
        shown = joined([*first, "…"] if len(empty) > 5 else first)
        yield (
            Text("The superheat table has no state at {pressures}", pressures=shown)
            if is_vapour
            else Text("The liquid table has no state at {pressures}", pressures=shown)
        )
    for reason in dict.fromkeys(flag.text for flag in states.refusals):
        yield (
            Text("The superheat table leaves out some states: {reason}", reason=reason)
            if is_vapour
            else Text("The liquid table leaves out some states: {reason}", reason=reason)
        )
    unused = "--at is" if job.at else "--from, --to and --step are"
    if job.superheat is not None and job.stepped == "t" and job.has_range and job.kinds == ("superheat",):
        yield Text("The temperatures come from --superheat, so {range} not used", range=unused)
    if job.pressures is not None and job.stepped == "p" and job.has_range and set(job.kinds) <= _REGIONS.keys():
        yield Text("The pressures come from --pressures, so {range} not used", range=unused)


def _only_saturated(region: _Region, side: Array, p: Array, t_edge: Array, others: Indices) -> Iterator[AnyText]:
    """For the pressures that are left with their saturated row alone, which `others` have not."""
    bare = np.setdiff1d(np.flatnonzero(np.isfinite(t_edge)), others)
    if len(side) and len(bare := bare[region.sign * t_edge[bare] > (region.sign * side).max() + _SAME_TEMPERATURE]):
        shown = listed(map(pressure, p[bare]))
        yield (
            Text(
                "At {pressures}, every temperature of the range is below saturation, so there is only the "
                "saturated row",
                pressures=shown,
            )
            if region.side is Side.VAPOUR
            else Text(
                "At {pressures}, every temperature of the range is above saturation, so there is only the "
                "saturated row",
                pressures=shown,
            )
        )


def _nothing_in_range(substance: Substance, region: _Region, p: Array, states: States) -> AnyText:
    low, high = substance.model.pressure_limits[region.side]
    return Text(
        "{fluid} has no {phase} in this range at {asked}{reason}. Use pressures from {low} to {high}, or warmer "
        "temperatures than {coldest}.",
        fluid=substance.fluid.name,
        phase=region.side.name.lower(),
        asked=joined(dict.fromkeys([pressure(p[0]), pressure(p[-1])]), " to "),
        reason=joined(["", *(flag.text for flag in states.refusals[:1])], ": "),
        low=pressure(low),
        high=pressure(high),
        coldest=temperature(substance.model.coldest.t),
    )


def _print_form(
    table: Table, key: str, body: list[str], lines: Array, line_of: Indices, p: Array, t_edge: Array, group_of: Indices
) -> Table:
    """`lines` has the values of `key` down the side, with NaN for the saturated row."""
    used, line_of = np.unique(line_of, return_inverse=True)
    captions: dict[int, AnyText] = dict.fromkeys(np.flatnonzero(np.isnan(lines[used])).tolist(), Text("Sat."))
    quantity = replace(QUANTITIES["t"], label=Text("Temp.")) if key == "t" else QUANTITIES[key]
    stub = Column(quantity, lines[used], given=True, captions=captions)
    headings = [_heading(*pair) for pair in zip(p.tolist(), t_edge.tolist(), strict=True)]
    return pivoted(table, [stub], line_of, headings, group_of, body)


def _heading(p: float, t_dew: float) -> AnyText:
    if np.isnan(t_dew):
        return Text("{p}\n(no saturation)", p=pressure(p, 7))
    return Text("{p}\n(saturated at {t})", p=pressure(p, 7), t=Amount(t_dew, TEMPERATURE, decimals=2, padded=True))
