"""Panels as the parts of a table. Those with the same keys and units are joined."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from outc_gen.basics.errors import RequestError
from outc_gen.basics.units import Kind, Unit, UnitSystem
from outc_gen.commands.compare.printed_parts import PrintedColumn, PrintedPart
from outc_gen.commands.compare.reading.cells import (
    Numerals,
    is_blank,
    is_saturation_mark,
    last_digit,
    steps_of,
    without_padding,
)
from outc_gen.commands.compare.reading.headers import Column
from outc_gen.commands.compare.reading.isobars import Stated
from outc_gen.commands.compare.reading.panels import Panel
from outc_gen.readers.cell_grids import Cell, cell_at, letter_of
from outc_gen.readers.cell_values import Ambiguous
from outc_gen.readers.numbers import unit_for


@dataclass(frozen=True)
class PartMaker:
    path: Path
    kinds: dict[str, Kind]
    units: UnitSystem
    numerals: Numerals

    def parts(self, panels: Sequence[Panel]) -> list[PrintedPart]:
        groups: dict[object, list[Panel]] = {}
        for panel in panels:
            shape = frozenset((name, self._unit(each)) for name, each in panel.columns.items())
            groups.setdefault((shape, panel.fluid, panel.isobar), []).append(panel)
        made = [self._part(group) for group in groups.values()]
        return [*made, *self._of_headings([group[0] for group in groups.values()])]

    def _unit(self, column: Column) -> Unit:
        return unit_for(self.kinds[column.key or ""], column.unit, self.units)

    def _part(self, panels: list[Panel]) -> PrintedPart:
        first, columns = panels[0], {}
        cells = {
            name: [
                (cell_at(row, panel.columns[name].index), f"{letter_of(panel.columns[name].index)}{number}")
                for panel in panels
                for number, row in panel.rows
            ]
            for name in first.columns
        }
        size = sum(len(panel.rows) for panel in panels)
        marks = [cell for cell, _ in cells.get("t", [("", "")] * size)]
        is_saturated = np.array([first.isobar is not None and is_saturation_mark(each) for each in marks], dtype=bool)
        if first.isobar:
            columns["p"] = self._stated("p", [first.isobar.pressure] * size)
        for name, column in first.columns.items():
            printed = self._column(column, cells[name])
            if column.key == "t":
                printed = replace(
                    printed,
                    values=np.where(is_saturated, np.nan, printed.values),
                    steps=np.where(is_saturated, np.nan, printed.steps),
                    unreadable=printed.unreadable & ~is_saturated,
                )
            columns[name] = printed
        return PrintedPart(columns, is_saturated, first.isobar is not None, first.fluid)

    def _column(self, column: Column, cells: list[tuple[Cell, str]]) -> PrintedColumn:
        key = column.key or ""
        kind, usual = self.kinds[key], self._unit(column)
        values, scales, numerals = np.full(len(cells), np.nan), np.full(len(cells), np.nan), [""] * len(cells)
        for row, (cell, name) in enumerate(cells):
            numeral, spelling = self._numeral(cell, key, name)
            try:
                unit = unit_for(kind, spelling, self.units, under=usual) if spelling else usual
            except RequestError:
                continue
            if numeral:
                values[row], scales[row], numerals[row] = unit.to_si(float(numeral)), unit.scale, numeral
        typed = [each for each in numerals if each]
        # Temperatures and pressures may be round by choice.
        steps = steps_of(typed if kind.key in ("t", "dt", "p") else without_padding(typed))
        # The zero of 20 °C is a digit, though that of 101330 Pa need not be.
        scales[np.isfinite(values)] *= np.minimum(steps, 1) if kind.key in ("t", "dt") else steps
        return PrintedColumn(
            key,
            column.name,
            kind,
            usual,
            bool(kind.key) and column.unit in ("", "(g)"),
            values,
            scales,
            np.array([not each and not is_blank(cell) for each, (cell, _) in zip(numerals, cells, strict=True)], bool),
            tuple(name for _, name in cells),
            tuple(f"{cell:.10g}" if isinstance(cell, float) else str(cell) for cell, _ in cells),
            tuple(numerals),
        )

    def _numeral(self, cell: Cell, key: str, name: str) -> tuple[str, str]:
        try:
            return self.numerals.of(cell, key)
        except Ambiguous:
            raise RequestError(
                f"{self.path}, cell {name}: '{cell}' could have a decimal mark or a thousands separator. "
                f"Write {re.sub('[.,]', '', str(cell))}, or add a digit: {cell}0."
            ) from None

    def _stated(self, key: str, stated: list[Stated]) -> PrintedColumn:
        """Each heading has its own digits."""
        unit = stated[0].unit
        is_known = not unit or self.kinds[key].find(unit)
        cells: list[tuple[Cell, str]] = [(each.number if is_known else "?", each.cell) for each in stated]
        column = self._column(Column(0, key, key, unit if is_known else ""), cells)
        steps = np.array([last_digit(each) * column.unit.scale if each else np.nan for each in column.numerals])
        return replace(column, steps=steps, texts=tuple(each.number for each in stated))

    def _of_headings(self, panels: list[Panel]) -> list[PrintedPart]:
        """The saturation temperatures that they state: one part, unless their units differ."""
        groups: dict[object, list[tuple[Stated, Stated]]] = {}
        for panel in panels:
            if panel.isobar and (degrees := panel.isobar.saturation or _in_brackets(panel)):
                pressure, side = panel.isobar.pressure, panel.columns.get("t")
                degrees = replace(degrees, unit=degrees.unit or (side.unit if side else ""))
                units = (self.kinds["p"].find(pressure.unit), self.kinds["t"].find(degrees.unit))
                if (pressure, degrees) not in (group := groups.setdefault(units, [])):
                    group.append((pressure, degrees))
        return [
            PrintedPart(
                {key: self._stated(key, [pair[at] for pair in pairs]) for at, key in enumerate("pt")},
                np.zeros(len(pairs), bool),
            )
            for pairs in groups.values()
        ]


def _in_brackets(panel: Panel) -> Stated | None:
    """A "Sat." row that is marked by its temperature. In a shared column, that could be any block's."""
    if not panel.has_own_t or not (column := panel.columns.get("t")):
        return None
    for number, cells in panel.rows:
        if found := re.fullmatch(r"\(\s*([-−–+]?[\d.,]+)\s*\)", text := str(cell_at(cells, column.index))):
            return Stated(found[1], column.unit, f"{letter_of(column.index)}{number}", text)
    return None
