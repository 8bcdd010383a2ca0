"""The steps that layouts are made of, with a record of the cases that fail on the way."""

from dataclasses import replace
from typing import Any, Generic, TypeVar

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Flag, Level, merged
from outc_gen.basics.text import AnyText, Text, temperature
from outc_gen.cycles.case import Case
from outc_gen.cycles.solution import Component, Cycle, Point
from outc_gen.properties.states import Phase, Side, States
from outc_gen.properties.substance import Substance

CaseType = TypeVar("CaseType", bound=Case)
_SAME_TEMPERATURE = 1e-9


class Circuit(Generic[CaseType]):
    """Computes many cases at once, in SI. One that is refused keeps its first reason, and later steps skip it.

    `case` has the inputs, emptied for the refused cases; `used` has them as the table shows them.
    """

    def __init__(self, case: CaseType) -> None:
        self.case, self.used = case, {key: values.copy() for key, values in case.arrays.items()}
        self.alive: Mask = np.ones(len(case.t_evap), dtype=bool)
        self._refusals: list[Flag] = []
        self._remarks: list[Flag] = []
        for key, declared in case.inputs().items():
            for rows, reason in declared.refusals(self.used[key]):
                self.refuse(rows, reason)
        is_colder = case.t_evap < self.used[case.sink]
        self.refuse(~is_colder, Text("the evaporator must be colder than the side that rejects heat"))

    def live(self, values: Array) -> Array:
        """These values, emptied for the refused cases."""
        return np.where(self.alive, values, np.nan)

    def refuse(self, rows: Mask, reason: AnyText) -> None:
        """Give up these cases."""
        if (rows := rows & self.alive).any():
            self._refusals.append(Flag(reason, rows, Level.NO_VALUE))
            self.alive = self.alive & ~rows
            self.case = self.case.replaced({key: self.live(values) for key, values in self.case.arrays.items()})

    def flag(self, rows: Mask, text: AnyText, level: Level = Level.OUT_OF_RANGE, keys: tuple[str, ...] = ()) -> None:
        """Remark on cases that are computed all the same."""
        self._remarks.append(Flag(text, rows, level, keys))

    def checked(self, states: States, where: AnyText) -> States:
        """The same states. A case is refused where its state does not exist, and flagged where that is."""
        for flag in states.flags:
            text = Text("{where}: {remark}", where=where, remark=flag.text)
            if flag.level is Level.NO_VALUE and not flag.keys:
                self.refuse(flag.rows, text)
            elif flag.level is Level.OUT_OF_RANGE:
                self.flag(flag.rows, text)
        return states

    def saturated(self, substance: Substance, side: Side, given: str, value: Array, where: AnyText) -> States:
        """The bubble or dew point at a given "t" (K) or "p" (Pa). The critical point is refused."""
        states = substance.saturated(side, given, self.live(value))
        where = Text("{fluid} in the {where}", fluid=substance.fluid.name, where=where)
        self.refuse(
            states["phase"] == Phase.CRITICAL, Text("{where}: {remark}", where=where, remark=Text("critical point"))
        )
        return self.checked(states, where)

    def vapour(self, substance: Substance, dew: States, t: Array, where: AnyText) -> States:
        """From the model's vapour equation even at the dew point, so that the isentrope starts on that equation."""
        states = self.checked(_distinct_states(substance, Side.VAPOUR, self.live(dew["p"]), t), where)
        states["x"] = np.where(t == dew["t"], 1.0, np.nan)
        return states

    def evaporator_outlet(self, substance: Substance) -> tuple[States, States]:
        """The dew point, and the vapour that leaves."""
        dew = self.saturated(substance, Side.VAPOUR, "t", self.case.t_evap, Text("evaporator"))
        t = self.offset_temperature("t_suction", "superheat", dew["t"], 1)
        self.refuse(self.used["superheat"] < 0, Text("the suction gas cannot be colder than the evaporator"))
        return dew, self.vapour(substance, dew, t, Text("suction"))

    def condenser_outlet(self, substance: Substance, t_cond: Array) -> States:
        """The liquid that leaves, at the pressure whose dew point is t_cond: saturated, or subcooled from there."""
        p = self.saturated(substance, Side.VAPOUR, "t", t_cond, Text("condenser"))["p"]
        given = ("p", p) if substance.model.has_glide else ("t", t_cond)
        states = self.saturated(substance, Side.LIQUID, *given, Text("condenser"))
        t = self.liquid_temperature(states["t"])
        subcooled = self.alive & (self.used["subcooling"] > 0)
        liquid = States(len(p))
        liquid.put(subcooled, _distinct_states(substance, Side.LIQUID, p[subcooled], t[subcooled]))
        self.checked(liquid, Text("liquid line"))
        for key in ("t", "h", "s", "v", "x"):
            states[key] = np.where(subcooled, liquid[key], states[key])
        return states

    def liquid_temperature(self, without_subcooling: Array) -> Array:
        """t_liquid in K, whether it was given itself or by the subcooling."""
        t = self.offset_temperature("t_liquid", "subcooling", without_subcooling, -1)
        self.refuse(
            self.used["subcooling"] < 0, Text("the liquid cannot leave warmer than saturation or the gas cooler")
        )
        self.refuse(t <= self.case.t_evap, Text("the liquid must be warmer than the evaporator"))
        return t

    def offset_temperature(self, key: str, difference: str, base: Array, sign: int) -> Array:
        """A temperature that is given either itself or by its difference from the base. Both are recorded."""
        values = self.used
        gap = np.where(np.isnan(values[key]), values[difference], sign * (values[key] - base))
        values[difference] = np.where(np.abs(gap) < _SAME_TEMPERATURE, 0.0, gap)
        values[key] = np.where(np.isnan(gap + base), values[key], base + sign * values[difference])
        return self.live(values[key])

    def compressed(self, substance: Substance, suction: States, p: Array, where: AnyText) -> States:
        """The discharge of an adiabatic compressor at p (Pa): h2 = h1 + (h(p, s1) - h1) / eta_s."""
        p, efficiency = self.live(p), self.case.eta_s
        if "s" not in substance.quantities():
            states = substance.states(
                p=p, h=suction["h"] + self._own_isentropic_rise(substance, suction, p, where) / efficiency
            )
        else:
            states = substance.states(p=p, s=suction["s"])
            if (efficiency < 1).any():
                rise = self.checked(states, where)["h"] - suction["h"]
                states = substance.states(p=p, h=suction["h"] + rise / efficiency)
        self.checked(states, where)
        self.flag(states["x"] < 1, Text("{where}: {remark}", where=where, remark=Text("wet, inside the dome")))
        if (limit := self.case.t_discharge_limit) is not None:
            hot = Text("above the limit of {limit}", limit=temperature(limit))
            self.flag(states["t"] > limit, Text("{where}: {remark}", where=where, remark=hot))
        return states

    def _own_isentropic_rise(self, substance: Substance, suction: States, p: Array, where: AnyText) -> Array:
        known = np.isfinite(p + suction["t"])
        part = substance.model.isentropic_rise(suction["p"][known], suction["t"][known], p[known])
        if part is None:
            raise cannot_compress(substance)
        states = States(len(p))
        states.put(known, part)
        return self.checked(states, where)["dh"]

    def quality(self, substance: Substance, dew: States, h: Array) -> Array:
        """After a valve, at the pressure of this dew point. For a pure fluid, x = (h - h′) / (h″ - h′)."""
        if substance.model.has_glide:
            return self.checked(substance.states(p=dew["p"], h=self.live(h)), Text("after the valve"))["x"]
        h_liquid = substance.saturated(Side.LIQUID, "t", dew["t"])["h"]
        x: Array = (h - h_liquid) / (dew["h"] - h_liquid)
        return np.where((x >= 0) & (x <= 1), x, np.nan)

    def finished(self, results: dict[str, Array], points: dict[int, Point], components: tuple[Component, ...]) -> Cycle:
        """Adds what follows from p_evap, p_cond, v_suction, q_evap, q_cond and w_comp (J per kg evaporated).

        m = capacity / q_evap, V = m v_suction / eta_v, COP = q_evap / w_comp, and Carnot's COP is T0 / (Tk - T0).
        """
        self.refuse(results["q_evap"] <= 0, Text("the valve leaves nothing to evaporate, so there is no cooling"))
        self.refuse(~(results["w_comp"] > 0) | np.isnan(results["q_evap"]), Text("the model finds no state here"))
        self.flag(np.isnan(results["x_evap_in"]), Text("not in two phases"), Level.NO_VALUE, ("x_evap_in",))
        results = {key: self.live(values) for key, values in results.items()}
        mass_flow, cop = self.case.capacity / results["q_evap"], results["q_evap"] / results["w_comp"]
        results.setdefault("pressure_ratio", results["p_cond"] / results["p_evap"])
        results |= {
            "q_vol": results["q_evap"] / results["v_suction"],
            "mass_flow": mass_flow,
            "swept_volume": mass_flow * results["v_suction"] / self.case.eta_v,
            "power": mass_flow * results["w_comp"],
            "heat_rejected": mass_flow * results["q_cond"],
            "cop": cop,
            "cop_heating": results["q_cond"] / results["w_comp"],
            "carnot_share": cop * (self.used[self.case.sink] / self.case.t_evap - 1),
        }
        remarks = (replace(flag, rows=flag.rows & self.alive) for flag in self._remarks)
        return Cycle(self.used | results, points, components, merged([*self._refusals, *remarks]))


