"""The user's own paragraphs. A blank line parts them, and "- " starts an item of a list; nothing else is markup."""

import re

from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.commands.text.job import TextJob
from outc_gen.document import Note, Section


def build(job: TextJob, budget: RowBudget) -> Section:
    pieces = (
        " ".join(re.split(r"[ \t\n]+", piece.strip())) for piece in re.split(r"\n\s*\n|\n(?=[ \t]*- )", job.content)
    )
    notes = tuple(Note(piece[2:], "item") if piece.startswith("- ") else Note(piece) for piece in pieces if piece)
    return Section("text", "", notes, job.unit_system)
