"""The sections on a fluid's properties: data sheet, chart and tables."""

from collections.abc import Iterator, Sequence
from typing import Any

from outc_gen.basics.round_numbers import round_pressures
from outc_gen.basics.text import Text
from outc_gen.basics.units import PRESSURE, STANDARD_ATMOSPHERE, TEMPERATURE, ZERO_CELSIUS
from outc_gen.charts.chart import lacking_quantities
from outc_gen.commands.handbook.job import HandbookJob
from outc_gen.commands.handbook.plan import LeftOut, Part
from outc_gen.commands.handbook.ranges import (
    ROWS_ON_A_PAGE,
    as_steps,
    dew_point,
    graded_pressures,
    round_temperatures,
    sound_rows,
    stated_top,
)
from outc_gen.commands.handbook.uses import Use
from outc_gen.commands.shared.saturation_values import is_available
from outc_gen.commands.tables.rows import usual_span
from outc_gen.properties.flash import saturation_limits
from outc_gen.properties.states import Side
from outc_gen.properties.substance import Substance

_TRANSPORT = ("mu_liq", "mu_vap", "k_liq", "k_vap")
# With less, in K, a blend is used as an azeotrope.
_LEAST_GLIDE = 0.3
_ISOBARS, _SUPERHEAT_ROWS, _CARD_ROWS = 12, 26, 125
_GAS_COOLER_PRESSURES = (79e5, 125e5)


def property_parts(job: HandbookJob, substance: Substance, use: Use | None) -> Iterator[Part | LeftOut]:
    title = job.worded
    yield Part({"command": "fluids", "title": title(Text("Data sheet")), "name": job.written(substance.fluid)})
    if lacking_quantities(substance):
        yield LeftOut("chart", "the model lacks h or s of the liquid or the vapour")
    else:
        chart = {"command": "chart", "title": title(Text("Pressure–enthalpy chart")), "page": "left"}
        yield Part(chart, "On a left-hand page, so that it faces the saturation table.")
    yield from _along_saturation(job, substance)
    if substance.quantities():
        yield _table(job, "superheat", Text("Superheated vapour"), _isobars(job, substance, use))
    else:
        yield LeftOut("superheat table", "the model has only saturated states")


def is_stepped_by_pressure(substance: Substance) -> bool:
    if not substance.model.has_glide:
        return False
    low, high = saturation_limits(substance.model, "p")
    p = min(max(STANDARD_ATMOSPHERE, low), high)
    bubble, dew = (substance.saturated(side, "p", p)["t"][0] for side in (Side.LIQUID, Side.VAPOUR))
    return bool(dew - bubble >= _LEAST_GLIDE)


def _table(job: HandbookJob, kind: str, title: Text, keys: dict[str, Any], comment: str = "") -> Part:
    return Part({"command": "tables", "title": job.worded(title), "kind": kind, **keys}, comment)


def _along_saturation(job: HandbookJob, substance: Substance) -> Iterator[Part | LeftOut]:
    model, given = substance.model, "p" if is_stepped_by_pressure(substance) else "t"
    low, high = usual_span(substance, given)
    basic = [key for key in ("v_liq", "v_vap", "h_liq", "h_vap") if is_available(substance, key)]
    keys: dict[str, Any]
    if given == "p":
        rows = sound_rows(job, substance, basic, given, graded_pressures(job, substance, low, 0.97 * high))
        keys, comment = {"by": "pressure", "at": rows}, "A blend with glide evaporates at one pressure."
    else:
        every = round_temperatures(job, low, high, ROWS_ON_A_PAGE)
        rows = sound_rows(job, substance, basic, given, every)
        keys, comment = as_steps(rows), ""
        if rows[-1] == every[-1]:
            del keys["to"]
            comment = "Without 'to', it ends where the saturation line does."
        if rows[0] == every[0] and low == model.coldest.t and model.coldest.is_triple_point:
            del keys["from"]
            comment += " Without 'from', it starts at the triple point."
    yield _table(job, "saturation", Text("Saturation"), keys, comment.strip())
    if not (transport := [key for key in _TRANSPORT if is_available(substance, key)]):
        yield LeftOut("transport table", "the model has no viscosity or conductivity")
        return
    # Specific heats and conductivities grow without bound towards the critical point.
    top = 0.99 * model.critical.t if given == "t" else 0.93 * model.critical.p
    unit = job.unit_system[PRESSURE if given == "p" else TEMPERATURE]
    rows = [row for row in rows if unit.to_si(row) <= top]
    transport += [key for key in ("cp_liq", "cp_vap", "sigma") if is_available(substance, key)]
    rows = sound_rows(job, substance, transport, given, rows)
    keys = {"by": "pressure", "at": rows} if given == "p" else as_steps(rows)
    yield _table(job, "transport", Text("Transport properties"), keys)


