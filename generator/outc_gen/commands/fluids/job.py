"""The job of `outc-gen fluids`."""

from outc_gen.commands.fluids.options import FluidsOptions
from outc_gen.commands.shared.job import ModelJob


class FluidsJob(FluidsOptions, ModelJob):
    usual_files = ()
