"""Some rows of a table, so that a long one is never converted whole."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from outc_gen.basics.flags import Flag
from outc_gen.document import Column, Stack, Table

_ROWS_AT_ONCE = 4096

_Rows = slice | NDArray[np.intp]


def chunk_count(table: Table) -> int:
    return -(-table.size // _ROWS_AT_ONCE)


def chunks(table: Table) -> Iterator[Table]:
    for start in range(0, table.size, _ROWS_AT_ONCE):
        yield _taken(table, slice(start, min(start + _ROWS_AT_ONCE, table.size)))


def without_rows(table: Table) -> Table:
    return _taken(table, slice(0, 0))


def _taken(table: Table, rows: _Rows) -> Table:
    columns = tuple(_column_rows(column, rows) for column in table.columns)
    flags = tuple(replace(flag, rows=flag.rows[rows]) for flag in table.flags)
    return replace(table, columns=columns, flags=flags, print_form=None)


def _column_rows(column: Column, rows: _Rows) -> Column:
    def some(cells: Any) -> Any:
        if cells is None or isinstance(cells, bool | np.bool_):
            return cells
        if isinstance(cells, np.ndarray):
            return cells[rows]
        return list(cells[rows]) if isinstance(rows, slice) else [cells[row] for row in rows.tolist()]

    captions = column.captions
    if captions:
        kept = range(len(column.values))[rows] if isinstance(rows, slice) else rows.tolist()
        captions = {index: captions[row] for index, row in enumerate(kept) if row in captions}
    return replace(
        column,
        values=some(column.values),
        given=some(column.given),
        printed=some(column.printed),
        originals=some(column.originals),
        captions=captions,
    )


def size_of(form: Table | Stack) -> int:
    return form.size if isinstance(form, Table) else sum(part.size for _, part in form)


def ends(form: Table | Stack, count: int) -> Table | Stack:
    """At least `count` rows at each end, and between them those that decide the digits and the footnotes."""
    if isinstance(form, Table):
        return _table_ends(form, count)
    stops, size = np.cumsum([part.size for _, part in form]).tolist(), size_of(form)
    return tuple(
        (heading, _table_ends(part, count))
        for (heading, part), stop in zip(form, stops, strict=True)
        if stop - part.size < count or stop > size - count
    )


def _table_ends(table: Table, count: int) -> Table:
    if table.transposed or table.size <= 2 * count:
        return table
    rows = {*range(count), *range(table.size - count, table.size)}
    for values in (column.numbers for column in table.columns if column.numbers is not None):
        sizes = np.abs(values)
        sizes[~np.isfinite(sizes)] = 0
        rows.add(int(sizes.argmax()))
        sizes[sizes == 0] = np.inf
        rows.add(int(sizes.argmin()))
    for flag in table.flags:
        rows.update(_telling_rows(table, flag))
    return _taken(table, np.array(sorted(rows)))


def _telling_rows(table: Table, flag: Flag) -> Iterator[int]:
    """One that has the remark; and one that lacks it, lest it seem to hold for a whole column."""
    yield int(flag.rows.argmax())
    yield int(flag.rows.argmin())
    if flag.rows[0] or flag.rows[-1]:
        for column in table.columns:
            if column.key in flag.keys and column.numbers is not None:
                yield int((np.isfinite(column.numbers) & ~flag.rows).argmax())
