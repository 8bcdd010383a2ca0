"""An input that is not used, or is likely a slip, gets a line; one that is impossible is refused."""

from pathlib import Path

import pytest


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("state --t 0 --fluid R22 --fluid R134a", "the last, R134a, is used"),
        ("state --t 0 --unit p=bar --unit p_evap=kPa", "kPa, is used for p too"),
        ("cycle --t-evap -10;0 --t-cond 30 --t-ambient 20", "--t-ambient is not used"),
        ("cycle --t-evap -10 --t-cond 30 --t-ambient 20", "are not used"),
        ("tables --kind superheat --pressures 12 --from -20 --to 0", "only the saturated row"),
        ("tables --pressures 12 --rows 2", "only the saturation table"),
        ("problem 10 --set inlet_relative_humidity=0.55", "write 55"),
        ("problem 2 --set condensing_temperature=308", "If it is in K, write 34.85"),
        ("problem 2 --sweep condensing_temperature=308;310", "If it is in K"),
        ("problem 4 --set tube_inner_diameter=0.025", "If it is in m, write 25"),
        ("cycle --t-evap -10 --t-cond 35;308", "--t-cond 308 is taken in degC"),
    ],
)
def test_a_line_says_so(outc, line, words):
    done = outc(f"{line} -o -")
    assert done.status == 0, done.err
    assert words in done.err


@pytest.mark.parametrize(
    "line",
    [
        "cycle --t-evap -90 --t-cond -30 --fluid R23",
        "cycle --fluid water --t-evap 100 --t-cond 130",
        "problem 10",
        "state --t 300 --p 2",
    ],
)
def test_no_slip_is_suspected_of_usual_values(outc, line):
    assert "is taken in" not in outc(f"{line} -o -").err


@pytest.mark.parametrize("output", ["-", "a.pdf", "a.xlsx"])
@pytest.mark.parametrize("flag", ["--t-discharge-limit -500", "--t-ambient 50", "--t-space -40"])
def test_the_impossible_is_refused_for_every_format(outc, flag, output):
    outc(f"cycle --t-evap -10 --t-cond 30 {flag} -o {output}").assert_refused(flag)


def test_a_range_runs_only_where_the_file_has_no_value(outc):
    Path("f.csv").write_text("t_evap,t_cond\n-10,35\n-5,\n")
    done = outc("cycle --t-cond 30:40:5 --points f.csv -o -")
    assert (done.table["t_evap"].tolist(), done.table["t_cond"].tolist()) == ([-10, -5, -5, -5], [35, 30, 35, 40])
    assert "--t-cond is used only in the 1 of 2 rows" in done.err


def test_a_title_that_names_another_fluid_or_unit(outc):
    Path("f.csv").write_text("Refrigerant: R134a\nAll temperatures in °F\n\nt_evap,t_cond\n14,95\n", encoding="utf-8")
    told = outc("cycle --points f.csv -o -").err
    assert "Add --fluid R134a" in told
    assert "--map 't_cond=t_cond [degF]'" in told


@pytest.mark.parametrize(
    "line",
    [
        "--t-evap -70 --t-cond 60 --eta-s 0.2",
        "--layout transcritical --t-evap -50 --t-gas-cooler 40 --eta-s 0.03 --p-high 120",
    ],
)
def test_too_hot_a_discharge_is_called_so(outc, line):
    done = outc(f"cycle {line}")
    done.assert_refused("hotter than the model")
    assert "triple" not in done.err
