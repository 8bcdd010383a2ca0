"""A table on the page. reportlab's own Table cannot align decimal points under a two-level header, and is slow."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, takewhile
from typing import Any

from reportlab.platypus import Flowable

from outc_gen.basics.text import AnyText, Text, TextFormatter
from outc_gen.document import Placed, Table
from outc_gen.export import cards
from outc_gen.export.grid import Grid, printed_form, split_at_point, typeset, vacuum_note
from outc_gen.export.pdf import fonts
from outc_gen.export.pdf.layout import SetColumn, SetGroup, TableLayout, cell_runs, header_runs, lay_out
from outc_gen.export.pdf.look import MOST_NOTE_LINES, Look
from outc_gen.export.pdf.pages import Bookmark
from outc_gen.styles.page import smaller

ROWS_IN_A_BAND = 5
# In units of the font size.
_ROW_PITCH, _AIR, _PADDING = 1.26, 0.5, 0.4
_LEAST_ROWS_CARRIED_OVER = 3
_SPACE_BEFORE = 14
_MOST_LABEL_LINES = 8
_MOST_RUNS = 6
# A table is begun only in this share of a page, and parted only if each part gets about so many rows.
_LEAST_ROOM, _LEAST_ROWS_IN_A_PART = 0.2, 5
# As a share of a page's height.
_TALLEST_ROW = 0.55


@dataclass(frozen=True)
class _Part:
    """Some rows of one panel. Its footnotes and notes stand in it, unless they `run_on` after it as text."""

    layout: TableLayout
    rows: Sequence[int]
    number: str
    caption: str
    continued: str
    is_first: bool
    notes: tuple[str, ...]
    provenance: str = ""
    is_card: bool = False
    run_on: bool = False


def table_flowables(placed: Placed[Table], look: Look) -> Iterator[Any]:
    table, formatter = placed.block, placed.section.formatter
    number = formatter(Text("Table {number}", number=placed.number))
    grid, caption = typeset(printed_form(table), formatter), formatter(table.caption)
    notes = (*vacuum_note(grid, formatter), *table.all_notes)
    provenance = formatter(table.provenance.summary)
    whole = (number, caption, "", True, tuple(map(formatter.sentence, notes)), provenance, True)
    for form, tight in ((grid, False), (cards.with_short_parts(grid), True)) if table.is_card else ():
        if card := _on_one_sheet(form, look, lambda layout: _Part(layout, layout.grid.rows, *whole), tight):
            yield card
            return
    for part in grid_flowables(grid, look, formatter, number, caption, notes, provenance):
        part.table_of = placed.section
        yield part


def _on_one_sheet(grid: Grid, look: Look, part_of: Callable[[TableLayout], _Part], tight: bool) -> "TablePart | None":
    """Under a title, in the largest type that allows it, with the rows in as few runs side by side as it then takes."""
    room = look.text_height - 2 * look.sizes.title - 2 * _SPACE_BEFORE
    for size in takewhile(
        lambda size: size >= smaller(look.sizes.table, look.sizes.table), count(look.sizes.table, -0.5)
    ):
        for runs in range(math.ceil(len(grid.rows) * _ROW_PITCH * size / room), _MOST_RUNS + 1):
            layout, *others = lay_out(cards.folded(grid, runs), look.face, size, look.text_width, 1, tight=tight)
            if others or layout.size < size:
                break
            card = TablePart(part_of(layout), look)
            if card.wrap(look.text_width, room)[1] <= room:
                return card
    return None


def grid_flowables(
    grid: Grid,
    look: Look,
    formatter: TextFormatter,
    number: str,
    caption: str,
    notes: Sequence[AnyText],
    provenance: str = "",
) -> Iterator[Any]:
    """Without a number, it has no caption."""
    most_lines = int(_TALLEST_ROW * look.text_height / (_ROW_PITCH * look.sizes.table))
    layouts = lay_out(grid, look.face, look.sizes.table, look.text_width, most_lines)
    continued = formatter(Text("(continued)"))
    for layout in layouts:
        closing = tuple(map(formatter.sentence, notes)) if layout is layouts[-1] else ()
        yield TablePart(
            _Part(layout, layout.grid.rows, number, caption, continued, layout is layouts[0], closing, provenance), look
        )


class TablePart(Flowable):  # type: ignore[misc]
    spaceBefore = _SPACE_BEFORE

    def __init__(self, part: _Part, look: Look) -> None:
        super().__init__()
        self._part, self._look, self._layout = part, look, part.layout
        self._pitch = _ROW_PITCH * part.layout.size
        self._columns = [column for group in part.layout.groups for column in group.columns]
        self._wordy = [each.column.cells for each in self._columns if each.column.style == "text"]
        self._labels = [
            look.face.wrapped(group.group.label, smaller(part.layout.size, 0.5), right - left, most=_MOST_LABEL_LINES)
            for group, (left, right) in zip(part.layout.groups, part.layout.spans, strict=True)
        ]
        groups = part.layout.grid.groups
        self._levels = [
            max(len(getattr(column, name).splitlines()) for group in groups for column in group.columns)
            for name in ("part", "symbol", "unit")
        ]
        self._header_lines = max(
            len(lines) + self._levels[0] * self._has_second_level(group)
            for lines, group in zip(self._labels, part.layout.groups, strict=True)
        ) + sum(self._levels[1:])
        if part.layout.grid.spanner:
            self._header_lines = max(self._header_lines, 2)
        # Captions and notes keep to the width of the table, unless it is very narrow.
        self._text_width = part.layout.width if part.layout.width > 0.6 * look.text_width else look.text_width

    @property
    def bookmark(self) -> Bookmark | None:
        part = self._part
        return Bookmark(f"{part.number}  {part.caption}") if part.is_first and part.number else None

    @staticmethod
    def _has_second_level(group: SetGroup) -> bool:
        return group.group.is_heading or any(column.part for column in group.group.columns)

    def _caption(self) -> Any:
        part = self._part
        if not part.number:
            return self._look.paragraph("", "caption")
        return self._look.caption(part.number, part.caption if part.is_first else f"{part.caption} {part.continued}")

    def _below(self, rows: Sequence[int], notes: tuple[str, ...]) -> list[Any]:
        return [] if self._part.run_on else self._remarks(rows, notes)

    def _remarks(self, rows: Sequence[int], notes: tuple[str, ...]) -> list[Any]:
        look, provenance = self._look, self._part.provenance
        marked = self._layout.grid.footnotes_for(rows)
        notes += (provenance,) if provenance and not look.foot.takes(provenance) else ()
        return [
            *(
                look.paragraph(
                    text,
                    "note",
                    f'<super rise="3" size="{0.8 * look.sizes.note}">{mark}</super>&nbsp;',
                    MOST_NOTE_LINES,
                )
                for mark, text in marked
            ),
            *(look.paragraph(note, "note", most_lines=MOST_NOTE_LINES) for note in notes),
        ]

    def _height_of(self, paragraphs: list[Any]) -> float:
        return float(sum(paragraph.wrap(self._text_width, 1e6)[1] for paragraph in paragraphs))

    def _row_heights(self, rows: Sequence[int]) -> Iterator[tuple[float, float]]:
        """The air above each row, and its own height."""
        subheadings, in_band = self._layout.grid.subheadings, 0
        for index, row in enumerate(rows):
            lines = 1 + max((cells[row].count("\n") for cells in self._wordy), default=0)
            ends_group = index == len(rows) - 1 or rows[index + 1] in subheadings
            starts_band = row in subheadings or (in_band >= ROWS_IN_A_BAND and not ends_group)
            in_band = 1 if starts_band else in_band + 1
            air = (starts_band and index > 0) * _AIR * self._layout.size + (row in subheadings) * self._pitch
            yield air, lines * self._pitch

    def _frame_height(self, rows: Sequence[int], notes: tuple[str, ...]) -> float:
        """All but the rows."""
        padding = 7 * _PADDING * self._layout.size
        return (
            self._height_of([self._caption(), *self._below(rows, notes)]) + self._header_lines * self._pitch + padding
        )

    def _height(self, rows: Sequence[int], notes: tuple[str, ...]) -> float:
        return self._frame_height(rows, notes) + sum(map(sum, self._row_heights(rows)))

    def wrap(self, available_width: float, available_height: float) -> tuple[float, float]:
        rows = self._part.rows
        too_long = len(rows) * self._pitch > self._look.page_height
        self.height = len(rows) * self._pitch if too_long else self._height(rows, self._part.notes)
        return available_width, self.height

    def split(self, available_width: float, available_height: float) -> list[Any]:
        """Between bands. A short table goes whole to the next page, and so does any that has little room here."""
        part, page = self._part, self._look.text_height
        is_short = len(part.rows) < 2 * _LEAST_ROWS_IN_A_PART + 2 or part.is_card
        if not self._is_at_top() and (
            available_height < _LEAST_ROOM * page or (is_short and self.wrap(available_width, page)[1] <= page)
        ):
            return []
        carried = _LEAST_ROWS_CARRIED_OVER if self._is_at_top() else _LEAST_ROWS_IN_A_PART
        most = min(len(part.rows) - carried, int(available_height / self._pitch))
        counts = [
            *range(most - most % ROWS_IN_A_BAND, 0, -ROWS_IN_A_BAND),
            *range(min(ROWS_IN_A_BAND, len(part.rows)) - 1, 0, -1)[: None if self._is_at_top() or is_short else 0],
        ]
        for kept in counts:
            if self._height(part.rows[:kept], ()) <= available_height:
                return [self._head(kept), *self._rest(kept)]
        if not self._is_at_top():
            return []
        # Not one row fits a whole page together with its remarks.
        remarks = self._remarks(part.rows[:1], part.notes if len(part.rows) == 1 else ())
        return [self._head(1, run_on=True), *remarks, *self._rest(1)]

    def _is_at_top(self) -> bool:
        """reportlab marks what it has already moved to a fresh page, and will not move it again."""
        return hasattr(self, "_postponed")

    def _head(self, count: int, *, run_on: bool = False) -> "TablePart":
        return TablePart(replace(self._part, rows=self._part.rows[:count], notes=(), run_on=run_on), self._look)

    def _rest(self, count: int) -> list["TablePart"]:
        rows = self._part.rows[count:]
        return [TablePart(replace(self._part, rows=rows, is_first=False), self._look)] if rows else []

    def draw(self) -> None:
        canvas, padding = self.canv, _PADDING * self._layout.size
        canvas.setFillColor(self._look.colours["text"])
        canvas.setStrokeColor(self._look.colours["rule"])
        y = self._draw_paragraphs([self._caption()], self.height) - padding
        self._rule(y, 0.8)
        text = canvas.beginText()
        y = self._draw_header(text, y - padding / 2) - padding
        self._rule(y, 0.4)
        y -= padding
        for row, (air, height) in zip(self._part.rows, self._row_heights(self._part.rows), strict=True):
            self._draw_row(text, row, y - air)
            y -= air + height
        canvas.drawText(text)
        self._rule(y - padding, 0.8)
        self._draw_paragraphs(self._below(self._part.rows, self._part.notes), y - 2 * padding)
        self._look.foot.note(self._part.provenance)

    def _draw_paragraphs(self, paragraphs: list[Any], y: float) -> float:
        for paragraph in paragraphs:
            y -= self._height_of([paragraph])
            paragraph.drawOn(self.canv, 0, y)
        return y

    def _rule(self, y: float, weight: float, left: float = 0.0, right: float | None = None) -> None:
        self.canv.setLineWidth(weight)
        self.canv.line(left, y, self._layout.width if right is None else right, y)

    def _draw_header(self, text: Any, top: float) -> float:
        layout, face = self._layout, self._look.face
        bottom = top - self._header_lines * self._pitch - _PADDING * layout.size
        lowest = bottom + 0.25 * layout.size
        for group, lefts, (left, right), labels in zip(
            layout.groups, layout.lefts, layout.spans, self._labels, strict=True
        ):
            under_spanner = bool(layout.grid.spanner) and group.group.is_heading
            flush_left = lefts[0] if group.columns[0].column.style != "number" else None

            def across(line: str, y: float, middle: float = (left + right) / 2, x: float | None = flush_left) -> None:
                runs = face.runs(line, smaller(layout.size, 0.5))
                fonts.draw(text, runs, middle - fonts.width(runs) / 2 if x is None else x, y)

            across(group.group.shared_unit or "", lowest)
            y = lowest
            for level in (2, 1, 0):
                if not self._levels[level] or under_spanner or (level == 0 and not self._has_second_level(group)):
                    continue
                for column, x in zip(group.columns, lefts, strict=True):
                    for index, runs in enumerate(header_runs(face, group.group, column.column, layout.size)[level]):
                        indent = (column.width - fonts.width(runs)) / 2 * (flush_left is None)
                        fonts.draw(text, runs, x + indent, y + (self._levels[level] - 1 - index) * self._pitch)
                y += self._levels[level] * self._pitch
            if len(group.columns) > 1:
                self._rule(y - 0.08 * layout.size, 0.3, left + 2, right - 2)
                y += 0.7 * _PADDING * layout.size
            for index, line in enumerate(reversed(labels)):
                across(line, y + index * self._pitch)
        self._draw_spanner(text, lowest + self._pitch)
        return bottom

    def _draw_spanner(self, text: Any, y: float) -> None:
        layout = self._layout
        if layout.grid.spanner:
            face, size, left = self._look.face, smaller(layout.size, 0.5), layout.spans[len(layout.grid.stub)][0]
            runs = face.runs(face.one_line(layout.grid.spanner, size, self._look.text_width - left), size)
            self._rule(y - 0.08 * layout.size, 0.3, left + 2, layout.width - 2)
            fonts.draw(
                text, runs, max(left, (left + layout.width - fonts.width(runs)) / 2), y + 0.7 * _PADDING * layout.size
            )

    def _draw_row(self, text: Any, row: int, top: float) -> None:
        if subheading := self._layout.grid.subheadings.get(row):
            face, size = self._look.face, self._layout.size
            line = face.one_line(subheading, size, self._look.text_width - self._layout.lefts[0][0], face.italic)
            runs = face.runs(line, size, face.italic)
            fonts.draw(text, runs, self._layout.lefts[0][0], top + self._pitch - 0.9 * self._layout.size)
        lefts = (x for group in self._layout.lefts for x in group)
        for column, x in zip(self._columns, lefts, strict=True):
            self._draw_cell(text, column, row, x, top - 0.9 * self._layout.size)

    def _draw_cell(self, text: Any, cell: SetColumn, row: int, x: float, y: float) -> None:
        face, size, column = self._look.face, self._layout.size, cell.column
        content = column.cells[row]
        if column.style == "number":
            point = x + (cell.width - cell.whole - cell.fraction) / 2 + cell.whole
            x = point - fonts.width(face.runs(split_at_point(content)[0], size))
        lines = [cell_runs(face, column, line, size) if line else [] for line in content.split("\n")]
        if row in column.italic:
            lines = [face.runs(content, size, face.italic)]
        if row in column.marks:
            lines[-1] = lines[-1] + face.mark(",".join(column.marks[row]), size)
        for index, runs in enumerate(lines):
            fonts.draw(text, runs, x, y - index * self._pitch)


class Headed(Flowable):  # type: ignore[misc]
    """A heading and the start of its table. reportlab's own keeping together moves a long table off a fresh page."""

    def __init__(self, headings: list[Any], part: TablePart) -> None:
        super().__init__()
        self._headings, self._part = headings, part
        for heading in headings:
            heading.keepWithNext = False

    def wrap(self, available_width: float, available_height: float) -> tuple[float, float]:
        """It never fits, so that it is always split into the two."""
        return available_width, available_height + 1

    def split(self, available_width: float, available_height: float) -> list[Any]:
        headings, part = self._headings, self._part
        heights = (each.getSpaceBefore() + each.wrap(available_width, available_height)[1] for each in headings)
        room = available_height - sum(heights) - part.getSpaceBefore()
        if part.wrap(available_width, room)[1] <= room:
            return [*headings, part]
        if hasattr(self, "_postponed"):
            part._postponed = True
            return [*headings, *(part.split(available_width, room) or [part])]
        return [*headings, *pieces] if (pieces := part.split(available_width, room)) else []
