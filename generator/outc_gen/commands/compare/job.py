"""The job of `outc-gen compare`: a table's options, for several models."""

from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from outc_gen.basics.errors import RequestError
from outc_gen.commands.request import as_flag
from outc_gen.commands.shared.option_types import InputPath, ModelName, several_of
from outc_gen.commands.tables.job import TablesJob
from outc_gen.properties.models import MODELS, choose_model, models_for

USUAL_REFERENCE = "coolprop"
_OF_A_RANGE = ("kind", "start", "to", "step", "rows", "pressures", "superheat", "columns")


class CompareJob(TablesJob):
    """The rows are those of the reference's own table, so `model` is here the option `against`."""

    model: ModelName | None = Field(default=None, alias="against")
    models: Annotated[tuple[str, ...], several_of(*MODELS)] = Field(default=(), alias="model")
    kind: Annotated[tuple[str, ...], several_of("saturation", "transport", "superheat")] | None = None
    table: InputPath | None = None
    quality: ClassVar[None] = None  # type: ignore[misc]

    @property
    def kinds(self) -> tuple[str, ...]:
        return self.kind or ("saturation",)

    @property
    def reference(self) -> str:
        """A user's table has only one model to meet, so `--model` may name it too."""
        if named := self.model or (self.table and self.models and self.models[0]):
            return named
        serving = models_for(self.fluid[0])
        return USUAL_REFERENCE if USUAL_REFERENCE in serving and not self.table else choose_model(self.fluid[0], None)

    @property
    def compared(self) -> list[str]:
        return [name for name in self.models or models_for(self.fluid[0]) if name != self.reference]

    @model_validator(mode="after")
    def _check_models(self) -> Self:
        fluid, *others = self.fluid
        if others:
            raise RequestError(f"--fluid: compare takes one fluid, not {len(self.fluid)}. Run it once for each.")
        for name in self.models:
            choose_model(fluid, name)
        if self.table is None and not self.compared:
            raise RequestError(
                f"That compares '{self.reference}' with itself. Name another model of {fluid.name} with --model or "
                f"--against: {', '.join(name for name in models_for(fluid) if name != self.reference)}."
            )
        return self

    @model_validator(mode="after")
    def _check_table(self) -> Self:
        if self.table is None:
            return self
        if len(self.models) > 1 and self.model is None:
            raise RequestError("--table is checked against one model. Name it with --against.")
        for option in (*_OF_A_RANGE, "by"):
            if option in self.model_fields_set:
                flag = as_flag("from" if option == "start" else option)
                raise RequestError(f"{flag} does not go with --table, whose rows and columns are all checked.")
        return self
