"""How far evaporation raises the air-side heat transfer of a wetted condenser (Butrymowicz & Karwacki).

The air moves on a straight line in the enthalpy-humidity plane, towards saturation at the water temperature.
"""

from outc_gen.basics import design_units as du
from outc_gen.basics.bounds import TOLERANCE, Case, Derived, at_least, below, between
from outc_gen.basics.text import Amount, Text, temperature
from outc_gen.basics.units import (
    PERCENT,
    SPECIFIC_ENERGY,
    SPECIFIC_ENTROPY,
    TEMPERATURE,
    TEMPERATURE_DIFFERENCE,
    ZERO_CELSIUS,
)
from outc_gen.problems import shared
from outc_gen.problems.brent import scalar_root
from outc_gen.problems.declaration import Answer, Assumption, Impossible, Problem, number, output, warning
from outc_gen.problems.formulas import log_mean
from outc_gen.properties import media

_LEAST_DIFFERENCE, _SMALL_DIFFERENCE = 0.1, 2.0
_SMALL = warning(
    "small_temperature_difference",
    Text(
        "the factor grows without bound as air and water come closer than {dt}",
        dt=Amount(_SMALL_DIFFERENCE, TEMPERATURE_DIFFERENCE),
    ),
)
_COLDER = warning("water_colder_than_air", Text("the air warms the water, so the factor is negative"))


def _ideal_gas_factor(case: Case) -> float:
    """The cross-check, from the inlet state alone."""
    import psychrolib

    # Its unit system is global, and may belong to the program that calls us.
    theirs = psychrolib.GetUnitSystem()
    psychrolib.SetUnitSystem(psychrolib.SI)
    try:
        air, water = case.air_inlet_temperature - ZERO_CELSIUS, case.water_temperature - ZERO_CELSIUS
        ratio = psychrolib.GetHumRatioFromRelHum(air, case.inlet_relative_humidity, case.air_pressure)
        potential = psychrolib.GetSatAirEnthalpy(water, case.air_pressure) - psychrolib.GetMoistAirEnthalpy(air, ratio)
    finally:
        psychrolib.SetUnitSystem(theirs or psychrolib.SI)
    return float(potential / ((1006 + 1860 * ratio) * (water - air)))


def solve(case: Case) -> Answer:
    """The enhancement factor ξ = Δh_m/(c_p Δt_m), in SI, for air from -30 to 60 °C and water from 1 to 60 °C.

    Δh_m and Δt_m are the log mean differences between saturated air at the water temperature and the air stream.
    """
    t_in, t_water, p = case.air_inlet_temperature, case.water_temperature, case.air_pressure
    if abs(t_water - t_in) < _LEAST_DIFFERENCE - TOLERANCE:
        least = Amount(_LEAST_DIFFERENCE, TEMPERATURE_DIFFERENCE)
        reason = Text("the water and the inlet air must differ by at least {dt}", dt=least)
        raise Impossible(reason, "water_temperature", "air_inlet_temperature")
    inlet, film = media.humid_air(t_in, p, case.inlet_relative_humidity), media.humid_air(t_water, p, 1.0)
    if film.h <= inlet.h:
        reason = Text("no heat is rejected: the water must be warmer than the wet-bulb temperature of the air")
        raise Impossible(reason, "water_temperature", "air_inlet_temperature", "inlet_relative_humidity")

    def off_the_line(t: float) -> float:
        air = media.humid_air(t, p, case.outlet_relative_humidity)
        moistening = (air.humidity_ratio - inlet.humidity_ratio) * (film.h - inlet.h)
        return (air.h - inlet.h) * (film.humidity_ratio - inlet.humidity_ratio) - moistening

    t_out = scalar_root(off_the_line, t_in, t_water)
    outlet = media.humid_air(t_out, p, case.outlet_relative_humidity)
    enthalpy_difference = log_mean(film.h - inlet.h, film.h - outlet.h)
    difference = log_mean(t_water - t_in, t_water - t_out)
    cp = sum(media.humid_air_specific_heat(t, p, air.humidity_ratio) for t, air in ((t_in, inlet), (t_out, outlet))) / 2
    factor, check = enthalpy_difference / (cp * difference), _ideal_gas_factor(case)
    values = {
        "inlet_enthalpy": inlet.h,
        "inlet_humidity_ratio": inlet.humidity_ratio,
        "saturated_enthalpy": film.h,
        "saturated_humidity_ratio": film.humidity_ratio,
        "air_outlet_temperature": t_out,
        "outlet_enthalpy": outlet.h,
        "outlet_humidity_ratio": outlet.humidity_ratio,
        "specific_heat": cp,
        "mean_enthalpy_difference": enthalpy_difference,
        "mean_temperature_difference": difference,
        **shared.checked_values("enhancement_factor", factor, check),
    }
    return Answer(values, ((_SMALL, abs(t_water - t_in) < _SMALL_DIFFERENCE - TOLERANCE), (_COLDER, t_water < t_in)))


