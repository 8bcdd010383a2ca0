"""The number in a printed cell, and the size of its last digit."""

import math
import re
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.readers.cell_grids import Cell
from outc_gen.readers.cell_values import Ambiguous, digits_of, marks_in
from outc_gen.readers.delimited_text import SPACES

_BLANK = re.compile(r"(?i)[-–—−.…∞*\s]*|n/?a|nan|[-+]?inf(?:init[ey])?|undefined")
_VACUUM = r"""(?:["″”]|'')(?: ?Hg)?|in\.? ?Hg(?: ?vac\.?)?"""
_MARKED = re.compile(rf"(?i)\(\s*(.*?)\s*\)|\*\s*(.+)|(.*?\d)\s*(?:[*†‡]+|{_VACUUM})")
_NUMBER = re.compile(rf"(?i)[(*']?[-+−–]?\s*[.,]?\d[\d.,\s]*(?:e[-+]?\d+)?\s*(?:[)*†‡]+|{_VACUUM})?")
_SATURATED = re.compile(r"(?i)\(?(?:t[ _]?)?(?:sat|nas|sätt)[^\d]*(?:\d[\d.,]*[^\d]*)?|\(.*\d.*\)")
# Under this, a spreadsheet shows some numbers in E-notation, with fewer digits than their neighbours.
_SMALL = -4
# So many different numbers hardly all end in a zero by chance.
_SURELY_PADDED = 4


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and _BLANK.fullmatch(cell) is not None


def is_number(cell: Cell) -> bool:
    """Without a unit or a word."""
    return isinstance(cell, float) or (isinstance(cell, str) and len(cell) < 60 and bool(_NUMBER.fullmatch(cell)))


def is_saturation_mark(cell: Cell) -> bool:
    """In a block's column of temperatures: "Sat.", or the temperature in brackets."""
    return isinstance(cell, str) and _SATURATED.fullmatch(cell) is not None


class Numerals:
    """Reads cells by the decimal mark that most of the file has, so that one slip does not put it in doubt."""

    def __init__(self, cells: Iterable[Cell], separator: str) -> None:
        marks = Counter(mark for cell in cells if isinstance(cell, str) for mark in marks_in([cell]))
        self._mark = max(marks, key=marks.__getitem__, default="")
        self._implied = {",": ".", ";": ",", SPACES: "."}.get(separator, ".")

    def of(self, cell: Cell, key: str) -> tuple[str, str]:
        """The numeral, or "", and what follows it. A mark of vacuum or of a footnote is dropped."""
        if isinstance(cell, str) and len(cell) > 60:
            return "", ""
        if isinstance(cell, str) and (marked := _MARKED.fullmatch(cell)):
            if marked[1] and key.partition("_")[0] == "t":
                return "", ""  # it may as well be negative
            cell = marked[1] or marked[2] or marked[3] or ""
            cell = cell.lstrip("-−–") if key.partition("_")[0] == "p" else cell
        numeral, rest = digits_of(cell, self._usual_mark)
        try:
            if not math.isfinite(number := float(numeral)) or abs(number) > 1e15 or Decimal(numeral).adjusted() < -99:
                return "", ""
        except ValueError:
            return "", ""
        return f"{Decimal(numeral):f}" if isinstance(cell, float) else numeral, rest

    def _usual_mark(self, cell: str) -> str:
        if not self._mark and self._implied not in cell:
            raise Ambiguous
        return self._mark or self._implied


def last_digit(numeral: str) -> float:
    return 10.0 ** int(Decimal(numeral).as_tuple().exponent)


def without_padding(typed: list[str]) -> list[str]:
    """A fixed format pads five digits with a zero, as in 990.19, 1037.60, 1085.80. All of one size then end in it."""
    sizes: dict[tuple[int, float], set[str]] = {}
    for digits in (each for each in typed if re.fullmatch(r"[-+]?\d*\.\d+", each)):
        sizes.setdefault((Decimal(digits).adjusted(), last_digit(digits)), set()).add(digits)
    padded = {
        digits: digits[:-1].rstrip(".")
        for alike in sizes.values()
        if len(alike) >= _SURELY_PADDED and all(each.endswith("0") for each in alike)
        for digits in alike
    }
    return without_padding([padded.get(each, each) for each in typed]) if padded else typed


def steps_of(typed: list[str]) -> Array:
    """A spreadsheet drops trailing zeros, so 1.4 among 1.389 and 1.412 is taken as 1.400."""
    if not typed:
        return np.empty(0)
    numbers = [Decimal(digits) for digits in typed]
    zeros_kept = any(re.search(r"\.\d*0$", digits) for digits in typed)
    as_typed = np.array([(zeros_kept and "." in digits) or "e" in digits.lower() for digits in typed], dtype=bool)
    own = [int((n if kept else n.normalize()).as_tuple().exponent) for n, kept in zip(numbers, as_typed, strict=True)]
    last, first = np.array(own, dtype=float), np.array([number.adjusted() for number in numbers], dtype=float)
    others = (np.clip(np.arange(len(last)) + shift, 0, len(last) - 1) for shift in (-2, -1, 1, 2))
    implied = np.sort([last[other] + np.maximum(first - first[other], 0) for other in others], axis=0)
    finest = np.minimum(last, np.where(first < _SMALL, implied[-1], implied[0]))
    return np.asarray(10.0 ** np.where(as_typed, last, finest))
