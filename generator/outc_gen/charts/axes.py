"""The axes of a chart or a plot: grid, frame, numbers and titles."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.round_numbers import logarithmic, multiples, round_step
from outc_gen.basics.text import AnyText, TextFormatter
from outc_gen.basics.units import Unit
from outc_gen.charts.geometry import Frame
from outc_gen.charts.window import Span, shares
from outc_gen.document.drawing import Canvas, DataArea, Label, LabelText, Line, Scale, Stroke, Symbol

# Leading figures on a logarithmic axis, from the finest to the coarsest.
_NUMBERED = ((1, 1.5, 2, 3, 4, 5, 6, 8), (1, 2, 3, 4, 5, 6, 8), (1, 2, 3, 5), (1, 2, 5), (1,))
_RULED = (
    (*np.round(np.arange(1, 2, 0.1), 1), *np.round(np.arange(2, 5, 0.2), 1), *np.arange(5, 10, 0.5)),
    (1, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9),
    (1, 2, 3, 4, 5, 6, 7, 8, 9),
    (1,),
)
_SUBDIVISIONS = {"1": (10, 5, 2), "2": (10, 4, 2), "5": (10, 5)}
_FINEST_RULING = 4.2  # points


def number(value: float, unit: Unit, formatter: TextFormatter) -> str:
    """Plain digits in the unit: never an exponent."""
    shown = round(unit.from_si(value), 9) + 0.0
    return formatter.number(np.format_float_positional(shown, precision=9, fractional=False, trim="-"))


def quantity_text(name: AnyText, key: str, formatter: TextFormatter) -> LabelText:
    """Such as 'Enthalpy h, kJ/kg'."""
    quantity = QUANTITIES[key]
    unit = formatter.units[quantity.kind].symbol
    return (f"{formatter(name)} ", Symbol(quantity.symbol), f", {unit}" if unit else "")


def wrapped(text: str, canvas: Canvas, size: float, room: float) -> list[str]:
    lines: list[str] = []
    for word in text.split(" ") if text else ():
        if lines and canvas.measure(f"{lines[-1]} {word}", size, False) <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


@dataclass(frozen=True)
class Axis:
    """`span` is SI, and `title` has a text for each line. Without a `step` (in the unit), it gets a fine ruling too."""

    span: Span
    unit: Unit
    title: Sequence[LabelText]
    logarithmic: bool = False
    step: float | None = None


@dataclass(frozen=True, eq=False)
class _Ticks:
    numbered: Array
    ruled: Array
    texts: list[str]


class Axes:
    """Takes the room for its numbers and titles out of `area`, which leaves `frame`."""

    def __init__(self, x: Axis, y: Axis, area: Frame, canvas: Canvas, size: float) -> None:
        self._axes, self._area, self._canvas, self._size = (x, y), area, canvas, size
        bottom, top = area.bottom + (1.8 + 1.2 * len(x.title)) * size, area.top - 0.5 * size
        is_decades = y.logarithmic and y.span[1] > 4 * y.span[0]
        self._y = self._logarithmic(y, top - bottom) if is_decades else self._linear(y, top - bottom, 2.4 * size)
        numbers = self._widest(self._y.texts) + 0.6 * size
        # A wall chart is too wide to follow a line across, so it has its numbers on both sides.
        self._both_sides = area.width > 70 * size and y.step is None
        ends = self._widest(self._linear(x, 9, 1).texts)
        right = area.right - max(numbers if self._both_sides else 0, ends / 2)
        # Plots that stand under one another keep one left edge, whatever their numbers.
        gutter = (
            max(numbers, 3.4 * size if y.step and area.width > 35 * size else 0) + (0.3 + 1.3 * len(y.title)) * size
        )
        self.frame = Frame(area.left + gutter, bottom, right, top)
        self._x = self._linear(x, self.frame.width, ends + 1.6 * size)

    def place(self, x: Array, y: Array) -> Array:
        """The points (n by 2) of SI values."""
        along = (shares(values, axis.span, axis.logarithmic) for values, axis in zip((x, y), self._axes, strict=True))
        return self.frame.at(np.column_stack(np.broadcast_arrays(*along)))

    def _widest(self, texts: list[str]) -> float:
        return max((self._canvas.measure(text, self._size, False) for text in texts), default=0.0)

    def _linear(self, axis: Axis, length: float, room: float) -> _Ticks:
        low, high = map(axis.unit.from_si, axis.span)
        step = axis.step or round_step(high - low, max(2, min(int(length / room), 24)))
        figure, _, exponent = f"{step:.0e}".partition("e")
        finest = 0 if axis.step else length * step / (high - low) / (1.2 * _FINEST_RULING)
        parts = next((count for count in _SUBDIVISIONS[figure] if count <= finest), 1)
        values = multiples(low, high, step)
        texts = [self._canvas.formatter.number(f"{value:.{max(0, -int(exponent))}f}") for value in values]
        return _Ticks(axis.unit.to_si(values), axis.unit.to_si(multiples(low, high, step / parts)), texts)

    def _logarithmic(self, axis: Axis, length: float) -> _Ticks:
        decade = length / np.log10(axis.span[1] / axis.span[0])

        def finest(choices: tuple[tuple[float, ...], ...], room: float) -> Array:
            fitting = (each for each in choices if np.diff(np.log10([*each, 10])).min() * decade >= room)
            return logarithmic(*axis.span, axis.unit, next(fitting, choices[-1]))

        numbered: list[float] = []
        for value in finest(_NUMBERED, 1.5 * self._size).tolist():
            if not numbered or np.log10(value / numbered[-1]) * decade > 1.2 * self._size:
                numbered.append(value)
        texts = [number(value, axis.unit, self._canvas.formatter) for value in numbered]
        return _Ticks(np.array(numbered), finest(_RULED, _FINEST_RULING), texts)

    def _positions(self, x: Array, y: Array) -> tuple[list[float], list[float]]:
        left, bottom = (np.array(axis.span[:1]) for axis in self._axes)
        return self.place(x, bottom)[:, 0].tolist(), self.place(left, y)[:, 1].tolist()

    def grid(self, stroke: Stroke, *, fine: bool = False) -> Iterator[Line]:
        frame = self.frame
        xs, ys = self._positions(*(ticks.ruled if fine else ticks.numbered for ticks in (self._x, self._y)))
        yield from (Line(np.array([[x, frame.bottom], [x, frame.top]]), stroke) for x in xs)
        yield from (Line(np.array([[frame.left, y], [frame.right, y]]), stroke) for y in ys)

    def data_area(self, stroke: Stroke, colour: str) -> DataArea:
        x, y = (
            Scale(
                axis.span,
                axis.unit,
                axis.logarithmic,
                tuple(axis.title),
                tuple(zip(ticks.numbered.tolist(), ticks.texts, strict=True)),
            )
            for axis, ticks in zip(self._axes, (self._x, self._y), strict=True)
        )
        frame, border = self.frame, tuple(self.border(stroke, colour))
        return DataArea(
            frame.left, frame.bottom, frame.right, frame.top, x, y, border, stroke, colour, self._size, self._both_sides
        )

    def border(self, stroke: Stroke, colour: str) -> Iterator[Line | Label]:
        frame, area, size = self.frame, self._area, self._size
        yield Line(frame.at(np.array([[0, 0], [1, 0], [1, 1], [0, 1], [0, 0], [1, 0]])), stroke)
        thin, tick = replace(stroke, width=round(0.6 * stroke.width, 2)), 0.3 * size
        xs, ys = self._positions(self._x.numbered, self._y.numbered)
        for x, text in zip(xs, self._x.texts, strict=True):
            yield Line(np.array([[x, frame.bottom], [x, frame.bottom - tick]]), thin)
            yield Label(text, x, frame.bottom - 1.35 * size, size, colour, 0.5)
        for edge, outwards in ((frame.left, -1), (frame.right, 1))[: 2 if self._both_sides else 1]:
            for y, text in zip(ys, self._y.texts, strict=True):
                yield Line(np.array([[edge, y], [edge + outwards * tick, y]]), thin)
                yield Label(text, edge + 2 * outwards * tick, y - 0.33 * size, size, colour, float(outwards < 0))
        x, y = frame.at(np.array([0.5, 0.5])).tolist()
        title_size = size if self._axes[1].step else 1.1 * size
        for index, line in enumerate(reversed(self._axes[0].title)):
            yield Label(line, x, area.bottom + (0.25 + 1.2 * index) * size, title_size, colour, 0.5)
        for index, line in enumerate(self._axes[1].title):
            yield Label(line, area.left + (0.9 + 1.3 * index) * size, y, title_size, colour, 0.5, 90)
