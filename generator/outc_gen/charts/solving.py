"""States from p and one of h, s and v, for many points at once and within a chart's temperatures.

`Substance.states` searches the whole range of a model, and solves a volume one state at a time. A chart needs
thousands of states, and must tell a point that lies beyond its temperatures from one that the model cannot give.
"""

from collections.abc import Callable

import numpy as np

from outc_gen.basics.arrays import Array, Indices, Mask
from outc_gen.basics.text import Text
from outc_gen.properties.states import Side, States
from outc_gen.properties.substance import Substance

# The column that is 1 for a point that was left out on purpose, such as one beyond the chart's temperatures.
BEYOND = "beyond"
_TYPICAL_SIZE = {"h": 1e5, "s": 1e3}
_AT_ROOT = 1e-7
_LARGEST_MISS = 1e-6
_MOST_STEPS = 60
# How closely the edge of what a model refuses is searched for a root.
_NARROWEST_GAP = 2e-4


def miss(key: str, found: Array, wanted: Array) -> Array:
    """Of order one, and rising with temperature along an isobar."""
    return (found - wanted) / _TYPICAL_SIZE[key] if key in _TYPICAL_SIZE else np.log(found / wanted)


def rising_root(residual: Callable[[Array, Indices], Array], ends: Array, at_ends: Array, sound: Array) -> Array:
    """Where each row's rising function is zero between its `ends` (2 by n), by the method of Anderson & Björck.

    A point without a value counts as too high if it lies above `sound`, and else as too low. A row without a root
    gives the last point tried, or one without a value if it met one; the caller checks.
    """
    ends, at_ends = ends.copy(), at_ends.copy()
    roots, last = ends[0].copy(), np.full(ends.shape[1], -1)
    rows = np.arange(ends.shape[1])
    for _ in range(_MOST_STEPS):
        if not len(rows):
            break
        (low, high), (under, over) = ends[:, rows], at_ends[:, rows]
        with np.errstate(all="ignore"):
            share = under / (under - over)
            x = low + (high - low) * np.where((share >= 0) & (share <= 1), share, 0.5)
            found = residual(x, rows)
            end = np.where(np.isnan(found), x > sound[rows], found > 0).astype(np.intp)
            shrink = 1 - found / at_ends[end, rows]
        at_ends[1 - end, rows] *= np.where(
            (end == last[rows]) & np.isfinite(shrink), np.where(shrink > 0, shrink, 0.5), 1
        )
        ends[end, rows], at_ends[end, rows], last[rows], roots[rows] = x, found, end, x
        width, empty = ends[1, rows] - ends[0, rows], np.isnan(at_ends[:, rows])
        solved = np.abs(found) < _AT_ROOT
        refused = ~solved & empty.any(axis=0) & (width < _NARROWEST_GAP)
        roots[rows[refused]] = ends[empty[1, refused].astype(np.intp), rows[refused]]
        rows = rows[~(solved | refused | (width < 1e-13))]
    return np.asarray(roots)


def at_pressure_and_temperature(substance: Substance, p: Array, t: Array) -> States:
    """As `Substance.states`, without its look at the dome where the side is plain."""
    model, states = substance.model, States(len(p))
    vapour = (t > model.warmest.t) | (p < model.pressure_limits[Side.VAPOUR][0])
    liquid = ~vapour & (p > model.pressure_limits[Side.LIQUID][1])
    for side, rows in ((Side.LIQUID, liquid), (Side.VAPOUR, vapour)):
        if rows.any():
            states.put(rows, substance.single_phase(side, p[rows], t[rows]))
    if (rest := ~liquid & ~vapour).any():
        states.put(rest, substance.states(p=p[rest], t=t[rest]))
    return states


