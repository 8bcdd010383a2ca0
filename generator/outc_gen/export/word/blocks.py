"""Tables, figures and equations, each with its number, notes and provenance."""

import io
import math
from collections.abc import Iterator, Sequence
from itertools import count

from PIL import Image

from outc_gen.basics.text import AnyText, Text, TextFormatter, joined
from outc_gen.document import Equation, Figure, Placed, Table
from outc_gen.export.grid import Grid, printed_form, typeset, vacuum_note
from outc_gen.export.pdf.fonts import Typeface
from outc_gen.export.pdf.painting import lay_out
from outc_gen.export.png import write_drawing
from outc_gen.export.word import markup
from outc_gen.export.word.markup import field, paragraph, runs
from outc_gen.export.word.omml import office_math
from outc_gen.export.word.package import Package
from outc_gen.export.word.pages import Pages
from outc_gen.export.word.stylesheet import ROW_PITCH, Stylesheet
from outc_gen.export.word.table import PanelTable
from outc_gen.export.word.widths import Fitting, Panel, Ruler, on_one_sheet
from outc_gen.styles.page import Settings

DOTS_PER_INCH = 300
# In points.
_NUMBER_WIDTH, _AROUND_A_FIGURE, _AROUND_A_CARD = 34, 40, 125
_PLACEHOLDER = "\0"


