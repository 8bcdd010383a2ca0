"""What `--points` adds to a table: the user's other columns, and word of the rows that failed."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any, TypeVar

import numpy as np

from outc_gen.basics.arrays import Indices
from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Flag, Level
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import AnyText, Text, joined
from outc_gen.commands.shared.job import Job, ModelJob
from outc_gen.commands.shared.points import Points
from outc_gen.commands.shared.vocabulary import as_key
from outc_gen.document import Column
from outc_gen.properties.catalogue import Fluid, find_fluid, is_a_spelling
from outc_gen.properties.substance import Substance
from outc_gen.readers.blocks import Role
from outc_gen.readers.cell_grids import cell_text
from outc_gen.readers.columns import SheetColumn

Item = TypeVar("Item")
_MOST_ROWS_NAMED, _MOST_LABELS = 10, 3
# Each distinct reason costs a mask over all the rows.
_MOST_FLUIDS_NAMED = 50


class _Picked(Sequence[Item]):
    """`items[rows]`, without a copy: a range repeats each row of a file many times."""

    def __init__(self, items: Sequence[Item], rows: Indices) -> None:
        self._items, self._rows = items, rows

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[Item]:
        return map(self._items.__getitem__, self._rows.tolist())

    def __getitem__(self, index: Any) -> Any:
        return (
            list(_Picked(self._items, self._rows[index]))
            if isinstance(index, slice)
            else self._items[self._rows[index]]
        )


def carried_columns(points: Points, row_of: Indices, own: Sequence[Column]) -> tuple[list[Column], list[Column]]:
    """Those to stand before the result's `own` columns, and after them. `row_of` gives each case's row of the file.

    A name that is also a result's key gets `input_` before it.
    """
    taken = {*(column.key.lower() for column in own), "note"}

    def carried(column: SheetColumn) -> Column:
        title, letter = column.heading.title, column.parts[0].letter
        key = title or f"column_{letter}"
        name = title if title.startswith(f"{column.heading.name}_") else column.heading.name
        key = f"input_{key}" if as_key(name) in taken else key
        key = f"{key}_{letter}" if key.lower() in taken else key
        taken.add(key.lower())
        texts, originals = points.sheet.typed(column)
        return Column(Quantity(key, title), _Picked(texts, row_of), originals=_Picked(originals, row_of))

    return list(map(carried, points.leading)), list(map(carried, points.trailing))


def label_columns(leading: Sequence[Column]) -> list[Column]:
    """For print: the first carried column, and as many more of text or time as it takes to tell the rows apart."""
    chosen = list(leading[:1])
    for column in leading[1:]:
        apart = len(set(zip(*(each.values for each in chosen), strict=True)))
        is_label = not any(isinstance(each, float) for each in column.originals or ())
        if (
            is_label
            and len(chosen) < _MOST_LABELS
            and len(set(zip(*(each.values for each in (*chosen, column)), strict=True))) > apart
        ):
            chosen.append(column)
    return chosen


def row_faults(faults: dict[int, AnyText], row_of: Indices) -> list[Flag]:
    """The faults of the file's rows, as flags on the cases."""
    rows_by_reason: dict[AnyText, list[int]] = {}
    for row, reason in faults.items():
        rows_by_reason.setdefault(reason, []).append(row)
    return [Flag(reason, np.isin(row_of, rows), Level.NO_VALUE) for reason, rows in rows_by_reason.items()]


def fluid_of_each_row(points: Points, usual: Fluid, job: ModelJob) -> tuple[list[Fluid | None], dict[int, AnyText]]:
    """From the file's fluid column; None, and a fault, for a name that cannot be used."""
    if "fluid" not in points:
        return [usual] * points.size, {}
    found: dict[str, Fluid | RequestError] = {"": usual}
    refused = 0
    for name in filter(None, dict.fromkeys(points.names["fluid"])):
        if refused >= _MOST_FLUIDS_NAMED and "/" not in name and not is_a_spelling(name):
            found[name] = RequestError("Unknown fluid. 'outc-gen fluids' lists them all.")
            continue
        try:
            found[name] = job.substance(find_fluid(name)).fluid
        except RequestError as error:
            found[name], refused = error, refused + 1
    each_row = [found[name] for name in points.names["fluid"]]
    faults = {row: str(each).rstrip(".") for row, each in enumerate(each_row) if isinstance(each, RequestError)}
    return [each if isinstance(each, Fluid) else None for each in each_row], dict(faults)


def fluid_names(points: Points, fluids: list[Fluid | None]) -> list[str]:
    """A name that could not be used stays as it was typed."""
    return [fluid.name if fluid else points.names["fluid"][row] for row, fluid in enumerate(fluids)]


def reference_notes(substances: list[Substance]) -> Iterator[AnyText]:
    """For a table of several fluids' h and s, whose footer has no room for their reference states."""
    for each in substances if len(substances) > 1 else ():
        if each.reference:
            stated = Text("{name}: {definition}", name=each.reference.name, definition=each.reference.definition)
            yield Text(
                "{fluid}: {remark}", fluid=each.fluid.name, remark=Text("Reference state {stated}", stated=stated)
            )


def failed_rows(job: Job, points: Points, row_of: Indices, flags: Iterable[Flag]) -> tuple[AnyText, ...]:
    """A line for each of the first, by the number that it has in the file. Under `--strict` one is an error."""
    refusals = [flag for flag in flags if flag.level is Level.NO_VALUE and not flag.keys]
    rows_of = [np.unique(row_of[flag.rows]) for flag in refusals]
    first = sorted((row, index) for index, rows in enumerate(rows_of) for row in rows[:_MOST_ROWS_NAMED].tolist())
    numbers, file = points.sheet.row_numbers, points.path.name
    for row, index in first if job.strict else ():
        where = f"--strict: row {numbers[row]} of {file} gives no result: "
        raise RequestError(joined([where, refusals[index].text, ". Mend it, or leave out --strict."], ""))
    lines: list[AnyText] = [
        Text("Row {row} of {file} is left empty: {reason}", row=numbers[row], file=file, reason=refusals[index].text)
        for row, index in first[:_MOST_ROWS_NAMED]
    ]
    if (more := sum(map(len, rows_of)) - _MOST_ROWS_NAMED) > 0:
        lines.append(Text("{count} more rows are left empty; the note column says why", count=more))
    return tuple(lines)


def other_fluids_named(points: Points, fluids: Iterable[Fluid]) -> Iterator[AnyText]:
    """A title such as "Refrigerant: R134a" is not an input, but must not be contradicted in silence."""
    titles = " ".join(cell_text(cell) for _, cells in points.sheet.left_out.get(Role.TITLE, ()) for cell in cells)
    named, used = set[str](), {fluid.name for fluid in fluids}
    for spelling in re.findall(r"\bR-?\d{2,4}[A-Za-z]{0,3}\b", titles):
        with suppress(RequestError):
            named.add(find_fluid(spelling).name)
    if named and not named & used:
        yield Text(
            "Warning: the file's title names {named}, but the job is for {used}. Add --fluid {named} if that is meant",
            named=min(named),
            used=joined(sorted(used)),
        )
