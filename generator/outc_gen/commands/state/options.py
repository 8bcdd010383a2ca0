from typing import Annotated

import typer

from outc_gen.commands.shared import options
from outc_gen.commands.shared.options import option

EXAMPLES = """\b
Examples:
  outc-gen state --t -10
  outc-gen state --fluid R449A --p 4 --x 0.3
  outc-gen state --fluid CO2 --p 90 --t 35 --t-ambient 30
  outc-gen state --p 13.5 --s 5.75 -o -"""


def command(
    context: typer.Context,
    fluid: options.Fluid = None,
    t: Annotated[str | None, option("NUMBER", "Temperature.")] = None,
    p: Annotated[str | None, option("NUMBER", "Pressure.")] = None,
    x: Annotated[str | None, option("NUMBER", "Quality: the vapour's share of the mass, 0 to 1.")] = None,
    h: Annotated[str | None, option("NUMBER", "Specific enthalpy.")] = None,
    s: Annotated[str | None, option("NUMBER", "Specific entropy.")] = None,
    v: Annotated[str | None, option("NUMBER", "Specific volume (dm3/kg under metric).")] = None,
    t_ambient: Annotated[str | None, option("NUMBER", "The ambient temperature for exergy. Default: 25 °C.")] = None,
    p_ambient: Annotated[str | None, option("NUMBER", "The ambient pressure. Default: the atmosphere.")] = None,
    points: options.Points = None,
    model: options.Model = None,
    library: options.Library = None,
    reference_state: options.ReferenceState = None,
    config: options.Config = None,
    **_: object,
) -> None:
    """One state from two of t, p, x, h, s and v.

    With --t or --p alone, both saturated sides. Writes files only with -o.
    """
    from outc_gen.cli.execute import run_command

    run_command("state", context.params, only_prints=True)
