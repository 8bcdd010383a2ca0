"""One fitted polynomial for each quantity of a job, in the job's units."""

import math
from dataclasses import dataclass, replace

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Flag, Level
from outc_gen.basics.quantities import QUANTITIES, Quantity
from outc_gen.basics.round_numbers import multiple_above, multiple_below, round_step
from outc_gen.basics.text import AnyText, Text, joined, temperature
from outc_gen.basics.units import PRESSURE, TEMPERATURE, UnitSystem
from outc_gen.commands.fit.job import FitJob
from outc_gen.commands.shared.columns import lacking, nothing_given
from outc_gen.commands.shared.saturation_values import is_available, saturation_values
from outc_gen.commands.tables.rows import usual_span
from outc_gen.commands.tables.saturation import USUAL_KEYS
from outc_gen.document.live_formulas import Form
from outc_gen.fitting import HIGHEST_DEGREE
from outc_gen.fitting.polynomials import Fit, best_fit
from outc_gen.properties.deviation import full_size
from outc_gen.properties.model import LIMIT_TOLERANCE
from outc_gen.properties.states import Side
from outc_gen.properties.substance import Substance

SAMPLES = 1001
# Ammonia's handbook polynomials end at this share of the critical temperature.
_USUAL_TOP = 0.85
_USUAL = tuple(
    dict.fromkeys(key for key in ("p", "t_sat", *USUAL_KEYS["saturation"], *USUAL_KEYS["transport"]) if key != "t")
)
_WITH_GLIDE = {"p": ("p_bubble", "p_dew"), "t_sat": ("t_bubble", "t_dew")}
# Each saturation temperature is a function of this pressure.
_PRESSURE_OF = {"t_sat": "p", "t_bubble": "p_bubble", "t_dew": "p_dew"}
_T_SAT = replace(QUANTITIES["t"], key="t_sat", label=Text("Saturation temperature"))


@dataclass(frozen=True, eq=False)
class FittedRow:
    """`x` and `y` are the samples, in the job's units; `t` holds their temperatures in SI."""

    quantity: Quantity
    fit: Fit
    t: Array
    x: Array
    y: Array
    remarks: tuple[tuple[AnyText, Level], ...]

    @property
    def key(self) -> str:
        """The key of the same quantity in a table."""
        return "t" if self.quantity is _T_SAT else self.quantity.key


def fitted_rows(job: FitJob, substance: Substance, units: UnitSystem) -> tuple[list[FittedRow], list[AnyText]]:
    """And the notices about what was left out."""
    low, high, notices = _span(job, substance)
    wanted = job.keys or [key for key in _USUAL if not key.startswith("rho_")]
    spread = _WITH_GLIDE if substance.model.has_glide else {}
    asked = list(dict.fromkeys(each for key in wanted for each in spread.get(key, (key,))))
    keys = [key for key in asked if is_available(substance, _PRESSURE_OF.get(key, key))]
    if not keys:
        raise nothing_given(substance, asked)
    t = np.linspace(low, high, SAMPLES)
    values, flags = saturation_values(substance, [_PRESSURE_OF.get(key, key) for key in keys], "t", t)
    rows = {key: _row(job, units, key, t, values[_PRESSURE_OF.get(key, key)], flags) for key in keys}
    notices += lacking(substance, set(asked) - set(keys))
    if empty := [key for key, row in rows.items() if row is None]:
        notices.append(Text("The model has too few values in this range to fit {keys}", keys=joined(empty)))
    if len(empty) == len(rows):
        raise RequestError(Text("{reason}. Use another range or model.", reason=notices[-1]))
    return [row for row in rows.values() if row], notices


