"""A table set as strings, ready for a page or a terminal: groups of columns, footnote marks, and panels."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate, combinations, count, groupby, islice, pairwise, product
from string import ascii_lowercase
from typing import Literal

import numpy as np

from outc_gen.basics.flags import Level
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import AnyText, Text, TextFormatter
from outc_gen.basics.units import SPECIFIC_VOLUME, UnitSystem
from outc_gen.document import Column, Stack, Table
from outc_gen.export import carried, numbers
from outc_gen.export.records import texts

NO_VALUE = "–"
HEADER = -1  # as a row of `marks`
_FEWEST_MARKS_FOR_THE_HEADER = 3
_SEVEN_DIGITS = 999_999.4
_LONGEST_NUMBER = 30  # characters; a longer one must wrap, as words do
# Shares of a panel: a stub that is too wide is cut down to the second.
_WIDEST_STUB, _CUT_STUB = 0.75, 0.45


@dataclass(frozen=True)
class GridColumn:
    """`marks` maps a row to its footnote letters. The cells in `italic` are a vacuum. A `part` may break lines."""

    cells: list[str]
    style: Literal["number", "text", "symbol"] = "text"
    part: str = ""
    symbol: str = ""
    unit: str = ""
    marks: dict[int, list[str]] = field(default_factory=dict)
    italic: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Group:
    """Columns under one label, never parted. A `heading` is a label that the symbols cannot stand in for."""

    label: str
    columns: tuple[GridColumn, ...]
    is_heading: bool = False
    minor: bool = False

    @property
    def shared_unit(self) -> str | None:
        units = {column.unit for column in self.columns}
        return units.pop() if len(units) == 1 else None


@dataclass(frozen=True)
class Grid:
    stub: tuple[Group, ...]
    body: tuple[Group, ...]
    rows: Sequence[int]
    footnotes: dict[str, str]
    subheadings: dict[int, str] = field(default_factory=dict)  # by the row that each stands above
    spanner: str = ""  # over the whole body

    @property
    def groups(self) -> tuple[Group, ...]:
        return self.stub + self.body

    @property
    def columns(self) -> list[GridColumn]:
        return [column for group in self.groups for column in group.columns]

    def marks_in(self, row: int) -> list[str]:
        return sorted({mark for column in self.columns for mark in column.marks.get(row, ())}, key=_letter_order)

    def footnotes_for(self, rows: Sequence[int]) -> list[tuple[str, str]]:
        wanted = {HEADER, *rows}
        used = {
            mark for column in self.columns for row in wanted.intersection(column.marks) for mark in column.marks[row]
        }
        return [(mark, text) for mark, text in self.footnotes.items() if mark in used]


def _letter_order(mark: str) -> tuple[int, str]:
    return len(mark), mark


def split_at_point(cell: str) -> tuple[str, str]:
    """The part left of the decimal mark, or of where it would be, and the rest."""
    found = re.search(r"(?<=\d)[.,]\d", cell) or re.search(r"(?<=\d)(?:[eE][−+]?\d+|\s?%)$|(?<!\w)[.,]\d+$", cell)
    return (cell[: found.start()], cell[found.start() :]) if found else (cell, "")


def symbol_parts(symbol: str) -> Iterator[tuple[str, bool]]:
    """Pieces of a symbol, each with whether it is a subscript."""
    for index, piece in enumerate(re.split(r"_([^\W_]+(?:,[^\W_]+)*)", symbol)):
        if piece:
            yield piece, index % 2 == 1


def printed_form(table: Table) -> Table | Stack:
    return table.print_form() if table.print_form else table


def typeset(form: Table | Stack, formatter: TextFormatter) -> Grid:
    marks: dict[str, str] = {}
    if isinstance(form, Table):
        return _typeset(form, formatter, marks)
    return _stacked({formatter(heading): _typeset(part, formatter, marks) for heading, part in form})


def _typeset(table: Table, formatter: TextFormatter, marks: dict[str, str]) -> Grid:
    ordered = sorted(table.columns, key=lambda column: [*table.stub, column.key].index(column.key))
    formatters = _with_short_volumes(ordered, formatter)
    set_columns = {column.key: _set_column(column, formatters[column.key], table.transposed) for column in ordered}
    stub = [column for column in ordered if column.key in table.stub]
    body = ordered[len(stub) :]
    if table.spanner is not None:
        set_columns |= _set_as_one(body, formatter)
    footnotes = _mark_footnotes(table, set_columns, formatter, marks)
    if table.transposed:
        return _transposed(stub, body, set_columns, footnotes, formatter)
    side, rest = (_grouped(part, set_columns, formatter) for part in (stub, body))
    return Grid(side, rest, range(table.size), footnotes, spanner=formatter(table.spanner or ""))


def _with_short_volumes(columns: list[Column], formatter: TextFormatter) -> dict[str, TextFormatter]:
    """For each column. A volume of seven digits in dm³/kg is set in m³/kg, unless the user has chosen."""
    units, notation = formatter.units, formatter.notation
    long = {
        each.key.partition("@")[0]
        for each in columns
        if each.quantity.kind is SPECIFIC_VOLUME and each.numbers is not None and not notation.digits_for(each.key)
        if (each.numbers / units[SPECIFIC_VOLUME].scale > _SEVEN_DIGITS).any()
    }
    if not long or units.name != "metric" or SPECIFIC_VOLUME.key in units.overrides:
        return {each.key: formatter for each in columns}
    larger = replace(units, overrides={**units.overrides, SPECIFIC_VOLUME.key: UnitSystem("si")[SPECIFIC_VOLUME]})
    return {
        each.key: replace(formatter, units=larger) if each.key.partition("@")[0] in long else formatter
        for each in columns
    }


def vacuum_note(grid: Grid, formatter: TextFormatter, *, has_italics: bool = True) -> list[AnyText]:
    """If the grid shows a vacuum. Without italics, such a cell has an asterisk."""
    if not (unit := formatter.notation.vacuum) or not any(column.italic for column in grid.columns):
        return []
    name = Text("inches of mercury (inHg)") if unit.name.startswith("in") else Text("millimetres of mercury (mmHg)")
    if has_italics:
        return [Text("Figures in italics are a vacuum, in {unit} below the atmosphere", unit=name)]
    return [Text("Figures with * are a vacuum, in {unit} below the atmosphere", unit=name)]


def _set_as_one(columns: list[Column], formatter: TextFormatter) -> dict[str, GridColumn]:
    size = len(columns[0].values)
    whole = _set_column(
        replace(columns[0], values=np.concatenate([np.asarray(each.values) for each in columns])), formatter, False
    )
    return {
        column.key: some_rows(whole, range(start, start + size))
        for column, start in zip(columns, count(0, size), strict=False)
    }


def some_rows(column: GridColumn, rows: range) -> GridColumn:
    """They are counted from 0 again. Past the column's end, the cells are empty."""
    marks = {
        row if row == HEADER else row - rows.start: each
        for row, each in column.marks.items()
        if row in rows or row == HEADER
    }
    cells, italic = (
        column.cells[rows.start : rows.stop],
        frozenset(row - rows.start for row in column.italic if row in rows),
    )
    return replace(column, cells=cells + [""] * (len(rows) - len(cells)), marks=marks, italic=italic)


