"""ODP, GWP and safety class."""

import pytest

from support import pdf_pages

BASES = ("gwp_eu", "gwp", "gwp_ar5", "gwp_ar6")


@pytest.mark.parametrize(
    ("name", "published"),
    [("R404A", (3922, 3922, 3943, 4728)), ("R448A", (1386, 1387, 1273, 1494)), ("R513A", (629, 631, 573, 673))],
)
def test_blends_meet_oeko_recherches_calculator(outc, name, published):
    sheet = outc(f"fluids {name} -o -").table
    assert [sheet[key][0] for key in BASES] == pytest.approx(published, abs=1)


def test_ammonia_names_its_sources_and_no_models(outc):
    outc("fluids R717 -o sheet.pdf")
    page = pdf_pages("sheet.pdf")[0]
    assert all(words in page for words in ("Regulation (EU) 2024/573", "ASHRAE Standard 34", "B2L"))
    assert "opresnik" not in page
    sheet = outc("fluids R717 -o -").table
    assert [sheet.text(key)[0] for key in ("odp", *BASES)] == ["0", "0", "0", "", ""]


def test_less_than_one_is_printed_so(outc):
    assert "<1" in outc("fluids R1234yf").out
    assert "gwp_ar5: less than 1" in outc("fluids R1234yf -o -").table.text("note")[0]


def test_a_little_hydrocarbon_without_a_value_counts_as_nothing(outc):
    sheet = outc("fluids R422D -o -").table
    assert sheet["gwp"][0] == round(0.651 * 3500 + 0.315 * 1430)
    assert "counted as 0: R600a" in sheet.text("note")[0]


@pytest.mark.parametrize(("name", "lacking"), [("R436A", "R600a"), ("R466A", "R13I1")])
def test_any_other_missing_value_leaves_the_blends_empty(outc, name, lacking):
    sheet = outc(f"fluids {name} -o -").table
    assert sheet.text("gwp") == [""]
    assert f"no value on this basis for {lacking}" in sheet.text("note")[0]


def test_ones_own_blend_has_means_but_no_class(outc):
    sheet = outc("fluids -o -", "R22/R115 (48.8/51.2)").table
    assert sheet["odp"][0] == pytest.approx(0.488 * 0.055 + 0.512 * 0.6, abs=5e-4)
    assert sheet.text("safety_class") == [""]


@pytest.mark.parametrize("t_evap", ["-10", "-10:0:10"])
def test_a_printed_comparison_has_them(outc, t_evap):
    outc(f"cycle --fluid R717,R404A --t-evap {t_evap} --t-cond 35 -o cycle.pdf")
    assert all(words in pdf_pages("cycle.pdf")[0] for words in ("GWP", "3922", "B2L"))
