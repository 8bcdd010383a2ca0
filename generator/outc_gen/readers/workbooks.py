"""An .xlsx, .xls or .ods workbook as a grid of cells for each sheet. A merged cell's value fills all that it covers."""

import datetime
import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import product
from pathlib import Path
from typing import Any

from outc_gen.basics.errors import RequestError
from outc_gen.readers import sheet_details
from outc_gen.readers.cell_grids import LARGEST_UNPACKED_BYTES, Cell, CellGrid, NumberedRow, Spanned, check_size
from outc_gen.readers.sheet_details import SheetDetails

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_EXCEL))


def sheet_grids(path: Path, content: bytes) -> Iterator[CellGrid]:
    """Of the sheets that hold anything. One that is too large is refused only when its rows are read."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    with _damage_named(path):
        all_details = _details(path, content)
        if not all_details:
            raise ValueError("it has no worksheet")
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    for each in book.sheets_metadata:
        if (details := all_details.get(each.name)) and details.rows:
            yield CellGrid(
                _rows(path, book, each.name, details),
                sheet=each.name,
                is_hidden=each.visible != SheetVisibleEnum.Visible,
                hidden_rows={row + 1 for row in details.hidden_rows},
                hidden_columns=details.hidden_columns,
            )


@contextmanager
def _damage_named(path: Path) -> Iterator[None]:
    try:
        yield
    except RequestError:
        raise
    except BaseException as error:
        # zipfile, the XML parser, xlrd and calamine each fail in their own way; a panic in Rust is no Exception.
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise
        raise RequestError(
            f"{path} is damaged, has a password, or is no .xlsx, .xls or .ods workbook. Save it as .xlsx or CSV."
        ) from None


def _details(path: Path, content: bytes) -> dict[str, SheetDetails]:
    if content.startswith(_OLD_EXCEL):
        return sheet_details.of_xls(content)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED_BYTES:
            raise RequestError(
                f"{path} unpacks to more than the limit of {LARGEST_UNPACKED_BYTES / 1e6:g} MB. Split it."
            )
        if "content.xml" not in archive.namelist():
            return sheet_details.of_xlsx(archive)
        found = sheet_details.of_ods(archive)
    # calamine reads every sheet of an .ods file as it opens it.
    for name, details in found.items():
        check_size(f"{path}, sheet '{name}',", details.rows, details.columns)
    return found


def _rows(path: Path, book: Any, name: str, details: SheetDetails) -> Iterator[NumberedRow]:
    check_size(f"{path}, sheet '{name}',", details.rows, details.columns)
    with _damage_named(path):
        sheet = book.get_sheet_by_name(name)
        grid, merged = sheet.to_python(skip_empty_area=False), sheet.merged_cell_ranges or details.merged
    del sheet
    grid += ([] for _ in range(details.rows - len(grid)))
    for cells in grid:
        cells[:] = [*map(_cell, cells[: details.columns]), *[""] * (details.columns - len(cells))]
    for row, column in details.percentages:
        if isinstance(value := grid[row][column], float):
            grid[row][column] = f"{100 * value:.12g} %"
    for (row, column), fault in details.faulty.items():
        grid[row][column] = fault
    for (top, left), (bottom, right) in merged:
        for row, column in product(
            range(top, min(bottom + 1, details.rows)), range(left, min(right + 1, details.columns))
        ):
            value = grid[top][left]
            grid[row][column] = Spanned(value) if column > left and value and isinstance(value, str) else value
    yield from ((number, cells) for number, cells in enumerate(grid, 1) if cells.count("") < len(cells))


def _cell(value: object) -> Cell:
    if isinstance(value, float | datetime.date | datetime.time):
        return value
    return float(value) if type(value) is int else str(value).strip()
