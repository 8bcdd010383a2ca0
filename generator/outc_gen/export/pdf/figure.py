"""Figures in a report, each with its caption under it. A wide wall chart is turned to fill an upright page."""

from collections.abc import Sequence
from typing import Any

from reportlab.platypus import Flowable

from outc_gen.basics.text import Text
from outc_gen.document import Figure, Placed
from outc_gen.export.pdf.look import MOST_NOTE_LINES, Look
from outc_gen.export.pdf.pages import Bookmark
from outc_gen.export.pdf.painting import lay_out, paint

_GAP, _BETWEEN = 5, 18
# A wall chart takes what is left of a page, and another figure gives up height to fit it, down to this share.
_LEAST_SHARE = 0.8
# Plots stand two across on a page whose text is this wide, and are then this many times as high as wide.
WIDE_ENOUGH_FOR_TWO, _ASPECT_OF_A_HALF = 360, 0.75


class FigurePart(Flowable):  # type: ignore[misc]
    """One figure, or with `across` places in a row, as many as there are."""

    spaceBefore = 14

    def __init__(self, figures: Sequence[Placed[Figure]], look: Look, across: int = 1) -> None:
        super().__init__()
        self._figures, self._look, self._across = figures, look, across
        self.section, first = figures[0].section, figures[0].block
        formatter = self.section.formatter
        self._is_sheet, self._is_sketch = first.sheet is not None, first.is_sketch
        self._turned = first.sheet is not None and first.sheet[0] > first.sheet[1]
        self._aspect = first.aspect if across == 1 else _ASPECT_OF_A_HALF
        self._provenance = "" if first.is_sketch else formatter(first.provenance.summary)
        self._texts: list[list[Any]] = []
        for placed in figures:
            number, caption = formatter(Text("Figure {number}", number=placed.number)), formatter(placed.block.caption)
            notes = map(formatter.sentence, placed.block.notes)
            self._texts.append([look.caption(number, caption), *map(self._note, notes)])
            self.bookmark = getattr(self, "bookmark", Bookmark(f"{number}  {caption}"))

    def _note(self, text: str) -> Any:
        return self._look.paragraph(text, "note", most_lines=MOST_NOTE_LINES)

    def floats_past(self, other: Any) -> bool:
        return not self._is_sheet and getattr(other, "table_of", None) is self.section

    def _source(self) -> list[Any]:
        """Its provenance, unless the page has that already."""
        foot, provenance = self._look.foot, self._provenance
        return (
            [] if not provenance or foot.takes(provenance) or foot.has_shown(provenance) else [self._note(provenance)]
        )

    def _cell_width(self, width: float) -> float:
        return (width - (self._across - 1) * _BETWEEN) / self._across

    def _text_height(self, width: float) -> float:
        captions = (sum(text.wrap(self._cell_width(width), 1e6)[1] for text in texts) for texts in self._texts)
        return float(max(captions) + sum(text.wrap(width, 1e6)[1] for text in self._source())) + _GAP

    def wrap(self, available_width: float, available_height: float) -> tuple[float, float]:
        self.width, page = available_width, self._look.text_height
        if self._is_sheet:
            # More than a page is offered only to measure it.
            least = _LEAST_SHARE * page
            self.height = max(available_height, least) if available_height <= page + 1 else least
            return self.width, self.height
        picture, texts = self._aspect * self._cell_width(self.width), self._text_height(self.width)
        least = texts + (1 if self._is_sketch else _LEAST_SHARE) * picture
        self.height = min(picture + texts, max(available_height, least), page)
        return self.width, self.height

    def draw(self) -> None:
        width, height = (self.height, self.width) if self._turned else (self.width, self.height)
        if self._turned:
            self.canv.translate(self.width, 0)
            self.canv.rotate(90)
        bottom, own, face = self._text_height(width), self._cell_width(width), self._look.face
        for text in self._source():
            text.wrap(width, 1e6)
            text.drawOn(self.canv, 0, 0)
        for index, (placed, texts) in enumerate(zip(self._figures, self._texts, strict=True)):
            x, y = index * (own + _BETWEEN), bottom - _GAP
            for text in texts:
                y -= text.height
                text.drawOn(self.canv, x, y)
            self.canv.saveState()
            self.canv.translate(x, bottom)
            paint(self.canv, lay_out(placed, face, own, height - bottom, alone=False), face)
            self.canv.restoreState()
        self._look.foot.note(self._provenance)
