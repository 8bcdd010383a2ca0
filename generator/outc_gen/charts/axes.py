"""A chart's grid, frame, numbers and axis titles."""

from dataclasses import dataclass

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.text import AnyText, TextFormatter
from outc_gen.basics.units import Unit
from outc_gen.charts.geometry import Frame
from outc_gen.charts.levels import logarithmic, multiples
from outc_gen.charts.window import Span, Window
from outc_gen.document.drawing import Canvas, Label, LabelText, Line, Symbol
from outc_gen.document.plot_style import round_step
from outc_gen.styles.chart import Pens

# Leading figures on a logarithmic axis, from the finest to the coarsest.
_NUMBERED = ((1, 1.5, 2, 3, 4, 5, 6, 8), (1, 2, 3, 4, 5, 6, 8), (1, 2, 3, 5), (1, 2, 5), (1,))
_RULED = (
    (*np.round(np.arange(1, 2, 0.1), 1), *np.round(np.arange(2, 5, 0.2), 1), *np.arange(5, 10, 0.5)),
    (1, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9),
    (1, 2, 3, 4, 5, 6, 7, 8, 9),
    (1,),
)
_FINEST_RULING = 4.2  # points


def number(value: float, key: str, formatter: TextFormatter) -> str:
    """Plain digits in the quantity's unit: never an exponent."""
    unit = formatter.units[QUANTITIES[key].kind]
    shown = round(unit.from_si(value), 9) if unit.offset or key in ("h", "s") else unit.from_si(value)
    return formatter.number(np.format_float_positional(shown + 0.0, precision=9, fractional=False, trim="-"))


def quantity_text(name: AnyText, key: str, formatter: TextFormatter) -> LabelText:
    """Such as 'Enthalpy h, kJ/kg'."""
    quantity = QUANTITIES[key]
    unit = formatter.units[quantity.kind].symbol
    return (f"{formatter(name)} ", Symbol(quantity.symbol), f", {unit}" if unit else "")


@dataclass(frozen=True, eq=False)
class _Scale:
    numbered: Array
    ruled: Array
    texts: list[str]


