from pathlib import Path

import CoolProp.CoolProp as coolprop
import numpy as np
import pytest

from support import DATA, read_csv

MAIN_JOB = "tables --from -70 --to 132 --step 5"
SATURATION_HEADERS = (
    "t [degC],p [bar],v_liq [dm3/kg],v_vap [dm3/kg],rho_liq [kg/m3],rho_vap [kg/m3],h_liq [kJ/kg],h_vap [kJ/kg],"
    "h_fg [kJ/kg],s_liq [kJ/(kg K)],s_vap [kJ/(kg K)],note"
)


def ammonia(output, *inputs):
    return coolprop.PropsSI(output, *inputs, "Ammonia")


def test_the_main_job(outc):
    done = outc(MAIN_JOB)
    names = [f"tables-R717{ending}" for ending in ("-saturation.csv", "-superheat.csv", ".pdf", ".xlsx")]
    assert sorted(path.name for path in Path("output").iterdir()) == names
    assert all(f"Wrote {Path('output', name)}" in done.err for name in names)
    table = read_csv("output/tables-R717-saturation.csv")
    assert ",".join(table.headers) == SATURATION_HEADERS
    assert table["t"].tolist() == [*range(-70, 131, 5), 132]
    assert max(map(len, done.out.splitlines())) <= 80
    assert sum("." in line and line.split()[0].lstrip("−").isdigit() for line in done.out.splitlines()) == 42
    assert outc(MAIN_JOB).err.count("Replaced") == 4


@pytest.mark.parametrize(
    ("key", "printed_key", "low", "high", "decimals"),
    [
        ("p", "p_bar", -0.3, 0.3, 1),
        ("v_liq", "v_liq_dm3_kg", -0.12, 0.12, 2),
        ("v_vap", "v_vap_dm3_kg", -1.2, 1.2, 1),
        ("h_liq", "h_liq_kJ_kg", -3.5, 1.8, 1),
        ("h_vap", "h_vap_kJ_kg", -17, -2, 0),
        ("s_liq", "s_liq_kJ_kgK", -0.012, 0.012, 3),
        ("s_vap", "s_vap_kJ_kgK", -0.053, 0.053, 3),
    ],
)
def test_ammonia_against_the_handbook(outc, key, printed_key, low, high, decimals):
    """The known differences of that older table from -40 to 50 °C, to the digits they are stated in; p and v in %."""
    printed = read_csv(DATA / "ammonia_saturation.csv")
    ours = outc("tables --from -40 --to 50 --step 5 -o -").table[key]
    gap = np.round((printed[printed_key][6:25] - ours) / (ours / 100 if key[0] in "pv" else 1), decimals)
    assert low <= gap.min() <= gap.max() <= high


def test_a_range_past_both_ends_stops_at_them_and_says_so(outc):
    done = outc("tables --from 150 --to -100 --step 50 -o -")
    assert done.table["t"] == pytest.approx([132.41, 100, 50, 0, -50, -77.655])
    assert [done.table.text("note")[row] for row in (0, -1)] == ["critical point", "the triple point"]
    assert done.table["h_fg"][0] == 0
    assert "stops at the critical point (132.41 degC)" in done.err
    assert "stops at the triple point (-77.655 degC)" in done.err


@pytest.mark.parametrize(
    ("options", "t"),
    [
        ("--from 30 --step 10 --rows 3", [30, 40, 50]),
        ("--from 30 --step -10 --rows 3", [30, 20, 10]),
        ("--to 30 --step 10 --rows 3", [10, 20, 30]),
        ("--from 0 --to 1 --rows 4", [0, 1 / 3, 2 / 3, 1]),
        ("--from 0 --to 0,3 --step 0,1", [0, 0.1, 0.2, 0.3]),
        ("--from 120 --step 5", [120, 125, 130, 132.41]),
        ("--to -60 --step 5", [-70, -65, -60]),
        ("--from −5 --to −5", [-5]),
        ("", [*range(-70, 131, 5), 132.41]),
    ],
)
def test_ranges(outc, options, t):
    assert outc(f"tables {options} -o -").table["t"] == pytest.approx(t)


@pytest.mark.parametrize("fluid", ["water", "CO2", "helium", "R449A", "R729", "D6"])
@pytest.mark.parametrize("options", ["", "--by pressure", "--units ip --unit p=psig", "--by pressure --unit p=barg"])
def test_a_range_left_out_fills_about_a_page_of_every_kind(outc, fluid, options):
    for kind in ("saturation", "superheat", "pt"):
        done = outc(f"tables --fluid {fluid} --kind {kind} {options} -o -")
        assert 10 <= len(done.table) <= (46 if kind != "superheat" else 500)
        assert "stops at" not in done.err


