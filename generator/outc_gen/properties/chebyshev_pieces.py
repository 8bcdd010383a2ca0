"""A smooth, costly function at very many points, from far fewer evaluations and to the same twelve digits."""

from collections.abc import Callable

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.progress import track

FEWEST_POINTS = 4096
_POINTS_IN_A_PIECE = 512
_DEGREE = 10
_TOLERANCE = 1e-12


def at_many_points(function: Callable[[Array], Array], x: Array) -> Array:
    """`function` gives a row for each x. Each run of neighbouring points takes its values from a Chebyshev polynomial.

    The polynomial is first tried between all its nodes. Where it misses, the function gives every point itself.
    """
    from numpy.polynomial import chebyshev

    # Nodes and test points alternate, and both ends are nodes.
    places = np.cos(np.linspace(np.pi, 0, 2 * _DEGREE + 1))
    to_coefficients = np.linalg.inv(chebyshev.chebvander(places[::2], _DEGREE))
    at_tests = chebyshev.chebvander(places[1::2], _DEGREE)

    def piece(points: Array) -> Array:
        low, high = points[0], points[-1]
        if low < high:
            known = function(np.clip(low + (high - low) * (places + 1) / 2, low, high))
            coefficients = to_coefficients @ known[::2]
            if np.all(np.abs(at_tests @ coefficients - known[1::2]) <= _TOLERANCE * np.abs(known).min(axis=0)):
                values: Array = chebyshev.chebvander(2 * (points - low) / (high - low) - 1, _DEGREE) @ coefficients
                return values
        return function(points)

    order = np.argsort(x, kind="stable")
    pieces = np.array_split(x[order], max(1, len(x) // _POINTS_IN_A_PIECE))
    rows = np.concatenate([piece(points) for points in track(pieces, len(pieces), "Computing states")])
    rows[order] = rows.copy()
    return rows
