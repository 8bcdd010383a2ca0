"""States from the rows of a spreadsheet."""

from dataclasses import replace
from typing import cast

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.basics.errors import RequestError
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.text import AnyText, Text, joined
from outc_gen.commands.shared.long_log import log_blocks, reserve_log
from outc_gen.commands.shared.points import Points, overridden
from outc_gen.commands.shared.points_report import (
    carried_columns,
    failed_rows,
    fluid_names,
    fluid_of_each_row,
    label_columns,
    other_fluids_named,
    row_faults,
)
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.commands.state.job import StateJob
from outc_gen.commands.state.options import INPUTS
from outc_gen.commands.state.states import (
    FROM_SATURATION,
    NEAR_SATURATION,
    printed_by_saturation,
    solved_states,
    state_table,
)
from outc_gen.document import Column, Section, Table
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.states import Side, States

_NEEDS_TWO = Text("a state needs two of t, p, x, h, s and v, or t or p alone")
_PLOTTED = ("t", "p", "superheat", "subcooling", "h", "rho")


def states_of_points(job: StateJob, points: Points, budget: RowBudget) -> Section:
    """Each row gives two of the inputs, or t or p alone, which makes two rows. A flag fills what a row leaves empty."""
    reserve_log(budget, points.size)
    fluids, faults = fluid_of_each_row(points, job.fluid, job)
    points, cells, remarks = _two_for_each_row(job, points, fluids)
    count = np.sum([np.isfinite(each) for each in cells.values()], axis=0)
    both_sides = (count == 1) & ~(np.isnan(cells["t"]) & np.isnan(cells["p"]))
    faults = dict.fromkeys(np.flatnonzero((count != 2) & ~both_sides).tolist(), _NEEDS_TWO) | faults | points.faults
    both_sides[list(faults)] = False
    row_of = np.repeat(np.arange(points.size), 1 + both_sides)
    inputs = {key: each[row_of] for key, each in cells.items()}
    inputs["x"][both_sides[row_of]] = np.tile([0, 1], int(both_sides.sum()))
    states, typed = States(len(row_of)), {key: np.isfinite(each) for key, each in inputs.items()}
    states.flags = row_faults(faults, row_of)
    alike: dict[tuple[Fluid, tuple[bool, ...]], list[int]] = {}
    for case, (row, *given) in enumerate(
        zip(row_of.tolist(), *(each.tolist() for each in typed.values()), strict=True)
    ):
        if row not in faults and (fluid := fluids[row]):
            alike.setdefault((fluid, tuple(given)), []).append(case)
    substances = {fluid: job.substance(fluid) for fluid, _ in alike}
    for (fluid, pair), cases in alike.items():
        values = {key: inputs[key][cases] for key, is_given in zip(inputs, pair, strict=True) if is_given}
        states.put(np.array(cases), solved_states(substances[fluid], values, job))
    failed = failed_rows(job, points, row_of, states.flags)
    if not states.exists.any():
        raise RequestError(
            Text("No row gives a state. {first}. {account}.", first=failed[0], account=points.account(job)[0])
        )
    for key, values_given in inputs.items():
        states[key] = np.where(states.exists, states[key], values_given)
    title = Text("States of {fluids}", fluids=joined(fluid.name for fluid in substances))
    table = state_table(job, list(substances.values()), states, {**typed}, title)
    names = fluid_names(points, fluids)
    fluid_column = Column(QUANTITIES["fluid"], [names[row] for row in row_of.tolist()])
    own = (fluid_column, *table.columns) if "fluid" in points else table.columns
    leading, trailing = carried_columns(points, row_of, own)
    stub = tuple(each.key for each in label_columns(leading) or own[:1])
    # Released columns keep their places.
    earlier, later = ([each for each in own if (each.key in FROM_SATURATION) == is_later] for is_later in (False, True))
    table = replace(table, columns=(*leading, *earlier, *trailing, *later), stub=stub)
    shown = [each.key for each in (*leading, *own)]
    table = printed_by_saturation(table, shown, shown.index("p") + 1)
    blocks = [table] if budget.main_table_only else log_blocks(table, points, row_of, _PLOTTED, job.unit_system)
    warnings = (*remarks, *failed, *other_fluids_named(points, substances))
    name, main = job.file_name(points.path.stem), cast(Table, blocks[-1])
    return Section(name, title, tuple(blocks), job.unit_system, main, warnings, account=points.account(job))


def _two_for_each_row(
    job: StateJob, points: Points, fluids: list[Fluid | None]
) -> tuple[Points, dict[str, Array], list[AnyText]]:
    """The file with its other properties only carried, each row's inputs, and lines on the flags that are not used.

    Of more than two, p and t are taken, and else the first in that order. But at saturation they are one
    property, so t goes with x, or else p with the next.
    """
    taken, remarks = np.zeros(points.size, dtype=int), list[AnyText]()
    cells = {key: np.full(points.size, np.nan) for key in INPUTS}
    yields = _is_saturated(job, points, fluids) & np.any([points.filled(key) for key in "xhsvu"], axis=0)
    giving_way = {"p": yields & points.filled("x"), "t": yields & ~points.filled("x")}
    for key in "ptxhsvu":
        used = points.filled(key) & (taken < 2) & ~giving_way.get(key, np.False_)
        points, taken = points.without(key, ~used), taken + used
        cells[key] = points.numbers.get(key, cells[key]).copy()
    for key, value in job.inputs.items():
        used = ~points.filled(key) & (taken < 2)
        cells[key][used], taken = value, taken + used
        remarks += overridden(points, f"--{key}", ~used)
    remarks += overridden(points, "--fluid", points.filled("fluid")) if "fluid" in job.given else []
    if yields.any():
        remarks.append(
            Text("At saturation t and p do not fix the state, so there one of them goes with the next property")
        )
    return points, cells, remarks


def _is_saturated(job: StateJob, points: Points, fluids: list[Fluid | None]) -> Mask:
    found = np.zeros(points.size, dtype=bool)
    if len(points.numbers) < 3 or "t" not in points or "p" not in points:
        return found
    for fluid in dict.fromkeys(filter(None, fluids)):
        rows = np.array([each is fluid for each in fluids])
        bubble, dew = (job.substance(fluid).saturated(side, "p", points.numbers["p"][rows])["t"] for side in Side)
        t = points.numbers["t"][rows]
        found[rows] = (t > bubble - NEAR_SATURATION) & (t < dew + NEAR_SATURATION)
    return found
