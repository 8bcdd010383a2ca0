"""Round values for each family of lines, from what a window shows."""

import math

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.round_numbers import logarithmic, multiples, round_step
from outc_gen.basics.units import UnitSystem
from outc_gen.charts.limits import isobars_at_the_frame
from outc_gen.charts.tracing import chained
from outc_gen.charts.window import Window
from outc_gen.properties.states import BEYOND, States
from outc_gen.properties.substance import Substance

# The leading figures of a decade, from many lines to few.
_SERIES = ((1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8), (1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1, 3), (1,))
_MOST_LINES = {"t": 38, "s": 30, "h": 24, "v": 24, "p": 30}
# Pressure and temperature are read from the lines alone here, and isochores cross isobars at a narrow angle.
_MOST_CALORIC_LINES = {"t": 42, "v": 17, "p": 31}


class Levels:
    """`density` is 1 for a wall chart, and less for a smaller one."""

    def __init__(
        self, substance: Substance, window: Window, dome: list[States], units: UnitSystem, density: float
    ) -> None:
        self._model, self._window, self._units, self._density = substance.model, window, units, density
        # On a linear pressure axis, the lines of the lowest pressures would lie on the frame.
        self._crowded = crowded = window.diagram.y == "p" and not window.diagram.logarithmic
        lowest = max(window.p[0], window.p[1] / 60) if crowded else window.p[0]
        p, x = (each.ravel() for each in np.meshgrid(np.geomspace(lowest, window.p[1], 6), np.linspace(*window.x, 7)))
        grid = substance.on_isobar(p, window.diagram.x, x, window.t_ceiling)
        self.reaches_ceiling = bool(((grid[BEYOND] == 1) & (x == window.x[1]) & (p == p.max())).any())
        if window.diagram.is_caloric:
            ceiling = substance.states(p=np.geomspace(*window.p, 25), t=window.t_ceiling)
            self.reaches_ceiling = bool(window.holds(ceiling).any())
            grid = chained([grid, ceiling, *isobars_at_the_frame(substance, window, np.geomspace(*window.p, 13))])
        samples = chained([grid, *(side.take(side["p"] >= lowest) for side in dome)])
        self._seen = samples.take(window.holds(samples))
        self._dome_bottom = float(np.nanmin(np.append(dome[0]["t"], np.inf)))
        self._top = chained([side.take(np.flatnonzero(side.exists)[-1:]) for side in dome])

    def of(self, key: str) -> Array:
        is_caloric = self._window.diagram.is_caloric
        if key == "x":
            # Away from the critical point, where they all meet, there is room for more.
            wettest = np.nanmin(np.append(self._seen["x"], 1.0))
            if is_caloric and wettest >= 0.5:
                return multiples(0.05, 0.95, 0.05) if wettest < 0.88 else multiples(0.8, 0.99, 0.01)
            return multiples(0.05, 0.95, 0.1 if self._density > 0.7 else 0.2)
        unit = self._units[QUANTITIES[key].kind]
        most = round((_MOST_CALORIC_LINES if is_caloric else _MOST_LINES)[key] * self._density)
        most = 3 * most // 4 if key == "v" and self._crowded else most
        if key == "t" and is_caloric and self._vapour_height() < 0.5:
            most //= 2
        low, high = self._span(key)
        if not low < high:
            return np.empty(0)
        if key in ("p", "v"):
            choices = [logarithmic(low, high, unit, figures) for figures in _SERIES]
            return next((each for each in choices if len(each) <= most), choices[-1])
        step = round_step((high - low) / unit.scale, most)
        if key == "s" and step in (0.5, 500) and (high - low) / unit.scale <= most * step / 2:
            step /= 2
        values = unit.to_si(multiples(unit.from_si(low) - 0.6 * step, unit.from_si(high) + step, step))
        if key == "t":
            return values[(values >= self._model.coldest.t) & (values <= self._window.t_ceiling * (1 + 1e-9))]
        return values

    def _vapour_height(self) -> float:
        """The share of the frame's height that lies over the lowest point of the dew line."""
        dew = self._window.place(self._seen.take(self._seen["x"] == 1))[:, 1]
        return 1 - float(dew.min()) if len(dew) and (self._seen["x"] == 0).any() else 1.0

    def _span(self, key: str) -> tuple[float, float]:
        if key == "p":
            return self._window.p
        seen = self._seen[key][np.isfinite(self._seen[key])]
        if not len(seen):
            return math.nan, math.nan
        low, high = float(seen.min()), float(seen.max())
        if key == "t":
            # Colder liquid than the dome shows is of little use, and often outside the model's range.
            if self._dome_bottom < high and not self._window.diagram.is_caloric:
                low = self._dome_bottom if self._crowded else max(low, self._dome_bottom)
            return low, self._window.t_ceiling if self.reaches_ceiling else high
        if key == "h" or not self._top.size:
            return low, high
        # Entropy and volume are read in the vapour, so their lines start near the top of the dome.
        start = float(self._top[key].mean())
        start = 0.75 * start if key == "v" else start - 0.12 * (high - start)
        return max(low, start) if start < high else low, high
