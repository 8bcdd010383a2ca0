"""A user's saturation or transport table, read for proofreading: each cell's value and the digits it was given to."""

import re
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.basics.errors import RequestError
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.text import AnyText, joined
from outc_gen.basics.units import Unit, UnitSystem
from outc_gen.commands.shared.job import Job
from outc_gen.commands.shared.points import contest_text, read_sheet
from outc_gen.commands.tables.options import COLUMNS
from outc_gen.readers.account import account_of
from outc_gen.readers.columns import SheetColumn
from outc_gen.readers.spreadsheet import Spreadsheet

MOST_ROWS = 5000
_BLANK = re.compile(r"[-–—−.…∞*\s]*|n/?a|inf(?:inity)?", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class PrintedColumn:
    """`values` and `steps` (one unit of each cell's last digit) are SI. An `unreadable` cell holds no number."""

    key: str
    unit: Unit
    values: Array
    steps: Array
    unreadable: Mask
    cells: tuple[str, ...]
    texts: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class PrintedTable:
    columns: dict[str, PrintedColumn]
    other_headers: tuple[str, ...]
    account: tuple[AnyText, ...]
    sheet: str
    separator: str


def read_printed_table(job: Job, path: Path) -> PrintedTable:
    units = job.unit_system
    sheet, _ = read_sheet(job, path, [QUANTITIES[key] for key in COLUMNS["saturation"]], is_log=False)
    for key, titles in sheet.contested.items():
        raise RequestError(joined([f"{path}: ", contest_text(key, titles), "."], ""))
    if len(sheet.row_numbers) > MOST_ROWS:
        raise RequestError(f"{path} has {len(sheet.row_numbers):,} rows, and up to {MOST_ROWS:,} can be proofread.")
    if sheet.faults:
        row = min(sheet.faults)
        raise RequestError(
            joined([f"{path}, row {sheet.row_numbers[row]}: ", sheet.faults[row], ". Mend it first."], "")
        )
    columns = {key: _printed(sheet, key, column, units) for key, column in sheet.keyed.items()}
    others = tuple(each.title for each in sheet.columns if each.key is None and each.title.lower() != "note")
    account = tuple(account_of(sheet, units, sheet.keyed.values()))
    return PrintedTable(columns, others, account, sheet.grid.sheet, sheet.grid.separator)


def _printed(sheet: Spreadsheet, key: str, column: SheetColumn, units: UnitSystem) -> PrintedColumn:
    rows, unit, (values, faults) = range(len(column.cells)), sheet.unit_of(column, units), sheet.amounts(column, units)
    texts = tuple(f"{cell:.10g}" if isinstance(cell, float) else str(cell) for cell in column.cells)
    known = np.flatnonzero(np.isfinite(values)).tolist()
    steps = np.full(len(values), np.nan)
    scales = {part: sheet.unit_of(column, units, part.rows.start).scale for part in column.parts}
    steps[known] = _steps([sheet.digits(column, row)[0] for row in known]) * [
        scales[column.part_at(row)] for row in known
    ]
    unreadable = np.array([row in faults and not _BLANK.fullmatch(texts[row]) for row in rows])
    return PrintedColumn(
        key, unit, values, steps, unreadable, tuple(sheet.cell_name(column, row) for row in rows), texts
    )


def _steps(typed: list[str]) -> Array:
    """A spreadsheet drops trailing zeros, so 1.4 among 1.389 and 1.412 is taken as 1.400."""
    numbers = [Decimal(digits) for digits in typed]
    zeros_kept = any(re.search(r"\.\d*0(?:[eE]|$)", digits) for digits in typed)
    as_typed = np.array([zeros_kept and "." in digits for digits in typed], dtype=bool)
    own = [int((n if kept else n.normalize()).as_tuple().exponent) for n, kept in zip(numbers, as_typed, strict=True)]
    last, first = np.array(own, dtype=float), np.array([number.adjusted() for number in numbers], dtype=float)
    finest = last.copy()
    for shift in (-2, -1, 1, 2):
        other = np.clip(np.arange(len(last)) + shift, 0, len(last) - 1)
        finest = np.minimum(finest, last[other] + np.maximum(first - first[other], 0))
    return np.asarray(10.0 ** np.where(as_typed, last, finest))
