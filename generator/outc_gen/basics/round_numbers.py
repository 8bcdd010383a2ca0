"""Round values for the ranges that the user leaves to the program."""

import math
from collections.abc import Iterator

import numpy as np

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.units import Unit

# How round each leading figure is.
_ROUNDNESS = {1: 6.0, 1.2: 1.0, 1.5: 1.7, 2: 3.5, 2.5: 1.0, 3: 2.2, 4: 1.8, 5: 3.5, 6: 1.3, 7: 0.9, 8: 1.5, 9: 0.8}


def multiple_above(value: float, step: float) -> float:
    return float(f"{math.ceil(value / abs(step) - 1e-9) * abs(step):.12g}")


def round_pressures(low: float, high: float, unit: Unit, most: int) -> Array:
    """Pressures (SI) from low to high that are round in the unit, and about evenly spaced in their logarithm."""
    roundness = dict(_candidates(low, high, unit))
    chosen = sorted(roundness)
    while len(chosen) > most:
        logs = np.log([low, *chosen, high])
        # The ends count as twice as far from their outer neighbour, so that the span is kept.
        gaps = logs[2:] - logs[:-2]
        gaps[[0, -1]] *= 2
        del chosen[int(np.argmin(gaps * [roundness[each] for each in chosen]))]
    return as_array(chosen or [math.sqrt(low * high)])


def _candidates(low: float, high: float, unit: Unit) -> Iterator[tuple[float, float]]:
    if unit.gauge and low <= unit.offset <= high:
        yield unit.offset, max(_ROUNDNESS.values())
    for exponent in range(-12, 12):
        for figure, roundness in _ROUNDNESS.items():
            for sign in (1, -1) if unit.gauge else (1,):
                p = unit.to_si(sign * float(f"{figure}e{exponent}"))
                if low <= p <= high and abs(p - unit.offset) >= 0.1 * unit.offset:
                    yield p, roundness
