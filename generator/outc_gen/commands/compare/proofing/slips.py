"""A suspect cell's likely value, to the table's digits, and the slip that would have made the one of the other."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from outc_gen.basics.text import AnyText, Text
from outc_gen.basics.units import Unit
from outc_gen.commands.compare.proofing.column_check import CheckedColumn

_LOOK_ALIKES = str.maketrans("lI|OoSB,", "1110058.")
_MOST_DECIMALS = 15
_ROUGHLY = 1e-3
# In units of the last digit: an allowance so wide leaves that digit to the typed cell.
_WIDE = 2


@dataclass(frozen=True)
class Correction:
    """`likely` is in the `unit` that the cell should be in, and NaN if nothing shows it."""

    likely: float
    decimals: int
    unit: Unit
    slip: AnyText | None = None


def unit_at(column: CheckedColumn, row: int) -> Unit:
    """The one that the cell's number is in."""
    meaning = column.meaning
    is_vacuum = meaning.vacuum is not None and meaning.vacuum[row]
    return meaning.vacuum_unit if is_vacuum and meaning.vacuum_unit else meaning.column.unit


def correction(column: CheckedColumn, row: int) -> Correction:
    """Of a suspect cell, or of any cell in a column whose unit is wrong."""
    unit, is_the_models = unit_at(column, row), _is_the_models(column, row)
    si = float(column.reference[row] if is_the_models else column.likely[row])
    step = _step(column, row, si)
    decimals = _decimals(step / abs(unit.scale))
    likely, slip = float(unit.from_si(si)), None
    if column.suspect[row] and math.isfinite(likely):
        miss = abs(column.values[row] - si) if math.isfinite(column.values[row]) else math.inf
        reach = max(0 if is_the_models else min(column.allowance[row] / 3, miss / 5), 0.9 * step) / abs(unit.scale)
        undone = [*_undone(column, row, decimals), *_with_another_digit(column, row, likely, reach * 10**decimals)]
        value, name = min(undone, key=lambda each: abs(each[0] - likely), default=(math.inf, None))
        # A sign or a decimal point leaves every digit as it was, so a rough likeness is proof enough.
        is_gross = miss > 0.8 * abs(likely * unit.scale)
        is_found = abs(value - likely) <= max(reach, _ROUGHLY * abs(likely) * is_gross)
        likely, slip = (value, name) if is_found else (likely, _likeness(column, row, f"{likely:.{decimals}f}"))
    if stated := column.meaning.stated:
        wrong = Text("the whole column is in {unit}, not in {stated}", unit=unit.name, stated=stated.name)
        decimals = _decimals(step / abs(stated.scale))
        return Correction(round(stated.from_si(unit.to_si(likely)), decimals), decimals, stated, slip or wrong)
    return Correction(round(likely, decimals) + 0.0, decimals, unit, slip)


def _is_the_models(column: CheckedColumn, row: int) -> bool:
    """Where the cells around are the model's, rounded, the suspect's is too."""
    sound = np.flatnonzero(~column.suspect & np.isfinite(column.values + column.reference))
    near = sound[np.argsort(np.abs(sound - row), kind="stable")[:8]]
    is_the_model = np.abs(column.values - column.reference)[near] <= 0.51 * column.meaning.column.steps[near]
    is_close = abs(column.likely[row] - column.reference[row]) <= column.allowance[row]
    return bool(column.suspect[row] and len(near) >= 3 and is_the_model.all() and is_close)


