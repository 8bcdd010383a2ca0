"""Two circuits: the low stage condenses at t_cascade, against the high stage evaporating dt_cascade colder.

Each fluid's enthalpies appear only as differences, so the two may have different reference states.
"""

from functools import partial

import numpy as np

from outc_gen.basics.text import Text
from outc_gen.cycles.circuit import Circuit
from outc_gen.cycles.compression import compressed, last_stage, with_one_efficiency
from outc_gen.cycles.layouts import (
    CascadeCase,
)
from outc_gen.cycles.lines import discharge_pressure, suction_line, with_lines
from outc_gen.cycles.optimum import with_best
from outc_gen.cycles.results import finished, of_two_stages
from outc_gen.cycles.solution import Cycle, Plant, Point, Role, component, point
from outc_gen.properties.states import Side
from outc_gen.properties.substance import Substance

# The search keeps this far (K) from a stage without lift, and from the ends of each saturation line.
_MARGIN = 0.5
_COMPONENTS = {
    "low_compressor": component(Text("Low-stage compressor"), Role.COMPRESSOR, "suction low_discharge"),
    "cascade": component(
        Text("Cascade exchanger"), Role.EXCHANGER, "low_discharge low_liquid", "high_inlet high_suction"
    ),
    "valve": component(Text("Low-stage valve"), Role.VALVE, "low_liquid evaporator_inlet"),
    "evaporator": component(Text("Evaporator"), Role.EVAPORATOR, "evaporator_inlet suction"),
    "compressor": component(Text("High-stage compressor"), Role.COMPRESSOR, "high_suction discharge"),
    "condenser": component(Text("Condenser"), Role.COOLER, "discharge liquid"),
    "high_valve": component(Text("High-stage valve"), Role.VALVE, "liquid high_inlet"),
}


def solve(upper: Substance, case: CascadeCase, lower: Substance) -> Cycle:
    """The exchanger's heat balance gives the high stage's flow for each kg of the low: (h2 - h3) / (h5 - h8)."""
    gap = case.dt_cascade
    low = np.maximum(case.t_evap, upper.model.coldest.t + gap) + _MARGIN
    high = np.minimum(case.t_cond + gap, lower.model.warmest.t) - _MARGIN
    return with_best(partial(with_one_efficiency, partial(_at_temperature, upper, lower)), case, "t_cascade", low, high)


def _at_temperature(upper: Substance, lower: Substance, case: CascadeCase) -> Cycle:
    circuit, exchanger = Circuit(case), Text("cascade exchanger")
    dew, vapour = circuit.evaporator_outlet(lower)
    liquid = circuit.condenser_outlet(upper, circuit.case.t_cond)
    t_upper = circuit.case.t_cascade - circuit.case.dt_cascade
    lifts = (circuit.case.t_cascade > circuit.case.t_evap) & (t_upper < circuit.case.t_cond)
    circuit.refuse(~lifts, Text("the cascade temperature must lie between those of evaporator and condenser"))
    p_lower = circuit.saturated(lower, Side.VAPOUR, "t", circuit.case.t_cascade, exchanger)["p"]
    lower_liquid = circuit.saturated(lower, Side.LIQUID, "p", p_lower, exchanger)
    upper_dew = circuit.saturated(upper, Side.VAPOUR, "t", t_upper, exchanger)
    upper_inlet = Point(Text("High stage, into the cascade exchanger"), upper, upper_dew["p"], liquid["h"])
    t_inlet = upper_inlet.resolved()["t"] if upper.model.has_glide else t_upper
    circuit.refuse(lower_liquid["t"] < t_inlet - 1e-6, Text("the temperatures cross in the heat exchanger"))
    line, p_discharge = suction_line(circuit, lower, dew, vapour), discharge_pressure(circuit, liquid)
    boosted = compressed(circuit, lower, line.end, p_lower, Text("low-stage discharge"))
    upper_suction = circuit.vapour(upper, upper_dew, upper_dew["t"], exchanger)
    discharge = last_stage(circuit, upper, upper_suction, p_discharge, Text("high-stage discharge"))
    circuit.refuse(
        liquid["h"] >= upper_suction["h"], Text("the valve leaves nothing to evaporate, so there is no cooling")
    )
    flow = (boosted["h"] - lower_liquid["h"]) / (upper_suction["h"] - liquid["h"])
    points = {
        "suction": point(Text("Low-stage suction"), lower, line.end),
        "low_discharge": point(Text("Low-stage discharge"), lower, boosted),
        "low_liquid": point(Text("Low stage, out of the cascade exchanger"), lower, lower_liquid),
        "evaporator_inlet": Point(Text("Evaporator inlet"), lower, dew["p"], lower_liquid["h"]),
        "high_suction": point(Text("High-stage suction"), upper, upper_suction, flow),
        "discharge": point(Text("High-stage discharge"), upper, discharge, flow),
        "liquid": point(Text("Condenser outlet"), upper, liquid, flow),
        "high_inlet": Point(upper_inlet.name, upper, upper_inlet.p, upper_inlet.h, flow),
    }
    plant = with_lines(Plant(points, _COMPONENTS), line)
    results = {
        "p_cascade_low": p_lower,
        "p_cascade_high": upper_dew["p"],
        "t_discharge_low": boosted["t"],
        "x_evap_in": circuit.quality(lower, dew, lower_liquid["h"]),
        "pressure_ratio": p_lower / line.end["p"],
        "pressure_ratio_high": p_discharge / upper_dew["p"],
    }
    return finished(circuit, plant, results, of_two_stages(circuit, plant))
