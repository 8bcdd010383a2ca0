"""Compressors: by an isentropic efficiency, by a measured discharge temperature, or by a maker's map."""

from collections.abc import Callable
from typing import Any

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.text import AnyText, Text, temperature
from outc_gen.cycles.circuit import CaseType, Circuit, cannot_compress
from outc_gen.cycles.compressor_map import CompressorMap
from outc_gen.cycles.solution import Cycle
from outc_gen.properties.roots import fixed_point
from outc_gen.properties.states import Phase, Side, States
from outc_gen.properties.substance import Substance

# Dabiri & Rice: the share of a change in suction density that shows in the mass flow.
_DENSITY_EFFECT = 0.75
_PLAUSIBLE_EFFICIENCY = (0.3, 0.9)
_CAPACITY_TOLERANCE = 0.05
_ROUNDING = 1e-6


def compressed(
    circuit: Circuit[Any], substance: Substance, suction: States, p: Array, where: AnyText, eta_s: Array | None = None
) -> States:
    """The discharge of an adiabatic compressor at p (Pa): h2 = h1 + (h(p, s1) - h1) / eta_s."""
    p, efficiency = circuit.live(p), circuit.case.eta_s if eta_s is None else eta_s
    if "s" in substance.quantities() and not (np.abs(efficiency - 1) > 0).any():
        return _judged(circuit, substance.states(p=p, s=suction["s"]), where)
    rise = _isentropic_rise(circuit, substance, suction, p, where)
    return _judged(circuit, substance.states(p=p, h=suction["h"] + rise / efficiency), where)


def last_stage(circuit: Circuit[Any], substance: Substance, suction: States, p: Array, where: AnyText) -> States:
    """As `compressed`, for the compressor that a map or a measured t_discharge describes. Either gives eta_s."""
    if circuit.case.has("compressor"):
        return _by_map(circuit, substance, suction, circuit.live(p), where)
    if not circuit.case.has("t_discharge"):
        return compressed(circuit, substance, suction, p, where)
    rise, is_measured = _isentropic_rise(circuit, substance, suction, p, where), np.isfinite(circuit.case.t_discharge)
    measured = States(len(p))
    measured.put(is_measured, substance.states(p=p[is_measured], t=circuit.case.t_discharge[is_measured]))
    actual = circuit.checked(measured, where)["h"] - suction["h"]
    is_liquid = np.isin(measured["phase"], (Phase.SUBCOOLED, Phase.COMPRESSED))
    circuit.refuse(is_liquid, Text("at the measured discharge temperature the refrigerant would be liquid"))
    circuit.refuse(actual <= 0, Text("the measured discharge temperature is too low for any work to reach the gas"))
    efficiency = circuit.found["eta_s"] = np.where(is_measured, rise / circuit.live(actual), circuit.case.eta_s)
    circuit.flag(
        efficiency > 1 + _ROUNDING,
        Text("the isentropic efficiency is above 1: the compressor is cooled, or a reading is wrong"),
    )
    return _judged(circuit, substance.states(p=circuit.live(p), h=suction["h"] + rise / efficiency), where)


def with_one_efficiency(solve: Callable[[CaseType], Cycle], case: CaseType) -> Cycle:
    """For several compressors and a measured t_discharge: the others get the eta_s that the last one then has."""
    if not (is_measured := np.isfinite(case.t_discharge)).any():
        return solve(case)

    # Enthalpies are nearly straight in the efficiency's inverse.
    def at(inverse: Array) -> Cycle:
        return solve(case.replaced({"eta_s": np.where(is_measured, 1 / inverse, case.eta_s)}))

    return at(fixed_point(lambda inverse: 1 / at(inverse).found["eta_s"], np.ones(len(is_measured))))


