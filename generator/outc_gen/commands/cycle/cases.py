"""The cases of a cycle job: every combination of fluids, spreadsheet rows and swept inputs."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from outc_gen.basics.arrays import Array, Indices, Mask
from outc_gen.basics.flags import Flag, Level, merged
from outc_gen.basics.progress import track
from outc_gen.basics.text import AnyText, Text
from outc_gen.commands.cycle.job import CycleJob
from outc_gen.commands.shared.points_report import fluid_names, fluid_of_each_row, row_faults
from outc_gen.cycles.circuit import cannot_compress
from outc_gen.cycles.solution import Cycle
from outc_gen.cycles.solving import solve
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.states import States
from outc_gen.properties.substance import Substance
from outc_gen.readers.headings import Match

# The states of so many cases take about 100 MB.
_CASES_AT_ONCE = 25_000
_SAME_TEMPERATURE = 0.1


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
    last_cycle: Cycle | None

    @property
    def size(self) -> int:
        return len(self.fluid_names)


def solved_cases(job: CycleJob) -> SolvedCases:
    points = job.spreadsheet
    fluid_of, row_of, inputs = _every_case(job)
    typed = {key: np.isfinite(values) for key, values in inputs.items()}
    faults = _row_faults(job)
    choices: list[Fluid | None] = list(job.fluids)
    names = [fluid.name for fluid in job.fluids]
    if points is not None and "fluid" in points:
        choices, unknown = fluid_of_each_row(points, job.fluids[0], job)
        names = fluid_names(points, choices)
        fluid_of, faults = row_of, unknown | faults
    table = States(len(row_of))
    table.values, table.flags = inputs, row_faults(faults, row_of)
    usable = ~np.isin(row_of, list(faults))
    lower = _opened(job, job.lower_fluid) if job.lower_fluid else None
    substances, cycle = [], None
    settings = {key: job.values[key] for key in job.plant.case.declared if key not in job.inputs()}
    settings |= {"t_discharge_limit": job.si("t_discharge_limit"), "compressor": job.maker and job.maker[0]}
    for fluid in dict.fromkeys(filter(None, choices)):
        own = np.flatnonzero(usable & np.isin(fluid_of, [index for index, each in enumerate(choices) if each is fluid]))
        substances.append(substance := _opened(job, fluid))
        starts = range(0, len(own), _CASES_AT_ONCE)
        for rows in (own[start : start + _CASES_AT_ONCE] for start in track(starts, len(starts), "Computing cycles")):
            case = job.plant.case.of({key: inputs[key][rows] for key in typed} | settings, job.found_by)
            cycle = solve(job.plant, substance, case, lower)
            part = States(len(rows), cycle.values)
            part.flags = list(cycle.flags)
            for remark in (remark for each in (substance, lower) if each for remark in each.model.row_remarks):
                part.flag(np.isfinite(cycle.values["cop"]), remark)
            table.put(rows, part)
            table.flags = list(merged(table.flags))
    table.flags += _contradictions(job, table.values, row_of)
    name_of = [names[index] for index in fluid_of.tolist()]
    return SolvedCases(name_of, table.values, typed, merged(table.flags), row_of, substances, lower, cycle)


def _contradictions(job: CycleJob, used: dict[str, Array], row_of: Indices) -> Iterator[Flag]:
    """Rows whose temperature, under its very key, is not the one that their superheat or subcooling gives."""
    for column in job.spreadsheet.trailing if job.spreadsheet else ():
        if (
            job.spreadsheet
            and column.key in ("t_suction", "t_liquid", "superheat", "subcooling")
            and column.heading.match is Match.KEY
        ):
            in_file = job.spreadsheet.sheet.amounts(column, job.unit_system)[0][row_of]
            text = Text("give {one} or {other}, not both", one=job.declared[column.key].rivals[0], other=column.key)
            yield Flag(text, np.abs(used[column.key] - in_file) > _SAME_TEMPERATURE, Level.OUT_OF_RANGE, (column.key,))


def _every_case(job: CycleJob) -> tuple[Indices, Indices, dict[str, Array]]:
    """Each one's fluid, row of the file, and inputs. The fluid changes slowest, and the last range fastest."""
    per_row = job.cases_per_row.astype(np.intp)
    fluid_of, place = np.divmod(np.arange(job.size), per_row.sum())
    row_of = np.repeat(np.arange(len(per_row)), per_row)[place]
    place -= (np.cumsum(per_row) - per_row)[row_of]
    indices = {}
    for key, counts in reversed(job.counts.items()):
        place, indices[key] = np.divmod(place, counts[row_of])
    return fluid_of, row_of, _inputs(job, indices, row_of)


def _opened(job: CycleJob, fluid: Fluid) -> Substance:
    substance = job.substance(fluid)
    if "h" not in substance.quantities():
        raise cannot_compress(substance)
    return substance


def _inputs(job: CycleJob, indices: dict[str, Indices], row_of: Indices) -> dict[str, Array]:
    """A spreadsheet's cell comes first, then the flag, then the default. An input's rivals count as the input.

    A bad row gets neither, so that it does not seem to have been computed with them.
    """
    nothing = np.full(len(row_of), np.nan)
    cells = {key: values[row_of] for key, values in job.spreadsheet.numbers.items()} if job.spreadsheet else {}
    flags = {key: job.unit_of(key).to_si(each.values())[indices[key]] for key, each in job.ranges.items()}
    inputs = {key: nothing.copy() for key in job.plant_inputs}
    is_sound = ~np.isin(row_of, list(job.spreadsheet.faults) if job.spreadsheet else [])
    for source in (cells, flags, job.defaults):
        is_open = {
            key: np.isnan([inputs[each] for each in (key, *job.declared[key].rivals) if each in inputs]).all(axis=0)
            for key in source
        }
        inputs |= {
            key: np.where(is_open[key] & (is_sound | (source is cells)), values, inputs[key])
            for key, values in source.items()
        }
    return inputs


def _row_faults(job: CycleJob) -> dict[int, AnyText]:
    if (points := job.spreadsheet) is None:
        return {}
    faults: dict[int, AnyText] = {}
    for key, declared in reversed(job.plant_inputs.items()):
        keys = (key, *declared.rivals)
        if declared.required and key in points and not job.ranges.keys() & keys:
            rows = np.flatnonzero(np.isnan([points.numbers[each] for each in keys if each in points]).all(axis=0))
            faults |= dict.fromkeys(rows.tolist(), Text("{key} is missing", key=key))
    return faults | points.faults
