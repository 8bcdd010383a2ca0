"""The job of `outc-gen fit`."""

from typing import Annotated, Self

from pydantic import Field, PlainValidator, model_validator

from outc_gen.basics.errors import RequestError, one_of, shown, suggestion
from outc_gen.commands.request import as_flag
from outc_gen.commands.shared.job import PropertyJob, default_fluid
from outc_gen.commands.shared.option_types import Count, Number, OneFluid, words
from outc_gen.commands.tables.job import COLUMNS
from outc_gen.fitting.polynomials import HIGHEST_DEGREE
from outc_gen.properties.models import choose_model
from outc_gen.readers.numbers import parse_number

_OPTIONS_OF = {"polynomial": ("degree", "form", "columns"), "lookup": ("mean_error", "t_max", "p_max")}
_KEYS = tuple("t_sat" if key == "t" else key for key in COLUMNS["saturation"] if key != "glide")
# In per cent. Under this, a library has some hundred thousand nodes.
_SMALLEST_LOOKUP_ERROR = 0.05


def _percentage(value: object) -> float:
    number = parse_number(value.strip().removesuffix("%") if isinstance(value, str) else value)
    if not 0 < number <= 50:
        raise RequestError(
            f"{shown(value)} is no bound on an error. Use a percentage above 0 and up to 50, such as 0.5."
        )
    return number


def _keys(value: object) -> tuple[str, ...]:
    keys = tuple(dict.fromkeys("t_sat" if key == "t" else key for key in map(str.lower, words(value))))
    for key in keys:
        if key not in _KEYS:
            raise RequestError(f"there is no polynomial for '{key}'. {suggestion(key, _KEYS)}")
    return keys


Percentage = Annotated[float, PlainValidator(_percentage)]


class FitJob(PropertyJob):
    fluid: OneFluid = Field(default_factory=default_fluid)
    kind: Annotated[str, PlainValidator(one_of(*_OPTIONS_OF))] = "polynomial"
    start: Number | None = Field(default=None, alias="from")
    to: Number | None = None
    max_error: Percentage | None = None
    degree: Count | None = None
    form: Annotated[str, PlainValidator(one_of("best", "plain", "exponential"))] | None = None
    columns: Annotated[tuple[str, ...], PlainValidator(_keys)] | None = None
    mean_error: Percentage | None = None
    t_max: Number | None = None
    p_max: Number | None = None

    @model_validator(mode="after")
    def _check_options(self) -> Self:
        for kind, options in _OPTIONS_OF.items():
            for option in options:
                if kind != self.kind and getattr(self, option) is not None:
                    raise RequestError(f"{as_flag(option)} belongs to --kind {kind}. Use that, or leave it out.")
        if self.degree is not None and self.max_error is not None:
            raise RequestError("Give either --degree or --max-error, which finds the lowest degree that meets it.")
        if self.degree is not None and self.degree > HIGHEST_DEGREE:
            raise RequestError(f"--degree {self.degree} is too high. Use 1 to {HIGHEST_DEGREE}, or a shorter range.")
        if self.start is not None and self.start == self.to:
            raise RequestError(f"--from and --to are both {self.to:g}. A fit needs a range of temperatures.")
        for option, least in (("max_error", _SMALLEST_LOOKUP_ERROR), ("mean_error", _SMALLEST_LOOKUP_ERROR / 5)):
            if self.kind == "lookup" and (bound := getattr(self, option) or least) < least:
                raise RequestError(f"{as_flag(option)} {bound:g} is too small for a library. Use {least:g} % or more.")
        choose_model(self.fluid, self.model)
        return self
