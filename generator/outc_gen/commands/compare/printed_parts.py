"""A user's table as it was read, before any model has been asked."""

from dataclasses import dataclass

from outc_gen.basics.arrays import Array, Mask
from outc_gen.basics.text import AnyText
from outc_gen.basics.units import Kind, Unit
from outc_gen.properties.catalogue import Fluid


@dataclass(frozen=True, eq=False)
class PrintedColumn:
    """`values` and `steps` (one unit of each cell's last digit) are SI, and NaN where a cell has no number.

    An `unreadable` cell holds something else. `cells` are names such as "B7", or "" where the table has no cell;
    `texts` are as typed; `numerals` are as Python writes a number, but with the digits as typed, or "". `kind` has
    every unit that the column could be in, molar ones too.
    """

    key: str
    title: str
    kind: Kind
    unit: Unit
    is_unit_assumed: bool
    values: Array
    steps: Array
    unreadable: Mask
    cells: tuple[str, ...]
    texts: tuple[str, ...]
    numerals: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class PrintedPart:
    """Columns of equal length, with one state in each row.

    A key names a side (`h_liq`) only if the header does. A block of a printed superheat table has `is_isobar`, and its
    heading's pressure in every row of the column "p". `is_saturated` marks its "Sat." rows, which have no t. Each
    refrigerant of a P-T card is a part with its own `fluid`.
    """

    columns: dict[str, PrintedColumn]
    is_saturated: Mask
    is_isobar: bool = False
    fluid: Fluid | None = None


@dataclass(frozen=True, eq=False)
class PrintedTable:
    """`other_headers` are those of the columns of numbers that are in no part. `sheet` is "" for a text file."""

    parts: tuple[PrintedPart, ...]
    other_headers: tuple[str, ...]
    account: tuple[AnyText, ...]
    sheet: str = ""
    separator: str = ""
