"""Fluids with one equation of state of their own: pure fluids, and the blends fitted as if they were pure."""

import math
from collections.abc import Iterator

import numpy as np

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.text import Text
from outc_gen.properties import chebyshev_pieces
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.model import NO_EXTRAS, CriticalPoint, Keys, Limit
from outc_gen.properties.models.coolprop import engine
from outc_gen.properties.models.coolprop.blend import BlendModel, warmest_limit
from outc_gen.properties.models.coolprop.engine_states import new_state
from outc_gen.properties.models.coolprop.fitted_liquid import FittedLiquid
from outc_gen.properties.models.coolprop.helmholtz import THERMODYNAMIC, HelmholtzModel, positive_or_nan
from outc_gen.properties.models.coolprop.sources import fluid_sources
from outc_gen.properties.models.coolprop.transport_findings import flag_findings
from outc_gen.properties.states import Side, States

# CoolProp's pressure curve is off by up to 1e-7 Pa, which is 24 % for methyl oleate at its triple point. Its vapour
# density is right, so under this pressure (Pa) we take p from that.
_NOISY_PRESSURE = 1e3
# Colder than this (K), the engine's saturation curve contradicts its own equation of state.
_SOUND_FROM = {"propylene-glycol": 318.15}


class PureFluid(HelmholtzModel):
    """The fluid's reference equation (see `sources`), from its lowest temperature to the critical point. SI."""

    def __init__(self, fluid: Fluid) -> None:
        super().__init__(fluid, new_state(fluid.coolprop))
        self._saturation = state = new_state(fluid.coolprop)
        self.critical = CriticalPoint(state.T_critical(), state.p_critical(), state.rhomass_critical())
        start = Text("the triple point") if fluid.starts_at_triple_point else Text("the equation's lowest temperature")
        self.coldest = Limit(state.Ttriple(), start, fluid.starts_at_triple_point)
        if fluid.name in _SOUND_FROM:
            self.coldest = Limit(_SOUND_FROM[fluid.name], Text("the lowest temperature of sound engine values"))
        self.warmest = Limit(self.critical.t, Text("the critical point"))
        self.sources = tuple(fluid_sources(fluid.coolprop))
        cited = frozenset(key for source in self.sources for key in source.keys)
        self._engine_transport, self._fitted = cited, FittedLiquid(fluid.name, cited)
        self.sources += tuple(self._fitted.sources)
        self.has_transport_gaps = bool(engine.reference_fluids(fluid.coolprop))
        self.single_phase_quantities = THERMODYNAMIC | cited - {"sigma"}
        self.saturation_quantities = {
            Side.LIQUID: THERMODYNAMIC | cited | self._fitted.keys,
            Side.VAPOUR: self.single_phase_quantities,
        }

    def _saturation_point(self, side: Side, t: float) -> tuple[float, float]:
        if t == self.critical.t:
            return self.critical.p, self.critical.rho
        try:
            self._saturation.update(self._coolprop.QT_INPUTS, side, t)
        except ValueError:
            return math.nan, math.nan
        p, rho = self._saturation.p(), self._saturation.rhomass()
        if p < _NOISY_PRESSURE and not self.has_glide:
            self._state.update(self._coolprop.DmassT_INPUTS, self._vapour_density(t), t)
            p = self._state.p()
        return p, rho

    def _saturation_points(self, side: Side, t: Array) -> Iterator[tuple[float, float, float]]:
        """The same as `_saturation_point` gives, with the usual case spelt out for a long table's sake."""
        state, inputs, quality = self._saturation, self._coolprop.QT_INPUTS, float(side)
        update, pressure, density, t_critical = state.update, state.p, state.rhomass, self.critical.t
        for each in t.tolist():
            try:
                update(inputs, quality, each)
                p = pressure()
            except ValueError:
                p = 0.0
            yield (
                (p, density(), each)
                if p >= _NOISY_PRESSURE and each != t_critical
                else (*self._saturation_point(side, each), each)
            )

    def _vapour_density(self, t: float) -> float:
        self._saturation.update(self._coolprop.QT_INPUTS, 1, t)
        return float(self._saturation.rhomass())

    def saturated(self, side: Side, t: Array, extras: Keys = NO_EXTRAS) -> States:
        if len(t) >= chebyshev_pieces.FEWEST_POINTS and not extras & self.saturation_quantities[side]:
            states = self._densely_saturated(side, t)
        else:
            self._prepare_for(extras)
            states = super().saturated(side, t, extras - self._fitted.keys)
        if "sigma" in extras & self._engine_transport and side is Side.LIQUID:
            states["sigma"] = as_array([self._surface_tension(each) for each in t.tolist()])
        self._flag_findings(states, extras)
        self._fitted.add_to_saturated(states, side, extras)
        return states

    def _densely_saturated(self, side: Side, t: Array) -> States:
        keys = ("p", "rho", "h", "s")

        def exactly(temperatures: Array) -> Array:
            states = HelmholtzModel.saturated(self, side, temperatures)
            return np.column_stack([states[key] for key in keys])

        columns = dict(zip(keys, chebyshev_pieces.at_many_points(exactly, t).T, strict=True))
        states = States(len(t), columns | {"t": np.where(np.isnan(columns["rho"]), np.nan, t)})
        self._flag_range(states)
        return states

    def _prepare_for(self, extras: Keys) -> None:
        if extras & {"mu", "k"}:
            engine.prepare_transport(self.fluid.coolprop)

    def _flag_findings(self, states: States, extras: Keys) -> None:
        if extras & self._engine_transport:
            flag_findings(states, self.fluid.name, self.critical.rho)

    def _surface_tension(self, t: float) -> float:
        if t == self.critical.t:
            return 0.0
        found = self._saturation_point(Side.LIQUID, t)[0] > 0
        return positive_or_nan(self._saturation.surface_tension) if found else math.nan

    def saturation_temperature(self, side: Side, p: Array) -> Array:
        t = as_array([self._engine_temperature(side, each) for each in p.tolist()])
        # The engine's inverse is loose at the lowest pressures and for blends, so each result is tried forwards.
        forwards = as_array([self._saturation_point(side, each)[0] for each in t.tolist()])
        loose = ~(np.abs(forwards / p - 1) < 1e-10)
        t[loose] = super().saturation_temperature(side, p[loose])
        return t

    def _engine_temperature(self, side: Side, p: float) -> float:
        try:
            self._saturation.update(self._coolprop.PQ_INPUTS, p, side)
        except ValueError:
            return self.coldest.t
        return float(self._saturation.T())

    def single_phase(self, side: Side, p: Array, t: Array, extras: Keys = NO_EXTRAS) -> States:
        self._prepare_for(extras)
        states = super().single_phase(side, p, t, extras)
        if self._saturation.has_melting_line():
            dense = p > self.pressure_limits[Side.LIQUID][0] * 1.01
            frozen = np.zeros(len(p), dtype=bool)
            frozen[dense] = t[dense] < as_array(list(self._melting_temperatures(p[dense]))) - 1e-6
            states.refuse(frozen, Text("solid: colder than the melting line"))
        self._flag_findings(states, extras)
        self._fitted.explain_absence(states, extras)
        return states

    def _melting_temperatures(self, p: Array) -> Iterator[float]:
        coolprop, line = self._coolprop, self._saturation.melting_line
        low, high = line(coolprop.iP_min, 0, 0), line(coolprop.iP_max, 0, 0)
        # Some melting lines start a little off the equation's triple point; only the rise with pressure is used.
        start = line(coolprop.iT, coolprop.iP, low)
        for each in np.clip(p, low, high).tolist():
            try:
                yield line(coolprop.iT, coolprop.iP, each) - max(start - self.coldest.t, 0)
            except ValueError:
                yield math.nan


