"""The `classic` model, after H. Jedrzejuk, IPPT PAN report 6/1994, chapter 3. SI units, on the IIR datum.

The report recommends 0.5 to 0.85 Tc and at most 0.4 pc. Past that, values are flagged: saturation from 0.4 to 0.95 Tc,
and vapour to 1.2 Tc. R134a and R152a have saturation ranges of their own. The three azeotropes count as pure fluids.
"""

import numpy as np

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.text import AnyText, Text, pressure
from outc_gen.basics.units import ZERO_CELSIUS
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.model import BASIC, CriticalPoint, Keys, Source
from outc_gen.properties.models.classic.equations import BAR, Equations
from outc_gen.properties.models.classic.families import FAMILIES
from outc_gen.properties.models.constants import constants
from outc_gen.properties.models.published import (
    GAS_CONSTANT,
    ON_THE_LINE,
    PublishedModel,
    Values,
    above,
    by_clapeyron,
    flag_outside,
    highest_limit,
    lowest_limit,
    refuse_outside,
)
from outc_gen.properties.states import Side, States

REPORT = "H. Jedrzejuk, IPPT PAN report 6/1994"
_SPECIFIC_HEATS = frozenset({"cp", "cv"})
_INFERRED = Text("Misprinted signs and exponents in the vapour equation are inferred from CoolProp's pressures")
_UNCHECKED = Text("No reference equation was at hand to check this fluid's enthalpy and entropy")
_REMARKS: dict[str, AnyText] = {
    "R114": Text("One lost constant of the ideal-gas specific heat is fitted to CoolProp"),
    **dict.fromkeys(("R134a", "R152a"), _INFERRED),
    **dict.fromkeys(("R12B1", "R13B1", "R133a"), _UNCHECKED),
    **dict.fromkeys(("R500", "R502", "R503"), Text("The blend is treated as a pure fluid, with no glide")),
}


class Classic(PublishedModel):
    label = Text("Classic model")
    single_phase_quantities = BASIC | _SPECIFIC_HEATS

    def __init__(self, fluid: Fluid) -> None:
        self.fluid = fluid
        data = constants("classic")[fluid.name]
        self.equations = Equations(data)
        authors = FAMILIES[data["family"]][0]
        self.sources = (
            Source(Text("Equation of state"), authors, authors),
            Source(Text("Source"), "Jedrzejuk", REPORT),
        )
        self.remarks = (_REMARKS[fluid.name],) if fluid.name in _REMARKS else ()
        self.saturation_quantities = {Side.LIQUID: BASIC, Side.VAPOUR: self.single_phase_quantities}
        self.molar_mass = GAS_CONSTANT / self.equations.gas_constant
        self.constant_remarks = {"molar_mass": Text("from the equation's gas constant")}
        t_c = data["Tc"]
        self.critical = CriticalPoint(t_c, data["pc"] * BAR, data["rho_liq"]["b0"])
        self._stated: tuple[float, float] = (data["T_min"], data["T_max"])
        low, high = self._stated if data.get("own_range") else (0.4 * t_c, 0.95 * t_c)
        self.coldest, self.warmest = lowest_limit(low, data.get("T_triple", 0.0)), highest_limit(high)
        self.t_max, self.p_max = 1.2 * t_c, float(self.vapour_pressure(as_array(0.95 * t_c))[0])
        self._offsets = {"h": 0.0, "s": 0.0}
        at_zero = self._liquid_past_the_range(ZERO_CELSIUS)
        self._offsets = {"h": 200e3 - at_zero["h"][0], "s": 1e3 - at_zero["s"][0]}

    def vapour_pressure(self, t: Array) -> Array:
        return self.equations.vapour_pressure(t)[0]

    def _vapour(self, p: Array, t: Array, extras: Keys) -> Values:
        values = self.equations.vapour(p, t, with_specific_heats=bool(extras & _SPECIFIC_HEATS))
        return values | {key: values[key] + offset for key, offset in self._offsets.items()}

    def _saturated(self, side: Side, t: Array, p: Array, extras: Keys) -> Values:
        vapour = self._vapour(p, t, extras)
        if side is Side.VAPOUR:
            return vapour
        return by_clapeyron(t, self.equations.vapour_pressure(t)[1], self.equations.liquid_density(t), vapour)

    def _mark_saturated(self, states: States, side: Side, extras: Keys) -> None:
        flag_outside(states, "t", *self._stated)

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
        """The ASHRAE and NBP states of some fluids lie below their range."""
        return self._liquid_past_the_range(t) if t < self.warmest.t else None

    def normal_boiling_temperature(self, p: float) -> float | None:
        return float(self.saturation_temperature(Side.LIQUID, as_array(p))[0])
