"""Equations that give the vapour's volume from critical constants, after H. Jedrzejuk, IPPT PAN report 6/1994, ch. 2.

They are reduced: Tr = T/Tc, pr = p/pc, and the density d = R Tc/(v pc). The constants and the saturation pressure are
borrowed from the fluid's default model. The report states no range; above the saturation pressure at 0.95 Tc, where
the error passes 10 % for some fluids, values are flagged.
"""

from abc import abstractmethod
from functools import cached_property

import numpy as np

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.flags import Level
from outc_gen.basics.text import Text, pressure
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.model import Keys, Source
from outc_gen.properties.models import classic, open_model
from outc_gen.properties.models.published import GAS_CONSTANT, JEDRZEJUK, PublishedModel, Values, above
from outc_gen.properties.roots import newton_root
from outc_gen.properties.states import Side, States

ATTRACTION, COVOLUME = 0.42748023, 0.08664035


def serves(fluid: Fluid) -> bool:
    """Whether the fluid is pure, and has another model to lend it critical constants and a saturation pressure."""
    return not fluid.is_blend and bool(fluid.coolprop or fluid.constants or classic.serves(fluid))


class Generalised(PublishedModel):
    """The vapour volume from a reduced equation of state, which a subclass gives. It has no liquid, h or s."""

    single_phase_quantities = frozenset({"t", "p", "rho"})
    critical_density: float  # the equation's own, reduced

    def __init__(self, fluid: Fluid) -> None:
        self.fluid = fluid
        self._lender = lender = open_model(fluid)
        self.saturation_quantities = {Side.LIQUID: frozenset({"t", "p"}), Side.VAPOUR: self.single_phase_quantities}
        self.molar_mass, self.critical, self.constant_remarks = (
            lender.molar_mass,
            lender.critical,
            lender.constant_remarks,
        )
        self.coldest, self.warmest, self.t_max, self.p_max = lender.coldest, lender.warmest, lender.t_max, lender.p_max
        self._borrowed = Text("saturation pressure from {model}", model=lender.label)
        self.sources = (
            JEDRZEJUK,
            Source(Text("Saturation pressure and critical constants"), self._borrowed, lender.label),
            *(Source(each.role, "", each.citation) for each in lender.sources if not each.keys),
        )

    @abstractmethod
    def reduced_pressure(self, tr: Array, d: Array) -> Array:
        """The equation of state: pr at the reduced temperature `tr` and the reduced density `d`."""

    def reduced_density(self, tr: Array, pr: Array) -> Array:
        """The vapour root d of the equation of state, or NaN where there is none."""
        start = np.minimum(pr / tr, self.critical_density / 2)
        d = newton_root(lambda d: self.reduced_pressure(tr, d), pr, start, 1 / COVOLUME)
        # Close under the critical point, the only root at the borrowed pressure may be a liquid.
        return np.where((tr < 1) & (d > self.critical_density), np.nan, d)

    def vapour_pressure(self, t: Array) -> Array:
        return self._lender.saturated(Side.VAPOUR, t)["p"]

    def saturation_temperature(self, side: Side, p: Array) -> Array:
        return self._lender.saturation_temperature(side, p)

    def _vapour(self, p: Array, t: Array, extras: Keys) -> Values:
        d = self.reduced_density(t / self.critical.t, p / self.critical.p)
        return {"rho": d * self.critical.p * self.molar_mass / (GAS_CONSTANT * self.critical.t)}

    def _mark_saturated(self, states: States, side: Side, extras: Keys) -> None:
        states.flags += [flag for flag in self._lender.saturated(side, states["t"]).flags if not flag.keys]
        states.flag(states.exists, self._borrowed, keys=("p",))
        self._mark_single_phase(states, side)

    def _mark_single_phase(self, states: States, side: Side) -> None:
        text = Text("the equation is rough above {p}", p=pressure(self._highest_fair_pressure, 4))
        states.flag(above(states["p"], self._highest_fair_pressure), text, Level.OUT_OF_RANGE)

    @cached_property
    def _highest_fair_pressure(self) -> float:
        return float(self.vapour_pressure(as_array(0.95 * self.critical.t))[0])


class Cubic(Generalised):
    """The Redlich-Kwong family: pr = Tr d/(1 - b d) - a α(Tr) d²/(1 + b d), with a = 0.42748 and b = 0.08664."""

    critical_density = 3.0

    @abstractmethod
    def attraction(self, tr: Array) -> Array:
        """α(Tr): the attraction relative to that at the critical temperature."""

    def reduced_pressure(self, tr: Array, d: Array) -> Array:
        return tr * d / (1 - COVOLUME * d) - ATTRACTION * self.attraction(tr) * d**2 / (1 + COVOLUME * d)
