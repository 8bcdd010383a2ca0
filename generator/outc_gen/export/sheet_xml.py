"""Cells and rows as a sheet's XML. openpyxl takes many times as long to write them."""

import datetime
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from openpyxl.utils.datetime import to_excel

from outc_gen.basics.arrays import Array
from outc_gen.basics.notation import WITHOUT_SUBSCRIPTS

_LINE_HEIGHT, _TALLEST_ROW = 15, 400
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_INSIDE_A_CODE = re.compile(r"(?<=_)(?=[xX][0-9A-Fa-f]{1,4}_)")


@dataclass(frozen=True)
class Formula:
    """Without its equals sign. A `str` is always text, whatever it starts with."""

    text: str


Value = str | float | datetime.date | datetime.time | Formula | None


def printable(text: str) -> str:
    """Without the control characters that XML cannot hold, and within a cell's limit."""
    return _UNPRINTABLE.sub(" ", text)[:32767].translate(WITHOUT_SUBSCRIPTS)


def row(number: int, cells: Iterable[str], lines: float) -> str:
    height = f' ht="{min(lines * _LINE_HEIGHT, _TALLEST_ROW):.16g}" customHeight="1"' if lines > 1 else ""
    return f'<row r="{number}"{height}>{"".join(cells)}</row>'


def cell(address: str, style: int, value: Value) -> str:
    start = f'<c r="{address}" s="{style}"'
    if value is None or value == "":
        return f"{start}/>"
    if isinstance(value, str):
        return f'{start} t="inlineStr"><is>{_text(printable(value))}</is></c>'
    if isinstance(value, Formula):
        return f"{start}><f>{_escaped(_UNPRINTABLE.sub(' ', value.text))}</f><v></v></c>"
    if isinstance(value, bool):
        return f'{start} t="b"><v>{value:d}</v></c>'
    number = to_excel(value) if isinstance(value, datetime.date | datetime.time) else value
    return f"{start}><v>{number:.16g}</v></c>" if math.isfinite(number) else f"{start}/>"


def number_cells(letter: str, first_row: int, styles: Sequence[int], values: Array) -> list[str]:
    """Down a column. Where there is no number there is no cell."""
    rows, is_number = range(first_row, first_row + len(values)), np.isfinite(values)
    # Python prints up to 14 digits nearly twice as fast as more.
    digits = 14 if _fit_14_digits(values[is_number & (values != 0)]) else 16
    template = f'<c r="{letter}%d" s="%d"><v>%.{digits}g</v></c>'
    cells = list(map(template.__mod__, zip(rows, styles, values.tolist(), strict=True)))
    for index in np.flatnonzero(~is_number).tolist():
        cells[index] = ""
    return cells


def _fit_14_digits(values: Array) -> bool:
    powers = 13 - np.floor(np.log10(np.abs(values)))
    # Only these powers of ten are exact.
    if ((powers < 0) | (powers > 22)).any():
        return False
    scale = 10.0**powers
    return bool((np.round(values * scale) / scale == values).all())


def _text(text: str) -> str:
    """Excel reads _x000D_ as a character's code, and openpyxl does not undo its escape. Both read it right in parts."""
    parts = [f'<t xml:space="preserve">{_escaped(part)}</t>' for part in _INSIDE_A_CODE.split(text)]
    return parts[0] if len(parts) == 1 else "".join(f"<r>{part}</r>" for part in parts)


def _escaped(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
