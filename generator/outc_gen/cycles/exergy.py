"""Exergy destroyed in each component: T0 times the entropy that it generates, in J per kg evaporated."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.cycles.solution import Cycle, Role


@dataclass(frozen=True, eq=False)
class ExergyBalance:
    """The `work` of compressors and pump equals `gained`, by the cooled spaces, plus all that is `destroyed`."""

    destroyed: dict[str, Array]
    gained: Array
    work: Array


def exergy_balance(cycle: Cycle, t_ambient: Array, t_spaces: Mapping[str, Array]) -> ExergyBalance:
    """By the Gouy-Stodola law: T0 (sum of m Δs over a component's streams - q / T), with temperatures in K.

    T0 is `t_ambient`. Each evaporator takes its heat q at its T in `t_spaces`. All other heat, that of the lines and
    of a compressor's shell too, passes to or from the ambient.
    """
    plant, w_comp = cycle.plant, cycle.values["w_comp"]
    entropies = {each: each.resolved()["s"] for each in plant.points.values()}
    destroyed = {}
    for key, component in plant.components.items():
        generated = plant.gain(key, entropies.__getitem__)
        if component.role in (Role.EVAPORATOR, Role.COOLER, Role.LINE):
            generated = generated - plant.gain(key) / t_spaces.get(key, t_ambient)
        destroyed[key] = t_ambient * generated
    destroyed["compressor"] = destroyed["compressor"] + cycle.values.get("shell_loss", 0.0) * w_comp
    gained = np.sum([plant.gain(key) * (t_ambient / t - 1) for key, t in t_spaces.items()], axis=0)
    return ExergyBalance(destroyed, gained, sum(map(plant.gain, plant.of_role(Role.PUMP)), w_comp))
