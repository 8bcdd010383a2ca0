"""Saturated ammonia by the fifth-degree polynomials of Butrymowicz & Karwacki, "OUTC CD Nr 1, Amoniak", Tabela Z1.

A row is a polynomial in t (°C), the exponential of one or, for t itself, a polynomial in ln p (MPa). Rows hold from
-70 or -50 °C to 70 °C. Those that the handbook's own tables contradict are refitted to the tables, and flagged.
"""

import numpy as np
from numpy.polynomial.polynomial import polyval

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.flags import Level
from outc_gen.basics.text import Text, temperature
from outc_gen.basics.units import ZERO_CELSIUS
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.model import BASIC, NO_EXTRAS, Keys
from outc_gen.properties.models import outc
from outc_gen.properties.models.constants import records
from outc_gen.properties.models.outc.book import BOOK, HandbookModel
from outc_gen.properties.models.published import Values, below, highest_limit, lowest_limit
from outc_gen.properties.states import Side, States

_TO_SI = {"MPa": 1e6, "dm3/kg": 1e-3, "kJ/kg": 1e3, "kJ/(kg K)": 1e3, "uPa s": 1e-6, "mm2/s": 1e-6, "mN/m": 1e-3}
_UNSUFFIXED = {"sigma": Side.LIQUID, "h_fg": Side.VAPOUR, "kappa": Side.VAPOUR, "kappa_s": Side.VAPOUR}


class _Row:
    """One polynomial of the table. Called with t (K), it gives the value in SI, or NaN below its range."""

    def __init__(self, record: dict[str, str]) -> None:
        self.coefficients = [float(record[f"alpha{power}"]) for power in range(6)]
        self.is_exponential = record["form"] == "Z.3"
        self.is_refitted = record["origin"] == "fitted"
        self.to_si = _TO_SI.get(record["unit"], 1.0)
        self.t_min, self.t_max = (float(record[key]) + ZERO_CELSIUS for key in ("t_min_C", "t_max_C"))

    def __call__(self, t: Array) -> Array:
        total = polyval(np.where(below(t, self.t_min), np.nan, t - ZERO_CELSIUS), self.coefficients)
        return as_array(self.to_si * (np.exp(total) if self.is_exponential else total))


class HandbookPolynomials(HandbookModel):
    """Saturated ammonia from one polynomial for each property. It has no single-phase states."""

    label = Text("OUTC polynomial model")
    sources = (BOOK,)
    remarks = (Text("Printed polynomials that contradict the handbook's own tables are refitted to those tables"),)
    single_phase_quantities = NO_EXTRAS

    def __init__(self, fluid: Fluid) -> None:
        super().__init__(fluid)
        rows = {record["quantity"]: _Row(record) for record in records("outc_polynomials")}
        self._pressure, self._temperature = rows.pop("p"), rows.pop("t_sat")
        self._rows: dict[Side, dict[str, _Row]] = {side: {} for side in Side}
        for name, row in rows.items():
            side = _UNSUFFIXED.get(name, Side.LIQUID if name.endswith("_liq") else Side.VAPOUR)
            self._rows[side][name.removesuffix("_liq").removesuffix("_vap")] = row
        self.saturation_quantities = {side: BASIC.union(self._rows[side]) for side in Side}
        self.coldest, self.warmest = lowest_limit(self._pressure.t_min), highest_limit(self._pressure.t_max)
        self.t_max, self.p_max = self.warmest.t, self.pressure_limits[Side.VAPOUR][1]

    def vapour_pressure(self, t: Array) -> Array:
        return self._pressure(t)

    def saturation_temperature(self, side: Side, p: Array) -> Array:
        """The handbook's own row, which is up to 0.09 K from the inverse of its pressure row."""
        t = polyval(np.log(p / 1e6), self._temperature.coefficients) + ZERO_CELSIUS
        return as_array(np.clip(t, self.coldest.t, self.warmest.t))

    def _asked(self, side: Side, extras: Keys) -> dict[str, _Row]:
        return {key: row for key, row in self._rows[side].items() if key in extras | {"v", "h", "s"}}

    def _saturated(self, side: Side, t: Array, p: Array, extras: Keys) -> Values:
        values = {key: row(t) for key, row in self._asked(side, extras).items()}
        return values | {"rho": 1 / values["v"]}

    def _mark_saturated(self, states: States, side: Side, extras: Keys) -> None:
        refitted = Text("refitted to the handbook's tables, as the printed polynomial contradicts them")
        for key, row in self._asked(side, extras).items():
            too_cold = below(states["t"], row.t_min)
            states.flag(~too_cold & row.is_refitted, refitted, keys=(key,))
            states.flag(too_cold, Text("no polynomial below {t}", t=temperature(row.t_min)), Level.NO_VALUE, (key,))


serves, open_model = outc.serves, HandbookPolynomials
