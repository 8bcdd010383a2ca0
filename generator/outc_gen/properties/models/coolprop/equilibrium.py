"""Vapour-liquid equilibrium of a mixture, by Newton's method on CoolProp's fugacities.

CoolProp's own solver fails at scattered temperatures, counts quality in moles, and near the critical point returns
two identical phases. Here a solution is the vector (ln K_1 .. ln K_n, ln rho_liquid, ln rho_vapour, ln T), with K the
ratio of mass fractions in vapour and liquid and rho in mol/m3. The equations are equal fugacities, equal pressures
and the mass balance (Michelsen & Mollerup, "Thermodynamic Models: Fundamentals & Computational Aspects").
"""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from operator import mul, truediv
from typing import Any, Literal

import numpy as np

from outc_gen.basics.arrays import Array, as_array
from outc_gen.properties.models.coolprop import engine

LIQUID_DENSITY, VAPOUR_DENSITY, TEMPERATURE = -3, -2, -1
# What is held beside the quality: T, p, or the density ratio of the phases, which falls to 1 at the critical point.
Held = Literal["t", "p", "ratio"]

_DIFFERENCE_STEP = 1e-7
_LEAST_LOG_DENSITY_RATIO = 0.05
_MOST_BROYDEN_STEPS = 14


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """One checked solution; rho (kg/m3), h and s are those of both phases together."""

    unknowns: Array
    t: float
    p: float
    rho: float
    h: float
    s: float
    phase_densities: tuple[float, ...]  # kg/m3, of the liquid and the vapour

    @property
    def log_density_ratio(self) -> float:
        """ln(ρ′/ρ″) of the molar densities, which falls to zero at the critical point."""
        return float(self.unknowns[LIQUID_DENSITY] - self.unknowns[VAPOUR_DENSITY])


