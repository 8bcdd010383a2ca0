"""Which term each coefficient of an export belongs to, from its formula or from the headings of the coefficients."""

import re
import unicodedata
from collections.abc import Sequence

from outc_gen.cycles.compressor_map import TERMS

# For each coefficient in turn, its place (0 to 9) in the usual order.
Order = tuple[int, ...]

USUAL: Order = tuple(range(TERMS))
USUAL_FORMULA = "C1 + C2*S + C3*D + C4*S^2 + C5*S*D + C6*D^2 + C7*S^3 + C8*D*S^2 + C9*S*D^2 + C10*D^3"
_POWERS = ((0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2), (3, 0), (2, 1), (1, 2), (0, 3))
_FACTOR = re.compile(r"(?:(sst|tevap|tsuc|t[oes0]|s)|sdt|sct|tcond|tdis|t[cd]|d)\^?([123])?")
_NAME = r"[a-z]\s?[_(\[]?(\d{1,2})[)\]]?"


def _place(term: str) -> int | None:
    """7 for 'tc*to^2'. None for what is no term of the polynomial."""
    plain = unicodedata.normalize("NFKC", term).lower().replace("**", "^")
    plain = re.sub(r"[\s*·⋅×x()_.]", "", plain) if not re.fullmatch(r"\W*x\W*", plain) else "?"
    if _FACTOR.sub("", plain):
        return None
    powers = [0, 0]
    for factor in _FACTOR.finditer(plain):
        powers[0 if factor[1] else 1] += int(factor[2] or 1)
    return next((place for place, each in enumerate(_POWERS) if list(each) == powers), None)


def _complete(places: Sequence[int | None]) -> Order | None:
    order = tuple(place for place in places if place is not None)
    return order if len(places) == TERMS and sorted(order) == list(USUAL) else None


def is_formula(line: str) -> bool:
    """Also one that cannot be read, such as A + B*S + ..., since its order may be another."""
    return len(re.findall(r"(?i)\+[ (]*[a-z]", line)) >= TERMS // 2


def formula_order(line: str) -> Order | None:
    """None unless it is a polynomial of the ten terms, in the two dew points."""
    places: dict[int, int | None] = {}
    terms = max(re.split(r"[=:;,]", line), key=lambda part: part.count("+")).split("+")
    for term in (terms[0].strip().rpartition("\t")[2], *terms[1:]):
        if not (found := re.fullmatch(rf"(?i)[\s(]*{_NAME}(.*)", term)) or int(found[1]) in places:
            return None
        places[int(found[1])] = _place(found[2])
    return _complete([places[number] for number in sorted(places)])


def index_numbers(cells: Sequence[str]) -> list[int]:
    """The numbers of headings such as C1 or c0. Bare ones count only if they are exactly 1 to 10, or 0 to 9."""
    named = [int(found[1]) for cell in cells if (found := re.fullmatch(rf"(?i)(?:coef\w*\.? ?)?{_NAME}", cell))]
    if len(named) > TERMS // 2:
        return named
    bare = [int(cell) for cell in cells if re.fullmatch(r"[0-9]{1,2}", cell)]
    return bare if index_order(bare) else []


def index_order(numbers: Sequence[int]) -> Order | None:
    return _complete([number - min(numbers) for number in numbers]) if numbers and min(numbers) <= 1 else None


def term_places(cells: Sequence[str]) -> list[int]:
    """Of headings such as 1, S, D, S^2. Empty for any other line."""
    places = [0 if re.fullmatch(r"(?i)1|const\w*\.?", cell) else _place(cell) or None for cell in cells]
    found = [place for place in places if place is not None]
    return found if len(set(found)) > TERMS // 2 else []
