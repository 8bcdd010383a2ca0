"""Slips in the t or p that places a row. They make the whole row look wrong, or leave it without a place."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.commands.compare.printed_parts import PrintedColumn, PrintedPart
from outc_gen.commands.compare.proofing.column_check import CheckedColumn
from outc_gen.commands.compare.proofing.heading_slips import entropy_misfit, pressures_shown
from outc_gen.commands.compare.proofing.key_columns import stepped_values
from outc_gen.commands.compare.proofing.meanings import Meaning
from outc_gen.commands.compare.proofing.rows import Rows, SaturationRows

Check = Callable[[PrintedPart], list[CheckedColumn]]
_MOST_OF_A_ROW = 0.6
_MOST_ESTIMATES = 50


def with_keys_mended(part: PrintedPart, check: Check) -> list[CheckedColumn]:
    """The part's columns, checked. A key is suspect in place of its row, if another value of it sets that row right."""
    checked, slips = check(part), []
    if checked and part.is_isobar and (headings := _heading_slip(part, checked, check)):
        part = _with(part, part.columns["p"], headings.likely, headings.likely != headings.values)
        checked, slips = check(part), [headings]
    for index in range(len(checked[0].rows.given)) if checked else ():
        for guess in (_by_its_steps, _by_the_row):
            rows, faults = checked[0].rows, _faults(checked)
            column, cells = rows.given[index], np.sum([each.filled for each in checked], axis=0)
            is_doubted = (faults >= np.maximum(_MOST_OF_A_ROW * cells, 1)) & ~part.is_saturated
            if isinstance(rows, SaturationRows):
                is_doubted &= ~rows.is_at_its_own_end
            if not is_doubted.any() or (part.is_isobar and column.key == "p"):
                continue
            values = guess(column, checked, is_doubted)
            is_tried = is_doubted & np.isfinite(values) & ~np.isclose(values, column.values, rtol=1e-9, atol=0)
            if not is_tried.any() or not (tried := check(_with(part, column, values, is_tried))):
                continue
            if (is_mended := is_tried & (_faults(tried) <= faults / 4)).any():
                part = _with(part, column, values, is_mended)
                checked = tried if (is_mended == is_tried).all() else check(part)
                slips.append(_slip(column, rows, values, is_mended))
    return [*checked, *slips]


def _heading_slip(part: PrintedPart, checked: list[CheckedColumn], check: Check) -> CheckedColumn | None:
    """The entropies must bear the volumes out, or it is the volumes that are wrong."""
    column = part.columns["p"]
    values = pressures_shown(column, checked)
    if not (is_tried := np.isfinite(values)).any() or not (tried := check(_with(part, column, values, is_tried))):
        return None
    cells, is_mended, is_first = np.array(column.cells), is_tried.copy(), np.zeros(len(values), dtype=bool)
    for cell in set(cells[is_tried]):
        rows = np.flatnonzero(cells == cell)
        is_mended[rows] = is_first[rows[0]] = not entropy_misfit(tried, rows) > entropy_misfit(checked, rows) / 2
    return replace(_slip(column, tried[0].rows, values, is_mended), suspect=is_first) if is_mended.any() else None


def _faults(checked: Sequence[CheckedColumn]) -> Array:
    """In each row, the cells that are suspect or have no reference."""
    return np.asarray(np.sum([each.suspect | (each.filled & np.isnan(each.reference)) for each in checked], axis=0))


def _by_its_steps(column: PrintedColumn, checked: Sequence[CheckedColumn], rows: Mask) -> Array:
    return stepped_values(column)


def _by_the_row(column: PrintedColumn, checked: Sequence[CheckedColumn], rows: Mask) -> Array:
    """The key at which the sound rows have this row's values, by a cubic. A key that keeps its steps is left alone."""
    found, is_off_step = (
        np.full(len(rows), np.nan),
        ~np.isclose(stepped_values(column), column.values, rtol=1e-9, atol=0),
    )
    if len(checked) < 2 or not isinstance(checked[0].rows, SaturationRows):
        return found
    key = np.log(np.where(column.values > 0, column.values, np.nan))
    for row in np.flatnonzero(rows & is_off_step)[:_MOST_ESTIMATES].tolist():
        guesses = []
        for each in checked:
            sound = np.flatnonzero(~rows & ~each.suspect & np.isfinite(each.values + key))
            near = sound[np.argsort(np.abs(sound - row), kind="stable")[:4]]
            x = each.values[np.sort(near)] - each.values[row]
            if len(near) == 4 and np.isfinite(x).all() and abs(np.sign(np.diff(x)).sum()) == 3:
                guesses.append(np.linalg.solve(np.vander(x / np.abs(x).max()), key[np.sort(near)])[-1])
        if len(guesses) >= 2 and abs(guess := np.median(guesses)) < 30:
            step = np.nanmedian(column.steps) / column.unit.scale
            found[row] = column.unit.to_si(np.round(column.unit.from_si(np.exp(guess)) / step) * step)
    return found


def _with(part: PrintedPart, column: PrintedColumn, values: Array, rows: Mask) -> PrintedPart:
    steps = np.where(rows, np.nanmedian(column.steps), column.steps)
    mended = replace(
        column, values=np.where(rows, values, column.values), steps=steps, unreadable=column.unreadable & ~rows
    )
    return replace(part, columns=part.columns | {column.key: mended})


def _slip(column: PrintedColumn, rows: Rows, values: Array, is_mended: Mask) -> CheckedColumn:
    likely = np.where(is_mended, values, column.values)
    allowance = np.full(len(likely), np.nanmedian(column.steps))
    return CheckedColumn(Meaning(column, column, 0.0), rows, likely, likely, allowance, is_mended, is_key=True)
