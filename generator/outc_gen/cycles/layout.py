"""What a layout is, and what it gives."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

from outc_gen.basics.arrays import Array
from outc_gen.basics.flags import Flag
from outc_gen.basics.text import AnyText
from outc_gen.properties.states import States
from outc_gen.properties.substance import Substance

# One value for each case. NaN stands for an input that is left to the layout.
Inputs = Mapping[str, Array]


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


@dataclass(frozen=True)
class Layout:
    """`solve(substance, lower_stage, inputs)`. `inputs` and `results` are the keys beyond those of every layout."""

    title: AnyText
    solve: Callable[[Substance, Substance, Inputs], Cycle]
    sink: str  # the key of the temperature at which heat is rejected
    inputs: tuple[str, ...]
    results: tuple[str, ...] = ()
    remarks: tuple[AnyText, ...] = ()
    usual_fluid: str = "R717"
    usual_low_fluid: str | None = None
