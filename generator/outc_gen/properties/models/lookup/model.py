"""A lookup library as a property model."""

import math

import numpy as np

from outc_gen.basics.arrays import Array, Mask, as_array
from outc_gen.basics.text import Amount, AnyText, Text, pressure, temperature
from outc_gen.basics.units import PERCENT
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.model import BASIC, LIMIT_TOLERANCE, NO_EXTRAS, Keys, Limit, Model, Source
from outc_gen.properties.models.lookup.library import Library
from outc_gen.properties.states import Side, States

_METHOD = "M. Poniewski, J. Szyplinski, Library of thermal property data of ethanol (for R-32 computer)"
_PLACE = frozenset({"t", "p"})
# In x: the flash hands over states that lie on the saturation line within rounding.
_ON_THE_LINE = 1e-6


class LookupModel(Model):
    """Interpolation in a `Library` (after Poniewski & Szyplinski), in SI. A state off its grids is refused."""

    def __init__(self, fluid: Fluid, library: Library, file_name: str = "") -> None:
        origin = library.origin
        self.fluid, self._library = fluid, library
        self.label = Text("Lookup library of {model}", model=origin.model)
        self.sources = (
            Source(Text("Method"), "Poniewski & Szyplinski", _METHOD),
            *(Source(Text("Values at the nodes"), "", f"{role}: {citation}") for role, citation in origin.sources),
        )
        self.remarks = _remarks(library, file_name)
        self.saturation_quantities = {side: _PLACE.union(library.line[side]) for side in Side}
        in_regions = frozenset(key for region in library.regions.values() for key in region.values)
        self.single_phase_quantities = in_regions | _PLACE if in_regions else NO_EXTRAS
        self.has_glide, self.molar_mass, self.critical = origin.has_glide, origin.molar_mass, origin.critical
        self.coldest = Limit(float(library.t[0]), Text("the library's first node"))
        self.warmest = Limit(float(library.t[-1]), Text("the library's last node"))
        limits = {side: region.limit for side, region in library.regions.items()}
        self.t_max = limits.get(Side.VAPOUR, self.warmest.t)
        self.p_max = limits.get(Side.LIQUID, float(library.line[Side.LIQUID]["p"][-1]))

    def saturated(self, side: Side, t: Array, extras: Keys = NO_EXTRAS) -> States:
        keys = [key for key in self._library.line[side] if key in BASIC | extras]
        return self._with_estimates_marked(States(len(t), self._library.saturated(side, t, keys) | {"t": t}))

    def _with_estimates_marked(self, states: States) -> States:
        for key in sorted(states.values.keys() & {"mu", "k", "sigma"}) if self.fluid.is_mixture else ():
            states.flag(np.isfinite(states[key]), Text("estimated from the components"), keys=(key,))
        return states

    def saturation_temperature(self, side: Side, p: Array) -> Array:
        inside = _is_within(p, *self.pressure_limits[side])
        return self._library.saturation_temperature(side, np.where(inside, p, np.nan))

    def single_phase(self, side: Side, p: Array, t: Array, extras: Keys = NO_EXTRAS) -> States:
        states = States(len(p), {"p": p, "t": t})
        if side not in self._library.regions:
            states.refuse(np.ones(len(p), dtype=bool), Text("no data: the library does not hold this phase"))
            return states
        held = self._library.regions[side].values
        along, x = self._library.coordinates(side, np.where(p > 0, p, np.nan), t)
        found = self._library.single_phase(side, along, x, [key for key in held if key in BASIC | extras])
        states.values |= found
        low, high = (self.coldest.t, self.warmest.t) if side is Side.LIQUID else self.pressure_limits[side]
        on_grid = _is_within(t if side is Side.LIQUID else p, low, high)
        states.refuse(~(on_grid & (x <= 1 + LIMIT_TOLERANCE)), self._extent(side, low, high))
        wrong_side = Text("beyond the saturation line") if side is Side.LIQUID else Text("outside the vapour region")
        states.refuse(x < -_ON_THE_LINE, wrong_side)
        for key in found.keys() & BASIC:
            states.refuse(np.isnan(states[key]), Text("no data: the library's source has no value at a node nearby"))
        return self._with_estimates_marked(states)

    def _extent(self, side: Side, low: float, high: float) -> AnyText:
        if side is Side.LIQUID:
            return Text(
                "no data: the library holds liquid from {low} to {high}, up to {limit}",
                low=temperature(low),
                high=temperature(high),
                limit=pressure(self.p_max),
            )
        return Text(
            "no data: the library holds vapour from {low} to {high}, up to {limit}",
            low=pressure(low, 4),
            high=pressure(high, 4),
            limit=temperature(self.t_max),
        )

    def quality(self, p: Array, t: Array) -> Array:
        """Refused: across a narrow glide, the library's error in pressure would be a large error in quality."""
        return np.full(len(p), np.nan)

    def datum(self, t: float) -> States | None:
        for each in self._library.origin.datums:
            if math.isclose(each.t, t, rel_tol=LIMIT_TOLERANCE):
                return States(1, {"t": as_array(t), "h": as_array(each.h), "s": as_array(each.s)})
        return super().datum(t)

    def normal_boiling_temperature(self, p: float) -> float | None:
        return self._library.origin.t_nbp


def _is_within(values: Array, low: float, high: float) -> Mask:
    return (values >= low * (1 - LIMIT_TOLERANCE)) & (values <= high * (1 + LIMIT_TOLERANCE))


def _remarks(library: Library, file_name: str) -> tuple[AnyText, ...]:
    mean, largest = (max(getattr(each, name) for each in library.measured) for name in ("mean", "largest"))
    remarks: list[AnyText] = [
        Text(
            "Between the nodes, the worst quantity is off by {mean} on average and by {largest} at most.",
            mean=Amount(mean, PERCENT, 2),
            largest=Amount(largest, PERCENT, 2),
        )
    ]
    if file_name:
        remarks.append(Text("Read from {file}, which {program} wrote.", file=file_name, program=library.origin.program))
    if library.origin.has_glide:
        remarks.append(Text("Inside the dome, t, v, h and s are taken as linear in quality along an isobar."))
    return tuple(remarks)
