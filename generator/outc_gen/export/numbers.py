"""A column's numbers in the user's unit, and how many digits each gets in print."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from outc_gen.basics.arrays import Array
from outc_gen.basics.notation import Digits
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import TextFormatter
from outc_gen.basics.units import UnitSystem
from outc_gen.document import Column

SCIENTIFIC = -128
_MOST_TYPED_DECIMALS = 6
# Plain decimals are used between these powers of ten. Under the third, a number gets at most four significant digits.
_SMALLEST, _LARGEST, _SMALL = -14, 14, -3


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


def decimals(column: Column, formatter: TextFormatter, *, alone: bool = False) -> NDArray[np.intp]:
    """For each cell: its number of decimals (below 0 for tens and hundreds), or SCIENTIFIC.

    Cells `alone` do not stand under one another. A typed number never loses a digit.
    """
    if alone and len(column.values) > 1:
        given = np.broadcast_to(column.given, len(column.values))
        each = (
            replace(column, values=column.values[row : row + 1], given=bool(given[row])) for row in range(len(given))
        )
        return np.concatenate([decimals(cell, formatter) for cell in each])
    values, digits = in_unit(column, formatter.units), formatter.notation.digits_for(column.key)
    given = np.broadcast_to(column.given, values.shape) & np.isfinite(values)
    needed = _typed_decimals(values[given])
    if digits:
        places = _chosen_decimals(values, digits)
        places[given] = np.where(needed >= 0, np.maximum(places[given], needed), places[given])
        return places
    places = _computed_decimals(column, formatter.units)
    if len(needed) and needed.min() >= 0:
        places[given] = needed.max()
    return places


def _typed_decimals(values: Array) -> NDArray[np.intp]:
    """The fewest that hold each value, or -1."""
    needed = np.full(len(values), -1)
    for count in reversed(range(_MOST_TYPED_DECIMALS + 1)) if len(values) else ():
        needed[np.abs(np.round(values, count) - values) <= 1e-11 * np.abs(values)] = count
    return needed


def _chosen_decimals(values: Array, digits: Digits) -> NDArray[np.intp]:
    if not digits.are_significant:
        return np.full(len(values), digits.count)
    # 9.9996 becomes 10.00, not 10.000.
    sizes = np.abs(values) / (1 - 0.5 * 10.0**-digits.count)
    exponents = np.floor(np.log10(np.where(sizes > 0, sizes, 1))).astype(np.intp)
    return np.where(exponents < _SMALLEST, SCIENTIFIC, digits.count - 1 - exponents)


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
    if quantity.in_full:
        return np.where(counted, SCIENTIFIC, 0)
    digits = np.where(exponents < _SMALL, min(quantity.digits, 4), quantity.digits)
    # One number of decimals for the column, unless its largest value would then claim too many digits.
    steady = max(0, int(digits.max()) - 1 - largest, int(digits.min()) - 2 - smallest)
    shown = (max(largest, 0) if largest >= _SMALL else largest) + 1 + steady
    places = np.full(size, steady)
    if steady and shown > quantity.digits + 1 and largest != smallest:
        places = np.where(counted, np.clip(digits - 1 - exponents, 0, None), 0)
    return np.where(counted & ((exponents < _SMALLEST) | (exponents > _LARGEST)), SCIENTIFIC, places)


def mantissa_decimals(quantity: Quantity) -> int:
    return (quantity.digits if quantity.in_full else min(quantity.digits, 4)) - 1


def digits_of(value: float, places: int, quantity: Quantity) -> str:
    """As Python writes it, and never a negative zero."""
    if places == SCIENTIFIC:
        return f"{value:.{mantissa_decimals(quantity)}E}"
    return f"{round(value, places) + 0.0:.{max(places, 0)}f}"
