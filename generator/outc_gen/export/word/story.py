"""The order of a document: title or title page, contents, chapters, symbols and sources."""

from collections.abc import Iterator
from itertools import groupby

from outc_gen.basics.text import Text
from outc_gen.document import Block, Book, Document, Equation, Figure, Note, Placed, Section, Table
from outc_gen.export import about
from outc_gen.export.symbols_list import symbol_lines
from outc_gen.export.word.blocks import Blocks
from outc_gen.export.word.markup import KEEP_WITH_NEXT, TAB, field, field_end, field_start, paragraph, runs
from outc_gen.export.word.pages import Pages

_NOTE_STYLES = {"paragraph": "Body Text", "heading": "heading 3", "item": "List Bullet"}
# In points.
_ROOM_FOR_A_HEADING, _LOGO_HEIGHT = 42, 60
_CONTENTS = 'TOC \\o "1-2" \\h \\z \\u'


def _sheet(placed: Placed[Block]) -> tuple[float, float] | None:
    return placed.block.sheet if isinstance(placed.block, Figure) else None


class Story:
    def __init__(self, document: Document, pages: Pages, blocks: Blocks) -> None:
        self._document, self._formatter, self._pages, self._blocks = document, document.formatter, pages, blocks
        self._contents: list[tuple[str, str]] = []  # the style and the content of each line
        self._chapter, self._numbers = "", [0, 0]
        self._follows_a_sheet = False

    def write(self) -> None:
        document, text = self._document, self._pages.text
        if not document.book:
            self._sections([paragraph("Title", runs(self._formatter(document.title)))])
            are_cards = document.tables() and all(each.block.is_card for each in document.tables())
            if not document.is_only_sheets and (document.figures() or not are_cards):
                self._back_matter()
            return
        text += self._title_page(document.book)
        self._pages.start("right", after_bare=True)
        text.append(paragraph("TOC Heading", runs(self._formatter(Text("Contents")))))
        # The field ends in a paragraph of its own, so that updating it leaves the section break alone.
        place = len(text)
        text.append(paragraph("Normal", field_end()))
        self._pages.start("new")
        self._sections([])
        self._back_matter()
        lines = (
            paragraph(style, ("" if index else field_start(_CONTENTS)) + content)
            for index, (style, content) in enumerate(self._contents)
        )
        text[place:place] = lines

    def _title_page(self, book: Book) -> Iterator[str]:
        yield paragraph("Title Page Title", runs(self._formatter(self._document.title)))
        yield paragraph("Subtitle", runs(book.subtitle))
        yield from (paragraph("Title Page Line", runs(line)) for line in (book.author, book.date) if line)
        if logo := self._pages.logo(_LOGO_HEIGHT):
            yield paragraph("Imprint", logo)
        yield paragraph("Imprint", runs(self._formatter(Text("Computed with {program}", program=about.PROGRAM))))

    def _heading(self, title: str, level: int, *, is_numbered: bool = True) -> str:
        number, name = "", f"_Toc{len(self._contents) + 1:06}"
        if is_numbered:
            chapter, section = self._numbers
            self._numbers = [chapter + 1, 0] if level == 1 else [chapter, section + 1]
            number = ".".join(map(str, self._numbers[:level]))
        # Only the reader's program knows where its pages break, so it fills in the page number.
        entry = runs(number) + TAB + runs(title) + TAB + field(f"PAGEREF {name} \\h", " ")
        self._contents.append((f"toc {level}", f'<w:hyperlink w:anchor="{name}">{entry}</w:hyperlink>'))
        style = f"heading {level}" if is_numbered else "Heading Unnumbered"
        return paragraph(style, self._blocks.bookmark(name, runs(title)))

    def _headings(self, section: Section) -> Iterator[str]:
        chapter, title = section.formatter(section.chapter or ""), section.formatter(section.title)
        if chapter and chapter != self._chapter:
            yield self._heading(chapter, 1)
        if title and self._document.heads(section):
            yield self._heading(title, 2 if chapter else 1)
        self._chapter = chapter

    def _sections(self, headings: list[str]) -> None:
        """`headings` wait for the next block, as they go on its page."""
        printed = (each for each in self._document.blocks() if not isinstance(each.block, Table) or each.block.printed)
        for section, blocks in groupby(printed, lambda each: each.section):
            headings += self._headings(section)
            for index, placed in enumerate(blocks):
                self._place(placed, headings, None if index else section.page)
                headings = []
        self._pages.text += headings

    def _place(self, placed: Placed[Block], headings: list[str], page: str | None) -> None:
        """A wide wall chart lies on its side in a book, whose pages are all upright. Elsewhere its page is turned."""
        pages, blocks, sheet = self._pages, self._blocks, _sheet(placed)
        is_wide = sheet is not None and sheet[0] > sheet[1]
        turns_page = is_wide and not self._document.book
        if page or sheet or self._follows_a_sheet:
            pages.start(page or "new", is_turned=turns_page)
        self._follows_a_sheet = sheet is not None
        pages.text += headings
        match block := placed.block:
            case Table():
                pages.text += blocks.table(Placed(placed.number, placed.section, block))
            case Figure():
                width, height = pages.room(is_turned=turns_page)
                height -= _ROOM_FOR_A_HEADING * len(headings)
                figure = Placed(placed.number, placed.section, block)
                pages.text += blocks.figure(figure, width, height, is_turned=is_wide and not turns_page)
            case Equation():
                pages.text += blocks.equation(Placed(placed.number, placed.section, block))
            case Note():
                pages.text.append(paragraph(_NOTE_STYLES[block.style], runs(placed.section.formatter(block.text))))

    def _back_matter(self) -> None:
        document, formatter, text = self._document, self._formatter, self._pages.text
        if self._follows_a_sheet:
            self._pages.start("new")
        if document.book and (symbols := symbol_lines(document)):
            text.append(self._heading(formatter(Text("Symbols")), 1, is_numbered=False))
            text += self._blocks.listing(*symbols, formatter)
        text.append(self._heading(formatter(Text("Models and sources")), 1, is_numbered=False))
        for subject, lines in about.sources(document, with_requests=not document.book):
            text.append(paragraph("Source Heading", runs(subject)))
            for index, (label, value) in enumerate(lines):
                shown = "" if index and label == lines[index - 1][0] else label
                keep = KEEP_WITH_NEXT if index < min(2, len(lines) - 1) else ""
                text.append(paragraph("Source", runs(shown) + TAB + runs(value), keep))
