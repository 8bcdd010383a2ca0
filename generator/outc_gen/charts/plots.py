"""A plot of curves, as a figure."""

import textwrap
from collections.abc import Iterator
from functools import partial

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.round_numbers import axis_span
from outc_gen.basics.text import AnyText, Text, TextFormatter
from outc_gen.charts.axes import Axes, Axis
from outc_gen.charts.geometry import Frame
from outc_gen.document import Figure, Plot, Provenance
from outc_gen.document.drawing import Canvas, Drawing, Label, Line, Stroke
from outc_gen.document.plot_style import CURVES, axis_title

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


def _axis(quantity: Quantity, curves: list[Array], formatter: TextFormatter, room: float | None = None) -> Axis:
    """`room` is the height, in points, that an upright title may take."""
    unit, title = formatter.units[quantity.kind], axis_title(quantity, formatter)
    low, high, step = axis_span([unit.from_si(curve) for curve in curves], tight=room is None)
    lines = textwrap.wrap(title, int(room / (0.5 * _SIZE))) if room else [title]
    return Axis((unit.to_si(low), unit.to_si(high)), unit, lines, step=step)


def _draw(plot: Plot, credits: tuple[AnyText, AnyText], canvas: Canvas) -> Drawing:
    formatter, margin = canvas.formatter, 3 * _LINE if canvas.alone else 0
    names = [formatter(series.name) for series in plot.series]
    key_width = max(canvas.measure(name, _SIZE, False) for name in names) + _KEY_LENGTH + 8 if any(names) else 0
    area = Frame(margin, margin, canvas.width - margin - key_width, canvas.height - margin)
    x = _axis(plot.x, [series.x for series in plot.series], formatter)
    y = _axis(plot.y, [series.y for series in plot.series], formatter, area.height - 3 * _LINE)
    axes = Axes(x, y, area, canvas, _SIZE)
    data_area = axes.data_area(Stroke("#000000", 0.6), "#000000")
    items = [*axes.grid(Stroke("#d0d0d0", 0.3)), *data_area.border]
    left, right, top = axes.frame.left, axes.frame.right, axes.frame.top
    for index, (name, series, pen) in enumerate(zip(names, plot.series, plot.pens, strict=True)):
        colour, dashes, _ = CURVES[pen % len(CURVES)]
        stroke, level = Stroke(colour, 1.1, dashes), top - (index + 0.5) * 1.15 * _LINE
        items += _curve(axes.place(series.x, series.y), stroke)
        if name:
            items.append(Line(np.array([[right + 8, level], [right + 8 + _KEY_LENGTH, level]]), stroke))
            items.append(Label(name, right + _KEY_LENGTH + 12, level - 0.3 * _SIZE, _SIZE))
    if canvas.alone:
        items.append(Label(formatter(credits[0]), left, top + _LINE, _SIZE + 2, bold=True))
        items.append(Label(formatter(credits[1]), left, _LINE, _SIZE - 1.5))
    return Drawing(canvas.width, canvas.height, tuple(items), data_area)


def _curve(points: Array, stroke: Stroke) -> Iterator[Line]:
    """A case without a value breaks the curve: it is never bridged."""
    known = np.isfinite(points[:, 0] + points[:, 1])
    for piece in np.split(np.arange(len(points)), np.flatnonzero(np.diff(known)) + 1):
        if len(piece) and known[piece[0]]:
            if len(piece) > 1:
                yield Line(points[piece], stroke)
            if len(piece) == 1 or len(points) <= _MOST_MARKED_POINTS:
                yield from (Line(point + _CIRCLE, None, stroke.colour) for point in points[piece])
