import CoolProp.CoolProp as coolprop
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from outc_gen import RequestError
from outc_gen.properties.catalogue import catalogue
from outc_gen.properties.models.coolprop.sources import fluid_sources
from outc_gen.properties.states import Phase, Side
from support import substance

FLUIDS = st.sampled_from(["R717", "R744", "R134a", "R600a", "R718", "R1234yf", "R22"])
SHARE = st.floats(0.02, 0.98)


def between_limits(fluid, share):
    return fluid.model.coldest.t + share * (fluid.model.warmest.t - fluid.model.coldest.t)


@given(FLUIDS, st.floats(0.75, 1.15), st.floats(-2.5, 0.3))
def test_single_phase_agrees_with_coolprop(name, reduced_t, log_reduced_p):
    assume(abs(reduced_t - 1) + abs(log_reduced_p) > 1e-4)  # the critical point has no finite cp
    fluid = substance(name, reference="native")
    t, p = reduced_t * fluid.model.critical.t, 10**log_reduced_p * fluid.model.critical.p
    ours = fluid.states(["cp", "w", "mu", "k", "pr", "u"], p=p, t=t)
    outputs = {"rho": "D", "h": "H", "s": "S", "u": "U", "cp": "C", "w": "A", "mu": "V", "k": "L", "pr": "Prandtl"}
    repaired = {"mu", "k", "pr"} if name == "R22" else set()
    for key, output in (each for each in outputs.items() if each[0] not in repaired):
        expected = coolprop.PropsSI(output, "P", p, "T", t, fluid.fluid.coolprop)
        assert ours[key][0] == pytest.approx(expected, rel=1e-6)


@given(FLUIDS, SHARE)
def test_both_phases_have_one_gibbs_energy(name, share):
    fluid = substance(name)
    t = between_limits(fluid, share)
    liquid, vapour = (fluid.saturated(side, "t", t) for side in Side)
    assert vapour["h"] - liquid["h"] == pytest.approx(t * (vapour["s"] - liquid["s"]), rel=1e-8)


@pytest.mark.parametrize("pair", ["ph", "ps", "pv", "ts", "tv", "hs", "hv", "sv"])
@pytest.mark.parametrize(
    "fixed", [{"p": 10e5, "t": 270}, {"p": 3e5, "x": 0.6}, {"p": 12e5, "t": 380}, {"p": 150e5, "t": 430}], ids=str
)
def test_every_pair_leads_back_to_the_state(pair, fixed):
    ammonia = substance("R717")
    state = ammonia.states(**fixed)
    back = ammonia.states(**{key: state[key] for key in pair})
    assert back["phase"] == state["phase"]
    assert [back["t"][0], back["p"][0]] == pytest.approx([state["t"][0], state["p"][0]], rel=1e-6)


@pytest.mark.parametrize(("bar", "phase"), [(2.90, Phase.SUPERHEATED), (2.91, Phase.SUBCOOLED)])
def test_either_side_of_the_saturation_line_is_stable(bar, phase):
    state = substance("R717").states(p=bar * 1e5, t=263.15)
    assert state["phase"][0] == phase
    assert state["rho"][0] == pytest.approx(coolprop.PropsSI("D", "P", bar * 1e5, "T", 263.15, "Ammonia"))


def test_carbon_dioxide_does_not_boil_under_its_triple_point():
    co2 = substance("R744")
    states = co2.saturated(Side.LIQUID, "p", [101325, 5.18e5])
    assert states.exists.tolist() == [False, True]
    assert co2.saturated(Side.LIQUID, "t", 273.15 - 56.558).exists.all()


def test_nothing_diverges_at_the_critical_point():
    state = substance("R717").saturated(Side.VAPOUR, "t", 405.56, ["cp", "k", "pr"])
    assert state["p"][0] == pytest.approx(11.3634e6, rel=1e-5)
    assert np.isnan([state["cp"], state["k"], state["pr"]]).all()


@pytest.mark.parametrize(
    ("reference", "given", "value", "h", "s"),
    [
        ("iir", "t", 273.15, 200e3, 1e3),
        ("ashrae", "t", 233.15, 0, 0),
        ("nbp", "p", 101325, 0, 0),
        ((5e5, 2e3), "t", 273.15, 5e5, 2e3),
    ],
)
@pytest.mark.parametrize("name", ["R717", "R410A", "R449A"])
def test_reference_states(name, reference, given, value, h, s):
    liquid = substance(name, reference=reference).saturated(Side.LIQUID, given, value)
    assert [liquid["h"][0], liquid["s"][0]] == pytest.approx([h, s], abs=1e-5)


def test_a_reference_state_leaves_coolprop_alone():
    assert substance("R717").saturated(Side.VAPOUR, "t", 248.15)["h"][0] == pytest.approx(1430.51e3, abs=5)
    assert coolprop.PropsSI("H", "T", 273.15, "Q", 0, "Ammonia") == pytest.approx(345.675e3, abs=0.5)


@pytest.mark.parametrize(
    ("name", "reference", "advice"), [("CO2", "nbp", "iir, ashrae or"), ("water", "ashrae", "nbp or")]
)
def test_impossible_reference_state(name, reference, advice):
    with pytest.raises(RequestError, match=f"needs saturated liquid.*Use {advice} native"):
        substance(name, reference=reference)


def test_every_citation_is_plain_text_with_author_and_title():
    for fluid in catalogue().values():
        if fluid.coolprop and not fluid.coolprop.endswith(".mix"):
            for source in fluid_sources(fluid.coolprop):
                assert "“" in source.citation
                assert not set(source.citation) & set("\\{}$")


@pytest.mark.parametrize("name", ["R717", "R718", "R744", "R290", "R410A"])
def test_a_very_long_saturation_line_has_the_values_of_its_points_taken_alone(name):
    """Past a few thousand points they are interpolated, except where that is not exact, as at the critical point."""
    fluid = substance(name, reference="native")
    t = np.linspace(fluid.model.coldest.t, fluid.model.warmest.t, 20_001)
    sample = np.r_[0:20_001:37, -60:0]
    for side in Side:
        together, alone = fluid.saturated(side, "t", t), fluid.saturated(side, "t", t[sample])
        for key in ("p", "rho", "h", "s"):
            assert together[key][sample] == pytest.approx(alone[key], rel=2e-11)
