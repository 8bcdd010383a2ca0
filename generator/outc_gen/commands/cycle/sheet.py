"""One operating point in full: inputs, numbered states, results, exergy, and the cycle on the log p-h chart."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Flag
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.text import AnyText, Text, temperature
from outc_gen.commands.cycle.cases import SolvedCases
from outc_gen.commands.cycle.job import CycleJob
from outc_gen.commands.shared.points_report import reference_notes
from outc_gen.cycles.case import METHODS
from outc_gen.cycles.exergy import exergy_balance
from outc_gen.cycles.solution import Cycle
from outc_gen.document import Block, Column, Figure, Table
from outc_gen.properties.substance import Substance


def sheet_blocks(job: CycleJob, cases: SolvedCases, main: Table, results: list[str]) -> tuple[Table, list[Block]]:
    cycle = cases.last_cycle
    assert cycle is not None
    substances = list(dict.fromkeys(point.substance for point in cycle.points.values()))
    has_entropy = all("s" in substance.quantities() for substance in substances)
    printed = replace(main.only(results), transposed=True)
    carnot = Text("Carnot's COP is taken between the evaporating temperature and that of the condenser or gas cooler")
    lacking = Text("The model has no entropy, so there is no exergy balance and no chart")
    notes = (*main.notes, carnot) if has_entropy else (*main.notes, carnot, lacking)
    result_table = replace(main, caption=Text("Results"), notes=notes, print_form=lambda: printed)
    blocks: list[Block] = [_inputs(job, cases, main), _states(cycle, substances, main), result_table]
    if has_entropy:
        blocks[2:] = [*_charts(job, cycle, substances, main), result_table, _exergy(job, cycle, main)]
    return result_table, blocks


def _inputs(job: CycleJob, cases: SolvedCases, main: Table) -> Table:
    keys = [key for key in job.plant_inputs if key != "ihx" or cases.values[key][0] > 0]
    table = main.only(keys)
    found = (
        Flag(METHODS[method], np.array([True]), keys=(key,))
        for key, method in job.found_by.items()
        if not cases.typed[key][0]
    )
    flags = (*found, *(flag for flag in table.flags if flag.keys))
    return replace(table, name="inputs", caption=Text("Inputs"), flags=flags, notes=(), transposed=True)


def _states(cycle: Cycle, substances: list[Substance], main: Table) -> Table:
    points = cycle.points.values()
    states = [point.resolved() for point in points]
    columns = [
        Column(QUANTITIES["state"], as_array(list(cycle.points)), given=True),
        Column(QUANTITIES["place"], [point.name for point in points]),
    ]
    if len(substances) > 1:
        columns.append(Column(QUANTITIES["fluid"], [point.substance.fluid.name for point in points]))
    values = {key: np.concatenate([each[key] for each in states]) for key in ("t", "p", "v", "h", "s", "x")}
    values["h"] = np.concatenate([point.h for point in points])
    columns += [
        Column(QUANTITIES[key], each, minor=key == "v") for key, each in values.items() if np.isfinite(each).any()
    ]
    return Table(
        "states",
        Text("States"),
        tuple(columns),
        main.provenance,
        notes=tuple(reference_notes(substances)),
        stub=("state",),
        note_column=False,
        in_terminal=True,
    )


def surroundings(job: CycleJob, cycle: Cycle) -> tuple[Array, Array]:
    """Left out, each is the limit that the refrigerant allows: its temperature as it leaves that exchanger."""
    t_liquid, t_suction = cycle.values["t_liquid"], cycle.values["t_suction"]
    t_ambient = t_liquid if (t := job.si("t_ambient")) is None else as_array(t)
    t_space = t_suction if (t := job.si("t_space")) is None else as_array(t)
    if not 0 < t_ambient[0] <= t_liquid[0] + 1e-9:
        raise RequestError(
            Text(
                "--t-ambient {t} cannot cool the refrigerant to {outlet}. Give that or less.",
                t=temperature(t_ambient[0]),
                outlet=temperature(t_liquid[0]),
            )
        )
    if t_space[0] < t_suction[0] - 1e-9:
        raise RequestError(
            Text(
                "--t-space {t} cannot warm the refrigerant to {outlet}. Give that or more.",
                t=temperature(t_space[0]),
                outlet=temperature(t_suction[0]),
            )
        )
    return t_ambient, t_space


def _exergy(job: CycleJob, cycle: Cycle, main: Table) -> Table:
    t_ambient, t_space = surroundings(job, cycle)
    balance = exergy_balance(cycle, t_ambient, t_space)
    lines: dict[AnyText, Array] = {component.name: each for component, each in balance.destroyed.items()}
    lines |= {
        Text("Destroyed in all"): np.sum(list(lines.values()), axis=0),
        Text("Gained by the cooled space"): balance.gained,
        Text("Compression work"): cycle.values["w_comp"],
    }
    share = np.concatenate(list(lines.values())) / cycle.values["w_comp"]
    # What is left of a zero after the solvers' rounding would print as 1E-13.
    share[np.abs(share) < 1e-7] = 0
    columns = (
        Column(QUANTITIES["component"], list(lines)),
        Column(QUANTITIES["exergy"], share * cycle.values["w_comp"]),
        Column(
            replace(QUANTITIES["exergy_flow"], resolution=cycle.values["power"][0] / 3e3), share * cycle.values["power"]
        ),
        Column(QUANTITIES["work_share"], share),
    )
    note = Text(
        "Ambient at {ambient}, cooled space at {space}",
        ambient=temperature(t_ambient[0], 2),
        space=temperature(t_space[0], 2),
    )
    caption = Text("Exergy destroyed in each component")
    return Table(
        "exergy",
        caption,
        columns,
        main.provenance,
        notes=(note,),
        stub=("component",),
        note_column=False,
        in_terminal=True,
    )


def _charts(job: CycleJob, cycle: Cycle, substances: list[Substance], main: Table) -> Iterator[Figure]:
    from outc_gen.charts.cycle_chart import cycle_chart
    from outc_gen.charts.overlay import MarkedState, Overlay, Process

    for substance in substances:
        own = {number: point for number, point in cycle.points.items() if point.substance is substance}
        states = tuple(MarkedState(str(number), float(each.p[0]), float(each.h[0])) for number, each in own.items())
        processes = tuple(
            Process(str(start), str(end), component.path)
            for component in cycle.components
            for start, end in component.streams
            if start in own
        )
        yield cycle_chart(
            substance,
            Overlay(states, processes),
            name=f"log-ph-{substance.fluid.name}",
            caption=Text("{fluid}: the cycle on the log p–h chart", fluid=substance.fluid.title),
            provenance=main.provenance,
            units=job.unit_system,
            templates=job.template_folder,
        )
