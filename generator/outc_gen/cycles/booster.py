"""A supermarket's plant: a gas cooler, a receiver that feeds one or two evaporators, and a way out for its flash gas.

Flows are per kg through the medium-temperature evaporator. The suction line is that evaporator's. It ends in the main
suction, where the low stage's gas and any bypassed flash gas join it.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.flags import Level
from outc_gen.basics.text import Text
from outc_gen.cycles.circuit import Circuit
from outc_gen.cycles.compression import compressed, last_stage, with_one_efficiency
from outc_gen.cycles.layouts import (
    BoosterCase,
)
from outc_gen.cycles.lines import discharge_pressure, suction_line, with_lines
from outc_gen.cycles.optimum import HIGH_PRESSURES, with_best
from outc_gen.cycles.results import finished
from outc_gen.cycles.solution import Component, Cycle, Plant, Point, Role, component, point
from outc_gen.properties.roots import fixed_point
from outc_gen.properties.states import Phase, Side, States
from outc_gen.properties.substance import Substance

# Below the critical point, the best high pressure is sought from this far above saturation.
_ABOVE_SATURATION = 1.001


@dataclass(frozen=True, eq=False)
class _Branch:
    """A part of the plant with its own results. It ends at the point `outlet`."""

    points: dict[str, Point]
    components: dict[str, Component]
    results: dict[str, Array]
    outlet: str


def solve(substance: Substance, case: BoosterCase) -> Cycle:
    """For each kg of liquid that the evaporators draw, 1 / (1 - x_receiver) pass the gas cooler."""
    p_critical = substance.model.critical.p
    t_outlet = np.where(np.isnan(case.t_liquid), case.t_gas_cooler, np.maximum(case.t_gas_cooler, case.t_liquid))
    condensing = _ABOVE_SATURATION * substance.saturated(Side.LIQUID, "t", t_outlet)["p"]
    low = np.maximum(np.nan_to_num(condensing, nan=HIGH_PRESSURES[0] * p_critical), _ABOVE_SATURATION * case.p_receiver)
    high = np.full(len(low), HIGH_PRESSURES[1] * p_critical)
    return with_best(partial(with_one_efficiency, partial(_sized, substance)), case, "p_high", low, high)


def _sized(substance: Substance, case: BoosterCase) -> Cycle:
    """A swept volume or a heating capacity serves both loads, so the low stage's share of the flow has to be found."""
    if not (case.has("t_evap_low") and case.has("swept_volume", "heating_capacity")):
        return _solved(substance, case, None)

    def needed(share: Array) -> Array:
        values = _solved(substance, case, share).values
        return values["mass_flow_low"] / values["mass_flow"]

    return _solved(substance, case, fixed_point(needed, np.zeros(len(case.t_evap))))


