"""Several cycles side by side: the handbook's comparison table, and a plot of each of its quantities."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from outc_gen.basics.arrays import Array, Indices
from outc_gen.basics.flags import Flag, Level, merged
from outc_gen.basics.quantities import QUANTITIES, Quantity
from outc_gen.basics.text import Amount, AnyText, Text, UnitOf, joined
from outc_gen.basics.units import PERCENT, TEMPERATURE, TEMPERATURE_DIFFERENCE
from outc_gen.charts.plots import plot_figure
from outc_gen.commands.cycle.cases import SolvedCases
from outc_gen.commands.cycle.job import CycleJob
from outc_gen.commands.cycle.keys import compared_keys, relative_keys, result_keys
from outc_gen.commands.cycle.remarks import conditions
from outc_gen.commands.shared import ratings
from outc_gen.commands.shared.pivot import pivoted
from outc_gen.document import Block, Column, Figure, Plot, Series, Stack, Table


@dataclass(frozen=True, eq=False)
class _Arrangement:
    """Case i stands in column `column_of[i]` and line `line_of[i]`. `firsts` has the first case of each line."""

    across: Quantity
    down: list[str]
    column_of: Indices
    line_of: Indices
    firsts: Indices
    headings: Array
    names_fluids: bool


def _relative(quantity: Quantity) -> Quantity:
    if quantity.kind is TEMPERATURE:
        return replace(quantity, key=f"{quantity.key}_difference", kind=TEMPERATURE_DIFFERENCE)
    return replace(quantity, key=f"{quantity.key}_relative", kind=PERCENT, resolution=1e-3)


def with_relative_columns(job: CycleJob, cases: SolvedCases, table: Table) -> Table:
    """Each fluid has the same cases, in the same order."""
    if job.relative_to is None:
        return table
    columns = []
    for column in table.only(relative_keys(job, cases)).columns:
        by_fluid = np.reshape(np.asarray(column.values, dtype=float), (len(job.fluids), -1))
        base = by_fluid[job.fluids.index(job.relative_to)]
        values = by_fluid - base if column.quantity.kind is TEMPERATURE else by_fluid / base
        columns.append(Column(_relative(column.quantity), values.ravel()))
    no_base = np.isnan(values.ravel()) & np.isfinite(by_fluid.ravel())
    reason = Text("{fluid} has no cycle here to compare with", fluid=job.relative_to.name)
    flags = merged([Flag(reason, no_base, Level.NO_VALUE, tuple(column.key for column in columns))])
    return replace(table, columns=(*table.columns, *columns), flags=(*table.flags, *flags))


def comparison_blocks(job: CycleJob, cases: SolvedCases, main: Table) -> tuple[Table, list[Block]]:
    swept = [key for key, values in job.ranges.items() if values.count > 1]
    relative = [column.key for column in main.columns if column.key not in (*QUANTITIES, *job.plant_inputs)]
    caption = Text("Characteristic quantities: {subject}", subject=job.plant.title)
    if job.maker:
        caption = Text("Performance of {name} with {fluid}", name=job.maker[0].name, fluid=job.fluids[0].name)
    main = replace(main, caption=caption, notes=(*conditions(job, cases, swept), *main.notes))
    forms: list[Callable[[], Table | Stack]]
    if swept:
        arrangement = _arranged(job, cases, swept)
        keys = compared_keys(job, cases, swept)
        fluids = [*job.fluids, *filter(None, [job.lower_fluid])]
        main = replace(main, notes=(*main.notes, joined([ratings.in_a_line(fluids), ratings.BASIS], ". ")))
        forms = [partial(_stacked, main, arrangement, each) for each in (keys, relative)]
        figures = [_plot(main, arrangement, key) for key in keys]
    else:
        found = [key for key in job.found_by if not cases.typed[key].all()]
        main = replace(main, notes=(*main.notes, ratings.BASIS))
        rated = replace(main, columns=(*main.columns, *ratings.gwp_and_class(job.fluids)))
        keys = [*found, *result_keys(job, cases), "gwp", "safety_class"]
        forms = [partial(_by_fluid, rated, keys), partial(_by_fluid, main, relative)]
        figures = []
    blocks: list[Block] = [printed := replace(main, print_form=forms[0])]
    if job.relative_to is not None:
        caption = Text("Relative to {fluid}", fluid=job.relative_to.name)
        table = main.only(["fluid", *swept, *relative])
        blocks.append(replace(table, name="relative", caption=caption, notes=(), print_form=forms[1], in_terminal=True))
    return printed, [*blocks, *figures]


def _by_fluid(main: Table, keys: list[str]) -> Table:
    return replace(main.only(["fluid", *keys]), stub=("fluid",), transposed=True)


def _arranged(job: CycleJob, cases: SolvedCases, swept: list[str]) -> _Arrangement:
    across, *others = swept
    shape = (len(job.fluids), *(job.ranges[key].count for key in swept))
    fluid_of, column_of, *rest = np.unravel_index(np.arange(math.prod(shape)), shape)
    line_of = np.ravel_multi_index((fluid_of, *rest), (shape[0], *shape[2:]))
    headings = job.unit_of(across).to_si(job.ranges[across].values())
    return _Arrangement(
        job.quantity(across),
        others,
        column_of,
        np.asarray(line_of),
        np.flatnonzero(column_of == 0),
        headings,
        not (job.maker and others),
    )


def _stub(main: Table, arrangement: _Arrangement) -> list[Column]:
    names = next(column for column in main.columns if column.key == "fluid")
    stub = [replace(names, values=[names.values[case] for case in arrangement.firsts.tolist()])]
    stub = stub if arrangement.names_fluids else []
    for column in main.columns:
        if column.key in arrangement.down and column.numbers is not None:
            stub.append(Column(column.quantity, column.numbers[arrangement.firsts], given=True))
    return stub


def _stacked(main: Table, arrangement: _Arrangement, keys: list[str]) -> Stack:
    def parts() -> Iterator[tuple[AnyText, Table]]:
        across = arrangement.across
        headings = [Amount(value, across.kind) for value in arrangement.headings.tolist()]
        # A warning on a whole case is marked at the quantity that it is most likely to concern, or else at all.
        marked = [key for key in keys if key.startswith("t_discharge")] or keys
        for column in main.only(keys).columns:
            flags = tuple(
                flag for flag in main.flags if flag.keys or flag.level is Level.NO_VALUE or column.key in marked
            )
            resolution = 0.1 if column.key.startswith("t_discharge") else column.quantity.resolution
            rounded = replace(column, quantity=replace(column.quantity, digits=4, resolution=resolution))
            part = replace(main, columns=(rounded,), flags=flags)
            table = pivoted(
                part, _stub(main, arrangement), arrangement.line_of, headings, arrangement.column_of, [column.key]
            )
            yield with_unit(column.quantity), replace(table, spanner=across.label)

    return tuple(parts())


def with_unit(quantity: Quantity) -> AnyText:
    return joined([quantity.label, UnitOf(quantity.kind)]) if quantity.kind.key else quantity.label


def _plot(main: Table, arrangement: _Arrangement, key: str) -> Figure:
    [plotted] = main.only([key]).columns
    grid = np.full((len(arrangement.firsts), len(arrangement.headings)), np.nan)
    grid[arrangement.line_of, arrangement.column_of] = plotted.values
    stub, order = _stub(main, arrangement), np.argsort(arrangement.headings)
    others = [each for each in stub if each.numbers is not None]
    names = [each.values for each in stub if each.numbers is None and (len(set(each.values)) > 1 or not others)]
    series = []
    for line, curve in enumerate(grid):
        amounts = [Amount(float(each.numbers[line]), each.quantity.kind) for each in others if each.numbers is not None]
        fluid: list[AnyText] = [each[line] for each in names]
        series.append(Series(joined([*fluid, *amounts]), arrangement.headings[order], curve[order]))
    caption = plotted.quantity.label
    if others:
        caption = Text(
            "{quantity}. Curves: {inputs}", quantity=caption, inputs=joined(each.quantity.label for each in others)
        )
    return plot_figure(key, caption, Plot(arrangement.across, plotted.quantity, tuple(series)), main.provenance)
