"""The root finder of the problems."""

import math

import pytest
from scipy.optimize import brentq

from outc_gen.problems.brent import scalar_root


@pytest.mark.parametrize(
    "function", [math.cos, lambda x: x**9 - 2, lambda x: x, lambda x: x - 3, lambda x: (x > 1) - 0.5]
)
def test_it_agrees_with_scipy(function):
    assert scalar_root(function, 0, 3) == pytest.approx(brentq(function, 0, 3, xtol=1e-14), rel=1e-12)


@pytest.mark.parametrize("function", [math.exp, math.log, lambda x: math.nan if 0 < x < 3 else x - 1])
def test_it_needs_a_change_of_sign_and_values_all_the_way(function):
    with pytest.raises(ArithmeticError):
        scalar_root(function, 0, 3)
