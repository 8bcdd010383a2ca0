"""The fluid's side of film boiling, for many pressures at once: the saturated liquid and Berenson's superheat. SI."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from outc_gen.basics.arrays import Array, Indices, Mask, as_array
from outc_gen.basics.bounds import Case, exceeds
from outc_gen.basics.flags import Level
from outc_gen.basics.text import Amount, Text
from outc_gen.basics.units import GRAVITY, PRESSURE
from outc_gen.problems.brent import Search, brent, roots_in_step
from outc_gen.problems.declaration import Impossible
from outc_gen.properties.catalogue import find_fluid
from outc_gen.properties.model import Model
from outc_gen.properties.models import open_model
from outc_gen.properties.states import Side, States

_OF_LIQUID, _OF_FILM = frozenset({"cp", "k", "sigma"}), frozenset({"mu", "k"})
_LEAST_SUPERHEAT, _USUAL_SUPERHEAT, _MOST_SUPERHEAT = 1e-6, 100.0, 1e5
# Of so many pressures, every 16th is searched first, and six of those predict each of the others.
_MANY_PRESSURES, _STRIDE, _NEIGHBOURS = 256, 16, 6
# A prediction stands if it meets Berenson's equation to this share.
_TOLERANCE = 1e-10


class FluidSide(NamedTuple):
    """What does not depend on the wall. NaN where the model lacks a property."""

    t_sat: float
    t_critical: float
    latent_heat: float
    sigma: float
    liquid_k_rho_cp: float
    berenson_superheat: float
    extrapolated: bool


def fluid_sides(cases: Sequence[Case]) -> list[FluidSide | Impossible]:
    """For each case, that of its fluid and pressure, or why it has none."""
    pressures: dict[str, set[float]] = defaultdict(set)
    for case in cases:
        pressures[case.fluid].add(case.pressure)
    found = {fluid: _of_fluid(fluid, sorted(each)) for fluid, each in pressures.items()}
    return [found[case.fluid][case.pressure] for case in cases]


def _of_fluid(fluid: str, pressures: list[float]) -> dict[float, FluidSide | Impossible]:
    model = open_model(find_fluid(fluid))
    if model.fluid.is_blend:
        return dict.fromkeys(pressures, Impossible(Text("the correlations are for pure fluids"), "fluid"))
    low, high = model.pressure_limits[Side.LIQUID]
    reason = Text(
        "{fluid} boils from {low} to below {high}", fluid=fluid, low=Amount(low, PRESSURE), high=Amount(high, PRESSURE)
    )
    found: dict[float, FluidSide | Impossible] = dict.fromkeys(pressures, Impossible(reason, "pressure"))
    if boiling := [p for p in pressures if not exceeds(low, p) and exceeds(high, p)]:
        found.update(zip(boiling, _boiling(model, as_array(boiling)), strict=True))
    return found


def _boiling(model: Model, p: Array) -> list[FluidSide]:
    t = model.saturation_temperature(Side.LIQUID, np.maximum(p, model.pressure_limits[Side.LIQUID][0]))
    liquid = model.saturated(Side.LIQUID, t, _OF_LIQUID & model.saturation_quantities[Side.LIQUID])
    vapour = model.saturated(Side.VAPOUR, t)
    t_sat, rho, cp, k, sigma = (liquid[key] for key in ("t", "rho", "cp", "k", "sigma"))
    latent_heat, buoyancy = vapour["h"] - liquid["h"], GRAVITY * (rho - vapour["rho"])
    factor = 0.127 * latent_heat * (buoyancy / (rho + vapour["rho"])) ** (2 / 3) * np.sqrt(sigma / buoyancy)
    superheat, extrapolated = _berenson(model, p, t_sat, factor / np.cbrt(buoyancy))
    extrapolated |= _out_of_range(liquid) | _out_of_range(vapour)
    columns = (t_sat, np.full(len(p), model.critical.t), latent_heat, sigma, k * rho * cp, superheat, extrapolated)
    return list(map(FluidSide, *(column.tolist() for column in columns)))


def _berenson(model: Model, p: Array, t_sat: Array, factor: Array) -> tuple[Array, Mask]:
    """Berenson's wall superheat (K) at rising pressures, and whether the film's properties are extrapolated.

    It is found by iteration, since those properties are taken at half of the superheat.
    """
    superheat, extrapolated = np.full(len(p), np.nan), np.zeros(len(p), dtype=bool)

    def excess(trial: Array, rows: Indices) -> Array:
        """A row's last trial is its root, to rounding, and so leaves the right mark in `extrapolated`."""
        keys = _OF_FILM & model.single_phase_quantities
        film = model.single_phase(Side.VAPOUR, p[rows], t_sat[rows] + trial / 2, keys)
        extrapolated[rows] = _out_of_range(film)
        return factor[rows] * (film["rho"] * np.cbrt(film["mu"]) / film["k"]) - trial

    def search(rows: Indices) -> None:
        superheat[rows] = roots_in_step(lambda trial, some: excess(trial, rows[some]), [_search() for _ in rows])

    left = np.arange(len(p))
    # A prediction would skip a gap that stops the search, and so give a value where the case alone has none.
    if len(p) >= _MANY_PRESSURES and not model.has_transport_gaps:
        first = np.append(left[:-1:_STRIDE], left[-1])
        search(first)
        left = np.delete(left, first)
        predicted = _interpolated(np.log(p[first]), superheat[first], np.log(p[left]))
        is_sensible = (predicted > _LEAST_SUPERHEAT) & (predicted < 2 * np.nan_to_num(superheat).max())
        if is_sensible.any():
            rows, trial = left[is_sensible], predicted[is_sensible]
            superheat[rows] = np.where(np.abs(excess(trial, rows)) < _TOLERANCE * trial, trial, np.nan)
        left = left[np.isnan(superheat[left])]
    search(left)
    return superheat, extrapolated & np.isfinite(superheat)


def _search() -> Search:
    """The bracket is doubled until it holds the root."""
    low, high = _LEAST_SUPERHEAT, _USUAL_SUPERHEAT
    at_low, at_high = None, (yield high)
    while at_high > 0 and high < _MOST_SUPERHEAT:
        low, at_low, high = high, at_high, 2 * high
        at_high = yield high
    if at_low is None:
        at_low = yield low
    return (yield from brent(low, high, at_low, at_high))


def _interpolated(nodes: Array, values: Array, x: Array) -> Array:
    """By Lagrange's polynomial through the nodes nearest to each x. NaN if one of them has no value."""
    start = np.clip(np.searchsorted(nodes, x) - _NEIGHBOURS // 2, 0, len(nodes) - _NEIGHBOURS)
    near = start + np.arange(_NEIGHBOURS)[:, None]
    total = np.zeros(len(x))
    with np.errstate(all="ignore"):
        for place, own in enumerate(near):
            others = nodes[np.delete(near, place, axis=0)]
            total += values[own] * np.prod((x - others) / (nodes[own] - others), axis=0)
    return total


def _out_of_range(states: States) -> Mask:
    rows = np.zeros(states.size, dtype=bool)
    for flag in states.flags:
        if flag.level is Level.OUT_OF_RANGE:
            rows |= flag.rows
    return rows
