"""What both kinds of blend share: saturation stops short of the critical point, and states close to it are refused."""

from collections.abc import Callable

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.errors import RequestError
from outc_gen.basics.text import Amount, Text
from outc_gen.basics.units import TEMPERATURE_DIFFERENCE, ZERO_CELSIUS
from outc_gen.properties.model import LIMIT_TOLERANCE, NO_EXTRAS, Keys, Limit
from outc_gen.properties.models.coolprop.helmholtz import HelmholtzModel
from outc_gen.properties.states import Side, States

_WIDEST_MARGIN = 20


def warmest_limit(t_critical: float, is_sound: Callable[[float], bool]) -> Limit:
    """The warm end of a blend's saturation line: the fewest whole kelvins under Tc at which `is_sound` holds."""
    for margin in range(1, _WIDEST_MARGIN + 1):
        if is_sound(t_critical - margin):
            gap = Amount(margin, TEMPERATURE_DIFFERENCE)
            return Limit(t_critical - margin, Text("the blend's limit, {gap} under its critical point", gap=gap))
    raise RequestError("This blend is not available: its saturation states fail their checks.")


class BlendModel(HelmholtzModel):
    """A blend with glide. States between the end of its saturation line and the top of its dome are refused."""

    has_glide = True
    # The highest pressure and temperature at which two phases can exist.
    _p_two_phase_max: float
    _t_two_phase_max: float

    def single_phase(self, side: Side, p: Array, t: Array, extras: Keys = NO_EXTRAS) -> States:
        near_in_t = (t > self.warmest.t) & (t <= self._t_two_phase_max)
        over_the_dew_line = p > self.pressure_limits[Side.VAPOUR][1] * (1 + LIMIT_TOLERANCE)
        uncertain = near_in_t & over_the_dew_line & (p <= self._p_two_phase_max)
        states = super().single_phase(side, np.where(uncertain, np.nan, p), t, extras)
        states.refuse(uncertain, Text("too close to the blend's critical point to tell the phase"))
        return states

    def _flag_range(self, states: States) -> None:
        super()._flag_range(states)
        if "k" in states.values and self.fluid.is_among(("R404A", "R407C", "R410A", "R507A")):
            is_warm_vapour = (states["t"] > ZERO_CELSIUS + 20) & (states["rho"] < self.critical.rho)
            text = Text("in warm vapour this correlation is up to 21 % under REFPROP 10")
            states.flag(is_warm_vapour & np.isfinite(states["k"]), text, keys=("k",))

    def critical_state(self) -> States:
        return self._evaluated([(self.critical.p, self.critical.rho, self.critical.t)], 1, NO_EXTRAS)
