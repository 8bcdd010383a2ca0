"""The report of `outc-gen fit`."""

from outc_gen.document import Section
from outc_gen.jobs.fit import FitJob
from outc_gen.reports.demand import Demand
from outc_gen.reports.fit.lookup import lookup_section
from outc_gen.reports.fit.polynomials import polynomial_section


def build(job: FitJob, demand: Demand) -> Section:
    name = "-".join(filter(None, ["fit", job.fluid.name, job.model, job.kind if job.kind == "lookup" else None]))
    section = lookup_section if job.kind == "lookup" else polynomial_section
    return section(name, job, job.substance(job.fluid), demand)
