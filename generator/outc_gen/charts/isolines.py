"""The dome and the lines of constant t, p, x, h, s and v, as states. A line that crosses the dome has a point on it."""

from functools import cached_property

import numpy as np

from outc_gen.basics.arrays import Array, Indices, as_array
from outc_gen.charts.tracing import chained, trace
from outc_gen.charts.window import Window
from outc_gen.properties.flash import saturation_limits
from outc_gen.properties.isobar import mismatch
from outc_gen.properties.model import LIMIT_TOLERANCE
from outc_gen.properties.roots import COARSE, bracketed_root
from outc_gen.properties.states import BEYOND, Side, States
from outc_gen.properties.substance import Substance

_NO_KNOTS = np.empty(0)


class Isolines:
    """Every line runs from low pressure or temperature to high."""

    def __init__(self, substance: Substance, window: Window) -> None:
        self._substance, self._model, self.window = substance, substance.model, window
        # With glide, a wet state comes more cheaply from its pressure.
        self._wet_from = "p" if substance.model.has_glide else "t"

    @cached_property
    def dome(self) -> list[States]:
        """The bubble line and the dew line."""
        return self._of_quality(as_array([0, 1]), "t", 13)

    def of(self, key: str, values: Array, least_quality: float = 0.0) -> list[States]:
        """One line for each value. Those of h, s and v leave out the wet states under `least_quality`.

        Isotherms with a least quality end on the dew line.
        """
        if not len(values):
            return []
        if key == "x":
            return self._of_quality(values, self._wet_from, 7)
        if key in ("t", "p"):
            return self._through_the_dome(key, values, vapour_only=key == "t" and least_quality > 0)
        return self._along_pressure(key, values, least_quality)

    def _of_quality(self, x: Array, given: str, knots: int) -> list[States]:
        low, high = saturation_limits(self._model, given)

        def follow(lines: Indices, along: Array) -> States:
            # The dome narrows about as the cube root of the distance from its top.
            return self._substance.states(x=x[lines], **{given: high * (low / high) ** ((1 - along) ** 3)})

        start = 1 - np.cbrt(np.log(self._lowest_needed(given, low, high) / high) / np.log(low / high))
        return trace(follow, [np.linspace(start, 1, knots)] * len(x), self.window)

    def _lowest_needed(self, given: str, low: float, high: float) -> float:
        """A little under the window: saturation may go on for many decades of pressure."""
        window = self.window
        axis, bottom = ("t", window.y[0]) if window.diagram.y == "t" else ("p", window.p[0])
        ends = [self._substance.saturated(side, axis, bottom)[given][0] for side in Side]
        # Where no frame cuts them off, lines end on the lowest isobar.
        under = 1.0 if window.diagram.is_caloric else 0.995
        return low if np.isnan(ends).any() else float(np.clip(under * min(ends), low, 0.99 * high))

    def _through_the_dome(self, key: str, values: Array, *, vapour_only: bool) -> list[States]:
        """Isotherms or isobars. The other of t and p runs along them."""
        substance, window, model = self._substance, self.window, self._model
        free = "p" if key == "t" else "t"
        coldest = max(model.coldest.t, window.y[0]) if window.diagram.y == "t" else model.coldest.t
        low, high = window.p if key == "t" else (coldest, window.t_ceiling)
        edges = {side: substance.saturated(side, key, values)[free] for side in Side}
        has_dome = np.isfinite(edges[Side.LIQUID] + edges[Side.VAPOUR])
        too_cold = (values < model.coldest.t * (1 - LIMIT_TOLERANCE)) & (key == "t")
        first, second = (Side.VAPOUR, Side.LIQUID) if key == "t" else (Side.LIQUID, Side.VAPOUR)

        def leg(side: Side | None, start: Array, end: Array, count: int) -> list[States]:
            def follow(lines: Indices, along: Array) -> States:
                at = np.where(along == 1, end[lines], start[lines] * (end[lines] / start[lines]) ** along)
                p, t = (at, values[lines]) if key == "t" else (values[lines], at)
                return substance.states(p=p, t=t) if side is None else substance.single_phase(side, p, t)

            wanted = (has_dome == (side is not None)) & (start < end) & ~too_cold
            return trace(follow, [np.linspace(0, 1, count) if each else _NO_KNOTS for each in wanted], window)

        def follow_wet(lines: Indices, along: Array) -> States:
            return substance.states(x=along if first is Side.LIQUID else 1 - along, **{key: values[lines]})

        lows, highs = np.full(len(values), low), np.full(len(values), high)
        before = leg(first, lows, edges[first], 4)
        if vapour_only:
            return [chained(parts) for parts in zip(before, leg(None, lows, highs, 13), strict=True)]
        after = leg(second, edges[second], highs, 4)
        wet_knots = np.linspace(0, 1, 3 if model.has_glide else 2)
        wet = trace(follow_wet, [wet_knots if each else _NO_KNOTS for each in has_dome], window)
        # The wet leg supplies the two points on the dome.
        return [
            chained([one.take(np.arange(one.size - 1)), two, three.take(np.arange(1, three.size)), clear])
            for one, two, three, clear in zip(before, wet, after, leg(None, lows, highs, 13), strict=True)
        ]

    def _along_pressure(self, key: str, values: Array, least_quality: float) -> list[States]:
        window = self.window

        def at(log_p: Array, lines: Indices) -> States:
            return self._substance.on_isobar(np.exp(log_p), key, values[lines], window.t_ceiling)

        # Lines that share their pressures share the saturation states there.
        shared = np.linspace(np.log(window.p[0]), np.log(window.p[1]), 7)
        found = [self._crossings(x, key, values) for x in sorted({0.0, least_quality, 1.0})]
        crossing, log_p = np.concatenate(found, axis=1)
        # A line can also leave the dome through its floor, or through an open top.
        floor, top = np.log(saturation_limits(self._model, "p"))
        dome_ends = [floor, top] if self._model.warmest.t < self._model.critical.t else [floor]
        dome_ends = dome_ends if least_quality else []
        cuts = [
            np.unique(np.clip([*shared[[0, -1]], *dome_ends, *log_p[crossing == line]], shared[0], shared[-1]))
            for line in range(len(values))
        ]
        # Between two cuts, a line is too wet throughout or nowhere.
        owners = np.repeat(np.arange(len(values)), [len(each) - 1 for each in cuts])
        starts, ends = np.concatenate([each[:-1] for each in cuts]), np.concatenate([each[1:] for each in cuts])
        too_wet = at((starts + ends) / 2, owners)["x"] < least_quality if least_quality else np.zeros(len(owners), bool)
        runs: list[tuple[int, list[float]]] = []
        for row in np.flatnonzero(~too_wet).tolist():
            if not (runs and runs[-1][0] == owners[row] and not too_wet[row - 1]):
                runs.append((int(owners[row]), [starts[row]]))
            runs[-1][1].extend([*shared[(shared > starts[row]) & (shared < ends[row])], ends[row]])
        owner = np.array([line for line, _ in runs], dtype=np.intp)
        traced = trace(lambda rows, log_p: at(log_p, owner[rows]), [as_array(knots) for _, knots in runs], window)
        gap = States(1, {BEYOND: np.ones(1)})
        return [
            chained([part for run in np.flatnonzero(owner == line) for part in (traced[run], gap)])
            for line in range(len(values))
        ]

    def _crossings(self, x: float, key: str, values: Array) -> Array:
        """The lines that cross this quality, and ln p there. A dry fluid's isentrope can cross it three times."""
        given = "t" if x in (0, 1) else self._wet_from
        edge = self.dome[int(x)] if x in (0, 1) else self.of("x", as_array(x))[0]
        misses = mismatch(key, edge, values[:, None])
        lines, before = np.nonzero(misses[:, :-1] * misses[:, 1:] < 0)
        if not len(lines):
            return np.empty((2, 0))
        around = np.array([before, before + 1])

        def at(logarithm: Array) -> States:
            return self._substance.states(x=x, **{given: np.exp(logarithm)})

        def residual(logarithm: Array, rows: Indices) -> Array:
            return mismatch(key, at(logarithm), values[lines[rows]])

        roots, _ = bracketed_root(residual, np.log(edge[given][around]), misses[lines, around], COARSE)
        log_p = np.log(at(roots)["p"])
        return np.array([lines, log_p])[:, np.isfinite(log_p)]
