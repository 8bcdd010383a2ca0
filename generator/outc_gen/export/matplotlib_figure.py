"""A drawing as a matplotlib figure, on whose axes a user can plot in the job's units."""

import io
import math
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.axis import XAxis, YAxis
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.text import Text
from matplotlib.ticker import FixedLocator, FuncFormatter, NullLocator
from matplotlib.transforms import Affine2D, Bbox, ScaledTranslation, Transform, TransformedBbox
from reportlab.pdfbase import pdfmetrics

from outc_gen.basics.arrays import Array
from outc_gen.basics.units import Unit
from outc_gen.document.drawing import DataArea, Drawing, Label, Line, Scale, Symbol
from outc_gen.export.grid import symbol_parts
from outc_gen.export.pdf import fonts
from outc_gen.export.pdf.fonts import Typeface
from outc_gen.export.png import SCREEN_DOTS_PER_INCH

_POINTS_PER_INCH = 72
# Under all that a user adds: matplotlib's markers and patches start at 1.
_LAYER = 0.5
# In points: how far a marker on the frame may reach over it.
_OVERHANG = 4


class NotebookFigure(Figure):
    """A notebook shows a plain `Figure` only once pyplot has started its inline backend."""

    def _repr_png_(self) -> bytes:
        file = io.BytesIO()
        self.savefig(file, format="png", dpi="figure")
        return file.getvalue()


def figure_of(drawing: Drawing, face: Typeface) -> Figure:
    """What lies in the frame is in data coordinates, and the rest is fixed to the sheet."""
    size, area = np.array([drawing.width, drawing.height]), drawing.data_area
    with style.context("default"):
        figure = NotebookFigure(tuple(size / _POINTS_PER_INCH), SCREEN_DOTS_PER_INCH)
        sheet = Affine2D().scale(*(1 / size)) + figure.transFigure
        axes = _axes(figure, area, size, face) if area else _blank_axes(figure)
        border = set(area.border) if area else set()
        for item in (each for each in drawing.items if each not in border):
            points = _anchors(item)
            if area and area.holds(points):
                reach = _OVERHANG / np.array([area.right - area.left, area.top - area.bottom])
                clip = TransformedBbox(Bbox([-reach, 1 + reach]), axes.transAxes)
                for artist in _artists(item, area.values_at(points), axes.transData, figure, face):
                    axes.add_artist(artist).set_clip_box(axes.bbox if isinstance(artist, Line2D) else clip)
            else:
                for artist in _artists(item, points, sheet, figure, face):
                    figure.add_artist(artist)
    return figure


def _anchors(item: Line | Label) -> Array:
    """The points that tie an item to the data. Labels and shapes have one, so that they keep their size in a zoom."""
    if isinstance(item, Label):
        return np.array([[item.x, item.y]])
    return np.asarray(item.points.mean(axis=0, keepdims=True)) if item.fill else item.points


def _artists(
    item: Line | Label, anchors: Array, transform: Transform, figure: Figure, face: Typeface
) -> list[Line2D | Polygon | Text]:
    """`anchors` are in the coordinates of `transform`."""
    if isinstance(item, Line) and not item.fill:
        look = {"solid_capstyle": "butt", "transform": transform, **_stroke(item)}
        return [Line2D(anchors[:, 0], anchors[:, 1], color=item.stroke.colour if item.stroke else "none", **look)]
    in_points = Affine2D().scale(1 / _POINTS_PER_INCH) + figure.dpi_scale_trans
    # Any transform will do, as in matplotlib's own tutorial; its stub asks for an affine one.
    around = in_points + ScaledTranslation(anchors[0, 0], anchors[0, 1], transform)  # type: ignore[arg-type]
    if isinstance(item, Label):
        return list(_texts(item, around, face))
    edge = item.stroke.colour if item.stroke else "none"
    return [
        Polygon(item.points - _anchors(item), facecolor=item.fill, edgecolor=edge, transform=around, **_stroke(item))
    ]


def _stroke(line: Line) -> dict[str, Any]:
    width, dash = (line.stroke.width, line.stroke.dash) if line.stroke else (0, ())
    # matplotlib counts dashes in line widths, and wants them in pairs.
    pattern = tuple(each / width for each in dash) * (1 + len(dash) % 2) if width else ()
    return {"linewidth": width, "linestyle": (0, pattern) if pattern else "-", "zorder": _LAYER, "snap": False}


