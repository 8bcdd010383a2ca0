"""Roots of many functions at once, where each may have gaps (NaN) and more than one root."""

from collections.abc import Callable

import numpy as np

from outc_gen.basics.arrays import Array, Indices

# residual(x, rows) gives, for each i, the function of row rows[i] at x[i], scaled to be of order one.
Residual = Callable[[Array, Indices], Array]

_AT_ROOT = 1e-11
# A sign change that leaves more than this is a jump, not a root.
_LARGEST_RESIDUAL = 1e-6
_EDGE_BISECTIONS = 32


def all_roots(residual: Residual, grid: Array, *, search_edges: bool = True) -> tuple[Indices, Array]:
    """Every root that `grid` (a line of samples for each row) brackets, as (row, root) pairs."""
    from scipy.optimize.elementwise import find_root

    def settled(x: Array, rows: Indices) -> Array:
        values = residual(np.ravel(x), np.ravel(rows).astype(np.intp)).reshape(np.shape(x))
        return np.where(np.abs(values) < _AT_ROOT, 0.0, values)

    row_of = np.broadcast_to(np.arange(len(grid))[:, None], grid.shape)
    values = settled(grid, row_of)
    rows = row_of[:, 1:].flatten()
    ends = np.array([grid[:, :-1].ravel(), grid[:, 1:].ravel()])
    at_ends = np.array([values[:, :-1].ravel(), values[:, 1:].ravel()])
    if search_edges:
        _move_ends_out_of_gaps(settled, rows, ends, at_ends)
    bracketed = at_ends[0] * at_ends[1] <= 0
    if not bracketed.any():
        return rows[bracketed], np.empty(0)
    with np.errstate(all="ignore"):
        found = find_root(
            settled, tuple(np.sort(ends[:, bracketed], axis=0)), args=(rows[bracketed],), tolerances={"xrtol": 1e-14}
        )
    good = found.success & (np.abs(found.f_x) < _LARGEST_RESIDUAL)
    return rows[bracketed][good], found.x[good]


def _move_ends_out_of_gaps(residual: Residual, rows: Indices, ends: Array, at_ends: Array) -> None:
    """Where one end of an interval has no value, bisect towards the last point that has, or to a sign change."""
    active = np.flatnonzero(np.isnan(at_ends).sum(axis=0) == 1)
    gap = np.isnan(at_ends[1, active]).astype(np.intp)
    inside, outside = ends[1 - gap, active], ends[gap, active]
    for _ in range(_EDGE_BISECTIONS):
        if not len(active):
            return
        middle = (inside + outside) / 2
        value = residual(middle, rows[active])
        valid = np.isfinite(value)
        ends[gap[valid], active[valid]], at_ends[gap[valid], active[valid]] = middle[valid], value[valid]
        inside, outside = np.where(valid, middle, inside), np.where(valid, outside, middle)
        go_on = ~(value * at_ends[1 - gap, active] <= 0)
        active, gap, inside, outside = active[go_on], gap[go_on], inside[go_on], outside[go_on]


def only_root(residual: Residual, low: Array, high: Array, samples: int = 2) -> Array:
    """The root nearest `low` of each row, or NaN. Rows that a coarse search misses get a thorough one."""
    roots = np.full(len(low), np.nan)
    for count, search_edges in ((samples, False), (4 * samples, True)):
        missing = np.flatnonzero(np.isnan(roots) & np.isfinite(low + high))
        if len(missing):
            grid = np.linspace(low[missing], high[missing], count, axis=1)
            rows, found = all_roots(_for_rows(residual, missing), grid, search_edges=search_edges)
            first = np.unique(rows, return_index=True)[1]
            roots[missing[rows[first]]] = found[first]
    return roots


def _for_rows(residual: Residual, chosen: Indices) -> Residual:
    return lambda x, rows: residual(x, chosen[rows])
