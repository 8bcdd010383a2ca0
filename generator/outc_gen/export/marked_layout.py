"""Room for the cells of a user's table: numbers widen a column, while long text runs on or is wrapped."""

import datetime
import re
import textwrap
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field

from outc_gen.document.marked_sheet import CopiedCell, CopiedTable, Place

# In characters.
_EMPTY_WIDTH, _NARROWEST, _HEADER_WIDTH, _WIDEST, _NARROWEST_SHEET = 3, 8, 14, 40, 90
_MARGIN, _ADDED_WIDTH = 2, 10


@dataclass
class Layout:
    """`merged` has the last cell of each merged range by its first; `lines`, the height of each wrapped text."""

    widths: list[float]
    merged: dict[Place, Place]
    lines: dict[Place, int] = field(default_factory=dict)


def layout_of(table: CopiedTable) -> Layout:
    rows = defaultdict[int, dict[int, CopiedCell]](dict)
    for (row, column), cell in sorted(table.cells.items()):
        rows[row][column] = cell
    layout = Layout(_widths(table, rows), dict(table.merged))
    taken = defaultdict[int, set[int]](set)
    for (top, left), (bottom, _) in table.merged:
        for row in range(top, bottom + 1):
            taken[row].add(left)
    for row, cells in rows.items():
        stops = {*cells, *taken[row], len(layout.widths)}
        for column, cell in cells.items():
            if cell.value is None:
                stop = min(each for each in stops if each > column)
                _fit(layout, (row, column), cell.text, stop, is_alone=len(cells) == 1)
    return layout


def _widths(table: CopiedTable, rows: Mapping[int, Mapping[int, CopiedCell]]) -> list[float]:
    count = 1 + max(column for _, column in (*table.cells, *(last for _, last in table.merged)))
    widths = [min(max(table.widths.get(column, 0), _EMPTY_WIDTH), 2 * _WIDEST) for column in range(count)]
    across = {first for first, last in table.merged if last[1] > first[1]}
    for row, cells in rows.items():
        has_values = any(cell.value is not None for cell in cells.values())
        for column, cell in cells.items():
            if cell.value is not None:
                needed = _shown_length(cell)
            elif len(cells) == 1 or (row, column) in across:
                needed = 0
            elif has_values:
                needed = len(cell.text)
            elif len(cell.text) > _WIDEST or not {column - 1, column + 1} & cells.keys():
                needed = 0
            else:
                needed = max(min(len(cell.text), _HEADER_WIDTH), *map(len, cell.text.split()), 0)
            widths[column] = max(widths[column], min(needed, _WIDEST) + _MARGIN, _NARROWEST)
    # Empty columns give a narrow table's title and legend a page's width to run over.
    while sum(widths) + _ADDED_WIDTH <= _NARROWEST_SHEET:
        widths.append(_ADDED_WIDTH)
    return widths


def _shown_length(cell: CopiedCell) -> int:
    """Rather too much than too little, since a number that does not fit shows as ###."""
    code = re.sub(r"\[.*?\]|[\"\\]", "", cell.number_format.partition(";")[0])
    if isinstance(cell.value, datetime.date | datetime.time):
        return max(len(str(cell.value)), len(code) + 5 * len(re.findall("mmmm|dddd", code)))
    if not code:
        return len(cell.text)
    return len(code) + (1 if "E" in code.upper() else len(f"{cell.value:,.0f}"))


def _fit(layout: Layout, place: Place, text: str, stop: int, *, is_alone: bool) -> None:
    """Text may run over the empty cells before column `stop`."""
    row, column = place
    if place not in layout.merged:
        if len(text) < sum(layout.widths[column:stop]) and "\n" not in text:
            return
        if stop > column + 1 and (is_alone or len(text) > _WIDEST):
            layout.merged[place] = (row, stop - 1)
    bottom, right = layout.merged.get(place, place)
    room = max(int(sum(layout.widths[column : right + 1])) - _MARGIN, 1)
    lines = sum(len(textwrap.wrap(line, room)) or 1 for line in text.split("\n"))
    layout.lines[place] = max(lines - (bottom - row), 1)
