"""Following lines through a window, with more points where they bend."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from outc_gen.basics.arrays import Array, Indices, Mask
from outc_gen.basics.flags import Level, merged
from outc_gen.charts.window import Window
from outc_gen.properties.states import BEYOND, States

# follow(lines, along) gives, for each i, the state of line lines[i] at the parameter along[i].
Follow = Callable[[Indices, Array], States]

# Lengths are judged in mm on an A3 sheet. Halving a chord quarters its sag, so a drawn one sags by 0.03 mm at most.
_FRAME_MM = np.array([380.0, 240.0])
_MOST_SAG_MM = 0.12
_LONGEST_UNEVEN_MM = 15.0
# How closely the edge of a model's stated range is found.
_RANGE_EDGE_MM = 0.4
_MOST_HALVINGS = 12
_MOST_STEPS = 8000


def chained(parts: Sequence[States]) -> States:
    whole, start = States(sum(part.size for part in parts)), 0
    for part in parts:
        whole.put(np.arange(start, start + part.size), part)
        start += part.size
    whole.flags = list(merged(whole.flags))
    return whole


def out_of_range(states: States) -> Mask:
    outside = np.zeros(states.size, dtype=bool)
    for flag in states.flags:
        outside |= flag.rows & (flag.level is Level.OUT_OF_RANGE)
    return outside


def trace(follow: Follow, knots: Sequence[Array], window: Window) -> list[States]:
    """Each line from its first knot to its last, through all of them. A point that fails stays, as an empty row."""
    lines = np.repeat(np.arange(len(knots)), [len(each) for each in knots])
    if not len(lines):
        return [States(0) for _ in knots]
    along = np.concatenate(knots)
    parts = [follow(lines, along)]
    points, outside = window.place(parts[0]), out_of_range(parts[0])
    starts = np.flatnonzero(lines[1:] == lines[:-1])
    ends = starts + 1
    least_step = np.array([np.ptp(each) if len(each) else 0.0 for each in knots]) / _MOST_STEPS
    for _ in range(_MOST_HALVINGS):
        seen = _may_be_seen(points[starts], points[ends]) & (along[ends] - along[starts] > least_step[lines[starts]])
        starts, ends = starts[seen], ends[seen]
        if not len(starts):
            break
        middles = len(along) + np.arange(len(starts))
        lines, along = np.append(lines, lines[starts]), np.append(along, (along[starts] + along[ends]) / 2)
        parts.append(follow(lines[middles], along[middles]))
        points = np.concatenate([points, window.place(parts[-1])])
        rough = np.tile(_is_rough(*(points[rows] * _FRAME_MM for rows in (starts, middles, ends))), 2)
        starts, ends = np.append(starts, middles), np.append(middles, ends)
        outside = np.append(outside, out_of_range(parts[-1]))
        long = np.hypot(*((points[ends] - points[starts]) * _FRAME_MM).T) > _RANGE_EDGE_MM
        rough |= long & (outside[starts] != outside[ends])
        starts, ends = starts[rough], ends[rough]
    whole, order = chained(parts), np.lexsort((along, lines))
    return [whole.take(order[lines[order] == line]) for line in range(len(knots))]


def _may_be_seen(start: Array, end: Array) -> Mask:
    """Where one end has no value, the other decides."""
    return np.asarray(((np.fmax(start, end) >= -0.02) & (np.fmin(start, end) <= 1.02)).all(axis=1))


def _is_rough(start: Array, middle: Array, end: Array) -> Mask:
    """Also true beside a gap, whose edge is then closed in on."""
    chord, first = end - start, middle - start
    length, lead = np.hypot(*chord.T), np.hypot(*first.T)
    sag = np.abs(chord[:, 0] * first[:, 1] - chord[:, 1] * first[:, 0]) / np.maximum(length, 1e-9)
    # A middle that lies near one end says little about the rest.
    uneven = (length > _LONGEST_UNEVEN_MM) & (np.abs(lead - length / 2) > 0.2 * length)
    return np.asarray(~(sag <= _MOST_SAG_MM) | uneven)


def shown_parts(states: States, window: Window) -> Iterator[States]:
    """The stretches of a line from just before the frame to just after it, with the failed points among them."""
    computed = np.flatnonzero(states[BEYOND] != 1)
    for rows in np.split(computed, np.flatnonzero(np.diff(computed) > 1) + 1):
        if len(rows) < 2:
            continue
        points = window.place(states.take(rows))
        failed = np.isnan(points.sum(axis=1))
        seen = ((np.fmax(points[:-1], points[1:]) >= 0) & (np.fmin(points[:-1], points[1:]) <= 1)).all(axis=1)
        if failed.all():
            yield states.take(rows)
        elif seen.any():
            first, last = np.flatnonzero(seen)[[0, -1]] + [0, 1]
            while failed[first] and first > 0 and failed[first - 1]:
                first -= 1
            while failed[last] and last + 1 < len(rows) and failed[last + 1]:
                last += 1
            yield states.take(rows[first : last + 1])
