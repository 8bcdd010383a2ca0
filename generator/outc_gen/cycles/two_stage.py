"""Two compressors with an open flash intercooler, which saturates the booster's discharge gas and the liquid."""

from functools import partial

from outc_gen.basics.text import Text
from outc_gen.cycles.circuit import Circuit
from outc_gen.cycles.compression import compressed, last_stage
from outc_gen.cycles.layouts import (
    TwoStageCase,
)
from outc_gen.cycles.lines import discharge_pressure, suction_line, with_lines
from outc_gen.cycles.optimum import at_intermediate_pressure
from outc_gen.cycles.results import finished, of_two_stages
from outc_gen.cycles.solution import Cycle, Plant, Point, Role, component, point
from outc_gen.properties.substance import Substance

_COMPONENTS = {
    "low_compressor": component(Text("Low-stage compressor"), Role.COMPRESSOR, "suction low_discharge"),
    "vessel": component(Text("Intercooler"), Role.VESSEL, "low_discharge high_suction", "vessel_inlet vessel_liquid"),
    "compressor": component(Text("High-stage compressor"), Role.COMPRESSOR, "high_suction discharge"),
    "condenser": component(Text("Condenser"), Role.COOLER, "discharge liquid"),
    "high_valve": component(Text("High-stage valve"), Role.VALVE, "liquid vessel_inlet"),
    "valve": component(Text("Low-stage valve"), Role.VALVE, "vessel_liquid evaporator_inlet"),
    "evaporator": component(Text("Evaporator"), Role.EVAPORATOR, "evaporator_inlet suction"),
}


def solve(substance: Substance, case: TwoStageCase) -> Cycle:
    """The intercooler's heat balance gives the high stage's flow for each kg of the low: (h2 - h7) / (h3 - h6)."""
    return at_intermediate_pressure(partial(_at_pressure, substance), substance, case)


def _at_pressure(substance: Substance, case: TwoStageCase) -> Cycle:
    circuit = Circuit(case)
    dew, vapour = circuit.evaporator_outlet(substance)
    liquid = circuit.condenser_outlet(substance, circuit.case.t_cond)
    p = circuit.intermediate_pressure(dew, liquid)
    parting = Text("the blend would part in an open intercooler, which is not modelled")
    vessel_liquid, vessel_vapour = circuit.vessel(substance, p, Text("intercooler"), parting)
    line, p_discharge = suction_line(circuit, substance, dew, vapour), discharge_pressure(circuit, liquid)
    boosted = compressed(circuit, substance, line.end, p, Text("low-stage discharge"))
    discharge = last_stage(circuit, substance, vessel_vapour, p_discharge, Text("high-stage discharge"))
    circuit.refuse(liquid["h"] >= vessel_vapour["h"], Text("no liquid reaches the intercooler"))
    flow = (boosted["h"] - vessel_liquid["h"]) / (vessel_vapour["h"] - liquid["h"])
    points = {
        "suction": point(Text("Low-stage suction"), substance, line.end),
        "low_discharge": point(Text("Low-stage discharge"), substance, boosted),
        "high_suction": point(Text("High-stage suction"), substance, vessel_vapour, flow),
        "discharge": point(Text("High-stage discharge"), substance, discharge, flow),
        "liquid": point(Text("Condenser outlet"), substance, liquid, flow),
        "vessel_inlet": Point(Text("Intercooler inlet"), substance, p, liquid["h"], flow),
        "vessel_liquid": point(Text("Intercooler liquid"), substance, vessel_liquid),
        "evaporator_inlet": Point(Text("Evaporator inlet"), substance, dew["p"], vessel_liquid["h"]),
    }
    plant = with_lines(Plant(points, _COMPONENTS), line)
    if substance.model.has_glide:
        # Liquid at its bubble point is colder than anything that enters, which takes some other loss to pay for.
        generated = plant.gain("vessel", lambda each: each.resolved()["s"])
        circuit.refuse(generated < -1e-3, Text("with this glide, the intercooler would break the second law"))
    results = {
        "t_intermediate": vessel_vapour["t"],
        "t_discharge_low": boosted["t"],
        "x_evap_in": circuit.quality(substance, dew, vessel_liquid["h"]),
    }
    return finished(circuit, plant, results, of_two_stages(circuit, plant))
