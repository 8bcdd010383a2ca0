"""The numbers of each problem, against worked examples, other forms of the same physics, and known trends."""

import json
import math

import fluids
import ht
import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from outc_gen.problems import PROBLEMS, find_problem
from outc_gen.problems.engine import run_case, run_cases
from outc_gen.problems.formulas import log_mean
from outc_gen.properties import media
from support import DATA

EXAMPLES = json.loads((DATA / "problems_examples.json").read_text())


def solved(name, **si):
    results = run_case(find_problem(str(name)), si)
    return {key: results.value(key, 0) for key in results.columns}


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: list(PROBLEMS)[example["problem"] - 1])
@pytest.mark.parametrize("typed", [False, True], ids=["defaults", "typed"])
def test_worked_example(outc, example, typed):
    settings = [f"--set={key}={value}" for key, value in example["inputs"].items()] * typed
    table = outc(f"problem {example['problem']} -o -", *settings).table
    assert table.text("note") == [""]
    for key, value in example["inputs"].items():
        assert (table.text(key)[0] if isinstance(value, str) else table[key][0]) == value
    for key, value in example["outputs"].items():
        assert table[key][0] == pytest.approx(value, rel=min(example["rel_tol"], 1e-4)), key


@pytest.mark.parametrize(
    ("fluid", "bar", "without_wall", "henry", "baumeister_simon"),
    [
        ("ethanol", 1, (78.1, 161.1, 203.2, 133.2), (146.7, 150.6, 173.2), (134.9, 149.2, 164.6)),
        ("water", 1, (99.6, 272.8, 324.5, 171.8), (222.9, 237.4, 322.5), (143.0, 183.9, 202.9)),
        ("ethanol", 5, (125.3, 161.1, 205.9, 259.0), (277.3, 282.5, 313.0), (143.4, 154.0, 160.3)),
    ],
)
def test_film_boiling(outc, fluid, bar, without_wall, henry, baumeister_simon):
    table = outc(f"problem 11 --fluid {fluid} --set pressure={bar} --sweep wall=aluminium,copper,steel -o -").table
    for key, value in zip(("t_sat", "t_spiegler", "t_nucleation", "t_berenson"), without_wall, strict=True):
        assert table[key] == pytest.approx([value] * 3, abs=0.06)
    assert table["t_henry"] == pytest.approx(henry, abs=0.06)
    assert table["t_baumeister_simon"] == pytest.approx(baumeister_simon, abs=0.06)


def test_a_film_boiling_temperature_below_saturation_is_not_applicable(outc):
    table = outc("problem film-boiling --sweep pressure=12.8,13 -o -").table
    assert np.isnan(table["t_spiegler"]).tolist() == [False, True]
    assert "t_spiegler: not applicable" in table.text("note")[1]


@given(st.floats(0.01, 0.99), st.floats(10, 1e4), st.floats(0.01, 0.9))
def test_cross_checks_that_are_identities(share, htc, wall):
    assert solved(1, wall_thickness=0.0125 * wall, inner_htc=htc)["check_ratio"] == pytest.approx(1, rel=1e-12)
    assert solved(2, water_temperature_rise=10 * share, overall_htc=htc)["check_ratio"] == pytest.approx(1, rel=1e-12)
    ice = solved(9, ice_specific_heat=0.0, ice_thickness=0.06 * share, inner_htc=htc)
    assert ice["check_ratio"] == pytest.approx(1, rel=1e-9)


@pytest.mark.parametrize(
    ("arrangement", "subtype"),
    [
        ("both_unmixed", "crossflow"),
        ("hot_mixed", "crossflow, mixed 1"),
        ("cold_mixed", "crossflow, mixed 2"),
        ("both_mixed", "crossflow, mixed 1&2"),
    ],
)
@given(ratio=st.floats(0.2, 3), ntu=st.floats(0.05, 2.5))
def test_cross_flow_gives_back_the_transfer_units_of_ht(arrangement, subtype, ratio, ntu):
    xi = ht.temperature_effectiveness_basic(ratio, ntu / max(ratio, 1), subtype)
    ends = {"hot_outlet_temperature": 353.15 - 60 * xi, "cold_outlet_temperature": 293.15 + 60 * xi * ratio}
    found = solved(3, arrangement=arrangement, **ends)
    assert found["ntu"] == pytest.approx(ntu, rel=1e-6)
    assert found["check_ratio"] >= 1


def test_isothermal_streams_make_every_arrangement_alike(outc):
    every = "--sweep arrangement=both_unmixed,hot_mixed,cold_mixed,both_mixed -o -"
    one = outc(f"problem 3 --set hot_outlet_temperature=80 {every}").table
    assert one["mean_temperature_difference"] == pytest.approx([20 / math.log(60 / 40)] * 4)
    both = outc(f"problem 3 --set hot_outlet_temperature=80 --set cold_outlet_temperature=20 {every}").table
    assert both["mean_temperature_difference"].tolist() == [60] * 4


def test_log_mean_of_balanced_flows():
    assert log_mean(44.4, 44.4 + 1e-14) == pytest.approx(44.4)


def test_smooth_regimes(outc):
    table = outc("problem 4 --sweep velocity=0.05,1.5,10 -o -").table
    laminar, blasius, fast = table["reynolds"]
    assert table.text("regime") == ["laminar", "blasius", "nikuradse"]
    assert table["friction_factor"][:2] == pytest.approx([64 / laminar, fluids.Blasius(blasius)])
    assert table["friction_factor"][2] == pytest.approx(fluids.Colebrook(fast, 0), rel=0.02)
    poiseuille = 32 * PropsSI("V", "T", 293.15, "P", 101325, "Water") * 20 * 0.05 / 0.025**2
    assert 1000 * table["straight_pressure_drop"][0] == pytest.approx(poiseuille)


