"""One sheet of a workbook. A table has caption and provenance above, the CSV's keys as header, and notes below."""

import math
import re
import textwrap
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties

from outc_gen.basics.progress import track
from outc_gen.basics.text import TextFormatter
from outc_gen.document import Column, Placed, Table
from outc_gen.export import about, numbers
from outc_gen.export.records import cells, columns_with_note
from outc_gen.styles.page import Settings

HEADER_ROW = 4
_PAPER_CODES = {"A4": 9, "Letter": 1}
_LINE_HEIGHT = 15
_WIDEST_COLUMN = 48
# In characters, about what fits across a page without much shrinking.
_PORTRAIT_WIDTH, _LANDSCAPE_WIDTH = 125, 215
# Excel takes 255 characters, codes included.
_LONGEST_HEADER = 230


class Sheet:
    """Rows are written in order, and never kept in memory."""

    def __init__(self, book: Any, name: str, settings: Settings, title: str) -> None:
        self.sheet = book.create_sheet(name)
        self.row = 0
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
        return re.sub(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)[:32767]

    def prepare(self, widths: Sequence[float], frozen_at: str | None = None) -> None:
        """Widths and print set-up, which must come before the first row."""
        sheet, self._widths = self.sheet, list(widths)
        for index, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(index)].width = width
        if frozen_at:
            sheet.freeze_panes = frozen_at
            sheet.print_title_rows = f"1:{HEADER_ROW}"
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.fitToHeight, sheet.page_setup.paperSize = 0, _PAPER_CODES[self._paper]
        sheet.page_setup.orientation = "portrait" if sum(widths) <= _PORTRAIT_WIDTH else "landscape"
        sheet.page_setup.fitToWidth = math.ceil(sum(widths) / _LANDSCAPE_WIDTH)
        sheet.page_margins.left = sheet.page_margins.right = 0.6
        sheet.page_margins.top = sheet.page_margins.bottom = 0.8
        sheet.oddFooter.left.text = f"{about.PROGRAM} · {self._margin_text(self._title, 80)}"
        sheet.oddFooter.right.text = "&P / &N"

    def print_under(self, heading: str) -> None:
        """Pages side by side would cut the first two rows in pieces, so they get this as their header instead."""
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

    def line(self, text: str, look: str) -> None:
        """Text across the whole table."""
        scale = 1.3 if look == "title" else 1
        lines = math.ceil(len(text) * scale / sum(self._widths))
        self.append([self.text(text, look)], lines * scale if look == "title" or lines > 1 else 1)
        if len(self._widths) > 1:
            self.sheet.merged_cells.add(f"A{self.row}:{get_column_letter(len(self._widths))}{self.row}")


class _Content:
    """A column's cells. One styled cell is reused for every row, since making styles is the slow part."""

    def __init__(self, sheet: Sheet, column: Column, formatter: TextFormatter, alone: bool) -> None:
        self.values = cells(column, formatter)
        self.side = "left" if isinstance(self.values, list) else "right"
        self._sheet, self.is_wrapped = sheet, False
        if isinstance(self.values, list):
            longest = max(map(len, self.values), default=0)
            self.width, self.is_wrapped = min(longest, _WIDEST_COLUMN) + 3, longest > _WIDEST_COLUMN
            return
        self._places = numbers.decimals(column, formatter.units, alone=alone)
        scientific = f"{0:.{numbers.mantissa_decimals(column.quantity)}f}E+00"
        self._cells = {
            places: sheet.number(None, scientific if places == numbers.SCIENTIFIC else f"{0:.{places}f}")
            for places in np.unique(self._places).tolist()
        }
        whole_digits = len(f"{np.nanmax(np.abs(self.values), initial=0):.0f}")
        self.width = max(
            whole_digits + max(self._cells) + 3, len(scientific) + 2 if numbers.SCIENTIFIC in self._cells else 0
        )

    def cell(self, row: int, *, reuse: bool = True) -> Any:
        value = self.values[row]
        if isinstance(value, str):
            return self._sheet.text(value, "words") if value else None
        if math.isnan(value):
            return None
        cell = self._cells[self._places[row]]
        if not reuse:
            return self._sheet.number(float(value), cell.number_format)
        cell.value = float(value)
        return cell


def write_table(sheet: Sheet, placed: Placed[Table]) -> None:
    table, units = placed.block, placed.section.units
    formatter = placed.section.formatter
    columns = columns_with_note(table, plain := replace(formatter, typeset=False))
    contents = [_Content(sheet, column, plain, table.transposed) for column in columns]
    labels = [_label(column, formatter) for column in columns]
    keys = [numbers.header(column, units) for column in columns]
    if table.transposed:
        widths = [
            max(map(len, labels)) + 3,
            max(map(len, keys)) + 3,
            *[max(each.width for each in contents)] * table.size,
        ]
    else:
        needs = (max(len(key), *map(len, label.split())) for label, key in zip(labels, keys, strict=True))
        widths = [max(content.width, need + 1, 8) for content, need in zip(contents, needs, strict=True)]
    sheet.prepare(widths, None if table.transposed else f"B{HEADER_ROW + 1}")
    if is_wide := not table.transposed and sum(widths) > _LANDSCAPE_WIDTH:
        sheet.print_under(f"{formatter(table.caption)} · {formatter(table.provenance.summary)}")
    sheet.line(formatter(table.caption), "title")
    sheet.line(formatter(table.provenance.summary), "small")
    if table.transposed:
        _write_lines(sheet, labels, keys, contents, table.size)
    else:
        for look, titles in (("label", labels), ("key", keys)):
            height = max(len(textwrap.wrap(title, int(width) - 1)) for title, width in zip(titles, widths, strict=True))
            sheet.append(
                [sheet.text(title, f"{look} {each.side}") for title, each in zip(titles, contents, strict=True)], height
            )
        wordy = [each.values for each in contents if isinstance(each.values, list) and each.is_wrapped]
        for row in track(range(table.size), table.size, "Writing the workbook"):
            lines = max((math.ceil(len(each[row]) / _WIDEST_COLUMN) for each in wordy), default=1)
            sheet.append([content.cell(row) for content in contents], lines)
    if notes := table.all_notes:
        sheet.append([])
    for note in notes:
        sheet.line(formatter.sentence(note), "small")
    if is_wide:
        sheet.sheet.print_area = f"A{HEADER_ROW - 1}:{get_column_letter(len(widths))}{sheet.row}"


def _write_lines(sheet: Sheet, labels: list[str], keys: list[str], contents: list[_Content], cases: int) -> None:
    sheet.append([])
    for label, key, content in zip(labels, keys, contents, strict=True):
        values = [content.cell(case, reuse=False) for case in range(cases)]
        longest = max(map(len, content.values)) if isinstance(content.values, list) else 1
        for cell in filter(None, values):
            cell.alignment = Alignment(horizontal="right", vertical="top", wrap_text=True)
        sheet.append(
            [sheet.text(label, "label left"), sheet.text(key, "label left"), *values],
            math.ceil(longest / _WIDEST_COLUMN),
        )


def _label(column: Column, formatter: TextFormatter) -> str:
    quantity = column.quantity
    parts = (column.heading or "", quantity.label, quantity.part)
    return ", ".join(filter(None, map(formatter, parts))).replace("\n", ", ")
