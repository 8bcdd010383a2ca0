"""A piecewise-linear library of another model's values, built on the spot or read from a file."""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from outc_gen.basics.errors import RequestError
from outc_gen.properties import models
from outc_gen.properties.catalogue import Fluid

if TYPE_CHECKING:
    from outc_gen.properties.model import Model

# The usual bounds of a library, as shares.
MEAN_ERROR, MAX_ERROR = 0.02, 0.04


def serves(fluid: Fluid) -> bool:
    """Whether any other model has the fluid."""
    return any(import_module(module).serves(fluid) for module in models.MODELS.values() if module != __name__)


def is_poor_for(fluid: Fluid) -> bool:
    """Always, so that it is never a default: it only approximates another model."""
    return True


def open_model(fluid: Fluid) -> "Model":
    """A library of the fluid's default model, built now to the usual error bounds."""
    from outc_gen.properties.models.lookup.build import Plan, build_library
    from outc_gen.properties.models.lookup.model import LookupModel
    from outc_gen.properties.substance import Substance

    return LookupModel(fluid, build_library(Substance.open(fluid, None, "native"), Plan()))


def open_file(fluid: Fluid, path: Path) -> "Model":
    """The model in a library file. Raises a `RequestError` if the file is of another fluid."""
    from outc_gen.properties.models.lookup.file import read_library
    from outc_gen.properties.models.lookup.model import LookupModel

    library = read_library(path)
    if library.origin.fluid != fluid.name:
        held = library.origin.fluid
        raise RequestError(f"{path} is a library of {held}, not of {fluid.name}. Add --fluid {held}.")
    return LookupModel(fluid, library, path.name)
