"""The flags that commands share. All arrive as text: the job checks them, as it checks a config's keys."""

import inspect
from collections.abc import Callable
from typing import Annotated, Any

import typer


def option(metavar: str, help_text: str, *names: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=help_text, show_default=False)


Fluid = Annotated[str | None, option("NAME", "R717, NH3 ... (see 'outc-gen fluids') or a .toml file. Default: R717.")]
Fluids = Annotated[list[str] | None, option("NAME", "R717, NH3 or a .toml file; repeat for several. Default: R717.")]
Model = Annotated[str | None, option("NAME", "The property model. Default: the first in 'outc-gen fluids'.")]
Library = Annotated[str | None, option("FILE", "Use the lookup model, from a file that 'outc-gen fit' wrote.")]
ReferenceState = Annotated[
    str | None,
    option("NAME", "iir, ashrae, nbp, native, or H,S for liquid at 0 °C. Default: iir for refrigerants that have it."),
]
Units = Annotated[
    str | None, option("SYSTEM", "metric (°C, bar, kJ), si or ip, for input and output. Default: metric.")
]
Unit = Annotated[list[str] | None, option("KEY=UNIT", "One quantity's unit, such as p=barg or v=m3/kg. Repeatable.")]
Atmosphere = Annotated[
    str | None, option("P", "What gauge pressure counts from, such as 0.95 or '12.2 psia'. Default: 1.01325 bar.")
]
Strict = Annotated[bool, typer.Option("--strict", help="Make a value outside a model's range an error.")]
Output = Annotated[
    list[str] | None,
    option("PATH", "A .pdf, .xlsx or .csv file, a folder, or - for CSV here. Repeatable.", "-o", "--output"),
]
Csv = Annotated[str | None, option("FORM", "standard, or excel-eu (semicolons, decimal commas).", "--csv")]
Paper = Annotated[str | None, option("SIZE", "A4, Letter, A3, A2 or Tabloid.")]
Lang = Annotated[str | None, option("CODE", "The language of printed labels: en, pl, or one that you added.")]
Title = Annotated[str | None, option("TEXT", "The document's title.")]
Templates = Annotated[str | None, option("FOLDER", "Your page styles. Default: ./templates, if there is one.")]
Points = Annotated[str | None, option("FILE", "An .xlsx or delimited text file with one case in each row.")]
Config = Annotated[str | None, option("FILE", "Take this command's sections from a TOML file; flags override it.")]

_SHARED = {
    "units": Units,
    "unit": Unit,
    "atmosphere": Atmosphere,
    "strict": Strict,
    "output": Output,
    "csv": Csv,
    "paper": Paper,
    "lang": Lang,
    "title": Title,
    "templates": Templates,
}


def with_shared_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the flags of units and output that all have. It finds every flag in `context.params`."""
    signature = inspect.signature(command)
    own = [each for each in signature.parameters.values() if each.kind is not each.VAR_KEYWORD]
    shared = [
        inspect.Parameter(
            name, inspect.Parameter.KEYWORD_ONLY, default=False if flag is Strict else None, annotation=flag
        )
        for name, flag in _SHARED.items()
    ]
    command.__signature__ = signature.replace(parameters=[*own, *shared])  # type: ignore[attr-defined]
    command.__annotations__ |= _SHARED
    return command
