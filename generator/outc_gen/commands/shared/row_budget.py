"""How much of a job the chosen outputs need, and how much they can hold."""

from collections.abc import Iterable
from dataclasses import dataclass

from outc_gen.basics.errors import RequestError
from outc_gen.document import Table
from outc_gen.export.files import Targets
from outc_gen.export.formats import FORMATS
from outc_gen.readers.numbers import check_row_count


@dataclass
class RowBudget:
    """Counts a document's rows against the limits of the formats with these `suffixes`."""

    main_table_only: bool = False
    suffixes: frozenset[str] = frozenset()
    prints_every_row: bool = False
    rows: int = 0
    printed_rows: int = 0

    @classmethod
    def of(cls, targets: Targets) -> "RowBudget":
        return cls(targets.main_table_only, frozenset(targets.suffixes), targets.prints_every_row)

    def reserve(self, rows: int, *, printed: bool = True) -> None:
        """Call before computing a table, so that too long a one is refused at once."""
        self.rows += rows
        self.printed_rows += rows if printed else 0
        check_row_count(self.rows)
        for suffix in sorted(self.suffixes):
            count, limit = self.printed_rows if FORMATS[suffix].is_printed else self.rows, FORMATS[suffix].most_rows
            if limit is not None and count > limit:
                raise RequestError(
                    f"That makes at least {count:,} rows, and the limit for {suffix[1:].upper()} is {limit:,}. "
                    "Use a larger step, or write only CSV with -o NAME.csv."
                )

    def reserve_tables(self, tables: Iterable[Table]) -> None:
        for table in tables:
            self.reserve(table.size, printed=table.printed and (self.prints_every_row or not table.is_summarised))
