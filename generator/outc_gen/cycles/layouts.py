"""The registry of layouts, with the inputs that each declares. Their physics is imported only when one is solved."""

from typing import ClassVar

from outc_gen.basics.bounds import at_least
from outc_gen.basics.design_units import PRESSURE_DROP_IN_BAR
from outc_gen.basics.text import Text
from outc_gen.basics.units import CAPACITY, PLAIN, PRESSURE, TEMPERATURE, TEMPERATURE_DIFFERENCE
from outc_gen.cycles.case import CycleInput, Layout, column
from outc_gen.cycles.inputs import (
    EFFICIENCY,
    NOT_NEGATIVE,
    CondenserCase,
    ExchangerCase,
    GasCoolerCase,
    OneCompressorCase,
)
from outc_gen.readers.options import Choice

_OWN = "Inputs of some layouts"
_OF_TWO_STAGES = ("t_discharge_low", "mass_flow_high", "swept_volume_high", "power_low", "power_high")
_PER_KG = Text("Specific values are per kg through the evaporator; flows without a stage are those of the low stage")
_FROM_THE_GAS_COOLER = Text("Subcooling counts from the gas cooler's outlet temperature")


class SingleCase(OneCompressorCase, ExchangerCase):
    """The inputs of the single-stage cycle."""


class TranscriticalCase(GasCoolerCase, ExchangerCase):
    """The inputs of the transcritical cycle."""


class TwoStageCase(CondenserCase, group=_OWN):
    """The inputs of the two-stage cycle with an open intercooler."""

    p_intermediate: CycleInput = CycleInput(
        column(Text("Intermediate pressure"), "p_m", PRESSURE, 4),
        "two-stage, economised: a pressure, {choices}.",
        choices=("mean", "best"),
        default="mean",
    )


class EconomisedCase(TwoStageCase):
    """The inputs of the cycle with vapour injection."""

    economiser: Choice[str] = Choice("economised: {choices}.", choices=("flash", "subcooler"), default="flash")
    dt_economiser: CycleInput = CycleInput(
        column(Text("Economiser approach"), "Δt_m", TEMPERATURE_DIFFERENCE),
        "subcooler: how far above the intermediate dew point the liquid leaves.",
        default=5.0,
        bounds=NOT_NEGATIVE,
        needs=("economiser", "subcooler"),
    )
    injection_superheat: CycleInput = CycleInput(
        column(Text("Superheat of the injected vapour"), "Δt_i", TEMPERATURE_DIFFERENCE),
        "subcooler: of the injected vapour.",
        default=0.0,
        bounds=NOT_NEGATIVE,
        needs=("economiser", "subcooler"),
    )


class CascadeCase(CondenserCase, group=_OWN):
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
        bounds=NOT_NEGATIVE,
        rule=Text("the cascade's temperature difference cannot be negative"),
    )


class OverfeedCase(OneCompressorCase):
    """The inputs of the pump-fed cycle, whose evaporator is left wet."""

    lacks: ClassVar[tuple[str, ...]] = ("superheat", "t_suction")
    circulation_ratio: CycleInput = CycleInput(
        column(Text("Circulation ratio"), "n", PLAIN, 3),
        "overfeed: the pump's flow over the flow that evaporates.",
        default=4.0,
        bounds=(at_least(1),),
    )
    dp_pump: CycleInput = CycleInput(
        column(Text("Pump's pressure rise"), "Δp_p", PRESSURE_DROP_IN_BAR, 3),
        "overfeed: the pump's pressure rise.",
        default=0.0,
        bounds=NOT_NEGATIVE,
    )
    eta_pump: CycleInput = CycleInput(
        column(Text("Pump efficiency"), "η_p", PLAIN, 3),
        "overfeed: the pump's efficiency, up to 1.",
        default=1.0,
        bounds=EFFICIENCY,
    )


class BoosterCase(GasCoolerCase):
    """The inputs of the booster. `t_evap` and `capacity` are those of the medium-temperature evaporator."""

    p_receiver: CycleInput = CycleInput(
        column(Text("Receiver pressure"), "p_r", PRESSURE, 4), "booster: the receiver's pressure.", required=True
    )
    flash_gas: Choice[str] = Choice(
        "booster: where the receiver's vapour goes: {choices}.", choices=("bypass", "parallel"), default="bypass"
    )
    t_evap_low: CycleInput = CycleInput(
        column(Text("Low-temperature evaporating temperature"), "t_0,1", TEMPERATURE),
        "booster: of the low-temperature evaporator, if there is one.",
        needs=("capacity_low", None),
    )
    capacity_low: CycleInput = CycleInput(
        column(Text("Low-temperature cooling capacity"), "Q_0,1", CAPACITY, 4),
        "booster: that evaporator's cooling capacity.",
        bounds=NOT_NEGATIVE,
        needs=("t_evap_low", None),
    )
    eta_s_low: CycleInput = CycleInput(
        column(Text("Low-stage isentropic efficiency"), "η_s,1", PLAIN, 3),
        "booster: of the low stage. Default: --eta-s.",
        bounds=EFFICIENCY,
        needs=("t_evap_low", None),
    )
    t_desuperheater: CycleInput = CycleInput(
        column(Text("Desuperheater outlet temperature"), "t_ds", TEMPERATURE),
        "booster: cool the low stage's discharge to this.",
        extra=True,
        needs=("t_evap_low", None),
    )


class EveryInput(
    BoosterCase, OverfeedCase, TranscriticalCase, CascadeCase, EconomisedCase, SingleCase, group="Cycle inputs"
):
    """The inputs of all layouts together, from which the `cycle` command takes its options."""

    lacks = ()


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
        remarks=(_FROM_THE_GAS_COOLER,),
        usual_fluid="R744",
    ),
    "economised": Layout(
        Text("economised cycle"),
        EconomisedCase,
        "outc_gen.cycles.economised:solve",
        ("t_intermediate", *_OF_TWO_STAGES),
        (_PER_KG,),
        labels={"t_intermediate": Text("Intermediate dew point")},
    ),
    "overfeed": Layout(
        Text("pump-fed cycle with liquid overfeed"),
        OverfeedCase,
        "outc_gen.cycles.overfeed:solve",
        ("x_return", "mass_flow_compressor", "power_pump"),
        (Text("Specific values are per kg through the evaporator. Power and COP count the compressor, not the pump"),),
        labels={"mass_flow": Text("Pump's mass flow")},
    ),
    "booster": Layout(
        Text("booster cycle"),
        BoosterCase,
        "outc_gen.cycles.booster:solve",
        (
            *("x_receiver", "mass_flow_high", "power_high"),
            *("t_discharge_parallel", "swept_volume_parallel", "power_parallel"),
            *("p_evap_low", "t_discharge_low", "mass_flow_low", "swept_volume_low", "power_low", "heat_desuperheater"),
        ),
        (
            Text(
                "Specific values are per kg through the medium-temperature evaporator. Suction and discharge values "
                "are the main compressor's, and the COP is all cooling over all power"
            ),
            _FROM_THE_GAS_COOLER,
        ),
        usual_fluid="R744",
        compared=("p_high", "t_discharge", "power", "cop"),
        labels={"mass_flow_high": Text("Gas cooler's mass flow"), "power_high": Text("Main compressor's power")},
    ),
}
