"""The bypass factor of a dry bank of bare tubes (Butrymowicz & Karwacki).

For Re from 2000 to 40000 and pitches of 1.25 to 3 diameters (rows from 0.6, if staggered), as in Grimison’s table.
"""

import math

from outc_gen.basics import design_units as du
from outc_gen.basics.bounds import POSITIVE, Case, Derived, above, at_least, between, outside
from outc_gen.basics.text import Amount, Text
from outc_gen.basics.units import PLAIN, SPECIFIC_ENTROPY, SPEED, TEMPERATURE, VOLUME_FLOW
from outc_gen.problems import shared
from outc_gen.problems.declaration import Answer, Assumption, Problem, choice, empty, number, output, warning
from outc_gen.properties import media

_REYNOLDS_RANGE, _PITCH_RANGE, _LEAST_STAGGERED_PITCH = (2000, 40000), (1.25, 3), 0.6
_CHECK_RANGE = (1000, 200000)
_OUT_OF_RANGE = warning(
    "reynolds_out_of_range",
    Text("the correlation holds from Re = {low} to {high}", low=_REYNOLDS_RANGE[0], high=_REYNOLDS_RANGE[1]),
)
_ODD_PITCH = warning(
    "pitch_out_of_range",
    Text(
        "the correlation holds for pitches of {low} to {high} diameters, and staggered rows from {least} apart",
        low=Amount(_PITCH_RANGE[0]),
        high=Amount(_PITCH_RANGE[1]),
        least=Amount(_LEAST_STAGGERED_PITCH),
    ),
)
_NO_CHECK = empty(
    Text("the cross-check holds from Re = {low} to {high}", low=_CHECK_RANGE[0], high=_CHECK_RANGE[1]),
    "check_htc",
    "check_ratio",
)


def solve(case: Case) -> Answer:
    """The bypass factor BF = exp(-α A/(ρ c_p V)), in SI.

    α follows from Nu = C ε Re^n Pr^(1/3), with C and n set by the arrangement and the pitches, and the row factor ε =
    min[1, (N/10)^0.12]. Re is that in the narrowest section.
    """
    import ht

    air, diameter = media.dry_air(case.air_temperature, case.air_pressure), case.tube_outer_diameter
    a, b = case.transverse_pitch / diameter, case.longitudinal_pitch / diameter
    reynolds = air.rho * case.air_velocity * diameter / air.mu
    staggered = case.arrangement == "staggered"
    # Zukauskas is written out, as the bank functions of ht guess the arrangement from the pitches.
    if staggered:
        diagonals = math.hypot(a, 2 * b)
        constant, exponent = 0.55101 * a**-0.0092 * b**-0.0423 * ((a - 1) / (diagonals - 1)) ** 0.06456, 0.56537
        gap, check = min(a - 1, diagonals - 2), 0.35 * (a / b) ** 0.2 * reynolds**0.6
    else:
        constant, exponent = 0.19086 * a**-0.018 * b**0.180 * (1 - 1 / a) ** -0.14293, 0.63352
        gap, check = a - 1, 0.27 * reynolds**0.63
    check *= air.prandtl**0.36 * ht.Zukauskas_tube_row_correction(int(case.tube_rows), staggered, reynolds)
    row_factor = min(1.0, (case.tube_rows / 10) ** 0.12)
    nusselt = constant * row_factor * reynolds**exponent * air.prandtl ** (1 / 3)
    htc = nusselt * air.k / diameter
    area = case.area or math.pi * case.tube_rows * case.air_volume_flow / (case.air_velocity * gap)
    ntu = htc * area / (air.rho * air.cp * case.air_volume_flow)
    values = {
        **shared.medium_values(air),
        "specific_heat": air.cp,
        "reynolds": reynolds,
        "bank_constant": constant,
        "row_factor": row_factor,
        "nusselt": nusselt,
        "htc": htc,
        "area_used": area,
        "ntu": ntu,
        "bypass_factor": math.exp(-ntu),
        "check_htc": check * air.k / diameter,
        "check_ratio": nusselt / check,
    }
    least_b = _LEAST_STAGGERED_PITCH if staggered else _PITCH_RANGE[0]
    remarks = (
        (_OUT_OF_RANGE, outside(reynolds, *_REYNOLDS_RANGE)),
        (_ODD_PITCH, outside(a, *_PITCH_RANGE) or outside(b, least_b, _PITCH_RANGE[1])),
        (_NO_CHECK, not _CHECK_RANGE[0] <= reynolds < _CHECK_RANGE[1]),
    )
    return Answer(values, remarks)


def _touching_rows(case: Case) -> float:
    diameter: float = case.tube_outer_diameter
    if case.arrangement == "inline":
        return diameter
    return math.sqrt(max(diameter**2 / 4, diameter**2 - case.transverse_pitch**2 / 4))


_DIAMETER = Derived(Text("the outer diameter"), lambda case: case.tube_outer_diameter)
_TOUCHING = Derived(Text("the pitch at which the rows touch"), _touching_rows)
_AREA = number("area", Text("Heat transfer area"), "A", du.AREA, None, POSITIVE)

