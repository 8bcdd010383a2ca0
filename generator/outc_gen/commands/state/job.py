"""The job of `outc-gen state`."""

from functools import cached_property
from typing import Self

from pydantic import Field, model_validator

from outc_gen.basics.errors import RequestError
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.commands.shared.job import PropertyJob, default_fluid
from outc_gen.commands.shared.option_types import InputPath, Number, OneFluid
from outc_gen.commands.shared.points import Points, read_points
from outc_gen.properties.models import choose_model

INPUTS = ("t", "p", "x", "h", "s", "v")


class StateJob(PropertyJob):
    fluid: OneFluid = Field(default_factory=default_fluid)
    t: Number | None = None
    p: Number | None = None
    x: Number | None = None
    h: Number | None = None
    s: Number | None = None
    v: Number | None = None
    t_ambient: Number | None = None
    p_ambient: Number | None = None
    points: InputPath | None = None

    @property
    def inputs(self) -> dict[str, float]:
        return {key: value for key in INPUTS if (value := getattr(self, key)) is not None}

    @cached_property
    def spreadsheet(self) -> Points | None:
        kinds = {key: QUANTITIES[key].kind for key in INPUTS}
        return None if self.points is None else read_points(self.points, kinds, ["fluid"], self.unit_system)

    @model_validator(mode="after")
    def _check_inputs(self) -> Self:
        given = list(self.inputs)
        if self.spreadsheet is not None:
            if not self.spreadsheet.numbers:
                raise RequestError(f"{self.points} has none of the columns {', '.join(INPUTS)}.")
        elif len(given) != 2 and given not in (["t"], ["p"]):
            typed = f"You gave {', '.join(f'--{key}' for key in given)}. " if given else ""
            raise RequestError(
                f"{typed}Give two of --t, --p, --x, --h, --s and --v, or --t or --p alone for saturation."
            )
        if self.x is not None and not 0 <= self.x <= 1:
            raise RequestError(f"--x {self.x:g} is not a vapour fraction. Use a value from 0 to 1.")
        if self.v is not None and self.v <= 0:
            raise RequestError(f"--v {self.v:g} is not a volume. Use a value above 0.")
        choose_model(self.fluid, self.model)
        return self
