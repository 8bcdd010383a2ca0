"""The time to chill a tank and then grow ice on its tubes, by quasi-steady conduction (Butrymowicz & Karwacki).

For Stefan numbers up to 0.2. The default ice is that of IAPWS at 0 °C, with the conductivity of DIN EN 12524.
"""

import math

from outc_gen.basics import design_units as du
from outc_gen.basics.bounds import POSITIVE, TOLERANCE, Case, Derived, above, at_least, below, between, exceeds
from outc_gen.basics.text import Amount, Text, temperature
from outc_gen.basics.units import DENSITY, SPECIFIC_ENERGY, SPECIFIC_ENTROPY, TEMPERATURE, ZERO_CELSIUS
from outc_gen.problems import shared
from outc_gen.problems.declaration import Answer, Assumption, Impossible, Problem, number, output, warning
from outc_gen.problems.formulas import mean_of
from outc_gen.properties import media

_MOST_STEFAN, _LEAST_SHARE_OF_TIME = 0.2, 0.8
_HIGH_STEFAN = warning(
    "high_stefan_number", Text("quasi-steady growth holds up to a Stefan number of {limit}", limit=Amount(_MOST_STEFAN))
)
_UNREACHABLE = warning(
    "surface_temperature_unreachable",
    Text("the refrigerant cannot hold the tubes this cold, so the cooling takes longer"),
)


def _latent_heat_time(case: Case, ice_diameter: float) -> float:
    """The cross-check: the resistances in series, integrated over the logarithm of the diameter."""
    import ht

    inner, outer = case.tube_inner_diameter, case.tube_outer_diameter
    tube = 1 / (math.pi * case.inner_htc * inner) + ht.R_cylinder(inner, outer, case.wall_conductivity, 1.0)

    def growth(log_ratio: float) -> float:
        diameter = outer * math.exp(log_ratio)
        return float(math.pi * diameter**2 / 2 * (tube + ht.R_cylinder(outer, diameter, case.ice_conductivity, 1.0)))

    span = math.log(ice_diameter / outer)
    per_volume: float = case.ice_density * case.fusion_enthalpy / (ZERO_CELSIUS - case.evaporating_temperature)
    return per_volume * span * mean_of(growth, 0, span, 10)


def solve(case: Case) -> Answer:
    """The time to cool the water to its freezing point t_f, and then to grow the ice, in SI.

    τ_1 = ρ_w V c_w/(α_o A) ln[(t_1 - t_p)/(t_f - t_p)]
    τ_2 = ρ_e [c_e (t_f - t_p) + r] [D_e (2 Z_2 - D_e) - D_o (2 Z_1 - D_o)]/[16 λ_e (t_f - t_0)]
    Z/(2 λ_e) is the resistance, per outer area, from the refrigerant to the surface: bare (Z_1) and iced (Z_2).
    """
    warmth = case.initial_water_temperature - ZERO_CELSIUS
    warmth = warmth if warmth > TOLERANCE else 0.0
    surface_frost, frost = ZERO_CELSIUS - case.tube_surface_temperature, ZERO_CELSIUS - case.evaporating_temperature
    water = media.water(ZERO_CELSIUS + max(warmth / 2, 0.01))
    capacity_per_area = water.rho * case.water_volume * water.cp / case.area
    cooling = capacity_per_area / case.outer_htc * math.log1p(warmth / surface_frost)
    inner, outer, conductivity = case.tube_inner_diameter, case.tube_outer_diameter, case.ice_conductivity
    iced = outer + 2 * case.ice_thickness
    tube = 2 * conductivity / (case.inner_htc * inner) + conductivity / case.wall_conductivity * math.log(outer / inner)
    z_start, z_end = outer * tube, iced * (tube + math.log(iced / outer))
    heat = case.ice_density * (case.ice_specific_heat * surface_frost + case.fusion_enthalpy)
    freezing = heat / (4 * conductivity * frost) * (iced / 2 * (z_end - iced / 2) - outer / 2 * (z_start - outer / 2))
    length = case.area / (math.pi * outer)
    mass = case.ice_density * math.pi / 4 * (iced**2 - outer**2) * length
    if mass > water.rho * case.water_volume:
        raise Impossible(
            Text("the ice would weigh more than the water in the tank"), "ice_thickness", "area", "water_volume"
        )
    in_series = capacity_per_area * (1 / case.outer_htc + z_start / (2 * conductivity)) * math.log1p(warmth / frost)
    check = _latent_heat_time(case, iced)
    values = {
        "water_density": water.rho,
        "water_specific_heat": water.cp,
        "cooling_time": cooling,
        "ice_outer_diameter": iced,
        "z_start": z_start,
        "z_end": z_end,
        **shared.checked_values("freezing_time", freezing, check),
        "total_time": cooling + freezing,
        "tube_length": length,
        "ice_mass": mass,
    }
    remarks = (
        (_HIGH_STEFAN, exceeds(case.ice_specific_heat * frost / case.fusion_enthalpy, _MOST_STEFAN)),
        (_UNREACHABLE, cooling < _LEAST_SHARE_OF_TIME * in_series),
    )
    return Answer(values, remarks)


