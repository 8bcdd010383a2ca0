"""Newton's method on many rows at once, for smooth rising functions with a good start.

`roots.only_root` needs no start, but takes ten times the evaluations, and loads scipy.
"""

from collections.abc import Callable

import numpy as np

from outc_gen.basics.arrays import Array

_MOST_STEPS = 40
_NUDGE = 1e-7
_SETTLED = 1e-11


def rising_root(function: Callable[[Array], Array], wanted: Array, start: Array, ceiling: float = np.inf) -> Array:
    """The x between 0 and `ceiling` at which function(x) = wanted. NaN for a row that meets a falling slope."""
    x = start
    with np.errstate(all="ignore"):
        for _ in range(_MOST_STEPS):
            value = function(x)
            slope = (function(x * (1 + _NUDGE)) - value) / (x * _NUDGE)
            step = np.where(slope > 0, (wanted - value) / slope, np.nan)
            moving = np.abs(step) > _SETTLED * x
            x = np.clip(x + step, x / 2, (x + ceiling) / 2)
            if not moving.any():
                break
    return np.where(moving, np.nan, x)