def _stacked(parts: dict[str, Grid]) -> Grid:
    """The headings say what the numbers are, so the columns lose their own symbol and unit."""
    grids = list(parts.values())
    *starts, size = accumulate((len(grid.rows) for grid in grids), initial=0)

    def stacked(columns: tuple[GridColumn, ...]) -> GridColumn:
        cells = [cell for column in columns for cell in column.cells]
        marks = {
            start + row: each
            for start, column in zip(starts, columns, strict=True)
            for row, each in column.marks.items()
        }
        italic = frozenset(start + row for start, column in zip(starts, columns, strict=True) for row in column.italic)
        return replace(columns[0], cells=cells, marks=marks, italic=italic)

    def joined(groups: tuple[Group, ...]) -> Group:
        return replace(groups[0], columns=tuple(map(stacked, zip(*(each.columns for each in groups), strict=True))))

    stub = tuple(map(joined, zip(*(grid.stub for grid in grids), strict=True)))
    body = map(joined, zip(*(grid.body for grid in grids), strict=True))
    bare = tuple(replace(each, columns=tuple(replace(c, symbol="", unit="") for c in each.columns)) for each in body)
    return Grid(stub, bare, range(size), grids[-1].footnotes, dict(zip(starts, parts, strict=True)), grids[0].spanner)


