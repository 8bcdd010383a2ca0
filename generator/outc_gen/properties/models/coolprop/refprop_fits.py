"""A second source of pure refrigerants' transport properties: the fits to REFPROP in `data/refprop_fits.csv`."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.properties.model import LIMIT_TOLERANCE
from outc_gen.properties.states import Side

# The fitted columns of a transport table, each with its side of the dome and its quantity.
COLUMNS = {
    "mu_liq": (Side.LIQUID, "mu"),
    "k_liq": (Side.LIQUID, "k"),
    "sigma": (Side.LIQUID, "sigma"),
    "mu_vap": (Side.VAPOUR, "mu"),
    "k_vap": (Side.VAPOUR, "k"),
}
_LOGARITHMIC = ("mu_liq", "sigma")


@dataclass(frozen=True)
class Fit:
    """A property of saturated liquid or of dilute gas, in Pa s, W/(m K) or N/m, from `t_from` to `t_to` (K).

    It is a polynomial in x, which runs from -1 to 1 over `span` (K). x is linear in T, or for surface tension in
    ln(1 - T/`t_critical`). For that and for the liquid's viscosity, the polynomial gives the logarithm.

    Source: C. Bell, thermo 0.6.1, method REFPROP_FIT. For example, liquid R113 at 302.15 K has 621.8e-6 Pa s.
    """

    column: str
    t_from: float
    t_to: float
    span: tuple[float, float]
    t_critical: float | None
    coefficients: tuple[float, ...]  # the highest power's first

    def covers(self, t: Array) -> Mask:
        return (t >= self.t_from * (1 - LIMIT_TOLERANCE)) & (t <= self.t_to * (1 + LIMIT_TOLERANCE))

    def at(self, t: Array) -> Array:
        """NaN outside the range, where a polynomial of this degree runs away at once."""
        inside, ends = np.where(self.covers(t), t, np.nan), np.array(self.span)
        if self.t_critical is not None:
            inside, ends = (np.log(1 - each / self.t_critical) for each in (inside, ends))
        y = np.polyval(self.coefficients, (2 * inside - ends.sum()) / np.ptp(ends))
        return np.asarray(np.exp(y) if self.column in _LOGARITHMIC else y)


def records_of(fluid: str, file_name: str) -> Iterator[dict[str, str]]:
    """A fluid's lines in a shipped CSV file whose first column is the fluid. The other lines are not parsed."""
    with (Path(__file__).parents[2] / "data" / file_name).open(encoding="utf-8") as file:
        yield from csv.DictReader(line for line in file if line.startswith(("fluid,", f"{fluid},")))


@cache
def fits_of(fluid: str) -> dict[str, Fit]:
    """By column, for the fluid of this name in the catalogue. Empty if it has none."""
    return {
        each["column"]: Fit(
            each["column"],
            float(each["t_from"]),
            float(each["t_to"]),
            (float(each["span_from"]), float(each["span_to"])),
            float(each["t_critical"]) if each["t_critical"] else None,
            tuple(map(float, each["coefficients"].split())),
        )
        for each in records_of(fluid, "refprop_fits.csv")
    }
