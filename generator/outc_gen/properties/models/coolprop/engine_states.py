"""CoolProp's states, made so that neither we nor a program that calls us can change the other's results.

CoolProp keeps fluids, reference states and mixing parameters for the whole process. Where we need one changed, or find
one changed, we register a copy of the fluid under a private name, and compute with that.
"""

import copy
import json
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from itertools import combinations
from typing import Any

from outc_gen.properties.models.coolprop import engine

_MIXING_PARAMETERS = ("betaT", "gammaT", "betaV", "gammaV", "Fij")


def _repair_r11(transport: dict[str, Any]) -> None:
    """CoolProp's liquid viscosity is up to 10 % over REFPROP's, and further over VDI's. These are REFPROP 9.1's ψ."""
    viscosity = transport["viscosity"]
    viscosity["BibTeX"] += ",Lemmon-REFPROP-9.1"
    viscosity["psi"] |= {"a": [1.0653851, -0.0250121], "t": [0, 1]}


def _repair_r22(transport: dict[str, Any]) -> None:
    """CoolProp's first viscosity is 16 to 23 % under the VDI Heat Atlas in the liquid. Its second is within 4 %."""
    transport["viscosity"] = next(each for each in transport["viscosity"] if each["BibTeX"] == "Klein-IJR-1997")


def _repair_r143a(transport: dict[str, Any]) -> None:
    """CoolProp's liquid viscosity is up to 31 % under REFPROP's. These are the constants of Huber, NISTIR 8209."""
    viscosity = transport["viscosity"]
    viscosity |= {"BibTeX": "Huber-NISTIR-8209", "epsilon_over_k": 301.76, "sigma_eta": 0.4827e-9}
    viscosity["psi"] |= {"a": [0.942896, 0.0142114], "t": [0, 1]}


_REPAIRS = {"R11": _repair_r11, "R22": _repair_r22, "R143a": _repair_r143a}


def new_state(name: str) -> Any:
    """Of a pure or pseudo-pure fluid, by CoolProp's name."""
    return engine.library().AbstractState("HEOS", name_in_use(name))


def name_in_use(name: str) -> str:
    """CoolProp's name of a fluid, or that of our copy."""
    if name in _REPAIRS or _has_another_reference_state(name):
        return _private_copy(name)
    engine.prepare(name)
    return name


def new_mixture_state(components: list[str], zetas: Mapping[tuple[int, int], float]) -> Any:
    """`zetas` (K) has, by their places in `components`, the pairs that do not take CoolProp's parameters."""
    coolprop = engine.library()
    if not zetas and not any(map(_has_another_reference_state, components)):
        for name in components:
            engine.prepare(name)
        return coolprop.AbstractState("HEOS", "&".join(components))
    pairs = list(combinations(range(len(components)), 2))
    for i, j in pairs:
        _pair_copies(*sorted((components[i], components[j])))
    state = coolprop.AbstractState("HEOS", "&".join(map(_private_copy, components)))
    for i, j in pairs:
        one, other = components[i], components[j]
        values = _from_zeta(one, other, zetas[i, j]) if (i, j) in zetas else _fitted(one, other)
        if values["Fij"]:
            state.set_binary_interaction_string(i, j, "function", pair_entry(one, other, "function"))
        for key, value in values.items():
            state.set_binary_interaction_double(i, j, key, value)
    return state


def pair_entry(one: str, other: str, key: str) -> str | None:
    """From CoolProp's record of a pair. None without one, or if that is only a rule which the caller has added."""
    coolprop = engine.library()
    numbers = [engine.definition(name)["INFO"]["CAS"] for name in (one, other)]
    for ordered in (numbers, numbers[::-1]):
        with suppress(ValueError):
            if not coolprop.get_mixture_binary_pair_data(*ordered, "BibTeX").startswith("N/A"):
                return str(coolprop.get_mixture_binary_pair_data(*ordered, key))
    return None


@cache
def _fitted(one: str, other: str) -> dict[str, float]:
    state = engine.library().AbstractState("HEOS", f"{one}&{other}")
    return {key: state.get_binary_interaction_double(0, 1, key) for key in _MIXING_PARAMETERS}


def _from_zeta(one: str, other: str, zeta: float) -> dict[str, float]:
    """The reducing functions of Lemmon & McLinden in CoolProp's form. ζ = 0 mixes T and v linearly."""
    reducing = (engine.definition(name)["EOS"][0]["STATES"]["reducing"] for name in (one, other))
    (t1, v1), (t2, v2) = ((each["T"], 1 / each["rhomolar"]) for each in reducing)
    gamma_t, gamma_v = (t1 + t2 + zeta) / (2 * (t1 * t2) ** 0.5), 4 * (v1 + v2) / (v1 ** (1 / 3) + v2 ** (1 / 3)) ** 3
    return {"betaT": 1.0, "gammaT": gamma_t, "betaV": 1.0, "gammaV": gamma_v, "Fij": 0.0}


def _has_another_reference_state(name: str) -> bool:
    """A fluid's definition has one state's h and s, which the caller's `set_reference_state` would have moved."""
    if engine.is_ours_alone():
        return False
    coolprop, anchor = engine.library(), engine.definition(name)["EOS"][0]["STATES"]["hs_anchor"]
    state = coolprop.AbstractState("HEOS", name)
    state.specify_phase(coolprop.iphase_gas)
    state.update(coolprop.DmolarT_INPUTS, anchor["rhomolar"], anchor["T"])
    return bool(abs(state.hmolar() - anchor["hmolar"]) > 1e-3 or abs(state.smolar() - anchor["smolar"]) > 1e-5)


@cache
def _private_copy(name: str) -> str:
    record, private = copy.deepcopy(engine.definition(name)), f"outc_gen_{name}"
    record["INFO"] |= {"NAME": private, "CAS": private, "REFPROP_NAME": private, "ALIASES": []}
    if name in _REPAIRS:
        _REPAIRS[name](record["TRANSPORT"])
    engine.library().add_fluids_as_JSON("HEOS", json.dumps([record]))
    return private


@cache
def _pair_copies(one: str, other: str) -> None:
    """CoolProp makes no mixture state without an entry for each pair. Its values are then set on the state."""
    engine.library().apply_simple_mixing_rule(_private_copy(one), _private_copy(other), "linear")
