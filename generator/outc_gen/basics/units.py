"""Units, the kinds of quantity they measure, and the unit systems."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, Literal, TypeVar, cast, get_args

SystemName = Literal["metric", "si", "ip"]
SYSTEM_NAMES: tuple[SystemName, ...] = get_args(SystemName)

STANDARD_ATMOSPHERE = 101325.0
ZERO_CELSIUS = 273.15

# Exact by definition (NIST Special Publication 811); the Btu is the International Table one.
POUND = 0.45359237
FOOT = 0.3048
INCH = 0.0254
GRAVITY = 9.80665
RANKINE = 5 / 9
HOUR = 3600.0
BTU = 2326 * POUND
PSI = POUND * GRAVITY / INCH**2


def standard_atmosphere(altitude: float) -> float:
    """The pressure in Pa at so many m above the sea, up to 11 km (ISO 2533, "Standard Atmosphere")."""
    return float(STANDARD_ATMOSPHERE * (1 - 2.25577e-5 * altitude) ** 5.25588)


Numeric = TypeVar("Numeric", bound=Any)


@dataclass(frozen=True)
class Unit:
    """SI value = value * scale + offset. `name` is ASCII, for CSV headers and flags."""

    name: str
    scale: float = 1.0
    offset: float = 0.0
    gauge: bool = False
    aliases: tuple[str, ...] = ()

    @property
    def symbol(self) -> str:
        """The printed form: dm³/kg for dm3/kg."""
        symbol = self.name.replace("degC", "°C").replace("degF", "°F").replace("degR", "°R").replace("uPa", "µPa")
        symbol = re.sub(r"(\w)\^0\.5", r"√\1", symbol).replace("deg", "°")
        return re.sub(r"(?<=[a-z])[23]", lambda power: "²³"[int(power[0]) - 2], symbol).replace(" ", "·")

    def to_si(self, value: Numeric) -> Numeric:
        return cast(Numeric, value * self.scale + self.offset)

    def from_si(self, value: Numeric) -> Numeric:
        return cast(Numeric, (value - self.offset) / self.scale)


@dataclass(frozen=True, eq=False)
class Kind:
    """Quantities that share a unit, such as every pressure level. `key` names it in `--unit`.

    Two kinds with one key differ only in their defaults, and `--unit` sets both.
    """

    key: str
    units: tuple[Unit, ...]
    defaults: tuple[str, str, str]  # metric, si, ip

    def __reduce__(self) -> tuple[Any, ...]:
        """A kind is compared by identity, so another process must get its own copy of the same one."""
        return _known_kind, (self.key, self.defaults)

    def __post_init__(self) -> None:
        _KINDS.setdefault((self.key, self.defaults), self)

    def find(self, spelling: str) -> Unit | None:
        wanted = _simplified(spelling)
        spellings = [(_simplified(name), unit) for unit in self.units for name in (unit.name, *unit.aliases)]
        exact = [unit for name, unit in spellings if name == wanted]
        return next(iter(exact or [unit for name, unit in spellings if name.lower() == wanted.lower()]), None)


_KINDS: dict[tuple[str, tuple[str, ...]], Kind] = {}


def _known_kind(key: str, defaults: tuple[str, ...]) -> Kind:
    return _KINDS[key, defaults]


# What else people write, in the order in which it is undone.
_RESPELLINGS = (
    (r"√(\w)", r"\1^0.5"),
    # A degree sign that went through the wrong code page.
    (r"(?:[ÂВ]°|[?\ufffdø])(?= ?[CF]\b)", "°"),
    (r"(?i)deg(?:rees?)?\.?(?=.)|^o(?=[CF]$)|(?<=[\s/(·*-])o(?=[CF]\b)|^gr(?:a?d)\.? ?(?=[CF])|^st\. ?(?=C)", ""),
    (r"(?i)\s*\(?\s*\babs(?:olute?)?\b\.?\)?$|(?<=[a-z2])abs$", "a"),
    (r"(?i)(?:g?\s*\(?\s*(?:ga(?:u?g|gu)e|ü|rel)\.?\)?|g\s*\(g\))$", "g"),
    (r"(?i)\blb[ms]\b|lb_m", "lb"),
    (r"(?i)(?<![a-z])(?:hrs?|hours?)\b", "h"),
    (r"(?i)(?<![a-z])sec\b", "s"),
    (r"(?i)[\s_]per[\s_]", "/"),
    (r"(?i)^kg/cm", "kgf/cm"),
    # kg m-3 and kJ kg-1 K-1
    (r"[\s·*.]\s*([A-Za-z]+)\^?[-−]1", r"/\1"),
    (r"[\s·*.]\s*([A-Za-z]+)\^?[-−]([23])", r"/\1\2"),
    (r"[\s()·⋅*×^°._-]", ""),
)


@lru_cache(4096)
def _simplified(spelling: str) -> str:
    plain = unicodedata.normalize("NFKC", re.sub("[º˚]", "°", spelling)).replace("μ", "u").strip()
    for pattern, replacement in _RESPELLINGS:
        plain = re.sub(pattern, replacement, plain)
    above, slash, below = plain.partition("/")
    return above + slash + below.replace("/", "")


def _gauge(name: str, scale: float, *aliases: str) -> Unit:
    return Unit(name, scale, STANDARD_ATMOSPHERE, gauge=True, aliases=aliases)


PLAIN = Kind("", (Unit(""),), ("", "", ""))
PERCENT = Kind("percent", (Unit("%", 0.01, aliases=("%RH", "pct", "percent")),), ("%", "%", "%"))
TEMPERATURE = Kind(
    "t",
    (
        Unit("degC", 1, ZERO_CELSIUS, aliases=("celsius",)),
        Unit("K", aliases=("kelvin",)),
        Unit("degF", RANKINE, 459.67 * RANKINE, aliases=("fahrenheit",)),
        Unit("degR", RANKINE, aliases=("rankine",)),
    ),
    ("degC", "K", "degF"),
)
TEMPERATURE_DIFFERENCE = Kind(
    "dt", (Unit("K", aliases=("degC",)), Unit("degF", RANKINE, aliases=("degR",))), ("K", "K", "degF")
)
PRESSURE = Kind(
    "p",
    (
        Unit("bar", 1e5, aliases=("bara",)),
        Unit("mbar", 1e2, aliases=("mbara", "hPa")),
        Unit("Pa", aliases=("Paa",)),
        Unit("kPa", 1e3, aliases=("kPaa",)),
        Unit("MPa", 1e6, aliases=("MPaa",)),
        Unit("psia", PSI, aliases=("psi",)),
        Unit("atm", STANDARD_ATMOSPHERE),
        Unit("kgf/cm2", GRAVITY * 1e4, aliases=("at", "ata", "kp/cm2", "kgf/cm2a")),
        Unit("mmHg", 133.322387415, aliases=("torr",)),
        Unit("inHg", 133.322387415e3 * INCH, aliases=('"Hg', "inchHg", "inchesHg")),
        _gauge("barg", 1e5),
        _gauge("kPag", 1e3),
        _gauge("MPag", 1e6),
        _gauge("psig", PSI),
        _gauge("kgf/cm2g", GRAVITY * 1e4, "atg"),
        _gauge("mbarg", 1e2),
        _gauge("Pag", 1),
    ),
    ("bar", "Pa", "psia"),
)
SPECIFIC_VOLUME = Kind(
    "v",
    (Unit("dm3/kg", 1e-3, aliases=("l/kg", "cm3/g", "ml/g")), Unit("m3/kg"), Unit("ft3/lb", FOOT**3 / POUND)),
    ("dm3/kg", "m3/kg", "ft3/lb"),
)
DENSITY = Kind(
    "rho",
    (
        Unit("kg/m3", aliases=("g/l",)),
        Unit("kg/dm3", 1e3, aliases=("kg/l", "g/cm3", "g/ml")),
        Unit("lb/ft3", POUND / FOOT**3),
    ),
    ("kg/m3", "kg/m3", "lb/ft3"),
)
SPECIFIC_ENERGY = Kind(
    "h",
    (
        Unit("kJ/kg", 1e3, aliases=("J/g",)),
        Unit("J/kg"),
        Unit("Btu/lb", BTU / POUND),
        Unit("kcal/kg", 4186.8, aliases=("cal/g",)),
    ),
    ("kJ/kg", "J/kg", "Btu/lb"),
)
SPECIFIC_ENTROPY = Kind(
    "s",
    (
        Unit("kJ/(kg K)", 1e3, aliases=("kJ/(kg degC)", "kJ/(K kg)", "J/(g K)", "J/(g degC)")),
        Unit("J/(kg K)", aliases=("J/(kg degC)", "J/(K kg)")),
        Unit("Btu/(lb degF)", BTU / POUND / RANKINE, aliases=("Btu/(lb degR)",)),
        Unit("kcal/(kg K)", 4186.8),
    ),
    ("kJ/(kg K)", "J/(kg K)", "Btu/(lb degF)"),
)
CONDUCTIVITY = Kind(
    "k",
    (
        Unit("mW/(m K)", 1e-3),
        Unit("W/(m K)", aliases=("W/(m degC)",)),
        Unit("Btu/(h ft degF)", BTU / HOUR / FOOT / RANKINE),
    ),
    ("mW/(m K)", "W/(m K)", "Btu/(h ft degF)"),
)
VISCOSITY = Kind(
    "mu",
    (Unit("uPa s", 1e-6), Unit("mPa s", 1e-3, aliases=("cP",)), Unit("Pa s"), Unit("lb/(ft h)", POUND / FOOT / HOUR)),
    ("uPa s", "Pa s", "lb/(ft h)"),
)
DIFFUSIVITY = Kind(
    "nu",
    (Unit("mm2/s", 1e-6, aliases=("cSt",)), Unit("m2/s"), Unit("ft2/h", FOOT**2 / HOUR)),
    ("mm2/s", "m2/s", "ft2/h"),
)
SURFACE_TENSION = Kind("sigma", (Unit("mN/m", 1e-3), Unit("N/m"), Unit("dyn/cm", 1e-3)), ("mN/m", "N/m", "dyn/cm"))
SPEED = Kind("w", (Unit("m/s"), Unit("ft/s", FOOT)), ("m/s", "m/s", "ft/s"))
JOULE_THOMSON = Kind(
    "jt",
    (
        Unit("K/MPa", 1e-6),
        Unit("K/Pa"),
        Unit("K/kPa", 1e-3),
        Unit("K/bar", 1e-5),
        Unit("K/atm", 1 / STANDARD_ATMOSPHERE),
        Unit("degF/psia", RANKINE / PSI, aliases=("degF/psi", "degR/psia")),
    ),
    ("K/MPa", "K/Pa", "degF/psia"),
)
MOLAR_MASS = Kind(
    "molar_mass",
    (Unit("g/mol", 1e-3, aliases=("kg/kmol",)), Unit("kg/mol"), Unit("lb/lbmol", 1e-3)),
    ("g/mol", "kg/mol", "lb/lbmol"),
)

_POWERS = (
    Unit("kW", 1e3, aliases=("kWth", "kWr", "kWe", "kJ/s")),
    Unit("W", aliases=("watt", "watts")),
    Unit("MW", 1e6),
    Unit("TR", 12000 * BTU / HOUR, aliases=("ton", "tons", "RT")),
    Unit("Btu/h", BTU / HOUR, aliases=("Btuh",)),
    Unit("kBtu/h", 1e3 * BTU / HOUR, aliases=("MBH",)),
    Unit("kcal/h", 4186.8 / HOUR),
    Unit("hp", 550 * FOOT * POUND * GRAVITY),
)
CAPACITY = Kind("capacity", _POWERS, ("kW", "W", "TR"))
HEAT_FLOW = Kind("heat_flow", _POWERS, ("kW", "W", "Btu/h"))
POWER = Kind("power", _POWERS, ("kW", "W", "hp"))
MASS_FLOW = Kind(
    "mass_flow",
    (
        Unit("kg/s"),
        Unit("kg/h", 1 / HOUR),
        Unit("kg/min", 1 / 60),
        Unit("g/s", 1e-3),
        Unit("lb/min", POUND / 60),
        Unit("lb/h", POUND / HOUR),
    ),
    ("kg/s", "kg/s", "lb/min"),
)
VOLUME_FLOW = Kind(
    "volume_flow",
    (
        Unit("m3/h", 1 / HOUR),
        Unit("m3/s"),
        Unit("dm3/s", 1e-3, aliases=("l/s",)),
        Unit("dm3/h", 1e-3 / HOUR, aliases=("l/h",)),
        Unit("dm3/min", 1e-3 / 60, aliases=("l/min",)),
        Unit("ft3/min", FOOT**3 / 60, aliases=("cfm",)),
        Unit("gal/min", 231 * INCH**3 / 60, aliases=("gpm",)),
    ),
    ("m3/h", "m3/s", "ft3/min"),
)
ENERGY_DENSITY = Kind(
    "q_vol", (Unit("kJ/m3", 1e3), Unit("J/m3"), Unit("Btu/ft3", BTU / FOOT**3)), ("kJ/m3", "J/m3", "Btu/ft3")
)


@dataclass(frozen=True)
class UnitSystem:
    """The unit of each kind in one job, for input and output alike. An `altitude`, as typed, set the atmosphere."""

    name: SystemName = "metric"
    overrides: Mapping[str, Unit] = field(default_factory=dict)
    atmosphere: float = STANDARD_ATMOSPHERE
    altitude: str = ""

    def __getitem__(self, kind: Kind) -> Unit:
        if kind.key in self.overrides:
            return self.at_site(self.overrides[kind.key])
        if kind is TEMPERATURE_DIFFERENCE:
            return next(unit for unit in kind.units if unit.scale == self[TEMPERATURE].scale)
        default = kind.defaults[SYSTEM_NAMES.index(self.name)]
        return next(unit for unit in kind.units if unit.name == default)

    def at_site(self, unit: Unit) -> Unit:
        """A gauge unit counts from this system's atmosphere."""
        return replace(unit, offset=self.atmosphere) if unit.gauge else unit

    def vacuum(self, unit: Unit) -> Unit:
        """A pressure unit of this size that counts down from the atmosphere."""
        return Unit(f"{unit.name} vacuum", -unit.scale, self.atmosphere, gauge=True)

    @property
    def absolute_pressure(self) -> Unit:
        """The pressure unit, or for a gauge unit its absolute twin."""
        return next(unit for unit in PRESSURE.units if unit.scale == self[PRESSURE].scale)
