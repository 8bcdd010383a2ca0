"""Heat transfer (Dittus-Boelter) and pressure drop of water in a rough tube (Butrymowicz & Karwacki).

For Re from 1e4 to 3e6 and L/D above 60. The friction factor steps between its regimes, as it does in the book.
"""

import math

from outc_gen.basics import design_units as du
from outc_gen.basics.bounds import POSITIVE, Case, Derived, at_least, at_most, below, between, exceeds, outside
from outc_gen.basics.text import Amount, Text
from outc_gen.basics.units import PLAIN, SPEED, TEMPERATURE
from outc_gen.problems import shared
from outc_gen.problems.declaration import Answer, Assumption, Problem, choice, empty, number, output, warning
from outc_gen.problems.formulas import LAMINAR_LIMIT, colebrook, smooth_tube_friction
from outc_gen.properties import media

_REYNOLDS_RANGE = (1e4, 3e6)
_SHORT, _ROUGH, _ROUGH_WHEN_PARTLY = 60, 0.05, 0.005
_OUT_OF_RANGE = warning(
    "reynolds_out_of_range",
    Text(
        "the correlations hold from Re = {low} to {high}",
        low=Amount(_REYNOLDS_RANGE[0]),
        high=Amount(_REYNOLDS_RANGE[1]),
    ),
)
_SHORT_TUBE = warning("short_tube", Text("the tube should be longer than {ratio} diameters", ratio=_SHORT))
_HIGH_ROUGHNESS = warning(
    "high_roughness",
    Text(
        "the friction laws hold up to a relative roughness of {most}, or {partly} in partly rough flow",
        most=Amount(_ROUGH),
        partly=Amount(_ROUGH_WHEN_PARTLY),
    ),
)
_SMOOTH = empty(Text("a smooth tube has no rough regimes"), "reynolds_critical_1", "reynolds_critical_2")
_LAMINAR = empty(
    Text("not used in laminar flow"), "viscosity_factor", "check_htc", "check_ratio", "check_friction_factor"
)


def _friction(reynolds: float, roughness: float, partly_from: float, fully_from: float) -> tuple[float, str]:
    if reynolds > max(LAMINAR_LIMIT, fully_from):
        return 1 / (2 * math.log10(3.7 / roughness)) ** 2, "fully_rough"
    if reynolds > max(LAMINAR_LIMIT, partly_from):
        return 1.42 / math.log10(reynolds / roughness) ** 2, "partly_rough"
    return smooth_tube_friction(reynolds)


def solve(case: Case) -> Answer:
    """The film coefficient from Nu = 0.023 Re^0.8 Pr^n (μ/μ_w)^m, and Δp = f (L/D) ρ w²/2, in SI.

    n is 0.4 in heating and 0.3 in cooling. In laminar flow, Nu = 3.66.
    """
    import ht

    water, diameter = media.water(case.water_temperature), case.tube_inner_diameter
    velocity = 4 * case.volume_flow / (math.pi * diameter**2)
    reynolds = water.rho * velocity * diameter / water.mu
    roughness = case.roughness / diameter
    partly_from = 26.9 / roughness**1.143 if roughness else math.inf
    fully_from = (217.6 - 382.2 * math.log10(roughness)) / roughness if roughness else math.inf
    friction, regime = _friction(reynolds, roughness, partly_from, fully_from)
    wall = water if case.wall_temperature is None else media.water(case.wall_temperature)
    factor = (water.mu / wall.mu) ** case.viscosity_exponent
    nusselt, checks = ht.laminar_T_const(), {}
    if regime != "laminar":
        nusselt = 0.023 * reynolds**0.8 * water.prandtl ** (0.4 if case.process == "heating" else 0.3) * factor
        check_nusselt = ht.turbulent_Gnielinski(reynolds, water.prandtl, colebrook(reynolds, 0.0))
        checks = {
            "check_htc": check_nusselt * water.k / diameter,
            "check_ratio": nusselt / check_nusselt,
            "check_friction_factor": colebrook(reynolds, roughness),
        }
    values = {
        **shared.medium_values(water),
        "velocity": velocity,
        "reynolds": reynolds,
        "relative_roughness": roughness,
        "reynolds_critical_1": partly_from,
        "reynolds_critical_2": fully_from,
        "regime": regime,
        "friction_factor": friction,
        "pressure_drop": friction * case.tube_length / diameter * water.rho * velocity**2 / 2,
        "viscosity_factor": factor,
        "nusselt": nusselt,
        "htc": nusselt * water.k / diameter,
    }
    remarks = (
        (_OUT_OF_RANGE, outside(reynolds, *_REYNOLDS_RANGE)),
        (_SHORT_TUBE, not exceeds(case.tube_length / diameter, _SHORT)),
        (_HIGH_ROUGHNESS, exceeds(roughness, _ROUGH_WHEN_PARTLY if regime == "partly_rough" else _ROUGH)),
        (_SMOOTH, not roughness),
        (_LAMINAR, regime == "laminar"),
    )
    return Answer(values | checks, remarks)


_RADIUS = Derived(Text("half the inner diameter"), lambda case: case.tube_inner_diameter / 2)
_HEATED = Derived(
    Text("the water temperature in heating"), lambda c: c.water_temperature if c.process == "heating" else None
)
_COOLED = Derived(
    Text("the water temperature in cooling"), lambda c: c.water_temperature if c.process == "cooling" else None
)

