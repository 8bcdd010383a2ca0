"""What stands between the tables and figures: headings, running text, equations and sources."""

import re
from collections.abc import Iterator
from itertools import groupby

from outc_gen.basics.text import TextFormatter
from outc_gen.document import Document, Equation, Note
from outc_gen.export import about
from outc_gen.export.latex import measure
from outc_gen.export.latex.escaping import Escaper, for_bookmark
from outc_gen.export.latex.page import LONGEST_TITLE, Page, Piece, wrapped

# In points: around a heading, and for the first lines of a text.
_AROUND_A_HEADING, _FIRST_LINES = 24, 36
_LABEL_SHARE = 0.26


def heading(command: str, title: str, page: Page, escape: Escaper) -> Piece:
    latex, bookmark = escape(title, LONGEST_TITLE), for_bookmark(title[:LONGEST_TITLE])
    if latex != bookmark and not command.endswith("*"):
        latex = rf"\texorpdfstring{{{latex}}}{{{bookmark}}}"
    height = measure.height(title[:LONGEST_TITLE], page.style.sizes.heading + 2.5, 0.8 * page.width)
    return Piece(rf"\{command}{{{latex}}}", height + _AROUND_A_HEADING, is_heading=True)


def note(block: Note, formatter: TextFormatter, page: Page, escape: Escaper) -> Piece:
    if block.style == "heading":
        return heading("subsubsection*", formatter(block.text), page, escape)
    text = wrapped(escape(formatter(block.text)))
    return Piece(rf"\entry{{1.2em}}{{\textbullet}}{{{text}}}" if block.style == "item" else text, _FIRST_LINES)


def equation(block: Equation, formatter: TextFormatter, escape: Escaper) -> Piece:
    latex = re.sub(r"[^\x00-\x7f]+", lambda found: rf"\text{{{escape(found[0])}}}", block.latex)
    if formatter.language.decimal_mark == ",":
        latex = re.sub(r"(?<=\d)\.(?=\d)", "{,}", latex)
    remark, display = formatter(block.remark), rf"\begin{{equation}}\fitted{{{latex}}}\end{{equation}}"
    meanings = (
        rf"\entry{{6.5em}}{{\hspace*{{2.5em}}{escape.symbol(symbol)}}}{{{escape(formatter(meaning))}}}"
        for symbol, meaning in block.where
    )
    lines = [
        # With no line before it, TeX would leave an empty one.
        wrapped(escape(remark[:1].upper() + remark[1:])) if remark else r"\noindent\vspace{-\baselineskip}%",
        rf"{{\postdisplaypenalty=10000 {display}\par}}" if block.where else display,
        *(rf"\par\nopagebreak{each}" for each in meanings),
    ]
    return Piece("\n".join(lines), 1.5 * _FIRST_LINES)


def sources(document: Document, page: Page, escape: Escaper) -> Iterator[Piece]:
    width = rf"{_LABEL_SHARE * page.width:.0f}pt"
    for subject, lines in about.sources(document, with_requests=not document.book):
        entries = []
        for label, alike in groupby(lines, key=lambda line: line[0]):
            texts = [wrapped(escape(text)) for _, text in alike]
            # A label takes no height of its own, so a short text is padded to it.
            lacking = measure.line_count(label, page.note_size, _LABEL_SHARE * page.width) - len(texts)
            body = "\\par\n".join(texts) + r"\newline\null" * max(lacking, 0)
            entries.append(rf"\entry{{{width}}}{{{escape(label, LONGEST_TITLE)}}}{{{body}}}")
        opening = rf"{{\footnotesize\raggedright\textbf{{{escape(subject, LONGEST_TITLE)}}}\par\nopagebreak"
        yield Piece("\n".join([opening, *entries, "}"]), 2 * _FIRST_LINES)
