"""A table with one row per case, rearranged for print: one quantity down the side, another across the top."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from outc_gen.basics.arrays import Indices
from outc_gen.basics.flags import Flag, Level
from outc_gen.basics.text import AnyText
from outc_gen.document import Column, Table


def pivoted(
    table: Table,
    stub: Sequence[Column],
    line_of: Indices,
    headings: Sequence[AnyText],
    group_of: Indices,
    keys: Sequence[str],
) -> Table:
    """Case i goes to line `line_of[i]` of the stub, under `headings[group_of[i]]`, with its values of `keys`."""
    size = len(stub[0].values)
    columns = list(stub)
    flags: list[Flag] = []
    for group in np.unique(group_of).tolist():
        cases = np.flatnonzero(group_of == group)
        renamed = {key: f"{key}@{group}" for key in keys}
        for column in table.columns:
            if column.key in renamed and column.numbers is not None:
                values = np.full(size, np.nan)
                values[line_of[cases]] = column.numbers[cases]
                columns.append(
                    Column(replace(column.quantity, key=renamed[column.key]), values, heading=headings[group])
                )
        flags += _moved_flags(table.flags, cases, line_of, size, renamed)
    return replace(
        table, columns=tuple(columns), flags=tuple(flags), stub=tuple(each.key for each in stub), print_form=None
    )


def _moved_flags(
    flags: Sequence[Flag], cases: Indices, line_of: Indices, size: int, renamed: dict[str, str]
) -> Iterator[Flag]:
    """A remark on a whole case marks its first cell."""
    for flag in flags:
        rows = np.zeros(size, dtype=bool)
        rows[line_of[cases[flag.rows[cases]]]] = True
        whole = list(renamed)[: None if flag.level is Level.NO_VALUE else 1]
        keys = tuple(renamed[key] for key in flag.keys or whole if key in renamed)
        if rows.any() and keys:
            yield replace(flag, rows=rows, keys=keys)
