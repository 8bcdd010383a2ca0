"""Each quantity once: key, label, symbol, kind of unit and printed digits."""

from dataclasses import dataclass, replace

from outc_gen.basics import design_units, units
from outc_gen.basics.text import AnyText, Text, joined
from outc_gen.basics.units import Kind


@dataclass(frozen=True)
class Quantity:
    """What a column holds.

    In `symbol`, an underscore starts a subscript that runs to the next space or sign: `c_p″`. `part` is the lower
    level of a two-level header (liquid, vapour). A quantity with an arbitrary zero is printed to a `resolution`
    (SI); any other to `digits` significant digits. One that is `in_full` keeps them all, however small it is.
    """

    key: str
    label: AnyText
    symbol: str = ""
    kind: Kind = units.PLAIN
    digits: int = 5
    resolution: float | None = None
    part: AnyText = ""
    in_full: bool = False

    @property
    def name(self) -> AnyText:
        """'Enthalpy, liquid'."""
        return joined([self.label, self.part]) if self.part else self.label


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
    Quantity("jt", Text("Joule-Thomson coefficient"), "μ_JT", units.JOULE_THOMSON, 4),
)


def _temperature(key: str, label: AnyText, symbol: str) -> Quantity:
    return replace(_T, key=key, label=label, symbol=symbol)


