"""The root finders, on functions whose roots are known in closed form."""

import math

import numpy as np
import pytest

from outc_gen.properties.roots import COARSE, all_roots, bracketed_root, first_root, newton_root


def between(function, first, second, **options):
    ends = np.array([[first], [second]], dtype=float)
    (x,), (solved,) = bracketed_root(lambda x, _: function(x), ends, function(ends), **options)
    return x, solved


def with_gap(function, low, high):
    return lambda x: np.where((x > low) & (x < high), np.nan, function(x))


def test_each_row_gets_its_own_root():
    cubes = np.array([1e-3, 1, 8, 900])
    roots = first_root(lambda x, rows: x**3 / cubes[rows] - 1, np.zeros(4), np.full(4, 10.0))
    assert roots == pytest.approx(np.cbrt(cubes), rel=1e-10)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("ends", [(0, 3), (3, 0)])
def test_neither_the_slope_nor_the_order_of_the_ends_matters(sign, ends):
    assert between(lambda x: sign * (np.exp(x) - 2), *ends) == (pytest.approx(math.log(2), rel=1e-10), True)


def test_a_root_on_an_end_is_given_exactly():
    assert between(lambda x: x - 0.3, 0.1, 0.3) == (0.3, True)


def test_a_sharp_bend_does_not_stall_the_search():
    assert between(lambda x: x**25 - 0.5, 0, 5) == (pytest.approx(0.5**0.04, rel=1e-10), True)


@pytest.mark.parametrize("gap", [(1 + 1e-8, 9), (-9, 1 - 1e-8)])
def test_a_root_is_found_right_beside_a_gap(gap):
    assert between(with_gap(lambda x: x**2 - 1, *gap), 0, 3) == (pytest.approx(1, rel=1e-10), True)


def test_a_sound_point_leads_the_search_between_two_gaps():
    function = with_gap(with_gap(lambda x: x - 8, -1, 7), 9, 11)
    assert between(function, 0, 10, sound=np.array([7.5])) == (pytest.approx(8), True)


def test_a_root_in_a_gap_gives_a_point_in_the_gap():
    x, solved = between(with_gap(lambda x: x - 2, 1, 9), 0, 3, tolerance=COARSE)
    assert not solved
    assert 1 < x < 1 + COARSE.gap


def test_a_jump_is_not_a_root():
    assert between(lambda x: np.where(x < 1, -1e-3, 1.0), 0, 3) == (pytest.approx(1), False)


def test_all_roots_come_in_order_and_without_the_poles():
    rows, roots = all_roots(lambda x, _: np.tan(x), np.array([np.linspace(1, 10, 30), np.linspace(7, 4, 30)]))
    assert rows.tolist() == [0, 0, 0, 1]
    assert roots / math.pi == pytest.approx([1, 2, 3, 2], rel=1e-10)


def test_the_first_root_is_that_nearest_the_start_or_nan():
    roots = first_root(lambda x, _: x**2 - 1, np.array([-3, 3, 2, np.nan]), np.array([3.0, -3, 3, 3]))
    assert roots == pytest.approx([-1, 1, np.nan, np.nan], nan_ok=True)


def test_newton_solves_a_rising_function_and_refuses_a_falling_one():
    assert newton_root(np.square, np.array([2.0, 9]), np.ones(2)) == pytest.approx([math.sqrt(2), 3], rel=1e-12)
    assert np.isnan(newton_root(np.reciprocal, np.array([2.0]), np.ones(1))).all()


def test_newton_stays_under_its_ceiling():
    assert newton_root(lambda x: 1 / (1 - x), np.array([100.0]), np.array([0.1]), 1) == pytest.approx([0.99])
