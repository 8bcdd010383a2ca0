"""Two compressors with an open flash intercooler, which saturates the booster's discharge gas and the liquid."""

from functools import partial

import numpy as np

from outc_gen.basics.text import Text
from outc_gen.cycles.circuit import STAGE_RESULTS, Circuit, point, stage_results
from outc_gen.cycles.layout import Component, Cycle, Inputs, Layout, Point
from outc_gen.cycles.optimum import with_best
from outc_gen.properties.states import Side
from outc_gen.properties.substance import Substance

# A blend with more glide than this (K) would part noticeably in the intercooler.
_HARMLESS_GLIDE = 1.0
_COMPONENTS = (
    Component(Text("Low-stage compressor"), "compression", ((1, 2),)),
    Component(Text("Intercooler"), "isobaric", ((2, 3), (6, 7))),
    Component(Text("High-stage compressor"), "compression", ((3, 4),)),
    Component(Text("Condenser"), "isobaric", ((4, 5),), "ambient"),
    Component(Text("High-stage valve"), "isenthalpic", ((5, 6),)),
    Component(Text("Low-stage valve"), "isenthalpic", ((7, 8),)),
    Component(Text("Evaporator"), "isobaric", ((8, 1),), "space"),
)


def _solve(substance: Substance, _: Substance, inputs: Inputs) -> Cycle:
    low, high = (substance.saturated(Side.VAPOUR, "t", inputs[key])["p"] for key in ("t_evap", "t_cond"))
    p = np.where(np.isnan(inputs["p_intermediate"]), np.sqrt(low * high), inputs["p_intermediate"])
    margin = 1e-3 * (high - low)
    cases = {**inputs, "p_intermediate": p}
    return with_best(partial(_at_pressure, substance), cases, "p_intermediate", low + margin, high - margin)


def _at_pressure(substance: Substance, inputs: Inputs) -> Cycle:
    circuit, vessel = Circuit(inputs, "t_cond"), Text("intercooler")
    dew, suction = circuit.evaporator_outlet(substance)
    liquid = circuit.condenser_outlet(substance)
    between = (circuit["p_intermediate"] > dew["p"]) & (circuit["p_intermediate"] < liquid["p"])
    circuit.refuse(~between, Text("the intermediate pressure must lie between those of evaporator and condenser"))
    p = circuit["p_intermediate"]
    vessel_liquid, vessel_dew = (circuit.saturated(substance, side, "p", p, vessel) for side in Side)
    parts = Text("the blend would part in an open intercooler, which is not modelled")
    circuit.flag(vessel_dew["t"] - vessel_liquid["t"] > _HARMLESS_GLIDE, parts)
    boosted = circuit.compressed(substance, suction, p, Text("low-stage discharge"))
    vessel_vapour = circuit.vapour(substance, vessel_dew, vessel_dew["t"], vessel)
    discharge = circuit.compressed(substance, vessel_vapour, liquid["p"], Text("high-stage discharge"))
    circuit.refuse(liquid["h"] >= vessel_vapour["h"], Text("no liquid reaches the intercooler"))
    flow = (boosted["h"] - vessel_liquid["h"]) / (vessel_vapour["h"] - liquid["h"])
    points = {
        1: point(Text("Low-stage suction"), substance, suction),
        2: point(Text("Low-stage discharge"), substance, boosted),
        3: point(Text("High-stage suction"), substance, vessel_vapour, flow),
        4: point(Text("High-stage discharge"), substance, discharge, flow),
        5: point(Text("Condenser outlet"), substance, liquid, flow),
        6: Point(Text("Intercooler inlet"), substance, p, liquid["h"], flow),
        7: point(Text("Intercooler liquid"), substance, vessel_liquid),
        8: Point(Text("Evaporator inlet"), substance, dew["p"], vessel_liquid["h"]),
    }
    if substance.model.has_glide:
        # Liquid at its bubble point is colder than anything that enters, which takes some other loss to pay for.
        generated = flow * (vessel_vapour["s"] - points[6].resolved()["s"]) + vessel_liquid["s"] - boosted["s"]
        circuit.refuse(generated < -1e-3, Text("with this glide, the intercooler would break the second law"))
    results = stage_results(circuit, (points[1], points[2]), (points[3], points[4]), suction["h"] - vessel_liquid["h"])
    results |= {
        "t_intermediate": vessel_dew["t"],
        "x_evap_in": circuit.quality(substance, dew, vessel_liquid["h"]),
        "q_cond": flow * (discharge["h"] - liquid["h"]),
    }
    return circuit.finished(results, points, _COMPONENTS)


TWO_STAGE = Layout(
    Text("two-stage cycle with an open intercooler"),
    _solve,
    "t_cond",
    ("p_intermediate",),
    ("t_intermediate", *STAGE_RESULTS),
    (Text("Specific values are per kg through the evaporator; flows without a stage are those of the low stage"),),
)