def _texts(label: Label, around: Transform, face: Typeface) -> list[Text]:
    """Run by run in the page's fonts, so that a label fits the gap that was left for it."""
    runs = face.label_runs(label.text, label.size, label.bold)
    turned, along, texts = Affine2D().rotate_deg(label.angle) + around, -label.anchor * fonts.width(runs), []
    for run in runs:
        text = Text(along, run.rise, run.text, color=label.colour, fontproperties=_font(run.font, run.size))
        text.set(rotation=label.angle, rotation_mode="anchor", parse_math=False, transform=turned, zorder=_LAYER)
        texts.append(text)
        along += fonts.width([run])
    return texts


def _font(name: str, size: float) -> FontProperties:
    return FontProperties(fname=Path(pdfmetrics.getFont(name).face.filename), size=size, math_fontfamily="stix")


def _axes(figure: Figure, area: DataArea, size: Array, face: Typeface) -> Axes:
    """The frame, numbers and titles are matplotlib's own, so that a user can change them in the usual ways."""
    corners = np.array([[area.left, area.bottom], [area.right, area.top]]) / size
    axes = figure.add_axes(Bbox(corners).bounds)
    for scale, set_scale, set_limits in (
        (area.x, axes.set_xscale, axes.set_xlim),
        (area.y, axes.set_yscale, axes.set_ylim),
    ):
        if scale.logarithmic and scale.unit.offset:
            set_scale("function", functions=(partial(_logarithm, scale.unit), partial(_power, scale.unit)))
        elif scale.logarithmic:
            set_scale("log")
        set_limits(*map(scale.unit.from_si, scale.span))
    stroke, type_size = area.stroke, area.type_size
    for spine in axes.spines.values():
        spine.set(linewidth=stroke.width, edgecolor=stroke.colour, zorder=_LAYER)
    axes.tick_params(length=0.3 * type_size, pad=0.3 * type_size, width=0.6 * stroke.width, color=stroke.colour)
    axes.tick_params(labelsize=type_size, labelcolor=area.colour, right=area.both_sides, labelright=area.both_sides)
    for axis, scale in ((axes.xaxis, area.x), (axes.yaxis, area.y)):
        _number(axis, scale, _font(face.regular, type_size))
        axis.set_label_text(_title(scale), fontproperties=_font(face.regular, type_size), color=area.colour)
        axis.labelpad = 0.4 * type_size
    return axes


def _blank_axes(figure: Figure) -> Axes:
    """For a sketch: pyplot's inline backend shows no figure that is without axes."""
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set_axis_off()
    return axes


def _logarithm(unit: Unit, values: Array) -> Array:
    """A gauge pressure's axis is logarithmic in the absolute pressure. Less than none lies far below the frame."""
    return np.asarray(np.log10(np.maximum(unit.to_si(np.asarray(values)), 1e-300)))


def _power(unit: Unit, logarithms: Array) -> Array:
    return np.asarray(unit.from_si(10.0 ** np.asarray(logarithms)))


def _number(axis: XAxis | YAxis, scale: Scale, font: FontProperties) -> None:
    numbers = {scale.unit.from_si(value): text for value, text in scale.numbers}
    axis.set_major_locator(FixedLocator(list(numbers)))
    axis.set_minor_locator(NullLocator())
    axis.set_major_formatter(FuncFormatter(partial(_tick_text, numbers)))
    for tick in axis.get_major_ticks():
        tick.label1.set_fontproperties(font)
        tick.label2.set_fontproperties(font)


def _tick_text(numbers: dict[float, str], value: float, _: int | None) -> str:
    """As printed; a tick that the user has added gets plain digits."""
    return next((text for at, text in numbers.items() if math.isclose(at, value, abs_tol=1e-12)), f"{value:g}")


def _title(scale: Scale) -> str:
    lines = (line if isinstance(line, tuple) else (line,) for line in scale.title)
    return "\n".join("".join(map(_mathtext, line)) for line in lines)


def _mathtext(piece: str | Symbol) -> str:
    if isinstance(piece, str):
        return piece.replace("$", r"\$")
    parts = (rf"_\mathrm{{{part}}}" if is_subscript else part for part, is_subscript in symbol_parts(piece.markup))
    return f"${''.join(parts)}$"
