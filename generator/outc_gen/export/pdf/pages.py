"""Pages: mirrored margins, a running head, bookmarks, and a footer with the provenance of what stands above it."""

import re
from dataclasses import dataclass
from typing import Any, BinaryIO

from reportlab.platypus import ActionFlowable, BaseDocTemplate, Frame, PageTemplate

from outc_gen.basics.text import Text, TextFormatter
from outc_gen.export import about
from outc_gen.export.pdf import fonts
from outc_gen.export.pdf.look import FOOTER_LINES, LEADING, Look

_SMALLEST_FOOTER = 5.0
_SEPARATOR = " · "
_LONGEST_LINE, _LONGEST_PROVENANCE = 300, 1500  # characters


@dataclass(frozen=True)
class Bookmark:
    """A flowable with one of these as its `bookmark` gets an entry in the outline; a chapter's can be linked to."""

    title: str
    chapter: str = ""


def plain_line(text: str, longest: int = _LONGEST_LINE) -> str:
    """For the margins, the outline and the file's properties, which repeat what stands elsewhere."""
    line = re.sub(r"[\x00-\x1f\ud800-\udfff]", " ", text)
    return line if len(line) <= longest else line[:longest] + fonts.ELLIPSIS


def destination_form(destination: str) -> str:
    return f"page-of-{destination}"


class Footer(ActionFlowable):  # type: ignore[misc]
    """Sets the provenance from here on. Put it after a page break, so that a page has only one."""

    def __init__(self, provenance: str) -> None:
        super().__init__()
        self._provenance = provenance

    def apply(self, pages: "Pages") -> None:
        pages.provenance = plain_line(self._provenance, _LONGEST_PROVENANCE)


class Bare(ActionFlowable):  # type: ignore[misc]
    """Leaves this page without head and footer."""

    def apply(self, pages: "Pages") -> None:
        pages.bare_page = pages.page


class OnSide(ActionFlowable):  # type: ignore[misc]
    """At the top of a page: leaves it blank if it is on the wrong side. Right-hand pages are the odd ones."""

    def __init__(self, side: str) -> None:
        super().__init__()
        self._side = side

    def apply(self, pages: "Pages") -> None:
        if (pages.page % 2 == 1) != (self._side == "right"):
            pages.bare_page = pages.page
            pages.handle_pageBreak()


class Pages(BaseDocTemplate):  # type: ignore[misc]
    def __init__(self, file: BinaryIO, look: Look, title: str, author: str, formatter: TextFormatter) -> None:
        super().__init__(
            file,
            pagesize=(look.page_width, look.page_height),
            title=title,
            author=author,
            subject="",
            creator=about.PROGRAM,
            invariant=True,
            pageCompression=True,
            initialFontName=look.face.regular,
        )
        self.provenance, self.bare_page = "", 0
        self._look, self._running_title, self._formatter = look, title, formatter
        self._bookmarks, self._in_chapter = 0, False
        self._chapters_on_page: list[str] = []
        for left in ("inner", "outer"):
            frame = Frame(look.margins[left], look.text_bottom, look.text_width, look.text_height, 0, 0, 0, 0)
            self.addPageTemplates(PageTemplate(left, [frame], onPageEnd=self._finish_page))

    def handle_pageBegin(self) -> None:
        """By the number of the page that ends, since reportlab's own alternation skips a turn at some page breaks."""
        self.pageTemplate = self.pageTemplates[self.page % 2]
        super().handle_pageBegin()

    def afterFlowable(self, flowable: Any) -> None:
        if bookmark := getattr(flowable, "bookmark", None):
            self._bookmarks += 1
            key = bookmark.chapter or f"mark{self._bookmarks}"
            self.canv.bookmarkPage(key)
            self.canv.addOutlineEntry(
                plain_line(bookmark.title), key, int(self._in_chapter and not bookmark.chapter), closed=True
            )
            self._in_chapter |= bool(bookmark.chapter)
            self._chapters_on_page += [key] if bookmark.chapter else []

    def _finish_page(self, canvas: Any, _: Any) -> None:
        look = self._look
        for chapter in self._chapters_on_page:
            canvas.beginForm(destination_form(chapter), -60, -10, 5, 30)
            canvas.setFont(look.face.regular, look.sizes.text + 0.5)
            canvas.drawRightString(0, 0, str(self.page))
            canvas.endForm()
        self._chapters_on_page = []
        if self.page != self.bare_page:
            left = look.margins["inner" if self.page % 2 else "outer"]
            canvas.setFillColor(look.colours["footer"])
            canvas.setStrokeColor(look.colours["footer"])
            self._draw_footer(canvas, left)
            self._draw_head(canvas, left)

    def _filled(self, line: str) -> str:
        return line.replace("{page}", str(self.page)).replace("{title}", self._running_title)

    def _draw_footer(self, canvas: Any, left: float) -> None:
        look, size = self._look, self._look.footer_size
        top = look.margins["bottom"] + FOOTER_LINES * LEADING * size
        canvas.setLineWidth(0.3)
        canvas.line(left, top + 2, left + look.text_width, top + 2)
        text = canvas.beginText()
        own = look.face.wrapped(
            self._filled(look.style.footer), size, 0.4 * look.text_width, most=FOOTER_LINES, warns=False
        )
        page = self._formatter(Text("Page {page}", page=self.page))
        corner = [look.face.runs(line, size) for line in (page, about.PROGRAM, *own)]
        for index, runs in enumerate(corner):
            fonts.draw(text, runs, left + look.text_width - fonts.width(runs), top - (index + 1) * LEADING * size)
        room = look.text_width - max(map(fonts.width, corner)) - 3 * size
        while len(lines := self._provenance_lines(size, room)) > FOOTER_LINES and size > _SMALLEST_FOOTER:
            size -= 0.5
        for index, line in enumerate(lines):
            fonts.draw(text, look.face.runs(line, size), left, top - (index + 1) * LEADING * size)
        canvas.drawText(text)

    def _provenance_lines(self, size: float, room: float) -> list[str]:
        """Broken between its parts, if that takes no more lines than there are."""
        face, lines = self._look.face, [""]
        for part in self.provenance.split(_SEPARATOR):
            longer = face.wrapped(_SEPARATOR.join(filter(None, (lines[-1], part))), size, room)
            lines[-1:] = longer if len(longer) == 1 or not lines[-1] else [lines[-1], *face.wrapped(part, size, room)]
        return (
            lines
            if len(lines) <= FOOTER_LINES
            else face.wrapped(self.provenance, size, room, most=FOOTER_LINES + 2, warns=size <= _SMALLEST_FOOTER)
        )

    def _draw_head(self, canvas: Any, left: float) -> None:
        """The running head at the outer edge, from the second page on, and the logo at the inner one."""
        look, is_odd = self._look, self.page % 2 == 1
        y = look.page_height - max(look.margins["top"] - 2 * look.sizes.note, look.sizes.note + 4)
        if look.logo:
            width, height = look.logo_size(min(22, look.page_height - y - 4), 0.25 * look.text_width)
            canvas.drawImage(
                str(look.logo), left if is_odd else left + look.text_width - width, y - 2, width, height, mask="auto"
            )
        if self.page > 1:
            room = (0.7 if look.logo else 0.95) * look.text_width
            line = look.face.one_line(
                self._filled(look.style.header), look.sizes.note, room, look.face.italic, warns=False
            )
            runs, text = look.face.runs(line, look.sizes.note, look.face.italic), canvas.beginText()
            fonts.draw(text, runs, left + look.text_width - fonts.width(runs) if is_odd else left, y)
            canvas.drawText(text)
