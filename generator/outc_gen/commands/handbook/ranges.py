"""Round rows that fill about a page, in the job's units."""

from collections.abc import Sequence

import numpy as np

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.flags import Level
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.round_numbers import multiple_above, multiples, round_step, series
from outc_gen.basics.units import PRESSURE, TEMPERATURE
from outc_gen.commands.handbook.job import HandbookJob
from outc_gen.commands.shared.saturation_values import saturation_values
from outc_gen.properties.flash import saturation_limits
from outc_gen.properties.states import Side
from outc_gen.properties.substance import Substance

ROWS_ON_A_PAGE = 42
_FEWEST_ROWS = 8


def round_temperatures(job: HandbookJob, low: float, high: float, most_rows: int) -> list[float]:
    """Evenly spaced, and none outside `low` to `high` (K)."""
    start, stop = (job.number(TEMPERATURE, end) for end in (low, high))
    step = round_step(stop - start, most_rows)
    return [float(each) for each in multiples(start, stop, step)] or [start]


def as_steps(values: Sequence[float]) -> dict[str, float]:
    """The keys of a table with these evenly spaced rows."""
    step = float(f"{values[1] - values[0]:.6g}") if len(values) > 1 else 1.0
    return {"from": values[0], "to": values[-1], "step": step}


def dew_point(substance: Substance, given: str, value: float) -> float:
    """Its pressure at a "t", or its temperature at a "p". Past an end of the saturation line, that end's."""
    inside = np.clip(value, *saturation_limits(substance.model, given, (Side.VAPOUR,)))
    return float(substance.saturated(Side.VAPOUR, given, inside)["p" if given == "t" else "t"][0])


def graded_pressures(job: HandbookJob, substance: Substance, low: float, high: float) -> list[float]:
    """From `low` to `high` (Pa), in round steps that grow so that the rows are about evenly spaced in temperature."""
    unit = job.unit_system[PRESSURE]
    coldest, warmest = (dew_point(substance, "p", end) for end in (low, high))
    # ln p is nearly linear in 1/T, which gives dp/dT without the model.
    slope = np.log(high / low) / (1 / coldest - 1 / warmest)
    landmarks = [0.0, *series(1e-6, 1e8, (1, 2, 5)).tolist()]

    def rows(kelvins: float) -> list[float]:
        found: list[float] = []
        value = unit.from_si(low)
        while True:
            p = unit.to_si(value)
            t = 1 / (1 / coldest - np.log(p / low) / slope)
            step = round_step(kelvins * p * slope / t**2 / unit.scale, 1)
            stepped = multiple_above(value + (0.45 * step if found else 0), step) + 0.0
            # A change of step must not pass over a value that every reader looks for.
            value = next((each for each in landmarks if value < each < stepped and not 0 < each < step), stepped)
            if unit.to_si(value) > high:
                return found
            found.append(value)

    spacings = (warmest - coldest) / ROWS_ON_A_PAGE * np.geomspace(0.5, 4, 40)
    return next(found for kelvins in spacings if len(found := rows(kelvins)) <= ROWS_ON_A_PAGE)


def stated_top(substance: Substance) -> float:
    """The temperature (K) up to which vapour is within the model's range. Some flag it well below their `t_max`."""
    model = substance.model
    if not substance.quantities():
        return model.t_max
    coldest = dew_point(substance, "p", 0.5e5)
    t = np.linspace(coldest + 1, min(model.t_max, 1.6 * model.critical.t), 60)
    flags = substance.states(p=dew_point(substance, "t", coldest), t=t).flags
    beyond = (flag.rows for flag in flags if flag.level is Level.OUT_OF_RANGE and flag.rows[-1] and not flag.rows[10])
    return min((float(t[np.flatnonzero(~rows)[-1]]) for rows in beyond), default=model.t_max)


def sound_rows(
    job: HandbookJob, substance: Substance, keys: Sequence[str], given: str, rows: list[float]
) -> list[float]:
    """Without the ends at which the model is out of its range, or has fewer values than in between."""
    values: Array = job.unit_system[QUANTITIES[given].kind].to_si(as_array(rows))
    _, flags = saturation_values(substance, list(keys), given, values, both_sides=True)
    faults = sum((flag.rows for flag in flags if flag.level is not Level.REMARK), np.zeros(len(rows)))
    best = np.flatnonzero(faults == faults.min())
    kept = rows[best[0] : best[-1] + 1]
    return kept if len(kept) >= _FEWEST_ROWS else rows
