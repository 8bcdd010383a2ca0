"""The overall coefficient of ammonia boiling outside brine tubes (Butrymowicz & Karwacki).

The boiling law is htc = C q^n in SI, for 1 to 100 kW/m2. Unless C and n are given it is that of Cooper, "Saturation
and Nucleate Pool Boiling: A Simple Correlation", for one tube with a roughness of 1 µm.
"""

import math

from outc_gen.basics import design_units as du
from outc_gen.basics.bounds import POSITIVE, Case, above, between, outside
from outc_gen.basics.text import Amount, Text
from outc_gen.basics.units import PLAIN, TEMPERATURE, TEMPERATURE_DIFFERENCE
from outc_gen.problems import shared
from outc_gen.problems.brent import scalar_root
from outc_gen.problems.declaration import Answer, Assumption, Impossible, Problem, number, output, warning
from outc_gen.problems.formulas import AMMONIA_MOLAR_MASS
from outc_gen.properties import media

_COOPER_EXPONENT = 0.67
_GORENFLO_REFERENCE_HTC = 7000.0
_FLUX_RANGE = (1e3, 1e5)
_OUT_OF_RANGE = warning(
    "heat_flux_out_of_range",
    Text(
        "the boiling law holds from {low} to {high}",
        low=Amount(_FLUX_RANGE[0], du.HEAT_FLUX, 4),
        high=Amount(_FLUX_RANGE[1], du.HEAT_FLUX, 4),
    ),
)


def _heat_flux(difference: float, resistance: float, constant: float, exponent: float) -> float:
    """The root q of q^(1 - n)/C + q R = Δt, found in ln q.

    The bracket lies just outside the fluxes at which the larger term is the whole of Δt, and half of it.
    """

    def excess(log_flux: float) -> float:
        return math.exp((1 - exponent) * log_flux) / constant + math.exp(log_flux) * resistance - difference

    most = min(math.log(difference / resistance), math.log(constant * difference) / (1 - exponent))
    return math.exp(scalar_root(excess, most - 1 / (1 - exponent), most + 0.1))


def solve(case: Case) -> Answer:
    """The heat flux q at which q/α_o + q R = t_s - t_0, and k = q/(t_s - t_0); in SI, per outer area.

    α_o = C q^n is the boiling coefficient, and R the resistance of the wall and the brine film.
    """
    import ht

    constant, exponent = case.boiling_constant, case.boiling_exponent
    if (constant is None) != (exponent is None):
        reason = Text("give both boiling_constant and boiling_exponent, or neither")
        raise Impossible(reason, "boiling_constant", "boiling_exponent")
    ammonia = media.boiling_ammonia(case.evaporating_temperature)
    if constant is None:
        constant, exponent = ht.Cooper(ammonia.p, ammonia.p_critical, AMMONIA_MOLAR_MASS, q=1.0), _COOPER_EXPONENT
    inner = case.tube_inner_diameter
    outer = inner + 2 * case.wall_thickness
    resistance = outer * math.log(outer / inner) / (2 * case.wall_conductivity) + outer / (case.brine_htc * inner)
    difference = case.brine_temperature - case.evaporating_temperature
    flux = _heat_flux(difference, resistance, constant, exponent)
    boiling_htc = constant * flux**exponent
    superheat = flux / boiling_htc
    check = ht.Gorenflo(ammonia.p, ammonia.p_critical, q=flux, h0=_GORENFLO_REFERENCE_HTC)
    values = {
        "saturation_pressure": ammonia.p,
        "reduced_pressure": ammonia.p / ammonia.p_critical,
        "boiling_constant_used": constant,
        "boiling_exponent_used": exponent,
        "tube_outer_diameter": outer,
        "wall_and_brine_resistance": resistance,
        "heat_flux": flux,
        **shared.checked_values("boiling_htc", boiling_htc, check),
        "wall_superheat": superheat,
        "overall_htc": flux / difference,
    }
    return Answer(values, ((_OUT_OF_RANGE, outside(flux, *_FLUX_RANGE)),))