@pytest.mark.parametrize("rows", [1, 2, 7, 30, 41, 200])
@pytest.mark.parametrize("options", ["", "--from 100", "--to 0", "--by pressure"])
def test_rows_without_a_step_are_all_there(outc, rows, options):
    assert len(outc(f"tables --rows {rows} {options} -o -").table) == rows


def test_by_pressure_in_gauge_units_over_a_set_atmosphere(outc):
    done = outc("tables --by pressure --from 0 --to 4 --step 2 --unit p=barg --atmosphere 0.95 -o -")
    assert done.table.headers[:2] == ["t [degC]", "p [barg]"]
    assert done.table["p"].tolist() == [0, 2, 4]
    assert done.table["t"] + 273.15 == pytest.approx(ammonia("T", "P", [0.95e5, 2.95e5, 4.95e5], "Q", 0))
    assert "atmosphere of 0.95 bar" in done.err


def test_inch_pound_units_for_input_and_output(outc):
    table = outc("tables --units ip --reference-state ashrae --from -40 --to 0 --step 40 -o -").table
    assert table.text("t") == ["-40", "0"]
    assert table.text("h_liq")[0] == table.text("s_liq")[0] == "0"
    assert table["p"][0] == pytest.approx(ammonia("P", "T", 233.15, "Q", 0) / 6894.757293)
    assert table["v_vap"][0] == pytest.approx(16.01846337 / ammonia("D", "T", 233.15, "Q", 1))


def test_own_reference_state(outc):
    table = outc("tables --from 0 --to 0 --reference-state 500,2 -o -").table
    assert (table["h_liq"][0], table["s_liq"][0]) == (500, 2)


def test_superheat_has_the_saturated_row_first_and_nothing_below_it(outc):
    table = outc(
        "tables --kind superheat --pressures 2;10 --from -20 --to 40 --step 20 --reference-state native -o -"
    ).table
    assert table.keys == ["p", "t", "superheat", "v", "h", "s", "note"]
    assert table["t"] == pytest.approx([-18.84, 0, 20, 40, 24.91, 40], abs=0.005)
    assert table["superheat"][[0, 4]].tolist() == [0, 0]
    assert table["h"][5] == pytest.approx(ammonia("H", "P", 10e5, "T", 313.15) / 1e3)


def test_superheat_by_degrees_counts_from_the_dew_point(outc):
    table = outc("tables --fluid R407C --kind superheat --pressures 5 --superheat 0:20:10 -o -").table
    assert table["t"] + 273.15 == pytest.approx(
        coolprop.PropsSI("T", "P", 5e5, "Q", 1, "R407C") + np.array([0, 10, 20])
    )


def test_superheat_where_there_is_no_saturation(outc):
    table = outc("tables --fluid CO2 --kind superheat --pressures 1;100 --from 20 --to 40 --step 20 -o -").table
    assert np.isnan(table["superheat"]).all()
    assert table["v"] == pytest.approx(
        1e3 / coolprop.PropsSI("D", "P", table["p"] * 1e5, "T", table["t"] + 273.15, "CO2")
    )
    assert "liquid above the critical pressure" in table.text("note")[2]


def test_past_the_equation_is_flagged_and_strict_refuses(outc):
    line = "tables --kind superheat --pressures 1 --from 400 --to 500 --step 100 -o -"
    done = outc(line)
    assert done.table.text("note")[1:] == ["", "extrapolated above the equation's limit of 451.85 degC"]
    assert done.err.count("Warning") == 1
    outc(line, "--strict").assert_refused("451.85 degC")


def test_transport(outc):
    table = outc("tables --kind transport --from 20 --to 140 --step 120 -o -").table
    assert " ".join(table.keys) == (
        "t p cp_liq cp_vap cv_vap kappa kappa_s w_vap k_liq k_vap mu_liq mu_vap nu_liq nu_vap a_liq a_vap "
        "pr_liq pr_vap sigma note"
    )
    for key, output, quality, scale in [
        ("k_liq", "L", 0, 1e3),
        ("mu_vap", "V", 1, 1e6),
        ("pr_vap", "Prandtl", 1, 1),
        ("sigma", "I", 0, 1e3),
        ("kappa_s", "isentropic_expansion_coefficient", 1, 1),
    ]:
        assert table[key][0] == pytest.approx(scale * ammonia(output, "T", 293.15, "Q", quality))
    assert table["nu_liq"][0] / table["a_liq"][0] == pytest.approx(table["pr_liq"][0])
    assert table.text("cp_vap")[1] == ""