_BORE = Derived(Text("the inner diameter"), lambda case: case.tube_inner_diameter)
_FREEZING_TIME = output("freezing_time", Text("Freezing time"), "τ_2", du.TIME, main=True)

PROBLEM = Problem(
    name="ice-buildup",
    title=Text("Time to chill a tank and build ice on its tubes"),
    purpose=Text("The time to cool a tank of water to its freezing point, and then to grow ice of a given thickness."),
    inputs=(
        number("ice_thickness", Text("Ice thickness"), "s", du.DIAMETER, 30, POSITIVE),
        number("initial_water_temperature", Text("Initial water temperature"), "t_1", TEMPERATURE, 12, *between(0, 99)),
        shared.EVAPORATING_TEMPERATURE.with_default(-10, at_least(-70), below(0)),
        number(
            "tube_surface_temperature",
            Text("Tube surface temperature"),
            "t_p",
            TEMPERATURE,
            -7,
            at_least(shared.EVAPORATING_LIMIT),
            below(0),
        ),
        shared.INNER_DIAMETER.with_default(32),
        shared.OUTER_DIAMETER.with_default(38, above(_BORE)),
        shared.INNER_HTC.with_default(1500),
        shared.OUTER_HTC.with_default(300),
        number("area", Text("Outer area of the bare tubes"), "A", du.AREA, 20, POSITIVE),
        number("water_volume", Text("Water volume"), "V", du.VOLUME, 10, POSITIVE),
        shared.WALL_CONDUCTIVITY,
        number("ice_conductivity", Text("Conductivity of ice"), "λ_e", du.CONDUCTIVITY_IN_WATTS, 2.2, POSITIVE),
        number("ice_density", Text("Density of ice"), "ρ_e", DENSITY, 916.7, POSITIVE),
        number("ice_specific_heat", Text("Specific heat of ice"), "c_e", SPECIFIC_ENTROPY, 2.097, at_least(0)),
        number("fusion_enthalpy", Text("Heat of fusion"), "r", SPECIFIC_ENERGY, 333.4, POSITIVE),
    ),
    outputs=(
        output("water_density", Text("Density of water"), "ρ_w", DENSITY),
        output("water_specific_heat", Text("Specific heat of water"), "c_w", SPECIFIC_ENTROPY),
        output("cooling_time", Text("Cooling time"), "τ_1", du.TIME, main=True),
        output("ice_outer_diameter", Text("Outer diameter of the ice"), "D_e", du.DIAMETER),
        output("z_start", Text("Resistance length at the start"), "Z_1", du.LENGTH),
        output("z_end", Text("Resistance length at the end"), "Z_2", du.LENGTH),
        _FREEZING_TIME,
        output("total_time", Text("Total time"), "τ", du.TIME, main=True),
        output("tube_length", Text("Tube length"), "L", du.LENGTH),
        output("ice_mass", Text("Mass of ice"), "m", du.MASS, main=True),
        *shared.check_and_ratio(_FREEZING_TIME),
    ),
    solve=solve,
    leading=("total_time",),
    sweep=("ice_thickness", (5, 10, 20, 30, 40, 50, 60)),
    equations=(
        (
            r"\tau_1 = \dfrac{\rho_w V c_w}{\alpha_o A}\,\ln\dfrac{t_1 - t_p}{t_f - t_p}",
            Text("First the water cools to its freezing point:"),
        ),
        (r"D_e = D_o + 2s", Text("Then ice grows around the tubes:")),
        (
            r"K = \dfrac{2\lambda_e}{\alpha_i D_i} + \dfrac{\lambda_e}{\lambda_t}\ln\dfrac{D_o}{D_i}",
            Text("Its heat passes through the wall and the refrigerant’s film:"),
        ),
        (
            r"Z_1 = D_o K",
            Text("The whole resistance is expressed as a length, for the bare tube and for the iced one:"),
        ),
        (r"Z_2 = D_e\left(K + \ln\dfrac{D_e}{D_o}\right)", ""),
        (
            r"\tau_2 = \dfrac{\rho_e\,[c_e (t_f - t_p) + r]}{16\,\lambda_e\,(t_f - t_0)}\,"
            r"[D_e (2Z_2 - D_e) - D_o (2Z_1 - D_o)]",
            Text("Quasi-steady conduction through the growing layer gives the time to freeze it:"),
        ),
        (r"\tau = \tau_1 + \tau_2", Text("The two stages together take:")),
        (r"L = \dfrac{A}{\pi D_o}", Text("The length of the tubes gives the mass of the ice:")),
        (r"m = \dfrac{\pi}{4}\,\rho_e\,(D_e^2 - D_o^2)\,L", ""),
    ),
    symbols={
        "t_f": Text("the freezing point, {t}", t=temperature(ZERO_CELSIUS)),
        "K": Text("the resistance of wall and film, without dimension"),
    },
    check=Text("The freezing time for the latent heat alone, by numerical integration over the growing layer."),
    assumptions=(
        Assumption(Text("No ice forms until the whole tank is at its freezing point, and no heat leaks in.")),
        Assumption(
            Text("The tube surface temperature is taken as given, and the ice of neighbouring tubes never meets.")
        ),
    ),
    sources=(shared.BOOK,),
    warnings=(_HIGH_STEFAN, _UNREACHABLE),
    fluids={"R718": ()},
)
