"""One sheet of a workbook. A table has caption, provenance and notes above, and the CSV's keys as header."""

import math
import re
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import Any

import numpy as np
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties

from outc_gen.basics.notation import WITHOUT_SUBSCRIPTS
from outc_gen.basics.progress import track
from outc_gen.basics.text import TextFormatter
from outc_gen.document import Column, Placed, Table
from outc_gen.export import about, carried, numbers, rows
from outc_gen.export.records import columns_with_note, texts
from outc_gen.styles.page import Settings

HEADER_ROW = 4
_PAPER_CODES = {"A4": 9, "Letter": 1, "Tabloid": 3, "A3": 8, "A5": 11, "B5": 34}
_LINE_HEIGHT = 15
_WIDEST_COLUMN = 48
# In characters, about what fits across a page without much shrinking.
_PORTRAIT_WIDTH, _LANDSCAPE_WIDTH = 125, 215
# Excel takes 255 characters, codes included.
_LONGEST_HEADER = 230
# In lines. Rows that are frozen, or repeated on each page, must leave room for the data.
_TALLEST_TITLE, _TALLEST_KEY, _TALLEST_REPEATED_NOTES = 3, 5, 8
_NARROWEST_NOTES, _FIRST_PAGE_WIDTH = 80, 95


class Sheet:
    """Rows are written in order, and never kept in memory."""

    def __init__(self, book: Any, name: str, settings: Settings, title: str) -> None:
        self.sheet = book.create_sheet(name)
        self.row = 0
        self.warnings: list[str] = []
        self._title, self._paper, self._widths = title, settings.page.paper, [0.0]
        colour = settings.page.colours.heading[1:]
        shade, wrapped = PatternFill("solid", fgColor="EEF2F7"), Alignment(wrap_text=True, vertical="top")
        self._looks: dict[str, dict[str, Any]] = {
            "plain": {},
            "title": {"font": Font(name="Calibri", size=13, bold=True, color=colour), "alignment": wrapped},
            "heading": {"font": Font(name="Calibri", size=11, bold=True, color=colour)},
            "small": {"font": Font(name="Calibri", size=9, color="404040"), "alignment": wrapped},
            "wrapped": {"alignment": wrapped},
            "words": {"alignment": Alignment(wrap_text=True, horizontal="left", indent=1)},
        }
        for side, indent in (("left", 1), ("right", 0)):
            header = {
                "fill": shade,
                "alignment": Alignment(wrap_text=True, horizontal=side, vertical="bottom", indent=indent),
            }
            self._looks[f"label {side}"] = header | {"font": Font(name="Calibri", size=10)}
            self._looks[f"key {side}"] = header | {
                "font": Font(name="Calibri", size=10, bold=True),
                "border": Border(bottom=Side(style="thin")),
            }

    @staticmethod
    def printable(text: str) -> str:
        """Without the control characters that XML cannot hold, and within a cell's limit."""
        return re.sub(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)[:32767].translate(WITHOUT_SUBSCRIPTS)

    def prepare(self, widths: Sequence[float], frozen_at: str | None = None) -> None:
        """Widths and print set-up, which must come before the first row."""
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
        return re.sub(r"(?<!&)((?:&&)*)&$", r"\1", self.printable(text).replace("&", "&&")[:length])

    def text(self, text: str, look: str = "plain") -> Any:
        cell = WriteOnlyCell(self.sheet, self.printable(text) or None)
        # Otherwise text that starts with = would be a formula.
        cell.data_type = "s" if text else "n"
        for name, value in self._looks[look].items():
            setattr(cell, name, value)
        return cell

    def number(self, value: float | None, number_format: str) -> Any:
        cell = WriteOnlyCell(self.sheet, value)
        cell.number_format = number_format
        return cell

    def append(self, row: Sequence[Any], lines: float = 1) -> None:
        self.row += 1
        if lines > 1:
            self.sheet.row_dimensions[self.row].height = min(lines * _LINE_HEIGHT, 400)
        self.sheet.append(row)
        # The row is written, and openpyxl would keep its height for ever.
        self.sheet.row_dimensions.pop(self.row, None)

    def line(self, text: str, look: str, columns: range | None = None) -> None:
        """Text across these columns, or the whole table."""
        columns = columns or range(len(self._widths))
        width = sum(self._widths[index] for index in columns)
        lines = 1.3 * min(_lines(text, width / 1.3), _TALLEST_TITLE) if look == "title" else _lines(text, width)
        self.append([*[None] * columns.start, self.text(text, look)], lines)
        if len(columns) > 1:
            first, last = get_column_letter(columns.start + 1), get_column_letter(columns.stop)
            self.sheet.merged_cells.add(f"{first}{self.row}:{last}{self.row}")


