"""Consistency checks that any right set of properties passes. `python -m outc_gen.properties.self_check [FLUID ...]`
runs them on the whole catalogue, prints a line per fluid, and exits with 1 if any fails.
"""

import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.basics.errors import RequestError
from outc_gen.basics.units import ZERO_CELSIUS
from outc_gen.properties.catalogue import catalogue, find_fluid
from outc_gen.properties.models.coolprop import engine
from outc_gen.properties.states import Side, States
from outc_gen.properties.substance import Substance
from outc_gen.properties.transport_check import transport_faults

CLAPEYRON_TOLERANCE = 1e-4
ROUND_TRIP_TOLERANCE = 1e-6


def faults(substance: Substance) -> Iterator[str]:
    """A line for each check that fails, in 1 K steps along the whole saturation line.

    The checks: no gaps, rising pressures, distinct phases, Clapeyron's h″ - h′ = T (v″ - v′) dp/dT for a fluid without
    glide, and that (p, h) and (p, s) lead back to the state that they came from. Transport properties are
    compared with their second source.
    """
    model = substance.model
    t = np.append(np.arange(model.coldest.t, model.warmest.t - 0.01), model.warmest.t)
    liquid, vapour = (substance.saturated(side, "t", t) for side in Side)
    two_phases = t < model.critical.t
    for side, states in zip(Side, (liquid, vapour), strict=True):
        name = side.name.lower()
        yield from _failed(f"gap in the {name}", ~np.isfinite(sum(states[key] for key in "pvhs")), t)
        yield from _failed(f"{name} pressure does not rise", np.diff(states["p"]) <= 0, t[1:])
        back = substance.saturated(side, "p", states["p"])["t"]
        yield from _failed(f"{name} pressure leads to another t", ~(np.abs(back / t - 1) < ROUND_TRIP_TOLERANCE), t)
    distinct = (liquid["rho"] > 1.01 * vapour["rho"]) & (vapour["h"] > liquid["h"]) & (vapour["s"] > liquid["s"])
    yield from _failed("phases are not distinct", two_phases & ~distinct, t)
    yield from _failed("bubble pressure is under dew pressure", liquid["p"] < vapour["p"] * (1 - 1e-9), t)
    if not model.has_glide:
        yield from _clapeyron(
            substance, t[1:-1], liquid.take(np.arange(1, len(t) - 1)), vapour.take(np.arange(1, len(t) - 1))
        )
    yield from _round_trips(substance)
    yield from transport_faults(substance)


def _failed(check: str, rows: Mask, t: Array) -> Iterator[str]:
    if rows.any():
        celsius = t[rows] - ZERO_CELSIUS
        yield f"{check}: {rows.sum()} states, {celsius.min():.2f} to {celsius.max():.2f} degC"


def _clapeyron(substance: Substance, t: Array, liquid: States, vapour: States) -> Iterator[str]:
    step = 1e-3
    above, below = (np.log(substance.saturated(Side.LIQUID, "t", t + offset)["p"]) for offset in (step, -step))
    latent_heat = t * (vapour["v"] - liquid["v"]) * liquid["p"] * (above - below) / (2 * step)
    yield from _failed("Clapeyron", ~(np.abs(latent_heat / (vapour["h"] - liquid["h"]) - 1) < CLAPEYRON_TOLERANCE), t)


def _round_trips(substance: Substance) -> Iterator[str]:
    model = substance.model
    low, high = max(model.pressure_limits[Side.LIQUID][0] * 2, 100), model.pressure_limits[Side.VAPOUR][1] * 0.98
    p = np.concatenate([np.geomspace(low, high, 8), np.linspace(0.5, 0.9, 3) * high])
    bubble, dew = (substance.saturated(side, "p", p)["t"] for side in Side)
    regions = {
        "liquid": substance.states(p=p, t=bubble - np.minimum(10, (bubble - model.coldest.t) / 4)),
        "wet": substance.states(p=p, x=np.linspace(0.05, 0.95, len(p))),
        "vapour": substance.states(p=p, t=dew + np.geomspace(0.01, 0.1 * model.critical.t, len(p))[::-1]),
        "supercritical": substance.states(p=1.3 * model.critical.p, t=model.critical.t * np.array([0.9, 1.02, 1.1])),
    }
    for region, states in regions.items():
        yield from _failed(f"no {region} state", ~states.exists, np.resize(bubble, states.size))
        for key in "hs":
            back = substance.states(p=states["p"], **{key: states[key]})
            same = np.all(
                [np.abs(back[each] / states[each] - 1) < ROUND_TRIP_TOLERANCE for each in ("t", "rho")], axis=0
            )
            yield from _failed(f"(p, {key}) misses the {region} state", states.exists & ~same, states["t"])


def _report(name: str) -> tuple[str, bool]:
    try:
        substance = Substance.open(find_fluid(name), "coolprop")
    except RequestError as error:
        return f"{name:20} FAILS: {error}", False
    model, found = substance.model, list(faults(substance))
    span = f"{model.coldest.t - ZERO_CELSIUS:8.2f} degC to {model.critical.t - model.warmest.t:g} K under critical"
    return f"{name:20} {span}  {'FAILS: ' + '; '.join(found) if found else 'passes'}", not found


def main(names: list[str]) -> int:
    """Check these fluids, or all that CoolProp has, and print a line for each. Gives the exit status."""
    names = names or [fluid.name for fluid in catalogue().values() if fluid.coolprop]
    passed = 0
    with ProcessPoolExecutor(initializer=engine.allow_quick_start) as pool:
        for line, passes in pool.map(_report, names):
            print(line, flush=True)
            passed += passes
    print(f"{passed} of {len(names)} fluids pass")
    return int(passed < len(names))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
