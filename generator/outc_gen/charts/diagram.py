"""The kinds of chart, and their families of lines."""

from dataclasses import dataclass

from outc_gen.basics.text import AnyText, Text


@dataclass(frozen=True)
class Family:
    """Lines of constant `key`. `name` is the word in CSV and in the style template; `option` sets their values."""

    name: str
    option: str
    key: str
    legend: AnyText


ISOTHERM = Family("isotherm", "isotherms", "t", Text("Temperature"))
ISOBAR = Family("isobar", "isobars", "p", Text("Pressure"))
ISENTROPE = Family("isentrope", "isentropes", "s", Text("Entropy"))
ISENTHALP = Family("isenthalp", "isenthalps", "h", Text("Enthalpy"))
ISOCHORE = Family("isochore", "isochores", "v", Text("Specific volume"))
QUALITY = Family("quality", "qualities", "x", Text("Quality"))
FAMILIES = (ISOTHERM, ISOBAR, ISENTROPE, ISENTHALP, ISOCHORE, QUALITY)


@dataclass(frozen=True)
class Diagram:
    """`x` and `y` are the keys of the quantities on the axes."""

    title: AnyText
    x: str
    y: str
    logarithmic: bool
    families: tuple[Family, ...]


DIAGRAMS = {
    "log-ph": Diagram(Text("Pressure–enthalpy chart"), "h", "p", True, (ISOTHERM, ISENTROPE, ISOCHORE, QUALITY)),
    "ph": Diagram(Text("Pressure–enthalpy chart"), "h", "p", False, (ISOTHERM, ISENTROPE, ISOCHORE, QUALITY)),
    "ts": Diagram(Text("Temperature–entropy chart"), "s", "t", False, (ISOBAR, ISENTHALP, ISOCHORE, QUALITY)),
}