def _set_column(column: Column, formatter: TextFormatter, alone: bool) -> GridColumn:
    quantity, notation = column.quantity, formatter.notation
    part, symbol = _part(quantity, formatter), notation.symbol(column.key, quantity.symbol)
    if column.originals is not None and not column.printed:
        cells = [formatter.number(text) if carried.is_number(each) else text for text, each in carried.pairs(column)]
        in_line = carried.is_all_numbers(column) and max(map(len, cells)) <= _LONGEST_NUMBER
        return GridColumn(cells, "number" if in_line else "text", part, symbol)
    if not isinstance(values := column.printed or column.values, np.ndarray):
        cells = texts(values, formatter)
        if column.are_symbols:
            return GridColumn([notation.symbol("h_fg" * (each == "r"), each) for each in cells], "symbol", part, symbol)
        return GridColumn(cells, "text", part, symbol)
    pairs = zip(
        numbers.in_unit(column, formatter.units).tolist(),
        numbers.decimals(column, formatter, alone=alone).tolist(),
        strict=True,
    )
    cells = [
        "" if math.isnan(value) else formatter.number(numbers.digits_of(value, places, quantity))
        for value, places in pairs
    ]
    unit, vacuum = formatter.units[quantity.kind], {}
    if notation.vacuum and unit.gauge and column.numbers is not None:
        # Both to about 3 mbar, as a gauge shows them.
        places = round(math.log10(abs(notation.vacuum.scale) / 300))
        below = np.flatnonzero(column.numbers < unit.offset * (1 - 1e-12)).tolist()
        vacuum = {row: formatter.number(f"{notation.vacuum.from_si(column.numbers[row]):.{places}f}") for row in below}
    for row, text in (vacuum | {row: formatter(each) for row, each in column.captions.items()}).items():
        cells[row] = text
    is_all_vacuum = vacuum and len(vacuum) == sum(map(bool, cells))
    name = notation.vacuum.name.split()[0] if notation.vacuum and is_all_vacuum else unit.symbol
    return GridColumn(cells, "number", part, symbol, name, italic=frozenset(vacuum))


def _part(quantity: Quantity, formatter: TextFormatter) -> str:
    """What follows a line break in it is set narrow, a word to a line."""
    is_textbook = formatter.notation.is_textbook and quantity.key == "h_fg"
    first, _, rest = formatter(Text("evaporation") if is_textbook else quantity.part).partition("\n")
    return "\n".join([first, *rest.split()])


def _mark_footnotes(
    table: Table, columns: dict[str, GridColumn], formatter: TextFormatter, marks: dict[str, str]
) -> dict[str, str]:
    """A remark on a whole row marks its first cell. Letters follow the order of reading, after those in `marks`."""
    letters: Iterator[str] = ("".join(each) for length in count(1) for each in product(ascii_lowercase, repeat=length))
    letters = islice(letters, len(marks), None)
    for flag in sorted(table.flags, key=lambda flag: int(np.argmax(flag.rows))):
        text = formatter.sentence(flag.text)
        mark = marks.get(text) or marks.setdefault(text, next(letters))
        for key, row in product(flag.keys or list(columns)[:1], np.flatnonzero(flag.rows).tolist()):
            column = columns[key]
            if mark not in column.marks.setdefault(row, []):
                column.marks[row].append(mark)
            if flag.level is Level.NO_VALUE and not column.cells[row]:
                column.cells[row] = NO_VALUE
    for column in columns.values() if not table.transposed and table.spanner is None else ():
        _move_marks_to_header(column)
    return {mark: text for text, mark in marks.items()}


def _move_marks_to_header(column: GridColumn) -> None:
    """A remark on every value of a column is marked once."""
    filled = [row for row, cell in enumerate(column.cells) if cell]
    if len(filled) < _FEWEST_MARKS_FOR_THE_HEADER or not column.symbol or NO_VALUE in column.cells:
        return
    if common := [
        mark for mark in column.marks.get(filled[0], ()) if all(mark in column.marks.get(row, ()) for row in filled)
    ]:
        others = {row: [mark for mark in marks if mark not in common] for row, marks in column.marks.items()}
        column.marks.clear()
        column.marks.update({HEADER: common} | {row: marks for row, marks in others.items() if marks})


