"""Pages: mirrored margins, a running title, bookmarks, and a footer with the provenance of what stands above it."""

from typing import Any, BinaryIO

from reportlab.platypus import ActionFlowable, BaseDocTemplate, Frame, PageTemplate

from outc_gen.export import about
from outc_gen.export.pdf import fonts
from outc_gen.export.pdf.look import FOOTER_LINES, LEADING, Look
from outc_gen.text import Text, Wording

_SMALLEST_FOOTER = 5.0


class Footer(ActionFlowable):  # type: ignore[misc]
    """Sets the provenance from here on. Put it after a page break, so that a page has only one."""

    def __init__(self, provenance: str) -> None:
        super().__init__()
        self._provenance = provenance

    def apply(self, pages: "Pages") -> None:
        pages.provenance = self._provenance


class Pages(BaseDocTemplate):  # type: ignore[misc]
    def __init__(self, file: BinaryIO, look: Look, title: str, wording: Wording) -> None:
        super().__init__(
            file,
            pagesize=(look.page_width, look.page_height),
            title=title,
            author="",
            subject="",
            creator=about.PROGRAM,
            invariant=True,
            pageCompression=True,
            initialFontName=look.face.regular,
        )
        self.provenance = ""
        self._look, self._running_title, self._wording, self._bookmarks = look, title, wording, 0
        for name, left, following in (("odd", "inner", "even"), ("even", "outer", "odd")):
            frame = Frame(look.margins[left], look.text_bottom, look.text_width, look.text_height, 0, 0, 0, 0)
            self.addPageTemplates(
                PageTemplate(name, [frame], onPageEnd=self._finish_page, autoNextPageTemplate=following)
            )

    def afterFlowable(self, flowable: Any) -> None:
        if title := getattr(flowable, "bookmark", None):
            self._bookmarks += 1
            self.canv.bookmarkPage(f"mark{self._bookmarks}")
            self.canv.addOutlineEntry(title, f"mark{self._bookmarks}")

    def _finish_page(self, canvas: Any, _: Any) -> None:
        look, size = self._look, self._look.footer_size
        is_odd = self.page % 2 == 1
        left = look.margins["inner" if is_odd else "outer"]
        top = look.margins["bottom"] + FOOTER_LINES * LEADING * size
        canvas.setFillColor(look.colours["footer"])
        canvas.setStrokeColor(look.colours["footer"])
        canvas.setLineWidth(0.3)
        canvas.line(left, top + 2, left + look.text_width, top + 2)
        text = canvas.beginText()
        corner = [
            look.face.runs(line, size) for line in (self._wording(Text("Page {page}", page=self.page)), about.PROGRAM)
        ]
        for index, runs in enumerate(corner):
            fonts.draw(text, runs, left + look.text_width - fonts.width(runs), top - (index + 1) * LEADING * size)
        room = look.text_width - max(map(fonts.width, corner)) - 3 * size
        while len(lines := look.face.wrapped(self.provenance, size, room)) > FOOTER_LINES and size > _SMALLEST_FOOTER:
            size -= 0.5
        for index, line in enumerate(lines):
            fonts.draw(text, look.face.runs(line, size), left, top - (index + 1) * LEADING * size)
        if self.page > 1:
            first, *more = look.face.wrapped(
                self._running_title, look.sizes.note, 0.95 * look.text_width, look.face.italic
            )
            runs = look.face.runs(first + " …" * bool(more), look.sizes.note, look.face.italic)
            x = left + (look.text_width - fonts.width(runs)) * is_odd
            fonts.draw(
                text, runs, x, look.page_height - max(look.margins["top"] - 2 * look.sizes.note, look.sizes.note + 4)
            )
        canvas.drawText(text)