_BOILING_HTC = output("boiling_htc", Text("Boiling coefficient"), "α_o", du.HTC, main=True)
_CONSTANT = number(
    "boiling_constant",
    Text("Constant of the boiling law"),
    "C",
    du.BOILING_CONSTANT,
    None,
    POSITIVE,
    remark=Text("only with boiling_exponent"),
)
_EXPONENT = number(
    "boiling_exponent",
    Text("Exponent of the boiling law"),
    "n",
    PLAIN,
    None,
    *between(0, 0.95),
    remark=Text("only with boiling_constant"),
)

PROBLEM = Problem(
    name="flooded-evaporator",
    title=Text("Overall coefficient of a flooded ammonia evaporator"),
    purpose=Text("The heat flux and the overall coefficient, per outer area, of ammonia boiling outside brine tubes."),
    inputs=(
        shared.EVAPORATING_TEMPERATURE.with_default(-15, *between(-70, 70)),
        number("brine_temperature", Text("Brine temperature"), "t_s", TEMPERATURE, -9, above(shared.EVAPORATING_LIMIT)),
        shared.INNER_DIAMETER.with_default(20),
        shared.WALL_THICKNESS.with_default(2.5),
        shared.WALL_CONDUCTIVITY,
        number("brine_htc", Text("Brine-side coefficient"), "α_i", du.HTC, 2500, POSITIVE),
        _CONSTANT,
        _EXPONENT,
    ),
    outputs=(
        shared.SATURATION_PRESSURE,
        output("reduced_pressure", Text("Reduced pressure"), "p_r"),
        _CONSTANT.as_output("_used"),
        _EXPONENT.as_output("_used"),
        shared.OUTER_DIAMETER.as_output(),
        output("wall_and_brine_resistance", Text("Resistance of wall and brine"), "R", du.RESISTANCE),
        shared.HEAT_FLUX,
        _BOILING_HTC,
        output("wall_superheat", Text("Wall superheat"), "Δt_w", TEMPERATURE_DIFFERENCE),
        shared.OVERALL_HTC.as_output(main=True),
        *shared.check_and_ratio(_BOILING_HTC),
    ),
    solve=solve,
    leading=("overall_htc",),
    sweep=("brine_temperature", (-12, -10.5, -9, -7.5, -6, -4.5, -3)),
    equations=(
        (r"D_o = D_i + 2s", Text("The outer diameter of the tube:")),
        (
            r"R = \dfrac{D_o \ln(D_o/D_i)}{2\lambda_t} + \dfrac{D_o}{\alpha_i D_i}",
            Text("The wall and the brine film lie in series. Per outer area:"),
        ),
        (r"\alpha_o = C q^n", Text("The boiling coefficient rises with the heat flux:")),
        (r"n = 0.67", Text("Unless C and n are given, they follow from Cooper’s law:")),
        (r"C = \dfrac{55\,p_r^{0.12}}{(-\log_{10} p_r)^{0.55}\,\sqrt{M}}", ""),
        (r"p_r = \dfrac{p_0}{p_c}", ""),
        (r"\Delta t_w = \dfrac{q}{\alpha_o}", Text("The wall is warmer than the boiling ammonia by:")),
        (
            r"\Delta t_w + qR = t_s - t_0",
            Text("The heat flux is that at which the two temperature drops add up to the whole difference:"),
        ),
        (r"k = \dfrac{q}{t_s - t_0}", Text("The overall coefficient follows:")),
    ),
    symbols={
        "M": Text("the molar mass of ammonia, {mass} g/mol", mass=Amount(AMMONIA_MOLAR_MASS)),
        "p_c": Text("the critical pressure"),
    },
    check=Text("Gorenflo’s pool-boiling coefficient for ammonia at the same heat flux, from the library ht."),
    assumptions=(
        Assumption(
            Text(
                "The default boiling law is uncertain. It is Cooper’s for a single tube, without the effects of a "
                "bundle or of oil, and Gorenflo’s gives much less. For design, give measured values of "
                "the boiling constant C and exponent n."
            ),
            "boiling_constant",
            caution=True,
        ),
        Assumption(Text("The tubes are clean, the boiling is nucleate, and the brine is at its mean temperature.")),
    ),
    sources=(shared.BOOK, (Text("Boiling"), "Cooper, “Saturation and Nucleate Pool Boiling: A Simple Correlation”")),
    warnings=(_OUT_OF_RANGE,),
    fluids={"R717": ()},
)
