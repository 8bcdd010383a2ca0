"""One sheet of a workbook. A table has caption, provenance and notes above, and the CSV's keys as header."""

import math
import re
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from openpyxl.cell import WriteOnlyCell
from openpyxl.comments import Comment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties

from outc_gen.basics.progress import track
from outc_gen.basics.text import TextFormatter
from outc_gen.document import Column, Placed, Table
from outc_gen.export import about, carried, numbers, rows, sheet_xml
from outc_gen.export.records import columns_with_note, texts
from outc_gen.export.sheet_looks import Looks, Styles
from outc_gen.export.sheet_xml import Value, printable
from outc_gen.export.workbook_archive import RowStore
from outc_gen.styles.page import Settings

HEADER_ROW = 4
_PAPER_CODES = {"A4": 9, "Letter": 1, "Tabloid": 3, "A3": 8, "A5": 11, "B5": 34}
_WIDEST_COLUMN = 48
# In characters, about what fits across a page without much shrinking.
_PORTRAIT_WIDTH, _LANDSCAPE_WIDTH = 125, 215
# Excel takes 255 characters, codes included.
_LONGEST_HEADER = 230
# In lines. Rows that are frozen, or repeated on each page, must leave room for the data.
_TALLEST_TITLE, _TALLEST_KEY, _TALLEST_REPEATED_NOTES = 3, 5, 8
_NARROWEST_NOTES, _FIRST_PAGE_WIDTH = 80, 95


class Cell(NamedTuple):
    value: Value
    looks: Looks = ()
    number_format: str = "General"


class Sheet:
    """openpyxl's `sheet` has the set-up, charts and comments. Rows are written in order, and never kept in memory."""

    def __init__(self, book: Any, name: str, settings: Settings, title: str, styles: Styles, store: RowStore) -> None:
        self.sheet = book.create_sheet(name)
        self.row = 0
        self.warnings: list[str] = []
        self._title, self._paper, self._widths = title, settings.page.paper, [0.0]
        self._styles, self._store = styles, store

    def prepare(self, widths: Sequence[float], frozen_at: str | None = None) -> None:
        """Widths and print set-up."""
        sheet, self._widths = self.sheet, list(widths)
        for index, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(index)].width = width
        if frozen_at:
            sheet.freeze_panes = frozen_at
            sheet.print_title_rows = f"1:{HEADER_ROW}"
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.fitToHeight, sheet.page_setup.paperSize = 0, _PAPER_CODES.get(self._paper, _PAPER_CODES["A4"])
        sheet.page_setup.orientation = "portrait" if sum(widths) <= _PORTRAIT_WIDTH else "landscape"
        sheet.page_setup.fitToWidth = math.ceil(sum(widths) / _LANDSCAPE_WIDTH)
        sheet.page_margins.left = sheet.page_margins.right = 0.6
        sheet.page_margins.top = sheet.page_margins.bottom = 0.8
        sheet.oddFooter.left.text = f"{about.PROGRAM} · {self._margin_text(self._title, 80)}"
        sheet.oddFooter.right.text = "&P / &N"

    def print_under(self, heading: str) -> None:
        """Where the first two rows are too wide or too tall to repeat, pages get this as their header instead."""
        header = self.sheet.oddHeader.center
        header.text, header.size = self._margin_text(heading, _LONGEST_HEADER), 8
        self.sheet.print_title_rows, self.sheet.print_title_cols = f"{HEADER_ROW - 1}:{HEADER_ROW}", "A:A"

    def _margin_text(self, text: str, length: int) -> str:
        """An ampersand starts a code there, so it is doubled, and a pair is never cut in two."""
        return re.sub(r"(?<!&)((?:&&)*)&$", r"\1", printable(text).replace("&", "&&")[:length])

    def style(self, looks: Looks, number_format: str) -> int:
        return self._styles.number(self.sheet, looks, number_format)

    def cell_xml(self, letter: str, row: int, cell: Cell | None) -> str:
        if cell is None:
            return ""
        return sheet_xml.cell(f"{letter}{row}", self.style(cell.looks, cell.number_format), cell.value)

    def append(self, row: Sequence[Cell | None], lines: float = 1) -> None:
        cells = [self.cell_xml(get_column_letter(index), self.row + 1, cell) for index, cell in enumerate(row, 1)]
        self.append_xml([sheet_xml.row(self.row + 1, cells, lines)])

    def append_xml(self, rows_xml: Sequence[str]) -> None:
        self.row += len(rows_xml)
        self._store.add(self.sheet.title, "".join(rows_xml))

    def add_comments(self, comments: Mapping[tuple[int, int], Comment]) -> None:
        """Once, after the set-up, by row and column from 0. openpyxl takes them only on cells, which ours replace."""
        by_row: dict[int, dict[int, Any]] = {}
        for (row, column), comment in comments.items():
            holder = by_row.setdefault(row, {})[column] = WriteOnlyCell(self.sheet)
            # openpyxl reuses a cell without a style for the next value of the row.
            holder.comment, holder.number_format = comment, "0"
        for row in range(max(by_row, default=-1) + 1):
            holders = by_row.get(row, {})
            self.sheet.append([holders.get(column) for column in range(max(holders, default=-1) + 1)])

    def line(self, text: str, look: str, columns: range | None = None) -> None:
        """Text across these columns, or the whole table."""
        columns = columns or range(len(self._widths))
        width = sum(self._widths[index] for index in columns)
        lines = 1.3 * min(_lines(text, width / 1.3), _TALLEST_TITLE) if look == "title" else _lines(text, width)
        self.append([*[None] * columns.start, Cell(text, (look,))], lines)
        if len(columns) > 1:
            first, last = get_column_letter(columns.start + 1), get_column_letter(columns.stop)
            self.sheet.merged_cells.add(f"{first}{self.row}:{last}{self.row}")


