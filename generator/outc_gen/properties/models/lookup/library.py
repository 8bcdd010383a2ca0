"""A lookup library: values at nodes, and straight lines between them. SI.

After Poniewski & Szyplinski, "Library of thermal property data of ethanol (for R-32 computer)". Their nodes lie every
10 K on fixed isobars, with v linear in p, which is up to 84 % off at low pressure. Here all but h and s are
interpolated as logarithms, and the grids follow the saturation line, so that no cell straddles it.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from outc_gen.basics.arrays import Array
from outc_gen.properties.model import CriticalPoint
from outc_gen.properties.states import Side

UNITS = {
    "p": "Pa",
    "rho": "kg/m3",
    "h": "J/kg",
    "h_fg": "J/kg",
    "s": "J/(kg K)",
    "cp": "J/(kg K)",
    "cv": "J/(kg K)",
    "w": "m/s",
    "mu": "Pa s",
    "k": "W/(m K)",
    "sigma": "N/m",
}
LINEAR = ("h", "s")
NodeValues = Mapping[str, Array]


@dataclass(frozen=True, eq=False)
class Region:
    """One phase: a row for each saturation node, and a column for each `x` from 0 (saturated) to 1 (at `limit`).

    A row of the liquid is an isotherm, and `limit` a pressure. A row of the vapour is an isobar, and `limit` a
    temperature.
    """

    limit: float
    x: Array
    values: NodeValues


@dataclass(frozen=True)
class MeasuredError:
    """The error of one quantity between the nodes, as `deviation.error_share` counts it."""

    region: str
    quantity: str
    mean: float
    largest: float
    points: int


@dataclass(frozen=True)
class Datum:
    """Saturated liquid where a reference state is defined, which may be outside the library's range."""

    t: float
    h: float
    s: float


@dataclass(frozen=True)
class LibraryOrigin:
    """What a library keeps of the model that it was made from. `sources` holds (role, citation)."""

    fluid: str
    model: str
    sources: tuple[tuple[str, str], ...]
    reference_state: str
    program: str
    molar_mass: float
    critical: CriticalPoint
    has_glide: bool
    t_nbp: float | None
    datums: tuple[Datum, ...]


@dataclass(frozen=True, eq=False)
class Library:
    """The nodes of one fluid: the saturation `line` at the temperatures `t`, and a grid for each phase.

    NaN marks a node at which the source has no value. `mean_error` and `max_error` are the bounds asked for.
    """

    origin: LibraryOrigin
    t: Array
    line: Mapping[Side, NodeValues]
    regions: Mapping[Side, Region]
    mean_error: float
    max_error: float
    measured: tuple[MeasuredError, ...] = ()

    @property
    def misses(self) -> list[MeasuredError]:
        """The measured errors that exceed the library's bounds."""
        return [each for each in self.measured if each.mean > self.mean_error or each.largest > self.max_error]

    def saturated(self, side: Side, t: Array, keys: Iterable[str]) -> dict[str, Array]:
        """The quantities `keys` on one side of the dome at `t` (K). Past an end, they keep that end's values."""
        row, share = _located(self.t, t)
        columns = self.line[side]
        return {key: _between(key, columns[key][row], columns[key][row + 1], share) for key in keys}

    def saturation_temperature(self, side: Side, p: Array) -> Array:
        """The bubble or dew temperature (K) at `p` (Pa), linear in ln p between the nodes."""
        row, share = _located(np.log(self.line[side]["p"]), np.log(p))
        return self.t[row] + share * (self.t[row + 1] - self.t[row])

    def coordinates(self, side: Side, p: Array, t: Array) -> tuple[Array, Array]:
        """The saturation temperature of a state's isotherm (liquid) or isobar (vapour), and its x."""
        if side is Side.LIQUID:
            along, start, value = t, self.saturated(side, np.clip(t, self.t[0], self.t[-1]), ["p"])["p"], p
        else:
            along = self.saturation_temperature(side, p)
            start, value = np.minimum(along, self.t[-1]), t
        return along, (value - start) / (self.regions[side].limit - start)

    def single_phase(self, side: Side, along: Array, x: Array, keys: Iterable[str]) -> dict[str, Array]:
        """The quantities `keys` at the grid position that `coordinates` gives, from the four nodes around it."""
        region = self.regions[side]
        (row, down), (column, across) = _located(self.t, along), _located(region.x, x)

        def value(key: str) -> Array:
            grid = region.values[key]
            near, far = (_between(key, grid[row, each], grid[row + 1, each], down) for each in (column, column + 1))
            return _between(key, near, far, across)

        return {key: value(key) for key in keys}


def _located(nodes: Array, values: Array) -> tuple[NDArray[np.intp], Array]:
    """Each value's interval, and how far along it the value lies."""
    index = np.clip(np.searchsorted(nodes, values, side="right") - 1, 0, len(nodes) - 2)
    return index, np.clip((values - nodes[index]) / (nodes[index + 1] - nodes[index]), 0, 1)


def _between(key: str, first: Array, second: Array, share: Array) -> Array:
    """A node keeps its value even if its neighbour has none."""
    inside = first + share * (second - first) if key in LINEAR else first * (second / first) ** share
    return np.where(share < 1e-12, first, np.where(share > 1 - 1e-12, second, inside))
