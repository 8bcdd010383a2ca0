"""The suction and discharge lines, which any layout can have."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.text import AnyText, Text
from outc_gen.cycles.circuit import Circuit
from outc_gen.cycles.solution import Plant, Point, Role, component, point
from outc_gen.properties.states import States
from outc_gen.properties.substance import Substance

LINE_INPUTS = ("line_superheat", "dp_suction", "dt_suction", "dp_discharge", "dt_discharge")


@dataclass(frozen=True, eq=False)
class SuctionLine:
    """The gas is first warmed, at the evaporator's pressure, and then throttled. Without a loss, the states are one."""

    start: States
    warmed: States
    end: States


def suction_line(circuit: Circuit[Any], substance: Substance, dew: States, gas: States) -> SuctionLine:
    """By line_superheat and dp_suction, from gas at the pressure of this dew point."""
    where, warmed = Text("suction"), gas
    if (circuit.case.line_superheat > 0).any():
        warmed = circuit.vapour(substance, dew, gas["t"] + circuit.case.line_superheat, where)
    if not (circuit.case.dp_suction > 0).any():
        return SuctionLine(gas, warmed, warmed)
    circuit.refuse(circuit.case.dp_suction >= dew["p"], Text("the suction line would lose all the pressure"))
    end = circuit.at_enthalpy(substance, dew["p"] - circuit.case.dp_suction, warmed["h"], where)
    return SuctionLine(gas, warmed, end)


def discharge_pressure(circuit: Circuit[Any], liquid: States) -> Array:
    """What the last compressor must reach for the condenser to have the pressure of this liquid."""
    return np.asarray(liquid["p"] + circuit.case.dp_discharge)


def with_lines(plant: Plant, line: SuctionLine, end: str = "suction", start: AnyText | None = None) -> Plant:
    """The plant with the lines that lose anything. Their points take the next free numbers.

    The suction line leads to the point `end` from one that is named `start`, and the discharge line to the condenser.
    """
    points, components = dict(plant.points), dict(plant.components)
    if line.end is not line.start:
        last = points[end]
        feeder = next(key for key, each in components.items() if any(outlet == end for _, outlet in each.streams))
        streams = tuple((inlet, "line_inlet" if to == end else to) for inlet, to in components[feeder].streams)
        components[feeder] = replace(components[feeder], streams=streams)
        points["line_inlet"] = point(start or Text("Evaporator outlet"), last.substance, line.start, last.flow)
        steps = {}
        if line.warmed is not line.start:
            steps["line_heating"] = Text("Suction line, heat gain")
        if line.end is not line.warmed:
            steps["suction_line"] = Text("Suction line, pressure drop")
        if len(steps) == 2:
            points["line_middle"] = point(Text("Suction gas, warmed"), last.substance, line.warmed, last.flow)
        stops = [key for key in ("line_inlet", "line_middle", end) if key in points]
        for (key, name), inlet, outlet in zip(steps.items(), stops, stops[1:], strict=False):
            components[key] = component(name, Role.LINE, f"{inlet} {outlet}")
    [(inlet, outlet)] = components["condenser"].streams
    hot, p = points[inlet], points[outlet].p
    if (hot.p > p * (1 + 1e-7)).any():
        points["condenser_inlet"] = Point(Text("End of the discharge line"), hot.substance, p, hot.h, hot.flow)
        components["condenser"] = replace(components["condenser"], streams=(("condenser_inlet", outlet),))
        components["discharge_line"] = component(Text("Discharge line"), Role.LINE, f"{inlet} condenser_inlet")
    return Plant(points, components)
