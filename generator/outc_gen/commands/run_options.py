"""The options of `run`, which has no job of its own."""

from outc_gen.commands.shared.option_types import Fluids
from outc_gen.commands.shared.options import ModelOptions
from outc_gen.readers.options import File, Options


class _OfAConfig(Options, kw_only=False):
    config: File = File("A TOML file.")


class RunOptions(_OfAConfig, ModelOptions, group="Fluid"):
    """Every section of a TOML file, as one document.

    Writes output/NAME.pdf, output/NAME.xlsx and CSV files in output/NAME/. Flags override the file.
    """

    examples = (
        "run configs/ammonia-tables.toml",
        "run configs/ammonia-tables.toml --units ip --paper Letter -o us-edition.pdf",
    )

    fluid: Fluids = Fluids("The fluid, in place of the file's.")
