"""The `classic` model, after H. Jedrzejuk, IPPT PAN report 6/1994, chapter 3. SI units, on the IIR datum.

The report recommends 0.5 to 0.85 Tc and at most 0.4 pc. Past that, values are flagged: saturation from 0.4 to 0.95 Tc,
and vapour to 1.2 Tc. R134a and R152a have saturation ranges of their own. The three azeotropes count as pure fluids.
"""

import numpy as np

from outc_gen.basics.arrays import as_array
from outc_gen.basics.text import AnyText, Text, pressure
from outc_gen.basics.units import ZERO_CELSIUS
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.model import BASIC, CriticalPoint, Source
from outc_gen.properties.models.classic.equations import BAR, SPECIFIC_HEATS, ClassicEquations
from outc_gen.properties.models.classic.families import FAMILIES
from outc_gen.properties.models.constants import constants
from outc_gen.properties.models.published import (
    GAS_CONSTANT,
    JEDRZEJUK,
    ON_THE_LINE,
    ClapeyronModel,
    above,
    flag_outside,
    highest_limit,
    lowest_limit,
    refuse_outside,
)
from outc_gen.properties.states import Side, States

_INFERRED = Text("Misprinted signs and exponents in the vapour equation are inferred from CoolProp's pressures")
_UNCHECKED = Text("No reference equation was at hand to check this fluid's enthalpy and entropy")
_REMARKS: dict[str, AnyText] = {
    "R114": Text("One lost constant of the ideal-gas specific heat is fitted to CoolProp"),
    **dict.fromkeys(("R134a", "R152a"), _INFERRED),
    **dict.fromkeys(("R12B1", "R13B1", "R133a"), _UNCHECKED),
    **dict.fromkeys(("R500", "R502", "R503"), Text("The blend is treated as a pure fluid, with no glide")),
}


class Classic(ClapeyronModel):
    """One fluid on its `ClassicEquations`, with the ranges above. `families` has the four vapour equations."""

    label = Text("Classic model")
    single_phase_quantities = BASIC | SPECIFIC_HEATS

    def __init__(self, fluid: Fluid) -> None:
        self.fluid = fluid
        data = constants("classic")[fluid.name]
        equations = ClassicEquations(data)
        super().__init__(equations, ZERO_CELSIUS, h=200e3, s=1e3)
        authors = FAMILIES[data["family"]][0]
        self.sources = (Source(Text("Equation of state"), authors, authors), JEDRZEJUK)
        self.remarks = (_REMARKS[fluid.name],) if fluid.name in _REMARKS else ()
        self.saturation_quantities = {Side.LIQUID: BASIC, Side.VAPOUR: self.single_phase_quantities}
        self.molar_mass = GAS_CONSTANT / equations.gas_constant
        self.constant_remarks = {"molar_mass": Text("from the equation's gas constant")}
        t_c = data["Tc"]
        self.critical = CriticalPoint(t_c, data["pc"] * BAR, data["rho_liq"]["b0"])
        self._stated = (data["T_min"], data["T_max"])
        low, high = self._stated if data.get("own_range") else (0.4 * t_c, 0.95 * t_c)
        self.coldest, self.warmest = lowest_limit(low, data.get("T_triple", 0.0)), highest_limit(high)
        self.t_max, self.p_max = 1.2 * t_c, float(self.vapour_pressure(as_array(0.95 * t_c))[0])

    def _mark_single_phase(self, states: States, side: Side) -> None:
        refuse_outside(states, "t", high=self.t_max)
        p_saturation = self.vapour_pressure(np.where(above(states["t"], self.warmest.t), np.nan, states["t"]))
        on_the_line = np.abs(states["p"] / p_saturation - 1) < ON_THE_LINE
        top = self.p_max if side is Side.VAPOUR else self.pressure_limits[side][1]
        too_dense = Text("the model has no such state above {end}", end=pressure(top, 5))
        states.refuse(above(states["p"], top) & ~on_the_line, too_dense)
        flag_outside(states, "t", *self._stated)
        flag_outside(states, "p", high=0.4 * self.critical.p)

    def datum(self, t: float) -> States | None:
        """Saturated liquid even below the model's range, where the ASHRAE and NBP states of some fluids lie."""
        return self._liquid_past_the_range(t) if t < self.warmest.t else None

    def normal_boiling_temperature(self, p: float) -> float | None:
        return float(self.saturation_temperature(Side.LIQUID, as_array(p))[0])
