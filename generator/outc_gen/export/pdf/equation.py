"""A displayed equation: its lead-in, the formula with its number, and what its symbols mean."""

from typing import Any

from reportlab.platypus import Flowable

from outc_gen.basics.text import NO_BREAK_SPACE, Text, TextFormatter, joined
from outc_gen.document import Equation
from outc_gen.export.pdf import fonts
from outc_gen.export.pdf.formula import STROKE, lay_out
from outc_gen.export.pdf.look import Look

_INDENT, _GAP = 20, 10
# Holds a symbol's place while its sentence is translated.
_PLACE = "\0"


def equation_flowables(equation: Equation, number: int, formatter: TextFormatter, look: Look) -> list[Any]:
    """They stay together on one page."""
    parts = [look.paragraph(formatter(equation.remark), "paragraph")] if equation.remark else []
    parts.append(_Formula(equation.latex, number, formatter.language.decimal_mark, look))
    if equation.where:
        parts.append(look.paragraph("", "note", lead_in=_where(equation, formatter, look.face)))
    for part in parts[:-1]:
        part.keepWithNext = True
    return parts


def _where(equation: Equation, formatter: TextFormatter, face: fonts.Typeface) -> str:
    """Markup for a paragraph."""
    meanings = (Text("{symbol} is {meaning}", symbol=_PLACE, meaning=meaning) for _, meaning in equation.where)
    sentence = formatter(Text("where {symbols}.", symbols=joined(meanings, "; ")))
    first, *rest = sentence.replace(f"{_PLACE} ", _PLACE + NO_BREAK_SPACE).split(_PLACE)
    symbols = (_symbol(symbol, equation.latex, face) for symbol, _ in equation.where)
    # Not strict: a user's translation may have dropped a field.
    return face.markup(first) + "".join(symbol + face.markup(text) for symbol, text in zip(symbols, rest, strict=False))


def _symbol(symbol: str, latex: str, face: fonts.Typeface) -> str:
    name = symbol.partition("_")[0]
    is_upright = len(name) > 1 and rf"\mathrm{{{name}}}" in latex  # Re and NTU, as the equation has them
    pieces = (
        (face.markup(run.text, face.regular if is_upright else run.font), run.rise) for run in face.symbol(symbol, 1)
    )
    return "".join(f'<sub rise="20%" size="70%">{piece}</sub>' if rise else piece for piece, rise in pieces)


class _Formula(Flowable):  # type: ignore[misc]
    spaceBefore, spaceAfter = 5, 3

    def __init__(self, latex: str, number: int, decimal_mark: str, look: Look) -> None:
        super().__init__()
        self._box, self._colour = lay_out(latex, decimal_mark), look.colours["text"]
        self._number = look.face.runs(f"({number})", look.sizes.text)
        room = look.text_width - _INDENT - _GAP - fonts.width(self._number)
        self.size = min(look.sizes.text + 0.5, room / self._box.width)
        self._baseline = max(self._box.below, 0.25) * self.size
        self.height = self._baseline + max(self._box.above, 0.75) * self.size

    def wrap(self, available_width: float, available_height: float) -> tuple[float, float]:
        self.width = available_width
        return self.width, self.height

    def draw(self) -> None:
        canvas, em = self.canv, self.size
        canvas.translate(_INDENT, self._baseline)
        canvas.setFillColor(self._colour)
        text, font = canvas.beginText(), None
        for each in self._box.glyphs:
            if font != (each.font, each.size):
                font = (each.font, each.size)
                text.setFont(each.font, each.size * em)
            text.setTextTransform(1, 0, 0, each.height / each.size, each.x * em, each.y * em)
            text.textOut(each.text)
        fonts.draw(text, self._number, self.width - _INDENT - fonts.width(self._number), 0)
        canvas.drawText(text)
        if self._box.strokes:
            path = canvas.beginPath()
            for stroke in self._box.strokes:
                for index, (x, y) in enumerate(stroke):
                    (path.lineTo if index else path.moveTo)(x * em, y * em)
            canvas.setStrokeColor(self._colour)
            canvas.setLineWidth(STROKE * em)
            canvas.setLineJoin(1)
            canvas.drawPath(path)
