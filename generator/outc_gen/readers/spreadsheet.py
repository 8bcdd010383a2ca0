"""The one reader of users' tables: a workbook, or delimited text as people save it.

    sheet = read_spreadsheet(path, vocabulary)
    values, faults = sheet.amounts(sheet.keyed["t_evap"], units)

Each cell that holds anything is a title, a header, an input, a carried value, or in a row that is named as left out.
"""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.errors import RequestError, either, suggestion
from outc_gen.basics.text import AnyText, Text
from outc_gen.basics.units import PLAIN, Kind, Unit, UnitSystem
from outc_gen.readers import cell_values
from outc_gen.readers.blocks import ROWS_ABOVE_A_HEADER, Blocks, Role, first_header
from outc_gen.readers.cell_grids import (
    LARGEST_BYTES,
    MOST_COLUMNS,
    Cell,
    CellGrid,
    NumberedRow,
    cell_text,
    check_size,
    is_value,
)
from outc_gen.readers.columns import SheetColumn, columns_of, settled, with_letters_named
from outc_gen.readers.delimited_text import SPACES, text_grids
from outc_gen.readers.headers import Header, texts_of
from outc_gen.readers.headings import Vocabulary, fits
from outc_gen.readers.numbers import unit_for
from outc_gen.readers.row_shapes import misshapen_rows, short_rows
from outc_gen.readers.text_files import read_bytes
from outc_gen.readers.workbooks import is_workbook, sheet_grids

# Each reason becomes a footnote, so past this many in a column the cells are no longer named.
_MOST_CELLS_NAMED = 50
_UNIT_COLUMN = re.compile(r"(?i)(?:.*[ _.])?(?:units?|uom|jednostka|einheit)")


@dataclass(frozen=True, eq=False)
class Spreadsheet:
    """Rows are counted from 0 here; `row_numbers` has the numbers that the user sees.

    `faults` holds rows that are wrong as a whole. `contested` has the titles of columns that could each give a key, and
    so are carried. `other_sheets` says of each whether it would fit too.
    """

    path: Path
    grid: CellGrid
    kinds: Mapping[str, Kind | None]
    columns: tuple[SheetColumn, ...]
    row_numbers: tuple[int, ...]
    faults: dict[int, AnyText]
    short_rows: tuple[int, ...]
    contested: dict[str, list[str]]
    left_out: dict[Role, list[NumberedRow]]
    other_sheets: dict[str, bool]

    @cached_property
    def keyed(self) -> dict[str, SheetColumn]:
        return {column.key: column for column in self.columns if column.key}

    def cell_name(self, column: SheetColumn, row: int) -> str:
        return f"{column.part_at(row).letter}{self.row_numbers[row]}"

    def unit_of(self, column: SheetColumn, units: UnitSystem, row: int = 0) -> Unit:
        """The unit in the header over this row, or else the job's."""
        heading = column.part_at(row).heading
        try:
            return unit_for(self.kinds[column.key or ""] or PLAIN, heading.unit, units)
        except RequestError as error:
            advice = f"--map '{column.key}={heading.name} [UNIT]' can name it"
            raise RequestError(f"{self.path}, column '{heading.title}': {error} Mend the header; {advice}.") from None

    def units_beside(self, column: SheetColumn) -> list[Cell] | None:
        """For a column whose header has no unit: the next one that is headed "Unit", if it holds units of its kind."""
        kind, later = self.kinds[column.key or ""], self.columns[self.columns.index(column) + 1 :]
        found = next((each for each in later if _UNIT_COLUMN.fullmatch(each.heading.title)), None)
        if not found or not kind or kind is PLAIN or any(part.heading.unit for part in column.parts):
            return None
        spellings = set(map(cell_text, found.cells)) - {""}
        # Lone letters may as well name the plant's units.
        return (
            found.cells
            if any(len(each) > 1 for each in spellings) and all(fits(kind, each) for each in spellings)
            else None
        )

    def amounts(self, column: SheetColumn, units: UnitSystem) -> tuple[Array, dict[int, AnyText]]:
        """SI values, NaN for an empty or bad cell, and the reason for each bad one. A cell may carry its own unit."""
        kind = self.kinds[column.key or ""] or PLAIN
        values, faults = np.full(len(column.cells), np.nan), dict[int, AnyText]()
        beside = self.units_beside(column)
        for part in column.parts:
            usual = self.unit_of(column, units, part.rows.start)
            for row in (row for row in part.rows if column.cells[row] != ""):
                digits, spelling = self.digits(column, row)
                spelling = spelling or (cell_text(beside[row]) if beside else "")
                try:
                    unit = unit_for(kind, spelling, units, under=usual) if spelling else usual
                    values[row] = unit.to_si(_finite(digits))
                except ValueError:
                    faults[row] = self._bad_cell(column, row, is_named=len(faults) < _MOST_CELLS_NAMED)
        return values, faults

    def _bad_cell(self, column: SheetColumn, row: int, *, is_named: bool) -> AnyText:
        name, text, cell = column.heading.name, cell_text(column.cells[row])[:40], self.cell_name(column, row)
        if not is_named:
            return Text("the cell of {key} holds no value for it", key=name)
        return Text("{key} is '{text}' (cell {cell}), which is no value for it", key=name, text=text, cell=cell)

    def digits(self, column: SheetColumn, row: int) -> tuple[str, str]:
        """See `cell_values.digits_of`."""
        try:
            return cell_values.digits_of(column.cells[row], self._usual_mark)
        except cell_values.Ambiguous:
            cell = str(column.cells[row])
            raise RequestError(
                f"{self.path}, cell {self.cell_name(column, row)}: '{cell}' could have a decimal mark or a thousands "
                f"separator. Write {re.sub('[.,]', '', cell)}, or add a digit: {cell}0."
            ) from None

    def typed(self, column: SheetColumn) -> tuple[list[str], list[Any]]:
        """See `cell_values.typed_cells`."""
        return cell_values.typed_cells(column.cells, self._usual_mark, from_text=bool(self.grid.separator))

    @cached_property
    def _marks_seen(self) -> set[str]:
        return cell_values.marks_in(cell for column in self.keyed.values() for cell in column.cells)

    def _usual_mark(self, cell: str) -> str:
        """For a number such as 1,250: the decimal mark that the file's other numbers, or its separator, show."""
        if len(self._marks_seen) == 1:
            return next(iter(self._marks_seen))
        implied = {",": ".", ";": ",", SPACES: "."}.get(self.grid.separator)
        if self._marks_seen or not implied or implied not in cell:
            raise cell_values.Ambiguous
        return implied


