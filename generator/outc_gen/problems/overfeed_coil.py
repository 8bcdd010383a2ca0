"""Heat transfer and pressure drop of ammonia boiling in a pump-fed coil (Butrymowicz & Karwacki).

For an outlet quality up to 0.9, Re of the liquid from 100 and Re of the vapour up to 1e7.
"""

import math

from outc_gen.basics import design_units as du
from outc_gen.basics.bounds import POSITIVE, Case, Derived, at_least, at_most, between, exceeds
from outc_gen.basics.text import Amount, Text
from outc_gen.basics.units import DENSITY, PERCENT, PLAIN, SPECIFIC_ENERGY, TEMPERATURE_DIFFERENCE
from outc_gen.problems import shared
from outc_gen.problems.brent import scalar_root
from outc_gen.problems.declaration import Answer, Assumption, Impossible, Problem, empty, number, output, warning
from outc_gen.problems.formulas import AMMONIA_MOLAR_MASS, bend_loss, mean_of
from outc_gen.properties import media

_MOST_QUALITY, _LEAST_LIQUID_REYNOLDS, _MOST_VAPOUR_REYNOLDS, _LARGE_SHARE = 0.9, 100, 1e7, 0.1
_HIGH_QUALITY = warning(
    "high_outlet_quality", Text("the wall may dry out above a quality of {x}", x=Amount(_MOST_QUALITY))
)
_OUT_OF_RANGE = warning(
    "reynolds_out_of_range",
    Text(
        "the method holds from Re = {low} for the liquid up to {high} for the vapour",
        low=_LEAST_LIQUID_REYNOLDS,
        high=Amount(_MOST_VAPOUR_REYNOLDS),
    ),
)
_LARGE_DROP = warning(
    "large_pressure_drop",
    Text("the drop is over {share} of the saturation pressure", share=Amount(_LARGE_SHARE, PERCENT)),
)
_NO_BENDS = empty(shared.NO_BENDS.text, *shared.NO_BENDS.keys, "bend_two_phase_coefficient_used", "bend_multiplier")


def _friction(reynolds: float) -> float:
    """The laminar law, or that of Swamee and Jain for a smooth tube from where the two cross."""
    return 64 / reynolds if reynolds < 940 else 0.25 / math.log10(5.74 / reynolds**0.9) ** 2


def _multiplier(theta: float, coefficient: float, inlet: float, outlet: float) -> float:
    """The mean two-phase multiplier between two qualities."""
    a = 2 * coefficient * (1 - theta)
    start, end = (
        x**3.277 / 3.277 - (theta + a) * (1 - x) ** 1.333 / 1.333 + a * (1 - x) ** 2.333 / 2.333
        for x in (inlet, outlet)
    )
    return float((end - start) / (outlet - inlet))


def _checks(case: Case, ammonia: media.Boiling, outlet: float, flux: float) -> tuple[float, float]:
    """The coefficient of Liu and Winterton, and the straight-tube drop of Müller-Steinhagen and Heck."""
    import fluids
    import ht

    liquid, vapour, diameter = ammonia.liquid, ammonia.vapour, case.tube_inner_diameter
    flow = {
        "m": case.mass_flux * math.pi * diameter**2 / 4,
        "D": diameter,
        "rhol": liquid.rho,
        "rhog": vapour.rho,
        "mul": liquid.mu,
    }
    boiling = flow | {
        "kl": liquid.k,
        "Cpl": liquid.cp,
        "MW": AMMONIA_MOLAR_MASS,
        "P": ammonia.p,
        "Pc": ammonia.p_critical,
    }

    def htc(superheat: float) -> float:
        return float(ht.Liu_Winterton(x=(case.inlet_quality + outlet) / 2, Te=superheat, **boiling))

    def weighted_drop(u: float) -> float:
        return u**2 * float(fluids.Muller_Steinhagen_Heck(x=1 - u**3, mug=vapour.mu, L=case.tube_length, **flow))

    superheat = scalar_root(lambda each: each * htc(each) - flux, 0.0, 2 * flux / htc(1e-9))
    # In u, the cube root of 1 - x, the drop is a polynomial, which six points integrate exactly.
    ends = math.cbrt(1 - outlet), math.cbrt(1 - case.inlet_quality)
    return flux / superheat, mean_of(weighted_drop, *ends, 6) / mean_of(lambda u: u**2, *ends, 2)