PROBLEM = Problem(
    name="tube-water-flow",
    title=Text("Heat transfer and pressure drop of water in a tube"),
    purpose=Text("The film coefficient and the pressure drop of water that flows through one rough tube."),
    inputs=(
        number("volume_flow", Text("Volume flow through one tube"), "V", du.LIQUID_FLOW, 1.8, POSITIVE),
        shared.WATER_TEMPERATURE.with_default(25, *shared.LIQUID_WATER),
        shared.INNER_DIAMETER.with_default(20, symbol="D"),
        shared.STRAIGHT_LENGTH.with_default(4),
        number("roughness", Text("Roughness"), "k_s", du.DIAMETER, 0.046, at_least(0), below(_RADIUS)),
        choice("process", Text("Process"), heating=Text("water is heated"), cooling=Text("water is cooled")),
        number(
            "wall_temperature",
            Text("Wall temperature"),
            "t_w",
            TEMPERATURE,
            None,
            *shared.LIQUID_WATER,
            at_least(_HEATED),
            at_most(_COOLED),
        ),
        number("viscosity_exponent", Text("Exponent of the viscosity ratio"), "m", PLAIN, 0.25, *between(0, 1)),
    ),
    outputs=(
        shared.MEDIUM_DENSITY,
        shared.MEDIUM_VISCOSITY,
        shared.MEDIUM_CONDUCTIVITY,
        shared.PRANDTL,
        output("velocity", Text("Velocity"), "w", SPEED),
        shared.REYNOLDS,
        output("relative_roughness", Text("Relative roughness"), "e"),
        output("reynolds_critical_1", Text("Start of partly rough flow"), "Re_1"),
        output("reynolds_critical_2", Text("Start of fully rough flow"), "Re_2"),
        shared.REGIME,
        shared.FRICTION_FACTOR,
        shared.PRESSURE_DROP,
        output("viscosity_factor", Text("Viscosity factor"), "ε"),
        shared.NUSSELT,
        shared.HTC,
        *shared.check_and_ratio(shared.HTC),
        shared.check_of(shared.FRICTION_FACTOR),
    ),
    solve=solve,
    leading=("htc", "pressure_drop"),
    sweep=("volume_flow", (0.6, 1.2, 1.8, 2.4, 3, 3.6)),
    equations=(
        (r"w = \dfrac{4V}{\pi D^2}", Text("The mean velocity in the tube:")),
        (r"\mathrm{Re} = \dfrac{\rho w D}{\mu}", Text("The Reynolds number of the flow:")),
        (
            r"e = \dfrac{k_s}{D}",
            Text("The roughness sets two Reynolds numbers. Up to the first, the wall counts as smooth:"),
        ),
        (r"\mathrm{Re}_1 = \dfrac{26.9}{e^{1.143}}", ""),
        (r"\mathrm{Re}_2 = \dfrac{217.6 - 382.2\,\log_{10} e}{e}", ""),
        *shared.SMOOTH_FRICTION_EQUATIONS,
        (
            r"f = \dfrac{1.42}{[\log_{10}(\mathrm{Re}/e)]^2} \quad (\mathrm{Re}_1 < \mathrm{Re} \leq \mathrm{Re}_2)",
            Text("In turbulent flow along a partly rough wall:"),
        ),
        (
            r"f = \dfrac{1}{[2\log_{10}(3.7/e)]^2} \quad (\mathrm{Re} > \mathrm{Re}_2)",
            Text("In turbulent flow along a fully rough wall, after Prandtl and Nikuradse:"),
        ),
        (r"\Delta p = f\,\dfrac{L}{D}\,\dfrac{\rho w^2}{2}", Text("The pressure drop, after Darcy and Weisbach:")),
        (
            r"\mathrm{Nu} = 0.023\,\mathrm{Re}^{0.8}\,\mathrm{Pr}^n\,\varepsilon \quad (\mathrm{Re} > 2320)",
            Text(
                "Heat transfer in turbulent flow, after Dittus and Boelter, with a factor for "
                "the viscosity at the wall:"
            ),
        ),
        (r"\varepsilon = \left(\dfrac{\mu}{\mu_w}\right)^m", ""),
        (
            r"\mathrm{Nu} = 3.66 \quad (\mathrm{Re} \leq 2320)",
            Text("In laminar flow, with the wall at one temperature:"),
        ),
        (r"\alpha = \dfrac{\mathrm{Nu}\,\lambda}{D}", Text("The Nusselt number gives the coefficient:")),
    ),
    symbols={
        "n": Text(
            "{heating} if the water is heated, and {cooling} if it is cooled", heating=Amount(0.4), cooling=Amount(0.3)
        ),
        "μ_w": Text("the viscosity at the wall temperature"),
    },
    check=Text(
        "Gnielinski’s coefficient for a smooth tube, without a wall correction, and Colebrook’s friction factor."
    ),
    assumptions=(
        Assumption(Text("The friction factor steps up between its regimes, and can lie a quarter below Colebrook’s.")),
        Assumption(Text("Roughness does not raise the film coefficient. The laminar one is a lower bound.")),
        Assumption(
            Text("Without a wall temperature, the viscosity at the wall is that of the bulk."), "wall_temperature"
        ),
        shared.WATER_AT_ONE_ATMOSPHERE,
    ),
    sources=(shared.BOOK,),
    warnings=(_OUT_OF_RANGE, _SHORT_TUBE, _HIGH_ROUGHNESS),
    fluids={"R718": shared.TRANSPORT},
)
