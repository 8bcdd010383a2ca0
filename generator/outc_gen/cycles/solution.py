"""What a layout's physics gives: numbered states, the components between them, and the results."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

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


def point(name: AnyText, substance: Substance, states: States, flow: Array | float = 1.0) -> Point:
    """A state whose properties are already known."""
    return Point(name, substance, states["p"], states["h"], flow, states)


class Role(Enum):
    """What a component does to the refrigerant."""

    COMPRESSOR = auto()
    PUMP = auto()
    VALVE = auto()
    EVAPORATOR = auto()  # takes heat from a cooled space
    COOLER = auto()  # gives heat to the ambient
    EXCHANGER = auto()  # passes heat from one stream to another
    VESSEL = auto()
    JUNCTION = auto()
    LINE = auto()  # loses pressure, or takes heat from the ambient


@dataclass(frozen=True, eq=False)
class Component:
    """`streams` are (inlet, outlet) by the points' keys. Several may share an inlet or an outlet."""

    name: AnyText
    role: Role
    streams: tuple[tuple[str, str], ...]


def component(name: AnyText, role: Role, *streams: str) -> Component:
    """Each stream is written as "inlet outlet"."""
    return Component(name, role, tuple((inlet, outlet) for inlet, outlet in map(str.split, streams)))


@dataclass(frozen=True, eq=False)
class Plant:
    """The points, in the order of their numbers, and the components between them.

    Every plant has the points "suction" and "discharge" (of the compressors that the results speak of), "liquid" and
    "evaporator_inlet", and the components "condenser" and "evaporator".
    """

    points: dict[str, Point]
    components: dict[str, Component]

    def number(self, key: str) -> int:
        return list(self.points).index(key) + 1

    def of_role(self, *roles: Role) -> list[str]:
        return [key for key, each in self.components.items() if each.role in roles]

    def gain(self, key: str, of: Callable[[Point], Array] = lambda each: each.h) -> Array:
        """What leaves a component less what enters it, of enthalpy or another property, per kg evaporated."""
        streams, points = self.components[key].streams, self.points
        inlets, outlets = (dict.fromkeys(ends) for ends in zip(*streams, strict=True))
        if len(inlets) == len(outlets) == 1 or self.components[key].role is Role.EXCHANGER:
            # A pipe may branch before or after it, and then only a part of that point's flow passes.
            flows = [np.minimum(points[inlet].flow, points[outlet].flow) for inlet, outlet in streams]
            rises = [of(points[outlet]) - of(points[inlet]) for inlet, outlet in streams]
            return np.asarray(sum(flow * rise for flow, rise in zip(flows, rises, strict=True)))
        entering, leaving = (sum(points[end].flow * of(points[end]) for end in ends) for ends in (inlets, outlets))
        return np.asarray(leaving - entering)

    def volume(self, key: str) -> Array:
        """The m³ that pass a point for each kg evaporated."""
        return self.points[key].flow * self.points[key].resolved()["v"]


@dataclass(frozen=True, eq=False)
class Cycle:
    """`values` holds the inputs as used, and the results. An impossible case has NaN results, and a flag.

    What was `found` on the way stays there even if the case failed later, for a search to go on from.
    """

    values: dict[str, Array]
    plant: Plant
    flags: tuple[Flag, ...]
    found: dict[str, Array]
