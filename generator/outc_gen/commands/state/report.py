"""The report of `outc-gen state`."""

from dataclasses import replace

import numpy as np

from outc_gen.basics.arrays import as_array
from outc_gen.basics.errors import RequestError
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.text import Amount, AnyText, Text, joined
from outc_gen.commands.shared.columns import nothing_given
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.commands.state.from_points import states_of_points
from outc_gen.commands.state.job import StateJob
from outc_gen.commands.state.states import known_quantities, printed_by_saturation, solved_states, state_table
from outc_gen.document import Section
from outc_gen.properties.states import Phase
from outc_gen.readers.numbers import Measured, parse_measured


def build(job: StateJob, budget: RowBudget) -> Section:
    if job.spreadsheet is not None:
        return states_of_points(job, job.spreadsheet, budget)
    substance, given = job.substance(job.fluid), job.inputs
    if unknown := given.keys() - known_quantities(substance) - {"x"}:
        raise nothing_given(substance, sorted(unknown))
    inputs = {key: as_array([value] * (3 - len(given))) for key, value in given.items()}
    inputs |= {"x": as_array([0, 1])} if len(given) == 1 else {}
    states = solved_states(substance, inputs, job)
    if not states.exists.any():
        text = Text(
            "{fluid} at {given}: {reason}.",
            fluid=job.fluid.name,
            given=_given_text(job),
            reason=states.refusals[0].text,
        )
        raise RequestError(text)
    states = states.take(states.exists & ~((states["phase"] == Phase.CRITICAL) & (np.arange(states.size) > 0)))
    caption = Text("{fluid} at {given}", fluid=substance.fluid.title, given=_given_text(job))
    table = state_table(job, [substance], states, dict.fromkeys(inputs, True), caption)
    title = Text("State of {fluid}", fluid=substance.fluid.title)
    table = printed_by_saturation(
        replace(table, stub=("phase",), transposed=True), [each.key for each in table.columns], 0
    )
    return Section(job.file_name(), title, (table,), job.unit_system)


def _given_text(job: StateJob) -> AnyText:
    """A number keeps the digits that were typed, unless it was typed in another unit."""
    digits = {key: 6 if isinstance(parse_measured(job.given[key]), Measured) else 10 for key in job.inputs}
    amounts = {key: Amount(value, QUANTITIES[key].kind, digits[key]) for key, value in job.inputs.items()}
    return joined(Text("{key} = {value}", key=key, value=amount) for key, amount in amounts.items())
