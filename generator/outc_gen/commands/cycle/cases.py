"""The cases of a cycle job: every combination of fluids, spreadsheet rows and swept inputs."""

from dataclasses import dataclass

import numpy as np

from outc_gen.basics.arrays import Array, Indices, Mask
from outc_gen.basics.flags import Flag, merged
from outc_gen.basics.text import AnyText, Text
from outc_gen.commands.cycle.job import DEFAULTS, EITHER_OR, CycleJob
from outc_gen.commands.shared.points_report import fluid_names, fluid_of_each_row, row_faults
from outc_gen.cycles.circuit import cannot_compress
from outc_gen.cycles.layout import Cycle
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
    inputs, typed = _inputs(job, dict(zip(job.ranges, indices, strict=True)), row_of)
    faults = _row_faults(job)
    choices: list[Fluid | None] = list(job.fluids)
    names = [fluid.name for fluid in job.fluids]
    if points is not None and by_row:
        choices, unknown = fluid_of_each_row(points, job.fluids[0], job)
        names = fluid_names(points, choices)
        fluid_of, faults = row_of, unknown | faults
    table = States(len(row_of), {key: np.where(np.isinf(values), np.nan, values) for key, values in inputs.items()})
    table.flags = row_faults(faults, row_of)
    usable = ~np.isin(row_of, list(faults))
    lower = _opened(job, job.lower_fluid) if job.lower_fluid else None
    substances, cycles = [], []
    for fluid in dict.fromkeys(filter(None, choices)):
        rows = usable & np.isin(fluid_of, [index for index, each in enumerate(choices) if each is fluid])
        substances.append(substance := _opened(job, fluid))
        if rows.any():
            cycles.append(
                job.plant.solve(substance, lower or substance, {key: each[rows] for key, each in inputs.items()})
            )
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


def _inputs(job: CycleJob, indices: dict[str, Indices], row_of: Indices) -> tuple[dict[str, Array], dict[str, Mask]]:
    """A spreadsheet's cell comes first, then the flag, then the default."""
    nothing = np.full(len(row_of), np.nan)
    cells = {key: values[row_of] for key, values in job.spreadsheet.numbers.items()} if job.spreadsheet else {}
    flags = {key: job.in_si(key, each.values())[indices[key]] for key, each in job.ranges.items()}
    if job.t_discharge_limit is not None:
        flags["t_discharge_limit"] = job.in_si("t_discharge_limit", np.full(len(row_of), job.t_discharge_limit))
    inputs, typed = {}, {}
    for key in (*job.input_keys, "t_discharge_limit"):
        cell, rival = cells.get(key, nothing), cells.get(job.displaces.get(key, ("",))[0], nothing)
        given = np.where(np.isnan(cell) & np.isnan(rival), flags.get(key, nothing), cell)
        inputs[key] = np.where(np.isnan(given), DEFAULTS.get(key, np.nan), given)
        typed[key] = np.isfinite(inputs[key])
    for difference, temperature in EITHER_OR:
        typed[difference] = ~typed[temperature]
    return inputs, typed


def _row_faults(job: CycleJob) -> dict[int, AnyText]:
    if (points := job.spreadsheet) is None:
        return {}
    faults: dict[int, AnyText] = {}
    for one, other in (pair for pair in EITHER_OR if all(key in points for key in pair)):
        both = np.isfinite(points.numbers[one] + points.numbers[other])
        faults |= dict.fromkeys(
            np.flatnonzero(both).tolist(), Text("give {one} or {other}, not both", one=one, other=other)
        )
    for key in (key for key in ("t_evap", job.plant.sink) if key not in job.ranges):
        faults |= dict.fromkeys(
            np.flatnonzero(np.isnan(points.numbers[key])).tolist(), Text("{key} is missing", key=key)
        )
    return faults | points.faults
