"""Ammonia after Butrymowicz & Karwacki, "OUTC CD Nr 1, Amoniak": its tables, and Rombusch's equation."""

from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.model import Model


def serves(fluid: Fluid) -> bool:
    """Whether the fluid is ammonia."""
    return fluid.is_among({"R717"})


def open_model(fluid: Fluid) -> Model:
    """The `outc` model of ammonia."""
    from outc_gen.properties.models.outc.splines import HandbookSplines

    return HandbookSplines(fluid)
