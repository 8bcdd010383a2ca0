"""How much of a job the chosen outputs need, and how much they can hold."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from outc_gen.basics.errors import RequestError
from outc_gen.commands.shared.job import DocumentOptions
from outc_gen.document import Table
from outc_gen.export.files import FORMATS, Targets
from outc_gen.readers.numbers import check_row_count


@dataclass
class RowBudget:
    """`templates` is the user's folder of styles; `paper` is set only if the user chose one for this document."""

    main_table_only: bool = False
    suffixes: frozenset[str] = frozenset()
    templates: Path = Path("templates")
    paper: str | None = None
    rows: int = 0
    printed_rows: int = 0

    @classmethod
    def of(cls, targets: Targets, options: DocumentOptions) -> "RowBudget":
        return cls(
            targets.main_table_only, frozenset(targets.suffixes), options.templates or cls.templates, options.paper
        )

    def reserve(self, rows: int, *, printed: bool = True) -> None:
        """Call before computing a table, so that too long a one is refused at once."""
        self.rows += rows
        self.printed_rows += rows * printed
        check_row_count(self.rows)
        for suffix in sorted(self.suffixes):
            count, limit = self.printed_rows if suffix == ".pdf" else self.rows, FORMATS[suffix].most_rows
            if limit is not None and count > limit:
                raise RequestError(
                    f"That makes at least {count:,} rows, and the limit for {suffix[1:].upper()} is {limit:,}. "
                    "Use a larger step, or write only CSV with -o NAME.csv."
                )

    def reserve_tables(self, tables: Iterable[Table]) -> None:
        for table in tables:
            self.reserve(table.size, printed=table.printed)
