"""Which of a chart's lines to draw and to label in the room that it has: the round ones among them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.round_numbers import logarithmic, series
from outc_gen.basics.units import Unit, UnitSystem
from outc_gen.charts.chart import Chart
from outc_gen.charts.diagram import ISOBAR, ISOTHERM, QUALITY, Family
from outc_gen.charts.geometry import Frame, along, clipped, distances
from outc_gen.charts.tracing import chained
from outc_gen.properties.states import Phase

# In type sizes: the usual gap that neighbouring lines need, and the area of a frame that has room for every line.
_LEAST_GAP = {"t": 1.6, "s": 2.2, "h": 2.0, "v": 2.2, "p": 1.7, "x": 2.4}
_WALL_CHART = 9000
_FEWEST_LINES = 3
_LEAST_HEIGHT = 2.2  # type sizes
_LEAST_TICK_GAP = 2.4  # points


def thinned(chart: Chart, frame: Frame, size: float, units: UnitSystem) -> Chart:
    """`size` is that of the labels. The lines that the user names all stay."""
    if frame.width * frame.height >= _WALL_CHART * size**2:
        return chart
    diagram = chart.window.diagram
    # Isochores run nearly along isobars, and level isotherms need the height of their labels.
    gaps = _LEAST_GAP | ({"v": 3.6, "t": 2.3} if ISOBAR in diagram.families else {})
    kept = {
        family: spaced(chart, family, frame, gaps[family.key] * size, units) | _boundaries(chart, family)
        for family in diagram.families
        if family not in chart.named
    }
    lines = tuple(line for line in chart.lines if line.family not in kept or line.value in kept[line.family])
    if diagram.y == "p" and not diagram.logarithmic:
        # The lines of the lowest pressures would run together on the frame.
        least = _LEAST_HEIGHT * size / frame.height
        lines = tuple(
            line
            for line in lines
            if line.family not in kept
            or any(piece[:, 1].max() > least for piece in clipped(chart.window.place(line.states)))
        )
    left_out = {line.value for line in chart.lines if line.family is ISOTHERM and line not in lines}
    is_minor = _among(chart.ticks["t"], np.array(list(left_out)))
    # An isotherm that is left out keeps its tick on the dome.
    fine = chart.ticks.take(is_minor) if left_out or _has_crowded_ticks(chart, frame) else chart.fine_ticks
    if left_out and chart.fine_ticks.size and not _has_crowded_ticks(chart, frame, 2):
        fine = chained([fine, chart.fine_ticks])
    return replace(chart, lines=lines, ticks=chart.ticks.take(~is_minor), fine_ticks=fine)


def spaced(chart: Chart, family: Family, frame: Frame, least_gap: float, units: UnitSystem) -> set[float]:
    """The values of the fullest round choice of a family's lines that mostly lie so many points apart."""
    curves: dict[float, Array] = {}
    for line in (each for each in chart.lines if each.family is family):
        # Lines are read in the vapour, which is the last dry stretch by enthalpy.
        wet = line.states["phase"] == Phase.WET
        places = chart.window.place(line.states)
        for piece in clipped(places, None if family is QUALITY else ~(wet[:-1] | wet[1:])):
            points = frame.at(piece)
            if line.value not in curves or points[:, 0].mean() > curves[line.value][:, 0].mean():
                curves[line.value] = along(points, np.linspace(0, distances(points)[-1], 120))
    values = np.unique([line.value for line in chart.lines if line.family is family])
    chosen = values
    for choice in _choices(values, family, units[QUANTITIES[family.key].kind]):
        # Lines may stand a little closer if the next choice would leave well under half of them.
        needed = least_gap * (0.78 if choice.sum() < 0.45 * len(chosen) else 1)
        if _usual_gap([curves[value] for value in chosen.tolist() if value in curves]) >= needed:
            break
        if _FEWEST_LINES <= choice.sum() < len(chosen):
            chosen = values[choice]
    return set(chosen.tolist())


def _choices(values: Array, family: Family, unit: Unit) -> Iterator[Mask]:
    """Ever fewer and rounder."""
    if len(values) <= _FEWEST_LINES:
        return
    if family.key in ("p", "v"):
        for figures in ((1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1, 3), (1,)):
            rounder = logarithmic(float(values[0]), float(values[-1]), unit, figures)
            choice = _among(values, rounder)
            # Of 1, 2, 5 the choice 1, 3 leaves only the decades.
            if unit.gauge or choice.sum() >= len(rounder) - 1:
                yield choice
        return
    shown = unit.from_si(values)
    step = float(np.median(np.diff(shown)))
    # Steps of 4 serve only where those of 5 would miss the lines that there are.
    for wider in series(1.5 * step, 21 * step, (1, 2, 4) if f"{step:.1e}"[:3] == "2.0" else (1, 2, 5)).tolist():
        if _is_whole(np.array(wider / step)):
            yield _is_whole(shown / wider)


def _is_whole(numbers: Array) -> Mask:
    return np.asarray(np.abs(numbers - np.round(numbers)) < 1e-5)


def _among(values: Array, others: Array) -> Mask:
    return np.asarray(np.isclose(values[:, None], others, rtol=1e-7, atol=0).any(axis=1))


def _usual_gap(curves: Sequence[Array]) -> float:
    gaps = [
        np.median(np.linalg.norm(one[::10, None] - other, axis=2).min(axis=1))
        for pair in pairwise(curves)
        for one, other in [sorted(pair, key=lambda curve: float(distances(curve)[-1]))]
    ]
    return float(np.median(gaps)) if gaps else math.inf


def _boundaries(chart: Chart, family: Family) -> set[float]:
    """The other lines end on these."""
    return {ISOTHERM: {chart.window.t_ceiling}, ISOBAR: set(chart.window.p)}.get(family, set())


def _has_crowded_ticks(chart: Chart, frame: Frame, times: float = 1) -> bool:
    points = frame.at(chart.window.place(chart.fine_ticks))
    return len(points) > 2 and bool(np.median(np.diff(distances(points))) < times * _LEAST_TICK_GAP)
