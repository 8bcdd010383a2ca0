"""One operating point in full: inputs, flow diagram, numbered states, the log p-h chart, results and exergy."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Flag
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.text import AnyText, Text, joined, temperature
from outc_gen.commands.cycle.cases import SolvedCases
from outc_gen.commands.cycle.job import CycleJob
from outc_gen.commands.cycle.keys import result_keys
from outc_gen.commands.shared.points_report import reference_notes
from outc_gen.cycles.case import METHODS
from outc_gen.cycles.exergy import exergy_balance
from outc_gen.cycles.solution import Cycle, Role
from outc_gen.document import Block, Column, Figure, Table
from outc_gen.properties.substance import Substance


def sheet_blocks(job: CycleJob, cases: SolvedCases, main: Table) -> tuple[Table, list[Block]]:
    cycle = cases.last_cycle
    assert cycle is not None
    substances = list(dict.fromkeys(point.substance for point in cycle.plant.points.values()))
    has_entropy = all("s" in substance.quantities() for substance in substances)
    results = result_keys(job, cases)
    printed = replace(main.only(results), transposed=True)
    carnot = Text("Carnot's COP is taken between the evaporating temperature and that of the condenser or gas cooler")
    lacking = Text("The model has no entropy, so there is no exergy balance and no chart")
    notes = (*main.notes, carnot) if has_entropy else (*main.notes, carnot, lacking)
    result_table = replace(main, caption=Text("Results"), notes=notes, print_form=lambda: printed)
    blocks: list[Block] = [_inputs(job, cases, main, results), _diagram(cycle, main), _states(cycle, substances, main)]
    if not has_entropy:
        return result_table, [*blocks, result_table]
    return result_table, [*blocks, *_charts(job, cycle, substances, main), result_table, _exergy(job, cycle, main)]


def _inputs(job: CycleJob, cases: SolvedCases, main: Table, results: list[str]) -> Table:
    keys = [key for key in job.plant_inputs if key not in results and (key != "ihx" or cases.values[key][0] > 0)]
    table = main.only(keys)
    found = (
        Flag(METHODS[method], np.array([True]), keys=(key,))
        for key, method in job.found_by.items()
        if not cases.typed[key][0]
    )
    flags = (*found, *(flag for flag in table.flags if flag.keys))
    return replace(table, name="inputs", caption=Text("Inputs"), flags=flags, notes=(), notices=(), transposed=True)


def _states(cycle: Cycle, substances: list[Substance], main: Table) -> Table:
    points = cycle.plant.points.values()
    states = [point.resolved() for point in points]
    columns = [
        Column(QUANTITIES["state"], as_array(range(1, len(points) + 1)), given=True),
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


def surroundings(job: CycleJob, cycle: Cycle) -> tuple[Array, dict[str, Array]]:
    """The temperatures of the ambient, and of each evaporator's space.

    Left out, each is the limit that the refrigerant allows: its temperature as it leaves that exchanger. A second space
    lies as far above its evaporator as the first.
    """
    t_liquid = np.fmin(cycle.values["t_liquid"], cycle.values.get("t_desuperheater", np.nan))
    t_suction = cycle.values["t_suction"]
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
    t_spaces = {"evaporator": t_space}
    if "low_evaporator" in cycle.plant.components:
        t_spaces["low_evaporator"] = cycle.values["t_evap_low"] + t_space - cycle.values["t_evap"]
    return t_ambient, t_spaces


def _exergy(job: CycleJob, cycle: Cycle, main: Table) -> Table:
    t_ambient, t_spaces = surroundings(job, cycle)
    balance, components = exergy_balance(cycle, t_ambient, t_spaces), cycle.plant.components
    lines: dict[AnyText, Array] = {components[key].name: each for key, each in balance.destroyed.items()}
    has_pump = bool(balance.work[0] > cycle.values["w_comp"][0])
    lines |= {
        Text("Destroyed in all"): np.sum(list(lines.values()), axis=0),
        Text("Gained by the cooled space"): balance.gained,
        Text("Work of compressor and pump") if has_pump else Text("Compression work"): balance.work,
    }
    share, power = np.concatenate(list(lines.values())) / balance.work, cycle.values["mass_flow"] * balance.work
    # What is left of a zero after the solvers' rounding would print as 1E-13.
    share[np.abs(share) < 1e-7] = 0
    columns = (
        Column(QUANTITIES["component"], list(lines)),
        Column(QUANTITIES["exergy"], share * balance.work),
        Column(replace(QUANTITIES["exergy_flow"], resolution=power[0] / 3e3), share * power),
        Column(QUANTITIES["work_share"], share),
    )
    spaces = joined(temperature(t[0], 2) for t in t_spaces.values())
    notes = [Text("Ambient at {ambient}, cooled space at {space}", ambient=temperature(t_ambient[0], 2), space=spaces)]
    if (share[: len(components)] < 0).any():
        notes.append(Text("A loss below zero marks a step that cannot happen as it is modelled, with this ambient"))
    caption = Text("Exergy destroyed in each component")
    return Table(
        "exergy",
        caption,
        columns,
        main.provenance,
        notes=tuple(notes),
        stub=("component",),
        note_column=False,
        in_terminal=True,
    )


def _diagram(cycle: Cycle, main: Table) -> Figure:
    from outc_gen.commands.cycle.flow_diagram import flow_diagram

    return flow_diagram(cycle.plant, main.provenance)


def _charts(job: CycleJob, cycle: Cycle, substances: list[Substance], main: Table) -> Iterator[Figure]:
    from outc_gen.charts.cycle_chart import cycle_chart
    from outc_gen.charts.overlay import MarkedState, Overlay, Process, ProcessPath

    plant = cycle.plant
    labels = {key: str(plant.number(key)) for key in plant.points}
    paths: dict[Role, ProcessPath] = {Role.COMPRESSOR: "compression", Role.VALVE: "isenthalpic"}
    for substance in substances:
        own = {key: point for key, point in plant.points.items() if point.substance is substance}
        states = tuple(MarkedState(labels[key], float(each.p[0]), float(each.h[0])) for key, each in own.items())
        processes = tuple(
            Process(labels[start], labels[end], paths.get(component.role, "isobaric"))
            for component in plant.components.values()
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
