"""A table's columns: their siunitx formats, their widths, and the panels that fit the page."""

import math
import re
from dataclasses import dataclass, replace

from outc_gen.export.grid import HEADER, Grid, GridColumn, Group, panels
from outc_gen.export.latex import measure
from outc_gen.styles.page import SMALLEST_TYPE

# Widths are shares of the line, so that a table follows the book that takes it in. This one is on each side of a cell.
PADDING = 0.005
_NARROW_TABLE, _SPARSE = 0.7, 0.5
_WIDEST_TEXT, _WIDEST_LABEL = 0.4, 0.3
_USUAL_LINES = 3
# In units of the font size.
_GAP, _NARROWEST_TEXT = 0.25, 9
# siunitx would reword other numbers, such as 007.
_NUMBER = re.compile(r"([−+]?)(0|[1-9]\d*)(?:[.,](\d+))?(?:[eE]([−+]?\d+))?", re.ASCII)


@dataclass(frozen=True)
class Panel:
    """`shares` has the width of each column, with its padding."""

    grid: Grid
    size: float
    shares: tuple[float, ...]


def as_number(cell: str) -> str | None:
    """As siunitx reads it."""
    return cell.replace("−", "-").replace(",", ".") if _NUMBER.fullmatch(cell) else None


def number_format(column: GridColumn) -> str:
    """siunitx's table-format, such as -3.2."""
    found = [each for each in map(_NUMBER.fullmatch, set(column.cells)) if each]
    sign, whole, fraction, exponent = (
        max((len(each[part] or "") for each in found), default=0) for part in range(1, 5)
    )
    return f"{'-' if sign else ''}{whole or 1}.{fraction}" + (f"e-{max(exponent - 1, 1)}" if exponent else "")


def _number_width(column: GridColumn, size: float) -> float:
    digits, _, exponent = number_format(column).partition("e")
    whole, _, fraction = digits.partition(".")
    sample = ("−" if "-" in whole else "") + "0" * abs(int(whole)) + ("." + "0" * int(fraction)).rstrip(".")
    return measure.width(sample + (" × 10−" + "0" * -int(exponent) if exponent else ""), size)


def _marks_width(column: GridColumn, rows: list[int], size: float) -> float:
    return max((0.8 * measure.width(",".join(column.marks.get(row, ())), size) for row in rows), default=0)


def _column_widths(group: Group, column: GridColumn, size: float, line: float) -> tuple[float, float]:
    """The least that reads well, and what it takes to break no cell."""
    cells = set(column.cells) | {""}
    unit = measure.width(column.unit if group.shared_unit is None or len(group.columns) == 1 else "", size)
    symbol = measure.symbol_width(column.symbol, size) + _marks_width(column, [HEADER], size)
    header = max(measure.least_width(column.part, size), symbol, unit)
    marks = _marks_width(column, [row for row in column.marks if row != HEADER], size)
    if column.style == "number":
        words = max(measure.width(cell, size) for cell in cells if as_number(cell) is None)
        # Marks hang to the right of a centred number, the first one in the gap.
        least = most = max(_number_width(column, size), words) + 2 * max(marks - 0.5 * size, 0)
    elif column.style == "symbol":
        least = most = max(measure.symbol_width(cell, size) for cell in cells) + marks
    else:
        most = max(measure.width(cell, size) for cell in cells) + marks
        readable = min(most, max(_NARROWEST_TEXT * size, most / _USUAL_LINES), _WIDEST_TEXT * line)
        least = max(readable, max(measure.least_width(cell, size) for cell in cells) + marks)
    gap = 2 * PADDING * line + _GAP * size
    return max(least, header) + gap, max(most, header) + gap


def _group_widths(group: Group, size: float, line: float) -> list[tuple[float, float]]:
    widths = [_column_widths(group, column, size, line) for column in group.columns]
    whole = measure.width(group.label, size)
    in_few_lines = whole if group.is_heading and "\n" in group.label else whole / _USUAL_LINES
    label = max(
        measure.least_width(group.label, size),
        measure.width(group.shared_unit or "", size),
        min(in_few_lines, _WIDEST_LABEL * line),
    )
    lacking = max(label + 2 * PADDING * line + _GAP * size - sum(least for least, _ in widths), 0) / len(widths)
    return [(least + lacking, max(most, least + lacking)) for least, most in widths]


def lay_out(grid: Grid, size: float, line: float) -> list[Panel]:
    """The fewest panels, in type up to a point smaller if that saves one."""
    best = in_size(grid, size, line)
    for smaller in (each for each in (size - 0.5, size - 1) if each >= SMALLEST_TYPE):
        if len(best) > 1:
            best = min(best, in_size(grid, smaller, line), key=len)
    return best


def in_size(grid: Grid, size: float, line: float) -> list[Panel]:
    def width_of(group: Group) -> float:
        return sum(least for least, _ in widths[id(group)])

    grid = replace(grid, body=tuple(part for group in grid.body for part in _parted(group, size, line)))
    widths = {id(group): _group_widths(group, size, line) for group in grid.groups}
    parts = panels(grid, width_of, line)
    return [
        Panel(part, size, _shares([each for group in part.groups for each in widths[id(group)]], line, len(parts) > 1))
        for part in parts
    ]


def _parted(group: Group, size: float, line: float) -> list[Group]:
    """A group that would leave no room for the stub gives each of its columns the label."""
    if sum(least for least, _ in _group_widths(group, size, line)) <= 0.8 * line:
        return [group]
    return [replace(group, columns=(column,)) for column in group.columns]


def _shares(widths: list[tuple[float, float]], line: float, is_one_of_several: bool) -> tuple[float, ...]:
    """Tables have one of two widths. Spare room goes to broken text first, and then to all columns alike."""
    least, most = map(sum, zip(*widths, strict=True))
    total = line * (_NARROW_TABLE if most < _SPARSE * line and not is_one_of_several else 1)
    if least > total:
        points = [each * total / least for each, _ in widths]
    elif most > total:
        points = [low + (high - low) * (total - least) / (most - least) for low, high in widths]
    else:
        points = [each + (total - most) / len(widths) for _, each in widths]
    return tuple(math.floor(9999 * each / line) / 10_000 for each in points)
