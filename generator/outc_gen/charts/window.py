"""The part of a diagram that a chart shows."""

from dataclasses import dataclass

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.charts.diagram import Diagram
from outc_gen.properties.states import States

Span = tuple[float, float]
_ON_THE_FRAME = 1e-9


@dataclass(frozen=True)
class Window:
    """The limits of the axes, in SI. Lines are computed between the pressures `p` and up to `t_ceiling`."""

    diagram: Diagram
    x: Span
    y: Span
    p: Span
    t_ceiling: float

    def across(self, values: Array) -> Array:
        return (values - self.x[0]) / (self.x[1] - self.x[0])

    def up(self, values: Array) -> Array:
        if self.diagram.logarithmic:
            return np.asarray(np.log(values / self.y[0]) / np.log(self.y[1] / self.y[0]))
        return (values - self.y[0]) / (self.y[1] - self.y[0])

    def place(self, states: States) -> Array:
        """Points (n by 2) on a frame that runs from 0 to 1 each way."""
        return np.column_stack([self.across(states[self.diagram.x]), self.up(states[self.diagram.y])])

    def holds(self, states: States) -> Mask:
        return np.asarray((np.abs(self.place(states) - 0.5) <= 0.5 + _ON_THE_FRAME).all(axis=1))
