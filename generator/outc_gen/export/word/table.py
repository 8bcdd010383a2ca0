"""One panel of a table as a Word table."""

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from outc_gen.export.grid import HEADER, GridColumn, Group
from outc_gen.export.word import markup
from outc_gen.export.word.markup import KEEP_WITH_NEXT, paragraph, runs, twips
from outc_gen.export.word.stylesheet import CELL_PADDING, ROW_PITCH, Stylesheet
from outc_gen.export.word.widths import ROWS_IN_A_BAND, Panel, Ruler

_TALLEST_KEPT_WHOLE = 0.55  # as a share of the page
_LEAST_ROWS_CARRIED_OVER = 3
_LONGEST_UNSPLIT_CELL = 600  # characters; Word would cut off a row that is taller than the page


class _Head(NamedTuple):
    content: str
    style: str
    span: int = 1


def _marks(column: GridColumn, row: int) -> str:
    return runs(",".join(column.marks[row]), "Note Mark") if row in column.marks else ""


def _head_style(column: GridColumn) -> str:
    return "Table Head" if column.style == "number" else "Table Head Left"


def _levels(group: Group, *, under_spanner: bool) -> tuple[list[_Head], list[_Head]]:
    """The label over the group, and each column's part, symbol and unit. A lone column has them all in one cell."""
    label, lower = runs(group.label), []
    for column in group.columns:
        lines = [runs(column.part), markup.symbol(column.symbol) + _marks(column, HEADER), runs(column.unit)]
        if len(group.columns) == 1:
            lines = [label] if under_spanner and group.is_heading else [label, *lines]
        lower.append(_Head(runs("\n").join(filter(None, lines)), _head_style(column)))
    if len(group.columns) == 1 or not label:
        return [], lower
    return [_Head(label, "Table Spanner", len(group.columns))], lower


class PanelTable:
    def __init__(self, panel: Panel, sheet: Stylesheet, ruler: Ruler, page_height: float) -> None:
        self._panel, self._grid, self._sheet, self._ruler = panel, panel.grid, sheet, ruler
        self._widths = [int(20 * width) for width in panel.widths]
        self._columns = panel.grid.columns
        self._is_short = len(panel.grid.rows) * ROW_PITCH * panel.size <= _TALLEST_KEPT_WHOLE * page_height

    def xml(self, title: str) -> str:
        return markup.table("Data Table", self._widths, "".join((*self._header(), *self._body())), title)

    def _header(self) -> Iterator[str]:
        """A column with nothing over it is merged upwards, so that its label can take the header's whole height."""
        grid = self._grid
        spanned = [bool(grid.spanner) and index >= len(grid.stub) for index in range(len(grid.groups))]
        levels = [_levels(group, under_spanner=each) for group, each in zip(grid.groups, spanned, strict=True)]
        starts = list(accumulate((len(group.columns) for group in grid.groups), initial=0))
        rows: list[dict[int, _Head]] = [{}, {}, {}]
        if grid.spanner:
            first = starts[len(grid.stub)]
            rows[0][first] = _Head(runs(grid.spanner), "Table Spanner", starts[-1] - first)
        for (upper, lower), start, is_spanned in zip(levels, starts, spanned, strict=False):
            top = 0 if grid.spanner and not is_spanned else 1 if any(each for each, _ in levels) else 2
            if upper:
                rows[top][start] = upper[0]
            rows[2 if upper else top].update(enumerate(lower, start))
        filled = [row for row in rows if row]
        for row in filled:
            cells = self._header_cells(row, is_last=row is filled[-1])
            yield markup.row("".join(cells), is_header=True)

    def _header_cells(self, heads: dict[int, _Head], *, is_last: bool) -> Iterator[str]:
        index, rule = 0, f"<w:tcBorders>{self._sheet.rule('bottom', 0.5)}</w:tcBorders>"
        while index < len(self._widths):
            content, style, span = heads.get(index, _Head("", "Table Head"))
            properties = markup.cell_width(sum(self._widths[index : index + span]))
            if style == "Table Spanner":
                properties += f'<w:gridSpan w:val="{span}"/>'
            elif index not in heads:
                properties += f"<w:vMerge/>{rule}"
            else:
                properties += rule if is_last else f'<w:vMerge w:val="restart"/>{rule}'
            text = paragraph(self._sheet.for_cells(style, self._panel.size), content)
            yield markup.cell(text, properties + '<w:vAlign w:val="bottom"/>')
            index += span

    def _body(self) -> Iterator[str]:
        grid, size, in_band = self._grid, self._panel.size, 0
        rows, count = grid.rows, len(grid.rows)
        wordy = [column.cells for column in self._columns if column.style == "text"]
        for position, row in enumerate(rows):
            if row in grid.subheadings:
                style = self._sheet.for_cells("Table Subheading", size, is_spaced=True)
                span = f'<w:gridSpan w:val="{len(self._widths)}"/>'
                yield markup.row(markup.cell(paragraph(style, runs(grid.subheadings[row])), span))
                in_band = 0
            ends_group = position == count - 1 or rows[position + 1] in grid.subheadings
            is_spaced = (in_band >= ROWS_IN_A_BAND and not ends_group) or (position == 0 and not grid.subheadings)
            in_band = 1 if is_spaced else in_band + 1
            is_long = any(len(cells[row]) > _LONGEST_UNSPLIT_CELL for cells in wordy)
            # The last rows stay with the notes, and the first with the caption.
            is_inner = ROWS_IN_A_BAND - 1 <= position < count - _LEAST_ROWS_CARRIED_OVER
            keep = "" if is_long or (is_inner and not self._is_short) else KEEP_WITH_NEXT
            cells = (self._cell(index, row, keep, is_spaced=is_spaced) for index in range(len(self._columns)))
            yield markup.row("".join(cells), may_split=is_long)

    def _cell(self, index: int, row: int, properties: str, *, is_spaced: bool) -> str:
        column, size = self._columns[index], self._panel.size
        text = column.cells[row]
        content = markup.symbol(text) if column.style == "symbol" else runs(text, "Vacuum" * (row in column.italic))
        if column.style == "number":
            # An indent puts the points in line. A decimal tab would look for the decimal mark of the reader's computer.
            extent = self._panel.extents[index]
            beside = (self._panel.widths[index] - (extent.whole + extent.fraction) * size) / 2 - CELL_PADDING
            lacking = (extent.fraction - self._ruler.after_point(column, row)) * size
            properties += f'<w:ind w:right="{twips(max(beside, 0) + lacking)}"/>'
        base = "Table Number" if column.style == "number" else "Table Text"
        style = self._sheet.for_cells(base, size, is_spaced=is_spaced)
        return markup.cell(paragraph(style, content + _marks(column, row), properties))
