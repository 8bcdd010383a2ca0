"""Soave's form (1972) of the Redlich-Kwong equation. Units and range: see `generalised`."""

import math
from functools import cached_property

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.text import Text
from outc_gen.properties.models import generalised
from outc_gen.properties.states import Side


class Soave(generalised.Cubic):
    """The cubic equation with α = [1 + (0.480 + 1.574 ω - 0.176 ω²) (1 - √Tr)]²."""

    label = Text("Soave equation")

    @cached_property
    def acentric_factor(self) -> float:
        """ω = -lg(p/pc) - 1, with the saturation pressure p at 0.7 Tc."""
        t = 0.7 * self.critical.t
        if t >= self.coldest.t:
            return -math.log10(self.vapour_pressure(as_array(t))[0] / self.critical.p) - 1
        # Carbon dioxide is solid there. ln p is all but straight in 1/T.
        at_coldest = math.log10(self.pressure_limits[Side.VAPOUR][0] / self.critical.p)
        return -at_coldest * (1 / 0.7 - 1) / (self.critical.t / self.coldest.t - 1) - 1

    def attraction(self, tr: Array) -> Array:
        omega = self.acentric_factor
        return (1 + (0.480 + 1.574 * omega - 0.176 * omega**2) * (1 - tr**0.5)) ** 2


serves, open_model = generalised.serves, Soave
