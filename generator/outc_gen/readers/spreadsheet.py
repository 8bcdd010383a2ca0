"""The one reader of users' tables: XLSX, or delimited text as people save it.

    sheet = read_spreadsheet(path, key_of, example="t_evap")
    column = sheet.keyed["t_evap"]
    values, faults = sheet.amounts(column, TEMPERATURE, units)

`key_of(name)` gives the key that a header stands for, or None; the name comes as typed, without its unit. The header is
the row in which most names are known, so a title may stand above it, and the units may have a row below it.
"""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, islice
from pathlib import Path

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.errors import RequestError
from outc_gen.basics.quantities import UNIT_KEYS
from outc_gen.basics.text import AnyText, Text
from outc_gen.basics.units import Kind, Unit, UnitSystem
from outc_gen.readers.cell_grids import MOST_ROWS, Cell, CellGrid, NumberedRow, cell_grids, too_many_rows
from outc_gen.readers.numbers import MINUS_SIGNS, unit_for

KeyOf = Callable[[str], str | None]

_ROWS_ABOVE_A_HEADER = 50
_NAME_AND_UNIT = (r"(.*?)\s*\[(.*)\]", r"(.*?)\s*\((.*)\)", r"(.*?)\s*(?:,|/| in )\s*(.+)", r"(.*)\s+(\S+)")
_SPACES = " \u00a0\u202f\u2009"
_NUMBER = re.compile(
    rf"([-+]?)\s*([0-9.,]*[0-9](?:[{_SPACES}'’][0-9]{{3}}(?![0-9])[0-9.,]*)*[.,]?)([eE][-+]?[0-9]{{1,3}})?\s*(\D.*)?"
)
_EITHER_WAY = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")


@dataclass(frozen=True, eq=False)
class SheetColumn:
    """`title` is the header as typed. `key` is None for a column that the caller does not know."""

    title: str
    name: str
    unit: str
    key: str | None
    letter: str
    cells: tuple[Cell, ...] = ()


@dataclass(frozen=True, eq=False)
class Spreadsheet:
    """Rows are counted from 0 here; `row_numbers` has the numbers that the user sees.

    `faults` holds rows that are wrong as a whole. `doubts` are lines to tell the user.
    """

    path: Path
    columns: tuple[SheetColumn, ...]
    row_numbers: tuple[int, ...]
    faults: dict[int, AnyText]
    doubts: tuple[str, ...]
    separator: str

    @cached_property
    def keyed(self) -> dict[str, SheetColumn]:
        return {column.key: column for column in self.columns if column.key}

    def cell_name(self, column: SheetColumn, row: int) -> str:
        return f"{column.letter}{self.row_numbers[row]}"

    def unit_of(self, column: SheetColumn, kind: Kind, units: UnitSystem) -> Unit:
        """The unit in the column's header, or else the job's."""
        try:
            return unit_for(kind, column.unit, units)
        except RequestError as error:
            raise RequestError(f"{self.path}, column '{column.title}': {error}") from None

    def amounts(self, column: SheetColumn, kind: Kind, units: UnitSystem) -> tuple[Array, dict[int, AnyText]]:
        """SI values, NaN for an empty or bad cell, and the reason for each bad one. A cell may carry its own unit."""
        usual = self.unit_of(column, kind, units)
        values, faults = np.full(len(column.cells), np.nan), dict[int, AnyText]()
        for row, cell in enumerate(column.cells):
            digits, spelling = self.digits(column, row)
            try:
                if cell != "":
                    values[row] = (unit_for(kind, spelling, units) if spelling else usual).to_si(_finite(digits))
            except ValueError:
                place = self.cell_name(column, row)
                faults[row] = Text(
                    "{key} is '{text}' (cell {cell}), which is no value for it",
                    key=column.name,
                    text=str(cell)[:40],
                    cell=place,
                )
        return values, faults

    def digits(self, column: SheetColumn, row: int) -> tuple[str, str]:
        """A cell's number as Python writes it but with the digits as typed ("" if it has none), and what follows it."""
        cell = column.cells[row]
        if not isinstance(cell, str):
            return f"{cell:.15g}", ""
        found = _NUMBER.fullmatch(cell.translate(MINUS_SIGNS).lstrip("'"))
        if not found:
            return "", ""
        body = re.sub(f"[{_SPACES}'’]", "", found[2])
        mark = _decimal_mark(body) if not _EITHER_WAY.fullmatch(found[2]) or found[3] else self._usual_mark(column, row)
        if body != found[2]:
            mark = "," if "," in body else "."
        whole, point, fraction = body.rpartition(mark) if mark and mark in body else (body, "", "")
        if re.search("[.,]", whole) and not re.fullmatch(r"[1-9][0-9]{0,2}(?:[.,][0-9]{3})+", whole):
            return "", ""
        return found[1] + re.sub("[.,]", "", whole) + (point and ".") + fraction + (found[3] or ""), found[4] or ""

    @cached_property
    def _marks_seen(self) -> set[str]:
        cells = {cell for column in self.keyed.values() for cell in column.cells if isinstance(cell, str)}
        bodies = (found[2] for cell in cells if (found := _NUMBER.fullmatch(cell.translate(MINUS_SIGNS))))
        return {_decimal_mark(body) for body in bodies if not _EITHER_WAY.fullmatch(body)} - {""}

    def _usual_mark(self, column: SheetColumn, row: int) -> str:
        """For a number such as 1,250: the decimal mark that the file's other numbers, or its separator, show."""
        cell = str(column.cells[row])
        if len(self._marks_seen) == 1:
            return next(iter(self._marks_seen))
        if not self._marks_seen and (implied := {",": ".", ";": ","}.get(self.separator)) and implied in cell:
            return implied
        raise RequestError(
            f"{self.path}, cell {self.cell_name(column, row)}: '{cell}' could have a decimal mark or a thousands "
            f"separator. Write {re.sub('[.,]', '', cell)}, or add a digit: {cell}0."
        )


