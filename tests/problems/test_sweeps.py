"""A row of a sweep is the same as its case alone."""

import numpy as np
import pytest

from outc_gen.problems import PROBLEMS, engine, find_problem
from outc_gen.problems.engine import every_combination, run_case, run_cases


def assert_rows_are_single_cases(problem, axes, stride=1):
    sweep = run_cases(problem, *every_combination({}, axes))
    for row in range(0, sweep.size, stride):
        alone = run_case(problem, sweep.case(row))
        assert {remark for remark, rows in sweep.remarks.items() if rows[row]} == set(alone.remarks)
        for key in sweep.columns:
            value = alone.value(key, 0)
            assert sweep.value(key, row) == (pytest.approx(value, rel=1e-9) if isinstance(value, float) else value)


@pytest.mark.parametrize("name", PROBLEMS)
def test_natural_sweep(name):
    problem = find_problem(name)
    assert_rows_are_single_cases(problem, problem.natural_sweep)


def test_pressures_so_close_that_their_neighbours_predict_them():
    pressures = [*np.linspace(1e5, 1.5e5, 400), *np.linspace(62e5, 63e5, 400)]
    assert_rows_are_single_cases(find_problem("film-boiling"), {"pressure": pressures}, stride=13)


def test_a_fluid_whose_film_has_gaps_in_its_properties():
    axes = {"fluid": ["R12"], "pressure": np.linspace(0.82722e5, 1.65444e5, 270).tolist()}
    assert_rows_are_single_cases(find_problem("film-boiling"), axes, stride=2)


def test_fluids_and_impossible_cases_mixed_over_several_batches(monkeypatch):
    monkeypatch.setattr(engine, "_BATCH", 7)
    axes = {"pressure": [62.6e5, -1.0, 1e5, 1e-9, 1e5, 300e5], "fluid": ["ethanol", "R410A", "R717"]}
    assert_rows_are_single_cases(find_problem("film-boiling"), axes)