def _lines(text: str, width: float) -> int:
    return sum(max(1, math.ceil(len(line) / width)) for line in text.split("\n"))


class _Content:
    """A column's width and cells."""

    def __init__(self, sheet: Sheet, column: Column, formatter: TextFormatter, alone: bool) -> None:
        self._sheet, self._formatter = sheet, formatter
        self.width, self.side, self.is_wrapped = 3, "right", False
        if column.numbers is None:
            return
        self._places = numbers.decimals(column, formatter, alone=alone).astype(np.int8)
        scientific = f"{0:.{numbers.mantissa_decimals(column.quantity)}f}E+00"
        self._formats = {
            places: scientific if places == numbers.SCIENTIFIC else f"{0:.{max(places, 0)}f}"
            for places in np.unique(self._places).tolist()
        }
        whole_digits = len(f"{np.nanmax(np.abs(numbers.in_unit(column, formatter.units)), initial=0):.0f}")
        self.width = max(
            whole_digits + max([0, *self._formats]) + 3,
            len(scientific) + 2 if numbers.SCIENTIFIC in self._formats else 0,
        )

    def make_room_for(self, chunk: Column) -> None:
        if chunk.numbers is not None:
            return
        entries = set(self._words(chunk))
        words = [text for text, _, pattern in entries if pattern is None]
        shown = (max(len(text), len(pattern)) + 1 for text, _, pattern in entries if pattern is not None)
        longest = max(map(len, words), default=0)
        self.width = max(self.width, min(longest, _WIDEST_COLUMN) + 3, min(max(shown, default=0), _WIDEST_COLUMN) + 2)
        self.is_wrapped |= longest > _WIDEST_COLUMN or any("\n" in text for text in words)
        self.side = "left" if longest or chunk.originals is None else self.side

    def _words(self, chunk: Column) -> Iterator[tuple[str, Any, str | None]]:
        """Each cell's text, value and display format."""
        if chunk.originals is None:
            assert not isinstance(chunk.values, np.ndarray)
            yield from ((text, text, None) for text in texts(chunk.values, self._formatter))
            return
        for text, original in carried.pairs(chunk):
            pattern = carried.display_format(text, original)
            yield text, text if pattern is None else original, pattern

    def cells(self, chunk: Column) -> list[Cell | None]:
        """Of any rows of words, or of a whole column of numbers."""
        if chunk.numbers is None:
            return [
                None if value == "" else Cell(value, ("words",)) if pattern is None else Cell(value, (), pattern)
                for _, value, pattern in self._words(chunk)
            ]
        pairs = zip(numbers.in_unit(chunk, self._formatter.units).tolist(), self._places.tolist(), strict=True)
        return [None if math.isnan(value) else Cell(value, (), self._formats[places]) for value, places in pairs]

    def xml(self, chunk: Column, letter: str, heights: list[int]) -> list[str]:
        """The cells of the sheet's next rows, whose `heights` are raised to hold them."""
        sheet, first = self._sheet, self._sheet.row + 1
        if chunk.numbers is None:
            cells = self.cells(chunk)
            if self.is_wrapped:
                heights[:] = map(max, heights, map(self.lines, cells))
            return [sheet.cell_xml(letter, row, cell) for row, cell in enumerate(cells, first)]
        styles = {places: sheet.style((), pattern) for places, pattern in self._formats.items()}
        start = sheet.row - HEADER_ROW
        of_cells = [styles[places] for places in self._places[start : start + len(heights)].tolist()]
        return sheet_xml.number_cells(letter, first, of_cells, numbers.in_unit(chunk, self._formatter.units))

    def lines(self, cell: Cell | None) -> int:
        if self.is_wrapped and cell and isinstance(cell.value, str):
            return _lines(printable(cell.value), _WIDEST_COLUMN)
        return 1