class EquilibriumSolver:
    """Finds the two phases of one mixture, given by a maker of CoolProp states and the mass fractions."""

    def __init__(self, new_state: Callable[[], Any], mass_fractions: list[float]) -> None:
        self._coolprop = engine.library()
        self._new_state, self._state = new_state, new_state()
        self._state.specify_phase(self._coolprop.iphase_gas)
        # Plain floats: with so few components, arrays would cost more than the equation of state does.
        self._overall = mass_fractions
        self._molar_masses: list[float] = [
            self._state.get_fluid_constant(index, self._coolprop.imolar_mass) for index in range(len(mass_fractions))
        ]

    def first_guess(self, quality: int, t: float) -> Array | None:
        """The unknowns at a bubble (0) or dew (1) point by CoolProp's solver, or None. Sound only far from Tc."""
        state = self._new_state()
        state.set_mass_fractions(self._overall)
        try:
            state.update(self._coolprop.QT_INPUTS, quality, t)
        except ValueError:
            return None
        liquid, vapour = (
            as_array(moles) * self._molar_masses
            for moles in (state.mole_fractions_liquid(), state.mole_fractions_vapor())
        )
        density = self._coolprop.iDmolar
        rest = state.saturated_liquid_keyed_output(density), state.saturated_vapor_keyed_output(density), t
        with np.errstate(all="ignore"):
            return np.log(as_array([*(vapour / vapour.sum() / (liquid / liquid.sum())), *rest]))

    def solve(self, guess: Array, quality: float, held: Held, value: float) -> Equilibrium | None:
        """The equilibrium at a mass quality, with the `held` quantity at `value` (SI).

        None unless it converges on two distinct, mechanically stable phases.
        """
        try:
            with np.errstate(all="ignore"):
                unknowns = self._converged(guess, quality, held, math.log(value))
                return None if unknowns is None else self._checked(unknowns, quality)
        except (ValueError, OverflowError, ZeroDivisionError):
            return None

    def solve_nearby(
        self, guess: Array, inverse: Array | None, quality: float, held: Held, value: float
    ) -> tuple[Equilibrium | None, Array | None]:
        """As `solve`, but by Broyden's method from a neighbour's `inverse` Jacobian. Also gives the next one."""
        unknowns, target = guess, math.log(value)
        with suppress(ValueError, OverflowError, ZeroDivisionError), np.errstate(all="ignore"):
            residuals = self._residuals(unknowns, quality, held, target)
            if inverse is None:
                inverse = self._inverse_jacobian(unknowns, residuals, quality, held, target)
            for count in range(_MOST_BROYDEN_STEPS):
                step = -inverse.dot(residuals)
                unknowns, size = unknowns + step, math.hypot(*step.tolist())
                # The step just taken leaves an error of a hundredth of itself or less.
                if size < 2e-10:
                    # Slow convergence shows that the Jacobian is out of date.
                    return self._checked(unknowns, quality), inverse if count < 8 else None
                if not size < 0.5:
                    break
                residuals = self._residuals(unknowns, quality, held, target)
                miss = inverse.dot(residuals)
                inverse = inverse - miss[:, None] * (step.dot(inverse) / step.dot(step + miss))
        return None, None

    def _inverse_jacobian(self, unknowns: Array, residuals: Array, quality: float, held: Held, target: float) -> Array:
        nudged = unknowns + _DIFFERENCE_STEP * np.eye(len(unknowns))
        slopes = np.array([self._residuals(each, quality, held, target) for each in nudged]) - residuals
        return np.asarray(np.linalg.inv(slopes.T / _DIFFERENCE_STEP), dtype=float)

    def _converged(self, unknowns: Array, quality: float, held: Held, target: float) -> Array | None:
        inverse, last_size = None, math.inf
        for _ in range(40):
            residuals = self._residuals(unknowns, quality, held, target)
            if inverse is None:
                inverse = self._inverse_jacobian(unknowns, residuals, quality, held, target)
            step = -inverse @ residuals
            size = float(np.abs(step).max())
            if not math.isfinite(size):
                return None
            unknowns = unknowns + step * min(1.0, 0.5 / max(size, 10 * abs(step[LIQUID_DENSITY]), 1e-300))
            if size < 1e-11 or np.abs(residuals).max() < 1e-13:
                return unknowns
            # The Jacobian is the costly part, so it is kept while it converges quickly.
            if size > 0.1 * last_size:
                inverse = None
            last_size = size
        return None

    def _mass_fractions(self, unknowns: Array, quality: float) -> tuple[list[float], list[float]]:
        ratios = list(map(math.exp, unknowns.tolist()[:LIQUID_DENSITY]))
        liquid = [share / (1 + quality * (ratio - 1)) for share, ratio in zip(self._overall, ratios, strict=True)]
        return liquid, list(map(mul, ratios, liquid))

    def _moles(self, mass_fractions: list[float]) -> list[float]:
        moles = list(map(truediv, mass_fractions, self._molar_masses))
        total = sum(moles)
        return [each / total for each in moles]

    def molar_concentrations(self, point: Equilibrium, quality: float) -> tuple[Array, Array]:
        """Of each component (mol/m3), in the liquid and in the vapour."""
        liquid, vapour = (as_array(self._moles(each)) for each in self._mass_fractions(point.unknowns, quality))
        return liquid * math.exp(point.unknowns[LIQUID_DENSITY]), vapour * math.exp(point.unknowns[VAPOUR_DENSITY])

    def _set(self, mole_fractions: list[float], rho: float, t: float) -> None:
        self._state.set_mole_fractions(mole_fractions)
        self._state.update(self._coolprop.DmolarT_INPUTS, rho, t)

    def _stiffness(self) -> float:
        coolprop = self._coolprop
        return float(self._state.first_partial_deriv(coolprop.iP, coolprop.iDmolar, coolprop.iT))

    def _residuals(self, unknowns: Array, quality: float, held: Held, target: float) -> Array:
        liquid, vapour = self._mass_fractions(unknowns, quality)
        rho_liquid, rho_vapour, t = map(math.exp, unknowns.tolist()[LIQUID_DENSITY:])
        self._set(self._moles(liquid), rho_liquid, t)
        liquid_fugacities, p_liquid = self._state.fugacities(), self._state.p()
        self._set(self._moles(vapour), rho_vapour, t)
        p = self._state.p()
        log_held = math.log({"t": t, "p": p, "ratio": rho_liquid / rho_vapour}[held])
        others = sum(vapour) - sum(liquid), (p_liquid - p) / (rho_liquid * 8.314 * t), log_held - target
        return np.array([*map(math.log, map(truediv, liquid_fugacities, self._state.fugacities())), *others])

    def _checked(self, unknowns: Array, quality: float) -> Equilibrium | None:
        if unknowns[LIQUID_DENSITY] - unknowns[VAPOUR_DENSITY] < _LEAST_LOG_DENSITY_RATIO:
            return None
        *densities, t = np.exp(unknowns[LIQUID_DENSITY:]).tolist()
        state, v, h, s = self._state, 0.0, 0.0, 0.0
        phase_densities = []
        phases = zip((1 - quality, quality), self._mass_fractions(unknowns, quality), densities, strict=True)
        for share, mass_fractions, rho in phases:
            self._set(self._moles(mass_fractions), rho, t)
            if not (self._stiffness() > 0 and state.cvmass() > 0):
                return None
            v, h, s = v + share / state.rhomass(), h + share * state.hmass(), s + share * state.smass()
            phase_densities.append(state.rhomass())
        return Equilibrium(unknowns, t, state.p(), 1 / v, h, s, tuple(phase_densities))

    def liquid_splits(self, point: Equilibrium, quality: float) -> bool:
        """Whether the liquid would part into two liquids, by the tangent-plane test from each nearly pure component."""
        self._set(
            self._moles(self._mass_fractions(point.unknowns, quality)[0]),
            math.exp(point.unknowns[LIQUID_DENSITY]),
            point.t,
        )
        reduced_density, fugacities = self._state.delta(), as_array(self._state.fugacities())
        for trial in 0.98 * np.eye(len(fugacities)) + 0.02 / len(fugacities):
            for _ in range(12):
                if not self._set_liquid(trial.tolist(), reduced_density, point):
                    break
                ratios = fugacities / self._state.fugacities()
                if trial @ np.log(ratios) > 1e-6:
                    return True
                trial = trial * ratios / (trial @ ratios)
        return False

    def _set_liquid(self, mole_fractions: list[float], reduced_density: float, point: Equilibrium) -> bool:
        self._state.set_mole_fractions(mole_fractions)
        rho = start = 1.05 * reduced_density * self._state.rhomolar_reducing()
        for _ in range(30):
            self._set(mole_fractions, rho, point.t)
            stiffness = self._stiffness()
            if not (stiffness > 0 and 0.75 < rho / start < 1.25):
                break
            step = (point.p - self._state.p()) / stiffness
            if abs(step) < 1e-11 * rho:
                return True
            rho += min(max(step, -0.05 * rho), 0.05 * rho)
        return False
