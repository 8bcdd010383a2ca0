"""An export's cells, parted into sets of coefficients and other lines."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

from outc_gen.basics.errors import RequestError
from outc_gen.basics.text import Text, joined
from outc_gen.commands.cycle.compressor_forms.coefficient_sets import CoefficientSet, Row, coefficient_sets
from outc_gen.commands.cycle.compressor_forms.statements import is_statement
from outc_gen.commands.cycle.compressor_forms.term_order import index_numbers
from outc_gen.readers.cell_grids import CellGrid, cell_text, check_size
from outc_gen.readers.delimited_text import SPACES, text_grids
from outc_gen.readers.text_files import read_bytes
from outc_gen.readers.workbooks import is_workbook, sheet_grids

_LARGEST_BYTES = 5_000_000
_MOST_ROWS = 1000
_LONGEST_LINE = 1000
# Between wide gaps, or on either side of a number or a heading such as C1.
_CELL = r"[-+−]?[.,]?\d[\d.,]*(?:[eE][-+]?\d+)?|[A-Za-z]\d{1,2}"
_SPACED_CELL = re.compile(rf"(?:{_CELL})(?!\S)|\S+(?: (?!(?:{_CELL})(?!\S))\S+)*")


@dataclass(frozen=True)
class ExportContent:
    """`lines` have tabs between their cells. `separator` is the one to show in a line that the user should add."""

    sets: list[CoefficientSet]
    lines: list[str]
    separator: str = ","


def _rows(path: Path, grid: CellGrid) -> list[Row]:
    rows = [(number, [*map(cell_text, cells)]) for number, cells in islice(grid.rows, _MOST_ROWS + 1)]
    if len(rows) > _MOST_ROWS:
        raise RequestError(f"{path} has more than {_MOST_ROWS:,} rows. Keep one compressor's polynomials in the file.")
    check_size(path, len(rows), max((len(cells) for _, cells in rows), default=0))
    return rows


def _content(rows: list[Row], separator: str) -> ExportContent:
    glue = " " if separator == SPACES else "\t"
    lines = [glue.join(filter(None, cells)).replace("\n", " ")[:_LONGEST_LINE] for _, cells in rows]
    # A long row is one of a table, whatever words it has.
    table = [
        row for row, line in zip(rows, lines, strict=True) if not is_statement(line) or sum(map(bool, row[1])) > 10
    ]
    # A header such as 'Model, Refrigerant, C1, ...' states nothing.
    others = [line for line, (_, cells) in zip(lines, rows, strict=True) if not index_numbers(cells)]
    return ExportContent(coefficient_sets(table), others, separator or ",")


def _text_readings(path: Path, content: bytes) -> Iterator[ExportContent]:
    grids = text_grids(path, content)
    first = next(grids)
    rows = _rows(path, first)
    yield _content(rows, first.separator)
    for grid in grids:
        if grid.separator != SPACES:
            # A quotation mark may be open only under the wrong separator.
            with suppress(RequestError):
                yield _content(_rows(path, grid), grid.separator)
    # The reader of spaced tables needs most lines to be of one width, which an export's are not.
    yield _content([(number, _SPACED_CELL.findall("  ".join(cells)[:_LONGEST_LINE])) for number, cells in rows], SPACES)


def _of_workbook(path: Path, content: bytes) -> ExportContent:
    sheets = {grid.sheet: _content(_rows(path, grid), "") for grid in sheet_grids(path, content)}
    sets = [
        replace(each, place=joined([Text("sheet '{sheet}'", sheet=name), each.place])) if len(sheets) > 1 else each
        for name, sheet in sheets.items()
        for each in sheet.sets
    ]
    return ExportContent(sets, [line for sheet in sheets.values() for line in sheet.lines])


def read_content(path: Path) -> ExportContent:
    content = read_bytes(path, _LARGEST_BYTES)
    readings = [_of_workbook(path, content)] if is_workbook(content) else _text_readings(path, content)
    best = max(readings, key=lambda reading: sum(bool(each.key) for each in reading.sets))
    if not any(each.key for each in best.sets):
        raise RequestError(
            f"{path} has no compressor polynomials that can be read. It needs a row or a column of ten coefficients "
            "for each of 'Mass flow [kg/h]' and 'Power [W]', labelled so, with the maker's units. The name of a TOML "
            "file must end in .toml; 'outc-gen init' writes an example."
        )
    return best
