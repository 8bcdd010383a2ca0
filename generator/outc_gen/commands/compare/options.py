from typing import Annotated

import typer

from outc_gen.commands.shared import options
from outc_gen.commands.shared.options import option

EXAMPLES = """\b
Examples:
  outc-gen compare --fluid R717 --from -70 --to 130 --step 5
  outc-gen compare --fluid R22 --model lookup --kind superheat --pressures 2,5,15
  outc-gen compare --fluid R717 --table my-table.xlsx"""


def command(
    context: typer.Context,
    fluid: options.Fluid = None,
    model: Annotated[list[str] | None, option("NAME", "A model to compare. Repeatable. Default: all.")] = None,
    against: Annotated[str | None, option("NAME", "The reference model. Default: coolprop.")] = None,
    table: Annotated[str | None, option("FILE", "Proofread your saturation or transport table (XLSX, CSV).")] = None,
    kind: Annotated[
        list[str] | None, option("NAME", "saturation (default), transport or superheat. Repeatable.")
    ] = None,
    from_: Annotated[str | None, option("NUMBER", "The first temperature or pressure.", "--from")] = None,
    to: Annotated[str | None, option("NUMBER", "The last one.")] = None,
    step: Annotated[str | None, option("NUMBER", "The step. Whatever is left out is chosen for the fluid.")] = None,
    rows: Annotated[str | None, option("N", "The number of rows, in place of --to.")] = None,
    by: Annotated[str | None, option("WORD", "What the range gives: temperature (default) or pressure.")] = None,
    pressures: Annotated[str | None, option("RANGE", "The superheated states' pressures.")] = None,
    superheat: Annotated[str | None, option("RANGE", "Degrees of superheat, in place of temperatures.")] = None,
    columns: Annotated[list[str] | None, option("KEYS", "The quantities to compare, such as p,h_vap.")] = None,
    library: options.Library = None,
    reference_state: options.ReferenceState = None,
    config: options.Config = None,
    **_: object,
) -> None:
    """Deviations of models, or of your own table, from a reference.

    Without -o, shows the summary and writes PDF, XLSX and CSV files into output/.
    """
    from outc_gen.cli.execute import run_command

    run_command("compare", context.params)
