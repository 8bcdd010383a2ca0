"""The surface of a water-cooled condenser, by the log mean temperature difference (Butrymowicz & Karwacki)."""

from outc_gen.basics.bounds import POSITIVE, Case, Derived, above, at_most
from outc_gen.basics.text import Text, temperature
from outc_gen.basics.units import MASS_FLOW, SPECIFIC_ENTROPY, TEMPERATURE, TEMPERATURE_DIFFERENCE, ZERO_CELSIUS
from outc_gen.problems import shared
from outc_gen.problems.declaration import Answer, Assumption, Problem, number, output
from outc_gen.problems.formulas import log_mean
from outc_gen.properties import media


def solve(case: Case) -> Answer:
    """The area A = Q/(k Δt_m) and the water flow m = Q/(c_p Δt_w), in SI, for water from 0.01 to 99 °C.

    Δt_m is the log mean difference between the water and one condensing temperature.
    """
    import ht

    inlet, rise = case.water_inlet_temperature, case.water_temperature_rise
    approach = case.condensing_temperature - inlet
    mean_difference = log_mean(approach, approach - rise)
    area = case.heat_duty / (case.overall_htc * mean_difference)
    cp = media.water(inlet + rise / 2).cp
    flow = case.heat_duty / (cp * rise)
    ntu = ht.NTU_from_effectiveness(rise / approach, 0.0, "boiler")  # type: ignore[no-untyped-call]
    check = ntu * flow * cp / case.overall_htc
    values = {
        "water_outlet_temperature": inlet + rise,
        "log_mean_temperature_difference": mean_difference,
        **shared.checked_values("area", area, check),
        "water_specific_heat": cp,
        "water_mass_flow": flow,
    }
    return Answer(values)


_HOTTEST = ZERO_CELSIUS + 99
_MOST_RISE = Derived(
    Text("the rise to {t}", t=temperature(_HOTTEST)), lambda case: _HOTTEST - case.water_inlet_temperature
)
_OUTLET = Derived(
    Text("the water outlet temperature"), lambda case: case.water_inlet_temperature + case.water_temperature_rise
)

PROBLEM = Problem(
    name="condenser-area",
    title=Text("Surface of a water-cooled condenser"),
    purpose=Text("The surface and the water flow that a condenser needs to reject a heat duty."),
    inputs=(
        shared.HEAT_DUTY.with_default(100),
        number(
            "water_inlet_temperature", Text("Water inlet temperature"), "t_1", TEMPERATURE, 25, *shared.LIQUID_WATER
        ),
        number(
            "water_temperature_rise",
            Text("Water temperature rise"),
            "Δt_w",
            TEMPERATURE_DIFFERENCE,
            5,
            POSITIVE,
            at_most(_MOST_RISE),
        ),
        number("condensing_temperature", Text("Condensing temperature"), "t_k", TEMPERATURE, 35, above(_OUTLET)),
        shared.OVERALL_HTC.with_default(900),
    ),
    outputs=(
        output("water_outlet_temperature", Text("Water outlet temperature"), "t_2", TEMPERATURE),
        output(
            "log_mean_temperature_difference",
            Text("Log mean temperature difference"),
            "Δt_m",
            TEMPERATURE_DIFFERENCE,
            main=True,
        ),
        shared.AREA,
        output("water_specific_heat", Text("Specific heat of water"), "c_p", SPECIFIC_ENTROPY),
        output("water_mass_flow", Text("Water mass flow"), "m", MASS_FLOW, main=True),
        *shared.check_and_ratio(shared.AREA),
    ),
    solve=solve,
    leading=("area",),
    sweep=("condensing_temperature", (31, 33, 35, 37, 39, 41, 43, 45)),
    equations=(
        (r"t_2 = t_1 + \Delta t_w", Text("The water warms on its way through the condenser:")),
        (
            r"\Delta t_m = \dfrac{\Delta t_w}{\ln[(t_k - t_1)/(t_k - t_2)]}",
            Text("The mean difference between the condensing refrigerant and the water:"),
        ),
        (r"A = \dfrac{Q}{k\,\Delta t_m}", Text("The area that passes the duty:")),
        (r"m = \dfrac{Q}{c_p\,\Delta t_w}", Text("The water’s heat balance gives its flow:")),
    ),
    check=Text("The area by the effectiveness-NTU method of the library ht. The two must agree."),
    assumptions=(
        Assumption(Text("The whole surface is at the condensing temperature: no zone desuperheats or subcools.")),
        Assumption(Text("The specific heat is that at the mean water temperature and the standard atmosphere.")),
    ),
    sources=(shared.BOOK,),
    fluids={"R718": ()},
)
