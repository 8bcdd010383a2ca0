"""A problem's cases from the rows of a spreadsheet."""

from dataclasses import replace
from functools import partial

import numpy as np

from outc_gen.basics.arrays import Indices
from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Flag
from outc_gen.basics.text import Text
from outc_gen.basics.units import UnitSystem
from outc_gen.commands.problem.cases import MOST_PRINTED_CASES, cases_table, listed_form
from outc_gen.commands.problem.job import ProblemInputs
from outc_gen.commands.problem.note import calculation_note
from outc_gen.commands.problem.sources import provenance_of_cases
from outc_gen.commands.shared.points import Points
from outc_gen.commands.shared.points_report import carried_columns, row_faults, row_warnings
from outc_gen.document import Column, Section, Table
from outc_gen.problems.declaration import Problem, Value
from outc_gen.problems.engine import Results, every_combination, run_cases


def from_spreadsheet(problem: Problem, inputs: ProblemInputs, points: Points, units: UnitSystem, bare: bool) -> Section:
    """Each row is run with every combination of the swept inputs. `bare` leaves out all but the main table."""
    results, row_of = _run(problem, inputs, points)
    varied = (*(each.key for each in problem.inputs if each.key in points), *inputs.swept)
    table = cases_table(results, provenance_of_cases(results, units), varied)
    carried = tuple(carried_columns(points, row_of, (column.key for column in table.columns)))
    faults = tuple(row_faults(points.faults, row_of))
    table = replace(table, columns=(*carried, *table.columns), flags=(*faults, *table.flags))
    warnings = tuple(row_warnings(points, row_of, table.flags))
    if not results.solved.any():
        raise RequestError(Text("No row gives a result. {first}.", first=warnings[len(points.doubts)]))
    name = f"problem-{problem.name}-{points.path.stem}"
    if bare:
        return Section(name, problem.title, (table,), units, warnings=warnings)
    caption = Text("The cases of {file}", file=points.path.name)
    table = replace(table, caption=caption, printed=table.size <= MOST_PRINTED_CASES, in_terminal=True)
    table = replace(table, print_form=partial(_print_form, results, table, varied, carried, faults))
    first = int(np.argmax(results.solved))
    filled = (key for key in varied if key in points and _cell(points, key, row_of[first]) is not None)
    given = {*inputs.fixed, *inputs.swept, *filled}
    blocks, table = calculation_note(results, table, None, first, given, units)
    return Section(name, problem.title, blocks, units, table, warnings)


def _print_form(
    results: Results, table: Table, varied: tuple[str, ...], carried: tuple[Column, ...], faults: tuple[Flag, ...]
) -> Table:
    listed = listed_form(results, table, varied)
    columns = (*carried, *listed.columns)
    return replace(listed, columns=columns, flags=(*faults, *listed.flags), stub=(columns[0].key,))


def _run(problem: Problem, inputs: ProblemInputs, points: Points) -> tuple[Results, Indices]:
    """What is set fills the cells that a row leaves empty."""
    combinations, count = every_combination({}, {key: axis.values() for key, axis in inputs.swept.items()})
    row_of = np.repeat(np.arange(points.size), count)
    cases = {key: [value] * len(row_of) for key, value in inputs.fixed.items()}
    cases |= {key: list(values) * points.size for key, values in combinations.items()}
    for key in (*points.numbers, *points.names):
        usual = inputs.fixed.get(key)
        cells = ((row, _cell(points, key, row)) for row in row_of.tolist())
        cases[key] = [usual if cell is None and row not in points.faults else cell for row, cell in cells]
    return run_cases(problem, cases, len(row_of), np.isin(row_of, list(points.faults))), row_of


def _cell(points: Points, key: str, row: int) -> Value:
    if key in points.names:
        return points.names[key][row] or None
    return None if np.isnan(value := float(points.numbers[key][row])) else value
