from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from outc_gen.basics.quantities import QUANTITIES
from outc_gen.commands.shared.vocabulary import vocabulary_of
from outc_gen.commands.tables.options import COLUMNS
from outc_gen.fitting.misprints import find_misprints
from outc_gen.readers.headings import heading_of
from support import DATA, pdf_pages

AS_PRINTED = DATA / "ammonia_saturation_as_printed.csv"


def suspects(outcome):
    table = outcome.table
    cells = zip(table["t"], table.text("quantity"), table["likely"], table.text("suspect"), strict=True)
    return {(t, key): likely for t, key, likely, suspect in cells if suspect == "yes"}


def write(headers, rows, separator=","):
    Path("t.csv").write_text("\n".join(separator.join(row) for row in [headers, *rows]), encoding="utf-8")


def test_the_handbooks_misprints_are_found(outc):
    """The right values come from the handbook's own equation of state, and from a series through its densities."""
    outcome = outc("compare -o - --table", AS_PRINTED)
    assert outcome.table.keys[:6] == ["t", "quantity", "value", "reference", "deviation", "suspect"]
    assert len(outcome.table) == 42 * 7
    expected = {(-25, "p"): 1.514, (35, "s_vap"): 5.168, (-50, "h_vap"): 1389.4, (110, "v_liq"): 2.344}
    assert suspects(outcome) == expected
    assert "reference state is IIR" in outcome.err
    assert suspects(outc("compare -o - --table", DATA / "ammonia_saturation.csv")) == {}
    outc("compare -o a.pdf --table", AS_PRINTED)
    assert "B11 −25 Pressure 1.151 1.514" in pdf_pages("a.pdf")[0]


def rounded(table, digits):
    """Significant digits, but for h and s a fixed number of decimals."""
    columns = [[f"{t:.2f}" for t in table["t"]]]
    for key in table.keys[1:-1]:
        form = f".{max(0, digits - len(str(int(np.nanmax(np.abs(table[key]))))))}f" if key[0] in "hs" else f".{digits}g"
        columns.append(["" if np.isnan(value) else format(value, form) for value in table[key]])
    return [list(row) for row in zip(*columns, strict=True)]


@pytest.mark.parametrize(
    ("fluid", "options", "digits"),
    [
        ("R717", "--kind saturation --step 5", 4),
        ("R134a", "--kind saturation --step 2 --reference-state ashrae", 5),
        ("R744", "--kind transport --step 2", 4),
        ("water", "--kind saturation --step 10", 6),
        ("R407C", "--kind saturation --step 10 --units ip", 4),
        ("R290", "--kind transport --step 10", 3),
    ],
)
def test_a_rounded_table_is_clean_until_it_gets_misprints(outc, fluid, options, digits):
    table, line = outc(f"tables --fluid {fluid} {options} -o -").table, f"compare --fluid {fluid} --table t.csv -o -"
    rows = rounded(table, digits)
    write(table.headers[:-1], rows)
    assert suspects(outc(line)) == {}
    random, right = np.random.default_rng(8), {}
    for column in random.choice(range(1, len(rows[0])), 5, replace=False):
        row = random.integers(1, len(rows) - 2)
        right[f"{chr(65 + column)}{row + 2}"] = value = float(rows[row][column])
        rows[row][column] = (
            f"{value + random.choice([-0.1, 0.1]) * max(abs(value), table.keys[column][0] in 'hs'):.{digits}g}"
        )
    write(table.headers[:-1], rows)
    found = outc(line).table
    likely = {cell: value for cell, value in zip(found.text("cell"), found["likely"], strict=True) if value == value}
    assert likely == pytest.approx(right, rel=2 * 10.0 ** (1 - digits), abs=1e-3)


@settings(max_examples=20)
@given(st.integers(0, 10_000), st.integers(20, 60), st.floats(0, 0.03), st.floats(0.3, 1.5))
def test_a_smooth_difference_is_told_from_a_misprint(seed, size, height, waves):
    random, x = np.random.default_rng(seed), np.linspace(0, 1, size)
    rounding = np.full(size, 5e-5)
    clean = height * np.sin(2 * np.pi * waves * x + seed) + random.uniform(-5e-5, 5e-5, size)
    assert not find_misprints(x, clean, rounding).suspect.any()
    wrong = random.integers(2, size - 2)
    found = find_misprints(x, clean + 0.02 * (np.arange(size) == wrong), rounding)
    assert np.flatnonzero(found.suspect).tolist() == [wrong]
    assert found.smooth[wrong] == pytest.approx(clean[wrong], abs=1e-3)


