"""Misprints in a column that otherwise differs smoothly from a reference.

Misprints that stand together hide each other. So cells are first doubted freely: those far from the reference, and
those that miss a prediction from across a gap. A doubted cell is cleared as soon as trusted ones predict it. Lone
misprints are then taken out, the worst of a neighbourhood first.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from outc_gen.basics.arrays import Array, Indices, Mask
from outc_gen.fitting.prediction import Prediction, Series, predicted, smoothed

FEWEST_CELLS = 5
# Gross is this many times the usual deviation.
_GROSS = 8.0
# Cells passed over on each side. Across such a gap, a miss counts from so many allowances, and from so many roundings.
_GAPS = np.array(list(product((0, 1, 2, 4, 7), repeat=2)))
_ACROSS_A_GAP, _LEAST_IN_A_RUN = 2.0, 14.0
# A source that bends away at its end misses by more with every cell. Such a cell gets a wider allowance.
_GROWTH, _FOR_A_TAIL = 1.2, 4.0
_SHARE_ON_EACH_SIDE = 0.3
_NEIGHBOURHOOD = 6
_MOST_ROUNDS = 12


@dataclass(frozen=True, eq=False)
class Findings:
    """`smooth` is the deviation without the misprints. `allowance` is how far each cell may miss its neighbours."""

    suspect: Mask
    smooth: Array
    allowance: Array


def find_misprints(x: Array, deviation: Array, rounding: Array) -> Findings:
    """x does not fall. `rounding` is the most that rounding can have moved each deviation."""
    series, every, size = Series(x, deviation, rounding), np.arange(len(x)), np.abs(deviation)
    if series.is_apart.sum() < FEWEST_CELLS:
        return Findings(np.zeros(len(x), dtype=bool), deviation, np.full(len(x), np.inf))
    doubted = size > _GROSS * (np.quantile(size, 0.3) + rounding)
    doubted &= size > _GROSS * np.median(size) if (~doubted).sum() < FEWEST_CELLS else True
    for _ in range(2):
        doubted = _cleared(series, doubted) if doubted.any() and _ == 0 else doubted
        more = _hidden(series, ~doubted)
        if not more.any() or (~(doubted | more)).sum() < FEWEST_CELLS - 1:
            break
        doubted = doubted | more
    for _ in range(_MOST_ROUNDS):
        doubted = _cleared(series, doubted)
        best = predicted(series, ~doubted, every)
        scores = _scores(series, ~doubted, every, best) * ~doubted
        worst_around = sliding_window_view(np.pad(scores, _NEIGHBOURHOOD), 2 * _NEIGHBOURHOOD + 1).max(axis=1)
        if not (found := (scores > 1) & (scores == worst_around)).any() or _ == _MOST_ROUNDS - 1:
            break
        doubted = doubted | found
    smooth = deviation.copy()
    for cell in np.flatnonzero(doubted).tolist():
        smooth[cell] = smoothed(series, ~doubted, cell, best.value[cell])
    return Findings(doubted, smooth, best.allowance)


def _hidden(series: Series, trusted: Mask) -> Mask:
    """The trusted cells that miss a prediction which passes over their neighbours."""
    pool = np.flatnonzero(trusted)
    if np.ptp(series.y[pool]) < _LEAST_IN_A_RUN * series.rounding[pool].min():
        return np.zeros(len(trusted), dtype=bool)
    cells, (before, after) = np.repeat(pool, len(_GAPS)), np.tile(_GAPS, (len(pool), 1)).T
    best = predicted(series, trusted, cells, (before, after), range(1, 5), 3)
    limit = np.maximum(_ACROSS_A_GAP * best.allowance, _LEAST_IN_A_RUN * series.rounding[cells])
    return np.isin(np.arange(len(trusted)), cells[np.abs(series.y[cells] - best.value) > limit])


def _cleared(series: Series, doubted: Mask) -> Mask:
    """Without the cells that the trusted ones predict. Trust spreads from cell to cell."""
    doubted, last = doubted.copy(), len(doubted) - 1
    while len(cells := np.flatnonzero(doubted)):
        best, pool = predicted(series, ~doubted, cells), np.flatnonzero(~doubted)
        scores, miss = np.zeros(last + 1), np.zeros(last + 1)
        scores[cells], miss[cells] = _scores(series, ~doubted, cells, best), series.y[cells] - best.value
        for cell, outer in ((pool[0] - 1, pool[0] - 2), (pool[-1] + 1, pool[-1] + 2)):
            if 0 <= outer <= last and miss[outer] * miss[cell] > _GROWTH * miss[cell] ** 2:
                scores[cell] /= _FOR_A_TAIL
        passes = scores[cells] <= 1
        if not passes.any():
            break
        is_next = ~doubted[np.maximum(cells - 1, 0)] | ~doubted[np.minimum(cells + 1, last)]
        is_sure = passes & (is_next | (np.abs(miss[cells]) < 4 * series.rounding[cells]))
        doubted[cells[is_sure if is_sure.any() else passes]] = False
    return doubted


def _scores(series: Series, trusted: Mask, cells: Indices, best: Prediction) -> Array:
    """How many allowances each cell is off."""
    # A curve may have a corner or a step, but a misprint stands out from the straight lines of both its sides.
    miss = series.y[cells] - best.value
    before, after = (_from_one_side(series, trusted, cells, side) * np.sign(miss) for side in (-1, 1))
    stands_out = ~(np.fmin(before, after) < _SHARE_ON_EACH_SIDE * np.abs(miss))
    return np.where(stands_out & np.isfinite(miss), np.abs(miss) / best.allowance, 0)


def _from_one_side(series: Series, trusted: Mask, cells: Indices, side: int) -> Array:
    """Each cell less the line through its two neighbours on that side. NaN where a third does not bear that out."""
    x, y, pool = series.x, series.y, np.flatnonzero(trusted & series.is_apart)
    if len(pool) < 3:
        return np.full(len(cells), np.nan)
    first = np.searchsorted(pool, cells, "right") if side > 0 else np.searchsorted(pool, cells) - 1
    near, middle, far = (pool[np.clip(first + side * step, 0, len(pool) - 1)] for step in range(3))
    run = x[middle] - x[near]
    slope = (y[middle] - y[near]) / np.where(run == 0, np.nan, run)
    off, far_off = (y[each] - y[near] - slope * (x[each] - x[near]) for each in (cells, far))
    return np.where((far != middle) & (np.abs(far_off) < np.abs(off) + 4 * series.rounding[cells]), off, np.nan)
