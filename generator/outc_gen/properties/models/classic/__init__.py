"""Seventeen refrigerants on the equations collected in H. Jedrzejuk, IPPT PAN report 6/1994, chapter 3."""

from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.model import Model
from outc_gen.properties.models.constants import constants


def serves(fluid: Fluid) -> bool:
    """Whether `classic.toml` has the fluid's constants."""
    return fluid.is_among(constants("classic"))


def open_model(fluid: Fluid) -> Model:
    """The `classic` model of a fluid that it serves."""
    from outc_gen.properties.models.classic.model import Classic

    return Classic(fluid)
