"""States from the pressure and one of h, s and v."""

import numpy as np
import pytest

from outc_gen.charts.tracing import chained
from outc_gen.properties.states import BEYOND
from support import substance


@pytest.mark.parametrize("name", ["R717", "R744", "R407C"])
@pytest.mark.parametrize("key", ["h", "s", "v"])
def test_every_region_leads_back_to_its_state(name, key):
    fluid = substance(name)
    p, t = fluid.model.critical.p * np.array([[0.4], [1.5]]), fluid.model.critical.t * np.array([0.75, 1.1])
    known = chained([fluid.states(p=p, t=t), fluid.states(p=p[0], x=[0, 0.3, 1])])
    drawn = fluid.on_isobar(known["p"], key, known[key], fluid.model.t_max)
    assert drawn["t"] == pytest.approx(known["t"], rel=1e-6)
    assert drawn["phase"].tolist() == known["phase"].tolist()
    assert fluid.states(p=known["p"], **{key: known[key]})["t"] == pytest.approx(known["t"], rel=1e-9)


@pytest.mark.parametrize("key", ["h", "s", "v"])
def test_a_state_over_the_ceiling_is_left_out_on_purpose(key):
    known = substance("R717").states(p=np.array([[1e5], [200e5]]), t=[440, 460])
    drawn = substance("R717").on_isobar(known["p"], key, known[key], 450)
    assert drawn.exists.tolist() == [True, False, True, False]
    assert drawn[BEYOND].tolist() == [0, 1, 0, 1]


def test_a_state_that_the_model_refuses_is_a_failure():
    # The handbook has no vapour above 90 bar, however hot.
    drawn = substance("R717", "outc").on_isobar(np.array([100e5]), "h", np.array([2e6]), 450)
    assert (drawn.exists[0], drawn[BEYOND][0]) == (False, 0)
    assert drawn.refusals


def test_two_states_of_cold_water_with_one_volume_are_refused():
    water = substance("water")
    states = water.states(p=1e5, v=water.states(p=1e5, t=275.15)["v"])
    assert not states.exists[0]
    assert "do not fix the state" in states.refusals[0].text.template
