"""Lays out the small part of LaTeX that our equations use, as text in the STIX fonts and a few strokes.

matplotlib's mathtext does the same, but importing it and parsing with it took a fifth of a handbook's time.
Lengths are in ems of the equation's own size, upwards from the baseline.
"""

import re
from collections import deque
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from reportlab.pdfbase.pdfmetrics import stringWidth

from outc_gen.document.equations import GREEK
from outc_gen.export.pdf.fonts import _registered, font_file

STROKE = 0.05
_AXIS, _SCRIPT, _CLEARANCE = 0.26, 0.7, 0.14
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\S")
_SPACES = {r"\,": 0.17, r"\;": 0.28, "\\ ": 0.25, r"\quad": 1.5}
_RELATIONS = {"=": "=", "<": "<", ">": ">", r"\leq": "≤", r"\geq": "≥", r"\approx": "≈"}
_OPERATORS = {"+": "+", "-": "−", r"\times": "×", r"\cdot": "·"}
_SIGNS = {r"\{": "{", r"\}": "}", r"\ldots": "…", r"\infty": "∞"}
_FUNCTIONS = {r"\ln", r"\lg", r"\log", r"\exp", r"\sin", r"\cos", r"\min", r"\max"}
_ACCENTS = {r"\dot": "˙", r"\bar": "¯"}
_OPENING = {"(", "[", r"\{"}
_LOW_LETTERS, _DESCENDING = set("acegmnopqrsuvwxyzαγεηκμνπρστφχω"), set("fgjpqyQβγζημξρφχψ()[]{},")


class Glyphs(NamedTuple):
    """`height` exceeds `size` in a stretched bracket."""

    x: float
    y: float
    text: str
    font: str
    size: float
    height: float


@dataclass
class Box:
    width: float = 0.0
    above: float = 0.0
    below: float = 0.0
    glyphs: list[Glyphs] = field(default_factory=list)
    strokes: list[list[tuple[float, float]]] = field(default_factory=list)

    def put(self, other: "Box", x: float, y: float = 0.0) -> "Box":
        self.glyphs += [Glyphs(each.x + x, each.y + y, *each[2:]) for each in other.glyphs]
        self.strokes += [[(across + x, up + y) for across, up in stroke] for stroke in other.strokes]
        self.width = max(self.width, x + other.width)
        self.above, self.below = max(self.above, other.above + y), max(self.below, other.below - y)
        return self

    def add(self, other: "Box") -> "Box":
        return self.put(other, self.width)


def lay_out(latex: str, decimal_mark: str = ".") -> Box:
    """A command outside our subset is a ValueError."""
    return _Parser(latex, decimal_mark).row(1.0)


@cache
def _font(italic: bool) -> str:
    return _registered(font_file("STIXGeneralItalic.ttf" if italic else "STIXGeneral.ttf"))


def _text(text: str, size: float, *, italic: bool = False) -> Box:
    # An italic f reaches out on both sides, and a capital leans over what follows.
    before, after = (0.13, 0.14) if italic and text == "f" else (0, 0.04 * (italic and text not in _LOW_LETTERS))
    return Box(
        stringWidth(text, _font(italic), size) + (before + after) * size,
        size * (0.47 if _LOW_LETTERS.issuperset(text) else 0.68),
        size * (0 if _DESCENDING.isdisjoint(text) else 0.2),
        [Glyphs(before * size, 0, text, _font(italic), size, size)],
    )


def _fraction(top: Box, bottom: Box, size: float) -> Box:
    width, axis, gap = max(top.width, bottom.width) + 0.3 * size, _AXIS * size, _CLEARANCE * size
    box = Box(width, strokes=[[(0.08 * size, axis), (width - 0.08 * size, axis)]])
    # The least shifts keep neighbouring fractions on common baselines.
    box.put(top, (width - top.width) / 2, axis + gap + max(top.below, 0.26 * size))
    return box.put(bottom, (width - bottom.width) / 2, axis - gap - max(bottom.above, 0.72 * size))


def _root(inner: Box, size: float) -> Box:
    top, bottom = max(inner.above, 0.6 * size) + _CLEARANCE * size, -inner.below - 0.03 * size
    hook, end = bottom + 0.42 * (top - bottom), inner.width + 0.75 * size
    sign = [(0.05 * size, hook - 0.07 * size), (0.17 * size, hook), (0.36 * size, bottom), (0.62 * size, top)]
    return Box(end + 0.05 * size, top + STROKE, -bottom, strokes=[[*sign, (end, top)]]).put(inner, 0.67 * size)


