"""The root finders. They solve many rows at once, and load no scipy.

- `bracketed_root` needs two ends, and copes with gaps (NaN) and jumps. `all_roots` and `first_root` find it the ends.
- `newton_root` needs a smooth rising function and a good start, but no ends.
- `fixed_point` needs a function that is nearly straight, and a start.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from outc_gen.basics.arrays import Array, Indices, Mask

# residual(x, rows) gives, for each i, the function of row rows[i] at x[i], scaled to be of order one.
Residual = Callable[[Array, Indices], Array]


class Tolerance(NamedTuple):
    """A search ends at a residual under `residual`, or within `gap` (in x) of where the function has no value."""

    residual: float
    gap: float


FINE = Tolerance(1e-11, 1e-10)
# Enough for a drawn line, and several steps quicker.
COARSE = Tolerance(1e-7, 2e-4)
# A sign change that leaves more than this is a jump, not a root.
LARGEST_RESIDUAL = 1e-6
_SETTLED, _MOST_SECANT_STEPS = 1e-9, 12
_MOST_STEPS = 120
# False position can crawl at a jump or a sharp bend, so after this many steps every other one is a bisection.
_TRUSTED_STEPS = 16
_MOST_NEWTON_STEPS = 40
_NUDGE = 1e-7


def bracketed_root(
    residual: Residual, ends: Array, at_ends: Array, tolerance: Tolerance = FINE, sound: Array | None = None
) -> tuple[Array, Mask]:
    """For each row, an x between its two `ends`, and whether that is a root.

    `ends` and their residuals `at_ends` are 2 by n; the residuals differ in sign or are NaN. The method is false
    position with the scaling of Anderson and Björck. Where a point has no value, the search goes on towards `sound`,
    by default an end that has one. If neither has, the function must rise from the first to the second.

    A row without a root gives its last point, or one in the gap that stopped it, so that the caller can ask why.
    """
    sound = np.where(np.isnan(at_ends[0]), ends[1], ends[0]) if sound is None else sound
    sign = np.where((at_ends[0] > 0) | (at_ends[1] < 0), -1, 1)
    ends, at_ends = ends.copy(), sign * at_ends
    roots, solved = np.where(at_ends[0] == 0, ends[0], ends[1]), (at_ends == 0).any(axis=0)
    rows, last_moved = np.flatnonzero(~solved), np.full(len(roots), -1)
    for step in range(_MOST_STEPS):
        if not len(rows):
            break
        (first, second), (under, over) = ends[:, rows], at_ends[:, rows]
        with np.errstate(all="ignore"):
            share = under / (under - over) if step < _TRUSTED_STEPS or step % 2 else 0.5
            x = first + (second - first) * np.where((share >= 0) & (share <= 1), share, 0.5)
            found = sign[rows] * residual(x, rows)
            moved = np.where(np.isnan(found), (x - sound[rows]) * (second - first) > 0, found > 0).astype(np.intp)
            shrink = 1 - found / at_ends[moved, rows]
        # An end that stays put twice running counts for less, which draws the next point towards it.
        stuck = (moved == last_moved[rows]) & np.isfinite(shrink)
        at_ends[1 - moved, rows] *= np.where(stuck, np.where(shrink > 0, shrink, 0.5), 1)
        ends[moved, rows], at_ends[moved, rows], last_moved[rows], roots[rows] = x, found, moved, x
        width, empty = np.abs(ends[1, rows] - ends[0, rows]), np.isnan(at_ends[:, rows])
        at_root = np.abs(found) < tolerance.residual
        at_gap = ~at_root & empty.any(axis=0) & (width < tolerance.gap)
        roots[rows[at_gap]] = np.where(empty[1], ends[1, rows], ends[0, rows])[at_gap]
        solved[rows] = (np.abs(found) < LARGEST_RESIDUAL) & ~at_gap
        rows = rows[~(at_root | at_gap | (width <= 1e-14 * np.abs(x)))]
    return roots, solved


def all_roots(residual: Residual, grid: Array) -> tuple[Indices, Array]:
    """Every root that `grid` (a line of samples for each row) brackets or has beside a gap, as rows and their roots.

    They come in the order of the samples. A root that lies on a sample can come twice.
    """
    values = residual(grid.ravel(), np.repeat(np.arange(len(grid)), grid.shape[1])).reshape(grid.shape)
    values = np.where(np.abs(values) < FINE.residual, 0.0, values)
    left, right = values[:, :-1], values[:, 1:]
    rows, before = np.nonzero((left * right <= 0) | (np.isnan(left) != np.isnan(right)))
    around = rows, np.array([before, before + 1])
    roots, solved = bracketed_root(_for_rows(residual, rows), grid[around], values[around])
    return rows[solved], roots[solved]


def first_root(residual: Residual, start: Array, stop: Array, samples: tuple[int, ...] = (2, 8)) -> Array:
    """The first root found on each row's way from `start` to `stop`, or NaN. A row with a NaN end is skipped.

    The way is cut at each number of `samples` in turn, for the rows that still have no root.
    """
    roots = np.full(len(start), np.nan)
    for count in samples:
        missing = np.flatnonzero(np.isnan(roots) & np.isfinite(start + stop))
        if len(missing):
            grid = np.linspace(start[missing], stop[missing], count, axis=1)
            rows, found = all_roots(_for_rows(residual, missing), grid)
            first = np.unique(rows, return_index=True)[1]
            roots[missing[rows[first]]] = found[first]
    return roots


def _for_rows(residual: Residual, chosen: Indices) -> Residual:
    return lambda x, rows: residual(x, chosen[rows])


def newton_root(function: Callable[[Array], Array], wanted: Array, start: Array, ceiling: float = np.inf) -> Array:
    """The x between 0 and `ceiling` at which function(x) = wanted, by Newton's method with a numerical slope.

    NaN for a row that meets a falling slope or does not settle.
    """
    x = start
    with np.errstate(all="ignore"):
        for _ in range(_MOST_NEWTON_STEPS):
            value = function(x)
            slope = (function(x * (1 + _NUDGE)) - value) / (x * _NUDGE)
            step = np.where(slope > 0, (wanted - value) / slope, np.nan)
            moving = np.abs(step) > 1e-11 * x
            x = np.clip(x + step, x / 2, (x + ceiling) / 2)
            if not moving.any():
                break
    return np.where(moving, np.nan, x)


def fixed_point(function: Callable[[Array], Array], start: Array) -> Array:
    """The x, of order one, that the function leaves as it is, by the secant method.

    A row whose function has no value stays at the x where that happened, so that the caller can say why.
    """
    earlier, earlier_gap = start, function(start) - start
    # A short first step keeps within the function's range, and gives its slope as well as a long one.
    x = start + np.nan_to_num(earlier_gap) / 100
    for _ in range(_MOST_SECANT_STEPS):
        gap = function(x) - x
        is_moving = (np.abs(gap) > _SETTLED) & (gap != earlier_gap)
        if not is_moving.any():
            break
        step = np.divide(gap * (x - earlier), earlier_gap - gap, out=np.zeros(len(x)), where=is_moving)
        earlier, earlier_gap, x = x, gap, x + step
    return x
