"""The pressure-temperature card: several fluids side by side."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Flag
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.text import AnyText, Text, joined
from outc_gen.basics.units import PRESSURE, ZERO_CELSIUS
from outc_gen.commands.shared.columns import tidied
from outc_gen.commands.shared.provenance import provenance_of_several
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.commands.tables.job import RowsJob
from outc_gen.commands.tables.rows import saturation_rows, usual_span
from outc_gen.document import Column, Table
from outc_gen.properties.states import Side
from outc_gen.properties.substance import Substance

# What a service gauge meets, from freezer to air-cooled condenser.
_SERVICE_SPAN = {"t": (ZERO_CELSIUS - 50, ZERO_CELSIUS + 70), "p": (0.5e5, 40e5)}
# A tenth of a psi, in Pa: all that a service gauge shows.
_GAUGE_RESOLUTION = 700
_USES = {Side.LIQUID: Text("for subcooling"), Side.VAPOUR: Text("for superheat")}
# The foot of a card has room for the sources of so many fluids.
_MOST_CITED = 14
_MOST_CELLS = 50_000_000


def card_table(job: RowsJob, substances: Sequence[Substance], budget: RowBudget) -> Table:
    axis = saturation_rows(job, substances, _span(substances, job.stepped))
    budget.reserve(len(axis.values))
    _check_cells(len(axis.values) * sum(2 if each.model.has_glide else 1 for each in substances))
    shown = "p" if job.stepped == "t" else "t"
    columns = [Column(replace(QUANTITIES[job.stepped], symbol=""), axis.values, given=axis.typed)]
    flags: list[Flag] = list(axis.flags) if len(substances) == 1 else []
    for substance in substances:
        name = substance.fluid.name
        sides = {"_bubble": Side.LIQUID, "_dew": Side.VAPOUR} if substance.model.has_glide else {"": Side.LIQUID}
        for suffix, side in sides.items():
            states, key = substance.saturated(side, job.stepped, axis.values), f"{shown}{suffix}_{name}"
            quantity = replace(QUANTITIES[shown + suffix], key=key, symbol="")
            quantity = replace(quantity, part=joined([quantity.part, _USES[side]], "\n")) if suffix else quantity
            columns.append(Column(quantity, states[shown], heading=name))
            flags += [replace(flag, text=_of(name, flag.text), keys=(key,)) for flag in states.flags if not flag.keys]
    lowest = float(np.fmin.reduce([np.fmin.reduce(np.asarray(each.values)) for each in columns[1:]]))
    in_vacuum = shown == "p" and lowest < job.unit_system.atmosphere
    is_gauge = job.unit_system[PRESSURE].gauge
    if shown == "p" and (is_gauge or lowest > 100):
        resolution = _GAUGE_RESOLUTION if is_gauge else min(_GAUGE_RESOLUTION, lowest / 100)
        columns[1:] = [replace(each, quantity=replace(each.quantity, resolution=resolution)) for each in columns[1:]]
    return Table(
        name="pt",
        caption=Text("Saturation pressure at each temperature")
        if shown == "p"
        else Text("Saturation temperature at each pressure"),
        columns=tuple(columns),
        provenance=provenance_of_several(substances, job.unit_system, _MOST_CITED),
        flags=tidied(flags),
        notes=_notes(substances, in_vacuum and is_gauge and not job.vacuum),
        notices=axis.notices,
        stub=(job.stepped,),
        note_column=False,
        is_card=True,
    )


def _check_cells(count: int) -> None:
    """The card is the one table whose width the user sets, so the limit on rows does not bound its memory."""
    if count > _MOST_CELLS:
        raise RequestError(
            f"That makes {count:,} values, and the limit for a P-T card is {_MOST_CELLS:,}. "
            "Use a larger step, or fewer fluids."
        )


def _of(fluid: str, text: AnyText) -> AnyText:
    return Text("{fluid}: {remark}", fluid=fluid, remark=text)


def _span(substances: Sequence[Substance], given: str) -> tuple[float, float]:
    """The service span, as far as the fluids have it; for fluids that lie outside it, their own."""
    spans = [usual_span(substance, given) for substance in substances]
    low, high = min(span[0] for span in spans), max(span[1] for span in spans)
    service_low, service_high = _SERVICE_SPAN[given]
    if all(each_low < service_high and each_high > service_low for each_low, each_high in spans):
        return max(low, service_low), min(high, service_high)
    return low, high


def _notes(substances: Sequence[Substance], shows_vacuum: bool) -> tuple[AnyText, ...]:
    blends = Text("For a blend, count subcooling from the bubble point and superheat from the dew point")
    vacuum = Text("A negative pressure is below that of the atmosphere")
    return tuple(
        note
        for note, holds in ((blends, any(each.model.has_glide for each in substances)), (vacuum, shows_vacuum))
        if holds
    )