def _isobars(job: HandbookJob, substance: Substance, use: Use | None) -> dict[str, Any]:
    """From the coldest evaporator to the warmest condenser; for other fluids, most of the saturation line."""
    model, unit = substance.model, job.unit_system[PRESSURE]
    lowest, highest = saturation_limits(model, "p", (Side.VAPOUR,))
    t_max = stated_top(substance)
    high = min(highest, 0.85 * model.critical.p, dew_point(substance, "t", 0.97 * t_max))
    if use and not substance.fluid.is_among({"R718", "heavy-water", "methanol", "R744"}):
        high = min(high, dew_point(substance, "t", ZERO_CELSIUS + max(use.condensing + 25, 65)))
    evaporating = dew_point(substance, "t", ZERO_CELSIUS + use.coldest) if use else 0.1e5
    low = max(lowest, min(0.5e5, high / 20, max(evaporating, 0.1e5)))
    above = round_pressures(*_GAS_COOLER_PRESSURES, unit, 3).tolist() if is_transcritical(substance) else []
    pressures = round_pressures(low, high, unit, _ISOBARS - len(above)).tolist()
    coldest, warmest = (dew_point(substance, "p", p) for p in (pressures[0], pressures[-1]))
    top = min(warmest + (0.45 if above else 0.25) * model.critical.t, t_max)
    rows = round_temperatures(job, coldest, max(top, warmest), _SUPERHEAT_ROWS)
    return {"pressures": [job.number(PRESSURE, p) for p in pressures + above], **as_steps(rows)}


def is_transcritical(substance: Substance) -> bool:
    """Whether it is CO2, on a model that reaches a gas cooler."""
    reaches = substance.model.p_max >= _GAS_COOLER_PRESSURES[1] and "s" in substance.quantities()
    return substance.fluid.is_among({"R744"}) and reaches


def card_span(substance: Substance, use: Use) -> tuple[float, float]:
    """What a service gauge meets, in K. It reads nothing in a deep vacuum."""
    low = max(ZERO_CELSIUS + min(use.coldest - 10, -40), dew_point(substance, "p", 0.2e5))
    high = max(ZERO_CELSIUS + use.condensing + 30, dew_point(substance, "p", 5e5))
    high = max(high, ZERO_CELSIUS + 65) if use.condensing > -20 else high
    return low, min(high, substance.model.warmest.t - 0.5, stated_top(substance))


def card_part(job: HandbookJob, substances: Sequence[Substance], span: tuple[float, float]) -> Part:
    units = job.unit_system
    keys: dict[str, Any] = {"fluid": [job.written(each.fluid) for each in substances]} if len(substances) > 1 else {}
    if not units[PRESSURE].gauge:
        # No gauge is marked in pascals.
        scale = max(units[PRESSURE].scale, 1e3) if units[PRESSURE].name == "Pa" else units[PRESSURE].scale
        twins = (unit.name for unit in PRESSURE.units if unit.gauge and unit.scale == scale)
        keys["unit"] = {"p": next(twins, "psig" if job.units == "ip" else "barg")}
        if job.atmosphere:
            keys["atmosphere"] = f"{job.atmosphere[0]:.10g} {job.atmosphere[1] or units[PRESSURE].name}"
    if job.units == "ip" and not job.vacuum:
        keys["vacuum"] = "inHg"
    rows = round_temperatures(job, *span, _CARD_ROWS if len(substances) == 1 else ROWS_ON_A_PAGE + 15)
    return _table(job, "pt", Text("Pressure–temperature card"), keys | as_steps(rows), "In gauge pressure.")
