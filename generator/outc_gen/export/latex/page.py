"""The page style in LaTeX's terms."""

import textwrap
from dataclasses import dataclass

from outc_gen.export import about
from outc_gen.export.latex.measure import LEADING
from outc_gen.styles.page import SMALLEST_TYPE, PageStyle
from outc_gen.styles.paper import paper_size_mm

# The first line of every file, by which a later run knows it.
SIGNATURE = f"% Written by {about.PROGRAM}."
# TeX's point is a little smaller than PostScript's.
POINTS_PER_MM = 72.27 / 25.4
# For the page number, above the bottom margin.
FOOT_MM = 8
LONGEST_TITLE, LONGEST_CAPTION, LONGEST_NOTE = 240, 500, 1200


@dataclass(frozen=True)
class Page:
    style: PageStyle

    @property
    def width(self) -> float:
        """Of the text, in points."""
        margins = self.style.margins
        return (paper_size_mm(self.style.paper)[0] - margins.inner - margins.outer) * POINTS_PER_MM

    @property
    def height(self) -> float:
        margins = self.style.margins
        return (paper_size_mm(self.style.paper)[1] - margins.top - margins.bottom - FOOT_MM) * POINTS_PER_MM

    @property
    def text_size(self) -> float:
        return max(self.style.sizes.text, SMALLEST_TYPE)

    @property
    def table_size(self) -> float:
        return max(self.style.sizes.table, SMALLEST_TYPE)

    @property
    def note_size(self) -> float:
        return max(self.style.sizes.note, SMALLEST_TYPE)


@dataclass(frozen=True)
class Piece:
    """Some LaTeX. It starts another page unless it finds `room`, in points; a heading needs the next one's too."""

    latex: str
    room: float = 0.0
    is_heading: bool = False


def font(size: float) -> str:
    return rf"\fontsize{{{size:g}}}{{{LEADING * size:.1f}}}\selectfont"


def wrapped(latex: str) -> str:
    """In lines that an editor can read, and that TeX's buffer holds."""
    return textwrap.fill(latex, 120, break_long_words=False, break_on_hyphens=False)
