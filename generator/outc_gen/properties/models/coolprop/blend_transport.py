"""Viscosity, thermal conductivity and surface tension of a blend, estimated from its components. SI.

x are mole fractions and w mass fractions. The errors are those from -40 to 50 °C against the correlations for R404A,
R407C, R410A and R507A (Geller 2000; Geller et al. 2001; Okada et al. 1999). For other blends they are an assumption.

- Liquid: ln μ = Σ x ln μi and ln λ = Σ w ln λi, each component being saturated liquid at Ti = Tci T / Σ x Tc.
- Vapour: Wilke's rule for μ, and Wassiljewa's with Wilke's factors for λ, each component at the blend's reduced
  temperature and density.
- Surface tension: σ^¼ = Σ Pi (xi ρ′ - yi ρ″), with the parachor Pi of each component at that reduced temperature.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.text import AnyText, Text
from outc_gen.properties.model import Keys, Source
from outc_gen.properties.models.coolprop import engine
from outc_gen.properties.models.coolprop.engine_states import new_state
from outc_gen.properties.models.coolprop.helmholtz import positive_or_nan
from outc_gen.properties.states import Side

# Shares of Σ x Tc: above the first, errors reach 14 %, and above the second no value is given.
ROUGH_FROM, LAST = 0.94, 0.97
_PARTS = {"mu": "viscosity", "k": "conductivity", "sigma": "surface_tension"}
_STATED: dict[str, tuple[AnyText, AnyText, AnyText]] = {
    "mu": (
        Text("Viscosity"),
        Text("estimated from the components, to about 6 % (liquid) and 10 % (vapour)"),
        Text("Liquid: the mean of the logarithms, by moles, at equal reduced temperature. Vapour: Wilke's rule"),
    ),
    "k": (
        Text("Thermal conductivity"),
        Text("estimated from the components, to about 8 % (vapour above 20 °C: 15 %)"),
        Text("Liquid: the mean of the logarithms, by mass, at equal reduced temperature. Vapour: Wassiljewa's rule"),
    ),
    "sigma": (
        Text("Surface tension"),
        Text("estimated from the components, to about 5 %"),
        Text("The parachor rule, at the bubble point"),
    ),
}
_HOW_TESTED = Text(
    "The errors were measured on R404A, R407C, R410A and R507A from −40 to 50 °C; for other blends they are assumed"
)


class BlendTransport:
    """`keys` are the properties that CoolProp has for every component. `mixture` is a state with the composition."""

    def __init__(self, components: Sequence[str], mixture: Any) -> None:
        self._names, self._coolprop = components, engine.library()
        self._x, self._w = as_array(mixture.get_mole_fractions()), as_array(mixture.get_mass_fractions())
        self._t_reducing, self._rho_reducing = mixture.T_reducing(), mixture.rhomass_reducing()
        records = [engine.definition(name) for name in components]
        given = [{*record.get("TRANSPORT", ()), *record["ANCILLARIES"]} for record in records]
        self.keys: Keys = frozenset(key for key, part in _PARTS.items() if all(part in each for each in given))

    @property
    def sources(self) -> Iterator[Source]:
        for key in (key for key in _STATED if key in self.keys):
            role, short, method = _STATED[key]
            citation = Text("{estimate}. {method}. {tested}", estimate=short, method=method, tested=_HOW_TESTED)
            yield Source(role, short, citation, frozenset({key}))

    @cached_property
    def _pure(self) -> list[tuple[Any, Any]]:
        """Each component's saturated state and its gas. They are made only for a job that shows these properties."""
        states = [(new_state(name), new_state(name)) for name in self._names]
        for name, (_, gas) in zip(self._names, states, strict=True):
            engine.prepare_transport(name)
            gas.specify_phase(self._coolprop.iphase_gas)
        return states

    @cached_property
    def t_critical(self) -> Array:
        return as_array([state.T_critical() for state, _ in self._pure])

    @cached_property
    def mean_critical_temperature(self) -> float:
        return float(self._x @ self.t_critical)

    def of_liquid(self, key: str, t: float) -> float:
        values = [
            self._saturated(state, Side.LIQUID, t_i, getattr(state, _PARTS[key]))
            for (state, _), t_i in zip(self._pure, self.t_critical * t / self.mean_critical_temperature, strict=True)
        ]
        return math.exp((self._x if key == "mu" else self._w) @ np.log(values))

    def of_vapour(self, key: str, t: float, rho: float) -> float:
        mu, m = self._of_gases("mu", t, rho), as_array([state.molar_mass() for state, _ in self._pure])
        factors = (1 + np.sqrt(mu[:, None] / mu) * (m / m[:, None]) ** 0.25) ** 2 / np.sqrt(8 * (1 + m[:, None] / m))
        return float(np.sum(self._x * (mu if key == "mu" else self._of_gases(key, t, rho)) / (factors @ self._x)))

    def surface_tension(self, t: float, in_liquid: Array, in_vapour: Array) -> float:
        """From the components' molar concentrations in the two phases at the bubble point."""
        parachors = []
        for (state, _), t_i in zip(self._pure, self.t_critical * t / self._t_reducing, strict=True):
            liquid, vapour = (self._saturated(state, side, t_i, state.rhomolar) for side in Side)
            parachors.append(
                self._saturated(state, Side.LIQUID, t_i, state.surface_tension) ** 0.25 / (liquid - vapour)
            )
        return float(as_array(parachors) @ (in_liquid - in_vapour)) ** 4

    def _saturated(self, state: Any, side: Side, t: float, read: Callable[[], float]) -> float:
        return positive_or_nan(lambda: state.update(self._coolprop.QT_INPUTS, side, t) or read())

    def _of_gases(self, key: str, t: float, rho: float) -> Array:
        """CoolProp fails for some cold vapours. They are so thin that a thinner one has the same value."""

        def value(gas: Any, t_i: float) -> float:
            for rho_i in (gas.rhomolar_critical() * rho / self._rho_reducing, 1e-3, 1e-6):
                with suppress(ValueError, RuntimeError):
                    gas.update(self._coolprop.DmolarT_INPUTS, rho_i, t_i)
                    return float(getattr(gas, _PARTS[key])())
            return math.nan

        temperatures = self.t_critical * t / self._t_reducing
        return as_array([value(gas, t_i) for (_, gas), t_i in zip(self._pure, temperatures, strict=True)])
