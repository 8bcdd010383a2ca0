"""Figures, running text and equations, through every format."""

from xml.etree import ElementTree

import numpy as np
import pytest
from openpyxl import load_workbook
from PIL import Image

from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.units import UnitSystem
from outc_gen.charts.plots import plot_figure
from outc_gen.document import Column, Document, Equation, Note, Plot, Provenance, Section, Series, Table
from outc_gen.export import files
from outc_gen.styles.page import Settings
from support import pdf_pages

T = np.linspace(253.15, 293.15, 5)
SOURCE = Provenance("Subject", "Made up for a test")


@pytest.fixture(autouse=True)
def _written(_in_an_empty_folder):
    curves = (Series("$x$ <b>", T, np.array([1, 2, np.nan, 4, 5]) * 1e5), Series("=A1", T, T * 1e3))
    blocks = (
        Note("Method", "heading"),
        Note("Plain & <simple>."),
        Equation(r"\Delta t_{\log} = \dfrac{\Delta t}{\ln(a/b)}", "log mean"),
        plot_figure("p", "Pressure", Plot(QUANTITIES["t"], QUANTITIES["p"], curves), SOURCE),
        Table("data", "Data", (Column(QUANTITIES["t"], T),), SOURCE, printed=False),
    )
    document = Document("d", "Title", (Section("s", "Section", blocks, UnitSystem()),))
    files.save(
        document, files.Targets.parse(["d.pdf", "d.xlsx", "d.svg", "d.png"]), Settings.load(None, None, "standard")
    )


def test_pdf():
    [page] = pdf_pages("d.pdf")
    for words in (
        "Plain & <simple>.",
        "log mean",
        "Figure 1",
        "$x$ <b>",
        "Temperature, °C",
        "−20",
        "Made up for a test",
    ):
        assert words in page
    assert "Table" not in page


def test_the_workbook_has_a_native_chart_on_its_own_numbers():
    sheet = load_workbook("d.xlsx")["figures"]
    assert len(sheet._charts[0].series) == 2
    assert [cell.value for cell in sheet["D"][1:6]] == [1, 2, None, 4, 5]
    assert (sheet["F1"].value, sheet["F1"].data_type) == ("=A1", "s")


def test_svg_keeps_text_and_never_bridges_a_gap():
    root = ElementTree.parse("d.svg").getroot()
    assert "$x$ <b>" in "".join(root.itertext())
    first_curve = [each for each in root if each.get("stroke") == "#0072b2"]
    assert [len(each.get("points").split()) for each in first_curve] == [2, 2, 2]  # two pieces and the key


def test_png():
    with Image.open("d.png") as picture:
        assert picture.width > 1900
        assert (0, 114, 178) in {colour for _, colour in picture.convert("RGB").getcolors(1 << 20)}
