"""A cycle on a log p-h chart, as a figure in the text."""

from functools import cache
from pathlib import Path

import numpy as np

from outc_gen.basics.text import AnyText, Text
from outc_gen.basics.units import UnitSystem
from outc_gen.charts.chart import Chart, compute_chart, lacking_quantities
from outc_gen.charts.diagram import DIAGRAMS, ISENTROPE, ISOCHORE
from outc_gen.charts.limits import window_around
from outc_gen.charts.overlay import Overlay, Process
from outc_gen.charts.picture import draw_chart
from outc_gen.charts.processes import states_of
from outc_gen.charts.title_block import Titles
from outc_gen.document import Figure, Provenance
from outc_gen.document.drawing import Canvas, Drawing
from outc_gen.properties.substance import Substance
from outc_gen.styles.chart import ChartStyle

_DIAGRAM = DIAGRAMS["log-ph"]
_DENSITY = 0.5


def cycle_chart(
    substance: Substance,
    overlay: Overlay,
    *,
    name: str,
    caption: AnyText,
    provenance: Provenance,
    units: UnitSystem,
    templates: Path,
) -> Figure:
    """The lines are computed when the figure is first drawn. The model must give enthalpy."""
    style = ChartStyle.load(templates)
    left_out, notes = [ISOCHORE], list[AnyText]()
    if "s" in lacking_quantities(substance):
        left_out.append(ISENTROPE)
        overlay = Overlay(
            overlay.states, tuple(Process(each.start, each.end, "isobaric") for each in overlay.processes)
        )
        notes.append(Text("The model gives no entropy, so compression is drawn as a straight line"))

    @cache
    def computed() -> Chart:
        marks = states_of(substance, overlay.states)
        window = window_around(substance, _DIAGRAM, units, marks)
        values = dict.fromkeys(left_out, np.empty(0))
        return compute_chart(substance, window, units, values=values, overlay=overlay, marks=marks, density=_DENSITY)

    def draw(canvas: Canvas) -> Drawing:
        return draw_chart(computed(), Titles(caption, "", "", provenance.summary), style, canvas)

    return Figure(name, caption, draw, provenance, aspect=0.7, notes=tuple(notes))
