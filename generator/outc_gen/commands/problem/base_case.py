"""The tables of one case: its inputs, its intermediate values and results, and its sensitivity."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from outc_gen.basics.flags import Flag, Level, merged
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import Amount, AnyText, Text, joined
from outc_gen.basics.units import PERCENT, TEMPERATURE, TEMPERATURE_DIFFERENCE
from outc_gen.commands.problem.cases import printed_columns, printed_flags
from outc_gen.document import Column, Provenance, Table
from outc_gen.problems.declaration import Output, Variable
from outc_gen.problems.engine import Results
from outc_gen.problems.sensitivity import Response, responses


def inputs_table(base: Results, given: Collection[str], provenance: Provenance) -> Table:
    inputs = base.problem.inputs
    numbers = [each for each in inputs if each.choices is None and base.value(each.key, 0) is not None]
    defaults = tuple(each.key for each in numbers if each.key not in given)
    notes = [
        _choice_text(base, each) if each.key in given else Text("{choice} (default)", choice=_choice_text(base, each))
        for each in inputs
        if each.choices is not None
    ]
    if is_all_default := len(defaults) == len(numbers):
        notes.insert(0, Text("All are default values"))
    if left_out := [each.quantity.label for each in inputs if base.value(each.key, 0) is None]:
        notes.append(Text("Optional, and not given: {inputs}", inputs=joined(left_out, "; ")))
    return Table(
        name="inputs",
        caption=Text("Inputs of the base case"),
        columns=printed_columns(base, numbers),
        provenance=provenance,
        flags=(Flag(Text("default value"), base.solved, keys=defaults),) if defaults and not is_all_default else (),
        notes=tuple(notes),
        transposed=True,
        in_terminal=True,
    )


def results_table(base: Results, provenance: Provenance) -> Table:
    """Warnings on the whole case stand under it in full, since a footnote would tie them to its first line."""
    outputs = base.problem.outputs
    numbers = [each for each in outputs if each.choices is None]
    flags = printed_flags(base, [each.key for each in numbers])
    notes = [_choice_text(base, each) for each in outputs if each.choices is not None]
    notes += [Text("Warning: {reason}", reason=flag.text) for flag in flags if not flag.keys]
    return Table(
        name="results",
        caption=Text("Results of the base case"),
        columns=printed_columns(base, numbers),
        provenance=provenance,
        flags=tuple(flag for flag in flags if flag.keys),
        notes=tuple(notes),
        transposed=True,
        in_terminal=True,
    )


def _choice_text(base: Results, variable: Variable) -> AnyText:
    return joined((variable.quantity.label, variable.text(base.value(variable.key, 0) or "")), ": ")


def sensitivity_table(base: Results, provenance: Provenance) -> Table | None:
    found = responses(base)
    if not found:
        return None
    outputs = base.problem.main_outputs
    changes = np.array([each.changes for each in found]).T
    columns = [Column(_change_of(each), values) for each, values in zip(outputs, changes, strict=True)]
    steps = Column(Quantity("change", Text("Change")), [_step_text(each) for each in found])
    keys, labels = [each.input.key for each in found], [each.input.quantity.label for each in found]
    reason = Text("there is no value to compare with")
    gaps = (
        Flag(reason, np.isnan(values), Level.NO_VALUE, (each.key,))
        for each, values in zip(outputs, changes, strict=True)
    )
    caption = Text("Response of the base case to a small change in each input, largest first")
    names = Column(Quantity("input", Text("Input")), keys, printed=labels)
    return Table("sensitivity", caption, (names, steps, *columns), provenance, merged(gaps), stub=("input",))


def _change_of(output: Output) -> Quantity:
    if output.quantity.kind is TEMPERATURE:
        return replace(output.quantity, kind=TEMPERATURE_DIFFERENCE, resolution=1e-3)
    return replace(output.quantity, kind=PERCENT, resolution=1e-4)


def _step_text(response: Response) -> AnyText:
    own = response.input.quantity.kind
    step = Amount(
        response.step, PERCENT if response.relative else TEMPERATURE_DIFFERENCE if own is TEMPERATURE else own
    )
    return Text("+{step}", step=step) if response.step > 0 else step
