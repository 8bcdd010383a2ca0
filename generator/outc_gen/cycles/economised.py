"""Two steps of compression, with vapour from an economiser injected between them.

The economiser is a flash vessel, or an exchanger in which a side stream subcools the liquid. Unlike an open
intercooler, neither cools the first step's gas to saturation.
"""

from functools import partial

from outc_gen.basics.arrays import Array
from outc_gen.basics.text import Text
from outc_gen.cycles.circuit import Circuit
from outc_gen.cycles.compression import compressed, last_stage
from outc_gen.cycles.layouts import (
    EconomisedCase,
)
from outc_gen.cycles.lines import discharge_pressure, suction_line, with_lines
from outc_gen.cycles.optimum import at_intermediate_pressure
from outc_gen.cycles.results import finished, of_two_stages
from outc_gen.cycles.solution import Cycle, Plant, Point, Role, component, point
from outc_gen.properties.states import Side, States
from outc_gen.properties.substance import Substance

_COMPRESSION = {
    "low_compressor": component(Text("Low-stage compressor"), Role.COMPRESSOR, "suction low_discharge"),
    "injection": component(
        Text("Vapour injection"), Role.JUNCTION, "low_discharge high_suction", "injected high_suction"
    ),
    "compressor": component(Text("High-stage compressor"), Role.COMPRESSOR, "high_suction discharge"),
    "condenser": component(Text("Condenser"), Role.COOLER, "discharge liquid"),
    "high_valve": component(Text("Economiser valve"), Role.VALVE, "liquid economiser_inlet"),
}
_ECONOMISERS = {
    "flash": component(Text("Flash vessel"), Role.VESSEL, "economiser_inlet valve_inlet", "economiser_inlet injected"),
    "subcooler": component(Text("Subcooler"), Role.EXCHANGER, "liquid valve_inlet", "economiser_inlet injected"),
}
_EVAPORATION = {
    "valve": component(Text("Expansion valve"), Role.VALVE, "valve_inlet evaporator_inlet"),
    "evaporator": component(Text("Evaporator"), Role.EVAPORATOR, "evaporator_inlet suction"),
}
# Subcooling of less than this (K) is none.
_NONE = 1e-9


def solve(substance: Substance, case: EconomisedCase) -> Cycle:
    """Either economiser's heat balance gives the injected flow for each kg evaporated: (h5 - h7) / (h9 - h5)."""
    return at_intermediate_pressure(partial(_at_pressure, substance), substance, case)


def _at_pressure(substance: Substance, case: EconomisedCase) -> Cycle:
    circuit, is_a_vessel = Circuit(case), case.economiser == "flash"
    dew, vapour = circuit.evaporator_outlet(substance)
    liquid = circuit.condenser_outlet(substance, circuit.case.t_cond)
    p = circuit.intermediate_pressure(dew, liquid)
    t_intermediate, feed, injected = (
        _flashed(circuit, substance, p) if is_a_vessel else _subcooled(circuit, substance, p, liquid)
    )
    circuit.refuse(liquid["h"] < feed["h"], Text("the liquid is already colder than the economiser would leave it"))
    circuit.refuse(liquid["h"] >= injected["h"], Text("no liquid reaches the economiser"))
    side = circuit.live(liquid["h"] - feed["h"]) / (injected["h"] - liquid["h"])
    line, p_discharge, flow = (
        suction_line(circuit, substance, dew, vapour),
        discharge_pressure(circuit, liquid),
        1 + side,
    )
    boosted = compressed(circuit, substance, line.end, p, Text("low-stage discharge"))
    mixed = circuit.at_enthalpy(substance, p, (boosted["h"] + side * injected["h"]) / flow, Text("economiser"))
    discharge = last_stage(circuit, substance, mixed, p_discharge, Text("high-stage discharge"))
    points = {
        "suction": point(Text("Low-stage suction"), substance, line.end),
        "low_discharge": point(Text("Low-stage discharge"), substance, boosted),
        "high_suction": point(Text("High-stage suction"), substance, mixed, flow),
        "discharge": point(Text("High-stage discharge"), substance, discharge, flow),
        "liquid": point(Text("Condenser outlet"), substance, liquid, flow),
        "economiser_inlet": Point(Text("Economiser inlet"), substance, p, liquid["h"], flow if is_a_vessel else side),
        "valve_inlet": point(Text("Economiser liquid"), substance, feed),
        "evaporator_inlet": Point(Text("Evaporator inlet"), substance, dew["p"], feed["h"]),
        "injected": point(Text("Injected vapour"), substance, injected, side),
    }
    plant = with_lines(Plant(points, _COMPRESSION | {"economiser": _ECONOMISERS[case.economiser]} | _EVAPORATION), line)
    results = {
        "t_intermediate": t_intermediate,
        "t_discharge_low": boosted["t"],
        "x_evap_in": circuit.quality(substance, dew, feed["h"]),
    }
    return finished(circuit, plant, results, of_two_stages(circuit, plant))


def _flashed(circuit: Circuit[EconomisedCase], substance: Substance, p: Array) -> tuple[Array, States, States]:
    parting = Text("the blend would part in a vessel, which is not modelled")
    feed, injected = circuit.vessel(substance, p, Text("economiser"), parting)
    return injected["t"], feed, injected


def _subcooled(
    circuit: Circuit[EconomisedCase], substance: Substance, p: Array, liquid: States
) -> tuple[Array, States, States]:
    where = Text("economiser")
    dew = circuit.saturated(substance, Side.VAPOUR, "p", p, where)
    t_feed, t_injected = dew["t"] + circuit.case.dt_economiser, dew["t"] + circuit.case.injection_superheat
    circuit.refuse(
        t_feed > liquid["t"] + _NONE, Text("the liquid is already colder than the economiser would leave it")
    )
    circuit.refuse(t_injected > liquid["t"] + _NONE, Text("the temperatures cross in the heat exchanger"))
    is_cooled = circuit.alive & (t_feed < liquid["t"] - _NONE)
    feed = circuit.subcooled(substance, States(len(p), liquid.values), liquid["p"], t_feed, is_cooled)
    return dew["t"], feed, circuit.vapour(substance, dew, t_injected, where)
