"""The top of a dome whose saturation states stop just short of a critical point that the model knows."""

import numpy as np
from numpy.polynomial import Polynomial

from outc_gen.properties.states import States
from outc_gen.properties.substance import Substance

_POINTS = 41
# The second node of each side lies this many times as far under the critical temperature as the first.
_FURTHER = 2.0


def cap_of(substance: Substance, critical: States, t_last: float) -> States:
    """From the bubble point at `t_last` over the critical point to the dew point. For drawing only.

    Bubble and dew line are one smooth curve in density, so a quartic through two points of each bridges the gap.
    """
    t_before = critical["t"][0] - _FURTHER * (critical["t"][0] - t_last)
    nodes = substance.states(t=[t_last, t_last, t_before, t_before], x=[0, 1, 0, 1])
    known = {key: np.append(nodes[key], critical[key]) for key in ("rho", "t", "p", "h", "s")}
    rho = known.pop("rho")
    along = np.linspace(rho[0], rho[1], _POINTS)
    return States(_POINTS, {key: Polynomial.fit(rho, values, 4)(along) for key, values in known.items()})
