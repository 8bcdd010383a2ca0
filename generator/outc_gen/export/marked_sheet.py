"""The user's own table as a sheet: each cell at its address, and the suspect ones coloured, with a comment."""

import datetime
import textwrap
from collections import defaultdict
from dataclasses import replace

from openpyxl.comments import Comment
from openpyxl.styles.numbers import is_date_format
from openpyxl.utils import get_column_letter

from outc_gen.basics.text import TextFormatter
from outc_gen.document.marked_sheet import CopiedCell, CopiedTable, MarkedSheet, Place
from outc_gen.export import about, carried
from outc_gen.export.marked_layout import layout_of
from outc_gen.export.sheet_xml import printable
from outc_gen.export.worksheet import Cell, Sheet

# A comment's box does not grow with its text. In pixels, and the characters that surely fit on a line.
_COMMENT_WIDTH, _COMMENT_LINE_HEIGHT, _COMMENT_CHARACTERS = 320, 20, 38
# In characters. Wider than this, an upright page would shrink the digits.
_WIDEST_PORTRAIT = 105


def write_marked(sheet: Sheet, marked: MarkedSheet, formatter: TextFormatter) -> None:
    table = marked.table()
    comments = defaultdict[Place, dict[str, None]](dict)
    for place, comment in marked.marks.items():
        comments[_shown_at(place, table)][formatter(comment)] = None
    cells = {**dict.fromkeys(comments, CopiedCell("")), **table.cells}
    last_row = max((row for row, _ in (*cells, *(last for _, last in table.merged))), default=0) + 2
    cells[last_row, 0] = CopiedCell(formatter.sentence(marked.legend))
    layout = layout_of(replace(table, cells=cells))
    sheet.prepare(layout.widths)
    sheet.sheet.page_setup.fitToWidth = 1
    if sum(layout.widths) > _WIDEST_PORTRAIT:
        sheet.sheet.page_setup.orientation = "landscape"
    sheet.sheet.print_area = f"A1:{_name((last_row, len(layout.widths) - 1))}"
    # On paper a suspect is found by the address that the list of suspects gives.
    sheet.sheet.print_options.headings = sheet.sheet.print_options.gridLines = True
    for first, last in layout.merged.items():
        sheet.sheet.merged_cells.add(f"{_name(first)}:{_name(last)}")
    own_merged, columns = dict(table.merged), defaultdict[int, list[int]](list)
    for row, column in cells:
        columns[row].append(column)
    for row in range(last_row + 1):
        written: list[Cell | None] = [None] * (max(columns[row], default=-1) + 1)
        for column in columns[row]:
            place = row, column
            looks = ["bold"] if cells[place].is_bold else []
            if place in layout.lines or place in own_merged:
                looks.append("centred" if place in own_merged and len(columns[row]) > 1 else "several lines")
            if place in comments:
                looks.append("suspect")
            written[column] = _cell(cells[place])._replace(looks=tuple(looks))
        sheet.append(written, max((layout.lines.get((row, column), 1) for column in columns[row]), default=1))
    sheet.add_comments({place: _comment("\n".join(texts)) for place, texts in comments.items()})


def _shown_at(place: Place, table: CopiedTable) -> Place:
    """Of merged cells, only the first shows a colour or a comment."""
    row, column = place
    covering = (first for first, last in table.merged if first[0] <= row <= last[0] and first[1] <= column <= last[1])
    return next(covering, place)


def _name(place: Place) -> str:
    return f"{get_column_letter(place[1] + 1)}{place[0] + 1}"


def _cell(copied: CopiedCell) -> Cell:
    if (pattern := carried.display_format(copied.text, copied.value)) is None:
        return Cell(copied.text)
    # Only its format tells a date from a number.
    if isinstance(copied.value, datetime.date | datetime.time) and not is_date_format(copied.number_format):
        return Cell(copied.value, (), pattern)
    return Cell(copied.value, (), copied.number_format or pattern)


def _comment(comment: str) -> Comment:
    text = printable(comment)
    lines = sum(len(textwrap.wrap(line, _COMMENT_CHARACTERS)) or 1 for line in text.split("\n"))
    return Comment(text, about.PROGRAM, height=(lines + 1) * _COMMENT_LINE_HEIGHT, width=_COMMENT_WIDTH)
