"""Models against a reference: the summary, a full table for each model, and plots."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from outc_gen.basics.arrays import as_array
from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Flag, Level, merged
from outc_gen.basics.quantities import QUANTITIES, Quantity
from outc_gen.basics.text import AnyText, Text, joined, pressure
from outc_gen.basics.units import PERCENT, UnitSystem
from outc_gen.charts.plots import MOST_CURVES, plot_figure
from outc_gen.commands.compare.job import CompareJob
from outc_gen.commands.compare.values import Comparison, comparisons, on_the_same_datum, places_of
from outc_gen.commands.shared.columns import lacking, tidied
from outc_gen.commands.shared.deviations import count_column, deviation_columns, deviation_kind, quantity_column
from outc_gen.commands.shared.provenance import SEPARATOR, provenance_of
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.commands.shared.saturation_values import quantities_in
from outc_gen.document import Block, Column, Figure, Plot, Provenance, Section, Series, Table
from outc_gen.properties.deviation import full_size
from outc_gen.properties.models import LIBRARY_MODEL
from outc_gen.properties.substance import Substance

_KIND = Quantity("kind", Text("Table"))
_KINDS = {"saturation": Text("saturation"), "transport": Text("transport"), "superheat": Text("superheat")}
_SIGN = Text("A deviation is the model less the reference; in per cent, it is a share of the reference")


def models_section(job: CompareJob, budget: RowBudget) -> Section:
    units, reference = job.unit_system, job.open(job.fluid[0], job.reference)
    if job.library and LIBRARY_MODEL not in (job.reference, *job.compared):
        raise RequestError("--library is read by the lookup model. Add --model lookup, or leave it out.")
    all_places = [places_of(job, kind, reference, budget) for kind in job.kinds]
    for places in all_places:
        budget.reserve(len(places.columns[0].values) * len(job.compared))
    models = {name: on_the_same_datum(job, name, reference) for name in job.compared}
    found: list[Comparison] = []
    notices: list[AnyText] = []
    for places in all_places:
        given = places.given_by(reference)
        notices += [*places.notices, *lacking(reference, set(places.keys) - set(given))]
        for each in comparisons(places, reference, models):
            found += [each] if each.deviations else []
            notices += _left_out(each, given)
    if not found:
        raise RequestError(Text("{reasons}. Try another --kind, range or --model.", reasons=joined(notices, ". ")))
    blocks: list[Block] = [_summary(job, found, reference, tuple(dict.fromkeys(notices)))]
    for places in () if budget.main_table_only else all_places:
        of_kind = [each for each in found if each.places is places]
        blocks += [*_figures(of_kind, reference, units), *(_full_table(each, reference, units) for each in of_kind)]
    against = ["against", job.against] if job.against else []
    name = "-".join(["compare", reference.fluid.name, *job.model, *against, *job.kind])
    title = Text("Models of {fluid} compared", fluid=reference.fluid.title)
    return Section(name, title, tuple(blocks), units)


def _left_out(comparison: Comparison, keys: Sequence[str]) -> Iterator[AnyText]:
    if not comparison.deviations:
        kind = _KINDS[comparison.places.kind]
        yield Text("The model {model} has no {kind} values to compare here", model=comparison.name, kind=kind)
    elif missing := [key for key in keys if key not in comparison.deviations]:
        yield Text("The model {model} has no values here for {keys}", model=comparison.name, keys=joined(missing))


def _provenance(found: Sequence[Comparison], reference: Substance, units: UnitSystem) -> Provenance:
    shown = quantities_in(key for each in found for key in each.deviations)
    substances = {each.name: each.substance for each in found}
    theirs = provenance_of(reference, units, shown)
    parts = [replace(theirs, subject=Text("{fluid}: the reference model", fluid=theirs.subject))]
    for name, substance in substances.items():
        subject = Text("{fluid}: the model {model}", fluid=theirs.subject, model=name)
        parts.append(replace(provenance_of(substance, units, shown), subject=subject))
    lead = Text("Deviations of {models} from the reference", models=joined(substances))
    return Provenance("", joined([lead, theirs.summary], SEPARATOR), parts=tuple(parts))


def _summary(job: CompareJob, found: Sequence[Comparison], reference: Substance, notices: tuple[AnyText, ...]) -> Table:
    units = job.unit_system
    rows = [(each, key, values) for each in found for key, values in each.deviations.items()]
    statistics, worst = deviation_columns([each for _, _, each in rows], [units[deviation_kind(k)] for _, k, _ in rows])
    where, kinds = [], [each.places.kind for each, _, _ in rows]
    for key in dict.fromkeys(key for each in found for key in each.places.at):
        at = [
            each.places.at[key][row] if key in each.places.at else np.nan
            for (each, _, _), row in zip(rows, worst, strict=True)
        ]
        where.append(Column(QUANTITIES[key], as_array(at), heading=Text("Largest at")))
    columns = (
        Column(Quantity("model", Text("Model")), [each.name for each, _, _ in rows]),
        Column(_KIND, kinds, printed=[_KINDS[kind] for kind in kinds]),
        quantity_column([QUANTITIES[key] for _, key, _ in rows]),
        *statistics,
        *where,
        count_column("points", Text("Points"), (np.isfinite(values).sum() for _, _, values in rows)),
    )
    outside = np.array([_uses_flagged_values(each, key) for each, key, _ in rows])
    table = Table(
        name="summary",
        caption=Text("{fluid}: deviations from {model}", fluid=reference.fluid.title, model=reference.model.label),
        columns=columns,
        provenance=_provenance(found, reference, units),
        flags=merged([Flag(Text("includes states outside a model's stated range"), outside, Level.OUT_OF_RANGE)]),
        notes=(_SIGN, Text("The mean is that of the deviations' sizes, over the points that both models have")),
        notices=notices,
        stub=("model", "kind", "quantity") if len(job.kinds) > 1 else ("model", "quantity"),
    )
    return table.printed_without(["kind"]) if len(job.kinds) == 1 else table


def _uses_flagged_values(comparison: Comparison, key: str) -> bool:
    compared = np.isfinite(comparison.deviations[key])
    return any(
        flag.level is Level.OUT_OF_RANGE and key in (flag.keys or (key,)) and (flag.rows & compared).any()
        for flag in comparison.flags
    )


def _deviation_quantity(key: str) -> Quantity:
    quantity, kind = QUANTITIES[key], deviation_kind(key)
    symbol = ("δ" if kind is PERCENT else "Δ") + quantity.symbol
    resolution = quantity.resolution if full_size(key) else 1e-5
    return replace(quantity, key=f"{key}_deviation", symbol=symbol, kind=kind, resolution=resolution)


def _full_table(comparison: Comparison, reference: Substance, units: UnitSystem) -> Table:
    places, columns, data_only = comparison.places, [], []
    for key, deviations in comparison.deviations.items():
        theirs = Column(
            replace(QUANTITIES[key], key=f"{key}_reference"), comparison.references[key], heading=Text("Reference")
        )
        columns += [Column(QUANTITIES[key], comparison.values[key]), theirs]
        columns.append(Column(_deviation_quantity(key), deviations, heading=Text("Deviation")))
        data_only += [key, theirs.key]
    flags = [
        replace(flag, keys=keys)
        for flag in comparison.flags
        if (keys := tuple(f"{key}_deviation" for key in flag.keys if key in comparison.deviations)) or not flag.keys
    ]
    table = Table(
        name=f"{places.kind}-{comparison.name}",
        caption=Text(
            "{fluid}, {kind}: deviations of {model} from {reference}",
            fluid=reference.fluid.title,
            kind=_KINDS[places.kind],
            model=comparison.name,
            reference=reference.model.label,
        ),
        columns=(*places.columns, *columns),
        provenance=_provenance([comparison], reference, units),
        flags=tidied([*places.flags, *flags]),
        notes=(_SIGN,),
        stub=tuple(places.at),
    )
    printed = (replace(column, heading=None) for column in table.columns if column.key not in data_only)
    return replace(table, print_form=partial(replace, table, columns=tuple(printed)))


def _figures(found: Sequence[Comparison], reference: Substance, units: UnitSystem) -> Iterator[Figure]:
    """Along the line a plot has a curve for each model; in the vapour, each model has a plot with its isobars."""
    if not found or len(found[0].places.columns[0].values) < 2:
        return
    places = found[0].places
    # One provenance for all, or each plot would need a page, and a footer, of its own.
    x, provenance = places.columns[-1], _provenance(found, reference, units)
    for group in [[each] for each in found] if places.kind == "superheat" else [list(found)]:
        pens = {each: pen for pen, each in enumerate(group) if len(group) <= MOST_CURVES}
        for key in places.keys:
            if not (having := [each for each in group if key in each.deviations]):
                continue
            series = [Series(each.name, places.at[x.key], each.deviations[key], pens.get(each)) for each in having]
            if places.kind == "superheat":
                isobars = ((p, places.at["p"] == p) for p in np.unique(places.at["p"]))
                series = [Series(pressure(p), series[0].x[rows], series[0].y[rows]) for p, rows in isobars]
            caption = Text(
                "{quantity} ({kind}): deviation of {models} from {reference}",
                quantity=QUANTITIES[key].name,
                kind=_KINDS[places.kind],
                models=joined(each.name for each in having),
                reference=reference.model.label,
            )
            plot = Plot(x.quantity, Quantity("deviation", Text("Deviation"), kind=deviation_kind(key)), tuple(series))
            name = "-".join([places.kind, key, *(each.name for each in having)])
            yield plot_figure(name, caption, plot, provenance)
