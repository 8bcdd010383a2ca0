"""Any text as LaTeX that prints just that text, with the commands of the LaTeX kernel and amssymb alone."""

import re
import unicodedata
from dataclasses import dataclass, field

from outc_gen.basics.notation import SUBSCRIPTS, WITHOUT_SUBSCRIPTS
from outc_gen.export.grid import symbol_parts

# A longer word may break anywhere, lest it run off the page.
LONGEST_WORD = 22
_STAND_IN = r"\ensuremath{\square}"
_LETTERS_NAMED = 6
_INVISIBLE = re.compile(r"[\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufe00-\ufe0f\ufeff]")
_BLANK = re.compile(r"(?:[^\S\n\xa0\u202f\u2009]|[\x00-\x09\x0b-\x1f\x7f-\x9f])+")
# What pdflatex reads from UTF-8 by itself and Latin Modern has.
_NATIVE = re.compile(r"(?![ĦħĸĿŀŉŦŧ])[ -~¡-žȘ-ț–—‘’‚“”„†‡•…‰‹›€™]")
_ASCII = {sign: "\\" + sign for sign in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "`": r"\textasciigrave{}",
    '"': r"\textquotedbl{}",
    # At the start of a row, these would belong to the \\ before it.
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
}
_GREEK_NAMES = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho varsigma sigma tau upsilon "
    "varphi chi psi omega vartheta varrho phi epsilon Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega Delta"
)
_SIGN_NAMES = (
    "leq geq neq approx equiv sim propto infty sum prod int partial nabla surd cdot cdot ast mp leftarrow rightarrow "
    "leftrightarrow uparrow downarrow Rightarrow square checkmark varnothing ell"
)
_GREEK = dict(zip("αβγδεζηθικλμνξπρςστυφχψωϑϱϕϵΓΔΘΛΞΠΣΥΦΨΩ∆", _GREEK_NAMES.split(), strict=True))
_MATH = _GREEK | dict(zip("≤≥≠≈≡∼∝∞∑∏∫∂∇√⋅∙∗∓←→↔↑↓⇒□✓⌀ℓ", _SIGN_NAMES.split(), strict=True))
_SIGNS = {
    **_ASCII,
    **{sign: rf"\ensuremath{{\{name}}}" for sign, name in _MATH.items()},
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο‐‑‒─⁄˚", "ABEZHIKMNOPTXo--–—/°", strict=True)),
    **{sign: rf"\textsubscript{{{letter}}}" for sign, letter in SUBSCRIPTS.items()},
    "−": r"\textminus{}",
    # Latin Modern's own dot is as wide as an m, and its raised digits match no others.
    "·": r"\ensuremath{{\cdot}}",
    **{sign: rf"\textsuperscript{{{digit}}}" for digit, sign in enumerate("¹²³", 1)},
    "′": r"\ensuremath{{}'}",
    "″": r"\ensuremath{{}''}",
    "\xa0": "~",
    "\u202f": r"\,",
    "\u2009": r"\,",
    "\n": r"\linebreak{}",
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0328",
        "`'^~=u.\"rHvdck",
        strict=True,
    )
)
_SCRIPTS = {"<super>": "textsuperscript", "<sub>": "textsubscript"}


def cleaned(text: str) -> str:
    """Without control signs and empty lines."""
    lines = _BLANK.sub(" ", unicodedata.normalize("NFC", _INVISIBLE.sub("", text))).split("\n")
    return "\n".join(filter(None, (line.strip() for line in lines)))


@dataclass(frozen=True)
class Escaper:
    """Made for one file, it remembers what it could not set as it was given. `ties` keeps Polish "w" off line ends."""

    ties: bool = False
    _lacking: set[str] = field(default_factory=set)
    _shortened: list[str] = field(default_factory=list)

    def lines(self, text: str) -> str:
        """With its line breaks, for a ragged paragraph."""
        text = cleaned(text)
        if self.ties:
            text = re.sub(r"(?<![^\s(])([aiouwzAIOUWZ]) ", "\\1\xa0", text)
        words = re.split(r"([ \n])", text)
        latex = "".join(
            (r"\allowbreak " if len(word) > LONGEST_WORD else "").join(map(self._sign, word)) for word in words
        )
        # TeX would turn a typed opening quote the wrong way.
        latex = re.sub(r"(?<![^\s(])'([^']*)(?<![\\{])'(?!\w)", r"\\textquotesingle{}\1\\textquotesingle{}", latex)
        # These pairs would be joined into dashes and quotation marks.
        return re.sub(r"([-–'<>,‘’])(?=\1)|[!?](?=‘)|–(?=-)", r"\g<0>{}", latex)

    def __call__(self, text: str, most: int | None = None) -> str:
        """As one paragraph. What cannot run on to another page is cut to `most` letters."""
        return self.lines(self.cut(text.replace("\n", " "), most) if most else text.replace("\n", " "))

    def cut(self, text: str, most: int) -> str:
        if len(text) <= most:
            return text
        self._shortened.append(text)
        return text[:most].rstrip() + "…"

    def symbol(self, symbol: str) -> str:
        """Letters in italics, as quantities are set; subscripts, primes and Δ upright."""
        pieces = []
        for piece, is_subscript in symbol_parts(cleaned(symbol).replace("\n", " ")):
            if is_subscript:
                pieces.append(rf"\textsubscript{{{self(piece)}}}")
                continue
            for index, letters in enumerate(re.split(r"([A-Za-zÀ-ÖØ-öø-žḀ-ỿ]+)", piece)):
                latex = "".join(map(self._sign, letters))
                pieces.append(rf"\textit{{{latex}}}" if index % 2 else latex)
        return "".join(pieces)

    def _sign(self, sign: str) -> str:
        if sign in _SIGNS:
            return _SIGNS[sign]
        if _NATIVE.match(sign):
            return sign
        base, *accents = list(unicodedata.normalize("NFD", sign))
        if accents and base.isascii() and base.isalpha() and all(each in _ACCENTS for each in accents):
            return "".join(f"\\{_ACCENTS[each]}{{" for each in reversed(accents)) + base + "}" * len(accents)
        if accents == ["\u0301"] and base in _GREEK:
            return rf"\ensuremath{{\acute\{_GREEK[base]}}}"
        if (plain := unicodedata.normalize("NFKC", sign)) != sign:
            latex, script = "".join(map(self._sign, plain)), unicodedata.decomposition(sign).partition(" ")[0]
            return rf"\{_SCRIPTS[script]}{{{latex}}}" if script in _SCRIPTS else latex
        self._lacking.add(sign)
        return _STAND_IN

    def warnings(self) -> list[str]:
        lines = []
        if letters := sorted(self._lacking):
            named = ", ".join(
                f"{each} (U+{ord(each):04X})" if each.isprintable() else f"U+{ord(each):04X}"
                for each in letters[:_LETTERS_NAMED]
            )
            more = f" and {len(letters) - _LETTERS_NAMED} more" if len(letters) > _LETTERS_NAMED else ""
            lines.append(f"LaTeX shows □ for letters that pdflatex cannot set: {named}{more}. XLSX and CSV have them.")
        if self._shortened:
            start = cleaned(self._shortened[0][:30]).replace("\n", " ")
            lines.append(f"Text that is too long for a LaTeX page is cut short there with …, such as '{start}…'.")
        return lines


def for_bookmark(text: str) -> str:
    """For a PDF's bookmarks and properties, which take any letter but no typesetting."""
    plain = cleaned(text.translate(WITHOUT_SUBSCRIPTS)).replace("\n", " ")
    return "".join(_ASCII.get(sign, sign) if sign.isprintable() else " " for sign in plain)
