"""Brent's root finder in plain floats. Importing scipy's would take longer than all the problems of a handbook."""

import math
from collections.abc import Callable, Generator, Sequence
from typing import TypeAlias

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.properties.roots import Residual

# A search yields each x that it wants to try, is sent the function's value there, and returns the root.
Search: TypeAlias = Generator[float, float, float]

_RELATIVE, _ABSOLUTE, _MOST_STEPS = 1e-13, 1e-300, 200


def scalar_root(function: Callable[[float], float], low: float, high: float) -> float:
    """The root between two ends that differ in sign. Raises ArithmeticError if they do not, or if a value is NaN."""
    try:
        search = brent(low, high, function(low), function(high))
        x = next(search)
        while True:
            x = search.send(function(x))
    except StopIteration as end:
        return float(end.value)
    except (ValueError, RuntimeError) as error:
        raise ArithmeticError from error


def roots_in_step(residual: Residual, searches: Sequence[Search]) -> Array:
    """The root of each search, or NaN. They advance together, so that one call of `residual` serves them all."""
    roots = np.full(len(searches), np.nan)
    trials = {row: next(search) for row, search in enumerate(searches)}
    while trials:
        values = residual(np.array(list(trials.values())), np.array(list(trials)))
        rows, trials = trials, {}
        for row, value in zip(rows, values.tolist(), strict=True):
            try:
                trials[row] = searches[row].send(value)
            except StopIteration as end:
                roots[row] = end.value
            except ArithmeticError:
                continue
    return roots


def brent(low: float, high: float, at_low: float, at_high: float) -> Search:
    """The search between two ends, to 13 digits. Source: Brent, "Algorithms for Minimization without Derivatives".

    `x` is the best point so far, `last` the one before it, and `far` the latest on the other side of the root.
    """
    if not (at_low <= 0 <= at_high or at_high <= 0 <= at_low):
        raise ArithmeticError
    if at_low == 0:
        return low
    last, at_last, x, at_x = low, at_low, high, at_high
    far, at_far, step, step_before = last, at_last, x - last, x - last
    for _ in range(_MOST_STEPS):
        if (at_last < 0) != (at_x < 0):
            far, at_far, step, step_before = last, at_last, x - last, x - last
        if abs(at_far) < abs(at_x):
            last, at_last, x, at_x, far, at_far = x, at_x, far, at_far, x, at_x
        least, half = (_ABSOLUTE + _RELATIVE * abs(x)) / 2, (far - x) / 2
        if at_x == 0 or abs(half) < least:
            return x
        is_gaining = abs(step_before) > least and abs(at_x) < abs(at_last)
        trial = _interpolated_step(x, at_x, last, at_last, far, at_far) if is_gaining else math.inf
        is_short = 2 * abs(trial) < min(abs(step_before), 3 * abs(half) - least)
        step_before, step = (step, trial) if is_short else (half, half)
        last, at_last = x, at_x
        x += step if abs(step) > least else math.copysign(least, half)
        at_x = yield x
        if math.isnan(at_x):
            break
    raise ArithmeticError


def _interpolated_step(x: float, at_x: float, last: float, at_last: float, far: float, at_far: float) -> float:
    """Along the secant or, with three distinct points, the inverse parabola."""
    try:
        if last == far:
            return -at_x * (x - last) / (at_x - at_last)
        to_last, to_far = (at_last - at_x) / (last - x), (at_far - at_x) / (far - x)
        return -at_x * (at_far * to_far - at_last * to_last) / (to_far * to_last * (at_far - at_last))
    except ZeroDivisionError:
        return math.inf
