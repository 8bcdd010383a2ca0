"""From states to the columns and flags of a table."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

import numpy as np

from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Flag, Level, merged
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.text import AnyText, Text, joined
from outc_gen.properties.states import States
from outc_gen.properties.substance import Substance


def flags_on_columns(flags: Iterable[Flag], holds: Mapping[str, str]) -> Iterator[Flag]:
    """Flags about quantities as flags about columns. `holds` maps a column's key to the quantity in it."""
    for flag in flags:
        keys = tuple(key for key, held in holds.items() if held in flag.keys)
        if keys or not flag.keys:
            yield replace(flag, keys=keys)


def tidied(flags: Iterable[Flag]) -> tuple[Flag, ...]:
    """Each remark once for a row: flags that differ only in their columns are put together."""
    together: dict[tuple[AnyText, Level, bool, bytes], Flag] = {}
    for flag in merged(flags):
        same = (flag.text, flag.level, bool(flag.keys), np.packbits(flag.rows).tobytes())
        keys = (*together[same].keys, *flag.keys) if same in together else flag.keys
        together[same] = replace(flag, keys=tuple(dict.fromkeys(keys)))
    return tuple(together.values())


def state_flags(states: States, keys: Iterable[str]) -> tuple[Flag, ...]:
    """For a table whose columns are these quantities of the states."""
    return tidied(flags_on_columns(states.flags, {key: key for key in keys}))


def lacking(substance: Substance, keys: Iterable[str]) -> tuple[AnyText, ...]:
    """The line that names the columns that a model cannot fill, if there are any."""
    names = list(dict.fromkeys(keys))
    text = Text(
        "{model} does not give these for {fluid}, so they are left out: {quantities}",
        model=substance.model.label,
        fluid=substance.fluid.name,
        quantities=joined(key for key in QUANTITIES if key in names),
    )
    return (text,) if names else ()


def nothing_given(substance: Substance, keys: Iterable[str]) -> RequestError:
    return RequestError(
        Text(
            "{model} gives none of these for {fluid}: {quantities}. 'outc-gen fluids' lists its other models.",
            model=substance.model.label,
            fluid=substance.fluid.name,
            quantities=joined(keys),
        )
    )
