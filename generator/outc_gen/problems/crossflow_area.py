"""The surface of a single-pass cross-flow exchanger, by the exact solution for each way of mixing.

xi and eta are the temperature changes of the hot and the cold stream, and zeta the mean temperature difference, each
over the difference of the inlets (Butrymowicz & Karwacki, who read zeta from a chart).
"""

import math

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.bounds import TOLERANCE, Case, Derived, above, at_least, at_most, below, exceeds
from outc_gen.basics.text import Amount, Text
from outc_gen.basics.units import TEMPERATURE, TEMPERATURE_DIFFERENCE, ZERO_CELSIUS
from outc_gen.problems import shared
from outc_gen.problems.brent import scalar_root
from outc_gen.problems.declaration import Answer, Assumption, Impossible, Problem, choice, number, output, warning
from outc_gen.problems.formulas import log_mean

_MOST_NTU = 100
_LEAST_CORRECTION = 0.75
_CAUSES = ("hot_outlet_temperature", "cold_outlet_temperature", "arrangement")
_UNREACHABLE = Text("this arrangement cannot reach these outlet temperatures with any area")
_TOO_LARGE = Text("these outlet temperatures need more than {ntu} transfer units", ntu=_MOST_NTU)
_LOW_CORRECTION = warning(
    "low_correction_factor",
    Text(
        "the correction factor is below {limit}, so counterflow would save much area", limit=Amount(_LEAST_CORRECTION)
    ),
)


def _one_mixed(mixed: float, unmixed: float) -> float:
    shortfall = unmixed / mixed * math.log1p(-mixed)
    if shortfall <= -1:
        raise Impossible(_UNREACHABLE, *_CAUSES)
    return -unmixed / math.log1p(shortfall)


def _both_mixed(xi: float, eta: float) -> float:
    """Of the two roots, the one with the smaller area lies above the minimum of the residual."""

    def residual(zeta: float) -> float:
        return sum(-change / math.expm1(-change / zeta) for change in (xi, eta)) - zeta - 1

    def slope(zeta: float) -> float:
        return sum((half / math.sinh(half)) ** 2 for half in (xi / (2 * zeta), eta / (2 * zeta))) - 1

    least = max(xi, eta) / _MOST_NTU
    minimum = least if slope(least) >= 0 else scalar_root(slope, least, 1)
    if residual(minimum) > 0:
        raise Impossible(_UNREACHABLE, *_CAUSES)
    return scalar_root(residual, minimum, 1)


def _poisson_tails(mean: float) -> Array:
    """The chances of at least 1, 2, 3... events, until they are below rounding. The small ones are summed first."""
    chances: Array = math.exp(-mean) * (mean / np.arange(1, mean + 10 * math.sqrt(mean) + 15)).cumprod()
    return chances[::-1].cumsum()[::-1]


def _both_unmixed(xi: float, eta: float) -> float:
    def residual(zeta: float) -> float:
        short, long = (_poisson_tails(change / zeta) for change in sorted((xi, eta)))
        return float(short @ long[: len(short)]) * zeta / (xi * eta) - 1

    least = max(xi, eta) / _MOST_NTU
    if residual(least) < 0:
        raise Impossible(_TOO_LARGE, *_CAUSES)
    return scalar_root(residual, least, 1)


def _zeta(xi: float, eta: float, arrangement: str) -> float:
    if xi == 0 or eta == 0:
        return -(xi + eta) / math.log1p(-(xi + eta)) if xi + eta else 1.0
    match arrangement:
        case "hot_mixed":
            return _one_mixed(xi, eta)
        case "cold_mixed":
            return _one_mixed(eta, xi)
        case "both_mixed":
            return _both_mixed(xi, eta)
    return _both_unmixed(xi, eta)


def solve(case: Case) -> Answer:
    """The area A = Q/[k ζ (t_h1 - t_c1)], in SI, for up to 100 transfer units.

    ζ follows from ξ and η by the arrangement's own equation, which `PROBLEM.equations` lists.
    """
    hot_in, hot_out = case.hot_inlet_temperature, case.hot_outlet_temperature
    cold_in, cold_out = case.cold_inlet_temperature, case.cold_outlet_temperature
    span = hot_in - cold_in
    xi, eta = (change / span if change > TOLERANCE else 0.0 for change in (hot_in - hot_out, cold_out - cold_in))
    zeta = _zeta(xi, eta, case.arrangement)
    if exceeds(ntu := max(xi, eta) / zeta, _MOST_NTU):
        raise Impossible(_TOO_LARGE, *_CAUSES)
    counterflow = log_mean(hot_in - cold_out, hot_out - cold_in)
    correction = zeta * span / counterflow
    area, check = (case.heat_duty / (case.overall_htc * difference) for difference in (zeta * span, counterflow))
    values = {
        "xi": xi,
        "eta": eta,
        "zeta": zeta,
        "ntu": ntu,
        "mean_temperature_difference": zeta * span,
        **shared.checked_values("area", area, check),
        "counterflow_temperature_difference": counterflow,
        "correction_factor": correction,
    }
    return Answer(values, ((_LOW_CORRECTION, correction < _LEAST_CORRECTION),))


