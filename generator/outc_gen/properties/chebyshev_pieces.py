"""A smooth, costly function at very many points, from far fewer evaluations and to a checked tolerance."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from outc_gen.basics.arrays import Array, Indices
from outc_gen.basics.progress import track

FEWEST_POINTS = 4096
_FEWEST_IN_A_PIECE = 128
_DEGREE = 10
_TOLERANCE = 1e-12

# Takes a row of one or two coordinates for each point, and gives a row of values for each, NaN where it has none.
Function = Callable[[Array], Array]


def _basis(places: Array, degree: int) -> Array:
    """The Chebyshev polynomials up to `degree`, a row for each place from -1 to 1."""
    return np.cos(np.arccos(np.clip(places, -1, 1))[:, None] * np.arange(degree + 1))


class Polynomial:
    """Through the function's values at the nodes of a box, on one axis or two, and then tried between the nodes."""

    def __init__(self, function: Function, low: Array, high: Array, degree: int) -> None:
        self._low, self._high, self._degree = low, high, degree
        # Nodes and test points alternate, and both ends are nodes.
        places = np.cos(np.linspace(np.pi, 0, 2 * degree + 1))
        steps, between = np.arange(degree + 1), np.arange(1, 2 * degree, 2)
        if len(low) == 1:
            nodes, tests = steps[:, None], between[::-1, None]
        else:
            # Back and forth, so that each point can start from the one before it. The tests lie on both diagonals.
            nodes = np.array([(i, j) for i in steps for j in (steps[::-1] if i % 2 else steps)])
            tests = np.column_stack([np.r_[between[::-1], between], np.r_[between[::-1], between[::-1]]])
        points = np.clip(low + (high - low) * (places[np.concatenate([2 * nodes, tests])] + 1) / 2, low, high)
        self.known = function(points)
        grid = np.empty((*[degree + 1] * len(low), self.known.shape[1]))
        grid[tuple(nodes.T)] = self.known[: len(nodes)]
        to_coefficients = np.linalg.inv(_basis(places[::2], degree))
        for axis in range(len(low)):
            grid = np.moveaxis(np.tensordot(to_coefficients, grid, (1, axis)), 0, axis)
        self._coefficients = grid
        # The largest of each value; NaN if the function has a gap.
        self.misses: Array = np.abs(self.at(points[len(nodes) :]) - self.known[len(nodes) :]).max(axis=0)

    def at(self, points: Array) -> Array:
        """A row of values for each point in the box."""
        first, *others = (2 * (points - self._low) / (self._high - self._low) - 1).T
        # Unlike a matrix product, einsum starts no threads.
        values: Array = np.einsum("pi,i...->p...", _basis(first, self._degree), self._coefficients)
        for places in others:
            values = np.einsum("pi,piv->pv", _basis(places, self._degree), values)
        return values

    @property
    def roughest_axis(self) -> int:
        """The one along which the last coefficients are largest; the first if the function has a gap."""
        tails = [np.abs(self._coefficients.take([-2, -1], axis)).max() for axis in range(len(self._low))]
        return int(np.argmax(tails))


def at_many_points(function: Callable[[Array], Array], x: Array) -> Array:
    """`function` gives a row for each x. Each run of neighbouring points takes its values from a `Polynomial`.

    Where that misses the twelfth digit, the run is halved, and in the end the function gives every point itself.
    """

    def piece(points: Array) -> Array:
        if len(points) < _FEWEST_IN_A_PIECE or not points[0] < points[-1]:
            return function(points)
        fit = Polynomial(lambda nodes: function(nodes[:, 0]), points[:1], points[-1:], _DEGREE)
        if np.all(fit.misses <= _TOLERANCE * np.abs(fit.known).min(axis=0)):
            return fit.at(points[:, None])
        return np.concatenate([piece(half) for half in np.array_split(points, 2)])

    order = np.argsort(x, kind="stable")
    pieces = np.array_split(x[order], max(1, len(x) // FEWEST_POINTS))
    rows = np.concatenate([piece(points) for points in track(pieces, len(pieces), "Computing states")])
    rows[order] = rows.copy()
    return rows


@dataclass(frozen=True)
class Demand:
    """What one piece of work asks of patches: an absolute `tolerance`, and from how many points on a patch pays.

    `asked` counts the points that each patch has had. It alone decides whether one is used, so a result does not depend
    on what earlier work has fitted.
    """

    tolerance: float
    fewest_points: int
    asked: Counter["Patch"] = field(default_factory=Counter)


class Patch:
    """A fixed box with a `Polynomial`, for points that come in many calls. Where that misses, the box is halved."""

    def __init__(self, function: Function, low: Array, high: Array, degree: int, splits_left: int) -> None:
        self._function, self._low, self._high = function, low, high
        self._degree, self._splits_left = degree, splits_left

    @cached_property
    def _polynomial(self) -> Polynomial:
        return Polynomial(self._function, self._low, self._high, self._degree)

    @cached_property
    def _halves(self) -> tuple["Patch", "Patch"]:
        is_cut = np.arange(len(self._low)) == self._polynomial.roughest_axis
        middle, rest = (self._low + self._high) / 2, (self._degree, self._splits_left - 1)
        return (
            Patch(self._function, self._low, np.where(is_cut, middle, self._high), *rest),
            Patch(self._function, np.where(is_cut, middle, self._low), self._high, *rest),
        )

    def fill(self, values: Array, points: Array, rows: Indices, demand: Demand) -> None:
        """Set those of these rows of `values` whose `points` lie in the box, as far as a polynomial pays and holds."""
        rows = rows[((points[rows] >= self._low) & (points[rows] < self._high)).all(axis=1)]
        demand.asked[self] += len(rows)
        if not len(rows) or demand.asked[self] < demand.fewest_points:
            return
        if np.all(self._polynomial.misses <= demand.tolerance):
            for some in np.array_split(rows, 1 + len(rows) // FEWEST_POINTS):
                values[some] = self._polynomial.at(points[some])
        elif self._splits_left:
            for half in self._halves:
                half.fill(values, points, rows, demand)
