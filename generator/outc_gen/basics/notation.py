"""How the user wants symbols and numbers printed. It changes no number in a CSV."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from outc_gen.basics.units import Unit

SYMBOL_SETS = ("primes", "textbook")
MOST_DIGITS = 12
# Unicode has no subscript f or g, so running text has two private signs for them. Each format sets them its own way.
SUBSCRIPTS = {"\U000f0066": "f", "\U000f0067": "g"}
WITHOUT_SUBSCRIPTS = str.maketrans(SUBSCRIPTS)
_AS_SUBSCRIPTS = str.maketrans(dict(zip("′″", SUBSCRIPTS, strict=True)))


@dataclass(frozen=True)
class Digits:
    """So many decimals, or significant digits."""

    count: int
    are_significant: bool = False


@dataclass(frozen=True, eq=False)
class Notation:
    """`digits` go by the key of a column, or by its start. `vacuum` is the unit of gauge pressures below zero."""

    is_textbook: bool = False
    digits: Mapping[str, Digits] = field(default_factory=dict)
    vacuum: Unit | None = None

    def symbol(self, key: str, usual: str) -> str:
        """h_f, h_g and h_fg for h′, h″ and r."""
        if not self.is_textbook:
            return usual
        if found := re.match(r"([a-z])_fg(?![a-z])", key):
            return re.sub(r"(?:Δ[a-z]|r)$", f"{found[1]}_fg", usual)
        if usual.endswith(("′", "″")):
            return usual[:-1] + ("," if "_" in usual else "_") + "fg"[usual[-1] == "″"]
        return usual

    def wording(self, template: str) -> str:
        """The product's own running text, with the same symbols."""
        return (
            re.sub(r"(?<=\w)[′″]", lambda found: found[0].translate(_AS_SUBSCRIPTS), template)
            if self.is_textbook
            else template
        )

    def keys_for(self, column: str) -> list[str]:
        """Those of `digits` that name this column, the closest first: h_liq, then h."""
        own = column.lower().partition("@")[0]
        return sorted((key for key in self.digits if f"{own}_".startswith(f"{key}_")), key=len, reverse=True)

    def digits_for(self, column: str) -> Digits | None:
        return next((self.digits[key] for key in self.keys_for(column)), None)
