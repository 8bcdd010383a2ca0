"""The publications behind CoolProp's equations, from the bibliography that it ships."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from functools import cache
from itertools import combinations
from pathlib import Path

from outc_gen.basics.text import AnyText, Text
from outc_gen.properties.model import NO_EXTRAS, Keys, Source
from outc_gen.properties.models.coolprop import engine
from outc_gen.properties.models.coolprop.engine_states import name_in_use, pair_entry

_ACCENTS = {'"': "\u0308", "'": "\u0301", "`": "\u0300", "~": "\u0303", "v": "\u030c", "c": "\u0327", "r": "\u030a"}
_SIGNS = {r"\ss": "ß", r"\AA": "Å", r"\Omega": "Ω", r"\rho": "ρ", r"\o": "ø", r"\&": "&", "--": "–", "~": " "}
_MISPRINTS = {"A International": "An International"}
_NOT_IN_THE_BIBLIOGRAPHY = {
    "Huber-NISTIR-8209": {
        "author": "Huber",
        "title": "Models for Viscosity, Thermal Conductivity, and Surface Tension of Selected Pure Fluids as "
        "Implemented in REFPROP v10.0",
        "publisher": "NISTIR 8209",
        "year": "2018",
    },
    "Lemmon-REFPROP-9.1": {
        "author": "Lemmon and Huber and McLinden",
        "title": "Reference Fluid Thermodynamic and Transport Properties (REFPROP), Version 9.1",
        "publisher": "NIST Standard Reference Database 23",
        "year": "2013",
    },
}


def fluid_sources(name: str) -> Iterator[Source]:
    """The publications of a fluid's equation of state, transport and surface tension, by its CoolProp name."""
    parts = (
        ("EOS", Text("Equation of state"), NO_EXTRAS),
        ("VISCOSITY", Text("Viscosity"), frozenset({"mu"})),
        ("CONDUCTIVITY", Text("Thermal conductivity"), frozenset({"k"})),
        ("SURFACE_TENSION", Text("Surface tension"), frozenset({"sigma"})),
    )
    in_use = name_in_use(name)
    for part, role, keys in parts:
        for key in filter(None, engine.library().get_fluid_param_string(in_use, f"BibTeX-{part}").split(",")):
            yield publication(key, role, keys)


def mixture_sources(components: dict[str, str], estimated: Collection[tuple[str, str]]) -> Iterator[Source]:
    """The publications of a blend's fitted pairs and equations. `components` maps our names to CoolProp's."""
    pairs: dict[str, list[str]] = {}
    for one, other in (pair for pair in combinations(components, 2) if pair not in estimated):
        pairs.setdefault(pair_entry(components[one], components[other], "BibTeX") or "", []).append(f"{one}/{other}")
    for key, names in pairs.items():
        yield publication(key, Text("Mixing of {pairs}", pairs=", ".join(names)))
    for name, engine_name in components.items():
        equation = publication(engine.definition(engine_name)["EOS"][0]["BibTeX_EOS"].partition(",")[0], "")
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
    if key in _NOT_IN_THE_BIBLIOGRAPHY:
        return _NOT_IN_THE_BIBLIOGRAPHY[key]
    body = _bibliography().partition(f"{{{key},")[2].partition("\n@")[0]
    fields = re.findall(r"^\s*(\w+)\s*=\s*(.*?),?\s*(?=^\s*\w+\s*=|^\}|\Z)", body, flags=re.MULTILINE | re.DOTALL)
    return {name.lower(): _without_latex(value) for name, value in fields}


def _without_latex(value: str) -> str:
    value = re.sub(r"\\([\"'`~]|[vcr](?=[{ ]))[{ ]*(\w)", lambda found: found[2] + _ACCENTS[found[1]], value)
    for written, meant in (_SIGNS | _MISPRINTS).items():
        value = value.replace(written, meant)
    return unicodedata.normalize("NFC", " ".join(re.sub(r"[{}$_]|\\.", "", value).split()).strip('"'))


def _surname(author: str) -> str:
    surname = author.partition(",")[0] if "," in author else re.split(r"[ .](?!$)", author)[-1]
    particle = re.search(rf"\b(?:de|van|von) (?={re.escape(surname)})", author)
    return (particle[0] if particle else "") + surname
