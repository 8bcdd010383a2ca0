"""What a layout's physics gives: numbered states, the components between them, and the results."""

from dataclasses import dataclass
from typing import Literal

from outc_gen.basics.arrays import Array
from outc_gen.basics.flags import Flag
from outc_gen.basics.text import AnyText
from outc_gen.properties.states import States
from outc_gen.properties.substance import Substance


@dataclass(frozen=True, eq=False)
class Point:
    """A numbered state. `flow` is the mass that passes it for each kg through the evaporator.

    Where only p and h were needed, `states` is None and the rest is found on demand.
    """

    name: AnyText
    substance: Substance
    p: Array
    h: Array
    flow: Array | float = 1.0
    states: States | None = None

    def resolved(self) -> States:
        """All of its properties."""
        return self.substance.states(p=self.p, h=self.h) if self.states is None else self.states


@dataclass(frozen=True)
class Component:
    """`streams` are (inlet, outlet) by the points' numbers. `heat` says what it exchanges heat with, if anything."""

    name: AnyText
    path: Literal["isobaric", "isenthalpic", "compression"]
    streams: tuple[tuple[int, int], ...]
    heat: Literal["ambient", "space"] | None = None


@dataclass(frozen=True, eq=False)
class Cycle:
    """`values` holds the inputs as used, and the results. An impossible case has NaN results, and a flag."""

    values: dict[str, Array]
    points: dict[int, Point]
    components: tuple[Component, ...]
    flags: tuple[Flag, ...]
