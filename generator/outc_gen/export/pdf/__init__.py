"""PDF: the title, the blocks of each section, and the models and sources. A book also has front and back matter."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any, BinaryIO

from reportlab.platypus import CondPageBreak, KeepTogether, PageBreak
from reportlab.platypus import Table as Columns

from outc_gen.basics.text import Text, TextFormatter
from outc_gen.document import Block, Document, Equation, Figure, Note, Placed, Section, Table
from outc_gen.export import about
from outc_gen.export.pdf import book
from outc_gen.export.pdf.figure import FigurePart
from outc_gen.export.pdf.look import Look
from outc_gen.export.pdf.pages import Bookmark, Footer, OnSide, Pages, plain_line
from outc_gen.export.pdf.painting import lay_out_alone, write_sheets
from outc_gen.export.pdf.table import Headed, TablePart, table_flowables
from outc_gen.styles.page import Settings

_LABEL_SHARE = 0.24
_MOST_SOURCE_LINES = 40


def write(document: Document, settings: Settings, file: BinaryIO) -> list[str]:
    look, formatter = Look(settings), document.formatter
    title = plain_line(formatter(document.title))
    if document.is_only_sheets and not document.book:
        write_sheets([lay_out_alone(placed, look.face) for placed in document.figures()], look.face, title, file)
    else:
        author = plain_line(document.book.author) if document.book else ""
        Pages(file, look, title, author, formatter).build(_Story(document, look, formatter).flowables())
    return look.face.warnings()


class _Story:
    def __init__(self, document: Document, look: Look, formatter: TextFormatter) -> None:
        self._document, self._look, self._formatter = document, look, formatter
        self._contents: list[Any] = []
        self._numbered = 0
        self._footer: str | None = None

    def flowables(self) -> list[Any]:
        document, look, formatter = self._document, self._look, self._formatter
        body = _with_headings_tied(list(self._sections()))
        if not document.book:
            are_cards = not document.figures() and all(each.block.is_card for each in document.tables())
            sources = () if are_cards and document.tables() else self._sources()
            return [look.paragraph(formatter(document.title), "title"), *body, *sources]
        if symbols := list(book.symbols(document, look, formatter)):
            body += [*self._new_footer(""), self._chapter(formatter(Text("Symbols"))), *symbols]
        body += self._sources()
        contents = [OnSide("right"), look.paragraph(formatter(Text("Contents")), "title"), *self._contents, PageBreak()]
        return [*book.title_page(document, look, formatter), *contents, *body]

    def _chapter(self, title: str, *, numbered: bool = False) -> Any:
        self._numbered += numbered
        number, destination = str(self._numbered) * numbered, f"chapter{len(self._contents)}"
        heading = self._look.paragraph(f"{number}\u00a0\u00a0\u00a0{title}" if number else title, "chapter")
        heading.bookmark = Bookmark(f"{number}  {title}".strip(), destination)
        self._contents.append(book.ContentsLine(number, title, destination, self._look))
        return heading

    def _new_footer(self, provenance: str, page: str | None = None) -> Iterator[Any]:
        """A page has one footer, so another provenance starts another page."""
        if self._footer is not None and (provenance != self._footer or page):
            yield PageBreak()
        if page in ("left", "right") and (self._footer is not None or self._document.book):
            yield OnSide(page)
        self._footer = provenance
        yield Footer(provenance)

    def _sections(self) -> Iterator[Any]:
        document = self._document
        printed = [each for each in document.blocks() if not isinstance(each.block, Table) or each.block.printed]
        pairs = zip(printed, _footers(printed), strict=True)
        for section, blocks in groupby(pairs, lambda pair: pair[0].section):
            for index, (placed, provenance) in enumerate(blocks):
                if provenance != self._footer or (index == 0 and section.page):
                    yield from self._new_footer(provenance, None if index else section.page)
                if index == 0 and (title := section.formatter(section.title)) and document.heads(section):
                    yield self._chapter(title, numbered=document.book is not None)
                yield from _flowables(placed, self._look)

    def _sources(self) -> Iterator[Any]:
        look, title = self._look, self._formatter(Text("Models and sources"))
        heading = self._chapter(title) if len(self._document.sections) > 1 else look.paragraph(title, "heading")
        heading.bookmark = getattr(heading, "bookmark", Bookmark(title))
        widths = (_LABEL_SHARE * look.text_width, (1 - _LABEL_SHARE) * look.text_width)
        cell_style = [
            ("FONT", (0, 0), (-1, -1), look.face.regular),
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            *(
                (f"{side}PADDING", (0, 0), (-1, -1), space)
                for side, space in (("LEFT", 0), ("TOP", 0.5), ("BOTTOM", 0.5))
            ),
        ]
        parts = [heading]
        for subject, lines in about.sources(self._document):
            rows = [
                [
                    look.paragraph("" if row else label, "note"),
                    look.paragraph(text, "note", most_lines=_MOST_SOURCE_LINES),
                ]
                for label, alike in groupby(lines, key=lambda line: line[0])
                for row, (_, text) in enumerate(alike)
            ]
            parts += [look.paragraph(subject, "subheading"), Columns(rows, widths, style=cell_style, splitInRow=True)]
        if len(parts) <= 5:
            yield KeepTogether(parts)
        else:
            yield from (CondPageBreak(0.25 * look.text_height), *parts)


def _with_headings_tied(flowables: list[Any]) -> list[Any]:
    tied: list[Any] = []
    for each in flowables:
        follows_a_heading = isinstance(each, TablePart) and tied and tied[-1].getKeepWithNext()
        is_the_only_one = follows_a_heading and not (len(tied) > 1 and tied[-2].getKeepWithNext())
        tied.append(Headed(tied.pop(), each) if is_the_only_one else each)
    return tied


def _footers(blocks: list[Placed[Block]]) -> list[str]:
    """Running text takes the provenance of its section's next table or figure, or else of its last one.

    A section of text alone joins the page of what follows it if it has a heading, and otherwise of what precedes it.
    """
    own = [
        each.section.formatter(each.block.provenance.summary) if isinstance(each.block, Table | Figure) else ""
        for each in blocks
    ]

    def nearest(index: int, section: Section) -> str:
        after, before = range(index, len(blocks)), range(index - 1, -1, -1)
        inside = (other for other in (*after, *before) if blocks[other].section is section)
        outside = (*after, *before) if section.title else (*before, *after)
        return next((own[other] for other in (*inside, *outside) if own[other]), "")

    return [own[index] or nearest(index, each.section) for index, each in enumerate(blocks)]


def _flowables(placed: Placed[Block], look: Look) -> Iterator[Any]:
    formatter = placed.section.formatter
    match block := placed.block:
        case Table():
            yield from table_flowables(Placed(placed.number, placed.section, block), look)
        case Figure():
            yield FigurePart(Placed(placed.number, placed.section, block), look)
        case Note():
            yield look.paragraph(formatter(block.text), block.style)
        case Equation():
            from outc_gen.export.pdf.equation import equation_flowables

            yield from equation_flowables(block, placed.number, formatter, look)
