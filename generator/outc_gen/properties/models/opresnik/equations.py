"""The equations of M. Opresnik, "Thermodynamic properties of refrigerants", in SI, with no range checks.

They build on Loeffler's compressibility factor, and on Perelshtein & Parushin's vapour pressure and liquid density.
The paper prints no constants for its fluids, so they are estimated here from a few figures.
"""

import math

import numpy as np

from outc_gen.basics.arrays import Array, as_array
from outc_gen.properties.fluid_constants import FluidConstants
from outc_gen.properties.model import Keys
from outc_gen.properties.models.published import GAS_CONSTANT, Values

# Fitted to CoolProp over the built-in fluids: the median of Pa, and b1 and b2 as lines in the acentric factor.
_USUAL_PA = -0.15
_B1, _B2 = (1.464, 0.410), (0.268, 0.295)
# The powers of T in cv0/R, and those that are used with one to four known points.
_POWERS = (-1, 0, 1, 2)
_POWERS_FOR_POINTS = {1: [0], 2: [0, 1], 3: [0, 1, 2], 4: [-1, 0, 1, 2]}


def _s(tau: Array) -> Array:
    return (tau - 1) * (0.2 * (tau + 1) ** 2 + 0.5)


def _psi(tau: Array) -> Array:
    return 4 * (tau - 1) / tau + _s(tau) - 5.3 * np.log(tau)


def acentric_factor(constants: FluidConstants) -> float:
    """The ω at which Lee & Kesler's ln(p/pc) = f0(T/Tc) + ω f1(T/Tc) passes through the known boiling point."""
    tau, log_pi = constants.boiling[0] / constants.t_crit, math.log(constants.boiling[1] / constants.p_crit)
    simple = 5.92714 - 6.09648 / tau - 1.28862 * math.log(tau) + 0.169347 * tau**6
    return (log_pi - simple) / (15.2518 - 15.6875 / tau - 13.4721 * math.log(tau) + 0.43577 * tau**6)


class OpresnikEquations:
    """One fluid's equations, in τ = T/Tc and π = p/pc. Ri, Pa, b1, b2 and a1 to a4 are estimated unless given."""

    def __init__(self, constants: FluidConstants) -> None:
        self._t_c, self._p_c = constants.t_crit, constants.p_crit
        self.gas_constant = GAS_CONSTANT / constants.molar_mass
        self.omega = acentric_factor(constants)
        self.pa = _USUAL_PA if constants.pa is None else constants.pa
        self.ri = self._riedel_number(*constants.boiling) if constants.ri is None else constants.ri
        self.b1 = _B1[0] + _B1[1] * self.omega if constants.b1 is None else constants.b1
        self.b2 = _B2[0] + _B2[1] * self.omega if constants.b2 is None else constants.b2
        self.a = constants.a or self._through(constants.ideal_gas_cp)
        # With a liquid density, this is only the scale that makes the curve pass through it.
        self.rho_c = constants.rho_crit or math.nan
        if constants.liquid:
            self.rho_c = constants.liquid[1] / float(self._reduced_liquid_density(as_array(constants.liquid[0]))[0])

    def _riedel_number(self, t: float, p: float) -> float:
        tau = t / self._t_c
        psi = float(_psi(as_array(tau))[0])
        return (math.log(p / self._p_c) + (4 - self.pa) * psi) / (math.log(tau) + psi)

    def _through(self, points: tuple[tuple[float, float], ...]) -> tuple[float, ...]:
        t, cp = np.array(points).T
        powers = _POWERS_FOR_POINTS[len(points)]
        solved = np.linalg.solve((t[:, None] / self._t_c) ** np.array(powers), cp / self.gas_constant - 1)
        by_power = dict(zip(powers, solved.tolist(), strict=True))
        return tuple(by_power.get(n, 0.0) / self._t_c**n for n in _POWERS)

    def ideal_gas_cp(self, t: Array) -> Array:
        """cp = R (1 + a1/T + a2 + a3 T + a4 T²), in J/(kg K)."""
        return as_array(self.gas_constant * (1 + sum(a * t**n for a, n in zip(self.a, _POWERS, strict=True))))

    def vapour_pressure(self, t: Array) -> tuple[Array, Array]:
        """The saturation pressure (Pa) and its slope dp/dT, from ln π = Ri ln τ + (Ri - 4 + Pa) ψ.

        ψ = 4 (τ - 1)/τ + S - 5.3 ln τ, and S = (τ - 1) [0.2 (τ + 1)² + 0.5].
        """
        tau, weight = t / self._t_c, self.ri - 4 + self.pa
        p = self._p_c * np.exp(self.ri * np.log(tau) + weight * _psi(tau))
        return p, p / self._t_c * (self.ri / tau + weight * (4 / tau**2 + 0.6 * tau**2 + 0.4 * tau + 0.3 - 5.3 / tau))

    def _reduced_liquid_density(self, t: Array) -> Array:
        return as_array(np.exp(self.b1 * np.cbrt(1 - t / self._t_c) + self.b2 * _s(t / self._t_c)))

    def liquid_density(self, t: Array) -> Array:
        """Saturated liquid (kg/m³): ln(ρ/ρc) = b1 (1 - τ)^(1/3) + b2 S, with S as in `vapour_pressure`."""
        return self.rho_c * self._reduced_liquid_density(t)

    def vapour(self, p: Array, t: Array, extras: Keys) -> Values:
        """The vapour's rho, h and s, from Z = 1 + B(τ, ω) π + C(τ) π². h and s are on an arbitrary datum."""
        tau, pi, r = t / self._t_c, p / self._p_c, self.gas_constant
        fast, slow = np.exp(-5 * tau), np.exp(-2 * tau)
        # B = m/tau - n/tau^2
        m = 0.372 - 0.735 * self.omega
        n = 0.836 + 8.87 * fast - 1.483 * slow - self.omega * (1.472 - 5.934 * slow)
        n_slope = -5 * 8.87 * fast + 2 * 1.483 * slow - self.omega * 2 * 5.934 * slow
        b, b_slope = m / tau - n / tau**2, -(m + n_slope) / tau**2 + 2 * n / tau**3
        c, c_slope = -1.8 * (tau - 1.3) ** 2, -3.6 * (tau - 1.3)
        a1, a2, a3, a4 = self.a
        h_ideal = a1 * np.log(t) + (a2 + 1) * t + a3 * t**2 / 2 + a4 * t**3 / 3
        s_ideal = -a1 / t + (a2 + 1) * np.log(t) + a3 * t + a4 * t**2 / 2 - np.log(pi)
        return {
            "rho": p / (r * t * (1 + b * pi + c * pi**2)),
            "h": r * (h_ideal - t * tau * (b_slope * pi + c_slope * pi**2 / 2)),
            "s": r * (s_ideal - (b + tau * b_slope) * pi - (c + tau * c_slope) * pi**2 / 2),
        }
