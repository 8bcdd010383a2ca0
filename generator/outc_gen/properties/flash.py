"""States from the pairs that always fix one: (t, x), (p, x), (p, t), (p, h) and (p, s). On the model's own datum."""

import numpy as np

from outc_gen.basics.arrays import Array, Indices, Mask
from outc_gen.basics.text import AnyText, Text, pressure, temperature
from outc_gen.properties.model import LIMIT_TOLERANCE, NO_EXTRAS, Keys, Limit, Model
from outc_gen.properties.roots import only_root
from outc_gen.properties.states import Phase, Side, States

# Searches go this far past the model's highest stated temperature; the model flags or refuses what they find.
SEARCH_CEILING = 1.5
_TYPICAL_SIZE = {"h": 1e5, "s": 1e3}
_ON_THE_LINE = 1e-9


def mismatch(key: str, found: Array, wanted: Array) -> Array:
    """A residual of order one."""
    return (found - wanted) / _TYPICAL_SIZE[key] if key in _TYPICAL_SIZE else np.log(found / wanted)


def limit_text(limit: Limit, p: float | None = None) -> AnyText:
    return Text("{limit} ({value})", limit=limit.name, value=temperature(limit.t) if p is None else pressure(p))


def saturation_limits(model: Model, given: str, sides: tuple[Side, ...] = (*Side,)) -> tuple[float, float]:
    """The lowest and highest "t" or "p" at which all these sides exist."""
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
    """One side of the dome, at a given "t" or "p"."""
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
        part["phase"] = np.where(critical, Phase.CRITICAL, (Phase.SATURATED_LIQUID, Phase.SATURATED_VAPOUR)[side])
        part.flag(critical, Text("critical point"))
        states.put(np.flatnonzero(inside)[solved], part)
    return states.take(back)


def at_quality(model: Model, x: Array, given: str, value: Array, extras: Keys = NO_EXTRAS) -> States:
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
    """For rows already known to lie on that side of the dome."""
    states = model.single_phase(side, p, t, extras)
    dense, hot = p > model.critical.p, t > model.critical.t
    usual = Phase.SUBCOOLED if side is Side.LIQUID else Phase.SUPERHEATED
    states["phase"] = np.select([dense & hot, dense], [Phase.SUPERCRITICAL, Phase.COMPRESSED], usual).astype(float)
    return states


def at_pressure_and_temperature(model: Model, p: Array, t: Array, extras: Keys = NO_EXTRAS) -> States:
    states = States(len(p))
    states.refuse(p <= 0, Text("the absolute pressure must be above zero"))
    too_cold = t < model.coldest.t * (1 - LIMIT_TOLERANCE)
    states.refuse(too_cold, Text("colder than {limit}", limit=limit_text(model.coldest)))
    possible = (p > 0) & np.isfinite(t) & ~too_cold
    p_dew = saturated(model, Side.VAPOUR, "t", np.where(possible, t, np.nan))["p"]
    vapour = possible & ((t > model.warmest.t * (1 + LIMIT_TOLERANCE)) | (p < p_dew * (1 - _ON_THE_LINE)))
    p_bubble = p_dew
    if model.has_glide:
        p_bubble = saturated(model, Side.LIQUID, "t", np.where(possible & ~vapour, t, np.nan))["p"]
    liquid = possible & ~vapour & (p > p_bubble * (1 + _ON_THE_LINE))
    for side, rows in ((Side.LIQUID, liquid), (Side.VAPOUR, vapour)):
        if rows.any():
            states.put(rows, single_phase(model, side, p[rows], t[rows], extras))
    between = possible & ~liquid & ~vapour & np.isfinite(p_bubble + p_dew)
    spread = between & (p_bubble > p_dew * (1 + 4 * _ON_THE_LINE))
    states.refuse(between & ~spread, Text("on the saturation line, where p and t do not fix the state: give x as well"))
    if spread.any():
        x = np.select([p >= p_bubble * (1 - _ON_THE_LINE), p <= p_dew * (1 + _ON_THE_LINE)], [0.0, 1.0], np.nan)
        wet = spread & np.isnan(x)
        x[wet] = model.quality(p[wet], t[wet])
        states.put(spread, at_quality(model, x[spread], "t", t[spread], extras))
    return states