class Blocks:
    def __init__(self, settings: Settings, pages: Pages, sheet: Stylesheet, package: Package) -> None:
        self._sizes, self._pages, self._sheet, self._package = settings.page.sizes, pages, sheet, package
        # Two of them, as only a picture lacks the letters that our fonts lack.
        self.face, self._ruler = Typeface.load(settings), Ruler(Typeface.load(settings))
        self._bookmarks = count(1)

    def bookmark(self, name: str, content: str) -> str:
        return markup.bookmark(next(self._bookmarks), name, content)

    def _label(self, kind: str, wording: str, number: int, *, is_repeated: bool = False) -> str:
        """A repeated number refers to the first, so the two stay the same when an editor adds a table."""
        before, _, after = wording.partition(_PLACEHOLDER)
        name, style = f"_Ref{kind}{number}", "Caption Label"
        if is_repeated:
            digits = field(f"REF {name} \\h", str(number), style)
        else:
            digits = self.bookmark(name, field(f"SEQ {kind} \\* ARABIC", str(number), style))
        return runs(before, style) + digits + runs(after, style) + runs("\u2003")

    def _height(self, texts: Sequence[str], size: float, width: float) -> float:
        lines = (math.ceil(1.05 * size * self._ruler.text(text) / width) for text in texts)
        return sum(ROW_PITCH * size * each + 2 for each in lines)

    def table(self, placed: Placed[Table]) -> Iterator[str]:
        table, formatter, pages = placed.block, placed.section.formatter, self._pages
        grid, caption = typeset(printed_form(table), formatter), formatter(table.caption)
        notes = [formatter.sentence(note) for note in (*vacuum_note(grid, formatter), *table.all_notes)]
        source, card = formatter(table.provenance.summary), None
        if table.is_card:
            below = self._height([*grid.footnotes.values(), *notes, source], self._sizes.note, pages.width)
            room = pages.height - _AROUND_A_CARD - below
            card = on_one_sheet(grid, self._ruler, self._sheet.table_size, pages.width, room)
        panels = [card] if card else self._panels(grid)
        wording = formatter(Text("Table {number}", number=_PLACEHOLDER))
        for index, panel in enumerate(panels):
            title = f"{caption} {formatter(Text('(continued)'))}" if index else caption
            label = self._label("Table", wording, placed.number, is_repeated=index > 0)
            yield paragraph("Table Caption", label + runs(title))
            yield PanelTable(panel, self._sheet, self._ruler, self._pages.height).xml(title)
            for mark, text in panel.grid.footnotes_for(panel.grid.rows):
                yield paragraph("Note", runs(mark, "Note Mark") + runs(f"\u00a0{text}"))
            yield from (paragraph("Note", runs(note)) for note in notes if panel is panels[-1])
            yield paragraph("Provenance", runs(source))

    def _panels(self, grid: Grid) -> list[Panel]:
        return Fitting(grid, self._ruler, self._pages.width).panels(self._sheet.table_size)

    def listing(self, grid: Grid, notes: Sequence[AnyText], formatter: TextFormatter) -> Iterator[str]:
        """A table without a number, such as the list of symbols."""
        for index, panel in enumerate(self._panels(grid)):
            if index:
                yield paragraph("Normal")  # Word joins tables that touch
            yield PanelTable(panel, self._sheet, self._ruler, self._pages.height).xml("")
        yield paragraph("Provenance", runs(" ".join(map(formatter.sentence, notes))))

    def figure(self, placed: Placed[Figure], width: float, height: float, *, is_turned: bool = False) -> Iterator[str]:
        """Within that room, which a wall chart fills. One that `is_turned` lies on its side over an upright caption."""
        figure, formatter = placed.block, placed.section.formatter
        caption, source = formatter(figure.caption), formatter(figure.provenance.summary)
        notes = [formatter.sentence(note) for note in figure.notes]
        below = self._height([f"Figure 00 {caption}"], self._sizes.text, width)
        below += self._height([*notes, source], self._sizes.note, width) + _AROUND_A_FIGURE
        height = max(height - below, height / 2)
        height = height if figure.sheet else min(height, figure.aspect * width)
        png, (across, down) = io.BytesIO(), (height, width) if is_turned else (width, height)
        write_drawing(lay_out(placed, self.face, across, down, alone=False), self.face, png, DOTS_PER_INCH)
        picture = _on_its_side(png) if is_turned else png.getvalue()
        yield paragraph("Figure", self._package.picture(picture, width, height, caption))
        label = self._label("Figure", formatter(Text("Figure {number}", number=_PLACEHOLDER)), placed.number)
        yield paragraph("Figure Caption", label + runs(caption))
        yield from (paragraph("Note", runs(note)) for note in notes)
        yield paragraph("Provenance", runs(source))

    def equation(self, placed: Placed[Equation]) -> Iterator[str]:
        """In a table without rules: Word shrinks the fractions of an equation that shares its paragraph."""
        equation, formatter = placed.block, placed.section.formatter
        if remark := formatter(equation.remark):
            yield paragraph("Equation Lead", runs(remark))
        widths = [int(20 * (self._pages.width - _NUMBER_WIDTH)), 20 * _NUMBER_WIDTH]
        number = self.bookmark(f"_RefEquation{placed.number}", field("SEQ Equation \\* ARABIC", str(placed.number)))
        keep = markup.KEEP_WITH_NEXT if equation.where else ""
        contents = (
            paragraph("Equation", office_math(equation.latex, formatter.language.decimal_mark), keep),
            paragraph("Equation Number", runs("(") + number + runs(")"), keep),
        )
        cells = (
            markup.cell(content, markup.cell_width(width) + '<w:vAlign w:val="center"/>')
            for content, width in zip(contents, widths, strict=True)
        )
        yield markup.table("Equation Table", widths, markup.row("".join(cells)))
        if equation.where:
            yield paragraph("Equation Symbols", _where(equation, formatter))


def _where(equation: Equation, formatter: TextFormatter) -> str:
    meanings = (Text("{symbol} is {meaning}", symbol=_PLACEHOLDER, meaning=meaning) for _, meaning in equation.where)
    first, *rest = formatter(Text("where {symbols}.", symbols=joined(meanings, "; "))).split(_PLACEHOLDER)
    pairs = zip(equation.where, rest, strict=False)
    return runs(first) + "".join(markup.symbol(symbol) + runs(words) for (symbol, _), words in pairs)


def _on_its_side(png: io.BytesIO) -> bytes:
    turned = io.BytesIO()
    with Image.open(png) as picture:
        picture.transpose(Image.Transpose.ROTATE_90).save(turned, "PNG", dpi=(DOTS_PER_INCH, DOTS_PER_INCH))
    return turned.getvalue()
