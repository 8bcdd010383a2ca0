"""The kinds of chart, and their families of lines."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from outc_gen.basics.text import AnyText, Text


@dataclass(frozen=True)
class Family:
    """Lines of constant `key`. `name` is the word in CSV and in the style template; `option` sets their values."""

    name: str
    option: str
    key: str
    legend: AnyText

    def __reduce__(self) -> tuple[object, ...]:
        """A family is compared by identity, so another process must get its own copy of the same one."""
        return _family_named, (self.name,)


def _family_named(name: str) -> Family:
    return next(each for each in FAMILIES if each.name == name)


ISOTHERM = Family("isotherm", "isotherms", "t", Text("Temperature"))
ISOBAR = Family("isobar", "isobars", "p", Text("Pressure"))
ISENTROPE = Family("isentrope", "isentropes", "s", Text("Entropy"))
ISENTHALP = Family("isenthalp", "isenthalps", "h", Text("Enthalpy"))
ISOCHORE = Family("isochore", "isochores", "v", Text("Specific volume"))
QUALITY = Family("quality", "qualities", "x", Text("Quality"))
FAMILIES = (ISOTHERM, ISOBAR, ISENTROPE, ISENTHALP, ISOCHORE, QUALITY)

# Isentropes stop at the dome, and isochores before they crowd along the bubble line.
_LEAST_QUALITY = {ISENTROPE: 1.0, ISOCHORE: 0.1}


@dataclass(frozen=True)
class Diagram:
    """`x` and `y` are the keys of the quantities on the axes.

    Lines that the user does not name stop at their family's `least_quality`. `pens` names the pen of a family that
    does not take its own.
    """

    title: AnyText
    x: str
    y: str
    logarithmic: bool
    families: tuple[Family, ...]
    least_quality: Mapping[Family, float] = field(default_factory=_LEAST_QUALITY.copy)
    pens: Mapping[Family, str] = field(default_factory=dict)

    @property
    def is_caloric(self) -> bool:
        """Neither t nor p is an axis, so the frame does not say where they end, and both are families of lines."""
        return self.y not in ("t", "p")

    def pen(self, family: Family) -> str:
        return self.pens.get(family, family.name)


DIAGRAMS = {
    "log-ph": Diagram(Text("Pressure–enthalpy chart"), "h", "p", True, (ISOTHERM, ISENTROPE, ISOCHORE, QUALITY)),
    "ph": Diagram(Text("Pressure–enthalpy chart"), "h", "p", False, (ISOTHERM, ISENTROPE, ISOCHORE, QUALITY)),
    "ts": Diagram(Text("Temperature–entropy chart"), "s", "t", False, (ISOBAR, ISENTHALP, ISOCHORE, QUALITY)),
    "hs": Diagram(
        Text("Enthalpy–entropy chart"),
        "s",
        "h",
        False,
        (ISOBAR, ISOTHERM, ISOCHORE, QUALITY),
        # In the dome, both would run along the isobars.
        least_quality={ISOTHERM: 1.0, ISOCHORE: 1.0},
        # Isobars and isotherms look alike, as no other chart has both.
        pens={ISOTHERM: "hs_isotherm"},
    ),
}