def test_a_missing_property_is_left_out_and_named(outc):
    done = outc("tables --fluid R113 --kind transport --from 0 --to 20 --step 10 -o -")
    assert "mu_vap" not in done.table.keys
    assert np.isfinite(done.table["cp_liq"]).all()
    assert "mu_vap" in done.err


def test_a_failing_property_empties_only_its_cells(outc):
    table = outc("tables --fluid R32 --kind transport --from -130 --to 70 --step 1 -o -").table
    empty = np.isnan(table["k_vap"])
    assert 0 < empty.sum() < len(table)
    assert np.isfinite(table["cp_vap"]).all()
    assert all("k_vap" in note for note in np.array(table.text("note"))[empty])


def test_wet(outc):
    table = outc("tables --kind wet --from 0 --to 10 --step 10 --quality 0:1:0,5 --reference-state native -o -").table
    assert table.keys == ["t", "p", "x", "v", "h", "s", "note"]
    assert table["h"] == pytest.approx(ammonia("H", "T", table["t"] + 273.15, "Q", table["x"]) / 1e3)
    assert table["v"] == pytest.approx(1e3 / ammonia("D", "T", table["t"] + 273.15, "Q", table["x"]))


def test_card(outc):
    done = outc("tables --kind pt --fluid NH3 --fluid CO2 --fluid R407C --from 20 --to 40 --step 20 -o -")
    assert done.table.keys == ["t", "p_R717", "p_R744", "p_bubble_R407C", "p_dew_R407C"]
    assert done.table["p_dew_R407C"][1] == pytest.approx(coolprop.PropsSI("P", "T", 313.15, "Q", 1, "R407C") / 1e5)
    assert done.table.text("p_R744")[1] == ""
    assert "R744: no saturation above the critical point" in done.err


def test_blend_columns(outc):
    assert outc("tables --fluid R449A --rows 1 -o -").table.keys[:3] == ["t", "p_bubble", "p_dew"]
    table = outc("tables --fluid R449A --by pressure --from 4 --to 4 -o -").table
    assert table.keys[:4] == ["t_bubble", "t_dew", "glide", "p"]
    assert table["glide"] == pytest.approx(table["t_dew"] - table["t_bubble"])


def test_chosen_columns(outc):
    assert outc("tables --columns h_vap,T,mu_liq --rows 2 -o -").table.keys == ["h_vap", "t", "mu_liq"]


def test_file_names_tell_runs_apart(outc):
    outc("tables --fluid R22 --fluid r134a --kind wet --rows 2")
    endings = ("-R134a.csv", "-R22.csv", ".pdf", ".xlsx")
    assert sorted(path.name for path in Path("output").iterdir()) == [f"tables-R22-R134a-wet{each}" for each in endings]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--step 0", ["--step", "such as"]),
        ("--from nan", ["--from", "'nan'"]),
        ("--fluid R7117", ["--fluid", "R717"]),
        ("--unit p=bars", ["'bars'", "barg"]),
        ("--unit q=bar", ["'q'"]),
        ("--units imperial", ["metric, si or ip"]),
        ("--kind saturaton", ["'saturation'"]),
        ("-o t.odt", ["t.odt", ".pdf"]),
        ("--from 140 --to 200", ["140 degC", "132.41 degC"]),
        ("--from 300 --to 400 --units ip", ["270.338 degF"]),
        ("--from 0 --to 100 --step 1e-7", ["2,000,000"]),
        ("--from 0 --to 100 --step 0.001", ["PDF", "-o NAME.csv"]),
        ("--from 0 --to 9 --step 1 --rows 3", ["--to or --rows"]),
        ("--rows 2.5", ["--rows", "whole number"]),
        ("--kind wet --quality 50", ["0 to 1"]),
        ("--quality 0.5", ["--kind wet"]),
        ("--pressures 0", ["vacuum"]),
        ("--superheat -5", ["below saturation"]),
        ("--columns h_lq", ["'h_liq'"]),
        ("--atmosphere 101.325", ["101.325 bar"]),
        ("--reference-state 500", ["H,S"]),
        ("--fluid CO2 --reference-state nbp", ["Use iir"]),
    ],
)
def test_bad_request(outc, options, words):
    done = outc(f"tables {options}")
    done.assert_refused(*words)
    assert len(done.err.splitlines()) == 1
