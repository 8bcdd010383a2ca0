import math
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from outc_gen.fitting.polynomials import fit_polynomial
from outc_gen.properties.models.coolprop import engine
from support import pdf_pages, read_csv


def ammonia(output, t, quality=0):
    return engine.library().PropsSI(output, "T", np.asarray(t) + 273.15, "Q", quality, "Ammonia")


def row_of(table, key):
    return dict(zip(table.keys, table.rows[table.text("quantity").index(key)], strict=True))


def value_of(row, x):
    u = np.log(x) if row["form"] == "logarithmic" else x
    total = sum(float(row[f"a{k}"]) * u**k for k in range(int(row["degree"]) + 1))
    return np.exp(total) if row["form"] == "exponential" else total


def test_the_stated_errors_are_those_of_the_printed_coefficients(outc):
    table, t = outc("fit --from -50 --to 70 -o -").table, np.linspace(-50, 70, 777)
    assert set(table["degree"]) == {5}
    for key, true in (
        ("p", ammonia("P", t) / 1e5),
        ("v_vap", 1e3 / ammonia("D", t, 1)),
        ("mu_liq", 1e6 * ammonia("V", t)),
    ):
        row = row_of(table, key)
        assert 100 * np.abs(value_of(row, t) / true - 1).max() == pytest.approx(float(row["max_error"]), rel=0.01)
    h = (ammonia("H", t, 1) - ammonia("H", 0)) / 1e3 + 200
    for key, x, true, unit in (("h_vap", t, h, "kJ/kg"), ("t_sat", ammonia("P", t) / 1e5, t, "K")):
        row = row_of(table, key)
        assert np.abs(value_of(row, x) - true).max() == pytest.approx(float(row["max_error"]), rel=0.01)
        assert row["error_unit"] == unit


def test_a_bound_gives_the_lowest_degree_that_meets_it(outc):
    line = "fit --from -50 --to 70 --columns p,h_vap,k_liq -o -"
    table = outc(line, "--max-error", "0,05 %").table
    assert (table["max_error"] <= 0.05).all()
    for key, degree in zip(table.text("quantity"), table["degree"], strict=True):
        assert float(row_of(outc(line, "--degree", int(degree) - 1).table, key)["max_error"]) > 0.05


def test_a_bound_out_of_reach_is_a_warning(outc):
    line = "fit --from 0 --to 140 --columns h_fg --max-error 0.01 -o -"
    outcome = outc(line)
    assert "no degree up to 12" in outcome.table.text("note")[0]
    assert "Warning" in outcome.err and "so the fit runs from 0 degC to 132.41 degC" in outcome.err
    outc(line, "--strict").assert_refused("no degree")


def test_units_gauge_pressure_and_glide(outc):
    outcome = outc("fit --units ip --unit p=psig --from -40 --to 140 --columns p --form plain -o -")
    row = row_of(outcome.table, "p")
    assert (row["unit"], row["form"]) == ("psia", "plain") and "absolute" in outcome.err
    assert value_of(row, 68.0) == pytest.approx(ammonia("P", 20) / 6894.757, rel=1e-3)
    blend = outc("fit --fluid R407C --columns p,t -o -").table
    assert blend.text("quantity") == ["p_bubble", "p_dew", "t_bubble", "t_dew"]
    assert 5 < value_of(row_of(blend, "t_dew"), 5.0) - value_of(row_of(blend, "t_bubble"), 5.0) < 7


@pytest.mark.parametrize("degree", [1, 3, 6])
def test_the_fit_is_the_closest_possible(degree):
    """Chebyshev: on -1..1, no polynomial of degree n comes closer to x^(n+1) than 2^-n."""
    x = np.linspace(-1, 1, 1001)
    fit = fit_polynomial(x, x ** (degree + 1), np.ones(len(x)), "plain", degree)
    assert abs(fit.largest) == pytest.approx(2.0**-degree, rel=0.03)


@given(st.lists(st.floats(-2, 2), min_size=2, max_size=5), st.sampled_from(["plain", "exponential", "logarithmic"]))
def test_a_polynomial_is_found_again(coefficients, form):
    x = np.linspace(0.2, 1.5, 201)
    y = np.polyval(coefficients[::-1], np.log(x) if form == "logarithmic" else x)
    y, size = (np.exp(y), np.exp(y)) if form == "exponential" else (y, np.ones(len(x)))
    assert fit_polynomial(x, y, size, form, len(coefficients) - 1).coefficients == pytest.approx(coefficients, abs=1e-7)


