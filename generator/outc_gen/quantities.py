"""Each quantity once: key, label, symbol, kind of unit and printed digits."""

from dataclasses import dataclass, replace

from outc_gen import design_units, units
from outc_gen.text import Text, Words
from outc_gen.units import Kind


@dataclass(frozen=True)
class Quantity:
    """What a column holds.

    In `symbol`, an underscore starts a subscript that runs to the next space or sign: `c_p″`. `part` is the lower
    level of a two-level header (liquid, vapour). A quantity with an arbitrary zero is printed to a `resolution`
    (SI); any other to `digits` significant digits.
    """

    key: str
    label: Words
    symbol: str = ""
    kind: Kind = units.PLAIN
    digits: int = 5
    resolution: float | None = None
    part: Words = ""


def _liquid_and_vapour(quantity: Quantity) -> tuple[Quantity, Quantity]:
    return (
        replace(quantity, key=f"{quantity.key}_liq", symbol=f"{quantity.symbol}′", part=Text("liquid")),
        replace(quantity, key=f"{quantity.key}_vap", symbol=f"{quantity.symbol}″", part=Text("vapour")),
    )


def _bubble_and_dew(quantity: Quantity) -> tuple[Quantity, Quantity]:
    liquid, vapour = _liquid_and_vapour(quantity)
    return (
        replace(liquid, key=f"{quantity.key}_bubble", part=Text("bubble")),
        replace(vapour, key=f"{quantity.key}_dew", part=Text("dew")),
    )


_T = Quantity("t", Text("Temperature"), "t", units.TEMPERATURE, resolution=0.01)
_P = Quantity("p", Text("Pressure"), "p", units.PRESSURE)
_H = Quantity("h", Text("Enthalpy"), "h", units.SPECIFIC_ENERGY, resolution=10)
_RHO = Quantity("rho", Text("Density"), "ρ", units.DENSITY)
_OF_ONE_PHASE = (
    Quantity("v", Text("Specific volume"), "v", units.SPECIFIC_VOLUME),
    _RHO,
    replace(_H, key="u", label=Text("Internal energy"), symbol="u"),
    _H,
    Quantity("s", Text("Entropy"), "s", units.SPECIFIC_ENTROPY, resolution=0.1),
    Quantity("cp", Text("Isobaric specific heat"), "c_p", units.SPECIFIC_ENTROPY, 4),
    Quantity("cv", Text("Isochoric specific heat"), "c_v", units.SPECIFIC_ENTROPY, 4),
    Quantity("w", Text("Speed of sound"), "w", units.SPEED, 4),
    Quantity("k", Text("Thermal conductivity"), "λ", units.CONDUCTIVITY, 4),
    Quantity("mu", Text("Dynamic viscosity"), "μ", units.VISCOSITY, 4),
    Quantity("nu", Text("Kinematic viscosity"), "ν", units.DIFFUSIVITY, 4),
    Quantity("a", Text("Thermal diffusivity"), "a", units.DIFFUSIVITY, 4),
    Quantity("pr", Text("Prandtl number"), "Pr", digits=4),
)
_ALL = (
    _T,
    _P,
    *_bubble_and_dew(_T),
    *_bubble_and_dew(_P),
    *_OF_ONE_PHASE,
    *(side for quantity in _OF_ONE_PHASE for side in _liquid_and_vapour(quantity)),
    replace(_H, key="h_fg", symbol="r", part=Text("latent")),
    replace(_H, key="exergy", label=Text("Specific exergy"), symbol="e"),
    Quantity("glide", Text("Glide"), "Δt", units.TEMPERATURE_DIFFERENCE, resolution=0.01),
    Quantity("superheat", Text("Superheat"), "Δt", units.TEMPERATURE_DIFFERENCE, resolution=0.01),
    Quantity("x", Text("Quality"), "x", resolution=1e-4),
    Quantity("kappa", Text("Specific heat ratio"), "κ", digits=4),
    Quantity("kappa_s", Text("Isentropic exponent"), "κ_s", digits=4),
    Quantity("sigma", Text("Surface tension"), "σ", units.SURFACE_TENSION, resolution=1e-5),
    Quantity("phase", Text("Phase")),
    Quantity("fluid", Text("Fluid")),
    Quantity("name", Text("Name")),
    Quantity("type", Text("Type")),
    Quantity("models", Text("Models")),
    Quantity("formula", Text("Formula")),
    Quantity("composition", Text("Composition by mass")),
    Quantity("component", Text("Component")),
    Quantity("mass_fraction", Text("Share by mass"), "", units.PERCENT),
    Quantity("molar_mass", Text("Molar mass"), "M", units.MOLAR_MASS),
    replace(_T, key="t_crit", label=Text("Critical temperature"), symbol="t_c"),
    replace(_P, key="p_crit", label=Text("Critical pressure"), symbol="p_c"),
    replace(_RHO, key="rho_crit", label=Text("Critical density"), symbol="ρ_c", digits=4),
    replace(_T, key="t_triple", label=Text("Triple-point temperature"), symbol="t_tr"),
    replace(_P, key="p_triple", label=Text("Triple-point pressure"), symbol="p_tr", digits=4),
    replace(_T, key="t_nbp", label=Text("Normal boiling point"), symbol="t_b"),
    replace(_T, key="t_nbp_dew", label=Text("Normal dew point"), symbol="t_d"),
    replace(_T, key="t_min", label=Text("Saturation is given from"), symbol="t_min"),
    replace(_T, key="t_max", label=Text("Saturation is given up to"), symbol="t_max"),
    Quantity("odp", Text("Ozone depletion potential"), digits=3),
    Quantity("gwp", Text("Global warming potential, 100 years"), digits=3),
    Quantity("safety_class", Text("Safety class")),
)

QUANTITIES = {quantity.key: quantity for quantity in _ALL}

# What `--unit KEY=UNIT` accepts as KEY: the key of a kind, or of any quantity of that kind.
UNIT_KEYS: dict[str, Kind] = {
    **{kind.key: kind for module in (design_units, units) for kind in vars(module).values() if isinstance(kind, Kind)},
    **{quantity.key: quantity.kind for quantity in _ALL if quantity.kind.key},
}
del UNIT_KEYS[units.PLAIN.key]
