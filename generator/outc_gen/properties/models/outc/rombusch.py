"""Superheated ammonia by Rombusch's equation, as in Butrymowicz & Karwacki, "OUTC CD Nr 1, Amoniak", eq. 2 to 11.

SI units, on the IIR datum. Good from 0.109 to 50 bar and up to 250 °C; usable to 90 bar.
"""

import numpy as np
from numpy.polynomial.polynomial import polyval

from outc_gen.basics.arrays import Array
from outc_gen.properties.models.constants import constants
from outc_gen.properties.models.published import Values
from outc_gen.properties.roots import newton_root


def vapour(p: Array, t: Array) -> Values:
    """The vapour's rho, h and s at `p` (Pa) and `t` (K), with no range check.

    With x = ρ/ρc and Tr = T/Tc, the density is the root of
    p/pc = x Σ [b1_i + b2_i (Tr - 1) + b3_i (Tr - 1)²/Tr] x^i/[1 + 4 (1 - x)²].
    """
    data = constants("outc_rombusch")
    reducing, energy, entropy = data["reducing"], data["energy"], data["entropy"]
    t_c, rho_c, gas_constant = reducing["Tc_K"], reducing["rhoc_kg_m3"], reducing["R_J_kgK"]
    tr, hundreds = t / t_c, t / 100
    b1, b2, b3 = (np.array(data["pressure"][key])[:, None] for key in ("b1", "b2", "b3"))
    series = b1 + b2 * (tr - 1) + b3 * (tr - 1) ** 2 / tr
    x = newton_root(
        lambda x: x * polyval(x, series, tensor=False) / (1 + 4 * (1 - x) ** 2),
        p / (reducing["pc_bar"] * 1e5),
        p / (gas_constant * t * rho_c),
    )
    y = 1 - x
    f = x * polyval(x, energy["b"])
    g = energy["g"] * x * (x**2 / 3 - energy["g_poly"][0] * x + energy["g_poly"][1])
    a0, a1, a2 = energy["a"]
    departure = (
        polyval(y, [0, 1, 1 / 2, 1 / 3, 1 / 4, 1 / 5])
        + a0 * (1 - y**5) * y / x
        + a1 * (y**4 - y**2 / 2 + np.log(1 + 4 * y**2) / 8)
        + a2 * (y**5 / 5 - y**3 / 12 + y / 16 - np.arctan(2 * y) / 32)
        + f
        + (1 - 1 / tr) * g
    )
    d0, d1, d2 = energy["d"]
    e0, e1, e2 = entropy["e"]
    u = gas_constant * t_c * departure + d0 * hundreds + d1 * np.log(t) + d2 / hundreds + energy["K"]
    of_temperature = e0 * np.log(t) + e1 / hundreds + e2 / hundreds**2 + entropy["L"]
    s = gas_constant * (f - np.log(x) + (1 - 1 / tr**2) * g / 2) + of_temperature
    return {"rho": x * rho_c, "h": u + p / (x * rho_c), "s": s}
