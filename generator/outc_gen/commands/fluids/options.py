"""The options of `fluids`."""

from outc_gen.commands.shared.option_types import OneFluid
from outc_gen.commands.shared.options import ModelOptions
from outc_gen.properties.catalogue import Fluid


class FluidsOptions(ModelOptions, kw_only=False):
    """The list of fluids, or one fluid's data sheet.

    Writes files only with -o.
    """

    examples = ("fluids R449A", "fluids", "fluids ammonia -o ammonia.pdf")

    name: OneFluid[Fluid | None] = OneFluid("A fluid, in any usual spelling.", is_argument=True)