class Axes:
    """Takes the room for its numbers and titles out of `area`, which leaves `frame`."""

    def __init__(self, window: Window, area: Frame, canvas: Canvas, size: float) -> None:
        self._window, self._area, self._canvas, self._size = window, area, canvas, size
        diagram, bottom, top = window.diagram, area.bottom + 3 * size, area.top - 0.5 * size
        if diagram.logarithmic and window.y[1] > 4 * window.y[0]:
            self._y = self._logarithmic(top - bottom)
        else:
            self._y = self._linear(diagram.y, window.y, top - bottom, 2.4 * size)
        numbers = self._widest(self._y.texts) + 0.6 * size
        # A wall chart is too wide to follow a line across, so it has its numbers on both sides.
        self._both_sides = area.width > 70 * size
        ends = self._widest(
            [number(end, diagram.x, canvas.formatter) for end in self._linear(diagram.x, window.x, 9, 1).numbered]
        )
        right = area.right - max(numbers * self._both_sides, ends / 2)
        self.frame = Frame(area.left + 1.6 * size + numbers, bottom, right, top)
        self._x = self._linear(diagram.x, window.x, self.frame.width, ends + 1.6 * size)

    def _widest(self, texts: list[str]) -> float:
        return max((self._canvas.measure(text, self._size, False) for text in texts), default=0.0)

    def _unit(self, key: str) -> Unit:
        return self._canvas.formatter.units[QUANTITIES[key].kind]

    def _linear(self, key: str, span: Span, length: float, room: float) -> _Scale:
        unit = self._unit(key)
        low, high = unit.from_si(span[0]), unit.from_si(span[1])
        step = round_step(high - low, max(2, min(int(length / room), 24)))
        figure = f"{step:e}"[0]
        parts = next(
            (
                n
                for n in {"1": (10, 5, 2), "2": (10, 4, 2), "5": (10, 5)}[figure]
                if length * step / (high - low) / n >= 1.2 * _FINEST_RULING
            ),
            1,
        )
        values = multiples(low, high, step)
        places = max(0, -int(f"{step:e}".partition("e")[2]))
        texts = [self._canvas.formatter.number(f"{value + 0.0:.{places}f}") for value in values]
        return _Scale(unit.to_si(values), unit.to_si(multiples(low, high, step / parts)), texts)

    def _logarithmic(self, length: float) -> _Scale:
        def finest(choices: tuple[tuple[float, ...], ...], room: float) -> Array:
            decade = length / np.log10(self._window.y[1] / self._window.y[0])
            fitting = (each for each in choices if np.diff(np.log10([*each, 10])).min() * decade >= room)
            return logarithmic(*self._window.y, self._unit("p"), next(fitting, choices[-1]))

        numbered: list[float] = []
        for value in finest(_NUMBERED, 1.5 * self._size).tolist():
            if not numbered or np.diff(self._window.up(np.array([numbered[-1], value])))[0] * length > 1.2 * self._size:
                numbered.append(value)
        texts = [number(value, "p", self._canvas.formatter) for value in numbered]
        return _Scale(np.array(numbered), finest(_RULED, _FINEST_RULING), texts)

    def _across(self, values: Array) -> list[float]:
        return [self.frame.left + self.frame.width * share for share in self._window.across(values).tolist()]

    def _up(self, values: Array) -> list[float]:
        return [self.frame.bottom + self.frame.height * share for share in self._window.up(values).tolist()]

    def grid(self, pens: Pens, scale: float) -> list[Line]:
        frame, lines = self.frame, []
        for pen, xs, ys in (
            (pens.fine_grid, self._x.ruled, self._y.ruled),
            (pens.grid, self._x.numbered, self._y.numbered),
        ):
            stroke = pen.stroke(scale)
            lines += [Line(np.array([[x, frame.bottom], [x, frame.top]]), stroke) for x in self._across(xs)]
            lines += [Line(np.array([[frame.left, y], [frame.right, y]]), stroke) for y in self._up(ys)]
        return lines

    def border(self, pens: Pens, scale: float) -> list[Line | Label]:
        frame, area, size, diagram = self.frame, self._area, self._size, self._window.diagram
        corners = frame.at(np.array([[0, 0], [1, 0], [1, 1], [0, 1], [0, 0], [1, 0]]))
        items: list[Line | Label] = [Line(corners, pens.frame.stroke(scale))]
        stroke, tick = pens.frame.stroke(0.6 * scale), 0.3 * size
        for x, text in zip(self._across(self._x.numbered), self._x.texts, strict=True):
            items.append(Line(np.array([[x, frame.bottom], [x, frame.bottom - tick]]), stroke))
            items.append(Label(text, x, frame.bottom - 1.35 * size, size, pens.text, 0.5))
        for edge, outwards in ((frame.left, -1), (frame.right, 1))[: 1 + self._both_sides]:
            for y, text in zip(self._up(self._y.numbered), self._y.texts, strict=True):
                items.append(Line(np.array([[edge, y], [edge + outwards * tick, y]]), stroke))
                items.append(
                    Label(text, edge + 2 * outwards * tick, y - 0.33 * size, size, pens.text, float(outwards < 0))
                )
        x_title, y_title = (
            quantity_text(QUANTITIES[key].label, key, self._canvas.formatter) for key in (diagram.x, diagram.y)
        )
        x, y = frame.at(np.array([0.5, 0.5])).tolist()
        items.append(Label(x_title, x, area.bottom + 0.25 * size, 1.1 * size, pens.text, 0.5))
        items.append(Label(y_title, area.left + 0.9 * size, y, 1.1 * size, pens.text, 0.5, 90))
        return items