def _solved(substance: Substance, case: BoosterCase, low_share: Array | None) -> Cycle:
    circuit = Circuit(case)
    dew, vapour = circuit.evaporator_outlet(substance)
    p = circuit.case.p_receiver
    is_between = (p > dew["p"]) & (p < circuit.case.p_high)
    circuit.refuse(~is_between, Text("the receiver's pressure must lie between those of evaporator and gas cooler"))
    cooled = circuit.gas_cooler_outlet(substance)
    feed, flash_gas, x = _receiver(circuit, substance, cooled)
    line, p_discharge = suction_line(circuit, substance, dew, vapour), discharge_pressure(circuit, cooled)
    branches, drawn = [], np.ones(len(x))
    if case.has("t_evap_low"):
        mass_flow = np.where(np.isnan(case.mass_flow), case.capacity / (vapour["h"] - feed["h"]), case.mass_flow)
        branches.append(low := _low_stage(circuit, substance, feed, line.end["p"], mass_flow, low_share))
        drawn = drawn + low.points[low.outlet].flow
    flow, is_parallel = drawn / (1 - x), case.flash_gas == "parallel"
    receiver = {
        "liquid": point(Text("Gas-cooler outlet"), substance, cooled, flow),
        "vessel_inlet": Point(Text("Receiver inlet"), substance, p, cooled["h"], flow),
        "vessel_liquid": point(Text("Receiver liquid"), substance, feed, drawn),
        "evaporator_inlet": Point(Text("Evaporator inlet"), substance, dew["p"], feed["h"]),
        "evaporator_outlet": point(
            Text("Evaporator outlet") if line.end is vapour else Text("End of the suction line"), substance, line.end
        ),
        "flash_gas": point(Text("Receiver vapour"), substance, flash_gas, flow - drawn),
    }
    if not is_parallel:
        branches.insert(0, _bypass(receiver["flash_gas"], line.end["p"]))
    inflows = {"evaporator_outlet": receiver["evaporator_outlet"]} | {
        each.outlet: each.points[each.outlet] for each in branches
    }
    h, main_flow = _mixed(list(inflows.values()))
    suction = circuit.at_enthalpy(substance, line.end["p"], h, Text("suction")) if branches else line.end
    circuit.flag_at(suction["x"] < 1 - 1e-9, Text("suction"), Text("wet, inside the dome"))
    discharge = last_stage(circuit, substance, suction, p_discharge, Text("discharge"))
    points = {
        "suction": point(Text("Main suction"), substance, suction, main_flow),
        "discharge": point(Text("Main discharge"), substance, discharge, main_flow),
    } | receiver
    if is_parallel:
        branches.insert(0, _parallel(circuit, receiver["flash_gas"], points["discharge"]))
    components = {
        "compressor": component(Text("Main compressor"), Role.COMPRESSOR, "suction discharge"),
        "condenser": component(Text("Gas cooler"), Role.COOLER, f"{'hot_gas' if is_parallel else 'discharge'} liquid"),
        "high_valve": component(Text("High-pressure valve"), Role.VALVE, "liquid vessel_inlet"),
        "vessel": component(Text("Receiver"), Role.VESSEL, "vessel_inlet vessel_liquid", "vessel_inlet flash_gas"),
        "valve": component(Text("Expansion valve"), Role.VALVE, "vessel_liquid evaporator_inlet"),
        "evaporator": component(Text("Evaporator"), Role.EVAPORATOR, "evaporator_inlet evaporator_outlet"),
    }
    results = {"x_receiver": x, "x_evap_in": circuit.quality(substance, dew, feed["h"])}
    for each in branches:
        points, components, results = points | each.points, components | each.components, results | each.results
    if len(inflows) > 1:
        streams = (f"{key} suction" for key in inflows)
        components["suction_junction"] = component(Text("Mixing in the main suction"), Role.JUNCTION, *streams)
    else:
        del points["evaporator_outlet"]
        components["evaporator"] = component(Text("Evaporator"), Role.EVAPORATOR, "evaporator_inlet suction")
    plant = with_lines(Plant(points, components), line, "evaporator_outlet" if len(inflows) > 1 else "suction")
    return finished(circuit, plant, results, _flows(circuit, plant))


def _receiver(circuit: Circuit[BoosterCase], substance: Substance, cooled: States) -> tuple[States, States, Array]:
    """The liquid and the vapour that leave it, and the vapour's share."""
    where, p = Text("receiver"), circuit.case.p_receiver
    feed, vapour = circuit.vessel(substance, p, where, Text("the blend would part in a vessel, which is not modelled"))
    circuit.refuse(cooled["h"] >= vapour["h"], Text("no liquid reaches the receiver"))
    circuit.flag(cooled["phase"] == Phase.SUPERHEATED, Text("the gas does not condense at this high pressure"))
    x = circuit.live(cooled["h"] - feed["h"]) / (vapour["h"] - feed["h"])
    if (is_subcooled := x < 0).any():
        circuit.flag(
            is_subcooled, Text("the liquid reaches the receiver subcooled, so it gives no flash gas"), Level.REMARK
        )
        feed.put(is_subcooled, substance.states(p=p[is_subcooled], h=cooled["h"][is_subcooled]))
    return feed, vapour, np.maximum(x, 0)


def _mixed(streams: list[Point]) -> tuple[Array, Array]:
    """The enthalpy and the flow."""
    flow = np.sum([each.flow * np.ones(len(each.h)) for each in streams], axis=0)
    return np.sum([each.flow * each.h for each in streams], axis=0) / flow, flow


def _bypass(gas: Point, p: Array) -> _Branch:
    points = {"bypassed": Point(Text("Bypassed flash gas"), gas.substance, p, gas.h, gas.flow)}
    valve = component(Text("Flash-gas valve"), Role.VALVE, "flash_gas bypassed")
    return _Branch(points, {"bypass_valve": valve}, {}, "bypassed")


def _parallel(circuit: Circuit[BoosterCase], gas: Point, main: Point) -> _Branch:
    states = compressed(circuit, gas.substance, gas.resolved(), main.p, Text("parallel discharge"))
    own = point(Text("Parallel discharge"), gas.substance, states, gas.flow)
    points = {
        "parallel_discharge": own,
        "hot_gas": Point(Text("Mixed discharge"), gas.substance, main.p, *_mixed([main, own])),
    }
    streams = "discharge hot_gas", "parallel_discharge hot_gas"
    components = {
        "parallel_compressor": component(Text("Parallel compressor"), Role.COMPRESSOR, "flash_gas parallel_discharge"),
        "discharge_junction": component(Text("Mixing in the discharge"), Role.JUNCTION, *streams),
    }
    return _Branch(points, components, {"t_discharge_parallel": states["t"]}, "hot_gas")


