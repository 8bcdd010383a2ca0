"""The registry of layouts, with the inputs that each declares. Their physics is imported only when one is solved."""

from outc_gen.basics.bounds import at_least, between
from outc_gen.basics.text import Text
from outc_gen.basics.units import PLAIN, PRESSURE, TEMPERATURE, TEMPERATURE_DIFFERENCE
from outc_gen.cycles.case import Case, CycleInput, Layout, column

_OF_TWO_STAGES = ("t_discharge_low", "mass_flow_high", "swept_volume_high", "power_low", "power_high")
_PER_KG = Text("Specific values are per kg through the evaporator; flows without a stage are those of the low stage")


class CondenserCase(Case):
    """The input of every layout that has a condenser."""

    t_cond: CycleInput = CycleInput(
        column(Text("Condensing temperature"), "t_k", TEMPERATURE),
        "Condensing temperature; for a blend, the dew point.",
        required=True,
    )


class ExchangerCase(Case):
    """The input of every layout that can have a suction-line heat exchanger, 0 to 1."""

    ihx: CycleInput = CycleInput(
        column(Text("Suction-line exchanger effectiveness"), "ε", PLAIN, 3),
        "single, transcritical: effectiveness of a suction-line heat exchanger, 0 to 1.",
        default=0.0,
        bounds=between(0, 1),
        rule=Text("the exchanger's effectiveness must lie from 0 to 1"),
    )


class SingleCase(ExchangerCase, CondenserCase):
    """The inputs of the single-stage cycle."""


class TwoStageCase(CondenserCase):
    """The inputs of the two-stage cycle with an open intercooler."""

    p_intermediate: CycleInput = CycleInput(
        column(Text("Intermediate pressure"), "p_m", PRESSURE, 4),
        "two-stage: a pressure, {choices}.",
        choices=("mean", "best"),
        default="mean",
    )


class CascadeCase(CondenserCase):
    """The inputs of the cascade cycle. `t_cond` is that of the high stage."""

    t_cascade: CycleInput = CycleInput(
        column(Text("Low-stage condensing temperature"), "t_m", TEMPERATURE),
        "cascade: where the low stage condenses.",
        choices=("best",),
        default="best",
    )
    dt_cascade: CycleInput = CycleInput(
        column(Text("Cascade temperature difference"), "Δt_m", TEMPERATURE_DIFFERENCE),
        "cascade: the exchanger's difference.",
        default=5.0,
        bounds=(at_least(0),),
        rule=Text("the cascade's temperature difference cannot be negative"),
    )


class TranscriticalCase(ExchangerCase):
    """The inputs of the transcritical cycle, which has a gas cooler in place of a condenser."""

    sink = "t_gas_cooler"
    t_gas_cooler: CycleInput = CycleInput(
        column(Text("Gas-cooler outlet temperature"), "t_gc", TEMPERATURE),
        "transcritical: the gas cooler's outlet temperature.",
        required=True,
    )
    p_high: CycleInput = CycleInput(
        column(Text("High pressure"), "p_k", PRESSURE, 4),
        "transcritical: the gas cooler's pressure.",
        choices=("best",),
        default="best",
    )


class EveryInput(TranscriticalCase, CascadeCase, TwoStageCase, SingleCase):
    """The inputs of all layouts together, from which the `cycle` command takes its options."""


LAYOUTS = {
    "single": Layout(Text("single-stage cycle"), SingleCase, "outc_gen.cycles.single:solve_subcritical"),
    "two-stage": Layout(
        Text("two-stage cycle with an open intercooler"),
        TwoStageCase,
        "outc_gen.cycles.two_stage:solve",
        ("t_intermediate", *_OF_TWO_STAGES),
        (_PER_KG,),
    ),
    "cascade": Layout(
        Text("cascade cycle"),
        CascadeCase,
        "outc_gen.cycles.cascade:solve",
        ("p_cascade_low", "p_cascade_high", "pressure_ratio_high", *_OF_TWO_STAGES),
        (_PER_KG, Text("The pressure ratio is the low stage's. Both fluids leave the cascade exchanger saturated")),
        usual_low_fluid="R744",
    ),
    "transcritical": Layout(
        Text("transcritical cycle"),
        TranscriticalCase,
        "outc_gen.cycles.single:solve_transcritical",
        remarks=(Text("Subcooling counts from the gas cooler's outlet temperature"),),
        usual_fluid="R744",
    ),
}
