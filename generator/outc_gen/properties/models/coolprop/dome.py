"""A mixture's bubble, dew and wet states in bulk: from Chebyshev patches where those pay and hold, else row by row."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache, partial
from itertools import pairwise

import numpy as np

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.progress import track
from outc_gen.properties.chebyshev_pieces import Demand, Patch
from outc_gen.properties.models.coolprop.envelope import Envelope
from outc_gen.properties.models.coolprop.equilibrium import Held
from outc_gen.properties.states import Side

KEYS = ("t", "p", "rho", "h", "s")
_LINE_DEGREE, _INSIDE_DEGREE, _MOST_SPLITS = 16, 12, 4
# Where the first patches meet, as shares of the way down from the top, near which the dome bends most.
_CUTS = np.array([0, 0.08, 0.28, 0.6, 1])
# The units in which ln t, ln p, ln ρ′, ln ρ″, h and s are fitted, and so held to the tolerance.
_SCALES = np.array([0.1, 1, 1, 1, 1e5, 1e3])
# Under this quality, a patch's small absolute error would be a large share of it.
_LEAST_QUALITY = 0.002


def _demands(*, for_chart: bool) -> tuple[Demand, Demand]:
    """On the lines and on the inside. A chart needs seven digits, and is sure to follow both lines all the way."""
    if for_chart:
        return Demand(1e-8, 1), Demand(2e-7, 40)
    # The lines decide whether a state is saturated, so they are held well inside `flash.ON_THE_LINE`.
    return Demand(1e-10, 16), Demand(1e-8, 50)


class Dome:
    """The two-phase states of one mixture between two temperatures (K)."""

    def __init__(self, envelope: Envelope, t_low: float, t_high: float) -> None:
        self._envelope = envelope
        self.solve = lru_cache(maxsize=4096)(envelope.solve)
        self._demands: tuple[Demand, Demand] | None = None
        self._tops: dict[Held, float] = {"t": envelope.t_max, "p": envelope.p_max}
        self._patches: dict[tuple[Held, Side | None], list[Patch]] = {}
        ends = {side: [self.solve(side, "t", t) for t in (t_low, t_high)] for side in Side}
        for held in self._tops:
            limits = {side: [getattr(point, held, math.nan) for point in ends[side]] for side in Side}
            for side in Side:
                self._patches[held, side] = self._tiled(held, side, *limits[side])
            lows, highs = zip(*limits.values(), strict=True)
            self._patches[held, None] = self._tiled(held, None, max(lows), min(highs))

    def _depth(self, held: Held, value: Array) -> Array:
        """The patches' first axis. The dome closes as a square root, so it is smooth in this one up to its top."""
        with np.errstate(all="ignore"):
            return np.sqrt(np.log(self._tops[held] / value))

    def _tiled(self, held: Held, side: Side | None, low: float, high: float) -> list[Patch]:
        """The patches of one side's line or, without a side, of the inside. The very limits are left to the solver."""
        first, last = self._depth(held, as_array([high * (1 - 1e-8), low * (1 + 1e-8)]))
        function, cuts = partial(self._at_nodes, held, side), pairwise(first + (last - first) * _CUTS)
        if side is None:
            return [Patch(function, as_array([a, 0]), as_array([b, 1]), _INSIDE_DEGREE, _MOST_SPLITS) for a, b in cuts]
        return [Patch(function, as_array([a]), as_array([b]), _LINE_DEGREE, _MOST_SPLITS) for a, b in cuts]

    def _at_nodes(self, held: Held, side: Side | None, nodes: Array) -> Array:
        x = nodes[:, 1] if side is None else np.full(len(nodes), float(side))
        values = np.full((len(nodes), len(_SCALES)), np.nan)
        for row, point in enumerate(self._envelope.along(x, held, self._tops[held] * np.exp(-(nodes[:, 0] ** 2)))):
            values[row] = *map(math.log, (point.t, point.p, *point.phase_densities)), point.h, point.s
        values /= _SCALES
        return values

    @contextmanager
    def in_bulk(self, *, for_chart: bool) -> Iterator[None]:
        """Within this, the rows of all calls count together towards a patch."""
        outer, self._demands = self._demands, self._demands or _demands(for_chart=for_chart)
        try:
            yield
        finally:
            self._demands = outer

    def states(self, x: Array, held: Held, value: Array) -> Array:
        """A row of `KEYS` (SI) for each mass quality and given "t" or "p"; NaN where there is no equilibrium."""
        table = self._from_patches(x, held, value)
        rest = np.flatnonzero(np.isnan(table[:, 2]))
        rows = zip(rest.tolist(), x[rest].tolist(), value[rest].tolist(), strict=True)
        for row, quality, each in track(rows, len(rest), "Solving the blend"):
            point = self.solve(quality, held, each)
            table[row] = [getattr(point, key, math.nan) for key in KEYS]
        return table

    def _from_patches(self, x: Array, held: Held, value: Array) -> Array:
        of_lines, of_inside = self._demands or _demands(for_chart=False)
        points, values = np.column_stack([self._depth(held, value), x]), np.full((len(x), len(_SCALES)), np.nan)
        for side, rows in ((Side.LIQUID, x == 0), (Side.VAPOUR, x == 1), (None, (x >= _LEAST_QUALITY) & (x < 1))):
            if rows.any():
                places, demand = (points, of_inside) if side is None else (points[:, :1], of_lines)
                for patch in self._patches[held, side]:
                    patch.fill(values, places, np.flatnonzero(rows), demand)
        values *= _SCALES
        t, p, liquid, vapour = np.exp(values[:, :4]).T
        t, p = (value, p) if held == "t" else (t, value)
        return np.column_stack([t, p, 1 / ((1 - x) / liquid + x / vapour), values[:, 4:]])