def solve(case: Case) -> Answer:
    """The boiling coefficient α = q/Δt_w and the frictional pressure drop, in SI.

    With the circulation ratio n, q = G r D/(4 n L) and, after Bo Pierre, Δt_w = B (μ_l D/λ_l) √(r/(n L)).
    Δp = (M_s f_v L/D + M_b n_b ζ) G²/(2 ρ_v): the drop of the whole flow as vapour, times two-phase multipliers.
    """
    ammonia = media.boiling_ammonia(case.evaporating_temperature)
    liquid, vapour, diameter, length = ammonia.liquid, ammonia.vapour, case.tube_inner_diameter, case.tube_length
    inlet, rise = case.inlet_quality, 1 / case.circulation_ratio
    outlet = min(inlet + rise, 1.0)
    flux = case.mass_flux * ammonia.latent_heat * rise * diameter / (4 * length)
    superheat = (
        case.superheat_constant * liquid.mu * diameter / liquid.k * math.sqrt(ammonia.latent_heat * rise / length)
    )
    liquid_reynolds, vapour_reynolds = (case.mass_flux * diameter / phase.mu for phase in (liquid, vapour))
    liquid_friction, vapour_friction = _friction(liquid_reynolds), _friction(vapour_reynolds)
    theta = liquid_friction / vapour_friction * vapour.rho / liquid.rho
    dynamic = case.mass_flux**2 / (2 * vapour.rho)
    straight_multiplier = _multiplier(theta, 1, inlet, outlet)
    straight = straight_multiplier * vapour_friction * length / diameter * dynamic
    loss, coefficient = case.bend_loss_coefficient, case.bend_two_phase_coefficient
    bend_multiplier, bends = None, 0.0
    if case.bend_count:
        if loss is None:
            loss = bend_loss(diameter, case.bend_radius, case.bend_angle, vapour_friction)
        if coefficient is None:
            coefficient = 1 + 0.82 * (case.bend_angle / math.tau * diameter / case.bend_radius) ** 2
        bend_multiplier = _multiplier(theta, coefficient, inlet, outlet)
        bends = bend_multiplier * case.bend_count * loss * dynamic
    if straight + bends >= ammonia.p:
        reason = Text("the pressure drop would exceed the saturation pressure; lower the mass flux or shorten the coil")
        raise Impossible(reason, "mass_flux", "tube_length", "evaporating_temperature")
    check_htc, check_drop = _checks(case, ammonia, outlet, flux)
    values = {
        "saturation_pressure": ammonia.p,
        "latent_heat": ammonia.latent_heat,
        "liquid_density": liquid.rho,
        "vapour_density": vapour.rho,
        "liquid_viscosity": liquid.mu,
        "vapour_viscosity": vapour.mu,
        "liquid_conductivity": liquid.k,
        "outlet_quality": outlet,
        "heat_flux": flux,
        "heat_duty": flux * math.pi * diameter * length,
        "wall_superheat": superheat,
        **shared.checked_values("htc", flux / superheat, check_htc),
        "liquid_reynolds": liquid_reynolds,
        "vapour_reynolds": vapour_reynolds,
        "liquid_friction_factor": liquid_friction,
        "vapour_friction_factor": vapour_friction,
        "theta": theta,
        "straight_multiplier": straight_multiplier,
        "bend_loss_coefficient_used": loss,
        "bend_two_phase_coefficient_used": coefficient,
        "bend_multiplier": bend_multiplier,
        "straight_pressure_drop": straight,
        "bend_pressure_drop": bends,
        "pressure_drop": straight + bends,
        "check_straight_pressure_drop": check_drop,
    }
    remarks = (
        (_HIGH_QUALITY, exceeds(outlet, _MOST_QUALITY)),
        (_OUT_OF_RANGE, liquid_reynolds < _LEAST_LIQUID_REYNOLDS or vapour_reynolds > _MOST_VAPOUR_REYNOLDS),
        (_LARGE_DROP, straight + bends > _LARGE_SHARE * ammonia.p),
        (_NO_BENDS, not case.bend_count),
    )
    return Answer(values, remarks)


