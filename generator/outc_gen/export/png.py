"""PNG: the figure's PDF page, rasterised, so that the two cannot differ."""

import io
import struct
import zlib
from typing import BinaryIO

import numpy as np
import pypdfium2
from numpy.typing import NDArray

from outc_gen.document import Figure, Placed
from outc_gen.document.drawing import Drawing
from outc_gen.export.pdf.fonts import Typeface
from outc_gen.export.pdf.painting import lay_out_alone, write_sheets
from outc_gen.styles.page import Settings

DOTS_PER_INCH = 200
# A notebook stores every picture that it shows.
SCREEN_DOTS_PER_INCH = 150
_COMPRESSION_LEVEL, _NO_FILTER = 3, b"\0"


def write(placed: Placed[Figure], settings: Settings, file: BinaryIO, dots_per_inch: int = DOTS_PER_INCH) -> list[str]:
    face = Typeface.load(settings)
    write_drawing(lay_out_alone(placed, face), face, file, dots_per_inch)
    return face.warnings()


def for_screen(placed: Placed[Figure], settings: Settings) -> bytes:
    file = io.BytesIO()
    write(placed, settings, file, SCREEN_DOTS_PER_INCH)
    return file.getvalue()


def write_drawing(drawing: Drawing, face: Typeface, file: BinaryIO, dots_per_inch: int = DOTS_PER_INCH) -> None:
    page = io.BytesIO()
    write_sheets([drawing], face, "", page)
    pdf = pypdfium2.PdfDocument(page.getvalue())
    try:
        bitmap = pdf[0].render(scale=dots_per_inch / 72, rev_byteorder=True)
        _encode(bitmap.to_numpy(), dots_per_inch, file)
    finally:
        pdf.close()


def _encode(pixels: NDArray[np.uint8], dots_per_inch: int, file: BinaryIO) -> None:
    """Pillow tries five filters on each row, which takes most of its time and gains nothing on a line drawing."""
    height, width, _ = pixels.shape
    packer, dots_per_metre = zlib.compressobj(_COMPRESSION_LEVEL), round(dots_per_inch / 0.0254)
    packed = b"".join(packer.compress(_NO_FILTER + row[:, :3].tobytes()) for row in pixels) + packer.flush()
    file.write(b"\x89PNG\r\n\x1a\n")
    for kind, content in (
        (b"IHDR", struct.pack(">II5B", width, height, 8, 2, 0, 0, 0)),  # 8 bits each of red, green and blue
        (b"pHYs", struct.pack(">IIB", dots_per_metre, dots_per_metre, 1)),
        (b"IDAT", packed),
        (b"IEND", b""),
    ):
        file.write(struct.pack(">I", len(content)) + kind + content + struct.pack(">I", zlib.crc32(kind + content)))
