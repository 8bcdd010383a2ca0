"""The minimum film-boiling temperature of a saturated liquid, by five correlations. SI, with temperatures in kelvins.

The choice follows Poniewski & Szypliński, "Library of thermal property data of ethanol". Spiegler, Lienhard and
Baumeister-Simon are as quoted in "Thermal Hydraulics in Water-Cooled Nuclear Reactors"; Berenson and Henry are in
their usual forms. All were made for pressures near the atmosphere.
"""

import math
from typing import NamedTuple

from outc_gen.basics import design_units as du
from outc_gen.basics.bounds import POSITIVE, Case
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.text import Amount, AnyText, Text, joined
from outc_gen.basics.units import DENSITY, PRESSURE, SPECIFIC_ENTROPY, TEMPERATURE
from outc_gen.problems.declaration import Answer, Assumption, Input, Problem, choice, empty, number, output, warning
from outc_gen.problems.vapour_film import FluidSide, fluid_sides


class _Wall(NamedTuple):
    rho: float
    cp: float
    k: float
    atomic_mass: float  # g/mol


# Handbook values at room temperature. The steel is stainless 304, with the atomic mass of iron.
_WALLS = {
    "steel": _Wall(7900, 477, 14.9, 55.85),
    "aluminium": _Wall(2702, 903, 237, 26.98),
    "copper": _Wall(8933, 385, 401, 63.55),
}
_NAMES: dict[str, AnyText] = {
    "t_spiegler": "Spiegler",
    "t_nucleation": Text("Homogeneous nucleation"),
    "t_berenson": "Berenson",
    "t_henry": "Henry",
    "t_baumeister_simon": "Baumeister–Simon",
}
_ABOVE_NUCLEATION = {
    key: warning(
        "above_nucleation_limit", Text("{name}’s value is above the limit of homogeneous nucleation", name=name), key
    )
    for key, name in (("t_berenson", "Berenson"), ("t_henry", "Henry"))
}
_EXTRAPOLATED = warning(
    "properties_out_of_range",
    Text("the liquid or its vapour film is outside the range of the property model"),
    "t_berenson",
    "t_henry",
)
_NOT_APPLICABLE = {key: empty(Text("not applicable, as it is not above saturation"), key) for key in _NAMES}
_LACKING = {key: empty(Text("the model lacks a property that this needs"), key) for key in _NAMES}


def solve(case: Case) -> Answer:
    """The five estimates (K) for one fluid, pressure and wall. `PROBLEM.equations` lists their formulas.

    An estimate is left empty if it is not above saturation, or if the model lacks a property that it needs.
    """
    fluid: FluidSide = case.looked_up
    wall = _WALLS[case.wall]
    t_sat, t_critical, superheat = fluid.t_sat, fluid.t_critical, fluid.berenson_superheat
    wall_k_rho_cp = wall.k * wall.rho * wall.cp
    contact = math.sqrt(fluid.liquid_k_rho_cp / wall_k_rho_cp) * fluid.latent_heat / (wall.cp * superheat)
    wetting = 0.016 * math.sqrt((wall.rho / wall.atomic_mass) ** 1.33 / fluid.sigma) if fluid.sigma else math.inf
    on_an_isothermal_wall = 0.844 * t_critical * (1 - math.exp(-wetting))
    cooling = math.exp(3.066e6 / wall_k_rho_cp) * math.erfc(1758 / math.sqrt(wall_k_rho_cp))
    found = {
        "t_spiegler": 27 / 32 * t_critical,
        "t_nucleation": t_critical * (0.923 + 0.077 * (t_sat / t_critical) ** 9),
        "t_berenson": t_sat + superheat,
        "t_henry": t_sat + superheat * (1 + 0.42 * contact**0.6),
        "t_baumeister_simon": t_sat + (on_an_isothermal_wall - t_sat) / cooling,
    }
    remarks = (
        *((remark, found[key] > found["t_nucleation"]) for key, remark in _ABOVE_NUCLEATION.items()),
        (_EXTRAPOLATED, fluid.extrapolated),
        *((_NOT_APPLICABLE[key], t <= t_sat) for key, t in found.items()),
        *((_LACKING[key], math.isnan(t)) for key, t in found.items()),
    )
    return Answer({"t_sat": t_sat, **found}, remarks)


def _wall_text(name: str) -> AnyText:
    wall = _WALLS[name]
    amounts = (
        Amount(wall.rho, DENSITY, 4),
        Amount(wall.cp, SPECIFIC_ENTROPY, 3),
        Amount(wall.k, du.CONDUCTIVITY_IN_WATTS, 3),
    )
    return joined((_WALL.text(name), joined((*amounts, Amount(wall.atomic_mass)))), " ")


_WALL = choice("wall", Text("Wall"), steel=Text("stainless steel"), aluminium=Text("aluminium"), copper=Text("copper"))
_SYMBOLS = ("T_Sp", "T_n", "T_B", "T_H", "T_BS")

