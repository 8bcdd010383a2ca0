from pathlib import Path

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from openpyxl import load_workbook

from support import DATA, pdf_pages, read_csv

COMPARISON = "cycle --fluid R717 --fluid R22 --t-evap -40:0:10 --t-cond 40"


def saturated(output, celsius, quality, fluid="Ammonia"):
    return PropsSI(output, "T", celsius + 273.15, "Q", quality, fluid)


def compressed(h, s, p, efficiency, fluid="Ammonia"):
    return h + (PropsSI("H", "P", p, "S", s, fluid) - h) / efficiency


def test_single_stage_against_a_plain_calculation(outc):
    p0, pk = saturated("P", -10, 1), saturated("P", 35, 1)
    h1, s1, rho1 = (PropsSI(key, "P", p0, "T", 268.15, "Ammonia") for key in "HSD")
    h2, h3 = compressed(h1, s1, pk, 0.75), PropsSI("H", "P", pk, "T", 305.15, "Ammonia")
    flow = 250e3 / (h1 - h3)
    expected = {
        "p_evap": p0 / 1e5,
        "t_discharge": PropsSI("T", "P", pk, "H", h2, "Ammonia") - 273.15,
        "x_evap_in": PropsSI("Q", "P", p0, "H", h3, "Ammonia"),
        "q_vol": (h1 - h3) * rho1 / 1e3,
        "mass_flow": flow,
        "swept_volume": 3600 * flow / rho1 / 0.8,
        "power": flow * (h2 - h1) / 1e3,
        "heat_rejected": flow * (h2 - h3) / 1e3,
        "cop_heating": (h2 - h3) / (h2 - h1),
        "carnot_share": 100 * (h1 - h3) / (h2 - h1) * 45 / 263.15,
    }
    for offsets in ("--superheat 5 --subcooling 3", "--t-suction -5 --t-liquid 32"):
        table = outc(f"cycle --t-evap -10 --t-cond 35 {offsets} --eta-s 0.75 --eta-v 0.8 --capacity 250 -o -").table
        assert {key: table[key][0] for key in expected} == pytest.approx(expected, rel=1e-7)
        assert [table[key][0] for key in ("superheat", "subcooling", "t_suction", "t_liquid")] == [5, 3, -5, 32]


def test_two_stage_against_a_plain_calculation(outc):
    pm = np.sqrt(saturated("P", -40, 1) * saturated("P", 35, 1))
    h1, h5 = saturated("H", -40, 1), saturated("H", 35, 0)
    h3, s3, h7 = (PropsSI(key, "P", pm, "Q", quality, "Ammonia") for key, quality in (("H", 1), ("S", 1), ("H", 0)))
    h2, h4 = compressed(h1, saturated("S", -40, 1), pm, 0.8), compressed(h3, s3, saturated("P", 35, 1), 0.8)
    table = outc("cycle --layout two-stage --t-evap -40 --t-cond 35 --eta-s 0.8 -o -").table
    assert table["p_intermediate"][0] == pytest.approx(pm / 1e5)
    assert table["cop"][0] == pytest.approx((h1 - h7) / (h2 - h1 + (h4 - h3) * (h2 - h7) / (h3 - h5)))


def test_a_cascade_is_two_single_cycles(outc):
    low = outc("cycle --fluid R744 --t-evap -50 --t-cond -10 -o -").table
    high = outc(f"cycle --t-evap -14 --t-cond 35 --capacity {low['heat_rejected'][0]} -o -").table
    both = outc("cycle --layout cascade --t-evap -50 --t-cond 35 --t-cascade -10 --dt-cascade 4 -o -").table
    assert both["power"] == pytest.approx(low["power"] + high["power"])
    assert both["swept_volume_high"] == pytest.approx(high["swept_volume"])


def test_transcritical_with_a_heat_exchanger_against_a_plain_calculation(outc):
    p0, h6 = saturated("P", -5, 1, "CO2"), saturated("H", -5, 1, "CO2")
    h1, s1 = (PropsSI(key, "P", p0, "T", 268.15 + 0.5 * 40, "CO2") for key in "HS")
    h4 = PropsSI("H", "P", 90e5, "T", 308.15, "CO2") - (h1 - h6)
    table = outc("cycle --layout transcritical --t-evap -5 --t-gas-cooler 35 --p-high 90 --ihx 0.5 -o -").table
    assert table["cop"][0] == pytest.approx((h6 - h4) / (compressed(h1, s1, 90e5, 1, "CO2") - h1))


