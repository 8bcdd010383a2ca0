"""How wide Latin Modern sets a text, in points: close, and rather too wide than too narrow. TeX need not be here."""

import math
import unicodedata
from functools import lru_cache

from outc_gen.export.grid import symbol_parts
from outc_gen.export.latex.escaping import LONGEST_WORD, cleaned

LEADING = 1.22
# In ems of the 10-point design.
_WIDTHS = {
    sign: width
    for signs, width in (
        ("il.,:;'!|[]·‘’", 0.28),
        ("fj -\xa0ł′", 0.34),
        ("rst()I", 0.4),
        ("cez²³", 0.45),
        ("0123456789ago/*$–{}\\", 0.5),
        ("bdhknpquvxySJ″°µ", 0.56),
        ("BCEFLPTZwαβγδεζηθκλμνξπρστφχψω", 0.73),
        ("ADGHKNOQRUVXY+−=<>&×±_", 0.79),
        ("m%#ΔM", 0.92),
    )
    for sign in signs
}
_WIDEST = 1.05
# Smaller type has a wider design.
_DESIGNS = ((7.5, 1.14), (8.5, 1.065), (9.5, 1.03), (math.inf, 1.0))


@lru_cache(maxsize=4096)
def _ems(line: str) -> float:
    signs = unicodedata.normalize("NFD", line)
    return sum(_WIDTHS.get(sign, _WIDEST) for sign in signs if not unicodedata.combining(sign))


def width(text: str, size: float) -> float:
    """Of its longest line."""
    return max(map(_ems, text.split("\n"))) * size * next(factor for below, factor in _DESIGNS if size < below)


def symbol_width(symbol: str, size: float) -> float:
    return sum(width(piece, size) * (0.9 if is_subscript else 1.2) for piece, is_subscript in symbol_parts(symbol))


def least_width(text: str, size: float) -> float:
    """Of its widest piece that cannot be broken."""
    words = cleaned(text).replace("\n", " ").split(" ")
    return max(width(word if len(word) <= LONGEST_WORD else word[:10], size) for word in words)


def line_count(text: str, size: float, room: float) -> int:
    """A tenth of each broken line is taken to stay empty."""
    widths = (width(line, size) for line in text.split("\n"))
    return sum(1 if each <= room else math.ceil(1.1 * each / room) for each in widths)


def height(text: str, size: float, room: float) -> float:
    return line_count(text, size, room) * LEADING * size
