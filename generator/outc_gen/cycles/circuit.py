"""The steps that layouts are made of, with a record of the cases that fail on the way."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Flag, Level, merged
from outc_gen.basics.text import AnyText, Text, temperature
from outc_gen.cycles.layout import Component, Cycle, Inputs, Point
from outc_gen.properties.states import Phase, Side, States
from outc_gen.properties.substance import Substance

# The inputs' own limits, which flags and spreadsheet rows must both keep.
RULES: dict[str, tuple[Callable[[Array], Mask], AnyText]] = {
    "superheat": (lambda value: value < 0, Text("the superheat cannot be negative")),
    "subcooling": (lambda value: value < 0, Text("the subcooling cannot be negative")),
    "eta_s": (
        lambda value: (value <= 0) | (value > 1),
        Text("the isentropic efficiency must be above 0 and at most 1"),
    ),
    "eta_v": (
        lambda value: (value <= 0) | (value > 1),
        Text("the volumetric efficiency must be above 0 and at most 1"),
    ),
    "capacity": (lambda value: value <= 0, Text("the capacity must be above 0")),
    "ihx": (lambda value: (value < 0) | (value > 1), Text("the exchanger's effectiveness must lie from 0 to 1")),
    "dt_cascade": (lambda value: value < 0, Text("the cascade's temperature difference cannot be negative")),
}
_SAME_TEMPERATURE = 1e-9


class Circuit:
    """A case that is refused keeps its first reason, and later steps skip it."""

    def __init__(self, inputs: Inputs, sink: str) -> None:
        self.values = {key: values.copy() for key, values in inputs.items()}
        self.alive: Mask = np.ones(len(inputs["t_evap"]), dtype=bool)
        self._sink = sink
        self._refusals: list[Flag] = []
        self._remarks: list[Flag] = []
        for key in (key for key in RULES if key in inputs):
            self.refuse(RULES[key][0](inputs[key]), RULES[key][1])
        self.refuse(
            ~(inputs["t_evap"] < inputs[sink]), Text("the evaporator must be colder than the side that rejects heat")
        )

    def __getitem__(self, key: str) -> Array:
        return np.where(self.alive, self.values[key], np.nan)

    def refuse(self, rows: Mask, reason: AnyText) -> None:
        self._refusals.append(Flag(reason, rows & self.alive, Level.NO_VALUE))
        self.alive = self.alive & ~rows

    def flag(self, rows: Mask, text: AnyText, level: Level = Level.OUT_OF_RANGE, keys: tuple[str, ...] = ()) -> None:
        self._remarks.append(Flag(text, rows, level, keys))

    def checked(self, states: States, where: AnyText) -> States:
        for flag in states.flags:
            text = Text("{where}: {remark}", where=where, remark=flag.text)
            if flag.level is Level.NO_VALUE and not flag.keys:
                self.refuse(flag.rows, text)
            elif flag.level is Level.OUT_OF_RANGE:
                self.flag(flag.rows, text)
        return states

    def saturated(self, substance: Substance, side: Side, given: str, value: Array, where: AnyText) -> States:
        states = substance.saturated(side, given, np.where(self.alive, value, np.nan))
        where = Text("{fluid} in the {where}", fluid=substance.fluid.name, where=where)
        self.refuse(
            states["phase"] == Phase.CRITICAL, Text("{where}: {remark}", where=where, remark=Text("critical point"))
        )
        return self.checked(states, where)

    def vapour(self, substance: Substance, dew: States, t: Array, where: AnyText) -> States:
        """From the model's vapour equation even at the dew point, so that the isentrope starts on that equation."""
        states = self.checked(
            _distinct_states(substance, Side.VAPOUR, np.where(self.alive, dew["p"], np.nan), t), where
        )
        states["x"] = np.where(t == dew["t"], 1.0, np.nan)
        return states

    def evaporator_outlet(self, substance: Substance) -> tuple[States, States]:
        """The dew point, and the vapour that leaves."""
        dew = self.saturated(substance, Side.VAPOUR, "t", self["t_evap"], Text("evaporator"))
        t = self.offset_temperature("t_suction", "superheat", dew["t"], 1)
        self.refuse(self.values["superheat"] < 0, Text("the suction gas cannot be colder than the evaporator"))
        return dew, self.vapour(substance, dew, t, Text("suction"))

    def condenser_outlet(self, substance: Substance) -> States:
        p = self.saturated(substance, Side.VAPOUR, "t", self["t_cond"], Text("condenser"))["p"]
        given = ("p", p) if substance.model.has_glide else ("t", self["t_cond"])
        states = self.saturated(substance, Side.LIQUID, *given, Text("condenser"))
        t = self.liquid_temperature(states["t"])
        subcooled = self.alive & (self.values["subcooling"] > 0)
        liquid = States(len(p))
        liquid.put(subcooled, _distinct_states(substance, Side.LIQUID, p[subcooled], t[subcooled]))
        self.checked(liquid, Text("liquid line"))
        for key in ("t", "h", "s", "v", "x"):
            states[key] = np.where(subcooled, liquid[key], states[key])
        return states

    def liquid_temperature(self, without_subcooling: Array) -> Array:
        t = self.offset_temperature("t_liquid", "subcooling", without_subcooling, -1)
        self.refuse(
            self.values["subcooling"] < 0, Text("the liquid cannot leave warmer than saturation or the gas cooler")
        )
        self.refuse(t <= self["t_evap"], Text("the liquid must be warmer than the evaporator"))
        return t

    def offset_temperature(self, key: str, difference: str, base: Array, sign: int) -> Array:
        """A temperature that is given either itself or by its difference from the base. Both are recorded."""
        values = self.values
        gap = np.where(np.isnan(values[key]), np.nan_to_num(values[difference]), sign * (values[key] - base))
        values[difference] = np.where(np.abs(gap) < _SAME_TEMPERATURE, 0.0, gap)
        values[key] = np.where(np.isnan(gap + base), values[key], base + sign * values[difference])
        return self[key]

    def compressed(self, substance: Substance, suction: States, p: Array, where: AnyText) -> States:
        p, efficiency = np.where(self.alive, p, np.nan), self["eta_s"]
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
        limits = self.values["t_discharge_limit"]
        for limit in np.unique(limits).tolist():
            hot = Text("above the limit of {limit}", limit=temperature(limit))
            self.flag((states["t"] > limit) & (limits == limit), Text("{where}: {remark}", where=where, remark=hot))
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
        """After a valve, at the pressure of this dew point."""
        if substance.model.has_glide:
            return self.checked(
                substance.states(p=dew["p"], h=np.where(self.alive, h, np.nan)), Text("after the valve")
            )["x"]
        h_liquid = substance.saturated(Side.LIQUID, "t", dew["t"])["h"]
        x: Array = (h - h_liquid) / (dew["h"] - h_liquid)
        return np.where((x >= 0) & (x <= 1), x, np.nan)

    def finished(self, results: dict[str, Array], points: dict[int, Point], components: tuple[Component, ...]) -> Cycle:
        """Adds what follows from p_evap, p_cond, v_suction, q_evap, q_cond and w_comp (per kg evaporated)."""
        self.refuse(results["q_evap"] <= 0, Text("the valve leaves nothing to evaporate, so there is no cooling"))
        self.refuse(~(results["w_comp"] > 0) | np.isnan(results["q_evap"]), Text("the model finds no state here"))
        self.flag(np.isnan(results["x_evap_in"]), Text("not in two phases"), Level.NO_VALUE, ("x_evap_in",))
        results = {key: np.where(self.alive, values, np.nan) for key, values in results.items()}
        mass_flow, cop = self["capacity"] / results["q_evap"], results["q_evap"] / results["w_comp"]
        results.setdefault("pressure_ratio", results["p_cond"] / results["p_evap"])
        results |= {
            "q_vol": results["q_evap"] / results["v_suction"],
            "mass_flow": mass_flow,
            "swept_volume": mass_flow * results["v_suction"] / self["eta_v"],
            "power": mass_flow * results["w_comp"],
            "heat_rejected": mass_flow * results["q_cond"],
            "cop": cop,
            "cop_heating": results["q_cond"] / results["w_comp"],
            "carnot_share": cop * (self[self._sink] / self["t_evap"] - 1),
        }
        remarks = (replace(flag, rows=flag.rows & self.alive) for flag in self._remarks)
        return Cycle(self.values | results, points, components, merged([*self._refusals, *remarks]))


