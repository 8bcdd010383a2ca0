"""A section's figures on one sheet: plots as native charts, with their numbers beside them, and others as pictures."""

import io
import math
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

from openpyxl.chart import Reference, ScatterChart, Series
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.image import Image
from openpyxl.worksheet.pagebreak import Break

from outc_gen.basics.round_numbers import axis_span
from outc_gen.basics.text import TextFormatter
from outc_gen.document import Column, Figure, Placed, Plot
from outc_gen.document.plot_style import CURVES, axis_title
from outc_gen.export.numbers import in_unit
from outc_gen.export.sheet_xml import printable
from outc_gen.export.worksheet import Cell, Sheet
from outc_gen.styles.page import Settings

_FIGURE_WIDTH = 100  # characters
_PIXELS_WIDE, _PIXELS_IN_A_ROW = 700, 20
# At least two dots for each pixel that a figure is shown on, so that it prints well and can be enlarged.
_DOTS_PER_INCH = 144
_PLOT_ROWS, _ROWS_ON_A_PAGE = 20, 48
_FIRST_DATA_COLUMN = 3


def write_figures(sheet: Sheet, figures: Sequence[Placed[Figure]], settings: Settings) -> None:
    formatter = figures[0].section.formatter
    captions: list[Cell | None] = []
    data: list[list[Cell | None]] = []
    page_start = 0
    # The charts keep their cells, whether or not a sketch comes with them.
    for placed in sorted(figures, key=lambda each: each.block.is_sketch):
        figure = placed.block
        item, rows = _chart(sheet, figure.plot, formatter, data) if figure.plot else _picture(sheet, placed, settings)
        if captions and len(captions) + rows + 3 - page_start > _ROWS_ON_A_PAGE:
            sheet.sheet.row_breaks.append(Break(id=(page_start := len(captions))))
        captions.append(Cell(formatter(figure.caption), ("heading",)))
        (sheet.sheet.add_chart if figure.plot else sheet.sheet.add_image)(item, f"A{len(captions) + 1}")
        captions += [*[None] * rows, Cell(formatter(figure.provenance.summary), ("small",)), None]
    sheet.prepare([_FIGURE_WIDTH])
    sheet.sheet.print_area = f"A1:A{len(captions)}"
    sheet.sheet.sheet_view.showGridLines = False
    for row in zip_longest(captions, [], *data):
        sheet.append(row)


def _picture(sheet: Sheet, placed: Placed[Figure], settings: Settings) -> tuple[Any, int]:
    from outc_gen.export import png

    content = io.BytesIO()
    sheet.warnings += png.write(placed, settings, content, _DOTS_PER_INCH)
    image = Image(content)
    image.width, image.height = _PIXELS_WIDE, round(_PIXELS_WIDE * image.height / image.width)
    return image, math.ceil(image.height / _PIXELS_IN_A_ROW) + 1


def _chart(sheet: Sheet, plot: Plot, formatter: TextFormatter, data: list[list[Cell | None]]) -> tuple[Any, int]:
    """Adds two columns to `data` for each curve."""
    chart = ScatterChart(scatterStyle="lineMarker")
    chart.width, chart.height, chart.roundedCorners = 18.4, 10.2, False
    shown = [
        [in_unit(Column(plot.x, each.x), formatter.units), in_unit(Column(plot.y, each.y), formatter.units)]
        for each in plot.series
    ]
    for pen, series, pair in zip(plot.pens, plot.series, shown, strict=True):
        name, column = formatter(series.name) or axis_title(plot.y, formatter), _FIRST_DATA_COLUMN + len(data)
        for title, values in zip((axis_title(plot.x, formatter), name), pair, strict=True):
            data.append([Cell(title), *(None if math.isnan(each) else Cell(each) for each in values.tolist())])
        x, y = (Reference(sheet.sheet, each, 2, each, len(series.x) + 1) for each in (column, column + 1))
        curve = Series(y, x, title=printable(name))
        colour, _, dash = CURVES[pen % len(CURVES)]
        curve.smooth, curve.marker.symbol = False, "circle" if len(series.x) <= 25 else "none"
        curve.marker.size, curve.marker.graphicalProperties = 4, GraphicalProperties(solidFill=colour[1:])
        line = curve.graphicalProperties.line
        line.solidFill, line.width, line.prstDash = colour[1:], 19050, dash
        chart.series.append(curve)
    for side, (axis, quantity) in enumerate(((chart.x_axis, plot.x), (chart.y_axis, plot.y))):
        axis.title, axis.delete, axis.crosses, axis.number_format = (
            printable(axis_title(quantity, formatter)),
            False,
            "min",
            "General",
        )
        axis.title.overlay = False
        axis.scaling.min, axis.scaling.max, axis.majorUnit = axis_span([pair[side] for pair in shown], tight=side == 0)
        axis.majorGridlines.spPr = GraphicalProperties()
        axis.majorGridlines.spPr.line.solidFill = "D9D9D9"
    if len(plot.series) == 1:
        chart.legend = None
    else:
        chart.legend.position, chart.legend.overlay = "b", False
    return chart, _PLOT_ROWS
