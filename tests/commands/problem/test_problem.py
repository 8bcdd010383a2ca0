"""`outc-gen problem`: what is typed, and the note that comes out."""

import re
from pathlib import Path

import openpyxl
import pytest

import outc_gen
from outc_gen.problems import PROBLEMS, find_problem
from support import ROOT, modules_loaded_by, pdf_pages, process, read_csv


def test_the_list_and_a_description_only_print(outc):
    listed = outc("problem").out
    assert all(name in listed for name in PROBLEMS)
    described = outc("problem 1 --describe --units ip").out
    assert "mean_temperature_difference  degF" in described
    assert "341214" in described
    assert not Path("output").exists()


def test_a_description_loads_no_heavy_library():
    assert not modules_loaded_by("problem 7 --describe") & {"scipy", "ht", "fluids", "CoolProp", "matplotlib"}


def test_the_quick_start_gives_the_same_humid_air(outc):
    assert process("problem 10 -o -").out == outc("problem 10 -o -").out


def test_sweeps_give_every_combination(outc):
    line = "problem 2 --set heat_duty=250 --sweep condensing_temperature=31:45:1 --sweep overall_htc=700,900,1100"
    table = outc(f"{line} -o -").table
    assert len(table) == 45
    assert (table["condensing_temperature"][13], table["overall_htc"][13]) == (35, 900)
    assert table["area"][13] == pytest.approx(2.5 * 15.4033, rel=1e-5)


def test_units(outc):
    assert outc("problem 4 -o - --set", "tube_length=65 ft").table["tube_length"][0] == pytest.approx(19.812)
    assert outc("problem 4 -o - --sweep", "tube_length=1e1:20:10 ft").table["tube_length"].tolist() == [3.048, 6.096]
    ip = outc("problem 2 --units ip --set water_temperature_rise=9 -o -").table
    assert "area [ft2]" in ip.headers
    assert ip["area"][0] == pytest.approx(15.4033 / 0.3048**2, rel=1e-5)
    htc = outc("problem 2 -o - --set", "overall_htc=100 Btu/(h ft2 degF)").table["overall_htc"][0]
    assert htc == pytest.approx(567.8263)  # NIST Special Publication 811


def test_a_gauge_unit_leaves_pressure_drops_alone(outc):
    table = outc("problem 7 --unit p=barg -o -").table
    assert {"saturation_pressure [barg]", "pressure_drop [kPa]"} <= set(table.headers)
    assert table["saturation_pressure"][0] == pytest.approx(1.9003 - 1.01325, abs=1e-4)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("condensor-area", "Did you mean 'condenser-area'?"),
        ("12", "from 1 to 11"),
        ("--describe", "Name a problem"),
        ("2 --set heat_dutty=5", "Did you mean 'heat_duty'?"),
        ("2 --set area=5", "is a result"),
        ("2 --set heat_duty", "KEY=VALUE"),
        ("2 --set heat_duty=nan", "not a number"),
        ("2 --set heat_duty=5ft", "kW"),
        ("2 --set heat_duty=1:5:1", "--sweep"),
        ("2 --set heat_duty=1 --sweep heat_duty=1,2", "twice"),
        ("2 --fluid R22", "takes no --fluid"),
        ("3 --sweep arrangement=hot_mixed,cold_mixd", "Did you mean 'cold_mixed'?"),
        ("2 --sweep heat_duty=1:2000:1 --sweep overall_htc=1:2000:1", "4,000,000 rows"),
    ],
)
def test_wrong_requests(outc, line, words):
    outc(f"problem {line}").assert_refused(words)


def test_the_default_case_stays_the_main_table_beside_the_natural_sweep(outc):
    assert outc("problem 11 --strict -o out/").status == 0
    assert len(read_csv("out/problem-film-boiling-cases.csv")) == 1
    sweep = read_csv("out/problem-film-boiling-sweep.csv")
    assert (sweep["pressure"][0], sweep["pressure"][-1]) == (1, 40)
    assert sweep.text("note")[-1].startswith("above_nucleation_limit")


def test_every_note_prints(outc):
    sections = "".join(f'[[section]]\ncommand = "problem"\nname = {number}\n' for number in range(1, 12))
    Path("all.toml").write_text(f'fluid = "R22"\nmodel = "coolprop"\n{sections}')
    assert outc("run all.toml -o all.pdf").status == 0
    text = " ".join(" ".join(pdf_pages("all.pdf")).split())
    text = re.sub(r"Table \d+ [^()]{0,90}\(continued\)", "", text)
    for part in (
        "Inputs of the base case",
        "All are default values",
        "Assumptions",
        "Cross-check and",
        "largest first",
    ):
        assert text.count(part) == len(PROBLEMS)
    assert "The default boiling law is uncertain" in text
    assert "The constant B is assumed" in text
    assert "R22" not in text


def test_defaults_are_marked_among_given_inputs(outc):
    assert outc("problem 2 --set heat_duty=250 -o note.pdf").status == 0
    text = "".join(pdf_pages("note.pdf"))
    assert "Default value" in text
    assert "All are default values" not in text


def test_a_caution_goes_with_a_bare_csv_until_the_constant_is_given(outc):
    assert "uncertain" in outc("problem 6 -o -").err
    assert "uncertain" not in outc("problem 6 --set boiling_constant=5 --set boiling_exponent=0.6 -o -").err


def test_two_swept_inputs_make_a_family_of_curves_and_a_two_way_table(outc):
    done = outc("problem 2 --sweep overall_htc=700,900,1100 --sweep condensing_temperature=31:45:1")
    line = next(line.split() for line in done.out.splitlines() if line.lstrip().startswith("35 "))
    assert [float(cell) for cell in line[1:]] == pytest.approx([15.4033 * 900 / k for k in (700, 900, 1100)], abs=1e-3)
    (chart,) = openpyxl.load_workbook("output/problem-condenser-area.xlsx")["figures"]._charts
    assert len(chart.series) == 3


def test_sensitivity():
    frame = outc_gen.problem("condenser-area", set={"heat_duty": 250}).frame("sensitivity").set_index("input")
    area = frame["area [%]"]
    assert (area["heat_duty"], area["overall_htc"]) == pytest.approx((1, 100 / 1.01 - 100))
    assert area.abs().is_monotonic_decreasing
    assert set(frame.index) == {each.key for each in find_problem("2").inputs}


def test_sensitivity_steps_back_from_a_limit_and_from_a_change_of_regime():
    frame = outc_gen.problem(4, set={"bend_angle": 180, "velocity": 4}).frame("sensitivity").set_index("input")
    assert frame["change"]["bend_angle"] == frame["change"]["velocity"] == "-1 %"


def test_flags_add_to_a_config(outc):
    Path("c.toml").write_text(
        '[[section]]\ncommand = "problem"\nname = "crossflow-area"\nset = { heat_duty = 100 }\n'
        'sweep = { arrangement = ["both_unmixed", "both_mixed"] }\n'
    )
    table = outc("problem --config c.toml --set overall_htc=80 -o -").table
    assert table.text("arrangement") == ["both_unmixed", "both_mixed"]
    assert table["area"][0] == pytest.approx(38.232, rel=1e-4)


@pytest.mark.parametrize("name", PROBLEMS)
def test_the_manual_names_each_problem_and_its_warnings(name):
    manual = (ROOT / "docs" / "problem-methods.md").read_text(encoding="utf-8")
    chapter = manual.partition(f". `{name}`\n")[2].partition("\n## ")[0]
    assert chapter
    assert all(f"`{each.name}`" in chapter for each in find_problem(name).warnings)
