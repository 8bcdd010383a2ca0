"""The report of `outc-gen cycle`: a full sheet for one case, a comparison for a sweep, a list for a spreadsheet."""

from dataclasses import replace
from typing import cast

import numpy as np

from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Level
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.text import Amount, AnyText, Text, joined
from outc_gen.commands.cycle import remarks
from outc_gen.commands.cycle.cases import SolvedCases, solved_cases
from outc_gen.commands.cycle.comparison import comparison_blocks, with_relative_columns
from outc_gen.commands.cycle.job import CycleJob
from outc_gen.commands.cycle.keys import csv_keys, found_inputs, listed_keys
from outc_gen.commands.cycle.sheet import sheet_blocks, surroundings
from outc_gen.commands.shared.long_log import MOST_PRINTED_ROWS, log_blocks, reserve_log
from outc_gen.commands.shared.points_report import carried_columns, failed_rows, label_columns, other_fluids_named
from outc_gen.commands.shared.provenance import provenance_of_several
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.document import Block, Column, Provenance, Section, Table
from outc_gen.readers.options import as_flag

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
    plant = joined([job.plant.title, job.maker[0].name]) if job.maker else job.plant.title
    title = Text("{fluid}: {subject}", fluid=subject, subject=plant)
    main = with_relative_columns(job, cases, _main_table(job, cases, title))
    blocks: list[Block] = [main]
    account, warnings = job.maker[1] if job.maker else (), tuple[AnyText, ...]()
    if (points := job.spreadsheet) is not None:
        account += points.account(job)
        warnings = (*remarks.offers(job, points), *failed_rows(job, points, cases.row_of, cases.flags))
        warnings += tuple(other_fluids_named(points, (each.fluid for each in cases.substances)))
        blocks = [main := _as_list(job, cases, main)]
        if not budget.main_table_only:
            plotted = tuple(dict.fromkeys([*_PLOTTED, *found_inputs(job, cases)]))
            blocks = log_blocks(main, points, cases.row_of, plotted, job.unit_system)
            main = cast(Table, blocks[-1])
    elif not budget.main_table_only:
        main, blocks = (sheet_blocks if cases.size == 1 else comparison_blocks)(job, cases, main)
    elif cases.size == 1 and cases.last_cycle and job.given.keys() & {"t_ambient", "t_space"}:
        surroundings(job, cases.last_cycle)
        warnings = (
            Text("A CSV holds one table, so --t-ambient and --t-space, which are for the exergy, are not used"),
        )
    return Section(_name(job), title, tuple(blocks), job.unit_system, main, warnings, account=account)


def _name(job: CycleJob) -> str:
    fluids = (fluid.name for fluid in (*job.fluids, job.lower_fluid) if fluid)
    files = (path.stem for path in (job.compressor, job.points) if path)
    asked = (job.layout if job.layout != "single" else None, job.model, *files)
    return "-".join(["cycle", *fluids, *filter(None, asked)])


def _main_table(job: CycleJob, cases: SolvedCases, title: AnyText) -> Table:
    columns = [Column(QUANTITIES["fluid"], list(cases.fluid_names))]
    if cases.lower:
        columns.append(Column(QUANTITIES["low_fluid"], [cases.lower.fluid.name] * cases.size))
    for key in csv_keys(job, cases):
        columns.append(Column(job.quantity(key), cases.values[key], given=cases.typed.get(key, False)))
    substances = [*cases.substances, *filter(None, [cases.lower])]
    provenance: Provenance = provenance_of_several(substances, job.unit_system)
    notes = [*job.plant.remarks, *remarks.settings(job)]
    if any(each.model.has_glide for each in substances):
        notes.append(Text("For a blend, the evaporating and condensing temperatures are dew points"))
    notices = tuple(remarks.cautions(job, job.maker[0])) if job.maker else ()
    return Table("cycle", title, tuple(columns), provenance, cases.flags, tuple(notes), notices)


def _as_list(job: CycleJob, cases: SolvedCases, main: Table) -> Table:
    assert job.spreadsheet is not None
    leading, trailing = carried_columns(job.spreadsheet, cases.row_of, main.columns)
    table = replace(main, columns=(*leading, *main.columns, *trailing))
    given = [key for key in job.plant_inputs if key in job.spreadsheet or key in job.ranges or key in job.given]
    names = [
        *(column.key for column in label_columns(leading)),
        *(["fluid"] if len(set(cases.fluid_names)) > 1 else []),
    ]
    shown = list(dict.fromkeys([*names, *given, *listed_keys(job, cases)]))
    printed = replace(table.only(shown), stub=tuple(names or given[:1]))
    # A long log's summary states them already.
    conditions = remarks.conditions(job, cases, shown) if table.size <= MOST_PRINTED_ROWS else ()
    return replace(table, notes=(*conditions, *table.notes), print_form=lambda: printed)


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
    advice = _pressure_advice(job, cases) or _best_advice(job, cases) or _transcritical_advice(job, cases)
    return Text("No cycle is possible. For {where}: {reason}.{advice}", where=where, reason=first.text, advice=advice)


def _pressure_advice(job: CycleJob, cases: SolvedCases) -> str:
    """No layout evaporates above the critical pressure, so that number is in another unit."""
    substance = cases.lower or next(iter(cases.substances), None)
    if not (substance and "p_evap" in cases.typed and cases.values["p_evap"][0] >= substance.model.critical.p):
        return ""
    return " Check the fluid, and name the pressures' unit, such as --unit p=kPa or --unit p=psig."


def _best_advice(job: CycleJob, cases: SolvedCases) -> str:
    is_measured = "t_discharge" in cases.typed and cases.typed["t_discharge"][0]
    sought = [key for key, method in job.found_by.items() if method == "best" and not cases.typed[key][0]]
    if not (is_measured and sought):
        return ""
    column = f", or name its column with --map '{sought[0]}=HEADER'" if job.points else ""
    return f" Give {as_flag(sought[0])} a number{column}."


def _transcritical_advice(job: CycleJob, cases: SolvedCases) -> str:
    if job.layout != "single" or not cases.substances or job.given.keys() & {"compressor", "dt_discharge"}:
        return ""
    critical = cases.substances[0].model.critical
    if "p_cond" in cases.typed and cases.values["p_cond"][0] >= critical.p:
        return " Try --layout transcritical with --t-gas-cooler."
    return " Try --layout transcritical." if cases.values["t_cond"][0] >= critical.t else ""
