"""Liquid water, dry and humid air, and saturated ammonia from CoolProp, one SI state at a time.

The design problems ask case by case, so each state is remembered: one that a sweep does not change is looked up once.
Callers keep to the ranges stated here, well inside those of the equations.
"""

from functools import cache, lru_cache
from typing import Any, NamedTuple

from outc_gen.basics.units import STANDARD_ATMOSPHERE
from outc_gen.properties.models.coolprop import engine
from outc_gen.properties.models.coolprop.engine_states import new_state

_REMEMBERED = 16384


class Medium(NamedTuple):
    """One phase: density (kg/m³), isobaric specific heat (J/(kg K)), viscosity (Pa s), conductivity (W/(m K))."""

    rho: float
    cp: float
    mu: float
    k: float

    @property
    def prandtl(self) -> float:
        """The Prandtl number, Pr = μ cp / k."""
        return self.mu * self.cp / self.k


class Boiling(NamedTuple):
    """A saturated fluid: its pressure and critical pressure (Pa), latent heat (J/kg) and two phases."""

    p: float
    p_critical: float
    latent_heat: float
    liquid: Medium
    vapour: Medium


class HumidAir(NamedTuple):
    """Enthalpy (J) and water (kg) per kg of dry air. The enthalpy is zero for dry air and liquid water at 0 °C."""

    h: float
    humidity_ratio: float


@cache
def _state(name: str) -> Any:
    return new_state(name)


def _read(state: Any) -> Medium:
    return Medium(state.rhomass(), state.cpmass(), state.viscosity(), state.conductivity())


def _single_phase(name: str, t: float, p: float) -> Medium:
    state = _state(name)
    state.update(engine.library().PT_INPUTS, p, t)
    return _read(state)


@lru_cache(_REMEMBERED)
def water(t: float) -> Medium:
    """Liquid water at `t` (K) and the standard atmosphere, from 0.01 to 99 °C."""
    return _single_phase("Water", t, STANDARD_ATMOSPHERE)


@lru_cache(_REMEMBERED)
def dry_air(t: float, p: float) -> Medium:
    """Dry air at `t` (K) and `p` (Pa), from -70 to 200 °C and 60 to 120 kPa."""
    return _single_phase("Air", t, p)


@lru_cache(_REMEMBERED)
def boiling_ammonia(t: float) -> Boiling:
    """Saturated ammonia at `t` (K), from -70 to 70 °C."""
    state, inputs = _state("Ammonia"), engine.library().QT_INPUTS
    state.update(inputs, 0, t)
    liquid, h_liquid = _read(state), state.hmass()
    state.update(inputs, 1, t)
    return Boiling(state.p(), state.p_critical(), state.hmass() - h_liquid, liquid, _read(state))


def _humid(output: str, t: float, p: float, given: str, value: float) -> float:
    engine.prepare("Water")
    engine.prepare("Air")
    return float(engine.library().HAPropsSI(output, "T", t, "P", p, given, value))


@lru_cache(_REMEMBERED)
def humid_air(t: float, p: float, relative_humidity: float) -> HumidAir:
    """Humid air at `t` (K) and `p` (Pa), from -30 to 60 °C and 60 to 120 kPa.

    The relative humidity runs from 0 to 1; below 0 °C it is that over ice.
    """
    humidity_ratio = _humid("W", t, p, "R", relative_humidity)
    return HumidAir(_humid("H", t, p, "W", humidity_ratio), humidity_ratio)


@lru_cache(_REMEMBERED)
def humid_air_specific_heat(t: float, p: float, humidity_ratio: float) -> float:
    """cp in J/K per kg of dry air, at `t` (K), `p` (Pa) and a humidity ratio in kg of water per kg of dry air."""
    return _humid("C", t, p, "W", humidity_ratio)
