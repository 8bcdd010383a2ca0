"""Each column of a user's table set against a model, with its misprints told from its smooth deviation."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Flag
from outc_gen.commands.compare.printed_table import PrintedColumn, PrintedTable
from outc_gen.commands.shared.saturation_values import saturation_values
from outc_gen.fitting.misprints import find_misprints
from outc_gen.properties.deviation import full_size
from outc_gen.properties.flash import saturation_limits
from outc_gen.properties.states import Side
from outc_gen.properties.substance import Substance

# No table is held to less than this share: programs differ by so much in their solvers and constants.
_FINEST = 1e-5
# Above this share of the critical temperature, sources differ steeply, since they differ in the critical point.
_NEAR_CRITICAL = 0.98


@dataclass(frozen=True, eq=False)
class RowStates:
    """Where a table's rows lie. `slack` is how far rounding may have moved each given value."""

    given: PrintedColumn
    slack: Array
    t: Array


@dataclass(frozen=True, eq=False)
class CheckedColumn:
    """SI, with h and s of `reference` on the model's own datum. `likely` is the table without its misprints."""

    printed: PrintedColumn
    reference: Array
    likely: Array
    suspect: Mask

    @property
    def key(self) -> str:
        return self.printed.key


def rows_of(table: PrintedTable, substance: Substance, path: Path) -> RowStates:
    """The table goes by whichever of t and p has the rounder numbers."""
    candidates = [each for key in ("t", "p") if (each := table.columns.get(key)) and np.isfinite(each.values).any()]
    if not candidates:
        raise RequestError(f"{path} has no column of temperatures or pressures. Head one with t or p.")
    given = next((each for each in candidates if _is_evenly_stepped(each)), None) or min(candidates, key=_mean_digits)
    known = given.values[np.isfinite(given.values)]
    if 1.5 * len(np.unique(known)) < len(known) or {"superheat", "x"} & {h.split()[0] for h in table.other_headers}:
        raise RequestError(f"{path} repeats its values of {given.key}. Give a saturation or transport table.")
    low, high = saturation_limits(substance.model, given.key)
    half_step = np.nan_to_num(given.steps) / 2
    # A row at the triple or critical point has that point's value, rounded.
    at_a_limit = np.minimum(np.abs(given.values - low), np.abs(given.values - high)) <= half_step
    is_round = _is_evenly_stepped(given) or _mean_digits(given) < 2.7
    t = given.values if given.key == "t" else substance.saturated(Side.LIQUID, "p", given.values)["t"]
    return RowStates(given, np.where(at_a_limit | (not is_round), half_step, 0), t)


def _is_evenly_stepped(column: PrintedColumn) -> bool:
    gaps = np.diff(column.values[np.isfinite(column.values)])
    return len(gaps) > 1 and bool(np.isclose(gaps[1:], gaps[:-1], rtol=1e-6, atol=0).mean() > 0.6)


def _mean_digits(column: PrintedColumn) -> float:
    numbers = column.unit.from_si(column.values[np.isfinite(column.values)]).tolist()
    return float(np.mean([len(f"{round(abs(each), 9):.9e}".partition("e")[0].rstrip("0")) - 1 for each in numbers]))


def checked_columns(
    columns: Sequence[PrintedColumn], rows: RowStates, substance: Substance
) -> tuple[list[CheckedColumn], list[Flag]]:
    keys, given = [each.key for each in columns], rows.given
    references, flags = saturation_values(substance, keys, given.key, given.values)
    moved = {key: np.zeros(len(rows.t)) for key in keys}
    for sign in (-1, 1) if rows.slack.any() else ():
        at = np.clip(given.values + sign * rows.slack, *saturation_limits(substance.model, given.key))
        for key, values in saturation_values(substance, keys, given.key, at)[0].items():
            moved[key] = np.fmax(moved[key], np.abs(values - references[key]))
    reduced = rows.t / substance.model.critical.t
    return [_checked(each, references[each.key], moved[each.key], reduced) for each in columns], flags


def _checked(column: PrintedColumn, reference: Array, moved: Array, reduced_t: Array) -> CheckedColumn:
    size = full_size(column.key)
    comparable = np.isfinite(reference + reduced_t) & (bool(size) | (reference > 0))
    # A cell without a number is given a wild one, so that it gets its likely value as any misprint does.
    wild = reference + 1e3 * size if size else 1e3 * reference
    values = np.where(column.unreadable, wild, column.values)
    rows = np.flatnonzero(comparable & np.isfinite(values))
    rows = rows[np.argsort(reduced_t[rows], kind="stable")]
    scale = np.full(len(rows), size) if size else reference[rows]
    deviation = (values[rows] - reference[rows]) / scale
    rounding = np.maximum((np.nan_to_num(column.steps[rows]) / 2 + moved[rows]) / scale, _FINEST)
    rounding += _disagreement_near_critical(reduced_t[rows], deviation, rounding)
    # In this coordinate the saturation line has no infinite slope at the critical point.
    found = find_misprints(-np.cbrt(1.002 - reduced_t[rows]), deviation, rounding)
    suspect, likely = column.unreadable.copy(), column.values.copy()
    suspect[rows] |= found.suspect
    likely[rows[found.suspect]] = (reference[rows] + found.smooth * scale)[found.suspect]
    return CheckedColumn(column, reference, likely, suspect)


def _disagreement_near_critical(reduced_t: Array, deviation: Array, rounding: Array) -> Array:
    """If the table has another source, what the rows below show of that may grow as 1/(1 - t/tc) from there."""
    below, near = np.flatnonzero(reduced_t <= _NEAR_CRITICAL)[-7:], reduced_t > _NEAR_CRITICAL
    if len(below) < 2:
        return np.zeros(len(near))
    drift = np.median(np.maximum(np.abs(np.diff(deviation[below])) - rounding[below][1:] - rounding[below][:-1], 0))
    return np.where(near, drift * (1 - reduced_t[below[-1]]) / np.maximum(1 - reduced_t, 1e-4) * 3, 0)
