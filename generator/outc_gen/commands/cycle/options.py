from typing import Annotated

import typer

from outc_gen.commands.shared import options
from outc_gen.commands.shared.options import option

EXAMPLES = """\b
A RANGE is a number, a list (1,2,5) or FROM:TO:STEP. Ranges give every combination.

\b
Examples:
  outc-gen cycle --t-evap -10 --t-cond 35 --superheat 5 --eta-s 0.75 --capacity 250
  outc-gen cycle --fluid R717 --fluid R22 --t-evap -40:0:10 --t-cond 40
  outc-gen cycle --layout two-stage --t-evap -40 --t-cond 35 --p-intermediate best
  outc-gen cycle --layout cascade --low-fluid R744 --t-evap -50 --t-cond 35
  outc-gen cycle --layout transcritical --t-evap -5 --t-gas-cooler 32:44:2
  outc-gen cycle --points plant.xlsx"""


def command(
    context: typer.Context,
    fluid: options.Fluids = None,
    layout: Annotated[str | None, option("NAME", "single (default), two-stage, cascade or transcritical.")] = None,
    t_evap: Annotated[str | None, option("RANGE", "Evaporating temperature; for a blend, the dew point.")] = None,
    t_cond: Annotated[str | None, option("RANGE", "Condensing temperature; for a blend, the dew point.")] = None,
    superheat: Annotated[str | None, option("RANGE", "At the evaporator outlet. Default: 0.")] = None,
    subcooling: Annotated[str | None, option("RANGE", "At the condenser outlet. Default: 0.")] = None,
    t_suction: Annotated[str | None, option("RANGE", "Evaporator outlet temperature, in place of superheat.")] = None,
    t_liquid: Annotated[str | None, option("RANGE", "Condenser outlet temperature, in place of subcooling.")] = None,
    eta_s: Annotated[str | None, option("RANGE", "Isentropic efficiency, up to 1. Default: 1.")] = None,
    eta_v: Annotated[str | None, option("RANGE", "Volumetric efficiency, up to 1. Default: 1.")] = None,
    capacity: Annotated[str | None, option("RANGE", "Cooling capacity. Default: 100 kW.")] = None,
    ihx: Annotated[str | None, option("RANGE", "Effectiveness of a suction-line heat exchanger, 0 to 1.")] = None,
    p_intermediate: Annotated[str | None, option("RANGE", "two-stage: a pressure, mean (default) or best.")] = None,
    low_fluid: Annotated[str | None, option("NAME", "cascade: the low stage's fluid. Default: R744.")] = None,
    t_cascade: Annotated[str | None, option("RANGE", "cascade: where the low stage condenses. Default: best.")] = None,
    dt_cascade: Annotated[str | None, option("RANGE", "cascade: the exchanger's difference. Default: 5 K.")] = None,
    t_gas_cooler: Annotated[str | None, option("RANGE", "transcritical: the gas cooler's outlet temperature.")] = None,
    p_high: Annotated[str | None, option("RANGE", "transcritical: a pressure, or best (default).")] = None,
    t_discharge_limit: Annotated[str | None, option("NUMBER", "Flag a hotter discharge. Default: 200 °C.")] = None,
    t_ambient: Annotated[str | None, option("NUMBER", "For exergy. Default: the condenser's outlet.")] = None,
    t_space: Annotated[str | None, option("NUMBER", "The cooled space. Default: the evaporator's outlet.")] = None,
    relative_to: Annotated[str | None, option("NAME", "Also show a comparison as a percentage of this fluid.")] = None,
    points: options.Points = None,
    model: options.Model = None,
    library: options.Library = None,
    reference_state: options.ReferenceState = None,
    config: options.Config = None,
    **_: object,
) -> None:
    """One refrigeration cycle in full, or a comparison of many.

    Without -o, shows the results and writes PDF, XLSX and CSV files into output/.
    """
    from outc_gen.cli.execute import run_command

    run_command("cycle", context.params)
