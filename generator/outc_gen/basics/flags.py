"""Remarks on rows. They start in a model and end in the `note` column and the footnotes."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import Enum, auto

import numpy as np
from numpy.typing import NDArray

from outc_gen.basics.arrays import Mask
from outc_gen.basics.text import AnyText


class Level(Enum):
    REMARK = auto()  # the values are sound: "critical point"
    OUT_OF_RANGE = auto()  # the values are given with a warning, which --strict makes an error
    NO_VALUE = auto()  # the reason for an empty row or cell


@dataclass(frozen=True, eq=False)
class Flag:
    """`keys` names the quantities or columns concerned; empty means the whole row."""

    text: AnyText
    rows: Mask
    level: Level = Level.REMARK
    keys: tuple[str, ...] = ()

    def take(self, rows: Mask | NDArray[np.intp]) -> "Flag":
        return replace(self, rows=self.rows[rows])

    def only(self, rows: Mask) -> "Flag":
        """The same remark, on those of its rows that are among these."""
        return replace(self, rows=self.rows & rows)


def merged(flags: Iterable[Flag]) -> tuple[Flag, ...]:
    """One flag for each remark, without those that apply to no row."""
    by_remark: dict[tuple[AnyText, Level, tuple[str, ...]], Flag] = {}
    for flag in flags:
        remark = (flag.text, flag.level, flag.keys)
        if flag.rows.any():
            by_remark[remark] = replace(flag, rows=flag.rows | by_remark.get(remark, flag).rows)
    return tuple(by_remark.values())
