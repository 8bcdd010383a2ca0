"""The job of `outc-gen fluids`."""

from typing import Self

from pydantic import model_validator

from outc_gen.commands.shared.job import PropertyJob
from outc_gen.commands.shared.option_types import OneFluid
from outc_gen.properties.models import choose_model


class FluidsJob(PropertyJob):
    """The list of fluids or, with a name, that fluid's data sheet."""

    name: OneFluid | None = None

    @model_validator(mode="after")
    def _check_model(self) -> Self:
        if self.name is not None:
            choose_model(self.name, self.model)
        return self