def _decimal_mark(body: str) -> str:
    """The last of two different marks; one that repeats parts thousands."""
    marks = re.findall("[.,]", body)
    return marks[-1] if marks and marks.count(marks[-1]) == 1 else ""


def _finite(digits: str) -> float:
    if not math.isfinite(number := float(digits)) or abs(number) > 1e15:
        raise ValueError(digits)
    return number


def read_spreadsheet(path: Path, key_of: KeyOf, example: str) -> Spreadsheet:
    """`example` names a header or two, for the message about a file that has none."""
    candidates = [found for grid in cell_grids(path) if (found := _with_header(grid, key_of))]
    if not candidates:
        raise RequestError(f"{path} has no header row that names a known column, such as {example}.")
    grid, columns, rows = max(candidates, key=lambda candidate: _known(candidate[1]))
    body = list(islice(rows, MOST_ROWS + 1))
    if len(body) > MOST_ROWS:
        raise too_many_rows(path)
    columns, body = _with_units_row(columns, body)
    if not body:
        raise RequestError(f"{path} has a header but no rows under it.")
    _check_no_key_twice(path, columns)
    width = max(index + 1 for index, column in enumerate(columns) if column.title)
    too_long = Text("it has more cells than the header; a decimal comma needs quotes or semicolons")
    faults: dict[int, AnyText] = {
        index: too_long for index, (_, cells) in enumerate(body) if grid.separator == "," and any(cells[width:])
    }
    filled = (
        replace(column, cells=tuple(cells[index] if index < len(cells) else "" for _, cells in body))
        for index, column in enumerate(columns[:width])
    )
    kept = tuple(column for column in filled if column.title or any(cell != "" for cell in column.cells))
    doubts = tuple(_doubts(path, grid, [other.sheet for other, _, _ in candidates if other is not grid]))
    return Spreadsheet(path, kept, tuple(number for number, _ in body), faults, doubts, grid.separator)


def _doubts(path: Path, grid: CellGrid, other_sheets: list[str]) -> Iterator[str]:
    if grid.code_page:
        yield f"{path} was read as {grid.code_page}. If its letters come out wrong, save it as CSV UTF-8."
    if any(other_sheets):
        yield f"{path}: only the sheet '{grid.sheet}' was read, not '{other_sheets[0]}'."


def _known(columns: list[SheetColumn]) -> int:
    return len({column.key for column in columns} - {None})


def _with_header(grid: CellGrid, key_of: KeyOf) -> tuple[CellGrid, list[SheetColumn], Iterator[NumberedRow]] | None:
    top = list(islice(grid.rows, _ROWS_ABOVE_A_HEADER))
    readings = [[_column(str(cell), index, key_of) for index, cell in enumerate(cells)] for _, cells in top]
    scores = [(_known(columns), sum(bool(each.key and each.unit) for each in columns)) for columns in readings]
    if not any(known for known, _ in scores):
        return None
    best = scores.index(max(scores))
    header = top[best][1]
    return grid, readings[best], (row for row in chain(top[best + 1 :], grid.rows) if row[1] != header)


def _column(title: str, index: int, key_of: KeyOf) -> SheetColumn:
    title = " ".join(title.split())
    letter = (chr(64 + index // 26) if index >= 26 else "") + chr(65 + index % 26)
    splits = (re.fullmatch(pattern, title[:200]) for pattern in _NAME_AND_UNIT)
    # Without brackets, what follows a name must be a unit: "t_evap design" is some other column.
    pairs = [
        (found[1], found[2].strip()) for rank, found in enumerate(splits) if found and (rank == 0 or _is_unit(found[2]))
    ]
    for name, unit in [(title, ""), *pairs]:
        if name and (key := key_of(name)):
            return SheetColumn(title, name, unit, key, letter)
    return SheetColumn(title, *(pairs[0] if pairs else (title, "")), None, letter)


def _is_unit(text: str) -> bool:
    return text.strip() in ("-", "–") or any(kind.find(text) for kind in set(UNIT_KEYS.values()))


def _with_units_row(columns: list[SheetColumn], body: list[NumberedRow]) -> tuple[list[SheetColumn], list[NumberedRow]]:
    first = [re.sub(r"^\[(.*)\]$|^\((.*)\)$", r"\1\2", str(cell)) for cell in (body[0][1] if body else [])]
    under_keys = [text for column, text in zip(columns, first, strict=False) if column.key and text]
    if not under_keys or not all(map(_is_unit, under_keys)) or set(under_keys) <= {"-", "–"}:
        return columns, body
    return [
        replace(column, unit=column.unit or text)
        for column, text in zip(columns, chain(first, [""] * len(columns)), strict=False)
    ], body[1:]


def _check_no_key_twice(path: Path, columns: list[SheetColumn]) -> None:
    seen: dict[str, SheetColumn] = {}
    for column in columns:
        if column.key and (first := seen.setdefault(column.key, column)) is not column:
            raise RequestError(
                f"{path}: columns {first.letter} ('{first.title}') and {column.letter} ('{column.title}') both give "
                f"{column.key}. Rename or remove one."
            )
