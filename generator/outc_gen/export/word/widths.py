"""Fitting a table to the page: its panels, their size of type and the widths of their columns, in points."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from outc_gen.export import cards
from outc_gen.export.grid import HEADER, Grid, GridColumn, Group, panels, split_at_point
from outc_gen.export.pdf import fonts
from outc_gen.export.word.stylesheet import AIR, CELL_PADDING, ROW_PITCH
from outc_gen.styles.page import SMALLEST_TYPE

ROWS_IN_A_BAND = 5
# In units of the type size.
_SLACK, _NARROWEST_TEXT, _LONGEST_WORD, _MOST_SPARE = 0.15, 10, 14, 5
_SCRIPT_SIZE = 0.66
_USUAL_LINES, _WIDEST_TEXT = 4, 0.42
_TABLE_WIDTHS = (0.5, 0.75, 1.0)  # tables share these few shares of the page
_MOST_RUNS = 6


class Ruler:
    """Widths in units of the type size. The PDF's usual font has the widths of Times."""

    def __init__(self, face: fonts.Typeface) -> None:
        self.text = lru_cache(maxsize=None)(lambda text: fonts.width(face.runs(text, 1)))

    def widest(self, text: str, separator: str | None = "\n") -> float:
        return max(map(self.text, text.split(separator)), default=0.0)

    def after_point(self, column: GridColumn, row: int) -> float:
        marks = _SCRIPT_SIZE * self.text(",".join(column.marks[row])) if row in column.marks else 0.0
        return self.text(split_at_point(column.cells[row])[1]) + marks


@dataclass(frozen=True)
class Extent:
    """What a column needs, in units of the type size: the `least` with its words wrapped, the `most` without."""

    least: float
    most: float
    whole: float = 0.0  # left of the decimal point
    fraction: float = 0.0


@dataclass(frozen=True)
class Panel:
    grid: Grid
    size: float
    widths: list[float]
    extents: list[Extent]


class Fitting:
    def __init__(self, grid: Grid, ruler: Ruler, available: float) -> None:
        self._grid, self._ruler, self._available = grid, ruler, available
        self._extents = {id(group): self._of_group(group) for group in grid.groups}

    def _of_column(self, column: GridColumn) -> Extent:
        ruler = self._ruler
        symbol = column.symbol + "".join(column.marks.get(HEADER, ()))
        head = min(max(ruler.widest(column.part), ruler.text(symbol), ruler.text(column.unit)), _LONGEST_WORD)
        cells = set(column.cells)
        if column.style == "number":
            whole = max((ruler.text(split_at_point(cell)[0]) for cell in cells), default=0.0)
            fraction = max((ruler.after_point(column, row) for row in range(len(column.cells))), default=0.0)
            return Extent(max(head, whole + fraction), max(head, whole + fraction), whole, fraction)
        line = max(map(ruler.widest, cells), default=0.0) + bool(column.marks)
        word = min(max((ruler.widest(cell, " ") for cell in cells), default=0.0), _LONGEST_WORD)
        in_few_lines = min(line / _USUAL_LINES, _WIDEST_TEXT * self._available / _NARROWEST_TEXT)
        return Extent(max(head, word, min(line, _NARROWEST_TEXT), in_few_lines), max(head, line))

    def _of_group(self, group: Group) -> list[Extent]:
        """A label that is wider than its columns widens them."""
        extents, ruler = [self._of_column(column) for column in group.columns], self._ruler
        line = ruler.widest(group.label)
        label = min(max(ruler.widest(group.label, None), line / _USUAL_LINES), _LONGEST_WORD)
        lacking = max(label - sum(each.least for each in extents), 0) / len(extents)
        wanted = min(line, _LONGEST_WORD) / len(extents) if group.is_heading else 0
        return [replace(e, least=e.least + lacking, most=max(e.most, e.least + lacking, wanted)) for e in extents]

    def split(self, size: float) -> list[Grid]:
        def width_of(group: Group) -> float:
            return sum(_padded(each.least, size) for each in self._extents[id(group)])

        return panels(self._grid, width_of, self._available)

    def panels(self, size: float) -> list[Panel]:
        """The fewest, in type up to a point smaller if that saves one, or two points if that keeps the table whole."""
        sizes = [max(size - less, SMALLEST_TYPE) for less in (0, 0.5, 1, 1.5, 2)]
        whole = next((each for each in sizes if len(self.split(each)) == 1), None)
        size = whole or min(sizes[:3], key=lambda each: len(self.split(each)))
        grids = self.split(size)
        return [self.placed(grid, size, fills_page=len(grids) > 1) for grid in grids]

    def placed(self, grid: Grid, size: float, *, fills_page: bool = False) -> Panel:
        extents = [each for group in grid.groups for each in self._extents[id(group)]]
        least, most = ([_padded(getattr(each, name), size) for each in extents] for name in ("least", "most"))
        if sum(least) >= self._available:
            widths = [each * self._available / sum(least) for each in least]
        elif sum(most) > self._available:
            widths = _shared_out(least, most, self._available)
        else:
            roomy = sum(most) + (_MOST_SPARE if fills_page else 1.5) * size * len(most)
            totals = (share * self._available for share in _TABLE_WIDTHS)
            total = next((each for each in totals if each >= roomy), self._available)
            widths = [each + (total - sum(most)) / len(most) for each in most]
        return Panel(grid, size, widths, extents)


def _padded(extent: float, size: float) -> float:
    return (extent + _SLACK) * size + 2 * CELL_PADDING


def _shared_out(least: list[float], most: list[float], available: float) -> list[float]:
    """Columns that lack little get it all, so that only long text wraps."""
    widths, spare = list(least), available - sum(least)
    order = sorted(range(len(least)), key=lambda index: most[index] - least[index])
    for done, index in enumerate(order):
        given = min(most[index] - least[index], spare / (len(order) - done))
        widths[index] += given
        spare -= given
    return widths


def on_one_sheet(grid: Grid, ruler: Ruler, size: float, width: float, height: float) -> Panel | None:
    """A card: in the largest type that allows it, with its rows in as few runs side by side as it then takes."""
    while size >= SMALLEST_TYPE:
        rows = max(int(height / ((ROW_PITCH + AIR / ROWS_IN_A_BAND) * size)), 1)
        if (runs := math.ceil(len(grid.rows) / rows)) <= _MOST_RUNS:
            fitting = Fitting(cards.folded(grid, runs), ruler, width)
            if len(parts := fitting.split(size)) == 1:
                return fitting.placed(parts[0], size)
        size -= 0.5
    return None
