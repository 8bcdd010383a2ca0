"""Isolated misprints in a column that otherwise differs smoothly from a reference.

Each cell's deviation is predicted from its neighbours' by several low polynomials. A prediction is allowed to miss by
what rounding can explain, plus a multiple of how badly it fits the neighbours themselves. The one with the smallest
allowance judges the cell.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce

import numpy as np

from outc_gen.basics.arrays import Array, Indices, Mask

FEWEST_CELLS = 5
# Neighbours and degree.
_PREDICTORS = ((8, 0), (8, 1), (8, 2), (8, 3), (6, 1), (6, 2), (6, 3), (4, 0), (4, 1))
# The allowance, in standard errors of the prediction, by the degrees of freedom that the misfit is known to.
_STANDARD_ERRORS = {2: 30.0, 3: 16.0, 4: 12.0}
_USUAL_STANDARD_ERRORS = 9.0
# Beyond its neighbours, a prediction cannot see the curve turn.
_AT_AN_END = 4.0
_MOST_ROUNDS = 12


@dataclass(frozen=True, eq=False)
class Findings:
    """`smooth` is the deviation without the misprints: as found or, in a suspect cell, as its neighbours have it."""

    suspect: Mask
    smooth: Array


@dataclass(frozen=True, eq=False)
class _Prediction:
    value: Array
    allowance: Array

    def or_closer(self, other: "_Prediction") -> "_Prediction":
        closer = other.allowance < self.allowance
        return _Prediction(np.where(closer, other.value, self.value), np.fmin(other.allowance, self.allowance))


def find_misprints(x: Array, deviation: Array, rounding: Array) -> Findings:
    """x rises. `rounding` is the most that rounding can have moved each deviation."""
    suspect = np.zeros(len(x), dtype=bool)
    for _ in range(_MOST_ROUNDS):
        if (~suspect).sum() < FEWEST_CELLS:
            break
        scores = _scores(x, deviation, rounding, ~suspect)[0] * ~suspect
        # A misprint spoils its neighbours' predictions, so only the worst cell around is taken at a time.
        worst_around = np.lib.stride_tricks.sliding_window_view(np.pad(scores, 8), 17).max(axis=1)
        if not (found := (scores > 1) & (scores == worst_around)).any():
            break
        suspect |= found
    if not suspect.any() or (~suspect).sum() < FEWEST_CELLS - 1:
        return Findings(np.zeros(len(x), dtype=bool), deviation)
    scores, predicted = _scores(x, deviation, rounding, ~suspect)
    suspect &= scores > 1
    return Findings(suspect, np.where(suspect, predicted, deviation))


def _scores(x: Array, deviation: Array, rounding: Array, trusted: Mask) -> tuple[Array, Array]:
    """How many allowances each cell is off, and its prediction."""
    best = reduce(_Prediction.or_closer, _predictions(x, deviation, rounding, trusted))
    # A curve may have a corner or a step, but a misprint stands out from the straight lines of both its sides.
    before, after = (_from_one_side(x, deviation, rounding, trusted, side) for side in (-1, 1))
    miss = deviation - best.value
    stands_out = ~(before * np.sign(miss) < 0.3 * np.abs(miss)) & ~(after * np.sign(miss) < 0.3 * np.abs(miss))
    return np.where(stands_out & (np.abs(deviation) > rounding), np.abs(miss) / best.allowance, 0), best.value


def _from_one_side(x: Array, deviation: Array, rounding: Array, trusted: Mask, side: int) -> Array:
    """Each cell less the line through its two neighbours on that side. NaN where a third does not bear that out."""
    pool, cells = np.flatnonzero(trusted), np.arange(len(x))
    first = np.searchsorted(pool, cells, "right") if side > 0 else np.searchsorted(pool, cells) - 1
    near, middle, far = (pool[np.clip(first + side * step, 0, len(pool) - 1)] for step in range(3))
    run = x[middle] - x[near]
    slope = (deviation[middle] - deviation[near]) / np.where(run == 0, np.nan, run)
    off, far_off = (deviation[each] - deviation[near] - slope * (x[each] - x[near]) for each in (cells, far))
    return np.where((far != middle) & (np.abs(far_off) < np.abs(off) + 4 * rounding), off, np.nan)


def _predictions(x: Array, deviation: Array, rounding: Array, trusted: Mask) -> Iterator[_Prediction]:
    for count, degree in _PREDICTORS:
        if count >= trusted.sum() + (not trusted.all() and count == 4):
            continue
        around = _neighbours(trusted, count)
        yield _predicted(x, deviation, rounding, around, degree, 1)
        # Two misprints would hide each other. Having a choice of whom to leave out costs a wider allowance.
        for left_out in range(count if count == 8 and degree in (1, 3) else 0):
            yield _predicted(x, deviation, rounding, np.delete(around, left_out, axis=1), degree, 2.5)


def _neighbours(trusted: Mask, count: int) -> Indices:
    """For each cell, the nearest trusted others: as many on each side as the ends allow."""
    pool = np.flatnonzero(trusted)
    position = np.searchsorted(pool, np.arange(len(trusted)))
    window = np.clip(position - count // 2, 0, len(pool) - count - trusted)[:, None] + np.arange(count)
    past_itself = trusted[:, None] & (window >= position[:, None])
    return np.asarray(pool[np.clip(window + past_itself, 0, len(pool) - 1)])


def _predicted(
    x: Array, deviation: Array, rounding: Array, around: Indices, degree: int, caution: float
) -> _Prediction:
    distance = x[around] - x[:, None]
    reach = np.abs(distance).max(axis=1, keepdims=True)
    basis = (distance / np.where(reach > 0, reach, 1))[..., None] ** np.arange(degree + 1)
    # Coarsely rounded neighbours count for less.
    weight = rounding[:, None] / np.maximum(rounding[around], rounding[:, None])
    solver = np.linalg.pinv(basis * weight[..., None]) * weight[:, None, :]
    series = np.einsum("ijk,ik->ij", solver, deviation[around])
    residual = deviation[around] - np.einsum("ikj,ij->ik", basis, series)
    freedom = around.shape[1] - degree - 1
    # Rounding errors are evenly spread, so their mean square is a third of the bound's square.
    excess = (residual**2).sum(axis=1) / freedom - (rounding[around] ** 2).mean(axis=1) / 3
    shares = solver[:, 0, :]
    standard_error = np.sqrt(np.maximum(excess, 0) * (1 + (shares**2).sum(axis=1)))
    by_rounding = rounding + (np.abs(shares) * rounding[around]).sum(axis=1)
    at_an_end = (distance.min(axis=1) >= 0) | (distance.max(axis=1) <= 0)
    factor = caution * _STANDARD_ERRORS.get(freedom, _USUAL_STANDARD_ERRORS) * np.where(at_an_end, _AT_AN_END, 1)
    return _Prediction(series[:, 0], 1.5 * by_rounding * np.where(at_an_end, 1.5, 1) + factor * standard_error)
