"""What a proofreading says in words: how it understood the table, what it could not check, and what it found."""

from collections.abc import Iterator, Sequence

import numpy as np

from outc_gen.basics.text import AnyText, Text, joined, listed, pressure
from outc_gen.commands.compare.printed_parts import PrintedTable
from outc_gen.commands.compare.proofing.cells import Cell
from outc_gen.commands.compare.proofing.checking import CheckedPart
from outc_gen.commands.compare.proofing.column_check import CheckedColumn
from outc_gen.commands.compare.proofing.meanings import FAR, has_a_datum
from outc_gen.commands.compare.proofing.rows import StateRows
from outc_gen.commands.shared.columns import lacking
from outc_gen.properties.deviation import deviation, full_size

# An isobar whose h or s is this share of the full size from the others has another datum.
_ANOTHER_DATUM = 0.2
_MOST_CELLS_NAMED = 10


def left_out(table: PrintedTable, parts: Sequence[CheckedPart]) -> Iterator[AnyText]:
    """The columns that are not checked."""
    titles = list(table.other_headers)
    for part in parts:
        rows = part.columns[0].rows if part.columns else None
        is_lacking = [bool(rows and not rows.meanings(each.key)) for each in part.unchecked]
        yield from lacking(
            part.substance, (each.key for each, lacks in zip(part.unchecked, is_lacking, strict=True) if lacks)
        )
        titles += (each.title for each, lacks in zip(part.unchecked, is_lacking, strict=True) if not lacks)
    if titles:
        yield Text(
            "These columns are not checked: {headers}. A header names quantity and side, such as h' or h_vap",
            headers=listed(dict.fromkeys(titles)),
        )


def understood(parts: Sequence[CheckedPart]) -> Iterator[AnyText]:
    """What was judged from the values."""
    for column, other in (each for part in parts for each in part.reread):
        text = Text(
            "Judging by its values, '{column}' is in {unit}, not in {other}",
            column=column.title,
            unit=column.unit.name,
            other=other.name,
        )
        yield text if column.is_unit_assumed else Text("Warning: {choice}", choice=text)
    if swapped := _swapped(parts):
        text = Text(
            "the liquid and the vapour have changed places in these columns: {headers}", headers=listed(swapped)
        )
        yield Text("Warning: {choice}", choice=text)
    sided = [each for each in _columns(parts) if each.meaning.typed.key != each.key and not each.meaning.is_swapped]
    if sided:
        names = dict.fromkeys(
            Text("{key} from {column}", key=each.key, column=f"'{each.meaning.column.title}'") for each in sided
        )
        yield Text("The side is judged from the values: {columns}", columns=listed(names, "; "))
    if any(each.meaning.vacuum is not None for each in _columns(parts)):
        yield Text("Pressures below the atmosphere's are read as inches of mercury")


def doubts(parts: Sequence[CheckedPart]) -> Iterator[AnyText]:
    """Whatever was not checked within a column, or looks wrong as a whole."""
    columns = _columns(parts)
    for part in parts:
        if far := [each.key for each in part.columns if _is_far(each)]:
            yield Text(
                "These columns are far from {fluid} throughout: {keys}. Check --fluid and their units",
                fluid=part.substance.fluid.name,
                keys=joined(far),
            )
        yield from _of_rows(part)
    if short := [each.key for each in columns if not np.isfinite(each.allowance[~each.suspect]).any()]:
        yield Text("These columns have too few values to tell a misprint: {keys}", keys=joined(dict.fromkeys(short)))
    if unchecked := sum(int((np.isfinite(each.values) & np.isnan(each.reference)).sum()) for each in columns):
        yield Text("Cells not checked, since the model has no value for their row: {count}", count=unchecked)
    if isobars := dict.fromkeys(p for each in columns for p in _isobars_on_another_datum(each)):
        text = Text(
            "h or s is on another reference state at {pressures} than elsewhere",
            pressures=listed(map(pressure, isobars)),
        )
        yield Text("Warning: {choice}", choice=text)


def verdict(table: PrintedTable, parts: Sequence[CheckedPart], cells: Sequence[Cell]) -> AnyText:
    suspects = len({each.name for each in cells if each.correction})
    unchecked = {*table.other_headers, *(each.title for part in parts for each in part.unchecked)}
    unchecked |= {
        each.meaning.column.title for each in _columns(parts) if not np.isfinite(each.values + each.reference).any()
    }
    sentences = [
        Text("Suspect cells: {count}", count=suspects) if suspects else Text("No cell is suspect"),
        Text("Cells checked: {count}", count=sum(bool(np.isfinite(each.reference)) for each in cells)),
        Text("Unchecked columns: {count}", count=len(unchecked)),
    ]
    if far := sum(map(_is_far, _columns(parts))):
        sentences.append(Text("Columns far from the model: {count}", count=far))
    if swapped := _swapped(parts):
        sentences.append(Text("Swapped columns: {count}", count=len(swapped)))
    return joined(sentences, ". ")


def _swapped(parts: Sequence[CheckedPart]) -> list[str]:
    return list(dict.fromkeys(each.meaning.typed.title for each in _columns(parts) if each.meaning.is_swapped))


def _columns(parts: Sequence[CheckedPart]) -> list[CheckedColumn]:
    return [each for part in parts for each in part.columns if not each.is_key]


def _is_far(column: CheckedColumn) -> bool:
    deviations = deviation(column.key, column.likely, column.reference)
    known = deviations[np.isfinite(deviations)]
    return bool(len(known) and np.median(np.abs(known)) > FAR * (full_size(column.key) or 1))


def _of_rows(part: CheckedPart) -> Iterator[AnyText]:
    if not (columns := _columns([part])):
        return
    rows, filled = columns[0].rows, np.sum([each.filled for each in columns], axis=0)
    given = rows.given[0]
    if len(lost := np.flatnonzero((filled > 0) & np.isnan(given.values) & np.isnan(rows.t))):
        cells = joined(given.cells[row] for row in lost[:_MOST_CELLS_NAMED])
        yield Text("Rows without a readable {key} are not checked: see {cells}", key=given.key, cells=cells)
    if isinstance(rows, StateRows) and rows.is_misplaced.any():
        cells = joined(
            columns[0].meaning.column.cells[row] for row in np.flatnonzero(rows.is_misplaced)[:_MOST_CELLS_NAMED]
        )
        text = Text("the saturated state stands in the row of another temperature: see {cells}", cells=cells)
        yield Text("Warning: {choice}", choice=text)
    is_whole = np.sum([each.suspect for each in columns], axis=0) >= np.maximum(3, 0.6 * filled)
    for key, whole in (
        (given, is_whole),
        *((each.meaning.column, each.suspect) for each in part.columns if each.is_key),
    ):
        if whole.any():
            cells = joined(key.cells[row] for row in np.flatnonzero(whole)[:_MOST_CELLS_NAMED])
            yield Text(
                "Most of a row is suspect, so its {key} may be the misprint: see {cells}", key=key.key, cells=cells
            )


def _isobars_on_another_datum(column: CheckedColumn) -> Iterator[float]:
    rows, off = column.rows, (column.likely - column.reference) / (full_size(column.key) or 1)
    if isinstance(rows, StateRows) and rows.given[0].key == "t" and has_a_datum(column.key) and np.isfinite(off).any():
        for p in np.unique(rows.p[np.isfinite(off)]).tolist():
            if abs(np.nanmedian(off[rows.p == p]) - np.nanmedian(off)) > _ANOTHER_DATUM:
                yield p
