"""A plot of curves, as a figure."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.round_numbers import axis_span, multiple_above, multiple_below
from outc_gen.basics.round_numbers import series as round_series
from outc_gen.basics.text import AnyText, Text
from outc_gen.charts.axes import Axes, Axis, wrapped
from outc_gen.charts.geometry import Frame
from outc_gen.charts.plot_key import key_inside, key_under
from outc_gen.document import Figure, Plot, Provenance
from outc_gen.document.drawing import Canvas, Drawing, Label, LabelText, Line, Stroke, Symbol
from outc_gen.document.plot_style import CURVES, LEAST_TYPE_SIZE, axis_title

MOST_CURVES = len(CURVES)
# The type size from each width of the canvas on.
_SIZES = ((400, 8.5), (200, 7.5), (0, LEAST_TYPE_SIZE))
_LINE = 11.0
_MOST_MARKED_POINTS = 25
_CIRCLE = 1.5 * np.column_stack([np.cos(np.arange(12) * np.pi / 6), np.sin(np.arange(12) * np.pi / 6)])


def plot_figure(name: str, caption: AnyText, plot: Plot, provenance: Provenance) -> Figure:
    """Of more curves than can be told apart, an even selection is drawn, and a note says so."""
    notes: tuple[AnyText, ...] = ()
    if len(plot.series) > MOST_CURVES:
        notes = (Text("{shown} of the {count} curves are drawn", shown=MOST_CURVES, count=len(plot.series)),)
        chosen = np.linspace(0, len(plot.series) - 1, MOST_CURVES).round().astype(int)
        plot = Plot(plot.x, plot.y, tuple(plot.series[index] for index in chosen))
    draw = partial(_draw, plot, caption, provenance)
    return Figure(name, caption, draw, provenance, aspect=0.36, plot=plot, notes=notes)


def _axis(quantity: Quantity, curves: list[Array], canvas: Canvas, size: float, length: float, *, level: bool) -> Axis:
    """`length` is about what the axis will have, in points."""
    unit = canvas.formatter.units[quantity.kind]
    least, most, finest = axis_span([unit.from_si(curve) for curve in curves], tight=level)
    for step in round_series(finest, 5 * finest, (1, 2, 5)).tolist():
        low, high = multiple_below(least, step, 1e-6), multiple_above(most, step, 1e-6)
        places = max(0, -math.floor(math.log10(step) + 1e-9))
        widest = max(canvas.measure(canvas.formatter.number(f"{end:.{places}f}"), size, False) for end in (low, high))
        if length * step / (high - low) >= (widest + 1.8 * size if level else 1.9 * size) or high - low < 3.5 * step:
            break
    title = _title(quantity, canvas, size, length + size, 1 if level else 2)
    return Axis((unit.to_si(low), unit.to_si(high)), unit, title, step=step)


def _title(quantity: Quantity, canvas: Canvas, size: float, room: float, most_lines: int) -> Sequence[LabelText]:
    """In words if they fit, and else as symbol and unit."""
    lines = wrapped(axis_title(quantity, canvas.formatter), canvas, size, room)
    if quantity.symbol and (len(lines) > most_lines or any(canvas.measure(each, size, False) > room for each in lines)):
        unit = canvas.formatter.units[quantity.kind].symbol
        return [(Symbol(quantity.symbol), f", {unit}" if unit else "")]
    return lines or [""]


def _axes(plot: Plot, area: Frame, canvas: Canvas, size: float) -> Axes:
    x = _axis(plot.x, [series.x for series in plot.series], canvas, size, area.width - 6.5 * size, level=True)
    height = area.height - (2.3 + 1.2 * len(x.title)) * size
    y = _axis(plot.y, [series.y for series in plot.series], canvas, size, height, level=False)
    # Only now is it known how much width the upright axis leaves.
    width = Axes(x, y, area, canvas, size).frame.width
    x = _axis(plot.x, [series.x for series in plot.series], canvas, size, width, level=True)
    return Axes(x, y, area, canvas, size)


def _draw(plot: Plot, caption: AnyText, provenance: Provenance, canvas: Canvas) -> Drawing:
    formatter, margin = canvas.formatter, 3 * _LINE if canvas.alone else 0
    size = next(size for width, size in _SIZES if canvas.width >= width)
    strokes = [Stroke(CURVES[pen % len(CURVES)][0], 1.1, CURVES[pen % len(CURVES)][1]) for pen in plot.pens]
    names, source = [formatter(series.name) for series in plot.series], formatter(provenance.summary)
    # The source line begins with the fluid, so a lone curve need not name it again.
    if len(names) == 1 and source.startswith(f"{names[0]} "):
        names = [""]
    entries = [(name, stroke) for name, stroke in zip(names, strokes, strict=True) if name]
    area = Frame(margin, margin, canvas.width - margin, canvas.height - margin)
    axes, key = _axes(plot, area, canvas, size), list[Line | Label]()
    if entries:
        curves = [axes.place(series.x, series.y) for series in plot.series]
        key = key_inside(entries, canvas, max(size - 0.5, LEAST_TYPE_SIZE), axes.frame, curves)
    if entries and not key:
        key, height = key_under(entries, canvas, max(size - 0.5, LEAST_TYPE_SIZE), area)
        axes = _axes(plot, replace(area, bottom=area.bottom + height), canvas, size)
    data_area = axes.data_area(Stroke("#000000", 0.6), "#000000")
    items = [*axes.grid(Stroke("#d0d0d0", 0.3)), *data_area.border]
    for series, stroke in zip(plot.series, strokes, strict=True):
        items += _curve(axes.place(series.x, series.y), stroke)
    items += key
    if canvas.alone:
        items.append(Label(formatter(caption), axes.frame.left, axes.frame.top + _LINE, size + 2, bold=True))
        items.append(Label(source, axes.frame.left, _LINE, LEAST_TYPE_SIZE))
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
