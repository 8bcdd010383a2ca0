"""A figure as a vector PDF, and the LaTeX that shows it. A wide wall chart is turned to fill an upright page."""

from functools import partial
from typing import BinaryIO

from outc_gen.document import Figure, Placed
from outc_gen.export.latex import measure
from outc_gen.export.latex.escaping import Escaper, cleaned
from outc_gen.export.latex.page import LONGEST_CAPTION, LONGEST_NOTE, Page, Piece, wrapped
from outc_gen.export.pdf.fonts import Typeface
from outc_gen.export.pdf.painting import lay_out, write_sheets
from outc_gen.export.replacing import Writer
from outc_gen.styles.page import Settings

# In points: around a figure and its caption.
_GAPS = 30


def figure(
    placed: Placed[Figure], path: str, settings: Settings, escape: Escaper, taken: float
) -> tuple[Piece, Writer]:
    """Headings have `taken` so many points of its page."""
    block, formatter, page = placed.block, placed.section.formatter, Page(settings.page)
    caption = formatter(block.caption)
    notes = [*map(formatter.sentence, block.notes), formatter(block.provenance.summary)]
    is_turned = block.sheet is not None and block.sheet[0] > block.sheet[1]
    upright = page.height - taken - _GAPS
    width, room = (upright, page.width) if is_turned else (page.width, upright)
    below = measure.height(f"Figure 00  {caption[:LONGEST_CAPTION]}", page.text_size, width) + 12
    below += sum(measure.height(note[:LONGEST_NOTE], page.note_size, width) for note in notes)
    height = max(room - below, room / 3)
    if block.sheet is None:
        height = min(height, block.aspect * width)
    lines = [
        rf"\begin{{minipage}}{{{width:.1f}pt}}" if is_turned else r"\begin{minipage}{\linewidth}",
        rf"\includegraphics[width=\linewidth]{{{path}}}",
        rf"\captionof{{figure}}{{{escape(caption, LONGEST_CAPTION)}}}\label{{fig:{path.removesuffix('.pdf')}}}",
        r"\footnotesize\raggedright",
        *(wrapped(escape(note, LONGEST_NOTE)) + r"\par" for note in notes),
        r"\end{minipage}",
    ]
    box = "\n".join(lines)
    shown = rf"\centerline{{\rotatebox{{90}}{{{box}}}}}" if is_turned else rf"\noindent{box}"
    piece = Piece(rf"\par\medskip{shown}\par\medskip", (width if is_turned else height + below) + 8)
    return piece, partial(_write, placed, settings, width, height)


def _write(placed: Placed[Figure], settings: Settings, width: float, height: float, file: BinaryIO) -> list[str]:
    face = Typeface.load(settings)
    title = cleaned(placed.section.formatter(placed.block.caption))
    write_sheets([lay_out(placed, face, width, height, alone=False)], face, title, file)
    return face.warnings()
