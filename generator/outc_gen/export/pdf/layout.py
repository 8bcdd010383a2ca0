"""Measuring a table: column widths, decimal points and header lines, in points."""

from dataclasses import dataclass, replace

from outc_gen.export.grid import HEADER, Grid, GridColumn, Group, panels, split_at_point
from outc_gen.export.pdf.fonts import Run, Typeface, width

# In units of the font size.
_LEAST_GAP, _WIDEST_GAP, _GROUP_GAP = 0.6, 3.2, 0.8
_NARROWEST_TEXT = 10


@dataclass(frozen=True)
class SetColumn:
    """The cells take `whole` to the left of the decimal point (or nothing, for words) and `fraction` to its right."""

    column: GridColumn
    whole: float
    fraction: float
    width: float


@dataclass(frozen=True)
class SetGroup:
    group: Group
    columns: tuple[SetColumn, ...]
    width: float  # with the least gaps


@dataclass(frozen=True)
class TableLayout:
    """One panel. `lefts` holds the x of each column, group by group; `spans` the ends of each group."""

    grid: Grid
    size: float
    groups: tuple[SetGroup, ...]
    lefts: tuple[tuple[float, ...], ...]
    spans: tuple[tuple[float, float], ...]
    width: float


def header_runs(face: Typeface, group: Group, column: GridColumn, size: float) -> list[list[Run]]:
    """A column's own header lines: part, symbol and unit."""
    small, marks = size - 0.5, ",".join(column.marks.get(HEADER, ()))
    symbol = face.symbol(column.symbol, size) + (face.mark(f" {marks}", size) if marks else [])
    unit = "" if group.shared_unit is not None else column.unit
    return [face.runs(column.part, small), symbol, face.runs(unit, small)]


def cell_runs(face: Typeface, column: GridColumn, text: str, size: float) -> list[Run]:
    return face.symbol(text, size) if column.style == "symbol" else face.runs(text, size)


def lay_out(grid: Grid, face: Typeface, size: float, available: float) -> list[TableLayout]:
    """The fewest panels, in type up to a point smaller if that saves one."""
    choices = (_Measure(grid, face, size - less, available) for less in (0, 0.5, 1))
    best = next(choices)
    for smaller in choices if len(best.panels) > 1 else ():
        best = smaller if len(smaller.panels) < len(best.panels) else best
    return [best.placed(panel) for panel in best.panels]


class _Measure:
    def __init__(self, grid: Grid, face: Typeface, size: float, available: float) -> None:
        self._face, self._size, self._available = face, size, available
        self._set = {id(group): self._set_group(group) for group in grid.groups}
        self._between = (_LEAST_GAP + _GROUP_GAP) * size
        self._wrap_text(grid)
        self.panels = panels(
            grid, lambda group: self._set[id(group)].width + self._between, available + _GROUP_GAP * size
        )

    def _set_column(self, group: Group, column: GridColumn) -> SetColumn:
        face, size = self._face, self._size
        halves = [split_at_point(cell) if column.style == "number" else ("", cell) for cell in set(column.cells)]
        whole, fraction = (
            max(
                width(cell_runs(face, column, line, size))
                for half in {each[side] for each in halves}
                for line in half.split("\n")
            )
            for side in (0, 1)
        )
        for row, marks in ((row, marks) for row, marks in column.marks.items() if row != HEADER):
            last = (
                split_at_point(column.cells[row])[1] if column.style == "number" else column.cells[row].split("\n")[-1]
            )
            # One letter hangs in the gap to the next column.
            hanging = width(face.mark(",".join(marks), size)) - 0.35 * size
            fraction = max(fraction, width(face.runs(last, size)) + hanging)
        return SetColumn(
            column, whole, fraction, max(whole + fraction, *map(width, header_runs(face, group, column, size)))
        )

    def _set_group(self, group: Group) -> SetGroup:
        columns = tuple(self._set_column(group, column) for column in group.columns)
        inner = sum(column.width for column in columns) + _LEAST_GAP * self._size * (len(columns) - 1)
        pieces = group.label.split("\n") if group.is_heading and len(group.label) < 60 else group.label.split()
        unbreakable = (width(self._face.runs(piece, self._size - 0.5)) for piece in (*pieces, group.shared_unit or ""))
        return SetGroup(group, columns, max(inner, *unbreakable))

    def _wrap_text(self, grid: Grid) -> None:
        """Narrow the widest columns of words until the table fits, or they are as narrow as reads well."""
        wordy = {
            id(group): self._set[id(group)].width
            for group in grid.groups
            if [each.style for each in group.columns] == ["text"]
        }
        excess = sum(each.width + self._between for each in self._set.values()) - self._available
        limit = max(wordy.values(), default=0.0)
        while limit > _NARROWEST_TEXT * self._size and sum(max(each - limit, 0) for each in wordy.values()) < excess:
            limit -= 2
        for group in grid.groups:
            if wordy.get(id(group), 0) > limit:
                cells = [
                    "\n".join(self._face.wrapped(cell, self._size, limit - self._size))
                    for cell in group.columns[0].cells
                ]
                self._set[id(group)] = self._set_group(
                    replace(group, columns=(replace(group.columns[0], cells=cells),))
                )

    def placed(self, panel: Grid) -> TableLayout:
        """Spare room widens the gaps, up to what the eye can still cross."""
        groups = tuple(self._set[id(group)] for group in panel.groups)
        count = sum(len(group.columns) for group in groups)
        spare = self._available + _GROUP_GAP * self._size - sum(group.width + self._between for group in groups)
        extra = min(max(spare, 0) / count, (_WIDEST_GAP - _LEAST_GAP) * self._size)
        gap, x = _LEAST_GAP * self._size + extra, 0.0
        lefts, spans = [], []
        for group in groups:
            outer = group.width + extra * (len(group.columns) - 1) + gap
            share = (outer - sum(column.width for column in group.columns)) / len(group.columns)
            starts = [x + (share if group.columns[0].column.style == "number" else gap) / 2]
            for column in group.columns[:-1]:
                starts.append(starts[-1] + column.width + share)
            lefts.append(tuple(starts))
            spans.append((x, x + outer))
            x += outer + _GROUP_GAP * self._size
        return TableLayout(panel, self._size, groups, tuple(lefts), tuple(spans), x - _GROUP_GAP * self._size)
