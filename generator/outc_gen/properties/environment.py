"""Ozone depletion, global warming over 100 years and safety class, each with its source, from `data/environment.csv`.

A blend's ODP and GWPs are means by mass, Σ w_i GWP_i. Its class is never a mean, so a user's blend has none.
"""

import csv
import math
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from outc_gen.basics.text import AnyText, Text, joined
from outc_gen.properties.catalogue import Fluid, catalogue

KEYS = ("odp", "gwp", "gwp_ar5", "gwp_ar6", "gwp_eu", "safety_class")
# Up to this share of a blend's mass, hydrocarbons without a GWP count as 0.
_MOST_UNRATED = 0.05

_SOURCES: dict[str, AnyText] = {
    "ar4": Text("IPCC, Fourth Assessment Report (2007), Table 2.14"),
    "ar4-errata": Text("IPCC, Fourth Assessment Report (2007), errata to Table 2.14"),
    "ar5": Text("IPCC, Fifth Assessment Report (2013), Table 8.A.1"),
    "ar6": Text("IPCC, Sixth Assessment Report (2021), Table 7.SM.7"),
    "eu-annex": Text("Regulation (EU) 2024/573, Annex I"),
    "eu-other": Text("Regulation (EU) 2024/573 (read in secondary sources)"),
    "oeko": Text("Öko-Recherche's refrigerant calculator"),
    "us": Text("the US rule 40 CFR 84.64"),
    "montreal": Text("the Montreal Protocol, Annexes A to C"),
    "no-halogen": Text("the formula: without chlorine, bromine or iodine, the ODP is 0"),
    "handbook": Text("the ASHRAE Handbook, Fundamentals"),
    "ashrae": Text("ASHRAE Standard 34 (read in the ASHRAE Handbook, Fundamentals)"),
    "secondary": Text("ASHRAE Standard 34 (read in secondary sources)"),
    "coolprop": Text("CoolProp 8.1.0, which does not name its source"),
}


@dataclass(frozen=True)
class Rating:
    """`value` is as the source writes it, such as "1430", "<1" or "A2L". If it is empty, `remark` says why."""

    value: str
    remark: AnyText

    @property
    def number(self) -> float:
        """'<1' counts as 1."""
        return float(self.value.lstrip("<") or math.nan)


@cache
def _listed() -> dict[tuple[str, str], tuple[str, str]]:
    with (Path(__file__).parent / "data" / "environment.csv").open(encoding="utf-8", newline="") as file:
        return {(row["fluid"], row["key"]): (row["value"], row["source"]) for row in csv.DictReader(file)}


def rating(fluid: Fluid, key: str) -> Rating:
    """One of `KEYS`. "gwp" is on the basis of AR4, with the values that are customary beside it where it has none."""
    if fluid.composition and key != "safety_class":
        return _mean_by_mass(fluid, key)
    if fluid.is_own:
        no_class = Text("a class comes from tests on the blend, and cannot be averaged")
        return Rating("", no_class if fluid.is_blend else Text("not part of a fluid file"))
    if (fluid.name, key) not in _listed():
        return Rating("", Text("the sources that outc-gen holds give no value"))
    value, source = _listed()[fluid.name, key]
    remark = Text("as listed by {engine}", engine=_SOURCES[source])
    if source == "no-halogen":
        remark = Text("from {source}", source=_SOURCES[source])
    elif key == "gwp" and source not in ("ar4", "ar4-errata", "coolprop"):
        remark = Text("not in AR4's table; {remark}", remark=remark)
    elif value.startswith("<"):
        remark = Text("less than 1, {remark}", remark=remark)
    return Rating(value, remark)


def _mean_by_mass(blend: Fluid, key: str) -> Rating:
    entries = {name: _listed().get((name, key)) for name, _ in blend.composition}
    # A value of unknown basis is not mixed with the others.
    rated = {name: entry for name, entry in entries.items() if entry and entry[1] != "coolprop"}
    unrated = {name: share for name, share in blend.composition if name not in rated}
    if not all(map(_is_hydrocarbon, unrated)) or math.fsum(unrated.values()) > _MOST_UNRATED + 1e-9:
        return Rating("", Text("there is no value on this basis for {fluids}", fluids=joined(unrated)))
    mean = math.fsum(share * float(rated[name][0].lstrip("<")) for name, share in blend.composition if name in rated)
    sources = dict.fromkeys(source for _, source in rated.values())
    cited = joined((_SOURCES[each] for each in _SOURCES if each in sources and each != "no-halogen"), "; ")
    remarks: list[AnyText] = [Text("mean by mass of the components' values in {engine}", engine=cited)]
    if sources.keys() == {"no-halogen"}:
        remarks = [Text("from {source}", source=_SOURCES["no-halogen"])]
    if small := [name for name, (value, _) in rated.items() if value.startswith("<")]:
        remarks.append(Text("for {fluids}, “less than 1” is counted as 1", fluids=joined(small)))
    if unrated:
        remarks.append(Text("without a value, and counted as 0: {fluids}", fluids=joined(unrated)))
    return Rating(f"{mean:.0f}" if mean >= 100 else f"{mean:.3g}", joined(remarks, "; "))


def _is_hydrocarbon(name: str) -> bool:
    return catalogue()[name].elements == {"C", "H"}
