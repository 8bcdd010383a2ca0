"""Deviations and errors in tables, where each row may have a quantity and a unit of its own."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from outc_gen.basics.arrays import Array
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
from outc_gen.document import Column, Table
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


def quantity_column(quantities: Iterable[Quantity]) -> tuple[Column, Column]:
    """Keys for the files, and names for print."""
    quantities = list(quantities)
    return Column(QUANTITY, [each.key for each in quantities]), Column(QUANTITY, [each.name for each in quantities])


def unit_column(units: Iterable[Unit], quantity: Quantity = UNIT) -> tuple[Column, Column]:
    units = list(units)
    return Column(quantity, [unit.name for unit in units]), Column(quantity, [unit.symbol for unit in units])


def with_printed_columns(table: Table, printed: Sequence[Column], left_out: Iterable[str] = ()) -> Table:
    """In print, these columns stand in for those with the same keys."""
    return replace(table, print_form=partial(_print_form, table, printed, frozenset(left_out)))


def _print_form(table: Table, printed: Sequence[Column], left_out: frozenset[str]) -> Table:
    by_key = {column.key: column for column in printed}
    columns = tuple(by_key.get(column.key, column) for column in table.columns if column.key not in left_out)
    return replace(table, columns=columns)
