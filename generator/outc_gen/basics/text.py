"""Sentences whose numbers stay in SI until an edge of the program words them.

A `Text` is the product's own wording; a plain `str` is a name or the user's text, and is never interpreted.
"""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from outc_gen.basics.notation import Notation
from outc_gen.basics.units import PLAIN, PRESSURE, TEMPERATURE, Kind, UnitSystem

MINUS = "−"
NO_BREAK_SPACE = "\u00a0"


@dataclass(frozen=True)
class Amount:
    """An SI number with its kind. `absolute` keeps a pressure out of a gauge unit; `padded` keeps trailing zeros."""

    value: float
    kind: Kind = PLAIN
    digits: int = 6
    decimals: int | None = None
    absolute: bool = False
    padded: bool = False


def temperature(kelvin: float, decimals: int = 3) -> Amount:
    return Amount(float(kelvin), TEMPERATURE, decimals=decimals)


def pressure(pascal: float, digits: int = 6) -> Amount:
    return Amount(float(pascal), PRESSURE, digits)


@dataclass(frozen=True)
class Formula:
    """A chemical formula, whose digits are subscripts in print."""

    plain: str


@dataclass(frozen=True)
class UnitOf:
    kind: Kind


@dataclass(frozen=True)
class InSentence:
    """A label inside a sentence, where it loses its capital unless it starts with a person's name."""

    label: "AnyText"


@dataclass(frozen=True)
class Joined:
    parts: tuple["AnyText", ...]
    separator: str = ", "


def joined(parts: Iterable["AnyText"], separator: str = ", ") -> Joined:
    return Joined(tuple(parts), separator)


@dataclass(frozen=True, init=False)
class Text:
    """A literal English template and the values of its `{fields}`."""

    template: str
    values: tuple[tuple[str, "AnyText"], ...]

    def __init__(self, template: str, /, **values: "AnyText") -> None:
        object.__setattr__(self, "template", template)
        object.__setattr__(self, "values", tuple(values.items()))


def listed(parts: Iterable["AnyText"], separator: str = ", ") -> "AnyText":
    """The first few."""
    parts = list(parts)
    more = Text("and {count} more", count=len(parts) - _MOST_NAMED)
    return joined([*parts[:_MOST_NAMED], more] if len(parts) > _MOST_NAMED + 1 else parts, separator)


AnyText: TypeAlias = str | int | Text | Amount | UnitOf | Formula | Joined | InSentence


@dataclass(frozen=True, eq=False)
class Language:
    """`labels` maps an English template to its translation. The rest applies only in print.

    `tied_words` are the words of one letter that must not end a line.
    """

    labels: Mapping[str, str] = field(default_factory=dict)
    decimal_mark: str = "."
    code: str = "en"
    tied_words: str = ""

    def tied(self, text: str) -> str:
        pattern = rf"(?i)(?<![^\s(„“])([{re.escape(self.tied_words)}]) "
        return re.sub(pattern, rf"\1{NO_BREAK_SPACE}", text) if self.tied_words else text


ENGLISH = Language()


@dataclass(frozen=True)
class TextFormatter:
    """Turns `AnyText` into a string: typeset for print, or plain for CSV notes and messages."""

    units: UnitSystem = field(default_factory=UnitSystem)
    typeset: bool = False
    language: Language = ENGLISH
    notation: Notation = field(default_factory=Notation)

    def __call__(self, text: AnyText) -> str:
        return self.language.tied(self._worded(text)) if self.typeset else self._worded(text)

    def _worded(self, text: AnyText) -> str:
        match text:
            case Text():
                template = self.language.labels.get(text.template, text.template)
                template = (
                    self.notation.wording(template.replace(" = ", _KEPT_TOGETHER))
                    if self.typeset
                    else template.translate(_PLAIN_SIGNS)
                )
                return template.format(**{name: self._worded(value) for name, value in text.values})
            case Joined():
                separator = text.separator if self.typeset else text.separator.translate(_PLAIN_SIGNS)
                return separator.join(self._worded(part) for part in text.parts)
            case InSentence():
                label = self._worded(text.label)
                return label if label.startswith(_NAMES) else label[:1].lower() + label[1:]
            case UnitOf():
                return self.units[text.kind].symbol if self.typeset else self.units[text.kind].name
            case Formula():
                return text.plain.translate(_SUBSCRIPTS) if self.typeset else text.plain
            case Amount():
                return self._amount(text)
        return str(text)

    def sentence(self, text: AnyText) -> str:
        line = self(text)
        return line[:1].upper() + line[1:] + ("" if line.endswith((".", "?")) else ".")

    def number(self, digits: str) -> str:
        """A number as Python formats it, in this wording's signs."""
        return digits.replace("-", MINUS).replace(".", self.language.decimal_mark) if self.typeset else digits

    def _amount(self, amount: Amount) -> str:
        unit = self.units.absolute_pressure if amount.absolute else self.units[amount.kind]
        value = unit.from_si(amount.value)
        if amount.decimals is not None:
            value = round(value, amount.decimals)
        elif amount.value and math.isfinite(amount.value):
            # Digits count on the absolute scale, so that 0 barg is not 1.5e-16 barg.
            value = round(value, amount.digits - 1 - math.floor(math.log10(abs(amount.value / unit.scale))))
        digits = self.number(f"{value + 0.0:.{amount.decimals}f}" if amount.padded else f"{value + 0.0:.12g}")
        if not unit.name:
            return digits
        return digits + NO_BREAK_SPACE + unit.symbol if self.typeset else f"{digits} {unit.name}"


_PLAIN_SIGNS = str.maketrans({"′": "'", "″": "''", MINUS: "-", "–": "-", "·": "|", "₀": "0", NO_BREAK_SPACE: " "})
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_MOST_NAMED = 12
_NAMES = ("Nusselt", "Prandtl", "Reynolds")
_KEPT_TOGETHER = f"{NO_BREAK_SPACE}={NO_BREAK_SPACE}"
