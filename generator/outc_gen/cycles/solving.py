"""The way into every layout: inputs are checked, and those given another way become the ones that layouts use."""

from dataclasses import replace
from pkgutil import resolve_name
from typing import Any

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.flags import merged
from outc_gen.basics.text import AnyText, Text
from outc_gen.cycles.case import Layout
from outc_gen.cycles.circuit import Circuit
from outc_gen.cycles.inputs import LinesCase
from outc_gen.cycles.solution import Cycle
from outc_gen.properties.states import Side
from outc_gen.properties.substance import Substance


def solve(layout: Layout, substance: Substance, case: LinesCase, lower: Substance | None = None) -> Cycle:
    """With a `lower` stage's substance, `substance` is the one that condenses."""
    circuit = Circuit(case)
    for key, given in case.arrays.items():
        for rows, reason in case.declared[key].refusals(given):
            circuit.refuse(rows, reason)
    evaporating, evaporator, condenser = lower or substance, Text("evaporator"), Text("condenser")
    _as_dew_point(circuit, evaporating, "p_evap", "t_evap", evaporator)
    _as_dew_point(circuit, substance, "p_cond", "t_cond", condenser)
    is_colder = circuit.used["t_evap"] < circuit.used[case.sink]
    circuit.refuse(~is_colder, Text("the evaporator must be colder than the side that rejects heat"))
    _as_pressure_drop(circuit, evaporating, "suction", "t_evap", -1, evaporator)
    _as_pressure_drop(circuit, substance, "discharge", "t_cond", 1, condenser)
    for key in (key for key in case.arrays if case.given[key] == "best"):
        circuit.refuse(
            np.isfinite(case.t_discharge) & np.isnan(case.arrays[key]),
            Text("a measured discharge temperature needs the plant's real {key}, not the best one", key=key),
        )
    checked = case.replaced({key: circuit.live(values) for key, values in circuit.used.items()})
    physics = resolve_name(layout.solve)
    cycle: Cycle = physics(substance, checked, lower) if lower else physics(substance, checked)
    is_sound, is_solved = circuit.alive, np.isfinite(cycle.values["cop"])
    values = {key: np.where(is_sound, each, circuit.used.get(key, np.nan)) for key, each in cycle.values.items()}
    values |= {key: np.where(is_solved, values[key], circuit.used.get(key, np.nan)) for key in cycle.found}
    own = [flag.only(is_solved | ~is_sound) for flag in circuit.flags]
    return replace(cycle, values=values, flags=merged([*own, *(flag.only(is_sound) for flag in cycle.flags)]))


def _dew_points(circuit: Circuit[Any], substance: Substance, given: str, value: Array, where: AnyText) -> Array:
    """The pressure of a dew temperature, or the other way round. A case without the value is not refused."""
    part, rows = Circuit(circuit.case), np.isfinite(value) & circuit.alive
    dew = part.saturated(substance, Side.VAPOUR, given, value, where)
    circuit.adopt(flag.only(rows) for flag in part.flags)
    return dew["p" if given == "t" else "t"]


def _as_dew_point(circuit: Circuit[Any], substance: Substance, p: str, t: str, where: AnyText) -> None:
    if circuit.case.has(p):
        circuit.refuse(circuit.used[p] <= 0, Text("the absolute pressure must be above zero"))
        found = _dew_points(circuit, substance, "p", circuit.used[p], where)
        circuit.used[t] = np.where(np.isnan(circuit.used[p]), circuit.used[t], found)


def _as_pressure_drop(
    circuit: Circuit[Any], substance: Substance, line: str, t: str, sign: int, where: AnyText
) -> None:
    if circuit.case.has(f"dt_{line}"):
        drop = circuit.used[f"dt_{line}"]
        near, far = (_dew_points(circuit, substance, "t", circuit.used[t] + way * drop, where) for way in (0, sign))
        circuit.used[f"dp_{line}"] = np.where(np.isnan(drop), circuit.used.get(f"dp_{line}", 0.0), np.abs(far - near))
