"""The options of `cycle`."""

from outc_gen.basics.bounds import POSITIVE
from outc_gen.basics.units import (
    TEMPERATURE,
)
from outc_gen.commands.shared.option_types import OneFluid
from outc_gen.commands.shared.options import ModelOptions, OfSeveralFluids, PointsOptions
from outc_gen.cycles.layouts import LAYOUTS, EveryInput
from outc_gen.properties.catalogue import Fluid
from outc_gen.readers.options import Choice, Number


class CycleOptions(EveryInput, OfSeveralFluids, ModelOptions, PointsOptions):
    """One refrigeration cycle in full, or a comparison of many.

    Ranges give every combination. Without -o, shows the results and writes PDF, XLSX and CSV files into output/.
    """

    examples = (
        "cycle --fluid R717 --fluid R22 --t-evap -40:0:10 --t-cond 40",
        "cycle --t-evap -10 --t-cond 35 --superheat 5 --eta-s 0.75 --capacity 250",
        "cycle --fluid R134a --p-evap 1.4 --p-cond 8 --mass-flow 0.05 --t-discharge 50",
        "cycle --layout overfeed --t-evap -10 --t-cond 35 --capacity 500 --dt-suction 1",
        "cycle --layout booster --t-evap -8 --t-gas-cooler 35 --p-receiver 38 --superheat 10",
        "cycle --layout two-stage --t-evap -40 --t-cond 35 --p-intermediate best",
        "cycle --layout cascade --low-fluid R744 --t-evap -50 --t-cond 35",
        "cycle --layout transcritical --t-evap -5 --t-gas-cooler 32:44:2",
        "cycle --points plant.xlsx",
    )

    layout: Choice[str] = Choice("{choices}.", choices=LAYOUTS, default="single")
    low_fluid: OneFluid[Fluid | None] = OneFluid("cascade: the low stage's fluid. Default: R744.")
    relative_to: OneFluid[Fluid | None] = OneFluid("Also show a comparison as a percentage of this fluid.")
    t_ambient: Number = Number("For exergy. Default: the condenser's outlet.", kind=TEMPERATURE, bounds=(POSITIVE,))
    t_space: Number = Number(
        "The cooled space. Default: the evaporator's outlet.", kind=TEMPERATURE, bounds=(POSITIVE,)
    )
