"""The report of `outc-gen compare`."""

from outc_gen.commands.compare.job import CompareJob
from outc_gen.commands.compare.models import models_section
from outc_gen.commands.compare.proof import proof_section
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.document import Section


def build(job: CompareJob, budget: RowBudget) -> Section:
    return proof_section(job, job.table, budget) if job.table else models_section(job, budget)