def _finite(digits: str) -> float:
    if not math.isfinite(number := float(digits)) or abs(number) > 1e15:
        raise ValueError(digits)
    return number


def read_spreadsheet(path: Path, vocabulary: Vocabulary, sheet: str | None = None) -> Spreadsheet:
    """Of a workbook, the `sheet` of that name or number; without one, the visible sheet with the most known names."""
    grid, rows, header, named, other_sheets = _chosen(path, vocabulary, sheet)
    rows += grid.rows
    for _, cells in rows:
        while cells[-1] == "" and len(cells) > MOST_COLUMNS:
            cells.pop()
    check_size(path, len(rows), max(len(cells) for _, cells in rows))
    found = Blocks(rows, header, named)
    blocks = [block for block in found.blocks if block.rows]
    if not blocks:
        raise RequestError(f"{path} has a header but no rows under it.")
    contested: dict[str, list[str]] = {}
    blocks = [settled(path, block, vocabulary, contested) for block in blocks]
    faults: dict[int, AnyText] = {}
    short, start = list[int](), 0
    for block in blocks:
        is_last = block.rows[-1] is rows[-1]
        faults |= {start + index: reason for index, reason in misshapen_rows(path, grid, block, is_last)}
        short += (start + index for index in short_rows(grid, block) if start + index not in faults)
        start += len(block.rows)
    numbers = tuple(number for block in blocks for number, _ in block.rows)
    columns = columns_of(blocks)
    for key, header_text in vocabulary.mapped.items():
        if header_text and not any(column.key == key for column in columns):
            raise not_found(path, vocabulary, [column.heading.title for column in columns], key)
    left_out = {role: each for role, each in found.left_out.items() if each}
    return Spreadsheet(
        path, grid, vocabulary.kinds, columns, numbers, faults, tuple(short), contested, left_out, other_sheets
    )


def not_found(path: Path, vocabulary: Vocabulary, titles: list[str], key: str) -> RequestError:
    header = vocabulary.mapped[key]
    named = [title for title in titles if title][:30]
    return RequestError(f"--map {key}={header}: {path} has no such column. {suggestion(header, named or ['a header'])}")


def grids_of(path: Path, sheet: str | None) -> Iterator[CellGrid]:
    content = read_bytes(path, LARGEST_BYTES)
    if is_workbook(content):
        return sheet_grids(path, content)
    if sheet is not None:
        raise RequestError(f"--sheet: {path} is text, which has no sheets. Leave it out.")
    return text_grids(path, content)


def _chosen(
    path: Path, vocabulary: Vocabulary, sheet: str | None
) -> tuple[CellGrid, list[NumberedRow], Header, Vocabulary, dict[str, bool]]:
    """A grid, its first rows, their header and the names that found it; and whether each other sheet has one too."""
    grids = list(grids_of(path, sheet))
    others = {grid.sheet: False for grid in grids if grid.sheet}
    best, refusals, widest = None, [], list[str]()
    for grid in sheets_named(path, grids, sheet) if sheet else [each for each in grids if not each.is_hidden]:
        if grid.separator == SPACES and best and len(best[2].headings) > 1:
            break
        try:
            top = list(islice(grid.rows, ROWS_ABOVE_A_HEADER))
        except RequestError as error:
            refusals.append(error)
            continue
        names = [texts_of(row) for row in top if grid.separator != SPACES and not any(map(is_value, row[1]))]
        widest = max([widest, *names], key=len)
        if header := first_header(top, named := with_letters_named(top, vocabulary)):
            others |= {grid.sheet: True} if grid.sheet and not sheet else {}
            best = (grid, top, header, named) if best is None or header.known > best[2].known else best
    if best is None or (refusals and not grids[0].sheet):
        raise refusals[0] if refusals else no_header(path, vocabulary, widest)
    return *best, {name: has_one for name, has_one in others.items() if name != best[0].sheet}


def sheets_named(path: Path, grids: list[CellGrid], sheet: str) -> list[CellGrid]:
    by_name = [grid for grid in grids if grid.sheet.strip().lower() == sheet.strip().lower()]
    if found := by_name or [grid for number, grid in enumerate(grids, 1) if str(number) == sheet]:
        return found
    names = either([f"'{grid.sheet}'" for grid in grids] or ["a workbook that holds something"])
    raise RequestError(f"--sheet: {path} has no sheet '{sheet}' with anything on it. Use {names}.")


def no_header(path: Path, vocabulary: Vocabulary, names: list[str]) -> RequestError:
    for key in (key for key, header in vocabulary.mapped.items() if header):
        return not_found(path, vocabulary, names, key)
    advice = f" Say which is which, as in --map '{next(iter(vocabulary.kinds))}=HEADER'." if len(names) > 1 else ""
    return RequestError(f"{path} has no header row that names a known column, such as {vocabulary.example}.{advice}")
