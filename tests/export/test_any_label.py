"""No label, however long and in whatever script, stops a job."""

import unicodedata
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pypdfium2
import pytest

from export.documents import document_of, save, words
from outc_gen.basics.flags import Flag
from outc_gen.basics.quantities import Quantity
from outc_gen.document import Column, Provenance
from outc_gen.export import terminal
from support import pdf_pages

LABELS = {
    "long": "Oil changed and filter checked. " * 940,
    "word": "W" * 500,
    "lines": "a\r\nb\n" * 200,
    "scripts": "冷库 مخزن מחסן \u202e\x07 😀 " * 20,
}
NUMBERS = Column(Quantity("n", "Number", "n"), np.arange(3.0))
FIRST = np.array([True, False, False])


def everywhere(label, **more):
    return document_of(
        words("stub", [label, "b", "c"]),
        words(label, ["a", label, "c"]),
        NUMBERS,
        title=label,
        caption=label,
        provenance=Provenance(label, label, ((label, label),)),
        account=(label,),
        flags=(Flag(label, FIRST),),
        notes=(label,),
        stub=("stub",),
        **more,
    )


def many_headers():
    columns = [words(f"Reading {each} of the gauge beside the north door " * 3, ["a"] * 3) for each in range(40)]
    return document_of(*columns, NUMBERS, stub=tuple(each.key for each in columns))


def many_footnotes():
    return document_of(NUMBERS, flags=tuple(Flag(f"{each} " + "remark " * 200, FIRST) for each in range(12)))


def assert_fits(document):
    warnings = save(document, "d.pdf", "d.xlsx", "d.csv")
    pdf = pypdfium2.PdfDocument("d.pdf")
    for page in pdf:
        text = page.get_textpage()
        for left, bottom, right, top in map(text.get_rect, range(text.count_rects())):
            assert 35 < left <= right < page.get_width() - 35
            assert 10 < bottom <= top < page.get_height() - 10
    pdf.close()
    for line in terminal.render(document.sections[0]).splitlines():
        assert sum(1 + (unicodedata.east_asian_width(each) == "W") for each in line) <= 81
    return warnings


@pytest.mark.parametrize("transposed", [False, True])
@pytest.mark.parametrize("name", LABELS)
def test_everywhere(name, transposed):
    warnings = " ".join(assert_fits(everywhere(LABELS[name], transposed=transposed)))
    assert "cut short" in warnings
    assert warnings.count("□") == (name == "scripts")


@pytest.mark.parametrize("make", [many_headers, many_footnotes])
def test_what_can_be_spread_over_pages_is_whole(make):
    assert assert_fits(make()) == []


def test_a_long_remark_is_wrapped_whole():
    assert assert_fits(document_of(words("remark", ["Oil changed. " * 100, "", ""]), NUMBERS)) == []
    assert pdf_pages("d.pdf")[0].count("changed.") == 100


def test_letters_that_cannot_be_set_are_marked():
    [warning] = save(document_of(words("name", ["冷库 A", "מחסן B", "Z\u0307o\u0301łw\u200d"])), "d.pdf", "d.csv")
    for part in ("冷 (U+51B7)", "XLSX and CSV", "[fonts]", "right-to-left"):
        assert part in warning
    assert "□□ A\n□□□□ B\nŻółw" in pdf_pages("d.pdf")[0]
    assert "冷库 A" in Path("d.csv").read_text(encoding="utf-8")


def test_marks_on_a_chart(outc):
    # States that coincide share one label.
    marks = ["t=-10,x=1,label=冷库", *(f"t=30,x=0,label=WWWWWWWWWW{each}" for each in range(20))]
    done = outc("chart -o c.svg -o c.png -o c.xlsx --mark " + " --mark ".join(marks))
    assert (done.status, done.err.count("U+51B7")) == (0, 1)
    labels = ["".join(each.itertext()) for each in ElementTree.parse("c.svg").getroot()]
    assert "□□" in labels
    assert any(each.startswith("WWW") and each.endswith("…") for each in labels)
