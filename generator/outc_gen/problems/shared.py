"""Inputs, outputs, equations and sources that several problems declare alike."""

from outc_gen.basics import design_units as du
from outc_gen.basics.bounds import POSITIVE, Derived, at_least, at_most, between
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import AnyText, Text
from outc_gen.basics.units import DENSITY, HEAT_FLOW, PLAIN, TEMPERATURE, TEMPERATURE_DIFFERENCE
from outc_gen.problems.declaration import Assumption, Output, empty, number, output
from outc_gen.properties.media import Medium

LIQUID_WATER = between(0.01, 99)
TRANSPORT = ("mu", "k")

BOOK = (
    Text("Method"),
    "Butrymowicz & Karwacki, “Oprogramowanie użytkowe dla techniki cieplnej, CD nr 1: Amoniak”",
)
BENDS_SOURCE = (Text("Bends"), "Rennels & Hudson, “Pipe Flow”")


# A problem gives these its own default, through `with_default`.
HEAT_DUTY = number("heat_duty", Text("Heat duty"), "Q", HEAT_FLOW, None, POSITIVE)
OVERALL_HTC = number("overall_htc", Text("Overall heat transfer coefficient"), "k", du.HTC, None, POSITIVE)
OUTER_HTC = number("outer_htc", Text("Outer heat transfer coefficient"), "α_o", du.HTC, None, POSITIVE)
INNER_HTC = number("inner_htc", Text("Inner heat transfer coefficient"), "α_i", du.HTC, None, POSITIVE)
INNER_DIAMETER = number("tube_inner_diameter", Text("Tube inner diameter"), "D_i", du.DIAMETER, None, POSITIVE)
OUTER_DIAMETER = number("tube_outer_diameter", Text("Tube outer diameter"), "D_o", du.DIAMETER, None)
WALL_THICKNESS = number("wall_thickness", Text("Wall thickness"), "s", du.DIAMETER, None, POSITIVE)
STRAIGHT_LENGTH = number("tube_length", Text("Length of straight tube"), "L", du.LENGTH, None, POSITIVE)
MEAN_DIFFERENCE = number(
    "mean_temperature_difference", Text("Mean temperature difference"), "Δt_m", TEMPERATURE_DIFFERENCE, None, POSITIVE
)
WATER_TEMPERATURE = number("water_temperature", Text("Water temperature"), "t", TEMPERATURE, None)
EVAPORATING_TEMPERATURE = number("evaporating_temperature", Text("Evaporating temperature"), "t_0", TEMPERATURE, None)
BEND_COUNT = number("bend_count", Text("Number of bends"), "n_b", PLAIN, None, at_least(0), whole=True)
BEND_ANGLE = number("bend_angle", Text("Bend angle"), "φ", du.ANGLE, None, POSITIVE, at_most(180))
_TIGHTEST_BEND = Derived(Text("half the inner diameter"), lambda c: c.tube_inner_diameter / 2 if c.bend_count else None)
BEND_RADIUS = number("bend_radius", Text("Bend radius, centre line"), "R", du.DIAMETER, None, at_least(_TIGHTEST_BEND))

WALL_CONDUCTIVITY = number(
    "wall_conductivity", Text("Wall conductivity"), "λ_t", du.CONDUCTIVITY_IN_WATTS, 50, POSITIVE
)
AIR_PRESSURE = number("air_pressure", Text("Air pressure"), "p", du.PRESSURE_IN_KPA, 101.325, *between(60, 120))
BEND_LOSS = number("bend_loss_coefficient", Text("Loss coefficient of a bend"), "ζ", PLAIN, None, at_least(0))
EVAPORATING_LIMIT = Derived(Text("the evaporating temperature"), lambda case: case.evaporating_temperature)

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
BEND_LOSS_USED = BEND_LOSS.as_output("_used")
STRAIGHT_DROP = output("straight_pressure_drop", Text("Pressure drop in straight tube"), "Δp_s", du.PRESSURE_DROP)
BEND_DROP = output("bend_pressure_drop", Text("Pressure drop in bends"), "Δp_b", du.PRESSURE_DROP)
PRESSURE_DROP = output("pressure_drop", Text("Pressure drop"), "Δp", du.PRESSURE_DROP, main=True)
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
    """The output that holds a second method's value of `checked`. Its key is `check_KEY`."""
    own = checked.quantity
    return output(f"check_{own.key}", Text("{quantity}, cross-check", quantity=own.label), f"{own.symbol}*", own.kind)


def check_and_ratio(checked: Output) -> tuple[Output, Output]:
    """The outputs of a problem's chief cross-check: the second value, and the result's ratio to it."""
    return check_of(checked), output("check_ratio", Text("Ratio to the cross-check"), "")


def checked_values(key: str, value: float, check: float) -> dict[str, float]:
    """The value of the output `key`, with those of its `check_and_ratio` outputs."""
    return {key: value, f"check_{key}": check, "check_ratio": value / check}


def medium_values(medium: Medium) -> dict[str, float]:
    """The properties of water or air by their output keys. A problem shows those that it declares."""
    return {"density": medium.rho, "viscosity": medium.mu, "conductivity": medium.k, "prandtl": medium.prandtl}


NO_BENDS = empty(Text("there are no bends"), "bend_loss_coefficient_used")
WATER_AT_ONE_ATMOSPHERE = Assumption(Text("The water has its properties at the standard atmosphere."))
BEND_FORMULA = Assumption(
    Text("The bend loss is that of Rennels and Hudson. It includes the friction along the arc."), BEND_LOSS.key
)
SMOOTH_FRICTION_EQUATIONS = (
    (
        r"f = \dfrac{64}{\mathrm{Re}} \quad (\mathrm{Re} \leq 2320)",
        Text("In laminar flow, the friction factor is that of Hagen and Poiseuille:"),
    ),
    (
        r"f = 0.3164\,\mathrm{Re}^{-0.25} \quad (2320 < \mathrm{Re} \leq 10^5)",
        Text("In turbulent flow along a smooth wall, it is that of Blasius:"),
    ),
    (
        r"f = 0.0032 + 0.221\,\mathrm{Re}^{-0.237} \quad (\mathrm{Re} > 10^5)",
        Text("In faster flow along a smooth wall, it is that of Nikuradse:"),
    ),
)
BEND_SINE = Text("the sine of half the bend angle")


def bend_equations(f: str) -> tuple[tuple[str, AnyText], ...]:
    """Those of `formulas.bend_loss`, with `f` as the symbol of the friction factor."""
    arc = rf"{f}\,\varphi\,\dfrac{{R}}{{D}}"
    separation = rf"\dfrac{{6.6\,{f}\,(\sqrt{{S}} + S)}}{{(R/D)^{{4\varphi/\pi}}}}"
    lead = Text("Unless it is given, a bend’s loss is that of Rennels and Hudson, with the angle in radians:")
    return ((rf"\zeta = {arc} + (0.10 + 2.4\,{f})\,S + {separation}", lead),)
