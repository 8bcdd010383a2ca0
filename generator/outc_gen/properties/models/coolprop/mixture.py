"""Blends on CoolProp's multi-fluid mixture model."""

import math
from functools import lru_cache

import numpy as np

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.flags import Level
from outc_gen.basics.progress import track
from outc_gen.basics.text import Text, temperature
from outc_gen.basics.units import ZERO_CELSIUS
from outc_gen.properties.catalogue import Fluid, catalogue
from outc_gen.properties.model import LIMIT_TOLERANCE, Limit
from outc_gen.properties.models.coolprop import OLD_AZEOTROPES, engine
from outc_gen.properties.models.coolprop.blend import BlendModel, warmest_limit
from outc_gen.properties.models.coolprop.envelope import Envelope
from outc_gen.properties.models.coolprop.equilibrium import EquilibriumSolver
from outc_gen.properties.models.coolprop.helmholtz import THERMODYNAMIC
from outc_gen.properties.models.coolprop.sources import mixture_sources
from outc_gen.properties.states import Side, States

# Measured against the normal bubble and dew points in the ASHRAE Handbook, Fundamentals, chapter "Refrigerants".
_DOUBTS = {
    **dict.fromkeys(OLD_AZEOTROPES, Text("the mixture model can miss this blend's published pressures by several %")),
    "R432A": Text("the mixture model misses this blend's published normal dew point by 3 K"),
    "R445A": Text("the mixture model misses this blend's published normal bubble point by 9 K"),
    **dict.fromkeys(("R470A", "R470B"), Text("the mixing of R744 with R1234ze(E) is doubtful; it puts R445A 9 K off")),
}


class Mixture(BlendModel):
    """The components' equations joined by binary mixing parameters (see `sources`). SI.

    It starts at the mean of the components' lowest temperatures, or where the liquid stops splitting in two. It gives
    no transport properties: CoolProp's mixture viscosity can be more than twice the measured one.
    """

    def __init__(self, fluid: Fluid) -> None:
        components = {name: catalogue()[name].coolprop for name, _ in fluid.composition}
        mass_fractions = [share for _, share in fluid.composition]
        state = engine.new_state(*components.values())
        state.set_mass_fractions(mass_fractions)
        super().__init__(fluid, state)
        self.sources = tuple(mixture_sources(components))
        self.single_phase_quantities = THERMODYNAMIC
        self.saturation_quantities = dict.fromkeys(Side, THERMODYNAMIC)
        solver = EquilibriumSolver(list(components.values()), mass_fractions)
        envelope = Envelope(solver, _whole_celsius_above(state.Tmin()), state.T_reducing())
        self._solve = lru_cache(maxsize=4096)(envelope.solve)
        self.critical = envelope.critical
        self._p_two_phase_max, self._t_two_phase_max = envelope.p_max, envelope.t_max
        self.coldest = Limit(_whole_celsius_above(envelope.t_min), Text("the blend's lowest temperature"))
        self.warmest = warmest_limit(self.critical.t, envelope.rises_up_to)
        lowest = (state.get_fluid_constant(index, self._coolprop.iT_triple) for index in range(len(components)))
        self._first_to_end: tuple[float, str] = max(zip(lowest, components, strict=True))

    def _saturation_point(self, side: Side, t: float) -> tuple[float, float]:
        point = self._solve(side, "t", t)
        return (point.p, point.rho) if point else (math.nan, math.nan)

    def saturation_temperature(self, side: Side, p: Array) -> Array:
        return self.wet(np.full(len(p), float(side)), "p", p)["t"]

    def wet(self, x: Array, given: str, value: Array) -> States:
        rows = track(zip(x.tolist(), value.tolist(), strict=True), len(x), "Solving the blend")
        points = [self._solve(quality, given, each) for quality, each in rows]
        keys = ("t", "p", "rho", "h", "s")
        states = States(len(x), {key: as_array([getattr(point, key, math.nan) for point in points]) for key in keys})
        self._flag_range(states)
        return states

    def _flag_range(self, states: States) -> None:
        super()._flag_range(states)
        t_lowest, component = self._first_to_end
        text = Text(
            "extrapolated below {limit}, where the equation of {fluid} ends",
            limit=temperature(t_lowest),
            fluid=component,
        )
        states.flag(states["t"] < t_lowest * (1 - LIMIT_TOLERANCE), text, Level.OUT_OF_RANGE)
        if doubt := _DOUBTS.get(self.fluid.name):
            states.flag(states.exists, doubt, Level.OUT_OF_RANGE)


def _whole_celsius_above(t: float) -> float:
    return math.ceil(t - ZERO_CELSIUS - 1e-6) + ZERO_CELSIUS
