"""`--points FILE`: one case for each row of the user's spreadsheet."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from outc_gen.basics.arrays import Array
from outc_gen.basics.errors import either, near_match
from outc_gen.basics.text import AnyText
from outc_gen.basics.units import Kind, UnitSystem
from outc_gen.readers.spreadsheet import SheetColumn, Spreadsheet, read_spreadsheet


@dataclass(frozen=True, eq=False)
class Points:
    """`numbers` are SI, NaN where a cell is empty or bad. `faults` says what is wrong with each bad row."""

    path: Path
    row_numbers: tuple[int, ...]
    numbers: dict[str, Array]
    names: dict[str, list[str]]
    carried: tuple[SheetColumn, ...]
    faults: dict[int, AnyText]
    doubts: tuple[str, ...]

    @property
    def size(self) -> int:
        return len(self.row_numbers)

    def __contains__(self, key: str) -> bool:
        return key in self.numbers or key in self.names


def as_key(name: str) -> str:
    return re.sub(r"[\s_-]+", "_", name.strip().lower()).strip("_")


def read_points(path: Path, kinds: Mapping[str, Kind], word_keys: Collection[str], units: UnitSystem) -> Points:
    """`kinds` has the keys that hold numbers, and `word_keys` those that hold names."""
    keys = [*kinds, *word_keys]
    sheet = read_spreadsheet(path, lambda name: as_key(name) if as_key(name) in keys else None, either(keys[:2]))
    numbers, faults = {}, dict(sheet.faults)
    for key, column in sheet.keyed.items():
        if key in kinds:
            numbers[key], bad_cells = sheet.amounts(column, kinds[key], units)
            faults = bad_cells | faults
    names = {key: list(map(cell_text, column.cells)) for key, column in sheet.keyed.items() if key in word_keys}
    carried = tuple(column for column in sheet.columns if column.key is None)
    doubts = (*sheet.doubts, *_carried_remark(sheet, carried, [key for key in keys if key not in sheet.keyed]))
    return Points(path, sheet.row_numbers, numbers, names, carried, faults, doubts)


def cell_text(cell: str | float) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def _carried_remark(sheet: Spreadsheet, carried: tuple[SheetColumn, ...], unused_keys: list[str]) -> Iterator[str]:
    """Named once, so that a mistyped key is noticed."""
    names = []
    for column in carried:
        near = near_match(as_key(column.name), unused_keys)
        names.append(f"'{column.title or column.letter}'" + (f" (did you mean '{near}'?)" if near else ""))
    if names:
        yield f"{sheet.path}: these columns are no inputs, and are only carried through: {', '.join(names)}."
