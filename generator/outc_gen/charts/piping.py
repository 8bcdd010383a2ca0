"""The pipes of a schematic, which run level or upright: their routes, their branches and their crossings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import dist
from typing import TypeAlias

XY: TypeAlias = tuple[float, float]
Route: TypeAlias = tuple[XY, ...]

_HALF_GAP = 3.5


@dataclass(frozen=True)
class Port:
    """Where a pipe meets a symbol, and whether it runs level there. With None, it may arrive either way."""

    at: XY
    is_level: bool | None


@dataclass(frozen=True)
class Pipe:
    """Corners in the order of the flow. The `branches` start where the `trunk` ends."""

    trunk: Route
    branches: tuple[Route, ...] = ()
    number: str = ""

    @property
    def routes(self) -> tuple[Route, ...]:
        return (self.trunk, *self.branches)


def direction(start: XY, end: XY) -> XY:
    length = dist(start, end)
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def moved(start: XY, along: XY, distance: float) -> XY:
    return start[0] + along[0] * distance, start[1] + along[1] * distance


def route(start: Port, end: Port, turn: float | None = None) -> Route:
    """With the fewest bends. Between parallel ports it crosses over at the x or y of `turn`, or else halfway."""
    (x0, y0), (x1, y1) = start.at, end.at
    if x0 == x1 or y0 == y1:
        return start.at, end.at
    if start.is_level != end.is_level:
        return start.at, (x1, y0) if start.is_level else (x0, y1), end.at
    if start.is_level:
        x = (x0 + x1) / 2 if turn is None else turn
        return start.at, (x, y0), (x, y1), end.at
    y = (y0 + y1) / 2 if turn is None else turn
    return start.at, (x0, y), (x1, y), end.at


def pipe_along(routes: Sequence[Route], number: str = "") -> Pipe:
    """One route, or two that leave a port together and part at the first bend of either."""
    if len(routes) == 1:
        return Pipe(routes[0], number=number)
    start = routes[0][0]
    tee = min((each[1] for each in routes), key=lambda corner: dist(start, corner))
    return Pipe((start, tee), tuple(each[1:] if each[1] == tee else (tee, *each[1:]) for each in routes), number)


def with_gaps(pipe: Pipe, others: Sequence[Pipe]) -> Iterator[Route]:
    """The runs to draw: a level piece is broken where it crosses an upright one of another pipe."""
    uprights = [(a, b) for other in others for each in other.routes for a, b in pairwise(each) if a[0] == b[0]]
    for corners in pipe.routes:
        run = [corners[0]]
        for start, end in pairwise(corners):
            (left, right), y, along = sorted((start[0], end[0])), start[1], direction(start, end)
            crossings = [(a[0], y) for a, b in uprights if left < a[0] < right and (a[1] - y) * (b[1] - y) < 0]
            for crossing in sorted(crossings, reverse=along[0] < 0):
                yield (*run, moved(crossing, along, -_HALF_GAP))
                run = [moved(crossing, along, _HALF_GAP)]
            run.append(end)
        yield tuple(run)
