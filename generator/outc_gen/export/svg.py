"""SVG: one figure, with its labels as text."""

from typing import BinaryIO
from xml.sax.saxutils import escape, quoteattr

from reportlab.pdfbase import pdfmetrics

from outc_gen.document import Figure, Placed
from outc_gen.document.drawing import Label, Line
from outc_gen.export.pdf.fonts import Typeface
from outc_gen.export.pdf.painting import lay_out_alone
from outc_gen.styles.page import Settings

# The reader may lack the document's font; these have much the same widths as the shipped one.
_STAND_INS = "'Times New Roman', Times, 'Liberation Serif', serif"
_ANCHORS = {0.0: "start", 0.5: "middle", 1.0: "end"}


def write(placed: Placed[Figure], settings: Settings, file: BinaryIO) -> list[str]:
    face = Typeface.load(settings)
    drawing = lay_out_alone(placed, face)
    width, height = f"{drawing.width:.2f}", f"{drawing.height:.2f}"
    family = pdfmetrics.getFont(face.regular).face.familyName.decode("ascii", "ignore")
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}"'
        f' font-family={quoteattr(f"{family!r}, {_STAND_INS}")} stroke-linejoin="round" xml:space="preserve">',
        '<rect width="100%" height="100%" fill="#ffffff"/>',
        *(
            _line(item, drawing.height) if isinstance(item, Line) else _label(item, drawing.height, face)
            for item in drawing.items
        ),
        "</svg>\n",
    ]
    file.write("\n".join(lines).encode())
    return face.warnings()


def _line(line: Line, height: float) -> str:
    points = " ".join(f"{x:.2f},{height - y:.2f}" for x, y in line.points.tolist())
    stroke = f' stroke="{line.stroke.colour}" stroke-width="{line.stroke.width:g}"' if line.stroke else ""
    if line.stroke and line.stroke.dash:
        lengths = " ".join(f"{length:g}" for length in line.stroke.dash)
        stroke += f' stroke-dasharray="{lengths}"'
    return f'<{"polygon" if line.fill else "polyline"} points="{points}" fill="{line.fill or "none"}"{stroke}/>'


def _label(label: Label, height: float, face: Typeface) -> str:
    spans, rise = [], 0.0
    for run in face.label_runs(label.text, label.size, label.bold):
        look = {face.italic: ' font-style="italic"', face.bold: ' font-weight="bold"', face.regular: ""}.get(
            run.font, ""
        )
        spans.append(f'<tspan font-size="{run.size:g}" dy="{rise - run.rise:g}"{look}>{escape(run.text)}</tspan>')
        rise = run.rise
    place = f"translate({label.x:.2f} {height - label.y:.2f}) rotate({-label.angle + 0.0:.2f})"
    start = f'<text transform="{place}" fill="{label.colour}" text-anchor="{_ANCHORS[label.anchor]}">'
    return start + "".join(spans) + "</text>"
