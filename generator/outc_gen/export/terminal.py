"""Tables as aligned text."""

import re
import textwrap
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import dropwhile, zip_longest

from outc_gen.basics.notation import WITHOUT_SUBSCRIPTS
from outc_gen.basics.text import NO_BREAK_SPACE, Text, TextFormatter
from outc_gen.document import Section, Table
from outc_gen.export import rows as table_rows
from outc_gen.export.grid import (
    HEADER,
    Grid,
    GridColumn,
    Group,
    panels,
    printed_form,
    split_at_point,
    symbol_parts,
    typeset,
    vacuum_note,
)

_GAP = 2
_CONTROL_SIGNS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
# Stands after a letter that takes two columns while lines are measured, so that len() is their width.
_SECOND_HALF = "\uffff"
_LONGEST_CELL, _LONGEST_LABEL, _LONGEST_TEXT = 500, 120, 2000  # characters
_NARROWEST_TEXT = 12
MOST_ROWS = 120
_ROWS_AT_EACH_END = 15
# More than are shown, since a panel drops its empty rows.
_ROWS_SET_AT_EACH_END = 500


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
    """A table longer than `most_rows` shows its two ends, or only its summary if it has one."""
    tables = [table for table in shown_tables(section) if not (most_rows and table.is_summarised)]
    formatter = section.formatter
    lines = [*_wrapped(formatter(section.title), width), ""] if len(tables) > 1 else []
    for table in tables:
        lines += [*_table_lines(table, formatter, width, most_rows), *([] if table is tables[-1] else [""])]
    for summary in dict.fromkeys(formatter(table.provenance.summary) for table in tables):
        lines += _wrapped(summary, width)
    text = "".join(_CONTROL_SIGNS.sub(" ", line).rstrip() + "\n" for line in lines)
    return text.replace(NO_BREAK_SPACE, " ").replace(_SECOND_HALF, "").translate(WITHOUT_SUBSCRIPTS)


def _table_lines(table: Table, formatter: TextFormatter, width: int, most_rows: int | None) -> list[str]:
    whole = printed_form(table)
    form = table_rows.ends(whole, max(most_rows, _ROWS_SET_AT_EACH_END)) if most_rows else whole
    skipped = table_rows.size_of(whole) - table_rows.size_of(form)
    grid, notes = _measurable_grid(typeset(form, formatter), width), list(table.all_notes)
    notes[:0] = vacuum_note(grid, formatter, has_italics=False)
    room = width + _GAP - _marks_width(grid)
    if _width(grid) > room and (
        minor := [group.label.lower().replace("\n", " ") for group in grid.body if group.minor]
    ):
        grid = replace(grid, body=tuple(group for group in grid.body if not group.minor))
        notes.append(
            Text("Left out here for lack of room, but in the files: {quantities}", quantities=", ".join(minor))
        )
    grid = _with_text_wrapped(grid, room)
    labelled = replace(grid, stub=tuple(map(_labelled, grid.stub)), body=tuple(map(_labelled, grid.body)))
    lines = _wrapped(formatter(table.caption), width)
    choices = (panels(each, lambda group: _set_group(group, grid).width + _GAP, room) for each in (labelled, grid))
    for panel in min(choices, key=len):
        lines += ["", *_panel_lines(panel, most_rows, skipped, formatter)]
    lines.append("")
    for mark, text in grid.footnotes.items():
        lines += _wrapped(f"({mark}) {text}", width, "    ")
    lines += [line for note in notes for line in _wrapped(formatter.sentence(note), width)]
    return lines if lines[-1] else lines[:-1]


def _measurable(text: str, longest: int) -> str:
    text = text if len(text) <= longest else text[: longest - 1].rstrip() + "…"
    if text.isascii():
        return text
    letters = unicodedata.normalize("NFC", text.replace(_SECOND_HALF, ""))
    return "".join(each + _SECOND_HALF if unicodedata.east_asian_width(each) in "WF" else each for each in letters)


