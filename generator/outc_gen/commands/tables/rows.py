"""The temperatures or pressures down the side of a table: as asked, completed for the fluid, and cut at its limits."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from outc_gen.basics.arrays import Array, Mask, as_array
from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Flag
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.round_numbers import multiple_above, round_pressures, round_step
from outc_gen.basics.text import Amount, AnyText, Text, joined, pressure, temperature
from outc_gen.basics.units import ZERO_CELSIUS
from outc_gen.commands.tables.job import RowsJob
from outc_gen.properties.flash import limit_text, saturation_limits
from outc_gen.properties.model import LIMIT_TOLERANCE, NO_EXTRAS, Keys, Limit
from outc_gen.properties.states import Side
from outc_gen.properties.substance import Substance
from outc_gen.readers.numbers import Steps

ROWS_ON_A_PAGE = 45
_LOWEST_USUAL_PRESSURE = 0.1e5


@dataclass(frozen=True)
class TableRows:
    """SI values. A row that is not `typed` is a limit of the fluid, with a flag that names it."""

    values: Array
    typed: Mask
    flags: tuple[Flag, ...]
    notices: tuple[AnyText, ...]


def requested_values(job: RowsJob, low: float, high: float, most_rows: int = ROWS_ON_A_PAGE) -> Array:
    """The job's range in SI. What it leaves out comes from the span low to high, and may step just past high."""
    unit = job.unit_system[QUANTITIES[job.stepped].kind]
    if steps := job.complete_range():
        return unit.to_si(steps.values())
    downwards = job.step is not None and job.step < 0
    first, last = (unit.from_si(end) for end in ((high, low) if downwards else (low, high)))
    start, stop = (first if job.from_ is None else job.from_), (last if job.to is None else job.to)
    if job.stepped == "p" and job.step is None and job.rows is None:
        return _round_pressures_between(job, unit.to_si(min(start, stop)), unit.to_si(max(start, stop)), low, most_rows)
    step = job.step or _step_for(stop - start, job.rows, most_rows)
    direction = -1 if downwards else 1
    if job.from_ is None:
        start = direction * min(multiple_above(direction * start, step), direction * stop)
    if job.rows is not None and job.to is None:
        return unit.to_si(Steps.counted(start, step, job.rows).values())
    if job.rows is not None:
        return unit.to_si(Steps.counted(stop, -step, job.rows).values()[::-1])
    if job.to is None:
        stop = start + direction * multiple_above(max(direction * (stop - start), 0), step)
    return unit.to_si(Steps(start, float(f"{stop:.12g}"), step).values())


def _step_for(span: float, rows: int | None, most_rows: int) -> float:
    """A round step that covers the span in at most `most_rows`, or that fits `rows` rows into it."""
    if rows is None:
        return round_step(span, most_rows - 1)
    steps = (round_step(span, count * rows) for count in (1, 2, 3))
    return next((step for step in steps if step * rows <= abs(span)), round_step(span, 3 * rows))


def _round_pressures_between(job: RowsJob, low: float, high: float, usual_low: float, most_rows: int) -> Array:
    unit = job.unit_system[QUANTITIES["p"].kind]
    typed = [unit.to_si(end) for end in (job.from_, job.to) if end is not None]
    if len(typed) == 1 and typed[0] == (high if job.to is None else low):
        return as_array(typed)
    inner = (
        round_pressures(low if low > 0 else usual_low, high, unit, most_rows - 2) if high > max(low, 0) else np.empty(0)
    )
    values = np.unique([*typed, *inner, *([high] if job.to is None else [])])
    return values[::-1] if len(typed) == 2 and typed[0] > typed[1] else values


def usual_span(substance: Substance, given: str) -> tuple[float, float]:
    """From 0.1 bar or 0 °C, whichever is colder, to the top of the saturation line."""
    low, high = saturation_limits(substance.model, given)
    starts = [("p", _LOWEST_USUAL_PRESSURE), ("t", ZERO_CELSIUS)][
        : 2 if substance.model.warmest.t > ZERO_CELSIUS else 1
    ]
    ends = [float(substance.saturated(Side.LIQUID, key, value)[given][0]) for key, value in starts]
    return (low if np.isnan(ends).any() else max(low, min(ends))), high


def _limits(substance: Substance, given: str, quantities: Keys) -> tuple[float, float]:
    """The ends of the saturation line, or of the part of it on which the model has these quantities."""
    model = substance.model
    ends = model.limits_of(quantities)
    if ends == (model.coldest, model.warmest):
        return saturation_limits(model, given)
    low, high = substance.saturated(Side.LIQUID, "t", [end.t for end in ends])[given].tolist()
    return low, high


