"""The report of `outc-gen tables`."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import chain

from outc_gen.basics.text import AnyText, Text, joined
from outc_gen.basics.workers import each_of
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.commands.tables.card import card_table
from outc_gen.commands.tables.isobars import isobar_table
from outc_gen.commands.tables.job import TablesJob
from outc_gen.commands.tables.saturation import saturation_table
from outc_gen.commands.tables.wet import wet_table
from outc_gen.document import Section, Table
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.substance import Substance

_FOR_EACH_FLUID: dict[str, Callable[[TablesJob, str, Substance, RowBudget], Table]] = {
    "saturation": saturation_table,
    "superheat": isobar_table,
    "liquid": isobar_table,
    "transport": saturation_table,
    "wet": wet_table,
}


def build(job: TablesJob, budget: RowBudget) -> Section:
    """Each fluid's tables stand together. The card of all fluids comes last, unless it is asked for first."""
    if steps := job.complete_range():
        replace(budget).reserve(steps.count)
    fluids = job.fluid[: 1 if budget.main_table_only else None]
    is_card_first = job.kinds[0] == "pt"
    tables = [_card(job, budget)] if is_card_first else []
    if job.kinds != ("pt",) and not (is_card_first and budget.main_table_only):
        tables += chain.from_iterable(each_of(partial(_tables_of, job, budget), fluids, "Fluids"))
    if "pt" in job.kinds[1:] and not budget.main_table_only:
        tables.append(_card(job, budget))
    warnings = []
    if budget.main_table_only and len(job.fluid) > 1 and not is_card_first:
        text = Text(
            "A CSV holds one table, so this has only {fluid}. For all the fluids, give -o a folder",
            fluid=fluids[0].name,
        )
        warnings.append(text)
    if budget.main_table_only and len(job.kinds) > 1 and job.given.keys() & {"kind", "pressures", "superheat"}:
        warnings.append(
            Text(
                "A CSV holds one table, so this has only the {kind} table. For the others, give -o a folder",
                kind=job.kinds[0],
            )
        )
    return Section(job.file_name(*job.kind), _title(job), tuple(tables), job.unit_system, warnings=tuple(warnings))


def _card(job: TablesJob, budget: RowBudget) -> Table:
    return card_table(job, [job.substance(fluid) for fluid in job.fluid], budget)


def _tables_of(job: TablesJob, budget: RowBudget, fluid: Fluid) -> list[Table]:
    substance = job.substance(fluid)
    # A model without single-phase states still gives the default job its saturation table.
    kinds = [kind for kind in job.kinds if kind != "pt" and (job.kind or kind != "superheat" or substance.quantities())]
    tables = (
        _FOR_EACH_FLUID[kind](job, kind, substance, budget) for kind in kinds[: 1 if budget.main_table_only else None]
    )
    return [replace(table, name=f"{table.name}-{fluid.name}") if len(job.fluid) > 1 else table for table in tables]


def _title(job: TablesJob) -> AnyText:
    fluids = job.fluid[0].title if len(job.fluid) == 1 else joined(fluid.name for fluid in job.fluid)
    if job.kinds == ("pt",):
        return Text("Pressure–temperature card: {fluids}", fluids=fluids)
    return Text("Property tables for {fluids}", fluids=fluids)
