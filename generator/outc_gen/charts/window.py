"""The part of a diagram that a chart shows."""

from dataclasses import dataclass

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.charts.diagram import Diagram
from outc_gen.properties.states import States

Span = tuple[float, float]
_ON_THE_FRAME = 1e-9


def shares(values: Array, span: Span, logarithmic: bool = False) -> Array:
    """How far along an axis each value lies, from 0 to 1."""
    low, high = span
    return np.asarray(np.log(values / low) / np.log(high / low) if logarithmic else (values - low) / (high - low))


@dataclass(frozen=True)
class Window:
    """The limits of the axes, in SI. Lines are computed between the pressures `p` and up to `t_ceiling`."""

    diagram: Diagram
    x: Span
    y: Span
    p: Span
    t_ceiling: float

    def place(self, states: States) -> Array:
        """Points (n by 2) on a frame that runs from 0 to 1 each way."""
        x, y, logarithmic = states[self.diagram.x], states[self.diagram.y], self.diagram.logarithmic
        return np.column_stack([shares(x, self.x), shares(y, self.y, logarithmic)])

    def holds(self, states: States) -> Mask:
        return np.asarray((np.abs(self.place(states) - 0.5) <= 0.5 + _ON_THE_FRAME).all(axis=1))
