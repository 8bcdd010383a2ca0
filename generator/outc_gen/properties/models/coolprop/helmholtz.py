"""What pure fluids and blends share: an equation explicit in density and temperature.

CoolProp's own (p, t), (p, h) and (p, s) solvers can land on a metastable or spurious root, and take milliseconds for
a blend. So every single-phase state is solved here, in a bracket that starts at the saturated density.
"""

import math
from abc import abstractmethod
from array import array
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.flags import Level
from outc_gen.basics.progress import track
from outc_gen.basics.text import Text, pressure, temperature
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.model import BASIC, LIMIT_TOLERANCE, NO_EXTRAS, Keys, Model
from outc_gen.properties.models.coolprop import engine
from outc_gen.properties.states import Side, States

THERMODYNAMIC: Keys = BASIC | {"cp", "cv", "w"}
_READERS = {"cp": "cpmass", "cv": "cvmass", "w": "speed_sound", "mu": "viscosity", "k": "conductivity"}
_MOST_STEPS = 200


def positive_or_nan(read: Callable[[], float]) -> float:
    """The cell for a property that `read` gets from CoolProp: NaN if that fails, or is not positive and finite."""
    try:
        value = read()
    except (ValueError, RuntimeError):
        return math.nan
    return value if 0 < value < math.inf else math.nan


