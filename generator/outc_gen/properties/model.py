"""What every property model provides.

A model works on SI arrays and on its own datum for h and s. `Substance` checks the saturation limits before it calls
one, shifts the datum, and derives v, u, kappa, kappa_s, nu, a and pr where the model does not give them itself.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from functools import cached_property
from types import MappingProxyType

import numpy as np

from outc_gen.basics.arrays import Array, Indices, as_array
from outc_gen.basics.text import AnyText
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.roots import first_root
from outc_gen.properties.states import Side, States

Keys = frozenset[str]
NO_EXTRAS: Keys = frozenset()
BASIC: Keys = frozenset({"t", "p", "rho", "h", "s"})
# A limit itself is inside the range, within this share of its value.
LIMIT_TOLERANCE = 1e-9


@dataclass(frozen=True)
class CriticalPoint:
    """Temperature (K), pressure (Pa) and density (kg/m³) at the critical point."""

    t: float
    p: float
    rho: float


@dataclass(frozen=True)
class Limit:
    """An end of the saturation line. `name` fits the sentence 'the table stops at {name}'."""

    t: float
    name: AnyText
    is_triple_point: bool = False


@dataclass(frozen=True)
class Source:
    """One publication behind a model. With `keys`, it is cited only where one of those quantities is shown."""

    role: AnyText
    short: AnyText
    citation: AnyText
    keys: Keys = NO_EXTRAS


class Model(ABC):
    """One method applied to one fluid.

    Each method returns those of t, p, rho, h and s that the model has, and those `extras` that it has. It flags rows
    outside its stated range as OUT_OF_RANGE and refuses rows that it must not compute.
    """

    fluid: Fluid
    label: AnyText  # "CoolProp 8.1.0"
    sources: tuple[Source, ...]
    remarks: tuple[AnyText, ...] = ()  # what a reader of any table from this model should know
    single_phase_quantities: Keys
    saturation_quantities: Mapping[Side, Keys]
    has_glide = False
    has_transport_gaps = False  # whether viscosity or conductivity can fail between states that have them
    molar_mass: float
    critical: CriticalPoint
    coldest: Limit
    warmest: Limit
    t_max: float  # the top of the stated range of single-phase states
    p_max: float
    row_remarks: tuple[AnyText, ...] = ()  # on every result, since a CSV has no footer
    constant_remarks: Mapping[str, AnyText] = MappingProxyType({})  # on entries of the data sheet, such as "rho_crit"
    native_datum_at: float | None = None  # the temperature at which the model fixes h and s, if it has one

    @abstractmethod
    def saturated(self, side: Side, t: Array, extras: Keys = NO_EXTRAS) -> States:
        """Saturated liquid (the bubble point) or vapour (the dew point), for t from `coldest` to `warmest`."""

    @abstractmethod
    def single_phase(self, side: Side, p: Array, t: Array, extras: Keys = NO_EXTRAS) -> States:
        """The state on that side of the dome. Everything warmer than `warmest` is asked for as vapour."""

    def in_bulk(self, *, for_chart: bool = False) -> AbstractContextManager[None]:
        """Marks many calls as one piece of work, over which a model may spread the cost of a faster method.

        With `for_chart`, seven digits are enough.
        """
        return nullcontext()

    def limits_of(self, quantities: Keys) -> tuple[Limit, Limit]:
        """The part of the saturation line on which the model has any of these, apart from t and p."""
        return self.coldest, self.warmest

    def saturation_temperature(self, side: Side, p: Array) -> Array:
        """The bubble or dew temperature (K) at each `p` (Pa), which must lie within `pressure_limits`."""
        low, high = (np.full(len(p), limit.t) for limit in (self.coldest, self.warmest))
        return first_root(lambda t, rows: np.log(self.saturated(side, t)["p"] / p[rows]), low, high)

    def wet(self, x: Array, given: str, value: Array) -> States:
        """Liquid and vapour in equilibrium at mass quality x and a given "t" or "p".

        Here by the lever rule, y = y′ + x (y″ - y′), for y = t, p, h, s and v.
        """
        if given == "t" and self.has_glide:
            given, value = "p", self._pressure_in_glide(x, value)
        liquid, vapour = (
            self.saturated(side, value if given == "t" else self.saturation_temperature(side, value)) for side in Side
        )
        mixed = {key: liquid[key] + x * (vapour[key] - liquid[key]) for key in ("t", "p", "h", "s")}
        states = States(len(x), mixed | {"rho": 1 / ((1 - x) / liquid["rho"] + x / vapour["rho"])})
        states.flags = liquid.flags + vapour.flags
        return states

    def _pressure_in_glide(self, x: Array, t: Array) -> Array:
        """Under the lever rule, t is linear in quality along an isobar."""

        def residual(p: Array, rows: Indices) -> Array:
            bubble, dew = (self.saturation_temperature(side, p) for side in Side)
            return (bubble + x[rows] * (dew - bubble)) / t[rows] - 1

        return first_root(residual, self.saturated(Side.LIQUID, t)["p"], self.saturated(Side.VAPOUR, t)["p"])

    def quality(self, p: Array, t: Array) -> Array:
        """The vapour mass fraction at `p` (Pa) and `t` (K), inside the dome of a fluid with glide."""
        ends = np.zeros(len(p)), np.ones(len(p))
        return first_root(lambda x, rows: np.log(self.wet(x, "t", t[rows])["p"] / p[rows]), *ends)

    def temperature_at(self, side: Side, key: str, value: Array, saturated: States) -> Array:
        """An optional shortcut to the single-phase state that has this h or s, on the isobar of a saturated state.

        NaN leaves a row to the general search.
        """
        return np.full(len(value), np.nan)

    def isentropic_rise(self, p: Array, t: Array, p_out: Array) -> States | None:
        """For a model without entropy that has its own formula: "dh" of compressing vapour at (p, t) to p_out."""
        return None

    def critical_state(self) -> States | None:
        """For a model that holds at the critical point, though its saturation line stops just short of it."""
        return None

    def datum(self, t: float) -> States | None:
        """Saturated liquid for a reference state. A model may reach past its own range for this alone."""
        inside = self.coldest.t * (1 - LIMIT_TOLERANCE) <= t < self.warmest.t
        return self.saturated(Side.LIQUID, as_array(t)) if inside else None

    def normal_boiling_temperature(self, p: float) -> float | None:
        """The temperature of the `nbp` reference state, at the atmosphere p."""
        low, high = self.pressure_limits[Side.LIQUID]
        return float(self.saturation_temperature(Side.LIQUID, as_array(p))[0]) if low <= p <= high else None

    @cached_property
    def pressure_limits(self) -> dict[Side, tuple[float, float]]:
        """For each side of the dome, the saturation pressures (Pa) at `coldest` and at `warmest`."""
        ends = {side: self.saturated(side, as_array([self.coldest.t, self.warmest.t]))["p"] for side in Side}
        return {side: (float(low), float(high)) for side, (low, high) in ends.items()}
