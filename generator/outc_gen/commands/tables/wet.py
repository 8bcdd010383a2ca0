"""The wet-vapour table: states inside the dome, at each quality."""

from dataclasses import replace
from functools import partial

import numpy as np

from outc_gen.basics.arrays import Array, Indices, Mask
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.text import Amount, Text
from outc_gen.commands.shared.columns import flags_on_columns, lacking, nothing_given, tidied
from outc_gen.commands.shared.pivot import pivoted
from outc_gen.commands.shared.provenance import provenance_of
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.commands.tables.job import TablesJob
from outc_gen.commands.tables.rows import TableRows, saturation_rows
from outc_gen.document import Column, Table
from outc_gen.properties.states import Side
from outc_gen.properties.substance import Substance

_USUAL_KEYS = ("t", "p", "x", "v", "h", "s")


def wet_table(job: TablesJob, kind: str, substance: Substance, budget: RowBudget) -> Table:
    axis = saturation_rows(job, [substance])
    assert job.quality is not None
    qualities = job.quality.values()
    budget.reserve(len(axis.values) * len(qualities))
    asked = job.chosen_keys(kind) or _USUAL_KEYS
    keys = [key for key in asked if key == "x" or all(key in substance.quantities(side) for side in Side)]
    if len(keys) < len(asked) and set(keys) <= {"t", "p", "x"}:
        raise nothing_given(substance, (key for key in asked if key not in keys))
    line_of, group_of = np.divmod(np.arange(len(axis.values) * len(qualities)), len(qualities))
    states = substance.states(x=qualities[group_of], **{job.stepped: axis.values[line_of]})
    values = {key: states[key] for key in keys} | {"x": qualities[group_of], job.stepped: axis.values[line_of]}
    typed: dict[str, Mask | bool] = {"x": True, job.stepped: axis.typed[line_of]}
    table = Table(
        name=kind,
        caption=Text("{fluid}: wet vapour", fluid=substance.fluid.title),
        columns=tuple(
            Column(QUANTITIES[key], values[key], given=typed.get(key, False))
            for key in dict.fromkeys((*keys, job.stepped, "x"))
        ),
        provenance=provenance_of(substance, job.unit_system),
        flags=tidied(
            [*(flag.take(line_of) for flag in axis.flags), *flags_on_columns(states.flags, {key: key for key in keys})]
        ),
        notes=(Text("The quality x is the vapour's share of the mass"),),
        notices=(*axis.notices, *lacking(substance, set(asked) - set(keys))),
        note_column=job.has_note_column(kind),
    )
    if set(keys) <= {"t", "p", "x"}:
        return table
    form = partial(_print_form, table, job.stepped, axis, substance.model.has_glide, line_of, qualities, group_of)
    return replace(table, print_form=form)


def _print_form(
    table: Table, given: str, axis: TableRows, has_glide: bool, line_of: Indices, qualities: Array, group_of: Indices
) -> Table:
    """Without glide, t and p are the same all along a line, so both stand at its side."""
    stub = [Column(QUANTITIES[given], axis.values, given=axis.typed)]
    for column in table.columns:
        if column.key in {"t", "p"} - {given} and column.numbers is not None and not has_glide:
            stub.append(Column(column.quantity, column.numbers[group_of == 0]))
    keys = [column.key for column in table.columns if column.key not in ("x", *(each.key for each in stub))]
    return pivoted(table, stub, line_of, [Text("x = {x}", x=Amount(x)) for x in qualities.tolist()], group_of, keys)
