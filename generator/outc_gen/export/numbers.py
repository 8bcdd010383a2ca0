"""A column's numbers in the user's unit, and how many digits each gets in print."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from outc_gen.basics.arrays import Array
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.units import UnitSystem
from outc_gen.document import Column

SCIENTIFIC = -1
_MOST_TYPED_DECIMALS = 6


def header(column: Column, units: UnitSystem) -> str:
    """`t [degC]`, or the bare key."""
    unit = units[column.quantity.kind].name
    return f"{column.key} [{unit}]" if unit else column.key


def in_unit(column: Column, units: UnitSystem) -> Array:
    """Without the last-bit noise of conversions, so that a typed -70 is -70 and a zero of enthalpy is 0."""
    assert column.numbers is not None
    quantity, unit = column.quantity, units[column.quantity.kind]
    values = np.where(np.isfinite(column.numbers), unit.from_si(column.numbers), np.nan)
    floor = max(abs(unit.offset), 1e5 * (quantity.resolution or 0)) / unit.scale
    with np.errstate(all="ignore"):
        scale = 10.0 ** np.clip(12 - np.floor(np.log10(np.maximum(np.abs(values), floor))), 0, 22)
        return np.where(scale < 1e22, np.round(values * scale) / scale, values) + 0.0


def decimals(column: Column, units: UnitSystem, *, alone: bool = False) -> NDArray[np.intp]:
    """For each cell: its number of decimals, or SCIENTIFIC. Cells `alone` do not stand under one another."""
    if alone and len(column.values) > 1:
        given = np.broadcast_to(column.given, len(column.values))
        each = (
            replace(column, values=column.values[row : row + 1], given=bool(given[row])) for row in range(len(given))
        )
        return np.concatenate([decimals(cell, units) for cell in each])
    values = in_unit(column, units)
    places = _computed_decimals(column, units)
    given = np.broadcast_to(column.given, values.shape) & np.isfinite(values)
    for count in range(_MOST_TYPED_DECIMALS + 1):
        if np.allclose(np.round(values[given], count), values[given], rtol=1e-11, atol=0):
            places[given] = count
            break
    return places


def _computed_decimals(column: Column, units: UnitSystem) -> NDArray[np.intp]:
    assert column.numbers is not None
    quantity, scale, size = column.quantity, units[column.quantity.kind].scale, len(column.numbers)
    if quantity.resolution is not None:
        return np.full(size, max(0, round(-math.log10(quantity.resolution / scale))))
    # Digits count on the absolute scale: a gauge pressure near zero is known no better than its neighbours.
    sizes = np.abs(column.numbers) / scale
    counted = np.isfinite(sizes) & (sizes > 0)
    if not counted.any():
        return np.zeros(size, dtype=np.intp)
    exponents = np.floor(np.log10(np.where(counted, sizes, sizes[counted].min())) + 1e-9).astype(np.intp)
    smallest, largest = int(exponents.min()), int(exponents.max())
    if quantity.in_full or largest < -3 or smallest > 11:
        return np.where(counted, SCIENTIFIC, 0)
    # One number of decimals for the column, unless its largest value would then claim far too many digits.
    steady = max(0, quantity.digits - 1 - largest, quantity.digits - 2 - smallest)
    if (
        steady == 0
        or max(largest, 0) + 1 + steady <= quantity.digits + (2 if quantity.digits > 4 else 1)
        or largest == smallest
    ):
        return np.full(size, steady)
    places = np.clip(quantity.digits - 1 - exponents, 0, None)
    return np.where(counted & (exponents < -4), SCIENTIFIC, np.where(counted, np.minimum(places, 7), 0))


def mantissa_decimals(quantity: Quantity) -> int:
    return (quantity.digits if quantity.in_full else min(quantity.digits, 4)) - 1


def digits_of(value: float, places: int, quantity: Quantity) -> str:
    """As Python writes it, and never a negative zero."""
    if places == SCIENTIFIC:
        return f"{value:.{mantissa_decimals(quantity)}E}"
    return f"{round(value, places) + 0.0:.{places}f}"
