"""Finding room for labels: inside the frame, clear of each other and of bold lines, and over few others."""

import math
from collections.abc import Callable, Iterable
from functools import cache

import numpy as np
from numpy.typing import NDArray

from outc_gen.basics.arrays import Array
from outc_gen.charts.geometry import Frame, along, distances
from outc_gen.document.drawing import Label, LabelText, Line

# In shares of the type size: the middle of a figure over its baseline, and the half height of a label.
_MIDDLE, _HALF_HEIGHT = 0.33, 0.5
# Kept free round every label (points). The map of what is taken has cells of one point.
_CLEARANCE = 1.5
_CORNERS = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
# A label moves this many points along its line to be rid of one point of another line under it.
_COST_OF_COVERING = 0.6


@cache
def _lattice(across: int, up: int) -> Array:
    return np.stack(np.meshgrid(np.linspace(-1, 1, across), np.linspace(-1, 1, up)), axis=-1).reshape(-1, 2)


def _turned(offsets: Array, centres: Array, angles: Array) -> Array:
    """Offsets (m by 2) about each of n centres, as n by m by 2."""
    cos, sin, (x, y) = np.cos(angles)[:, None], np.sin(angles)[:, None], offsets.T
    return np.asarray(centres[:, None] + np.stack([x * cos - y * sin, x * sin + y * cos], axis=-1))


class Labeller:
    """Collects `labels`, and the white `patches` that go under them. A label that finds no room is left out."""

    def __init__(self, frame: Frame, measure: Callable[[LabelText, float, bool], float]) -> None:
        self._frame, self._measure = frame, measure
        shape = (max(int(frame.width), 1) + 1, max(int(frame.height), 1) + 1)
        self._taken, self._ink = np.zeros(shape, dtype=bool), np.zeros(shape, dtype=bool)
        self._taken[:2], self._taken[-3:], self._taken[:, :2], self._taken[:, -3:] = True, True, True, True
        self.labels: list[Label] = []
        self.patches: list[Line] = []

    def _cells(self, points: Array) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        x, y = points[..., 0] - self._frame.left, points[..., 1] - self._frame.bottom
        width, height = self._taken.shape
        return x.clip(0, width - 1).astype(np.intp), y.clip(0, height - 1).astype(np.intp)

    def avoid(self, points: Array) -> None:
        """A line that a label should rather not cover."""
        self._ink[self._cells(along(points, np.arange(0, distances(points)[-1], 0.7)))] = True

    def keep_clear(self, points: Array, radius: float) -> None:
        """A line, or one point, that no label may come near."""
        middles = along(points, np.arange(0, distances(points)[-1] + 0.7, 0.7))
        offsets = _lattice(*[math.ceil(3 * radius) + 1] * 2)
        self._taken[self._cells(middles[:, None] + radius * offsets[np.hypot(*offsets.T) <= 1.1])] = True

    def on_line(
        self, points: Array, wish: float, text: LabelText, size: float, colour: str, reach: float, gap: float = 0.0
    ) -> bool:
        """Along a line, within `reach` of the distance `wish` from its start. `gap` widens the break in the line."""
        half = self._half_size(text, size, bold=False) + np.array([gap, 0])
        first, last = half[0] + 1, distances(points)[-1] - half[0] - 1
        if first > last:
            return False
        wish = min(max(wish, first), last)
        step = max(2.0, reach / 40)
        at = wish + step * np.arange(-(min(reach, wish - first) // step), min(reach, last - wish) // step + 1)
        start, middle, end = along(points, at + np.array([[-half[0]], [0], [half[0]]]))
        chord = end - start
        straight = np.hypot(*(middle - (start + end) / 2).T) < 0.12 * size
        # Text reads from the left, or from below where a line is all but upright.
        angles = (np.arctan2(chord[:, 1], chord[:, 0]) + math.radians(72)) % math.pi - math.radians(72)
        costs = np.abs(at - wish)[straight]
        return self._best(text, size, colour, half, middle[straight], angles[straight], costs, False)

    def beside(
        self, point: Array, ways: Iterable[tuple[float, float]], text: LabelText, size: float, colour: str, bold: bool
    ) -> Array | None:
        """Level, in one of the `ways` (degrees, gap) from a point; the earlier the better. Gives the label's middle."""
        half = self._half_size(text, size, bold)
        degrees, gaps = np.array(list(ways)).T
        directions = np.column_stack([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))])
        centres = point + directions * (gaps + 1 / np.max(np.abs(directions) / half, axis=1))[:, None]
        costs = 10 * size * np.arange(len(gaps))
        if not self._best(text, size, colour, half, centres, np.zeros(len(gaps)), costs, bold):
            return None
        return np.asarray(self.patches[-1].points.mean(axis=0))

    def _half_size(self, text: LabelText, size: float, bold: bool) -> Array:
        # The wider gap keeps the end of a label's own line from reading as a minus sign.
        return np.array([self._measure(text, size, bold) / 2 + (0.08 if bold else 0.3) * size, _HALF_HEIGHT * size])

    def _best(
        self,
        text: LabelText,
        size: float,
        colour: str,
        half: Array,
        centres: Array,
        angles: Array,
        costs: NDArray[np.floating],
        bold: bool,
    ) -> bool:
        # Probes run either side of the label's own line.
        probes = _lattice(math.ceil(half[0]) + 1, 4) * half
        cells = self._cells(_turned(probes, centres, angles))
        costs = costs + _COST_OF_COVERING * 4 * self._ink[cells].sum(axis=1)
        free = np.flatnonzero(~self._taken[cells].any(axis=1))
        outer = half + _CLEARANCE * np.array([1, 0.5])
        area = _lattice(*(math.ceil(3 * each) + 1 for each in outer)) * outer
        for row in free[np.argsort(costs[free], kind="stable")].tolist():
            centre, angle = centres[row : row + 1], angles[row : row + 1]
            covered = self._cells(_turned(area, centre, angle))
            if not self._taken[covered].any():
                self._taken[covered] = True
                x, y = _turned(np.array([[0, -_MIDDLE * size]]), centre, angle)[0, 0].tolist()
                self.labels.append(Label(text, x, y, size, colour, 0.5, math.degrees(angle[0]), bold))
                self.patches.append(Line(_turned(_CORNERS * half * [1, 0.85], centre, angle)[0], None, "#ffffff"))
                return True
        return False
