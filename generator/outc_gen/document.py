"""The format-neutral result of a job. Numbers are SI; each format applies the section's units."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np

from outc_gen.arrays import Array, Mask
from outc_gen.flags import Flag
from outc_gen.quantities import Quantity
from outc_gen.text import Words
from outc_gen.units import UnitSystem


@dataclass(frozen=True, eq=False)
class Column:
    """Numbers (NaN is an empty cell) or words.

    `given` marks the rows that were typed, not computed: they print as typed. A `minor` column is left out of a
    terminal that is too narrow for all. `captions` puts a word in a printed cell, such as "Sat.". In print, a
    `heading` stands over the column in place of the quantity's label; neighbours with the same one share it.
    """

    quantity: Quantity
    values: Array | Sequence[Words]
    given: Mask | bool = False
    minor: bool = False
    heading: Words | None = None
    captions: Mapping[int, Words] = field(default_factory=dict)

    @property
    def key(self) -> str:
        return self.quantity.key

    @property
    def numbers(self) -> Array | None:
        return self.values if isinstance(self.values, np.ndarray) else None


@dataclass(frozen=True)
class Provenance:
    """Where numbers came from: `summary` for a page's footer, and labelled `details` under a `subject`.

    One that covers several fluids or models has their details in its `parts`.
    """

    subject: Words
    summary: Words
    details: tuple[tuple[Words, Words], ...] = ()
    parts: tuple["Provenance", ...] = ()


@dataclass(frozen=True, eq=False)
class Table:
    """One row per case, as the CSV has it.

    In print, the `stub` columns lead every panel of a wide table; a `transposed` table has a line per quantity; and
    `print_form`, if set, rearranges the table altogether. Without `note_column`, a CSV gets one only for a warning.
    `notes` hold for the whole table; `notices` are notes that also go to standard error.
    """

    name: str
    caption: Words
    columns: tuple[Column, ...]
    provenance: Provenance
    flags: tuple[Flag, ...] = ()
    notes: tuple[Words, ...] = ()
    notices: tuple[Words, ...] = ()
    stub: tuple[str, ...] = ()
    note_column: bool = True
    transposed: bool = False
    print_form: Callable[[], "Table"] | None = None

    @property
    def size(self) -> int:
        return len(self.columns[0].values)


Block: TypeAlias = Table


@dataclass(frozen=True, eq=False)
class Section:
    """What one job gave. `name` can serve as a file name; `request` is the command line that gives it again.

    `warnings` are for the user at the keyboard, and stand in no file.
    """

    name: str
    title: Words
    blocks: tuple[Block, ...]
    units: UnitSystem
    warnings: tuple[Words, ...] = ()
    request: str = ""

    @property
    def tables(self) -> list[Table]:
        return [block for block in self.blocks if isinstance(block, Table)]

    @property
    def main_table(self) -> Table:
        return self.tables[0]


@dataclass(frozen=True)
class NumberedTable:
    number: int
    section: Section
    table: Table


@dataclass(frozen=True, eq=False)
class Document:
    """`name` is the stem of its files. One from a run config keeps its CSV files in a folder of that name."""

    name: str
    title: Words
    sections: tuple[Section, ...]
    from_config: bool = False

    def tables(self) -> Iterator[NumberedTable]:
        pairs = ((section, table) for section in self.sections for table in section.tables)
        return (NumberedTable(number, *pair) for number, pair in enumerate(pairs, 1))

    def main_table(self) -> NumberedTable:
        main = self.sections[0].main_table
        return next(numbered for numbered in self.tables() if numbered.table is main)
