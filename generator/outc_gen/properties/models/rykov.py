"""S. V. Rykov, V. A. Samoletov & V. A. Rykov, "Saturation line of ammonia": equations with critical scaling.

They give p, both densities and the latent heat, in SI, from the triple point to the critical point.
"""

import numpy as np

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.text import Text
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.model import NO_EXTRAS, CriticalPoint, Keys, Limit, Source
from outc_gen.properties.models.constants import constants
from outc_gen.properties.models.published import PublishedModel, Values, lowest_limit
from outc_gen.properties.roots import first_root
from outc_gen.properties.states import Side

# The liquid's equation falls steadily up to this y = rho'/rho_c - 1, and turns beyond it.
_DENSEST = 2.2
_BISECTIONS = 52


def serves(fluid: Fluid) -> bool:
    """Whether the fluid is ammonia."""
    return fluid.is_among({"R717"})


class Rykov(PublishedModel):
    """The saturation line of ammonia. Below, τ = T/Tc - 1, and α, β and Δ are the critical indices.

    ρ″ = T (dp/dT)/r* and r = r* (1 - ρ″/ρ′), with the apparent latent heat r*. ρ′ is the root of a series that gives τ
    in powers of ρ′/ρc - 1.
    """

    label = Text("Scaling model")
    sources = (
        Source(
            Text("Source"),
            "Rykov, Samoletov & Rykov",
            'S. V. Rykov, V. A. Samoletov & V. A. Rykov, "Saturation line of ammonia"',
        ),
    )
    remarks = (Text("The printed critical indices and the layout of the equations are corrected; nothing is refitted"),)
    single_phase_quantities = NO_EXTRAS

    def __init__(self, fluid: Fluid) -> None:
        self.fluid = fluid
        self._data = data = constants("rykov")
        self._alpha, self._beta, self._correction = data["alpha"], data["beta"], data["Delta"]
        self.molar_mass = data["molar_mass"]
        self.critical = CriticalPoint(data["t_crit"], data["p_crit"], data["rho_crit"])
        self.coldest = lowest_limit(0, data["t_triple"])
        self.warmest = Limit(self.critical.t, Text("the critical point"))
        self.t_max, self.p_max = self.critical.t, self.critical.p
        both = frozenset({"t", "p", "rho"})
        self.saturation_quantities = {Side.LIQUID: both, Side.VAPOUR: both | {"h_fg"}}

    def vapour_pressure(self, t: Array) -> Array:
        """The saturation pressure (Pa) at `t` (K).

        p/pc = exp(-a0 τ² Tc/T) [1 + a1 τ + a2 (-τ)^(2-α) + a3 (-τ)^(2-α+Δ) + a4 τ² + a5 τ³ + a6 τ^5 + a7 τ^7]
        """
        return self._pressure_and_slope(t)[0]

    def saturation_temperature(self, side: Side, p: Array) -> Array:
        """In K, by bracketing: Newton's method does not suit a curve that ends in a singular point."""
        low, high = (np.full(len(p), limit.t) for limit in (self.coldest, self.warmest))
        return first_root(lambda t, rows: np.log(self.vapour_pressure(t) / p[rows]), low, high)

    def _pressure_and_slope(self, t: Array) -> tuple[Array, Array]:
        a, tr = self._data["a"], t / self.critical.t
        tau, w = tr - 1, np.abs(tr - 1)
        whole = ((a[1], 1), (a[4], 2), (a[5], 3), (a[6], 5), (a[7], 7))
        scaling = ((a[2], 2 - self._alpha), (a[3], 2 - self._alpha + self._correction))
        series = 1 + sum(c * tau**n for c, n in whole) + sum(c * w**n for c, n in scaling)
        slope = sum(c * n * tau ** (n - 1) for c, n in whole) - sum(c * n * w ** (n - 1) for c, n in scaling)
        factor = self.critical.p * np.exp(-a[0] * tau**2 / tr)
        return factor * series, factor / self.critical.t * (slope - a[0] * (1 - 1 / tr**2) * series)

    def apparent_latent_heat(self, t: Array) -> Array:
        """r* = r/(1 - ρ″/ρ′), in J/kg, at `t` (K).

        r* = (pc/ρc) [a1 + a series in (-τ)^β, (-τ)^(β+Δ), (-τ)^(1-α), τ³ and τ^4]
        """
        w = np.abs(t / self.critical.t - 1)
        terms = (w**self._beta, w ** (self._beta + self._correction), w ** (1 - self._alpha), -(w**3), w**4)
        series = self._data["a"][1] + sum(d * term for d, term in zip(self._data["d"], terms, strict=True))
        return as_array(self.critical.p / self.critical.rho * series)

    def _liquid_density(self, t: Array) -> Array:
        alpha, beta = self._alpha, self._beta
        delta = (2 - alpha) / beta - 1
        c1, c2, c3 = self._data["c"]
        terms = ((-self._data["x0"], 1 / beta), (c1, delta), (c2, 3 / (2 * beta)), (c3, delta - alpha / beta))
        # Bisection keeps its precision at the critical point, where the equation is flat.
        y, step, tau = np.zeros(len(t)), _DENSEST, t / self.critical.t - 1
        for _ in range(_BISECTIONS):
            step /= 2
            y = np.where(sum(c * (y + step) ** n for c, n in terms) > tau, y + step, y)
        return self.critical.rho * (1 + y)

    def _saturated(self, side: Side, t: Array, p: Array, extras: Keys) -> Values:
        if side is Side.LIQUID:
            return {"rho": self._liquid_density(t)}
        apparent = self.apparent_latent_heat(t)
        rho = np.where(t == self.critical.t, self.critical.rho, t * self._pressure_and_slope(t)[1] / apparent)
        return {"rho": rho} | ({"h_fg": apparent * (1 - rho / self._liquid_density(t))} if "h_fg" in extras else {})


open_model = Rykov
