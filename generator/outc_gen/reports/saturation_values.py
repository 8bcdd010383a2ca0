"""The columns of the saturation and transport tables, at any temperatures or pressures and without a table."""

from collections.abc import Iterable, Sequence

from outc_gen.arrays import Array
from outc_gen.flags import Flag
from outc_gen.properties.states import Side
from outc_gen.properties.substance import Substance
from outc_gen.reports.columns import flags_on_columns
from outc_gen.reports.tables.saturation import _USUAL_KEYS, _extras, _is_available, _keys, _origin, _values

USUAL_KEYS, table_keys, is_available = _USUAL_KEYS, _keys, _is_available


def quantities_in(keys: Iterable[str]) -> list[str]:
    """`mu` for `mu_liq`: what a provenance cites sources for."""
    return [_origin(key)[1] for key in keys]


def saturation_values(
    substance: Substance, keys: Sequence[str], given: str, at: Array
) -> tuple[dict[str, Array], list[Flag]]:
    """The flags name these keys."""
    holds = {side: {key: _origin(key)[1] for key in keys if side in _origin(key)[0]} for side in Side}
    states = {side: substance.saturated(side, given, at, _extras(holds[side])) for side in Side}
    flags = [flag for side in Side if holds[side] for flag in flags_on_columns(states[side].flags, holds[side])]
    return {key: _values(key, states) for key in keys}, flags
