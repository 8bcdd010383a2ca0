"""Pages: mirrored margins, a running head, bookmarks, and a footer with the provenance of what stands above it."""

import re
from dataclasses import dataclass
from typing import Any, BinaryIO

from reportlab.platypus import ActionFlowable, BaseDocTemplate, Frame, PageTemplate

from outc_gen.basics.text import Text, TextFormatter
from outc_gen.export import about
from outc_gen.export.pdf import fonts
from outc_gen.export.pdf.foot import FOOTER_LINES
from outc_gen.export.pdf.look import LEADING, Look

_LONGEST_LINE = 300  # characters
# A figure that does not fit lets the next table pass it, if that would leave this share of the page empty.
_WORTH_FILLING = 0.15


@dataclass(frozen=True)
class Bookmark:
    """A flowable with one of these as its `bookmark` gets an entry in the outline; a chapter's can be linked to."""

    title: str
    chapter: str = ""
    is_subsection: bool = False


def plain_line(text: str, longest: int | None = _LONGEST_LINE) -> str:
    """For the margins, the outline and the file's properties, which repeat what stands elsewhere."""
    line = re.sub(r"[\x00-\x1f\ud800-\udfff]", " ", text)
    return line if longest is None or len(line) <= longest else line[:longest] + fonts.ELLIPSIS


def destination_form(destination: str) -> str:
    return f"page-of-{destination}"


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
        self.bare_page = 0
        self._look, self._running_title, self._formatter = look, title, formatter
        self._bookmarks, self._depth = 0, 0
        self._chapters_on_page: list[str] = []
        for left in ("inner", "outer"):
            frame = Frame(look.margins[left], look.text_bottom, look.text_width, look.text_height, 0, 0, 0, 0)
            self.addPageTemplates(PageTemplate(left, [frame], onPageEnd=self._finish_page))

    def handle_pageBegin(self) -> None:
        """By the number of the page that ends, since reportlab's own alternation skips a turn at some page breaks."""
        self.pageTemplate = self.pageTemplates[self.page % 2]
        super().handle_pageBegin()

    def filterFlowables(self, flowables: list[Any]) -> None:
        """A figure floats past the next table of its section."""
        if len(flowables) > 1 and getattr(flowables[0], "floats_past", lambda _: False)(flowables[1]):
            room = self.frame._y - self.frame._y1p - flowables[0].getSpaceBefore()
            if (
                room > _WORTH_FILLING * self._look.text_height
                and flowables[0].wrap(self._look.text_width, room)[1] > room
            ):
                flowables[0], flowables[1] = flowables[1], flowables[0]

    def afterFlowable(self, flowable: Any) -> None:
        if bookmark := getattr(flowable, "bookmark", None):
            self._bookmarks += 1
            key = bookmark.chapter or f"mark{self._bookmarks}"
            self.canv.bookmarkPage(key)
            level = int(bookmark.is_subsection) if bookmark.chapter else self._depth
            self.canv.addOutlineEntry(plain_line(bookmark.title), key, level, closed=True)
            self._depth = level + 1 if bookmark.chapter else self._depth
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
        look.foot.turn_page()

    def _filled(self, line: str) -> str:
        return line.replace("{page}", str(self.page)).replace("{title}", self._running_title)

    def _draw_footer(self, canvas: Any, left: float) -> None:
        look, size = self._look, self._look.footer_size
        top = look.margins["bottom"] + FOOTER_LINES * LEADING * size
        canvas.setLineWidth(0.3)
        canvas.line(left, top + 2, left + look.text_width, top + 2)
        text = canvas.beginText()
        own = look.own_footer(self._filled(look.style.footer))
        page = self._formatter(Text("Page {page}", page=self.page))
        corner = [look.face.runs(line, size) for line in (page, about.PROGRAM, *own)]
        for index, runs in enumerate(corner):
            fonts.draw(text, runs, left + look.text_width - fonts.width(runs), top - (index + 1) * LEADING * size)
        lines = look.foot.lines(plain_line(look.foot.provenance, None))
        if look.foot.provenance and not look.foot.is_for_all:
            limited = self._formatter(Text("Unless stated otherwise: {provenance}", provenance=look.foot.provenance))
            lines = look.foot.lines(plain_line(limited, None))
        for index, line in enumerate(lines):
            fonts.draw(text, look.face.runs(line, size), left, top - (index + 1) * LEADING * size)
        canvas.drawText(text)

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
