"""The job of `outc-gen fluids`."""

from outc_gen.commands.fluids.options import FluidsOptions
from outc_gen.commands.shared.job import ModelJob
from outc_gen.properties.models import choose_model


class FluidsJob(FluidsOptions, ModelJob):
    usual_files = ()

    def check(self) -> None:
        if self.name is not None:
            choose_model(self.name, self.model)
