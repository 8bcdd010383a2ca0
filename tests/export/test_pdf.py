from pathlib import Path

import pdfplumber
import pytest

from support import pdf_pages, read_csv

MAIN_JOB = "tables --from -70 --to 132 --step 5"


def test_the_main_job_prints_its_numbers_with_provenance_on_every_page(outc):
    outc(MAIN_JOB)
    pages, table = pdf_pages("output/tables-R717.pdf"), read_csv("output/tables-R717-saturation.csv")
    lines = [line.replace("−", "-").split() for line in pages[0].splitlines()]
    printed = [list(map(float, line)) for line in lines if len(line) == 11 and line[0].lstrip("-").isdigit()]
    assert len(printed) == 42
    for column, key in enumerate(table.keys[:-1]):
        assert [row[column] for row in printed] == pytest.approx(
            table[key], rel=5e-4, abs=0.005 * key.startswith("h") + 5e-5
        )
    for number, page in enumerate(pages, 1):
        for words in ("R717", "CoolProp 8", "Gao et al.", "Reference state IIR", f"Page {number}"):
            assert words in page
    assert "(saturated at −33.58 °C)" in pages[1]
    assert "A Reference Equation of State" in pages[-1]


def test_decimal_points_are_in_line(outc):
    outc("tables --fluid water --kind saturation --columns t,v_vap --from 10 --to 370 --step 10 -o t.pdf")
    with pdfplumber.open("t.pdf") as pdf:
        page = pdf.pages[0]
        top, bottom = sorted(line["top"] for line in page.lines)[1:3]
        points = [char["x0"] for char in page.chars if char["text"] == "." and top < char["top"] < bottom]
    assert len(points) > 30
    assert max(points) - min(points) < 0.01


def test_a_long_table_repeats_its_header_and_loses_no_row(outc):
    outc("tables --kind saturation --from -70 --to 130 --step 1 -o t.pdf")
    pages = pdf_pages("t.pdf")
    assert all("Enthalpy" in page and "(continued)" in page for page in pages[1:4])
    firsts = [line.split()[0] for page in pages for line in page.splitlines() if line.count(".") == 10]
    assert firsts == [str(t).replace("-", "−") for t in range(-70, 131)]


@pytest.mark.parametrize(("paper", "size"), [("A4", (595.3, 841.9)), ("letter", (612, 792))])
@pytest.mark.parametrize("units", ["metric", "si", "ip"])
def test_nothing_leaves_the_margins(outc, paper, size, units):
    outc(f"tables --fluid R407C --kind saturation,superheat,transport,wet,pt --units {units} --paper {paper} -o t.pdf")
    with pdfplumber.open("t.pdf") as pdf:
        for page in pdf.pages:
            assert (page.width, page.height) == pytest.approx(size, abs=0.1)
            assert all(40 < char["x0"] < char["x1"] < page.width - 40 for char in page.chars)


def test_a_title_stays_text_in_embedded_fonts(outc):
    title = "Chłodnia Żółć Аммиак αβ h′ h″ <b>&amp; {x}"
    outc("tables --rows 2 -o t.pdf --title", title)
    assert pdf_pages("t.pdf")[0].splitlines()[0] == title
    assert b"Helvetica" not in Path("t.pdf").read_bytes()


def test_a_letter_that_no_font_has_is_marked(outc):
    done = outc("tables --rows 2 -o t.pdf --title 氨")
    assert (done.status, done.err.count("U+6C28")) == (0, 1)
    assert pdf_pages("t.pdf")[0].startswith("□")


def test_flags_are_footnotes(outc):
    outc("tables --kind saturation --from 120 --to 140 --step 10 -o t.pdf")
    page = pdf_pages("t.pdf")[0]
    assert "Critical point." in page
    assert "stops at the critical point" in page


def test_a_remark_on_a_whole_column_is_marked_once(outc):
    done = outc("tables --model outc-poly --kind saturation --from 0 --to 50 --step 10")
    assert done.out.count("(a)") == 2


def test_own_template(outc):
    Path("templates").mkdir()
    Path("templates/page.toml").write_text('paper = "Letter"\n[fonts]\nregular = "DejaVuSans.ttf"')
    outc("state --t 0 -o t.pdf")
    with pdfplumber.open("t.pdf") as pdf:
        assert pdf.pages[0].width == 612
        assert any("DejaVuSans" in char["fontname"] for char in pdf.pages[0].chars)
    Path("templates/page.toml").write_text("[margins]\ntopp = 5")
    outc("state --t 0 -o t.pdf").assert_refused("page.toml", "margins.topp", "'top'")
