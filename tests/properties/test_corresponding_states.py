"""`opresnik` and fluid files. The printout is that of M. Opresnik, "Thermodynamic properties of refrigerants"."""

from pathlib import Path

import CoolProp.CoolProp as CP
import numpy as np
import pytest

import outc_gen
from outc_gen.properties.catalogue import find_fluid
from outc_gen.properties.fluid_file import read_fluid_file
from outc_gen.properties.models import open_model
from outc_gen.properties.models.opresnik import built_in_constants
from support import DATA, read_csv

SAMPLE = DATA / "stored" / "fluid-1.toml"
KEYS = ("p", "v_liq", "v_vap", "h_liq", "h_vap", "h_fg", "s_liq", "s_vap")
R22_PRINTOUT = np.array(
    [
        [11.901, 0.853, 20.008, 536.170, 716.335, 180.165, 2.123, 2.717],
        [19.415, 0.923, 11.895, 563.193, 721.545, 158.352, 2.207, 2.697],
        [30.010, 1.031, 7.147, 593.893, 723.975, 130.081, 2.296, 2.675],
    ]
)
TYPED_R134A = (
    SAMPLE.read_text().split("ideal_gas_cp")[0] + "constants = { a = [-182.74, 3.3728, 0.023606, -6.4251e-6] }"
)


def values(table):
    return np.column_stack([table[key] for key in KEYS])


def assert_misses(found, printed, stated):
    """The largest misses, rounded as they are stated, are no larger."""
    for column, text in enumerate(stated.split()):
        miss = np.abs(found[:, column] - printed[:, column]) / (printed[:, column] / 100 if "%" in text else 1)
        limit = text.rstrip("%")
        assert round(miss.max(), len(limit.partition(".")[2])) <= float(limit), KEYS[column]


def test_the_printout_for_r22(outc):
    table = outc("tables --model opresnik --fluid R22 --from 30 --step 10 --rows 5 --reference-state 500,2 -o -").table
    assert_misses(values(table)[::2], R22_PRINTOUT, "0.07% 0.21% 0.07% 0.92 0.77 0.12% 0.004 0.004")
    assert table.text("note") == [""] * 4 + ["above the model's stated range, which ends at 29.94 bar"]


def test_the_printout_for_r12(outc):
    table = outc("tables --model opresnik --fluid R12 --from 0 --step 1 --rows 1 --reference-state native -o -").table
    printed = np.array([[3.082, 0.716, 55.691, 500, 652.153, 152.153, 2, 2.557]])
    assert_misses(values(table), printed, "0.05% 0.03% 0.12% 0.000 0.03 0.02% 0.000 0.0001")


def test_constants_fitted_to_the_printout(outc):
    Path("r22.toml").write_text(
        "molar_mass = 86.468\ncritical = { t = 96.13, p = 49.898, rho = 537.2 }\nboiling = { t = -40.81 }\n"
        "constants = { ri = 6.7959, pa = -0.1605, b1 = 1.490, b2 = 0.286, a = [0, 1.8325, 0.012735, 0] }"
    )
    table = outc("tables --fluid r22.toml --from 30 --step 20 --rows 3 --reference-state 500,2 -o -").table
    assert_misses(values(table), R22_PRINTOUT, "0.0004 0.0005 0.0022 0.03 0.01 0.034 0.001 0.001")
    assert "29.939 bar" in table.text("note")[2]


def test_check_values(outc):
    Path("typed.toml").write_text(TYPED_R134A)
    equations = open_model(read_fluid_file(Path("typed.toml"))).equations
    derived = [getattr(equations, name) for name in ("omega", "ri", "b1", "b2", "rho_c")]
    assert derived == pytest.approx([0.324153, 7.27180, 1.59690, 0.363625, 514.424], rel=1e-5)
    options = "--fluid typed.toml --reference-state native -o -"
    expected = [
        [0.843085, 0.720417, 226.427, 460.668, 681.286, 220.618, 1.84814, 2.75547],
        [10.1993, 0.870915, 20.2383, 556.724, 722.734, 166.010, 2.19151, 2.72164],
    ]
    assert values(outc(f"tables --from -30 --to 40 --step 70 {options}").table) == pytest.approx(
        np.array(expected), rel=1e-5
    )
    state = outc(f"state --t 60 --p 5 {options}").table
    assert [state[key][0] for key in "vhs"] == pytest.approx([50.5245, 750.582, 2.85913], rel=1e-5)