@pytest.mark.parametrize(
    ("options", "key", "sweep"),
    [
        ("two-stage --t-evap -40 --t-cond 35", "p_intermediate", "1:10:0.1"),
        ("cascade --t-evap -50 --t-cond 35", "t_cascade", "-45:25:1"),
        ("transcritical --t-evap -5 --t-gas-cooler 38", "p_high", "75:140:0.5"),
    ],
)
def test_the_best_value_beats_a_sweep(outc, options, key, sweep):
    line = f"cycle --layout {options} --eta-s 0.7 -o - --{key.replace('_', '-')}"
    best, swept = outc(line, "best").table, outc(line, sweep).table
    assert np.nanmax(swept["cop"]) <= best["cop"][0] <= np.nanmax(swept["cop"]) * 1.001


def test_a_blend_counts_from_dew_and_bubble_points(outc):
    table = outc("cycle --fluid R407C --t-evap -10 --t-cond 40 --subcooling 2 -o -").table
    pk = saturated("P", 40, 1, "R407C")
    assert table["p_cond"][0] == pytest.approx(pk / 1e5)
    assert table["t_liquid"][0] == pytest.approx(PropsSI("T", "P", pk, "Q", 0, "R407C") - 275.15)


def test_the_printed_comparison_of_the_handbook(outc):
    ours = outc(f"{COMPARISON} --superheat 5 --subcooling 5 -o -").table
    printed = read_csv(DATA / "ammonia_cycle_comparison.csv")
    cases = list(zip(ours.text("fluid"), ours.text("t_evap"), strict=True))
    sound = [row for row in printed.rows if not row[-1]]
    assert len(sound) == 35
    for fluid, t_evap, key, value, _ in sound:
        tolerance = {"abs": 5} if key == "t_discharge" else {"rel": 0.025}
        assert ours[key][cases.index((fluid, t_evap))] == pytest.approx(float(value), **tolerance)


def test_a_comparison_in_print(outc):
    done = outc(f"{COMPARISON} --relative-to R22")
    assert max(map(len, done.out.splitlines())) <= 80
    page = pdf_pages("output/cycle-R717-R22.pdf")[0]
    assert "Pressure ratio\nR717 21.70 13.02 8.18 5.35 3.62\nR22" in page
    assert "Cooling COP, %" in page
    assert len(load_workbook("output/cycle-R717-R22.xlsx")["figures"]._charts) == 4
    table = read_csv("output/cycle-R717-R22.csv")
    assert table["cop_relative"][:5] == pytest.approx(100 * table["cop"][:5] / table["cop"][5:])


def test_every_combination_has_a_row(outc):
    table = outc("cycle --t-evap -10,0,5 --t-cond 30:40:10 --eta-s 0.6;0.8 -o -").table
    assert len({tuple(table[key][row] for key in ("t_evap", "t_cond", "eta_s")) for row in range(len(table))}) == 12


def test_inch_pound_units(outc):
    metric = outc("cycle --t-evap -10 --t-cond 35 --superheat 5 --capacity 35.168528 -o -").table
    ip = outc("cycle --units ip --t-evap 14 --t-cond 95 --superheat 9 --capacity 10 -o -").table
    assert ip["power"] == pytest.approx(metric["power"] / 0.74569987)
    assert ip["heat_rejected"] == pytest.approx(metric["heat_rejected"] * 3412.1416)
    assert ip["swept_volume"] == pytest.approx(metric["swept_volume"] / 1.6990108)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--fluid R600a --t-evap -10 --t-cond 40", "wet"),
        ("--t-evap -45 --t-cond 40", "above the limit of 200 degC"),
        ("--t-evap -10 --t-cond 40 --t-discharge-limit 100", "above the limit of 100 degC"),
    ],
)
def test_computed_and_flagged(outc, options, words):
    table = outc(f"cycle {options} -o -").table
    assert table["cop"][0] > 0
    assert words in table.text("note")[0]
    outc(f"cycle {options} --strict -o -").assert_refused(words)


def test_an_impossible_case_is_an_empty_row_and_the_rest_goes_on(outc):
    table = outc("cycle --fluid CO2 --fluid R717 --t-evap 0;50 --t-cond 40 -o -").table
    assert np.isfinite(table["cop"]).tolist() == [False, False, True, False]
    assert table["t_evap"].tolist() == [0, 50, 0, 50]
    assert "critical point" in table.text("note")[0]
    assert "colder than" in table.text("note")[3]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("", ["--t-evap and --t-cond"]),
        ("--t-evap 40 --t-cond 30", ["t_evap = 40 degC", "colder"]),
        ("--t-evap 0 --t-cond 40 --fluid CO2", ["--layout transcritical"]),
        ("--t-evap 0 --t-cond 40 --eta-s 75", ["--eta-s 75", "at most 1"]),
        ("--t-evap 0 --t-cond 40 --superheat 5 --t-suction 5", ["not both"]),
        ("--t-evap 0 --t-cond 40 --t-suction -5", ["colder than the evaporator"]),
        ("--t-evap 0 --t-cond 40 --subcooling 45", ["warmer than the evaporator"]),
        ("--t-evap 0 --t-cond 40 --p-high 90", ["--layout transcritical"]),
        ("--t-evap 0 --t-cond 40 --t-ambient 45", ["--t-ambient", "40 degC"]),
        ("--t-evap 0 --t-cond 40 --layout two-stage --p-intermediate 20", ["between"]),
        ("--t-evap 0 --t-cond 40 --layout two-stage --p-intermediate bset", ["'best'"]),
        ("--t-evap 0 --t-cond 40 --layout transcritical --p-high 60", ["73.773 bar"]),
        ("--t-evap -50:0:0.01 --t-cond 20:50:0.01", ["2,000,000"]),
    ],
)
def test_refusal(outc, options, words):
    outc(f"cycle {options}").assert_refused(*words)


