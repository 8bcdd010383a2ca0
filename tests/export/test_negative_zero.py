"""A value just under zero is printed as a zero without a sign."""

import re
from xml.etree import ElementTree

import pytest
from CoolProp.CoolProp import PropsSI

from support import pdf_pages

NEGATIVE_ZERO = re.compile(r"(?<![\w.])[-−]0(?:[.,]0+)?(?![.,]?\d)")
# In bar: ammonia boils a thousandth of a kelvin under 0 °C.
JUST_UNDER = f"{PropsSI('P', 'T', 273.149, 'Q', 1, 'Ammonia') / 1e5:.6f}"


def svg_texts(path):
    return ["".join(each.itertext()) for each in ElementTree.parse(path).iterfind(".//{*}text")]


def assert_unsigned(text, zero):
    assert NEGATIVE_ZERO.findall(text) == []
    assert re.search(rf"(?<![\d.]){re.escape(zero)}(?![\d.])", text), text


@pytest.mark.parametrize(
    ("line", "key", "zero"),
    [
        (f"state --p {JUST_UNDER} --x 1", "t", "0.00"),
        (f"tables --kind saturation --by pressure --from {JUST_UNDER} --to 6 --rows 2", "t", "0.00"),
        ("tables --kind saturation --reference-state ashrae --from -40.0001 --to -30 --rows 2", "h_liq", "0.00"),
        ("state --t -33.316 --x 0 --unit p=barg --atmosphere 1.013261", "p", "0.0000"),
    ],
    ids=["card", "temperature", "enthalpy", "gauge"],
)
def test_a_cell(outc, line, key, zero):
    assert -2e-3 < outc(f"{line} -o - -o x.pdf").table[key][0] < 0
    assert_unsigned(outc(line).out, zero)
    assert_unsigned(" ".join(pdf_pages("x.pdf")), zero)


def test_an_amount_in_a_heading(outc):
    line = f"tables --kind superheat --pressures {JUST_UNDER} --from 10 --to 20 --step 10"
    assert -2e-3 < outc(f"{line} -o - -o x.pdf").table["t"][0] < 0
    assert_unsigned(" ".join(pdf_pages("x.pdf")), "at 0.00 °C")


def test_an_amount_in_a_note(outc):
    done = outc("cycle --t-evap -20 --t-cond 10 --t-ambient -0.001")
    assert_unsigned(done.out, "Ambient at 0 °C")


@pytest.mark.parametrize("form", ["", "--csv excel-eu"])
@pytest.mark.parametrize(
    "line",
    [
        "state --t -0.0 --x -0.0",
        "state --t -0.00000000000005 --x 0",
        "tables --kind saturation --units ip --reference-state ashrae --from -40 --to 0 --step 40",
    ],
)
def test_csv(outc, line, form):
    cells = re.split(r"[;\r\n]" if form else r"[,\n]", outc(f"{line} {form} -o -").out)
    assert "0" in cells
    assert [cell for cell in cells if re.fullmatch(r"-0|-[\d.,]+e-\d\d", cell)] == []


def test_the_ticks_of_a_plot(outc):
    """In floats, five steps of 1e-6 up from -5e-6 end just under zero."""
    assert -5e-6 + 5 * 1e-6 < 0
    line = "cycle --t-evap -0.000005;0;0.000004 --t-cond 30"
    assert outc(f"{line} -o x.svg -o x.pdf").status == 0
    assert "−0.000005" in svg_texts("x.svg")
    assert_unsigned(" ".join(svg_texts("x.svg")), "0.000000")
    assert_unsigned(" ".join(pdf_pages("x.pdf")), "0.000000")


@pytest.mark.parametrize(
    "options",
    [
        "--kind ts --t-min -0.5 --t-max 60 --isobars none --isenthalps none",
        "--isotherms -0.0000000001 --isentropes -0.0000001 --reference-state 0,-0.7 --unit p=barg",
    ],
)
def test_the_ticks_and_labels_of_a_chart(outc, options):
    assert outc(f"chart --fluid R134a {options} --isochores none --qualities none -o x.svg").status == 0
    assert_unsigned(" ".join(svg_texts("x.svg")), "0")
