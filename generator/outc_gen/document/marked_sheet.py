"""A user's own table, handed back with its suspect cells marked."""

import datetime
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from outc_gen.basics.text import AnyText

# Row and column, from 0.
Place: TypeAlias = tuple[int, int]
# The first and the last of a rectangle of cells.
Span: TypeAlias = tuple[Place, Place]


@dataclass(frozen=True, slots=True)
class CopiedCell:
    """`text` has the digits as typed, with a decimal point; `value` is the number or date that it stands for, if any.

    A `number_format` is the one that the cell had in the user's workbook.
    """

    text: str
    value: float | datetime.date | datetime.time | None = None
    number_format: str = ""
    is_bold: bool = False


@dataclass(frozen=True, eq=False)
class CopiedTable:
    """The cells that hold something; of merged ones, only the first. `widths` are the user's, in characters."""

    cells: Mapping[Place, CopiedCell]
    merged: tuple[Span, ...] = ()
    widths: Mapping[int, float] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class MarkedSheet:
    """`table` is called only by a format that shows it. `marks` has the comment on each suspect cell."""

    caption: AnyText
    table: Callable[[], CopiedTable]
    marks: Mapping[Place, AnyText]
    legend: AnyText