def _bracket(sign: str, inner: Box, size: float) -> Box:
    """The font's bracket, 0.85 em tall about its middle at 0.25 em, stretched to hold `inner`."""
    half = max((inner.above + inner.below) / 2 + 0.04 * size, 0.43 * size)
    middle, height = (inner.above - inner.below) / 2, half / 0.425
    wide = min(height, 1.3 * size)
    glyphs = Glyphs(0, middle - 0.25 * height, sign, _font(False), wide, height)
    return Box(stringWidth(sign, _font(False), wide), middle + half, half - middle, [glyphs])


def _with_scripts(base: Box, low: Box | None, high: Box | None, size: float) -> Box:
    x, above, below = base.width, base.above, base.below
    if low:
        overhang = 0.16 * size * ([each.text for each in base.glyphs] == ["f"])
        base.put(low, x - overhang, -max((0.26 if high else 0.18) * size, below - 0.1 * size))
    if high:
        base.put(high, x + 0.04 * size, max(0.4 * size, above - 0.35 * size))
    return base.add(Box(0.04 * size))


def _with_limits(sign: Box, low: Box | None, high: Box | None, size: float) -> Box:
    width, gap = max(each.width for each in (sign, low, high) if each), _CLEARANCE * size
    box = Box(width + gap).put(sign, (width - sign.width) / 2)
    if low:
        box.put(low, (width - low.width) / 2, -sign.below - gap - low.above)
    if high:
        box.put(high, (width - high.width) / 2, sign.above + gap + high.below)
    return box


class _Parser:
    def __init__(self, latex: str, decimal_mark: str) -> None:
        self._tokens, self._decimal_mark = deque(_TOKEN.findall(latex)), decimal_mark

    def _next(self) -> str:
        return self._tokens[0] if self._tokens else ""

    def row(self, size: float, until: str = "") -> Box:
        box, follows_a_term = Box(), False
        while self._next() != until:
            token = self._next()
            is_sign = token in _RELATIONS or token in _OPERATORS
            # A leading minus, and any sign in a script, is set close.
            space = Box((0.28 if token in _RELATIONS else 0.22) * (is_sign and follows_a_term and size == 1))
            if token in _FUNCTIONS and follows_a_term:
                box.add(Box(0.17 * size))
            box.add(space).add(self._scripted(size)).add(space)
            if token == "," or token == r"\int" or (token in _FUNCTIONS and self._next() not in _OPENING):
                box.add(Box(0.17 * size))
            follows_a_term = not (is_sign or token in _OPENING or token in _SPACES or token == ",")
        if until:
            self._tokens.popleft()
        return box

    def _scripted(self, size: float) -> Box:
        place = _with_limits if self._next() == r"\sum" else _with_scripts
        base, scripts = self._atom(size), {}
        while self._next() in ("_", "^"):
            kind = self._tokens.popleft()
            scripts[kind] = self._atom(max(_SCRIPT * size, 0.55))
        return place(base, scripts.get("_"), scripts.get("^"), size) if scripts else base

    def _atom(self, size: float) -> Box:
        match token := self._tokens.popleft():
            case "{":
                return self.row(size, "}")
            case r"\frac" | r"\dfrac":
                return _fraction(self._atom(size), self._atom(size), size)
            case r"\sqrt":
                return _root(self._atom(size), size)
            case r"\mathrm":
                self._tokens.popleft()
                return _text("".join(iter(self._tokens.popleft, "}")), size)
            case r"\left":
                opening, inner, closing = self._tokens.popleft(), self.row(size, r"\right"), self._tokens.popleft()
                left, right = (_bracket(each[-1], inner, size) for each in (opening, closing))
                return Box(0.08 * size).add(left).add(inner).add(right)
            case r"\sum" | r"\int":
                sign = _text("∑" if token == r"\sum" else "∫", 1.35 * size)
                sign.above, sign.below = 1.05 * size, 0.38 * size
                sign.width += 0.12 * size * (token == r"\int")
                return Box(0.1 * size).put(sign, 0.1 * size, -0.08 * size)
            case ".":
                return _text(self._decimal_mark, size)
        return self._sign(token, size)

    def _sign(self, token: str, size: float) -> Box:
        if token in _SPACES:
            return Box(_SPACES[token] * size)
        if token in _ACCENTS:
            base, accent = self._atom(size), _text(_ACCENTS[token], size)
            return base.put(accent, (base.width - accent.width) / 2 + 0.08 * size, base.above - 0.45 * size)
        if token in _FUNCTIONS:
            return _text(token[1:], size)
        if token.startswith("\\") and (letter := GREEK.get(token[1:])):
            return _text(letter, size, italic=letter.islower() and letter != "π")
        sign = _RELATIONS.get(token) or _OPERATORS.get(token) or _SIGNS.get(token, token)
        if len(sign) > 1:
            raise ValueError(f"{token} is not among the commands that an equation may use")
        return _text(sign, size, italic=sign.isalpha())
