"""A technician's card. The printed values are those of makers' cards."""

import re

import pdfplumber
import pytest

from support import ROOT, pdf_pages

CARD = "tables --kind pt --units ip --unit p=psig --paper Letter"


def test_vacuum_is_in_italics_and_the_csv_keeps_its_unit(outc):
    line = f"{CARD} --fluid R123 --fluid R22 --at 40,100 --vacuum inHg"
    outc(line, "-o", "a.pdf")
    with pdfplumber.open("a.pdf") as pdf:
        words = pdf.pages[0].extract_words(extra_attrs=["fontname"])
    numbers = {each["text"]: "Italic" in each["fontname"] for each in words if re.fullmatch(r"\d+\.\d", each["text"])}
    assert numbers == {"18.2": True, "68.6": False, "6.1": False, "195.9": False}
    assert "italics are a vacuum, in inches of mercury" in pdf_pages("a.pdf")[0]
    assert "18.2*" in outc(line).out
    assert outc(line, "-o", "-").table["p_R123"][0] == pytest.approx(-18.2 * 0.49115, abs=0.03)


def test_vacuum_needs_a_gauge(outc):
    assert "--vacuum is not used" in outc("tables --kind pt --vacuum mmHg -o -").err


@pytest.mark.parametrize(
    "options",
    [
        "--fluid R410A --from -40 --to 150 --step 1",
        "--fluid R123,R22,R407C --from -40 --to 150 --step 2",
        "--fluid R22,R134a,R32,R290,R404A,R407C,R410A,R448A,R449A,R454B,R513A,R1234yf --from -40 --to 150 --step 5",
    ],
)
def test_a_card_is_one_sheet_with_one_decimal(outc, options):
    outc(f"{CARD} {options} -o a.pdf")
    [page] = pdf_pages("a.pdf")
    rows = [line for line in page.splitlines() if re.fullmatch(r"[−\d. ]{12,}", line)]
    assert len(rows) >= 39
    assert not re.search(r"\.\d\d", " ".join(rows))
    assert all(word in page for word in ("subcooling", "superheat", "CoolProp", "Lemmon"))


def test_the_example_card(outc):
    outc("run -o a.pdf", ROOT / "configs" / "pt-card.toml")
    [page] = pdf_pages("a.pdf")
    assert "−40 0.6 14.8" in page


@pytest.mark.parametrize(("typed", "psia"), [("1600 m", 12.114), ("5280 ft", 12.100)])
def test_altitude(outc, typed, psia):
    """The pressures are those of the U.S. Standard Atmosphere, 1976."""
    line = f"{CARD} --fluid R22 --at 40"
    at_sea, high = (outc(line, *more, "-o", "-").table["p_R22"][0] for more in ((), ("--altitude", typed)))
    assert high - at_sea == pytest.approx(14.696 - psia, abs=2e-3)
    outc(line, "--altitude", typed, "-o", "a.pdf")
    assert f"altitude of {typed}" in " ".join(pdf_pages("a.pdf")[0].split())


def test_an_altitude_that_cannot_be(outc):
    outc(f"{CARD} --altitude 40000").assert_refused("40000 ft")
    outc(f"{CARD} --altitude 100 --atmosphere 14").assert_refused("not both")
