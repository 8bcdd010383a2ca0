"""How much of a job the chosen outputs need, and how much they can hold."""

from dataclasses import dataclass

from outc_gen.errors import RequestError
from outc_gen.export.files import FORMATS, Targets
from outc_gen.jobs.numbers import check_row_count


@dataclass
class Demand:
    main_table_only: bool = False
    suffixes: frozenset[str] = frozenset()
    rows: int = 0

    @classmethod
    def of(cls, targets: Targets) -> "Demand":
        return cls(targets.main_table_only, frozenset(targets.suffixes))

    def reserve(self, rows: int) -> None:
        """Call before computing a table, so that too long a one is refused at once."""
        self.rows += rows
        check_row_count(self.rows)
        for suffix in sorted(self.suffixes):
            if self.rows > (limit := FORMATS[suffix].most_rows):
                raise RequestError(
                    f"That makes at least {self.rows:,} rows, and the limit for {suffix[1:].upper()} is {limit:,}. "
                    "Use a larger step, or write only CSV with -o NAME.csv."
                )
