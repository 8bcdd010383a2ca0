"""Tables as aligned text."""

import re
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import dropwhile, zip_longest

from outc_gen.basics.text import NO_BREAK_SPACE, Text, TextFormatter
from outc_gen.document import Section, Table
from outc_gen.export.grid import HEADER, Grid, GridColumn, Group, panels, split_at_point, symbol_parts, typeset

_GAP = 2
_CONTROL_SIGNS = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_NARROWEST_TEXT = 12
MOST_ROWS = 120
_ROWS_AT_EACH_END = 15


@dataclass(frozen=True)
class _SetGroup:
    """Header lines and, for each row, the lines of its cells; all of one width."""

    width: int
    header: list[list[str]]  # heading, part, symbol and unit lines
    rows: list[list[str]]
    keeps_levels: bool  # a heading stays in line with its neighbours, even over empty header lines


def shown_tables(section: Section) -> list[Table]:
    """Those marked for the terminal, and the main one unless they stand in for it."""
    chosen = [table for table in section.tables if table.in_terminal]
    return [
        table
        for table in section.tables
        if table in chosen or (table is section.main_table and (table.printed or not chosen))
    ]


def render(section: Section, width: int = 80, most_rows: int | None = None) -> str:
    """A table longer than `most_rows` shows its two ends."""
    tables, formatter = shown_tables(section), section.formatter
    lines = [*_wrapped(formatter(section.title), width), ""] if len(tables) > 1 else []
    for table in tables:
        lines += [*_table_lines(table, formatter, width, most_rows), *([] if table is tables[-1] else [""])]
    for summary in dict.fromkeys(formatter(table.provenance.summary) for table in tables):
        lines += _wrapped(summary, width)
    return "".join(_CONTROL_SIGNS.sub(" ", line).rstrip().replace(NO_BREAK_SPACE, " ") + "\n" for line in lines)


def _table_lines(table: Table, formatter: TextFormatter, width: int, most_rows: int | None) -> list[str]:
    grid, notes = typeset(table, formatter), list(table.all_notes)
    room = width + _GAP - _marks_width(grid)
    if _width(grid) > room and (minor := [group.label.lower() for group in grid.body if group.minor]):
        grid = replace(grid, body=tuple(group for group in grid.body if not group.minor))
        notes.append(
            Text("Left out here for lack of room, but in the files: {quantities}", quantities=", ".join(minor))
        )
    grid = _with_text_wrapped(grid, room)
    labelled = replace(grid, stub=tuple(map(_labelled, grid.stub)), body=tuple(map(_labelled, grid.body)))
    lines = _wrapped(formatter(table.caption), width)
    choices = (panels(each, lambda group: _set_group(group, grid).width + _GAP, room) for each in (labelled, grid))
    for panel in min(choices, key=len):
        lines += ["", *_panel_lines(panel, most_rows, formatter)]
    lines.append("")
    for mark, text in grid.footnotes.items():
        lines += _wrapped(f"({mark}) {text}", width, "    ")
    lines += [line for note in notes for line in _wrapped(formatter.sentence(note), width)]
    return lines if lines[-1] else lines[:-1]


def _labelled(group: Group) -> Group:
    """Symbols stand in for labels only where the labels would cost another panel."""
    if group.is_heading:
        return group
    width = max(_NARROWEST_TEXT, 8 * len(group.columns))
    return replace(group, label="\n".join(textwrap.wrap(group.label, width, break_long_words=False)), is_heading=True)


def _wrapped(text: str, width: int, indent: str = "") -> list[str]:
    return textwrap.wrap(text, width, subsequent_indent=indent, break_on_hyphens=False)


def _width(grid: Grid) -> int:
    return sum(_set_group(group, grid).width + _GAP for group in grid.groups)


def _marks_width(grid: Grid) -> int:
    marked = {row for column in grid.columns for row in column.marks} - {HEADER}
    return max((len(_in_brackets(grid.marks_in(row))) for row in marked), default=0)


def _in_brackets(marks: list[str]) -> str:
    return f" ({','.join(marks)})" if marks else ""