def on_isobar(substance: Substance, p: Array, key: str, value: Array, t_ceiling: float) -> States:
    """The states at these pressures that have these values of "h", "s" or "v"."""
    model, states = substance.model, States(len(p))
    dew = substance.saturated(Side.VAPOUR, "p", p)
    past_dew = miss(key, value, dew[key])
    vapour = past_dew > _LARGEST_MISS
    bubble = substance.saturated(Side.LIQUID, "p", np.where(vapour, np.nan, p))
    past_bubble = miss(key, value, bubble[key])
    liquid = past_bubble < -_LARGEST_MISS
    on_dew = np.abs(past_dew) <= _LARGEST_MISS
    on_bubble = ~on_dew & (np.abs(past_bubble) <= _LARGEST_MISS)
    wet = (past_bubble > _LARGEST_MISS) & (past_dew < -_LARGEST_MISS)
    # A blend's lowest pressures have a dew point but no bubble point, and so no wet states.
    too_cold = (past_dew < -_LARGEST_MISS) & (p < model.pressure_limits[Side.LIQUID][0]) & ~bubble.exists
    states[BEYOND] = too_cold.astype(float)
    no_dome = ~(vapour | liquid | on_dew | on_bubble | wet | too_cold)
    for rows, edge in ((on_dew, dew), (on_bubble, bubble)):
        states.put(rows, _checked(edge.take(rows), key, value[rows]))
    if wet.any():
        states.put(wet, _wet(substance, p[wet], key, value[wet], np.array([bubble[key][wet], dew[key][wet]])))
    coldest, ceiling = np.full(len(p), model.coldest.t), np.full(len(p), t_ceiling)
    # Under the dome lies only vapour; over it, the model is surest of its states just past the critical point.
    over = p > model.pressure_limits[Side.VAPOUR][1]
    sound = np.where(over, model.critical.t * 1.005, coldest)
    # A blend's highest bubble points have no dew point. What is not liquid there is warmer than the dome.
    start = np.where(over & bubble.exists, model.warmest.t * (1 + 1e-6), coldest)
    unknown = np.full(len(p), np.nan)
    for side, rows, t_ends, at_ends, t_sound in (
        (Side.VAPOUR, vapour, (dew["t"], np.fmax(ceiling, dew["t"])), (-past_dew, unknown), dew["t"]),
        (Side.LIQUID, liquid, (coldest, bubble["t"]), (unknown, -past_bubble), bubble["t"]),
        (None, no_dome, (start, np.fmax(ceiling, start)), (unknown, unknown), sound),
    ):
        if rows.any():
            bracket = np.array([t_ends, at_ends])[..., rows]
            states.put(rows, _one_phase(substance, side, p[rows], key, value[rows], bracket, t_sound[rows]))
    return states


def _wet(substance: Substance, p: Array, key: str, value: Array, at_edges: Array) -> States:
    """The first step is the lever rule, which is exact unless the phases change their composition."""
    size = value if key == "v" else np.full(len(p), _TYPICAL_SIZE[key])

    def residual(x: Array, rows: Indices) -> Array:
        return (substance.states(p=p[rows], x=x)[key] - value[rows]) / size[rows]

    ends = np.array([np.zeros(len(p)), np.ones(len(p))])
    if substance.model.has_glide:
        x = rising_root(residual, ends, (at_edges - value) / size, ends[0])
    else:
        x = (value - at_edges[0]) / (at_edges[1] - at_edges[0])
    return _checked(substance.states(p=p, x=x), key, value)


def _one_phase(
    substance: Substance, side: Side | None, p: Array, key: str, value: Array, bracket: Array, sound: Array
) -> States:
    """`bracket` holds the lowest and highest temperatures, and their misses where those are known."""

    def at(t: Array, rows: Indices | Mask) -> States:
        if side is None:
            return at_pressure_and_temperature(substance, p[rows], t)
        return substance.single_phase(side, p[rows], t)

    t_ends, at_ends = bracket
    for t, at_end in zip(t_ends, at_ends, strict=True):
        if np.isnan(at_end).any():
            at_end[:] = miss(key, at(t, np.arange(len(p)))[key], value)
    beyond = (at_ends[0] > 0) | (at_ends[1] < 0)
    chosen, states = np.flatnonzero(~beyond), States(len(p))

    def residual(log_t: Array, rows: Indices) -> Array:
        return miss(key, at(np.exp(log_t), chosen[rows])[key], value[chosen[rows]])

    if len(chosen):
        t = np.exp(rising_root(residual, np.log(t_ends[:, chosen]), at_ends[:, chosen], np.log(sound[chosen])))
        states.put(chosen, _checked(at(np.clip(t, *t_ends[:, chosen]), chosen), key, value[chosen]))
    states[BEYOND] = beyond.astype(float)
    return states


def _checked(states: States, key: str, value: Array) -> States:
    states.refuse(~(np.abs(miss(key, states[key], value)) <= _LARGEST_MISS), Text("the model finds no state here"))
    states[key] = np.where(states.exists, value, np.nan)
    return states
