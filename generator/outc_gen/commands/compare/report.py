"""The report of `outc-gen compare`."""

from outc_gen.commands.compare.job import CompareJob
from outc_gen.commands.compare.models import models_section
from outc_gen.commands.compare.proof import proof_section
from outc_gen.commands.shared.row_budget import Demand
from outc_gen.document import Section


def build(job: CompareJob, demand: Demand) -> Section:
    return proof_section(job, job.table, demand) if job.table else models_section(job, demand)
