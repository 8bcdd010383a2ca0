from typing import Annotated

import typer

from outc_gen.commands.shared import options

EXAMPLES = """\b
Examples:
  outc-gen run configs/ammonia-tables.toml
  outc-gen run configs/ammonia-tables.toml --units ip --paper Letter -o us-edition.pdf"""


def command(
    context: typer.Context,
    configs: Annotated[list[str], typer.Argument(metavar="CONFIG...", help="TOML files.", show_default=False)],
    check: Annotated[bool, typer.Option("--check", help="Only check the files, and write nothing.")] = False,
    fluid: options.Fluids = None,
    model: options.Model = None,
    reference_state: options.ReferenceState = None,
    **_: object,
) -> None:
    """Every section of a TOML file, as one document.

    Writes output/NAME.pdf, output/NAME.xlsx and CSV files in output/NAME/. Flags override the file.
    """
    from outc_gen.cli.execute import run_configs

    run_configs(context.params)
