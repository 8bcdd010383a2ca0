"""Tables as a piece of HTML, for a notebook."""

import re
from collections.abc import Iterator, Sequence
from html import escape

from outc_gen.basics.notation import SUBSCRIPTS
from outc_gen.basics.text import Text, TextFormatter
from outc_gen.document import Section, Table
from outc_gen.export import rows as table_rows
from outc_gen.export.grid import (
    HEADER,
    Grid,
    GridColumn,
    Group,
    printed_form,
    split_at_point,
    symbol_parts,
    typeset,
    vacuum_note,
)
from outc_gen.export.terminal import MOST_ROWS, shown_tables

_ROWS_AT_EACH_END = 15
_ROWS_IN_A_BAND = 5
_PADDING = "0.7em"
_AS_SUBSCRIPTS = str.maketrans({sign: f"<sub>{letter}</sub>" for sign, letter in SUBSCRIPTS.items()})
# No colour is named, so that the notebook's theme holds. The doubled class outweighs the notebook's own table style.
_STYLE = """<style>
& table {border-collapse: collapse; table-layout: auto; margin: 0.4em 0; border: 0; color: inherit; font-size: 0.95em;
  font-variant-numeric: lining-nums tabular-nums; border-top: 2px solid; border-bottom: 2px solid}
& table tr, & table tbody tr:nth-child(n) {background: none; border: 0}
& table tbody tr:nth-child(n):hover {background: rgba(128, 128, 128, 0.15)}
& th, & td {padding: 0.1em PADDING; border: 0; line-height: 1.35; font-weight: normal; text-align: right}
& th {vertical-align: bottom}
& td {vertical-align: baseline; white-space: nowrap}
& thead {border-bottom: 1px solid}
& .words {text-align: left; white-space: normal}
& .unit {white-space: nowrap}
& .over {text-align: center}
& .over div {border-bottom: 1px solid}
& .band td {padding-top: 0.6em}
& sub, & sup {line-height: 0; font-size: 0.75em}
& .hung {display: inline-block; width: 0; white-space: nowrap}
& p {margin: 0.2em 0; text-align: left}
& .caption {margin-top: 0.8em}
& .note {font-size: 0.85em}
</style>""".replace("&", ".outc-gen.outc-gen").replace("PADDING", _PADDING)


def render(section: Section) -> str:
    """The tables that the terminal shows. A long one shows its two ends, or only its summary if it has one."""
    tables = [table for table in shown_tables(section) if not table.is_summarised]
    formatter = section.formatter
    title = [f"<p><b>{_text(formatter(section.title))}</b></p>"] if len(tables) > 1 else []
    sources = dict.fromkeys(formatter(table.provenance.summary) for table in tables)
    return "\n".join(
        [
            # MathJax would take a user's dollar signs for a formula.
            '<div class="outc-gen tex2jax_ignore mathjax_ignore">',
            _STYLE,
            *title,
            *(line for table in tables for line in _table(table, formatter)),
            *(f'<p class="note">{_text(source)}</p>' for source in sources),
            "</div>",
        ]
    )


def _table(table: Table, formatter: TextFormatter) -> Iterator[str]:
    whole = printed_form(table)
    form = table_rows.ends(whole, MOST_ROWS)
    grid = typeset(form, formatter)
    size = len(grid.rows) + table_rows.size_of(whole) - table_rows.size_of(form)
    head, tail = (
        (grid.rows[:_ROWS_AT_EACH_END], grid.rows[-_ROWS_AT_EACH_END:]) if size > MOST_ROWS else (grid.rows, ())
    )
    shown = [*head, *tail]
    fractions = [_room_after_the_point(each, shown) for each in grid.columns]
    yield f'<p class="caption"><b>{_text(formatter(table.caption))}</b></p>'
    yield '<div style="overflow-x: auto"><table><thead>'
    yield from _header(grid)
    yield "</thead><tbody>"
    yield from _rows(grid, head, fractions)
    if tail:
        gap = Text("… {count} more rows are left out here …", count=size - len(shown))
        yield _across(grid, formatter(gap))
        yield from _rows(grid, tail, fractions)
    yield "</tbody></table></div>"
    for mark, text in grid.footnotes_for(shown):
        yield f'<p class="note"><sup>{mark}</sup> {_text(text)}</p>'
    for note in (*vacuum_note(grid, formatter), *table.all_notes):
        yield f'<p class="note">{_text(formatter.sentence(note))}</p>'


