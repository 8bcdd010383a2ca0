"""A drawing on a PDF page, as vector lines and selectable text."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, BinaryIO

from reportlab.lib.colors import HexColor
from reportlab.pdfgen.canvas import Canvas as PdfCanvas

from outc_gen.document import Figure, Placed
from outc_gen.document.drawing import Canvas, Drawing, Label, LabelText, Line
from outc_gen.export import about
from outc_gen.export.pdf import fonts
from outc_gen.export.pdf.fonts import Typeface
from outc_gen.styles.paper import POINTS_PER_MM

# The width of a figure that is written by itself but has no sheet of its own.
_USUAL_WIDTH_MM = 250
# In widths of the drawing. A figure shrinks a long title, and leaves out a mark's label that finds no room.
_WIDEST_NAME, _NAME_THAT_FINDS_ROOM = 1.5, 0.2


def lay_out(placed: Placed[Figure], face: Typeface, width: float, height: float, *, alone: bool) -> Drawing:
    """Titles and the labels of marks, which are bold, are the user's and of any length: they are cut to fit."""
    sizes: dict[str, float] = {}
    shortened: dict[LabelText, str] = {}

    def measure(text: LabelText, size: float, bold: bool) -> float:
        if bold and isinstance(text, str):
            sizes[text] = size
            if text not in shortened and measure_as_given(text, size, bold) > _WIDEST_NAME * width:
                shortened[text] = face.one_line(text, size, _WIDEST_NAME * width, face.bold)
        return measure_as_given(shortened.get(text, text), size, bold)

    def measure_as_given(text: LabelText, size: float, bold: bool) -> float:
        return fonts.width(face.label_runs(text, size, bold))

    canvas, room = Canvas(width, height, placed.section.formatter, measure, alone), _NAME_THAT_FINDS_ROOM * width
    drawing = placed.block.draw(canvas)
    drawn = {item.text for item in drawing.items if isinstance(item, Label)}
    if lost := [
        text for text, size in sizes.items() if text not in drawn and measure_as_given(text, size, True) > room
    ]:
        shortened.update((text, face.one_line(text, sizes[text], room, face.bold)) for text in lost)
        drawing = placed.block.draw(canvas)
    items = (
        _on_the_sheet(replace(item, text=shortened.get(item.text, item.text)), face, width)
        if isinstance(item, Label)
        else item
        for item in drawing.items
    )
    return replace(drawing, items=tuple(items))


def _on_the_sheet(label: Label, face: Typeface, width: float) -> Label:
    """A level label that would run off the drawing is cut short."""
    if label.angle or not isinstance(label.text, str):
        return label
    sides = ((label.x, label.anchor), (width - label.x, 1 - label.anchor))
    room = min(distance / share for distance, share in sides if share)
    if fonts.width(face.label_runs(label.text, label.size, label.bold)) <= room + label.size:
        return label
    return replace(
        label, text=face.one_line(label.text, label.size, room - label.size, face.bold if label.bold else None)
    )


def lay_out_alone(placed: Placed[Figure], face: Typeface) -> Drawing:
    width, height = placed.block.sheet or (_USUAL_WIDTH_MM, _USUAL_WIDTH_MM * placed.block.aspect)
    return lay_out(placed, face, width * POINTS_PER_MM, height * POINTS_PER_MM, alone=True)


def write_sheets(drawings: Sequence[Drawing], face: Typeface, title: str, file: BinaryIO) -> None:
    canvas = PdfCanvas(file, invariant=True, pageCompression=True, initialFontName=face.regular)
    canvas.setTitle(title)
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.setCreator(about.PROGRAM)
    for drawing in drawings:
        canvas.setPageSize((drawing.width, drawing.height))
        paint(canvas, drawing, face)
        canvas.showPage()
    canvas.save()


def paint(canvas: Any, drawing: Drawing, face: Typeface) -> None:
    canvas.saveState()
    canvas.setLineJoin(1)
    for item in drawing.items:
        if isinstance(item, Line):
            _paint_line(canvas, item)
        else:
            _paint_label(canvas, item, face)
    canvas.restoreState()


def _paint_line(canvas: Any, line: Line) -> None:
    if line.stroke:
        canvas.setStrokeColor(HexColor(line.stroke.colour))
        canvas.setLineWidth(line.stroke.width)
        canvas.setDash(list(line.stroke.dash))
    if line.fill:
        canvas.setFillColor(HexColor(line.fill))
    # Written as PDF operators: reportlab's path object formats each number five times as slowly.
    path = ("%.2f %.2f m " + "%.2f %.2f l " * (len(line.points) - 1)) % tuple(line.points.ravel().tolist())
    canvas.addLiteral(path + ("S" if not line.fill else "b" if line.stroke else "f"))


def _paint_label(canvas: Any, label: Label, face: Typeface) -> None:
    runs = face.label_runs(label.text, label.size, label.bold)
    canvas.saveState()
    canvas.translate(label.x, label.y)
    canvas.rotate(label.angle)
    canvas.setFillColor(HexColor(label.colour))
    text = canvas.beginText()
    fonts.draw(text, runs, -label.anchor * fonts.width(runs), 0)
    canvas.drawText(text)
    canvas.restoreState()
