"""A log with too many rows to read in print: each result's least, mean and greatest value, and its course."""

import datetime
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from outc_gen.basics.arrays import Array, Indices, as_array
from outc_gen.basics.design_units import TIME
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import Amount, AnyText, Text
from outc_gen.basics.units import UnitSystem
from outc_gen.charts.plots import plot_figure
from outc_gen.commands.shared.deviations import count_column, quantity_column, unit_column
from outc_gen.commands.shared.points import Points
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.document import Block, Column, Figure, Plot, Series, Table
from outc_gen.export.numbers import decimals
from outc_gen.readers.account import listed

MOST_PRINTED_ROWS = 1000
# A plot shows the lowest and highest point of each of so many stretches, so that no peak is lost.
_STRETCHES = 400
_STATISTICS = (
    ("least", Text("Least"), np.nanmin),
    ("mean", Text("Mean"), np.nanmean),
    ("greatest", Text("Greatest"), np.nanmax),
)


def reserve_log(budget: RowBudget, rows: int) -> None:
    budget.reserve(rows, printed=budget.prints_every_row or rows <= MOST_PRINTED_ROWS)


def log_blocks(table: Table, points: Points, row_of: Indices, plotted: Sequence[str], units: UnitSystem) -> list[Block]:
    """A short table as it is; a long one after its summary and the plots of the keys `plotted`. It comes last."""
    if table.size <= MOST_PRINTED_ROWS:
        return [table]
    columns = {each.key: each for each in table.columns if each.numbers is not None and np.isfinite(each.numbers).any()}
    quantity, x = _time_axis(points) or (Quantity("row", Text("Row of the file")), as_array(points.sheet.row_numbers))
    figures = (_plot(table, columns[key], quantity, x[row_of]) for key in plotted if key in columns)
    return [_summary(table, list(columns.values()), points, units), *figures, replace(table, is_summarised=True)]


def _summary(table: Table, columns: list[Column], points: Points, units: UnitSystem) -> Table:
    numbers = [np.asarray(each.values) for each in columns]
    figures = [
        Column(each.quantity, as_array([of(v) for _, _, of in _STATISTICS]))
        for each, v in zip(columns, numbers, strict=True)
    ]
    shown = [units[each.quantity.kind].from_si(np.asarray(each.values)) for each in figures]
    places = [int(decimals(each, units).max()) for each in figures]
    statistics = (
        Column(
            Quantity(key, label),
            as_array([values[index] for values in shown]),
            printed=[
                Amount(v[index], decimals=n, padded=True) if n >= 0 else Amount(v[index], digits=4)
                for v, n in zip(shown, places, strict=True)
            ],
        )
        for index, (key, label, _) in enumerate(_STATISTICS)
    )
    notes: list[AnyText] = [Text("The mean is over the rows, not over time. The workbook and the CSV hold every row")]
    counts = sorted(((int(flag.rows.sum()), index) for index, flag in enumerate(table.flags)), reverse=True)
    remarks = (Text("{remark} ({count} rows)", remark=table.flags[index].text, count=count) for count, index in counts)
    notes += [listed(remarks, "; ")] if counts else []
    return Table(
        name="summary",
        caption=Text("Summary of the {count} cases of {file}", count=table.size, file=points.path.name),
        columns=(
            quantity_column([each.quantity for each in columns]),
            unit_column([units[each.quantity.kind] for each in columns]),
            *statistics,
            count_column("rows", Text("Rows"), (np.isfinite(each).sum() for each in numbers)),
        ),
        provenance=table.provenance,
        notes=(*notes, *table.notes),
        stub=("quantity",),
        note_column=False,
        in_terminal=True,
    )


def _time_axis(points: Points) -> tuple[Quantity, Array] | None:
    """Seconds from the first row, if a column of moments, or one of dates and one of times, never runs backwards."""
    found: dict[type, list[Any]] = {}
    for column in points.leading:
        originals = points.sheet.typed(column)[1]
        if all(isinstance(each, datetime.date) for each in originals):
            # A workbook gives midnight as a date.
            found.setdefault(datetime.date, [_as_moment(each) for each in originals])
        elif all(isinstance(each, datetime.time) for each in originals):
            found.setdefault(datetime.time, originals)
    if not found:
        return None
    moments = found.get(datetime.date, [datetime.datetime.min] * points.size)
    if datetime.time in found:
        moments = list(map(datetime.datetime.combine, moments, found[datetime.time]))
    seconds = as_array([(each - moments[0]).total_seconds() for each in moments])
    if (np.diff(seconds) < 0).any() or len(np.unique(seconds)) < points.size / 10:
        return None
    start = moments[0] if datetime.date in found else moments[0].time()
    return Quantity("time", Text("Time since {start}", start=str(start)), kind=TIME), seconds


def _as_moment(day: datetime.date) -> datetime.datetime:
    return day if isinstance(day, datetime.datetime) else datetime.datetime.combine(day, datetime.time())


def _plot(table: Table, column: Column, along: Quantity, x: Array) -> Figure:
    """A curve for each fluid."""
    fluids = next(
        (np.array(list(each.values)) for each in table.columns if each.key == "fluid"), np.full(table.size, "")
    )
    y = np.asarray(column.values)
    names = list(dict.fromkeys(fluids[np.isfinite(y)].tolist()))
    series = (Series(name if len(names) > 1 else "", *_thinned(x[fluids == name], y[fluids == name])) for name in names)
    plot = Plot(along, column.quantity, tuple(series))
    return replace(plot_figure(column.key, column.quantity.name, plot, table.provenance), aspect=0.28)


def _thinned(x: Array, y: Array) -> tuple[Array, Array]:
    """A stretch without any value stays a gap."""
    kept: list[int] = []
    for rows in np.array_split(np.arange(len(x)), min(_STRETCHES, len(x))):
        known = rows[np.isfinite(y[rows])]
        kept += sorted({known[y[known].argmin()], known[y[known].argmax()]}) if len(known) else rows[:1].tolist()
    return x[kept], y[kept]
