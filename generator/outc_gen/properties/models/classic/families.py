"""The four families of vapour equation in H. Jedrzejuk, IPPT PAN report 6/1994, eq. 68 to 71.

Each is p = R T/v + sum of f(T) g(v), so that the residual Helmholtz energy is the sum of f(T) G(v), with dG/dv = -g.
The report's units: K, bar, m3/kg.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from math import prod
from typing import Any

import numpy as np

from outc_gen.basics.arrays import Array

Constants = Mapping[str, Any]
OfVolume = Callable[[Array], Array]


@dataclass(frozen=True)
class Term:
    """One product f(T) g(v) of a vapour equation. `integral` is its G(v).

    f(T) is the sum of c x^n over `powers` and of c exp(n x) over `exponentials`, with x = T/t_scale.
    """

    g: OfVolume
    integral: OfVolume
    powers: tuple[tuple[float, float], ...]
    exponentials: tuple[tuple[float, float], ...] = ()
    t_scale: float = 1.0

    def f(self, t: Array, derivative: int = 0) -> Array:
        """f(T), or its derivative of this order in T."""
        x, total = t / self.t_scale, np.zeros(len(t))
        for c, n in self.powers:
            if factor := c * prod(n - i for i in range(derivative)):
                total += factor * x ** (n - derivative)
        for c, n in self.exponentials:
            total += c * n**derivative * np.exp(n * x)
        return total / self.t_scale**derivative


def _inverse_power(n: int, factor: float = 1.0, b: float = 0.0) -> tuple[OfVolume, OfVolume]:
    """g = factor/(v - b)^n and its G."""
    return (lambda v: factor / (v - b) ** n), (lambda v: factor / (v - b) ** (n - 1) / (n - 1))


def _martin_hou(fluid: Constants) -> Iterator[Term]:
    e = fluid["eos"]
    a, b, c = e["a"], e["b"], e["c"]
    yield Term(lambda v: b / (v * (v - b)), lambda v: -np.log1p(-b / v), ((fluid["R"], 1),))
    of_volume = {n: _inverse_power(n, b=b) for n in range(2, 6)}
    if a and c:
        of_volume[6] = (
            lambda v: np.exp(-2 * a * v) / (np.exp(-a * v) + c),
            lambda v: (np.exp(-a * v) - c * np.log1p(np.exp(-a * v) / c)) / a,
        )
    elif a:
        of_volume[6] = (lambda v: np.exp(-a * v), lambda v: np.exp(-a * v) / a)
    for n, (g, integral) in of_volume.items():
        yield Term(g, integral, ((e[f"A{n}"], 0), (e[f"B{n}"], 1)), ((e[f"D{n}"], -e["k"]),))


def _bwr_morsy(fluid: Constants) -> Iterator[Term]:
    e, p_c, t_c = fluid["eos"], fluid["pc"], fluid["Tc"]
    v_c, beta = e["vc"], e["beta"]
    series = {
        2: ((e["A2"], 0), (e["B2"], 1), (e["C2"], -2), (e["D2"], -4)),
        3: ((e["A3"], 0), (e["B3"], 1), (e["C3"], -2)),
        6: ((e["A6"], 0),),
    }
    for n, powers in series.items():
        yield Term(*_inverse_power(n, p_c * v_c**n), powers, t_scale=t_c)

    def g(v: Array) -> Array:
        z = beta * (v_c / v) ** 2
        return np.asarray(p_c * (v_c / v) ** 3 * (1 + z) * np.exp(-z))

    def integral(v: Array) -> Array:
        z = beta * (v_c / v) ** 2
        return np.asarray(p_c * v_c * (1 - (1 + z / 2) * np.exp(-z)) / beta)

    yield Term(g, integral, ((e["A4"], -2), (e["A5"], -4)), t_scale=t_c)


def _rombusch(fluid: Constants) -> Iterator[Term]:
    e, p_c = fluid["eos"], fluid["pc"]
    v_c, a0, a1, a2, b1 = (e[key] for key in ("vc", "A0", "A1", "A2", "B1"))

    def g(v: Array) -> Array:
        d, u = v_c / v, 1 - v_c / v
        return np.asarray(p_c * (1 - b1 * d - u**5 * (1 + a0 * d + a1 * (a2 - d) * d**2 / (1 + 4 * u**2))))

    def j(u: Array | float) -> Array:
        even = u**4 / 16 - u**2 / 32 + np.log(1 + 4 * u**2) / 128
        return np.asarray((a2 - 1) * even + u**5 / 20 - u**3 / 48 + u / 64 - np.arctan(2 * u) / 128)

    def integral(v: Array) -> Array:
        d = v_c / v
        series = np.polyval([a0 / 5, (1 - 5 * a0) / 4, (10 * a0 - 5) / 3, 5 - 5 * a0, 5 * a0 - 10, 0], d)
        # The printed constants leave the logarithm a small factor, which is not zero.
        return np.asarray(p_c * v_c * ((5 - a0 - b1) * np.log(d) + series + a1 * (j(1 - d) - j(1.0))))

    yield Term(g, integral, ((1, 0),))
    for n in range(2, 7):
        # B (Tr - 1) + D (Tr - 1)^2/Tr, multiplied out.
        b, d = e[f"B{n}"], e.get(f"D{n}", 0.0)
        yield Term(*_inverse_power(n, p_c * v_c**n), ((b + d, 1), (-b - 2 * d, 0), (d, -1)), t_scale=fluid["Tc"])


def _virial(fluid: Constants) -> Iterator[Term]:
    e, t_c = fluid["eos"], fluid["Tc"]
    yield Term(*_inverse_power(2), ((e["B1"], e["B2"]), (e["B3"], e["B4"])), t_scale=t_c)
    yield Term(*_inverse_power(3), ((e["C1"], e["C4"]),), ((e["C2"], e["C3"]),), t_c)
    yield Term(*_inverse_power(4), ((e["D1"], e["D2"]),), t_scale=t_c)


# Each family's authors and terms.
FAMILIES = {
    "martin_hou": ("Martin & Hou", _martin_hou),
    "bwr_morsy": ("Benedict, Webb & Rubin; Morsy", _bwr_morsy),
    "rombusch": ("Rombusch", _rombusch),
    "virial": ("Kabelac", _virial),
}
