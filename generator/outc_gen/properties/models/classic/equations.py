"""One fluid's equations from H. Jedrzejuk, IPPT PAN report 6/1994, chapter 3. SI in and out, with no range checks."""

import numpy as np

from outc_gen.basics.arrays import Array, as_array
from outc_gen.properties.model import Keys
from outc_gen.properties.models.classic.families import FAMILIES, Constants
from outc_gen.properties.models.published import Values
from outc_gen.properties.roots import newton_root

BAR = 1e5
SPECIFIC_HEATS = frozenset({"cp", "cv"})
_POWERS_IN_LOG_PRESSURE = {"a1": -1, "a2": 0, "a3": 1, "a4": 2, "a5": 3, "a6": 6, "a13": 7}


class ClassicEquations:
    """The vapour equation, vapour pressure and liquid density of one entry of `classic.toml`."""

    def __init__(self, data: Constants) -> None:
        self._data = data
        self._t_c: float = data["Tc"]
        self.gas_constant: float = data["R"] * BAR
        self._terms = tuple(FAMILIES[data["family"]][1](data))
        # The ideal gas's cv, as {n: c} for the sum of c T^n.
        if "cv0" in data:
            self._cv0 = {i - 5: 1e3 * data["cv0"][f"c{i}"] for i in range(11)}
        else:
            self._cv0 = {i - 1: 1e3 * data["cp0"][f"c{i}"] / self._t_c ** (i - 1) for i in range(6)}
            self._cv0[0] -= self.gas_constant

    def pressure(self, t: Array, v: Array, derivative: int = 0) -> Array:
        """The vapour's p = R T/v + sum of f(T) g(v), in Pa; with `derivative` = 1, its slope in T at constant v."""
        return self._pressure(t ** (1 - derivative), v, [term.f(t, derivative) for term in self._terms])

    def _pressure(self, t: Array, v: Array, factors: list[Array]) -> Array:
        residual = sum(f * term.g(v) for f, term in zip(factors, self._terms, strict=True))
        return self.gas_constant * t / v + BAR * residual

    def vapour(self, p: Array, t: Array, extras: Keys) -> Values:
        """The vapour's rho, h and s, and cp and cv if `extras` has either. h and s are on an arbitrary datum.

        They follow from the ideal gas's cv and the residual Helmholtz energy of the equation of state.
        """
        factors = [term.f(t) for term in self._terms]
        ideal, critical = p / (self.gas_constant * t), self._data["rho_liq"]["b0"]
        rho = newton_root(lambda rho: self._pressure(t, 1 / rho, factors), p, ideal, critical)
        v = 1 / rho
        integrals = [BAR * term.integral(v) for term in self._terms]

        def helmholtz(derivative: int) -> Array:
            return as_array(sum(term.f(t, derivative) * g for term, g in zip(self._terms, integrals, strict=True)))

        cv0, slope = [(n, c) for n, c in self._cv0.items() if c], helmholtz(1)
        u0 = sum(c * _integral_of_power(t, n) for n, c in cv0)
        s0 = sum(c * _integral_of_power(t, n - 1) for n, c in cv0)
        values = {
            "rho": rho,
            "h": u0 + p * v + helmholtz(0) - t * slope,
            "s": s0 + self.gas_constant * np.log(v) - slope,
        }
        if extras & SPECIFIC_HEATS:
            dv = 1e-6 * v
            dp_dv = (self._pressure(t, v + dv, factors) - self._pressure(t, v - dv, factors)) / (2 * dv)
            values["cv"] = sum(c * t**n for n, c in cv0) - t * helmholtz(2)
            values["cp"] = values["cv"] - t * self.pressure(t, v, 1) ** 2 / dp_dv
        return values

    def vapour_pressure(self, t: Array) -> tuple[Array, Array]:
        """The saturation pressure (Pa) and its slope dp/dT, in one of two forms.

        ln(p/pc) = (Tc/T) (a1 y + a2 y^A1 + a3 y^A2), with y = 1 - T/Tc; or
        ln(p/bar) = powers of T + (a7 + a14 T) ln T + (a8/T + a9) ln(a10 - T).
        """
        a = self._data["psat"]
        if "A1" in a:
            y = 1 - t / self._t_c
            terms = ((a["a1"], 1), (a["a2"], a["A1"]), (a["a3"], a["A2"]))
            log_p = sum(c * y**n for c, n in terms) * self._t_c / t
            slope = -(log_p + sum(c * n * y ** (n - 1) for c, n in terms)) / t
            p = BAR * self._data["pc"] * np.exp(log_p)
            return p, p * slope
        powers = [(a[key], n) for key, n in _POWERS_IN_LOG_PRESSURE.items() if a[key]]
        log_p = sum(c * t**n for c, n in powers) + (a["a7"] + a["a14"] * t) * np.log(t)
        slope = sum(c * n * t ** (n - 1) for c, n in powers) + a["a7"] / t + a["a14"] * (1 + np.log(t))
        if a["a10"]:
            gap, factor = a["a10"] - t, a["a8"] / t + a["a9"]
            log_p = log_p + factor * np.log(gap)
            slope = slope - a["a8"] * np.log(gap) / t**2 - factor / gap
        p = BAR * np.exp(log_p)
        return p, p * slope

    def liquid_density(self, t: Array) -> Array:
        """Saturated liquid (kg/m³): the sum of b_i y^n for n = 0, 1/3, 2/3, 1, 4/3, 2 and A/2, with y = 1 - T/Tc."""
        b, y = self._data["rho_liq"], 1 - t / self._t_c
        return as_array(sum(b[f"b{i}"] * y**n for i, n in enumerate((0, 1 / 3, 2 / 3, 1, 4 / 3, 2, b["A"] / 2))))


def _integral_of_power(t: Array, n: int) -> Array:
    return np.log(t) if n == -1 else t ** (n + 1) / (n + 1)
