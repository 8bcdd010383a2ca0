"""The cells of a proofread table, in the table's own units: all of them as data, and the suspects for print."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.flags import Flag, Level, merged
from outc_gen.basics.quantities import QUANTITIES, Quantity
from outc_gen.basics.text import Amount, AnyText, Text, joined
from outc_gen.basics.units import Unit, UnitSystem
from outc_gen.commands.compare.proofing.checking import CheckedPart
from outc_gen.commands.compare.proofing.column_check import CheckedColumn
from outc_gen.commands.compare.proofing.rows import StateRows
from outc_gen.commands.compare.proofing.slips import Correction, correction, unit_at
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
_SLIP = Quantity("slip", Text("Slip"))


@dataclass(frozen=True, slots=True)
class Cell:
    """A suspect one has its `correction`."""

    column: CheckedColumn
    row: int
    correction: Correction | None

    @property
    def name(self) -> str:
        return self.column.meaning.column.cells[self.row]

    @property
    def unit(self) -> Unit:
        """The one that the table states."""
        return self.column.meaning.stated or unit_at(self.column, self.row)

    @property
    def value(self) -> float:
        return float(unit_at(self.column, self.row).from_si(self.column.values[self.row]))

    @property
    def reference(self) -> float:
        return float(self.unit.from_si(self.column.reference[self.row]))


def cells_of(parts: Sequence[CheckedPart]) -> list[Cell]:
    """Part by part, in the order of reading."""
    cells = []
    for part in (part for part in parts if part.columns):
        columns = sorted(part.columns, key=lambda each: not each.is_key)
        for row, index in np.argwhere(np.column_stack([each.filled for each in columns])).tolist():
            column = columns[index]
            is_suspect = column.suspect[row] or column.meaning.stated
            cells.append(Cell(column, row, correction(column, row) if is_suspect else None))
    # A heading may be belied both by its block and by its saturation temperature.
    keys = {each.name: each for each in reversed(cells) if each.column.is_key}
    return [each for each in cells if keys.get(each.name, each) is each]


def deviation_unit(column: CheckedColumn, units: UnitSystem) -> Unit:
    kind, own = deviation_kind(column.key), column.meaning.stated or column.meaning.column.unit
    return next((unit for unit in kind.units if unit.scale == own.scale), own) if full_size(column.key) else units[kind]


def _numbers(cells: Sequence[Cell], value: Callable[[Cell], float]) -> Array:
    return np.array([value(each) for each in cells], dtype=float)


def place_columns(places: Sequence[tuple[CheckedColumn, int]]) -> dict[str, Column]:
    """t and p; and for a card, the fluid."""
    columns = {}
    for key in "tp":
        values = np.array([getattr(column.rows, key)[row] for column, row in places], dtype=float)
        typed = {
            column.rows: next((each.values for each in column.rows.given if each.key == key), None)
            for column, _ in places
        }
        is_given = [
            (own := typed[column.rows]) is not None and np.isfinite(own[row]) and own[row] == value
            for (column, row), value in zip(places, values, strict=True)
        ]
        columns[key] = Column(QUANTITIES[key], values, given=np.array(is_given, dtype=bool))
    return columns | {"fluid": Column(QUANTITIES["fluid"], [column.rows.substance.fluid.name for column, _ in places])}


def cell_table(
    cells: Sequence[Cell],
    parts: Sequence[CheckedPart],
    further: Sequence[str],
    units: UnitSystem,
    provenance: Provenance,
) -> Table:
    """`further` are the keys of the place columns that follow the others."""
    deviation_units = {each: deviation_unit(each, units) for part in parts for each in part.columns}
    deviations = {each: _deviations(each) / unit.scale for each, unit in deviation_units.items()}
    values, references = _numbers(cells, lambda each: each.value), _numbers(cells, lambda each: each.reference)
    places, off = (
        place_columns([(each.column, each.row) for each in cells]),
        _numbers(cells, lambda each: deviations[each.column][each.row]),
    )
    columns = (
        places["t"],
        Column(QUANTITY, [each.column.key for each in cells]),
        Column(_VALUE, values),
        Column(_REFERENCE, references),
        Column(Quantity("deviation", Text("Deviation"), resolution=1e-4), off),
        Column(Quantity("suspect", Text("Suspect")), ["yes" if each.correction else "" for each in cells]),
        Column(_LIKELY, _numbers(cells, lambda each: each.correction.likely if each.correction else math.nan)),
        Column(UNIT, [each.unit.name for each in cells]),
        Column(
            Quantity("deviation_unit", Text("Unit of the deviation")),
            [deviation_units[each.column].name for each in cells],
        ),
        Column(_CELL, [each.name for each in cells]),
        *(places[key] for key in dict.fromkeys(("p", *further))),
    )
    remarks = [
        Flag(Text("the cell holds no number"), np.isnan(values), Level.NO_VALUE),
        Flag(Text("the model's value is zero"), np.isnan(off) & (references == 0), Level.NO_VALUE),
        *_slip_flags(cells),
        *_model_flags(cells, parts),
    ]
    return Table("cells", Text("Every cell against the model"), columns, provenance, merged(remarks), printed=False)


def _deviations(column: CheckedColumn) -> Array:
    stated, values = column.meaning.stated, column.values
    values = stated.to_si(column.meaning.column.unit.from_si(values)) if stated else values
    return without_noise(column.key, deviation(column.key, values, column.reference))


def _slip_flags(cells: Sequence[Cell]) -> Iterator[Flag]:
    slips = [each.correction.slip if each.correction else None for each in cells]
    for slip in dict.fromkeys(slips):
        if slip:
            yield Flag(slip, np.array([each == slip for each in slips]))


def _model_flags(cells: Sequence[Cell], parts: Sequence[CheckedPart]) -> Iterator[Flag]:
    numbers = {column: number for number, column in enumerate(each for part in parts for each in part.columns)}
    column_of, row_of = np.array([(numbers[each.column], each.row) for each in cells]).T
    for part in parts:
        for flag in part.flags:
            own = [
                numbers[each] for each in part.columns if not each.is_key and (not flag.keys or each.key in flag.keys)
            ]
            rows = np.isin(column_of, own)
            rows[rows] = flag.rows[row_of[rows]]
            yield replace(flag, rows=rows, keys=())


def likely_text(cell: Cell) -> AnyText:
    assert cell.correction is not None
    return _amount(cell.correction.likely, cell.correction.decimals)


def _amount(value: float, decimals: int) -> AnyText:
    return "" if math.isnan(value) else Amount(value, decimals=decimals, padded=True)


def comment(cell: Cell) -> AnyText:
    """For the marked copy."""
    assert cell.correction is not None
    likely = Text("Likely value: {value}", value=likely_text(cell)) if likely_text(cell) else Text("Suspect")
    return joined([likely, joined(["(", cell.correction.slip, ")"], "")], " ") if cell.correction.slip else likely


def suspect_table(cells: Sequence[Cell], further: Sequence[str], file: str, provenance: Provenance) -> Table:
    """A column in a wrong unit is printed with its first cell alone."""
    table = _suspects(cells, further, file, provenance)
    firsts = {each.column: each for each in reversed(cells) if each.column.meaning.stated}
    shown = [each for each in cells if each.column.suspect[each.row] or firsts[each.column] is each]
    whole = _suspects(shown, further, file, provenance)
    has_slips = any(each.correction and each.correction.slip for each in shown)
    keys = [
        "cell",
        *reversed(further),
        "t",
        "quantity",
        "value",
        "likely",
        "reference",
        "unit",
        *(["slip"] if has_slips else []),
    ]
    return replace(table, print_form=lambda: whole.only(keys))


def _suspects(cells: Sequence[Cell], further: Sequence[str], file: str, provenance: Provenance) -> Table:
    corrections = [each.correction for each in cells if each.correction]
    places = place_columns([(each.column, each.row) for each in cells])
    references = [_amount(cell.reference, each.decimals) for cell, each in zip(cells, corrections, strict=True)]
    typed = [each.column.meaning.column.texts[each.row] for each in cells]
    return Table(
        name="suspects",
        caption=Text("{file}: suspect cells", file=file),
        columns=(
            Column(_CELL, [each.name for each in cells]),
            places["t"],
            quantity_column([QUANTITIES[each.column.key] for each in cells]),
            Column(_VALUE, _numbers(cells, lambda each: each.value), printed=typed),
            Column(_LIKELY, np.array([each.likely for each in corrections]), printed=list(map(likely_text, cells))),
            Column(_REFERENCE, _numbers(cells, lambda each: each.reference), minor=True, printed=references),
            unit_column([each.unit for each in cells]),
            *(places[key] for key in further),
            Column(_SLIP, [each.slip or "" for each in corrections]),
        ),
        provenance=provenance,
        notes=(Text("The likely value follows the neighbouring cells, so it keeps to the table's own source"),),
        stub=("cell",),
        note_column=False,
        in_terminal=True,
    )


def further_places(parts: Sequence[CheckedPart], is_a_card: bool) -> list[str]:
    """What it takes beside t to tell where a cell lies."""
    has_isobars = any(isinstance(each.rows, StateRows) for part in parts for each in part.columns)
    return [*(["p"] if has_isobars else []), *(["fluid"] if is_a_card else [])]
