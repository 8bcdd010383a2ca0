"""The page style in reportlab's terms."""

import io
from typing import Any

from reportlab.lib.colors import HexColor
from reportlab.lib.enums import TA_CENTER
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.utils import ImageReader
from reportlab.platypus import Paragraph

from outc_gen.basics.errors import RequestError
from outc_gen.export import about
from outc_gen.export.pdf.fonts import ELLIPSIS, Typeface, width
from outc_gen.export.pdf.foot import FOOTER_LINES, Foot
from outc_gen.styles.page import Settings, smaller
from outc_gen.styles.paper import POINTS_PER_MM, paper_size_mm

LEADING = 1.22
# These cannot run on to another page. Running text can, and has no limit.
_MOST_LINES = {
    "title": 4,
    "heading": 4,
    "chapter": 4,
    "section": 4,
    "subheading": 4,
    "caption": 6,
    "book title": 4,
    "book line": 3,
}
MOST_NOTE_LINES = 12


class Look:
    def __init__(self, settings: Settings) -> None:
        self.style = style = settings.page
        self.face = face = Typeface.load(settings)
        self.sizes = sizes = style.sizes
        self.colours = {name: HexColor(value) for name, value in style.colours}
        self.margins = {name: value * POINTS_PER_MM for name, value in style.margins}
        self.page_width, self.page_height = (side * POINTS_PER_MM for side in paper_size_mm(style.paper))
        self.logo = settings.templates / style.logo if style.logo else None
        self.footer_size = smaller(sizes.note, 0.5)
        self.text_bottom = self.margins["bottom"] + (FOOTER_LINES + 1) * LEADING * self.footer_size
        self.text_width = self.page_width - self.margins["inner"] - self.margins["outer"]
        self.text_height = self.page_height - self.margins["top"] - self.text_bottom
        corner = max(
            width(face.runs(line, self.footer_size)) for line in (about.PROGRAM, *self.own_footer(style.footer))
        )
        self.foot = Foot(face, self.footer_size, self.text_width - corner - 3 * self.footer_size)
        self._styles = {
            "section": self._style(
                face.bold, sizes.heading + 1, "heading", spaceBefore=18, spaceAfter=3, keepWithNext=True
            ),
            "title": self._style(face.bold, sizes.title, "heading", spaceAfter=0.7 * sizes.title),
            "heading": self._style(
                face.bold, sizes.heading, "heading", spaceBefore=16, spaceAfter=3, keepWithNext=True
            ),
            "chapter": self._style(
                face.bold, sizes.heading + 2.5, "heading", spaceBefore=22, spaceAfter=4, keepWithNext=True
            ),
            "book title": self._style(
                face.bold, 1.6 * sizes.title, "heading", spaceAfter=sizes.title, alignment=TA_CENTER
            ),
            "book line": self._style(face.regular, sizes.heading + 3, "text", spaceBefore=6, alignment=TA_CENTER),
            "imprint": self._style(face.regular, sizes.text, "footer", alignment=TA_CENTER),
            "paragraph": self._style(face.regular, sizes.text, "text", spaceBefore=5),
            "item": self._style(face.regular, sizes.text, "text", spaceBefore=2, leftIndent=12, bulletIndent=2),
            "caption": self._style(face.regular, sizes.text, "text"),
            "note": self._style(face.regular, sizes.note, "text"),
            "subheading": self._style(
                face.bold, sizes.note + 0.5, "text", spaceBefore=5, spaceAfter=1, keepWithNext=True
            ),
        }

    def own_footer(self, line: str) -> list[str]:
        return self.face.wrapped(line, self.footer_size, 0.4 * self.text_width, most=FOOTER_LINES, warns=False)

    def _style(self, font: str, size: float, colour: str, **spacing: Any) -> Any:
        return ParagraphStyle(
            "",
            fontName=font,
            bulletFontName=font,
            fontSize=size,
            leading=LEADING * size,
            textColor=self.colours[colour],
            **spacing,
        )

    def paragraph(self, text: str, style: str, lead_in: str = "", most_lines: int | None = None) -> Any:
        """`lead_in` is markup of our own, such as a bold table number."""
        chosen = self._styles[style]
        if most := most_lines or _MOST_LINES.get(style):
            lines = self.face.wrapped(text.replace("\n", " "), chosen.fontSize, self.text_width, chosen.fontName, most)
            if lines[-1].endswith(ELLIPSIS):
                # By count, since a line may have ended inside a word.
                kept = len("".join(lines).replace(" ", "")) - 1
                text = text[: [at for at, each in enumerate(text) if each not in " \n"][kept]].rstrip() + ELLIPSIS
        return Paragraph(lead_in + self.face.markup(text, chosen.fontName), chosen, "•" if style == "item" else None)

    def caption(self, number: str, text: str) -> Any:
        lead_in = f'<font color="{self.style.colours.heading}">{self.face.markup(number, self.face.bold)}</font>'
        return self.paragraph(text, "caption", lead_in + "&nbsp;" * 3)

    def logo_size(self, height: float, widest: float) -> tuple[float, float]:
        try:
            across, down = ImageReader(io.BytesIO(self.logo.read_bytes() if self.logo else b"")).getSize()
        except (OSError, ValueError):
            raise RequestError(
                f"The logo {self.logo} is not a picture that can be read. Use a PNG or JPEG file."
            ) from None
        scale = min(height / down, widest / across)
        return across * scale, down * scale
