"""The options of `chart`."""

from outc_gen.basics.bounds import POSITIVE, at_least, between
from outc_gen.basics.units import PRESSURE, SPECIFIC_ENERGY, SPECIFIC_ENTROPY, SPECIFIC_VOLUME, TEMPERATURE
from outc_gen.charts.diagram import DIAGRAMS
from outc_gen.commands.chart.option_types import LineValues, Marks, Processes
from outc_gen.commands.shared.options import A_FRACTION, ModelOptions, OfOneFluid
from outc_gen.readers.options import Choice, Number
from outc_gen.styles.paper import CHART_STYLES, ORIENTATIONS


class ChartOptions(OfOneFluid, ModelOptions, group="Chart"):
    """A log p-h, p-h, T-s or h-s chart.

    Writes PDF, SVG and PNG, on A3 unless --paper says otherwise. Limits and line values suit the fluid unless you
    set them. -o NAME.csv gives the points of the lines.
    """

    examples = (
        "chart --fluid R290",
        "chart --fluid R449A --kind ts --paper A4 --style grey -o R449A.svg",
        "chart --fluid water --kind hs",
        "chart --fluid CO2 --p-min 10 --isotherms -40:160:5 --isochores none",
        "chart --mark t=-10,x=1 --mark p=13.5,t=120 --process 1:2:compression",
    )

    kind: Choice[str] = Choice("{choices}.", choices=DIAGRAMS, default="log-ph")
    p_min: Number = Number("The bottom of the pressure axis (log-ph, ph).", kind=PRESSURE)
    p_max: Number = Number("Its top.", kind=PRESSURE, bounds=(POSITIVE,))
    h_min: Number = Number("The low end of the enthalpy axis (log-ph, ph, hs).", kind=SPECIFIC_ENERGY)
    h_max: Number = Number("Its high end.", kind=SPECIFIC_ENERGY)
    t_min: Number = Number("The bottom of the temperature axis (ts).", kind=TEMPERATURE, bounds=(at_least(0),))
    t_max: Number = Number("Its top.", kind=TEMPERATURE, bounds=(POSITIVE,))
    s_min: Number = Number("The left end of the entropy axis (ts, hs).", kind=SPECIFIC_ENTROPY)
    s_max: Number = Number("Its right end.", kind=SPECIFIC_ENTROPY)
    isotherms: LineValues = LineValues("Temperatures, or none (log-ph, ph, hs).", kind=TEMPERATURE, bounds=(POSITIVE,))
    isentropes: LineValues = LineValues("Entropies, or none (log-ph, ph).", kind=SPECIFIC_ENTROPY)
    isobars: LineValues = LineValues("Pressures, or none (ts, hs).", kind=PRESSURE, bounds=(POSITIVE,))
    isenthalps: LineValues = LineValues("Enthalpies, or none (ts).", kind=SPECIFIC_ENERGY)
    isochores: LineValues = LineValues("Specific volumes, or none.", kind=SPECIFIC_VOLUME, bounds=(POSITIVE,))
    qualities: LineValues = LineValues("Qualities, or none.", bounds=between(0, 1), rule=A_FRACTION)
    mark: Marks = Marks("Two of t, p, x, h, s, v and u, such as t=-10,x=1 or p=2,t=0,label=A.")
    process: Processes = Processes("Joins two marks: isobaric, isenthalpic or compression.")
    style: Choice[str | None] = Choice("{choices}. Default: the template's, colour.", choices=CHART_STYLES)
    orientation: Choice[str | None] = Choice("{choices}. Default: the template's, landscape.", choices=ORIENTATIONS)
