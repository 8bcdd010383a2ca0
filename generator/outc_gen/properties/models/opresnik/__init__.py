"""Corresponding states after M. Opresnik, "Thermodynamic properties of refrigerants": 54 fluids, and fluid files."""

from functools import cache

from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.fluid_constants import FluidConstants
from outc_gen.properties.model import Model
from outc_gen.properties.models.constants import records


@cache
def built_in_constants() -> dict[str, FluidConstants]:
    """The constants of the fluids in `opresnik.csv`, by name."""
    return {record["fluid"]: _constants(record) for record in records("opresnik")}


def _constants(record: dict[str, str]) -> FluidConstants:
    number = {key: float(text) for key, text in record.items() if text and key != "fluid"}
    return FluidConstants(
        molar_mass=number["molar_mass"],
        t_crit=number["t_crit"],
        p_crit=number["p_crit"],
        rho_crit=number["rho_crit"],
        t_triple=number.get("t_triple"),
        boiling=(number["t_boil"], number["p_boil"]),
        liquid=(number["t_boil"], number["rho_boil"]),
        ideal_gas_cp=tuple((share / 100 * number["t_crit"], number[f"cp_{share}"]) for share in (55, 75, 100, 125)),
    )


def serves(fluid: Fluid) -> bool:
    """Whether the fluid is built in, or comes from a fluid file."""
    return fluid.constants is not None or fluid.is_among(built_in_constants())


def open_model(fluid: Fluid) -> Model:
    """The `opresnik` model of a fluid, on its file's constants if it has a file."""
    from outc_gen.properties.models.opresnik.model import Opresnik

    return Opresnik(fluid, fluid.constants or built_in_constants()[fluid.name])
