"""The kinds of quantity that only the design of equipment has."""

import math
from dataclasses import replace

from outc_gen.basics import units
from outc_gen.basics.units import BTU, FOOT, GRAVITY, HOUR, INCH, POUND, PSI, RANKINE, Kind, Unit

_BTU_PER_HOUR_DEGREE = BTU / HOUR / RANKINE
_KCAL_PER_HOUR = 4186.8 / HOUR
_LENGTHS = (
    Unit("m"),
    Unit("cm", 1e-2),
    Unit("mm", 1e-3),
    Unit("um", 1e-6),
    Unit("ft", FOOT, aliases=("feet", "foot")),
    Unit("in", INCH, aliases=("inch", "inches")),
)

LENGTH = Kind("length", _LENGTHS, ("m", "m", "ft"))
# Also the other small lengths: walls, pitches, radii and roughness.
DIAMETER = Kind("diameter", _LENGTHS, ("mm", "m", "in"))
AREA = Kind("area", (Unit("m2"), Unit("ft2", FOOT**2)), ("m2", "m2", "ft2"))
VOLUME = Kind(
    "volume",
    (Unit("m3"), Unit("dm3", 1e-3, aliases=("l",)), Unit("ft3", FOOT**3), Unit("gal", 231 * INCH**3)),
    ("m3", "m3", "ft3"),
)
MASS = Kind("mass", (Unit("kg"), Unit("t", 1e3), Unit("lb", POUND)), ("kg", "kg", "lb"))
TIME = Kind("time", (Unit("h", HOUR), Unit("min", 60), Unit("s")), ("h", "s", "h"))
ANGLE = Kind("angle", (Unit("deg", math.pi / 180, aliases=("°",)), Unit("rad")), ("deg", "deg", "deg"))
HTC = Kind(
    "htc",
    (
        Unit("W/(m2 K)"),
        Unit("kW/(m2 K)", 1e3),
        Unit("Btu/(h ft2 degF)", _BTU_PER_HOUR_DEGREE / FOOT**2),
        Unit("kcal/(m2 h K)", _KCAL_PER_HOUR),
    ),
    ("W/(m2 K)", "W/(m2 K)", "Btu/(h ft2 degF)"),
)
LINEAR_HTC = Kind(
    "linear_htc",
    (Unit("W/(m K)"), Unit("Btu/(h ft degF)", _BTU_PER_HOUR_DEGREE / FOOT)),
    ("W/(m K)", "W/(m K)", "Btu/(h ft degF)"),
)
RESISTANCE = Kind(
    "resistance",
    (Unit("m2 K/W"), Unit("m2 K/kW", 1e-3), Unit("h ft2 degF/Btu", FOOT**2 / _BTU_PER_HOUR_DEGREE)),
    ("m2 K/W", "m2 K/W", "h ft2 degF/Btu"),
)
LINEAR_RESISTANCE = Kind(
    "linear_resistance",
    (Unit("m K/W"), Unit("h ft degF/Btu", FOOT / _BTU_PER_HOUR_DEGREE)),
    ("m K/W", "m K/W", "h ft degF/Btu"),
)
HEAT_FLUX = Kind(
    "heat_flux",
    (Unit("W/m2"), Unit("kW/m2", 1e3), Unit("Btu/(h ft2)", BTU / HOUR / FOOT**2)),
    ("W/m2", "W/m2", "Btu/(h ft2)"),
)
MASS_FLUX = Kind(
    "mass_flux",
    (Unit("kg/(m2 s)"), Unit("lb/(ft2 s)", POUND / FOOT**2), Unit("lb/(ft2 h)", POUND / FOOT**2 / HOUR)),
    ("kg/(m2 s)", "kg/(m2 s)", "lb/(ft2 s)"),
)
PRESSURE_DROP = Kind(
    "dp",
    (
        Unit("kPa", 1e3),
        Unit("Pa"),
        Unit("MPa", 1e6),
        Unit("bar", 1e5),
        Unit("mbar", 1e2),
        Unit("psi", PSI),
        Unit("mH2O", 1e3 * GRAVITY),
        Unit("ftH2O", 1e3 * GRAVITY * FOOT),
    ),
    ("kPa", "Pa", "psi"),
)
HUMIDITY_RATIO = Kind(
    "humidity_ratio",
    (Unit("g/kg", 1e-3), Unit("kg/kg"), Unit("lb/lb"), Unit("gr/lb", 1 / 7000)),
    ("g/kg", "kg/kg", "lb/lb"),
)
# The constants of two empirical laws, which hold for SI numbers alone.
BOILING_CONSTANT = Kind("boiling_constant", (Unit("SI"),), ("SI", "SI", "SI"))
SUPERHEAT_CONSTANT = Kind("superheat_constant", (Unit("m^0.5/s"),), ("m^0.5/s", "m^0.5/s", "m^0.5/s"))

PRESSURE_DROP_IN_BAR = replace(PRESSURE_DROP, defaults=("bar", "Pa", "psi"))
PRESSURE_IN_KPA = replace(units.PRESSURE, defaults=("kPa", "Pa", "psia"))
CONDUCTIVITY_IN_WATTS = replace(units.CONDUCTIVITY, defaults=("W/(m K)", "W/(m K)", "Btu/(h ft degF)"))
VISCOSITY_IN_PA_S = replace(units.VISCOSITY, defaults=("Pa s", "Pa s", "lb/(ft h)"))
LIQUID_FLOW = replace(units.VOLUME_FLOW, defaults=("m3/h", "m3/s", "gal/min"))
