"""A table as plain records, one per case: what CSV, XLSX and DataFrames share."""

from collections.abc import Sequence

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.flags import Level
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import Text, Wording, Words
from outc_gen.document import Column, Table
from outc_gen.export.numbers import in_unit

NOTE = Quantity("note", Text("Note"))


def columns_with_note(table: Table, wording: Wording) -> tuple[Column, ...]:
    if not (table.note_column or any(flag.level is Level.OUT_OF_RANGE for flag in table.flags)):
        return table.columns
    notes = np.full(table.size, "", dtype=object)
    for flag in table.flags:
        keys = ", ".join(column.key for column in table.columns if column.key in flag.keys)
        note = (keys and f"{keys}: ") + wording(flag.words)
        notes[flag.rows & (notes != "")] += "; "
        notes[flag.rows] += note
    return (*table.columns, Column(NOTE, notes.tolist()))


def cells(column: Column, wording: Wording) -> Array | list[str]:
    return (
        texts(column.values, wording) if not isinstance(column.values, np.ndarray) else in_unit(column, wording.units)
    )


def texts(values: Sequence[Words], wording: Wording) -> list[str]:
    worded = {words: wording(words) for words in set(values)}
    return [worded[words] for words in values]
