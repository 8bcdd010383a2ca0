"""The job of `outc-gen tables`."""

from typing import Annotated, ClassVar, Self

from pydantic import Field, PlainValidator, model_validator

from outc_gen.basics.errors import RequestError, either, one_of, suggestion
from outc_gen.commands.shared.job import PropertyJob, default_fluid
from outc_gen.commands.shared.option_types import Count, Fluids, Number, RangeOf, several_of, words
from outc_gen.properties.models import choose_model
from outc_gen.readers.numbers import Steps, check_row_count

_OF_A_PHASE = ("v", "rho", "u", "h", "s", "cp", "cv", "w", "k", "mu", "nu", "a", "pr")
_ON_THE_SATURATION_LINE = (
    *("t", "p", "p_bubble", "p_dew", "t_bubble", "t_dew", "glide", "h_fg", "kappa", "kappa_s", "sigma"),
    *(f"{key}_{side}" for key in _OF_A_PHASE for side in ("liq", "vap")),
)
# The keys that `--columns` can name, for each kind of table.
COLUMNS: dict[str, tuple[str, ...]] = {
    "saturation": _ON_THE_SATURATION_LINE,
    "superheat": ("p", "t", "superheat", *_OF_A_PHASE, "kappa", "kappa_s"),
    "transport": _ON_THE_SATURATION_LINE,
    "wet": ("t", "p", "x", "v", "rho", "u", "h", "s"),
    "pt": (),
}


class TablesJob(PropertyJob):
    displaces: ClassVar[dict[str, tuple[str, ...]]] = {"rows": ("to",), "to": ("rows",)}

    fluid: Fluids = Field(default_factory=lambda: (default_fluid(),))
    kind: Annotated[tuple[str, ...], several_of(*COLUMNS)] | None = None
    start: Number | None = Field(default=None, alias="from")
    to: Number | None = None
    step: Number | None = None
    rows: Count | None = None
    by: Annotated[str, PlainValidator(one_of("temperature", "pressure"))] = "temperature"
    pressures: RangeOf | None = None
    superheat: RangeOf | None = None
    quality: RangeOf | None = None
    columns: Annotated[tuple[str, ...], PlainValidator(lambda value: tuple(map(str.lower, words(value))))] | None = None

    @property
    def kinds(self) -> tuple[str, ...]:
        return self.kind or ("saturation", "superheat")

    @property
    def given(self) -> str:
        """The key of the quantity that the range gives."""
        return "t" if self.by == "temperature" else "p"

    @property
    def has_range(self) -> bool:
        return any(part is not None for part in (self.start, self.to, self.step, self.rows))

    def without_range(self) -> Self:
        """By temperature, with the range left to the fluid."""
        return self.model_copy(update=dict.fromkeys(("start", "to", "step", "rows")) | {"by": "temperature"})

    def complete_range(self) -> Steps | None:
        """The range, if it needs no default from the fluid."""
        start, stop, step, rows = self.start, self.to, self.step, self.rows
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

    @model_validator(mode="after")
    def _check_range(self) -> Self:
        if None not in (self.to, self.rows, self.step, self.start):
            raise RequestError("Give either --to or --rows with --from and --step, not both.")
        if self.step == 0:
            raise RequestError("--step must not be 0. Use a step such as 1 or 5.")
        check_row_count(self.rows or 0)
        self.complete_range()
        return self

    @model_validator(mode="after")
    def _check_kinds(self) -> Self:
        for option, kind in (("pressures", "superheat"), ("superheat", "superheat"), ("quality", "wet")):
            if getattr(self, option) is not None and kind not in self.kinds:
                raise RequestError(f"--{option} belongs to the {kind} table. Add --kind {kind}, or leave it out.")
        if self.superheat is not None and (least := self.superheat.values().min()) < 0:
            raise RequestError(f"--superheat {least:g} is below saturation. Use values from 0 up.")
        if self.quality is not None and (outside := [x for x in self.quality.values().tolist() if not 0 <= x <= 1]):
            raise RequestError(f"--quality {outside[0]:g} is not a vapour fraction. Use values from 0 to 1.")
        for fluid in self.fluid:
            choose_model(fluid, self.model)
        return self

    @model_validator(mode="after")
    def _check_columns(self) -> Self:
        known = dict.fromkeys(key for kind in self.kinds for key in COLUMNS[kind])
        if self.columns and not known:
            raise RequestError(
                "--columns does not apply to the pt card, whose columns are the fluids given by --fluid."
            )
        for key in self.columns or ():
            if key not in known and key != "note":
                raise RequestError(f"--columns: no {either(self.kinds)} table has '{key}'. {suggestion(key, known)}")
        if self.columns == ("note",):
            raise RequestError("--columns needs a quantity beside 'note', such as t,p.")
        return self
