"""What stands over and under a chart: its title, the key to its lines, and where its numbers came from."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from outc_gen.basics.text import AnyText, Text
from outc_gen.charts.axes import quantity_text, wrapped
from outc_gen.charts.chart import Chart
from outc_gen.charts.geometry import Frame
from outc_gen.document.drawing import Canvas, Label, LabelText, Line
from outc_gen.styles.chart import Pen, Pens


@dataclass(frozen=True)
class Titles:
    """`facts` are shown wherever the chart is; the rest only where it stands alone, without caption or footer."""

    title: AnyText
    subtitle: AnyText
    aside: AnyText
    source: AnyText
    facts: tuple[AnyText, ...] = ()


def title_block(
    chart: Chart, titles: Titles, canvas: Canvas, area: Frame, pens: Pens, scale: float, size: float
) -> tuple[list[Line | Label], Frame]:
    """The items, and what is left of the area for the chart."""
    formatter, top, y = canvas.formatter, area.top, area.bottom + 0.3 * size
    items: list[Line | Label] = []
    if canvas.alone:
        heading = list(_heading(titles, canvas, area, pens, size))
        items += heading
        top = min(label.y for label in heading) - 1.3 * size
    remarks = " ".join(map(formatter.sentence, (*titles.facts, *chart.remarks, *chart.failures, *chart.cautions)))
    for paragraph in ([formatter(titles.source)] if canvas.alone else []) + [remarks]:
        for line in reversed(wrapped(paragraph, canvas, size, area.width)):
            items.append(Label(line, area.left, y, size, pens.text))
            y += 1.3 * size
    y += 0.3 * size
    for row in reversed(_key_rows(chart, canvas, pens, size, area.width)):
        for x, pen, text in row:
            sample = np.array([[0, 0], [3 * size, 0]]) + np.array([area.left + x, y + 0.3 * size])
            items += [Line(sample, pen.stroke(scale)), Label(text, area.left + x + 3.5 * size, y, size, pens.text)]
        y += 1.4 * size
    return items, Frame(area.left, y, area.right, top)


def _heading(titles: Titles, canvas: Canvas, area: Frame, pens: Pens, size: float) -> Iterator[Label]:
    title, subtitle, aside = map(canvas.formatter, (titles.title, titles.subtitle, titles.aside))
    parts = ((title, 2.6 * size, True), (subtitle, 1.7 * size, False), (aside, 1.25 * size, False))
    widths, gap = [canvas.measure(*part) for part in parts], 1.6 * size
    fit, y = min(1.0, area.width / (sum(widths) + 2 * gap)), area.top - 2 * size
    # A blend's composition goes under the title, rather than be smaller than the rest of the type.
    if is_under := fit * parts[2][1] < size:
        fit = min(1.0, area.width / (sum(widths[:2]) + gap))
    yield Label(title, area.left, y, max(fit * parts[0][1], size), pens.title, bold=True)
    under = [aside] if is_under else []
    if fit * parts[1][1] < size:
        under.insert(0, subtitle)
    else:
        yield Label(subtitle, area.left + fit * (widths[0] + gap), y, fit * parts[1][1], pens.title)
    for index, line in enumerate(line for text in under for line in wrapped(text, canvas, size, area.width)):
        yield Label(line, area.left, y - (1.6 + 1.3 * index) * size, size, pens.text)
    if aside and not is_under:
        yield Label(aside, area.right, y, fit * parts[2][1], pens.text, anchor=1)


def _key_rows(
    chart: Chart, canvas: Canvas, pens: Pens, size: float, room: float
) -> Sequence[list[tuple[float, Pen, LabelText]]]:
    entries: list[tuple[Pen, LabelText]] = []
    if chart.dome and canvas.alone:
        entries.append((pens.dome, canvas.formatter(Text("Saturation"))))
    for family in dict.fromkeys(line.family for line in chart.lines):
        pen = pens.named(chart.window.diagram.pen(family))
        entries.append((pen, quantity_text(family.legend, family.key, canvas.formatter)))
    rows: list[list[tuple[float, Pen, LabelText]]] = []
    x = room
    for pen, text in entries:
        width = 3.5 * size + canvas.measure(text, size, False)
        if x + width > room:
            rows.append([])
            x = 0.0
        rows[-1].append((x, pen, text))
        x += width + 1.6 * size
    return rows
