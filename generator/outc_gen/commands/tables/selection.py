"""Which columns a table gets: its usual ones, or those of `--columns`."""

from outc_gen.commands.tables.job import RowsJob
from outc_gen.commands.tables.options import COLUMNS

_PLACE_KEYS = {"t", "p"}


def chosen_keys(job: RowsJob, kind: str) -> tuple[str, ...] | None:
    """None for the usual columns. A later table keeps those unless `--columns` names one of its own properties."""
    keys = tuple(key for key in job.columns if key in COLUMNS[kind])
    return keys if keys and (kind == job.kinds[0] or set(keys) - _PLACE_KEYS) else None


def has_note_column(job: RowsJob, kind: str) -> bool:
    return chosen_keys(job, kind) is None or "note" in job.columns