def saturation_rows(
    job: RowsJob,
    substances: Sequence[Substance],
    span: tuple[float, float] | None = None,
    quantities: Keys = NO_EXTRAS,
) -> TableRows:
    """A range that runs past an end of the saturation line gets that end as its last, or first, row."""
    given = job.stepped
    limits = [(_limits(each, given, quantities), each) for each in substances]
    (low, _), coldest = min(limits, key=lambda pair: pair[0][0])
    (_, high), warmest = max(limits, key=lambda pair: pair[0][1])
    span = span or usual_span(substances[0], given)
    span = max(span[0], low), min(span[1], high)
    values = requested_values(job, *span)
    below, above = values < low * (1 - LIMIT_TOLERANCE), values > high * (1 + LIMIT_TOLERANCE)
    if below.all() or above.all():
        limit = coldest.model.limits_of(quantities)[0] if below.all() else warmest.model.limits_of(quantities)[1]
        is_of_the_model = _is_of_the_model(coldest if below.all() else warmest, limit)
        raise RequestError(_nothing_in_range(job, substances, values, (low, high), is_of_the_model))
    downwards = len(values) > 1 and values[0] > values[-1]
    inside = np.sort(values[~(below | above)])
    at_low, at_high = (bool(np.isclose(inside, end, rtol=LIMIT_TOLERANCE, atol=0).any()) for end in (low, high))
    # Left to the program, a table starts at the triple point if that lies in the usual span.
    opens_low = job.from_ is None and job.rows is None and job.at is None and span[0] == low and len(substances) == 1
    first = [low] if (below.any() or opens_low) and not at_low else []
    last = [high] if above.any() and not at_high else []
    rows = np.concatenate([first, inside, last])
    typed = np.concatenate([[False] * len(first), np.ones(len(inside)), [False] * len(last)]).astype(bool)
    if job.to is None and job.at is None and job.stepped == "p" and at_high:
        typed[-1] = False
    order = slice(None, None, -1 if downwards else 1)
    flags, notices = [], []
    ends = (
        (low, coldest, coldest.model.limits_of(quantities)[0], below),
        (high, warmest, warmest.model.limits_of(quantities)[1], above),
    )
    for end, substance, limit, beyond in ends:
        if limit.t != substance.model.critical.t:
            flags.append(Flag(limit.name, np.isclose(rows, end, rtol=LIMIT_TOLERANCE, atol=0)[order]))
        if beyond[0] if (job.to, job.rows, job.at) == (None, None, None) else beyond.any():
            notices.append(_stop_notice(substance, limit, end if given == "p" else None))
    return TableRows(rows[order], typed[order], tuple(flags), tuple(notices))


def _is_of_the_model(substance: Substance, limit: Limit) -> bool:
    """Whether the fluid's saturation line goes on past this limit. A blend's may end short of its critical point."""
    return not limit.is_triple_point and limit.t != substance.model.critical.t and not substance.model.has_glide


def _stop_notice(substance: Substance, limit: Limit, p: float | None) -> AnyText:
    if _is_of_the_model(substance, limit):
        return Text(
            "The range goes beyond what the model has for {fluid}, so the table stops at {limit}",
            fluid=substance.fluid.name,
            limit=limit_text(limit, p),
        )
    return Text(
        "The range goes beyond the saturation line of {fluid}, so the table stops at {limit}",
        fluid=substance.fluid.name,
        limit=limit_text(limit, p),
    )


def _nothing_in_range(
    job: RowsJob, substances: Sequence[Substance], values: Array, limits: tuple[float, float], is_of_the_model: bool
) -> AnyText:
    amount = temperature if job.stepped == "t" else pressure
    ends: list[Amount] = list(dict.fromkeys(amount(value) for value in (values[0], values[-1])))
    parts: dict[str, AnyText] = {
        "fluids": joined(each.fluid.name for each in substances),
        "asked": joined(ends, " to "),
        "low": amount(limits[0]),
        "high": amount(limits[1]),
    }
    advice = Text(
        "Use --at between {low} and {high}." if job.at else "Use --from and --to between {low} and {high}.", **parts
    )
    if is_of_the_model:
        return Text("{fluids}: the model has no values at {asked}. {advice}", advice=advice, **parts)
    return Text("{fluids}: no saturation state at {asked}. {advice}", advice=advice, **parts)
