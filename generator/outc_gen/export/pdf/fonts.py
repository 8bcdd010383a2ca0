"""Embedded fonts, and text as runs that fall back to a second font for letters that the first lacks."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache
from html import escape
from importlib.util import find_spec
from itertools import groupby, islice
from pathlib import Path
from typing import Any, NamedTuple

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFError, TTFont

from outc_gen.basics.errors import RequestError
from outc_gen.basics.notation import SUBSCRIPTS
from outc_gen.document.drawing import LabelText, Symbol
from outc_gen.export.grid import symbol_parts
from outc_gen.styles.page import Settings

_FALLBACK = "DejaVuSans.ttf"
_SUBSCRIPT_DROP = 0.18
_SCRIPT_SIZE = 0.7
_STAND_IN, ELLIPSIS = "□", "…"
_LETTERS_NAMED = 6
_CONTROL_SIGNS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")
# Joiners, direction marks, soft hyphens and variation selectors have no shape of their own.
_INVISIBLE = re.compile(r"[\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufe00-\ufe0f\ufeff]")
# Hebrew to Sinhala, Tibetan and Myanmar, Khmer and Mongolian.
_SHAPED = re.compile(r"[\u0590-\u0dff\u0f00-\u109f\u1780-\u18af]")


class Run(NamedTuple):
    text: str
    font: str
    size: float
    rise: float = 0.0


def width(runs: list[Run]) -> float:
    return float(sum(map(_width_of, runs)))


@lru_cache(maxsize=20_000)
def _width_of(run: Run) -> float:
    return float(pdfmetrics.stringWidth(run.text, run.font, run.size))


def draw(text_object: Any, runs: list[Run], x: float, y: float) -> None:
    for run in runs:
        text_object.setFont(run.font, run.size)
        text_object.setTextOrigin(x, y + run.rise)
        text_object.textOut(run.text)
        x += _width_of(run)


def font_file(name: str, folder: Path = Path(__file__).parent) -> Path:
    """From the user's templates, or from matplotlib's fonts, which are found without importing it."""
    spec = find_spec("matplotlib")
    assert spec is not None and spec.origin is not None
    for path in (folder / name, Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / name):
        if path.is_file():
            return path.resolve()
    raise RequestError(f"The font '{name}' is not in {folder}. Put the .ttf file there, or give its whole path.")


@cache
def _registered(path: Path) -> str:
    name = f"{path.stem}-{len(pdfmetrics.getRegisteredFontNames())}"
    try:
        pdfmetrics.registerFont(TTFont(name, str(path)))
    except (TTFError, ValueError, LookupError, EOFError) as error:
        raise RequestError(f"The font {path} cannot be embedded: {error}. Use a TrueType (.ttf) font.") from None
    return name


@cache
def _has(font: str, letter: str) -> bool:
    return ord(letter) in pdfmetrics.getFont(font).face.charToGlyph


@cache
def _font_with(letter: str, font: str, regular: str) -> str | None:
    if _needs_shaping(letter):
        return None
    if own := [each for each in (font, regular) if _has(each, letter)]:
        return own[0]
    return _fallback() if _has(_fallback(), letter) else None


@cache
def _fallback() -> str:
    return _registered(font_file(_FALLBACK))


def _needs_shaping(letter: str) -> bool:
    """reportlab sets letters one by one from the left, which would make other words of these."""
    return bool(_SHAPED.match(letter)) or unicodedata.bidirectional(letter) in ("R", "AL")


@dataclass(frozen=True)
class Typeface:
    """Loaded for one file, it remembers what it could not set as it was given."""

    regular: str
    bold: str
    italic: str
    _lacking: set[str] = field(default_factory=set, compare=False)
    _shortened: list[str] = field(default_factory=list, compare=False)

    @classmethod
    def load(cls, settings: Settings) -> "Typeface":
        fonts = settings.page.fonts
        names = (fonts.regular, fonts.bold, fonts.italic)
        regular, bold, italic = (_registered(font_file(name, settings.templates)) for name in names)
        return cls(regular, bold, italic)

    def warnings(self) -> list[str]:
        lines = []
        if letters := sorted(self._lacking):
            named = ", ".join(
                f"{each} (U+{ord(each):04X})" if each.isprintable() else f"U+{ord(each):04X}"
                for each in letters[:_LETTERS_NAMED]
            )
            more = f" and {len(letters) - _LETTERS_NAMED} more" if len(letters) > _LETTERS_NAMED else ""
            shaped = " No font helps with right-to-left or joined scripts." if any(map(_needs_shaping, letters)) else ""
            lines.append(
                f"Pages and pictures show {_STAND_IN} for letters that cannot be set: {named}{more}. XLSX and CSV have "
                f"them. Name a TrueType font that has them under [fonts] in templates/page.toml.{shaped}"
            )
        if self._shortened:
            start = "".join(each if each.isprintable() else " " for each in self._shortened[0][:30]).strip()
            lines.append(
                f"Text that is too long for a page or a picture is cut short there with {ELLIPSIS}, such as "
                f"'{start}{ELLIPSIS}'. XLSX and CSV keep their cells whole."
            )
        return lines

    def runs(self, text: str, size: float, font: str | None = None, rise: float = 0.0) -> list[Run]:
        font = font or self.regular
        if text.isascii() and text.isprintable():
            return [Run(text, font, size, rise)]
        for sign, letter in ((sign, letter) for sign, letter in SUBSCRIPTS.items() if sign in text):
            before, _, after = text.partition(sign)
            low = Run(letter, font, size * _SCRIPT_SIZE, rise - _SUBSCRIPT_DROP * size)
            return [*self.runs(before, size, font, rise), low, *self.runs(after, size, font, rise)]
        letters = unicodedata.normalize("NFC", _CONTROL_SIGNS.sub(" ", _INVISIBLE.sub("", text)))
        runs = []
        for chosen, alike in groupby(letters, lambda letter: _font_with(letter, font, self.regular)):
            piece = "".join(alike)
            if chosen is None:
                self._lacking.update(piece)
                piece = _STAND_IN * len(piece)
            runs.append(Run(piece, chosen or _fallback(), size, rise))
        return runs

    def symbol(self, symbol: str, size: float) -> list[Run]:
        """Letters in italics, as quantities are set; subscripts, primes and Δ upright."""
        runs = []
        for piece, is_subscript in symbol_parts(symbol):
            if is_subscript:
                runs += self.runs(piece, size * _SCRIPT_SIZE, rise=-_SUBSCRIPT_DROP * size)
                continue
            for index, letters in enumerate(re.split(r"([^\W\dΔ]+)", piece)):
                runs += self.runs(letters, size, self.italic if index % 2 else None) if letters else []
        return runs

    def label_runs(self, text: LabelText, size: float, bold: bool = False) -> list[Run]:
        pieces = text if isinstance(text, tuple) else (text,)
        font = self.bold if bold else None
        return [
            run
            for piece in pieces
            for run in (self.symbol(piece.markup, size) if isinstance(piece, Symbol) else self.runs(piece, size, font))
        ]

    def mark(self, letters: str, size: float) -> list[Run]:
        return self.runs(letters, size * _SCRIPT_SIZE, rise=0.35 * size)

    def markup(self, text: str, font: str | None = None) -> str:
        """For a reportlab Paragraph: the text as it stands, whatever signs it holds."""
        runs = (
            (f'<font name="{run.font}">{escape(run.text, False)}</font>', run.rise) for run in self.runs(text, 1, font)
        )
        return "".join(f'<sub rise="20%" size="70%">{piece}</sub>' if rise else piece for piece, rise in runs)

    def wrapped(
        self,
        text: str,
        size: float,
        room: float,
        font: str | None = None,
        most: int | None = None,
        *,
        warns: bool = True,
    ) -> list[str]:
        """In at most `most` lines. Cutting it short `warns`, unless it stands elsewhere too."""
        lines = list(islice(self._lines(text, size, room, font), None if most is None else most + 1))
        if most is None or len(lines) <= most:
            return lines
        if warns and not self._shortened:
            self._shortened.append(text)
        last = lines[most - 1]
        while last and width(self.runs(last + ELLIPSIS, size, font)) > room:
            last = last[:-1]
        return [*lines[: most - 1], last.rstrip() + ELLIPSIS]

    def one_line(self, text: str, size: float, room: float, font: str | None = None, *, warns: bool = True) -> str:
        return self.wrapped(text.replace("\n", " "), size, room, font, 1, warns=warns)[0]

    def _lines(self, text: str, size: float, room: float, font: str | None) -> Iterator[str]:
        """Broken at spaces. A word wider than the room is broken after a hyphen or slash, or failing that anywhere."""

        def fits(line: str) -> bool:
            return width(self.runs(line, size, font)) <= room + 0.01

        for paragraph in text.split("\n"):
            line = ""
            for word in paragraph.split(" "):
                if fits(longer := f"{line} {word}".lstrip(" ")):
                    line = longer
                    continue
                if fits(word):
                    yield line
                    line = word
                    continue
                line += " " if line else ""
                used = width(self.runs(line, size, font))
                parts = re.split(r"(?<=\w[-/])", word)
                for piece in (piece for part in parts for piece in ([part] if fits(part) else part)):
                    step = width(self.runs(piece, size, font))
                    if line and used + step > room + 0.01:
                        yield line.rstrip(" ")
                        line, used = "", 0.0
                    line, used = line + piece, used + step
            yield line
