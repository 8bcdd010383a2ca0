"""The inputs that several layouts share."""

from typing import Any, ClassVar

from outc_gen.basics.bounds import POSITIVE, at_least, at_most, below, between
from outc_gen.basics.design_units import PRESSURE_DROP_IN_BAR
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.text import Text
from outc_gen.basics.units import CAPACITY, HEAT_FLOW, PLAIN, PRESSURE, TEMPERATURE, TEMPERATURE_DIFFERENCE
from outc_gen.cycles.case import Case, CycleInput, column
from outc_gen.readers.options import File

EFFICIENCY = (POSITIVE, at_most(1))
NOT_NEGATIVE = (at_least(0),)
_SIZES = ("capacity", "mass_flow", "swept_volume", "heating_capacity", "compressor")


def _sizing(key: str) -> dict[str, Any]:
    return {"bounds": (POSITIVE,), "rivals": tuple(each for each in _SIZES if each != key)}


class PlantCase(Case):
    """The inputs of every layout."""

    t_evap: CycleInput = CycleInput(
        column(Text("Evaporating temperature"), "t_0", TEMPERATURE),
        "Evaporating temperature; for a blend, the dew point.",
        required=True,
        rivals=("p_evap",),
    )
    p_evap: CycleInput = CycleInput(
        QUANTITIES["p_evap"],
        "Evaporating pressure, in place of --t-evap.",
        required=True,
        extra=True,
        rivals=("t_evap",),
    )
    superheat: CycleInput = CycleInput(
        column(Text("Superheat"), "Δt", TEMPERATURE_DIFFERENCE),
        "At the evaporator outlet.",
        default=0.0,
        bounds=NOT_NEGATIVE,
        rule=Text("the superheat cannot be negative"),
        rivals=("t_suction",),
    )
    subcooling: CycleInput = CycleInput(
        column(Text("Subcooling"), "Δt_sc", TEMPERATURE_DIFFERENCE),
        "At the condenser outlet.",
        default=0.0,
        bounds=NOT_NEGATIVE,
        rule=Text("the subcooling cannot be negative"),
        rivals=("t_liquid",),
    )
    t_suction: CycleInput = CycleInput(
        column(Text("Evaporator outlet temperature"), "t_s", TEMPERATURE),
        "Evaporator outlet temperature, in place of --superheat.",
        rivals=("superheat",),
    )
    t_liquid: CycleInput = CycleInput(
        column(Text("Liquid temperature"), "t_l", TEMPERATURE),
        "Condenser outlet temperature, in place of --subcooling.",
        rivals=("subcooling",),
    )
    eta_s: CycleInput = CycleInput(
        column(Text("Isentropic efficiency"), "η_s", PLAIN, 3),
        "Isentropic efficiency, up to 1.",
        rule=Text("the isentropic efficiency must be above 0 and at most 1"),
        default=1.0,
        bounds=EFFICIENCY,
        rivals=("t_discharge", "compressor"),
    )
    t_discharge: CycleInput = CycleInput(
        QUANTITIES["t_discharge"],
        "A measured discharge temperature, in place of --eta-s, which it gives.",
        measured=True,
        rivals=("eta_s", "compressor"),
    )
    eta_v: CycleInput = CycleInput(
        column(Text("Volumetric efficiency"), "η_v", PLAIN, 3),
        "Volumetric efficiency, up to 1.",
        rule=Text("the volumetric efficiency must be above 0 and at most 1"),
        default=1.0,
        bounds=EFFICIENCY,
    )
    capacity: CycleInput = CycleInput(
        column(Text("Cooling capacity"), "Q_0", CAPACITY, 4),
        "Cooling capacity.",
        default=100e3,
        rule=Text("the capacity must be above 0"),
        **_sizing("capacity"),
    )
    mass_flow: CycleInput = CycleInput(
        QUANTITIES["mass_flow"],
        "Through the evaporator, in place of --capacity.",
        measured=True,
        **_sizing("mass_flow"),
    )
    swept_volume: CycleInput = CycleInput(
        QUANTITIES["swept_volume"],
        "The compressor's displacement, in place of --capacity.",
        measured=True,
        **_sizing("swept_volume"),
    )
    heating_capacity: CycleInput = CycleInput(
        column(Text("Heating capacity"), "Q_k", HEAT_FLOW, 4),
        "All the condenser's heat, in place of --capacity: a heat pump.",
        measured=True,
        **_sizing("heating_capacity"),
    )


