"""The format-neutral result of a job. Numbers are SI; each format applies the section's units."""

import datetime
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import count
from typing import Generic, Literal, TypeAlias, TypeVar, cast

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Flag
from outc_gen.basics.notation import Notation
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import ENGLISH, AnyText, Language, TextFormatter
from outc_gen.basics.units import UnitSystem
from outc_gen.document.drawing import Canvas, Drawing
from outc_gen.document.live_formulas import LiveFormulas
from outc_gen.document.marked_sheet import MarkedSheet

Original: TypeAlias = float | datetime.date | datetime.time | None


@dataclass(frozen=True, eq=False)
class Column:
    """Numbers (NaN is an empty cell) or words.

    `given` marks the rows that were typed, not computed: they print as typed. A `minor` column is left out of a
    terminal that is too narrow for all. `captions` puts a word in a printed cell, such as "Sat.". In print, a
    `heading` stands over the column in place of the quantity's label; neighbours with the same one share it. Words that
    `are_symbols` are set as the quantities' symbols are. `printed` has the cells for a page, where they differ.

    A column that is carried over from a user's file has its cells as text, with a decimal point in any number, and in
    `originals` the number or date that each stands for, or None.
    """

    quantity: Quantity
    values: Array | Sequence[AnyText]
    given: Mask | bool = False
    minor: bool = False
    heading: AnyText | None = None
    captions: Mapping[int, AnyText] = field(default_factory=dict)
    are_symbols: bool = False
    printed: Sequence[AnyText] | None = None
    originals: Sequence[Original] | None = None

    @property
    def key(self) -> str:
        return self.quantity.key

    @property
    def numbers(self) -> Array | None:
        return self.values if isinstance(self.values, np.ndarray) else None


@dataclass(frozen=True)
class Provenance:
    """Where numbers came from: `summary` for a page's footer, and labelled `details` under a `subject`.

    One that covers several fluids or models has their details in its `parts`. Its `notes` go under the table.
    """

    subject: AnyText
    summary: AnyText
    details: tuple[tuple[AnyText, AnyText], ...] = ()
    parts: tuple["Provenance", ...] = ()
    notes: tuple[AnyText, ...] = ()


@dataclass(frozen=True, eq=False)
class Table:
    """One row per case, as the CSV has it.

    In print, the `stub` columns lead every panel of a wide table; a `transposed` table has a line per quantity; and
    `print_form`, if set, rearranges the table altogether. Without `note_column`, a CSV gets one only for a warning.
    `notes` hold for the whole table; `notices` are notes that also go to standard error. A table that is not `printed`
    is data for CSV and XLSX only. The terminal shows those marked `in_terminal`, and the main one unless they stand in
    for it in print.
    """

    name: str
    caption: AnyText
    columns: tuple[Column, ...]
    provenance: Provenance
    flags: tuple[Flag, ...] = ()
    notes: tuple[AnyText, ...] = ()
    notices: tuple[AnyText, ...] = ()
    stub: tuple[str, ...] = ()
    note_column: bool = True
    transposed: bool = False
    print_form: Callable[[], "Table | Stack"] | None = None
    printed: bool = True
    in_terminal: bool = False
    # Another block sums it up, so it is printed only in a PDF that is asked for by name.
    is_summarised: bool = False
    # To be kept on one sheet, with no sources but those at its foot.
    is_card: bool = False
    # For a body of one quantity: what its headings are values of. Its columns then also share their decimals.
    spanner: AnyText | None = None

    @property
    def size(self) -> int:
        return len(self.columns[0].values)

    def only(self, keys: Sequence[str]) -> "Table":
        """These columns, in this order, with the flags that concern them."""
        by_key = {column.key: column for column in self.columns}
        kept = [(flag, tuple(key for key in flag.keys if key in keys)) for flag in self.flags]
        flags = tuple(replace(flag, keys=left) for flag, left in kept if left or not flag.keys)
        return replace(self, columns=tuple(by_key[key] for key in keys), flags=flags, print_form=None)

    def printed_without(self, keys: Collection[str]) -> "Table":
        """These columns are data for CSV and XLSX only."""
        printed = replace(self, columns=tuple(column for column in self.columns if column.key not in keys))
        return replace(self, print_form=partial(replace, printed))

    @property
    def all_notes(self) -> tuple[AnyText, ...]:
        return (*self.notes, *self.provenance.notes, *self.notices)


# Tables with the same columns, printed under one header, each after its own heading.
Stack: TypeAlias = tuple[tuple[AnyText, Table], ...]


@dataclass(frozen=True, eq=False)
class Series:
    """Curves get their colours and dashes in turn. A `pen` number keeps them the same from one plot to the next."""

    name: AnyText
    x: Array
    y: Array
    pen: int | None = None


@dataclass(frozen=True, eq=False)
class Plot:
    """Curves of y over x, in SI. A workbook shows it as a chart of its own kind."""

    x: Quantity
    y: Quantity
    series: tuple[Series, ...]

    @property
    def pens(self) -> list[int]:
        return [index if each.pen is None else each.pen for index, each in enumerate(self.series)]


