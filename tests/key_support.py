"""Holding a whole table against values in SI that come from plain CoolProp calls. Nothing here uses the product."""

from functools import cache

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

from support import Csv

ZERO = 273.15
# The exact definitions, as in NIST Special Publication 811.
FT, LB, BTU, DEG_F, HOUR, GRAVITY = 0.3048, 0.45359237, 1055.05585262, 5 / 9, 3600, 9.80665
PSI = LB * GRAVITY / 0.0254**2
_IN_ANY_SYSTEM = {"": 1, "%": 0.01, "SI": 1, "deg": np.pi / 180, "h": HOUR, "g/mol": 1e-3, "m^0.5/s": 1}
_SI = "K,Pa,m3/kg,kg/m3,J/kg,J/(kg K),W/(m K),Pa s,m2/s,N/m,m/s,J/m3,kg/s,m3/s,W,m,m2,m3,kg,W/(m2 K),W/m2,kg/(m2 s)"
_COHERENT = dict.fromkeys([*_SI.split(","), "m2 K/W", "m K/W"], 1)
_SIZES = {
    "si": _COHERENT | {"s": 1, "kg/kg": 1, "kg/mol": 1},
    "metric": _COHERENT
    | {"degC": 1, "bar": 1e5, "m3/h": 1 / HOUR, "uPa s": 1e-6, "mm2/s": 1e-6}
    | dict.fromkeys(["kPa", "kJ/kg", "kJ/(kg K)", "kJ/m3", "kW"], 1e3)
    | dict.fromkeys(["dm3/kg", "mW/(m K)", "mN/m", "mm", "g/kg"], 1e-3),
    "ip": {
        "degF": DEG_F, "psia": PSI, "psi": PSI, "ft3/lb": FT**3 / LB, "lb/ft3": LB / FT**3, "Btu/lb": BTU / LB,
        "Btu/(lb degF)": BTU / LB / DEG_F, "Btu/(h ft degF)": BTU / HOUR / FT / DEG_F, "lb/(ft h)": LB / FT / HOUR,
        "ft2/h": FT**2 / HOUR, "dyn/cm": 1e-3, "ft/s": FT, "Btu/ft3": BTU / FT**3, "lb/min": LB / 60,
        "ft3/min": FT**3 / 60, "hp": 550 * FT * LB * GRAVITY, "Btu/h": BTU / HOUR, "TR": 12000 * BTU / HOUR,
        "ft": FT, "in": 0.0254, "ft2": FT**2, "ft3": FT**3, "lb": LB, "lb/lb": 1, "lb/lbmol": 1e-3,
        "Btu/(h ft2 degF)": BTU / HOUR / FT**2 / DEG_F, "h ft2 degF/Btu": HOUR * FT**2 * DEG_F / BTU,
        "h ft degF/Btu": HOUR * FT * DEG_F / BTU, "Btu/(h ft2)": BTU / HOUR / FT**2, "lb/(ft2 s)": LB / FT**2,
        "gal/min": 231 * 0.0254**3 / 60,
    },
}  # fmt: skip
_ZEROS = {"degC": ZERO, "degF": 459.67 * DEG_F}
_DIFFERENCES = ("superheat", "subcooling", "glide", "dt_", "difference", "rise", "deviation")
_TEMPERATURE_UNITS = {"metric": "degC", "si": "K", "ip": "degF"}


def size_of(unit, units):
    """A unit that does not belong to the system is a KeyError."""
    return (_IN_ANY_SYSTEM | _SIZES[units])[unit]


def unit_of(table, key):
    return table.headers[table.keys.index(key)].partition(" [")[2].removesuffix("]")


def to_si(value, key, unit, units):
    return value * size_of(unit, units) + (0 if any(word in key for word in _DIFFERENCES) else _ZEROS.get(unit, 0))


def in_si(table, key, units):
    return to_si(table[key], key, unit_of(table, key), units)


def degrees(kelvin, units):
    """A temperature as it is typed."""
    unit = _TEMPERATURE_UNITS[units]
    return (kelvin - _ZEROS.get(unit, 0)) / size_of(unit, units)


def typed_pressure(pascal, units):
    return pascal / {"metric": 1e5, "si": 1, "ip": PSI}[units]


def tables_of(result):
    return {name: Csv(frame.to_csv(index=False)) for name, frame in result.frames().items()}


def assert_every_key(table, expected, units, rel=1e-7, margins=None):
    """`expected` has texts, or numbers in SI with NaN for an empty cell. A key that it lacks fails, `note` aside."""
    assert set(table.keys) - {"note"} == set(expected) - {"note"}
    assert len(table) > 0
    for key, value in expected.items():
        column = np.broadcast_to(value, len(table))
        if column.dtype.kind == "U":
            assert table.text(key) == column.tolist(), key
        else:
            margin = (margins or {}).get(key, 0)
            assert in_si(table, key, units) == pytest.approx(column, rel=rel, abs=margin, nan_ok=True), key


def rows_to_columns(rows):
    return {key: np.array([row[key] for row in rows]) for key in rows[0]}


_OUTPUTS = {"t": "T", "p": "P", "rho": "D", "h": "H", "s": "S", "u": "U", "cp": "C", "cv": "O", "w": "A", "mu": "V"}
_OUTPUTS |= {"k": "L", "sigma": "I"}


@cache
def _iir_shift(fluid):
    h, s = (PropsSI(key, "T", ZERO, "Q", 0, fluid) for key in "HS")
    return {"h": 200e3 - h, "u": 200e3 - h, "s": 1e3 - s}


class State(dict):
    """`State("R22", T=280, Q=1)["h"]`: in SI, on the IIR reference state. The inputs may be arrays."""

    def __init__(self, fluid, **pair):
        self.fluid, self.pair = fluid, pair

    def __missing__(self, key):
        derived = {
            "v": lambda: 1 / self["rho"],
            "nu": lambda: self["mu"] / self["rho"],
            "a": lambda: self["k"] / (self["rho"] * self["cp"]),
            "pr": lambda: self["mu"] * self["cp"] / self["k"],
            "kappa": lambda: self["cp"] / self["cv"],
            "kappa_s": lambda: self["w"] ** 2 * self["rho"] / self["p"],
            "x": lambda: np.where((self._plain("Q") >= 0) & (self._plain("Q") <= 1), self._plain("Q"), np.nan),
        }
        self[key] = derived[key]() if key in derived else self._plain(_OUTPUTS[key]) + self._shift(key)
        return self[key]

    def _shift(self, key):
        return _iir_shift(self.fluid).get(key, 0)

    def _plain(self, output):
        inputs = [part for name, value in self.pair.items() for part in (name, value - self._shift(name.lower()))]
        return PropsSI(output, *inputs, self.fluid)

    def only(self, keys):
        return {key: self[key] for key in keys.split()}


def saturation_values(liquid, vapour, keys):
    """The keys of the saturation and transport tables."""

    def value(key):
        name, _, side = key.rpartition("_")
        if key == "h_fg":
            return vapour["h"] - liquid["h"]
        if side in ("liq", "bubble", "vap", "dew"):
            return (liquid if side in ("liq", "bubble") else vapour)[name]
        return (vapour if key.startswith("kappa") else liquid)[key]

    return {key: value(key) for key in keys.split()}
