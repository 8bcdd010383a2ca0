"""Pages: their size, mirrored margins, running heads and numbers, and Word's sections, which start them."""

import io

from PIL import Image

from outc_gen.basics.errors import RequestError
from outc_gen.export.word.markup import field, paragraph, runs, twips
from outc_gen.export.word.package import Package
from outc_gen.styles.page import Settings
from outc_gen.styles.paper import POINTS_PER_MM, paper_size_mm

_STARTS = {"new": "nextPage", "left": "evenPage", "right": "oddPage"}
_SIDES = {"default": ("Header Right", "Footer Right"), "even": ("header", "footer")}
_LONGEST_HEAD = 110  # characters
_LOGO_IN_HEAD = 16  # points


class Pages:
    """Collects the text. Lengths are in points."""

    def __init__(self, settings: Settings, package: Package) -> None:
        self._settings, self._package, style = settings, package, settings.page
        self._paper = [side * POINTS_PER_MM for side in paper_size_mm(style.paper)]
        self._margins = margins = {name: value * POINTS_PER_MM for name, value in style.margins}
        self._foot = margins["bottom"]
        margins["bottom"] += (3 if style.footer else 2) * style.sizes.note
        self.width, self.height = self.room(is_turned=False)
        self.text: list[str] = []
        self._start, self._is_turned, self._first = "new", False, 0

    def room(self, *, is_turned: bool) -> tuple[float, float]:
        width, height = self._paper[::-1] if is_turned else self._paper
        margins = self._margins
        return width - margins["inner"] - margins["outer"], height - margins["top"] - margins["bottom"]

    def start(self, page: str, *, is_turned: bool = False, after_bare: bool = False) -> None:
        """What follows is on a "new", "left" or "right" page."""
        if len(self.text) > self._first:
            if not self.text[-1].startswith("<w:p>"):
                self.text.append(paragraph("Normal"))
            # A section's properties stand in its last paragraph.
            self.text[-1] = self.text[-1].replace("</w:pPr>", f"{self._section(is_bare=after_bare)}</w:pPr>", 1)
            self._start, self._first = page, len(self.text)
        elif self.text and page != "new":
            self._start = page
        self._is_turned = is_turned

    def body(self) -> str:
        return "".join((*self.text, self._section(is_bare=False)))

    def _section(self, *, is_bare: bool) -> str:
        width, height = map(twips, self._paper[::-1] if self._is_turned else self._paper)
        turned = ' w:orient="landscape"' if self._is_turned else ""
        top, bottom, inner, outer = (twips(self._margins[name]) for name in ("top", "bottom", "inner", "outer"))
        heads = "".join(
            f'<w:{kind}Reference w:type="{side}" r:id="{kind}-{side}"/>'
            for kind in ("header", "footer")
            for side in _SIDES
        )
        return (
            f'<w:sectPr>{heads}<w:type w:val="{_STARTS[self._start]}"/><w:pgSz w:w="{width}" w:h="{height}"{turned}/>'
            f'<w:pgMar w:top="{top}" w:right="{outer}" w:bottom="{bottom}" w:left="{inner}" w:header="{top // 2}" '
            f'w:footer="{twips(self._foot)}" w:gutter="0"/>{"<w:titlePg/>" if is_bare else ""}</w:sectPr>'
        )

    def add_heads(self, title: str) -> None:
        style, number = self._settings.page, field("PAGE", "1")
        title = " ".join(title.split())
        title = title if len(title) <= _LONGEST_HEAD else f"{title[:_LONGEST_HEAD]}…"

        def filled(template: str) -> str:
            return number.join(runs(piece.replace("{title}", title)) for piece in template.split("{page}"))

        for side, (head, foot) in _SIDES.items():
            line = runs("\u2003").join(filter(None, (self.logo(_LOGO_IN_HEAD), filled(style.header))))
            self._package.add(f"header-{side}", "hdr", paragraph(head, line))
            own = paragraph(foot, filled(style.footer)) if style.footer else ""
            self._package.add(f"footer-{side}", "ftr", paragraph(foot, number) + own)

    def logo(self, height: float) -> str:
        if not self._settings.page.logo:
            return ""
        path, png = self._settings.templates / self._settings.page.logo, io.BytesIO()
        try:
            with Image.open(path) as picture:
                picture.convert("RGBA").save(png, "PNG")
                across, down = picture.size
        except (OSError, ValueError):
            raise RequestError(f"The logo {path} is not a picture that can be read. Use a PNG or JPEG file.") from None
        scale = min(height / down, self.width / 2 / across)
        return self._package.picture(png.getvalue(), across * scale, down * scale, path.stem)
