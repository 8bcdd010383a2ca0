"""Each cell of a column predicted from its trusted neighbours, with how far an honest cell may miss that.

A polynomial through the k nearest neighbours misses a smooth curve by the curve's k-th divided difference times the
product of the distances (Newton's remainder). The neighbours show how large that difference is nearby. Each k is
allowed to miss by a multiple of this, plus what rounding can explain; the smallest allowance counts.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from outc_gen.basics.arrays import Array, Indices, Mask

_ORDERS = range(1, 7)
# The multiple, by how many divided differences the neighbours give. These and the next are tuned on seeded tables.
_CAUTION = {2: 28.0, 3: 16.0, 4: 12.0, 5: 10.0}
_ROUNDING_CAUTION = 1.2
# Beyond its neighbours, a prediction cannot see the curve turn.
_AT_AN_END, _ROUNDING_AT_AN_END = 3.0, 1.5
# A divided difference up to this share of the most that rounding can make is no sign of a bend.
_NOISE = 0.7
# A cell this much nearer to the last than the cells around are to each other adds only noise to a polynomial.
_TWINS = 0.15


@dataclass(frozen=True, eq=False)
class Series:
    """x does not fall. `rounding` is the most that rounding can have moved each y."""

    x: Array
    y: Array
    rounding: Array

    @cached_property
    def is_apart(self) -> Mask:
        """From the cell before."""
        gaps = np.diff(self.x, prepend=-np.inf)
        around = np.pad(gaps[1:], (2, 1), constant_values=np.inf)
        usual = np.minimum(np.where(around[:-2] > 0, around[:-2], np.inf), np.where(around[2:] > 0, around[2:], np.inf))
        return np.asarray(gaps > _TWINS * np.nan_to_num(usual, posinf=0))


@dataclass(frozen=True, eq=False)
class Prediction:
    """With too few neighbours, the value is NaN and the allowance infinite."""

    value: Array
    allowance: Array


def predicted(
    series: Series,
    trusted: Mask,
    cells: Indices,
    passed_over: tuple[Indices | int, Indices | int] = (0, 0),
    orders: Iterable[int] = _ORDERS,
    most_differences: int = max(_CAUTION),
) -> Prediction:
    """For these cells. So many trusted neighbours before and after each are `passed_over`."""
    pool = np.flatnonzero(trusted & series.is_apart)
    left = np.maximum(np.searchsorted(pool, cells) - passed_over[0], 0)
    right = np.minimum(np.searchsorted(pool, cells, "right") + passed_over[1], len(pool))
    spare = left + len(pool) - right
    value, allowance = np.full(len(cells), np.nan), np.full(len(cells), np.inf)

    def nearest(rows: Indices, count: int) -> Indices:
        place = np.clip(left[rows] - count // 2, 0, spare[rows] - count) + np.arange(count)[:, None]
        return np.asarray(pool[np.where(place < left[rows], place, place + (right - left)[rows])])

    for order in orders:
        differences = np.minimum(spare - order, most_differences)
        for count in np.unique(differences[differences >= min(_CAUTION)]).tolist():
            rows = np.flatnonzero(differences == count)
            own = _interpolated(series, cells[rows], nearest(rows, order), nearest(rows, order + count))
            is_closer = own.allowance < allowance[rows]
            value[rows[is_closer]], allowance[rows[is_closer]] = own.value[is_closer], own.allowance[is_closer]
    return Prediction(value, allowance)


def _interpolated(series: Series, cells: Indices, nodes: Indices, around: Indices) -> Prediction:
    """By Lagrange's formula. `nodes` and the wider `around` have a column for each cell."""
    x, order = series.x[nodes], len(nodes)
    distance, is_own = series.x[cells] - x, np.eye(order, dtype=bool)[..., None]
    shares = np.where(is_own, 1, distance / np.where(is_own, 1, x[:, None] - x)).prod(axis=1)
    by_rounding = series.rounding[cells] + (np.abs(shares) * series.rounding[nodes]).sum(axis=0)
    x, bend, noise = series.x[around], series.y[around], series.rounding[around]
    for step in range(1, order + 1):
        span = x[step:] - x[:-step]
        bend, noise = (bend[1:] - bend[:-1]) / span, (noise[1:] + noise[:-1]) / span
    is_at_an_end, bend = (series.x[cells] < x[0]) | (series.x[cells] > x[-1]), np.abs(bend)
    caution = _CAUTION[len(bend)] * np.where(is_at_an_end, _AT_AN_END, 1)
    worst = (caution * np.maximum(bend - _NOISE * noise, 0) + np.minimum(bend, noise)).max(axis=0)
    by_rounding *= _ROUNDING_CAUTION * np.where(is_at_an_end, _ROUNDING_AT_AN_END, 1)
    return Prediction((shares * series.y[nodes]).sum(axis=0), by_rounding + worst * np.abs(distance).prod(axis=0))


def smoothed(series: Series, trusted: Mask, cell: int, prediction: float) -> float:
    """A least-squares value, which evens out the neighbours' rounding, if a low polynomial fits them within it."""
    pool = np.flatnonzero(trusted & series.is_apart)
    for count in (8, 6):
        start = np.clip(np.searchsorted(pool, cell) - count // 2, 0, max(len(pool) - count, 0))
        near = pool[start : start + count]
        x, y, rounding = series.x[near] - series.x[cell], series.y[near], series.rounding[near]
        for degree in range(min(4, len(near) - 3)):
            basis = np.vander(x / np.abs(x).max(), degree + 1, increasing=True)
            terms = np.linalg.lstsq(basis / rounding[:, None], y / rounding, rcond=None)[0]
            if (np.abs(basis @ terms - y) < 1.2 * rounding).all():
                return float(terms[0])
    return prediction
