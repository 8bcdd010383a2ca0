"""States from the pairs that may fit none, one or several, such as (t, h). On the model's own datum.

Each pair is solved by walking a path on which one of the two is constant, and collecting every state on it that has
the other.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.text import Amount, AnyText, Text, joined, pressure, temperature
from outc_gen.properties import flash
from outc_gen.properties.isobar import mismatch, on_isobar
from outc_gen.properties.model import NO_EXTRAS, Keys, Model
from outc_gen.properties.roots import all_roots
from outc_gen.properties.states import Side, States

_LOWEST_PRESSURE = 1.0
# Liquid at thousands of bar shares t and h with most wet states. It is mentioned, but makes no request ambiguous.
_HIGHEST_PLANT_PRESSURE = 1000e5


@dataclass(frozen=True)
class _Path:
    samples: Array
    states: Callable[[Array, Keys], States]


def search(model: Model, given: Mapping[str, float], extras: Keys = NO_EXTRAS) -> States:
    """The one state that has both given values, or a refusal that lists the candidates."""
    constant, other = sorted(given, key=("x", "t", "p", "s", "h", "u", "rho").index)
    found = [
        state
        for path in _paths(model, constant, given[constant])
        for state in _states_on(path, other, given[other], extras)
    ]
    distinct = [state for index, state in enumerate(found) if not any(_same(state, each) for each in found[:index])]
    usual = [state for state in distinct if state["p"][0] <= _HIGHEST_PLANT_PRESSURE] or distinct
    everything = np.array([True])
    if len(usual) == 1:
        if remote := [state for state in distinct if state is not usual[0]]:
            usual[0].flag(everything, Text("these values also fit the state at {other}", other=_describe(remote[0])))
        return usual[0]
    refused = States(1)
    several = Text(
        "these values do not fix the state, as they fit {count}: {states}. Give p with h, s or x",
        count=len(usual),
        states=joined(map(_describe, usual), "; "),
    )
    refused.refuse(everything, several if usual else flash.outside_the_model(model))
    return refused


def without_details(remark: AnyText) -> AnyText:
    """A remark of `search` that names other states, in words that many rows can share."""
    fields = dict(remark.values) if isinstance(remark, Text) else {}
    if "other" in fields:
        return Text("these values also fit a state at a very high pressure")
    return Text("these values fit several states. Give p with h, s or x") if "states" in fields else remark


def _states_on(path: _Path, key: str, value: float, extras: Keys) -> Iterator[States]:
    def residual(along: Array, _: object) -> Array:
        return mismatch(key, path.states(along, NO_EXTRAS), as_array(value))

    for root in all_roots(residual, path.samples[None, :])[1]:
        yield path.states(as_array(root), extras)


def _paths(model: Model, key: str, value: float) -> Iterator[_Path]:
    def constant(along: Array) -> Array:
        return np.full(len(along), value)

    if key == "x":
        t = _crowded_at_the_ends(model.coldest.t, model.warmest.t, 120)
        yield _Path(t, lambda t, extras: flash.at_quality(model, constant(t), "t", t, extras))
        return
    if key in ("h", "u", "s"):
        lowest = max(min(model.pressure_limits[Side.VAPOUR][0], _LOWEST_PRESSURE), 1e-3)
        log_p = np.linspace(np.log(lowest), np.log(model.p_max), 24)
        yield _Path(log_p, lambda log_p, extras: on_isobar(model, np.exp(log_p), key, constant(log_p), extras)[0])
        return

    def with_other(other: Array) -> tuple[Array, Array]:
        return (np.exp(other), constant(other)) if key == "t" else (constant(other), np.exp(other))

    free = "p" if key == "t" else "t"
    bubble, dew = (flash.saturated(model, side, key, as_array(value))[free][0] for side in Side)
    if key == "t":
        liquid_end, vapour_end = model.p_max, float(np.fmin(_LOWEST_PRESSURE, dew / 100))
    else:
        liquid_end, vapour_end = model.coldest.t, flash.SEARCH_CEILING * model.t_max
    if np.isnan(bubble + dew):
        samples = _crowded_at_the_ends(np.log(liquid_end), np.log(vapour_end), 80)
        yield _Path(samples, lambda at, extras: flash.at_pressure_and_temperature(model, *with_other(at), extras))
        return
    yield _Path(np.linspace(0, 1, 5), lambda x, extras: flash.at_quality(model, x, key, constant(x), extras))
    yield _Path(
        _crowded_at_the_ends(np.log(bubble), np.log(liquid_end), 80),
        lambda at, extras: flash.single_phase(model, Side.LIQUID, *with_other(at), extras),
    )
    yield _Path(
        _crowded_at_the_ends(np.log(dew), np.log(vapour_end), 30),
        lambda at, extras: flash.single_phase(model, Side.VAPOUR, *with_other(at), extras),
    )


def _crowded_at_the_ends(start: float, stop: float, count: int) -> Array:
    """Properties turn near the critical point and, in water, near freezing."""
    return as_array(start + (stop - start) * (1 - np.cos(np.linspace(0, np.pi, count))) / 2)


def _same(one: States, other: States) -> bool:
    return all(abs(one[key][0] / other[key][0] - 1) < 1e-6 for key in ("t", "p", "rho"))


def _describe(state: States) -> AnyText:
    where: list[AnyText] = [temperature(state["t"][0], 2), pressure(state["p"][0], 5)]
    if np.isfinite(x := float(state["x"][0])):
        where.append(Text("x = {x}", x=Amount(x, decimals=4)))
    return joined(where)
