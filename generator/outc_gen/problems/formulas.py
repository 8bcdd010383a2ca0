"""Formulas that several problems use. All in SI."""

import math
from collections.abc import Callable
from functools import cache

import numpy as np

LAMINAR_LIMIT = 2320
AMMONIA_MOLAR_MASS = 17.031  # g/mol, as Cooper's law takes it


def log_mean(one: float, other: float) -> float:
    """The logarithmic mean, (a - b)/ln(a/b), of two differences of one sign.

    `ht.LMTD` is not used: it loses all its digits where the two are nearly equal, as in balanced counterflow.
    """
    return one if math.isclose(one, other, rel_tol=1e-6) else (one - other) / math.log(one / other)


def smooth_tube_friction(reynolds: float) -> tuple[float, str]:
    """Darcy's friction factor of a smooth tube, and the name of its regime. Good to about Re = 3e6.

    f = 64/Re up to Re = 2320; 0.3164 Re^-0.25 (Blasius) up to 1e5; then 0.0032 + 0.221 Re^-0.237 (Nikuradse).
    """
    if reynolds <= LAMINAR_LIMIT:
        return 64 / reynolds, "laminar"
    if reynolds <= 1e5:
        return 0.3164 * reynolds**-0.25, "blasius"
    return 0.0032 + 0.221 * reynolds**-0.237, "nikuradse"


def colebrook(reynolds: float, relative_roughness: float) -> float:
    """Darcy's friction factor in turbulent flow, by Colebrook: 1/√f = -2 lg[e/3.7 + 2.51/(Re √f)].

    e is the roughness over the diameter.
    """
    import fluids

    # This `tol` selects Clamond's solution, which is exact to rounding and far quicker than the default.
    return float(fluids.Colebrook(reynolds, relative_roughness, tol=-1))


def bend_loss(diameter: float, radius: float, angle: float, friction: float) -> float:
    """The loss coefficient of one bend of up to 180° in turbulent flow, with the friction along its arc.

    ζ = f φ R/D + (0.10 + 2.4 f) S + 6.6 f (√S + S)/(R/D)^(4φ/π), with S = sin(φ/2), φ in radians, R the radius of the
    centre line and f Darcy's factor. Source: Rennels & Hudson, "Pipe Flow".
    """
    import fluids

    return float(fluids.bend_rounded(diameter, math.degrees(angle), fd=friction, rc=radius, method="Rennels"))


def mean_of(function: Callable[[float], float], low: float, high: float, points: int) -> float:
    """The mean of a function from `low` to `high`, by Gauss-Legendre quadrature.

    It is exact for a polynomial of a degree below twice the `points`.
    """
    return sum(weight * function(low + share * (high - low)) for share, weight in _nodes(points))


@cache
def _nodes(points: int) -> list[tuple[float, float]]:
    nodes, weights = np.polynomial.legendre.leggauss(points)
    return list(zip(((nodes + 1) / 2).tolist(), (weights / 2).tolist(), strict=True))
