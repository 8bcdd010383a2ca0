"""Everything that a chart shows, as numbers. Nothing here knows how it is drawn."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.flags import Level
from outc_gen.basics.progress import track
from outc_gen.basics.round_numbers import multiples, round_step
from outc_gen.basics.text import AnyText, Text, joined, pressure, temperature
from outc_gen.basics.units import TEMPERATURE, UnitSystem
from outc_gen.charts.cap import cap_of
from outc_gen.charts.diagram import ISOBAR, ISOTHERM, Family
from outc_gen.charts.isolines import Isolines
from outc_gen.charts.levels import Levels
from outc_gen.charts.overlay import Overlay
from outc_gen.charts.processes import path_of
from outc_gen.charts.tracing import chained, shown_parts
from outc_gen.charts.window import Window
from outc_gen.properties.flash import limit_text, saturation_limits
from outc_gen.properties.states import Phase, Side, States
from outc_gen.properties.substance import Substance

_MOST_REASONS = 3
# The two sides meet if they are this close, as a share of the frame.
_CLOSED = 1e-4


@dataclass(frozen=True, eq=False)
class Isoline:
    family: Family
    value: float
    states: States


@dataclass(frozen=True, eq=False)
class Chart:
    """A point that failed is an empty row of its line, with its reason in the flags.

    `cap` is the interpolated top of a blend's dome, and `floor` the triple line. `ticks` are the saturated states to
    label with their temperature, and `fine_ticks` those between them. `remarks` tell a reader where the lines end;
    `failures` and `cautions` what could not be computed or is out of range. The user gave the values of the `named`
    families.
    """

    window: Window
    dome: tuple[tuple[Side, States], ...]
    critical: States | None
    cap: States | None
    floor: States | None
    lines: tuple[Isoline, ...]
    ticks: States
    fine_ticks: States
    overlay: Overlay
    marks: States
    paths: tuple[States, ...]
    remarks: tuple[AnyText, ...]
    failures: tuple[AnyText, ...]
    cautions: tuple[AnyText, ...]
    named: frozenset[Family] = frozenset()


def lacking_quantities(substance: Substance) -> list[str]:
    """What a full chart needs and the model does not give."""
    given = substance.quantities() & substance.quantities(Side.LIQUID) & substance.quantities(Side.VAPOUR)
    return [key for key in ("h", "s") if key not in given]


def compute_chart(
    substance: Substance,
    window: Window,
    units: UnitSystem,
    *,
    values: Mapping[Family, Array],
    overlay: Overlay,
    marks: States,
    density: float = 1.0,
) -> Chart:
    """A family without `values` (SI) gets round ones. `marks` are the states of the overlay."""
    if window.diagram.is_caloric and len(values.get(ISOBAR, ())):
        # The dome and the other lines reach every isobar that the user names.
        reach = np.append(window.p, values[ISOBAR])
        window = replace(window, p=(float(reach.min()), float(reach.max())))
    model, isolines = substance.model, Isolines(substance, window)
    with model.in_bulk(for_chart=True):
        levels = Levels(substance, window, isolines.dome, units, density)
        families = window.diagram.families
        chosen = {family: values[family] if family in values else levels.of(family.key) for family in families}
        # The other lines end on the outermost isotherm or isobar that was chosen for them.
        if levels.reaches_ceiling and ISOTHERM not in values and len(chosen.get(ISOTHERM, ())):
            window = replace(window, t_ceiling=float(chosen[ISOTHERM].max()))
        if ISOBAR not in values and len(chosen.get(ISOBAR, ())) > 1:
            window = replace(window, p=(float(chosen[ISOBAR].min()), float(chosen[ISOBAR].max())))
        isolines.window = window
        lines = []
        for family in track(families, len(families), "Computing lines"):
            least_quality = 0.0 if family in values else window.diagram.least_quality.get(family, 0.0)
            traced = isolines.of(family.key, chosen[family], least_quality)
            for value, states in zip(chosen[family].tolist(), traced, strict=True):
                lines += [Isoline(family, value, part) for part in shown_parts(states, window)]
    dome = tuple((side, part) for side in Side for part in shown_parts(isolines.dome[side], window))
    top = substance.states(t=model.warmest.t, x=[0, 1])
    closed = model.warmest.t >= model.critical.t and np.ptp(window.place(top), axis=0).max() < _CLOSED
    critical = top.take(np.array([0])) if closed else substance.critical_state()
    cap = None if closed or critical is None else cap_of(substance, critical, model.warmest.t)
    paths = tuple(path_of(substance, overlay, process, window) for process in overlay.processes)
    everything = chained([*(part for _, part in dome), *(line.states for line in lines), *paths])
    ticked = chosen.get(ISOTHERM, np.empty(0))
    has_floor = model.coldest.is_triple_point and _reaches_the_coldest(substance, window)
    return Chart(
        window=window,
        dome=dome,
        critical=critical,
        cap=cap,
        floor=substance.states(t=model.coldest.t, x=[0, 1]) if has_floor else None,
        lines=tuple(lines),
        ticks=_saturated(substance, window, ticked),
        fine_ticks=_saturated(substance, window, _between(ticked, units) if density >= 1 else np.empty(0)),
        overlay=overlay,
        marks=marks,
        paths=paths,
        remarks=(
            *_remarks(
                substance, window, is_open=critical is None, has_cap=cap is not None, cut_short=levels.reaches_ceiling
            ),
            *_model_remarks(everything),
        ),
        failures=tuple(_failures(everything, window)),
        cautions=tuple(_cautions(everything)),
        named=frozenset(values),
    )


def _reaches_the_coldest(substance: Substance, window: Window) -> bool:
    """On an h-s chart the dome ends on the lowest isobar, even if the frame has room for more."""
    return not window.diagram.is_caloric or window.p[0] <= saturation_limits(substance.model, "p")[0]


def _saturated(substance: Substance, window: Window, t: Array) -> States:
    states = chained([substance.saturated(side, "t", t) for side in Side]) if len(t) else States(0)
    on_the_dome = np.isfinite(states["x"]) & ~(window.diagram.is_caloric & (states["p"] < window.p[0]))
    return states.take(window.holds(states) & on_the_dome)


def _between(t: Array, units: UnitSystem) -> Array:
    if len(t) < 2:
        return np.empty(0)
    unit = units[TEMPERATURE]
    low, high = unit.from_si(float(t.min())), unit.from_si(float(t.max()))
    gap = (high - low) / (len(t) - 1)
    return unit.to_si(multiples(low - gap, high, round_step(gap, 5)))


def _remarks(
    substance: Substance, window: Window, *, is_open: bool, has_cap: bool, cut_short: bool
) -> Iterator[AnyText]:
    model = substance.model
    ends = substance.states(t=np.array([[model.coldest.t], [model.warmest.t]]), x=[0, 1])
    height = window.place(ends)[:, 1]
    starts, stops, capped = height[0] > 0.002, not height[2] > 1, not height[2:].min() > 1
    if window.diagram.is_caloric:
        # Here the dome lies aslant, and leaves the frame on any side.
        held = window.holds(ends).tolist()
        starts, stops, capped = any(held[:2]), any(held[2:]), any(held[2:])
    if starts and _reaches_the_coldest(substance, window):
        yield Text("Saturation starts at {limit}", limit=limit_text(model.coldest))
    if is_open and stops:
        yield Text("The dome is left open: saturation stops at {limit}", limit=limit_text(model.warmest))
    if has_cap and capped:
        yield Text("The dotted top of the dome is interpolated beyond {limit}", limit=limit_text(model.warmest))
    if window.t_ceiling < window.y[1] if window.diagram.y == "t" else cut_short:
        yield Text("Lines end at {t}", t=temperature(window.t_ceiling, 1))


def _model_remarks(states: States) -> Iterator[AnyText]:
    """Such as how it treats subcooled liquid. The critical point has its own mark."""
    ordinary = states["phase"] != Phase.CRITICAL
    remarked = (flag for flag in states.flags if flag.level is Level.REMARK and (flag.rows & ordinary).any())
    return iter(dict.fromkeys(flag.text for flag in remarked))


def critical_point_text(substance: Substance) -> AnyText:
    critical = substance.model.critical
    return Text("Critical point: {t}, {p}", t=temperature(critical.t, 2), p=pressure(critical.p, 4))


def _reasons(states: States, level: Level) -> AnyText:
    flags = states.refusals if level is Level.NO_VALUE else [flag for flag in states.flags if flag.level is level]
    reasons = list(dict.fromkeys(flag.text for flag in flags))
    return joined(reasons[:_MOST_REASONS] or [Text("the model finds no state here")], "; ")


def _failures(states: States, window: Window) -> Iterator[AnyText]:
    if count := int(np.isnan(window.place(states)).any(axis=1).sum()):
        yield Text(
            "Lines have gaps where points could not be computed ({count} of {total}): {reasons}",
            count=count,
            total=states.size,
            reasons=_reasons(states, Level.NO_VALUE),
        )


def _cautions(states: States) -> Iterator[AnyText]:
    if any(flag.level is Level.OUT_OF_RANGE for flag in states.flags):
        reasons = _reasons(states, Level.OUT_OF_RANGE)
        yield Text("Pale lines lie outside the stated range of the model: {reasons}", reasons=reasons)
