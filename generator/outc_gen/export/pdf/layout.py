"""Measuring a table: column widths, decimal points and header lines, in points."""

from dataclasses import dataclass, replace
from itertools import chain, pairwise

from outc_gen.export.grid import HEADER, Grid, GridColumn, Group, panels, split_at_point
from outc_gen.export.pdf.fonts import Run, Typeface, width
from outc_gen.styles.page import smaller

# In units of the font size.
_LEAST_GAP, _WIDEST_GAP, _GROUP_GAP, _TIGHT_GROUP_GAP = 0.6, 3.2, 0.8, 0.1
_NARROWEST_TEXT, _COMFORTABLE_GAP = 10, 1.8
# Shares of the page's width.
_WIDEST_LABEL, _WIDEST_STUB_TEXT, _WIDEST_TEXT = 0.3, 0.42, 0.52
# Tables share these widths.
_WIDTHS = (1 / 3, 2 / 3)
# Long text gets a column wide enough for so few lines, as far as those shares allow.
_USUAL_LINES = 4
_LINES_IN_A_REPEATED_STUB = 3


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


def header_runs(face: Typeface, group: Group, column: GridColumn, size: float) -> list[list[list[Run]]]:
    """The lines of each level of a column's own header: part, symbol and unit."""
    small, marks = smaller(size, 0.5), ",".join(column.marks.get(HEADER, ()))
    symbol = face.symbol(column.symbol, size) + (face.mark(f" {marks}", size) if marks else [])
    unit = "" if group.shared_unit is not None else column.unit
    first, *further = column.part.split("\n")
    return [
        [face.runs(first, small), *(face.runs(line, smaller(size, 2)) for line in further)],
        [symbol],
        [face.runs(unit, small)],
    ]


def cell_runs(face: Typeface, column: GridColumn, text: str, size: float) -> list[Run]:
    return face.symbol(text, size) if column.style == "symbol" else face.runs(text, size)


def lay_out(
    grid: Grid, face: Typeface, size: float, available: float, most_lines: int, *, tight: bool = False
) -> list[TableLayout]:
    """The fewest panels, in type up to a point smaller if that saves one. No cell has more than `most_lines`."""
    sizes = dict.fromkeys(smaller(size, less) for less in (0, 0.5, 1))
    choices = (_Measure(grid, face, each, available, most_lines, tight) for each in sizes)
    best = next(choices)
    for other in choices if len(best.panels) > 1 else ():
        best = other if len(other.panels) < len(best.panels) else best
    return [best.placed(panel, is_first=panel is best.panels[0]) for panel in best.panels]


