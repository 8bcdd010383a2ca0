"""Placing a library's nodes: halve every interval whose middle is too far off, then measure at other points."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from outc_gen.basics.arrays import Array, Mask, as_array
from outc_gen.basics.errors import RequestError
from outc_gen.basics.text import Text, pressure, temperature
from outc_gen.basics.units import STANDARD_ATMOSPHERE, ZERO_CELSIUS
from outc_gen.properties.deviation import error_share
from outc_gen.properties.models.lookup import MAX_ERROR, MEAN_ERROR
from outc_gen.properties.models.lookup.library import Library, MeasuredError, NodeValues, Region
from outc_gen.properties.models.lookup.sampling import Sampler, library_origin
from outc_gen.properties.states import Side
from outc_gen.properties.substance import Substance

# Closer to the critical point than this share of its temperature, cp and k outrun any straight line.
NEAREST_TO_CRITICAL = 0.995
# The vapour pressure decides the phase of a state, so it is held to this (about 0.05 K) under any looser bound.
_PRESSURE_ERROR = 0.002
# Nodes are placed for this share of the bound, since an interval's worst point is not quite its middle.
_MARGIN = 0.8
# A share of an axis: a step in the source cannot be followed.
_NARROWEST = 2.0**-13
# CoolProp's estimates of these jump about in the cold vapour of some fluids. That is not worth following at all.
_TRANSPORT = ("mu", "k")
_MOST_NODES, _MOST_TIGHTENINGS = 50_000, 6
_SIDE_NAMES = {Side.LIQUID: "liquid", Side.VAPOUR: "vapour"}


@dataclass(frozen=True)
class Plan:
    """What a library is to cover, and how closely. Errors are shares; limits are SI, or None to suit the fluid."""

    mean_error: float = MEAN_ERROR
    max_error: float = MAX_ERROR
    t_from: float | None = None
    t_to: float | None = None
    t_max: float | None = None
    p_max: float | None = None


def build_library(source: Substance, plan: Plan) -> Library:
    """A library of `source`, refined until it meets the plan's error bounds or refining no longer helps.

    `Library.misses` lists the bounds that it does not meet.
    """
    builder = _Builder(source, plan)
    bound = _MARGIN * plan.max_error
    best = builder.verified(builder.refined(bound))
    for _ in range(_MOST_TIGHTENINGS):
        if builder.is_full or all(_is_a_step(each, plan) for each in best.misses):
            break
        bound *= max(0.3, min(0.7, plan.mean_error / max(each.mean for each in best.measured)))
        tighter = builder.verified(builder.refined(bound))
        if tighter.misses and _worst(tighter) > 0.95 * _worst(best) and bound < plan.mean_error:
            break
        best = tighter
    rough = {each.quantity for each in best.misses if each.quantity in _TRANSPORT and _is_a_step(each, plan)}
    return builder.verified(builder.with_gaps_at_steps(best, rough)) if rough else best


def _is_a_step(miss: MeasuredError, plan: Plan) -> bool:
    """A smooth curve misses its bound only narrowly."""
    return miss.largest > 1.5 * plan.max_error


def _worst(library: Library) -> float:
    return max(max(each.mean / library.mean_error, each.largest / library.max_error) for each in library.measured)


def _within(nodes: Array, *shares: float) -> Array:
    return (nodes[:-1, None] + np.diff(nodes)[:, None] * shares).ravel()


def _halved(nodes: Array, wanted: Mask) -> Array:
    return np.union1d(nodes, _within(nodes, 0.5)[wanted & _wider_than(nodes, _NARROWEST)])


def _wider_than(nodes: Array, share: float) -> Mask:
    return np.asarray(np.diff(nodes) > share * (nodes[-1] - nodes[0]))


class _Builder:
    def __init__(self, source: Substance, plan: Plan) -> None:
        self._source, self._plan, self._origin = source, plan, library_origin(source)
        self._samplers = {side: Sampler(source, side) for side in Side}
        low, high = self._span()
        # With a node at each datum, a reference state comes out exactly.
        datums = [each.t for each in self._origin.datums if low + 1e-3 < each.t < high - 1e-3]
        self._t: Array = np.unique(np.round([*np.linspace(low, high, 5)[1:-1], *datums], 9))
        self._t = np.concatenate([[low], self._t, [high]])
        self._limits = dict(self._region_limits())
        self._x = {side: as_array([0, 0.5, 1]) for side in self._limits}

    @property
    def is_full(self) -> bool:
        """Whether the grids have passed the most nodes allowed."""
        return len(self._t) * (1 + sum(map(len, self._x.values()))) > _MOST_NODES

    def _span(self) -> tuple[float, float]:
        """What was asked, cut to the longest stretch in which the source gives both pressures without a warning."""
        model, plan = self._source.model, self._plan
        top = min(model.warmest.t, math.floor(100 * NEAREST_TO_CRITICAL * model.critical.t) / 100)
        low = model.coldest.t if plan.t_from is None else max(plan.t_from, model.coldest.t)
        high = top if plan.t_to is None else min(plan.t_to, top)
        t = np.linspace(low, high, 129)
        sound = np.isfinite(sum(sampler.line(t)["p"] for sampler in self._samplers.values())) & (high - low > 1e-2)
        stretch = max(np.split(t, np.flatnonzero(~sound) + 1), key=len)
        stretch = stretch[np.isin(stretch, t[sound])]
        if len(stretch) < 2:
            raise RequestError(
                Text(
                    "{model} has no saturation line of {fluid} within its stated range here. Use --from and --to "
                    "between {low} and {high}.",
                    model=model.label,
                    fluid=model.fluid.name,
                    low=temperature(model.coldest.t),
                    high=temperature(top),
                )
            )
        return float(stretch[0]), float(stretch[-1])

    def _region_limits(self) -> Iterator[tuple[Side, float]]:
        """Of the phases that the source has."""
        model, plan, t_top = self._source.model, self._plan, self._t[-1]
        p_top = float(self._samplers[Side.LIQUID].line(self._t)["p"][-1])
        if plan.t_max is not None and plan.t_max <= t_top:
            text = Text("--t-max must be above the end of the saturation line, {limit}.", limit=temperature(t_top))
            raise RequestError(text)
        if plan.p_max is not None and plan.p_max <= p_top:
            text = Text("--p-max must be above the end of the saturation line, {limit}.", limit=pressure(p_top))
            raise RequestError(text)
        usual_t = ZERO_CELSIUS + 10 * math.ceil((1.3 * t_top - ZERO_CELSIUS) / 10)
        usual_p = float(f"{max(1.25 * p_top, 10 * STANDARD_ATMOSPHERE):.2g}")
        for side, limit, start in (
            (Side.LIQUID, min(plan.p_max or usual_p, model.p_max), p_top),
            (Side.VAPOUR, min(plan.t_max or usual_t, model.t_max), t_top),
        ):
            sampler = self._samplers[side]
            if limit > start * (1 + 1e-6) and sampler.region_keys:
                limit = self._warmest_sound_vapour(limit) if side is Side.VAPOUR else limit
                probes = sampler.region(self._t, np.full(len(self._t), 0.25), limit)
                sampler.keep_in_region([key for key, values in probes.items() if np.isfinite(values).any()])
                if sampler.region_keys:
                    yield side, float(limit)

    def _warmest_sound_vapour(self, limit: float) -> float:
        """A model's stated range may end before its equations do."""
        t = np.linspace(self._t[-1], limit, 257)[1:]
        along = np.full(len(t), self._t[len(self._t) // 2])
        values = self._samplers[Side.VAPOUR].region(along, (t - along) / (limit - along), limit)
        sound = np.isfinite(list(values.values())).any(axis=0)
        return float(t[sound][-1]) if sound.any() else limit

    def _library(self) -> Library:
        regions = {}
        for side, x in self._x.items():
            values = self._samplers[side].region(*_lattice(self._t, x), self._limits[side])
            regions[side] = Region(self._limits[side], x, {key: v.reshape(-1, len(x)) for key, v in values.items()})
        line = {side: sampler.line(self._t) for side, sampler in self._samplers.items()}
        return Library(self._origin, self._t, line, regions, self._plan.mean_error, self._plan.max_error)

    def _line_errors(self, library: Library, side: Side, t: Array) -> dict[str, Array]:
        true = self._samplers[side].line(t)
        return {key: error_share(key, value, true[key]) for key, value in library.saturated(side, t, true).items()}

    def _region_errors(self, library: Library, side: Side, along: Array, x: Array) -> dict[str, Array]:
        """At the source's own p and t, as a user would meet them. Infinite where only the library has no value."""
        sampler, points = self._samplers[side], (*_lattice(along, x), self._limits[side])
        true = sampler.region(*points)
        found = library.single_phase(side, *library.coordinates(side, *sampler.pressure_and_temperature(*points)), true)
        return {
            key: np.where(
                np.isnan(found[key]) & np.isfinite(true[key]), np.inf, error_share(key, found[key], true[key])
            ).reshape(len(along), len(x))
            for key in true
        }

    def refined(self, bound: float) -> Library:
        """The library after halving intervals until none is off by more than `bound`, or none may be halved."""
        while True:
            library, middles = self._library(), _within(self._t, 0.5)
            split = np.zeros(len(middles), dtype=bool)
            wide = _wider_than(self._t, math.sqrt(bound) / 32)
            for side in Side:
                for key, errors in self._line_errors(library, side, _within(self._t, 0.25, 0.5, 0.75)).items():
                    allowed = min(bound, _PRESSURE_ERROR) if key == "p" else bound
                    split |= (errors.reshape(-1, 3) > allowed).any(axis=1) & (wide | (key not in _TRANSPORT))
            # The line comes first: its error would be taken for an error of the regions.
            t, x = _halved(self._t, split), dict(self._x)
            for side in self._x if len(t) == len(self._t) else ():
                down, across = self._cells_to_split(library, side, bound)
                split |= down
                t, x[side] = _halved(self._t, split), _halved(x[side], across)
            if self.is_full or (len(t) == len(self._t) and all(len(x[side]) == len(self._x[side]) for side in x)):
                return library
            self._t, self._x = t, x

    def _cells_to_split(self, library: Library, side: Side, bound: float) -> tuple[Mask, Mask]:
        """A cell that is too far off is halved along the axis whose edges are worse."""
        t, x = (np.union1d(nodes, _within(nodes, 0.5)) for nodes in (self._t, self._x[side]))
        by_key = self._region_errors(library, side, t, x)
        errors = np.array(list(by_key.values()))
        counted = np.isfinite(errors)
        transport = np.isin(list(by_key), _TRANSPORT)
        counted[transport, 1::2] &= _wider_than(self._t, math.sqrt(bound) / 16)[:, None]
        counted[transport, :, 1::2] &= _wider_than(self._x[side], math.sqrt(bound) / 8)
        worst = np.where(counted, errors, 0).max(axis=0)
        down = np.maximum(worst[1::2, :-1:2], worst[1::2, 2::2])
        across = np.maximum(worst[:-1:2, 1::2], worst[2::2, 1::2])
        off = np.maximum(worst[1::2, 1::2], np.maximum(down, across)) > bound
        # The edge of a gap is followed a little way: the melting line in the first interval, and any other in x.
        lost = np.isinf(errors[~transport]).any(axis=0)
        frozen = lost[1].any() & (np.arange(len(down)) == 0) & _wider_than(self._t, 2.0**-8) & (side is Side.LIQUID)
        at_an_edge = lost[2::2, 1::2].any(axis=0) & _wider_than(self._x[side], 2.0**-4)
        return (off & (down >= across)).any(axis=1) | frozen, (off & (down < across)).any(axis=0) | at_an_edge

    def with_gaps_at_steps(self, library: Library, keys: set[str]) -> Library:
        """No value is better than a wrong one, so the nodes around a point that is too far off are emptied."""

        def emptied(values: NodeValues, errors: dict[str, Array], points: int) -> NodeValues:
            kept = dict(values)
            for key in keys & errors.keys():
                off = np.isfinite(errors[key]) & (errors[key] > _MARGIN * library.max_error)
                kept[key] = np.where(_nodes_around(off, points), np.nan, values[key])
            return kept

        line, regions = {}, {}
        for side, values in library.line.items():
            errors = self._line_errors(library, side, _within(library.t, *np.arange(16) / 16))
            line[side] = emptied(values, errors, 16)
        for side, region in library.regions.items():
            axes = (np.append(_within(nodes, 0, 0.21, 0.5, 0.79), nodes[-1]) for nodes in (library.t, region.x))
            errors = self._region_errors(library, side, *axes)
            regions[side] = replace(region, values=emptied(region.values, errors, 4))
        return replace(library, line=line, regions=regions)

    def verified(self, library: Library) -> Library:
        """The library with its errors measured.

        The mean is over points that had no part in placing the nodes; the largest takes in the middles too.
        """
        measured: list[MeasuredError] = []
        sixteenths = np.arange(1, 16, 2) / 16
        for side, name in _SIDE_NAMES.items():
            fresh = self._line_errors(library, side, _within(library.t, *sixteenths))
            middles = self._line_errors(library, side, _within(library.t, 0.5))
            measured += _measured(f"saturated_{name}", fresh, middles, np.repeat(np.diff(library.t), 8))
        for side, region in library.regions.items():
            axes = library.t, region.x
            fresh = self._region_errors(library, side, *(_within(nodes, 0.21, 0.79) for nodes in axes))
            middles = self._region_errors(library, side, *(np.union1d(nodes, _within(nodes, 0.5)) for nodes in axes))
            areas = np.outer(*(np.repeat(np.diff(nodes), 2) for nodes in axes))
            measured += _measured(_SIDE_NAMES[side], fresh, middles, areas)
        return replace(library, measured=tuple(measured))


def _nodes_around(off: Mask, points: int) -> Mask:
    """From a mask of so many points to an interval, that of the nodes at their intervals' ends."""
    for axis, size in enumerate(off.shape):
        cells = np.moveaxis(np.logical_or.reduceat(off, np.arange(0, size - 1, points), axis=axis), axis, 0)
        none = np.zeros_like(cells[:1])
        off = np.moveaxis(np.concatenate([none, cells]) | np.concatenate([cells, none]), 0, axis)
    return off


def _lattice(along: Array, x: Array) -> tuple[Array, Array]:
    return np.repeat(along, len(x)), np.tile(x, len(along))


def _measured(
    region: str, fresh: dict[str, Array], middles: dict[str, Array], weights: Array
) -> Iterator[MeasuredError]:
    for key, errors in fresh.items():
        if (known := np.isfinite(errors)).any():
            every = np.append(errors[known], middles[key][np.isfinite(middles[key])])
            mean = float(np.average(errors[known], weights=weights[known]))
            yield MeasuredError(region, key, mean, float(every.max()), len(every))