def on_isobar(model: Model, p: Array, key: str, value: Array, extras: Keys = NO_EXTRAS) -> States:
    """From p and "h" or "s", both of which rise with temperature all along an isobar."""
    states = States(len(p))
    states.refuse(p <= 0, Text("the absolute pressure must be above zero"))
    if key not in model.saturation_quantities[Side.VAPOUR]:
        states.refuse(p > 0, Text("the model does not give {quantity}", quantity=key))
        return states
    dew = saturated(model, Side.VAPOUR, "p", p)
    past_dew = mismatch(key, value, dew[key])
    bubble = saturated(model, Side.LIQUID, "p", np.where(past_dew > _ON_THE_LINE, np.nan, p))
    past_bubble = mismatch(key, value, bubble[key])
    branches = (
        (Side.LIQUID, past_bubble < -_ON_THE_LINE, bubble, model.coldest.t),
        (Side.VAPOUR, past_dew > _ON_THE_LINE, dew, SEARCH_CEILING * model.t_max),
    )
    for side, rows, start, t_end in branches:
        if rows.any():
            t = _branch_temperature(model, side, key, value[rows], start.take(rows), t_end)
            solved = np.flatnonzero(rows)[np.isfinite(t)]
            states.put(solved, single_phase(model, side, p[solved], t[np.isfinite(t)], extras))
    x = np.select([np.abs(past_bubble) <= _ON_THE_LINE, np.abs(past_dew) <= _ON_THE_LINE], [0.0, 1.0], np.nan)
    wet = (past_bubble > _ON_THE_LINE) & (past_dew < -_ON_THE_LINE)
    x[wet] = _wet_quality(model, p[wet], key, value[wet], (past_bubble / np.where(wet, past_bubble - past_dew, 1))[wet])
    if (in_dome := np.isfinite(x)).any():
        states.put(in_dome, at_quality(model, x[in_dome], "p", p[in_dome], extras))
    no_dome = (p > 0) & np.isfinite(value) & ~(branches[0][1] | branches[1][1] | wet | in_dome)
    if no_dome.any():
        t = _any_temperature(model, p[no_dome], key, value[no_dome])
        states.put(no_dome, at_pressure_and_temperature(model, p[no_dome], t, extras))
    states.refuse(~states.exists, outside_the_model(model))
    return states


def outside_the_model(model: Model) -> AnyText:
    if not model.single_phase_quantities:
        return Text(
            "the model has only saturated and wet states, from {low} to {high}",
            low=temperature(model.coldest.t),
            high=temperature(model.warmest.t),
        )
    return Text("no such state in the range of the model, which starts at {limit}", limit=limit_text(model.coldest))


def _branch_temperature(model: Model, side: Side, key: str, value: Array, start: States, t_end: float) -> Array:
    def residual(t: Array, rows: Indices) -> Array:
        return mismatch(key, model.single_phase(side, start["p"][rows], t)[key], value[rows])

    t = model.temperature_at(side, key, value, start)
    unsolved = np.isnan(t)
    searched = only_root(residual, np.where(unsolved, start["t"], np.nan), np.full(len(t), t_end), samples=4)
    return np.where(unsolved, searched, t)


def _wet_quality(model: Model, p: Array, key: str, value: Array, by_lever_rule: Array) -> Array:
    def residual(x: Array, rows: Indices) -> Array:
        return mismatch(key, at_quality(model, x, "p", p[rows])[key], value[rows])

    # The lever rule is exact unless the phases change their composition on the way.
    exact = np.abs(residual(by_lever_rule, np.arange(len(p)))) < _ON_THE_LINE
    return np.where(exact, by_lever_rule, only_root(residual, np.where(exact, np.nan, 0.0), np.ones(len(p))))


def _any_temperature(model: Model, p: Array, key: str, value: Array) -> Array:
    def residual(log_t: Array, rows: Indices) -> Array:
        return mismatch(key, at_pressure_and_temperature(model, p[rows], np.exp(log_t))[key], value[rows])

    low, high = (np.full(len(p), np.log(t)) for t in (model.coldest.t, SEARCH_CEILING * model.t_max))
    return np.exp(only_root(residual, low, high, samples=6))
