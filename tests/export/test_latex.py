"""LaTeX: the files that are written, and what pdflatex makes of them."""

import re
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from export.documents import document_of, save, words
from outc_gen.basics.errors import RequestError
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import Language
from outc_gen.document import Book, Column, Equation, Note
from outc_gen.export import files
from outc_gen.export.latex.escaping import Escaper
from outc_gen.styles.page import Settings

ODD = [
    "[x] first",
    r"\input{x}",
    "100 %",
    "a_b # ~ ^ $ & }",
    "* a\x00b\x1b\n\n\nc",
    "--<<",
    "żółć αΔ ṁ h″ 中",
    "W" * 300,
]
needs_pdflatex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")


def odd_document():
    numbers = [Column(Quantity(f"n{each}", f"Number {each}"), np.linspace(-1e3, 1.5, len(ODD))) for each in range(12)]
    text = " ".join(ODD[:-1])
    return document_of(words(text, ODD), *numbers, title=text, caption=text, notes=(text,), stub=(text,))


def compiled(name):
    subprocess.run(["pdflatex", "-interaction=nonstopmode", name], capture_output=True, check=False, timeout=60)
    log = Path(name).with_suffix(".log").read_text(errors="replace")
    assert not re.findall(r"^(?:!|Overfull|Missing character).*", log, re.MULTILINE)
    assert "Output written" in log


@needs_pdflatex
def test_a_book_with_any_text_and_any_name_compiles_on_a_small_page():
    document = odd_document()
    every_sign = " ".join(map(chr, [*range(0x250), *range(0x370, 0x400), *range(0x2000, 0x2270), 0xF0066]))
    more = (Note(every_sign), Note(ODD[1], "heading"), Note(ODD[0], "item"), Equation("x = 1.5", "so", (("x_a", "%"),)))
    section = replace(document.sections[0], blocks=(*document.sections[0].blocks, *more), chapter=ODD[3])
    book = replace(document, sections=(section,), book=Book(*ODD[:3]))
    files.save(book, files.Targets.parse(["mój plik (1).tex"]), Settings.load(None, "A5", "standard"))
    Path("mój plik (1).tex").rename("book.tex")
    compiled("book.tex")
    compiled("book.tex")


@needs_pdflatex
def test_a_table_needs_only_the_packages_that_it_names():
    files.save(odd_document(), files.Targets.parse(["a.tex"]), Settings.load(None, "A5", "standard"))
    table = Path("a-parts/table-01-data.tex")
    packages = "\n".join(re.findall(r"^% (\\usepackage.*)", table.read_text(encoding="utf-8"), re.MULTILINE))
    Path("own.tex").write_text(rf"\documentclass{{book}}{packages}\begin{{document}}\input{{{table}}}\end{{document}}")
    compiled("own.tex")


def test_text_stays_text():
    escape = Escaper()
    assert escape(r"\input{x} 100 % [a_b] --") == r"\textbackslash{}input\{x\} 100 \% {[}a\_b{]} -{}-"
    assert escape("h\U000f0066") == r"h\textsubscript{f}"
    assert not escape.warnings()


def test_a_letter_that_cannot_be_set_is_named():
    assert any("中 (U+4E2D)" in line for line in save(odd_document(), "a.tex"))


def test_every_panel_has_its_provenance_and_the_decimal_mark_of_its_language():
    document = odd_document()
    save(replace(document, sections=(replace(document.sections[0], language=Language({}, ",")),)), "a.tex")
    table = Path("a-parts/table-01-data.tex").read_text(encoding="utf-8")
    assert table.count("Made up for a test") == table.count(r"\begin{longtable}") > 1
    assert "output-decimal-marker={,}" in table


def test_the_same_request_gives_the_same_bytes_and_parts_are_counted(outc):
    for folder in "ab":
        assert "Wrote 6 files in" in outc(f"cycle --t-evap -10 --t-cond 35 -o {folder}/c.tex").err
    first, second = ({p.name: p.read_bytes() for p in Path(each).rglob("*.*")} for each in "ab")
    assert first == second


def test_a_part_does_not_replace_an_input():
    save(odd_document(), "a.tex")
    inputs = [Path("a-parts/table-01-data.tex")]
    assert files.may_replace("d", files.Targets.parse(["a.tex"]), inputs)
    with pytest.raises(RequestError, match="overwrite an input"):
        files.save(odd_document(), files.Targets.parse(["a.tex"]), Settings.load(None, None, "standard"), inputs)


def test_a_table_of_an_earlier_run_is_called_stale():
    save(odd_document(), "a.tex")
    shutil.copy("a-parts/table-01-data.tex", "a-parts/table-02-data.tex")
    Path("a-parts/table-03-mine.tex").write_text("My own")
    (stale,) = (line for line in save(odd_document(), "a.tex") if "stale" in line)
    assert "table-02-data.tex" in stale
