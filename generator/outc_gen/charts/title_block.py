"""What stands over and under a chart: its title, the key to its lines, and where its numbers came from."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from outc_gen.basics.text import AnyText, Text
from outc_gen.charts.axes import quantity_text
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
        items += _heading(titles, canvas, area, pens, size)
        top -= 3.3 * size
    remarks = " ".join(map(formatter.sentence, (*titles.facts, *chart.remarks, *chart.failures, *chart.cautions)))
    for paragraph in ([formatter(titles.source)] if canvas.alone else []) + [remarks]:
        for line in reversed(_wrapped(paragraph, canvas, size, area.width)):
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
    yield Label(title, area.left, y, fit * parts[0][1], pens.title, bold=True)
    yield Label(subtitle, area.left + fit * (widths[0] + gap), y, fit * parts[1][1], pens.title)
    if aside:
        yield Label(aside, area.right, y, fit * parts[2][1], pens.text, anchor=1)


def _wrapped(text: str, canvas: Canvas, size: float, room: float) -> list[str]:
    lines: list[str] = []
    for word in text.split(" ") if text else ():
        if lines and canvas.measure(f"{lines[-1]} {word}", size, False) <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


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