def _lines(text: str, width: float) -> int:
    return sum(max(1, math.ceil(len(line) / width)) for line in text.split("\n"))


class _Content:
    """A column's width and cells. One styled cell is reused for every row, since making styles is the slow part."""

    def __init__(self, sheet: Sheet, column: Column, formatter: TextFormatter, alone: bool) -> None:
        self._sheet, self._formatter, self._reuses = sheet, formatter, not alone
        self._styled: dict[str | None, Any] = {}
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

    def cells(self, chunk: Column, start: int) -> Iterator[Any]:
        """Of the rows from `start` on. Each must be written before the next is taken."""
        if chunk.numbers is None:
            return (self._cell(value, pattern) if value != "" else None for _, value, pattern in self._words(chunk))
        values = numbers.in_unit(chunk, self._formatter.units).tolist()
        pairs = zip(values, self._places[start : start + len(values)].tolist(), strict=True)
        return (None if math.isnan(value) else self._cell(value, self._formats[places]) for value, places in pairs)

    def _cell(self, value: Any, pattern: str | None) -> Any:
        cell = self._styled.get(pattern) if self._reuses else None
        if cell is None:
            cell = self._sheet.text("", "words") if pattern is None else self._sheet.number(None, pattern)
            self._styled[pattern] = cell
        if pattern is None:
            cell.value, cell.data_type = Sheet.printable(value), "s"
        else:
            cell.value = value
        return cell

    def lines(self, cell: Any) -> int:
        return _lines(cell.value, _WIDEST_COLUMN) if self.is_wrapped and cell and cell.data_type == "s" else 1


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
        header = [sheet.text(title, f"{look} {each.side}") for title, each in zip(titles, contents, strict=True)]
        sheet.append(header, min(height, _TALLEST_KEY))
    wordy = [(index, content) for index, content in enumerate(contents) if content.is_wrapped]
    for chunk in track(rows.chunks(table), rows.chunk_count(table), "Writing the workbook"):
        pairs = zip(contents, columns_with_note(chunk, plain), strict=True)
        for row in zip(*[content.cells(column, sheet.row - HEADER_ROW) for content, column in pairs], strict=True):
            sheet.append(row, max((content.lines(row[index]) for index, content in wordy), default=1))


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
    left = [sheet.text(name, "key left") for name in ("quantity", "key")]
    sheet.append([*left, *(sheet.text(name, "key right") for name in names)])
    for label, key, content, column in zip(labels, keys, contents, columns, strict=True):
        values = list(content.cells(column, 0))
        for cell in filter(None, values):
            cell.alignment = Alignment(horizontal="right", vertical="bottom", wrap_text=True)
        lines = max(_lines(label, _WIDEST_COLUMN), *map(content.lines, values))
        sheet.append([sheet.text(label, "label left"), sheet.text(key, "label left"), *values], lines)


def _label(column: Column, formatter: TextFormatter) -> str:
    quantity = column.quantity
    parts = (column.heading or "", quantity.label, quantity.part)
    return ", ".join(filter(None, map(formatter, parts))).replace("\n", ", ")