def _low_stage(
    circuit: Circuit[BoosterCase], substance: Substance, feed: States, p: Array, mass_flow: Array, share: Array | None
) -> _Branch:
    """It discharges at p. Without a `share` of the flow to try, it takes what its load needs beside `mass_flow`."""
    case, where = circuit.case, Text("low-temperature evaporator")
    # A file's row may have no low stage. It is computed as one without load, at a harmless temperature.
    is_absent = np.isnan(case.t_evap_low) & ~(case.capacity_low > 0)
    for key in ("t_evap_low", "capacity_low"):
        circuit.refuse(np.isnan(case.arrays[key]) & ~is_absent, Text("{key} is missing", key=key))
    t = np.where(is_absent, substance.saturated(Side.VAPOUR, "p", p)["t"] - 1, case.t_evap_low)
    dew = circuit.saturated(substance, Side.VAPOUR, "t", t, where)
    circuit.refuse(dew["p"] >= p, Text("the low-temperature evaporator must lie below the main suction's pressure"))
    vapour = circuit.vapour(substance, dew, dew["t"] + circuit.used["superheat"], where)
    eta_s = circuit.found["eta_s_low"] = np.where(np.isnan(case.eta_s_low), case.eta_s, case.eta_s_low)
    boosted = compressed(circuit, substance, vapour, p, Text("low-stage discharge"), eta_s)
    needed = np.nan_to_num(case.capacity_low) / (vapour["h"] - feed["h"])
    flow = needed / mass_flow if share is None else share
    circuit.refuse(flow < 0, Text("the low-temperature load alone takes more than the plant's size"))
    points = {
        "low_inlet": Point(Text("Low-temperature evaporator inlet"), substance, dew["p"], feed["h"], flow),
        "low_suction": point(Text("Low-stage suction"), substance, vapour, flow),
        "low_discharge": point(Text("Low-stage discharge"), substance, boosted, flow),
    }
    components = {
        "low_valve": component(Text("Low-stage valve"), Role.VALVE, "vessel_liquid low_inlet"),
        "low_evaporator": component(Text("Low-temperature evaporator"), Role.EVAPORATOR, "low_inlet low_suction"),
        "low_compressor": component(Text("Low-stage compressor"), Role.COMPRESSOR, "low_suction low_discharge"),
    }
    results = {"p_evap_low": dew["p"], "t_discharge_low": boosted["t"]}
    results = {key: np.where(is_absent, np.nan, each) for key, each in results.items()} | {"mass_flow_low": needed}
    if not case.has("t_desuperheater"):
        return _Branch(points, components, results, "low_discharge")
    cooled = _desuperheated(circuit, substance, boosted)
    points["desuperheated"] = point(Text("Desuperheater outlet"), substance, cooled, flow)
    components["desuperheater"] = component(Text("Desuperheater"), Role.COOLER, "low_discharge desuperheated")
    return _Branch(points, components, results, "desuperheated")


def _desuperheated(circuit: Circuit[BoosterCase], substance: Substance, gas: States) -> States:
    where, t = Text("desuperheater"), circuit.case.t_desuperheater
    dew = circuit.saturated(substance, Side.VAPOUR, "p", gas["p"], where)
    circuit.refuse(t < dew["t"], Text("the desuperheater would condense the gas"))
    circuit.flag(t > gas["t"], Text("the gas is already colder than the desuperheater, which is idle"), Level.REMARK)
    cooled, is_cooled = States(len(t), gas.values), t < gas["t"]
    cooled.put(is_cooled, circuit.vapour(substance, dew, np.fmin(t, gas["t"]), where).take(is_cooled))
    return cooled


def _flows(circuit: Circuit[BoosterCase], plant: Plant) -> dict[str, Array | float]:
    flows: dict[str, Array | float] = {
        "mass_flow_high": plant.points["liquid"].flow,
        "power_high": plant.gain("compressor"),
    }
    for stage, suction in (("parallel", "flash_gas"), ("low", "low_suction")):
        if f"{stage}_compressor" in plant.components:
            flows[f"power_{stage}"] = plant.gain(f"{stage}_compressor")
            flows[f"swept_volume_{stage}"] = plant.volume(suction) / circuit.case.eta_v
    if "desuperheater" in plant.components:
        flows["heat_desuperheater"] = 0.0 - plant.gain("desuperheater")
    return flows
