"""A mixture's bubble, dew and wet states in bulk: from Chebyshev patches where those pay and hold, else row by row."""

import math
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache, partial
from itertools import pairwise

import numpy as np

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.progress import track
from outc_gen.properties.chebyshev_pieces import Fitting, Patch
from outc_gen.properties.models.coolprop.envelope import Envelope
from outc_gen.properties.models.coolprop.equilibrium import Held
from outc_gen.properties.states import Side

KEYS = ("t", "p", "rho", "h", "s")
# The lines decide whether a state is saturated, so they are held well inside `flash.ON_THE_LINE`.
_LINE = Fitting(degree=16, tolerance=1e-10, fewest_points=16, most_splits=4)
_INSIDE = Fitting(degree=12, tolerance=1e-8, fewest_points=50, most_splits=6)
_FIRST_PATCHES = 3
# The units in which ln t, ln p, ln ρ′, ln ρ″, h and s are fitted, and so held to the tolerance.
_SCALES = np.array([0.1, 1, 1, 1, 1e5, 1e3])
# Under this quality, a patch's small absolute error would be a large share of it.
_LEAST_QUALITY = 0.002


class Dome:
    """The two-phase states of one mixture between two temperatures (K)."""

    def __init__(self, envelope: Envelope, t_low: float, t_high: float) -> None:
        self._envelope = envelope
        self.solve = lru_cache(maxsize=4096)(envelope.solve)
        self._asked: Counter[Patch] | None = None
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
        function, cuts = partial(self._at_nodes, held, side), pairwise(np.linspace(first, last, _FIRST_PATCHES + 1))
        if side is None:
            return [Patch(function, as_array([start, 0]), as_array([end, 1]), _INSIDE) for start, end in cuts]
        return [Patch(function, as_array([start]), as_array([end]), _LINE) for start, end in cuts]

    def _at_nodes(self, held: Held, side: Side | None, nodes: Array) -> Array:
        x = nodes[:, 1] if side is None else np.full(len(nodes), float(side))
        values = np.full((len(nodes), len(_SCALES)), np.nan)
        for row, point in enumerate(self._envelope.along(x, held, self._tops[held] * np.exp(-(nodes[:, 0] ** 2)))):
            values[row] = *map(math.log, (point.t, point.p, *point.phase_densities)), point.h, point.s
        return values / _SCALES

    @contextmanager
    def in_bulk(self) -> Iterator[None]:
        """Within this, the rows of all calls count together towards a patch."""
        outer, self._asked = self._asked, Counter() if self._asked is None else self._asked
        try:
            yield
        finally:
            self._asked = outer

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
        asked = Counter[Patch]() if self._asked is None else self._asked
        points, values = np.column_stack([self._depth(held, value), x]), np.full((len(x), len(_SCALES)), np.nan)
        for side, rows in ((Side.LIQUID, x == 0), (Side.VAPOUR, x == 1), (None, (x >= _LEAST_QUALITY) & (x < 1))):
            if rows.any():
                for patch in self._patches[held, side]:
                    patch.fill(values, points if side is None else points[:, :1], np.flatnonzero(rows), asked)
        values *= _SCALES
        t, p, liquid, vapour = np.exp(values[:, :4]).T
        t, p = (value, p) if held == "t" else (t, value)
        return np.column_stack([t, p, 1 / ((1 - x) / liquid + x / vapour), values[:, 4:]])