PROBLEM = Problem(
    name="film-boiling",
    title=Text("Minimum film-boiling temperature"),
    purpose=Text("The lowest wall temperature at which a vapour film still parts a saturated liquid from the wall."),
    inputs=(
        Input(QUANTITIES["fluid"], {}, default="ethanol", is_fluid=True, remark=Text("any pure fluid")),
        number("pressure", Text("Pressure"), "p", PRESSURE, 1, POSITIVE, remark=Text("below the critical pressure")),
        _WALL,
    ),
    outputs=(
        output("t_sat", Text("Saturation"), "T_s", TEMPERATURE, main=True),
        *(
            output(key, name, symbol, TEMPERATURE, main=True)
            for (key, name), symbol in zip(_NAMES.items(), _SYMBOLS, strict=True)
        ),
    ),
    solve=solve,
    look_up=fluid_sides,
    leading=("t_sat", *_NAMES),
    shared_axis=QUANTITIES["t"],
    sweep=("pressure", (1, 2, 3, 5, 7, 10, 15, 20, 30, 40)),
    equations=(
        (
            r"T_{Sp} = \dfrac{27}{32}\,T_c",
            Text("All temperatures are in kelvins. Spiegler’s estimate needs only the critical point:"),
        ),
        (
            r"T_n = T_c\left[0.923 + 0.077\left(\dfrac{T_s}{T_c}\right)^9\right]",
            Text("The highest temperature at which the liquid can exist, after Lienhard:"),
        ),
        (
            r"\Delta T = 0.127\,\dfrac{\rho_f\,r}{\lambda_f}\left(\dfrac{g\,\Delta\rho}{\rho_l + \rho_v}\right)^{2/3}"
            r"\left(\dfrac{\sigma}{g\,\Delta\rho}\right)^{1/2}\left(\dfrac{\mu_f}{g\,\Delta\rho}\right)^{1/3}",
            Text("Berenson’s superheat is found by iteration, as the film’s properties are taken at half of it:"),
        ),
        (r"T_B = T_s + \Delta T", ""),
        (
            r"T_H = T_B + 0.42\,\Delta T\left(\sqrt{\dfrac{e_l}{e_w}}\,\dfrac{r}{c_w\,\Delta T}\right)^{0.6}",
            Text("Henry adds the cooling of the wall where the liquid touches it:"),
        ),
        (
            r"T_i = 0.844\,T_c\left[1 - \exp\left(-0.016\sqrt{\dfrac{(\rho_w/A_w)^{1.33}}{\sigma}}\right)\right]",
            Text("Baumeister and Simon start from a wall that keeps its temperature:"),
        ),
        (
            r"T_{BS} = T_s + \dfrac{T_i - T_s}{\exp(3.066 \times 10^6/e_w)\,\mathrm{erfc}(1758/\sqrt{e_w})}",
            Text("They then allow for the cooling of a real wall:"),
        ),
    ),
    symbols={
        "T_Sp": Text("Spiegler’s estimate"),
        "T_c": Text("the critical temperature"),
        "T_n": Text("the limit of homogeneous nucleation"),
        "T_s": Text("the saturation temperature"),
        "ΔT": Text("the wall superheat"),
        "ρ_f": Text("the density of the vapour film"),
        "λ_f": Text("the film’s conductivity"),
        "μ_f": Text("the film’s viscosity"),
        "r": Text("the latent heat"),
        "g": Text("the acceleration of gravity"),
        "Δρ": Text("the density of the liquid less that of the vapour"),
        "ρ_l": Text("the density of the saturated liquid"),
        "ρ_v": Text("the density of the saturated vapour"),
        "σ": Text("the surface tension"),
        "T_B": Text("Berenson’s estimate"),
        "T_H": Text("Henry’s estimate"),
        "e_l": Text("the product of the liquid’s conductivity, density and specific heat"),
        "e_w": Text("the same product for the wall"),
        "c_w": Text("the specific heat of the wall"),
        "T_i": Text("the estimate for such a wall"),
        "ρ_w": Text("the density of the wall"),
        "A_w": Text("the wall’s atomic mass, in g/mol"),
        "T_BS": Text("Baumeister and Simon’s estimate"),
        "erfc": Text("the complementary error function"),
    },
    check=Text("No one correlation is the reference. The spread of the five shows how uncertain each is."),
    assumptions=(
        Assumption(Text("The walls have these ρ, c, λ and A: {walls}.", walls=joined(map(_wall_text, _WALLS), "; "))),
        Assumption(Text("The wall is clean, smooth and level. The correlations scatter by tens of degrees.")),
        Assumption(Text("No liquid can touch a wall above the nucleation limit, so values above it are too high.")),
        Assumption(
            Text("Baumeister and Simon’s law is for drops on pure metals; steel is given the atomic mass of iron.")
        ),
    ),
    sources=((Text("Film boiling"), "Poniewski & Szypliński, “Library of thermal property data of ethanol”"),),
    warnings=(*_ABOVE_NUCLEATION.values(), _EXTRAPOLATED),
)