def test_rough_regimes(outc):
    table = outc("problem 5 --sweep volume_flow=0.05,1,1.8,40 -o -").table
    assert table.text("regime") == ["laminar", "blasius", "partly_rough", "fully_rough"]
    assert table["friction_factor"][3] == pytest.approx((2 * math.log10(3.7 / 0.0023)) ** -2)
    assert table["nusselt"][0] == 3.66
    assert [table.text(key)[0] for key in ("viscosity_factor", "check_htc", "check_friction_factor")] == [""] * 3
    smooth = outc("problem 5 --set roughness=0 --set volume_flow=40 -o -").table
    assert (smooth.text("regime"), smooth.text("reynolds_critical_1")) == (["nikuradse"], [""])


def test_cooling_with_a_wall_temperature():
    found = solved(5, process="cooling", wall_temperature=283.15)
    bulk, wall = (PropsSI("V", "T", t, "P", 101325, "Water") for t in (298.15, 283.15))
    plain = ht.turbulent_Dittus_Boelter(found["reynolds"], found["prandtl"], heating=False)
    assert found["nusselt"] == pytest.approx(plain * (bulk / wall) ** 0.25)


@pytest.mark.parametrize("number", [4, 7])
def test_bends(number):
    none = solved(number, bend_count=0.0, bend_radius=0.0, bend_loss_coefficient=1.0)
    assert (none["bend_pressure_drop"], none["bend_loss_coefficient_used"]) == (0, None)
    one, two = (solved(number, bend_loss_coefficient=loss)["bend_pressure_drop"] for loss in (1.0, 2.0))
    assert two == pytest.approx(2 * one)


def test_a_constant_boiling_coefficient_is_one_more_resistance():
    found = solved(6, boiling_constant=3000.0, boiling_exponent=0.0)
    assert 1 / found["overall_htc"] == pytest.approx(1 / 3000 + 0.025 * math.log(1.25) / 100 + 1.25 / 2500)


@given(st.floats(0, 0.5))
def test_the_coil_multiplier_is_the_mean_of_the_local_one(inlet):
    found = solved(7, inlet_quality=inlet, circulation_ratio=2.0, mass_flux=20.0)
    theta = found["theta"]
    total = quad(lambda x: x**2.277 + (1 - x) ** 0.333 * (theta + 2 * x * (1 - theta)), inlet, inlet + 0.5)[0]
    assert found["straight_multiplier"] == pytest.approx(2 * total, rel=1e-6)


def test_an_inline_bank_is_within_the_scatter_of_grimison():
    found = solved(8, arrangement="inline", longitudinal_pitch=0.05, tube_rows=10.0)
    # Grimison's table for pitches of two diameters each way: C = 0.229, n = 0.632.
    grimison = 1.13 * 0.229 * found["reynolds"] ** 0.632 * found["prandtl"] ** (1 / 3)
    assert 0.88 < found["nusselt"] / grimison < 1.2
    assert found["area_used"] == pytest.approx(math.pi * 0.025 * 10 * 2 / (5 * 0.025))


@pytest.mark.parametrize(
    ("line", "key", "sign"),
    [
        ("1 --sweep inner_fouling_resistance=0:0.0006:0.0001", "tube_length", 1),
        ("2 --sweep condensing_temperature=31:45:1", "area", -1),
        ("3 --sweep hot_outlet_temperature=40:70:5", "area", -1),
        ("4 --sweep velocity=0.5:3:0.5", "pressure_drop", 1),
        ("5 --sweep volume_flow=0.6:3.6:0.6", "htc", 1),
        ("6 --sweep brine_temperature=-12:-3:1", "overall_htc", 1),
        ("7 --sweep mass_flux=20:80:10", "pressure_drop", 1),
        ("8 --sweep tube_rows=2:20:1", "bypass_factor", -1),
        ("9 --sweep ice_thickness=5:60:5", "freezing_time", 1),
        ("10 --sweep water_temperature=25:40:1", "mean_enthalpy_difference", 1),
        ("11 --sweep pressure=1:40:3", "t_nucleation", 1),
    ],
)
def test_trends(outc, line, key, sign):
    assert (sign * np.diff(outc(f"problem {line} -o -").table[key]) > 0).all()


@pytest.mark.parametrize("name", PROBLEMS)
@given(data=st.data())
def test_any_numbers_give_a_result_or_a_reason(name, data):
    problem = find_problem(name)
    numeric = [each for each in problem.inputs if each.choices is None]
    factors = st.sampled_from([0, -1, 1e-12, 1e12, math.inf]) | st.floats(0.8, 1.25) | st.floats(1e-3, 1e3)
    changed = data.draw(st.lists(st.tuples(st.sampled_from(numeric), factors), max_size=3))
    results = run_case(problem, {each.key: (each.default or 1.0) * factor for each, factor in changed})
    explained = {key for remark in results.remarks for key in remark.keys}
    empty = {each.key for each in problem.outputs if results.value(each.key, 0) is None}
    assert empty <= explained if results.solved[0] else len(empty) == len(problem.outputs) and results.remarks


def test_a_case_that_leaves_an_input_out_takes_its_default():
    results = run_cases(find_problem("2"), {"heat_duty": [None, 2e5, math.nan, -1.0]}, 4)
    assert results.numbers("area") == pytest.approx([15.4033, 30.8066, 15.4033, math.nan], rel=1e-5, nan_ok=True)


def test_properties_that_a_sweep_does_not_change_are_looked_up_once(outc):
    media.water.cache_clear()
    assert len(outc("problem 4 --sweep velocity=1:2:0.01 -o -").table) == 101
    assert media.water.cache_info().misses == 1
