"""The columns of the saturation and transport tables, at any temperatures or pressures and without a table."""

from collections.abc import Iterable, Sequence

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.flags import Flag
from outc_gen.commands.shared.columns import flags_on_columns
from outc_gen.properties.states import Side, States
from outc_gen.properties.substance import Substance

_SUFFIXES = {"liq": Side.LIQUID, "bubble": Side.LIQUID, "vap": Side.VAPOUR, "dew": Side.VAPOUR}
# Vapour less liquid.
_DIFFERENCES = {"h_fg": "h", "u_fg": "u", "s_fg": "s", "v_fg": "v", "glide": "t"}
OF_THE_VAPOUR = ("kappa", "kappa_s")


def _origin(key: str) -> tuple[tuple[Side, ...], str]:
    """The sides that a column is taken from, and the quantity."""
    quantity, _, suffix = key.rpartition("_")
    if key in _DIFFERENCES:
        return (*Side,), _DIFFERENCES[key]
    if suffix in _SUFFIXES:
        return (_SUFFIXES[suffix],), quantity
    return (Side.VAPOUR if key in OF_THE_VAPOUR else Side.LIQUID,), key


def quantities_in(keys: Iterable[str]) -> list[str]:
    """`mu` for `mu_liq`: what a provenance cites sources for."""
    return [_origin(key)[1] for key in keys]


def saturation_values(
    substance: Substance, keys: Sequence[str], given: str, at: Array, *, both_sides: bool = False
) -> tuple[dict[str, Array], list[Flag]]:
    """The flags name these keys. With `both_sides`, those of a side that gives none of them count too."""
    holds = {side: {key: _origin(key)[1] for key in keys if side in _origin(key)[0]} for side in Side}
    states = {side: substance.saturated(side, given, at, _extras(holds[side])) for side in Side}
    flagged = [side for side in Side if both_sides or holds[side]]
    flags = [flag for side in flagged for flag in flags_on_columns(states[side].flags, holds[side])]
    return {key: _values(key, states) for key in keys}, flags


def is_available(substance: Substance, key: str) -> bool:
    sides, quantity = _origin(key)
    return key in substance.quantities(Side.VAPOUR) or all(quantity in substance.quantities(side) for side in sides)


def _extras(holds: dict[str, str]) -> set[str]:
    """A model may give a difference directly: a latent heat without enthalpies."""
    return {*holds.values(), *(holds.keys() & _DIFFERENCES.keys())}


def _values(key: str, states: dict[Side, States]) -> Array:
    sides, quantity = _origin(key)
    if len(sides) == 1:
        return states[sides[0]][quantity]
    if key in states[Side.VAPOUR].values:
        return states[Side.VAPOUR][key]
    difference: Array = np.subtract(states[Side.VAPOUR][quantity], states[Side.LIQUID][quantity])
    return difference