def _distinct_states(substance: Substance, side: Side, p: Array, t: Array) -> States:
    """A sweep repeats each of these states many times, so only the distinct ones are computed."""
    pairs, back = np.unique(p + 1j * t, return_inverse=True)
    return substance.single_phase(side, pairs.real, pairs.imag).take(back)


def cannot_compress(substance: Substance) -> RequestError:
    """The refusal of a model that has too few properties for a cycle."""
    return RequestError(
        Text(
            "{model} lacks the enthalpy or entropy of superheated vapour, which a cycle needs. 'outc-gen fluids' lists "
            "the other models of {fluid}.",
            model=substance.model.label,
            fluid=substance.fluid.name,
        )
    )


def point(name: AnyText, substance: Substance, states: States, flow: Array | float = 1.0) -> Point:
    """A numbered state whose properties are already known."""
    return Point(name, substance, states["p"], states["h"], flow, states)


def stage_results(
    circuit: Circuit[Any], low: tuple[Point, Point], high: tuple[Point, Point], q_evap: Array
) -> dict[str, Array]:
    """What two compressors in series, or in a cascade, have to tell apart. Each is its suction and discharge."""
    mass_flow = circuit.case.capacity / np.where(q_evap > 0, q_evap, np.nan)
    w_low, w_high = low[1].h - low[0].h, high[0].flow * (high[1].h - high[0].h)
    return {
        "p_evap": low[0].p,
        "p_cond": high[1].p,
        "v_suction": low[0].resolved()["v"],
        "q_evap": q_evap,
        "w_comp": w_low + w_high,
        "t_discharge": high[1].resolved()["t"],
        "t_discharge_low": low[1].resolved()["t"],
        "mass_flow_high": mass_flow * high[0].flow,
        "swept_volume_high": mass_flow * high[0].flow * high[0].resolved()["v"] / circuit.case.eta_v,
        "power_low": mass_flow * w_low,
        "power_high": mass_flow * w_high,
    }
