"""A textbook's appendix: uneven rows, compressed liquid, changes on evaporation, symbols and digits."""

import re
from itertools import pairwise
from pathlib import Path

import numpy as np
import openpyxl
import pdfplumber
import pytest
from CoolProp.CoolProp import PropsSI

from support import ROOT, pdf_pages

WATER = "tables --fluid water"


def test_uneven_rows(outc):
    line = "tables --fluid R134a --kind saturation --by pressure --unit p=kPa -o -"
    table = outc(f"{line} --at 60:100:10 --at 100:400:150 --at 500,600").table
    assert table["p"].tolist() == [60, 70, 80, 90, 100, 250, 400, 500, 600]
    assert table["t"] == pytest.approx(PropsSI("T", "P", table["p"] * 1e3, "Q", 0, "R134a") - 273.15, abs=1e-6)
    assert outc(f"{line} --at 300,200,100").table["p"].tolist() == [300, 200, 100]
    outc(f"{line} --at 100 --step 5").assert_refused("--at or --step")


def test_uneven_rows_stop_at_the_critical_point(outc):
    outcome = outc(f"{WATER} --kind saturation --at 100,400 -o -")
    assert outcome.table["t"] == pytest.approx([100, 373.946])
    assert "stops at the critical point" in outcome.err


def test_lists_of_numbers_and_ranges_in_a_config_and_in_its_command_line(outc):
    lists = 'at = [50, "100:200:50"]\npressures = [0.1, "0.5:1:0.25"]'
    Path("a.toml").write_text(f'[[section]]\ncommand = "tables"\nfluid = "water"\nkind = "superheat"\n{lists}\n')
    first = outc("run a.toml -o -").table
    assert sorted(set(first["p"])) == [0.1, 0.5, 0.75, 1]
    assert first["t"][1:5].tolist() == [50, 100, 150, 200]
    outc("run a.toml -o a.xlsx")
    request = next(row[1] for row in openpyxl.load_workbook("a.xlsx")["About"].values if row[0] == "Request")
    assert outc(request.removeprefix("outc-gen ").replace('"', ""), "-o", "-").table.rows == first.rows


def test_compressed_liquid_ends_on_the_saturated_row(outc):
    table = outc(f"{WATER} --kind liquid --pressures 50,300 --at 20,200,300 -o -").table
    assert table.keys == ["p", "t", "subcooling", "v", "u", "h", "s", "note"]
    boiling = PropsSI("T", "P", 50e5, "Q", 0, "Water") - 273.15
    assert table["t"] == pytest.approx([20, 200, boiling, 20, 200, 300])
    assert table["subcooling"] == pytest.approx([boiling - 20, boiling - 200, 0, *[np.nan] * 3], nan_ok=True, abs=1e-6)
    # Wagner & Pruß, "The IAPWS Formulation 1995", as every steam table prints it.
    assert (table["u"][0], table["h"][0], table["s"][0]) == pytest.approx((83.61, 88.61, 0.2954), abs=6e-3)
    assert table["h"][2] == pytest.approx(PropsSI("H", "P", 50e5, "Q", 0, "Water") / 1e3)
    lines = outc(f"{WATER} --kind liquid --pressures 50 --at 20,200").out.splitlines()
    assert [line.split()[0] for line in lines if re.match(r" *(\d+|Sat\.) +\d", line)] == ["20", "200", "Sat."]


@pytest.mark.parametrize("fluid", ["water", "R134a", "R744", "R449A"])
def test_the_usual_liquid_table_is_liquid(outc, fluid):
    table = outc(f"tables --fluid {fluid} --kind liquid -o -").table
    assert len(table) > 30
    assert not (table["subcooling"] < 0).any()
    assert table["v"].max() < 4


def test_changes_on_evaporation(outc):
    table = outc(f"{WATER} --kind saturation --at 100 --columns u_fg,s_fg,v_fg -o -").table
    assert [table[key][0] for key in ("u_fg", "s_fg", "v_fg")] == pytest.approx([2087.0, 6.0469, 1670.8], rel=1e-4)


def test_a_cut_table_keeps_the_place_of_each_row(outc):
    assert outc("tables --kind superheat --columns v,u,h,s -o -").table.keys == ["v", "u", "h", "s", "p", "t"]
    assert outc("tables --kind wet --columns h -o -").table.keys == ["h", "t", "x"]


@pytest.mark.parametrize("how", ["flag", "template"])
def test_textbook_symbols_have_true_subscripts(outc, how):
    if how == "template":
        Path("templates").mkdir()
        Path("templates/page.toml").write_text('symbols = "textbook"\n')
    flag = "--symbols textbook" if how == "flag" else ""
    outc(f"{WATER} --kind saturation --at 100 --columns t,h_liq,h_fg,h_vap -o a.pdf {flag}")
    with pdfplumber.open("a.pdf") as pdf:
        letters = pdf.pages[0].chars
    lowered = [
        b["text"]
        for a, b in pairwise(letters)
        if a["text"] == "h" and b["size"] < 0.8 * a["size"] and b["y0"] < a["y0"]
    ]
    assert lowered[:3] == ["f", "f", "g"]
    assert not re.search("[′″]", "".join(each["text"] for each in letters))


def test_digits_in_print_and_in_the_workbook_but_not_in_the_csv(outc):
    line = f"{WATER} --kind saturation --at 0.01,100 --columns t,p,v_vap,h_liq,h_vap"
    digits = "--digits h=1 --digits h_vap=0 --digits v=3s --digits p=4s --digits t=1"
    shown = [line.split()[:5] for line in outc(f"{line} {digits}").out.splitlines() if re.match(r" +\d", line)]
    assert shown == [["0.01", "0.006117", "206000", "0.0", "2501"], ["100.0", "1.014", "1670", "419.2", "2676"]]
    outc(f"{line} {digits} -o a.xlsx -o a.pdf")
    assert "100.0 1.014 1670 419.2 2676" in pdf_pages("a.pdf")[0]
    cells = openpyxl.load_workbook("a.xlsx").worksheets[0][6]
    assert [each.number_format for each in cells[:5]] == ["0.0", "0.000", "0", "0.0", "0"]
    assert outc(f"{line} {digits} -o -").out == outc(f"{line} -o -").out


def test_digits_that_cannot_be_used_are_named(outc):
    assert "no column is called 'hh'" in outc("tables --digits hh=2 -o a.pdf").err
    for typed in ("h=two", "h=0s", "h=40", "h"):
        outc(f"tables --digits {typed}").assert_refused("--digits")


@pytest.mark.parametrize(
    "options",
    [
        "--fluid R134a --unit v=m3/kg",
        "--fluid R290 --from -170",
        "--fluid water",
        "--kind transport --units si",
        "--fluid R11 --from -100",
    ],
)
def test_no_e_notation_and_no_long_volumes(outc, options):
    outc(f"tables {options} -o a.pdf")
    text = " ".join(pdf_pages("a.pdf")).partition("Models and sources")[0]
    assert not re.search(r"\dE[−+]\d", text)
    if "si" not in options:
        assert max(len(number.replace(".", "").lstrip("0")) for number in re.findall(r"\d+\.?\d*", text)) <= 6


def test_the_example_appendix_starts_on_its_first_page(outc):
    assert outc("run -o a.pdf", ROOT / "configs" / "textbook-appendix.toml").status == 0
    assert "0.61165 0.001000 205.99" in pdf_pages("a.pdf")[0]
