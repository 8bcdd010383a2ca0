"""What a sketch of equipment is made of: tubes, shells, fins, arrows, dimensions and labels.

Lengths are points on a sheet of `WIDTH` by `HEIGHT`, with y upwards. Later marks lie over earlier ones.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.text import AnyText
from outc_gen.charts.piping import XY
from outc_gen.charts.symbols import BLACK, FINE, HEAT_ARROW, OUTLINE, WHITE, arc
from outc_gen.document.drawing import Canvas, Drawing, Label, Line, Stroke, Symbol

# The text width of A5, the narrowest usual page.
WIDTH, HEIGHT = 330.0, 104.0
LIQUID, METAL = "#e6e6e6", "#b4b4b4"
THIN, AXIS = Stroke(BLACK, 0.35), Stroke(BLACK, 0.3, (7, 2, 1, 2))
# A label's anchor.
START, MIDDLE, END = 0.0, 0.5, 1.0
_SIZE, _LEAST_SIZE, _CAPTION_SIZE, _MARGIN = 8.0, 7.0, 10.5, 14.0
# In sizes of the text.
_LEADING, _CAP_HEIGHT = 1.25, 0.68
# A dimension shorter than this has its arrows outside.
_ROOM_FOR_HEADS = 13.0

Formula: TypeAlias = tuple[str | Symbol, ...]


@dataclass(frozen=True)
class Lettering:
    """Lines of words or symbols, centred on the height of `at`."""

    at: XY
    lines: tuple[AnyText | Formula, ...]
    anchor: float


Marks: TypeAlias = Sequence[Line | Lettering]


def label(at: XY, *lines: AnyText | Formula, anchor: float = MIDDLE) -> Marks:
    return [Lettering(at, lines, anchor)]


def line(*points: XY | Array, stroke: Stroke | None = OUTLINE, fill: str | None = None) -> Marks:
    """Through single points and runs of them."""
    return [Line(np.vstack(points).astype(float), stroke, fill)]


def box(corner: XY, opposite: XY, fill: str = WHITE, stroke: Stroke | None = OUTLINE) -> Marks:
    return line(corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1]), stroke=stroke, fill=fill)


def bend(centre: XY, radius: float, start: float, end: float) -> Array:
    """The points of an arc, between two angles in degrees."""
    return arc(radius, start, end) + centre


def disc(centre: XY, radius: float, fill: str = WHITE, stroke: Stroke | None = OUTLINE) -> Marks:
    return line(bend(centre, radius, 0, 360), stroke=stroke, fill=fill)


def bubbles(centres: Iterable[XY], radius: float = 1.3) -> Marks:
    return [mark for centre in centres for mark in disc(centre, radius, WHITE, THIN)]


def tube(*path: XY | Array, radius: float, fill: str = WHITE) -> Marks:
    """Open at both ends, about its centre line."""
    points = np.vstack(path).astype(float)
    steps = np.diff(points, axis=0)
    steps /= np.linalg.norm(steps, axis=1, keepdims=True)
    before, after = np.vstack([steps[:1], steps]), np.vstack([steps, steps[-1:]])
    # Mitred, so that the bore stays the same round a corner.
    across = radius * (before + after)[:, ::-1] * (-1, 1) / (1 + (before * after).sum(axis=1, keepdims=True))
    left, right = points + across, points - across
    return [*line(left, right[::-1], stroke=None, fill=fill), *line(left), *line(right)]


def shell(left: float, right: float, y: float, radius: float, fill: str = WHITE) -> Marks:
    """A lying vessel, whose dished heads stand out beyond `left` and `right`."""
    head = arc(radius, -90, 90) * (0.45, 1)
    return line(head + np.array([right, y]), np.array([left, y]) - head, fill=fill)


def fins(places: Iterable[float], bottom: float, top: float) -> Marks:
    return [mark for x in places for mark in line((x, bottom), (x, top), stroke=FINE)]


def wall(corner: XY, opposite: XY) -> Marks:
    """Cut metal, hatched, from its lower left corner."""
    (left, bottom), (right, top) = corner, opposite
    marks = [*box(corner, opposite)]
    for x in np.arange(left - (top - bottom) + 2, right, 4.0).tolist():
        start, end = max(x, left), min(x + top - bottom, right)
        marks += line((start, bottom + start - x), (end, bottom + end - x), stroke=THIN)
    return marks


def level(left: float, right: float, y: float, mark_at: float) -> Marks:
    """The free surface of a liquid."""
    triangle = line((mark_at, y), (mark_at - 2.5, y + 4), (mark_at + 2.5, y + 4), stroke=FINE, fill=WHITE)
    return [*line((left, y), (right, y), stroke=FINE), *triangle]


def gauge(centre: XY) -> Marks:
    x, y = centre
    return [*disc(centre, 6), *arrow((x - 3, y - 3), (x + 3.6, y + 3.6), THIN)]


def _turned(points: Array, start: XY, end: XY) -> Array:
    """Points given along x, turned to run from `start` to `end`, with their origin at `end`."""
    x, y = np.subtract(end, start) / np.hypot(*np.subtract(end, start))
    return np.asarray(points @ np.array([[x, y], [-y, x]]) + end)


def arrow(start: XY, end: XY, stroke: Stroke = OUTLINE) -> Marks:
    """A stream or, with a thin stroke, a pointer."""
    length, half = (6.0, 2.2) if stroke is OUTLINE else (4.2, 1.1)
    head = _turned(np.array([(0, 0), (-length, half), (-length, -half)]), start, end)
    return [*line(start, head[1:].mean(axis=0), stroke=stroke), *line(head, stroke=None, fill=BLACK)]


def heat(tail: XY, tip: XY) -> Marks:
    """The hollow arrow of the flow diagrams, at any length."""
    [shape] = HEAT_ARROW.lines
    points = shape.points - (HEAT_ARROW.reach[0], 0)
    points[points[:, 0] == points[:, 0].min(), 0] = -np.hypot(*np.subtract(tip, tail))
    return [replace(shape, points=_turned(points, tail, tip))]


def leader(start: XY, end: XY) -> Marks:
    """From a label to a dot on what it names."""
    return [*line(start, end, stroke=THIN), *disc(end, 0.9, BLACK, None)]


def dimension(start: XY, end: XY, *, x: float | None = None, y: float | None = None) -> Marks:
    """Between two points or, with extension lines, drawn out to an upright line at `x` or a level one at `y`."""
    first, second = ((each[0] if x is None else x, each[1] if y is None else y) for each in (start, end))
    marks = [*line(first, second, stroke=THIN)]
    for origin, tip, other in ((start, first, second), (end, second, first)):
        if origin != tip:
            marks += line(origin, _turned(np.array([(2.0, 0)]), origin, tip), stroke=THIN)
        is_short = np.hypot(*np.subtract(tip, other)) < _ROOM_FOR_HEADS
        [tail] = _turned(np.array([(7.0 if is_short else -5.0, 0)]), other, tip).tolist()
        marks += arrow((tail[0], tail[1]), tip, THIN)
    return marks


def axes(origin: XY, corner: XY) -> Marks:
    """Those of a graph without numbers."""
    return [*arrow(origin, (corner[0], origin[1]), FINE), *arrow(origin, (origin[0], corner[1]), FINE)]


def draw_sketch(groups: Iterable[Marks], caption: AnyText, canvas: Canvas) -> Drawing:
    """As large as the canvas allows, and centred. The caption is drawn only where the figure stands alone."""
    margin, head = (_MARGIN, 2 * _CAPTION_SIZE) if canvas.alone else (0, 0)
    room, sheet = np.array([canvas.width, canvas.height - head]), np.array([WIDTH, HEIGHT])
    scale = float(min((room - 2 * margin) / sheet))
    origin = (room - scale * sheet) / 2
    # Pens and letters grow more slowly than the picture, to stay near those of the text round it.
    weight = min(scale, scale ** (0.7 if canvas.alone else 0.35))
    size = round(max(_SIZE * weight, _LEAST_SIZE), 2)
    items: list[Line | Label] = []
    for mark in (mark for group in groups for mark in group):
        if isinstance(mark, Line):
            stroke = mark.stroke and replace(mark.stroke, width=round(mark.stroke.width * weight, 2))
            items.append(Line(origin + scale * mark.points, stroke, mark.fill))
            continue
        x, y = (origin + scale * np.array(mark.at)).tolist()
        first = y + size * (_LEADING * (len(mark.lines) - 1) - _CAP_HEIGHT) / 2
        for index, each in enumerate(mark.lines):
            text = each if isinstance(each, tuple) else canvas.formatter(each)
            items.append(Label(text, x, first - index * _LEADING * size, size, anchor=mark.anchor))
    if canvas.alone:
        items.append(Label(canvas.formatter(caption), margin, canvas.height - head, _CAPTION_SIZE, bold=True))
    return Drawing(canvas.width, canvas.height, tuple(items))