def _distinct_states(substance: Substance, side: Side, p: Array, t: Array) -> States:
    """A sweep repeats each of these states many times, so only the distinct ones are computed."""
    pairs, back = np.unique(p + 1j * t, return_inverse=True)
    return substance.single_phase(side, pairs.real, pairs.imag).take(back)


def cannot_compress(substance: Substance) -> RequestError:
    return RequestError(
        Text(
            "{model} lacks the enthalpy or entropy of superheated vapour, which a cycle needs. 'outc-gen fluids' lists "
            "the other models of {fluid}.",
            model=substance.model.label,
            fluid=substance.fluid.name,
        )
    )


def point(name: AnyText, substance: Substance, states: States, flow: Array | float = 1.0) -> Point:
    return Point(name, substance, states["p"], states["h"], flow, states)


def stage_results(
    circuit: Circuit, low: tuple[Point, Point], high: tuple[Point, Point], q_evap: Array
) -> dict[str, Array]:
    """What two compressors in series, or in a cascade, have to tell apart. Each is its suction and discharge."""
    mass_flow = circuit["capacity"] / np.where(q_evap > 0, q_evap, np.nan)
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
        "swept_volume_high": mass_flow * high[0].flow * high[0].resolved()["v"] / circuit["eta_v"],
        "power_low": mass_flow * w_low,
        "power_high": mass_flow * w_high,
    }


STAGE_RESULTS = ("t_discharge_low", "mass_flow_high", "swept_volume_high", "power_low", "power_high")
