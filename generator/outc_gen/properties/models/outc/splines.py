"""The `outc` model: not-a-knot cubic splines in t through each column of the handbook's tables.

Butrymowicz & Karwacki, "OUTC CD Nr 1, Amoniak", Tabela 1.2 (-70 to 132 °C), 1.3 and 1.4 (-50 to 112 °C). SI units.
"""

import numpy as np
from scipy.interpolate import CubicSpline, PPoly

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.flags import Level
from outc_gen.basics.text import Text, temperature
from outc_gen.basics.units import ZERO_CELSIUS
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.model import BASIC, Keys, Limit, Source
from outc_gen.properties.models.constants import records
from outc_gen.properties.models.outc import rombusch
from outc_gen.properties.models.outc.book import BOOK, HandbookModel
from outc_gen.properties.models.published import Values, above, below, flag_outside, lowest_limit, refuse_outside
from outc_gen.properties.states import Side, States

# A column's heading, its quantity, and the factor to SI.
_OF_BOTH_PHASES = {
    "cp_kJ_kgK": ("cp", 1e3),
    "mu_uPa_s": ("mu", 1e-6),
    "nu_mm2_s": ("nu", 1e-6),
    "a_mm2_s": ("a", 1e-6),
    "Pr": ("pr", 1.0),
}
_TRANSPORT = {
    Side.LIQUID: _OF_BOTH_PHASES | {"lambda_W_mK": ("k", 1.0), "sigma_mN_m": ("sigma", 1e-3)},
    Side.VAPOUR: _OF_BOTH_PHASES
    | {
        "cv_kJ_kgK": ("cv", 1e3),
        "kappa": ("kappa", 1.0),
        "kappa_s": ("kappa_s", 1.0),
        "w_m_s": ("w", 1.0),
        "lambda_mW_mK": ("k", 1e-3),
    },
}
_WARMEST_SMOOTH = ZERO_CELSIUS + 120
_HIGHEST_GOOD_PRESSURE = 50e5


def _nodes(table: str, heading: str, factor: float) -> tuple[Array, Array]:
    t, values = (as_array([float(row[key]) for row in records(table)]) for key in ("t_C", heading))
    return t + ZERO_CELSIUS, values * factor


def _saturation_curve(heading: str, factor: float) -> PPoly:
    """The last interval is straight: a spline through the critical row would make v′ fall near 126 °C."""
    t, values = _nodes("outc_saturation", heading, factor)
    last = [0, 0, (values[-1] - values[-2]) / (t[-1] - t[-2]), values[-2]]
    return PPoly(np.column_stack([CubicSpline(t[:-1], values[:-1]).c, last]), t)


class HandbookSplines(HandbookModel):
    """Saturated ammonia from the splines, and superheated vapour from `rombusch.vapour`."""

    label = Text("OUTC handbook")
    sources = (BOOK, Source(Text("Superheated vapour"), "", Text("Rombusch's equation, as the handbook gives it")))
    remarks = (Text("The handbook's misprints are corrected, and cubic splines join the rows of its tables"),)
    single_phase_quantities = BASIC
    t_max = ZERO_CELSIUS + 250
    p_max = 90e5

    def __init__(self, fluid: Fluid) -> None:
        super().__init__(fluid)
        self._pressure = _saturation_curve("p_bar", 1e5)
        self._curves = {
            side: (
                _saturation_curve(f"v_{name}_dm3_kg", 1e-3),
                _saturation_curve(f"h_{name}_kJ_kg", 1e3),
                _saturation_curve(f"s_{name}_kJ_kgK", 1e3),
            )
            for side, name in zip(Side, ("liq", "vap"), strict=True)
        }
        self._transport = {
            side: {
                key: CubicSpline(*_nodes(f"outc_{side.name.lower()}_transport", heading, factor))
                for heading, (key, factor) in columns.items()
            }
            for side, columns in _TRANSPORT.items()
        }
        self.saturation_quantities = {side: BASIC.union(self._transport[side]) for side in Side}
        self.coldest = lowest_limit(float(self._pressure.x[0]))
        self.warmest = Limit(self.critical.t, Text("the critical point"))
        t = self._transport[Side.LIQUID]["cp"].x
        self._transport_limits = (
            Limit(float(t[0]), Text("the start of the handbook's transport tables")),
            Limit(float(t[-1]), Text("the end of the handbook's transport tables")),
        )

    def limits_of(self, quantities: Keys) -> tuple[Limit, Limit]:
        asked, transport = quantities - {"t", "p"}, {key for side in Side for key in self._transport[side]}
        return self._transport_limits if asked and asked <= transport else super().limits_of(quantities)

    def vapour_pressure(self, t: Array) -> Array:
        return as_array(self._pressure(t))

    def _saturated(self, side: Side, t: Array, p: Array, extras: Keys) -> Values:
        v, h, s = (curve(t) for curve in self._curves[side])
        first, last = self._transport_limits
        tabulated = np.where(below(t, first.t) | above(t, last.t), np.nan, t)
        transport = {key: curve(tabulated) for key, curve in self._transport[side].items() if key in extras}
        return {"rho": 1 / v, "h": h, "s": s} | transport

    def _vapour(self, p: Array, t: Array, extras: Keys) -> Values:
        return rombusch.vapour(p, t)

    def _mark_saturated(self, states: States, side: Side, extras: Keys) -> None:
        steep = Text(
            "above {t}, the handbook's rows are too far apart to interpolate well", t=temperature(_WARMEST_SMOOTH)
        )
        states.flag(above(states["t"], _WARMEST_SMOOTH), steep, Level.OUT_OF_RANGE)
        if keys := tuple(key for key in self._transport[side] if key in extras):
            low, high = (limit.t for limit in self._transport_limits)
            text = Text("tabulated only from {low} to {high}", low=temperature(low), high=temperature(high))
            states.flag(below(states["t"], low) | above(states["t"], high), text, Level.NO_VALUE, keys)

    def _mark_single_phase(self, states: States, side: Side) -> None:
        refuse_outside(states, "p", self.pressure_limits[side][0], self.p_max)
        refuse_outside(states, "t", high=self.t_max)
        flag_outside(states, "p", high=_HIGHEST_GOOD_PRESSURE)
        if side is Side.VAPOUR:
            # An h or s just past the table's dew line can lie just short of the equation's.
            short = states["p"] > self.vapour_pressure(states["t"]) * (1 + 1e-6)
            states.flag(short, Text("at the dew line, where the handbook's table and equation differ slightly"))
