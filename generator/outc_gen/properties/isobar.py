"""States from the pressure and one of h, u, s and v, all of which rise along an isobar. On the model's own datum.

The value is set against those of the dew point and the bubble point. That says whether to solve for the quality or
for the temperature, and between which ends.
"""

import numpy as np

from outc_gen.basics.arrays import Array, Indices, Mask
from outc_gen.basics.text import Text, temperature
from outc_gen.properties import flash
from outc_gen.properties.model import NO_EXTRAS, Keys, Model
from outc_gen.properties.roots import COARSE, FINE, LARGEST_RESIDUAL, Tolerance, bracketed_root, first_root
from outc_gen.properties.states import Side, States

_TYPICAL_SIZE = {"h": 1e5, "u": 1e5, "s": 1e3}


def mismatch(key: str, states: States, wanted: Array) -> Array:
    """How far the states' `key` is above `wanted`, as a residual of order one.

    With an arbitrary zero, it is the difference over 100 kJ/kg or 1 kJ/(kg K); else ln(found / wanted).
    """
    found = (
        1 / states["rho"] if key == "v" else states["h"] - states["p"] / states["rho"] if key == "u" else states[key]
    )
    return (found - wanted) / _TYPICAL_SIZE[key] if key in _TYPICAL_SIZE else np.log(found / wanted)


def on_isobar(
    model: Model, p: Array, key: str, value: Array, extras: Keys = NO_EXTRAS, chart_ceiling: float | None = None
) -> tuple[States, Mask]:
    """The states at `p` (Pa) whose "h", "u", "s" or "v" is `value` (SI), and the rows too cold or hot to search.

    With `chart_ceiling` (K) the states are for a chart: the search ends at that temperature, is `COARSE`, and does not
    look behind a gap in the model, but passes on the model's reason for it.
    """
    states, beyond, for_chart = States(len(p)), np.zeros(len(p), dtype=bool), chart_ceiling is not None
    states.refuse(p <= 0, Text("the absolute pressure must be above zero"))
    if key != "v" and key.replace("u", "h") not in model.saturation_quantities[Side.VAPOUR]:
        states.refuse(p > 0, Text("the model does not give {quantity}", quantity=key))
        return states, beyond
    tolerance, on_the_line = (COARSE, LARGEST_RESIDUAL) if for_chart else (FINE, flash.ON_THE_LINE)
    dew = flash.saturated(model, Side.VAPOUR, "p", p)
    at_dew = mismatch(key, dew, value)
    vapour = at_dew < -on_the_line
    bubble = flash.saturated(model, Side.LIQUID, "p", np.where(vapour, np.nan, p))
    at_bubble = mismatch(key, bubble, value)
    liquid, wet = at_bubble > on_the_line, (at_bubble < -on_the_line) & (at_dew > on_the_line)
    x = np.select([np.abs(at_bubble) <= on_the_line, np.abs(at_dew) <= on_the_line], [0.0, 1.0], np.nan)
    x[wet] = _quality(model, p[wet], key, value[wet], np.array([at_bubble, at_dew])[:, wet], tolerance)
    if (in_dome := np.isfinite(x)).any():
        states.put(in_dome, flash.at_quality(model, x[in_dome], "p", p[in_dome], extras))
    no_dome = (p > 0) & np.isfinite(value) & ~(liquid | vapour | wet | in_dome)
    coldest = start = np.full(len(p), model.coldest.t)
    ceiling = np.full(len(p), flash.SEARCH_CEILING * model.t_max if chart_ceiling is None else chart_ceiling)
    over = p > model.pressure_limits[Side.VAPOUR][1]
    # Under the dome lies only vapour; over it, the model is surest of its states just past the critical point.
    surest = np.where(over, model.critical.t * 1.005, coldest)
    if for_chart:
        # A blend's lowest pressures have no bubble point, and its highest no dew point. No wet states are drawn there.
        beyond = (at_dew > on_the_line) & (p < model.pressure_limits[Side.LIQUID][0]) & ~bubble.exists
        start = np.where(over & bubble.exists, model.warmest.t * (1 + 1e-6), coldest)
    for side, rows, edge, t_ends, t_sound in (
        (Side.LIQUID, liquid, bubble, (coldest, bubble["t"]), bubble["t"]),
        (Side.VAPOUR, vapour, dew, (dew["t"], np.fmax(ceiling, dew["t"])), dew["t"]),
        (None, no_dome & ~beyond, dew, (start, np.fmax(ceiling, start)), surest),
    ):
        if not rows.any():
            continue
        t, ends = np.full(len(p), np.nan), np.array(t_ends)
        if side is not None and key in ("h", "s"):
            t[rows] = model.temperature_at(side, key, value[rows], edge.take(rows))
            # The shortcut knows neither a chart's temperatures nor what the model refuses.
            t[((t < coldest) | (t > ceiling)) & for_chart] = np.nan
        if (rest := rows & np.isnan(t)).any():
            bracket = np.array([*ends, t_sound])[:, rest]
            t[rest], beyond[rest] = _temperature(model, side, p[rest], key, value[rest], bracket, tolerance)
        if (found := np.isfinite(t)).any():
            states.put(found, _state_at(model, side, p[found], t[found], extras))
    missed = ~(np.abs(mismatch(key, states, value)) <= LARGEST_RESIDUAL)
    states.refuse(missed & ~beyond & for_chart, Text("the model finds no state here"))
    if model.single_phase_quantities and not for_chart:
        too_hot = Text("hotter than the model can give: its range ends at {t}", t=temperature(model.t_max, 1))
        states.refuse(missed & (vapour | _is_past_the_critical_point(model, p, key, value, missed & no_dome)), too_hot)
    states.refuse(missed, flash.outside_the_model(model))
    return states, beyond


