"""Many states at once: one SI array per quantity, NaN where there is no value, and the flags that say why."""

from collections.abc import Iterable
from dataclasses import replace
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from outc_gen.basics.arrays import Array, Mask
from outc_gen.basics.flags import Flag, Level
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.text import AnyText

# The column that is 1 for a point that was left out on purpose, such as one beyond a chart's temperatures.
BEYOND = "beyond"
# "dh" is the result of `Model.isentropic_rise`.
_KNOWN_KEYS = frozenset({*QUANTITIES, "dh", BEYOND})


class Side(IntEnum):
    """A side of the saturation dome. Its value is the quality there."""

    LIQUID = 0
    VAPOUR = 1


class Phase(IntEnum):
    """Where a state lies; the numbers in the column "phase".

    Above the critical pressure a state is SUPERCRITICAL if it is also above the critical temperature, else COMPRESSED.
    """

    SUBCOOLED = 0
    SATURATED_LIQUID = 1
    WET = 2
    SATURATED_VAPOUR = 3
    SUPERHEATED = 4
    SUPERCRITICAL = 5
    CRITICAL = 6
    COMPRESSED = 7


def _known(key: str) -> str:
    if key not in _KNOWN_KEYS:
        raise KeyError(key)
    return key


class States:
    """A table of `size` states, read and set by quantity: `states["h"]` is an array in J/kg.

    The keys are those of `QUANTITIES`, "dh" and `BEYOND`. One that these states lack reads as NaN, and any other key
    raises KeyError. The constructor, `put` and `values` take any key, for tables that hold more than states.
    """

    def __init__(self, size: int, values: dict[str, Array] | None = None) -> None:
        self.size = size
        self.values = {key: np.array(column, dtype=float) for key, column in (values or {}).items()}
        self.flags: list[Flag] = []

    def __getitem__(self, key: str) -> Array:
        return self.values[key] if _known(key) in self.values else np.full(self.size, np.nan)

    def __setitem__(self, key: str, values: Array | float) -> None:
        self.values[_known(key)] = np.full(self.size, values, dtype=float)

    @property
    def exists(self) -> Mask:
        """Which rows hold a state, that is, have both t and p."""
        return np.isfinite(self["t"]) & np.isfinite(self["p"])

    def flag(self, rows: Mask, text: AnyText, level: Level = Level.REMARK, keys: tuple[str, ...] = ()) -> None:
        """Attach a remark to these rows. With `keys`, it concerns only those quantities."""
        if rows.any():
            self.flags.append(Flag(text, rows, level, keys))

    def empty(self, rows: Mask, keys: Iterable[str], reason: AnyText) -> None:
        """Empty these quantities' cells in these rows, with the reason."""
        rows, keys = rows & self.exists, tuple(sorted(keys))
        for key in keys:
            self[key] = np.where(rows, np.nan, self[key])
        self.flags = [
            replace(flag, rows=flag.rows & ~rows) if flag.keys and {*flag.keys} <= {*keys} else flag
            for flag in self.flags
        ]
        self.flag(rows, reason, Level.NO_VALUE, keys)

    def refuse(self, rows: Mask, reason: AnyText) -> None:
        """Empty these rows. A row keeps the first reason that it is given, and no other remark."""
        if not rows.any():
            return
        for column in self.values.values():
            column[rows] = np.nan
        for flag in self.refusals:
            rows = rows & ~flag.rows
        self.flags = [replace(flag, rows=flag.rows & ~rows) for flag in self.flags]
        self.flag(rows, reason, Level.NO_VALUE)

    @property
    def refusals(self) -> list[Flag]:
        """The flags that say why whole rows are empty."""
        return [flag for flag in self.flags if flag.level is Level.NO_VALUE and not flag.keys and flag.rows.any()]

    def put(self, rows: Mask | NDArray[np.intp], part: "States") -> None:
        """Copy in the states that were computed for some of the rows."""
        for key, column in part.values.items():
            if key not in self.values:
                self.values[key] = np.full(self.size, np.nan)
            self.values[key][rows] = column
        for flag in part.flags:
            spread = np.zeros(self.size, dtype=bool)
            spread[rows] = flag.rows
            self.flag(spread, flag.text, flag.level, flag.keys)

    def take(self, rows: Mask | NDArray[np.intp]) -> "States":
        """A copy of these rows, with their flags."""
        part = States(len(np.empty(self.size, dtype=bool)[rows]))
        part.values = {key: column[rows] for key, column in self.values.items()}
        part.flags = [flag.take(rows) for flag in self.flags]
        return part
