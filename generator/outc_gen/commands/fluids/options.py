from typing import Annotated

import typer

from outc_gen.commands.shared import options

EXAMPLES = """\b
Examples:
  outc-gen fluids
  outc-gen fluids R449A
  outc-gen fluids ammonia -o ammonia.pdf"""


def command(
    context: typer.Context,
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="A fluid, in any usual spelling.")] = None,
    model: options.Model = None,
    reference_state: options.ReferenceState = None,
    config: options.Config = None,
    **_: object,
) -> None:
    """The list of fluids, or one fluid's data sheet.

    Writes files only with -o.
    """
    from outc_gen.cli.execute import run_command

    run_command("fluids", context.params, only_prints=True)
