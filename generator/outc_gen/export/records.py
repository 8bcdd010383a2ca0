"""A table as plain records, one per case: what CSV, XLSX and DataFrames share."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from outc_gen.basics.flags import Level
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import AnyText, Text, TextFormatter
from outc_gen.document import Column, Table
from outc_gen.export import carried
from outc_gen.export.numbers import in_unit

NOTE = Quantity("note", Text("Note"))


def columns_with_note(table: Table, formatter: TextFormatter) -> tuple[Column, ...]:
    if not (table.note_column or any(flag.level is Level.OUT_OF_RANGE for flag in table.flags)):
        return table.columns
    notes = np.full(table.size, "", dtype=object)
    for flag in (flag for flag in table.flags if flag.rows.any()):
        keys = ", ".join(column.key for column in table.columns if column.key in flag.keys)
        note = (keys and f"{keys}: ") + formatter(flag.text)
        notes[flag.rows & (notes != "")] += "; "
        notes[flag.rows] += note
    return (*table.columns, Column(NOTE, notes.tolist()))


def cells(column: Column, formatter: TextFormatter) -> NDArray[Any] | list[Any]:
    """Numbers in the user's unit, words, or what carried cells stand for."""
    if isinstance(column.values, np.ndarray):
        return in_unit(column, formatter.units)
    return texts(column.values, formatter) if column.originals is None else carried.typed(column)


def texts(values: Sequence[AnyText], formatter: TextFormatter) -> list[str]:
    # A lazy view is read only once.
    values = list(values)
    worded = {text: formatter(text) for text in set(values)}
    return [worded[text] for text in values]