@pytest.mark.parametrize(
    ("options", "states", "figures"),
    [
        ("--t-evap -10 --t-cond 35 --ihx 0.3", 6, 1),
        ("--layout two-stage --t-evap -40 --t-cond 35", 8, 1),
        ("--layout cascade --t-evap -50 --t-cond 35", 8, 2),
        ("--layout transcritical --t-evap -5 --t-gas-cooler 35", 4, 1),
    ],
)
def test_one_operating_point_gives_the_full_sheet(outc, options, states, figures):
    done = outc(f"cycle {options} --eta-s 0.7")
    assert max(map(len, done.out.splitlines())) <= 80
    text = "".join(pdf_pages(next(Path("output").glob("*.pdf"))))
    assert all(words in text for words in ("Inputs", "States", "Swept volume", "Share of Carnot", "Exergy destroyed"))
    assert text.count("on the log p–h chart") == figures
    assert len(read_csv(next(Path("output").glob("*-states.csv")))) == states
    *parts, total, gained, work = read_csv(next(Path("output").glob("*-exergy.csv")))["exergy_flow"]
    assert [sum(parts), total + gained] == pytest.approx([total, work], rel=1e-6)


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ((-15, 30, 0, 0, 100, 1), "506.99 101.74 0.1629 0.09102 0.04615 21.176 121.176 4.7223"),
        ((-10, 35, 5, 3, 100, 0.8), "426.31 109.65 0.1543 0.09035 0.04815 20.725 120.725 4.8251"),
        ((-30, 40, 10, 5, 50, 0.6), "1008.55 179.15 0.2250 0.04644 0.07806 19.582 69.582 2.5533"),
    ],
)
def test_check_values_of_the_handbook_model(outc, inputs, expected):
    """Worked apart from this program, from eq. 12-22 of Butrymowicz & Karwacki; to the digits given."""
    flags = "--t-evap {} --t-cond {} --superheat {} --subcooling {} --capacity {} --eta-v {}".format(*inputs)
    table = outc(f"cycle --model outc {flags} --unit volume_flow=m3/s -o -").table
    keys = ("v_suction", "t_discharge", "x_evap_in", "mass_flow", "swept_volume", "power", "heat_rejected", "cop")
    ours = [
        f"{table[key][0]:.{len(value.partition('.')[2])}f}" for key, value in zip(keys, expected.split(), strict=True)
    ]
    assert " ".join(ours) == expected


@pytest.mark.parametrize(("model", "share"), [("classic", 0.01), ("cleland", 0.02), ("opresnik", 0.04)])
@pytest.mark.parametrize("layout", ["single --ihx 0.2", "two-stage"])
def test_other_models_come_close_to_the_reference(outc, model, share, layout):
    line = f"cycle --fluid R22 --t-evap -25 --t-cond 35 --eta-s 0.8 --layout {layout}"
    assert outc(f"{line} --model {model} -o -").table["cop"] == pytest.approx(
        outc(f"{line} -o -").table["cop"], rel=share
    )
    assert outc(f"{line} --model {model} -o sheet.xlsx").status == 0


@pytest.mark.parametrize("model", ["outc-poly", "rykov", "soave"])
def test_a_model_without_vapour_enthalpy_is_refused(outc, model):
    outc(f"cycle --t-evap 0 --t-cond 30 --model {model}").assert_refused("which a cycle needs")


def test_a_printed_list_states_the_defaults_that_its_numbers_rest_on(outc):
    Path("cases.csv").write_text("t_evap,t_cond,superheat\nERR,35,5\n-10,35,5\n-5,40,8\n")
    outc("cycle --points cases.csv -o list.pdf")
    text = " ".join(" ".join(pdf_pages("list.pdf")).split())
    assert "Cooling capacity: 100 kW" in text
    assert "Isentropic efficiency: 1" in text
    assert "Superheat:" not in text


def test_the_equation_of_r134a_is_cited_by_its_true_title(outc):
    outc("cycle --fluid R134a --t-evap -10 --t-cond 35 -o sheet.pdf")
    assert "An International Standard Formulation" in " ".join(" ".join(pdf_pages("sheet.pdf")).split())
