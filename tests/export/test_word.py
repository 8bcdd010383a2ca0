"""Word files, read back with python-docx."""

import re
import time
import zipfile
from dataclasses import replace
from pathlib import Path

import docx
import numpy as np
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from export.documents import document_of, save, words
from outc_gen.basics.quantities import Quantity
from outc_gen.commands.fit.polynomials import _FORMS
from outc_gen.document import Book, Column, Equation, Note
from outc_gen.export import stale
from outc_gen.export.word.omml import office_math
from outc_gen.problems import PROBLEMS, find_problem


def numbers(key, values):
    return Column(Quantity(key, key), np.array(values, dtype=float), given=True)


def with_blocks(*blocks):
    document = document_of(words("a", ["b"]))
    return replace(document, sections=(replace(document.sections[0], blocks=blocks),))


def styled(file, style):
    return [each.text for each in file.paragraphs if each.style.name == style]


def math_of(latex, decimal_mark="."):
    return parse_xml(f"<w:p {nsdecls('w', 'm')}>{office_math(latex, decimal_mark)}</w:p>")


def test_a_wide_table_is_split_into_panels_that_each_fit_and_name_their_source(outc):
    outc("tables --fluid R717 --paper A5 --lang pl -o t.docx")
    file = docx.Document("t.docx")
    page = file.sections[0]
    assert (round(page.page_width.mm), round(page.page_height.mm)) == (148, 210)
    assert len(file.tables) == len(styled(file, "Provenance")) == len(styled(file, "Table Caption")) > 1
    assert all("CoolProp" in line for line in styled(file, "Provenance"))
    for table in file.tables:
        assert sum(each.width for each in table.columns) <= page.page_width - page.left_margin - page.right_margin
        assert len(table._tbl.xpath("w:tr/w:trPr/w:tblHeader")) == 2
        assert len(table._tbl.xpath("w:tr/w:trPr/w:cantSplit")) == len(table.rows)
    assert [code.split()[0] for code in file.element.xpath("//w:instrText/text()")[:2]] == ["SEQ", "REF"]
    assert min(map(int, file.styles.element.xpath("//w:sz/@w:val"))) >= 14
    assert file.styles.element.xpath("//w:lang/@w:val") == ["pl-PL"]
    used = file.element.xpath("//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val")
    assert set(used) <= set(file.styles.element.xpath("w:style/@w:styleId"))


def test_a_wall_chart_fills_a_turned_page_at_print_resolution(outc):
    outc("chart --fluid R717 --paper A5 -o c.docx")
    file = docx.Document("c.docx")
    (page,), (picture,) = file.sections, file.inline_shapes
    assert page.page_width > page.page_height
    assert "R717" in picture._inline.docPr.get("descr")
    assert file.part.related_parts["image1"].image.px_width / picture.width.inches == pytest.approx(300, abs=1)


def test_decimal_points_are_in_line():
    save(document_of(replace(numbers("x", [1.5, 10.25, 100]), captions={0: "1.5", 1: "10.25", 2: "100"})), "d.docx")
    cells = docx.Document("d.docx").tables[0].columns[0].cells[1:]
    one, two, none = (cell.paragraphs[0].paragraph_format.right_indent.pt for cell in cells)
    # At 9 points a digit is 4.5 wide, and a point half that.
    assert (one - two, none - two) == pytest.approx((4.5, 11.25), abs=0.1)


def test_users_text_stays_text():
    text = '<w:p> & "a_b" </w:pPr> 100 % {page}'
    save(document_of(words("a", [text, "x\x00\x0b\ufffey"]), title=text, caption=text), "d.docx")
    file = docx.Document("d.docx")
    assert [cell.text for cell in file.tables[0].columns[0].cells[1:]] == [text, "x   y"]
    assert file.core_properties.title == file.sections[0].header.paragraphs[0].text == text
    assert styled(file, "Table Caption") == [f"Table 1\u2003{text}"]


def test_a_textbook_subscript_is_a_true_one():
    save(with_blocks(Note("h\U000f0066 = 0")), "d.docx")
    run = docx.Document("d.docx").paragraphs[1].runs[1]
    assert (run.text, run.style.font.subscript) == ("f", True)


def test_the_same_document_gives_the_same_bytes_and_is_known_as_ours(monkeypatch):
    document = document_of(words("a", ["b"]))
    save(document, "a.docx")
    monkeypatch.setattr(time, "time", lambda: 2e9)
    save(document, "b.docx")
    assert Path("a.docx").read_bytes() == Path("b.docx").read_bytes()
    docx.Document().save("other.docx")
    assert stale.is_ours(Path("a.docx")) and not stale.is_ours(Path("other.docx"))


def test_a_book_has_contents_chapters_and_sides_but_no_requests():
    document = document_of(words("a", ["b"]))
    first = replace(document.sections[0], title="One", chapter="Part", command_line="outc-gen tables")
    save(replace(document, book=Book(), sections=(first, replace(first, title="Two", page="left"))), "d.docx")
    file = docx.Document("d.docx")
    assert [line.split() for line in styled(file, "toc 2")] == [["1.1", "One"], ["1.2", "Two"]]
    assert (styled(file, "Heading 1"), styled(file, "Heading 2")) == (["Part"], ["One", "Two"])
    assert [each.start_type.xml_value for each in file.sections] == ["nextPage", "oddPage", "nextPage", "evenPage"]
    assert "outc-gen tables" not in file.element.xml


def test_an_equation_has_its_lead_number_and_symbols():
    save(with_blocks(Equation(r"q = \dfrac{Q}{A}", "The flux:", (("A", "the area"),))), "d.docx")
    file = docx.Document("d.docx")
    assert file.element.xpath("//m:f/m:den//m:t/text()") == ["A"]
    assert file.tables[0].cell(0, 1).text == "(1)"
    assert styled(file, "Equation Lead") + styled(file, "Equation Symbols") == ["The flux:", "where A is the area."]


def test_a_power_stands_on_its_whole_bracket():
    math = math_of(r"(1 - x_2)^{-0.25}", ",")
    assert math.xpath("//m:sSup/m:e/m:d//m:t/text()") == ["1", "−", "x", "2"]
    assert math.xpath("//m:sSup/m:sup//m:t/text()") == ["−", "0,25"]


def test_every_equation_of_ours_is_converted():
    of_problems = [latex for name in PROBLEMS for latex, *_ in find_problem(name).equations]
    for latex in (*of_problems, *(latex for _, latex in _FORMS.values())):
        text = "".join(math_of(latex).xpath("//m:t/text()"))
        assert not re.search(r"[\\{}_^]", text), latex
        assert sorted(re.findall(r"\d", text)) == sorted(re.findall(r"\d", latex)), latex


def test_five_thousand_rows_take_seconds():
    document = document_of(*(numbers(f"x{index}", np.arange(5000) / 4 + index) for index in range(8)))
    start = time.process_time()
    save(document, "d.docx")
    assert time.process_time() - start < 10
    with zipfile.ZipFile("d.docx") as archive:
        assert archive.read("word/document.xml").count(b"<w:tr>") == 5001
