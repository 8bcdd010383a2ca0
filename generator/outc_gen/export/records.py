"""A table as plain records, one per case: what CSV, XLSX and DataFrames share."""

from collections.abc import Sequence

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.flags import Level
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import AnyText, Text, TextFormatter
from outc_gen.document import Column, Table
from outc_gen.export.numbers import in_unit

NOTE = Quantity("note", Text("Note"))


def columns_with_note(table: Table, formatter: TextFormatter) -> tuple[Column, ...]:
    if not (table.note_column or any(flag.level is Level.OUT_OF_RANGE for flag in table.flags)):
        return table.columns
    notes = np.full(table.size, "", dtype=object)
    for flag in table.flags:
        keys = ", ".join(column.key for column in table.columns if column.key in flag.keys)
        note = (keys and f"{keys}: ") + formatter(flag.text)
        notes[flag.rows & (notes != "")] += "; "
        notes[flag.rows] += note
    return (*table.columns, Column(NOTE, notes.tolist()))


def cells(column: Column, formatter: TextFormatter) -> Array | list[str]:
    return (
        texts(column.values, formatter)
        if not isinstance(column.values, np.ndarray)
        else in_unit(column, formatter.units)
    )


def texts(values: Sequence[AnyText], formatter: TextFormatter) -> list[str]:
    worded = {text: formatter(text) for text in set(values)}
    return [worded[text] for text in values]
