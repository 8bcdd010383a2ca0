"""The cases of a cycle job: every combination of fluids, spreadsheet rows and swept inputs."""

from dataclasses import dataclass
from pkgutil import resolve_name

import numpy as np

from outc_gen.basics.arrays import Array, Indices, Mask
from outc_gen.basics.flags import Flag, merged
from outc_gen.basics.text import AnyText, Text
from outc_gen.commands.cycle.job import CycleJob
from outc_gen.commands.shared.points_report import fluid_names, fluid_of_each_row, row_faults
from outc_gen.cycles.circuit import cannot_compress
from outc_gen.cycles.solution import Cycle
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.states import States
from outc_gen.properties.substance import Substance


@dataclass(frozen=True, eq=False)
class SolvedCases:
    """`typed` marks the inputs that the user gave. `row_of` is each case's row of the spreadsheet, if there is one."""

    fluid_names: list[str]
    values: dict[str, Array]
    typed: dict[str, Mask]
    flags: tuple[Flag, ...]
    row_of: Indices
    substances: list[Substance]
    lower: Substance | None
    cycles: list[Cycle]

    @property
    def size(self) -> int:
        return len(self.fluid_names)


def solved_cases(job: CycleJob) -> SolvedCases:
    points = job.spreadsheet
    by_row = points is not None and "fluid" in points
    shape = (
        1 if by_row else len(job.fluids),
        points.size if points else 1,
        *(each.count for each in job.ranges.values()),
    )
    fluid_of, row_of, *indices = np.unravel_index(np.arange(np.prod(shape)), shape)
    inputs = _inputs(job, dict(zip(job.ranges, indices, strict=True)), row_of)
    typed = {key: np.isfinite(values) for key, values in inputs.items()}
    faults = _row_faults(job)
    choices: list[Fluid | None] = list(job.fluids)
    names = [fluid.name for fluid in job.fluids]
    if points is not None and by_row:
        choices, unknown = fluid_of_each_row(points, job.fluids[0], job)
        names = fluid_names(points, choices)
        fluid_of, faults = row_of, unknown | faults
    table = States(len(row_of), inputs)
    table.flags = row_faults(faults, row_of)
    usable = ~np.isin(row_of, list(faults))
    lower = _opened(job, job.lower_fluid) if job.lower_fluid else None
    substances, cycles = [], []
    solve, limit = resolve_name(job.plant.solve), {"t_discharge_limit": job.si("t_discharge_limit")}
    for fluid in dict.fromkeys(filter(None, choices)):
        rows = usable & np.isin(fluid_of, [index for index, each in enumerate(choices) if each is fluid])
        substances.append(substance := _opened(job, fluid))
        if rows.any():
            case = job.plant.case.of({key: each[rows] for key, each in inputs.items()} | limit, job.found_by)
            cycles.append(solve(substance, case, lower) if lower else solve(substance, case))
            part = States(int(rows.sum()), cycles[-1].values)
            part.flags = list(cycles[-1].flags)
            table.put(rows, part)
    name_of = [names[index] for index in fluid_of.tolist()]
    return SolvedCases(name_of, table.values, typed, merged(table.flags), row_of, substances, lower, cycles)


def _opened(job: CycleJob, fluid: Fluid) -> Substance:
    substance = job.substance(fluid)
    if "h" not in substance.quantities():
        raise cannot_compress(substance)
    return substance


def _inputs(job: CycleJob, indices: dict[str, Indices], row_of: Indices) -> dict[str, Array]:
    """A spreadsheet's cell comes first, then the flag, then the default. An input's rival counts as the input."""
    nothing = np.full(len(row_of), np.nan)
    cells = {key: values[row_of] for key, values in job.spreadsheet.numbers.items()} if job.spreadsheet else {}
    flags = {key: job.unit_of(key).to_si(each.values())[indices[key]] for key, each in job.ranges.items()}
    defaults = {key: each.default for key, each in job.plant_inputs.items() if isinstance(each.default, float)}
    inputs = dict.fromkeys(job.plant_inputs, nothing)
    for source in (cells, flags, defaults):
        is_open = {
            key: np.isnan(inputs[key]) & np.isnan(inputs.get(job.declared[key].rival, nothing)) for key in source
        }
        inputs |= {key: np.where(is_open[key], values, inputs[key]) for key, values in source.items()}
    return inputs


def _row_faults(job: CycleJob) -> dict[int, AnyText]:
    if (points := job.spreadsheet) is None:
        return {}
    faults: dict[int, AnyText] = {}
    for key, declared in reversed(job.plant_inputs.items()):
        if key in points and declared.rival in points:
            rows = np.flatnonzero(np.isfinite(points.numbers[key] + points.numbers[declared.rival]))
            faults |= dict.fromkeys(
                rows.tolist(), Text("give {one} or {other}, not both", one=key, other=declared.rival)
            )
        if declared.required and key not in job.ranges:
            rows = np.flatnonzero(np.isnan(points.numbers[key]))
            faults |= dict.fromkeys(rows.tolist(), Text("{key} is missing", key=key))
    return faults | points.faults
