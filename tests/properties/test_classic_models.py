"""`classic`, `cleland` and the three generalised equations."""

import csv

import CoolProp.CoolProp as CP
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from outc_gen.basics.flags import Level
from outc_gen.properties.states import Side
from support import DATA, substance

ZERO = 273.15
with (DATA / "classic_checks.csv").open(encoding="utf-8") as file:
    CHECKS = list(csv.DictReader(file))
# The normal boiling point in °C, and the pressure in bar at the critical temperature and density.
LANDMARKS = {
    "R11": (23.81, 44.092),
    "R12": (-29.77, 41.142),
    "R12B1": (-3.53, 41.237),
    "R13": (-81.45, 38.697),
    "R13B1": (-57.72, 39.850),
    "R22": (-40.75, 49.767),
    "R23": (-82.13, 48.345),
    "R113": (47.69, 34.099),
    "R114": (3.78, 32.618),
    "R115": (-39.12, 31.536),
    "R133a": (6.10, 40.646),
    "R134a": (-26.15, 41.558),
    "R142b": (-9.25, 32.675),
    "R152a": (-24.12, 45.799),
    "R500": (-33.51, 44.250),
    "R502": (-45.42, 40.747),
    "R503": (-87.86, 43.589),
}


def warnings(states):
    return np.any(
        [flag.rows for flag in states.flags if flag.level is Level.OUT_OF_RANGE] or [np.zeros(states.size)], axis=0
    ).tolist()


@pytest.mark.parametrize("row", CHECKS, ids=lambda row: f"{row['model']}-{row['fluid']}-{row['t_C']}")
def test_check_states(row):
    fluid, t = substance(row["fluid"], row["model"]), float(row["t_C"]) + ZERO
    if row["state"] == "saturation":
        liquid, vapour = (fluid.saturated(side, "t", t, ["cp", "cv"]) for side in Side)
    else:
        liquid = vapour = fluid.states(["cp", "cv"], p=float(row["p_bar"]) * 1e5, t=t)
    found = {
        "p_bar": vapour["p"] / 1e5,
        "v_liq_m3_per_kg": liquid["v"],
        "v_vap_m3_per_kg": vapour["v"],
        "h_liq_kJ_per_kg": liquid["h"] / 1e3,
        "h_vap_kJ_per_kg": vapour["h"] / 1e3,
        "s_liq_kJ_per_kgK": liquid["s"] / 1e3,
        **{f"{key}_vap_kJ_per_kgK": vapour[key] / 1e3 for key in ("s", "cv", "cp")},
    }
    if row["t_sat2_C"]:
        p_out = fluid.saturated(Side.VAPOUR, "t", float(row["t_sat2_C"]) + ZERO)["p"]
        own = fluid.model.isentropic_rise(vapour["p"], vapour["t"], p_out)
        rise = own["dh"] if own else fluid.states(p=p_out, s=vapour["s"])["h"] - vapour["h"]
        found["dh_isentropic_kJ_per_kg"] = rise / 1e3
    expected = {key: float(row[key]) for key in found if row[key]}
    assert {key: found[key][0] for key in expected} == pytest.approx(expected, rel=1e-6)
    assert fluid.saturated(Side.VAPOUR, "p", vapour["p"])["t"][0] - ZERO == pytest.approx(
        float(row["t_sat_C"]), abs=1e-5
    )


@pytest.mark.parametrize("name", LANDMARKS)
def test_boiling_point_and_critical_pressure(name):
    model = substance(name, "classic").model
    assert model.normal_boiling_temperature(101325) - ZERO == pytest.approx(LANDMARKS[name][0], abs=0.005)
    p = model.equations.pressure(np.array([model.critical.t]), np.array([1 / model.critical.rho]))
    assert p[0] / 1e5 == pytest.approx(LANDMARKS[name][1], abs=0.0005)


@pytest.mark.parametrize("name", ["R12B1", "R13B1", "R133a", "R500", "R502", "R503"])
def test_classic_is_the_default(outc, name):
    options = f"tables --fluid {name} --from -40 --to -30 --step 5 -o -"
    assert outc(options).table.rows == outc(f"{options} --model classic").table.rows


def test_classic_flags_the_extended_range_and_refuses_beyond():
    r22, t_c = substance("R22", "classic"), 369.16
    line = r22.saturated(Side.LIQUID, "t", t_c * np.array([0.45, 0.5, 0.85, 0.95, 0.96]))
    assert (warnings(line), line.exists.tolist()) == ([True, False, False, True, False], [True] * 4 + [False])
    vapour = r22.states(p=[5e5, 5e5, 5e5, 40e5], t=t_c * np.array([0.85, 1.2, 1.21, 1.1]))
    assert (warnings(vapour), vapour.exists.tolist()) == ([False, True, False, False], [True, True, False, False])
    r134a = substance("R134a", "classic")
    line = r134a.saturated(Side.VAPOUR, "t", [223, 223.15, 373.15, 373.3])
    assert (warnings(line), line.exists.tolist()) == ([False] * 4, [False, True, True, False])
    assert r134a.single_phase(Side.VAPOUR, line["p"], line["t"])["h"] == pytest.approx(line["h"], nan_ok=True)


