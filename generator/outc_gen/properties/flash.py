"""States from the pairs that a model takes directly: (t, x), (p, x) and (p, t). On the model's own datum."""

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.basics.text import AnyText, Text, pressure, temperature
from outc_gen.properties.model import LIMIT_TOLERANCE, NO_EXTRAS, Keys, Limit, Model
from outc_gen.properties.states import Phase, Side, States

# Searches go this far past the model's highest stated temperature; the model flags or refuses what they find.
SEARCH_CEILING = 1.5
# A state this close to saturation, in a residual of order one, lies on the line.
ON_THE_LINE = 1e-9


def limit_text(limit: Limit, p: float | None = None) -> AnyText:
    """An end of the saturation line in words, with its temperature or, if given, the pressure `p` (Pa)."""
    return Text("{limit} ({value})", limit=limit.name, value=temperature(limit.t) if p is None else pressure(p))


def saturation_limits(model: Model, given: str, sides: tuple[Side, ...] = (*Side,)) -> tuple[float, float]:
    """The lowest and highest "t" (K) or "p" (Pa) at which all these sides of the dome exist."""
    if given == "t":
        return model.coldest.t, model.warmest.t
    lows, highs = zip(*(model.pressure_limits[side] for side in sides), strict=True)
    return max(lows), min(highs)


def _within_limits(
    model: Model, states: States, given: str, value: Array, sides: tuple[Side, ...]
) -> tuple[Mask, Array]:
    """Refuse the rows that have no saturation state. The others come back with a value at a limit set exactly on it."""
    low, high = saturation_limits(model, given, sides)
    below, above = value < low * (1 - LIMIT_TOLERANCE), value > high * (1 + LIMIT_TOLERANCE)
    by_t = given == "t"
    states.refuse(below, Text("no saturation below {limit}", limit=limit_text(model.coldest, None if by_t else low)))
    states.refuse(above, Text("no saturation above {limit}", limit=limit_text(model.warmest, None if by_t else high)))
    inside = ~(below | above | np.isnan(value))
    return inside, np.where(value >= high * (1 - LIMIT_TOLERANCE), high, np.maximum(value, low))[inside]


def saturated(model: Model, side: Side, given: str, value: Array, extras: Keys = NO_EXTRAS) -> States:
    """One side of the dome, at values of the given "t" (K) or "p" (Pa). Rows past its ends are refused."""
    distinct, back = np.unique(value, return_inverse=True)
    states = States(len(distinct))
    inside, at = _within_limits(model, states, given, distinct, (side,))
    if inside.any():
        t = at
        if given == "p":
            t = np.full(len(at), model.warmest.t)
            under = at < model.pressure_limits[side][1]
            t[under] = np.clip(model.saturation_temperature(side, at[under]), model.coldest.t, model.warmest.t)
        solved = np.isfinite(t)
        part = model.saturated(side, t[solved], extras)
        critical = t[solved] == model.critical.t
        part[given] = np.where(part.exists, at[solved], np.nan)
        part["x"] = np.where(critical, np.nan, side)
        phase = Phase.SATURATED_LIQUID if side is Side.LIQUID else Phase.SATURATED_VAPOUR
        part["phase"] = np.where(critical, Phase.CRITICAL, phase)
        part.flag(critical, Text("critical point"))
        states.put(np.flatnonzero(inside)[solved], part)
    return states.take(back)


def at_quality(model: Model, x: Array, given: str, value: Array, extras: Keys = NO_EXTRAS) -> States:
    """States of vapour mass fraction `x`, from 0 to 1, at values of the given "t" (K) or "p" (Pa)."""
    states = States(len(x))
    states.refuse((x < 0) | (x > 1), Text("the quality x must lie between 0 and 1"))
    critical = np.abs(value / getattr(model.critical, given) - 1) <= LIMIT_TOLERANCE
    for side, rows in ((Side.LIQUID, (x == 0) | (critical & (x > 0) & (x < 1))), (Side.VAPOUR, x == 1)):
        if rows.any():
            states.put(rows, saturated(model, side, given, value[rows], extras))
    inside, at = _within_limits(model, states, given, np.where((x > 0) & (x < 1) & ~critical, value, np.nan), (*Side,))
    if inside.any():
        wet = model.wet(x[inside], given, at)
        wet[given] = np.where(wet.exists, at, np.nan)
        wet["x"], wet["phase"] = x[inside], Phase.WET
        states.put(inside, wet)
    return states


