"""The registry of models. Each is a module with two functions, imported only when it is asked about:

`serves(fluid) -> bool`, which loads no engine, and `open_model(fluid) -> Model`.
"""

from collections.abc import Iterator
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from outc_gen.basics.errors import RequestError, either, suggestion
from outc_gen.properties.catalogue import Fluid

if TYPE_CHECKING:
    from outc_gen.properties.model import Model

# The first that serves a fluid is its default, unless its module says `is_poor_for(fluid)`.
MODELS = {
    "coolprop": "outc_gen.properties.models.coolprop",
    "outc": "outc_gen.properties.models.outc",
    "outc-poly": "outc_gen.properties.models.outc_poly",
    "classic": "outc_gen.properties.models.classic",
    "cleland": "outc_gen.properties.models.cleland",
    "rykov": "outc_gen.properties.models.rykov",
    "opresnik": "outc_gen.properties.models.opresnik",
    "lookup": "outc_gen.properties.models.lookup",
    "redlich-kwong": "outc_gen.properties.models.redlich_kwong",
    "soave": "outc_gen.properties.models.soave",
    "bwr": "outc_gen.properties.models.bwr",
}
# The one that others are compared with, and the one that reads `--library`.
REFERENCE_MODEL, LIBRARY_MODEL = "coolprop", "lookup"


def _module(name: str) -> ModuleType:
    return import_module(MODELS[name])


def _serving(fluid: Fluid) -> Iterator[str]:
    return (name for name in MODELS if _module(name).serves(fluid))


def _is_poor(name: str, fluid: Fluid) -> bool:
    return bool(getattr(_module(name), "is_poor_for", lambda _: False)(fluid))


def models_for(fluid: Fluid) -> list[str]:
    """The models that serve a fluid, its default first."""
    return sorted(_serving(fluid), key=lambda name: _is_poor(name, fluid))


def choose_model(fluid: Fluid, name: str | None) -> str:
    """The name of the model to use: `name`, or the fluid's default. Raises a `RequestError` if it lacks the fluid."""
    if name is not None and name not in MODELS:
        raise RequestError(f"Unknown model '{name}'. {suggestion(name, MODELS)}")
    if name is not None and _module(name).serves(fluid):
        return name
    if name is None and (default := next((each for each in _serving(fluid) if not _is_poor(each, fluid)), None)):
        return default
    others = models_for(fluid)
    if not others:
        reason = "no model has tested mixing parameters for this blend" if fluid.is_blend else "no model has it"
        if fluid.name == "R400":
            raise RequestError("R400 is R12/R114 in any ratio. State it, as in 'R12/R114 (50/50)'.")
        raise RequestError(f"{fluid.name} is not available: {reason}. 'outc-gen fluids' lists those that are.")
    if name is None:
        return others[0]
    subject = f"take a fluid file ({fluid.constants.file_name})" if fluid.constants else f"have {fluid.name}"
    raise RequestError(f"The model '{name}' does not {subject}. Use {either(others)}.")


def open_model(fluid: Fluid, name: str | None = None) -> "Model":
    """The named model of a fluid, or its default one. Each is made once in a process."""
    return _opened(fluid, choose_model(fluid, name))


@cache
def _opened(fluid: Fluid, name: str) -> "Model":
    model: Model = _module(name).open_model(fluid)
    return model
