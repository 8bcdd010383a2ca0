"""What the numbers of a t or p column show: whether they were chosen, or computed and then rounded."""

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.commands.compare.printed_parts import PrintedColumn

# Chosen numbers have fewer significant digits than this, on average.
_FEW_DIGITS = 2.7


def typed_numbers(column: PrintedColumn) -> Array:
    """In the column's own unit."""
    return np.round(column.unit.from_si(column.values), 9)


def evenness(column: PrintedColumn) -> float:
    """The share of the numbers that are evenly stepped."""
    numbers = typed_numbers(column)
    return float(_is_stepped(numbers[np.isfinite(numbers)]).mean())


def mean_digits(column: PrintedColumn) -> float:
    numbers = typed_numbers(column)
    return float(_digits(numbers[np.isfinite(numbers)]).mean())


def slack_of(column: PrintedColumn, partner: PrintedColumn | None = None) -> Array:
    """How far rounding may have moved each value (SI): not at all where it was chosen as a round one.

    On the saturation line, some rows may go by the round values of the `partner`.
    """
    known, slack = np.flatnonzero(np.isfinite(column.values)), np.zeros(len(column.values))
    numbers, steps = typed_numbers(column)[known], column.steps[known] / abs(column.unit.scale)
    gaps, digits = np.abs(np.diff(numbers)), _digits(numbers)
    # Even steps that were rounded afterwards differ by one in the last digit, now and then.
    jitters = np.isclose(np.abs(np.diff(gaps)), steps[2:]) & (gaps[1:] > 5.5 * steps[2:])
    is_round = (digits <= 2) | _is_on_a_grid(numbers, steps)
    is_round |= (digits <= 3) & (len(digits) > 0 and digits.mean() < _FEW_DIGITS)
    if partner is not None:
        theirs = np.nan_to_num(typed_numbers(partner)[known], nan=np.pi)
        is_round &= ~((_digits(theirs) <= 3) & _is_a_multiple(theirs, 10 * partner.steps[known] / partner.unit.scale))
    is_chosen = is_round | (_is_stepped(numbers) & ~jitters.any())
    slack[known] = np.where(is_chosen, 0, column.steps[known] / 2)
    return slack


def stepped_values(column: PrintedColumn) -> Array:
    """What the rows around would have in each row (SI), where they are evenly stepped; else NaN."""
    v = np.pad(column.values, 3, constant_values=np.nan)
    third, second, first, _, next_one, next_two, next_three = (v[at : len(v) - 6 + at] for at in range(7))
    gap = (next_one - first) / 2
    is_between = _is_same(first - second, gap) | _is_same(next_two - next_one, gap)
    is_last = _is_same(third - second, second - first) & ~_is_same(next_one - first, first - second)
    is_first = _is_same(next_three - next_two, next_two - next_one) & ~_is_same(next_one - first, next_two - next_one)
    # Where a new isobar starts, the row may end the old one or begin the new: the nearer value counts.
    ends = np.array(
        [np.where(is_last, 2 * first - second, np.inf), np.where(is_first, 2 * next_one - next_two, np.inf)]
    )
    nearer = ends[np.argmin(np.abs(ends - np.nan_to_num(column.values)), axis=0), np.arange(len(first))]
    return np.where(is_between, first + gap, np.where(np.isfinite(nearer), nearer, np.nan))


def _is_same(one: Array, other: Array) -> Mask:
    return np.isclose(one, other, rtol=1e-6, atol=1e-9)


def _is_stepped(numbers: Array) -> Mask:
    """Of three in a row with equal gaps."""
    gaps, found = np.diff(numbers), np.zeros(len(numbers), dtype=bool)
    for start in np.flatnonzero(_is_same(gaps[1:], gaps[:-1])):
        found[start : start + 3] = True
    return found


def _is_on_a_grid(numbers: Array, steps: Array) -> Mask:
    """Of a column that has many multiples of ten or more of its last digit, those multiples."""
    is_multiple = _is_a_multiple(numbers, 10 * steps)
    return np.asarray(is_multiple & (is_multiple.sum() > 0.4 * len(numbers)))


def _is_a_multiple(numbers: Array, of: Array) -> Mask:
    return np.asarray(np.abs(numbers / of - np.round(numbers / of)) < 1e-6)


def _digits(numbers: Array) -> Array:
    return np.array([len(f"{abs(each):.9e}".partition("e")[0].rstrip("0")) - 1 for each in numbers.tolist()], float)
