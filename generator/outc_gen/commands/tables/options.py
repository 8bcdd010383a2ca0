from typing import Annotated

import typer

from outc_gen.commands.shared import options
from outc_gen.commands.shared.options import option

EXAMPLES = """\b
A RANGE is a number, a list (1,2,5) or FROM:TO:STEP.

\b
Examples:
  outc-gen tables --from -70 --to 132 --step 5
  outc-gen tables --fluid R449A --kind saturation --by pressure --from 1 --to 25 --step 1
  outc-gen tables --kind superheat --pressures 2,3,12 --superheat 0:50:5 -o superheat.xlsx
  outc-gen tables --kind pt --fluid R22 --fluid R410A --units ip --unit p=psig --paper Letter"""


def command(
    context: typer.Context,
    fluid: options.Fluids = None,
    kind: Annotated[
        list[str] | None,
        option("NAME", "saturation, superheat, transport, wet or pt. Repeatable. Default: saturation and superheat."),
    ] = None,
    from_: Annotated[str | None, option("NUMBER", "The first temperature or pressure.", "--from")] = None,
    to: Annotated[str | None, option("NUMBER", "The last one; the table always ends on it.")] = None,
    step: Annotated[str | None, option("NUMBER", "The step. Whatever is left out is chosen for the fluid.")] = None,
    rows: Annotated[str | None, option("N", "The number of rows, in place of --to.")] = None,
    by: Annotated[str | None, option("WORD", "What the range gives: temperature (default) or pressure.")] = None,
    pressures: Annotated[str | None, option("RANGE", "The superheat table's pressures. Default: round ones.")] = None,
    superheat: Annotated[str | None, option("RANGE", "Degrees of superheat, in place of temperatures.")] = None,
    quality: Annotated[str | None, option("RANGE", "The wet table's qualities. Default: 0.1:0.9:0.1.")] = None,
    columns: Annotated[list[str] | None, option("KEYS", "The columns, in order, such as t,p,h_liq,h_vap.")] = None,
    model: options.Model = None,
    library: options.Library = None,
    reference_state: options.ReferenceState = None,
    config: options.Config = None,
    **_: object,
) -> None:
    """Saturation, superheat, transport, wet-vapour and P-T tables.

    Without -o, shows the first table and writes PDF, XLSX and CSV files into output/.
    """
    from outc_gen.cli.execute import run_command

    run_command("tables", context.params)