def _span(job: FitJob, substance: Substance) -> tuple[float, float, list[AnyText]]:
    model, unit = substance.model, job.unit_system[TEMPERATURE]
    coldest, warmest = model.coldest.t, model.warmest.t
    start, stop = job.si("from"), job.si("to")
    low, high = usual_span(substance, "t")[0], min(warmest, _USUAL_TOP * model.critical.t)
    if high - (start or low) < 0.1 * (warmest - coldest):
        high = min(warmest, ((start or low) + 3 * model.critical.t) / 4)
    if (stop or high) - low < 0.1 * (warmest - coldest):
        low = coldest
    low, high = _in_stated_range(substance, low, high)
    step = round_step((high - low) / unit.scale, 30)
    low = unit.to_si(multiple_above(unit.from_si(low), step)) if start is None else start
    high = unit.to_si(multiple_below(unit.from_si(high), step)) if stop is None else stop
    low, high = sorted((low, high))
    cut = max(low, coldest), min(high, warmest)
    if cut[1] - cut[0] < 1e-3:
        raise RequestError(
            Text(
                "{fluid} has no range of saturation states from {start} to {stop}. Use --from and --to between "
                "{low} and {high}.",
                fluid=substance.fluid.name,
                start=temperature(low),
                stop=temperature(high),
                low=temperature(coldest),
                high=temperature(warmest),
            )
        )
    notice = Text(
        "The range goes beyond the saturation line of {fluid}, so the fit runs from {low} to {high}",
        fluid=substance.fluid.name,
        low=temperature(cut[0]),
        high=temperature(cut[1]),
    )
    return *cut, [] if np.allclose(cut, (low, high), rtol=LIMIT_TOLERANCE, atol=0) else [notice]


def _in_stated_range(substance: Substance, low: float, high: float) -> tuple[float, float]:
    t = np.linspace(low, high, 201)
    flags = substance.saturated(Side.VAPOUR, "t", t).flags
    outside = [flag.rows for flag in flags if flag.level is Level.OUT_OF_RANGE and not flag.keys]
    inside = t[~np.any([np.zeros(len(t), dtype=bool), *outside], axis=0)]
    return (float(inside[0]), float(inside[-1])) if len(inside) > 1 else (low, high)


def _row(job: FitJob, units: UnitSystem, key: str, t: Array, values: Array, flags: list[Flag]) -> FittedRow | None:
    """A row is fitted over the longest stretch in which it has values that an error can be a share of."""
    fixed_size, inverse = full_size(key), key in _PRESSURE_OF
    usable = np.isfinite(values) & (bool(fixed_size) | (values > 0))
    stretches = (part[usable[part]] for part in np.split(np.arange(SAMPLES), np.flatnonzero(~usable)))
    kept = max(stretches, key=len)
    if len(kept) < SAMPLES // 10:
        return None
    # The fit takes every fourth sample, and must take both ends.
    kept = np.append(kept, [kept[-1]] * (-(len(kept) - 1) % 4)).astype(np.intp)
    quantity = _T_SAT if key == "t_sat" else QUANTITIES[key]
    unit = units[quantity.kind]
    x, y = units[TEMPERATURE].from_si(t[kept]), unit.from_si(values[kept])
    if inverse:
        x, y = units[PRESSURE].from_si(values[kept]), x
    size = np.full(len(y), fixed_size / unit.scale) if fixed_size else y
    degrees = [job.degree] if job.degree and not job.max_error else range(1, HIGHEST_DEGREE + 1)
    fit = best_fit(x, y, size, _forms(job, key), degrees, job.max_error / 100 if job.max_error else math.inf)
    remarks: list[tuple[AnyText, Level]] = [
        (flag.text, flag.level)
        for flag in flags
        if flag.level is Level.OUT_OF_RANGE
        and flag.rows[kept].any()
        and (not flag.keys or _PRESSURE_OF.get(key, key) in flag.keys)
    ]
    if kept[0] > 0 or kept[-1] < SAMPLES - 1:
        shorter = Text("valid only from {low} to {high}", low=temperature(t[kept[0]]), high=temperature(t[kept[-1]]))
        remarks.append((shorter, Level.REMARK))
    return FittedRow(quantity, fit, t[kept], x, y, tuple(remarks))


def _forms(job: FitJob, key: str) -> tuple[Form, ...]:
    """Enthalpy and entropy may pass through zero, so they have no exponential form."""
    if key in _PRESSURE_OF:
        return ("logarithmic",)
    if full_size(key) or job.form == "plain":
        return ("plain",)
    return ("exponential",) if job.form == "exponential" else ("plain", "exponential")
