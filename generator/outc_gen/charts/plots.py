"""A plot of curves, as a figure."""

import math
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.text import AnyText, Text, TextFormatter
from outc_gen.document import Figure, Plot, Provenance
from outc_gen.document.drawing import Canvas, Drawing, Label, Line, Stroke
from outc_gen.document.plot_style import CURVES, axis_span, axis_title

MOST_CURVES = len(CURVES)
_SIZE, _LINE = 8.5, 11.0
_MOST_MARKED_POINTS = 25
_KEY_LENGTH = 24
_CIRCLE = 1.5 * np.column_stack([np.cos(np.arange(12) * np.pi / 6), np.sin(np.arange(12) * np.pi / 6)])


def plot_figure(name: str, caption: AnyText, plot: Plot, provenance: Provenance) -> Figure:
    """Of more curves than can be told apart, an even selection is drawn, and a note says so."""
    notes: tuple[AnyText, ...] = ()
    if len(plot.series) > MOST_CURVES:
        notes = (Text("{shown} of the {count} curves are drawn", shown=MOST_CURVES, count=len(plot.series)),)
        chosen = np.linspace(0, len(plot.series) - 1, MOST_CURVES).round().astype(int)
        plot = Plot(plot.x, plot.y, tuple(plot.series[index] for index in chosen))
    draw = partial(_draw, plot, (caption, provenance.summary))
    return Figure(name, caption, draw, provenance, aspect=0.36, plot=plot, notes=notes)


@dataclass(frozen=True)
class _Axis:
    low: float
    high: float
    step: float

    def ticks(self, formatter: TextFormatter) -> dict[float, str]:
        values = self.low + self.step * np.arange(round((self.high - self.low) / self.step) + 1)
        places = max(0, -math.floor(math.log10(self.step) + 1e-9))
        return {value: formatter.number(f"{round(value, places) + 0.0:.{places}f}") for value in values.tolist()}

    def place(self, values: Array | float, start: float, end: float) -> Array:
        return np.asarray(start + (end - start) * (values - self.low) / (self.high - self.low))


def _draw(plot: Plot, credits: tuple[AnyText, AnyText], canvas: Canvas) -> Drawing:
    formatter = canvas.formatter
    xs = [formatter.units[plot.x.kind].from_si(series.x) for series in plot.series]
    ys = [formatter.units[plot.y.kind].from_si(series.y) for series in plot.series]
    x_axis, y_axis = _Axis(*axis_span(xs, tight=True)), _Axis(*axis_span(ys, tight=False))
    names = [formatter(series.name) for series in plot.series]
    margin = 3 * _LINE * canvas.alone
    key_width = max(canvas.measure(name, _SIZE, False) for name in names) + _KEY_LENGTH + 14 if any(names) else 14
    bottom, top = margin + 2.4 * _LINE, canvas.height - margin - 4
    y_title = textwrap.wrap(axis_title(plot.y, formatter), int((top - bottom) / (0.46 * _SIZE)))
    tick_width = max(canvas.measure(text, _SIZE, False) for text in y_axis.ticks(formatter).values())
    left, right = margin + len(y_title) * _LINE + max(tick_width, 22) + 8, canvas.width - margin - key_width
    items: list[Line | Label] = []
    grid = Stroke("#d0d0d0", 0.3)
    for value, text in x_axis.ticks(formatter).items():
        x = float(x_axis.place(value, left, right))
        items += [Line(np.array([[x, bottom], [x, top]]), grid), Label(text, x, bottom - _LINE, _SIZE, anchor=0.5)]
    for value, text in y_axis.ticks(formatter).items():
        y = float(y_axis.place(value, bottom, top))
        items += [
            Line(np.array([[left, y], [right, y]]), grid),
            Label(text, left - 4, y - 0.33 * _SIZE, _SIZE, anchor=1),
        ]
    corners = [[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom], [right, bottom]]
    items.append(Line(np.array(corners), Stroke("#000000", 0.6)))
    items.append(Label(axis_title(plot.x, formatter), (left + right) / 2, margin + 2, _SIZE, anchor=0.5))
    for index, line in enumerate(y_title):
        items.append(Label(line, margin + _SIZE + index * _LINE, (bottom + top) / 2, _SIZE, anchor=0.5, angle=90))
    for index, (name, x_values, y_values) in enumerate(zip(names, xs, ys, strict=True)):
        colour, dashes, _ = CURVES[plot.pens[index] % len(CURVES)]
        stroke = Stroke(colour, 1.1, dashes)
        items += _curve(
            np.column_stack([x_axis.place(x_values, left, right), y_axis.place(y_values, bottom, top)]), stroke
        )
        if name:
            y = top - (index + 0.5) * 1.15 * _LINE
            items.append(Line(np.array([[right + 8, y], [right + 8 + _KEY_LENGTH, y]]), stroke))
            items.append(Label(name, right + _KEY_LENGTH + 12, y - 0.3 * _SIZE, _SIZE))
    if canvas.alone:
        items.append(Label(formatter(credits[0]), left, top + _LINE, _SIZE + 2, bold=True))
        items.append(Label(formatter(credits[1]), left, _LINE, _SIZE - 1.5))
    return Drawing(canvas.width, canvas.height, tuple(items))


def _curve(points: Array, stroke: Stroke) -> Iterator[Line]:
    """A case without a value breaks the curve: it is never bridged."""
    known = np.isfinite(points[:, 0] + points[:, 1])
    for piece in np.split(np.arange(len(points)), np.flatnonzero(np.diff(known)) + 1):
        if len(piece) and known[piece[0]]:
            yield from [Line(points[piece], stroke)] * (len(piece) > 1)
            if len(piece) == 1 or len(points) <= _MOST_MARKED_POINTS:
                yield from (Line(point + _CIRCLE, None, stroke.colour) for point in points[piece])