_OF_CYCLES = (
    _temperature("t_intermediate", Text("Intercooler temperature"), "t_m"),
    _temperature("t_discharge", Text("Discharge temperature"), "t_d"),
    _temperature("t_discharge_low", Text("Low-stage discharge temperature"), "t_d,1"),
    _temperature("t_discharge_parallel", Text("Parallel compressor's discharge temperature"), "t_d,p"),
    _temperature("t_discharge_limit", Text("Discharge limit"), ""),
    Quantity("p_evap", Text("Evaporating pressure"), "p_0", units.PRESSURE),
    Quantity("p_cond", Text("Discharge pressure"), "p_k", units.PRESSURE),
    Quantity("p_suction", Text("Pressure at the compressor's suction"), "p_s", units.PRESSURE),
    Quantity("p_discharge", Text("Pressure at the compressor's discharge"), "p_d", units.PRESSURE),
    Quantity("p_evap_low", Text("Low-temperature evaporating pressure"), "p_0,1", units.PRESSURE),
    Quantity("p_cascade_low", Text("Low-stage condensing pressure"), "p_k,1", units.PRESSURE),
    Quantity("p_cascade_high", Text("High-stage evaporating pressure"), "p_0,2", units.PRESSURE),
    Quantity("pressure_ratio", Text("Pressure ratio"), "Π", digits=4),
    Quantity("pressure_ratio_high", Text("High-stage pressure ratio"), "Π_2", digits=4),
    Quantity("v_suction", Text("Specific volume at suction"), "v_1", units.SPECIFIC_VOLUME),
    Quantity("x_evap_in", Text("Quality after the valve"), "x_in", resolution=1e-4),
    Quantity("x_return", Text("Quality of the wet return"), "x_r", resolution=1e-4),
    Quantity("x_receiver", Text("Quality in the receiver"), "x_r", resolution=1e-4),
    replace(_H, key="q_evap", label=Text("Specific cooling capacity"), symbol="q_0"),
    replace(_H, key="q_cond", label=Text("Specific heat rejected"), symbol="q_k"),
    replace(_H, key="w_comp", label=Text("Specific compression work"), symbol="l"),
    Quantity("q_vol", Text("Volumetric capacity"), "q_v", units.ENERGY_DENSITY, 4),
    Quantity("mass_flow", Text("Mass flow"), "m", units.MASS_FLOW, 4),
    Quantity("mass_flow_high", Text("High-stage mass flow"), "m_2", units.MASS_FLOW, 4),
    Quantity("mass_flow_low", Text("Low-stage mass flow"), "m_1", units.MASS_FLOW, 4),
    Quantity("mass_flow_compressor", Text("Compressor mass flow"), "m_c", units.MASS_FLOW, 4),
    Quantity("swept_volume", Text("Swept volume"), "V", units.VOLUME_FLOW, 4),
    Quantity("swept_volume_high", Text("High-stage swept volume"), "V_2", units.VOLUME_FLOW, 4),
    Quantity("swept_volume_low", Text("Low-stage swept volume"), "V_1", units.VOLUME_FLOW, 4),
    Quantity("swept_volume_parallel", Text("Parallel compressor's swept volume"), "V_p", units.VOLUME_FLOW, 4),
    Quantity("power", Text("Compression power"), "P", units.POWER, 4),
    Quantity("power_low", Text("Low-stage power"), "P_1", units.POWER, 4),
    Quantity("power_high", Text("High-stage power"), "P_2", units.POWER, 4),
    Quantity("heat_rejected", Text("Heat rejected"), "Q_k", units.HEAT_FLOW, 4),
    Quantity("power_parallel", Text("Parallel compressor's power"), "P_p", units.POWER, 4),
    Quantity("power_pump", Text("Pump power"), "P_p", units.POWER, 4),
    Quantity("heat_desuperheater", Text("Heat rejected by the desuperheater"), "Q_d", units.HEAT_FLOW, 4),
    Quantity("line_gain", Text("Heat gained by the suction line"), "Q_s", units.HEAT_FLOW, 4),
    Quantity("eta_overall", Text("Overall compressor efficiency"), "η_o", digits=3),
    Quantity("cop", Text("Cooling COP"), "COP", digits=4),
    Quantity("cop_heating", Text("Heating COP"), "COP_h", digits=4),
    Quantity("carnot_share", Text("Share of Carnot's COP"), "", units.PERCENT, resolution=1e-3),
    Quantity("exergy_flow", Text("Exergy flow"), "E", units.POWER, 4),
    Quantity("work_share", Text("Share of the work"), "", units.PERCENT, resolution=1e-3),
    Quantity("low_fluid", Text("Low-stage fluid")),
    Quantity("state", Text("State")),
    Quantity("place", Text("Place")),
)
_ALL = (
    *_OF_CYCLES,
    _T,
    _P,
    *_bubble_and_dew(_T),
    *_bubble_and_dew(_P),
    *_OF_ONE_PHASE,
    *(side for quantity in _OF_ONE_PHASE for side in _liquid_and_vapour(quantity)),
    replace(_H, key="h_fg", symbol="r", part=Text("latent")),
    *(
        replace(each, key=f"{each.key}_fg", symbol=f"Δ{each.symbol}", part=Text("evaporation"))
        for each in _OF_ONE_PHASE
        if each.key in ("v", "u", "s")
    ),
    replace(_H, key="exergy", label=Text("Specific exergy"), symbol="e"),
    Quantity("glide", Text("Glide"), "Δt", units.TEMPERATURE_DIFFERENCE, resolution=0.01),
    Quantity("superheat", Text("Superheat"), "Δt", units.TEMPERATURE_DIFFERENCE, resolution=0.01),
    Quantity("subcooling", Text("Subcooling"), "Δt_sc", units.TEMPERATURE_DIFFERENCE, resolution=0.01),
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
    Quantity("molar_mass", Text("Molar mass"), "M", units.MOLAR_MASS),
    replace(_T, key="t_crit", label=Text("Critical temperature"), symbol="t_c"),
    replace(_P, key="p_crit", label=Text("Critical pressure"), symbol="p_c"),
    replace(_RHO, key="rho_crit", label=Text("Critical density"), symbol="ρ_c", digits=4),
    replace(_T, key="t_triple", label=Text("Triple-point temperature"), symbol="t_tr"),
    replace(_P, key="p_triple", label=Text("Triple-point pressure"), symbol="p_tr", digits=4),
    replace(_T, key="t_nbp", label=Text("Normal boiling point"), symbol="t_b"),
    replace(_T, key="t_nbp_dew", label=Text("Normal dew point"), symbol="t_d"),
    replace(_T, key="t_min", label=Text("Saturation is given from"), symbol=""),
    replace(_T, key="t_max", label=Text("Saturation is given up to"), symbol=""),
    Quantity("odp", Text("Ozone depletion potential"), digits=3),
    Quantity("gwp", Text("Global warming potential, 100 years"), digits=3),
    Quantity("gwp_ar5", Text("GWP in the fifth assessment (AR5)"), digits=3),
    Quantity("gwp_ar6", Text("GWP in the sixth assessment (AR6)"), digits=3),
    Quantity("gwp_eu", Text("GWP in the EU's F-gas regulation"), digits=3),
    Quantity("safety_class", Text("Safety class")),
)

QUANTITIES = {quantity.key: quantity for quantity in _ALL}

# What `--unit KEY=UNIT` accepts as KEY: the key of a kind, or of any quantity of that kind.
UNIT_KEYS: dict[str, Kind] = {
    **{kind.key: kind for module in (design_units, units) for kind in vars(module).values() if isinstance(kind, Kind)},
    **{quantity.key: quantity.kind for quantity in _ALL if quantity.kind.key},
}
del UNIT_KEYS[units.PLAIN.key]
