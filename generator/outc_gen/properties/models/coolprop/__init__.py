"""The reference model: CoolProp's Helmholtz-energy equations of state, with the checks that it leaves out."""

from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.model import Model

OLD_AZEOTROPES = ("R500", "R502", "R503")


def serves(fluid: Fluid) -> bool:
    return bool(fluid.coolprop)


def is_poor_for(fluid: Fluid) -> bool:
    """Its mixture model misses the published tables of these blends by several per cent."""
    return fluid.name in OLD_AZEOTROPES


def open_model(fluid: Fluid) -> Model:
    if fluid.coolprop.endswith(".mix"):
        from outc_gen.properties.models.coolprop.mixture import Mixture

        return Mixture(fluid)
    from outc_gen.properties.models.coolprop.pure import PseudoPureBlend, PureFluid

    return PseudoPureBlend(fluid) if fluid.is_blend else PureFluid(fluid)