def _isentropic_rise(circuit: Circuit[Any], substance: Substance, suction: States, p: Array, where: AnyText) -> Array:
    if "s" in substance.quantities():
        return circuit.checked(substance.states(p=circuit.live(p), s=suction["s"]), where)["h"] - suction["h"]
    circuit.refuse(suction["x"] < 1, Text("the model has no entropy, so it cannot compress wet vapour"))
    known = np.isfinite(circuit.live(p) + suction["t"])
    part = substance.model.isentropic_rise(suction["p"][known], suction["t"][known], p[known])
    if part is None:
        raise cannot_compress(substance)
    states = States(len(p))
    states.put(known, part)
    return circuit.checked(states, where)["dh"]


def _judged(circuit: Circuit[Any], discharge: States, where: AnyText) -> States:
    circuit.checked(discharge, where)
    circuit.flag_at(discharge["x"] < 1, where, Text("wet, inside the dome"))
    if (limit := circuit.case.t_discharge_limit) is not None:
        circuit.flag_at(discharge["t"] > limit, where, Text("above the limit of {limit}", limit=temperature(limit)))
    return discharge


def _by_map(circuit: Circuit[Any], substance: Substance, suction: States, p: Array, where: AnyText) -> States:
    """Away from the rated superheat, by Dabiri & Rice, "A compressor simulation model with corrections for the level of
    suction gas superheat" (1981): m = m_map [1 + 0.75 (ρ/ρ_map - 1)] and P = P_map (m/m_map) (Δh_s/Δh_s,map).
    """
    maker: CompressorMap = circuit.case.compressor
    other = Text("the compressor's map is for {fluid}", fluid=maker.fluid.name)
    circuit.refuse(np.full(len(p), substance.fluid.name != maker.fluid.name), other)
    dew, discharge_dew = (circuit.saturated(substance, Side.VAPOUR, "p", each, where) for each in (suction["p"], p))
    s, d = dew["t"], discharge_dew["t"]
    circuit.flag(maker.is_outside(s, d), Text("outside the compressor's envelope"))
    rated_flow, rated_power = maker.mass_flow(s, d), maker.power(s, d)
    circuit.refuse((rated_flow <= 0) | (rated_power <= 0), Text("the compressor's map gives no flow or power here"))
    t_rated = s + (maker.rated_superheat or 0.0) if maker.rated_t_suction is None else maker.rated_t_suction + 0 * s
    circuit.refuse(t_rated < s - _ROUNDING, Text("the dew point is above the compressor's rated suction temperature"))
    rated = circuit.vapour(substance, dew, np.maximum(t_rated, s), Text("suction"))
    rise, rated_rise = (_isentropic_rise(circuit, substance, each, p, where) for each in (suction, rated))
    overall = circuit.live(rated_flow) * rated_rise / rated_power
    eta_s = overall / (1 - circuit.case.shell_loss)
    discharge = substance.states(p=circuit.live(p), h=suction["h"] + rise / eta_s)
    is_odd = (overall < _PLAUSIBLE_EFFICIENCY[0]) | (overall > _PLAUSIBLE_EFFICIENCY[1])
    odd = Text("the map's overall efficiency lies outside 0.3 to 0.9: check its range, its units and its terms' order")
    circuit.refuse(is_odd & ~discharge.exists, odd)
    circuit.flag(is_odd, odd)
    too_cool = Text("with this shell loss, the gas would leave colder than after an isentropic compression")
    circuit.flag(~is_odd & (eta_s > 1), too_cool)
    if maker.capacity is not None:
        bubble = circuit.saturated(substance, Side.LIQUID, "p", p, Text("condenser"))
        is_subcooled = circuit.alive & (maker.rated_subcooling > 0)
        liquid = circuit.subcooled(substance, bubble, p, bubble["t"] - maker.rated_subcooling, is_subcooled)
        gap = maker.capacity(s, d) / (circuit.live(rated_flow) * (rated["h"] - liquid["h"])) - 1
        circuit.flag(
            np.abs(gap) > _CAPACITY_TOLERANCE,
            Text("the map's capacity is over 5 % from what its mass flow gives: check its units and rating basis"),
        )
    flow = rated_flow * (1 + _DENSITY_EFFECT * (rated["v"] / suction["v"] - 1))
    circuit.found |= {"eta_s": eta_s, "eta_overall": overall, "mass_flow_compressor": flow}
    return _judged(circuit, discharge, where)
