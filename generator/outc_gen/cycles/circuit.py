"""The steps that layouts are made of, with a record of the cases that fail on the way."""

from collections.abc import Iterable
from typing import Generic, TypeVar

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Flag, Level, merged
from outc_gen.basics.text import AnyText, Text
from outc_gen.cycles.inputs import LinesCase
from outc_gen.properties.states import Phase, Side, States
from outc_gen.properties.substance import Substance

CaseType = TypeVar("CaseType", bound=LinesCase)
_SAME_TEMPERATURE = 1e-9
# A blend with more glide than this (K) would part noticeably in a vessel.
_HARMLESS_GLIDE = 1.0


class Circuit(Generic[CaseType]):
    """Computes many cases at once, in SI. One that is refused keeps its first reason, and later steps skip it.

    `case` has the inputs, emptied for the refused cases; `used` has them as the table shows them. `found` has any
    results that a step comes by on its way.
    """

    def __init__(self, case: CaseType) -> None:
        self.case, self.used = case, {key: values.copy() for key, values in case.arrays.items()}
        self.alive: Mask = np.ones(len(case.t_evap), dtype=bool)
        self.found: dict[str, Array] = {}
        self._refusals: list[Flag] = []
        self._remarks: list[Flag] = []

    @property
    def flags(self) -> tuple[Flag, ...]:
        """A refused case has its reason alone."""
        return merged([*self._refusals, *(flag.only(self.alive) for flag in self._remarks)])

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

    def adopt(self, flags: Iterable[Flag]) -> None:
        """Take over the refusals and remarks of a side calculation."""
        for flag in flags:
            if flag.level is Level.NO_VALUE:
                self.refuse(flag.rows, flag.text)
            else:
                self._remarks.append(flag)

    def flag_at(self, rows: Mask, where: AnyText, remark: AnyText) -> None:
        """Remark on one place of these cases."""
        self.flag(rows, Text("{where}: {remark}", where=where, remark=remark))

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
        return self.subcooled(substance, states, p, t, self.alive & (self.used["subcooling"] > 0))

    def subcooled(self, substance: Substance, states: States, p: Array, t: Array, subcooled: Mask) -> States:
        """These bubble points, at p. Some of them are cooled to t."""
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
        values.setdefault(key, np.full(len(base), np.nan))
        gap = np.where(np.isnan(values[key]), values.get(difference, 0.0), sign * (values[key] - base))
        values[difference] = np.where(np.abs(gap) < _SAME_TEMPERATURE, 0.0, gap)
        values[key] = np.where(np.isnan(gap + base), values[key], base + sign * values[difference])
        return self.live(values[key])

    def intermediate_pressure(self, dew: States, liquid: States) -> Array:
        """p_intermediate, where it lies between the pressures of these two."""
        p = self.case.values["p_intermediate"]
        is_between = (p > dew["p"]) & (p < liquid["p"])
        self.refuse(~is_between, Text("the intermediate pressure must lie between those of evaporator and condenser"))
        return self.live(p)

    def gas_cooler_outlet(self, substance: Substance) -> States:
        """At p_high, and t_gas_cooler less any subcooling."""
        t = self.liquid_temperature(self.live(self.case.values["t_gas_cooler"]))
        return self.checked(substance.states(p=self.live(self.case.values["p_high"]), t=t), Text("gas cooler"))

    def vessel(self, substance: Substance, p: Array, where: AnyText, parting: AnyText) -> tuple[States, States]:
        """The saturated liquid and vapour that leave one at p. A blend with glide is flagged as `parting` there."""
        liquid, dew = (self.saturated(substance, side, "p", p, where) for side in Side)
        self.flag(dew["t"] - liquid["t"] > _HARMLESS_GLIDE, parting)
        return liquid, self.vapour(substance, dew, dew["t"], where)

    def at_enthalpy(self, substance: Substance, p: Array, h: Array, where: AnyText) -> States:
        """After a valve or a junction."""
        return self.checked(substance.states(p=self.live(p), h=self.live(h)), where)

    def quality(self, substance: Substance, dew: States, h: Array) -> Array:
        """After a valve, at the pressure of this dew point. For a pure fluid, x = (h - h′) / (h″ - h′)."""
        if substance.model.has_glide:
            return self.at_enthalpy(substance, dew["p"], h, Text("after the valve"))["x"]
        h_liquid = substance.saturated(Side.LIQUID, "t", dew["t"])["h"]
        x: Array = (h - h_liquid) / (dew["h"] - h_liquid)
        return np.where((x >= 0) & (x <= 1), x, np.nan)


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
