"""Axis limits that suit a fluid, are round in the user's units, and hold the marked states."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.errors import RequestError
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.round_numbers import multiple_above, multiple_below, round_step, series
from outc_gen.basics.text import Amount, Text
from outc_gen.basics.units import ZERO_CELSIUS, UnitSystem
from outc_gen.charts.diagram import Diagram
from outc_gen.charts.tracing import chained
from outc_gen.charts.window import Span, Window
from outc_gen.properties.flash import SEARCH_CEILING, saturation_limits
from outc_gen.properties.states import Side, States
from outc_gen.properties.substance import Substance

# Keys such as "p_min", with SI values.
Limits = Mapping[str, float]

_COARSE = (1, 2, 5)
_FINE = (1, 1.5, 2, 3, 4, 5, 6, 8)
# Compressor discharge reaches this (K) even in fluids whose critical point is far colder.
_HOT_GAS = 430.0
_NARROWEST = {"h": 100.0, "s": 1.0, "t": 0.1}
# Mollier's chart of steam: its corners as (p, x) in the dome, the span of its isobars (Pa), and its top isotherm (K).
_STEAM_CORNERS = ((115e5, 1.0), (0.01e5, 1.0), (0.01e5, 0.755))
_STEAM_PRESSURES = (0.01e5, 1000e5)
_HOT_STEAM = ZERO_CELSIUS + 800


def choose_window(substance: Substance, diagram: Diagram, units: UnitSystem, limits: Limits, marks: States) -> Window:
    """For a wall chart: the whole dome from the coldest usual evaporation, and superheat as far as hot gas goes."""
    model = substance.model
    p_top = model.pressure_limits[Side.LIQUID][1]
    p_low = min([_usual_lowest_pressure(substance, units), *(_round_pressure(p / 1.2, units, -1) for p in marks["p"])])
    p_high = _round_pressure((1.4 if diagram.y == "p" else 2.7) * p_top, units, 1)
    p_end = max(_round_pressure(model.p_max, units, -1), p_top)
    p_high = min(p_high, _round_pressure(p_end, units, 1))
    p_end = math.inf if "p_max" in limits or (marks["p"] > p_end).any() else p_end
    p_high = max([p_high, *(_round_pressure(1.1 * p, units, 1) for p in marks["p"])])
    t_hot = min(max(1.2 * model.critical.t, min(1.45 * model.critical.t, _HOT_GAS)), model.t_max)
    if diagram.is_caloric:
        usual_window = _mollier_window(substance, diagram, units, (p_low, min(p_high, p_end)), t_hot, marks)
        return _within_limits(substance, usual_window, limits)
    if diagram.y == "p":
        y = _given("p", limits, (p_low if diagram.logarithmic else 0.0, p_high))
        p_low = y[0] if diagram.logarithmic else max(y[0], min(p_low, y[1] / 400))
        p, dome = (p_low, min(y[1], p_end) if p_low < p_end else y[1]), _dome_from(substance, "p", p_low)
        hot = _hot_vapour(substance, min(p_low, p_top), t_hot, dome)
    else:
        t_low = float(_dome_from(substance, "p", p_low)["t"].min())
        t_low, t_high = _round_span("t", as_array([t_low, t_hot]), units)
        if model.has_glide:
            # Colder than this, some wet states would need a pressure that has no bubble point.
            t_wet = substance.saturated(Side.VAPOUR, "p", saturation_limits(model, "p")[0])["t"][0]
            t_low = _round_span("t", as_array([t_wet, t_hot]), units, inwards=True)[0] if t_low < t_wet else t_low
        held = np.append([t_low, t_high], _with_room(marks["t"], 0.02 * t_hot))
        y = _given("t", limits, _round_span("t", held, units) if marks.size else (t_low, t_high))
        dome = _dome_from(substance, "t", y[0])
        p_dome = float(dome["p"].min())
        p = (_round_pressure(min(p_low, p_dome) / 5, units, -1, _COARSE), min(p_high, p_end))
        hot = _hot_vapour(substance, max(p_dome, p_top / 40), min(y[1], t_hot), dome)
    usual = np.append(dome[diagram.x], hot[diagram.x])
    room = (0.02 if diagram.y == "p" else 0.03) * _width(usual)
    held = np.concatenate([usual, _with_room(dome[diagram.x], room), _with_room(marks[diagram.x], room)])
    x = _given(diagram.x, limits, _round_span(diagram.x, held, units))
    # Lines stay within the model's stated range, unless the user's own limit or states ask for more.
    asked_for_more = bool(limits.keys() & {"h_max", "t_max"}) or bool((marks["t"] > model.t_max).any())
    ceiling = model.t_max * (SEARCH_CEILING if asked_for_more else 1)
    return Window(diagram, x, y, p, ceiling if diagram.y == "p" else min(ceiling, 1.002 * y[1]))


def _mollier_window(
    substance: Substance, diagram: Diagram, units: UnitSystem, p: Span, t_hot: float, marks: States
) -> Window:
    """The dry side of the dome and the vapour: with the liquid, all else would shrink to a narrow diagonal."""
    model, is_steam = substance.model, substance.fluid.name == "R718"
    t_hot = max([_HOT_STEAM if is_steam else t_hot, *(1.02 * marks["t"])])
    t_limit = model.t_max * (SEARCH_CEILING if (marks["t"] > model.t_max).any() else 1)
    unit = units[QUANTITIES["t"].kind]
    t_hot = min(unit.to_si(multiple_above(unit.from_si(t_hot), round_step(t_hot / unit.scale, 50))), t_limit)
    dome = _dome_from(substance, "p", p[0])
    p_dome = max(p[0], float(dome["p"][dome["x"] == 0].min()))
    if is_steam:
        p_corner, x_corner = np.transpose(_STEAM_CORNERS)
        wet = substance.states(p=p_corner, x=x_corner)
        p = (min([_STEAM_PRESSURES[0], *marks["p"]]), max(p[1], min(_STEAM_PRESSURES[1], model.p_max)))
        hot = _hot_vapour(substance, 10e5, t_hot, dome)
        usual = {"s": wet["s"], "h": np.append(wet["h"], hot["h"])}
    else:
        top = substance.states(t=model.warmest.t, x=0)
        shown = chained([dome.take(dome["x"] == 1), top, substance.states(p=p_dome, x=0.6)])
        hot = _hot_vapour(substance, 4 * p_dome, t_hot, dome)
        usual = {}
        for key in "sh":
            width = _width(np.append(shown[key], hot[key]))
            usual[key] = np.append(_with_room(shown[key], 0.04 * width), hot[key] + 0.02 * width)
    x, y = (
        _round_span(key, np.append(usual[key], _with_room(marks[key], 0.03 * _width(usual[key]))), units)
        for key in (diagram.x, diagram.y)
    )
    return Window(diagram, x, y, (_round_pressure(p[0], units, -1, _COARSE), p[1]), t_hot)


def _within_limits(substance: Substance, usual: Window, limits: Limits) -> Window:
    """A larger frame lets the lines go on. A smaller frame holds fewer pressures, which then get finer isobars."""
    if not limits:
        return usual
    diagram, t_max = usual.diagram, substance.model.t_max
    window = replace(usual, x=_given(diagram.x, limits, usual.x), y=_given(diagram.y, limits, usual.y))
    if window.y[1] > usual.y[1]:
        window = replace(window, t_ceiling=SEARCH_CEILING * t_max)
    if window.x[1] > usual.x[1] and not substance.model.has_glide:
        window = replace(window, p=(window.p[0] / 10, window.p[1]))
    p = np.geomspace(*window.p, 41)
    left, right, bottom, top = isobars_at_the_frame(substance, window, p)
    # An isobar rises to the right, so it misses the frame by passing over one corner or under the other.
    over = (left[diagram.y] > window.y[1]) | (top[diagram.x] < window.x[0])
    under = (right[diagram.y] < window.y[0]) | (bottom[diagram.x] > window.x[1])
    first, last = max(int(under.sum()) - 2, 0), min(len(p) - int(over.sum()) + 1, len(p) - 1)
    return replace(window, p=(float(p[first]), float(p[last]))) if first < last else window


def isobars_at_the_frame(substance: Substance, window: Window, p: Array) -> list[States]:
    """Where these isobars have the value of the left, right, lower and upper edge of an h-s chart."""
    edges = ((window.diagram.x, window.x), (window.diagram.y, window.y))
    return [substance.on_isobar(p, key, np.full(len(p), end), window.t_ceiling) for key, span in edges for end in span]


def window_around(substance: Substance, diagram: Diagram, units: UnitSystem, marks: States) -> Window:
    """For a cycle on p and h: its states with room round them, and the top of the dome unless that is far off."""
    model, highest = substance.model, float(marks["p"].max())
    p_top = model.pressure_limits[Side.LIQUID][1]
    p = (
        _round_pressure(float(marks["p"].min()) / 1.7, units, -1),
        _round_pressure(max(1.3 * highest, 1.2 * p_top) if p_top < 15 * highest else 2.5 * highest, units, 1),
    )
    dome = _dome_from(substance, "p", p[0])
    held = np.append(dome["h"][dome["p"] <= p[1]], marks["h"])
    width = float(held.max() - held.min())
    h = _round_span("h", as_array([held.min() - 0.04 * width, held.max() + 0.14 * width]), units)
    p_end = max(model.p_max, p_top)
    reach = (p[0], min(p[1], p_end) if highest <= p_end else p[1])
    return Window(diagram, h, p, reach, model.t_max * (SEARCH_CEILING if (marks["t"] > model.t_max).any() else 1))


def _usual_lowest_pressure(substance: Substance, units: UnitSystem) -> float:
    """A high-boiling fluid, such as water, is followed down to where it evaporates in a chiller."""
    start, top = saturation_limits(substance.model, "p")
    chilled = substance.saturated(Side.VAPOUR, "t", ZERO_CELSIUS + 8)["p"][0]
    wanted = _round_pressure(max(float(np.fmin(top / 400, chilled)), top / 25_000), units, -1, _COARSE)
    if wanted >= start:
        return wanted
    # A triple line is worth showing; where a model merely stops, the dome should rather reach the frame.
    return _round_pressure(start, units, -1 if substance.model.coldest.is_triple_point else 1)


def _dome_from(substance: Substance, given: str, value: float) -> States:
    """A few states on both sides, from this "t" or "p" up; all of the dome if that lies over it."""
    model = substance.model
    low, high = saturation_limits(model, given)
    start = substance.saturated(Side.LIQUID, given, value if low < value < high else low)["t"][0]
    t = np.linspace(np.fmax(start, model.coldest.t), model.warmest.t, 9)
    states = substance.states(t=t[:, None], x=as_array([0, 1]))
    return states.take(states.exists)


def _hot_vapour(substance: Substance, p: float, t: float, dome: States) -> States:
    """The warmest state, up to t, that the model gives at this pressure."""
    states = substance.states(p=p, t=np.linspace(float(dome["t"].min()), t, 6)[1:])
    return states.take(np.flatnonzero(states.exists)[-1:])


def _width(values: Array) -> float:
    return float(np.nanmax(values) - np.nanmin(values))


def _with_room(values: Array, room: float) -> Array:
    return np.append(values - room, values + room)


def _round_pressure(p: float, units: UnitSystem, direction: int, figures: tuple[float, ...] = _FINE) -> float:
    """The nearest round absolute pressure at or above (1) or below (-1) this one."""
    scale = units.absolute_pressure.scale
    near = series(0.1 * p / scale, 10 * p / scale, figures) * scale
    return float(near[direction * (near / p - 1) >= -1e-9][::direction][0])


def _round_span(key: str, values: Array, units: UnitSystem, *, inwards: bool = False) -> Span:
    unit = units[QUANTITIES[key].kind]
    low, high = unit.from_si(float(np.nanmin(values))), unit.from_si(float(np.nanmax(values)))
    step = round_step(high - low, 55)
    low = low + step if inwards else low
    return unit.to_si(multiple_below(low, step, 1e-3)), unit.to_si(multiple_above(high, step, 1e-3))


def _given(key: str, limits: Limits, usual: Span) -> Span:
    low, high = limits.get(f"{key}_min", usual[0]), limits.get(f"{key}_max", usual[1])
    if high - low < _NARROWEST.get(key, 1e-3 * high):
        raise RequestError(
            Text(
                "The {key} axis would run from {low} to {high}. Set --{key}-min clearly below --{key}-max.",
                key=key,
                low=Amount(low, QUANTITIES[key].kind),
                high=Amount(high, QUANTITIES[key].kind),
            )
        )
    return low, high
