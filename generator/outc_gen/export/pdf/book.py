"""The front of a book: title page and linked contents."""

from collections.abc import Iterator
from typing import Any

from reportlab.platypus import Flowable, Image, PageBreak, Spacer

from outc_gen.basics.text import Text, TextFormatter
from outc_gen.document import Document
from outc_gen.export import about
from outc_gen.export.pdf import fonts
from outc_gen.export.pdf.look import LEADING, Look
from outc_gen.export.pdf.pages import Bare, destination_form

_LOGO_HEIGHT = 60
_NUMBER_WIDTH, _PAGE_WIDTH = 22, 26


def title_page(document: Document, look: Look, formatter: TextFormatter) -> Iterator[Any]:
    assert document.book is not None
    yield from (Bare(), Spacer(1, 0.2 * look.text_height), look.paragraph(formatter(document.title), "book title"))
    yield from (look.paragraph(line, "book line") for line in (document.book.subtitle,) if line)
    yield Spacer(1, 0.08 * look.text_height)
    yield from (look.paragraph(line, "book line") for line in (document.book.author, document.book.date) if line)
    yield Spacer(1, 0.2 * look.text_height)
    if look.logo:
        width, height = look.logo_size(_LOGO_HEIGHT, look.text_width)
        yield from (Image(str(look.logo), width, height), Spacer(1, 12))
    yield look.paragraph(formatter(Text("Computed with {program}", program=about.PROGRAM)), "imprint")
    yield PageBreak()


class ContentsLine(Flowable):  # type: ignore[misc]
    """A link to a heading. Its page number is a form, filled in when the heading is reached, so one pass does."""

    def __init__(self, number: str, title: str, destination: str, look: Look, *, is_subsection: bool = False) -> None:
        super().__init__()
        self._number, self._destination, self._look = number, destination, look
        self._size, self._indent = look.sizes.text + 0.5, (1 + is_subsection) * _NUMBER_WIDTH
        self._lines = look.face.wrapped(title, self._size, look.text_width - self._indent - 2 * _PAGE_WIDTH, most=4)
        self.width, self.height = (
            look.text_width,
            (LEADING * len(self._lines) + (0.1 if is_subsection else 0.45)) * self._size,
        )

    def draw(self) -> None:
        canvas, face, size = self.canv, self._look.face, self._size
        canvas.setFillColor(self._look.colours["text"])
        canvas.linkRect("", self._destination, (0, 0, self.width, self.height), relative=1, thickness=0)
        text, y = canvas.beginText(), self.height - size
        number = face.runs(self._number, size)
        fonts.draw(text, number, self._indent - 10 - fonts.width(number), y)
        for index, line in enumerate(self._lines):
            fonts.draw(text, face.runs(line, size), self._indent, y - index * LEADING * size)
        y -= (len(self._lines) - 1) * LEADING * size
        canvas.drawText(text)
        canvas.setStrokeColor(self._look.colours["footer"])
        canvas.setLineWidth(0.6)
        canvas.setDash([0.6, 4])
        canvas.line(self.width - _PAGE_WIDTH, y, self._indent + fonts.width(face.runs(self._lines[-1], size)) + 6, y)
        canvas.translate(self.width, y)
        canvas.doForm(destination_form(self._destination))
