"""The report of `outc-gen cycle`: a full sheet for one case, a comparison for a sweep, a list for a spreadsheet."""

from dataclasses import replace
from typing import cast

import numpy as np

from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Level
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.text import Amount, AnyText, Text, joined
from outc_gen.commands.cycle.cases import SolvedCases, solved_cases
from outc_gen.commands.cycle.comparison import comparison_blocks, with_relative_columns
from outc_gen.commands.cycle.job import CycleJob
from outc_gen.commands.cycle.sheet import sheet_blocks, surroundings
from outc_gen.commands.shared.long_log import log_blocks, reserve_log
from outc_gen.commands.shared.points_report import carried_columns, failed_rows, label_columns, other_fluids_named
from outc_gen.commands.shared.provenance import provenance_of_several
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.document import Block, Column, Provenance, Section, Table

RESULTS = (
    *("p_evap", "p_cond", "pressure_ratio", "t_discharge", "v_suction", "x_evap_in", "q_evap", "q_cond", "w_comp"),
    *("q_vol", "mass_flow", "swept_volume", "power", "heat_rejected", "cop", "cop_heating", "carnot_share"),
)
# Any other input follows the results, so that released columns keep their places.
_BEFORE_THE_RESULTS = (
    *("t_evap", "t_cond", "t_gas_cooler", "superheat", "subcooling", "t_suction", "t_liquid", "eta_s", "eta_v"),
    *("capacity", "ihx", "p_intermediate", "p_high", "t_cascade", "dt_cascade"),
)
_IN_A_LIST = ("t_discharge", "mass_flow", "swept_volume", "power", "heat_rejected", "cop")
_PLOTTED = ("t_evap", "t_cond", "t_gas_cooler", "t_discharge", "power", "cop")


def build(job: CycleJob, budget: RowBudget) -> Section:
    if job.points:
        reserve_log(budget, job.size)
    else:
        budget.reserve(job.size)
    cases = solved_cases(job)
    if not np.isfinite(cases.values.get("cop", np.nan)).any():
        raise RequestError(_nothing_possible(job, cases))
    fluids = joined(each.fluid.title if len(cases.substances) == 1 else each.fluid.name for each in cases.substances)
    subject = Text("{upper} over {lower}", upper=fluids, lower=cases.lower.fluid.name) if cases.lower else fluids
    title = Text("{fluid}: {subject}", fluid=subject, subject=job.plant.title)
    main = with_relative_columns(job, _main_table(job, cases, title))
    blocks: list[Block] = [main]
    account, warnings = tuple[AnyText, ...](), tuple[AnyText, ...]()
    if (points := job.spreadsheet) is not None:
        account, warnings = points.account(job), failed_rows(job, points, cases.row_of, cases.flags)
        warnings += tuple(other_fluids_named(points, (each.fluid for each in cases.substances)))
        blocks = [main := _as_list(job, cases, main)]
        if not budget.main_table_only:
            blocks = log_blocks(main, points, cases.row_of, _PLOTTED, job.unit_system)
            main = cast(Table, blocks[-1])
    elif not budget.main_table_only:
        results = [*RESULTS, *job.plant.results]
        main, blocks = (sheet_blocks if cases.size == 1 else comparison_blocks)(job, cases, main, results)
    elif cases.size == 1 and cases.last_cycle and job.given.keys() & {"t_ambient", "t_space"}:
        surroundings(job, cases.last_cycle)
        warnings = (
            Text("A CSV holds one table, so --t-ambient and --t-space, which are for the exergy, are not used"),
        )
    return Section(_name(job), title, tuple(blocks), job.unit_system, main, warnings, account=account)


def _name(job: CycleJob) -> str:
    fluids = (fluid.name for fluid in (*job.fluids, job.lower_fluid) if fluid)
    asked = (job.layout if job.layout != "single" else None, job.model, job.points.stem if job.points else None)
    return "-".join(["cycle", *fluids, *filter(None, asked)])


def _main_table(job: CycleJob, cases: SolvedCases, title: AnyText) -> Table:
    columns = [Column(QUANTITIES["fluid"], list(cases.fluid_names))]
    if cases.lower:
        columns.append(Column(QUANTITIES["low_fluid"], [cases.lower.fluid.name] * cases.size))
    leading = (key for key in job.plant_inputs if key in _BEFORE_THE_RESULTS)
    for key in dict.fromkeys((*leading, *RESULTS, *job.plant.results, *job.plant_inputs)):
        columns.append(Column(job.quantity(key), cases.values[key], given=cases.typed.get(key, False)))
    substances = [*cases.substances, *filter(None, [cases.lower])]
    provenance: Provenance = provenance_of_several(substances, job.unit_system)
    glide = Text("For a blend, the evaporating and condensing temperatures are dew points")
    notes = (*job.plant.remarks, glide) if any(each.model.has_glide for each in substances) else job.plant.remarks
    return Table("cycle", title, tuple(columns), provenance, cases.flags, notes)


def _as_list(job: CycleJob, cases: SolvedCases, main: Table) -> Table:
    assert job.spreadsheet is not None
    leading, trailing = carried_columns(job.spreadsheet, cases.row_of, main.columns)
    table = replace(main, columns=(*leading, *main.columns, *trailing))
    given = [key for key in job.plant_inputs if key in job.spreadsheet or key in job.ranges or key in job.given]
    names = [
        *(column.key for column in label_columns(leading)),
        *(["fluid"] if len(set(cases.fluid_names)) > 1 else []),
    ]
    printed = replace(table.only([*names, *given, *_IN_A_LIST]), stub=tuple(names or given[:1]))
    return replace(table, print_form=lambda: printed)


def _nothing_possible(job: CycleJob, cases: SolvedCases) -> AnyText:
    first = next(flag for flag in cases.flags if flag.level is Level.NO_VALUE and flag.rows[0])
    if job.spreadsheet is not None:
        where = Text("row {row} of {file}", row=job.spreadsheet.sheet.row_numbers[0], file=job.spreadsheet.path.name)
    else:
        amounts = {
            key: Amount(cases.values[key][0], job.quantity(key).kind) for key in job.ranges if cases.typed[key][0]
        }
        where = Text(
            "{fluid} at {given}",
            fluid=cases.fluid_names[0],
            given=joined(Text("{key} = {value}", key=key, value=each) for key, each in amounts.items()),
        )
    first_fluid = cases.substances[:1] if job.layout == "single" else []
    above_critical = any(cases.values["t_cond"][0] >= each.model.critical.t for each in first_fluid)
    advice = " Try --layout transcritical." if above_critical else ""
    return Text("No cycle is possible. For {where}: {reason}.{advice}", where=where, reason=first.text, advice=advice)