@dataclass(frozen=True, eq=False)
class Figure:
    """A picture, laid out only when a format gives it a canvas.

    In the text it is `aspect` times as high as wide. With a `sheet` (width and height in mm) it has a page to itself:
    that sheet where it is the whole document, and a page of the book otherwise. One that `is_sketch` only explains
    the results, so an image file never holds it in place of a chart.
    """

    name: str
    caption: AnyText
    draw: Callable[[Canvas], Drawing]
    provenance: Provenance
    aspect: float = 0.5
    sheet: tuple[float, float] | None = None
    plot: Plot | None = None
    notes: tuple[AnyText, ...] = ()
    is_sketch: bool = False


@dataclass(frozen=True)
class Note:
    """Running text."""

    text: AnyText
    style: Literal["paragraph", "heading", "item"] = "paragraph"


@dataclass(frozen=True)
class Equation:
    """One equation, on a line of its own, with its number at the right.

    `latex` is in the subset of matplotlib's mathtext, without dollar signs, and never a user's text. The `remark` leads
    into it as a line of text. `where` is set beneath it: symbols, written as `Quantity.symbol` is, with their meanings.
    """

    latex: str
    remark: AnyText = ""
    where: tuple[tuple[str, AnyText], ...] = ()


Block: TypeAlias = Table | Figure | Note | Equation


@dataclass(frozen=True, eq=False)
class Section:
    """What one job gave. `name` can serve as a file name; `command_line` gives it again.

    The main table is `main`, or else the first. `warnings` are for the user at the keyboard, and stand in no file.
    """

    name: str
    title: AnyText
    blocks: tuple[Block, ...]
    units: UnitSystem
    main: Table | None = None
    warnings: tuple[AnyText, ...] = ()
    command_line: str = ""
    language: Language = ENGLISH
    notation: Notation = field(default_factory=Notation)
    has_own_title: bool = False
    chapter: AnyText | None = None  # neighbours with the same one stand under it, as its subsections
    page: str | None = None  # to start on a "new", "left" or "right" page
    calculator: LiveFormulas | None = None  # a workbook's sheet of live formulas
    account: tuple[AnyText, ...] = ()  # how a user's file was read: told at the keyboard, and among the sources
    library: bytes = b""  # a lookup library, as its .json file
    marked: MarkedSheet | None = None  # the user's own table, which a workbook opens on

    @property
    def formatter(self) -> TextFormatter:
        return TextFormatter(self.units, typeset=True, language=self.language, notation=self.notation)

    @property
    def tables(self) -> list[Table]:
        return [block for block in self.blocks if isinstance(block, Table)]

    @property
    def figures(self) -> list[Figure]:
        return [block for block in self.blocks if isinstance(block, Figure)]

    @property
    def main_table(self) -> Table:
        return self.main or self.tables[0]


Placeable = TypeVar("Placeable", bound=Block, covariant=True)


@dataclass(frozen=True)
class Placed(Generic[Placeable]):
    """A block in its section. Printed tables, figures and equations are each numbered through; others have 0."""

    number: int
    section: Section
    block: Placeable


@dataclass(frozen=True)
class Book:
    """The lines of a title page. A book also gets contents, numbered sections and a list of symbols."""

    subtitle: str = ""
    author: str = ""
    date: str = ""


@dataclass(frozen=True, eq=False)
class Document:
    """`name` is the stem of its files. One from a run config keeps its CSV files and images in a folder so named."""

    name: str
    title: AnyText
    sections: tuple[Section, ...]
    from_config: bool = False
    book: Book | None = None

    @property
    def formatter(self) -> TextFormatter:
        return self.sections[0].formatter

    def abridged(self) -> "Document":
        """Without the tables that are summarised."""
        sections = (
            replace(each, blocks=tuple(b for b in each.blocks if not (isinstance(b, Table) and b.is_summarised)))
            for each in self.sections
        )
        return replace(self, sections=tuple(sections))

    def heads(self, section: Section) -> bool:
        """Whether a section's title is printed. That of a lone section is the document's already."""
        return (
            len(self.sections) > 1 or self.book is not None or (section.has_own_title and section.title != self.title)
        )

    def blocks(self) -> Iterator[Placed[Block]]:
        numbers: dict[type, Iterator[int]] = {Table: count(1), Figure: count(1), Equation: count(1)}
        for section in self.sections:
            for block in section.blocks:
                numbered = isinstance(block, Figure | Equation) or (isinstance(block, Table) and block.printed)
                yield Placed(next(numbers[type(block)]) if numbered else 0, section, block)

    def tables(self) -> list[Placed[Table]]:
        return [cast(Placed[Table], each) for each in self.blocks() if isinstance(each.block, Table)]

    def figures(self) -> list[Placed[Figure]]:
        return [cast(Placed[Figure], each) for each in self.blocks() if isinstance(each.block, Figure)]

    def main_table(self) -> Placed[Table]:
        section = next((each for each in self.sections if each.tables), None)
        if section is None:
            raise RequestError("This document has no table. Write it as a PDF.")
        return next(each for each in self.tables() if each.block is section.main_table)

    @property
    def is_only_sheets(self) -> bool:
        """Whether all that it prints is wall charts."""
        printed = [each.block for each in self.blocks() if not isinstance(each.block, Table) or each.block.printed]
        return bool(printed) and all(isinstance(block, Figure) and block.sheet for block in printed)