class _Measure:
    def __init__(self, grid: Grid, face: Typeface, size: float, available: float, most_lines: int, tight: bool) -> None:
        self._face, self._size, self._available = face, size, available
        self._set = {id(group): self._set_group(group) for group in grid.groups}
        self._group_gap = (_TIGHT_GROUP_GAP if tight else _GROUP_GAP) * size
        self._between = _LEAST_GAP * size + self._group_gap
        grid = self._with_wide_groups_parted(grid)
        self._wrap_text(grid, most_lines)
        self.panels = panels(
            grid, lambda group: self._set[id(group)].width + self._between, available + self._group_gap
        )

    def _with_wide_groups_parted(self, grid: Grid) -> Grid:
        """A group that cannot stand beside the stub's first group is set as several, under the same label."""
        first = sum(min(self._set[id(each)].width, _WIDEST_STUB_TEXT * self._available) for each in grid.stub[:1])
        room, body = self._available - first - 2 * self._between + self._group_gap, list[Group]()
        for group in grid.body:
            pieces = [group]
            for count in range(2, len(group.columns) + 1):
                if all(self._set[id(each)].width <= room for each in pieces):
                    break
                cuts = [len(group.columns) * index // count for index in range(count + 1)]
                pieces = [replace(group, columns=group.columns[start:stop]) for start, stop in pairwise(cuts)]
                self._set |= {id(each): self._set_group(each) for each in pieces}
            body += pieces
        self._set = {id(each): self._set[id(each)] for each in (*grid.stub, *body)}
        return replace(grid, body=tuple(body))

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
            column, whole, fraction, max(whole + fraction, *map(width, chain(*header_runs(face, group, column, size))))
        )

    def _set_group(self, group: Group) -> SetGroup:
        columns = tuple(self._set_column(group, column) for column in group.columns)
        inner = sum(column.width for column in columns) + _LEAST_GAP * self._size * (len(columns) - 1)
        pieces = group.label.split("\n") if group.is_heading and len(group.label) < 60 else group.label.split()
        unbreakable = (
            width(self._face.runs(piece, smaller(self._size, 0.5))) for piece in (*pieces, group.shared_unit or "")
        )
        in_few_lines = width(self._face.runs(group.label, smaller(self._size, 0.5))) / _USUAL_LINES
        return SetGroup(
            group, columns, max(inner, min(max(in_few_lines, *unbreakable), _WIDEST_LABEL * self._available))
        )

    def _wrap_text(self, grid: Grid, most_lines: int) -> None:
        """Narrow the widest columns of words until the table fits, or they are as narrow as reads well."""
        wordy = [group for group in grid.groups if all(each.style == "text" for each in group.columns)]
        widths = [self._set[id(group)].width for group in wordy]
        excess = sum(each.width + self._between for each in self._set.values()) - self._available
        limit = min(max(widths, default=0.0), self._available)
        while limit > _NARROWEST_TEXT * self._size and sum(max(each - limit, 0) for each in widths) < excess:
            limit -= 2
        in_panels = sum(max(each - limit, 0) for each in widths) < excess
        for group, whole in zip(wordy, widths, strict=True):
            share = _WIDEST_STUB_TEXT if any(group is each for each in grid.stub) else _WIDEST_TEXT
            # Another panel is better than a ribbon of text down the page.
            is_ribbon = limit < _WIDEST_STUB_TEXT * self._available and whole > limit * most_lines / 2
            is_widened = in_panels or is_ribbon
            room = max(limit, min(whole / _USUAL_LINES, share * self._available)) if is_widened else limit
            if whole > room:
                self._set[id(group)] = self._wrapped(group, room / len(group.columns) - self._size, most_lines)
            elif any(cell.count("\n") >= most_lines for column in group.columns for cell in column.cells):
                self._set[id(group)] = self._wrapped(group, whole + self._size, most_lines)

    def _wrapped(self, group: Group, room: float, most_lines: int, *, warns: bool = True) -> SetGroup:
        def wrapped(column: GridColumn) -> GridColumn:
            lines = {
                cell: self._face.wrapped(cell, self._size, room, most=most_lines, warns=warns)
                for cell in dict.fromkeys(column.cells)
            }
            return replace(column, cells=["\n".join(lines[cell]) for cell in column.cells])

        return self._set_group(replace(group, columns=tuple(map(wrapped, group.columns))))

    def _repeated(self, stub: SetGroup) -> SetGroup:
        """A few lines are enough to tell the rows of a later panel."""
        if all(cell.count("\n") < _LINES_IN_A_REPEATED_STUB for each in stub.columns for cell in each.column.cells):
            return stub
        return self._wrapped(
            stub.group, max(each.width for each in stub.columns), _LINES_IN_A_REPEATED_STUB, warns=False
        )

    def placed(self, panel: Grid, *, is_first: bool) -> TableLayout:
        """It fills the narrowest of the usual widths in which it has room to breathe."""
        stub, body = ([self._set[id(group)] for group in part] for part in (panel.stub, panel.body))
        groups = (*(stub if is_first else map(self._repeated, stub)), *body)
        count = sum(len(group.columns) for group in groups)
        least = sum(group.width + self._between for group in groups) - self._group_gap
        wanted = least + count * (_COMFORTABLE_GAP - _LEAST_GAP) * self._size
        spare = max(
            next((share * self._available for share in _WIDTHS if share * self._available >= wanted), self._available)
            - least,
            0,
        )
        # Past what the eye can cross between numbers, a column of words takes the rest.
        wordy = max(
            (each for each in groups if each.columns[-1].column.style == "text"),
            key=lambda each: each.width,
            default=None,
        )
        extra = min(spare / count, (_WIDEST_GAP - _LEAST_GAP) * self._size if wordy else spare)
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
            x += outer + self._group_gap + (spare - extra * count if group is wordy else 0)
        return TableLayout(panel, self._size, groups, tuple(lefts), tuple(spans), x - self._group_gap)
