"""A log with too many rows to read in print: each result's least, mean and greatest value, and its course."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from outc_gen.basics.arrays import Array, Indices, Mask, as_array
from outc_gen.basics.design_units import TIME
from outc_gen.basics.flags import Level
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import Amount, AnyText, Text, joined
from outc_gen.basics.units import UnitSystem
from outc_gen.charts.plots import plot_figure
from outc_gen.commands.shared.deviations import count_column, quantity_column, unit_column
from outc_gen.commands.shared.points import Points
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.document import Block, Column, Figure, Plot, Series, Table
from outc_gen.export.numbers import in_unit

MOST_PRINTED_ROWS = 1000
# A plot shows the lowest and highest point of each of so many stretches, so that no peak is lost.
_STRETCHES = 400
_MOST_REMARKS = 3
_DAY, _MOST_DAYS_IN_HOURS = 86_400, 3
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
    # A row without a result can still hold defaults, such as a capacity while the plant was off.
    solved = np.ones(table.size, dtype=bool)
    for flag in table.flags:
        if flag.level is Level.NO_VALUE and not flag.keys:
            solved &= ~flag.rows
    columns = {
        each.key: each for each in table.columns if each.numbers is not None and np.isfinite(each.numbers[solved]).any()
    }
    quantity, x = _time_axis(points) or (Quantity("row", Text("Row of the file")), as_array(points.sheet.row_numbers))
    figures = (
        _plot(table, columns[key], solved, quantity, x[row_of])
        for key in plotted
        if key in columns and not _is_constant(columns[key], solved)
    )
    summary = _summary(table, list(columns.values()), solved, points, units)
    return [summary, *figures, replace(table, is_summarised=True)]


def _is_constant(column: Column, solved: Mask) -> bool:
    return bool(np.ptp(np.asarray(column.values)[solved]) == 0)


def _summary(table: Table, columns: list[Column], solved: Mask, points: Points, units: UnitSystem) -> Table:
    figures = {
        each.key: Column(each.quantity, as_array([of(np.asarray(each.values)[solved]) for _, _, of in _STATISTICS]))
        for each in columns
    }
    shown = np.array([in_unit(each, units) for each in figures.values()])
    counts = (int(np.isfinite(np.asarray(each.values)[solved]).sum()) for each in columns)
    fixed = [each for each in columns if np.any(each.given) and _is_constant(each, solved)]
    notes: list[AnyText] = [Text("The mean is over the rows, not over time. The workbook and the CSV hold every row")]
    if fixed:
        values = (
            (each.quantity, Amount(np.asarray(figures[each.key].values)[0], each.quantity.kind)) for each in fixed
        )
        stated = (Text("{label}: {value}", label=quantity.name, value=value) for quantity, value in values)
        notes.append(Text("The same in every row. {inputs}", inputs=joined(stated, ". ")))
    summary = Table(
        name="summary",
        caption=Text("Summary of the {count} cases of {file}", count=table.size, file=points.path.name),
        columns=(
            quantity_column([each.quantity for each in columns]),
            unit_column([units[each.quantity.kind] for each in columns]),
            *(Column(Quantity(key, label), shown[:, index]) for index, (key, label, _) in enumerate(_STATISTICS)),
            count_column("rows", Text("Rows"), counts),
        ),
        provenance=table.provenance,
        notes=(*notes, *_remarks(table, solved), *table.notes),
        stub=("quantity",),
        note_column=False,
        in_terminal=True,
    )
    heads = Column(Quantity("statistic", ""), [label for _, label, _ in _STATISTICS])
    lines = [figures[each.key] for each in columns if each not in fixed] or list(figures.values())
    printed = replace(summary, columns=(heads, *lines), stub=(heads.key,), transposed=True)
    return replace(summary, print_form=lambda: printed)


def _remarks(table: Table, solved: Mask) -> Iterator[AnyText]:
    """How many rows count, and the commonest remarks."""
    if not solved.all():
        yield Text("Only the {count} cases that have a result are counted", count=int(solved.sum()))
    counts: dict[AnyText, int] = {}
    for flag in table.flags:
        counts[flag.text] = max(counts.get(flag.text, 0), int(flag.rows.sum()))
    remarks = [
        text if count == 1 else Text("{remark} ({count} rows)", remark=text, count=count)
        for text, count in sorted(counts.items(), key=lambda each: -each[1])
    ]
    if len(remarks) > _MOST_REMARKS + 1:
        remarks[_MOST_REMARKS:] = [Text("and {count} more", count=len(remarks) - _MOST_REMARKS)]
    if remarks:
        yield Text("Notes on the rows: {remarks}", remarks=joined(remarks, "; "))


def _time_axis(points: Points) -> tuple[Quantity, Array] | None:
    """Each row's time, if a column of moments, or one of dates and one of times, never runs backwards.

    A few rows may lack theirs, and get NaN.
    """
    found: dict[type, list[Any]] = {}
    for column in points.leading:
        originals = points.sheet.typed(column)[1]
        for kind in (datetime.date, datetime.time):
            cells = [each if isinstance(each, kind) else None for each in originals]
            if cells.count(None) <= points.size / 10:
                found.setdefault(kind, cells)
    if not found:
        return None
    # A workbook gives midnight as a date.
    moments = [day and _as_moment(day) for day in found.get(datetime.date, [datetime.date.min] * points.size)]
    if datetime.time in found:
        pairs = zip(moments, found[datetime.time], strict=True)
        moments = [day and time and datetime.datetime.combine(day, time) for day, time in pairs]
    first = next(filter(None, moments))
    seconds = as_array([(each - first).total_seconds() if each else np.nan for each in moments])
    known = seconds[np.isfinite(seconds)]
    if (np.diff(known) < 0).any() or len(np.unique(known)) < points.size / 10:
        return None
    if known[-1] > _MOST_DAYS_IN_HOURS * _DAY:
        # Counted from midnight, so that the grid parts the days.
        days = (seconds + (first - first.replace(hour=0, minute=0, second=0, microsecond=0)).total_seconds()) / _DAY
        return Quantity("days", Text("Days since {start}", start=f"{first.date()} 00:00")), days
    start = str(first if datetime.date in found else first.time()).removesuffix(":00")
    return Quantity("time", Text("Time since {start}", start=start), kind=TIME), seconds


def _as_moment(day: datetime.date) -> datetime.datetime:
    return day if isinstance(day, datetime.datetime) else datetime.datetime.combine(day, datetime.time())


def _plot(table: Table, column: Column, solved: Mask, along: Quantity, x: Array) -> Figure:
    """A curve for each fluid."""
    fluids = next(
        (np.array(list(each.values)) for each in table.columns if each.key == "fluid"), np.full(table.size, "")
    )
    y = np.where(solved & np.isfinite(x), np.asarray(column.values), np.nan)
    names = list(dict.fromkeys(fluids[np.isfinite(y)].tolist()))
    series = (Series(name if len(names) > 1 else "", *_thinned(x[fluids == name], y[fluids == name])) for name in names)
    plot = Plot(along, column.quantity, tuple(series))
    return replace(plot_figure(column.key, column.quantity.name, plot, table.provenance), aspect=0.22)


def _thinned(x: Array, y: Array) -> tuple[Array, Array]:
    """A stretch without any value stays a gap, and so does a long time without any row."""
    x, y = x[np.isfinite(x)], y[np.isfinite(x)]
    kept: list[int] = []
    for rows in np.array_split(np.arange(len(x)), min(_STRETCHES, len(x))):
        known = rows[np.isfinite(y[rows])]
        kept += sorted({known[y[known].argmin()], known[y[known].argmax()]}) if len(known) else rows[:1].tolist()
    steps = np.diff(x)
    pauses = np.flatnonzero(steps > max(np.ptp(x) / 100, 10 * np.median(steps))) if len(steps) else np.arange(0)
    breaks = np.searchsorted(kept, pauses, side="right")
    return np.insert(x[kept], breaks, x[pauses]), np.insert(y[kept], breaks, np.nan)
