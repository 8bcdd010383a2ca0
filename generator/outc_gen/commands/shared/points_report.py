"""What `--points` adds to a table: the user's other columns, and word of the rows that failed."""

from collections.abc import Iterable, Iterator

import numpy as np

from outc_gen.basics.arrays import Indices, as_array
from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Flag, Level
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import AnyText, Text, joined
from outc_gen.commands.shared.job import ModelJob
from outc_gen.commands.shared.points import Points, as_key, cell_text
from outc_gen.document import Column
from outc_gen.properties.catalogue import Fluid, find_fluid
from outc_gen.properties.substance import Substance

_MOST_ROWS_NAMED = 10


def carried_columns(points: Points, row_of: Indices, result_keys: Iterable[str]) -> list[Column]:
    """`row_of` gives each case's row of the file. A name that is also a result's key gets `input_` before it."""
    taken, columns = {*map(str.lower, result_keys), "note"}, []
    for column in points.carried:
        key = column.title or f"column_{column.letter}"
        key = f"input_{key}" if as_key(column.name) in taken else key
        key = f"{key}_{column.letter}" if key.lower() in taken else key
        taken.add(key.lower())
        cells = [column.cells[row] for row in row_of.tolist()]
        if any(isinstance(cell, str) and cell for cell in cells):
            columns.append(Column(Quantity(key, column.title), list(map(cell_text, cells))))
        else:
            numbers = as_array([np.nan if cell == "" else cell for cell in cells])
            columns.append(Column(Quantity(key, column.title), numbers, given=True))
    return columns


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
    for name in set(points.names["fluid"]) - {""}:
        try:
            found[name] = job.substance(find_fluid(name)).fluid
        except RequestError as error:
            found[name] = error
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


def row_warnings(points: Points, row_of: Indices, flags: Iterable[Flag]) -> Iterator[AnyText]:
    """The reader's doubts, then each failed row by the number that it has in the file."""
    yield from map(_as_typed, points.doubts)
    refusals = (flag for flag in flags if flag.level is Level.NO_VALUE and not flag.keys)
    failed = sorted(
        {(row, index): flag.text for index, flag in enumerate(refusals) for row in row_of[flag.rows].tolist()}.items()
    )
    for (row, _), reason in failed[:_MOST_ROWS_NAMED]:
        yield Text(
            "Row {row} of {file} is left empty: {reason}",
            row=points.row_numbers[row],
            file=points.path.name,
            reason=reason,
        )
    if len(failed) > _MOST_ROWS_NAMED:
        yield Text("{count} more rows are left empty; the note column says why", count=len(failed) - _MOST_ROWS_NAMED)


def _as_typed(doubt: str) -> AnyText:
    """A warning is set as a sentence, which must not change the case of a file's name."""
    return joined(["Note: ", doubt], "")
