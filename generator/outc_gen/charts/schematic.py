"""A flow diagram: placed symbols with their names, and pipes with arrows and circled state numbers.

Lengths are points at its natural size, with y upwards. It is scaled to the canvas, but its text never below 7 pt.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from math import dist

import numpy as np

from outc_gen.basics.text import AnyText
from outc_gen.charts import symbols
from outc_gen.charts.piping import XY, Pipe, direction, moved, with_gaps
from outc_gen.charts.symbols import Shape
from outc_gen.document.drawing import Canvas, Drawing, Label, Line, Stroke

RIGHT, LEFT, UP, DOWN = (1, 0), (-1, 0), (0, 1), (0, -1)
_PIPE = Stroke(symbols.BLACK, 0.9)
_SIZE, _LEAST_SIZE = 8.0, 7.0
# In sizes of the text.
_LEADING, _CAP_HEIGHT, _DESCENT, _RING = 1.12, 0.68, 0.22, 0.76
_NAME_GAP = 3.0
# The shortest piece of pipe that has room for both a number and an arrow, and for an arrow alone.
_FOR_BOTH, _FOR_ARROW = 27.0, 16.0
_CAPTION_SIZE, _MARGIN = 10.5, 14.0


@dataclass(frozen=True)
class Part:
    """A symbol whose flow runs the way it is `facing`. Its name stands on `side`, wrapped to the width `room`."""

    shape: Shape
    at: XY
    facing: XY = RIGHT
    name: AnyText = ""
    side: XY = UP
    room: float = 70.0

    @property
    def reach(self) -> XY:
        """Half its width and half its height, as it stands."""
        along, across = self.shape.reach
        return (along, across) if self.facing[0] else (across, along)


@dataclass(frozen=True)
class Schematic:
    """`titles` are set in bold about their places, such as the fluid within a circuit."""

    width: float
    height: float
    parts: tuple[Part, ...]
    pipes: tuple[Pipe, ...]
    titles: tuple[tuple[AnyText, XY], ...] = ()


def heat_arrow(part: Part, side: XY, *, inwards: bool) -> Part:
    """Heat that enters or leaves a part on one side."""
    away = abs(side[0]) * part.reach[0] + abs(side[1]) * part.reach[1] + symbols.HEAT_ARROW.reach[0] + 3
    return Part(symbols.HEAT_ARROW, moved(part.at, side, away), (-side[0], -side[1]) if inwards else side)


def draw_schematic(schematic: Schematic, caption: AnyText, canvas: Canvas) -> Drawing:
    """As large as the canvas allows, and centred. The caption is drawn only where the figure stands alone."""
    margin, head = (_MARGIN, 2 * _CAPTION_SIZE) if canvas.alone else (0, 0)
    room = np.array([canvas.width, canvas.height - head])
    scale = float(min((room - 2 * margin) / (schematic.width, schematic.height)))
    origin = (room - scale * np.array([schematic.width, schematic.height])) / 2
    natural = list(_items(schematic, canvas, max(_SIZE, _LEAST_SIZE / scale)))
    # On a small page the type is larger for the drawing, and a name under the lowest pipe may need more room.
    lowest = min((each.y - _DESCENT * each.size for each in natural if isinstance(each, Label)), default=0.0)
    origin[1] = max(origin[1], -scale * lowest)
    items: list[Line | Label] = []
    for item in natural:
        if isinstance(item, Line):
            stroke = item.stroke and replace(item.stroke, width=round(item.stroke.width * scale, 2))
            items.append(Line(origin + scale * item.points, stroke, item.fill))
        else:
            x, y = (origin + scale * np.array([item.x, item.y])).tolist()
            items.append(replace(item, x=x, y=y, size=round(item.size * scale, 2)))
    if canvas.alone:
        items.append(Label(canvas.formatter(caption), margin, canvas.height - head, _CAPTION_SIZE, bold=True))
    return Drawing(canvas.width, canvas.height, tuple(items))


def _items(schematic: Schematic, canvas: Canvas, size: float) -> Iterator[Line | Label]:
    for pipe in schematic.pipes:
        others = [each for each in schematic.pipes if each is not pipe]
        yield from (Line(np.array(run, dtype=float), _PIPE) for run in with_gaps(pipe, others))
    for part in schematic.parts:
        yield from _symbol(part)
        yield from _name(part, canvas, size, schematic.width)
    for pipe in schematic.pipes:
        yield from _marks(pipe, size)
    for title, (x, y) in schematic.titles:
        yield Label(canvas.formatter(title), x, y - _CAP_HEIGHT * size / 2, size + 1, anchor=0.5, bold=True)


def _symbol(part: Part) -> Iterator[Line]:
    x, y = part.facing
    return (replace(line, points=line.points @ np.array([[x, y], [-y, x]]) + part.at) for line in part.shape.lines)


def _wrapped(name: str, room: float, canvas: Canvas, size: float) -> list[str]:
    """Broken after its comma if it has one, and else where the longer part is shortest."""

    def width(text: str) -> float:
        return canvas.measure(text, size, False)

    if " " not in name or width(name) <= room:
        return [name] if name else []
    halves = [(name[:index], name[index + 1 :]) for index, letter in enumerate(name) if letter == " "]
    best = min(halves, key=lambda pair: (not pair[0].endswith(","), max(map(width, pair))))
    return [line for half in best for line in _wrapped(half, room, canvas, size)]


def _name(part: Part, canvas: Canvas, size: float, width: float) -> Iterator[Label]:
    # Even beside a slim symbol, a name must clear the numbers on the pipe.
    x, y = (part.at[axis] + part.side[axis] * (max(part.reach[axis], _RING * size) + _NAME_GAP) for axis in (0, 1))
    # Enlarged type has longer descenders.
    y += (size - _SIZE) / 2 if part.side[1] > 0 else 0
    to_the_edge = x if part.side[0] < 0 else width - x if part.side[0] > 0 else width
    lines = _wrapped(canvas.formatter(part.name), min(part.room, to_the_edge), canvas, size)
    height = size * (_CAP_HEIGHT + _LEADING * (len(lines) - 1))
    first = y + height * (1 + part.side[1]) / 2 - _CAP_HEIGHT * size
    for index, line in enumerate(lines):
        yield Label(line, x, first - index * _LEADING * size, size, anchor=(1 - part.side[0]) / 2)


def _marks(pipe: Pipe, size: float) -> Iterator[Line | Label]:
    """The number sits on the trunk's longest piece. Each branch has a dot, and an arrow of its own."""
    (start, end), *others = sorted(pairwise(pipe.trunk), key=lambda piece: -dist(*piece))
    along, length = direction(start, end), dist(start, end)
    ring = moved(start, along, length / 2)
    if not pipe.number:
        yield from _arrow(start, end)
    elif others and dist(*others[0]) >= _FOR_ARROW:
        yield from _arrow(*others[0])
    elif length >= _FOR_BOTH:
        ring = moved(ring, along, -4 if length < 2 * _FOR_BOTH else 0)
        yield from _arrow(moved(ring, along, _RING * size), end)
    for branch in pipe.branches:
        yield from _symbol(Part(symbols.JUNCTION, branch[0]))
        yield from _arrow(branch[0], branch[1])
    if pipe.number:
        yield Line(symbols.arc(_RING * size) + ring, symbols.FINE, symbols.WHITE)
        yield Label(pipe.number, ring[0], ring[1] - _CAP_HEIGHT * size / 2, size, anchor=0.5, bold=True)


def _arrow(start: XY, end: XY) -> Iterator[Line]:
    along = direction(start, end)
    return _symbol(Part(symbols.FLOW_ARROW, moved(start, along, dist(start, end) / 2), along))
