"""Round steps, limits and values: for ranges that the user leaves to the program, and for charts' axes and lines."""

import math
from collections.abc import Sequence
from itertools import pairwise, product

import numpy as np

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.units import Unit

# How round each leading figure is.
_ROUNDNESS = {1: 6.0, 1.2: 1.0, 1.5: 1.7, 2: 3.5, 2.5: 1.0, 3: 2.2, 4: 1.8, 5: 3.5, 6: 1.3, 7: 0.9, 8: 1.5, 9: 0.8}


def round_step(span: float, most_steps: int) -> float:
    """The smallest of 1, 2, 5, 10 ... that covers the span in so many steps."""
    least = abs(span) / most_steps or 1.0
    exponent = math.floor(math.log10(least))
    return next(step for figure in (1, 2, 5, 10) if (step := float(f"{figure}e{exponent}")) >= least * (1 - 1e-9))


def axis_span(curves: Sequence[Array], *, tight: bool) -> tuple[float, float, float]:
    """Round ends and tick step for these values. A `tight` axis has more ticks, and so less room to spare."""
    values = np.concatenate(curves)
    values = values[np.isfinite(values)] if np.isfinite(values).any() else np.zeros(1)
    low, high = float(values.min()), float(values.max())
    if high - low <= 1e-6 * abs(high):
        low, high = low - (0.05 * abs(low) or 1), high + (0.05 * abs(high) or 1)
    step = round_step(high - low, 10 if tight else 7)
    return multiple_below(low, step, 1e-6), multiple_above(high, step, 1e-6), step


def multiples(low: float, high: float, step: float) -> Array:
    counts = range(math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6) + 1)
    return as_array([float(f"{count * step:.12g}") for count in counts])


def series(low: float, high: float, figures: tuple[float, ...]) -> Array:
    """Such as 0.5, 1, 2, 5, 10."""
    powers = range(math.floor(math.log10(low)), math.floor(math.log10(high)) + 2)
    values = as_array([float(f"{figure}e{power}") for power in powers for figure in figures])
    return values[(values >= low * (1 - 1e-9)) & (values <= high * (1 + 1e-9))]


def logarithmic(low: float, high: float, unit: Unit, figures: tuple[float, ...]) -> Array:
    """SI values that are round in the unit. Gauge values have about as many to a decade as there are figures."""
    if not unit.gauge:
        return unit.to_si(series(low / unit.scale, high / unit.scale, figures))
    # Each round step serves the band of absolute pressures in which it gives about that spacing.
    reach = max(0.65 * len(figures), 1.0)
    steps = series(low / unit.scale / reach / 3, 3 * high / unit.scale / reach, (1, 2, 5))
    edges = unit.from_si(np.clip(steps * reach * unit.scale, low, high)).tolist()
    bands = [multiples(start, end, step) for (start, end), step in zip(pairwise(edges), steps[1:], strict=True)]
    values = unit.to_si(np.unique(np.concatenate(bands)))
    return values[(values >= low * (1 - 1e-9)) & (values <= high * (1 + 1e-9))]


def multiple_above(value: float, step: float, slack: float = 1e-9) -> float:
    """A value that lies within `slack` steps of a multiple counts as that one."""
    return float(f"{math.ceil(value / abs(step) - slack) * abs(step):.12g}")


def multiple_below(value: float, step: float, slack: float = 1e-9) -> float:
    return 0.0 - multiple_above(-value, step, slack)


def round_pressures(low: float, high: float, unit: Unit, most: int) -> Array:
    """Pressures (SI) from low to high that are round in the unit, and about evenly spaced in their logarithm."""
    roundness = {unit.offset: max(_ROUNDNESS.values())} if unit.gauge and low <= unit.offset <= high else {}
    for power, figure, sign in product(range(-12, 12), _ROUNDNESS, (1, -1)):
        p = unit.to_si(sign * float(f"{figure}e{power}"))
        if low <= p <= high and abs(p - unit.offset) >= 0.1 * unit.offset:
            roundness[p] = _ROUNDNESS[figure]
    chosen = sorted(roundness)
    while len(chosen) > most:
        logs = np.log([low, *chosen, high])
        # The ends count as twice as far from their outer neighbour, so that the span is kept.
        gaps = logs[2:] - logs[:-2]
        gaps[[0, -1]] *= 2
        del chosen[int(np.argmin(gaps * [roundness[each] for each in chosen]))]
    return as_array(chosen or [math.sqrt(low * high)])
