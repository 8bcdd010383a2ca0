"""Cells that are carried over from a user's file: text that may stand for a number, a date or a time."""

import datetime
import math
import re
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from outc_gen.document import Column, Original

_NUMBER = re.compile(r"(?P<sign>[-+]?)(?P<whole>\d*)\.?(?P<fraction>\d*)(?P<power>[eE][-+]?\d+)?(?P<percent>\s?%)?")
# What a spreadsheet can hold.
_MOST_DIGITS, _MOST_DECIMALS, _FIRST_DAY = 15, 30, (1900, 3)


def is_number(original: Original) -> bool:
    return isinstance(original, float | int)


def pairs(column: Column) -> Iterator[tuple[str, Original]]:
    assert column.originals is not None
    return zip(map(str, column.values), column.originals, strict=True)


def _kinds(column: Column) -> set[type]:
    return {type(original) for text, original in pairs(column) if original is not None or text.strip()}


def is_all_numbers(column: Column) -> bool:
    """Empty cells do not count."""
    kinds = _kinds(column) if column.originals is not None else set()
    return bool(kinds) and all(issubclass(kind, float | int) for kind in kinds)


def typed(column: Column) -> NDArray[Any] | list[Any]:
    """For a DataFrame. Numbers among words stay as they were typed, since they may be names."""
    if is_all_numbers(column):
        return np.array([math.nan if original is None else original for _, original in pairs(column)], dtype=float)
    cells = [text if original is None or is_number(original) else original for text, original in pairs(column)]
    if all(isinstance(cell, str) for cell in cells):
        return cells
    filled = [None if isinstance(cell, str) and not cell.strip() else cell for cell in cells]
    if all(cell is None or (isinstance(cell, datetime.date) and not _has_zone(cell)) for cell in filled):
        return np.array(filled, dtype="datetime64[us]")
    return filled


def _has_zone(original: Original) -> bool:
    return getattr(original, "tzinfo", None) is not None


def display_format(text: str, original: Original) -> str | None:
    """A spreadsheet's format for the cell, or None if only text can hold it whole."""
    if original is None or _has_zone(original):
        return None
    if isinstance(original, float | int):
        return _number_format(text) if math.isfinite(original) else None
    if isinstance(original, datetime.time):
        return _time_format(text, original)
    if (original.year, original.month) < _FIRST_DAY:
        return None
    if isinstance(original, datetime.datetime):
        return f"yyyy-mm-dd {_time_format(text, original.time())}"
    return "yyyy-mm-dd"


def _time_format(text: str, time: datetime.time) -> str:
    if time.microsecond:
        return "hh:mm:ss.000"
    return "hh:mm:ss" if time.second or text.count(":") > 1 else "hh:mm"


def _number_format(text: str) -> str | None:
    if not (found := _NUMBER.fullmatch(text.strip())):
        return "General"
    sign, whole, fraction, power, percent = found.groups("")
    if len(whole.lstrip("0")) > _MOST_DIGITS:
        return None
    decimals = len((whole + fraction).lstrip("0")[1:] if power else fraction)
    pattern = "0" * (len(whole) if whole.startswith("0") and not power else 1)
    pattern += "." + "0" * min(decimals, _MOST_DECIMALS) if decimals else ""
    pattern += "E+" + "0" * len(power.lstrip("eE+-")) if power else ""
    pattern += "\\ %" if len(percent) > 1 else percent
    return "\\+" + pattern if sign == "+" else pattern
