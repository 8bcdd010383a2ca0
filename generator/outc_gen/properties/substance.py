"""A fluid on one model and one reference state: what tables, charts and cycles compute with."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from outc_gen.basics.arrays import Array, Mask, as_array
from outc_gen.basics.flags import Flag, Level, merged
from outc_gen.basics.progress import track
from outc_gen.basics.text import AnyText, Text
from outc_gen.properties import flash, isobar
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.model import BASIC, Keys, Model
from outc_gen.properties.models import open_model
from outc_gen.properties.reference import Reference, ReferenceChoice, reference_for
from outc_gen.properties.search import search, without_details
from outc_gen.properties.states import BEYOND, Phase, Side, States

_DERIVED: dict[str, tuple[tuple[str, ...], Callable[..., Array]]] = {
    "v": (("rho",), lambda rho: 1 / rho),
    "u": (("h", "p", "rho"), lambda h, p, rho: h - p / rho),
    "kappa": (("cp", "cv"), lambda cp, cv: cp / cv),
    "kappa_s": (("w", "rho", "p"), lambda w, rho, p: w**2 * rho / p),
    "nu": (("mu", "rho"), lambda mu, rho: mu / rho),
    "a": (("k", "rho", "cp"), lambda k, rho, cp: k / (rho * cp)),
    "pr": (("mu", "cp", "k"), lambda mu, cp, k: mu * cp / k),
}
# A remark that names other states is new in each row, and needs a mask of its own. 5,000 rows never reach this.
_MOST_MASK_BYTES = 50_000_000
_OF_WET_STATES = BASIC | {"v", "u", "x"}


def with_ingredients(keys: Iterable[str]) -> Keys:
    """These quantities, and those that they are derived from."""
    return frozenset(part for key in keys for part in (key, *(_DERIVED[key][0] if key in _DERIVED else ())))


class Substance:
    """The states of one fluid. Every method takes and gives SI: K, Pa, J/kg, J/(kg K), m³/kg.

    A state that does not exist is an empty row with its reason in the flags. For example,
    `Substance.open(find_fluid("R717")).states(t=273.15, x=0)["h"]` is [200000.0], on the IIR reference state.
    """

    def __init__(self, model: Model, reference: ReferenceChoice = None) -> None:
        self.model = model
        self.fluid = model.fluid
        self.set_reference(reference_for(model, reference))

    def set_reference(self, reference: Reference | None) -> None:
        """Give and take h and s on this reference state from now on. None leaves the model's own datum."""
        self.reference = reference
        self._offsets = {"h": reference.h_offset, "s": reference.s_offset} if reference else {}

    @classmethod
    def open(cls, fluid: Fluid, model: str | None = None, reference: ReferenceChoice = None) -> "Substance":
        """The fluid on the model of that name. Without a model or a reference state, it gets its usual one."""
        return cls(open_model(fluid, model), reference)

    def quantities(self, side: Side | None = None) -> Keys:
        """What the model can give on a side of the dome or, without one, in single-phase states."""
        own = self.model.single_phase_quantities if side is None else self.model.saturation_quantities[side]
        return own | {key for key, (parts, _) in _DERIVED.items() if own.issuperset(parts)}

    def saturated(self, side: Side, given: str, value: ArrayLike, extras: Iterable[str] = ()) -> States:
        """Saturated liquid or vapour at a given "t" or "p", with `extras` beside t, p, v, rho, u, h and s."""
        wanted = frozenset(extras) & self.quantities(side)
        states = flash.saturated(self.model, side, given, as_array(value), with_ingredients(wanted) - BASIC)
        return self._finished(states, wanted)

    def states(self, extras: Iterable[str] = (), /, **given: ArrayLike) -> States:
        """States from any two of t, p, x, h, u, s and v, such as `states(p=..., h=...)`. Arrays broadcast.

        `extras` names quantities wanted beside t, p, v, rho, u, h and s. Values that fit several states are refused.
        """
        arrays = dict(zip(given, map(np.ravel, np.broadcast_arrays(*map(as_array, given.values()))), strict=True))
        native = {key: values - self._offsets.get(key.replace("u", "h"), 0.0) for key, values in arrays.items()}
        wanted = frozenset(extras) & (self.quantities() | self.quantities(Side.LIQUID) | self.quantities(Side.VAPOUR))
        with self.model.in_bulk():
            states = self._solve(native, with_ingredients(wanted) - BASIC)
        return self._finished(states, wanted)

    def single_phase(self, side: Side, p: Array, t: Array) -> States:
        """States at `p` and `t` that are known to lie on that side of the dome, or on its very edge."""
        states, known = States(len(p)), np.isfinite(p + t)
        states.put(known, flash.single_phase(self.model, side, p[known], t[known]))
        return self._finished(states, frozenset())

    def on_isobar(self, p: Array, key: str, value: Array, t_ceiling: float) -> States:
        """For a chart: the states at `p` whose "h", "s" or "v" is `value`, to about seven digits.

        A row that is colder than the model's range or hotter than `t_ceiling` (K) is empty, with 1 in the column
        `BEYOND`. Any other empty row is a failure of the model. Unlike `states`, this takes v to rise with temperature,
        and so does not notice that two states of water near 4 °C can share p and v.
        """
        native = value - self._offsets.get(key, 0.0)
        states, beyond = isobar.on_isobar(self.model, p, key, native, chart_ceiling=t_ceiling)
        states = self._finished(states, frozenset())
        states[key], states[BEYOND] = np.where(states.exists, value, np.nan), beyond.astype(float)
        return states

    def critical_state(self) -> States | None:
        """The critical point as one row, for a model whose saturation line stops just short of it; else None."""
        states = self.model.critical_state()
        return None if states is None else self._finished(states, frozenset())

    def _solve(self, given: dict[str, Array], extras: Keys) -> States:
        match sorted(given):
            case ["p", "t"]:
                return flash.at_pressure_and_temperature(self.model, given["p"], given["t"], extras)
            case ["p" | "t" as key, "x"]:
                return flash.at_quality(self.model, given["x"], key, given[key], extras)
            case ["h" as key, "p"] | ["p", "s" | "u" as key]:
                return isobar.on_isobar(self.model, given["p"], key, given[key], extras)[0]
        if "v" in given:
            v = given.pop("v")
            given["rho"] = 1 / np.where(v > 0, v, np.nan)
        size = len(next(iter(given.values())))
        states = States(size)
        # One mask for each remark: one for each row would grow with the square of the rows.
        masks: dict[tuple[AnyText, Level, tuple[str, ...]], Mask] = defaultdict(lambda: np.zeros(size, dtype=bool))
        for row in track(range(size), size, "Solving states"):
            found = search(self.model, {key: float(given[key][row]) for key in given}, extras)
            for flag in merged(found.flags):
                text = flag.text if len(masks) * size < _MOST_MASK_BYTES else without_details(flag.text)
                masks[text, flag.level, flag.keys][row] = True
            states.put(np.array([row]), States(1, found.values))
        states.flags = [Flag(text, rows, level, keys) for (text, level, keys), rows in masks.items()]
        return states

    def _finished(self, states: States, wanted: Keys) -> States:
        states.refuse(~states.exists, Text("the model finds no state here"))
        for key, offset in self._offsets.items():
            states[key] = states[key] + offset
        for key in sorted((wanted | {"v", "u"}) & _DERIVED.keys() - states.values.keys()):
            parts, formula = _DERIVED[key]
            states[key] = formula(*(states[part] for part in parts))
            # What is said of an ingredient holds for the result, but not for a quantity that the model gives itself.
            states.flags = [
                replace(flag, keys=(*flag.keys, key)) if set(flag.keys) & set(parts) else flag for flag in states.flags
            ]
        for column in states.values.values():
            column[np.isinf(column)] = np.nan
        self._explain_empty_cells(states, sorted(wanted - _OF_WET_STATES))
        states.flags = list(merged(states.flags))
        return states

    @staticmethod
    def _explain_empty_cells(states: States, keys: list[str]) -> None:
        wet, critical = (states["phase"] == phase for phase in (Phase.WET, Phase.CRITICAL))
        for key in keys:
            states.flag(wet, Text("not defined in two phases"), Level.NO_VALUE, (key,))
            empty = np.isnan(states[key]) & states.exists & ~wet
            for flag in states.flags:
                if flag.level is Level.NO_VALUE and key in flag.keys:
                    empty &= ~flag.rows
            states.flag(empty & critical, Text("not defined at the critical point"), Level.NO_VALUE, (key,))
            states.flag(empty & ~critical, Text("the model has no value here"), Level.NO_VALUE, (key,))
