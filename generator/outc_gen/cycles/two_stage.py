"""Two compressors with an open flash intercooler, which saturates the booster's discharge gas and the liquid."""

from functools import partial

import numpy as np

from outc_gen.basics.text import Text
from outc_gen.cycles.circuit import Circuit, point, stage_results
from outc_gen.cycles.layouts import TwoStageCase
from outc_gen.cycles.optimum import with_best
from outc_gen.cycles.solution import Component, Cycle, Point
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


def solve(substance: Substance, case: TwoStageCase) -> Cycle:
    """The intercooler's heat balance gives the high stage's flow for each kg of the low: (h2 - h7) / (h3 - h6).

    The mean intermediate pressure is the square root of p_evap p_cond.
    """
    low, high = (substance.saturated(Side.VAPOUR, "t", t)["p"] for t in (case.t_evap, case.t_cond))
    if case.given["p_intermediate"] == "mean":
        p = np.where(np.isnan(case.p_intermediate), np.sqrt(low * high), case.p_intermediate)
        return _at_pressure(substance, case.replaced({"p_intermediate": p}))
    margin = 1e-3 * (high - low)
    return with_best(partial(_at_pressure, substance), case, "p_intermediate", low + margin, high - margin)


def _at_pressure(substance: Substance, case: TwoStageCase) -> Cycle:
    circuit, vessel = Circuit(case), Text("intercooler")
    dew, suction = circuit.evaporator_outlet(substance)
    liquid = circuit.condenser_outlet(substance, circuit.case.t_cond)
    between = (circuit.case.p_intermediate > dew["p"]) & (circuit.case.p_intermediate < liquid["p"])
    circuit.refuse(~between, Text("the intermediate pressure must lie between those of evaporator and condenser"))
    p = circuit.case.p_intermediate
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
