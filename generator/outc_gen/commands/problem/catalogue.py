"""The list of problems, and the description of one. Neither computes anything."""

from collections.abc import Sequence

from outc_gen.basics.quantities import QUANTITIES, Quantity
from outc_gen.basics.text import Amount, AnyText, Text, joined
from outc_gen.basics.units import UnitSystem
from outc_gen.document import Column, Provenance, Section, Table
from outc_gen.problems import PROBLEMS, find_problem
from outc_gen.problems.declaration import Input, Problem

_UNIT, _MEANING = Quantity("unit", Text("Unit")), Quantity("description", Text("Description"))


def problem_list(units: UnitSystem) -> Section:
    columns = (
        Column(Quantity("number", Text("No.")), list(range(1, len(PROBLEMS) + 1))),
        Column(QUANTITIES["name"], list(PROBLEMS)),
        Column(_MEANING, [find_problem(name).title for name in PROBLEMS]),
    )
    hint = Text("'outc-gen problem NAME --describe' shows the inputs of one.")
    table = _table("problems", Text("Design problems"), columns, Provenance("", hint))
    return Section("problems", table.caption, (table,), units)


def description(problem: Problem, units: UnitSystem) -> Section:
    inputs, outputs = problem.inputs, problem.outputs
    provenance = Provenance(problem.title, "", problem.sources)
    of_inputs = (
        Column(Quantity("input", Text("Input")), [each.key for each in inputs]),
        Column(_UNIT, [units[each.quantity.kind].name for each in inputs]),
        Column(Quantity("default", Text("Default")), [_default(each, units) for each in inputs]),
        Column(Quantity("valid", Text("Valid")), [_valid(each) for each in inputs]),
    )
    of_outputs = (
        Column(Quantity("output", Text("Result")), [each.key for each in outputs]),
        Column(_UNIT, [units[each.quantity.kind].name for each in outputs]),
        Column(_MEANING, [each.quantity.label for each in outputs]),
    )
    notes = [problem.purpose]
    if any(each.default is None for each in inputs):
        notes.append(Text("An input whose default is auto may be left out."))
    tables = [
        _table("inputs", Text("{title}: inputs", title=problem.title), of_inputs, provenance, notes),
        _table("results", Text("Results"), of_outputs, provenance),
    ]
    if problem.warnings:
        of_warnings = (
            Column(QUANTITIES["name"], [each.name for each in problem.warnings]),
            Column(_MEANING, [each.text for each in problem.warnings]),
        )
        tables.append(_table("warnings", Text("Warnings"), of_warnings, provenance))
    return Section(f"problem-{problem.name}-description", problem.title, tuple(tables), units)


def _table(
    name: str, caption: AnyText, columns: tuple[Column, ...], provenance: Provenance, notes: Sequence[AnyText] = ()
) -> Table:
    return Table(
        name,
        caption,
        columns,
        provenance,
        notes=tuple(notes),
        stub=(columns[0].key,),
        note_column=False,
        in_terminal=True,
    )


def _default(declared: Input, units: UnitSystem) -> AnyText:
    if declared.default is None or isinstance(declared.default, str):
        return declared.default or "auto"
    return Amount(units[declared.quantity.kind].from_si(declared.default))


def _valid(declared: Input) -> AnyText:
    parts = [*(declared.choices or ()), Text("a whole number") if declared.whole else ""]
    return joined(
        filter(None, (*parts, *(each.text(declared.quantity.kind) for each in declared.bounds), declared.remark))
    )
