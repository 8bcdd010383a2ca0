"""The value of one input that gives the best COP, for every case at once."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TypeVar

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.flags import Flag
from outc_gen.basics.progress import track
from outc_gen.basics.text import Text
from outc_gen.cycles.circuit import CaseType
from outc_gen.cycles.compression import with_one_efficiency
from outc_gen.cycles.layouts import TwoStageCase
from outc_gen.cycles.solution import Cycle
from outc_gen.properties.states import Side
from outc_gen.properties.substance import Substance

# The span searched for the best high pressure, over the critical pressure: 74 to 170 bar for CO2.
HIGH_PRESSURES = (1.006, 2.3)
_TwoStages = TypeVar("_TwoStages", bound=TwoStageCase)
_SAMPLES = 9
_HALVINGS = 12


def with_best(solve: Callable[[CaseType], Cycle], case: CaseType, key: str, low: Array, high: Array) -> Cycle:
    """The cycle, with each empty value of `key` found between low and high.

    A coarse scan picks the neighbourhood, since the best value may lie at an end or beside impossible ones. Halving
    the step then narrows it to 1/30,000 of the span.
    """
    wanted = np.isnan(case.arrays[key]) & np.isfinite(case.t_evap)
    if not wanted.any():
        return solve(case)
    cases = {name: values[wanted] for name, values in case.arrays.items()}
    start, span = low[wanted], (high - low)[wanted]

    def best_of(shares: Array) -> Array:
        trial = {name: np.tile(values, len(shares)) for name, values in cases.items()}
        cop = solve(case.replaced(trial | {key: (start + shares * span).ravel()})).values["cop"].reshape(shares.shape)
        return np.asarray(shares[np.argmax(np.nan_to_num(cop, nan=-1.0), axis=0), np.arange(len(start))])

    share = best_of(np.linspace(np.zeros(len(start)), 1, _SAMPLES))
    for halving in track(range(1, _HALVINGS + 1), _HALVINGS, "Finding the best COP"):
        step = 0.5**halving / (_SAMPLES - 1)
        share = best_of(np.clip(share + np.array([[0], [-step], [step]]), 0, 1))
    values, at_an_end = case.arrays[key].copy(), wanted.copy()
    values[wanted], at_an_end[wanted] = start + share * span, (share == 0) | (share == 1)
    cycle = solve(case.replaced({key: values}))
    possible = np.isfinite(cycle.values["cop"])
    cycle.values[key][wanted & ~possible] = np.nan
    remark = Flag(Text("the best COP lies at an end of the possible range"), at_an_end & possible, keys=(key,))
    return replace(cycle, flags=(*cycle.flags, remark) if remark.rows.any() else cycle.flags)


def at_intermediate_pressure(solve: Callable[[_TwoStages], Cycle], substance: Substance, case: _TwoStages) -> Cycle:
    """The cycle, with each empty p_intermediate the best one, or the mean: the square root of p_evap p_cond."""
    low, high = (substance.saturated(Side.VAPOUR, "t", t)["p"] for t in (case.t_evap, case.t_cond))
    if case.given["p_intermediate"] == "mean":
        p = np.where(np.isnan(case.p_intermediate), np.sqrt(low * high), case.p_intermediate)
        return with_one_efficiency(solve, case.replaced({"p_intermediate": p}))
    margin = 1e-3 * (high - low)
    return with_best(partial(with_one_efficiency, solve), case, "p_intermediate", low + margin, high - margin)
