"""A problem's cases from the rows of a spreadsheet."""

from dataclasses import replace
from functools import partial
from typing import cast

import numpy as np

from outc_gen.basics.arrays import Indices
from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Flag
from outc_gen.basics.text import Text
from outc_gen.commands.problem.cases import cases_table, listed_form
from outc_gen.commands.problem.job import ProblemInputs, ProblemJob
from outc_gen.commands.problem.note import calculation_note
from outc_gen.commands.problem.sources import provenance_of_cases
from outc_gen.commands.shared.long_log import log_blocks, reserve_log
from outc_gen.commands.shared.points import Points
from outc_gen.commands.shared.points_report import carried_columns, failed_rows, label_columns, row_faults
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.document import Column, Section, Table
from outc_gen.problems.declaration import Problem, Value
from outc_gen.problems.engine import Results, every_combination, run_cases


def from_spreadsheet(job: ProblemJob, problem: Problem, points: Points, budget: RowBudget) -> Section:
    """Each row is run with every combination of the swept inputs."""
    inputs, units = job.inputs, job.unit_system
    reserve_log(budget, inputs.count)
    results, row_of = _run(problem, inputs, points)
    varied = (*(each.key for each in problem.inputs if each.key in points), *inputs.swept)
    table = cases_table(results, provenance_of_cases(results, units), varied)
    leading, trailing = carried_columns(points, row_of, table.columns)
    faults = tuple(row_faults(points.faults, row_of))
    table = replace(table, columns=(*leading, *table.columns, *trailing), flags=(*faults, *table.flags))
    warnings, account = failed_rows(job, points, row_of, table.flags), points.account(job)
    if not results.solved.any():
        raise RequestError(Text("No row gives a result. {first}. {account}.", first=warnings[0], account=account[0]))
    section = Section(
        f"problem-{problem.name}-{points.path.stem}", problem.title, (table,), units, None, warnings, account=account
    )
    if budget.main_table_only:
        return section
    table = replace(table, caption=Text("The cases of {file}", file=points.path.name), printed=True, in_terminal=True)
    table = replace(table, print_form=partial(_print_form, results, table, varied, tuple(leading), faults))
    *summary, main = log_blocks(table, points, row_of, problem.leading, units)
    first = int(np.argmax(results.solved))
    filled = (key for key in varied if key in points and _cell(points, key, row_of[first]) is not None)
    given = {*inputs.fixed, *inputs.swept, *filled}
    blocks, table = calculation_note(results, cast(Table, main), None, first, given, units)
    purpose, *rest = blocks
    return replace(section, blocks=(purpose, *summary, *rest), main=table)


def _print_form(
    results: Results, table: Table, varied: tuple[str, ...], carried: tuple[Column, ...], faults: tuple[Flag, ...]
) -> Table:
    listed = listed_form(results, table, varied)
    columns = (*carried, *listed.columns)
    return replace(
        listed,
        columns=columns,
        flags=(*faults, *listed.flags),
        stub=tuple(each.key for each in label_columns(carried) or columns[:1]),
    )


def _run(problem: Problem, inputs: ProblemInputs, points: Points) -> tuple[Results, Indices]:
    """What is set fills the cells that a row leaves empty."""
    combinations, count = every_combination({}, {key: axis.values() for key, axis in inputs.swept.items()})
    row_of, faults = np.repeat(np.arange(points.size), count), points.faults
    cases = {key: [value] * len(row_of) for key, value in inputs.fixed.items()}
    cases |= {key: list(values) * points.size for key, values in combinations.items()}
    for key in (*points.numbers, *points.names):
        usual = inputs.fixed.get(key)
        cells = ((row, _cell(points, key, row)) for row in row_of.tolist())
        cases[key] = [usual if cell is None and row not in faults else cell for row, cell in cells]
    return run_cases(problem, cases, len(row_of), np.isin(row_of, list(faults))), row_of


def _cell(points: Points, key: str, row: int) -> Value:
    if key in points.names:
        return points.names[key][row] or None
    return None if np.isnan(value := float(points.numbers[key][row])) else value
