"""What the published models share: a vapour-pressure curve, separate equations for each phase, and stated ranges."""

from abc import abstractmethod
from functools import cached_property
from typing import Protocol

import numpy as np

from outc_gen.basics.arrays import Array, Mask, as_array
from outc_gen.basics.flags import Level
from outc_gen.basics.text import Amount, Text, pressure, temperature
from outc_gen.properties.model import LIMIT_TOLERANCE, NO_EXTRAS, Keys, Limit, Model, Source
from outc_gen.properties.roots import newton_root
from outc_gen.properties.states import Side, States

GAS_CONSTANT = 8.314462618
JEDRZEJUK = Source(Text("Source"), "Jedrzejuk", "H. Jedrzejuk, IPPT PAN report 6/1994")
Values = dict[str, Array]
# A state within this share of the saturation pressure counts as on the line.
ON_THE_LINE = 1e-7


def above(values: Array, limit: float | Array) -> Mask:
    """Which values exceed a positive limit by more than rounding."""
    return values > limit * (1 + LIMIT_TOLERANCE)


def below(values: Array, limit: float) -> Mask:
    """Which values fall short of a positive limit by more than rounding."""
    return values < limit * (1 - LIMIT_TOLERANCE)


def lowest_limit(t: float, t_triple: float = 0.0) -> Limit:
    """The cold end of the saturation line: `t` (K), or the triple point if that is no colder."""
    if t_triple >= t:
        return Limit(t_triple, Text("the triple point"), is_triple_point=True)
    return Limit(t, Text("the model's lowest temperature"))


def highest_limit(t: float) -> Limit:
    """The warm end, at `t` (K), of a saturation line that stops short of the critical point."""
    return Limit(t, Text("the model's highest saturation temperature"))


def flag_outside(states: States, key: str, low: float = 0.0, high: float = np.inf) -> None:
    """Warn of rows whose "t" or "p" is outside the stated range."""
    for rows, text in (
        (below(states[key], low), Text("below the model's stated range, which starts at {end}", end=_end(key, low))),
        (above(states[key], high), Text("above the model's stated range, which ends at {end}", end=_end(key, high))),
    ):
        states.flag(rows, text, Level.OUT_OF_RANGE)


def refuse_outside(states: States, key: str, low: float = 0.0, high: float = np.inf) -> None:
    """Empty the rows whose "t" (K) or "p" (Pa) is outside these limits."""
    states.refuse(below(states[key], low), Text("the model has no such state below {end}", end=_end(key, low)))
    states.refuse(above(states[key], high), Text("the model has no such state above {end}", end=_end(key, high)))


def _end(key: str, value: float) -> Amount:
    return temperature(value, 2) if key == "t" else pressure(value, 5)


