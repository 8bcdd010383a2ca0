"""The job of `outc-gen tables`."""

from typing import Self

from outc_gen.basics.errors import RequestError, either, suggestion
from outc_gen.commands.shared.job import ModelJob, PropertyJob
from outc_gen.commands.tables.options import COLUMNS, RowOptions, TablesOptions
from outc_gen.readers.numbers import Steps, check_row_count


class RowsJob(RowOptions, PropertyJob):
    """What `tables` and `compare` share: a range of rows, for some kinds of table."""

    @property
    def kinds(self) -> tuple[str, ...]:
        return self.kind or ("saturation", "superheat")

    @property
    def stepped(self) -> str:
        """The key of the quantity that the range gives."""
        return "t" if self.by == "temperature" else "p"

    @property
    def has_range(self) -> bool:
        return any(part is not None for part in (self.from_, self.to, self.step, self.rows))

    def chosen_keys(self, kind: str) -> tuple[str, ...] | None:
        """None for the usual columns. A later table keeps those unless `--columns` names one of its own properties."""
        keys = tuple(key for key in self.columns if key in COLUMNS[kind])
        return keys if keys and (kind == self.kinds[0] or set(keys) - {"t", "p"}) else None

    def has_note_column(self, kind: str) -> bool:
        return self.chosen_keys(kind) is None or "note" in self.columns

    def without_range(self) -> Self:
        """By temperature, with the range left to the fluid."""
        return self.replaced(dict.fromkeys(("from", "to", "step", "rows")) | {"by": "temperature"})

    def complete_range(self) -> Steps | None:
        """The range, if it needs no default from the fluid."""
        start, stop, step, rows = self.from_, self.to, self.step, self.rows
        if start is not None and stop is not None and step is not None:
            return Steps(start, stop, step)
        if rows is None:
            return None
        if start is not None and stop is not None:
            return (
                Steps(start, start, 1)
                if rows == 1 or start == stop
                else Steps(start, stop, (stop - start) / (rows - 1))
            )
        if step is not None and stop is not None:
            return Steps(Steps.counted(stop, -step, rows).stop, stop, step)
        return None if start is None or step is None else Steps.counted(start, step, rows)

    def check(self) -> None:
        if None not in (self.to, self.rows, self.step, self.from_):
            raise RequestError("Give either --to or --rows with --from and --step, not both.")
        if self.step == 0:
            raise RequestError("--step must not be 0. Use a step such as 1 or 5.")
        check_row_count(self.rows or 0)
        self.complete_range()
        for option, kind in (("pressures", "superheat"), ("superheat", "superheat"), ("quality", "wet")):
            if option in self.given and kind not in self.kinds:
                raise RequestError(f"--{option} belongs to the {kind} table. Add --kind {kind}, or leave it out.")
        self._check_columns()
        super().check()

    def _check_columns(self) -> None:
        known = dict.fromkeys(key for kind in self.kinds for key in COLUMNS[kind])
        if self.columns and not known:
            raise RequestError(
                "--columns does not apply to the pt card, whose columns are the fluids given by --fluid."
            )
        for key in self.columns:
            if key not in known and key != "note":
                raise RequestError(f"--columns: no {either(self.kinds)} table has '{key}'. {suggestion(key, known)}")
        if self.columns == ("note",):
            raise RequestError("--columns needs a quantity beside 'note', such as t,p.")


class TablesJob(TablesOptions, RowsJob, ModelJob):
    pass
