"""Chart style: the shipped `templates/chart.toml`, with the user's own laid over it."""

from pathlib import Path
from typing import Annotated

from pydantic import Field, PlainValidator

from outc_gen.basics.errors import one_of
from outc_gen.document.drawing import Stroke
from outc_gen.readers.schemas import Schema
from outc_gen.styles.paper import CHART_STYLES, ORIENTATIONS, paper_name, paper_size_mm
from outc_gen.styles.templates import Colour, load_template


class Pen(Schema):
    colour: Colour
    width: Annotated[float, Field(ge=0.05, le=5, strict=True)]
    dash: tuple[Annotated[float, Field(ge=0.1, le=50, strict=True)], ...] = ()

    def stroke(self, scale: float, *, pale: bool = False) -> Stroke:
        colour = self.colour
        if pale:
            colour = "#" + "".join(f"{round(255 - 0.5 * (255 - part)):02x}" for part in bytes.fromhex(colour[1:]))
        return Stroke(colour, round(self.width * scale, 2), tuple(round(length * scale, 2) for length in self.dash))


class Pens(Schema):
    """The families of lines go by their names."""

    title: Colour
    text: Colour
    frame: Pen
    grid: Pen
    fine_grid: Pen
    dome: Pen
    isotherm: Pen
    hs_isotherm: Pen
    isobar: Pen
    isentrope: Pen
    isenthalp: Pen
    isochore: Pen
    quality: Pen
    process: Pen

    def named(self, name: str) -> Pen:
        pen: Pen = getattr(self, name)
        return pen


class ChartStyle(Schema):
    paper: Annotated[str, PlainValidator(paper_name)]
    orientation: Annotated[str, PlainValidator(one_of(*ORIENTATIONS))]
    style: Annotated[str, PlainValidator(one_of(*CHART_STYLES))]
    margin: Annotated[float, Field(ge=0, le=30, strict=True)]
    label_size: Annotated[float, Field(ge=5, le=12, strict=True)]
    colour: Pens
    grey: Pens

    @classmethod
    def load(cls, templates: Path, **chosen: str | None) -> "ChartStyle":
        """`chosen` holds the paper, orientation or style that a job sets."""
        loaded = load_template(cls, "chart.toml", templates)
        return loaded.model_copy(update={key: value for key, value in chosen.items() if value})

    @property
    def pens(self) -> Pens:
        return self.colour if self.style == "colour" else self.grey

    @property
    def sheet(self) -> tuple[float, float]:
        short, long = paper_size_mm(self.paper)
        return (long, short) if self.orientation == "landscape" else (short, long)
