"""The publications behind CoolProp's equations, from the bibliography that it ships."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from itertools import combinations
from pathlib import Path

from outc_gen.basics.text import AnyText, Text
from outc_gen.properties.model import NO_EXTRAS, Keys, Source
from outc_gen.properties.models.coolprop import engine

_ACCENTS = {'"': "\u0308", "'": "\u0301", "`": "\u0300", "~": "\u0303", "v": "\u030c", "c": "\u0327", "r": "\u030a"}
_SIGNS = {r"\ss": "ß", r"\AA": "Å", r"\Omega": "Ω", r"\rho": "ρ", r"\o": "ø", r"\&": "&", "--": "–", "~": " "}


def fluid_sources(name: str) -> Iterator[Source]:
    """The publications of a fluid's equation of state, transport and surface tension, by its CoolProp name."""
    parts = (
        ("EOS", Text("Equation of state"), NO_EXTRAS),
        ("VISCOSITY", Text("Viscosity"), frozenset({"mu"})),
        ("CONDUCTIVITY", Text("Thermal conductivity"), frozenset({"k"})),
        ("SURFACE_TENSION", Text("Surface tension"), frozenset({"sigma"})),
    )
    for part, role, keys in parts:
        for key in filter(None, engine.library().get_fluid_param_string(name, f"BibTeX-{part}").split(",")):
            yield publication(key, role, keys)


def mixture_sources(components: dict[str, str]) -> Iterator[Source]:
    """The publications of a blend's mixing parameters and equations. `components` maps our names to CoolProp's."""
    coolprop = engine.library()
    pairs: dict[str, list[str]] = {}
    for one, other in combinations(components, 2):
        numbers = [coolprop.get_fluid_param_string(components[name], "CAS") for name in (one, other)]
        try:
            key = coolprop.get_mixture_binary_pair_data(*numbers, "BibTeX")
        except ValueError:
            key = coolprop.get_mixture_binary_pair_data(*reversed(numbers), "BibTeX")
        pairs.setdefault(key, []).append(f"{one}/{other}")
    for key, names in pairs.items():
        yield publication(key, Text("Mixing of {pairs}", pairs=", ".join(names)))
    for name, engine_name in components.items():
        equation = next(fluid_sources(engine_name))
        yield Source(Text("Equation of {fluid}", fluid=name), "", equation.citation)


def publication(key: str, role: AnyText, keys: Keys = NO_EXTRAS) -> Source:
    """The bibliography's entry `key` as a source. Without such an entry, the key itself is cited."""
    entry = _entry(key)
    if not {"author", "title"} <= entry.keys():
        return Source(role, key, key, keys)
    authors = [_surname(author) for author in re.split(r"\s+and\s+", entry["author"])]
    names = f"{authors[0]} et al." if len(authors) > 2 else " & ".join(authors)
    short = f"{names} ({entry['year']})" if "year" in entry else names
    place = next((entry[field] for field in ("journal", "booktitle", "publisher", "school") if field in entry), "")
    doi = entry.get("doi", "").rpartition("doi.org/")[2]
    parts = (
        f"{short}, “{entry['title'].rstrip('.')}”",
        f"{place} {entry.get('volume', '')}".strip(),
        doi and f"doi:{doi}",
    )
    return Source(role, short, ", ".join(filter(None, parts)), keys)


@cache
def _bibliography() -> str:
    path = Path(engine.library().__file__).with_name("CoolPropBibTeXLibrary.bib")
    return path.read_text(encoding="utf-8", errors="replace") if path.exists() else ""


def _entry(key: str) -> dict[str, str]:
    body = _bibliography().partition(f"{{{key},")[2].partition("\n@")[0]
    fields = re.findall(r"^\s*(\w+)\s*=\s*(.*?),?\s*(?=^\s*\w+\s*=|^\}|\Z)", body, flags=re.MULTILINE | re.DOTALL)
    return {name.lower(): _without_latex(value) for name, value in fields}


def _without_latex(value: str) -> str:
    value = re.sub(r"\\([\"'`~]|[vcr](?=[{ ]))[{ ]*(\w)", lambda found: found[2] + _ACCENTS[found[1]], value)
    for command, sign in _SIGNS.items():
        value = value.replace(command, sign)
    return unicodedata.normalize("NFC", " ".join(re.sub(r"[{}$_]|\\.", "", value).split()).strip('"'))


def _surname(author: str) -> str:
    surname = author.partition(",")[0] if "," in author else re.split(r"[ .](?!$)", author)[-1]
    particle = re.search(rf"\b(?:de|van|von) (?={re.escape(surname)})", author)
    return (particle[0] if particle else "") + surname
