"""The report of `outc-gen problem`: the list, one problem's description, or its calculation note."""

from outc_gen.commands.problem.cases import MOST_PRINTED_CASES, cases_table
from outc_gen.commands.problem.catalogue import description, problem_list
from outc_gen.commands.problem.from_points import from_spreadsheet
from outc_gen.commands.problem.job import ProblemJob
from outc_gen.commands.problem.note import base_row, calculation_note
from outc_gen.commands.problem.sources import provenance_of_cases
from outc_gen.commands.problem.sweep import Sweep
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.document import Section
from outc_gen.problems.engine import every_combination, run_cases


def build(job: ProblemJob, budget: RowBudget) -> Section:
    problem, inputs, units = job.name, job.inputs, job.unit_system
    if problem is None:
        return problem_list(units)
    if job.describe:
        return description(problem, units)
    if inputs.points is not None:
        return from_spreadsheet(job, problem, inputs.points, budget)
    budget.reserve(inputs.count, printed=inputs.count <= MOST_PRINTED_CASES)
    axes = {key: axis.values() for key, axis in inputs.swept.items()}
    results = run_cases(problem, *every_combination(inputs.fixed, axes))
    results.require_a_result()
    main = cases_table(results, provenance_of_cases(results, units), tuple(axes))
    name = "-".join(["problem", problem.name, *(fluid.name for fluid in job.fluid)])
    if budget.main_table_only:
        return Section(name, problem.title, (main,), units)
    sweep = Sweep(results, axes) if axes else None
    if not axes and not inputs.fixed:
        sweep = Sweep(run_cases(problem, *every_combination({}, problem.natural_sweep)), problem.natural_sweep)
    given = {*inputs.fixed, *axes}
    blocks, main = calculation_note(results, main, sweep, base_row(results, given), given, units)
    return Section(name, problem.title, blocks, units, main)
