import pytest

from support import pdf_pages


def test_the_list(outc):
    table = outc("fluids -o -").table
    models = dict(zip(table.text("fluid"), table.text("models"), strict=True))
    assert len(models) >= 240
    assert models["R449A"].split()[0] == "coolprop"
    assert "R468A" not in models


def test_the_list_fits_the_terminal_and_the_page(outc):
    assert max(map(len, outc("fluids").out.splitlines())) <= 80
    outc("fluids -o fluids.pdf")
    assert "R1234ze(E)" in "".join(pdf_pages("fluids.pdf"))


def test_data_sheet_of_carbon_dioxide(outc):
    """Span & Wagner, "A New Equation of State for Carbon Dioxide" (1996)."""
    sheet = outc("fluids CO2 -o -").table
    published = {
        "molar_mass": 44.0098,
        "t_crit": 30.9782,
        "p_crit": 73.773,
        "rho_crit": 467.6,
        "t_triple": -56.558,
        "p_triple": 5.1795,
    }
    assert {key: sheet[key][0] for key in published} == pytest.approx(published, rel=1e-4)
    assert [sheet.text(key)[0] for key in ("formula", "t_nbp", "gwp", "safety_class")] == ["CO2", "", "1", "A1"]


def test_data_sheet_of_a_blend(outc):
    sheet = outc("fluids R449A -o -").table
    assert sheet.text("composition") == ["R32/R125/R1234yf/R134a (24.3/24.7/25.3/25.7 %)"]
    assert sheet["gwp"][0] == round(0.243 * 675 + 0.247 * 3500 + 0.253 * 4 + 0.257 * 1430)


@pytest.mark.parametrize(("name", "key"), [("R114", "t_triple"), ("R1123", "gwp"), ("R40", "odp"), ("R717", "gwp_ar6")])
def test_an_unknown_entry_is_an_empty_cell(outc, name, key):
    sheet = outc(f"fluids {name} -o -").table
    assert sheet.text(key) == [""]
    assert key in sheet.text("note")[0]


@pytest.mark.parametrize(("name", "safety_class"), [("R717", "B2L"), ("R32", "A2L"), ("R290", "A3")])
def test_safety_class(outc, name, safety_class):
    assert outc(f"fluids {name} -o -").table.text("safety_class") == [safety_class]
