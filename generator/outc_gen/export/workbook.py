"""XLSX: a sheet for each table, and one that says where the numbers came from."""

import math
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from datetime import datetime
from functools import partial
from typing import Any, BinaryIO

from openpyxl import Workbook
from openpyxl.writer.excel import ExcelWriter

from outc_gen.basics.text import Text
from outc_gen.document import Document
from outc_gen.export import about
from outc_gen.export.calculator_sheet import write_calculator
from outc_gen.export.figure_sheet import write_figures
from outc_gen.export.marked_sheet import write_marked
from outc_gen.export.worksheet import Sheet, write_table
from outc_gen.styles.page import Settings

# No clock time goes into the file, so that the same request gives the same bytes.
_EPOCH = datetime(2000, 1, 1)
_LONGEST_SHEET_NAME = 31


def write(document: Document, settings: Settings, file: BinaryIO) -> list[str]:
    book, document = Workbook(write_only=True), _with_plain_spaces(document)
    formatter = document.formatter
    title, about_name = formatter(document.title), formatter(Text("About"))
    contents, warnings = [], []
    sheets, copies = list(_sheets(document, settings)), list(_marked_copies(document))
    # The copies come last, since users' programs and --sheet may know the others by their numbers.
    for index, (wanted, caption, fill) in enumerate([*sheets, *copies]):
        name = _sheet_name(wanted, [about_name, *book.sheetnames])
        sheet = Sheet(book, name, settings, title)
        if index == len(sheets):
            book.active, sheet.sheet.sheet_view.tabSelected = index, True
        fill(sheet)
        warnings += sheet.warnings
        contents.append((name, caption))
    _write_about(
        Sheet(book, about_name, settings, title),
        title,
        [*about.remarks(document), *about.sources(document), (formatter(Text("Sheets")), contents)],
    )
    properties = book.properties
    properties.title, properties.creator = Sheet.printable(title), about.PROGRAM
    properties.created = properties.modified = _EPOCH
    with _TimelessZip(file, "w", zipfile.ZIP_DEFLATED) as archive:
        ExcelWriter(book, archive).write_data()
    return list(dict.fromkeys(warnings))


def _with_plain_spaces(document: Document) -> Document:
    """A search or a formula would not find words that are tied for print."""
    sections = (replace(each, language=replace(each.language, tied_words="")) for each in document.sections)
    return replace(document, sections=tuple(sections))


def _sheets(document: Document, settings: Settings) -> Iterator[tuple[str, str, Callable[[Sheet], None]]]:
    """Name, caption and writer of each, section by section. A chart comes before the points of its lines."""
    all_tables, all_figures = document.tables(), document.figures()
    for section in document.sections:
        formatter = section.formatter
        if calculator := section.calculator:
            fill = partial(write_calculator, calculator=calculator, formatter=formatter)
            yield formatter(Text("calculator")), formatter(calculator.caption), fill
        tables = [
            (each.block.name, formatter(each.block.caption), partial(write_table, placed=each))
            for each in all_tables
            if each.section is section
        ]
        has_printed_tables = any(table.printed for table in section.tables)
        yield from tables if has_printed_tables else ()
        if figures := [each for each in all_figures if each.section is section]:
            fill = partial(write_figures, figures=figures, settings=settings)
            yield formatter(Text("figures")), formatter(section.title), fill
        yield from () if has_printed_tables else tables


def _marked_copies(document: Document) -> Iterator[tuple[str, str, Callable[[Sheet], None]]]:
    for section in document.sections:
        if marked := section.marked:
            formatter = section.formatter
            fill = partial(write_marked, marked=marked, formatter=formatter)
            yield formatter(Text("Your table")), formatter(marked.caption), fill


def _sheet_name(wanted: str, taken: Iterable[str]) -> str:
    used = {name.lower() for name in taken}
    name = base = re.sub(r"[\[\]:*?/\\']", "_", Sheet.printable(wanted))[:_LONGEST_SHEET_NAME]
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
