"""Blends on CoolProp's multi-fluid mixture model."""

import math
from collections.abc import Iterable
from contextlib import AbstractContextManager
from functools import partial

import numpy as np

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.flags import Level
from outc_gen.basics.progress import track
from outc_gen.basics.text import Amount, Text, temperature
from outc_gen.basics.units import PRESSURE, ZERO_CELSIUS
from outc_gen.properties.catalogue import Fluid, catalogue
from outc_gen.properties.model import LIMIT_TOLERANCE, NO_EXTRAS, Keys, Limit
from outc_gen.properties.models.coolprop.blend import BlendModel, warmest_limit
from outc_gen.properties.models.coolprop.blend_transport import LAST, ROUGH_FROM, BlendTransport
from outc_gen.properties.models.coolprop.dome import KEYS, Dome
from outc_gen.properties.models.coolprop.engine_states import new_mixture_state
from outc_gen.properties.models.coolprop.envelope import Envelope
from outc_gen.properties.models.coolprop.equilibrium import EquilibriumSolver
from outc_gen.properties.models.coolprop.helmholtz import THERMODYNAMIC
from outc_gen.properties.models.coolprop.pairs import doubts_about, estimated_pairs, sources_of
from outc_gen.properties.models.coolprop.sources import mixture_sources
from outc_gen.properties.models.coolprop.transport_findings import flag_component
from outc_gen.properties.states import Side, States

# Liquid further than this (Pa) over its bubble pressure is too unlike the saturated one, whose values it takes.
_MOST_COMPRESSION = 50e5