def _grouped(columns: list[Column], set_columns: dict[str, GridColumn], formatter: TextFormatter) -> tuple[Group, ...]:
    groups = []
    for (heading, label), same in groupby(columns, lambda each: (each.heading, each.heading or each.quantity.label)):
        members = list(same)
        cells = tuple(set_columns[member.key] for member in members)
        groups.append(Group(formatter(label), cells, heading is not None, all(member.minor for member in members)))
    return tuple(groups)


def _transposed(
    stub: list[Column],
    body: list[Column],
    columns: dict[str, GridColumn],
    footnotes: dict[str, str],
    formatter: TextFormatter,
) -> Grid:
    """A line for each quantity, and a column for each case, headed by its stub cells."""
    body = [column for column in body if any(columns[column.key].cells)]
    lines = [columns[column.key] for column in body]
    labels = [", ".join(filter(None, (formatter(each.quantity.label), columns[each.key].part))) for each in body]
    names = (
        Group(formatter(Text("Quantity")), (GridColumn(labels),), True),
        Group("", (GridColumn([line.symbol for line in lines], "symbol"),)),
        Group(formatter(Text("Unit")), (GridColumn([line.unit for line in lines]),), True),
    )
    all_numbers = all(line.style == "number" for line in lines)
    cases = []
    for case in range(len(lines[0].cells)):
        marks = {index: line.marks[case] for index, line in enumerate(lines) if case in line.marks}
        for mark in (mark for each in stub for mark in columns[each.key].marks.get(case, ())):
            marks[0] = sorted({*marks.get(0, ()), mark}, key=_letter_order)
        heading = ", ".join(columns[each.key].cells[case] for each in stub) or formatter(Text("Value"))
        italic = frozenset(index for index, line in enumerate(lines) if case in line.italic)
        values = GridColumn(
            [line.cells[case] for line in lines], "number" if all_numbers else "text", marks=marks, italic=italic
        )
        cases.append(Group(heading[:1].upper() + heading[1:], (values,), True))
    shown = tuple(group for group in names if any(group.columns[0].cells))
    return Grid(shown, tuple(cases), range(len(lines)), footnotes)


def panels(grid: Grid, width_of: Callable[[Group], float], available: float) -> list[Grid]:
    """A wide table as the fewest panels that fit, evenly filled. Each repeats the stub and drops its empty rows."""
    grid = _with_room_beside_the_stub(grid, width_of, available)
    widths = [width_of(group) for group in grid.body]
    room = available - sum(map(width_of, grid.stub))
    starts = _greedy_starts(widths, room)
    if len(starts) == 1:
        return [grid]
    if math.comb(len(widths) - 1, len(starts) - 1) <= 2000:
        choices = ((0, *cuts) for cuts in reversed(list(combinations(range(1, len(widths)), len(starts) - 1))))
        starts = list(min(choices, key=lambda cuts: _fullest_panel(widths, cuts, room)))
    parts = (grid.body[start:stop] for start, stop in pairwise([*starts, len(widths)]))
    return [
        replace(grid, body=part, rows=grid.rows if grid.subheadings else _filled_rows(grid.rows, part))
        for part in parts
    ]


def _with_room_beside_the_stub(grid: Grid, width_of: Callable[[Group], float], available: float) -> Grid:
    """Of a stub that would crowd out the body, only the first columns are repeated."""
    stub, body = (list(map(width_of, groups)) for groups in (grid.stub, grid.body))
    room = min(_WIDEST_STUB * available, available - max(body, default=0))
    if sum(stub) <= room or sum(stub + body) <= available:
        return grid
    kept = max(1, sum(total <= min(room, _CUT_STUB * available) for total in accumulate(stub)))
    return replace(grid, stub=grid.stub[:kept], body=grid.stub[kept:] + grid.body)


def _fullest_panel(widths: list[float], starts: Sequence[int], room: float) -> int:
    """In tenths of the room, so that of two nearly equal choices the one with fuller first panels is taken."""
    return math.ceil(10 * max(sum(widths[a:b]) for a, b in pairwise((*starts, len(widths)))) / max(room, 1))


def _greedy_starts(widths: list[float], room: float) -> list[int]:
    starts, used = [0], 0.0
    for index, width in enumerate(widths):
        if used and used + width > room:
            starts.append(index)
            used = 0.0
        used += width
    return starts


def _filled_rows(rows: Sequence[int], groups: tuple[Group, ...]) -> Sequence[int]:
    return [row for row in rows if any(column.cells[row] for group in groups for column in group.columns)] or rows
