"""Embedded fonts, and text as runs that fall back to a second font for letters that the first lacks."""

import re
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple
from xml.sax.saxutils import escape

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFError, TTFont

from outc_gen.basics.errors import RequestError
from outc_gen.document.drawing import LabelText, Symbol
from outc_gen.export.grid import symbol_parts
from outc_gen.styles.page import Settings

_FALLBACK = "DejaVuSans.ttf"
_SCRIPT_SIZE = 0.7


class Run(NamedTuple):
    text: str
    font: str
    size: float
    rise: float = 0.0


def width(runs: list[Run]) -> float:
    return float(sum(pdfmetrics.stringWidth(run.text, run.font, run.size) for run in runs))


def draw(text_object: Any, runs: list[Run], x: float, y: float) -> None:
    for run in runs:
        text_object.setFont(run.font, run.size)
        text_object.setTextOrigin(x, y + run.rise)
        text_object.textOut(run.text)
        x += width([run])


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


@dataclass(frozen=True)
class Typeface:
    regular: str
    bold: str
    italic: str

    @classmethod
    def load(cls, settings: Settings) -> "Typeface":
        fonts = settings.page.fonts
        return cls(
            *(_registered(font_file(name, settings.templates)) for name in (fonts.regular, fonts.bold, fonts.italic))
        )

    def runs(self, text: str, size: float, font: str | None = None, rise: float = 0.0) -> list[Run]:
        font = font or self.regular
        if text.isascii() and text.isprintable():
            return [Run(text, font, size, rise)]
        runs: list[Run] = []
        for letter in re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text):
            chosen = font if _has(font, letter) else self._fallback(letter, text)
            if runs and runs[-1].font == chosen:
                runs[-1] = runs[-1]._replace(text=runs[-1].text + letter)
            else:
                runs.append(Run(letter, chosen, size, rise))
        return runs

    def _fallback(self, letter: str, text: str) -> str:
        if _has(self.regular, letter):
            return self.regular
        if _has(font := _registered(font_file(_FALLBACK)), letter):
            return font
        raise RequestError(
            f"No font has the letter {letter!r} (U+{ord(letter):04X}) of {text[:40]!r}. "
            "Name one that has it under [fonts] in templates/page.toml."
        )

    def symbol(self, symbol: str, size: float) -> list[Run]:
        """Letters in italics, as quantities are set; subscripts, primes and Δ upright."""
        runs = []
        for piece, is_subscript in symbol_parts(symbol):
            if is_subscript:
                runs += self.runs(piece, size * _SCRIPT_SIZE, rise=-0.18 * size)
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
        return "".join(f'<font name="{run.font}">{escape(run.text)}</font>' for run in self.runs(text, 0, font))

    def wrapped(self, text: str, size: float, room: float, font: str | None = None) -> list[str]:
        """Broken at spaces, and inside a word only if it is wider than the room by itself."""
        lines: list[str] = []
        for paragraph in text.split("\n"):
            lines.append("")
            for word in paragraph.split(" "):
                longer = f"{lines[-1]} {word}".lstrip(" ")
                if width(self.runs(longer, size, font)) <= room + 0.01:
                    lines[-1] = longer
                    continue
                lines += [""] if lines[-1] else []
                for letter in word:
                    lines += (
                        [""] if lines[-1] and width(self.runs(lines[-1] + letter, size, font)) > room + 0.01 else []
                    )
                    lines[-1] += letter
        return lines