def _with_text_wrapped(grid: Grid, room: int) -> Grid:
    """Narrow the widest column of words until the table fits."""
    columns = [column for column in grid.columns if column.style == "text"]
    widths = {id(column): max(map(len, column.cells), default=0) for column in columns}
    words = {id(column): re.split(r"\s|(?<=-)", " ".join(column.cells)) for column in columns}
    least = {key: min(max(2 * _NARROWEST_TEXT, *map(len, each)), room // 2) for key, each in words.items()}
    for _ in range(_width(grid) - room if widths else 0):
        widest = max(widths, key=lambda key: widths[key] - least[key])
        widths[widest] -= widths[widest] > least[widest]

    def narrowed(group: Group) -> Group:
        return replace(group, columns=tuple(_narrowed(column, widths.get(id(column))) for column in group.columns))

    return replace(grid, stub=tuple(map(narrowed, grid.stub)), body=tuple(map(narrowed, grid.body)))


def _narrowed(column: GridColumn, width: int | None) -> GridColumn:
    return replace(column, cells=["\n".join(textwrap.wrap(cell, width)) for cell in column.cells]) if width else column


def _plain_symbol(symbol: str) -> str:
    return "".join(f"_{piece}" if low and len(piece) > 1 else piece for piece, low in symbol_parts(symbol))


def _aligned_cells(column: GridColumn, grid: Grid) -> list[list[str]]:
    cells = [column.cells[row] for row in grid.rows]
    if column.style != "number":
        return [(_plain_symbol(cell) if column.style == "symbol" else cell).split("\n") for cell in cells]
    halves = [split_at_point(cell) for cell in cells]
    left, right = (max((len(half[side]) for half in halves), default=0) for side in (0, 1))
    return [[whole.rjust(left) + fraction.ljust(right)] for whole, fraction in halves]


def _set_group(group: Group, grid: Grid) -> _SetGroup:
    shared_unit = group.shared_unit if len(group.columns) > 1 else None
    columns = []
    for column in group.columns:
        titles = [
            column.part,
            _plain_symbol(column.symbol) + _in_brackets(column.marks.get(HEADER, [])),
            "" if shared_unit else column.unit,
        ]
        rows = _aligned_cells(column, grid)
        width = max(len(line) for lines in (titles, *rows) for line in lines)
        align = str.rjust if column.style == "number" else str.ljust
        columns.append([([align(line, width) for line in lines], " " * width) for lines in (titles, *rows)])
    joined = [_side_by_side(cells) for cells in zip(*columns, strict=True)]
    named = group.is_heading or not all(column.symbol for column in group.columns)
    heading = _labelled(group).label.split("\n") if named else []
    width = max(map(len, (joined[0][0], shared_unit or "", *heading)))
    align = str.rjust if group.columns[0].style == "number" else str.ljust
    over = str.center if len(group.columns) > 1 else align
    part, symbol, unit = (align(line, width) for line in joined[0])
    header = [
        [over(line, width) for line in heading],
        [part],
        [symbol],
        [over(shared_unit, width) if shared_unit else unit],
    ]
    return _SetGroup(
        width,
        header,
        [[align(line, width) for line in lines] for lines in joined[1:]],
        not group.columns[0].symbol and bool(group.columns[0].unit),
    )


def _side_by_side(cells: tuple[tuple[list[str], str], ...] | list[tuple[list[str], str]]) -> list[str]:
    """Each cell is its lines and its own blank line."""
    rows = zip_longest(*(lines for lines, _ in cells))
    return [(" " * _GAP).join(line or blank for line, (_, blank) in zip(row, cells, strict=True)) for row in rows]


def _panel_lines(panel: Grid, most_rows: int | None, formatter: TextFormatter) -> Iterator[str]:
    hidden = len(panel.rows) - 2 * _ROWS_AT_EACH_END if most_rows and len(panel.rows) > most_rows else 0
    if hidden:
        panel = replace(panel, rows=[*panel.rows[:_ROWS_AT_EACH_END], *panel.rows[-_ROWS_AT_EACH_END:]])
    groups = [_set_group(group, panel) for group in panel.groups]
    if panel.spanner:
        yield " " * sum(group.width + _GAP for group in groups[: len(panel.stub)]) + panel.spanner
    used = [any(group.header[level][0].strip() for group in groups) for level in (1, 2, 3)]
    headers = []
    for group in groups:
        lines = [group.header[level][0] for level in (1, 2, 3) if used[level - 1]]
        headers.append([*group.header[0], *(lines if group.keeps_levels else dropwhile(str.isspace, lines))][::-1])
    yield from reversed(
        _side_by_side([(lines, " " * group.width) for lines, group in zip(headers, groups, strict=True)])
    )
    yield (" " * _GAP).join("─" * group.width for group in groups)
    for index, row in enumerate(panel.rows):
        if hidden and index == _ROWS_AT_EACH_END:
            yield formatter(Text("… {count} more rows are in the files …", count=hidden))
        if row in panel.subheadings:
            yield panel.subheadings[row]
        first, *others = _side_by_side([(group.rows[index], " " * group.width) for group in groups])
        yield from (first + _in_brackets(panel.marks_in(row)), *others)
