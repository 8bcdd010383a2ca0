"""Exergy destroyed in each component: T0 times the entropy that it generates, in J per kg evaporated."""

from dataclasses import dataclass

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.cycles.solution import Component, Cycle


@dataclass(frozen=True, eq=False)
class ExergyBalance:
    """The work equals `gained`, by the cooled space, plus all that is `destroyed`."""

    destroyed: dict[Component, Array]
    gained: Array


def exergy_balance(cycle: Cycle, t_ambient: Array, t_space: Array) -> ExergyBalance:
    """By the Gouy-Stodola law: T0 (sum of m Δs over a component's streams - q / T), with temperatures in K.

    T0 is `t_ambient`. Heat q is taken at T = `t_space` in the evaporator, and rejected at T = T0.
    """
    entropies = {number: point.flow * point.resolved()["s"] for number, point in cycle.points.items()}
    enthalpies = {number: point.flow * point.h for number, point in cycle.points.items()}
    destroyed = {}
    for component in cycle.components:
        generated, heat = (
            np.sum([carried[outlet] - carried[inlet] for inlet, outlet in component.streams], axis=0)
            for carried in (entropies, enthalpies)
        )
        if component.heat:
            generated = generated - heat / (t_ambient if component.heat == "ambient" else t_space)
        destroyed[component] = t_ambient * generated
    return ExergyBalance(destroyed, cycle.values["q_evap"] * (t_ambient / t_space - 1))