_HOT_INLET = Derived(Text("the hot inlet temperature"), lambda case: case.hot_inlet_temperature)
_COLD_INLET = Derived(Text("the cold inlet temperature"), lambda case: case.cold_inlet_temperature)

PROBLEM = Problem(
    name="crossflow-area",
    title=Text("Surface of a cross-flow exchanger"),
    purpose=Text("The surface of a single-pass cross-flow exchanger, from its duty and its four end temperatures."),
    inputs=(
        shared.HEAT_DUTY.with_default(50),
        number("hot_inlet_temperature", Text("Hot inlet temperature"), "t_h1", TEMPERATURE, 80, above(_COLD_INLET)),
        number(
            "hot_outlet_temperature",
            Text("Hot outlet temperature"),
            "t_h2",
            TEMPERATURE,
            50,
            above(_COLD_INLET),
            at_most(_HOT_INLET),
        ),
        number("cold_inlet_temperature", Text("Cold inlet temperature"), "t_c1", TEMPERATURE, 20, above(-ZERO_CELSIUS)),
        number(
            "cold_outlet_temperature",
            Text("Cold outlet temperature"),
            "t_c2",
            TEMPERATURE,
            40,
            at_least(_COLD_INLET),
            below(_HOT_INLET),
        ),
        shared.OVERALL_HTC.with_default(40),
        choice(
            "arrangement",
            Text("Arrangement"),
            both_unmixed=Text("both unmixed"),
            hot_mixed=Text("hot stream mixed"),
            cold_mixed=Text("cold stream mixed"),
            both_mixed=Text("both mixed"),
        ),
    ),
    outputs=(
        output("xi", Text("Relative change of the hot stream"), "ξ"),
        output("eta", Text("Relative change of the cold stream"), "η"),
        output("zeta", Text("Relative mean difference"), "ζ", main=True),
        shared.NTU,
        shared.MEAN_DIFFERENCE.as_output(main=True),
        shared.AREA,
        output(
            "counterflow_temperature_difference",
            Text("Log mean difference in counterflow"),
            "Δt_c",
            TEMPERATURE_DIFFERENCE,
        ),
        output("correction_factor", Text("Correction factor"), "F"),
        *shared.check_and_ratio(shared.AREA),
    ),
    solve=solve,
    leading=("area",),
    sweep=("hot_outlet_temperature", (40, 45, 50, 55, 60, 65, 70)),
    equations=(
        (
            r"\xi = \dfrac{t_{h1} - t_{h2}}{t_{h1} - t_{c1}}",
            Text("Each stream’s change of temperature is referred to the difference between the inlets:"),
        ),
        (r"\eta = \dfrac{t_{c2} - t_{c1}}{t_{h1} - t_{c1}}", ""),
        (
            r"\dfrac{\xi\eta}{\zeta} = \sum_{j \geq 1} P(j, \xi/\zeta)\,P(j, \eta/\zeta)",
            Text("If neither stream is mixed, ζ is the root of:"),
        ),
        (r"\zeta = \dfrac{-\eta}{\ln[1 + (\eta/\xi)\ln(1 - \xi)]}", Text("If only the hot stream is mixed:")),
        (r"\zeta = \dfrac{-\xi}{\ln[1 + (\xi/\eta)\ln(1 - \eta)]}", Text("If only the cold stream is mixed:")),
        (
            r"\dfrac{\xi}{1 - \exp(-\xi/\zeta)} + \dfrac{\eta}{1 - \exp(-\eta/\zeta)} - \zeta = 1",
            Text("If both are mixed, ζ is the larger root of:"),
        ),
        (
            r"\zeta = \dfrac{-\max(\xi, \eta)}{\ln[1 - \max(\xi, \eta)]}",
            Text("If one stream keeps its temperature, in any arrangement:"),
        ),
        (r"\Delta t_m = \zeta\,(t_{h1} - t_{c1})", Text("The mean difference between the streams follows:")),
        (r"A = \dfrac{Q}{k\,\Delta t_m}", Text("The area that passes the duty:")),
        (r"\mathrm{NTU} = \dfrac{\max(\xi, \eta)}{\zeta}", Text("The size of the exchanger in transfer units:")),
        (
            r"\Delta t_c = \dfrac{(t_{h1} - t_{c2}) - (t_{h2} - t_{c1})}{\ln[(t_{h1} - t_{c2})/(t_{h2} - t_{c1})]}",
            Text("For comparison, counterflow between the same temperatures:"),
        ),
        (r"F = \dfrac{\Delta t_m}{\Delta t_c}", ""),
    ),
    symbols={
        "j": Text("a whole number, counted from one"),
        "P": Text("the regularised lower incomplete gamma function"),
    },
    check=Text("The area in counterflow, which no arrangement can undercut."),
    assumptions=(
        Assumption(Text("The overall coefficient and both heat capacity rates are constant.")),
        Assumption(Text("Neither stream mixes across its path; any mixing needs more area."), "arrangement"),
    ),
    sources=(shared.BOOK,),
    warnings=(_LOW_CORRECTION,),
)
