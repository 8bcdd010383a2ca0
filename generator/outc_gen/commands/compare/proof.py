"""Proofreading a user's table: every cell against a model, and the suspect ones with their likely values."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from outc_gen.basics.errors import RequestError
from outc_gen.basics.text import AnyText, Text, joined, temperature
from outc_gen.commands.compare.job import CompareJob
from outc_gen.commands.compare.marked_copy import marked_copy
from outc_gen.commands.compare.printed_parts import PrintedPart, PrintedTable
from outc_gen.commands.compare.proofing import summary, verdict
from outc_gen.commands.compare.proofing.cells import cell_table, cells_of, comment, further_places, suspect_table
from outc_gen.commands.compare.proofing.checking import CheckedPart, checked_parts
from outc_gen.commands.compare.proofing.meanings import has_a_datum
from outc_gen.commands.compare.proofing.table_datum import table_reference
from outc_gen.commands.compare.reading import read_printed_table
from outc_gen.commands.compare.values import shifted
from outc_gen.commands.shared.provenance import provenance_of, provenance_of_several
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.commands.shared.saturation_values import quantities_in
from outc_gen.document import Block, Provenance, Section
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.models import LIBRARY_MODEL, models_for
from outc_gen.properties.reference import Reference
from outc_gen.properties.substance import Substance


def proof_section(job: CompareJob, path: Path, budget: RowBudget) -> Section:
    if job.library and job.reference != LIBRARY_MODEL:
        raise RequestError("--library is read by the lookup model. Add --against lookup, or leave it out.")
    units, table = job.unit_system, read_printed_table(job, path)
    budget.reserve(sum(len(each.values) for part in table.parts for each in part.columns.values()), printed=False)
    parts = _checked(job, table, path)
    is_a_card = any(part.fluid for part in table.parts)
    reference, notices = _settle_datum(job, parts)
    provenance = _provenance(job, parts, reference, path)
    cells, further = cells_of(parts), further_places(parts, is_a_card)
    suspects = [each for each in cells if each.correction]
    notices = [*verdict.left_out(table, parts), *notices, *verdict.understood(parts), *verdict.doubts(parts)]
    notices.append(verdict.verdict(table, parts, cells))
    main = cell_table(cells, parts, further, units, provenance)
    blocks: list[Block] = [suspect_table(suspects, further, path.name, provenance)] if suspects else []
    blocks += [summary.column_table(parts, further, units, path.name, provenance, tuple(dict.fromkeys(notices))), main]
    blocks += summary.figures(parts, is_a_card, provenance)
    fluids = list(dict.fromkeys(part.substance.fluid for part in parts))
    title = Text(
        "A table of {fluid} proofread", fluid=joined(each.name for each in fluids) if fluids[1:] else fluids[0].title
    )
    # A pipe cannot be read a second time.
    marks = {each.name: comment(each) for each in suspects}
    marked = marked_copy(path, table.sheet, table.separator, marks) if path.is_file() else None
    name = f"compare-{path.stem}" if is_a_card else f"compare-{fluids[0].name}-{path.stem}"
    return Section(name, title, tuple(blocks), units, main=main, account=table.account, marked=marked)


def _checked(job: CompareJob, table: PrintedTable, path: Path) -> list[CheckedPart]:
    @cache
    def substance_of(fluid: Fluid | None) -> Substance:
        """A card's refrigerant that the named model lacks is checked against its own default."""
        if fluid is None:
            return job.open(job.fluid[0], job.reference, "native")
        is_named = job.given.keys() & {"against", "model"} and job.reference in models_for(fluid)
        return job.open(fluid, job.reference if is_named else None, "native")

    if any(_is_wet(part, table) for part in table.parts):
        raise RequestError(f"{path} is a table of wet vapour, which cannot be proofread. Give its saturation table.")
    parts = checked_parts(table.parts, substance_of, job.unit_system)
    if not any(np.isfinite(each.values + each.reference).any() for part in parts for each in part.columns):
        raise RequestError(_nothing_to_check(path, parts[0].substance, list(verdict.left_out(table, parts))))
    return parts


def _is_wet(part: PrintedPart, table: PrintedTable) -> bool:
    """It has a column of qualities, and repeats each of its places for them."""
    places = np.column_stack([each.values for key, each in part.columns.items() if key in ("t", "p")])
    has_qualities = any(title.lower().split()[:1] in (["x"], ["quality"]) for title in table.other_headers)
    return has_qualities and 2 * len(np.unique(places, axis=0)) < len(places)


def _settle_datum(job: CompareJob, parts: Sequence[CheckedPart]) -> tuple[Reference | None, list[AnyText]]:
    """Puts the references on the table's reference state, and says so if that was not stated."""
    columns = [each for part in parts for each in part.columns if has_a_datum(each.key)]
    if job.reference_state is not None:
        reference, notices = job.open(job.fluid[0], job.reference).reference, list[AnyText]()
    elif reference := table_reference(parts[0].substance.model, columns):
        notices = [
            Text(
                "Judging by its values, the table's reference state is {name}: {definition}",
                name=reference.name,
                definition=reference.definition,
            )
        ]
    else:
        return None, []
    for each in columns if reference else ():
        assert reference is not None
        each.reference = each.reference + (reference.s_offset if each.key[0] == "s" else reference.h_offset)
    return reference, notices


def _provenance(job: CompareJob, parts: Sequence[CheckedPart], reference: Reference | None, path: Path) -> Provenance:
    substances = [shifted(model, reference) for model in dict.fromkeys(part.substance.model for part in parts)]
    keys = quantities_in(each.key for part in parts for each in part.columns)
    found = (
        provenance_of_several(substances, job.unit_system)
        if substances[1:]
        else provenance_of(substances[0], job.unit_system, keys)
    )
    return replace(found, details=((Text("Table checked"), path.name), *found.details))


def _nothing_to_check(path: Path, substance: Substance, notices: list[AnyText]) -> AnyText:
    text = Text(
        "{file} has no cell to compare with {fluid}, which is saturated from {low} to {high}. Check --fluid, the "
        "headers and their units",
        file=str(path),
        fluid=substance.fluid.name,
        low=temperature(substance.model.coldest.t),
        high=temperature(substance.model.warmest.t),
    )
    return joined([text, *notices, ""], ". ")
