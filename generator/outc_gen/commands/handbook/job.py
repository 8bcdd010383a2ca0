"""The options of `outc-gen handbook`, checked. It has no report: it is planned as the jobs of other commands."""

from functools import cached_property
from pathlib import Path

from outc_gen.basics.errors import RequestError
from outc_gen.basics.text import TextFormatter
from outc_gen.basics.units import Kind
from outc_gen.commands.handbook.options import HandbookOptions
from outc_gen.commands.shared.job import ModelJob
from outc_gen.properties.catalogue import Fluid
from outc_gen.styles.languages import load_language


class HandbookJob(HandbookOptions, ModelJob):
    def __init__(self) -> None:
        super().__init__()
        self.fluid_files: dict[Fluid, Path] = {}

    def check(self) -> None:
        if self.config:
            raise RequestError("A handbook plans its own sections, so it takes no --config. Use 'outc-gen run'.")
        if self.write_config and self.write_config.suffix.lower() != ".toml":
            raise RequestError("--write-config names a .toml file, such as handbook.toml.")
        super().check()

    @cached_property
    def worded(self) -> TextFormatter:
        """A config holds finished words, so they are put into the book's language as it is planned."""
        return TextFormatter(self.unit_system, True, load_language(self.lang or "", self.template_folder))

    def written(self, fluid: Fluid) -> str | Path:
        """As a config names it."""
        return self.fluid_files.get(fluid, fluid.name)

    def number(self, kind: Kind, si: float) -> float:
        """In the job's unit, without the noise of the conversion."""
        return float(f"{round(self.unit_system[kind].from_si(si), 9):.10g}") + 0.0