def typed_in(t, p):
    book = openpyxl.load_workbook("fit.xlsx")
    book["calculator"]["C4"], book["calculator"]["C5"] = t, p
    return book


def computed_here(book):
    """The formulas use only arithmetic and five functions, so Python can stand in for a spreadsheet."""
    sheet = book["calculator"]
    names = {"IF": lambda c, a, b: a if c else b, "AND": lambda *c: all(c), "LN": math.log, "EXP": math.exp}
    names |= {"ISNUMBER": lambda value: isinstance(value, int | float), "cell": lambda name: sheet[name].value}
    return {
        key: eval(re.sub(r"\$?\b([A-Z])\$?(\d+)", r"cell('\1\2')", formula[1:]), names)
        for _, key, formula, *_ in sheet.values
        if str(formula).startswith("=")
    }


def computed_by_libreoffice(book):
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    book.save("typed.xlsx")
    profile = f"-env:UserInstallation={Path('profile').resolve().as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "done", "typed.xlsx"], check=True
    )
    return {row[1]: row[2] for row in openpyxl.load_workbook("done/typed.xlsx", data_only=True)["calculator"].values}


@pytest.mark.parametrize("computed", [computed_here, computed_by_libreoffice])
def test_the_live_sheet(outc, computed):
    outc("fit --from -50 --to 70 -o fit.xlsx -o fit.csv")
    table, found = read_csv("fit.csv"), computed(typed_in(-12.5, 7.5))
    for key in table.text("quantity"):
        assert found[key] == pytest.approx(value_of(row_of(table, key), 7.5 if key == "t_sat" else -12.5), rel=1e-9)
    assert found["p"] == pytest.approx(ammonia("P", -12.5) / 1e5, rel=1e-4)
    assert ammonia("P", found["t_sat"]) == pytest.approx(7.5e5, rel=1e-4)


def test_the_live_sheet_does_not_extrapolate(outc):
    outc("fit --from -50 --to 70 -o fit.xlsx")
    assert set(computed_here(typed_in(70.1, 0.4)).values()) == {"out of range"}
    assert "out of range" not in computed_here(typed_in(70, 0.41)).values()


def test_the_page_has_every_digit(outc):
    outc("fit --columns p,h_liq -o fit.pdf -o fit.csv")
    page = " ".join(pdf_pages("fit.pdf")).replace("−", "-")
    assert all(f"{value:+.9E}" in page for power in range(6) for value in read_csv("fit.csv")[f"a{power}"])


def test_a_library_reports_its_errors_and_where_it_stops(outc):
    outcome = outc("fit --kind lookup --fluid R744 --to 31 --max-error 2 -o -")
    table = outcome.table
    assert set(table.text("region")) == {"saturated_liquid", "saturated_vapour", "liquid", "vapour"}
    assert 0.5 < table["max_error"][np.array(table.text("error_unit")) == "%"].max() <= 2
    assert "The library stops at 29.45 degC, not 31 degC" in outcome.err


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("--degree 5 --max-error 1", "either"),
        ("--degree 40", "1 to 12"),
        ("--max-error 0", "--max-error"),
        ("--from 200 --to 300", "132.41"),
        ("--from 5 --to 5", "range"),
        ("--columns h_vapp", "h_vap"),
        ("--mean-error 1", "--kind lookup"),
        ("--kind lookup --max-error 0.001", "0.05"),
        ("--kind lookup --from 200", "130.38"),
        ("--kind lookup --t-max 50", "--t-max"),
        ("-o a.json", "--kind lookup"),
    ],
)
def test_wrong_requests(outc, line, words):
    outc(f"fit {line}").assert_refused(words)


def test_a_printed_workbook_shows_every_digit_of_the_coefficients(outc):
    assert outc("fit -o fit.xlsx").status == 0
    rows = openpyxl.load_workbook("fit.xlsx")["coefficients"].iter_rows(min_row=5, min_col=2)
    assert {cell.number_format for row in rows for cell in row if cell.value is not None} == {"0.000000000E+00"}
