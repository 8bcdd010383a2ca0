"""What one cell of a header says: a name, a side, a unit, a refrigerant, or several of them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache

from outc_gen.basics.units import PRESSURE, TEMPERATURE, Kind, Unit
from outc_gen.commands.shared.vocabulary import property_called, side_called
from outc_gen.properties.catalogue import is_a_spelling
from outc_gen.readers.headings import Match, Vocabulary, names_and_units, without_brackets
from outc_gen.readers.numbers import NO_UNIT, is_bare_degree

PRESSURE_UNIT = r"(?:[kMh]Pa|m?bar|psi)(?: ?\((?:[ag]|abs)\)| abs\b| gauge\b|[ag])?|Pa|atm|ata|kgf?/cm[2²]|mmHg|torr"
TEMPERATURE_UNIT = r"(?:[°º˚]|deg\.?) ?[CFKR]|[℃℉]|celsius|fahrenheit|kelvin"
_REFRIGERANT = re.compile(r"(?<![^\W_])(?:R|HF[CO]|H?CFC)[ ‑–-]?[CE]?\d{2,4}[A-Za-z]{0,4}(?: ?\([EZ]\))?")
_WEBBOOK_SIDE = re.compile(r"\(([lv])(?:, *(.*))?\)$")
_GAUGE = re.compile(r"(?i)\bga(?:u?g|gu)e\b|\(g\)$")
_VACUUM = re.compile(r"(?i) ?(?:[/,;]| or) ?\*?in\.? ?Hg\*?(?: vac\w*)?")
_POWER = r"(?:10 ?(?:\^|\*\*) ?[-−+]?\d\d?|10⁻?[²³⁴-⁹]|10[-−]\d|1e[-+]?\d\d?)"
_FACTOR = re.compile(rf"(?:(?: x|[×*·]) ?(?:{_POWER}|10[2-9]|100+)|(?<![\w.]){_POWER}(?: ?[×*·])?)(?![\d.]) ?")
_LONGEST = 120


@dataclass(frozen=True)
class Label:
    """One that `is_scaled` has a power of ten. Books use that in both senses, so only the values show the unit."""

    name: str = ""
    unit: str = ""
    side: str = ""
    fluid: str = ""
    is_gauge: bool = False
    is_scaled: bool = False


def stated_unit(kind: Kind, texts: Iterable[str]) -> str:
    """The unit of temperature or pressure that titles mention, if they mention only one."""
    pattern = PRESSURE_UNIT if kind.key == "p" else rf"{TEMPERATURE_UNIT}|(?<=[\[(])[CFK](?=[\])])"
    found: dict[Unit | None, str] = {
        kind.find(each): each for text in texts for each in re.findall(rf"(?i)(?<![a-z])(?:{pattern})(?![a-z])", text)
    }
    found.pop(None, None)
    return next(iter(found.values())) if len(found) == 1 else ""


class Labels:
    """Reads header cells. It remembers them, since a long table repeats its headers."""

    def __init__(self, vocabulary: Vocabulary, kinds: dict[str, Kind]) -> None:
        self.vocabulary, self.kinds = vocabulary, kinds
        self.of, self.meaning, self.is_unit = cache(self._label), cache(self._meaning), cache(self._is_unit)

    def key(self, name: str) -> str | None:
        return self.meaning(name)[0]

    def is_known(self, text: str) -> bool:
        label = self.of(text)
        is_unit = self.is_unit(label.unit) and not label.name
        return bool(label.side or label.fluid or is_unit or self.key(label.name))

    def _meaning(self, name: str) -> tuple[str | None, Match]:
        if not name or len(name) > _LONGEST:
            return None, Match.NONE
        if (found := self.vocabulary.meaning(name)) and found[1] is not Match.NONE:
            return found
        key = property_called(name)
        return (key, Match.NAME) if key in self.kinds else (None, Match.NONE)

    def _is_unit(self, text: str) -> bool:
        return bool(re.search(r"[^\W\d_]|[℃℉]", text)) and any(
            kind.key and kind.find(text) for kind in set(self.kinds.values())
        )

    def _label(self, text: str) -> Label:
        if len(text) > _LONGEST:
            return Label(text)
        if _FACTOR.search(text) and not any(self.is_unit(unit) for _, unit in names_and_units(text) if "10" in unit):
            rest = re.sub(r"\(\s*\)|\[\s*\]", "", _FACTOR.sub(" ", text)).replace("( ", "(").replace("[ ", "[")
            return replace(self._label(" ".join(rest.split())), is_scaled=True)
        text, side, fluid = _VACUUM.sub("", text).rstrip(",:"), "", ""
        if found := _WEBBOOK_SIDE.search(text):
            side, text = side_called(found[1]), text[: found.start()] + (f"[{found[2]}]" if found[2] else "")
        if found := _REFRIGERANT.search(text):
            fluid, text = found[0], f"{text[: found.start()].rstrip('_')} {text[found.end() :]}".strip(" ,:_")
        name, unit = self._parted(text.strip())
        is_gauge, name = bool(_GAUGE.search(name)), _GAUGE.sub("", name).strip(" ,")
        if len(name) > 2 and side_called(name):
            return Label("", unit, side_called(name), fluid, is_gauge)
        if not fluid and not self.key(name):
            # Our own cards have p_dew_R407C, and so p_air too.
            found = re.fullmatch(r"(?:([pt](?:_bubble|_dew)?)_)?(.{3,}?)(?:, (.*))?", name)
            if found and not found[2][0].isdigit() and is_a_spelling(found[2]):
                name, fluid = found[1] or found[3] or "", found[2]
        return Label(name, unit, side, fluid, is_gauge)

    def _parted(self, text: str) -> tuple[str, str]:
        bare = without_brackets(text)
        if bare in NO_UNIT or is_bare_degree(TEMPERATURE, bare):
            return "", ""
        # k, r and cp are symbols, though K, R and cP are units.
        is_symbol = bare == text and bare not in ("K", "cP") and (self.key(bare) or bare in ("c", "f"))
        if self.is_unit(bare) and not is_symbol:
            return "", bare
        if text.startswith("[") and bare != text:
            return "", bare
        pairs = [(text[: at.start()], without_brackets(text[at.start() :].lstrip(" ,/"))) for at in _cuts(text)]
        pairs = [(name.strip(" ,"), unit) for name, unit in (*names_and_units(text), *pairs)]
        # t_F is in degrees Fahrenheit, though t_f is the liquid's.
        if self.key(text) and not re.search(r"[ _(a-z][CFKR]\)?$", text):
            return text, ""
        sure = [(name, unit) for name, unit in pairs if self.is_unit(unit) or unit in NO_UNIT]
        known = [(name, unit) for name, unit in sure if self.key(_GAUGE.sub("", name)) or side_called(name)]
        if known or self.key(text):
            return known[0] if known else (text, "")
        if sure:
            return sure[0]
        # A unit that we do not know must not pass for the job's.
        found = re.fullmatch(r"(.*?)\s*(?:\[(.*)\]|\((.*)\))", text)
        return (found[1], found[2] or found[3] or "") if found and not _GAUGE.search(text) else (text, "")


def _cuts(text: str) -> Iterable[re.Match[str]]:
    return re.finditer(r"[ ,/(\[]", text)


def bare_key(unit: str) -> str | None:
    """A unit of temperature or pressure is a header by itself."""
    return next((kind.key for kind in (TEMPERATURE, PRESSURE) if unit and kind.find(unit)), None)
