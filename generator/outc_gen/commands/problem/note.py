"""The calculation note: what a second engineer needs to check the result."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from outc_gen.basics.flags import Level
from outc_gen.basics.text import Amount, AnyText, InSentence, Text, joined
from outc_gen.basics.units import UnitSystem
from outc_gen.commands.problem.base_case import inputs_table, results_table, sensitivity_table
from outc_gen.commands.problem.cases import MOST_PRINTED_CASES, assumptions_of, cases_table
from outc_gen.commands.problem.sweep import Sweep, figures, print_form
from outc_gen.document import Block, Equation, Note, Table
from outc_gen.document.equations import explained, with_upright_subscripts
from outc_gen.problems.declaration import Problem
from outc_gen.problems.engine import Results, run_case


def calculation_note(
    results: Results, main: Table, sweep: Sweep | None, row: int, given: Collection[str], units: UnitSystem
) -> tuple[tuple[Block, ...], Table]:
    """Its blocks, and the main table as it stands among them.

    `row` is the base case, and `given` holds the keys of its inputs that were typed.
    """
    problem, provenance = results.problem, main.provenance
    base = run_case(problem, results.case(row))
    inputs, outputs = inputs_table(base, given, provenance), results_table(base, provenance)
    if results.size > 1:
        which = Text("The base case is number {row} of the {count} cases", row=row + 1, count=results.size)
        inputs = replace(inputs, notes=(*inputs.notes, which))
    of_sweep: list[Block] = []
    if sweep is not None:
        is_asked_for = sweep.results is results
        table = _sweep_table(sweep, main if is_asked_for else _unasked(sweep, main), units)
        main = table if is_asked_for else main
        of_sweep = [*([] if is_asked_for else [table]), *figures(sweep, provenance)]
    if results.size > MOST_PRINTED_CASES and not main.is_summarised:
        too_many = Text(
            "The {count} cases are too many to print. The CSV and the workbook hold them all.", count=results.size
        )
        of_sweep.insert(0, Note(too_many))
    sensitivity, every = sensitivity_table(base, provenance), sweep.results if sweep else results
    blocks = (
        Note(joined((problem.purpose, _answer(base)), " ")),
        inputs,
        Note(Text("Equations, in SI units"), "heading"),
        *equations_of(problem),
        Note(Text("Assumptions"), "heading"),
        *(Note(each.text, "item") for each in assumptions_of(results)),
        outputs,
        Note(Text("Cross-check and warnings"), "heading"),
        Note(joined((*_cross_check(base, every), *_warnings(every)), " ")),
        main,
        *of_sweep,
        *([sensitivity] if sensitivity else []),
    )
    return blocks, main


def equations_of(problem: Problem) -> list[Equation]:
    """Its equations, with the meanings of their symbols taken from the labels of its inputs and outputs."""
    declared = {
        each.quantity.symbol: Text("the {quantity}", quantity=InSentence(each.quantity.label))
        for each in (*problem.inputs, *problem.outputs)
    }
    equations = explained(problem.equations, {**declared, **problem.symbols})
    return [replace(each, latex=with_upright_subscripts(each.latex)) for each in equations]


def base_row(results: Results, given: Collection[str]) -> int:
    """The first possible case among those that keep the most defaults."""
    defaults = sum((results.at_default(key).astype(int) for key in given), np.ones(results.size, dtype=int))
    return int(np.argmax(defaults * results.solved))


def _unasked(sweep: Sweep, main: Table) -> Table:
    """The natural sweep only illustrates the default case, so its warnings are remarks that --strict lets pass."""
    table = cases_table(sweep.results, main.provenance, tuple(sweep.axes))
    flags = (replace(flag, level=Level.REMARK) if flag.level is Level.OUT_OF_RANGE else flag for flag in table.flags)
    return replace(table, name="sweep", flags=tuple(flags), notices=())


def _sweep_table(sweep: Sweep, table: Table, units: UnitSystem) -> Table:
    table = replace(table, caption=sweep.caption, printed=table.size <= MOST_PRINTED_CASES, in_terminal=True)
    return replace(table, print_form=partial(print_form, sweep, table, units))


def _answer(base: Results) -> AnyText:
    problem = base.problem
    found = [
        joined((each.quantity.label, each.text(value, 4)), " ")
        for each in problem.main_outputs[: len(problem.leading)]
        if (value := base.value(each.key, 0)) is not None
    ]
    return Text("Base case: {results}.", results=joined(found, "; "))


def _cross_check(base: Results, every: Results) -> Iterator[AnyText]:
    yield base.problem.check
    if "check_ratio" not in base.columns:
        return
    if isinstance(ratio := base.value("check_ratio", 0), float):
        yield Text("The ratio to the cross-check is {ratio} in the base case.", ratio=_ratio(ratio))
    ratios = every.numbers("check_ratio")
    ratios = ratios[np.isfinite(ratios)]
    if len(ratios) and np.ptp(ratios) > 1e-3:
        yield Text("Over the sweep it runs from {low} to {high}.", low=_ratio(ratios.min()), high=_ratio(ratios.max()))


def _ratio(value: float) -> Amount:
    return Amount(float(value), decimals=3, padded=True)


def _warnings(results: Results) -> Iterator[AnyText]:
    raised = {remark: int(rows.sum()) for remark, rows in results.remarks.items() if remark.name}
    for remark, count in raised.items():
        if results.size == 1:
            yield Text("Warning: {reason}.", reason=remark.text)
        else:
            yield Text(
                "Warning in {count} of the sweep’s {size} cases: {reason}.",
                count=count,
                size=results.size,
                reason=remark.text,
            )
    if results.problem.warnings and not raised:
        yield Text("No case raises a warning.")
