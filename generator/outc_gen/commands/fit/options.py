from typing import Annotated

import typer

from outc_gen.commands.shared import options
from outc_gen.commands.shared.options import option

EXAMPLES = """\b
For h, s and t, an error of 1 % stands for 1 kJ/kg, 0.005 kJ/(kg K) and 0.25 K.

\b
Examples:
  outc-gen fit --fluid R717 --from -50 --to 70
  outc-gen fit --fluid R290 --columns p,t_sat,h_vap --max-error 0.05 -o propane.xlsx
  outc-gen fit --fluid ethanol --kind lookup --from 0 --to 230 -o ethanol.json
  outc-gen state --fluid ethanol --library ethanol.json --p 3 --t 200"""


def command(
    context: typer.Context,
    fluid: options.Fluid = None,
    kind: Annotated[str | None, option("NAME", "polynomial (default) or lookup.")] = None,
    from_: Annotated[str | None, option("NUMBER", "The lowest saturation temperature.", "--from")] = None,
    to: Annotated[str | None, option("NUMBER", "The highest. What is left out is chosen for the fluid.")] = None,
    max_error: Annotated[
        str | None, option("PERCENT", "The largest error allowed. Default for a lookup library: 4.")
    ] = None,
    degree: Annotated[str | None, option("N", "The polynomials' degree, in place of --max-error. Default: 5.")] = None,
    form: Annotated[str | None, option("WORD", "plain, exponential, or best (default) for each quantity.")] = None,
    columns: Annotated[list[str] | None, option("KEYS", "The quantities to fit, such as p,t_sat,h_vap.")] = None,
    mean_error: Annotated[str | None, option("PERCENT", "A library's mean error. Default: 2.")] = None,
    t_max: Annotated[str | None, option("NUMBER", "A library's highest vapour temperature.")] = None,
    p_max: Annotated[str | None, option("NUMBER", "A library's highest liquid pressure.")] = None,
    model: options.Model = None,
    library: options.Library = None,
    reference_state: options.ReferenceState = None,
    config: options.Config = None,
    **_: object,
) -> None:
    """Polynomials or a lookup library, for use in other programs.

    Without -o, shows the main table and writes PDF, XLSX and CSV files into output/, and a library as JSON.
    """
    from outc_gen.cli.execute import run_command

    run_command("fit", context.params)
