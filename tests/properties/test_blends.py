import CoolProp.CoolProp as coolprop
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from outc_gen.basics.flags import Level
from outc_gen.properties.states import Phase, Side
from support import substance

# Normal bubble and dew points, °C, from the ASHRAE Handbook, Fundamentals, chapter "Refrigerants", table 2.
PUBLISHED = {
    "R404A": (-46.6, -45.8),
    "R407A": (-45.2, -38.7),
    "R407C": (-43.8, -36.7),
    "R410A": (-51.6, -51.5),
    "R422D": (-43.2, -38.4),
    "R436A": (-34.3, -26.2),
    "R448A": (-45.9, -39.8),
    "R449A": (-46.0, -39.9),
    "R450A": (-23.4, -22.8),
    "R454A": (-48.4, -41.6),
}


@pytest.mark.parametrize("name", PUBLISHED)
def test_normal_boiling_range_is_the_published_one(name):
    ours = [substance(name).saturated(side, "p", 101325)["t"][0] - 273.15 for side in Side]
    assert ours == pytest.approx(PUBLISHED[name], abs=0.5)


@pytest.mark.parametrize("name", ["R445A", "R432A", "R502"])
def test_a_blend_that_misses_its_published_values_is_flagged(name):
    flags = substance(name, "coolprop").saturated(Side.LIQUID, "t", 273.15).flags
    assert [flag.level for flag in flags] == [Level.OUT_OF_RANGE]


@pytest.mark.parametrize("molar_quality", [0, 0.3, 1])
def test_equilibrium_is_that_of_coolprop_with_quality_by_mass(molar_quality):
    theirs = coolprop.AbstractState("HEOS", "R449A.mix")
    theirs.update(coolprop.PQ_INPUTS, 4e5, molar_quality)
    masses = [coolprop.PropsSI("M", name) for name in theirs.fluid_names()]
    by_mass = round(molar_quality * np.dot(theirs.mole_fractions_vapor(), masses) / theirs.molar_mass(), 12)
    ours = substance("R449A", reference="native").states(p=4e5, x=by_mass)
    assert [ours[key][0] for key in ("t", "rho", "h", "s")] == pytest.approx(
        [theirs.T(), theirs.rhomass(), theirs.hmass(), theirs.smass()], rel=1e-5
    )


@pytest.mark.parametrize("celsius", [57, 58])
def test_a_lone_point_in_a_hole_of_coolprop(celsius):
    between_neighbours = np.exp(np.interp(celsius, [56, 59], np.log([33.42e5, 35.68e5])))
    bubble = substance("R454B").saturated(Side.LIQUID, "t", 273.15 + celsius)
    assert bubble["p"][0] == pytest.approx(between_neighbours, rel=4e-4)


@pytest.mark.parametrize("name", ["R404A", "R407C", "R410A", "R448A", "R449A", "R452A", "R454B", "R507A", "R513A"])
def test_common_blends_reach_close_to_the_critical_point(name):
    model = substance(name).model
    assert 0 < model.critical.t - model.warmest.t <= 5


def test_critical_point_is_that_of_the_stability_criteria():
    theirs = next(point for point in coolprop.AbstractState("HEOS", "R454B.mix").all_critical_points() if point.stable)
    ours = substance("R454B").model.critical
    assert [ours.t, ours.p] == pytest.approx([theirs.T, theirs.p], rel=2e-5)


@given(st.sampled_from(["R407C", "R455A"]), st.floats(1e5, 35e5), st.floats(0.01, 0.99))
def test_inside_the_dome(name, p, x):
    blend = substance(name)
    state = blend.states(p=p, x=x)
    assert blend.saturated(Side.LIQUID, "p", p)["t"] < state["t"] < blend.saturated(Side.VAPOUR, "p", p)["t"]
    assert blend.states(t=state["t"], x=x)["p"][0] == pytest.approx(p, rel=1e-7)
    assert blend.states(p=p, t=state["t"])["x"][0] == pytest.approx(x, abs=1e-6)


def test_heat_along_a_gliding_isobar_is_the_integral_of_t_ds():
    path = substance("R455A").states(p=5e5, x=np.linspace(0, 1, 81))
    assert np.trapezoid(path["t"], path["s"]) == pytest.approx(path["h"][-1] - path["h"][0], rel=1e-5)


def test_the_near_critical_corner_is_refused_and_its_surroundings_are_not():
    blend = substance("R449A")
    t, p = blend.model.critical.t, blend.model.critical.p
    states = blend.states(t=[t - 0.3, t - 0.3, t + 3, t - 3], p=[0.995 * p, 0.8 * p, 1.1 * p, 1.1 * p])
    assert np.isnan(states["phase"][0])
    assert states["phase"][1:].tolist() == [Phase.SUPERHEATED, Phase.SUPERCRITICAL, Phase.COMPRESSED]


def test_a_blend_with_its_own_equation_keeps_its_own_viscosity():
    assert substance("R407C").saturated(Side.LIQUID, "t", 243.15, ["mu"])["mu"][0] == pytest.approx(303e-6, rel=0.02)