PROBLEM = Problem(
    name="bypass-factor",
    title=Text("Bypass factor of a bare-tube air cooler"),
    purpose=Text("The share of the temperature difference between air and wall that remains behind a bank of tubes."),
    inputs=(
        choice("arrangement", Text("Arrangement"), staggered=Text("staggered"), inline=Text("in line")),
        shared.OUTER_DIAMETER.with_default(25, POSITIVE, symbol="D"),
        number("transverse_pitch", Text("Pitch across the flow"), "S_t", du.DIAMETER, 50, above(_DIAMETER)),
        number("longitudinal_pitch", Text("Pitch along the flow"), "S_l", du.DIAMETER, 45, above(_TOUCHING)),
        number("tube_rows", Text("Number of rows"), "N", PLAIN, 8, at_least(1), whole=True),
        number("air_temperature", Text("Air temperature"), "t", TEMPERATURE, 0, *between(-70, 200)),
        number("air_velocity", Text("Air velocity in the narrowest section"), "w", SPEED, 5, POSITIVE),
        number("air_volume_flow", Text("Air volume flow"), "V", VOLUME_FLOW, 7200, POSITIVE),
        _AREA,
        shared.AIR_PRESSURE,
    ),
    outputs=(
        shared.MEDIUM_DENSITY,
        shared.MEDIUM_VISCOSITY,
        shared.MEDIUM_CONDUCTIVITY,
        output("specific_heat", Text("Specific heat"), "c_p", SPECIFIC_ENTROPY),
        shared.REYNOLDS,
        shared.PRANDTL,
        output("bank_constant", Text("Constant of the bank"), "C"),
        output("row_factor", Text("Row factor"), "ε"),
        shared.NUSSELT,
        shared.HTC,
        _AREA.as_output("_used", main=True),
        shared.NTU,
        output("bypass_factor", Text("Bypass factor"), "BF", main=True),
        *shared.check_and_ratio(shared.HTC),
    ),
    solve=solve,
    leading=("bypass_factor",),
    sweep=("tube_rows", (2, 4, 6, 8, 10, 12, 16, 20)),
    equations=(
        (r"\mathrm{Re} = \dfrac{\rho w D}{\mu}", Text("The Reynolds number of the flow:")),
        (r"a = \dfrac{S_t}{D}", Text("The pitches are measured in tube diameters:")),
        (r"b = \dfrac{S_l}{D}", ""),
        (
            r"\mathrm{Nu} = C\,\varepsilon\,\mathrm{Re}^{0.63352}\,\mathrm{Pr}^{1/3}",
            Text("Heat transfer in tubes that stand in line, after Butrymowicz and Karwacki:"),
        ),
        (r"C = 0.19086\,a^{-0.018}\,b^{0.180}\,(1 - 1/a)^{-0.14293}", ""),
        (r"\mathrm{Nu} = C\,\varepsilon\,\mathrm{Re}^{0.56537}\,\mathrm{Pr}^{1/3}", Text("In staggered tubes:")),
        (r"C = 0.55101\,a^{-0.0092}\,b^{-0.0423}\left(\dfrac{a - 1}{d - 1}\right)^{0.06456}", ""),
        (r"d = \sqrt{a^2 + 4b^2}", ""),
        (r"\varepsilon = \min[1, (N/10)^{0.12}]", Text("A bank of fewer than ten rows transfers less heat:")),
        (r"\alpha = \dfrac{\mathrm{Nu}\,\lambda}{D}", Text("The Nusselt number gives the coefficient:")),
        (
            r"A = \dfrac{\pi N V}{w\,g}",
            Text("Unless it is given, the area follows from the flow through the narrowest section:"),
        ),
        (r"g = a - 1", Text("The gap between tubes in line:")),
        (r"g = \min(a - 1, d - 2)", Text("The gap between staggered tubes:")),
        (
            r"\mathrm{NTU} = \dfrac{\alpha A}{\rho\,c_p V}",
            Text("The air approaches the wall temperature exponentially:"),
        ),
        (r"\mathrm{BF} = \exp(-\mathrm{NTU})", ""),
    ),
    symbols={
        "a": Text("the relative pitch across the flow"),
        "b": Text("the relative pitch along the flow"),
        "d": Text("twice the diagonal pitch, in diameters"),
        "g": Text("the narrowest gap per tube, in diameters"),
    },
    check=Text("The coefficient of Zukauskas, with his correction for the number of rows from the library ht."),
    assumptions=(
        Assumption(Text("The air and the tubes are dry, and the whole wall is at one temperature.")),
        Assumption(
            Text("The area is that of the bare tubes which the flow, the velocity and the pitches imply."), "area"
        ),
    ),
    sources=(shared.BOOK,),
    warnings=(_OUT_OF_RANGE, _ODD_PITCH),
    fluids={"R729": shared.TRANSPORT},
)