_OUTLET_HUMIDITY = Derived(Text("the outlet relative humidity"), lambda case: case.outlet_relative_humidity)
_FACTOR = output("enhancement_factor", Text("Enhancement factor"), "ξ", main=True)

PROBLEM = Problem(
    name="evaporative-condenser",
    title=Text("Air-side enhancement in an evaporative condenser"),
    purpose=Text("The ratio of the total heat that air takes from a wetted surface to the sensible heat alone."),
    inputs=(
        number("air_inlet_temperature", Text("Air inlet temperature"), "t_1", TEMPERATURE, 22, *between(-30, 60)),
        number(
            "inlet_relative_humidity",
            Text("Inlet relative humidity"),
            "φ_1",
            PERCENT,
            55,
            at_least(0),
            below(_OUTLET_HUMIDITY),
        ),
        number("outlet_relative_humidity", Text("Outlet relative humidity"), "φ_2", PERCENT, 90, below(100)),
        shared.WATER_TEMPERATURE.with_default(30, *between(1, 60), symbol="t_w"),
        shared.AIR_PRESSURE,
    ),
    outputs=(
        output("inlet_enthalpy", Text("Inlet enthalpy"), "h_1", SPECIFIC_ENERGY),
        output("inlet_humidity_ratio", Text("Inlet humidity ratio"), "W_1", du.HUMIDITY_RATIO),
        output("saturated_enthalpy", Text("Enthalpy at the water surface"), "h_w", SPECIFIC_ENERGY),
        output("saturated_humidity_ratio", Text("Humidity ratio at the water surface"), "W_w", du.HUMIDITY_RATIO),
        output("air_outlet_temperature", Text("Air outlet temperature"), "t_2", TEMPERATURE, main=True),
        output("outlet_enthalpy", Text("Outlet enthalpy"), "h_2", SPECIFIC_ENERGY, main=True),
        output("outlet_humidity_ratio", Text("Outlet humidity ratio"), "W_2", du.HUMIDITY_RATIO),
        output("specific_heat", Text("Mean specific heat"), "c_p", SPECIFIC_ENTROPY),
        output("mean_enthalpy_difference", Text("Mean enthalpy difference"), "Δh_m", SPECIFIC_ENERGY, main=True),
        shared.MEAN_DIFFERENCE.as_output(),
        _FACTOR,
        *shared.check_and_ratio(_FACTOR),
    ),
    solve=solve,
    leading=("enhancement_factor",),
    sweep=("water_temperature", (25, 27.5, 30, 32.5, 35, 37.5, 40)),
    equations=(
        (
            r"(h_2 - h_1)(W_w - W_1) = (W_2 - W_1)(h_w - h_1)",
            Text(
                "The air moves straight towards saturation at the water temperature. It leaves where this line "
                "reaches the outlet relative humidity:"
            ),
        ),
        (
            r"\Delta h_m = \dfrac{h_2 - h_1}{\ln[(h_w - h_1)/(h_w - h_2)]}",
            Text("The total heat is driven by the difference in enthalpy:"),
        ),
        (
            r"\Delta t_m = \dfrac{t_2 - t_1}{\ln[(t_w - t_1)/(t_w - t_2)]}",
            Text("The sensible heat is driven by the difference in temperature:"),
        ),
        (r"c_p = \dfrac{c_{p1} + c_{p2}}{2}", Text("The specific heat of the humid air is averaged:")),
        (r"\xi = \dfrac{\Delta h_m}{c_p\,\Delta t_m}", Text("The ratio of the total heat to the sensible heat:")),
    ),
    symbols={
        "c_p1": Text("its value at the inlet"),
        "c_p2": Text("its value at the outlet"),
    },
    check=Text("The same ratio at the inlet alone, with the ideal-gas states of PsychroLib."),
    assumptions=(
        Assumption(Text("The water is at one temperature, and the Lewis factor is one.")),
        Assumption(
            Text(
                "Enthalpies are per mass of dry air, and zero for dry air and liquid water at {t}.",
                t=temperature(ZERO_CELSIUS),
            )
        ),
    ),
    sources=(shared.BOOK, (Text("Humid air"), Text("The real-gas humid-air functions of CoolProp"))),
    warnings=(_SMALL, _COLDER),
    fluids={"R718": (), "R729": ()},
)