class Mixture(BlendModel):
    """The components' equations joined by binary mixing parameters (see `sources`). SI.

    It starts at the mean of the components' lowest temperatures, or where the liquid stops splitting in two. Its
    transport properties are our own estimates: CoolProp's mixture viscosity can be more than twice the measured one.
    """

    def __init__(self, fluid: Fluid) -> None:
        components = {name: catalogue()[name].coolprop for name, _ in fluid.composition}
        mass_fractions = [share for _, share in fluid.composition]
        estimates, names = estimated_pairs(fluid), list(components)
        zetas = {(names.index(one), names.index(other)): each.zeta for (one, other), each in estimates.items()}
        new_state = partial(new_mixture_state, list(components.values()), zetas)
        (state := new_state()).set_mass_fractions(mass_fractions)
        super().__init__(fluid, state)
        self._doubts, self._transport = doubts_about(fluid, estimates), BlendTransport([*components.values()], state)
        estimated = tuple(sources_of(estimates))
        self.sources = (*mixture_sources(components, estimates), *estimated, *self._transport.sources)
        self.row_remarks = () if self._doubts else tuple(source.short for source in estimated)
        self.single_phase_quantities = THERMODYNAMIC | self._transport.keys - {"sigma"}
        self.saturation_quantities = {
            Side.LIQUID: THERMODYNAMIC | self._transport.keys,
            Side.VAPOUR: self.single_phase_quantities,
        }
        self._solver = solver = EquilibriumSolver(new_state, mass_fractions)
        envelope = Envelope(solver, _whole_celsius_above(state.Tmin()), state.T_reducing())
        self.critical = envelope.critical
        if not envelope.is_closed:
            rough = Text("extrapolated: the model's bubble and dew lines end a few kelvins short of it")
            self.constant_remarks = dict.fromkeys(("t_crit", "p_crit", "rho_crit"), rough)
        self._p_two_phase_max, self._t_two_phase_max = envelope.p_max, envelope.t_max
        self.coldest = Limit(_whole_celsius_above(envelope.t_min), Text("the blend's lowest temperature"))
        self.warmest = warmest_limit(self.critical.t, envelope.rises_up_to)
        self._dome = Dome(envelope, self.coldest.t, self.warmest.t)
        lowest = (state.get_fluid_constant(index, self._coolprop.iT_triple) for index in range(len(components)))
        self._first_to_end: tuple[float, str] = max(zip(lowest, components, strict=True))

    def in_bulk(self, *, for_chart: bool = False) -> AbstractContextManager[None]:
        return self._dome.in_bulk(for_chart=for_chart)

    def _saturation_point(self, side: Side, t: float) -> tuple[float, float]:
        point = self._dome.solve(side, "t", t)
        return (point.p, point.rho) if point else (math.nan, math.nan)

    def _saturation_points(self, side: Side, t: Array) -> Iterable[tuple[float, float, float]]:
        _, p, rho, *_ = self._dome.states(np.full(len(t), float(side)), "t", t).T
        return zip(p.tolist(), rho.tolist(), t.tolist(), strict=True)

    def saturated(self, side: Side, t: Array, extras: Keys = NO_EXTRAS) -> States:
        states = super().saturated(side, t, extras & THERMODYNAMIC)
        self._add_transport(states, side, extras & self.saturation_quantities[side] - THERMODYNAMIC)
        return states

    def single_phase(self, side: Side, p: Array, t: Array, extras: Keys = NO_EXTRAS) -> States:
        states = super().single_phase(side, p, t, extras & THERMODYNAMIC)
        keys = extras & self.single_phase_quantities - THERMODYNAMIC
        self._add_transport(states, side, keys)
        if keys and side is Side.LIQUID:
            excess = p - as_array([bubble for bubble, _, _ in self._saturation_points(side, t)])
            states.empty(
                excess > _MOST_COMPRESSION, keys, Text("not estimated for liquid so far above its bubble pressure")
            )
            taken = Text(
                "that of saturated liquid, which is up to 9 % low at {p} more",
                p=Amount(20e5, PRESSURE, 3, absolute=True),
            )
            states.flag((excess > 1e5) & np.isfinite(states[min(keys)]), taken, keys=tuple(sorted(keys)))
        return states

    def _add_transport(self, states: States, side: Side, keys: Keys) -> None:
        """An estimate is within the model's range, so its remarks let `--strict` pass."""
        if not keys:
            return
        transport, columns = self._transport, tuple(sorted(keys))
        limits = [min(share * transport.mean_critical_temperature, self.warmest.t) for share in (ROUGH_FROM, LAST)]
        # Vapour is as near the critical point as the dew point of its density.
        rough, beyond = (
            states["t"] > t if side is Side.LIQUID else states["rho"] > self._saturation_point(side, t)[1]
            for t in limits
        )
        rows = np.flatnonzero(states.exists & ~beyond)
        for key in columns:
            states[key] = np.nan
            for row in track(rows.tolist(), len(rows), "Estimating transport properties"):
                states[key][row] = self._estimate(key, side, float(states["t"][row]), float(states["rho"][row]))
        states.empty(beyond, keys, Text("not estimated so near the critical point"))
        given = states.exists & ~beyond
        states.flag(given, Text("estimated from the components"), keys=columns)
        states.flag(given & rough, Text("near the critical point, the estimate can be 14 % off or more"), keys=columns)
        for (name, share), t_critical in zip(self.fluid.composition, transport.t_critical, strict=True):
            flag_component(states, side, name, share, states["t"] * t_critical / transport.mean_critical_temperature)
        if any(name == "R744" for name, _ in self.fluid.composition):
            states.flag(given, Text("the estimate could not be checked for a blend with CO₂"), keys=columns)

    def _estimate(self, key: str, side: Side, t: float, rho: float) -> float:
        if key != "sigma":
            return self._transport.of_liquid(key, t) if side is Side.LIQUID else self._transport.of_vapour(key, t, rho)
        point = self._dome.solve(side, "t", t)
        return self._transport.surface_tension(t, *self._solver.molar_concentrations(point, 0)) if point else math.nan

    def saturation_temperature(self, side: Side, p: Array) -> Array:
        return self.wet(np.full(len(p), float(side)), "p", p)["t"]

    def wet(self, x: Array, given: str, value: Array) -> States:
        table = self._dome.states(x, "t" if given == "t" else "p", value)
        states = States(len(x), dict(zip(KEYS, table.T, strict=True)))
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
        for doubt in self._doubts:
            states.flag(states.exists, doubt, Level.OUT_OF_RANGE)
        for remark in self.row_remarks:
            states.flag(states.exists, remark)


def _whole_celsius_above(t: float) -> float:
    return math.ceil(t - ZERO_CELSIUS - 1e-6) + ZERO_CELSIUS
