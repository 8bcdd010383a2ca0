"""A mixture's states in bulk, which come from Chebyshev patches, against the same states solved one at a time."""

import numpy as np
import pytest

from outc_gen.basics.arrays import Array
from outc_gen.properties.catalogue import find_fluid
from outc_gen.properties.chebyshev_pieces import Demand, Patch
from outc_gen.properties.flash import saturation_limits
from outc_gen.properties.substance import Substance

KEYS = ("t", "p", "rho", "h", "s", "x", "phase")


def assert_same_as_row_by_row(substance: Substance, **given: Array) -> None:
    together = substance.states(**given)
    for row in range(0, together.size, together.size // 20):
        alone = substance.states(**{key: values[row] for key, values in given.items()})
        assert [together[key][row] for key in KEYS] == pytest.approx([alone[key][0] for key in KEYS], 1e-7, nan_ok=True)
        assert {flag.text for flag in together.flags if flag.rows[row]} == {flag.text for flag in alone.flags}


@pytest.mark.parametrize("name", ["R449A", "R455A", "R513A"])
def test_states_after_a_valve(name: str) -> None:
    substance, random = Substance.open(find_fluid(name)), np.random.default_rng(1)
    assert_same_as_row_by_row(substance, p=random.uniform(1.5e5, 5e5, 600), h=random.uniform(2.1e5, 3e5, 600))


@pytest.mark.parametrize("given", ["t", "p"])
@pytest.mark.parametrize("name", ["R454B", "R514A"])
def test_bubble_and_dew_lines_to_their_ends_and_past_them(name: str, given: str) -> None:
    substance = Substance.open(find_fluid(name))
    low, high = saturation_limits(substance.model, given)
    values = np.geomspace(0.98 * low, 1.02 * high, 801)
    for x in (0.0, 1.0):
        assert_same_as_row_by_row(substance, x=np.full(len(values), x), **{given: values})


def test_earlier_work_does_not_change_a_result() -> None:
    substance = Substance.open(find_fluid("R448A"))
    before = substance.states(p=3e5, x=0.4)["h"]
    substance.states(p=np.linspace(2e5, 4e5, 200), x=0.4)
    assert substance.states(p=3e5, x=0.4)["h"] == before


def test_a_patch_leaves_out_a_kink_and_a_gap_and_holds_beside_them() -> None:
    def function(points: Array) -> Array:
        a, b = points.T
        return np.where(a > 0.9, np.nan, np.exp(a) * np.abs(b - 0.3))[:, None]

    points, values = np.random.default_rng(2).random((2000, 2)), np.full((2000, 1), np.nan)
    Patch(function, np.zeros(2), np.ones(2), 12, 4).fill(values, points, np.arange(2000), Demand(1e-10, 1))
    filled = np.isfinite(values[:, 0])
    assert 0.5 < filled.mean() < 0.9
    assert values[filled] == pytest.approx(function(points[filled]), abs=1e-10)
