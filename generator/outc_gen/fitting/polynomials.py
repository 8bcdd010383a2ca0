"""Polynomials in the three forms of Butrymowicz & Karwacki, "OUTC CD Nr 1, Amoniak", equations Z.1 to Z.3.

    plain:        y = sum a_k x^k
    logarithmic:  y = sum a_k (ln x)^k
    exponential:  y = exp(sum a_k x^k)

They are in whatever units x and y come in. The largest error is minimised by Lawson's reweighted least squares.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Chebyshev, Polynomial, chebyshev, polynomial

from outc_gen.basics.arrays import Array, as_array
from outc_gen.document.live_formulas import Form

# A CSV and the printed page hold this many digits, so the error is measured with no more.
DIGITS = 10
_REWEIGHTINGS = 30


@dataclass(frozen=True)
class Fit:
    """`largest` is the signed error of greatest size, at the sample `worst`; `mean` is the mean of the sizes."""

    form: Form
    coefficients: tuple[float, ...]
    largest: float
    worst: int
    mean: float

    @property
    def degree(self) -> int:
        return len(self.coefficients) - 1


def evaluate(form: Form, coefficients: Sequence[float], x: Array) -> Array:
    total = np.asarray(polynomial.polyval(np.log(x) if form == "logarithmic" else x, coefficients), dtype=np.float64)
    return np.exp(np.minimum(total, 700)) if form == "exponential" else total


def fit_polynomial(x: Array, y: Array, size: Array, form: Form, degree: int) -> Fit:
    """Errors are shares of `size`. Every fourth sample is fitted, and all are measured."""
    u = (np.log(x) if form == "logarithmic" else x)[::4]
    target, weight = (np.log(y), y / size) if form == "exponential" else (y, 1 / size)
    low, high = u.min(), u.max()
    basis = chebyshev.chebvander((2 * u - low - high) / (high - low), degree)
    series = _minimax(basis * weight[::4, None], (target * weight)[::4])
    powers = Chebyshev(series, domain=[low, high]).convert(kind=Polynomial).coef
    coefficients = tuple(float(f"{each:.{DIGITS}g}") for each in np.pad(powers, (0, degree + 1 - len(powers))))
    errors = (evaluate(form, coefficients, x) - y) / size
    worst = int(np.argmax(np.abs(errors)))
    return Fit(form, coefficients, float(errors[worst]), worst, float(np.abs(errors).mean()))


def _minimax(basis: Array, target: Array) -> Array:
    emphasis = np.ones(len(target))
    tried: list[tuple[float, Array]] = []
    for _ in range(_REWEIGHTINGS):
        root = np.sqrt(emphasis)
        series = as_array(np.linalg.lstsq(basis * root[:, None], target * root)[0])
        errors = np.abs(basis @ series - target)
        tried.append((float(errors.max()), series))
        if not (emphasis * errors).any():
            break
        emphasis = emphasis * errors / (emphasis * errors).max()
    return min(tried, key=lambda pair: pair[0])[1]


def best_fit(x: Array, y: Array, size: Array, forms: Sequence[Form], degrees: Sequence[int], bound: float) -> Fit:
    """The better form at the first degree that meets the bound or, if none does, the closest of all."""
    tried: list[Fit] = []
    for degree in degrees:
        tried += [fit_polynomial(x, y, size, form, degree) for form in forms]
        if any(abs(each.largest) <= bound for each in tried):
            break
    return min(tried, key=lambda each: abs(each.largest))
