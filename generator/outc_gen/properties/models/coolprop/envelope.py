"""A mixture's bubble and dew lines, traced once in small steps. They seed, and then check, every other solution."""

import math
from collections.abc import Iterator

import numpy as np

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.errors import RequestError
from outc_gen.properties.model import CriticalPoint
from outc_gen.properties.models.coolprop.equilibrium import Equilibrium, EquilibriumSolver, Held
from outc_gen.properties.states import Side

# ln(rho_liquid / rho_vapour) at the last points of each line; the critical point is interpolated between them.
_CLOSING_RATIOS = (0.3, 0.2, 0.1)
# Lines that end sooner, but under this ratio, are extrapolated. R514A's equation fails 3 K short of the point.
_WIDEST_ENDING = 1.0
# A solution lies within this of the traced lines, in ln p, or it is some other root.
_LARGEST_MISS = 0.02


def _extrapolated(known: dict[float, Array], at: float) -> Array:
    """By Lagrange's polynomial through the known points."""
    weights = [math.prod((at - other) / (one - other) for other in known if other != one) for one in known]
    return np.asarray(np.dot(weights, list(known.values())))


class Envelope:
    """The dome of one mixture, from `t_lowest` (K) to its critical point.

    `p_max` and `t_max` bound the two-phase states. `t_min` is the coldest point at which the liquid does not split.
    Unless `is_closed`, the lines end short of the critical point, which is then extrapolated.
    """

    def __init__(self, solver: EquilibriumSolver, t_lowest: float, t_reducing: float) -> None:
        self._solver = solver
        self._lines = {side: self._trace(side, t_lowest, t_reducing) for side in Side}
        self._ending = max(line[-1].log_density_ratio for line in self._lines.values())
        self.is_closed = self._ending < _CLOSING_RATIOS[-1] + 1e-6
        self.critical, self.p_max, self.t_max = self._top()
        self.t_min = max(self._coldest_single_liquid(side) for side in Side)
        self._rising = {side: self._rising_part(line) for side, line in self._lines.items()}

    def _trace(self, side: Side, t_lowest: float, t_reducing: float) -> list[Equilibrium]:
        for t in (share * t_reducing for share in (0.75, 0.7, 0.8, 0.65, 0.85)):
            guess = self._solver.first_guess(side, t)
            if guess is not None and (start := self._solver.solve(guess, side, "t", t)):
                break
        else:
            raise RequestError("This blend is not available: its saturation line cannot be found.")
        opening = np.geomspace(start.log_density_ratio + 1, 1.4, 16)[1:] - 1
        warmer = self._follow(start, side, "ratio", np.exp([*opening, *_CLOSING_RATIOS]))
        colder = 1 / np.linspace(1 / start.t, 1 / t_lowest, 2 + int(abs(start.t - t_lowest) / 5))[1:]
        return [*reversed(list(self._follow(start, side, "t", colder if t_lowest < t else colder[:0]))), start, *warmer]

    def _follow(self, start: Equilibrium, side: Side, held: Held, values: Array) -> Iterator[Equilibrium]:
        """Each point is predicted from the two before it. The line ends where one fails."""
        last, slope = start, np.zeros(len(start.unknowns))
        position = math.log(start.t) if held == "t" else start.log_density_ratio
        for value in values.tolist():
            step = math.log(value) - position
            point = self._solver.solve(last.unknowns + slope * step, side, held, value)
            if point is None or (held == "t" and point.p >= last.p):
                return
            yield point
            last, slope, position = point, (point.unknowns - last.unknowns) / step, position + step

    def _top(self) -> tuple[CriticalPoint, float, float]:
        """The critical point, and the highest p and t of two phases. The two lines are one curve through it."""
        ends = [line[-len(_CLOSING_RATIOS) :] for line in self._lines.values()]
        if self._ending > _WIDEST_ENDING:
            raise RequestError("This blend is not available: its saturation line does not reach a critical point.")
        ratios = [sign * point.log_density_ratio for sign, end in zip((1, -1), ends, strict=True) for point in end]
        values = [(point.t, point.p, point.rho) for end in ends for point in end]
        t, p, rho = np.polynomial.polynomial.polyfit(ratios, values, len(ratios) - 1)[0].tolist()
        points = [point for line in self._lines.values() for point in line]
        p_max, t_max = max(p, *(e.p for e in points)), max(t, *(e.t for e in points))
        if not self.is_closed:
            # An extrapolation may be off by as much as its length.
            p_max, t_max = 2 * p_max - min(end[-1].p for end in ends), 2 * t_max - min(end[-1].t for end in ends)
        # The margins cover a maximum that lies between two traced points.
        return CriticalPoint(t, p, rho), 1.002 * p_max, 0.1 + t_max

    def _coldest_single_liquid(self, side: Side) -> float:
        """Liquids split on cooling, so the first point from the cold end that does not split is the limit."""
        line = self._lines[side]
        return next((point.t for point in line if not self._solver.liquid_splits(point, side)), line[-1].t)

    @staticmethod
    def _rising_part(line: list[Equilibrium]) -> dict[str, Array]:
        t, p = as_array([point.t for point in line]), as_array([point.p for point in line])
        falling = np.flatnonzero((np.diff(t) <= 0) | (np.diff(p) <= 0))
        count = falling[0] + 1 if len(falling) else len(line)
        return {"t": -1 / t[:count], "p": np.log(p[:count]), "unknowns": np.array([e.unknowns for e in line[:count]])}

    def rises_up_to(self, t: float) -> bool:
        """Whether t and p rise together along both lines as far as `t` (K), so that either fixes one point."""
        return all(-1 / t <= line["t"][-1] for line in self._rising.values())

    def _seeds(self, side: Side, held: Held, values: Array) -> Array:
        """The unknowns on one line, a row for each value."""
        line = self._rising[side]
        rows = np.arange(len(line[held]))
        places = np.interp(-1 / values if held == "t" else np.log(values), line[held], rows)
        before = np.minimum(places.astype(np.intp), len(rows) - 2)
        start, end = line["unknowns"][before], line["unknowns"][before + 1]
        return np.asarray(start + (places - before)[:, None] * (end - start))

    def along(self, qualities: Array, held: Held, values: Array) -> Iterator[Equilibrium]:
        """The equilibria on a path of short steps, each started from the one before. It ends where one fails."""
        bubble, dew = (self._seeds(side, held, values) for side in Side)
        seeds = bubble + qualities[:, None] * (dew - bubble)
        inverse, last_value = None, math.nan
        # How far the latest points lay from their seeds, by quality.
        corrections = {0.0: np.zeros(seeds.shape[1])}
        for seed, quality, value in zip(seeds, qualities.tolist(), values.tolist(), strict=True):
            corrections = dict([*corrections.items()][-5 if value == last_value else -1 :])
            point, inverse = self._solver.solve_nearby(
                seed + _extrapolated(corrections, quality), inverse, quality, held, value
            )
            if not self._is_on_envelope(point, quality):
                point, inverse = self.solve(quality, held, value), None
            if point is None:
                return
            corrections = corrections if value == last_value else {}
            corrections[quality], last_value = point.unknowns - seed, value
            yield point

    def solve(self, quality: float, held: Held, value: float) -> Equilibrium | None:
        """The equilibrium at a mass quality and a given "t" or "p", or None if it fails a check."""
        bubble, dew = (self._seeds(side, held, np.array([value]))[0] for side in Side)
        point = self._solver.solve(bubble + quality * (dew - bubble), quality, held, value)
        if not self._is_on_envelope(point, quality):
            point = self._walk_in(bubble, quality, held, value)
        return point if self._is_on_envelope(point, quality) else None

    def _walk_in(self, guess: Array, quality: float, held: Held, value: float) -> Equilibrium | None:
        point = None
        for step in np.linspace(0, quality, 21).tolist():
            if (point := self._solver.solve(guess, step, held, value)) is None:
                break
            guess = point.unknowns
        return point

    def _is_on_envelope(self, point: Equilibrium | None, quality: float) -> bool:
        if point is None:
            return False
        bubble, dew = (np.interp(-1 / point.t, line["t"], line["p"]) for line in self._rising.values())
        low, high = (bubble if quality == 0 else dew), (dew if quality == 1 else bubble)
        return bool(low - _LARGEST_MISS <= math.log(point.p) <= high + _LARGEST_MISS)
