from typing import Annotated

import typer

from outc_gen.commands.shared import options
from outc_gen.commands.shared.options import option

EXAMPLES = """\b
Examples:
  outc-gen chart --fluid R717
  outc-gen chart --fluid R449A --kind ts --paper A4 --style grey
  outc-gen chart --fluid CO2 --p-min 10 --isotherms -40:160:5 --isochores none
  outc-gen chart --mark t=-10,x=1 --mark p=13.5,t=120 --process 1:2:compression
  outc-gen chart -o lines.csv"""


def command(
    context: typer.Context,
    fluid: options.Fluid = None,
    kind: Annotated[str | None, option("NAME", "log-ph, ph or ts. Default: log-ph.")] = None,
    p_min: Annotated[str | None, option("NUMBER", "The bottom of the pressure axis (log-ph, ph).")] = None,
    p_max: Annotated[str | None, option("NUMBER", "Its top.")] = None,
    h_min: Annotated[str | None, option("NUMBER", "The left end of the enthalpy axis (log-ph, ph).")] = None,
    h_max: Annotated[str | None, option("NUMBER", "Its right end.")] = None,
    t_min: Annotated[str | None, option("NUMBER", "The bottom of the temperature axis (ts).")] = None,
    t_max: Annotated[str | None, option("NUMBER", "Its top.")] = None,
    s_min: Annotated[str | None, option("NUMBER", "The left end of the entropy axis (ts).")] = None,
    s_max: Annotated[str | None, option("NUMBER", "Its right end.")] = None,
    isotherms: Annotated[str | None, option("RANGE", "Temperatures of the lines, or none (log-ph, ph).")] = None,
    isentropes: Annotated[str | None, option("RANGE", "Entropies of the lines, or none (log-ph, ph).")] = None,
    isobars: Annotated[str | None, option("RANGE", "Pressures of the lines, or none (ts).")] = None,
    isenthalps: Annotated[str | None, option("RANGE", "Enthalpies of the lines, or none (ts).")] = None,
    isochores: Annotated[str | None, option("RANGE", "Specific volumes of the lines, or none.")] = None,
    qualities: Annotated[str | None, option("RANGE", "Qualities of the lines, or none.")] = None,
    mark: Annotated[
        list[str] | None,
        option("STATE", "Two of t, p, x, h, s and v, such as t=-10,x=1 or p=2,t=0,label=A. Repeatable."),
    ] = None,
    process: Annotated[
        list[str] | None, option("FROM:TO:PATH", "Joins two marks: isobaric, isenthalpic or compression. Repeatable.")
    ] = None,
    style: Annotated[str | None, option("NAME", "colour or grey. Default: colour.")] = None,
    orientation: Annotated[str | None, option("NAME", "landscape or portrait. Default: landscape.")] = None,
    model: options.Model = None,
    library: options.Library = None,
    reference_state: options.ReferenceState = None,
    config: options.Config = None,
    **_: object,
) -> None:
    """A log p-h, p-h or T-s chart.

    Writes PDF, SVG and PNG, on A3 unless --paper says otherwise. Limits and line values suit the fluid unless you
    set them. -o NAME.csv gives the points of the lines.
    """
    from outc_gen.cli.execute import run_command

    run_command("chart", context.params, is_chart=True)
