"""The head of a table: labels over parts, symbols and units. A level that no column has is left out."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate

from outc_gen.export.grid import HEADER, Grid, Group
from outc_gen.export.latex import measure
from outc_gen.export.latex.columns import PADDING, Panel
from outc_gen.export.latex.escaping import Escaper

_LONGEST_LABEL = 160


@dataclass(frozen=True)
class _Cell:
    text: str = ""
    span: int = 1
    is_symbol: bool = False
    marks: str = ""
    is_ruled: bool = False


def _levels(group: Group, grid: Grid) -> list[list[_Cell]]:
    columns, span = group.columns, len(group.columns)
    label, blank = [_Cell(group.label, span, is_ruled=span > 1 and bool(group.label))], [_Cell()] * span
    parts = [_Cell(each.part) for each in columns]
    symbols = [_Cell(each.symbol, is_symbol=True, marks=",".join(each.marks.get(HEADER, ()))) for each in columns]
    units = [_Cell(group.shared_unit, span)] if group.shared_unit else [_Cell(each.unit) for each in columns]
    is_bare = not any(cell.text for cell in parts + symbols + units) and len(group.label.split()) <= 1
    if (grid.spanner and group.is_heading and any(group is each for each in grid.body)) or (is_bare and span == 1):
        # With nothing of its own to go under it, a one-word label stands next to its column.
        lowest = 3 if any(each.unit for each in grid.columns) else 2
        return [[_Cell(group.label, span)] if level == lowest else blank for level in range(4)]
    if span == 1 and not columns[0].part and any(each.part for each in grid.columns):
        return [blank, label, symbols, units]
    return [label, parts, symbols, units]


def _rows(grid: Grid) -> Iterator[list[_Cell]]:
    if grid.spanner:
        stub = [_Cell() for group in grid.stub for _ in group.columns]
        yield [*stub, _Cell(grid.spanner, len(grid.columns) - len(stub), is_ruled=True)]
    for level in zip(*(_levels(group, grid) for group in grid.groups), strict=True):
        if any(cell.text for cells in level for cell in cells):
            yield [cell for cells in level for cell in cells]


def header(panel: Panel, line: float, escape: Escaper) -> tuple[list[str], int]:
    """Its lines of LaTeX, and how many it has in print."""
    latex, height, columns = [r"\toprule"], 0, panel.grid.columns
    for row in _rows(panel.grid):
        cells, rules, most = [], [], 1
        for cell, start in zip(row, accumulate((cell.span for cell in row), initial=0), strict=False):
            share = sum(panel.shares[start : start + cell.span]) - 2 * PADDING
            is_centred = cell.span > 1 or columns[start].style == "number"
            text = escape.cut(cell.text, _LONGEST_LABEL)
            content = escape.symbol(text) if cell.is_symbol else escape.lines(text)
            content += rf"\textsuperscript{{\,{cell.marks}}}" if cell.marks else ""
            if not cell.is_symbol and (count := measure.line_count(text, panel.size, share * line)) > 1:
                box = rf"{{{share - 0.001:.4f}\linewidth}}{{\centering" if is_centred else r"{\linewidth}{\raggedright"
                content, most = rf"\parbox[b]{box}\strut {content}\strut}}", max(most, count)
            cells.append(rf"\multicolumn{{{cell.span}}}{{c}}{{{content}}}" if cell.span > 1 else f"{{{content}}}")
            if cell.is_ruled:
                rules.append(rf"\cmidrule(lr){{{start + 1}-{start + cell.span}}}")
        latex += [" & ".join(cells) + r" \\", *(["".join(rules)] if rules else [])]
        height += most
    return [*latex, r"\midrule"], height
