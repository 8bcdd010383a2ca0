"""The table with one row per case, and its columns and flags as they are printed."""

from collections.abc import Collection, Iterable
from dataclasses import replace

import numpy as np

from outc_gen.basics.flags import Flag, Level
from outc_gen.basics.text import AnyText, Text, joined
from outc_gen.commands.shared.columns import tidied
from outc_gen.document import Column, Provenance, Table
from outc_gen.problems.declaration import Assumption, Input, Remark, Variable
from outc_gen.problems.engine import Results

MOST_PRINTED_CASES = 1000


def cases_table(results: Results, provenance: Provenance, swept: tuple[str, ...] = ()) -> Table:
    """Every input and output of every case: the main table. It is too wide to print. The `swept` inputs lead."""
    problem = results.problem
    variables = (*dict.fromkeys((*map(problem.input, swept), *problem.inputs)), *problem.outputs)
    notices = [each.text for each in assumptions_of(results) if each.caution]
    if impossible := int(np.sum(~results.solved)):
        notices.append(
            Text(
                "Impossible cases, left empty with their reasons: {count} of {size}",
                count=impossible,
                size=results.size,
            )
        )
    warnings_first = sorted(results.remarks.items(), key=lambda each: each[0].level is not Level.OUT_OF_RANGE)
    return Table(
        name="cases",
        caption=problem.title,
        columns=tuple(Column(each.quantity, results.columns[each.key], isinstance(each, Input)) for each in variables),
        provenance=provenance,
        flags=tidied(
            Flag(named(remark), rows, remark.level, () if remark.name else remark.keys)
            for remark, rows in warnings_first
        ),
        notices=tuple(notices),
        stub=swept,
        printed=False,
    )


def named(remark: Remark) -> AnyText:
    """A warning starts with its name, which programs can look for in any language."""
    return joined((remark.name, remark.text), ": ") if remark.name else remark.text


def assumptions_of(results: Results) -> list[Assumption]:
    return [
        each
        for each in results.problem.assumptions
        if each.key is None or (results.at_default(each.key) & results.solved).any()
    ]


def listed_form(results: Results, table: Table, varied: tuple[str, ...]) -> Table:
    """For print: the `varied` inputs and the main outputs."""
    problem = results.problem
    outputs = [each for each in problem.outputs if each.main or each.choices or each.key == "check_ratio"]
    columns = printed_columns(results, (*map(problem.input, varied), *outputs))
    flags = printed_flags(results, [each.key for each in outputs])
    return replace(table, columns=columns, flags=flags, stub=varied, print_form=None)


def printed_columns(results: Results, variables: Iterable[Variable]) -> tuple[Column, ...]:
    """Choices are in words."""
    columns = []
    for each in variables:
        cells = results.columns[each.key]
        values = [each.text(cell) for cell in cells] if isinstance(cells, list) else cells
        columns.append(Column(each.quantity, values, isinstance(each, Input)))
    return tuple(columns)


def printed_flags(results: Results, shown: Collection[str]) -> tuple[Flag, ...]:
    """Footnotes for the columns `shown`. The main table has counted the warnings, so here they are mere remarks."""
    flags = []
    for remark, rows in results.remarks.items():
        keys = tuple(key for key in remark.keys if key in shown)
        level = Level.REMARK if remark.level is Level.OUT_OF_RANGE else remark.level
        if keys or not remark.keys:
            flags.append(Flag(remark.printed or remark.text, rows, level, keys))
    return tidied(flags)