@pytest.mark.parametrize(
    ("state", "words"),
    [
        ("ashrae", "ASHRAE"),
        ("nbp", "NBP"),
        ("500,2", "h' = 500 kJ/kg and s' = 2 kJ"),
        ("321,4.5", "h' = 321 kJ/kg and s' = 4.5 kJ"),
    ],
)
def test_the_reference_state_is_worked_out(outc, state, words):
    outc(f"tables --fluid R22 --kind saturation --reference-state {state} -o t.csv")
    outcome = outc("compare --fluid R22 --table t.csv -o -")
    assert words in outcome.err.splitlines()[0]
    assert np.nanmax(np.abs(outcome.table["deviation"])) < 0.01 and suspects(outcome) == {}


@pytest.mark.parametrize(
    "options",
    [
        "-o t.xlsx",
        "--kind transport -o t.xlsx",
        "--kind superheat -o t.xlsx",
        "--kind superheat --units ip --superheat 0:100:7 -o t.csv",
        "--by pressure -o t.csv",
        "--units ip --unit p=psig --csv excel-eu -o t.csv",
    ],
)
@pytest.mark.parametrize("fluid", ["R717", "R407C"])
def test_the_products_own_files(outc, fluid, options):
    outc(f"tables --fluid {fluid} {options}")
    outcome = outc(f"compare --fluid {fluid} --table {options.split()[-1]} -o -")
    assert len(outcome.table) > 150 and suspects(outcome) == {}
    assert np.nanmax(np.abs(outcome.table["deviation"])) < 0.01
    assert "not checked" not in outcome.err


def test_the_usual_headers():
    headers = {
        "h_liq": ["h'", "h′", "hf", "h_f", "hL", "i'", "Enthalpy, liquid", "Liquid enthalpy", "h_liq_kJ_kg"],
        "h_vap": ["h''", 'h"', "h″", "h′′", "hg", "H_v", "Vapor Enthalpy"],
        "h_fg": ["r", "hfg", "Latent heat"],
        "t": ["T", "Temp.", "t_sat"],
        "p": ["P", "psat", "Pressure"],
        "v_vap": ["vg", "v''"],
        "v_liq": ["vf", "vl"],
        "rho_liq": ["ρ′", "rho_l"],
        "k_vap": ["λ''"],
        "mu_liq": ["η'", "µ'"],
        "pr_liq": ["Pr'"],
        None: ["h", "cp", "remarks"],
    }
    assert {key: [key_of(each) for each in names] for key, names in headers.items()} == {
        key: [key] * len(names) for key, names in headers.items()
    }


def test_a_letter_a_lost_point_and_a_wrong_temperature(outc):
    text = (DATA / "ammonia_saturation.csv").read_text()
    Path("t.csv").write_text(text.replace("2.910", "2.9l0").replace("147.7", "1477").replace("\n60,", "\n62,"))
    outcome = outc("compare --table t.csv -o -")
    found = suspects(outcome)
    assert found[-10, "p"] == pytest.approx(2.910, abs=0.0011) and found[20, "v_vap"] == pytest.approx(147.7, abs=0.11)
    assert {t for t, _ in found} == {-10, 20, 62}
    assert "its t may be the misprint: see A28" in outcome.err


def test_what_cannot_be_checked_is_said(outc):
    outcome = outc("compare --fluid R744 -o - --table", AS_PRINTED)
    assert "far from R744" in outcome.err and "Cells not checked" in outcome.err
    write(["t", "p", "h"], [["0", "4.3", "1"], ["10", "6.1", "2"]])
    assert all(words in outc("compare --table t.csv -o -").err for words in ("too few values", "not checked: h"))
    write(["h'", "h''"], [["200", "1460"]])
    outc("compare --table t.csv").assert_refused("temperatures or pressures")
    outc("tables --kind wet -o t.csv")
    outc("compare --table t.csv").assert_refused("wet")


def key_of(title):
    vocabulary = vocabulary_of([QUANTITIES[key] for key in COLUMNS["saturation"]], (), (), (), is_log=False)
    return heading_of((title,), "", "", vocabulary).key
