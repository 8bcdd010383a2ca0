"""Charts as numbers and as drawings, and the boxes of their labels."""

from functools import cache

import numpy as np

from outc_gen.commands.assembly import build_document
from outc_gen.commands.request import single_request
from outc_gen.commands.shared.origin import Origin
from outc_gen.document.drawing import Label, Line
from outc_gen.export.files import Targets
from outc_gen.export.pdf import fonts
from outc_gen.export.pdf.fonts import Typeface
from outc_gen.export.pdf.painting import lay_out_alone
from outc_gen.styles.page import Settings

FLUIDS = ("R717", "R744", "R134a", "R600a", "water", "R407C", "R449A", "R13B1")


@cache
def face():
    return Typeface.load(Settings.load(None, None, "standard"))


@cache
def placed_chart(fluid, kind="log-ph", **options):
    request = single_request("chart", {"fluid": fluid, "kind": kind, **options}, Origin())
    return build_document(request, Targets())[0].figures()[0]


def chart_numbers(fluid, kind="log-ph", **options):
    return placed_chart(fluid, kind, **options).block.draw.args[0]


def chart_drawing(fluid, kind="log-ph", **options):
    return lay_out_alone(placed_chart(fluid, kind, **options), face())


def text_of(label):
    pieces = label.text if isinstance(label.text, tuple) else (label.text,)
    return "".join(getattr(piece, "markup", piece) for piece in pieces).replace("\u00a0", " ")


def labels_of(drawing):
    return [item for item in drawing.items if isinstance(item, Label)]


def box(label):
    """From the descenders to the top of the capitals."""
    width = fonts.width(face().label_runs(label.text, label.size, label.bold))
    start, low, high = -label.anchor * width, -0.2 * label.size, 0.72 * label.size
    corners = np.array([[start, low], [start + width, low], [start + width, high], [start, high]])
    cos, sin = np.cos(np.radians(label.angle)), np.sin(np.radians(label.angle))
    return corners @ np.array([[cos, sin], [-sin, cos]]) + [label.x, label.y]


def overlap(one, other):
    """Two convex shapes overlap unless the normal of some edge separates them."""
    edges = np.concatenate([np.roll(shape, -1, axis=0) - shape for shape in (one, other)])
    first, second = (shape @ (edges[:, ::-1] * [1, -1]).T for shape in (one, other))
    return not ((first.max(axis=0) < second.min(axis=0)) | (second.max(axis=0) < first.min(axis=0))).any()


def assert_labels_are_clear(drawing):
    """Of each other, of the frame and of the page's edge."""
    labels = labels_of(drawing)
    boxes = np.array([box(label) for label in labels])
    lows, highs = boxes.min(axis=1), boxes.max(axis=1)
    assert (lows >= 0).all()
    assert (highs <= [drawing.width, drawing.height]).all()
    near = np.triu(((lows[:, None] <= highs) & (highs[:, None] >= lows)).all(axis=2), 1)
    pairs = zip(*np.nonzero(near), strict=True)
    assert [(text_of(labels[i]), text_of(labels[j])) for i, j in pairs if overlap(boxes[i], boxes[j])] == []
    lines = (item.points for item in drawing.items if isinstance(item, Line))
    frame = next(points for points in lines if len(points) == 6 and (points[:2] == points[4:]).all())
    sides = [frame[index : index + 2] for index in range(4)]
    assert [text_of(labels[i]) for i, each in enumerate(boxes) if any(overlap(each, side) for side in sides)] == []
