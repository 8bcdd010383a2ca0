"""From a file to a `PrintedTable`: the choice of its sheet or separator, the limits and the refusals."""

from collections.abc import Sequence
from itertools import islice
from pathlib import Path

from outc_gen.basics.errors import RequestError, either
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.commands.compare.job import CompareJob
from outc_gen.commands.compare.printed_parts import PrintedTable
from outc_gen.commands.compare.reading.account import what_was_left_out, what_was_read
from outc_gen.commands.compare.reading.cells import Numerals, is_number
from outc_gen.commands.compare.reading.headers import Column
from outc_gen.commands.compare.reading.kinds import KEYS, is_state_key, kinds_for
from outc_gen.commands.compare.reading.labels import Labels
from outc_gen.commands.compare.reading.panels import Panel, panels_of
from outc_gen.commands.compare.reading.parts import PartMaker
from outc_gen.commands.compare.reading.sections import Sections
from outc_gen.commands.shared.vocabulary import vocabulary_of
from outc_gen.readers.cell_grids import CellGrid, NumberedRow, check_size, is_value
from outc_gen.readers.delimited_text import SPACES
from outc_gen.readers.headers import texts_of
from outc_gen.readers.spreadsheet import grids_of, no_header, not_found, sheets_named
from outc_gen.styles.languages import every_language

MOST_ROWS = 5000
_ROWS_SAMPLED = 80


def read_printed_table(job: CompareJob, path: Path) -> PrintedTable:
    quantities, languages = [QUANTITIES[key] for key in KEYS], every_language(job.template_folder)
    vocabulary = vocabulary_of(quantities, (), languages, job.values["map"], is_log=False)
    labels = Labels(vocabulary, kinds_for(job.open(job.fluid[0], job.reference, "native").model.molar_mass))
    grid, rows, other_sheets = _chosen(path, labels, job.values["sheet"])
    rows += grid.rows
    # Headers and blank lines are not counted, but a file of any length is refused before it is looked into.
    _check_length(path, len(rows) - 1 if len(rows) > 3 * MOST_ROWS else 0)
    check_size(path, len(rows), max(_filled_width(cells) for _, cells in rows))
    sections = Sections(rows, labels)
    _check_length(path, sum(len(each.rows) for each in sections.found))
    _check_the_map(path, sections, labels)
    panels, misshapen = list[Panel](), list[int]()
    for section in sections.found:
        found, faulty = panels_of(section, grid.separator)
        panels += found
        misshapen += faulty
    if not panels:
        raise _without_parts(path, sections, labels, misshapen)
    numerals = Numerals((cell for each in sections.found for _, cells in each.rows for cell in cells), grid.separator)
    parts = PartMaker(path, labels.kinds, job.unit_system, numerals).parts(panels)
    account = (
        *what_was_read(path.name, grid, panels, parts),
        *what_was_left_out(sections, misshapen, other_sheets),
    )
    return PrintedTable(tuple(parts), _other_headers(sections, panels, misshapen), account, grid.sheet, grid.separator)


def _filled_width(cells: Sequence[object]) -> int:
    return next((index for index in range(len(cells), 0, -1) if cells[index - 1] != ""), 0)


def _check_length(path: Path, rows: int) -> None:
    if rows > MOST_ROWS:
        raise RequestError(f"{path} has {rows:,} rows, and up to {MOST_ROWS:,} can be proofread. Split it.")


def _chosen(path: Path, labels: Labels, sheet: str | None) -> tuple[CellGrid, list[NumberedRow], dict[str, bool]]:
    """The grid with the most known columns, and its first rows; and whether each other sheet has any."""
    grids = list(grids_of(path, sheet))
    others = {grid.sheet: False for grid in grids if grid.sheet}
    best, most, refusals, widest, has_header = None, 0, [], list[str](), False
    for grid in sheets_named(path, grids, sheet) if sheet else [each for each in grids if not each.is_hidden]:
        if grid.separator == SPACES and most > 1:
            break
        try:
            top = list(islice(grid.rows, _ROWS_SAMPLED))
            check_size(path, 0, max((_filled_width(cells) for _, cells in top), default=0))
        except RequestError as error:
            refusals.append(error)
            continue
        names = [texts_of(row) for row in top if grid.separator != SPACES and not any(map(is_value, row[1]))]
        widest, sections = max([widest, *names], key=len), Sections(top, labels)
        has_header |= sections.has_bare_header and not any(is_value(cell) for _, cells in top for cell in cells)
        known = max(
            (sum(bool(each.key or each.fault) for each in found.columns) for found in sections.found), default=0
        )
        if grid.sheet and not sheet:
            others[grid.sheet] = known > 1
        if known > most:
            best, most = (grid, top), known
    if refusals and (best is None or (most < 2 and not grids[0].sheet)):
        raise refusals[0]
    if best is None and has_header:
        raise RequestError(f"{path} has a header but no rows under it.")
    if best is None:
        raise no_header(path, labels.vocabulary, widest)
    return *best, {name: fits for name, fits in others.items() if name != best[0].sheet}


def _columns(sections: Sections) -> list[Column]:
    return [each for section in sections.found for each in section.columns]


def _check_the_map(path: Path, sections: Sections, labels: Labels) -> None:
    for key, header in labels.vocabulary.mapped.items():
        if header and not any(key in (each.key, each.fault) for each in _columns(sections)):
            raise not_found(path, labels.vocabulary, [each.title for each in _columns(sections)], key)


def _without_parts(path: Path, sections: Sections, labels: Labels, misshapen: list[int]) -> RequestError:
    for column in (each for each in _columns(sections) if is_state_key(each.fault)):
        units = either(unit.name for unit in labels.kinds[column.fault].units)
        return RequestError(
            f"{path}, column '{column.name}': '{column.unit}' is not a unit of {column.fault}. Use {units}."
        )
    if misshapen:
        return RequestError(f"{path}: no row has one cell for each header. Part the cells with tabs or semicolons.")
    if any(each.isobars for each in sections.found) and any(each.key == "t" for each in _columns(sections)):
        return RequestError(
            f"{path} has pressures over its columns, but names no quantity. Put names such as v, h and s under each "
            "pressure, or one such as 'Enthalpy [kJ/kg]' in a title."
        )
    return RequestError(f"{path} has no column of temperatures or pressures. Head one with t or p.")


def _other_headers(sections: Sections, panels: list[Panel], misshapen: list[int]) -> tuple[str, ...]:
    """Of every column that has a number which no panel took."""
    taken: dict[int, set[int]] = {}
    for panel in panels:
        indices = {each.index for each in panel.columns.values()}
        for number, _ in panel.rows:
            taken.setdefault(number, set()).update(indices)
    found, left_out = dict[str, None](), set(misshapen)
    for section in sections.found:
        rows = [row for row in section.rows if row[0] not in left_out]
        used = set[int]().union(*(taken.get(number, ()) for number, _ in rows))
        columns = {each.index: each for each in section.columns}
        for index in (each for each in range(max((len(cells) for _, cells in rows), default=0)) if each not in used):
            cells = [cell for _, row in rows for cell in row[index : index + 1] if cell != ""]
            if cells and 2 * sum(map(is_number, cells)) >= len(cells):
                found[columns.get(index, Column(index)).name] = None
    return tuple(found)
