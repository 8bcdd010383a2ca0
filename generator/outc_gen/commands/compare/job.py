"""The job of `outc-gen compare`: a table's options, for several models."""

from outc_gen.basics.errors import RequestError
from outc_gen.commands.compare.options import CompareOptions
from outc_gen.commands.tables.job import RowsJob
from outc_gen.properties.models import REFERENCE_MODEL, choose_model, models_for
from outc_gen.readers.options import as_flag

_OF_A_RANGE = ("kind", "from", "to", "step", "rows", "at", "pressures", "superheat", "columns", "by")


class CompareJob(CompareOptions, RowsJob):
    """The rows are those of the reference's own table."""

    @property
    def kinds(self) -> tuple[str, ...]:
        return self.kind or ("saturation",)

    @property
    def reference(self) -> str:
        """A user's table has only one model to meet, so `--model` may name it too."""
        if named := self.against or (self.table and self.model and self.model[0]):
            return named
        serving = models_for(self.fluid[0])
        return REFERENCE_MODEL if REFERENCE_MODEL in serving and not self.table else choose_model(self.fluid[0], None)

    @property
    def compared(self) -> list[str]:
        return [name for name in self.model or models_for(self.fluid[0]) if name != self.reference]

    def check(self) -> None:
        super().check()
        fluid, *others = self.fluid
        if others:
            raise RequestError(f"--fluid: compare takes one fluid, not {len(self.fluid)}. Run it once for each.")
        for name in (self.against, *self.model):
            choose_model(fluid, name)
        if self.table is None and not self.compared:
            raise RequestError(
                f"That compares '{self.reference}' with itself. Name another model of {fluid.name} with --model or "
                f"--against: {', '.join(name for name in models_for(fluid) if name != self.reference)}."
            )
        if self.table is None:
            return
        if len(self.model) > 1 and self.against is None:
            raise RequestError("--table is checked against one model. Name it with --against.")
        if self.against and self.model:
            self.doubts.append("--model is not used: a table is checked against one model, that of --against.")
        for key in self.given.keys() & _OF_A_RANGE:
            raise RequestError(f"{as_flag(key)} does not go with --table, whose rows and columns are all checked.")
