"""Ozone depletion, global warming and safety class, from CoolProp's fluid records, without its placeholders."""

import math
from dataclasses import dataclass

from outc_gen.basics.text import Amount, AnyText, Text
from outc_gen.properties.catalogue import Fluid, catalogue
from outc_gen.properties.models.coolprop import engine

# CoolProp's classes are older than the subclass 2L of ASHRAE Standard 34.
_NOW_2L = {"R717": "B2L", "R32": "A2L", "R143a": "A2L"}
# CoolProp has 1 for this fluid; the IPCC's sixth assessment has about 18.
_DOUBTFUL_GWP = ("R1336mzz(E)",)


@dataclass(frozen=True)
class Rating:
    """An ODP, a 100-year GWP or a safety class of ASHRAE Standard 34, and where it comes from."""

    value: float | str
    source: AnyText


def environment(fluid: Fluid) -> dict[str, Rating]:
    """Those of "odp", "gwp" and "safety_class" that are known.

    A blend without a listed GWP gets the mean by mass of its components' values, Σ w_i GWP_i.
    """
    entries = _listed(fluid)
    parts = [(_listed(catalogue()[name]).get("gwp"), share) for name, share in fluid.composition]
    if parts and all(entry for entry, _ in parts):
        weighted = math.fsum(float(entry.value) * share for entry, share in parts if entry)
        if "gwp" not in entries:
            text = Text("mean by mass of the components' values in {engine}", engine=_engine())
            entries["gwp"] = Rating(float(f"{weighted:.4g}" if weighted >= 1000 else f"{weighted:.3g}"), text)
        elif abs(weighted - float(entries["gwp"].value)) > 1:
            text = Text(
                "as listed by {engine}; its components give {mean}", engine=_engine(), mean=Amount(weighted, digits=4)
            )
            entries["gwp"] = Rating(entries["gwp"].value, text)
    return entries


def _engine() -> str:
    return f"CoolProp {engine.version()}"


def _listed(fluid: Fluid) -> dict[str, Rating]:
    if not fluid.coolprop or fluid.coolprop.endswith(".mix"):
        return {}
    record = engine.definition(fluid.coolprop)["INFO"].get("ENVIRONMENTAL", {})
    odp, gwp, safety_class = record.get("ODP", -1), record.get("GWP100", -1), record.get("ASHRAE34", "")
    source = Text("as listed by {engine}", engine=_engine())
    entries = {}
    if 0 <= odp < 100:
        entries["odp"] = Rating(float(odp), source)
    # A record with an ODP of 99999999 is an unfilled form, whose GWP of 0 means nothing either.
    if (gwp > 0 or (gwp == 0 and odp < 100)) and fluid.name not in _DOUBTFUL_GWP:
        entries["gwp"] = Rating(float(gwp), source)
    if fluid.name in _NOW_2L:
        text = Text(
            "ASHRAE Standard 34; {engine} lists {old}, from before the subclass 2L", engine=_engine(), old=safety_class
        )
        entries["safety_class"] = Rating(_NOW_2L[fluid.name], text)
    elif safety_class[:1] in ("A", "B"):
        entries["safety_class"] = Rating(safety_class, source)
    return entries
