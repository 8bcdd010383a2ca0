"""The options of `fit`."""

from pathlib import Path

from outc_gen.basics.bounds import at_most
from outc_gen.basics.errors import RequestError, shown
from outc_gen.basics.units import (
    PRESSURE,
    TEMPERATURE,
)
from outc_gen.commands.shared.options import (
    ModelOptions,
    OfOneFluid,
)
from outc_gen.fitting import HIGHEST_DEGREE
from outc_gen.properties.models.lookup import MAX_ERROR, MEAN_ERROR
from outc_gen.readers.options import (
    Choice,
    Count,
    Keys,
    Number,
)

# The options that only one kind has.
OPTIONS_OF = {"polynomial": ("degree", "form", "columns"), "lookup": ("mean_error", "t_max", "p_max")}


class Percentage(Number):
    metavar = "PERCENT"

    def read(self, value: object, folder: Path) -> float:
        number = super().read(value.strip().removesuffix("%") if isinstance(value, str) else value, folder)
        if not 0 < number <= 50:
            raise RequestError(f"{shown(value)} is no bound on an error. Use a percentage above 0 and up to 50.")
        return number


class FitOptions(OfOneFluid, ModelOptions, group="Fit"):
    """Polynomials or a lookup library, for use in other programs.

    Without -o, shows the main table and writes PDF, XLSX and CSV files into output/, and a library as JSON. For h, s
    and t, an error of 1 % stands for 1 kJ/kg, 0.005 kJ/(kg K) and 0.25 K.
    """

    examples = (
        "fit --fluid R717 --from -50 --to 70",
        "fit --fluid R290 --columns p,t_sat,h_vap --max-error 0.05 -o propane.xlsx",
        "fit --fluid ethanol --kind lookup --from 0 --to 230 -o ethanol.json",
        "state --fluid ethanol --library ethanol.json --p 3 --t 200",
    )

    kind: Choice[str] = Choice("{choices}.", choices=OPTIONS_OF, default="polynomial")
    from_: Number = Number("The lowest saturation temperature.", kind=TEMPERATURE)
    to: Number = Number("The highest. What is left out is chosen for the fluid.", kind=TEMPERATURE)
    max_error: Percentage = Percentage(f"The largest error allowed. Default for a library: {100 * MAX_ERROR:g}.")
    degree: Count = Count(
        "The polynomials' degree, in place of --max-error.",
        default=5,
        bounds=(at_most(HIGHEST_DEGREE),),
        rule=f"use 1 to {HIGHEST_DEGREE}, or a shorter range",
    )
    form: Choice[str] = Choice(
        "{choices}, for each quantity.", choices=("plain", "exponential", "best"), default="best"
    )
    columns: Keys = Keys("The quantities to fit, such as p,t_sat,h_vap.")
    mean_error: Percentage = Percentage(f"A library's mean error. Default: {100 * MEAN_ERROR:g}.")
    t_max: Number = Number("A library's highest vapour temperature.", kind=TEMPERATURE)
    p_max: Number = Number("A library's highest liquid pressure.", kind=PRESSURE)
