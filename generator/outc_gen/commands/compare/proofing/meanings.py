"""What a column holds, where its header does not say or says wrong: the side of the dome, and the unit."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.basics.units import INCH, Unit, UnitSystem
from outc_gen.commands.compare.printed_parts import PrintedColumn
from outc_gen.commands.compare.proofing.key_columns import typed_numbers
from outc_gen.commands.compare.proofing.rows import Rows
from outc_gen.properties.deviation import full_size

# Old and new sources differ by less than this share in most of a column.
FAR = 0.3
# Another unit is taken only if it fits this many times better. Two whose sizes are close must be told apart surely.
_BETTER, _CLOSE, _SURE = 8.0, 0.06, 1e-3
_FLAT = 0.15
_INCH_OF_MERCURY = 133.322387415e3 * INCH


@dataclass(frozen=True, eq=False)
class Meaning:
    """`column` is the `typed` one with its side and its real unit. `stated` is the header's, if that is another.

    The `vacuum` rows of a gauge pressure are in `vacuum_unit`.
    """

    typed: PrintedColumn
    column: PrintedColumn
    misfit: float
    stated: Unit | None = None
    vacuum: Mask | None = None
    vacuum_unit: Unit | None = None
    is_swapped: bool = False


def in_unit(column: PrintedColumn, unit: Unit) -> PrintedColumn:
    """The same numerals, read in another unit."""
    values, steps = unit.to_si(column.unit.from_si(column.values)), column.steps * abs(unit.scale / column.unit.scale)
    return replace(column, unit=unit, values=values, steps=steps)


def other_units(column: PrintedColumn, units: UnitSystem) -> list[Unit]:
    """Of two that are the same size, the one of the job's kind of system."""
    ordered = sorted(column.kind.units, key=lambda unit: ("lb" in unit.name) != (units.name == "ip"))
    distinct = {(f"{unit.scale:.9e}", unit.offset): units.at_site(unit) for unit in reversed(ordered)}
    return [
        unit
        for unit in reversed(distinct.values())
        if (unit.scale, unit.offset) != (column.unit.scale, column.unit.offset)
    ]


def misfit(key: str, values: Array, reference: Array) -> float:
    """The usual relative miss. With an arbitrary zero, that of the rises between rows half the table apart."""
    values, reference = (each[np.isfinite(values + reference)] for each in (values, reference))
    if has_a_datum(key):
        half = len(values) // 2
        values, reference = (each[half : 2 * half] - each[:half] for each in (values, reference))
        scale = np.median(np.abs(reference)) if half else 0.0
        return float(np.median(np.abs(values - reference)) / scale) if scale > 0 else np.inf
    if not len(values):
        return np.inf
    size = full_size(key) or np.maximum(np.minimum(np.abs(values), np.abs(reference)), 1e-30)
    return float(np.median(np.abs(values - reference) / size))


def meanings_of(
    column: PrintedColumn, rows: Rows, references: Mapping[str, Array], units: UnitSystem, shown: Collection[Unit] = ()
) -> Iterator[Meaning]:
    """None for a column without a side that fits neither; two for a card's column that changes sides."""
    typed, keys = column, rows.meanings(column.key)
    if keys and (found := _with_vacuum(column, references[keys[0]])):
        column, vacuum, vacuum_unit = found
    else:
        vacuum, vacuum_unit = None, None

    def best_side(read: PrintedColumn) -> Meaning:
        sides = (Meaning(typed, replace(read, key=key), misfit(key, read.values, references[key])) for key in keys)
        return min(sides, key=lambda each: each.misfit)

    best = replace(best_side(column), vacuum=vacuum, vacuum_unit=vacuum_unit)
    others = [best_side(in_unit(column, unit)) for unit in other_units(column, units) if vacuum is None]
    # An enthalpy or entropy that hardly changes shows no unit, unless it is one that its like has shown.
    if _is_flat(best.column, references[best.column.key]):
        others = [each for each in others if each.column.unit in shown]
    if best.misfit > _SURE and others:
        least = min(each.misfit for each in others)
        # The commoner units come first.
        other = next(each for each in others if each.misfit <= max(3 * least, _SURE))
        is_plain = best.misfit > (1.5 * FAR if full_size(column.key) else _CLOSE)
        if other.misfit < (
            min(FAR, best.misfit / (3 if best.misfit > 2 * FAR else _BETTER))
            if is_plain
            else min(_SURE, best.misfit / 20)
        ):
            best = replace(other, stated=None if column.is_unit_assumed else column.unit)
    if len(keys) > 1 and column.key in "tp":
        yield from _changing_sides(best, keys, references)
    elif len(keys) == 1 or best.misfit < 2 * FAR:
        yield best


