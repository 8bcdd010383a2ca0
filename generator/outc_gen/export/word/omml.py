"""The LaTeX of our own equations as Office Math, which Word's equation editor opens."""

import re
import unicodedata
from xml.sax.saxutils import escape

_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|\d+(?:\.\d+)?|\s+|.")
_FUNCTIONS = {"ln", "lg", "log", "exp", "min", "max", "sin", "cos", "tan", "sinh", "cosh", "tanh"}
_SPACES = {",": "\u2009", ":": "\u2005", ";": "\u2005", " ": "\u2005", "!": "", "quad": "\u2003", "qquad": "\u2003" * 2}
_SIGNS = {
    **{"leq": "≤", "geq": "≥", "neq": "≠", "approx": "≈", "times": "×", "cdot": "⋅", "pm": "±", "infty": "∞"},
    **{"ldots": "…", "partial": "∂", "%": "%", "varphi": "φ", "phi": "ϕ", "varepsilon": "ε", "vartheta": "ϑ"},
    **{"lambda": "λ", "Lambda": "Λ"},  # Unicode spells it lamda
}
_BRACKETS = {"(": ")", "[": "]", r"\{": r"\}"}
_LARGE_OPERATORS = {"int": ("∫", "subSup"), "sum": ("∑", "undOvr")}
_ACCENTS = {"dot": "\u0307", "bar": "\u0305", "hat": "\u0302"}
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'


def office_math(latex: str, decimal_mark: str = ".") -> str:
    """A displayed equation. A command that is not known here raises ValueError: no user's text comes this way."""
    content = _Parser(latex, decimal_mark).until("")
    return f'<m:oMathPara><m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr><m:oMath>{content}</m:oMath></m:oMathPara>'


def _run(text: str, *, upright: bool = False) -> str:
    # LibreOffice sets a run upright only if it is marked as normal text.
    properties = "<m:rPr><m:nor/></m:rPr>" if upright else ""
    return f'<m:r>{properties}{_FONT}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _element(tag: str, properties: dict[str, str] | None = None, **parts: str) -> str:
    settings = "".join(f'<m:{key} m:val="{value}"/>' for key, value in (properties or {}).items())
    content = "".join(f"<m:{name}>{part}</m:{name}>" for name, part in parts.items())
    return f"<m:{tag}><m:{tag}Pr>{settings}</m:{tag}Pr>{content}</m:{tag}>"


def _sign(name: str) -> str:
    try:
        return _SIGNS.get(name) or unicodedata.lookup(f"GREEK {'CAPITAL' if name.istitle() else 'SMALL'} LETTER {name}")
    except KeyError:
        raise ValueError(f"\\{name} has no Office Math form") from None


class _Parser:
    def __init__(self, latex: str, decimal_mark: str) -> None:
        self._tokens: list[str] = _TOKEN.findall(latex)[::-1]
        self._decimal_mark = decimal_mark

    def _peek(self) -> str:
        while self._tokens and self._tokens[-1].isspace():
            self._tokens.pop()
        return self._tokens[-1] if self._tokens else ""

    def _take(self) -> str:
        if not self._peek():
            raise ValueError("An equation ends too early")
        return self._tokens.pop()

    def until(self, end: str) -> str:
        pieces = []
        while self._peek() != end:
            pieces.append(self._term())
        if end:
            self._take()
        return "".join(pieces)

    def _term(self) -> str:
        name = self._peek().removeprefix("\\") if self._peek().startswith("\\") else ""
        base, scripts = self._atom(), self._scripts()
        if scripts:
            base = _element("s" + "".join(map(str.title, scripts)), None, e=base, **scripts)
        if name not in _FUNCTIONS:
            return base
        while self._peek() == r"\,":
            self._take()
        return _element("func", fName=base, e=self._term())

    def _scripts(self) -> dict[str, str]:
        found = {}
        while self._peek() in ("_", "^"):
            name = "sub" if self._take() == "_" else "sup"
            found[name] = self._argument()
        return dict(sorted(found.items()))

    def _argument(self) -> str:
        """Without braces it is one sign, even of a number."""
        if (token := self._peek())[:1].isdigit() and len(token) > 1:
            self._tokens[-1:] = [*_TOKEN.findall(token[1:])[::-1], token[0]]
        return self._atom()

    def _atom(self) -> str:
        token = self._take()
        if token == "{":
            return self.until("}")
        if token in _BRACKETS:
            # As a pair, so that a power stands on the whole bracket.
            return _element("d", {"begChr": token[-1], "endChr": _BRACKETS[token][-1]}, e=self.until(_BRACKETS[token]))
        if token.startswith("\\"):
            return self._command(token[1:])
        if token[0].isdigit():
            return _run(token.replace(".", self._decimal_mark))
        return _run({"-": "−", "'": "′"}.get(token, token), upright=token in "|'")

    def _command(self, name: str) -> str:
        if name in ("frac", "dfrac"):
            return _element("f", num=self._argument(), den=self._argument())
        if name == "sqrt":
            return _element("rad", {"degHide": "1"}, deg="", e=self._argument())
        if name == "left":
            opening, content, closing = self._take(), self.until(r"\right"), self._take()
            return _element("d", {"begChr": opening[-1].strip("."), "endChr": closing[-1].strip(".")}, e=content)
        if name in ("mathrm", "text"):
            return _run(self._words(), upright=True)
        if name in _LARGE_OPERATORS:
            return self._large_operator(*_LARGE_OPERATORS[name])
        if name in _ACCENTS:
            return _element("acc", {"chr": _ACCENTS[name]}, e=self._argument())
        if name in _FUNCTIONS or name in _SPACES:
            return _run(_SPACES.get(name, name), upright=True)
        return _run(_sign(name), upright=name.istitle())

    def _words(self) -> str:
        if (first := self._take()) != "{":
            return first
        tokens = iter(self._tokens.pop, "}")
        return "".join(_SPACES.get(each[1:]) or _sign(each[1:]) if each[0] == "\\" else each for each in tokens)

    def _large_operator(self, sign: str, place: str) -> str:
        limits = self._scripts()
        hidden = {f"{name}Hide": "1" for name in ("sub", "sup") if name not in limits}
        properties = {"chr": sign, "limLoc": place, **hidden}
        return _element("nary", properties, sub=limits.get("sub", ""), sup=limits.get("sup", ""), e=self._term())