@pytest.mark.parametrize(
    ("name", "reference", "t"), [("R11", "ashrae", -40), ("R113", "ashrae", -40), ("R152a", "nbp", -24.12)]
)
def test_a_reference_state_below_the_range(name, reference, t):
    """The liquid line, carried on from inside the range, passes through zero there."""
    fluid = substance(name, "classic", reference)
    steps = max(fluid.model.coldest.t - (ZERO + t), 0) + np.arange(8)
    h = fluid.saturated(Side.LIQUID, "t", ZERO + t + steps)["h"]
    assert np.polyfit(steps, h, 3)[-1] == pytest.approx(0, abs=10)


def test_clelands_compression_flags_and_refuses():
    r114 = substance("R114", "cleland")
    low, high = (r114.saturated(Side.VAPOUR, "t", np.full(4, ZERO + t)) for t in (10, 60))
    rise = r114.model.isentropic_rise(low["p"], low["t"] + [30, 55, 0, 30], high["p"] * [1, 1, 1, 100])
    assert np.isfinite(rise["dh"]).tolist() == [True, True, False, False]
    assert warnings(rise) == [False, True, False, False]
    assert r114.model.isentropic_rise(low["p"], low["t"] + 30, low["p"])["dh"].tolist() == [0] * 4


@pytest.mark.parametrize(("name", "z"), [("redlich-kwong", 0.895631), ("soave", 0.886558), ("bwr", 0.878506)])
def test_compressibility(monkeypatch, name, z):
    model = substance("R22", name).model
    monkeypatch.setitem(vars(model), "acentric_factor", 0.25)
    assert 0.15 / 0.8 / model.reduced_density(np.array([0.8]), np.array([0.15]))[0] == pytest.approx(z, abs=5e-7)


@pytest.mark.parametrize(
    ("name", "warmest", "percentages"),
    [
        ("redlich-kwong", 0.85, (8.9, 4.4, 5.8)),
        ("soave", 0.85, (6.7, 2.6, 3.4)),
        ("bwr", 0.85, (5.4, 0.9, 2.8)),
        ("redlich-kwong", 0.95, (15.6, 7.5, 10.3)),
        ("soave", 0.95, (11.9, 4.5, 6.2)),
        ("bwr", 0.95, (10.0, 2.1, 5.4)),
    ],
)
def test_saturated_vapour_against_coolprop(name, warmest, percentages):
    """Compared in hundredths of a per cent: the 8.9 listed for ammonia comes out as 8.85."""
    for fluid, percent in zip(("R717", "R22", "R134a"), percentages, strict=True):
        t = np.linspace(0.5, warmest, 36) * CP.PropsSI("Tcrit", fluid)
        ratio = substance(fluid, name).saturated(Side.VAPOUR, "t", t)["v"] * CP.PropsSI("D", "T", t, "Q", 1, fluid)
        assert abs(round(1e4 * (ratio.max() - 1)) - round(100 * percent)) <= 5


@settings(max_examples=200)
@given(st.floats(0.4, 3), st.floats(1e-4, 5))
def test_the_vapour_is_the_largest_root_of_the_cubic(tr, pr):
    a, b = 0.42748023 * pr / tr**2.5, 0.08664035 * pr / tr
    roots = np.roots([1, -1, a - b - b**2, -a * b])
    density = pr / tr / roots[np.abs(roots.imag) < 1e-12].real.max()
    found = substance("R22", "redlich-kwong").model.reduced_density(np.array([tr]), np.array([pr]))[0]
    assert found == pytest.approx(density if tr >= 1 or density < 3 else np.nan, rel=1e-6, nan_ok=True)


@pytest.mark.parametrize("name", ["R22", "R744"])
def test_acentric_factor(name):
    assert substance(name, "soave").model.acentric_factor == pytest.approx(CP.PropsSI("acentric", name), abs=0.003)


def test_a_borrowed_pressure_names_its_source(outc):
    for fluid, source in (("R22", "CoolProp"), ("R13B1", "Classic model")):
        table = outc(f"tables --model bwr --fluid {fluid} --from -20 --to 0 --step 10 -o -").table
        assert table.keys == ["t", "p", "v_vap", "rho_vap", "note"]
        assert f"saturation pressure from {source}" in table.text("note")[0]
