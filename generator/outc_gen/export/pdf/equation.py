"""A displayed equation, set by matplotlib's mathtext and drawn as outlines."""

import re

from matplotlib import rc_context, rcParamsDefault
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from reportlab.pdfgen.canvas import FILL_NON_ZERO
from reportlab.platypus import Flowable

from outc_gen.export.pdf.fonts import font_file
from outc_gen.export.pdf.look import Look

_INDENT, _GAP = 20, 14
_REMARK_SHARE = 0.28


class EquationPart(Flowable):  # type: ignore[misc]
    spaceBefore, spaceAfter = 6, 3

    def __init__(self, latex: str, remark: str, decimal_mark: str, look: Look) -> None:
        super().__init__()
        latex = re.sub(r"(?<=\d)\.(?=\d)", "{,}", latex) if decimal_mark == "," else latex
        # A calling program's settings, such as upright letters in equations, must not reach our pages.
        with rc_context(
            {key: value for key, value in rcParamsDefault.items() if key.startswith(("mathtext.", "text.", "font."))}
        ):
            font = FontProperties(fname=font_file("STIXGeneral.ttf"), math_fontfamily="stix")
            self._outline = TextPath((0, 0), f"${latex}$", size=look.sizes.text + 0.5, prop=font)
        drawn = self._outline.vertices[self._outline.codes != Path.CLOSEPOLY]
        (_, self._bottom), (right, top) = drawn.min(axis=0), drawn.max(axis=0)
        self._remark, self._colour = look.paragraph(remark, "note"), look.colours["text"]
        self._remark_width = _REMARK_SHARE * look.text_width if remark else 0
        self._scale = min(1.0, (look.text_width - _INDENT - _GAP - self._remark_width) / right)
        self._outline_height = (top - self._bottom) * self._scale
        self.height = max(self._outline_height, self._remark.wrap(self._remark_width, 1e6)[1] if remark else 0)

    def wrap(self, available_width: float, available_height: float) -> tuple[float, float]:
        self.width = available_width
        return self.width, self.height

    def draw(self) -> None:
        canvas = self.canv
        if self._remark_width:
            self._remark.drawOn(canvas, self.width - self._remark_width, (self.height - self._remark.height) / 2)
        canvas.translate(_INDENT, (self.height - self._outline_height) / 2 - self._bottom * self._scale)
        canvas.scale(self._scale, self._scale)
        canvas.setFillColor(self._colour)
        path, x, y = canvas.beginPath(), 0.0, 0.0
        for points, code in self._outline.iter_segments(simplify=False):
            if code == Path.CURVE3:
                cx, cy, ex, ey = points
                path.curveTo((x + 2 * cx) / 3, (y + 2 * cy) / 3, (ex + 2 * cx) / 3, (ey + 2 * cy) / 3, ex, ey)
            elif code == Path.CLOSEPOLY:
                path.close()
            else:
                {Path.MOVETO: path.moveTo, Path.LINETO: path.lineTo, Path.CURVE4: path.curveTo}[code](*points)
            x, y = points[-2:]
        canvas.drawPath(path, stroke=0, fill=1, fillMode=FILL_NON_ZERO)
