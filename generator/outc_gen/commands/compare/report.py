"""The report of `outc-gen compare`."""

from outc_gen.document import Section
from outc_gen.jobs.compare import CompareJob
from outc_gen.reports.compare.models import models_section
from outc_gen.reports.compare.proof import proof_section
from outc_gen.reports.demand import Demand


def build(job: CompareJob, demand: Demand) -> Section:
    return proof_section(job, job.table, demand) if job.table else models_section(job, demand)
