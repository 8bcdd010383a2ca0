"""A sketch of each problem's equipment. The drawings are imported only when a format asks for one."""

from collections.abc import Iterator
from importlib import import_module
from typing import TYPE_CHECKING

from outc_gen.basics.text import Text
from outc_gen.document import Figure, Provenance
from outc_gen.document.drawing import Canvas, Drawing
from outc_gen.problems.engine import Results

if TYPE_CHECKING:
    from outc_gen.charts.drafting import Marks

# By the problem's name: the module here, and its function.
SKETCHES = {
    "tube-length": ("exchangers", "tube_length"),
    "condenser-area": ("exchangers", "condenser_area"),
    "crossflow-area": ("exchangers", "crossflow_area"),
    "pipe-pressure-drop": ("pipes", "pipe_pressure_drop"),
    "tube-water-flow": ("pipes", "tube_water_flow"),
    "flooded-evaporator": ("boiling", "flooded_evaporator"),
    "overfeed-coil": ("pipes", "overfeed_coil"),
    "bypass-factor": ("air_side", "bypass_factor"),
    "ice-buildup": ("boiling", "ice_buildup"),
    "evaporative-condenser": ("air_side", "evaporative_condenser"),
    "film-boiling": ("boiling", "film_boiling"),
}
_ASPECT = 0.32


def sketch(base: Results, provenance: Provenance) -> Figure:
    """For the base case, whose choices it follows."""
    caption = Text("Sketch, with the given and sought quantities")

    def draw(canvas: Canvas) -> Drawing:
        from outc_gen.charts.drafting import draw_sketch
        from outc_gen.commands.problem.sketches.symbols import Symbols

        module, function = SKETCHES[base.problem.name]
        marks: Iterator[Marks] = getattr(import_module(f"{__name__}.{module}"), function)(Symbols(base))
        return draw_sketch(marks, caption, canvas)

    return Figure("sketch", caption, draw, provenance, aspect=_ASPECT, is_sketch=True)
