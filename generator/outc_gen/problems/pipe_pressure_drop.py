"""The pressure drop of water in a smooth pipe with bends (Butrymowicz & Karwacki), up to Re = 3e6."""

from outc_gen.basics import design_units as du
from outc_gen.basics.bounds import POSITIVE, Case
from outc_gen.basics.text import Amount, Text
from outc_gen.basics.units import SPEED
from outc_gen.problems import shared
from outc_gen.problems.declaration import Answer, Assumption, Problem, number, output, warning
from outc_gen.problems.formulas import LAMINAR_LIMIT, bend_loss, colebrook, smooth_tube_friction
from outc_gen.properties import media

_TURBULENT, _MOST_REYNOLDS = 4000, 3e6
_TRANSITIONAL = warning(
    "transitional_flow",
    Text("between Re = {low} and {high} the flow may be laminar or turbulent", low=LAMINAR_LIMIT, high=_TURBULENT),
)
_TOO_FAST = warning(
    "reynolds_out_of_range", Text("the friction law holds up to Re = {limit}", limit=Amount(_MOST_REYNOLDS))
)
_LAMINAR_BEND = warning("laminar_bend", Text("the bend formula is for turbulent flow"))


def solve(case: Case) -> Answer:
    """Darcy's equation with bends, Δp = (f L/D + n_b ζ) ρ w²/2, in SI.

    f is that of `smooth_tube_friction` and, unless it is given, ζ that of `bend_loss`.
    """
    water, diameter = media.water(case.water_temperature), case.tube_inner_diameter
    reynolds = water.rho * case.velocity * diameter / water.mu
    friction, regime = smooth_tube_friction(reynolds)
    dynamic = water.rho * case.velocity**2 / 2
    loss = case.bend_loss_coefficient
    computes_loss = loss is None and case.bend_count > 0
    if computes_loss:
        loss = bend_loss(diameter, case.bend_radius, case.bend_angle, friction)
    straight = friction * case.tube_length / diameter * dynamic
    bends = case.bend_count * loss * dynamic if case.bend_count else 0.0
    check = 64 / reynolds if regime == "laminar" else colebrook(reynolds, 0.0)
    values = {
        **shared.medium_values(water),
        "reynolds": reynolds,
        "regime": regime,
        **shared.checked_values("friction_factor", friction, check),
        "bend_loss_coefficient_used": loss,
        "dynamic_pressure": dynamic,
        "straight_pressure_drop": straight,
        "bend_pressure_drop": bends,
        "pressure_drop": straight + bends,
    }
    remarks = (
        (_TRANSITIONAL, LAMINAR_LIMIT < reynolds < _TURBULENT),
        (_TOO_FAST, reynolds > _MOST_REYNOLDS),
        (_LAMINAR_BEND, computes_loss and regime == "laminar"),
        (shared.NO_BENDS, not case.bend_count),
    )
    return Answer(values, remarks)


PROBLEM = Problem(
    name="pipe-pressure-drop",
    title=Text("Pressure drop of water in a pipe with bends"),
    purpose=Text("The pressure that water loses to friction in a smooth pipe and in its bends."),
    inputs=(
        shared.WATER_TEMPERATURE.with_default(20, *shared.LIQUID_WATER),
        number("velocity", Text("Velocity"), "w", SPEED, 1.5, POSITIVE),
        shared.INNER_DIAMETER.with_default(25, symbol="D"),
        shared.STRAIGHT_LENGTH.with_default(20),
        shared.BEND_COUNT.with_default(6),
        shared.BEND_ANGLE.with_default(90),
        shared.BEND_RADIUS.with_default(50),
        shared.BEND_LOSS,
    ),
    outputs=(
        shared.MEDIUM_DENSITY,
        shared.MEDIUM_VISCOSITY,
        shared.REYNOLDS,
        shared.REGIME,
        shared.FRICTION_FACTOR,
        shared.BEND_LOSS_USED,
        output("dynamic_pressure", Text("Dynamic pressure"), "p_d", du.PRESSURE_DROP),
        shared.STRAIGHT_DROP,
        shared.BEND_DROP,
        shared.PRESSURE_DROP,
        *shared.check_and_ratio(shared.FRICTION_FACTOR),
    ),
    solve=solve,
    leading=("pressure_drop",),
    sweep=("velocity", (0.5, 1, 1.5, 2, 2.5, 3)),
    equations=(
        (r"\mathrm{Re} = \dfrac{\rho w D}{\mu}", Text("The Reynolds number of the flow:")),
        *shared.SMOOTH_FRICTION_EQUATIONS,
        *shared.bend_equations("f"),
        (r"p_d = \dfrac{\rho w^2}{2}", Text("Both losses are multiples of the dynamic pressure:")),
        (r"\Delta p_s = f\,\dfrac{L}{D}\,p_d", Text("The loss in the straight tube, after Darcy and Weisbach:")),
        (r"\Delta p_b = n_b\,\zeta\,p_d", Text("The loss in the bends:")),
        (r"\Delta p = \Delta p_s + \Delta p_b", Text("The whole pressure drop:")),
    ),
    symbols={
        "S": shared.BEND_SINE,
    },
    check=Text(
        "Colebrook’s friction factor for a smooth tube, from the library fluids; in laminar flow, the same law."
    ),
    assumptions=(
        Assumption(Text("The flow is fully developed, and the bends are too far apart to affect one another.")),
        shared.BEND_FORMULA,
        shared.WATER_AT_ONE_ATMOSPHERE,
    ),
    sources=(shared.BOOK, shared.BENDS_SOURCE),
    warnings=(_TRANSITIONAL, _TOO_FAST, _LAMINAR_BEND),
    fluids={"R718": ("mu",)},
)