def _header(grid: Grid) -> Iterator[str]:
    """Labels over parts, symbols and units. A level that no column has is left out."""
    if grid.spanner:
        beside = "".join("<th></th>" for group in grid.stub for _ in group.columns)
        width = sum(len(group.columns) for group in grid.body)
        yield f'<tr>{beside}<th class="over" colspan="{width}"><div>{_text(grid.spanner)}</div></th></tr>'
    levels = zip(*(_header_cells(group, grid) for group in grid.groups), strict=True)
    for level in levels:
        if any(content for cells in level for content in cells):
            yield f"<tr>{''.join(map(_group_header, grid.groups, level))}</tr>"


def _header_cells(group: Group, grid: Grid) -> list[list[str]]:
    """For each level: one cell over the whole group, or one for each of its columns."""
    label = _text(group.label)
    if len(group.columns) > 1 and label:
        label = f"<div>{label}</div>"
    parts = [_text(each.part) for each in group.columns]
    symbols = [_symbol(each.symbol) + _marks(each, HEADER) for each in group.columns]
    units = [f'<span class="unit">{_text(each.unit)}</span>' if each.unit else "" for each in group.columns]
    if grid.spanner and (group.is_heading if group in grid.body else not any(parts + symbols + units)):
        # The headings are values of the spanner, so they stand next to their numbers, in line with a bare stub label.
        return [[""], [""], [""], [label]]
    if len(group.columns) == 1 and not parts[0] and any(each.part for each in grid.columns):
        return [[""], [label], symbols, units]
    return [[label], parts, symbols, units]


def _group_header(group: Group, cells: list[str]) -> str:
    if len(cells) < len(group.columns):
        return f'<th class="over" colspan="{len(group.columns)}">{cells[0]}</th>'
    return "".join(
        f"<th>{cell}</th>" if column.style == "number" else f'<th class="words">{cell}</th>'
        for column, cell in zip(group.columns, cells, strict=True)
    )


def _rows(grid: Grid, rows: Sequence[int], fractions: list[float]) -> Iterator[str]:
    in_band = 0
    for row in rows:
        # After a gap, the heading that holds there is repeated.
        starts = [start for start in grid.subheadings if start == row or (start < row == rows[0])]
        if starts:
            yield _across(grid, grid.subheadings[max(starts)])
            in_band = 0
        cells = (_cell(column, row, widest) for column, widest in zip(grid.columns, fractions, strict=True))
        starts_band = in_band and in_band % _ROWS_IN_A_BAND == 0 and row != rows[-1]
        yield ('<tr class="band">' if starts_band else "<tr>") + "".join(cells) + "</tr>"
        in_band += 1


def _across(grid: Grid, text: str) -> str:
    return f'<tr class="band"><td class="words" colspan="{len(grid.columns)}"><i>{_text(text)}</i></td></tr>'


def _cell(column: GridColumn, row: int, widest_fraction: float) -> str:
    cell = column.cells[row]
    content = _symbol(cell) if column.style == "symbol" else _text(cell)
    content = (f"<i>{content}</i>" if row in column.italic else content) + _marks(column, row)
    if column.style != "number":
        return f'<td class="words">{content}</td>'
    # Padding puts the points in line, and leaves a number whole for the clipboard.
    lacking = widest_fraction - _fraction_width(cell) if cell else 0
    style = f' style="padding-right: calc({_PADDING} + {lacking:g}ch)"' if lacking else ""
    return f"<td{style}>{content}</td>"


def _room_after_the_point(column: GridColumn, rows: Sequence[int]) -> float:
    """One footnote letter hangs in the padding; more need room."""
    widths = (_fraction_width(column.cells[row]) + len(column.marks.get(row, ())[1:]) for row in rows)
    return max(widths, default=0)


def _fraction_width(cell: str) -> float:
    """In widths of a digit, of which a decimal mark takes half."""
    return sum(0.5 if sign in ".," else 1 for sign in split_at_point(cell)[1])


def _marks(column: GridColumn, row: int) -> str:
    """Beside a number they take no room, lest they push it out of line."""
    if row not in column.marks:
        return ""
    letters = ",".join(column.marks[row])
    return f'<sup class="hung">{letters}</sup>' if column.style == "number" else f"<sup>{letters}</sup>"


def _symbol(symbol: str) -> str:
    """Letters in italics, as quantities are set; subscripts, primes and Δ upright."""
    pieces = []
    for piece, is_subscript in symbol_parts(symbol):
        if is_subscript:
            pieces.append(f"<sub>{_text(piece)}</sub>")
            continue
        for index, letters in enumerate(re.split(r"([^\W\dΔ]+)", piece)):
            pieces.append(f"<i>{_text(letters)}</i>" if index % 2 else _text(letters))
    return "".join(pieces)


def _text(text: str) -> str:
    return escape(text).replace("\n", "<br>").translate(_AS_SUBSCRIPTS)
