"""The tube length of a shell-and-tube exchanger, from four resistances in series (Butrymowicz & Karwacki)."""

import math

from outc_gen.basics import design_units as du
from outc_gen.basics.bounds import POSITIVE, Case, Derived, at_least, below
from outc_gen.basics.text import Text
from outc_gen.problems import shared
from outc_gen.problems.declaration import Answer, Assumption, Problem, number, output


def solve(case: Case) -> Answer:
    """The length L = Q (R_o + R_t + R_f + R_i)/Δt, in SI.

    The resistances of a metre of tube are 1/(π α_o D_o) for the outer film, ln(D_o/D_i)/(2π λ_t) for the wall, r_f/(π
    D_i) for the fouling and 1/(π α_i D_i) for the inner film.
    """
    import ht

    outer = case.tube_outer_diameter
    inner = outer - 2 * case.wall_thickness
    surfaces = {
        "outer_resistance": 1 / (math.pi * case.outer_htc * outer),
        "fouling_resistance": case.inner_fouling_resistance / (math.pi * inner),
        "inner_resistance": 1 / (math.pi * case.inner_htc * inner),
    }
    wall = math.log(outer / inner) / (2 * math.pi * case.wall_conductivity)
    linear_htc = 1 / (sum(surfaces.values()) + wall)
    conductance = case.heat_duty / case.mean_temperature_difference
    length = conductance / linear_htc
    check = conductance * (sum(surfaces.values()) + ht.R_cylinder(inner, outer, case.wall_conductivity, 1.0))
    values = {
        "tube_inner_diameter": inner,
        "wall_resistance": wall,
        "linear_htc": linear_htc,
        "overall_htc": linear_htc / (math.pi * outer),
        **shared.checked_values("tube_length", length, check),
        "outer_area": math.pi * outer * length,
    }
    return Answer(surfaces | values)


_LENGTH = output("tube_length", Text("Tube length"), "L", du.LENGTH, main=True)
_RADIUS = Derived(Text("half the outer diameter"), lambda case: case.tube_outer_diameter / 2)

PROBLEM = Problem(
    name="tube-length",
    title=Text("Tube length of a shell-and-tube exchanger"),
    purpose=Text("The total length of plain tube that passes a heat duty at a given mean temperature difference."),
    inputs=(
        shared.HEAT_DUTY.with_default(100),
        shared.MEAN_DIFFERENCE.with_default(5, symbol="Δt"),
        shared.OUTER_DIAMETER.with_default(25, POSITIVE),
        shared.WALL_THICKNESS.with_default(2.5, below(_RADIUS)),
        shared.WALL_CONDUCTIVITY,
        shared.OUTER_HTC.with_default(8000),
        shared.INNER_HTC.with_default(5000),
        number("inner_fouling_resistance", Text("Inner fouling resistance"), "r_f", du.RESISTANCE, 0.0002, at_least(0)),
    ),
    outputs=(
        shared.INNER_DIAMETER.as_output(),
        output("outer_resistance", Text("Resistance of the outer film"), "R_o", du.LINEAR_RESISTANCE),
        output("wall_resistance", Text("Resistance of the wall"), "R_t", du.LINEAR_RESISTANCE),
        output("fouling_resistance", Text("Resistance of the fouling"), "R_f", du.LINEAR_RESISTANCE),
        output("inner_resistance", Text("Resistance of the inner film"), "R_i", du.LINEAR_RESISTANCE),
        output("linear_htc", Text("Conductance per length"), "k_L", du.LINEAR_HTC, main=True),
        shared.OVERALL_HTC.as_output(),
        _LENGTH,
        output("outer_area", Text("Outer area"), "A", du.AREA, main=True),
        *shared.check_and_ratio(_LENGTH),
    ),
    solve=solve,
    leading=("tube_length",),
    sweep=("inner_fouling_resistance", tuple(step / 10000 for step in range(7))),
    equations=(
        (r"D_i = D_o - 2s", Text("The bore of the tube:")),
        (
            r"R_o = \dfrac{1}{\pi \alpha_o D_o}",
            Text("Heat crosses four resistances in series, each taken for a metre of tube:"),
        ),
        (r"R_t = \dfrac{\ln(D_o/D_i)}{2\pi\lambda_t}", ""),
        (r"R_f = \dfrac{r_f}{\pi D_i}", ""),
        (r"R_i = \dfrac{1}{\pi \alpha_i D_i}", ""),
        (r"k_L = \dfrac{1}{R_o + R_t + R_f + R_i}", Text("Their sum gives the conductance of a metre of tube:")),
        (r"L = \dfrac{Q}{k_L\,\Delta t}", Text("The length that passes the duty:")),
        (r"A = \pi D_o L", Text("The outer area, and the overall coefficient referred to it:")),
        (r"k = \dfrac{k_L}{\pi D_o}", ""),
    ),
    check=Text("The same sum, with the wall resistance from the library ht. The two must agree."),
    assumptions=(
        Assumption(Text("Both film coefficients are the same all along the tube, and only its inside is fouled.")),
        Assumption(Text("The wall is of steel."), "wall_conductivity"),
    ),
    sources=(shared.BOOK,),
)
