"""The report of `outc-gen fit`."""

from outc_gen.commands.fit.job import FitJob
from outc_gen.commands.fit.lookup import lookup_section
from outc_gen.commands.fit.polynomials import polynomial_section
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.document import Section


def build(job: FitJob, budget: RowBudget) -> Section:
    name = job.file_name(job.kind if job.kind == "lookup" else None)
    section = lookup_section if job.kind == "lookup" else polynomial_section
    return section(name, job, job.substance(job.fluid), budget)