def write_table(sheet: Sheet, placed: Placed[Table]) -> None:
    """Nothing stands under the data, where a program would read it as more rows."""
    table, formatter = placed.block, placed.section.formatter
    plain = replace(formatter, typeset=False)
    columns = (*table.columns, *columns_with_note(rows.without_rows(table), plain)[len(table.columns) :])
    contents = [_Content(sheet, column, plain, table.transposed) for column in columns]
    for chunk in rows.chunks(table):
        for content, column in zip(contents, columns_with_note(chunk, plain), strict=True):
            content.make_room_for(column)
    labels = [_label(column, formatter) for column in columns]
    keys = [numbers.header(column, formatter.units) for column in columns]
    if table.transposed:
        names = [min(max(map(len, titles)), _WIDEST_COLUMN) + 3 for titles in (labels, keys)]
        _write_head(sheet, table, formatter, [*names, *[max(10, *(each.width for each in contents))] * table.size])
        _write_lines(sheet, labels, keys, contents, columns_with_note(table, plain))
        return
    needs = (max([len(key), *map(len, label.split())]) for label, key in zip(labels, keys, strict=True))
    least = [max(each.width, min(need, _WIDEST_COLUMN) + 2, 8) for each, need in zip(contents, needs, strict=True)]
    widths = _write_head(sheet, table, formatter, least)
    for look, titles in (("label", labels), ("key", keys)):
        height = max(len(textwrap.wrap(title, int(width) - 1)) for title, width in zip(titles, widths, strict=True))
        header = [Cell(title, (f"{look} {each.side}",)) for title, each in zip(titles, contents, strict=True)]
        sheet.append(header, min(height, _TALLEST_KEY))
    for chunk in track(rows.chunks(table), rows.chunk_count(table), "Writing the workbook"):
        _write_body(sheet, contents, columns_with_note(chunk, plain), chunk.size)


def _write_body(sheet: Sheet, contents: list[_Content], columns: Sequence[Column], size: int) -> None:
    heights, numbered = [1] * size, enumerate(zip(contents, columns, strict=True), 1)
    cells = [content.xml(column, get_column_letter(index), heights) for index, (content, column) in numbered]
    row_numbers = range(sheet.row + 1, sheet.row + 1 + size)
    sheet.append_xml(list(map(sheet_xml.row, row_numbers, zip(*cells, strict=True), heights)))


def _write_head(sheet: Sheet, table: Table, formatter: TextFormatter, least: Sequence[float]) -> list[float]:
    """The print set-up and the first two rows. Gives the widths of the columns, which notes may have increased."""
    caption, summary = formatter(table.caption), formatter(table.provenance.summary)
    remarks = "\n".join([summary, *map(formatter.sentence, table.all_notes)])
    spare = max(_NARROWEST_NOTES - sum(least), 0) / len(least) if table.all_notes else 0
    widths = [width + spare for width in least]
    is_wide = not table.transposed and sum(widths) > _LANDSCAPE_WIDTH
    columns = range(len(widths))
    if is_wide and table.all_notes:
        # On the first of the pages that lie side by side, and clear of column A, which they all repeat.
        columns = range(1, max(2, sum(total <= _FIRST_PAGE_WIDTH + widths[0] for total in accumulate(widths))))
    is_tall = _lines(remarks, sum(widths[index] for index in columns)) > _TALLEST_REPEATED_NOTES
    sheet.prepare(widths, None if table.transposed else "B1" if is_tall else f"B{HEADER_ROW + 1}")
    if is_wide or (is_tall and not table.transposed):
        sheet.print_under(f"{caption} · {summary}")
    if is_wide:
        first = 2 if table.all_notes else HEADER_ROW - 1
        sheet.sheet.print_area = f"A{first}:{get_column_letter(len(widths))}{HEADER_ROW + table.size}"
    sheet.line(caption, "title")
    sheet.line(remarks, "small", columns)
    return widths


def _write_lines(
    sheet: Sheet, labels: list[str], keys: list[str], contents: list[_Content], columns: Sequence[Column]
) -> None:
    """The header is in row 3, since users' programs and formulas find the first quantity in row 4."""
    cases = len(columns[0].values)
    names = ["value"] if cases == 1 else [f"value_{case + 1}" for case in range(cases)]
    left = [Cell(name, ("key left",)) for name in ("quantity", "key")]
    sheet.append([*left, *(Cell(name, ("key right",)) for name in names)])
    for label, key, content, column in zip(labels, keys, contents, columns, strict=True):
        values = [cell and cell._replace(looks=("case",)) for cell in content.cells(column)]
        lines = max(_lines(label, _WIDEST_COLUMN), *map(content.lines, values))
        sheet.append([Cell(label, ("label left",)), Cell(key, ("label left",)), *values], lines)


def _label(column: Column, formatter: TextFormatter) -> str:
    quantity = column.quantity
    parts = (column.heading or "", quantity.label, quantity.part)
    return ", ".join(filter(None, map(formatter, parts))).replace("\n", ", ")
