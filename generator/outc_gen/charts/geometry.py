"""Frames and polylines on a page, in points."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from outc_gen.basics.arrays import Array, Mask


@dataclass(frozen=True)
class Frame:
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def at(self, shares: Array) -> Array:
        """Points from their shares of the width and height."""
        return np.asarray(shares * [self.width, self.height] + [self.left, self.bottom])


def clipped(points: Array, wanted: Mask | None = None) -> Iterator[Array]:
    """The pieces of a line inside the unit square, of its `wanted` segments. A point without a value breaks it."""
    start, step = points[:-1], np.diff(points, axis=0)
    step = np.where(np.abs(step) < 1e-15, 1e-15, step)
    crossings = np.array([(-1e-9 - start) / step, (1 + 1e-9 - start) / step])
    enter = np.maximum(crossings.min(axis=0).max(axis=1), 0)
    leave = np.minimum(crossings.max(axis=0).min(axis=1), 1)
    kept = np.flatnonzero((enter < leave) & (True if wanted is None else wanted))
    breaks = (np.diff(kept) > 1) | (leave[kept[:-1]] < 1)
    for rows in np.split(kept, np.flatnonzero(breaks) + 1) if len(kept) else ():
        first = start[rows[0]] + enter[rows[0]] * step[rows[0]]
        yield np.vstack([first, start[rows] + leave[rows, None] * step[rows]])


def distances(points: Array) -> Array:
    """How far along the line each point lies."""
    return np.append(0.0, np.cumsum(np.hypot(*np.diff(points, axis=0).T)))


def along(points: Array, at: Array) -> Array:
    reached = distances(points)
    return np.stack([np.interp(at, reached, points[:, 0]), np.interp(at, reached, points[:, 1])], axis=-1)


def circle(centre: Array, radius: float) -> Array:
    angles = np.linspace(0, 2 * np.pi, 24, endpoint=False)
    return np.asarray(centre + radius * np.column_stack([np.cos(angles), np.sin(angles)]))
