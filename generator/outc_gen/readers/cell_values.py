"""The number or date in a cell's text, however it is punctuated."""

import datetime
import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import Any

from outc_gen.readers.cell_grids import Cell, cell_text, is_value
from outc_gen.readers.numbers import MINUS_SIGNS

_SPACES = " \u00a0\u202f\u2009"
_NUMBER = re.compile(
    rf"([-+]?)\s*([0-9.,]*[0-9](?:[{_SPACES}'’][0-9]{{3}}(?![0-9])[0-9.,]*)*[.,]?)([eE][-+]?[0-9]{{1,3}})?\s*(\D.*)?"
)
_PLAIN = re.compile(r"-?(?:[0-9]+|[0-9]+\.(?:[0-9]{1,2}|[0-9]{4,}))")
_EITHER_WAY = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
# Leading zeros, more digits than a spreadsheet keeps, or groups as in a telephone number.
_IDENTIFIER = re.compile(r"0[0-9]+|[0-9]{16,}|\+[0-9 ]{8,}|[0-9]+(?: [0-9]+){2,}")
_TIME = r"(\d\d?):(\d\d)(?::(\d\d)([.,]\d+)?)?\s*([AaPp][Mm])?"
_MOMENT = re.compile(rf"(?:(\d{{4}}|\d\d?)([-./])(\d\d?)\2(\d{{4}}|\d\d?))?(?:(?:^|[ T]+){_TIME})?")


class Ambiguous(ValueError):
    """A number such as 1,250, in a file that does not show its decimal mark."""


def marks_in(cells: Iterable[Cell]) -> set[str]:
    """The decimal marks that these cells leave no doubt about."""
    texts = {cell for cell in cells if isinstance(cell, str)}
    bodies = (found[2] for text in texts if (found := _NUMBER.fullmatch(text.translate(MINUS_SIGNS))))
    return {_decimal_mark(body) for body in bodies if not _EITHER_WAY.fullmatch(body)} - {""}


def _decimal_mark(body: str) -> str:
    """The last of two different marks; one that repeats parts thousands."""
    marks = re.findall("[.,]", body)
    return marks[-1] if marks and marks.count(marks[-1]) == 1 else ""


def digits_of(cell: Cell, usual_mark: Callable[[str], str]) -> tuple[str, str]:
    """A cell's number as Python writes it but with the digits as typed ("" if it has none), and what follows it."""
    if not isinstance(cell, str):
        return f"{cell:.15g}" if isinstance(cell, float) else "", ""
    if _PLAIN.fullmatch(cell):
        return cell, ""
    if not (found := _NUMBER.fullmatch(cell.translate(MINUS_SIGNS).lstrip("'"))):
        return "", ""
    body = re.sub(f"[{_SPACES}'’]", "", found[2])
    mark = _decimal_mark(body) if not _EITHER_WAY.fullmatch(found[2]) or found[3] else usual_mark(cell)
    if body != found[2]:
        mark = "," if "," in body else "."
    whole, point, fraction = body.rpartition(mark) if mark and mark in body else (body, "", "")
    if re.search("[.,]", whole) and not re.fullmatch(r"[1-9][0-9]{0,2}(?:[.,][0-9]{3})+", whole):
        return "", ""
    return found[1] + re.sub("[.,]", "", whole) + (point and ".") + fraction + (found[3] or ""), found[4] or ""


def typed_cells(
    cells: Sequence[Cell], usual_mark: Callable[[str], str], *, from_text: bool
) -> tuple[list[str], list[Any]]:
    """For a column that is carried: each cell's text, and the number or date that it stands for.

    Text in a workbook stays text. So do identifiers, and whatever could be read in two ways.
    """
    texts = {cell for cell in cells if isinstance(cell, str) and is_value(cell)}
    has_numbers = not any(map(_IDENTIFIER.fullmatch, texts))
    day_first = _is_day_first(texts)

    def typed(cell: Cell) -> tuple[str, Cell | None]:
        if not isinstance(cell, str):
            return cell_text(cell), cell
        if cell in texts and (from_text or cell.endswith(" %")):
            if (moment := _moment(cell, day_first)) is not None:
                return cell, moment
            with suppress(ValueError):
                digits, rest = digits_of(cell, usual_mark)
                if has_numbers and rest in ("", "%") and abs(number := float(digits)) < 1e300 and cell.count(".") < 2:
                    return (f"{digits} %", number / 100) if rest else (digits, number)
        return cell, None

    found = {cell: typed(cell) for cell in set(cells)}
    return [found[cell][0] for cell in cells], [found[cell][1] for cell in cells]


def _is_day_first(texts: Iterable[str]) -> bool | None:
    """Of dates such as 03/04/2025: None unless some other date of the column shows it."""
    pairs = [
        (int(found[1]), int(found[2])) for text in texts if (found := re.match(r"(\d\d?)[-/](\d\d?)[-/]\d{4}", text))
    ]
    first, second = (any(pair[side] > 12 for pair in pairs) for side in (0, 1))
    return first if first != second else None


def _moment(text: str, day_first: bool | None) -> datetime.date | datetime.time | None:
    if not (found := _MOMENT.fullmatch(text)):
        return None
    first, mark, second, third, hour, minute, seconds, fraction, half = found.groups()
    with suppress(ValueError):
        time = None
        if hour:
            hours = int(hour) % 12 + (12 if half.lower() == "pm" else 0) if half else int(hour)
            micro = int(1e6 * float("0." + fraction[1:])) if fraction else 0
            time = datetime.time(hours, int(minute), int(seconds or 0), micro)
        if not first:
            return time
        if len(first) == 4:
            date = datetime.date(int(first), int(second), int(third))
        elif len(third) == 4 and (mark == "." or day_first is not None):
            day, month = (first, second) if mark == "." or day_first else (second, first)
            date = datetime.date(int(third), int(month), int(day))
        else:
            return None
        return date if time is None else datetime.datetime.combine(date, time)
    return None