class PublishedModel(Model):
    """A model made of a publication's explicit equations. SI.

    A subclass gives the bare equations, which may be called past their range, and marks that range in `_mark_saturated`
    and `_mark_single_phase`. Subcooled liquid has the v, h and s of saturated liquid at its temperature.
    """

    _stated: tuple[float, float] = (0.0, np.inf)  # the saturation temperatures that the source vouches for

    @abstractmethod
    def vapour_pressure(self, t: Array) -> Array:
        """The saturation pressure (Pa) at `t` (K), with no range check."""

    def _saturated(self, side: Side, t: Array, p: Array, extras: Keys) -> Values:
        """Unless a model has equations of its own for the line: the vapour equation at p, and nothing of the liquid."""
        return self._vapour(p, t, extras) if side is Side.VAPOUR else {}

    def _vapour(self, p: Array, t: Array, extras: Keys) -> Values:
        """The vapour's properties at `p` and `t`; none in a model of the saturation line alone."""
        return {}

    def _mark_saturated(self, states: States, side: Side, extras: Keys) -> None:
        """Flag the rows outside the stated range."""
        flag_outside(states, "t", *self._stated)

    def _mark_single_phase(self, states: States, side: Side) -> None:
        """Flag or refuse rows by their t and p, before anything is computed."""

    def saturated(self, side: Side, t: Array, extras: Keys = NO_EXTRAS) -> States:
        with np.errstate(all="ignore"):
            p = self.vapour_pressure(t)
            states = States(len(t), {"t": t, "p": p} | self._saturated(side, t, p, extras))
        self._mark_saturated(states, side, extras)
        self._check_density(states, side)
        return states

    def single_phase(self, side: Side, p: Array, t: Array, extras: Keys = NO_EXTRAS) -> States:
        states = States(len(p), {"t": t, "p": p})
        if not self.single_phase_quantities:
            states.refuse(states.exists, Text("the model has only saturated and wet states"))
        if side is Side.LIQUID and not self.saturation_quantities[side] - {"t", "p"}:
            states.refuse(states.exists, Text("the model has no liquid states"))
        states.refuse(p <= 0, Text("the absolute pressure must be above zero"))
        refuse_outside(states, "t", self.coldest.t, self.warmest.t if side is Side.LIQUID else np.inf)
        with np.errstate(all="ignore"):
            self._mark_single_phase(states, side)
            rows = states.exists
            states.put(rows, States(int(rows.sum()), self._phase(side, p[rows], t[rows], extras)))
            if side is Side.LIQUID:
                subcooled = states["p"] > self.vapour_pressure(states["t"]) * (1 + ON_THE_LINE)
                states.flag(subcooled, Text("subcooled liquid is taken as saturated at its temperature"))
        self._check_density(states, side)
        return states

    def _phase(self, side: Side, p: Array, t: Array, extras: Keys) -> Values:
        if side is Side.VAPOUR:
            return self._vapour(p, t, extras)
        return self._saturated(side, t, self.vapour_pressure(t), NO_EXTRAS)

    def _check_density(self, states: States, side: Side) -> None:
        if "rho" in self.saturation_quantities[side]:
            states.refuse(states.exists & ~(states["rho"] > 0), Text("the model's equation has no vapour here"))
        else:
            states.flag(states.exists, Text("the model has no liquid volume"), Level.NO_VALUE, ("rho",))

    def saturation_temperature(self, side: Side, p: Array) -> Array:
        t, log_p = self._pressure_curve
        with np.errstate(all="ignore"):
            wanted = np.log(p)
        return newton_root(lambda t: np.log(self.vapour_pressure(t)), wanted, np.interp(wanted, log_p, t))

    @cached_property
    def _pressure_curve(self) -> tuple[Array, Array]:
        t = as_array(np.linspace(self.coldest.t, self.warmest.t, 200))
        return t, np.log(self.vapour_pressure(t))

    @cached_property
    def pressure_limits(self) -> dict[Side, tuple[float, float]]:
        low, high = self.vapour_pressure(as_array([self.coldest.t, self.warmest.t])).tolist()
        return dict.fromkeys(Side, (low, high))

    def temperature_at(self, side: Side, key: str, value: Array, saturated: States) -> Array:
        if key not in self.single_phase_quantities:
            return super().temperature_at(side, key, value, saturated)
        return newton_root(lambda t: self._phase(side, saturated["p"], t, NO_EXTRAS)[key], value, saturated["t"])


class PhaseEquations(Protocol):
    """The three equations from which a `ClapeyronModel` derives the rest. SI."""

    def vapour_pressure(self, t: Array) -> tuple[Array, Array]:
        """The saturation pressure and its slope dp/dT."""

    def liquid_density(self, t: Array) -> Array:
        """The density of saturated liquid."""

    def vapour(self, p: Array, t: Array, extras: Keys) -> Values:
        """The vapour's rho, h and s, on any datum, and such `extras` as the equation gives."""


class ClapeyronModel(PublishedModel):
    """A model whose liquid follows from its vapour by Clapeyron's equation.

    r = T (v″ - v′) dp/dT, h′ = h″ - r and s′ = s″ - r/T.
    """

    def __init__(self, equations: PhaseEquations, t: float, h: float, s: float) -> None:
        """The datum is saturated liquid at `t` (K), which gets this h (J/kg) and s (J/(kg K))."""
        self.equations, self._offsets = equations, {"h": 0.0, "s": 0.0}
        liquid = self._liquid_past_the_range(t)
        self._offsets = {"h": h - liquid["h"][0], "s": s - liquid["s"][0]}

    def vapour_pressure(self, t: Array) -> Array:
        return self.equations.vapour_pressure(t)[0]

    def _vapour(self, p: Array, t: Array, extras: Keys) -> Values:
        values = self.equations.vapour(p, t, extras)
        return values | {key: values[key] + offset for key, offset in self._offsets.items()}

    def _saturated(self, side: Side, t: Array, p: Array, extras: Keys) -> Values:
        vapour = self._vapour(p, t, extras)
        if side is Side.VAPOUR:
            return vapour
        rho = self.equations.liquid_density(t)
        latent_heat = t * (1 / vapour["rho"] - 1 / rho) * self.equations.vapour_pressure(t)[1]
        return {"rho": rho, "h": vapour["h"] - latent_heat, "s": vapour["s"] - latent_heat / t}

    def _liquid_past_the_range(self, t: float) -> States:
        at = as_array(t)
        return States(1, self._phase(Side.LIQUID, self.vapour_pressure(at), at, NO_EXTRAS))