def _is_past_the_critical_point(model: Model, p: Array, key: str, value: Array, rows: Mask) -> Mask:
    """Whether these rows, whose isobars miss the dome, lie on its warm side."""
    t = np.where(rows, model.critical.t * 1.005, np.nan)
    return mismatch(key, flash.at_pressure_and_temperature(model, p, t), value) < 0 if rows.any() else rows


def _state_at(model: Model, side: Side | None, p: Array, t: Array, extras: Keys = NO_EXTRAS) -> States:
    if side is None:
        return flash.at_pressure_and_temperature(model, p, t, extras)
    return flash.single_phase(model, side, p, t, extras)


def _quality(model: Model, p: Array, key: str, value: Array, at_edges: Array, tolerance: Tolerance) -> Array:
    """By the lever rule, which is only the first step where the phases change their composition on the way."""

    def linear(miss: Array) -> Array:
        return np.expm1(miss) if key == "v" else miss

    def residual(x: Array, rows: Indices) -> Array:
        return linear(mismatch(key, flash.at_quality(model, x, "p", p[rows]), value[rows]))

    at_bubble, at_dew = at_ends = linear(at_edges)
    if not model.has_glide:
        return np.asarray(at_bubble / (at_bubble - at_dew))
    x, solved = bracketed_root(residual, np.array([np.zeros(len(p)), np.ones(len(p))]), at_ends, tolerance)
    return x if tolerance is COARSE else np.where(solved, x, np.nan)


def _temperature(
    model: Model, side: Side | None, p: Array, key: str, value: Array, bracket: Array, tolerance: Tolerance
) -> tuple[Array, Mask]:
    """The temperatures, and which rows lie past the ends. `bracket` holds the lowest, highest and soundest t."""

    def residual(log_t: Array, rows: Indices) -> Array:
        t = np.clip(np.exp(log_t), *bracket[:2, rows])
        return mismatch(key, _state_at(model, side, p[rows], t), value[rows])

    ends, sound = np.log(bracket[:2]), np.log(bracket[2])
    at_ends = residual(ends.ravel(), np.tile(np.arange(len(p)), 2)).reshape(ends.shape)
    beyond = (at_ends[0] > 0) | (at_ends[1] < 0)
    # A residual of zero at an end keeps a row out of the search.
    log_t, solved = bracketed_root(residual, ends, np.where(beyond, 0, at_ends), tolerance, sound)
    log_t[beyond] = np.nan
    if tolerance is FINE:
        # The root may lie behind a gap, or short of a turn in an equation that is taken past its range.
        solved &= ~beyond
        start, stop = ends[::-1] if side is Side.LIQUID else ends
        log_t = np.where(solved, log_t, first_root(residual, np.where(solved, np.nan, start), stop, (24,)))
    return np.clip(np.exp(log_t), *bracket[:2]), beyond
