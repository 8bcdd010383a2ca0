"""Pages of any size, on which sections run on."""

from pathlib import Path

import openpyxl
import pdfplumber
import pytest

from support import pdf_pages

POINTS_PER_MM = 72 / 25.4
MIXED = """
[[section]]
command = "tables"
rows = 7

[[section]]
command = "tables"
kind = "pt"
fluid = ["R134a", "R404A", "R410A", "R22"]

[[section]]
command = "cycle"
fluid = ["R717", "R22"]
t_evap = "-30:0:10"
t_cond = 35

[[section]]
command = "problem"
name = "condenser-area"
"""
TWO_FLUIDS = """
[[section]]
command = "tables"
chapter = "Halocarbons"
title = "First"
fluid = "R22"
kind = "saturation"
rows = 3

[[section]]
command = "tables"
chapter = "Halocarbons"
title = "Second"
fluid = "R32"
kind = "saturation"
rows = 3
"""


def config(text):
    Path("c.toml").write_text(text, encoding="utf-8")
    return "c.toml"


@pytest.mark.parametrize(
    ("paper", "millimetres", "lang"),
    [
        ("a5", (148, 210), "pl"),
        ("B5", (176, 250), "en"),
        ("6x9in", (152.4, 228.6), "en"),
        ("170x240mm", (170, 240), "pl"),
    ],
)
def test_type_is_legible_and_inside_the_margins(outc, paper, millimetres, lang):
    assert outc(f"run {config(MIXED)} --paper {paper} --lang {lang} -o x.pdf").status == 0
    with pdfplumber.open("x.pdf") as pdf:
        for page in pdf.pages:
            assert (page.width, page.height) == pytest.approx([each * POINTS_PER_MM for each in millimetres], abs=0.01)
            rule = max(page.lines, key=lambda line: line["top"])
            chars = [char for char in page.chars if char["upright"] and char["text"].strip()]
            assert min(char["x0"] for char in chars) > rule["x0"] - 1
            assert max(char["x1"] for char in chars) < rule["x1"] + 1
            numbers = [word for word in page.extract_words(extra_attrs=["size"]) if word["upright"]]
            assert min(word["size"] for word in numbers if sum(map(str.isdigit, word["text"])) > 2) > 6.99


@pytest.mark.parametrize("paper", ["9x6in", "50x80mm", "6x9", "B4"])
def test_a_page_that_cannot_be_set_is_refused(outc, paper):
    outc(f"tables --paper {paper}").assert_refused(paper)


def test_another_fluid_runs_on_with_its_provenance_under_its_table(outc):
    assert outc(f"run {config(TWO_FLUIDS)} -o x.pdf").status == 0
    lines = pdf_pages("x.pdf")[0].splitlines()
    second = next(index for index, line in enumerate(lines) if line.startswith("Table 2"))
    r32, r22 = (
        [index for index, line in enumerate(lines) if f"{name} " in line and "CoolProp" in line]
        for name in ("R32", "R22")
    )
    assert second < r32[0] < r22[-1]


def test_sections_are_numbered_under_their_chapter(outc):
    assert outc(f"run {config('book = true' + TWO_FLUIDS)} -o x.pdf").status == 0
    with pdfplumber.open("x.pdf") as pdf:
        titles = [title for _, title, *_ in pdf.doc.get_outlines() if title[0].isdigit()]
    assert titles == ["1  Halocarbons", "1.1  First", "1.2  Second"]


def test_a_polish_line_never_ends_on_a_word_of_one_letter(outc):
    words = " ".join(f"{'rura' * (1 + each % 3)} {'aiouwz'[each % 6]}" for each in range(200)) + " koniec"
    text = f'lang = "pl"\n[[section]]\ncommand = "text"\ntext = "{words}"\n[[section]]\ncommand = "state"\nt = 0\n'
    assert outc(f"run {config(text)} -o x.pdf -o x.xlsx --title", "Amoniak w chłodni").status == 0
    lines = [line for line in pdf_pages("x.pdf")[0].splitlines() if "rura" in line]
    assert len(lines) > 10
    assert [line for line in lines if len(line.split()[-1]) == 1] == []
    assert openpyxl.load_workbook("x.xlsx").worksheets[-1]["A1"].value == "Amoniak w chłodni"


def test_a_folder_gets_word_and_latex_only_on_request(outc):
    line = "tables --kind saturation --rows 3"
    assert outc(f"{line} -o plain/").status == outc(f"{line} --also docx --also tex -o more/").status == 0
    plain, more = ({path.suffix for path in Path(folder).glob("*.*")} for folder in ("plain", "more"))
    assert (plain, more - plain) == ({".pdf", ".xlsx", ".csv"}, {".docx", ".tex"})
