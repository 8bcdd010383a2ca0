"""PNG: the figure's PDF page, rasterised, so that the two cannot differ."""

import io
from typing import BinaryIO

import pypdfium2

from outc_gen.document import Figure, Placed
from outc_gen.document.drawing import Drawing
from outc_gen.export.pdf.fonts import Typeface
from outc_gen.export.pdf.painting import lay_out_alone, write_sheets
from outc_gen.styles.page import Settings

DOTS_PER_INCH = 200
# A notebook stores every picture that it shows.
SCREEN_DOTS_PER_INCH = 150


def write(placed: Placed[Figure], settings: Settings, file: BinaryIO) -> list[str]:
    face = Typeface.load(settings)
    write_drawing(lay_out_alone(placed, face), face, file)
    return face.warnings()


def for_screen(placed: Placed[Figure], settings: Settings) -> bytes:
    face, file = Typeface.load(settings), io.BytesIO()
    write_drawing(lay_out_alone(placed, face), face, file, SCREEN_DOTS_PER_INCH)
    return file.getvalue()


def write_drawing(drawing: Drawing, face: Typeface, file: BinaryIO, dots_per_inch: int = DOTS_PER_INCH) -> None:
    page = io.BytesIO()
    write_sheets([drawing], face, "", page)
    pdf = pypdfium2.PdfDocument(page.getvalue())
    try:
        picture = pdf[0].render(scale=dots_per_inch / 72).to_pil()
        picture.save(file, "PNG", dpi=(dots_per_inch, dots_per_inch), compress_level=3)
    finally:
        pdf.close()
