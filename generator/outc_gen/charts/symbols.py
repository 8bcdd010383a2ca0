"""Symbols of equipment, after EN 1861 and ISO 10628.

Each is drawn about its centre, with the flow along x. Lengths are points at a schematic's natural size.
"""

from dataclasses import dataclass

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.document.drawing import Line, Stroke

BLACK, WHITE = "#000000", "#ffffff"
OUTLINE, FINE = Stroke(BLACK, 0.9), Stroke(BLACK, 0.55)
# How far each pass of a two-stream exchanger lies from its axis.
PASS_OFFSET = 8.0
_LIQUID = "#dcdcdc"


@dataclass(frozen=True, eq=False)
class Shape:
    """`reach` is half its length along the flow, and half its width across it."""

    lines: tuple[Line, ...]
    reach: tuple[float, float]


def arc(radius: float, start: float = 0, end: float = 360) -> Array:
    """Points about the origin, between two angles in degrees."""
    angles = np.radians(np.linspace(start, end, round(abs(end - start) / 10) + 1))
    return np.column_stack([radius * np.cos(angles), radius * np.sin(angles)])


def _line(*points: tuple[float, float], stroke: Stroke | None = OUTLINE, fill: str | None = None) -> Line:
    return Line(np.array(points, dtype=float), stroke, fill)


def _box(x: float, y: float) -> Line:
    return _line((-x, -y), (x, -y), (x, y), (-x, y), fill=WHITE)


def _zigzag(y: float) -> Line:
    teeth = ((-12.5 + 5 * index, y + 4.5 * (-1) ** index) for index in range(6))
    return _line((-24, y), (-15, y), *teeth, (15, y), (24, y))


def _compressor() -> Shape:
    """The two lines close in towards the discharge."""
    sides = (Line(arc(12, side * 125, side * 20)[[0, -1]], OUTLINE) for side in (1, -1))
    return Shape((Line(arc(12), OUTLINE, WHITE), *sides), (12, 12))


def _vessel() -> Shape:
    """It stands upright when it faces right, and is half full."""
    head = arc(16, 0, 180) * (1, 0.5) + (0, 18)
    liquid = Line(np.vstack([[(-16, 0)], -head, [(16, 0)]]), FINE, _LIQUID)
    level = _line((0, 0), (-2.5, 4), (2.5, 4), stroke=FINE, fill=WHITE)
    return Shape((liquid, level, Line(np.vstack([head, -head, head[:1]]), OUTLINE)), (16, 26))


COMPRESSOR = _compressor()
PUMP = Shape((Line(arc(9), OUTLINE, WHITE), _line((0, 9), (9, 0), (0, -9), (0, 9))), (9, 9))
VALVE = Shape((_line((-8, -5), (8, 5), (8, -5), (-8, 5), fill=WHITE),), (8, 5))
HEAT_EXCHANGER = Shape((_box(24, 9), _zigzag(0)), (24, 9))
TWO_STREAM_EXCHANGER = Shape((_box(24, 16), _zigzag(PASS_OFFSET), _zigzag(-PASS_OFFSET)), (24, 16))
VESSEL = _vessel()
JUNCTION = Shape((Line(arc(2.2), None, BLACK),), (2.2, 2.2))
LINE_LOSS = Shape((_box(7, 3), *(_line((x - 2, -3), (x + 2, 3), stroke=FINE) for x in (-4, 0, 4))), (7, 3))
FLOW_ARROW = Shape((_line((3, 0), (-3, 2.2), (-3, -2.2), stroke=None, fill=BLACK),), (3, 2.2))
# Hollow, so that it is not taken for a pipe.
HEAT_ARROW = Shape(
    (_line((-6, 2), (0, 2), (0, 4.5), (6, 0), (0, -4.5), (0, -2), (-6, -2), stroke=FINE, fill=WHITE),), (6, 4.5)
)
