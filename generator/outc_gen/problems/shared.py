"""Inputs, outputs, equations and sources that several problems declare alike."""

from outc_gen.basics import design_units as du
from outc_gen.basics.bounds import POSITIVE, Bound, Derived, at_least, at_most, between
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import AnyText, Text
from outc_gen.basics.units import DENSITY, HEAT_FLOW, PLAIN, TEMPERATURE
from outc_gen.problems.declaration import Assumption, Input, Output, empty, number, output

LIQUID_WATER = between(0.01, 99)
TRANSPORT = ("mu", "k")

BOOK = (
    Text("Method"),
    "Butrymowicz & Karwacki, “Oprogramowanie użytkowe dla techniki cieplnej, CD nr 1: Amoniak”",
)
BENDS_SOURCE = (Text("Bends"), "Rennels & Hudson, “Pipe Flow”")


def heat_duty(default: float) -> Input:
    return number("heat_duty", Text("Heat duty"), "Q", HEAT_FLOW, default, POSITIVE)


def overall_htc(default: float) -> Input:
    return number("overall_htc", Text("Overall heat transfer coefficient"), "k", du.HTC, default, POSITIVE)


def outer_htc(default: float) -> Input:
    return number("outer_htc", Text("Outer heat transfer coefficient"), "α_o", du.HTC, default, POSITIVE)


def inner_htc(default: float) -> Input:
    return number("inner_htc", Text("Inner heat transfer coefficient"), "α_i", du.HTC, default, POSITIVE)


def inner_diameter(symbol: str, default: float) -> Input:
    return number("tube_inner_diameter", Text("Tube inner diameter"), symbol, du.DIAMETER, default, POSITIVE)


def outer_diameter(symbol: str, default: float, *bounds: Bound) -> Input:
    return number("tube_outer_diameter", Text("Tube outer diameter"), symbol, du.DIAMETER, default, *bounds)


def straight_length(default: float) -> Input:
    return number("tube_length", Text("Length of straight tube"), "L", du.LENGTH, default, POSITIVE)


def water_temperature(default: float) -> Input:
    return number("water_temperature", Text("Water temperature"), "t", TEMPERATURE, default, *LIQUID_WATER)


def evaporating_temperature(default: float, *bounds: Bound) -> Input:
    return number("evaporating_temperature", Text("Evaporating temperature"), "t_0", TEMPERATURE, default, *bounds)


def bend_count(default: int) -> Input:
    return number("bend_count", Text("Number of bends"), "n_b", PLAIN, default, at_least(0), whole=True)


def bend_angle(default: float) -> Input:
    return number("bend_angle", Text("Bend angle"), "φ", du.ANGLE, default, POSITIVE, at_most(180))


def bend_radius(default: float) -> Input:
    least = Derived(Text("half the inner diameter"), lambda c: c.tube_inner_diameter / 2 if c.bend_count else None)
    return number("bend_radius", Text("Bend radius, centre line"), "R", du.DIAMETER, default, at_least(least))


WALL_CONDUCTIVITY = number(
    "wall_conductivity", Text("Wall conductivity"), "λ_t", du.CONDUCTIVITY_IN_WATTS, 50, POSITIVE
)
AIR_PRESSURE = number("air_pressure", Text("Air pressure"), "p", du.PRESSURE_IN_KPA, 101.325, *between(60, 120))
BEND_LOSS = number("bend_loss_coefficient", Text("Loss coefficient of a bend"), "ζ", PLAIN, None, at_least(0))

MEDIUM_DENSITY = output("density", Text("Density"), "ρ", DENSITY)
MEDIUM_VISCOSITY = output("viscosity", Text("Dynamic viscosity"), "μ", du.VISCOSITY_IN_PA_S)
MEDIUM_CONDUCTIVITY = output("conductivity", Text("Thermal conductivity"), "λ", du.CONDUCTIVITY_IN_WATTS)
SATURATION_PRESSURE = output("saturation_pressure", Text("Saturation pressure"), "p_0", du.PRESSURE_IN_KPA)
REYNOLDS = output("reynolds", Text("Reynolds number"), "Re", main=True)
PRANDTL = output("prandtl", Text("Prandtl number"), "Pr")
NUSSELT = output("nusselt", Text("Nusselt number"), "Nu")
NTU = output("ntu", Text("Number of transfer units"), "NTU")
HTC = output("htc", Text("Heat transfer coefficient"), "α", du.HTC, main=True)
HEAT_FLUX = output("heat_flux", Text("Heat flux"), "q", du.HEAT_FLUX, main=True)
AREA = output("area", Text("Heat transfer area"), "A", du.AREA, main=True)
FRICTION_FACTOR = output("friction_factor", Text("Friction factor"), "f", main=True)
BEND_LOSS_USED = output("bend_loss_coefficient_used", Text("Loss coefficient of a bend"), "ζ")
STRAIGHT_DROP = output("straight_pressure_drop", Text("Pressure drop in straight tube"), "Δp_s", du.PRESSURE_DROP)
BEND_DROP = output("bend_pressure_drop", Text("Pressure drop in bends"), "Δp_b", du.PRESSURE_DROP)
PRESSURE_DROP = output("pressure_drop", Text("Pressure drop"), "Δp", du.PRESSURE_DROP, main=True)
CHECK_RATIO = output("check_ratio", Text("Ratio to the cross-check"), "")
REGIME = Output(
    Quantity("regime", Text("Flow regime")),
    {
        "laminar": Text("laminar"),
        "blasius": Text("smooth, Blasius"),
        "nikuradse": Text("smooth, Nikuradse"),
        "partly_rough": Text("partly rough"),
        "fully_rough": Text("fully rough"),
    },
)


def check_of(checked: Output) -> Output:
    own = checked.quantity
    label: AnyText = Text("{quantity}, cross-check", quantity=own.label)
    return output(f"check_{own.key}", label, f"{own.symbol}*", own.kind)


NO_BENDS = empty(Text("there are no bends"), "bend_loss_coefficient_used")
WATER_AT_ONE_ATMOSPHERE = Assumption(Text("The water has its properties at the standard atmosphere."))
BEND_FORMULA = Assumption(
    Text("The bend loss is that of Rennels and Hudson. It includes the friction along the arc."), BEND_LOSS.key
)
SMOOTH_FRICTION_EQUATION = (
    r"f = 64/\mathrm{Re}\ \ (\mathrm{Re} \leq 2320);\quad 0.3164\,\mathrm{Re}^{-0.25}\ \ (\mathrm{Re} \leq 10^5);"
    r"\quad 0.0032 + 0.221\,\mathrm{Re}^{-0.237}\ \ (\mathrm{Re} > 10^5)"
)
BEND_EQUATION = (
    r"\zeta = f \varphi \dfrac{R}{D} + (0.10 + 2.4 f)\,S + \dfrac{6.6 f\,(\sqrt{S} + S)}{(R/D)^{4\varphi/\pi}},"
    r"\quad S = \sin\dfrac{\varphi}{2}"
)
