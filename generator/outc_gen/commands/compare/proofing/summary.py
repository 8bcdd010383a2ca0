"""How far a table's source is from the model, misprints aside: a table of its columns, and a plot of each."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.quantities import QUANTITIES, Quantity
from outc_gen.basics.text import AnyText, Text, pressure, temperature
from outc_gen.basics.units import UnitSystem
from outc_gen.charts.plots import plot_figure
from outc_gen.commands.compare.proofing.cells import deviation_unit, place_columns
from outc_gen.commands.compare.proofing.checking import CheckedPart
from outc_gen.commands.compare.proofing.column_check import CheckedColumn
from outc_gen.commands.shared.deviations import (
    count_column,
    deviation_columns,
    deviation_kind,
    quantity_column,
    without_noise,
)
from outc_gen.document import Figure, Plot, Provenance, Series, Table
from outc_gen.properties.deviation import deviation

_MOST_CURVES = 8


def _smooth(parts: Sequence[CheckedPart]) -> dict[CheckedColumn, Array]:
    columns = (each for part in parts for each in part.columns if not each.is_key)
    found = {each: without_noise(each.key, deviation(each.key, each.likely, each.reference)) for each in columns}
    return {each: values for each, values in found.items() if np.isfinite(values).any()}


def column_table(
    parts: Sequence[CheckedPart],
    further: Sequence[str],
    units: UnitSystem,
    file: str,
    provenance: Provenance,
    notices: tuple[AnyText, ...],
) -> Table:
    smooth = _smooth(parts)
    statistics, worst = deviation_columns(list(smooth.values()), [deviation_unit(each, units) for each in smooth])
    places = place_columns(list(zip(smooth, worst, strict=True)))
    places |= {key: replace(places[key], heading=Text("Largest at")) for key in "tp"}
    columns = (
        quantity_column([QUANTITIES[each.key] for each in smooth]),
        count_column("cells", Text("Cells"), (np.isfinite(values).sum() for values in smooth.values())),
        count_column(
            "suspects",
            Text("Suspect"),
            ((each.filled if each.meaning.stated else each.suspect).sum() for each in smooth),
        ),
        *statistics,
        *(places[key] for key in ("t", *further)),
    )
    table = Table(
        name="columns",
        caption=Text("{file}: how far each column is from the model, misprints aside", file=file),
        columns=columns,
        provenance=provenance,
        notes=(Text("A deviation is the table less the model; in per cent, it is a share of the model's value"),),
        notices=notices,
        stub=("quantity",),
        note_column=False,
        in_terminal=True,
    )
    if "fluid" not in further:
        return table
    printed = replace(table.only(["fluid", *(each.key for each in columns[:-1])]), stub=("fluid", "quantity"))
    return replace(table, print_form=lambda: printed)


def figures(parts: Sequence[CheckedPart], is_a_card: bool, provenance: Provenance) -> Iterator[Figure]:
    """One for each quantity, with a curve for each of a card's fluids, or for some of the isobars."""
    curves: dict[tuple[str, str], list[Series]] = {}
    for column, smooth in _smooth(parts).items():
        rows = column.rows
        along = rows.given[0].key if len(rows.given) > 1 else "t"
        x = getattr(rows, along)
        for series in np.unique(rows.series):
            own = np.flatnonzero((rows.series == series) & np.isfinite(x + smooth))
            if len(own := own[np.argsort(x[own])]) > 1:
                name: AnyText = rows.substance.fluid.name if is_a_card else ""
                if len(rows.given) > 1:
                    name = pressure(rows.p[own[0]]) if along == "t" else temperature(rows.t[own[0]])
                curves.setdefault((column.key, along), []).append(Series(name, x[own], smooth[own]))
    for (key, along), every in curves.items():
        shown = np.unique(np.linspace(0, len(every) - 1, _MOST_CURVES).round().astype(int))
        quantity = Quantity("deviation", Text("Deviation"), kind=deviation_kind(key))
        caption = Text("{quantity}: the table less the model, misprints aside", quantity=QUANTITIES[key].name)
        yield plot_figure(key, caption, Plot(QUANTITIES[along], quantity, tuple(every[at] for at in shown)), provenance)