class LinesCase(PlantCase, group="Suction and discharge lines"):
    """The losses between the exchangers and the compressors."""

    line_superheat: CycleInput = CycleInput(
        column(Text("Superheat in the suction line"), "Δt_l", TEMPERATURE_DIFFERENCE),
        "How much the suction line warms the gas; that heat is no cooling.",
        default=0.0,
        bounds=NOT_NEGATIVE,
        extra=True,
    )
    dp_suction: CycleInput = CycleInput(
        column(Text("Suction-line pressure drop"), "Δp_s", PRESSURE_DROP_IN_BAR, 3),
        "The suction line's pressure drop.",
        default=0.0,
        bounds=NOT_NEGATIVE,
        extra=True,
        rivals=("dt_suction",),
    )
    dt_suction: CycleInput = CycleInput(
        column(Text("Suction-line drop in dew point"), "Δt_s", TEMPERATURE_DIFFERENCE),
        "That drop as dew temperature, in place of --dp-suction.",
        bounds=NOT_NEGATIVE,
        extra=True,
        rivals=("dp_suction",),
    )
    dp_discharge: CycleInput = CycleInput(
        column(Text("Discharge-line pressure drop"), "Δp_d", PRESSURE_DROP_IN_BAR, 3),
        "The discharge line's pressure drop.",
        default=0.0,
        bounds=NOT_NEGATIVE,
        extra=True,
        rivals=("dt_discharge",),
    )
    dt_discharge: CycleInput = CycleInput(
        column(Text("Discharge-line drop in dew point"), "Δt_d", TEMPERATURE_DIFFERENCE),
        "That drop as dew temperature, in place of --dp-discharge.",
        bounds=NOT_NEGATIVE,
        extra=True,
        rivals=("dp_discharge",),
    )


class CondenserCase(LinesCase, group="Cycle inputs"):
    """The inputs of every layout that has a condenser."""

    t_cond: CycleInput = CycleInput(
        column(Text("Condensing temperature"), "t_k", TEMPERATURE),
        "Condensing temperature; for a blend, the dew point.",
        required=True,
        rivals=("p_cond",),
    )
    p_cond: CycleInput = CycleInput(
        QUANTITIES["p_cond"],
        "Condensing pressure, in place of --t-cond.",
        required=True,
        extra=True,
        rivals=("t_cond",),
    )


class GasCoolerCase(LinesCase, group="Inputs of some layouts"):
    """The inputs of every layout that has a gas cooler in place of a condenser, and so no dew point there."""

    sink = "t_gas_cooler"
    lacks: ClassVar[tuple[str, ...]] = ("dt_discharge",)
    t_gas_cooler: CycleInput = CycleInput(
        column(Text("Gas-cooler outlet temperature"), "t_gc", TEMPERATURE),
        "transcritical, booster: the gas cooler's outlet temperature.",
        required=True,
    )
    p_high: CycleInput = CycleInput(
        column(Text("High pressure"), "p_k", PRESSURE, 4),
        "transcritical, booster: the gas cooler's pressure.",
        choices=("best",),
        default="best",
    )


class ExchangerCase(LinesCase, group="Inputs of some layouts"):
    """The input of every layout that can have a suction-line heat exchanger, 0 to 1."""

    ihx: CycleInput = CycleInput(
        column(Text("Suction-line exchanger effectiveness"), "ε", PLAIN, 3),
        "single, transcritical: effectiveness of a suction-line heat exchanger, 0 to 1.",
        default=0.0,
        bounds=between(0, 1),
        rule=Text("the exchanger's effectiveness must lie from 0 to 1"),
    )


class OneCompressorCase(CondenserCase, group="Inputs of some layouts"):
    """The inputs of every layout whose one compressor can be a maker's. In a case, `compressor` holds its map."""

    compressor: File = File(
        "single, overfeed: a file of a maker's polynomials, in place of --capacity and --eta-s.",
        rivals=(*_SIZES[:-1], "eta_s", "t_discharge"),
    )
    shell_loss: CycleInput = CycleInput(
        column(Text("Shell loss"), "f_Q", PLAIN, 3),
        "With --compressor: the share of its power that does not reach the gas.",
        default=0.0,
        bounds=(at_least(0), below(1)),
        needs=("compressor", None),
    )
