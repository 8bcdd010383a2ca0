"""What python-calamine does not tell of a sheet.

It gives an error value and a formula that was never calculated as empty, and 55 % as 0.55. It knows no hidden rows or
columns, nor the merged cells of an .ods file. And it keeps the whole rectangle that the cells span in memory.
"""

import io
import re
import zipfile
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from itertools import product
from typing import IO, TypeAlias
from xml.etree import ElementTree
from xml.parsers import expat

from outc_gen.readers.cell_grids import MOST_COLUMNS, MOST_ROWS

# Row and column, from 0.
Place: TypeAlias = tuple[int, int]
NOT_CALCULATED = "=(a formula that was never calculated)"
AN_ERROR = "#(an error value)"


@dataclass
class SheetDetails:
    """`rows` and `columns` count up to the last cell that holds something."""

    rows: int = 0
    columns: int = 0
    faulty: dict[Place, str] = field(default_factory=dict)
    percentages: set[Place] = field(default_factory=set)
    merged: list[tuple[Place, Place]] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)

    def reach(self, row: int, column: int) -> None:
        self.rows, self.columns = max(self.rows, row + 1), max(self.columns, column + 1)


def _is_percentage(number_format: str) -> bool:
    return "%" in re.sub(r'".*?"|\\.', "", number_format)


def _parse(file: IO[bytes], start: Callable[[str, dict[str, str]], None], text: Callable[[str], None] | None) -> None:
    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.CharacterDataHandler = start, text
    parser.ParseFile(file)


def of_xlsx(archive: zipfile.ZipFile) -> dict[str, SheetDetails]:
    names = {name.lower().replace("\\", "/"): name for name in archive.namelist()}

    def elements(part: str, path: str) -> list[ElementTree.Element]:
        return ElementTree.fromstring(archive.read(names[part])).findall(path) if part in names else []

    formats = {each.get("numFmtId"): each.get("formatCode", "") for each in elements("xl/styles.xml", "*/{*}numFmt")}
    styles = (each.get("numFmtId") for each in elements("xl/styles.xml", "{*}cellXfs/{*}xf"))
    # 9 and 10 are Excel's own percentages.
    percent = {str(at) for at, key in enumerate(styles) if key in ("9", "10") or _is_percentage(formats.get(key, ""))}
    parts = {each.get("Id"): each.attrib["Target"].lower() for each in elements("xl/_rels/workbook.xml.rels", "*")}
    found = {}
    for sheet in elements("xl/workbook.xml", "{*}sheets/{*}sheet"):
        part = parts.get(next(value for key, value in sheet.items() if key.endswith("}id")), "")
        if name := names.get("xl/" + part.lstrip("/").removeprefix("xl/")):
            with archive.open(name) as file:
                scan = _XlsxScan(percent)
                _parse(file, scan.start, scan.text)
            found[sheet.attrib["name"]] = scan.details
    return found


@cache
def _column_index(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1


class _XlsxScan:
    def __init__(self, percent_styles: set[str]) -> None:
        self.details, self._percent_styles = SheetDetails(), percent_styles
        self._row, self._column, self._tag, self._cell = -1, -1, "", dict[str, str]()

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self._tag = tag = name.rpartition(":")[2]
        if tag == "c":
            letters, self._cell = attributes.get("r", "").rstrip("0123456789"), attributes
            self._column = _column_index(letters) if letters else self._column + 1
        elif name == "f" or (tag == "f" and not name.startswith("xm:")):
            self.details.reach(self._row, self._column)
            if self._cell.get("t") != "str":
                self.details.faulty[self._row, self._column] = NOT_CALCULATED
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1
            if attributes.get("hidden") in ("1", "true"):
                self.details.hidden_rows.add(self._row)
        elif tag == "col" and attributes.get("hidden") in ("1", "true"):
            self.details.hidden_columns.update(
                range(int(attributes["min"]) - 1, min(int(attributes["max"]), MOST_COLUMNS))
            )

    def text(self, text: str) -> None:
        if self._tag not in ("v", "t") or text.isspace():
            return
        place, details = (self._row, self._column), self.details
        details.reach(*place)
        details.faulty.pop(place, None)
        if self._cell.get("t") == "e":
            details.faulty[place] = text
        elif self._cell.get("s") in self._percent_styles:
            details.percentages.add(place)


def of_ods(archive: zipfile.ZipFile) -> dict[str, SheetDetails]:
    with archive.open("content.xml") as file:
        _parse(file, (scan := _OdsScan()).start, None)
    return scan.sheets


class _OdsScan:
    """Rows and columns that are alike are stored once, with a count."""

    def __init__(self) -> None:
        self.sheets: dict[str, SheetDetails] = {}
        self._details, self._rows, self._columns = SheetDetails(), range(0), range(0)

    def start(self, name: str, attributes: dict[str, str]) -> None:
        is_hidden = attributes.get("table:visibility", "visible") != "visible"
        if name == "table:table":
            self._details = self.sheets[attributes["table:name"]] = SheetDetails()
            self._rows = self._columns = range(0)
        elif name == "table:table-row":
            self._rows, self._columns = _after(self._rows, attributes.get("table:number-rows-repeated")), range(0)
            self._details.hidden_rows.update(self._rows[:MOST_ROWS] if is_hidden else ())
        elif name in ("table:table-column", "table:table-cell", "table:covered-table-cell"):
            self._columns = _after(self._columns, attributes.get("table:number-columns-repeated"))
            self._details.hidden_columns.update(self._columns[:MOST_COLUMNS] if is_hidden else ())
            if "office:value-type" in attributes or "table:formula" in attributes:
                self._add_cell(attributes)

    def _add_cell(self, attributes: dict[str, str]) -> None:
        details, row, column = self._details, self._rows.start, self._columns.start
        details.reach(self._rows[-1], self._columns[-1])
        down, across = (int(attributes.get(f"table:number-{each}-spanned", 1)) for each in ("rows", "columns"))
        if down * across > 1:
            details.merged.append(((row, column), (row + down - 1, column + across - 1)))
        places, kind = (
            product(self._rows[:MOST_ROWS], self._columns[:MOST_COLUMNS]),
            attributes.get("office:value-type"),
        )
        if kind is None or attributes.get("calcext:value-type") == "error":
            details.faulty |= dict.fromkeys(places, AN_ERROR if kind else NOT_CALCULATED)
        elif kind == "percentage":
            details.percentages.update(places)


def _after(earlier: range, count: str | None) -> range:
    return range(earlier.stop, earlier.stop + int(count or 1))


def of_xls(content: bytes) -> dict[str, SheetDetails]:
    import xlrd

    book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    formats = {key: each.format_str or "" for key, each in book.format_map.items()}
    percent = {index for index, style in enumerate(book.xf_list) if _is_percentage(formats.get(style.format_key, ""))}
    found = {}
    for sheet in book.sheets():
        details = found[sheet.name] = SheetDetails()
        details.hidden_rows = {row for row, look in sheet.rowinfo_map.items() if look.hidden}
        details.hidden_columns = {column for column, look in sheet.colinfo_map.items() if look.hidden}
        for row, cells in enumerate(sheet.get_rows()):
            for column, cell in ((column, cell) for column, cell in enumerate(cells) if cell.value != ""):
                details.reach(row, column)
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    details.faulty[row, column] = xlrd.error_text_from_code.get(cell.value, AN_ERROR)
                elif cell.xf_index in percent:
                    details.percentages.add((row, column))
    return found