class HelmholtzModel(Model):
    """A model whose properties are derivatives of CoolProp's Helmholtz energy a(ρ, T). SI.

    A subclass gives the saturation line. States above the equation's `t_max` or `p_max` are flagged.
    """

    def __init__(self, fluid: Fluid, state: Any) -> None:
        self.fluid = fluid
        self.label = f"CoolProp {engine.version()}"
        self.t_max, self.p_max = state.Tmax(), state.pmax()
        self._coolprop = engine.library()
        # With a phase imposed, an update only evaluates the equation; which phase is named makes no difference.
        state.specify_phase(self._coolprop.iphase_gas)
        self._state = state
        # Densities by (p, t) from `temperature_at`, whose states are asked for next.
        self._last_solved: dict[tuple[float, float], float] = {}
        self.molar_mass = state.molar_mass()
        self._gas_constant: float = state.gas_constant() / self.molar_mass

    @abstractmethod
    def _saturation_point(self, side: Side, t: float) -> tuple[float, float]:
        """Pressure and density, or NaN."""

    def _saturation_points(self, side: Side, t: Array) -> Iterable[tuple[float, float, float]]:
        return ((*self._saturation_point(side, each), each) for each in t.tolist())

    def saturated(self, side: Side, t: Array, extras: Keys = NO_EXTRAS) -> States:
        points = self._saturation_points(side, t)
        return self._evaluated(points, len(t), extras & self.saturation_quantities[side])

    def single_phase(self, side: Side, p: Array, t: Array, extras: Keys = NO_EXTRAS) -> States:
        known, self._last_solved = self._last_solved, {}
        rho = as_array([known.get(pair, math.nan) for pair in zip(p.tolist(), t.tolist(), strict=True)])
        # The saturated densities that bound the search are found together, which is far quicker for a mixture.
        bounded, edges = np.isnan(rho) & (p > 0) & (t > 0) & (t <= self.warmest.t), np.full(len(t), np.nan)
        if bounded.any():
            edges[bounded] = [edge for _, edge, _ in self._saturation_points(side, np.fmax(t[bounded], self.coldest.t))]
        rows = zip(p.tolist(), rho.tolist(), t.tolist(), edges.tolist(), strict=True)
        points = ((p_, rho_ if rho_ > 0 else self._density(side, p_, t_, edge), t_) for p_, rho_, t_, edge in rows)
        states = self._evaluated(points, len(t), extras & self.single_phase_quantities)
        too_high = Text("extrapolated above the equation's limit of {limit}", limit=pressure(self.p_max))
        states.flag(states["p"] > self.p_max * (1 + LIMIT_TOLERANCE), too_high, Level.OUT_OF_RANGE)
        return states

    def _evaluated(self, points: Iterable[tuple[float, float, float]], size: int, extras: Keys) -> States:
        """States from (p, rho, t). A property that fails empties its own cell only."""
        state, inputs = self._state, self._coolprop.DmassT_INPUTS
        keys = [key for key in _READERS if key in extras]
        readers = [getattr(state, _READERS[key]) for key in keys]
        update, enthalpy, entropy, nothing = state.update, state.hmass, state.smass, [math.nan] * (5 + len(keys))
        cells = array("d")
        for p, rho, t in track(points, size, "Computing states"):
            if not rho > 0:
                cells.extend(nothing)
                continue
            update(inputs, rho, t)
            cells.fromlist([p, rho, t, enthalpy(), entropy()])
            if readers:
                cells.extend(map(positive_or_nan, readers))
        table = np.frombuffer(cells).reshape(size, len(nothing))
        # At the critical point the extras diverge, and the engine gives numbers such as cp = 2e17.
        table[(table[:, 1] == self.critical.rho) & (table[:, 2] == self.critical.t), 5:] = np.nan
        states = States(size, dict(zip(("p", "rho", "t", "h", "s", *keys), table.T, strict=True)))
        self._flag_range(states)
        return states

    def _flag_range(self, states: States) -> None:
        too_hot = Text("extrapolated above the equation's limit of {limit}", limit=temperature(self.t_max))
        states.flag(states["t"] > self.t_max * (1 + LIMIT_TOLERANCE), too_hot, Level.OUT_OF_RANGE)

    def _density(self, side: Side, p: float, t: float, edge: float) -> float:
        """Newton's method, kept on the stable branch of the isotherm, which starts at the saturated density `edge`."""
        if not 0 < p < math.inf or not 0 < t < math.inf:
            return math.nan
        low, high = 0.0, math.inf
        rho = min(p / (self._gas_constant * t), self.critical.rho)
        if t <= self.warmest.t:
            # The slack admits a state that lies on the saturation line itself.
            low, high, rho = (
                (edge * 0.9999, high, edge) if side is Side.LIQUID else (low, edge * 1.0001, min(rho, edge))
            )
        elif t < self.critical.t and p > self.critical.p:
            rho = 2.2 * self.critical.rho
        if not low < high:
            return math.nan
        state, coolprop = self._state, self._coolprop
        for _ in range(_MOST_STEPS):
            state.update(coolprop.DmassT_INPUTS, rho, t)
            excess, slope = state.p() - p, state.first_partial_deriv(coolprop.iP, coolprop.iDmass, coolprop.iT)
            if slope > 0 and (abs(excess) <= 1e-12 * rho * slope or abs(excess) <= 1e-14 * p):
                return float(rho - excess / slope if abs(excess) < 1e-9 * rho * slope else rho)
            low, high = (low, rho) if excess > 0 else (rho, high)
            step = rho - excess / slope if slope > 0 else math.nan
            rho = step if low < step < min(high, 1.2 * rho) else min((low + high) / 2, 1.2 * rho)
        return math.nan

    def temperature_at(self, side: Side, key: str, value: Array, saturated: States) -> Array:
        rho, t = np.array(list(self._solutions(key, value, saturated))).reshape(-1, 2).T
        # Warmer and thinner than the dew point is stable vapour; colder and denser than the bubble point, liquid.
        direction = 1 if side is Side.VAPOUR else -1
        stable = (direction * (t - saturated["t"]) > 0) & (direction * (saturated["rho"] - rho) > 0)
        good = stable & (t >= self.coldest.t) & (t <= self.t_max)
        pairs = zip(saturated["p"][good].tolist(), t[good].tolist(), strict=True)
        self._last_solved = dict(zip(pairs, rho[good].tolist(), strict=True))
        return np.where(good, t, np.nan)

    def _solutions(self, key: str, value: Array, saturated: States) -> Iterator[tuple[float, float]]:
        """In a sweep, the two rows before predict the next one better than its saturated state does."""
        output = self._coolprop.iHmass if key == "h" else self._coolprop.iSmass
        near = (np.abs(np.diff(np.log(saturated["p"]), 2)) < 1e-3) & (
            np.abs(np.diff(value, 2)) < 1e-4 * np.abs(value[2:])
        )
        predictable = np.concatenate([[False, False], near])[: len(value)]
        columns = (value, saturated["p"], saturated["rho"], saturated["t"], predictable)
        last = before = (math.nan, math.nan)
        rows = zip(*(column.tolist() for column in columns), strict=True)
        for wanted, p, rho, t, follows in track(rows, len(value), "Solving states"):
            if follows and last[0] > 0 and before[0] > 0:
                rho, t = last[0] ** 2 / before[0], last[1] ** 2 / before[1]
            before, last = last, self._newton(output, wanted, p, rho, t)
            yield last

    def _newton(self, output: Any, value: float, p: float, rho: float, t: float) -> tuple[float, float]:
        """Solve for p and h or s at once, in ln rho and ln t."""
        state, coolprop = self._state, self._coolprop
        slope, i_p, i_t, i_rho = state.first_partial_deriv, coolprop.iP, coolprop.iT, coolprop.iDmass
        for _ in range(30):
            state.update(coolprop.DmassT_INPUTS, rho, t)
            p_gap, gap = p - state.p(), value - state.keyed_output(output)
            p_by_rho, p_by_t = rho * slope(i_p, i_rho, i_t), t * slope(i_p, i_t, i_rho)
            by_rho, by_t = rho * slope(output, i_rho, i_t), t * slope(output, i_t, i_rho)
            determinant = p_by_rho * by_t - p_by_t * by_rho
            if not (p_by_rho > 0 and determinant > 0):
                break
            rho_step, t_step = (
                (p_gap * by_t - p_by_t * gap) / determinant,
                (p_by_rho * gap - by_rho * p_gap) / determinant,
            )
            size = max(abs(rho_step), abs(t_step))
            damping = min(1.0, 0.3 / size) if size else 1.0
            rho, t = rho * math.exp(damping * rho_step), t * math.exp(damping * t_step)
            # Convergence is quadratic: after a step this small, the error is of the order of its square.
            if size < 1e-7:
                return rho, t
        return math.nan, math.nan
