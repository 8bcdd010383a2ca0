"""XLSX: a sheet for each table, and one that says where the numbers came from."""

import math
import re
import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, BinaryIO

from openpyxl import Workbook

from outc_gen.basics.text import Text
from outc_gen.document import Document
from outc_gen.export import about, workbook_archive
from outc_gen.export.calculator_sheet import write_calculator
from outc_gen.export.figure_sheet import write_figures
from outc_gen.export.marked_sheet import write_marked
from outc_gen.export.sheet_looks import Styles
from outc_gen.export.sheet_xml import printable
from outc_gen.export.workbook_archive import RowStore
from outc_gen.export.worksheet import Cell, Sheet, write_table
from outc_gen.styles.page import Settings

_LONGEST_SHEET_NAME = 31


def write(document: Document, settings: Settings, file: BinaryIO) -> list[str]:
    with tempfile.TemporaryFile() as scratch:
        book, store = Workbook(write_only=True), RowStore(scratch)
        warnings = _fill(book, store, _with_plain_spaces(document), settings)
        workbook_archive.save(book, store, file)
    return warnings


def _fill(book: Any, store: RowStore, document: Document, settings: Settings) -> list[str]:
    formatter, styles = document.formatter, Styles(settings.page.colours.heading)
    title, about_name = formatter(document.title), formatter(Text("About"))
    contents, warnings = [], []
    sheets, copies = list(_sheets(document, settings)), list(_marked_copies(document))
    # The copies come last, since users' programs and --sheet may know the others by their numbers.
    for index, (wanted, caption, fill) in enumerate([*sheets, *copies]):
        name = _sheet_name(wanted, [about_name, *book.sheetnames])
        sheet = Sheet(book, name, settings, title, styles, store)
        if index == len(sheets):
            book.active, sheet.sheet.sheet_view.tabSelected = index, True
        fill(sheet)
        warnings += sheet.warnings
        contents.append((name, caption))
    _write_about(
        Sheet(book, about_name, settings, title, styles, store),
        title,
        [*about.remarks(document), *about.sources(document), (formatter(Text("Sheets")), contents)],
    )
    book.properties.title, book.properties.creator = printable(title), about.PROGRAM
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
    name = base = re.sub(r"[\[\]:*?/\\']", "_", printable(wanted))[:_LONGEST_SHEET_NAME]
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
            sheet.append([Cell(text, ("wrapped",)) for text in line], lines=height)