def with_sides_swapped_back(
    meanings: list[Meaning], rows: Rows, references: Mapping[str, Array], units: UnitSystem
) -> list[Meaning]:
    """Where the liquid's column holds the vapour's values, and the vapour's the liquid's."""
    sided, better = {each.typed.key: each for each in meanings}, dict[Meaning, Meaning]()
    for key, liquid in sided.items():
        vapour = sided.get(key.replace("_liq", "_vap"))
        if not key.endswith("_liq") or not vapour or not _CLOSE < (least := min(liquid.misfit, vapour.misfit)) < np.inf:
            continue
        pairs = ((liquid, vapour), (vapour, liquid))
        swapped = {
            own: replace(found, typed=own.typed, is_swapped=True)
            for own, other in pairs
            for found in meanings_of(replace(own.typed, key=other.typed.key), rows, references, units)
        }
        if len(swapped) == 2 and max(each.misfit for each in swapped.values()) < min(FAR, least / _BETTER):
            better |= swapped
    return [better.get(each, each) for each in meanings]


def _is_flat(column: PrintedColumn, reference: Array) -> bool:
    off = (column.values - reference)[np.isfinite(column.values + reference)]
    if not has_a_datum(column.key) or not len(off):
        return False
    return bool(np.ptp(np.quantile(off, [0.25, 0.75])) < _FLAT * (full_size(column.key) or 1))


def has_a_datum(key: str) -> bool:
    """Whether it depends on the reference state."""
    return key.partition("_")[0] in ("h", "u", "s") and not key.endswith("_fg")


def _with_vacuum(column: PrintedColumn, reference: Array) -> tuple[PrintedColumn, Mask, Unit] | None:
    """Cards give a gauge pressure below zero in inches of mercury, with or without a sign."""
    if not column.unit.gauge or not (below := np.isfinite(column.values) & (reference < column.unit.offset)).any():
        return None
    sign = 1 if np.median(typed_numbers(column)[below]) < 0 else -1
    unit = Unit("inHg" if sign > 0 else "inHg vacuum", sign * _INCH_OF_MERCURY, column.unit.offset)
    other = in_unit(column, unit)
    off, other_off = (np.abs(each.values - reference) for each in (column, other))
    if not np.median(other_off[below]) < np.median(off[below]) / 2:
        return None
    # Sources differ a little in where the vacuum ends.
    rows = np.where(np.abs(reference / column.unit.offset - 1) < 0.02, other_off < off, below)
    values, steps = np.where(rows, other.values, column.values), np.where(rows, other.steps, column.steps)
    return replace(column, values=values, steps=steps), rows, unit


def _changing_sides(meaning: Meaning, keys: list[str], references: Mapping[str, Array]) -> Iterator[Meaning]:
    """A blend's one column on a card may hold dew points for the evaporator, and bubble points for the condenser."""
    column, own = meaning.column, meaning.column.key
    [other] = set(keys) - {own}
    off, other_off = (np.abs(column.values - references[key]) for key in (own, other))
    votes = np.where(other_off < off / 3, 1, np.where(np.isfinite(off), -1, 0))
    from_the_top, from_the_foot = np.cumsum(votes), np.cumsum(votes[::-1])[::-1]
    if max(from_the_top.max(), from_the_foot.max()) < 3:
        yield meaning
        return
    row = np.arange(len(votes))
    is_top = from_the_top.max() > from_the_foot.max()
    is_other = row <= from_the_top.argmax() if is_top else row >= from_the_foot.argmax()
    for key, rows in ((own, ~is_other), (other, is_other)):
        part = replace(
            column, key=key, values=np.where(rows, column.values, np.nan), unreadable=column.unreadable & rows
        )
        yield replace(meaning, column=part)
