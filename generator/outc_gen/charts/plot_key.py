"""The key to a plot's curves: in a free part of its frame, or else under it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.charts.axes import wrapped
from outc_gen.charts.geometry import Frame, clipped
from outc_gen.document.drawing import Canvas, Label, Line, Stroke

Entries = Sequence[tuple[str, Stroke]]
# In type sizes.
_SAMPLE, _GAP, _COLUMN_GAP, _LEADING = 2.4, 0.4, 0.8, 1.15
# In points: between the key and the frame or a curve.
_CLEARANCE = 4.0
# Shares of the free width and height, the best first.
_PLACES = ((1, 1), (0, 1), (1, 0), (0, 0), (0.5, 1), (0.5, 0), (1, 0.5), (0, 0.5))


@dataclass(frozen=True)
class _Key:
    """Entries that run down each column in turn. An entry has a text for each of its lines."""

    columns: Sequence[Sequence[tuple[list[str], Stroke]]]
    widths: Sequence[float]
    size: float

    @property
    def width(self) -> float:
        return sum(self.widths) + _COLUMN_GAP * self.size * (len(self.widths) - 1)

    @property
    def height(self) -> float:
        return _LEADING * self.size * max(sum(len(lines) for lines, _ in column) for column in self.columns)

    def items(self, left: float, bottom: float) -> list[Line | Label]:
        items, size = list[Line | Label](), self.size
        for column, width in zip(self.columns, self.widths, strict=True):
            y = bottom + self.height - _LEADING * size / 2
            for lines, stroke in column:
                items.append(Line(np.array([[left, y], [left + _SAMPLE * size, y]]), stroke))
                for line in lines:
                    items.append(Label(line, left + (_SAMPLE + _GAP) * size, y - 0.3 * size, size))
                    y -= _LEADING * size
            left += width + _COLUMN_GAP * size
        return items


def _arranged(entries: Entries, canvas: Canvas, size: float, rows: int, room: float) -> _Key:
    lead = (_SAMPLE + _GAP) * size
    broken = [(wrapped(name, canvas, size, room - lead), stroke) for name, stroke in entries]
    columns = [broken[start : start + rows] for start in range(0, len(broken), rows)]
    widths = [
        lead + max(canvas.measure(line, size, False) for lines, _ in column for line in lines) for column in columns
    ]
    return _Key(columns, widths, size)


def key_inside(
    entries: Entries, canvas: Canvas, size: float, frame: Frame, curves: Sequence[Array]
) -> list[Line | Label]:
    """Nothing, if it would hide a curve wherever it stood."""
    for rows in range(len(entries), 0, -1):
        key = _arranged(entries, canvas, size, rows, math.inf)
        extent = np.array([key.width, key.height])
        free = np.array([frame.width, frame.height]) - extent - 2 * _CLEARANCE
        for place in _PLACES if free.min() >= 0 else ():
            corner = np.array([frame.left, frame.bottom]) + _CLEARANCE + free * place
            if not any(_crosses(curve, corner - _CLEARANCE, corner + extent + _CLEARANCE) for curve in curves):
                patch = corner - 1.5 + (extent + 3) * np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
                return [Line(patch, None, "#ffffff"), *key.items(*corner.tolist())]
    return []


def key_under(entries: Entries, canvas: Canvas, size: float, area: Frame) -> tuple[list[Line | Label], float]:
    """In as few rows as the width allows, at the foot of the area; and the height that it takes."""
    keys = [_arranged(entries, canvas, size, rows, area.width) for rows in range(1, len(entries) + 1)]
    key = next((each for each in keys if each.width <= area.width), keys[-1])
    return key.items(area.left + max(area.width - key.width, 0) / 2, area.bottom), key.height + 0.3 * size


def _crosses(curve: Array, low: Array, high: Array) -> bool:
    shares = (curve - low) / (high - low)
    return bool((np.abs(shares - 0.5) <= 0.5).all(axis=1).any()) or any(True for _ in clipped(shares))
