"""One compressor and one valve, with a condenser or a gas cooler, and an optional suction-line heat exchanger.

The equations are those of Butrymowicz & Karwacki, "OUTC CD Nr 1, Amoniak", eq. 12-22, with an isentropic efficiency.
"""

from functools import partial
from typing import TypeVar

import numpy as np

from outc_gen.basics.text import AnyText, Text, pressure
from outc_gen.cycles.circuit import Circuit
from outc_gen.cycles.compression import last_stage
from outc_gen.cycles.inputs import ExchangerCase
from outc_gen.cycles.layouts import (
    SingleCase,
    TranscriticalCase,
)
from outc_gen.cycles.lines import discharge_pressure, suction_line, with_lines
from outc_gen.cycles.optimum import HIGH_PRESSURES, with_best
from outc_gen.cycles.results import finished
from outc_gen.cycles.solution import Cycle, Plant, Point, Role, component, point
from outc_gen.properties.states import States
from outc_gen.properties.substance import Substance

_WithExchanger = TypeVar("_WithExchanger", bound=ExchangerCase)


def solve_subcritical(substance: Substance, case: SingleCase) -> Cycle:
    """With a condenser: q_evap = h1 - h4, w_comp = h2 - h1 and q_cond = h2 - h3, in J/kg."""
    circuit = Circuit(case)
    dew, vapour = circuit.evaporator_outlet(substance)
    names = Text("Condenser"), Text("Condenser outlet")
    return _closed(circuit, substance, dew, vapour, circuit.condenser_outlet(substance, circuit.case.t_cond), *names)


def solve_transcritical(substance: Substance, case: TranscriticalCase) -> Cycle:
    """With a gas cooler above the critical pressure, left at p_high and t_gas_cooler less any subcooling."""
    low, high = (np.full(len(case.t_evap), share * substance.model.critical.p) for share in HIGH_PRESSURES)
    return with_best(partial(_at_high_pressure, substance), case, "p_high", low, high)


def _at_high_pressure(substance: Substance, case: TranscriticalCase) -> Cycle:
    circuit, p_critical = Circuit(case), substance.model.critical.p
    too_low = Text("the high pressure must be above the critical pressure, {p}", p=pressure(p_critical))
    circuit.refuse(circuit.case.p_high <= p_critical, too_low)
    dew, vapour = circuit.evaporator_outlet(substance)
    cooled = circuit.gas_cooler_outlet(substance)
    return _closed(circuit, substance, dew, vapour, cooled, Text("Gas cooler"), Text("Gas-cooler outlet"))


def _closed(
    circuit: Circuit[_WithExchanger],
    substance: Substance,
    dew: States,
    vapour: States,
    cooled: States,
    cooler: AnyText,
    outlet: AnyText,
) -> Cycle:
    has_exchanger = bool((circuit.case.ihx > 0).any())
    gas, before_valve = _exchanged(circuit, substance, dew, vapour, cooled) if has_exchanger else (vapour, cooled)
    line = suction_line(circuit, substance, dew, gas)
    discharge = last_stage(circuit, substance, line.end, discharge_pressure(circuit, cooled), Text("discharge"))
    points = {
        "suction": point(Text("Compressor suction"), substance, line.end),
        "discharge": point(Text("Compressor discharge"), substance, discharge),
        "liquid": point(outlet, substance, cooled),
    }
    components = {
        "compressor": component(Text("Compressor"), Role.COMPRESSOR, "suction discharge"),
        "condenser": component(cooler, Role.COOLER, "discharge liquid"),
    }
    if has_exchanger:
        points["valve_inlet"] = point(Text("Valve inlet"), substance, before_valve)
        streams = "liquid valve_inlet", "evaporator_outlet suction"
        components["ihx"] = component(Text("Suction-line heat exchanger"), Role.EXCHANGER, *streams)
    points["evaporator_inlet"] = Point(Text("Evaporator inlet"), substance, dew["p"], before_valve["h"])
    if has_exchanger:
        points["evaporator_outlet"] = point(Text("Evaporator outlet"), substance, vapour)
    feed, leaving = ("valve_inlet", "evaporator_outlet") if has_exchanger else ("liquid", "suction")
    components["valve"] = component(Text("Expansion valve"), Role.VALVE, f"{feed} evaporator_inlet")
    components["evaporator"] = component(Text("Evaporator"), Role.EVAPORATOR, f"evaporator_inlet {leaving}")
    start = Text("Start of the suction line") if has_exchanger else None
    plant = with_lines(Plant(points, components), line, start=start)
    return finished(circuit, plant, {"x_evap_in": circuit.quality(substance, dew, before_valve["h"])})


def _exchanged(
    circuit: Circuit[_WithExchanger], substance: Substance, dew: States, vapour: States, cooled: States
) -> tuple[States, States]:
    """The effectiveness is the vapour's rise in temperature over the difference between the two inlets."""
    rise = circuit.case.ihx * (cooled["t"] - vapour["t"])
    circuit.refuse(rise < 0, Text("the suction gas is already warmer than the liquid that should heat it"))
    suction = circuit.vapour(substance, dew, vapour["t"] + rise, Text("suction"))
    h = cooled["h"] - (suction["h"] - vapour["h"])
    liquid = circuit.at_enthalpy(substance, cooled["p"], h, Text("liquid line"))
    circuit.refuse((rise > 0) & (liquid["t"] < vapour["t"]), Text("the temperatures cross in the heat exchanger"))
    return suction, liquid
