"""A sweep in print: its table and its plots."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.text import AnyText, Text, joined
from outc_gen.basics.units import UnitSystem
from outc_gen.charts.plots import plot_figure
from outc_gen.commands.problem.cases import listed_form
from outc_gen.commands.shared.pivot import pivoted
from outc_gen.document import Column, Figure, Plot, Provenance, Series, Stack, Table
from outc_gen.problems.declaration import Input, Output, Value
from outc_gen.problems.engine import Results

_MOST_ACROSS, _FEWEST_PIVOTED_CASES = 8, 21
_PLOT_ASPECT = 0.3


@dataclass(frozen=True, eq=False)
class Sweep:
    """The results of every combination of the `axes`."""

    results: Results
    axes: Mapping[str, Sequence[Value]]

    @property
    def inputs(self) -> list[Input]:
        return [self.results.problem.input(key) for key in self.axes]

    @property
    def caption(self) -> AnyText:
        return Text("Sweep: {inputs}", inputs=joined((each.quantity.label for each in self.inputs), "; "))

    def varying_outputs(self) -> list[Output]:
        """The main outputs that the sweep changes, or else the leading one."""
        outputs = self.results.problem.main_outputs
        return [each for each in outputs if _varies(self.results.numbers(each.key))] or outputs[:1]

    def lines(self, along: Input, values: Array) -> Array:
        """A row for each combination of the other inputs, and a column for each value of this one."""
        grid = values.reshape([len(each) for each in self.axes.values()])
        return np.moveaxis(grid, list(self.axes).index(along.key), -1).reshape(-1, len(self.axes[along.key]))

    def line_names(self, along: Input) -> list[AnyText]:
        others = [
            [each.text(value) for value in self.axes[each.key] if value is not None]
            for each in self.inputs
            if each is not along
        ]
        return [joined(names, "; ") if names else "" for names in product(*others)]


def _varies(values: Array) -> bool:
    known = values[np.isfinite(values)]
    return len(known) > 1 and bool(np.ptp(known) > 1e-9 * np.abs(known).max())


def print_form(sweep: Sweep, table: Table, units: UnitSystem) -> Table | Stack:
    """The swept inputs and the main outputs. A long sweep of two inputs has one of them across the top."""
    results = sweep.results
    listed = listed_form(results, table, tuple(sweep.axes))
    if len(sweep.axes) != 2 or results.size < _FEWEST_PIVOTED_CASES:
        return listed
    down, across = sorted(sweep.inputs, key=lambda each: -len(sweep.axes[each.key]))
    if len(sweep.axes[across.key]) > _MOST_ACROSS:
        return listed
    cases = sweep.lines(down, np.arange(results.size, dtype=float)).astype(np.intp)
    group_of, line_of = np.divmod(np.argsort(cases.ravel()), cases.shape[1])
    cells = results.columns[down.key]
    side = [down.text(cells[row]) for row in cases[0].tolist()] if isinstance(cells, list) else cells[cases[0]]
    stub, headings = [Column(down.quantity, side, given=True)], sweep.line_names(down)
    return tuple(
        (_heading(each, across, units), pivoted(listed, stub, line_of, headings, group_of, [each.key]))
        for each in sweep.varying_outputs()
    )


def _heading(output: Output, across: Input, units: UnitSystem) -> AnyText:
    named = joined(filter(None, (output.quantity.label, units[output.quantity.kind].symbol)))
    return Text("{output} (columns: {input})", output=named, input=across.quantity.label)


def figures(sweep: Sweep, provenance: Provenance) -> Iterator[Figure]:
    """Over the swept number that has the most values, with a curve for each combination of the other inputs."""
    results, problem = sweep.results, sweep.results.problem
    along = max(
        (each for each in sweep.inputs if each.choices is None),
        key=lambda each: len(sweep.axes[each.key]),
        default=None,
    )
    if along is None or len(sweep.axes[along.key]) < 2:
        return
    x = np.array(sweep.axes[along.key], dtype=float)
    order, names = np.argsort(x), sweep.line_names(along)

    def curves(output: Output) -> list[Series]:
        lines = sweep.lines(along, results.numbers(output.key))[:, order]
        return [Series(name, x[order], y) for name, y in zip(names, lines, strict=True) if np.isfinite(y).any()]

    if problem.shared_axis and len(names) == 1:
        series = tuple(
            replace(curve, name=each.quantity.label) for each in problem.main_outputs for curve in curves(each)
        )
        yield plot_figure(problem.name, problem.title, Plot(along.quantity, problem.shared_axis, series), provenance)
        return
    others = [each.quantity.label for each in sweep.inputs if each is not along]
    for output in sweep.varying_outputs()[: len(problem.leading)]:
        caption = Text("{output} over the sweep", output=output.quantity.label)
        if others:
            caption = Text("{caption} (curves: {inputs})", caption=caption, inputs=joined(others, "; "))
        if series := tuple(curves(output)):
            figure = plot_figure(output.key, caption, Plot(along.quantity, output.quantity, series), provenance)
            yield replace(figure, aspect=_PLOT_ASPECT)
