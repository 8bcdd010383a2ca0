"""PDF: the title, the blocks of each section, and the models and sources."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any, BinaryIO

from reportlab.platypus import CondPageBreak, KeepTogether, PageBreak, Table

from outc_gen.document import Block, Document, Equation, Figure, Note, Placed, Section
from outc_gen.document import Table as DocumentTable
from outc_gen.export import about
from outc_gen.export.pdf.figure import FigurePart
from outc_gen.export.pdf.look import Look
from outc_gen.export.pdf.pages import Footer, Pages
from outc_gen.export.pdf.painting import lay_out_alone, write_sheets
from outc_gen.export.pdf.table import table_flowables
from outc_gen.export.style import Settings
from outc_gen.text import Text, Wording

_LABEL_SHARE = 0.24


def write(document: Document, settings: Settings, file: BinaryIO) -> None:
    look, wording = Look(settings), Wording(document.sections[0].units, typeset=True)
    title = wording(document.title)
    if document.is_only_sheets:
        write_sheets([lay_out_alone(placed, look.face) for placed in document.figures()], look.face, title, file)
        return
    story = [look.paragraph(title, "title"), *_body(document, look), *_sources(document, look, wording)]
    Pages(file, look, title, wording).build(story)


def _body(document: Document, look: Look) -> Iterator[Any]:
    footer = None
    for section, in_section in groupby(document.blocks(), lambda placed: placed.section):
        blocks = [each for each in in_section if not isinstance(each.block, DocumentTable) or each.block.printed]
        for placed, provenance in zip(blocks, _footers(section, [each.block for each in blocks]), strict=True):
            if provenance != footer:
                yield from [PageBreak()] * (footer is not None)
                yield Footer(footer := provenance)
            yield from _flowables(placed, look)


def _footers(section: Section, blocks: list[Block]) -> list[str]:
    """Running text takes the provenance of the table or figure that follows it, or else of the last one."""
    wording = Wording(section.units, typeset=True)
    own = [wording(each.provenance.summary) if isinstance(each, DocumentTable | Figure) else "" for each in blocks]
    return [next(filter(None, [*own[index:], *reversed(own)]), "") for index in range(len(own))]


def _flowables(placed: Placed[Block], look: Look) -> Iterator[Any]:
    wording = Wording(placed.section.units, typeset=True)
    match block := placed.block:
        case DocumentTable():
            yield from table_flowables(Placed(placed.number, placed.section, block), look)
        case Figure():
            yield FigurePart(Placed(placed.number, placed.section, block), look)
        case Note():
            yield look.paragraph(wording(block.words), block.style)
        case Equation():
            from outc_gen.export.pdf.equation import EquationPart

            yield EquationPart(block.latex, wording(block.remark), look)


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
