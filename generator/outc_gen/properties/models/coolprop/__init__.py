"""The reference model: CoolProp's Helmholtz-energy equations of state, with the checks that it leaves out."""

from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.model import Model

OLD_AZEOTROPES = ("R500", "R502", "R503")


def serves(fluid: Fluid) -> bool:
    """Whether the catalogue gives the fluid a CoolProp name."""
    return bool(fluid.coolprop)


def is_poor_for(fluid: Fluid) -> bool:
    """Whether it is one of the blends whose published tables the mixture model misses by several per cent."""
    return fluid.is_among(OLD_AZEOTROPES)


def open_model(fluid: Fluid) -> Model:
    """The fluid as a mixture of its components, a blend with an equation of its own, or a pure fluid."""
    if fluid.is_mixture:
        from outc_gen.properties.models.coolprop.mixture import Mixture

        return Mixture(fluid)
    from outc_gen.properties.models.coolprop.pure import PseudoPureBlend, PureFluid

    return PseudoPureBlend(fluid) if fluid.is_blend else PureFluid(fluid)
