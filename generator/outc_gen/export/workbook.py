"""XLSX: a sheet for each table, and one that says where the numbers came from."""

import math
import re
import zipfile
from collections.abc import Iterable
from datetime import datetime
from itertools import groupby
from typing import Any, BinaryIO

from openpyxl import Workbook
from openpyxl.writer.excel import ExcelWriter

from outc_gen.document import Document
from outc_gen.export import about
from outc_gen.export.calculator_sheet import write_calculator
from outc_gen.export.figure_sheet import write_figures
from outc_gen.export.style import Settings
from outc_gen.export.worksheet import Sheet, write_table
from outc_gen.text import Text

# No clock time goes into the file, so that the same request gives the same bytes.
_EPOCH = datetime(2000, 1, 1)
_LONGEST_SHEET_NAME = 31


def write(document: Document, settings: Settings, file: BinaryIO) -> None:
    book = Workbook(write_only=True)
    wording = document.wording
    title, about_name = wording(document.title), wording(Text("About"))
    contents = []
    for section in document.sections:
        if section.calculator:
            name = _sheet_name(wording(Text("calculator")), [about_name, *book.sheetnames])
            write_calculator(Sheet(book, name, settings, title), section.calculator, section.wording)
            contents.append((name, section.wording(section.calculator.caption)))
    for numbered in document.tables():
        name = _sheet_name(numbered.block.name, [about_name, *book.sheetnames])
        write_table(Sheet(book, name, settings, title), numbered)
        contents.append((name, numbered.section.wording(numbered.block.caption)))
    for section, figures in groupby(document.figures(), lambda placed: placed.section):
        name = _sheet_name(wording(Text("figures")), [about_name, *book.sheetnames])
        write_figures(Sheet(book, name, settings, title), list(figures), settings)
        contents.append((name, section.wording(section.title)))
    _write_about(
        Sheet(book, about_name, settings, title),
        title,
        [*about.remarks(document), *about.sources(document), (wording(Text("Sheets")), contents)],
    )
    properties = book.properties
    properties.title, properties.creator = Sheet.printable(title), about.PROGRAM
    properties.created = properties.modified = _EPOCH
    with _TimelessZip(file, "w", zipfile.ZIP_DEFLATED) as archive:
        ExcelWriter(book, archive).write_data()


def _sheet_name(wanted: str, taken: Iterable[str]) -> str:
    used = {name.lower() for name in taken}
    name = base = re.sub(r"[\[\]:*?/\\']", "_", wanted)[:_LONGEST_SHEET_NAME]
    copy = 1
    while name.lower() in used:
        copy += 1
        name = f"{base[: _LONGEST_SHEET_NAME - len(str(copy)) - 1]}-{copy}"
    return name


def _write_about(sheet: Sheet, title: str, parts: list[tuple[str, list[tuple[str, str]]]]) -> None:
    widths = (28, 90)
    sheet.prepare(widths)
    sheet.line(title, "title")
    for heading, lines in parts:
        sheet.append([])
        sheet.line(heading, "heading")
        for line in lines:
            height = max(math.ceil(len(text) * 1.1 / width) for text, width in zip(line, widths, strict=True))
            sheet.append([sheet.text(text, "wrapped") for text in line], lines=height)


class _TimelessZip(zipfile.ZipFile):
    def open(self, name: Any, mode: Any = "r", *args: Any, **options: Any) -> Any:
        if mode == "w":
            name.date_time, name.create_system, name.external_attr = _EPOCH.timetuple()[:6], 0, 0
        return super().open(name, mode, *args, **options)
