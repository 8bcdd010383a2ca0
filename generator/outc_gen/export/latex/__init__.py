"""LaTeX: a document for pdflatex, with each table and figure as a file of its own in a folder beside it."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby, takewhile
from typing import BinaryIO

from outc_gen.basics.errors import RequestError
from outc_gen.basics.text import Text
from outc_gen.document import Block, Document, Equation, Figure, Note, Placed, Section, Table
from outc_gen.export.latex import measure, prose
from outc_gen.export.latex.escaping import Escaper
from outc_gen.export.latex.figure import figure
from outc_gen.export.latex.page import LONGEST_TITLE, Page, Piece
from outc_gen.export.latex.preamble import front, preamble
from outc_gen.export.latex.table import TableSetter, room_for, table_file
from outc_gen.export.replacing import Writer
from outc_gen.export.symbols_list import symbol_lines
from outc_gen.styles.page import Settings

_PAGE_STARTS = {"new": r"\clearpage", "left": r"\leftpage", "right": r"\rightpage"}
_PICTURES = {b"\x89P": "png", b"\xff\xd8": "jpg"}


def writers(document: Document, settings: Settings, folder: str) -> tuple[Writer, dict[str, Writer]]:
    """That of the .tex file, and those of the files in its `folder`, by name."""
    story = _Story(document, settings, folder)
    content = story.latex().encode()
    return partial(_write, content, story.escape.warnings()), story.parts


def _write(content: bytes, warnings: Sequence[str], file: BinaryIO) -> Sequence[str]:
    file.write(content)
    return warnings


class _Story:
    def __init__(self, document: Document, settings: Settings, folder: str) -> None:
        self._document, self._settings, self._folder, self._page = document, settings, folder, Page(settings.page)
        self.escape = Escaper(ties=bool(document.formatter.language.labels))
        self.parts: dict[str, Writer] = {}
        self._pieces: list[Piece] = []

    def latex(self) -> str:
        document, page = self._document, self._page
        opening = "\n".join([r"\begin{document}", *front(document, page, self.escape, self._logo())])
        title = measure.height(
            document.formatter(document.title)[:LONGEST_TITLE], page.style.sizes.title, 0.85 * page.width
        )
        self._pieces.append(Piece(opening) if document.book else Piece(opening, title, is_heading=True))
        self._add_sections()
        self._add_back_matter()
        head = "\n".join(preamble(document, page, self.escape))
        return "\n\n".join([head, *_with_headings_tied(self._pieces), "\\end{document}\n"])

    def _logo(self) -> str | None:
        if not (self._settings.page.logo and self._document.book):
            return None
        path = self._settings.templates / self._settings.page.logo
        try:
            content = path.read_bytes()
            name = f"logo.{_PICTURES[content[:2]]}"
        except (OSError, KeyError):
            raise RequestError(f"The logo {path} is not a picture that can be read. Use a PNG or JPEG file.") from None
        self.parts[name] = partial(_write, content, ())
        return f"{self._folder}/{name}"

    def _add_heading(self, command: str, title: str) -> None:
        self._pieces.append(prose.heading(command, title, self._page, self.escape))

    def _add_sections(self) -> None:
        document, chapter = self._document, ""
        printed = (each for each in document.blocks() if not isinstance(each.block, Table) or each.block.printed)
        for index, (section, blocks) in enumerate(groupby(printed, lambda each: each.section)):
            if section.page and (index or document.book):
                self._pieces.append(Piece(_PAGE_STARTS[section.page]))
            chapter = self._add_headings(section, chapter)
            for placed in blocks:
                self._pieces.append(self._block(placed))

    def _add_headings(self, section: Section, open_chapter: str) -> str:
        """Gives the chapter that it stands in."""
        chapter = section.formatter(section.chapter or "")
        if chapter and chapter != open_chapter:
            self._add_heading("section", chapter)
        if (title := section.formatter(section.title)) and self._document.heads(section):
            self._add_heading("subsection" if chapter else "section", title)
        return chapter

    def _block(self, placed: Placed[Block]) -> Piece:
        section, escape = placed.section, self.escape
        match block := placed.block:
            case Table():
                name = _part_name("table", placed.number, block.name)
                label = f"tab:{self._folder}/{name}"
                piece = table_file(Placed(placed.number, section, block), label, self._page, escape)
                self.parts[f"{name}.tex"] = partial(_write, piece.latex.encode(), ())
                return Piece(rf"\input{{{self._folder}/{name}.tex}}", piece.room)
            case Figure():
                name = _part_name("figure", placed.number, block.name) + ".pdf"
                taken = sum(each.room for each in takewhile(lambda each: each.is_heading, reversed(self._pieces)))
                piece, self.parts[name] = figure(
                    Placed(placed.number, section, block), f"{self._folder}/{name}", self._settings, escape, taken
                )
                return piece
            case Note():
                return prose.note(block, section.formatter, self._page, escape)
            case Equation():
                return prose.equation(block, section.formatter, escape)

    def _add_back_matter(self) -> None:
        document, formatter = self._document, self._document.formatter
        are_cards = document.tables() and not document.figures() and all(e.block.is_card for e in document.tables())
        if not document.book and (are_cards or document.is_only_sheets):
            return
        self._pieces.append(Piece(r"\setcounter{secnumdepth}{0}"))
        if document.book and (symbols := symbol_lines(document)):
            self._add_heading("section", formatter(Text("Symbols")))
            self._pieces.append(TableSetter(self._page, formatter, self.escape, notes=symbols[1]).piece(symbols[0]))
        self._add_heading("section", formatter(Text("Models and sources")))
        self._pieces += prose.sources(document, self._page, self.escape)


def _part_name(kind: str, number: int, name: str) -> str:
    return "-".join([kind, f"{number:02}", *re.findall(r"[A-Za-z0-9]+", name[:60])])


def _with_headings_tied(pieces: list[Piece]) -> Iterator[str]:
    """Headings go to the next page together with the start of what they head."""
    waiting: list[Piece] = []
    for piece in pieces:
        waiting.append(piece)
        if piece.is_heading:
            continue
        asks = waiting[0] is not pieces[0] and (len(waiting) > 1 or piece.latex.startswith(r"\input"))
        room = [room_for(sum(each.room for each in waiting))] if asks else []
        yield "\n".join([*room, *(each.latex for each in waiting)])
        waiting = []
