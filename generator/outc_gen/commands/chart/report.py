"""The report of `outc-gen chart`."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from outc_gen.basics.errors import RequestError
from outc_gen.basics.quantities import QUANTITIES, Quantity
from outc_gen.basics.text import Amount, AnyText, Formula, Text, joined, pressure, temperature
from outc_gen.basics.units import SPECIFIC_ENERGY, SPECIFIC_ENTROPY, UnitSystem
from outc_gen.charts.chart import Chart, compute_chart, critical_point_text, lacking_quantities
from outc_gen.charts.limits import choose_window
from outc_gen.charts.overlay import MarkedState, Overlay
from outc_gen.charts.picture import draw_chart
from outc_gen.charts.title_block import Titles
from outc_gen.charts.tracing import chained
from outc_gen.commands.chart.job import ChartJob
from outc_gen.commands.chart.option_types import Mark
from outc_gen.commands.shared.columns import state_flags
from outc_gen.commands.shared.provenance import composition, provenance_of
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.document import Column, Figure, Provenance, Section, Table
from outc_gen.properties.states import States
from outc_gen.properties.substance import Substance
from outc_gen.styles.chart import ChartStyle

_KEYS = ("t", "p", "x", "v", "h", "s")
_FAMILY, _LINE, _LABEL = (
    Quantity("family", Text("Family")),
    Quantity("line", Text("Line")),
    Quantity("label", Text("State")),
)
# The ends of a process may differ by what rounding the typed values can explain: a share of p, and J/kg.
_SAME_PRESSURE, _SAME_ENTHALPY = 0.005, 1e3


def build(job: ChartJob, budget: RowBudget) -> Section:
    style = ChartStyle.load(job.template_folder, paper=job.paper, orientation=job.orientation, style=job.style)
    substance, units, fluid = job.substance(job.fluid), job.unit_system, job.fluid
    chart = chart_of(job, substance)
    provenance = provenance_of(substance, units)
    caption = Text("{chart} of {fluid}", chart=job.diagram.title, fluid=fluid.title)
    tables = [_line_table(chart, caption, provenance), *([_mark_table(chart, provenance)] if job.mark else [])]
    for table in tables:
        budget.reserve(table.size, printed=False)
    titles = Titles(
        title=fluid.title,
        subtitle=job.diagram.title,
        aside=Text("{composition} by mass", composition=composition(fluid))
        if fluid.composition
        else Formula(fluid.formula),
        source=provenance.summary,
        facts=(*_mark_text(chart), critical_point_text(substance), *substance.model.remarks),
    )
    name = job.file_name(job.kind if "kind" in job.given else None)
    figure = Figure(name, caption, partial(draw_chart, chart, titles, style), provenance, sheet=style.sheet)
    return Section(name, caption, (figure, *tables), units, warnings=(*chart.failures, *_absent_lines(job, chart)))


def chart_of(job: ChartJob, substance: Substance) -> Chart:
    units = job.unit_system
    if lacking := lacking_quantities(substance):
        raise RequestError(
            Text(
                "A chart needs h and s of liquid and vapour, and {model} lacks {keys} for {fluid}. "
                "'outc-gen fluids' lists its other models.",
                model=substance.model.label,
                keys=joined(lacking),
                fluid=substance.fluid.name,
            )
        )
    marks = chained([_solved(mark, substance, units) for mark in job.mark])
    marked = zip(job.mark, marks["p"].tolist(), marks["h"].tolist(), strict=True)
    overlay = Overlay(tuple(MarkedState(mark.label, p, h) for mark, p, h in marked), job.process)
    _check_processes(overlay)
    window = choose_window(substance, job.diagram, units, job.limits, marks)
    for row in np.flatnonzero(~window.holds(marks)):
        raise RequestError(Text("--mark {typed} lies outside the axis limits. Widen them.", typed=job.mark[row].typed))
    values = {
        family: units[QUANTITIES[family.key].kind].to_si(np.unique(given.values()))
        for family, given in job.line_values.items()
    }
    chart = compute_chart(substance, window, units, values=values, overlay=overlay, marks=marks)
    if not any(
        states.exists.any() for states in [*(part for _, part in chart.dome), *(line.states for line in chart.lines)]
    ):
        raise RequestError(
            Text(
                "No line of {fluid} lies within these axis limits. Widen them, or leave them out.",
                fluid=substance.fluid.name,
            )
        )
    return chart


def _solved(mark: Mark, substance: Substance, units: UnitSystem) -> States:
    states = substance.states(**{key: units[QUANTITIES[key].kind].to_si(value) for key, value in mark.inputs.items()})
    if not states.exists[0]:
        raise RequestError(Text("--mark {typed}: {reason}.", typed=mark.typed, reason=states.refusals[0].text))
    return states


def _check_processes(overlay: Overlay) -> None:
    for process in overlay.processes:
        start, end = overlay.ends(process)
        same_pressure = abs(end.p / start.p - 1) <= _SAME_PRESSURE
        pressures = {"start": pressure(start.p, 5), "end": pressure(end.p, 5)}
        enthalpies = {"start": Amount(start.h, SPECIFIC_ENERGY), "end": Amount(end.h, SPECIFIC_ENERGY)}
        if process.path == "isobaric" and not same_pressure:
            fault = Text("its states need one pressure, not {start} and {end}", **pressures)
        elif process.path == "isenthalpic" and abs(end.h - start.h) > _SAME_ENTHALPY:
            fault = Text("its states need one enthalpy, not {start} and {end}", **enthalpies)
        elif process.path == "compression" and end.p <= start.p:
            fault = Text("the pressure must rise, but goes from {start} to {end}", **pressures)
        elif process.path == "compression" and end.h <= start.h:
            fault = Text("the enthalpy must rise, but goes from {start} to {end}", **enthalpies)
        else:
            continue
        typed = f"{process.start}:{process.end}:{process.path}"
        raise RequestError(Text("--process {typed}: {fault}.", typed=typed, fault=fault))


def _absent_lines(job: ChartJob, chart: Chart) -> Iterator[AnyText]:
    for family, given in job.line_values.items():
        kind = QUANTITIES[family.key].kind
        drawn = {line.value for line in chart.lines if line.family is family and line.states.exists.any()}
        absent = [value for value in job.unit_system[kind].to_si(np.unique(given.values())) if value not in drawn]
        if absent:
            yield Text(
                "These {option} lie outside the chart or the model, and are not drawn: {values}",
                option=f"--{family.option}",
                values=joined(Amount(value, kind) for value in absent),
            )


def _mark_text(chart: Chart) -> Iterator[AnyText]:
    for row, mark in enumerate(chart.overlay.states):
        yield Text(
            "State {label}: {t}, {p}, {h}, {s}",
            label=mark.label,
            t=temperature(chart.marks["t"][row], 1),
            p=pressure(mark.p, 4),
            h=Amount(mark.h, SPECIFIC_ENERGY, 5),
            s=Amount(chart.marks["s"][row], SPECIFIC_ENTROPY, 4),
        )


def _data_table(name: str, caption: AnyText, stub: list[Column], states: States, provenance: Provenance) -> Table:
    columns = (*stub, *(Column(QUANTITIES[key], states[key]) for key in _KEYS))
    flags = state_flags(states, _KEYS)
    return Table(name, caption, columns, provenance, flags, printed=False)


def _line_table(chart: Chart, caption: AnyText, provenance: Provenance) -> Table:
    parts = [(("bubble", "dew")[side], "x", float(side), states) for side, states in chart.dome]
    parts += [(line.family.name, line.family.key, line.value, line.states) for line in chart.lines]
    states, sizes = chained([part[3] for part in parts]), [part[3].size for part in parts]
    numbers = np.repeat(np.arange(1.0, len(parts) + 1), sizes)
    # A point that failed still says which line it belongs to.
    for number, (_, key, value, _) in enumerate(parts, 1):
        states[key] = np.where((numbers == number) & ~states.exists, value, states[key])
    families = [part[0] for part, size in zip(parts, sizes, strict=True) for _ in range(size)]
    stub = [Column(_FAMILY, families), Column(_LINE, numbers, given=True)]
    return _data_table("lines", Text("{chart}: points of the lines", chart=caption), stub, states, provenance)


def _mark_table(chart: Chart, provenance: Provenance) -> Table:
    stub = [Column(_LABEL, [mark.label for mark in chart.overlay.states])]
    return _data_table("states", Text("Marked states"), stub, chart.marks, provenance)
