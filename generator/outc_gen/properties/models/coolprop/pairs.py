"""Mixing parameters for the pairs that CoolProp lacks, and what is in doubt about a blend's.

Each such pair has one parameter, ζ in K, after Lemmon & McLinden (2001); `engine_states` has the equations.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from outc_gen.basics.errors import RequestError
from outc_gen.basics.text import Amount, AnyText, Text, joined
from outc_gen.properties.catalogue import Fluid, catalogue, listed_twin
from outc_gen.properties.model import Source
from outc_gen.properties.models.coolprop import OLD_AZEOTROPES
from outc_gen.properties.models.coolprop.engine_states import pair_entry

_LINEAR, _OWN = Text("linear mixing"), Text("from the fluid file")
_SHIPPED: dict[AnyText, dict[str, float]] = {
    Text("fitted to makers' pressure charts"): {"R22/R124": -2, "R22/R125": -10, "R124/R152a": -15},
    Text("borrowed from the pair with butane or isobutane"): {
        **{"R601a/R32": -104, "R601a/R125": -78, "R601a/R134a": -89, "R601a/R227ea": -80},
        **{"R601/R125": -78, "R601/R134a": -89, "R600/R1234ze(E)": -63},
    },
    _LINEAR: {"R227ea/R236fa": 0, "R143a/R227ea": 0},
    Text("by the method of Lemmon & McLinden (2001)"): {
        **{"R600a/R22": -44, "R600a/R124": -35, "R600a/R142b": -26, "R600a/R218": -25, "R124/R600": -27},
        **{"R152a/RE170": -18, "R218/R142b": -9, "R218/R290": -23, "RC318/R152a": -20, "RC318/R142b": -7},
    },
}
# Measured against the normal bubble and dew points in the ASHRAE Handbook, Fundamentals, chapter "Refrigerants".
_DOUBTFUL_BLENDS: dict[str, AnyText] = {
    **dict.fromkeys(OLD_AZEOTROPES, Text("the mixture model can miss this blend's published pressures by several %")),
    "R432A": Text("the mixture model misses this blend's published normal dew point by 3 K"),
    "R445A": Text("the mixture model misses this blend's published normal bubble point by 9 K"),
    **dict.fromkeys(
        ("R403A", "R403B", "R405A", "R413A"),
        Text("with its estimated mixing, this blend boils 3 to 4 K under its published normal boiling point"),
    ),
}
_DOUBTFUL_PAIRS: dict[frozenset[str], AnyText] = {
    frozenset(("R744", "R1234ze(E)")): Text("the mixing of R744 with R1234ze(E) is doubtful; it puts R445A 9 K off"),
    frozenset(("R1270", "RE170")): Text("the mixing of R1270 with RE170 is doubtful; it puts R432A 3 K off"),
}


@dataclass(frozen=True)
class Estimate:
    zeta: float
    method: AnyText


def estimated_pairs(fluid: Fluid) -> dict[tuple[str, str], Estimate]:
    """The pairs of a blend that take a ζ in place of CoolProp's parameters. One that has neither is refused."""
    known = {
        frozenset(pair.split("/")): Estimate(zeta, method)
        for method, each in _SHIPPED.items()
        for pair, zeta in each.items()
    }
    own = {frozenset(pair): Estimate(zeta, _OWN) for *pair, zeta in fluid.zetas}
    found = {}
    for one, other in combinations((name for name, _ in fluid.composition), 2):
        pair = frozenset((one, other))
        if pair not in own and pair_entry(catalogue()[one].coolprop, catalogue()[other].coolprop, "BibTeX") is not None:
            continue
        can_be_estimated = _family(one) == _family(other) is not None
        if (
            estimate := own.get(pair)
            or known.get(pair)
            or (fluid.asks_for_estimates and can_be_estimated and Estimate(0, _LINEAR))
        ):
            found[one, other] = estimate
            continue
        advice = f'give zeta = {{ "{one}/{other}" = ... }}, in K'
        advice = f"{advice}, or estimate = true" if can_be_estimated else f"{advice}; an estimate would be over 5 K off"
        raise RequestError(
            f"{fluid.name}: there are no mixing parameters for {one} with {other}. In a fluid file, {advice}."
        )
    return found


def _family(name: str) -> str | None:
    """Within one, linear mixing puts nine boiling points in ten within 4 K. Between them it is far worse."""
    elements = catalogue()[name].elements
    if elements == {"C", "H"}:
        return "hydrocarbon"
    return "HFC, HCFC or HFO" if elements - {"Cl"} == {"C", "H", "F"} else None


def sources_of(estimates: dict[tuple[str, str], Estimate]) -> Iterator[Source]:
    """Its short form stands in the footer of every page."""
    if estimates:
        names = ", ".join(map("/".join, estimates))
        each = (
            Text("{pair}: ζ = {zeta} K, {method}", pair="/".join(pair), zeta=Amount(each.zeta), method=each.method)
            for pair, each in estimates.items()
        )
        yield Source(
            Text("Estimated mixing"), Text("with estimated mixing of {pairs}", pairs=names), joined(each, "; ")
        )


def doubts_about(fluid: Fluid, estimates: dict[tuple[str, str], Estimate]) -> list[AnyText]:
    """Reasons to flag every value. Only in a listed blend have our estimates been set against published values."""
    twin, names = listed_twin(fluid), {name for name, _ in fluid.composition}
    if twin and twin.name in _DOUBTFUL_BLENDS:
        return [_DOUBTFUL_BLENDS[twin.name]]
    doubts = [text for pair, text in _DOUBTFUL_PAIRS.items() if pair <= names]
    if estimates and (fluid.zetas or not twin):
        pairs = ", ".join(map("/".join, estimates))
        doubts.append(Text("the mixing of {pairs} is estimated, so temperatures may be several K off", pairs=pairs))
    return doubts