def _measurable_grid(grid: Grid, width: int) -> Grid:
    """With no label wider than half the screen, and no cell that would fill it."""

    def fitted(group: Group) -> Group:
        lines = _measurable(group.label, _LONGEST_LABEL).split("\n")
        widest = max(_NARROWEST_TEXT, width // 2 - 2 * _GAP)
        label = "\n".join(part for line in lines for part in _wrapped(line, widest))
        columns = (
            replace(each, cells=[_measurable(c, _LONGEST_CELL).replace("\n", " ") for c in each.cells])
            for each in group.columns
        )
        return replace(group, label=label, columns=tuple(columns))

    return replace(grid, stub=tuple(map(fitted, grid.stub)), body=tuple(map(fitted, grid.body)))


def _labelled(group: Group) -> Group:
    """Symbols stand in for labels only where the labels would cost another panel."""
    if group.is_heading:
        return group
    width = max(_NARROWEST_TEXT, 8 * len(group.columns))
    return replace(group, label="\n".join(textwrap.wrap(group.label, width, break_long_words=False)), is_heading=True)


def _wrapped(text: str, width: int, indent: str = "") -> list[str]:
    return textwrap.wrap(_measurable(text, _LONGEST_TEXT), width, subsequent_indent=indent, break_on_hyphens=False)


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
    least = {key: min(max(2 * _NARROWEST_TEXT, *map(len, each)), room // 2 - _GAP) for key, each in words.items()}
    excess = _width(grid) - room
    for _ in range(min(excess, sum(max(widths[key] - least[key], 0) for key in widths))):
        widest = max(widths, key=lambda key: widths[key] - least[key])
        widths[widest] -= widths[widest] > least[widest]

    def narrowed(group: Group) -> Group:
        return replace(group, columns=tuple(_narrowed(column, widths.get(id(column))) for column in group.columns))

    return replace(grid, stub=tuple(map(narrowed, grid.stub)), body=tuple(map(narrowed, grid.body)))


def _narrowed(column: GridColumn, width: int | None) -> GridColumn:
    return replace(column, cells=["\n".join(textwrap.wrap(cell, width)) for cell in column.cells]) if width else column


def _plain_symbol(symbol: str) -> str:
    return "".join(
        f"_{piece}" if low and (len(piece) > 1 or piece in "fg") else piece for piece, low in symbol_parts(symbol)
    )


def _aligned_cells(column: GridColumn, grid: Grid) -> list[list[str]]:
    cells = [column.cells[row] + "*" * (row in column.italic) for row in grid.rows]
    if column.style != "number":
        return [(_plain_symbol(cell) if column.style == "symbol" else cell).split("\n") for cell in cells]
    halves = [(whole, cell[len(whole) :]) for cell in cells for whole, _ in [split_at_point(cell.removesuffix("*"))]]
    left, right = (max((len(half[side]) for half in halves), default=0) for side in (0, 1))
    return [[whole.rjust(left) + fraction.ljust(right)] for whole, fraction in halves]


def _set_group(group: Group, grid: Grid) -> _SetGroup:
    shared_unit = group.shared_unit if len(group.columns) > 1 else None
    columns, part_lines = [], 1 + max(column.part.count("\n") for column in grid.columns)
    for column in group.columns:
        titles = [
            *(parts := column.part.split("\n")),
            *[""] * (part_lines - len(parts)),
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
    *parts, symbol, unit = (align(line, width) for line in joined[0])
    header = [
        [over(line, width) for line in heading],
        parts,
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


def _panel_lines(panel: Grid, most_rows: int | None, skipped: int, formatter: TextFormatter) -> Iterator[str]:
    """`skipped` rows of the table were not typeset."""
    hidden, at_each_end = 0, min(_ROWS_AT_EACH_END, len(panel.rows) // 2)
    if skipped or (most_rows and len(panel.rows) > most_rows):
        hidden = skipped + len(panel.rows) - 2 * at_each_end
        panel = replace(panel, rows=[*panel.rows[:at_each_end], *panel.rows[-at_each_end:]])
    groups = [_set_group(group, panel) for group in panel.groups]
    if panel.spanner:
        yield " " * sum(group.width + _GAP for group in groups[: len(panel.stub)]) + panel.spanner
    used = [any(group.header[level][0].strip() for group in groups) for level in (1, 2, 3)]
    headers = []
    for group in groups:
        lines = [line for level in (1, 2, 3) if used[level - 1] for line in group.header[level]]
        headers.append([*group.header[0], *(lines if group.keeps_levels else dropwhile(str.isspace, lines))][::-1])
    yield from reversed(
        _side_by_side([(lines, " " * group.width) for lines, group in zip(headers, groups, strict=True)])
    )
    yield (" " * _GAP).join("─" * group.width for group in groups)
    for index, row in enumerate(panel.rows):
        if hidden and index == at_each_end:
            yield formatter(Text("… {count} more rows are in the files …", count=hidden))
        if row in panel.subheadings:
            yield _measurable(panel.subheadings[row], _LONGEST_LABEL)
        first, *others = _side_by_side([(group.rows[index], " " * group.width) for group in groups])
        yield from (first + _in_brackets(panel.marks_in(row)), *others)
