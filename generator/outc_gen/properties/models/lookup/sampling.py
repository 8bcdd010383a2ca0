"""The source model's values at a library's coordinates, each computed once; and what a library keeps of it."""

from collections.abc import Callable

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.flags import Level
from outc_gen.basics.text import TextFormatter
from outc_gen.basics.units import STANDARD_ATMOSPHERE, ZERO_CELSIUS
from outc_gen.basics.version import __version__
from outc_gen.properties.models.lookup.library import LINEAR, UNITS, Datum, LibraryOrigin
from outc_gen.properties.states import Phase, Side, States
from outc_gen.properties.substance import Substance

_PHASES = {Side.LIQUID: (Phase.SUBCOOLED, Phase.COMPRESSED), Side.VAPOUR: (Phase.SUPERHEATED,)}


class Sampler:
    """Samples the source model on one side of the dome.

    A value outside the source's stated range is NaN, since a library could not carry its warning.
    """

    def __init__(self, source: Substance, side: Side) -> None:
        self._source, self._side = source, side
        self.line_keys = [key for key in UNITS if key in source.quantities(side)]
        self.region_keys = [key for key in self.line_keys if key != "p" and key in source.quantities()]
        self._known: dict[tuple[float, ...], Array] = {}

    def line(self, t: Array) -> dict[str, Array]:
        """The saturated values at `t` (K), by key."""

        def compute(points: Array) -> Array:
            return _sound(self._source.saturated(self._side, "t", points[:, 0], self.line_keys), self.line_keys)

        return dict(zip(self.line_keys, self._remembered(t[:, None], compute).T, strict=True))

    def pressure_and_temperature(self, along: Array, x: Array, limit: float) -> tuple[Array, Array]:
        """The p (Pa) and t (K) of a grid position: the inverse of `Library.coordinates`."""
        p = self.line(along)["p"]
        return (p + x * (limit - p), along) if self._side is Side.LIQUID else (p, along + x * (limit - along))

    def region(self, along: Array, x: Array, limit: float) -> dict[str, Array]:
        """The single-phase values at grid positions. At x = 0 they are the saturated ones, so there is no step."""

        def compute(points: Array) -> Array:
            p, t = self.pressure_and_temperature(points[:, 0], points[:, 1], limit)
            states = self._source.states(self.region_keys, p=p, t=t)
            on_this_side = np.isin(states["phase"], _PHASES[self._side])
            return np.where(on_this_side[:, None], _sound(states, self.region_keys), np.nan)

        saturated, off = self.line(along), x > 0
        table = np.column_stack([saturated[key] for key in self.region_keys])
        if off.any():
            table[off] = self._remembered(np.column_stack([along, x, np.full(len(x), limit)])[off], compute)
        return dict(zip(self.region_keys, table.T, strict=True))

    def keep_in_region(self, keys: list[str]) -> None:
        """Sample only these off the saturation line. Rows remembered with other keys no longer fit."""
        if keys != self.region_keys:
            self.region_keys = keys
            self._known.clear()

    def _remembered(self, points: Array, compute: Callable[[Array], Array]) -> Array:
        wanted = list(map(tuple, points.tolist()))
        if new := [point for point in dict.fromkeys(wanted) if point not in self._known]:
            self._known.update(zip(new, compute(np.array(new)), strict=True))
        return np.array([self._known[point] for point in wanted])


def _sound(states: States, keys: list[str]) -> Array:
    columns = {key: np.where((key in LINEAR) | (states[key] > 0), states[key], np.nan) for key in keys}
    for flag in states.flags:
        if flag.level is Level.OUT_OF_RANGE:
            for key in columns.keys() & (flag.keys or keys):
                columns[key][flag.rows] = np.nan
    return np.column_stack(list(columns.values()))


def library_origin(source: Substance) -> LibraryOrigin:
    """What a library must keep of `source` to stand in for it: its names, constants and datums."""
    model, reference, formatter = source.model, source.reference, TextFormatter()
    t_nbp = model.normal_boiling_temperature(STANDARD_ATMOSPHERE)
    datums = []
    for t in (ZERO_CELSIUS, ZERO_CELSIUS - 40, t_nbp):
        if reference and t is not None and (liquid := model.datum(t)):
            h, s = float(liquid["h"][0] + reference.h_offset), float(liquid["s"][0] + reference.s_offset)
            datums.append(Datum(t, h, s))
    return LibraryOrigin(
        fluid=model.fluid.name,
        model=formatter(model.label),
        sources=tuple((formatter(each.role), formatter(each.citation)) for each in model.sources),
        reference_state=f"{formatter(reference.name)}: {formatter(reference.definition)}" if reference else "",
        program=f"outc-gen {__version__}",
        molar_mass=model.molar_mass,
        critical=model.critical,
        has_glide=model.has_glide,
        t_nbp=t_nbp,
        datums=tuple(datums),
    )
