"""A picture as lines and labels, which every format can show. Lengths are points; y runs upwards from the bottom."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.text import TextFormatter
from outc_gen.basics.units import Unit

_ON_THE_FRAME = 0.01  # points


@dataclass(frozen=True)
class Symbol:
    """Set in italics, with `_` for a subscript, as in `Quantity.symbol`."""

    markup: str


# Plain strings are never interpreted.
LabelText: TypeAlias = str | tuple[str | Symbol, ...]


@dataclass(frozen=True)
class Stroke:
    colour: str  # "#rrggbb"
    width: float
    dash: tuple[float, ...] = ()


@dataclass(frozen=True, eq=False)
class Line:
    """Points (n by 2, all finite) joined by straight pieces. With a `fill` it is a closed shape."""

    points: Array
    stroke: Stroke | None
    fill: str | None = None


@dataclass(frozen=True)
class Label:
    """(x, y) lies on the baseline. `anchor` is 0 for the start of the text, 0.5 for its middle or 1 for its end."""

    text: LabelText
    x: float
    y: float
    size: float
    colour: str = "#000000"
    anchor: float = 0.0
    angle: float = 0.0  # degrees, anticlockwise
    bold: bool = False


@dataclass(frozen=True)
class Scale:
    """What an axis measures. `span` and the places of the `numbers` are SI; `title` has a text for each line."""

    span: tuple[float, float]
    unit: Unit
    logarithmic: bool
    title: tuple[LabelText, ...]
    numbers: tuple[tuple[float, str], ...]

    def values_at(self, shares: Array) -> Array:
        """In the unit, from how far along the axis they lie."""
        low, high = self.span
        values = low * (high / low) ** shares if self.logarithmic else low + (high - low) * shares
        return np.asarray(self.unit.from_si(values))


@dataclass(frozen=True, eq=False)
class DataArea:
    """The frame of a chart or plot, for a format that has axes of its own.

    They take the place of the items in `border`: the frame, its numbers and its titles. The last four fields say how
    those look.
    """

    left: float
    bottom: float
    right: float
    top: float
    x: Scale
    y: Scale
    border: tuple[Line | Label, ...]
    stroke: Stroke
    colour: str
    type_size: float
    both_sides: bool

    def holds(self, points: Array) -> bool:
        outside = np.maximum([self.left, self.bottom] - points, points - [self.right, self.top])
        return bool(outside.max() <= _ON_THE_FRAME)

    def values_at(self, points: Array) -> Array:
        """What points (n by 2) stand for, in the units of the axes."""
        shares = (points - [self.left, self.bottom]) / [self.right - self.left, self.top - self.bottom]
        return np.column_stack([self.x.values_at(shares[:, 0]), self.y.values_at(shares[:, 1])])


@dataclass(frozen=True, eq=False)
class Drawing:
    """Later items lie over earlier ones. A sketch has no `data_area`."""

    width: float
    height: float
    items: tuple[Line | Label, ...]
    data_area: DataArea | None = None


@dataclass(frozen=True)
class Canvas:
    """What a format offers a figure. `measure(phrase, size, bold)` is a label's width.

    A figure that stands `alone` has no caption, footer or margin round it, so it must supply its own.
    """

    width: float
    height: float
    formatter: TextFormatter
    measure: Callable[[LabelText, float, bool], float]
    alone: bool
