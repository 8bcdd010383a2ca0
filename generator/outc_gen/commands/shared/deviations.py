"""Deviations and errors in tables, where each row may have a quantity and a unit of its own."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.quantities import QUANTITIES, Quantity
from outc_gen.basics.text import Amount, AnyText, Text
from outc_gen.basics.units import (
    PERCENT,
    SPECIFIC_ENERGY,
    SPECIFIC_ENTROPY,
    TEMPERATURE,
    TEMPERATURE_DIFFERENCE,
    Kind,
    Unit,
)
from outc_gen.document import Column
from outc_gen.properties.deviation import FULL_SIZE, full_size

QUANTITY = Quantity("quantity", Text("Quantity"))
UNIT = Quantity("unit", Text("Unit"))
WHAT_PER_CENT_MEANS = Text(
    "Against a bound in per cent, 1 % stands for {h} in enthalpy, {s} in entropy and {t} in temperature",
    h=Amount(FULL_SIZE["h"] / 100, SPECIFIC_ENERGY, 3),
    s=Amount(FULL_SIZE["s"] / 100, SPECIFIC_ENTROPY, 3),
    t=Amount(FULL_SIZE["t"] / 100, TEMPERATURE_DIFFERENCE, 3),
)


def _statistics(key: str, label: AnyText, unit_key: str) -> tuple[Quantity, Quantity, Quantity]:
    largest = Quantity(f"max_{key}", label, digits=3, part=Text("largest"))
    return (
        largest,
        replace(largest, key=f"mean_{key}", part=Text("mean")),
        replace(largest, key=unit_key, part=Text("unit")),
    )


MAX_DEVIATION, MEAN_DEVIATION, DEVIATION_UNIT = _statistics("deviation", Text("Deviation"), "unit")
MAX_ERROR, MEAN_ERROR, ERROR_UNIT = _statistics("error", Text("Error"), "error_unit")
# Smaller than this share, a deviation is the rounding of floats.
_NOISE = 1e-10


def deviation_kind(key: str) -> Kind:
    if not full_size(key):
        return PERCENT
    return TEMPERATURE_DIFFERENCE if QUANTITIES[key].kind is TEMPERATURE else QUANTITIES[key].kind


def without_noise(key: str, deviations: Array) -> Array:
    return np.where(np.abs(deviations) < _NOISE * (full_size(key) or 1), 0.0, deviations)


def quantity_column(quantities: Sequence[Quantity]) -> Column:
    """Keys for the files, and names for print."""
    return Column(QUANTITY, [each.key for each in quantities], printed=[each.name for each in quantities])


def unit_column(units: Sequence[Unit], quantity: Quantity = UNIT) -> Column:
    return Column(quantity, [unit.name for unit in units], printed=[unit.symbol for unit in units])


def count_column(key: str, label: AnyText, counts: Iterable[int]) -> Column:
    return Column(Quantity(key, label), as_array(list(counts)), given=True)


def deviation_columns(deviations: Sequence[Array], units: Sequence[Unit]) -> tuple[list[Column], list[int]]:
    """The largest and the mean of each row's deviations, in its unit; and where each largest lies."""
    worst, scale = [int(np.nanargmax(np.abs(each))) for each in deviations], as_array([unit.scale for unit in units])
    largest = Column(MAX_DEVIATION, [each[row] for each, row in zip(deviations, worst, strict=True)] / scale)
    mean = Column(MEAN_DEVIATION, [np.nanmean(np.abs(each)) for each in deviations] / scale)
    return [largest, mean, unit_column(units, DEVIATION_UNIT)], worst