def test_the_stored_figures_are_coolprops():
    assert len(built_in_constants()) == 54
    for name, constants in built_in_constants().items():
        state = CP.AbstractState("HEOS", find_fluid(name).coolprop)
        stored = [
            constants.molar_mass,
            constants.t_crit,
            constants.p_crit,
            constants.rho_crit,
            *constants.boiling,
            constants.liquid[1],
        ]
        state.update(*((CP.QT_INPUTS, 0, state.Ttriple()) if name == "R744" else (CP.PQ_INPUTS, 101325, 0)))
        expected = [
            state.molar_mass(),
            state.T_critical(),
            state.p_critical(),
            state.rhomass_critical(),
            state.T(),
            state.p(),
            state.rhomass(),
        ]
        state.specify_phase(CP.iphase_gas)
        for tau, (_, cp) in zip((0.55, 0.75, 1, 1.25), constants.ideal_gas_cp, strict=True):
            state.update(CP.DmassT_INPUTS, 1e-6, tau * state.T_critical())
            stored.append(cp)
            expected.append(state.cp0mass())
        assert stored == pytest.approx(expected, rel=1e-8), name
        assert constants.t_triple == (
            pytest.approx(state.Ttriple()) if find_fluid(name).starts_at_triple_point else None
        )


def test_the_native_datum_of_a_fluid_with_no_liquid_at_zero(outc):
    assert outc("state --model opresnik --fluid methane --p 1.01325 -o -").table["h"][0] == pytest.approx(500)
    assert "500 kJ/kg" in " ".join(outc("state --model opresnik --fluid methane --p 2").out.split())


@pytest.mark.parametrize("count", [1, 2, 3, 4])
def test_the_specific_heat_passes_through_its_points(count):
    points = [(25, 0.833), (100, 0.961), (-50, 0.693), (150, 1.037)][:count]
    listed = ", ".join(f"{{ t = {t}, cp = {cp} }}" for t, cp in points)
    Path("f.toml").write_text(SAMPLE.read_text().split("ideal_gas_cp")[0] + f"ideal_gas_cp = [{listed}]")
    t, cp = np.array(points).T
    assert open_model(read_fluid_file(Path("f.toml"))).equations.ideal_gas_cp(t + 273.15) == pytest.approx(cp * 1e3)


def test_a_stored_file_opens_relative_to_its_config(outc):
    Path("job").mkdir()
    Path("job/a, b.toml").write_bytes(SAMPLE.read_text().encode("utf-16"))
    Path("job/run.toml").write_text('fluid = "a, b.toml"\n[[section]]\ncommand = "state"\np = 1.01325\n')
    assert outc("run job/run.toml -o boiling.csv").status == 0
    boiling = read_csv("boiling.csv")
    assert (boiling["t"][0], boiling["rho"][0]) == pytest.approx((-26.07, 1376.7))


def test_a_path_in_python():
    with pytest.warns(outc_gen.ResultWarning, match="for R134a from its data sheet, so they are left out: cp"):
        outc_gen.state(SAMPLE, p=1.01325)


def test_a_file_is_not_the_fluid_that_it_is_named_after(outc):
    Path("R22.toml").write_text(SAMPLE.read_text().replace("name =", "# name ="))
    assert outc("fluids R22.toml -o -").table["molar_mass"][0] == 102.032
    outc("state --fluid R22.toml --model classic --t 0").assert_refused("fluid file", "opresnik")
    outc("tables --kind pt --fluid R22.toml,R22").assert_refused("called 'R22'")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("molar_mass", "molarmass", "Did you mean 'molar_mass'"),
        ("102.032", "0.102032", "molar_mass"),
        ("102.032", "nan", "molar_mass"),
        ("102.032", "true", "expected a number"),
        ("p = 40.593", "p = 4.0593", "bar"),
        ("t = 101.06", "t = 374.21", "degC"),
        ("boiling = { t = -26.07", "boiling = { t = 247.08", "must be below critical.t"),
        ("1376.7", "1.3767", "kg/m3"),
        ("0.833", "833", "kJ/(kg K)"),
        ("t = 25", "t = 100", "different temperatures"),
        ("cp = 0.833", "cv = 0.833", "unknown key"),
        ("liquid =", "# liquid =", "give a density"),
        ("format = 1", "format = 2", "Upgrade"),
    ],
)
def test_a_slip_in_a_file_is_named(outc, old, new, words):
    Path("f.toml").write_text(SAMPLE.read_text().replace(old, new))
    outc("tables --fluid f.toml").assert_refused("f.toml", words)
