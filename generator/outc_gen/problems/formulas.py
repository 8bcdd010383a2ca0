"""Formulas that several problems use. All in SI."""

import math
from collections.abc import Callable
from functools import cache

import numpy as np

LAMINAR_LIMIT = 2320
AMMONIA_MOLAR_MASS = 17.031  # g/mol, as Cooper's law takes it


def log_mean(one: float, other: float) -> float:
    """`ht.LMTD` loses all its digits where the two are nearly equal, as in balanced counterflow."""
    return one if math.isclose(one, other, rel_tol=1e-6) else (one - other) / math.log(one / other)


def smooth_tube_friction(reynolds: float) -> tuple[float, str]:
    """Darcy's factor and its regime: laminar, Blasius up to Re = 1e5, then Nikuradse, good to about 3e6."""
    if reynolds <= LAMINAR_LIMIT:
        return 64 / reynolds, "laminar"
    if reynolds <= 1e5:
        return 0.3164 * reynolds**-0.25, "blasius"
    return 0.0032 + 0.221 * reynolds**-0.237, "nikuradse"


def colebrook(reynolds: float, relative_roughness: float) -> float:
    import fluids

    # This `tol` selects Clamond's solution, which is exact to rounding and far quicker than the default.
    return float(fluids.Colebrook(reynolds, relative_roughness, tol=-1))


def bend_loss(diameter: float, radius: float, angle: float, friction: float) -> float:
    """Rennels & Hudson, "Pipe Flow": one bend of up to 180° in turbulent flow, with the friction along its arc."""
    import fluids

    return float(fluids.bend_rounded(diameter, math.degrees(angle), fd=friction, rc=radius, method="Rennels"))


def mean_of(function: Callable[[float], float], low: float, high: float, points: int) -> float:
    """By Gauss-Legendre quadrature, which is exact for a polynomial of a degree below twice the points."""
    return sum(weight * function(low + share * (high - low)) for share, weight in _nodes(points))


@cache
def _nodes(points: int) -> list[tuple[float, float]]:
    nodes, weights = np.polynomial.legendre.leggauss(points)
    return list(zip(((nodes + 1) / 2).tolist(), (weights / 2).tolist(), strict=True))