class PseudoPureBlend(BlendModel, PureFluid):
    """A blend with its own equation of state and fitted bubble and dew pressures (see `sources`). SI.

    The equation knows no phase compositions. Inside the dome, t, v, h and s are linear in quality along an isobar.
    """

    def __init__(self, fluid: Fluid) -> None:
        super().__init__(fluid)
        self.remarks = (Text("The blend has one equation of state of its own, as if it were a pure fluid."),)
        self.warmest = warmest_limit(self.critical.t, self._is_sound)
        self._p_two_phase_max, self._t_two_phase_max = self.critical.p * 1.005, self.critical.t + 0.2

    def _is_sound(self, t: float) -> bool:
        (p_bubble, rho_liquid), (p_dew, rho_vapour) = (self._saturation_point(side, t) for side in Side)
        return self.critical.p > p_bubble >= p_dew and rho_liquid > 1.2 * rho_vapour

    def saturation_temperature(self, side: Side, p: Array) -> Array:
        low, high = self.pressure_limits[side]
        inside = (p >= low) & (p <= high)
        t = np.full(len(p), np.nan)
        t[inside] = super().saturation_temperature(side, p[inside])
        return t

    def quality(self, p: Array, t: Array) -> Array:
        """x = (t - t_bubble)/(t_dew - t_bubble), on the isobar `p`."""
        bubble, dew = (self.saturation_temperature(side, p) for side in Side)
        return (t - bubble) / (dew - bubble)
