"""A picture as lines and labels, which every format can show. Lengths are points; y runs upwards from the bottom."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from outc_gen.basics.arrays import Array
from outc_gen.basics.text import TextFormatter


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


@dataclass(frozen=True, eq=False)
class Drawing:
    """Later items lie over earlier ones."""

    width: float
    height: float
    items: tuple[Line | Label, ...]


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
