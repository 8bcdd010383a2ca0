"""A suspect cell's likely value, to the table's digits, and the slip that would have made the one of the other."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from outc_gen.basics.text import AnyText, Text
from outc_gen.basics.units import Unit
from outc_gen.commands.compare.proofing.column_check import CheckedColumn

_LOOK_ALIKES = str.maketrans("lI|OoSB,", "1110058.")
_MOST_DECIMALS = 15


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
    unit, si = unit_at(column, row), _likely(column, row)
    step = _step(column, row, si)
    decimals = _decimals(step / abs(unit.scale))
    likely, slip = float(unit.from_si(si)), None
    if column.suspect[row] and math.isfinite(likely):
        miss = abs(column.values[row] - si) if math.isfinite(column.values[row]) else math.inf
        reach = max(min(column.allowance[row], miss / 5), 0.75 * step) / abs(unit.scale)
        fitting = [each for each in _undone(column, row, decimals) if abs(each[0] - likely) <= reach]
        likely, slip = fitting[0] if fitting else (likely, _likeness(column, row, f"{likely:.{decimals}f}"))
    if stated := column.meaning.stated:
        wrong = Text("the whole column is in {unit}, not in {stated}", unit=unit.name, stated=stated.name)
        decimals = _decimals(step / abs(stated.scale))
        return Correction(round(stated.from_si(unit.to_si(likely)), decimals), decimals, stated, slip or wrong)
    return Correction(round(likely, decimals) + 0.0, decimals, unit, slip)


def _likely(column: CheckedColumn, row: int) -> float:
    """Where the cells around are the model's, rounded, the suspect's is too."""
    sound = np.flatnonzero(~column.suspect & np.isfinite(column.values + column.reference))
    near = sound[np.argsort(np.abs(sound - row), kind="stable")[:8]]
    is_the_model = np.abs(column.values - column.reference)[near] <= 0.51 * column.meaning.column.steps[near]
    is_close = abs(column.likely[row] - column.reference[row]) <= column.allowance[row]
    takes_the_model = column.suspect[row] and len(near) >= 3 and is_the_model.all() and is_close
    return float(column.reference[row] if takes_the_model else column.likely[row])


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
    for first, second in zip(places, places[1:], strict=False):
        swapped = list(digits)
        swapped[first], swapped[second] = digits[second], digits[first]
        if swapped[first] != swapped[second]:
            yield float(f"{''.join(swapped)}e{exponent or 0}"), Text("two digits are swapped")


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
