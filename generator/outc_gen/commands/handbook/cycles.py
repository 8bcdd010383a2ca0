"""The sections on a fluid's cycles: its performance beside its rivals, and one cycle worked in full."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from outc_gen.basics.errors import RequestError
from outc_gen.basics.round_numbers import round_step
from outc_gen.basics.text import Text
from outc_gen.basics.units import TEMPERATURE, TEMPERATURE_DIFFERENCE, ZERO_CELSIUS
from outc_gen.commands.cycle.cases import solved_cases
from outc_gen.commands.cycle.job import CycleJob
from outc_gen.commands.handbook.job import HandbookJob
from outc_gen.commands.handbook.plan import LeftOut, Part
from outc_gen.commands.handbook.properties import is_transcritical
from outc_gen.commands.handbook.ranges import dew_point
from outc_gen.commands.handbook.uses import Use
from outc_gen.commands.shared.options import DocumentOptions
from outc_gen.properties.catalogue import find_fluid
from outc_gen.properties.states import Side
from outc_gen.properties.substance import Substance

_SUPERHEATS = (5, 10, 15, 20, 30, 40, 50)
_MOST_RIVALS, _MOST_COLUMNS = 3, 6
_OF_THE_FLUID = ("model", "library", "reference_state", "units", "unit")


def cycle_parts(job: HandbookJob, substance: Substance, use: Use, *, with_rivals: bool) -> Iterator[Part | LeftOut]:
    worked = _conditions(job, [substance], use, use.usual) | {"eta_s": 0.7}
    if not _is_possible(job, substance, worked):
        yield LeftOut("cycles", "the model cannot compute them")
        return
    if with_rivals:
        yield performance_part(job, [substance, *_rivals(job, substance, use)], use)
    gas_cooler = {"layout": "transcritical", "t_evap": _round(job, -10), "superheat": _difference(job, 10)}
    transcritical = gas_cooler | {"t_gas_cooler": _round(job, 35), "p_high": "best", "eta_s": 0.7}
    if is_transcritical(substance) and _is_possible(job, substance, transcritical):
        sweep = transcritical | {"t_evap": _sweep(job, -20, 0, 4), "t_gas_cooler": _sweep(job, 30, 45)}
        yield _cycle(job, Text("Transcritical cycle performance"), sweep, "At the high pressure with the best COP.")
        worked = transcritical
    yield _cycle(job, Text("A worked cycle"), worked, "For your own plant, add its size, such as capacity = 250.")


def performance_part(job: HandbookJob, substances: Sequence[Substance], use: Use) -> Part:
    keys = {"fluid": [job.written(each.fluid) for each in substances]} if len(substances) > 1 else {}
    sweep = _conditions(job, substances, use, use.coldest) | {"t_evap": _sweep(job, use.coldest, use.warmest)}
    title = Text("Cycle performance: {use}", use=use.name)
    return _cycle(job, title, keys | sweep, "Compression is isentropic, unless you add eta_s.")


def can_compare(job: HandbookJob, substance: Substance, use: Use) -> bool:
    return use.suits(substance) and _is_possible(job, substance, _conditions(job, [substance], use, use.usual))


def _cycle(job: HandbookJob, title: Text, keys: dict[str, Any], comment: str) -> Part:
    return Part({"command": "cycle", "title": job.worded(title), **keys}, comment)


def _rivals(job: HandbookJob, substance: Substance, use: Use) -> list[Substance]:
    """Those that the job's model and reference state have."""
    found = []
    for name in (name for name in use.rivals if name != substance.fluid.name):
        with suppress(RequestError):
            if use.suits(rival := job.substance(find_fluid(name))):
                found.append(rival)
    return found[:_MOST_RIVALS]


def _conditions(job: HandbookJob, substances: Sequence[Substance], use: Use, evaporating: float) -> dict[str, Any]:
    superheat = max(_dry_superheat(each, evaporating, use.condensing) for each in substances)
    return {
        "t_evap": _round(job, evaporating),
        "t_cond": _round(job, use.condensing),
        "superheat": _difference(job, superheat),
        "subcooling": _difference(job, 5),
    }


def _dry_superheat(substance: Substance, evaporating: float, condensing: float) -> float:
    """Heavy molecules condense as they are compressed, unless they start well superheated."""
    if "s" not in substance.quantities():
        return _SUPERHEATS[0]
    t = ZERO_CELSIUS + evaporating
    # The margin is for the rounding of both temperatures in other units.
    suction = substance.states(p=dew_point(substance, "t", t), t=t + 0.9 * np.array(_SUPERHEATS) - 1)["s"]
    is_wet = suction < substance.saturated(Side.VAPOUR, "t", ZERO_CELSIUS + condensing)["s"][0]
    return _SUPERHEATS[min(int(is_wet.sum()), len(_SUPERHEATS) - 1)]


def _round(job: HandbookJob, celsius: float) -> float:
    return 5.0 * round(job.number(TEMPERATURE, ZERO_CELSIUS + celsius) / 5)


def _difference(job: HandbookJob, kelvins: float) -> float:
    return 5.0 * round(job.number(TEMPERATURE_DIFFERENCE, kelvins) / 5)


def _sweep(job: HandbookJob, coldest: float, warmest: float, most_steps: int = _MOST_COLUMNS - 1) -> str:
    start, stop = _round(job, coldest), _round(job, warmest)
    step = round_step(stop - start, most_steps)
    return f"{start:g}:{start + (stop - start) // step * step:g}:{step:g}"


def _is_possible(job: HandbookJob, substance: Substance, keys: dict[str, Any]) -> bool:
    written = {key: job.given[key] for key in _OF_THE_FLUID if key in job.given} | keys
    try:
        cycle = CycleJob.read("cycle", written | {"fluid": job.written(substance.fluid)}, job.origin, DocumentOptions())
        return bool(np.isfinite(solved_cases(cycle).values.get("cop", np.nan)).all())
    except RequestError:
        return False
