from typing import Annotated

import typer

from outc_gen.commands.shared import options
from outc_gen.commands.shared.options import option

EXAMPLES = """\b
Examples:
  outc-gen problem
  outc-gen problem condenser-area --describe
  outc-gen problem 2 --set heat_duty=250 --sweep condensing_temperature=31:45:1
  outc-gen problem pipe-pressure-drop --set "tube_length=65 ft" -o -
  outc-gen problem condenser-area --points cases.xlsx
  outc-gen problem film-boiling --fluid water --sweep wall=steel,copper"""


def command(
    context: typer.Context,
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="A problem's name or number.")] = None,
    set: Annotated[list[str] | None, option("KEY=VALUE", "An input, with a unit if you like. Repeatable.")] = None,
    sweep: Annotated[
        list[str] | None, option("KEY=RANGE", "An input's values: 1,2,5 or FROM:TO:STEP. Repeat for every combination.")
    ] = None,
    describe: Annotated[
        bool, typer.Option("--describe", help="Show the inputs, defaults, limits and results.")
    ] = False,
    fluid: Annotated[list[str] | None, option("NAME", "For film-boiling only. Repeatable. Default: ethanol.")] = None,
    points: options.Points = None,
    config: options.Config = None,
    **_: object,
) -> None:
    """A design problem, as a calculation note.

    Without a name, the list of problems. With neither --set nor --sweep, the default case and a typical sweep.
    """
    from outc_gen.cli.execute import run_command

    run_command("problem", context.params, only_prints=describe or not (name or config))