def single_phase(model: Model, side: Side, p: Array, t: Array, extras: Keys = NO_EXTRAS) -> States:
    """States at `p` (Pa) and `t` (K), each with its phase, for rows known to lie on that side of the dome."""
    states = model.single_phase(side, p, t, extras)
    dense, hot = p > model.critical.p, t > model.critical.t
    usual = Phase.SUBCOOLED if side is Side.LIQUID else Phase.SUPERHEATED
    states["phase"] = np.select([dense & hot, dense], [Phase.SUPERCRITICAL, Phase.COMPRESSED], usual).astype(float)
    return states


def at_pressure_and_temperature(model: Model, p: Array, t: Array, extras: Keys = NO_EXTRAS) -> States:
    """States at `p` (Pa) and `t` (K), in whichever phase is stable there.

    Inside a blend's glide they are wet. On a pure fluid's saturation line they are refused, as x is then open.
    """
    states = States(len(p))
    states.refuse(p <= 0, Text("the absolute pressure must be above zero"))
    too_cold = t < model.coldest.t * (1 - LIMIT_TOLERANCE)
    states.refuse(too_cold, Text("colder than {limit}", limit=limit_text(model.coldest)))
    possible = (p > 0) & np.isfinite(t) & ~too_cold
    # Past the dome's temperatures or pressures the side is plain, which saves a blend's costly saturation states.
    lowest, highest = model.pressure_limits[Side.VAPOUR][0], model.pressure_limits[Side.LIQUID][1]
    vapour = possible & ((t > model.warmest.t * (1 + LIMIT_TOLERANCE)) | (p < lowest * (1 - ON_THE_LINE)))
    liquid = possible & ~vapour & (p > highest * (1 + ON_THE_LINE))
    p_dew = p_bubble = saturated(model, Side.VAPOUR, "t", np.where(possible & ~vapour & ~liquid, t, np.nan))["p"]
    vapour |= p < p_dew * (1 - ON_THE_LINE)
    if model.has_glide:
        p_bubble = saturated(model, Side.LIQUID, "t", np.where(possible & ~vapour & ~liquid, t, np.nan))["p"]
    liquid |= ~vapour & (p > p_bubble * (1 + ON_THE_LINE))
    for side, rows in ((Side.LIQUID, liquid), (Side.VAPOUR, vapour)):
        if rows.any():
            states.put(rows, single_phase(model, side, p[rows], t[rows], extras))
    between = possible & ~liquid & ~vapour & np.isfinite(p_bubble + p_dew)
    spread = between & (p_bubble > p_dew * (1 + 4 * ON_THE_LINE))
    states.refuse(between & ~spread, Text("on the saturation line, where p and t do not fix the state: give x as well"))
    if spread.any():
        x = np.select([p >= p_bubble * (1 - ON_THE_LINE), p <= p_dew * (1 + ON_THE_LINE)], [0.0, 1.0], np.nan)
        wet = spread & np.isnan(x)
        x[wet] = model.quality(p[wet], t[wet])
        states.put(spread, at_quality(model, x[spread], "t", t[spread], extras))
    return states


def outside_the_model(model: Model) -> AnyText:
    """The reason to give when a search finds no state."""
    if not model.single_phase_quantities:
        return Text(
            "the model has only saturated and wet states, from {low} to {high}",
            low=temperature(model.coldest.t),
            high=temperature(model.warmest.t),
        )
    return Text("no such state in the range of the model, which starts at {limit}", limit=limit_text(model.coldest))
