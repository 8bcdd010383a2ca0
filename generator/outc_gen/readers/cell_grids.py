"""A sheet, or delimited text under one separator, as a grid of cells; and the limits of such a grid."""

import datetime
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from outc_gen.basics.errors import RequestError

LARGEST_BYTES = 50_000_000
LARGEST_UNPACKED_BYTES = 300_000_000
MOST_ROWS = 500_000
MOST_COLUMNS = 500
MOST_CELLS = 25_000_000

Cell: TypeAlias = str | float | datetime.date | datetime.time
NumberedRow: TypeAlias = tuple[int, list[Cell]]

_STARTS_AS_A_NUMBER = re.compile(r"\W{0,2}\d")


class Spanned(str):
    """The text of a merged cell, as it stands in the columns after its first."""


@dataclass(frozen=True)
class CellGrid:
    """`rows` has the rows that are not blank, each with its number in the file. It can be read once.

    Hidden rows are given by those numbers, and hidden columns by their index. Text `ends_abruptly` without a line end.
    """

    rows: Iterator[NumberedRow]
    separator: str = ""
    code_page: str = ""
    ends_abruptly: bool = False
    sheet: str = ""
    is_hidden: bool = False
    hidden_rows: Collection[int] = ()
    hidden_columns: Collection[int] = ()


def is_word(cell: Cell) -> bool:
    """Not empty, and neither a number nor a date."""
    return isinstance(cell, str) and cell != "" and not _STARTS_AS_A_NUMBER.match(cell)


def is_value(cell: Cell) -> bool:
    return cell != "" and not is_word(cell)


def cell_at(cells: list[Cell], index: int) -> Cell:
    return cells[index] if index < len(cells) else ""


def cell_text(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:.0f}" if cell.is_integer() and abs(cell) < 1e21 else f"{cell:.15g}"
    return str(cell)


def letter_of(index: int) -> str:
    """A for 0, AA for 26."""
    return (letter_of(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


def check_size(where: Path | str, rows: int, columns: int) -> None:
    """One more row is allowed, for the header."""
    if rows > MOST_ROWS + 1:
        raise RequestError(f"{where} has more than the limit of {MOST_ROWS:,} rows. Split it.")
    if columns > MOST_COLUMNS:
        limit = f"the limit is {MOST_COLUMNS} columns"
        raise RequestError(f"{where} reaches column {letter_of(columns - 1)}, and {limit}. Remove some.")
    if rows * columns > MOST_CELLS:
        raise RequestError(f"{where} spans more than the limit of {MOST_CELLS:,} cells. Split it.")
