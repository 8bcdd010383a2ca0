"""PDF: the title, the blocks of each section, and the models and sources. A book also has front and back matter."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any, BinaryIO, cast

from reportlab.platypus import CondPageBreak, KeepTogether, PageBreak
from reportlab.platypus import Table as Columns

from outc_gen.basics.text import Text, TextFormatter
from outc_gen.document import Block, Document, Equation, Figure, Note, Placed, Table
from outc_gen.export import about
from outc_gen.export.pdf import book
from outc_gen.export.pdf.figure import WIDE_ENOUGH_FOR_TWO, FigurePart
from outc_gen.export.pdf.look import Look
from outc_gen.export.pdf.pages import Bookmark, OnSide, Pages, plain_line
from outc_gen.export.pdf.painting import lay_out_alone, write_sheets
from outc_gen.export.pdf.table import Headed, TablePart, grid_flowables, table_flowables
from outc_gen.export.symbols_list import symbol_lines
from outc_gen.styles.page import Settings

_LABEL_SHARE = 0.24
_LEAST_START = 0.2  # of a page, for a section to begin in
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
        self._numbers = [0, 0]

    def flowables(self) -> list[Any]:
        document, look, formatter = self._document, self._look, self._formatter
        body = _with_headings_tied(list(self._sections()))
        if not document.book:
            are_cards = not document.figures() and all(each.block.is_card for each in document.tables())
            sources = () if are_cards and document.tables() else self._sources()
            return [look.paragraph(formatter(document.title), "title"), *body, *sources]
        if lines := symbol_lines(document):
            symbols = grid_flowables(lines[0], look, formatter, "", "", lines[1])
            body += _with_headings_tied([self._chapter(formatter(Text("Symbols"))), *symbols])
        body += self._sources()
        contents = [look.paragraph(formatter(Text("Contents")), "title"), *self._contents, PageBreak()]
        return [*book.title_page(document, look, formatter), *contents, *body]

    def _chapter(self, title: str, *, numbered: bool = False, is_subsection: bool = False) -> Any:
        if numbered:
            self._numbers = [self._numbers[0], self._numbers[1] + 1] if is_subsection else [self._numbers[0] + 1, 0]
        number = ".".join(map(str, self._numbers[: 1 + is_subsection])) if numbered else ""
        destination, style = f"chapter{len(self._contents)}", "section" if is_subsection else "chapter"
        heading = self._look.paragraph(f"{number}\u00a0\u00a0\u00a0{title}" if number else title, style)
        heading.bookmark = Bookmark(f"{number}  {title}".strip(), destination, is_subsection)
        self._contents.append(book.ContentsLine(number, title, destination, self._look, is_subsection=is_subsection))
        return heading

    def _sections(self) -> Iterator[Any]:
        document, chapter, is_numbered = self._document, None, self._document.book is not None
        printed = [each for each in document.blocks() if not isinstance(each.block, Table) or each.block.printed]
        for index, (section, blocks) in enumerate(groupby(printed, lambda each: each.section)):
            if section.page and index:
                yield PageBreak()
            if section.page in ("left", "right") and (index or document.book):
                yield OnSide(section.page)
            if index and not section.page and document.heads(section):
                yield CondPageBreak(_LEAST_START * self._look.text_height)
            if section.chapter and section.chapter != chapter:
                yield self._chapter(section.formatter(section.chapter), numbered=is_numbered)
            if (title := section.formatter(section.title)) and document.heads(section):
                yield self._chapter(title, numbered=is_numbered, is_subsection=bool(section.chapter))
            chapter = section.chapter
            for are_plots, run in groupby(
                blocks, lambda each: isinstance(each.block, Figure) and bool(each.block.plot)
            ):
                placed = list(run)
                if are_plots and len(placed) > 1 and self._look.text_width >= WIDE_ENOUGH_FOR_TWO:
                    plots = cast(list[Placed[Figure]], placed)
                    yield from (FigurePart(plots[at : at + 2], self._look, 2) for at in range(0, len(plots), 2))
                else:
                    yield from (flowable for each in placed for flowable in _flowables(each, self._look))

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
        for subject, lines in about.sources(self._document, with_requests=not self._document.book):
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
            yield from (CondPageBreak(_LEAST_START * look.text_height), *parts)


def _with_headings_tied(flowables: list[Any]) -> list[Any]:
    tied: list[Any] = []
    for each in flowables:
        headings: list[Any] = []
        while isinstance(each, TablePart) and tied and tied[-1].getKeepWithNext():
            headings.insert(0, tied.pop())
        tied.append(Headed(headings, each) if headings else each)
    return tied


def _flowables(placed: Placed[Block], look: Look) -> Iterator[Any]:
    formatter = placed.section.formatter
    match block := placed.block:
        case Table():
            yield from table_flowables(Placed(placed.number, placed.section, block), look)
        case Figure():
            yield FigurePart([Placed(placed.number, placed.section, block)], look)
        case Note():
            yield look.paragraph(formatter(block.text), block.style)
        case Equation():
            from outc_gen.export.pdf.equation import equation_flowables

            yield from equation_flowables(block, placed.number, formatter, look)