def _step(column: CheckedColumn, row: int, likely: float) -> float:
    """One in the last digit (SI). A misprint may have lost or gained a digit, so its neighbours show that."""
    printed, unit = column.meaning.column, unit_at(column, row)
    if not column.suspect[row]:
        return float(printed.steps[row])
    sound = np.flatnonzero(np.isfinite(printed.steps) & ~column.suspect)
    near = [each for each in sound[np.argsort(np.abs(sound - row), kind="stable")[:8]] if unit_at(column, each) == unit]
    if not near:
        return 1e-4 * abs(unit.scale)
    # With so many significant digits, the decimals change at each power of ten.
    decades = np.floor(np.log10(np.abs(unit.from_si(np.array([*printed.values[near], likely]))) + 1e-300))
    steps, is_alike = printed.steps[near], decades[:-1] == decades[-1]
    if is_alike.any() or not math.isfinite(likely):
        return float(np.min(steps[is_alike][:3] if is_alike.any() else steps))
    if np.isclose(steps, printed.steps[row]).all() or (len(set(decades[:-1])) > 1 and np.allclose(steps, steps[0])):
        return float(steps[0])
    return float(steps[0] * 10 ** (decades[-1] - decades[0]))


def _decimals(step: float) -> int:
    return min(max(0, math.ceil(-math.log10(step) - 0.01)), _MOST_DECIMALS)


def _undone(column: CheckedColumn, row: int, decimals: int) -> Iterator[tuple[float, AnyText | None]]:
    """What the cell would hold without each of the usual slips."""
    numeral = column.meaning.column.numerals[row]
    if column.meaning.column.unreadable[row] or not numeral:
        try:
            yield float(column.meaning.column.texts[row].translate(_LOOK_ALIKES)), None
        except ValueError:
            return
        return
    number, (digits, _, exponent) = float(numeral), numeral.lower().partition("e")
    yield -number, Text("the sign is wrong")
    point = Text("the decimal point is misplaced") if "." in digits else Text("the decimal point is lost")
    for power in (power for power in range(-12, 13) if power):
        yield float(f"{digits}e{int(exponent or 0) + power}"), Text("the exponent is wrong") if exponent else point
    # A spreadsheet drops the zero that a swap has moved to the end.
    if not exponent and len(digits.partition(".")[2]) < decimals:
        digits = f"{number:.{decimals}f}"
    places = [at for at, each in enumerate(digits) if each.isdigit()]
    for at in places[1:] if not exponent else ():
        # As in 0.06607 for 0.060607.
        if "." in numeral[:at] and at < len(numeral) and len(numeral.partition(".")[2]) < decimals:
            yield float(f"{numeral[:at]}0{numeral[at:]}"), Text("a zero is lost")
    for first, second in pairwise(places):
        swapped = list(digits)
        swapped[first], swapped[second] = digits[second], digits[first]
        if swapped[first] != swapped[second]:
            yield float(f"{''.join(swapped)}e{exponent or 0}"), Text("two digits are swapped")


def _with_another_digit(
    column: CheckedColumn, row: int, likely: float, reach: float
) -> Iterator[tuple[float, AnyText]]:
    """Where a rough source leaves the last digits in doubt: the cell with one digit changed, if that is very near."""
    numeral = column.meaning.column.numerals[row]
    unit = 10.0 ** -len(numeral.partition(".")[2])
    for at in (
        at for at, each in enumerate(numeral) if each.isdigit() and reach > _WIDE and "e" not in numeral.lower()
    ):
        for value in (float(numeral[:at] + digit + numeral[at + 1 :]) for digit in "0123456789"):
            if abs(value - likely) < reach * unit * 0.75:
                yield value, Text("one digit is wrong")


def _likeness(column: CheckedColumn, row: int, likely: str) -> AnyText | None:
    """A slip that does not show the right value, but can be seen once that is known."""
    numerals, typed = column.meaning.column.numerals, column.meaning.column.numerals[row]
    if not typed or column.is_key:
        return None
    if typed in (*numerals[max(row - 1, 0) : row], *numerals[row + 1 : row + 2]):
        return Text("it repeats the next or the previous row")
    # The likely value's last digit may be one off.
    if len(typed) == len(likely) and sum(a != b for a, b in zip(typed[:-1], likely[:-1], strict=True)) == 1:
        return Text("one digit is wrong") if abs(int(typed[-1], 36) - int(likely[-1], 36)) <= 1 else None
    return None
