"""Saturated liquid's viscosity, conductivity and surface tension from the fits to REFPROP, where CoolProp has none."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from outc_gen.basics.text import Text, temperature
from outc_gen.properties.model import Keys, Source
from outc_gen.properties.models.coolprop.refprop_fits import COLUMNS, fits_of, records_of
from outc_gen.properties.states import Side, States

_ROLES = {"mu": Text("Viscosity"), "k": Text("Thermal conductivity"), "sigma": Text("Surface tension")}
_COLUMN_OF = {key: column for column, (side, key) in COLUMNS.items() if side is Side.LIQUID}
_SHORT = Text("fit to REFPROP by Bell (thermo 0.6.1), for saturated liquid only")
_CITATION = Text(
    "Not from CoolProp: a polynomial fit to NIST REFPROP's values for saturated liquid. C. Bell and contributors, "
    "“thermo” 0.6.1, method REFPROP_FIT, MIT licence"
)


class FittedLiquid:
    """`keys` are the properties that the fits add to those that CoolProp `has` for the fluid."""

    def __init__(self, fluid: str, has: Keys) -> None:
        self._fluid = fluid
        self.keys: Keys = frozenset(key for key in _ROLES if key not in has and _COLUMN_OF[key] in _listed(fluid))

    @property
    def sources(self) -> Iterator[Source]:
        return (Source(role, _SHORT, _CITATION, frozenset({key})) for key, role in _ROLES.items() if key in self.keys)

    def add_to_saturated(self, states: States, side: Side, extras: Keys) -> None:
        """The fits for vapour are of the dilute gas, so they are never given."""
        if side is Side.VAPOUR:
            self.explain_absence(states, extras)
            return
        for key in sorted(extras & self.keys):
            fit = fits_of(self._fluid)[_COLUMN_OF[key]]
            states[key] = fit.at(states["t"])
            for rows, reason in (
                (states["t"] < fit.t_from, Text("the fit to REFPROP starts at {t}", t=temperature(fit.t_from, 2))),
                (states["t"] > fit.t_to, Text("the fit to REFPROP ends at {t}", t=temperature(fit.t_to, 2))),
            ):
                states.empty(rows & ~fit.covers(states["t"]), (key,), reason)
            if percent := _listed(self._fluid)[fit.column]:
                remark = Text("uncertain: the VDI Heat Atlas differs from this fit by {percent} %", percent=percent)
                states.flag(np.isfinite(states[key]), remark, keys=(key,))

    def explain_absence(self, states: States, extras: Keys) -> None:
        """For states that are not saturated liquid."""
        if keys := extras & self.keys - {"sigma"}:
            states.empty(states.exists, keys, Text("known only for saturated liquid (x = 0)"))


@cache
def _listed(fluid: str) -> dict[str, int | None]:
    """The fluid's fitted columns, each with the per cent by which the VDI Heat Atlas disputes it, if it does."""
    records = records_of(fluid, "transport_filled.csv")
    return {each["column"]: int(each["vdi"]) if each["vdi"] else None for each in records}
