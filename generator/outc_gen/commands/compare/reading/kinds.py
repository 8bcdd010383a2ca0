"""The keys of a printed table, and every unit that each could be in."""

from dataclasses import replace

from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.units import BTU, FOOT, GRAVITY, INCH, POUND, RANKINE, Kind, Unit
from outc_gen.commands.tables.options import COLUMNS

KEYS = tuple(
    dict.fromkeys((*COLUMNS["saturation"], *COLUMNS["superheat"], "v_fg", "u_fg", "s_fg", "jt", "jt_liq", "jt_vap"))
)
_CALORIE = 4.184  # NIST's is the thermochemical one
_POUND_MOLE = 1e3 * POUND
_PRESSURES = {"MPa": 1e6, "bar": 1e5, "atm": 101325.0, "torr": 133.322387415, "psia": POUND * GRAVITY / INCH**2}
# As textbooks print them.
_SPELLINGS = {
    "bar": ("bars",),
    "Pa": ("N/m2",),
    "kPa": ("kN/m2",),
    "MPa": ("MN/m2", "N/mm2"),
    "psia": ("lbf/in2", "lb/in2", "lb/sq in"),
    "ft3/lb": ("cu ft/lb",),
    "lb/ft3": ("lb/cu ft",),
    "Pa s": ("N s/m2",),
}


def is_state_key(key: str | None) -> bool:
    """Whether it is a temperature or a pressure, of whichever side."""
    return (key or "").partition("_")[0] in ("t", "p")


def kinds_for(molar_mass: float) -> dict[str, Kind]:
    """A kind that gains units is a copy, with the same `key`."""
    more = _more_units(molar_mass)
    usual = {QUANTITIES[key].kind for key in KEYS}
    wider = {
        kind: replace(kind, units=(*map(_with_spellings, kind.units), *more[kind.key]))
        for kind in usual
        if kind.key in more
    }
    return {key: wider.get(QUANTITIES[key].kind, QUANTITIES[key].kind) for key in KEYS}


def _with_spellings(unit: Unit) -> Unit:
    return replace(unit, aliases=(*unit.aliases, *_SPELLINGS[unit.name])) if unit.name in _SPELLINGS else unit


def _more_units(mass: float) -> dict[str, list[Unit]]:
    """Those of NIST's WebBook and of handbooks, which no option takes."""
    pound_mole = _POUND_MOLE * mass
    jt = QUANTITIES["jt"].kind
    return {
        "p": [],
        "rho": [
            Unit("mol/l", 1e3 * mass, aliases=("mol/dm3", "kmol/m3")),
            Unit("mol/m3", mass),
            Unit("lbmol/ft3", pound_mole / FOOT**3, aliases=("lb-mole/ft3",)),
        ],
        "v": [
            Unit("l/mol", 1e-3 / mass, aliases=("dm3/mol", "m3/kmol")),
            Unit("m3/mol", 1 / mass),
            Unit("cm3/mol", 1e-6 / mass, aliases=("ml/mol",)),
            Unit("ft3/lbmol", FOOT**3 / pound_mole, aliases=("ft3/lb-mole",)),
        ],
        "h": [
            Unit("kJ/mol", 1e3 / mass),
            Unit("J/mol", 1 / mass, aliases=("kJ/kmol",)),
            Unit("kcal/mol", 1e3 * _CALORIE / mass),
            Unit("Btu/lbmol", BTU / pound_mole, aliases=("Btu/lb-mole",)),
        ],
        "s": [
            Unit("J/(mol K)", 1 / mass, aliases=("kJ/(kmol K)",)),
            Unit("kJ/(mol K)", 1e3 / mass),
            Unit("cal/(mol K)", _CALORIE / mass),
            Unit("cal/(g K)", 1e3 * _CALORIE),
            Unit(
                "Btu/(lbmol degR)",
                BTU / pound_mole / RANKINE,
                aliases=("Btu/(lb-mole R)", "Btu/(lb-mole F)", "Btu/(lbmol F)"),
            ),
        ],
        "mu": [Unit("lb/(ft s)", POUND / FOOT), Unit("uP", 1e-7), Unit("mP", 1e-4), Unit("1e-5 Pa s", 1e-5)],
        "sigma": [Unit("lb/ft", POUND * GRAVITY / FOOT, aliases=("lbf/ft",)), Unit("lb/in", POUND * GRAVITY / INCH)],
        "jt": [
            Unit(f"{degree}/{name}", size / scale)
            for degree, size in (("K", 1.0), ("degC", 1.0), ("degF", RANKINE), ("degR", RANKINE))
            for name, scale in _PRESSURES.items()
            if not jt.find(f"{degree}/{name}")
        ],
    }
