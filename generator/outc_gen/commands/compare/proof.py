"""Proofreading a user's table: every cell against a model, and the suspect ones with their likely values."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from outc_gen.basics.errors import RequestError
from outc_gen.basics.quantities import QUANTITIES, Quantity
from outc_gen.basics.text import AnyText, Text, joined, temperature
from outc_gen.charts.plots import plot_figure
from outc_gen.commands.compare.cells import cell_table, deviation_unit, suspect_table
from outc_gen.commands.compare.checking import CheckedColumn, RowStates, checked_columns, rows_of
from outc_gen.commands.compare.job import CompareJob
from outc_gen.commands.compare.marked_copy import marked_copy
from outc_gen.commands.compare.printed_table import PrintedColumn, PrintedTable, read_printed_table
from outc_gen.commands.compare.table_datum import table_reference
from outc_gen.commands.compare.values import shifted
from outc_gen.commands.shared.columns import lacking
from outc_gen.commands.shared.deviations import (
    count_column,
    deviation_columns,
    deviation_kind,
    quantity_column,
    without_noise,
)
from outc_gen.commands.shared.provenance import provenance_of
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.commands.shared.saturation_values import is_available, quantities_in
from outc_gen.document import Block, Column, Figure, Plot, Provenance, Section, Series, Table
from outc_gen.fitting.misprints import FEWEST_CELLS
from outc_gen.properties.deviation import deviation, full_size
from outc_gen.properties.models import LIBRARY_MODEL
from outc_gen.properties.reference import Reference
from outc_gen.properties.substance import Substance

# Old and new sources differ by less than this share (for h and s, of their full size) in most of a column.
_ANOTHER_FLUID = 0.3


def proof_section(job: CompareJob, path: Path, budget: RowBudget) -> Section:
    units, native = job.unit_system, job.open(job.fluid[0], job.reference, "native")
    if job.library and job.reference != LIBRARY_MODEL:
        raise RequestError("--library is read by the lookup model. Add --against lookup, or leave it out.")
    table = read_printed_table(job, path)
    rows = rows_of(table, native, path)
    columns, notices = _comparable(table, rows, native)
    budget.reserve(len(columns) * len(rows.t), printed=False)
    checked, flags = checked_columns(columns, rows, native) if columns else ([], [])
    if not any(np.isfinite(each.printed.values + each.reference).any() for each in checked):
        raise RequestError(_nothing_to_check(path, native, notices))
    stated = job.reference_state is not None
    reference = (
        job.open(job.fluid[0], job.reference).reference if stated else table_reference(native.model, checked, rows.t)
    )
    checked = [_on_datum(each, reference) for each in checked]
    substance = shifted(native.model, reference)
    provenance = provenance_of(substance, units, quantities_in(each.key for each in checked))
    provenance = replace(provenance, details=((Text("Table checked"), path.name), *provenance.details))
    if reference and not stated:
        text = Text(
            "Judging by its values, the table's reference state is {name}: {definition}",
            name=reference.name,
            definition=reference.definition,
        )
        notices.append(text)
    notices += _doubts(checked, rows, substance)
    count = sum(int(each.suspect.sum()) for each in checked)
    notices.append(Text("Suspect cells: {count}", count=count) if count else Text("No cell is suspect"))
    cells = cell_table(checked, rows, flags, units, provenance)
    blocks: list[Block] = [suspect_table(checked, rows, path.name, provenance)] if count else []
    blocks += [_column_table(job, checked, rows, path.name, provenance, tuple(notices)), cells]
    blocks += _figures(checked, rows, provenance)
    title = Text("A table of {fluid} proofread", fluid=substance.fluid.title)
    by_key = {column.key: column.values for column in cells.columns}
    marks = {
        str(cell): Text("Likely value: {value}", value=f"{likely:.10g}")
        for cell, likely, suspect in zip(by_key["cell"], by_key["likely"], by_key["suspect"], strict=True)
        if suspect
    }
    # A pipe cannot be read a second time.
    marked = marked_copy(path, table.sheet, table.separator, marks) if path.is_file() else None
    name = f"compare-{substance.fluid.name}-{path.stem}"
    return Section(name, title, tuple(blocks), units, main=cells, account=table.account, marked=marked)


def _comparable(
    table: PrintedTable, rows: RowStates, substance: Substance
) -> tuple[list[PrintedColumn], list[AnyText]]:
    keys = [key for key in table.columns if key != rows.given.key]
    usable = [key for key in keys if is_available(substance, key) and (substance.reference or not _datum_quantity(key))]
    notices = list(lacking(substance, set(keys) - set(usable)))
    if table.other_headers:
        text = Text(
            "These columns are not checked: {headers}. A header names quantity and side, such as h' or h_vap",
            headers=joined(table.other_headers),
        )
        notices.append(text)
    return [table.columns[key] for key in usable], notices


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


def _datum_quantity(key: str) -> str | None:
    return {"h": "h", "u": "h", "s": "s"}.get(key[0]) if full_size(key) else None


def _on_datum(column: CheckedColumn, reference: Reference | None) -> CheckedColumn:
    if reference is None or not (quantity := _datum_quantity(column.key)):
        return column
    return replace(column, reference=column.reference + getattr(reference, f"{quantity}_offset"))


def _doubts(checked: Sequence[CheckedColumn], rows: RowStates, substance: Substance) -> Iterator[AnyText]:
    """Whatever was not checked, or looks wrong as a whole."""
    far, short, unchecked = [], [], 0
    for each in checked:
        deviations = deviation(each.key, each.likely, each.reference)
        known = deviations[np.isfinite(deviations)]
        unchecked += int((np.isfinite(each.printed.values) & np.isnan(each.reference)).sum())
        if len(known) < FEWEST_CELLS:
            short.append(each.key)
        if len(known) and np.median(np.abs(known)) > _ANOTHER_FLUID * (full_size(each.key) or 1):
            far.append(each.key)
    if far:
        text = Text(
            "These columns are far from {fluid} throughout: {keys}. Check --fluid and their units",
            fluid=substance.fluid.name,
            keys=joined(far),
        )
        yield text
    if short:
        yield Text("These columns have too few values to tell a misprint: {keys}", keys=joined(short))
    if unchecked:
        yield Text("Cells not checked, since the model has no value for their row: {count}", count=unchecked)
    has_values = np.any([np.isfinite(each.printed.values) for each in checked], axis=0)
    if len(lost := np.flatnonzero(has_values & np.isnan(rows.given.values))):
        cells = joined(rows.given.cells[row] for row in lost[:10])
        yield Text("Rows without a readable {key} are not checked: see {cells}", key=rows.given.key, cells=cells)
    suspects = np.sum([each.suspect for each in checked], axis=0)
    if len(whole := np.flatnonzero(suspects >= max(3, 0.6 * len(checked)))):
        cells = joined(rows.given.cells[row] for row in whole[:10])
        yield Text(
            "Most of a row is suspect, so its {key} may be the misprint: see {cells}", key=rows.given.key, cells=cells
        )


def _column_table(
    job: CompareJob,
    checked: Sequence[CheckedColumn],
    rows: RowStates,
    file: str,
    provenance: Provenance,
    notices: tuple[AnyText, ...],
) -> Table:
    found = {each: without_noise(each.key, deviation(each.key, each.likely, each.reference)) for each in checked}
    smooth = {each: values for each, values in found.items() if np.isfinite(values).any()}
    units = [deviation_unit(each, job.unit_system) for each in smooth]
    statistics, worst = deviation_columns(list(smooth.values()), units)
    columns = (
        quantity_column([QUANTITIES[each.key] for each in smooth]),
        count_column("cells", Text("Cells"), (np.isfinite(values).sum() for values in smooth.values())),
        count_column("suspects", Text("Suspect"), (each.suspect.sum() for each in smooth)),
        *statistics,
        Column(QUANTITIES["t"], rows.t[worst], given=rows.given.key == "t", heading=Text("Largest at")),
    )
    return Table(
        name="columns",
        caption=Text("{file}: how far each column is from the model, misprints aside", file=file),
        columns=columns,
        provenance=provenance,
        notes=(Text("A deviation is the table less the model; in per cent, it is a share of the model's value"),),
        notices=notices,
        stub=("quantity",),
        note_column=False,
        in_terminal=True,
    )


def _figures(checked: Sequence[CheckedColumn], rows: RowStates, provenance: Provenance) -> Iterator[Figure]:
    order = np.argsort(rows.t)[: np.isfinite(rows.t).sum()]
    for each in checked:
        smooth = without_noise(each.key, deviation(each.key, each.likely, each.reference))[order]
        if np.isfinite(smooth).sum() > 1:
            quantity = Quantity("deviation", Text("Deviation"), kind=deviation_kind(each.key))
            caption = Text("{quantity}: the table less the model, misprints aside", quantity=QUANTITIES[each.key].name)
            plot = Plot(QUANTITIES["t"], quantity, (Series("", rows.t[order], smooth),))
            yield plot_figure(each.key, caption, plot, provenance)
