"""The cells of a proofread table, in the table's own units: all of them as data, and the suspects for print."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.flags import Flag, Level, merged
from outc_gen.basics.quantities import QUANTITIES, Quantity
from outc_gen.basics.text import Amount, AnyText, Text
from outc_gen.basics.units import Unit, UnitSystem
from outc_gen.commands.compare.checking import CheckedColumn, RowStates
from outc_gen.commands.shared.deviations import (
    QUANTITY,
    UNIT,
    deviation_kind,
    quantity_column,
    unit_column,
    without_noise,
)
from outc_gen.document import Column, Provenance, Table
from outc_gen.properties.deviation import deviation, full_size

_CELL = Quantity("cell", Text("Cell"))
_VALUE = Quantity("value", Text("In the table"))
_REFERENCE = Quantity("reference", Text("Model"))
_LIKELY = Quantity("likely", Text("Likely value"))


def deviation_unit(column: CheckedColumn, units: UnitSystem) -> Unit:
    kind = deviation_kind(column.key)
    if not full_size(column.key):
        return units[kind]
    return next(unit for unit in kind.units if unit.scale == column.printed.unit.scale)


def _decimals(column: CheckedColumn, row: int) -> int:
    """Those of the cell's neighbours, since a misprint may have lost or gained a digit."""
    steps = column.printed.steps / column.printed.unit.scale
    near = np.flatnonzero(np.isfinite(steps))
    near = near[np.argsort(np.abs(near - row), kind="stable")[:3]]
    return min(max(0, round(-math.log10(np.median(steps[near])))), 12) if len(near) else 4


def _likely(column: CheckedColumn) -> Array:
    values = np.full(len(column.suspect), np.nan)
    for row in np.flatnonzero(column.suspect).tolist():
        values[row] = round(column.printed.unit.from_si(column.likely[row]), _decimals(column, row))
    return values


def cell_table(
    checked: Sequence[CheckedColumn], rows: RowStates, flags: Sequence[Flag], units: UnitSystem, provenance: Provenance
) -> Table:
    """A row for each cell, in the order of reading."""
    filled = np.column_stack([np.isfinite(each.printed.values) | each.printed.unreadable for each in checked])
    row_of, column_of = np.nonzero(filled)

    def of_cells(values: Callable[[CheckedColumn], Array]) -> Array:
        return np.column_stack([values(each) for each in checked])[filled]

    def of_columns(text: Callable[[CheckedColumn], str]) -> list[AnyText]:
        each_once = [text(each) for each in checked]
        return [each_once[index] for index in column_of]

    def deviations(each: CheckedColumn) -> Array:
        found = without_noise(each.key, deviation(each.key, each.printed.values, each.reference))
        return found / deviation_unit(each, units).scale

    values = of_cells(lambda each: each.printed.unit.from_si(each.printed.values))
    references = of_cells(lambda each: each.printed.unit.from_si(each.reference))
    suspect = np.column_stack([each.suspect for each in checked])[filled]
    columns = (
        Column(QUANTITIES["t"], rows.t[row_of], given=rows.given.key == "t"),
        Column(QUANTITY, of_columns(lambda each: each.key)),
        Column(_VALUE, values),
        Column(_REFERENCE, references),
        Column(Quantity("deviation", Text("Deviation"), resolution=1e-4), of_cells(deviations)),
        Column(Quantity("suspect", Text("Suspect")), ["yes" if each else "" for each in suspect.tolist()]),
        Column(_LIKELY, of_cells(_likely)),
        Column(UNIT, of_columns(lambda each: each.printed.unit.name)),
        Column(
            Quantity("deviation_unit", Text("Unit of the deviation")),
            of_columns(lambda each: deviation_unit(each, units).name),
        ),
        Column(_CELL, [checked[index].printed.cells[row] for row, index in np.argwhere(filled).tolist()]),
    )
    remarks = [
        Flag(Text("the cell holds no number"), np.isnan(values), Level.NO_VALUE),
        Flag(Text("the model's value is zero"), np.isnan(of_cells(deviations)) & (references == 0), Level.NO_VALUE),
    ]
    for flag in flags:
        concerned = np.array([not flag.keys or each.key in flag.keys for each in checked])
        remarks.append(replace(flag, rows=flag.rows[row_of] & concerned[column_of], keys=()))
    return Table("cells", Text("Every cell against the model"), columns, provenance, merged(remarks), printed=False)


def suspect_table(checked: Sequence[CheckedColumn], rows: RowStates, file: str, provenance: Provenance) -> Table:
    found = [(row, checked[index]) for row, index in np.argwhere(np.column_stack([each.suspect for each in checked]))]
    numbers = []
    for quantity, part in ((_VALUE, "values"), (_LIKELY, "likely"), (_REFERENCE, "reference")):
        values = [
            each.printed.unit.from_si(float(getattr(each.printed if quantity is _VALUE else each, part)[row]))
            for row, each in found
        ]
        places = [_decimals(each, row) for row, each in found]
        amounts: list[AnyText] = [
            "" if math.isnan(value) else Amount(value, decimals=count, padded=True)
            for value, count in zip(values, places, strict=True)
        ]
        exact = np.array([*map(round, values, places)] if quantity is _LIKELY else values)
        typed = [each.printed.texts[row] for row, each in found]
        numbers.append(Column(quantity, exact, printed=typed if quantity is _VALUE else amounts))
    return Table(
        name="suspects",
        caption=Text("{file}: suspect cells", file=file),
        columns=(
            Column(_CELL, [each.printed.cells[row] for row, each in found]),
            Column(QUANTITIES["t"], rows.t[[row for row, _ in found]], given=rows.given.key == "t"),
            quantity_column([QUANTITIES[each.key] for _, each in found]),
            *numbers,
            unit_column([each.printed.unit for _, each in found]),
        ),
        provenance=provenance,
        notes=(Text("The likely value follows the neighbouring cells, so it keeps to the table's own source"),),
        stub=("cell",),
        note_column=False,
        in_terminal=True,
    )
