"""Ways to get a card onto one sheet, for every printed format."""

import math
from dataclasses import replace

from outc_gen.export.grid import Grid, Group, some_rows


def folded(grid: Grid, runs: int) -> Grid:
    """With its rows in so many runs, side by side."""
    height = math.ceil(len(grid.rows) / runs)
    groups = [
        replace(group, columns=tuple(some_rows(each, range(start, start + height)) for each in group.columns))
        for start in range(0, len(grid.rows), height)
        for group in grid.groups
    ]
    return replace(grid, stub=tuple(groups[: len(grid.stub)]), body=tuple(groups[len(grid.stub) :]), rows=range(height))


def with_short_parts(grid: Grid) -> Grid:
    """A card's "dew" without "for superheat", which its notes say too, and which may not be set in smaller type."""

    def shortened(group: Group) -> Group:
        return replace(group, columns=tuple(replace(each, part=each.part.partition("\n")[0]) for each in group.columns))

    return replace(grid, body=tuple(map(shortened, grid.body)))
