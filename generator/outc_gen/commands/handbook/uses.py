"""What a fluid is usually used for, and so the temperatures and rivals of its cycles."""

from dataclasses import dataclass

from outc_gen.basics.text import Text
from outc_gen.basics.units import STANDARD_ATMOSPHERE, ZERO_CELSIUS
from outc_gen.properties.substance import Substance


@dataclass(frozen=True)
class Use:
    """Temperatures are in °C. `usual` is the evaporator of the worked cycle."""

    name: Text
    coldest: float
    warmest: float
    usual: float
    condensing: float
    rivals: tuple[str, ...] = ()

    def suits(self, substance: Substance) -> bool:
        model = substance.model
        low, high = model.coldest.t - ZERO_CELSIUS, model.warmest.t - ZERO_CELSIUS
        return low + 2 <= self.coldest and self.condensing <= high - 10


_CASCADE, _CHILLERS = Text("the low stage of a cascade"), Text("water chillers")
_REFRIGERATION, _HEAT_PUMPS = Text("commercial refrigeration"), Text("high-temperature heat pumps")
_CONDITIONING = Text("air conditioning and heat pumps")

_VERY_COLD = Use(_CASCADE, -80, -50, -70, -30, ("R23", "R508B", "R170"))
_FREEZING = Use(_REFRIGERATION, -40, 0, -10, 40, ("R404A", "R449A", "R290"))
_CHILLING = Use(Text("medium-temperature refrigeration"), -20, 10, -10, 40, ("R134a", "R1234yf", "R513A"))
_SMALL = Use(Text("small refrigerators and heat pumps"), -25, 5, -10, 40, ("R600a", "R134a", "R1234ze(E)"))
_CENTRIFUGAL = Use(_CHILLERS, 0, 15, 5, 35, ("R123", "R1233zd(E)", "R245fa"))
_HOT = Use(_HEAT_PUMPS, 50, 80, 70, 120, ("R1336mzz(Z)", "R1233zd(E)", "R601"))
_VERY_HOT = Use(_HEAT_PUMPS, 90, 120, 100, 140, ("R601", "cyclopentane"))
# Each serves the normal boiling points up to this one, in °C.
_BY_BOILING_POINT = (
    *((-95, None), (-60, _VERY_COLD), (-35, _FREEZING), (-15, _CHILLING), (5, _SMALL)),
    *((30, _CENTRIFUGAL), (75, _HOT), (130, _VERY_HOT)),
)
_CURATED = {
    "R717": Use(Text("industrial refrigeration"), -30, 10, -10, 35, ("R22", "R507A", "R290")),
    "R744": Use(_CASCADE, -50, -30, -40, -5, ("R717", "R404A", "R410A")),
    **dict.fromkeys(("R718", "methanol"), Use(_CHILLERS, 5, 20, 10, 30, ("R1233zd(E)", "R134a"))),
    "heavy-water": Use(_CHILLERS, 10, 20, 15, 35, ("R718",)),
    "R22": Use(_CONDITIONING, -20, 10, 5, 45, ("R407C", "R410A", "R290")),
    "R290": Use(_REFRIGERATION, -30, 10, -10, 40, ("R22", "R404A", "R1270")),
    "R1270": Use(_REFRIGERATION, -30, 10, -10, 40, ("R22", "R404A", "R290")),
    "R502": Use(_REFRIGERATION, -40, 0, -30, 40, ("R22", "R404A", "R507A")),
    "R12": Use(_CHILLING.name, -20, 10, -10, 40, ("R134a", "R1234yf", "R600a")),
    "R1234ze(E)": Use(_CHILLERS, -10, 10, 5, 40, ("R134a", "R513A", "R515B")),
    "R515B": Use(_CHILLERS, -10, 10, 5, 40, ("R134a", "R513A", "R1234ze(E)")),
    **dict.fromkeys(("R407C", "R427A", "R438A"), Use(_CONDITIONING, -20, 10, 5, 45, ("R22", "R410A", "R290"))),
    **dict.fromkeys(
        ("R410A", "R32", "R454B", "R452B", "R466A"), Use(_CONDITIONING, -20, 10, 5, 45, ("R410A", "R32", "R454B"))
    ),
    **dict.fromkeys(
        ("R404A", "R507A", "R448A", "R449A", "R452A", "R407A", "R407F"),
        Use(_REFRIGERATION, -40, 0, -10, 40, ("R404A", "R448A", "R449A", "R452A")),
    ),
    **dict.fromkeys(
        ("R454A", "R454C", "R455A"), Use(_REFRIGERATION, -40, 0, -10, 40, ("R404A", "R454C", "R455A", "R290"))
    ),
}
# Methane, in the last stage of a gas liquefier, is the coldest fluid that is condensed in a cascade.
_LOWEST_CRITICAL = 180.0


def use_of(substance: Substance) -> Use | None:
    """None for a fluid that boils too cold or too hot for a vapour-compression cycle."""
    model = substance.model
    if substance.fluid.is_among(_CURATED) and (use := _CURATED[substance.fluid.name]).suits(substance):
        return use
    # Most fluids boil at about this share of their critical temperature.
    boiling = model.normal_boiling_temperature(STANDARD_ATMOSPHERE) or 0.63 * model.critical.t
    usual = [use for limit, use in _BY_BOILING_POINT if boiling - ZERO_CELSIUS <= limit]
    if not usual or model.critical.t < _LOWEST_CRITICAL:
        return None
    return usual[0] if usual[0] and usual[0].suits(substance) else _own_use(substance)


def _own_use(substance: Substance) -> Use | None:
    """At the shares of its critical temperature at which common refrigerants work."""
    model = substance.model
    coldest = max(0.65 * model.critical.t, model.coldest.t + 5) - ZERO_CELSIUS
    condensing = min(0.85 * model.critical.t, model.warmest.t - 12) - ZERO_CELSIUS
    if (lift := condensing - coldest) < 25:
        return None
    return Use(Text("a range that suits the fluid"), coldest, coldest + 0.6 * lift, coldest + 0.3 * lift, condensing)
