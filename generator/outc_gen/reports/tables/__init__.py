"""The report of `outc-gen tables`."""

from collections.abc import Callable
from dataclasses import replace

from outc_gen.document import Section, Table
from outc_gen.jobs.tables import TablesJob
from outc_gen.properties.substance import Substance
from outc_gen.reports.demand import Demand
from outc_gen.reports.tables.card import card_table
from outc_gen.reports.tables.saturation import saturation_table
from outc_gen.reports.tables.superheat import superheat_table
from outc_gen.reports.tables.wet import wet_table
from outc_gen.text import Text, Words, joined

_FOR_EACH_FLUID: dict[str, Callable[[TablesJob, str, Substance, Demand], Table]] = {
    "saturation": saturation_table,
    "superheat": superheat_table,
    "transport": saturation_table,
    "wet": wet_table,
}


def build(job: TablesJob, demand: Demand) -> Section:
    """Each fluid's tables stand together. The card of all fluids comes last, unless it is asked for first."""
    if steps := job.complete_range():
        replace(demand).reserve(steps.count)
    substances = [job.substance(fluid) for fluid in job.fluid]
    wanted: list[tuple[str, Substance | None]] = [
        (kind, each) for each in substances for kind in job.kinds if kind != "pt"
    ]
    if "pt" in job.kinds:
        wanted.insert(0 if job.kinds[0] == "pt" else len(wanted), ("pt", None))
    # A model without single-phase states still gives the default job its saturation table.
    wanted = [(kind, each) for kind, each in wanted if job.kind or kind != "superheat" or (each and each.quantities())]
    tables = []
    for kind, substance in wanted[: 1 if demand.main_table_only else None]:
        if substance is None:
            tables.append(card_table(job, substances, demand))
            continue
        table = _FOR_EACH_FLUID[kind](job, kind, substance, demand)
        tables.append(replace(table, name=f"{kind}-{substance.fluid.name}") if len(substances) > 1 else table)
    names = [fluid.name for fluid in job.fluid]
    name = "-".join(["tables", *names, *filter(None, [job.model]), *(job.kind or ())])
    has_more = demand.main_table_only and len(substances) > 1 and job.kinds[0] != "pt"
    alone = (
        Text("A CSV holds one table, so this has only {fluid}. For all the fluids, give -o a folder", fluid=names[0]),
    )
    return Section(name, _title(job), tuple(tables), job.unit_system, warnings=alone * has_more)


def _title(job: TablesJob) -> Words:
    fluids = job.fluid[0].title if len(job.fluid) == 1 else joined(fluid.name for fluid in job.fluid)
    if job.kinds == ("pt",):
        return Text("Pressure–temperature card: {fluids}", fluids=fluids)
    return Text("Property tables for {fluids}", fluids=fluids)
