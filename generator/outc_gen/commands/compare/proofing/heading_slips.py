"""Slips in the pressure that heads a block. The block's own volumes of vapour show what it should be."""

from collections.abc import Sequence

import numpy as np

from outc_gen.basics.arrays import Array, Indices
from outc_gen.commands.compare.printed_parts import PrintedColumn
from outc_gen.commands.compare.proofing.column_check import CheckedColumn
from outc_gen.properties.substance import Substance

_GAS_CONSTANT = 8.314462618
# A heading is doubted from this share off, and a round pressure is taken within the second.
_OFF, _NEAR = 0.04, 0.01
# In a denser fluid, the volume says little of the pressure.
_LEAST_COMPRESSIBILITY = 0.6
_WARMEST_ROWS, _FEWEST_BLOCKS = 5, 3


def pressures_shown(column: PrintedColumn, checked: Sequence[CheckedColumn]) -> Array:
    """For the rows of each block that belies its heading; NaN for the others."""
    found, cells = np.full(len(column.values), np.nan), np.array(column.cells)
    if not (own := next((each for each in checked if each.key in ("v", "rho")), None)):
        return found
    with np.errstate(divide="ignore", invalid="ignore"):
        v, t = own.values if own.key == "v" else 1 / own.values, own.rows.given[0].values
    blocks = [np.flatnonzero(cells == cell) for cell in dict.fromkeys(column.cells)]
    shown = np.array([_pressure_of(own.rows.substance, t, v, rows) for rows in blocks])
    with np.errstate(divide="ignore", invalid="ignore"):
        ratios = shown / np.array([column.values[rows[0]] for rows in blocks])
    known = ratios[np.isfinite(ratios)]
    has_others = len(known) >= _FEWEST_BLOCKS
    usual = float(np.median(known)) if has_others else 1.0
    if not abs(usual - 1) < _OFF:
        return found
    for rows, p, ratio in zip(blocks, shown / usual, ratios / usual, strict=True):
        # Without other blocks to vouch for the fluid, only a power of ten is sure.
        if ratio > 0 and abs(ratio - 1) > _OFF and (has_others or abs((np.log10(ratio) + 0.5) % 1 - 0.5) < _NEAR):
            rounded = (column.unit.to_si(float(f"{column.unit.from_si(p):.{digits}g}")) for digits in range(1, 9))
            found[rows] = next((each for each in rounded if abs(each / p - 1) < _NEAR), p)
    return found


def _pressure_of(substance: Substance, t: Array, v: Array, rows: Indices) -> float:
    """NaN unless most of the warmest rows agree on it."""
    rows = rows[np.isfinite(t[rows] + v[rows]) & (v[rows] > 0) & (t[rows] > 0)]
    if len(rows := rows[np.argsort(t[rows])][-_WARMEST_ROWS:]) < 3:
        return np.nan
    ideal = _GAS_CONSTANT * t[rows] / (substance.model.molar_mass * v[rows])
    p = _LEAST_COMPRESSIBILITY * ideal
    for _ in range(5):
        p = np.clip(np.nan_to_num(p * substance.states(["v"], p=p, t=t[rows])["v"] / v[rows]), ideal / 2, 1.1 * ideal)
    middle = float(np.median(p))
    agree = (np.abs(p / middle - 1) < _NEAR) & (p > _LEAST_COMPRESSIBILITY * ideal) & (p < 1.1 * ideal)
    return middle if agree.sum() >= 3 else np.nan


def entropy_misfit(checked: Sequence[CheckedColumn], rows: Indices) -> float:
    """How far these rows' entropies are from where the other rows put them; NaN if nothing shows it."""
    for each in (each for each in checked if each.key == "s"):
        off = each.values - each.reference
        own, others = (part[np.isfinite(part)] for part in (off[rows], np.delete(off, rows)))
        if len(own) and len(others):
            return float(abs(np.median(own) - np.median(others)))
    return np.nan
