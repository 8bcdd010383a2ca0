"""Cleland's explicit fits (1986), as given in H. Jedrzejuk, IPPT PAN report 6/1994, chapter 4.

They give p, h, the vapour's volume and the isentropic enthalpy rise, but no entropy and no liquid volume. The fits take
saturation temperature in °C and superheat in K, and give SI on the IIR datum. Their ranges are in the data file.
"""

import numpy as np
from numpy.polynomial.polynomial import polyval

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.flags import Level
from outc_gen.basics.text import Amount, AnyText, Text, temperature
from outc_gen.basics.units import TEMPERATURE_DIFFERENCE, ZERO_CELSIUS
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.model import NO_EXTRAS, CriticalPoint, Keys, Source
from outc_gen.properties.models.constants import constants
from outc_gen.properties.models.published import (
    PublishedModel,
    Values,
    flag_outside,
    highest_limit,
    lowest_limit,
    refuse_outside,
)
from outc_gen.properties.states import Side, States

# Polynomials soon go astray: they are followed this far past the stated saturation range, and to twice the superheat.
_MARGIN = 20.0
_ROUNDING = 1e-6


def serves(fluid: Fluid) -> bool:
    """Whether `cleland.toml` has the fluid's coefficients."""
    return fluid.is_among(constants("cleland"))


def _kelvins(difference: float) -> Amount:
    return Amount(difference, TEMPERATURE_DIFFERENCE)