_DRY_OUTLET = Derived(Text("the quality that gives dry vapour at the outlet"), lambda c: 1 - 1 / c.circulation_ratio)
_BEND_COEFFICIENT = number(
    "bend_two_phase_coefficient", Text("Two-phase coefficient of a bend"), "C_b", PLAIN, None, POSITIVE
)

PROBLEM = Problem(
    name="overfeed-coil",
    title=Text("Heat transfer and pressure drop in a pump-fed ammonia coil"),
    purpose=Text("The boiling coefficient and the frictional pressure drop of ammonia in one circuit of a coil."),
    inputs=(
        shared.EVAPORATING_TEMPERATURE.with_default(-20, *between(-70, 70)),
        number("circulation_ratio", Text("Circulation ratio"), "n", PLAIN, 4, at_least(1)),
        number("inlet_quality", Text("Inlet quality"), "x_1", PLAIN, 0, at_least(0), at_most(_DRY_OUTLET), step=0.001),
        number("mass_flux", Text("Mass flux"), "G", du.MASS_FLUX, 60, POSITIVE),
        shared.INNER_DIAMETER.with_default(20, symbol="D"),
        shared.STRAIGHT_LENGTH.with_default(40),
        shared.BEND_COUNT.with_default(9),
        shared.BEND_RADIUS.with_default(40),
        shared.BEND_ANGLE.with_default(180),
        number("superheat_constant", Text("Superheat constant"), "B", du.SUPERHEAT_CONSTANT, 870, POSITIVE),
        shared.BEND_LOSS,
        _BEND_COEFFICIENT,
    ),
    outputs=(
        shared.SATURATION_PRESSURE,
        output("latent_heat", Text("Latent heat"), "r", SPECIFIC_ENERGY),
        output("liquid_density", Text("Density of the liquid"), "ρ_l", DENSITY),
        output("vapour_density", Text("Density of the vapour"), "ρ_v", DENSITY),
        output("liquid_viscosity", Text("Viscosity of the liquid"), "μ_l", du.VISCOSITY_IN_PA_S),
        output("vapour_viscosity", Text("Viscosity of the vapour"), "μ_v", du.VISCOSITY_IN_PA_S),
        output("liquid_conductivity", Text("Conductivity of the liquid"), "λ_l", du.CONDUCTIVITY_IN_WATTS),
        output("outlet_quality", Text("Outlet quality"), "x_2"),
        shared.HEAT_FLUX,
        shared.HEAT_DUTY.as_output(),
        output("wall_superheat", Text("Wall superheat"), "Δt_w", TEMPERATURE_DIFFERENCE, main=True),
        shared.HTC,
        output("liquid_reynolds", Text("Reynolds number, all liquid"), "Re_l"),
        output("vapour_reynolds", Text("Reynolds number, all vapour"), "Re_v"),
        output("liquid_friction_factor", Text("Friction factor, all liquid"), "f_l"),
        output("vapour_friction_factor", Text("Friction factor, all vapour"), "f_v"),
        output("theta", Text("Ratio of liquid to vapour drop"), "θ", main=True),
        output("straight_multiplier", Text("Multiplier for straight tube"), "M_s"),
        shared.BEND_LOSS_USED,
        _BEND_COEFFICIENT.as_output("_used"),
        output("bend_multiplier", Text("Multiplier for bends"), "M_b"),
        shared.STRAIGHT_DROP,
        shared.BEND_DROP,
        shared.PRESSURE_DROP,
        *shared.check_and_ratio(shared.HTC),
        shared.check_of(shared.STRAIGHT_DROP),
    ),
    solve=solve,
    leading=("htc", "pressure_drop"),
    sweep=("mass_flux", (20, 30, 40, 50, 60, 70, 80)),
    equations=(
        (r"x_2 = x_1 + \dfrac{1}{n}", Text("Only a part of the circulating ammonia evaporates:")),
        (r"q = \dfrac{G\,r D}{4 n L}", Text("Its heat balance gives the heat flux and the duty:")),
        (r"Q = \pi D L q", ""),
        (
            r"\Delta t_w = B\,\dfrac{\mu_l D}{\lambda_l}\sqrt{\dfrac{r}{nL}}",
            Text("The wall superheat, after Bo Pierre, gives the boiling coefficient:"),
        ),
        (r"\alpha = \dfrac{q}{\Delta t_w}", ""),
        (
            r"\mathrm{Re}_l = \dfrac{GD}{\mu_l}",
            Text("Friction is first found as if the whole flow were liquid, and as if it were vapour:"),
        ),
        (r"\mathrm{Re}_v = \dfrac{GD}{\mu_v}", ""),
        (
            r"f = \dfrac{64}{\mathrm{Re}} \quad (\mathrm{Re} < 940)",
            Text("In laminar flow, the friction factor is that of Hagen and Poiseuille:"),
        ),
        (
            r"f = \dfrac{0.25}{[\log_{10}(5.74/\mathrm{Re}^{0.9})]^2} \quad (\mathrm{Re} \geq 940)",
            Text("In faster flow, it is that of Swamee and Jain for a smooth tube:"),
        ),
        (r"\theta = \dfrac{f_l\,\rho_v}{f_v\,\rho_l}", Text("The two pressure drops are in the ratio:")),
        (
            r"M_s = n \int_{x_1}^{x_2} \{x^{2.277} + (1 - x)^{0.333}\,[\theta + 2x\,(1 - \theta)]\}\,\mathrm{d}x",
            Text("A two-phase multiplier, averaged along the coil, turns the vapour’s drop into that of the mixture:"),
        ),
        (
            r"M_b = n \int_{x_1}^{x_2} \{x^{2.277} + (1 - x)^{0.333}\,[\theta + 2C_b\,x\,(1 - \theta)]\}\,\mathrm{d}x",
            "",
        ),
        (
            r"C_b = 1 + 0.82\left(\dfrac{\varphi D}{2\pi R}\right)^2",
            Text("Unless it is given, the two-phase coefficient of a bend is, with the angle in radians:"),
        ),
        *shared.bend_equations("f_v"),
        (
            r"\Delta p_s = M_s\,f_v\,\dfrac{L}{D}\,\dfrac{G^2}{2\rho_v}",
            Text("The loss in the straight tube, after Darcy and Weisbach:"),
        ),
        (r"\Delta p_b = M_b\,n_b\,\zeta\,\dfrac{G^2}{2\rho_v}", Text("The loss in the bends:")),
        (r"\Delta p = \Delta p_s + \Delta p_b", Text("The whole pressure drop:")),
    ),
    symbols={
        "f": Text("the friction factor of either phase"),
        "Re": Text("the Reynolds number of that phase"),
        "x": Text("the local quality"),
        "S": shared.BEND_SINE,
    },
    check=Text("The coefficient of Liu and Winterton at the mean quality, and the drop of Müller-Steinhagen and Heck."),
    assumptions=(
        Assumption(
            Text(
                "The constant B is assumed: it follows from Bo Pierre’s correlation, not from tests with ammonia. "
                "The heat transfer coefficient is inversely proportional to it."
            ),
            "superheat_constant",
            caution=True,
        ),
        Assumption(
            Text("Acceleration and static head are left out. Properties are those at the evaporating temperature.")
        ),
        Assumption(
            Text("The formula for the two-phase coefficient of a bend is unconfirmed."), "bend_two_phase_coefficient"
        ),
        shared.BEND_FORMULA,
    ),
    sources=(shared.BOOK, shared.BENDS_SOURCE),
    warnings=(_HIGH_QUALITY, _OUT_OF_RANGE, _LARGE_DROP),
    fluids={"R717": shared.TRANSPORT},
)
