"""What follows from a plant's states: its size, flows, powers and COP."""

from typing import Any

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.flags import Level
from outc_gen.basics.text import Text
from outc_gen.cycles.circuit import Circuit
from outc_gen.cycles.lines import LINE_INPUTS
from outc_gen.cycles.solution import Cycle, Plant, Role


def finished(
    circuit: Circuit[Any], plant: Plant, results: dict[str, Array], per_kg: dict[str, Array | float] | None = None
) -> Cycle:
    """`results` has x_evap_in and the layout's own. Those `per_kg` evaporated are multiplied by the mass flow.

    m = capacity / q_evap, V = m v_suction / eta_v, COP = q_evap / w_comp, and Carnot's COP is T0 / (Tk - T0).
    """
    case, points = circuit.case, plant.points
    reaches_the_gas = 1 - case.shell_loss if case.has("shell_loss") else 1
    q_evap, q_cond = plant.gain("evaporator"), -plant.gain("condenser")
    w_comp = sum(map(plant.gain, plant.of_role(Role.COMPRESSOR)), np.zeros(len(q_evap))) / reaches_the_gas
    circuit.refuse(q_evap <= 0, Text("the valve leaves nothing to evaporate, so there is no cooling"))
    circuit.refuse(~(w_comp > 0) | np.isnan(q_evap), Text("the model finds no state here"))
    circuit.flag(np.isnan(results["x_evap_in"]), Text("not in two phases"), Level.NO_VALUE, ("x_evap_in",))
    q_evap, q_cond, w_comp, volume = map(circuit.live, (q_evap, q_cond, w_comp, plant.volume("suction")))
    loads = [(q_evap, case.t_evap)]
    if "low_evaporator" in plant.components:
        loads.append((plant.gain("low_evaporator"), case.t_evap_low))
    cooling = sum((load for load, _ in loads), np.zeros(len(q_evap)))
    # The work of reversible cycles between the same temperatures.
    least_work = np.nansum([load * (circuit.used[case.sink] / t - 1) for load, t in loads], axis=0)
    sizes = {"capacity": q_evap, "mass_flow": 1.0, "swept_volume": volume / case.eta_v, "heating_capacity": q_cond}
    sizes["mass_flow_compressor"] = points["suction"].flow
    mass_flow, known = np.full(len(q_evap), np.nan), circuit.used | circuit.found
    for key in (key for key in sizes if key in known):
        mass_flow = np.where(np.isnan(known[key]), mass_flow, known[key] / sizes[key])
    flows = {**sizes, "power": w_comp, "heat_rejected": q_cond, **(per_kg or {})}
    found = {
        "p_evap": points["evaporator_inlet"].p,
        "p_cond": points["liquid"].p,
        "pressure_ratio": points["discharge"].p / points["suction"].p,
        "t_discharge": points["discharge"].resolved()["t"],
        "v_suction": points["suction"].resolved()["v"],
        "q_evap": q_evap,
        "q_cond": q_cond,
        "w_comp": w_comp,
        "q_vol": cooling / volume,
        "cop": cooling / w_comp,
        "cop_heating": q_cond / w_comp,
        "carnot_share": least_work / w_comp,
    }
    if case.has(*LINE_INPUTS):
        found |= {"p_suction": points["suction"].p, "p_discharge": points["discharge"].p}
        flows["line_gain"] = plant.gain("line_heating") if "line_heating" in plant.components else 0.0
    found |= results | {key: mass_flow * each for key, each in flows.items()}
    values = {key: circuit.live(each) for key, each in found.items()}
    # What was given stays as it was typed.
    values |= {key: np.where(np.isnan(each), values.get(key, np.nan), each) for key, each in circuit.used.items()}
    values |= circuit.found
    return Cycle(values, plant, circuit.flags, circuit.found)


def of_two_stages(circuit: Circuit[Any], plant: Plant) -> dict[str, Array | float]:
    """What two compressors in series, or in a cascade, have to tell apart, per kg evaporated."""
    return {
        "mass_flow_high": plant.points["high_suction"].flow,
        "swept_volume_high": plant.volume("high_suction") / circuit.case.eta_v,
        "power_low": plant.gain("low_compressor"),
        "power_high": plant.gain("compressor"),
    }
