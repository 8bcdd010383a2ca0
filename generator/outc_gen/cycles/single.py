"""One compressor and one valve, with a condenser or a gas cooler, and an optional suction-line heat exchanger.

The equations are those of Butrymowicz & Karwacki, "OUTC CD Nr 1, Amoniak", eq. 12-22, with an isentropic efficiency.
"""

from functools import partial
from typing import TypeVar

import numpy as np

from outc_gen.basics.text import AnyText, Text, pressure
from outc_gen.cycles.circuit import Circuit, point
from outc_gen.cycles.layouts import ExchangerCase, SingleCase, TranscriticalCase
from outc_gen.cycles.optimum import with_best
from outc_gen.cycles.solution import Component, Cycle, Point
from outc_gen.properties.states import States
from outc_gen.properties.substance import Substance

# The span searched for the best high pressure, over the critical pressure: 74 to 170 bar for CO2.
_HIGH_PRESSURES = (1.006, 2.3)
_WithExchanger = TypeVar("_WithExchanger", bound=ExchangerCase)


def solve_subcritical(substance: Substance, case: SingleCase) -> Cycle:
    """With a condenser: q_evap = h1 - h4, w_comp = h2 - h1 and q_cond = h2 - h3, in J/kg."""
    circuit = Circuit(case)
    dew, vapour = circuit.evaporator_outlet(substance)
    names = Text("Condenser"), Text("Condenser outlet")
    return _closed(circuit, substance, dew, vapour, circuit.condenser_outlet(substance, circuit.case.t_cond), *names)


def solve_transcritical(substance: Substance, case: TranscriticalCase) -> Cycle:
    """With a gas cooler above the critical pressure, left at p_high and t_gas_cooler less any subcooling."""
    low, high = (np.full(len(case.t_evap), share * substance.model.critical.p) for share in _HIGH_PRESSURES)
    return with_best(partial(_at_high_pressure, substance), case, "p_high", low, high)


def _at_high_pressure(substance: Substance, case: TranscriticalCase) -> Cycle:
    circuit, p_critical = Circuit(case), substance.model.critical.p
    too_low = Text("the high pressure must be above the critical pressure, {p}", p=pressure(p_critical))
    circuit.refuse(circuit.case.p_high <= p_critical, too_low)
    dew, vapour = circuit.evaporator_outlet(substance)
    t = circuit.liquid_temperature(circuit.case.t_gas_cooler)
    cooled = circuit.checked(substance.states(p=circuit.case.p_high, t=t), Text("gas cooler"))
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
    suction, before_valve = _exchanged(circuit, substance, dew, vapour, cooled) if has_exchanger else (vapour, cooled)
    discharge = circuit.compressed(substance, suction, cooled["p"], Text("discharge"))
    points = {
        1: point(Text("Compressor suction"), substance, suction),
        2: point(Text("Compressor discharge"), substance, discharge),
        3: point(outlet, substance, cooled),
        4: Point(Text("Evaporator inlet"), substance, dew["p"], before_valve["h"]),
    }
    components = [
        Component(Text("Compressor"), "compression", ((1, 2),)),
        Component(cooler, "isobaric", ((2, 3),), "ambient"),
        Component(Text("Expansion valve"), "isenthalpic", ((3, 4),)),
        Component(Text("Evaporator"), "isobaric", ((4, 1),), "space"),
    ]
    if has_exchanger:
        points |= {
            4: point(Text("Valve inlet"), substance, before_valve),
            5: points[4],
            6: point(Text("Evaporator outlet"), substance, vapour),
        }
        components[2:] = [
            Component(Text("Suction-line heat exchanger"), "isobaric", ((3, 4), (6, 1))),
            Component(Text("Expansion valve"), "isenthalpic", ((4, 5),)),
            Component(Text("Evaporator"), "isobaric", ((5, 6),), "space"),
        ]
    results = {
        "p_evap": dew["p"],
        "p_cond": cooled["p"],
        "t_discharge": discharge["t"],
        "v_suction": suction["v"],
        "x_evap_in": circuit.quality(substance, dew, before_valve["h"]),
        "q_evap": vapour["h"] - before_valve["h"],
        "q_cond": discharge["h"] - cooled["h"],
        "w_comp": discharge["h"] - suction["h"],
    }
    return circuit.finished(results, points, tuple(components))


def _exchanged(
    circuit: Circuit[_WithExchanger], substance: Substance, dew: States, vapour: States, cooled: States
) -> tuple[States, States]:
    """The effectiveness is the vapour's rise in temperature over the difference between the two inlets."""
    rise = circuit.case.ihx * (cooled["t"] - vapour["t"])
    circuit.refuse(rise < 0, Text("the suction gas is already warmer than the liquid that should heat it"))
    suction = circuit.vapour(substance, dew, vapour["t"] + rise, Text("suction"))
    h = circuit.live(cooled["h"] - (suction["h"] - vapour["h"]))
    liquid = circuit.checked(substance.states(p=cooled["p"], h=h), Text("liquid line"))
    circuit.refuse((rise > 0) & (liquid["t"] < vapour["t"]), Text("the temperatures cross in the heat exchanger"))
    return suction, liquid
