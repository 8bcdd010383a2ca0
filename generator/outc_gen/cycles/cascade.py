"""Two circuits: the low stage condenses at t_cascade, against the high stage evaporating dt_cascade colder.

Each fluid's enthalpies appear only as differences, so the two may have different reference states.
"""

from functools import partial

import numpy as np

from outc_gen.basics.text import Text
from outc_gen.cycles.circuit import Circuit, point, stage_results
from outc_gen.cycles.layouts import CascadeCase
from outc_gen.cycles.optimum import with_best
from outc_gen.cycles.solution import Component, Cycle, Point
from outc_gen.properties.states import Side
from outc_gen.properties.substance import Substance

# The search keeps this far (K) from a stage without lift, and from the ends of each saturation line.
_MARGIN = 0.5
_COMPONENTS = (
    Component(Text("Low-stage compressor"), "compression", ((1, 2),)),
    Component(Text("Cascade exchanger"), "isobaric", ((2, 3), (8, 5))),
    Component(Text("Low-stage valve"), "isenthalpic", ((3, 4),)),
    Component(Text("Evaporator"), "isobaric", ((4, 1),), "space"),
    Component(Text("High-stage compressor"), "compression", ((5, 6),)),
    Component(Text("Condenser"), "isobaric", ((6, 7),), "ambient"),
    Component(Text("High-stage valve"), "isenthalpic", ((7, 8),)),
)


def solve(upper: Substance, case: CascadeCase, lower: Substance) -> Cycle:
    """The exchanger's heat balance gives the high stage's flow for each kg of the low: (h2 - h3) / (h5 - h8)."""
    gap = case.dt_cascade
    low = np.maximum(case.t_evap, upper.model.coldest.t + gap) + _MARGIN
    high = np.minimum(case.t_cond + gap, lower.model.warmest.t) - _MARGIN
    return with_best(partial(_at_temperature, upper, lower), case, "t_cascade", low, high)


def _at_temperature(upper: Substance, lower: Substance, case: CascadeCase) -> Cycle:
    circuit, exchanger = Circuit(case), Text("cascade exchanger")
    dew, suction = circuit.evaporator_outlet(lower)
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
    boosted = circuit.compressed(lower, suction, p_lower, Text("low-stage discharge"))
    upper_suction = circuit.vapour(upper, upper_dew, upper_dew["t"], exchanger)
    discharge = circuit.compressed(upper, upper_suction, liquid["p"], Text("high-stage discharge"))
    circuit.refuse(
        liquid["h"] >= upper_suction["h"], Text("the valve leaves nothing to evaporate, so there is no cooling")
    )
    flow = (boosted["h"] - lower_liquid["h"]) / (upper_suction["h"] - liquid["h"])
    points = {
        1: point(Text("Low-stage suction"), lower, suction),
        2: point(Text("Low-stage discharge"), lower, boosted),
        3: point(Text("Low stage, out of the cascade exchanger"), lower, lower_liquid),
        4: Point(Text("Evaporator inlet"), lower, dew["p"], lower_liquid["h"]),
        5: point(Text("High-stage suction"), upper, upper_suction, flow),
        6: point(Text("High-stage discharge"), upper, discharge, flow),
        7: point(Text("Condenser outlet"), upper, liquid, flow),
        8: Point(upper_inlet.name, upper, upper_inlet.p, upper_inlet.h, flow),
    }
    results = stage_results(circuit, (points[1], points[2]), (points[5], points[6]), suction["h"] - lower_liquid["h"])
    results |= {
        "p_cascade_low": p_lower,
        "p_cascade_high": upper_dew["p"],
        "x_evap_in": circuit.quality(lower, dew, lower_liquid["h"]),
        "q_cond": flow * (discharge["h"] - liquid["h"]),
        "pressure_ratio": p_lower / dew["p"],
        "pressure_ratio_high": liquid["p"] / upper_dew["p"],
    }
    return circuit.finished(results, points, _COMPONENTS)
