"""The job of `outc-gen tables`."""

from itertools import pairwise
from typing import Self

from outc_gen.basics.errors import RequestError, either, suggestion
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.units import Kind
from outc_gen.commands.shared.job import ModelJob, PropertyJob
from outc_gen.commands.tables.options import COLUMNS, RowOptions, TablesOptions
from outc_gen.readers.numbers import Listed, Measured, Range, Steps, check_row_count, parse_measured

_OF_THE_RANGE = ("from", "to", "step", "at")
_OF_SOME_KINDS = {"pressures": ("superheat", "liquid"), "superheat": ("superheat",), "quality": ("wet",)}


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
        return any(part is not None for part in (self.from_, self.to, self.step, self.rows, self.at))

    def kind_of(self, key: str) -> Kind:
        return QUANTITIES[self.stepped].kind if key in _OF_THE_RANGE else super().kind_of(key)

    def chosen_keys(self, kind: str) -> tuple[str, ...] | None:
        """None for the usual columns. A later table keeps those unless `--columns` names one of its own properties."""
        keys = tuple(key for key in self.columns if key in COLUMNS[kind])
        return keys if keys and (kind == self.kinds[0] or set(keys) - {"t", "p"}) else None

    def has_note_column(self, kind: str) -> bool:
        return self.chosen_keys(kind) is None or "note" in self.columns

    def without_range(self) -> Self:
        """By temperature, with the range left to the fluid."""
        return self.replaced(dict.fromkeys((*_OF_THE_RANGE, "rows")) | {"by": "temperature"})

    def complete_range(self) -> Range | None:
        """The range, if it needs no default from the fluid. The values of --at are in order, each once."""
        if isinstance(self.at, Listed):
            numbers = self.at.numbers
            return Listed(tuple(sorted(set(numbers), reverse=all(a >= b for a, b in pairwise(numbers)))))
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
        for key in (key for key in self.declared["at"].rivals if key in self.given and "at" in self.given):
            raise RequestError(f"Give --at or --{key}, not both.")
        if None not in (self.to, self.rows, self.step, self.from_):
            raise RequestError("Give either --to or --rows with --from and --step, not both.")
        if self.step == 0:
            raise RequestError("--step must not be 0. Use a step such as 1 or 5.")
        check_row_count(self.rows or 0)
        self.complete_range()
        for option, kinds in _OF_SOME_KINDS.items():
            if option in self.given and not set(kinds) & set(self.kinds):
                raise RequestError(
                    f"--{option} belongs to the {either(kinds)} table. Add --kind {kinds[0]}, or leave it out."
                )
        has_unit = {key: isinstance(parse_measured(self.given.get(key, 0)), Measured) for key in ("from", "to", "step")}
        for key in (key for key in has_unit if key in self.given and not has_unit[key] and any(has_unit.values())):
            self.doubts.append(f"--{key} has no unit of its own, so it is taken in {self.unit_of(key).name}.")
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
