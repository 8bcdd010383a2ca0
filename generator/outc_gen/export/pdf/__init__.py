"""PDF: the title, each table under its number, and the models and sources."""

from collections.abc import Iterator
from typing import Any, BinaryIO

from reportlab.platypus import CondPageBreak, KeepTogether, PageBreak, Table

from outc_gen.document import Document
from outc_gen.export import about
from outc_gen.export.pdf.look import Look
from outc_gen.export.pdf.pages import Footer, Pages
from outc_gen.export.pdf.table import table_flowables
from outc_gen.export.style import Settings
from outc_gen.text import Text, Wording

_LABEL_SHARE = 0.24


def write(document: Document, settings: Settings, file: BinaryIO) -> None:
    look, wording = Look(settings), Wording(document.sections[0].units, typeset=True)
    title = wording(document.title)
    story = [look.paragraph(title, "title"), *_body(document, look), *_sources(document, look, wording)]
    Pages(file, look, title, wording).build(story)


def _body(document: Document, look: Look) -> Iterator[Any]:
    footer = None
    for numbered in document.tables():
        provenance = Wording(numbered.section.units, typeset=True)(numbered.table.provenance.summary)
        if provenance != footer:
            yield from [PageBreak()] * (footer is not None)
            yield Footer(footer := provenance)
        yield from table_flowables(numbered, look)


def _sources(document: Document, look: Look, wording: Wording) -> Iterator[Any]:
    heading = look.paragraph(wording(Text("Models and sources")), "heading")
    heading.bookmark = wording(Text("Models and sources"))
    widths = (_LABEL_SHARE * look.text_width, (1 - _LABEL_SHARE) * look.text_width)
    cell_style = [
        ("FONT", (0, 0), (-1, -1), look.face.regular),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        *((f"{side}PADDING", (0, 0), (-1, -1), space) for side, space in (("LEFT", 0), ("TOP", 0.5), ("BOTTOM", 0.5))),
    ]
    parts = [heading]
    for subject, lines in about.sources(document):
        rows = [[look.paragraph(text, "note") for text in line] for line in lines]
        parts += [look.paragraph(subject, "subheading"), Table(rows, widths, style=cell_style, splitInRow=True)]
    if len(parts) <= 5:
        yield KeepTogether(parts)
    else:
        yield from (CondPageBreak(0.25 * look.text_height), *parts)
