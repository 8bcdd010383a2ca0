"""Finds the symbols in an equation's LaTeX, so that each is explained beneath the first equation that uses it."""

import re
import unicodedata
from collections.abc import Iterable, Mapping

from outc_gen.basics.text import AnyText
from outc_gen.document import Equation

_GREEK_NAMES = "alpha beta gamma delta zeta eta theta kappa lambda mu nu xi pi rho sigma tau chi psi omega"
GREEK = {
    **{
        name: unicodedata.lookup(f"greek small letter {name.replace('lambda', 'lamda')}")
        for name in _GREEK_NAMES.split()
    },
    **{"varepsilon": "ε", "varphi": "φ", "Gamma": "Γ", "Delta": "Δ", "Sigma": "Σ"},
}
_SYMBOL = re.compile(
    r"(?P<base>(?P<delta>\\Delta\s*)?(?:\\mathrm\{(?P<word>\w+)\}|\\(?P<command>[A-Za-z]+)|(?P<letter>[A-Za-z])))"
    r"(?:_(?P<subscript>[A-Za-z\d]|\{[A-Za-z\d]+\}))?"
)


def _symbol(found: re.Match[str]) -> str:
    """Empty for an operator, for π and for the d of an integral."""
    name = found["word"] or found["letter"] or GREEK.get(found["command"], "")
    if name in ("", "π") or found["word"] == "d":
        return ""
    subscript = (found["subscript"] or "").strip("{}")
    return ("Δ" if found["delta"] else "") + name + (f"_{subscript}" if subscript else "")


def symbols_in(latex: str) -> list[str]:
    """In their order, and written as `Quantity.symbol` is. A symbol of several letters must stand in \\mathrm."""
    return list(dict.fromkeys(filter(None, map(_symbol, _SYMBOL.finditer(latex)))))


def explained(equations: Iterable[tuple[str, AnyText]], meanings: Mapping[str, AnyText]) -> list[Equation]:
    """From pairs of LaTeX and lead-in. A symbol that has no meaning is a KeyError."""
    blocks, known = [], set[str]()
    for latex, remark in equations:
        new = [symbol for symbol in symbols_in(latex) if symbol not in known]
        known.update(new)
        blocks.append(Equation(latex, remark, tuple((symbol, meanings[symbol]) for symbol in new)))
    return blocks


def with_upright_subscripts(latex: str) -> str:
    """For subscripts that are names and not indices, as the tables set them."""

    def upright(found: re.Match[str]) -> str:
        subscript = _symbol(found).partition("_")[2]
        return rf"{found['base']}_{{\mathrm{{{subscript}}}}}" if subscript and not subscript.isdigit() else found[0]

    return _SYMBOL.sub(upright, latex)
