"""A user's table checked: each part placed on the model, each column judged alone, and then each row as a whole."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import chain

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.flags import Flag
from outc_gen.basics.units import Unit, UnitSystem
from outc_gen.commands.compare.printed_parts import PrintedColumn, PrintedPart
from outc_gen.commands.compare.proofing.column_check import CheckedColumn, ColumnCheck
from outc_gen.commands.compare.proofing.identities import reconcile
from outc_gen.commands.compare.proofing.key_slips import with_keys_mended
from outc_gen.commands.compare.proofing.meanings import (
    Meaning,
    in_unit,
    meanings_of,
    other_units,
    with_sides_swapped_back,
)
from outc_gen.commands.compare.proofing.rows import Rows, StateRows, rows_of
from outc_gen.fitting.misprints import FEWEST_CELLS
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.substance import Substance

# A table's places are right if its usual column is within this share of the model; others must be so much better.
_FITS, _BETTER = 0.03, 5.0
_PLAIN_PRESSURE_UNITS = ("bar", "kPa", "MPa", "Pa", "psia", "psig", "barg", "kPag")


@dataclass(eq=False)
class CheckedPart:
    """`unchecked` are the columns that the model lacks, or that fit neither side. `flags` are the model's.

    `reread` has the columns that were read in another unit than their header or the job gave, each with that one.
    """

    columns: list[CheckedColumn]
    substance: Substance
    unchecked: list[PrintedColumn] = field(default_factory=list)
    flags: list[Flag] = field(default_factory=list)
    reread: list[tuple[PrintedColumn, Unit]] = field(default_factory=list)


def checked_parts(
    parts: Sequence[PrintedPart], substance_of: Callable[[Fluid | None], Substance], units: UnitSystem
) -> list[CheckedPart]:
    return [_checked_part(part, substance_of(part.fluid), units) for part in _with_isobars_joined(parts)]


def _with_isobars_joined(parts: Sequence[PrintedPart]) -> Iterator[PrintedPart]:
    """So that a short isobar can be set beside the others."""
    groups: dict[object, list[PrintedPart]] = {}
    for part in parts:
        shape = tuple((name, each.unit.name) for name, each in part.columns.items())
        groups.setdefault(shape if part.is_isobar else part, []).append(part)
    for first, *others in groups.values():
        columns = {name: _joined([each.columns[name] for each in (first, *others)]) for name in first.columns}
        yield replace(
            first, columns=columns, is_saturated=np.concatenate([each.is_saturated for each in (first, *others)])
        )


def _joined(columns: list[PrintedColumn]) -> PrintedColumn:
    arrays = {
        name: np.concatenate([getattr(each, name) for each in columns]) for name in ("values", "steps", "unreadable")
    }
    texts = {name: tuple(chain(*(getattr(each, name) for each in columns))) for name in ("cells", "texts", "numerals")}
    return replace(columns[0], **arrays, **texts)  # type: ignore[arg-type]


def _checked_part(typed: PrintedPart, substance: Substance, units: UnitSystem) -> CheckedPart:
    part = _with_units_of_places(typed, substance, units)
    rows = rows_of(part, substance)
    result = CheckedPart(with_keys_mended(part, partial(_checked_columns, substance, units)), substance)
    # Mending a key replaces that column alone.
    as_read = {each.meaning.typed: each.meaning.column for each in result.columns} | {each: each for each in rows.given}
    for name, column in typed.columns.items():
        read = as_read.get(part.columns[name])
        if read is None:
            result.unchecked.append(column)
        elif read.unit != column.unit:
            result.reread.append((read, column.unit))
    if own := [each for each in result.columns if not each.is_key]:
        result.flags = own[0].rows.references(_keys(part, own[0].rows))[1]
    return result


def _keys(part: PrintedPart, rows: Rows) -> list[str]:
    return list(dict.fromkeys(key for each in _free_columns(part, rows) for key in rows.meanings(each.key)))


def _free_columns(part: PrintedPart, rows: Rows) -> list[PrintedColumn]:
    return [each for each in part.columns.values() if not any(each is given for given in rows.given)]


def _meanings(part: PrintedPart, rows: Rows, units: UnitSystem) -> list[Meaning]:
    references = rows.references(_keys(part, rows))[0]
    columns, shown = [each for each in _free_columns(part, rows) if rows.meanings(each.key)], set[Unit]()
    while True:
        found = [meaning for column in columns for meaning in meanings_of(column, rows, references, units, shown)]
        found = with_sides_swapped_back(found, rows, references, units)
        if shown >= (others := {each.column.unit for each in found if each.column.unit != each.typed.unit}):
            return found
        shown |= others


def _checked_columns(substance: Substance, units: UnitSystem, part: PrintedPart) -> list[CheckedColumn]:
    rows = rows_of(part, substance)
    if not (meanings := _meanings(part, rows, units)):
        return []
    references, moved = rows.references(keys := _keys(part, rows))[0], rows.moved(keys)
    steps = {each.column.key: np.nan_to_num(each.column.steps) for each in meanings}
    for key in (key for key in steps if key.endswith("_fg")):
        # A change on evaporation may be the difference of two rounded cells.
        moved[key] = moved[key] + sum(steps.get(key.replace("fg", side), 0.0) for side in ("liq", "vap")) / 2
    for key, rounding in _inherited_rounding({each.column.key: each.column for each in meanings}, rows.p):
        moved[key] = moved[key] + rounding
    checks = [ColumnCheck(each, rows, references[each.column.key], moved[each.column.key]) for each in meanings]
    reconcile({each.result.key: each for each in reversed(checks)}, rows)
    return [each.result for each in checks]


def _inherited_rounding(columns: dict[str, PrintedColumn], p: Array) -> Iterator[tuple[str, Array]]:
    """A column computed from rounded ones, as u = h - p v or v = 1/ρ, has more digits than it can vouch for."""
    for side in ("", "_liq", "_vap"):
        u, h, v, rho = (columns.get(f"{key}{side}") for key in ("u", "h", "v", "rho"))
        sources = [(u, h.values - p * v.values, h.steps + p * v.steps)] if u and h and v else []
        for own, other in ((v, rho), (rho, v)) if v and rho else ():
            inverse = 1 / np.where(other.values > 0, other.values, np.nan)
            sources.append((own, inverse, other.steps * inverse**2))
        for own, computed, step in sources:
            is_finer = step > 3 * own.steps
            is_computed = (np.abs(own.values - computed) <= own.steps)[is_finer]
            if len(is_computed) >= FEWEST_CELLS and is_computed.mean() > 0.7:
                yield own.key, np.nan_to_num(step) / 2


def _with_units_of_places(part: PrintedPart, substance: Substance, units: UnitSystem) -> PrintedPart:
    """In a wrong unit, t or p puts every column far from the model. Another unit is taken if it sets most right."""

    def misfit_of(trial: PrintedPart) -> float:
        rows = rows_of(trial, substance)
        found = [each.misfit for each in _meanings(trial, rows, units)]
        placed = np.isfinite(rows.t + rows.p).mean() if not isinstance(rows, StateRows) else 1.0
        return float(np.quantile(found, 0.5, method="higher")) if found and placed > 0.6 else np.inf

    if (own := misfit_of(part)) < _FITS:
        return part
    best, least = part, min(own / _BETTER, _FITS)
    for column in rows_of(part, substance).given:
        for unit in other_units(column, units):
            if column.key == "t" or unit.name in _PLAIN_PRESSURE_UNITS:
                trial = replace(part, columns=part.columns | {column.key: in_unit(column, unit)})
                if (found := misfit_of(trial)) < least:
                    best, least = trial, found / 2
    return best