class Cleland(PublishedModel):
    """One fluid on Cleland's fits, with the coefficients a1 to a42.

    h′ is a cubic in the saturation temperature. The vapour's h and v are their saturated values times a polynomial in
    that temperature and the superheat. Stated for -60 to 60 °C (R114: -20 to 100 °C) and 60 K of superheat (R717: 120
    K).
    """

    label = Text("Cleland's model")
    sources = (Source(Text("Source"), "Jedrzejuk", "Cleland (1986), in H. Jedrzejuk, IPPT PAN report 6/1994"),)
    single_phase_quantities = frozenset({"t", "p", "rho", "h"})

    def __init__(self, fluid: Fluid) -> None:
        self.fluid = fluid
        self._data = data = constants("cleland")[fluid.name]
        self._a: list[float] = [0.0, *(data[f"a{number}"] for number in range(1, 43))]
        self.remarks = (Text("Two misprinted constants are inferred from refits"),) if fluid.name == "R502" else ()
        self.saturation_quantities = {
            Side.LIQUID: frozenset({"t", "p", "h"}),
            Side.VAPOUR: self.single_phase_quantities,
        }
        self.molar_mass, self.critical = data["molar_mass"], CriticalPoint(*data["critical"])
        low, high = (t + ZERO_CELSIUS for t in data["t_sat_range"])
        self._stated = (low, high)
        self.coldest = lowest_limit(low - _MARGIN, data.get("T_triple", 0.0))
        self.warmest = highest_limit(high + _MARGIN)
        self.t_max, self.p_max = high + data["superheat_max"], self.pressure_limits[Side.VAPOUR][1]

    def vapour_pressure(self, t: Array) -> Array:
        """p = exp[a1 + a2/(t + a3)], with p in Pa and t in °C. The argument is in K."""
        return np.exp(self._a[1] + self._a[2] / (t - ZERO_CELSIUS + self._a[3]))

    def saturation_temperature(self, side: Side, p: Array) -> Array:
        """The exact inverse of `vapour_pressure`, in K."""
        return self._a[2] / (np.log(p) - self._a[1]) - self._a[3] + ZERO_CELSIUS

    def _saturated(self, side: Side, t: Array, p: Array, extras: Keys) -> Values:
        if side is Side.VAPOUR:
            return self._vapour(p, t, extras)
        return {"h": as_array(polyval(t - ZERO_CELSIUS, self._a[4:8]))}

    def _vapour(self, p: Array, t: Array, extras: Keys) -> Values:
        a, t_dew = self._a, self.saturation_temperature(Side.VAPOUR, p)
        celsius, superheat = t_dew - ZERO_CELSIUS, t - t_dew

        def growth(c: list[float]) -> Array:
            return as_array(1 + superheat * polyval(celsius, c[::2]) + superheat**2 * polyval(celsius, c[1::2]))

        v = np.exp(a[19] + a[20] / t_dew) * polyval(celsius, a[21:25]) * growth(a[25:31])
        return {"rho": 1 / v, "h": polyval(celsius, a[8:12]) * growth(a[13:19]) + a[12]}

    def _mark_single_phase(self, states: States, side: Side) -> None:
        refuse_outside(states, "p", *self.pressure_limits[side])
        low, high = self.vapour_pressure(as_array(self._stated)).tolist()
        if side is Side.LIQUID:
            flag_outside(states, "t", *self._stated)
            flag_outside(states, "p", high=high)
            return
        flag_outside(states, "p", low, high)
        superheat, most = states["t"] - self.saturation_temperature(side, states["p"]), self._data["superheat_max"]
        text = Text("above the model's stated range, which ends at {end} of superheat", end=_kelvins(most))
        states.flag(superheat > most + _ROUNDING, text, Level.OUT_OF_RANGE)
        text = Text("the model has no such state above {end} of superheat", end=_kelvins(2 * most))
        states.refuse(superheat > 2 * most + _ROUNDING, text)

    def isentropic_rise(self, p: Array, t: Array, p_out: Array) -> States:
        """The suction states, with "dh" = k/(k - 1) p v [(p_out/p)^((k - 1)/k) - 1], in J/kg.

        The exponent k is fitted in the evaporating temperature, the lift and the superheat. Rows outside the ranges of
        that fit are flagged.
        """
        states = self.single_phase(Side.VAPOUR, p, t)
        outlet = States(len(p), {"t": t, "p": p_out})
        refuse_outside(outlet, "p", *self.pressure_limits[Side.VAPOUR])
        for flag in outlet.refusals:
            states.refuse(flag.rows, flag.text)
        states.refuse(~(p_out >= p), Text("the discharge pressure is below the suction pressure"))
        p, p_out = states["p"], np.where(states.exists, p_out, np.nan)
        t_dew, t_out = (self.saturation_temperature(Side.VAPOUR, each) for each in (p, p_out))
        superheat, lift = states["t"] - t_dew, t_out - t_dew
        k = self._exponent(t_dew - ZERO_CELSIUS, superheat - self._data["superheat_offset"], lift)
        # k/(k - 1) (ratio^((k - 1)/k) - 1), in a form that also holds at k = 1.
        log_ratio = np.log(p_out / p)
        power = (k - 1) / k * log_ratio
        growth = np.divide(np.expm1(power), power, out=np.ones(len(p)), where=power != 0)
        states["dh"] = p / states["rho"] * log_ratio * growth
        for key, values, text in (
            ("suction_t_sat_range", t_dew - ZERO_CELSIUS, Text("evaporating temperatures")),
            ("t_sat_range", t_out - ZERO_CELSIUS, Text("condensing temperatures")),
            ("lift_range", lift, Text("temperature lifts")),
            ("suction_superheat_range", superheat, Text("suction superheats")),
        ):
            self._flag_compression(states, key, values, text)
        if self._data.get("needs_dry_discharge"):
            wet = states["h"] + states["dh"] < self._vapour(p_out, t_out, NO_EXTRAS)["h"] - _ROUNDING
            states.refuse(wet, Text("the compression would end wet, where Cleland's formula does not hold"))
        return states

    def _exponent(self, t: Array, z: Array, lift: Array) -> Array:
        a = self._a
        dry = polyval(t, a[31:34]) + lift * (a[38] + a[34] * t + a[35] * t**2) + lift**2 * (a[36] * t + a[37] * t**2)
        return as_array(dry * (1 + a[39] * z + a[40] * z**2 + a[41] * z * t + a[42] * z**2 * t))

    def _flag_compression(self, states: States, key: str, values: Array, what: AnyText) -> None:
        low, high = self._data[key]
        ends = [temperature(end + ZERO_CELSIUS) if "t_sat" in key else _kelvins(end) for end in (low, high)]
        text = Text(
            "Cleland's compression is fitted for {what} from {low} to {high}", what=what, low=ends[0], high=ends[1]
        )
        states.flag((values < low - _ROUNDING) | (values > high + _ROUNDING), text, Level.OUT_OF_RANGE)


open_model = Cleland
