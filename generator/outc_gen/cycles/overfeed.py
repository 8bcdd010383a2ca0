"""A separator at the evaporator's pressure, which gives saturated vapour to the compressor and liquid to a pump."""

from outc_gen.basics.text import Text
from outc_gen.cycles.circuit import Circuit
from outc_gen.cycles.compression import last_stage
from outc_gen.cycles.layouts import OverfeedCase
from outc_gen.cycles.lines import discharge_pressure, suction_line, with_lines
from outc_gen.cycles.results import finished
from outc_gen.cycles.solution import Cycle, Plant, Point, Role, component, point
from outc_gen.properties.substance import Substance


def solve(substance: Substance, case: OverfeedCase) -> Cycle:
    """Each kg pumped takes up (h″ - h′) / n, and the pump's work v′ Δp / η enters the liquid.

    The separator's heat balance gives the compressor's flow for each kg pumped: (h_return - h′) / (h″ - h3).
    """
    circuit = Circuit(case)
    dew, vapour = circuit.evaporator_outlet(substance)
    liquid = circuit.condenser_outlet(substance, circuit.case.t_cond)
    parting = Text("the blend would part in a vessel, which is not modelled")
    settled, _ = circuit.vessel(substance, dew["p"], Text("separator"), parting)
    latent, line = vapour["h"] - settled["h"], suction_line(circuit, substance, dew, vapour)
    discharge = last_stage(circuit, substance, line.end, discharge_pressure(circuit, liquid), Text("discharge"))
    circuit.refuse(liquid["h"] >= vapour["h"], Text("the valve leaves nothing to evaporate, so there is no cooling"))
    pumped = settled["h"] + settled["v"] * circuit.case.dp_pump / circuit.case.eta_pump
    returned = pumped + latent / circuit.case.circulation_ratio
    flow = (returned - settled["h"]) / circuit.live(vapour["h"] - liquid["h"])
    x_return = (returned - settled["h"]) / latent
    circuit.flag(x_return > 1 + 1e-9, Text("the pump's heat leaves the return dry"))
    points = {
        "suction": point(Text("Compressor suction"), substance, line.end, flow),
        "discharge": point(Text("Compressor discharge"), substance, discharge, flow),
        "liquid": point(Text("Condenser outlet"), substance, liquid, flow),
        "vessel_inlet": Point(Text("Separator inlet"), substance, dew["p"], liquid["h"], flow),
        "vessel_liquid": point(Text("Separator liquid"), substance, settled),
    }
    components = {
        "compressor": component(Text("Compressor"), Role.COMPRESSOR, "suction discharge"),
        "condenser": component(Text("Condenser"), Role.COOLER, "discharge liquid"),
        "high_valve": component(Text("Expansion valve"), Role.VALVE, "liquid vessel_inlet"),
        "vessel": component(Text("Separator"), Role.VESSEL, "vessel_inlet vessel_liquid", "wet_return suction"),
    }
    if (circuit.case.dp_pump > 0).any():
        points["pump_outlet"] = Point(Text("Pump outlet"), substance, dew["p"] + circuit.case.dp_pump, pumped)
        points["evaporator_inlet"] = Point(Text("Evaporator inlet"), substance, dew["p"], pumped)
        components["pump"] = component(Text("Pump"), Role.PUMP, "vessel_liquid pump_outlet")
        components["valve"] = component(Text("Regulating valve"), Role.VALVE, "pump_outlet evaporator_inlet")
    else:
        points["evaporator_inlet"] = point(Text("Evaporator inlet"), substance, settled)
        components["pump"] = component(Text("Pump"), Role.PUMP, "vessel_liquid evaporator_inlet")
    points["wet_return"] = Point(Text("Wet return"), substance, dew["p"], returned)
    components["evaporator"] = component(Text("Evaporator"), Role.EVAPORATOR, "evaporator_inlet wet_return")
    plant = with_lines(Plant(points, components), line, start=Text("Separator vapour"))
    results = {"x_evap_in": circuit.quality(substance, dew, liquid["h"]), "x_return": x_return}
    return finished(circuit, plant, results, {"power_pump": pumped - settled["h"]})
