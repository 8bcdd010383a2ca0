"""What a cycle's report says beside its numbers."""

import shlex
from collections.abc import Collection, Iterator
from typing import TYPE_CHECKING

import numpy as np

from outc_gen.basics.text import Amount, AnyText, Text, joined, temperature
from outc_gen.basics.units import TEMPERATURE_DIFFERENCE
from outc_gen.commands.cycle.applicability import STAND_INS
from outc_gen.commands.cycle.cases import SolvedCases
from outc_gen.commands.cycle.job import CycleJob
from outc_gen.commands.shared.points import Points
from outc_gen.commands.shared.vocabulary import usual_meaning
from outc_gen.cycles.case import METHODS
from outc_gen.cycles.lines import LINE_INPUTS
from outc_gen.readers.options import as_flag

if TYPE_CHECKING:
    from outc_gen.cycles.compressor_map import CompressorMap

_VARIANTS = {
    "flash": Text("The economiser is a flash vessel"),
    "subcooler": Text("The economiser is a subcooler, cooled by a side stream"),
    "bypass": Text("The flash gas is throttled into the main suction"),
    "parallel": Text("The flash gas has a parallel compressor"),
}


def settings(job: CycleJob) -> Iterator[AnyText]:
    """What no column tells."""
    for key in job.plant.case.declared.keys() & {"economiser", "flash_gas"}:
        yield _VARIANTS[job.values[key]]
    if job.maker:
        yield _rating(job.maker[0])
    if job.plant_inputs.keys() & LINE_INPUTS:
        yield Text("The pressure ratio and the suction volume are taken at the compressor, with the lines' losses")


def conditions(job: CycleJob, cases: SolvedCases, shown: Collection[str]) -> Iterator[AnyText]:
    """A note of the inputs other than `shown`, if there are any. They are the same in every case that has a result."""
    solved = np.isfinite(cases.values["cop"])
    stated: list[AnyText] = []
    for key in (key for key in job.plant_inputs if key not in shown):
        quantity, value = job.quantity(key), float(cases.values[key][solved][0])
        if cases.typed[key][solved].all() and not (key == "ihx" and value == 0):
            stated.append(Text("{label}: {value}", label=quantity.label, value=Amount(value, quantity.kind)))
        elif key in job.found_by:
            stated.append(Text("{label}: {value}", label=quantity.label, value=METHODS[job.found_by[key]]))
    if stated:
        yield joined(stated, ". ")


def _rating(maker: "CompressorMap") -> AnyText:
    if maker.rated_t_suction is None:
        gas = Text(
            "{superheat} of superheat", superheat=Amount(maker.rated_superheat or 0.0, TEMPERATURE_DIFFERENCE, 4)
        )
    else:
        gas = Text("suction gas at {t}", t=temperature(maker.rated_t_suction, 1))
    return Text(
        "Flow and power are from the polynomials of {name} in {file}, rated with {gas} and {subcooling} of subcooling. "
        "For other suction gas they are corrected after Dabiri & Rice (1981)",
        name=maker.name,
        file=maker.file_name,
        gas=gas,
        subcooling=Amount(maker.rated_subcooling, TEMPERATURE_DIFFERENCE, 4),
    )


def cautions(job: CycleJob, maker: "CompressorMap") -> Iterator[AnyText]:
    for key in ("superheat", "t_suction", "subcooling"):
        is_given = job.given.keys() & {key, *job.declared[key].rivals} or job.set_by_the_file(key).all()
        if job.defaults.get(key) and not is_given:
            value = Amount(job.defaults[key], job.quantity(key).kind, 4)
            yield Text("{label}: {value}, as the compressor is rated", label=job.quantity(key).label, value=value)
    if not maker.envelope:
        yield Text("The file has no envelope, so the range in which the polynomials hold is unknown")


def offers(job: CycleJob, points: Points) -> Iterator[AnyText]:
    """A line on the carried columns that `--map` would make inputs, and one on each that a flag displaces."""
    inputs = job.plant.case.inputs()
    free = {
        key for key, each in inputs.items() if each.is_measured and not job.compressor
    } - points.vocabulary.mapped.keys()
    maps: dict[str, str] = {}
    for column in (each for each in (*points.leading, *points.trailing) if not each.key):
        key = usual_meaning(column.heading.name)
        if key in ("p_evap", "p_cond") and key in inputs and (rival := inputs[key].rivals[0]) in job.given:
            yield f"{as_flag(rival)} is used, not the pressure in '{column.heading.name}'. Leave it out to take that."
        key = STAND_INS[key] if key in STAND_INS and key not in inputs and STAND_INS[key] not in points else key
        is_open = key in (*free, "p_high") and key in inputs and not any(each in maps for each in inputs[key].rivals)
        if key and is_open and not (key == "p_high" and key in job.given):
            maps.setdefault(key, shlex.quote(f"{key}={column.heading.name}"))
    if maps:
        flags = " ".join(f"--map {each}" for each in maps.values())
        finding = " The discharge temperature gives the isentropic efficiency." if "t_discharge" in maps else ""
        yield f"To take the measured columns as inputs, add {flags}.{finding}"
