"""Polynomials for a workbook to evaluate. Their numbers are in the units that they name, not SI."""

from dataclasses import dataclass
from typing import Literal

from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import AnyText
from outc_gen.basics.units import Unit

Form = Literal["plain", "logarithmic", "exponential"]


@dataclass(frozen=True)
class InputCell:
    """A cell to type into, and the value that it starts with."""

    quantity: Quantity
    unit: Unit
    example: float


@dataclass(frozen=True)
class LiveRow:
    """It has a value while its `entry` lies from `low` to `high`."""

    quantity: Quantity
    unit: Unit
    entry: InputCell
    low: float
    high: float
    form: Form
    coefficients: tuple[float, ...]
    largest_error: AnyText
    decimals: int


@dataclass(frozen=True)
class LiveFormulas:
    caption: AnyText
    source: AnyText
    rows: tuple[LiveRow, ...]
    notes: tuple[AnyText, ...] = ()
