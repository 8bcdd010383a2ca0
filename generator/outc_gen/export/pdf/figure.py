"""A figure in a report, with its caption under it. A wide wall chart is turned to fill an upright page."""

from typing import Any

from reportlab.platypus import Flowable

from outc_gen.basics.text import Text
from outc_gen.document import Figure, Placed
from outc_gen.export.pdf.look import MOST_NOTE_LINES, Look
from outc_gen.export.pdf.pages import Bookmark
from outc_gen.export.pdf.painting import lay_out, paint

_GAP = 5
# A wall chart takes what is left of a page, if that is this share of it.
_LEAST_SHARE = 0.8


class FigurePart(Flowable):  # type: ignore[misc]
    spaceBefore = 14

    def __init__(self, placed: Placed[Figure], look: Look) -> None:
        super().__init__()
        self._placed, self._look = placed, look
        figure, formatter = placed.block, placed.section.formatter
        number = formatter(Text("Figure {number}", number=placed.number))
        self.bookmark = Bookmark(f"{number}  {formatter(figure.caption)}")
        self._turned = figure.sheet is not None and figure.sheet[0] > figure.sheet[1]
        notes = (look.paragraph(formatter.sentence(note), "note", most_lines=MOST_NOTE_LINES) for note in figure.notes)
        self._texts: list[Any] = [look.caption(number, formatter(figure.caption)), *notes]

    def _text_height(self, width: float) -> float:
        return float(sum(text.wrap(width, 1e6)[1] for text in self._texts)) + _GAP

    def wrap(self, available_width: float, available_height: float) -> tuple[float, float]:
        figure, self.width = self._placed.block, available_width
        if figure.sheet is None:
            self.height = min(figure.aspect * self.width + self._text_height(self.width), self._look.text_height)
        else:
            # More than a page is offered only to measure it.
            page, least = self._look.text_height + 1, _LEAST_SHARE * self._look.text_height
            self.height = max(available_height, least) if available_height <= page else least
        return self.width, self.height

    def draw(self) -> None:
        width, height = (self.height, self.width) if self._turned else (self.width, self.height)
        if self._turned:
            self.canv.translate(self.width, 0)
            self.canv.rotate(90)
        bottom = self._text_height(width)
        y = bottom - _GAP
        for text in self._texts:
            y -= text.height
            text.drawOn(self.canv, 0, y)
        self.canv.translate(0, bottom)
        paint(self.canv, lay_out(self._placed, self._look.face, width, height - bottom, alone=False), self._look.face)
