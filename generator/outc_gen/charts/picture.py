"""A computed chart as a drawing."""

import math
from collections.abc import Iterator

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.text import NO_BREAK_SPACE, Text
from outc_gen.basics.units import TEMPERATURE
from outc_gen.charts.axes import Axes, Axis, number, quantity_text
from outc_gen.charts.chart import Chart, Isoline
from outc_gen.charts.diagram import ISENTROPE, ISOCHORE, ISOTHERM, Family
from outc_gen.charts.geometry import Frame, along, circle, clipped, distances
from outc_gen.charts.labels import Labeller
from outc_gen.charts.thinning import spaced, thinned
from outc_gen.charts.title_block import Titles, title_block
from outc_gen.charts.tracing import out_of_range
from outc_gen.document.drawing import Canvas, Drawing, Label, LabelText, Line, Stroke, Symbol
from outc_gen.document.plot_style import LEAST_TYPE_SIZE
from outc_gen.properties.states import Phase, States
from outc_gen.styles.chart import ChartStyle, Pen
from outc_gen.styles.paper import POINTS_PER_MM

_A3_AREA = 1190.55 * 841.89
_WHITE = "#ffffff"
# In type sizes: the width under which a chart is small, the height of the row of isotherms' labels at the foot of a
# log p-h chart, and the gap that keeps those labels in one row.
_SMALL, _FOOT, _ROW_GAP = 85, 6.2, 1.9


def draw_chart(chart: Chart, titles: Titles, style: ChartStyle, canvas: Canvas) -> Drawing:
    # Type shrinks less than the paper does, so that it stays legible.
    scale = max((canvas.width * canvas.height / _A3_AREA) ** 0.3, 0.78)
    margin = style.margin * POINTS_PER_MM if canvas.alone else 1.0
    page = Frame(margin, margin, canvas.width - margin, canvas.height - margin)
    size, pens = max(style.label_size * scale, min(style.label_size, LEAST_TYPE_SIZE)), style.pens
    # On a small page the type round the frame is hardly larger than that in it, which leaves the room to the lines.
    around = size if page.width < _SMALL * size else max(size, 1.12 * style.label_size * scale)
    block, area = title_block(chart, titles, canvas, page, pens, scale, around)
    diagram, formatter = chart.window.diagram, canvas.formatter
    x, y = (
        Axis(span, formatter.units[QUANTITIES[key].kind], [quantity_text(QUANTITIES[key].label, key, formatter)], log)
        for key, span, log in ((diagram.x, chart.window.x, False), (diagram.y, chart.window.y, diagram.logarithmic))
    )
    axes = Axes(x, y, area, canvas, 1.2 / 1.12 * around)
    shown = thinned(chart, axes.frame, size, formatter.units)
    inside = _Picture(shown, style, canvas, axes.frame, scale, size).items()
    grid = (*axes.grid(pens.fine_grid.stroke(scale), fine=True), *axes.grid(pens.grid.stroke(scale)))
    data_area = axes.data_area(pens.frame.stroke(scale), pens.text)
    return Drawing(canvas.width, canvas.height, (*grid, *inside, *data_area.border, *block), data_area)


def _length(piece: Array) -> float:
    return float(distances(piece)[-1])


class _Picture:
    """What lies inside the frame. Labels are placed in the order of their importance."""

    def __init__(
        self, chart: Chart, style: ChartStyle, canvas: Canvas, frame: Frame, scale: float, size: float
    ) -> None:
        self._chart, self._pens, self._formatter, self._frame = chart, style.pens, canvas.formatter, frame
        self._scale, self._size = scale, size
        self._labeller = Labeller(frame, canvas.measure)

    def items(self) -> list[Line | Label]:
        chart, pens, labeller = self._chart, self._pens, self._labeller
        thin = [piece for line in chart.lines[::-1] for piece in self._drawn(line.states, self._pen(line))]
        bold = [piece for _, states in chart.dome for piece in self._drawn(states, pens.dome)]
        bold += [piece for path in chart.paths for piece in self._drawn(path, pens.process)]
        if chart.cap is not None:
            bold += self._drawn(chart.cap, pens.dome.model_copy(update={"dash": (pens.dome.width,) * 2}))
        if chart.floor is not None:
            thin += self._drawn(chart.floor, pens.frame)
        for line in thin:
            labeller.avoid(line.points)
        for line in bold:
            labeller.keep_clear(line.points, line.stroke.width / 2 if line.stroke else 0)
        bold += [*self._arrows(), *self._ticks(chart.fine_ticks, 3.2), *self._ticks(chart.ticks, 5.6)]
        bold += [*self._marks(), *self._critical_point()]
        self._label_ticks()
        for family in chart.window.diagram.families:
            lines = [each for each in chart.lines if each.family is family]
            if family is ISOTHERM and chart.window.diagram.logarithmic:
                self._label_isotherms(lines)
                continue
            # A full second column of temperatures would hide the isobars where turbines start.
            every = 2 if family is ISOTHERM and chart.window.diagram.is_caloric else 1
            for isoline, first in [(each, self._label(each, None)) for each in lines][every - 1 :: every]:
                if first is not None:
                    self._label(isoline, first)
        return [*thin, *labeller.patches, *bold, *labeller.labels]

    def _label_isotherms(self, lines: list[Isoline]) -> None:
        """Of a log p-h chart: a row at its foot, as full as the gaps allow, and one at its top."""
        size, frame = self._size, self._frame
        in_the_row = spaced(self._chart, ISOTHERM, frame, _ROW_GAP * size, self._formatter.units)
        for line in sorted(lines, key=lambda line: line.value not in in_the_row):
            dry, wet = self._stretches(line)
            text, colour, inset = self._text(line), self._pen(line).colour, 2.6 * size
            # The right edge is left to the isochores.
            feet = [each for each in dry[:1] if each[0, 0] < frame.right - 1 and line.value in in_the_row]
            placed = [piece for piece in feet if self._labeller.on_line(piece, inset, text, size, colour, size)]
            for piece in dry[-1:]:
                if not (any(piece is each for each in placed) and distances(piece)[-1] < 22 * size):
                    reaches = (size, 4 * size)
                    if any(self._labeller.on_line(piece[::-1], inset, text, size, colour, each) for each in reaches):
                        placed.append(piece)
            if not placed and (line.value in in_the_row or ISOTHERM in self._chart.named):
                for piece in (*dry, *wet):
                    whole = _length(piece)
                    if self._labeller.on_line(piece, 0.7 * whole, text, size, colour, whole):
                        break

    def _stretches(self, line: Isoline) -> tuple[list[Array], list[Array]]:
        """Outside the dome, and in it."""
        states = line.states
        wet = (states["phase"][:-1] == Phase.WET) | (states["phase"][1:] == Phase.WET)
        return self._pieces(states, ~wet), self._pieces(states, wet)

    def _over_the_foot(self, pieces: list[Array], right_margin: float = 0.0) -> list[Array]:
        frame = self._frame
        room = Frame(frame.left, frame.bottom + _FOOT * self._size, frame.right - right_margin, frame.top)
        shares = ((piece - [room.left, room.bottom]) / [room.width, room.height] for piece in pieces)
        return [room.at(part) for piece in shares for part in clipped(piece)]

    def _pen(self, line: Isoline) -> Pen:
        return self._pens.named(self._chart.window.diagram.pen(line.family))

    def _points(self, states: States) -> Array:
        return self._frame.at(self._chart.window.place(states))

    def _pieces(self, states: States, wanted: Mask | None = None) -> list[Array]:
        return [self._frame.at(piece) for piece in clipped(self._chart.window.place(states), wanted)]

    def _drawn(self, states: States, pen: Pen) -> Iterator[Line]:
        outside = out_of_range(states)
        pale = outside[:-1] | outside[1:]
        for is_pale in np.unique(pale).tolist():
            stroke = pen.stroke(self._scale, pale=is_pale)
            yield from (Line(piece, stroke) for piece in self._pieces(states, pale == is_pale))

    def _leftwards(self, states: States) -> Array:
        """At each saturated state, the normal to the dome: outwards on the bubble line, inwards on the dew line."""
        normals = np.tile([-1.0, 0.0], (states.size, 1))
        for side, edge in self._chart.dome:
            known, rows = edge.take(edge.exists), states["x"] == side
            if known.size > 1:
                after = np.searchsorted(known["t"], states["t"][rows]).clip(1, known.size - 1)
                step = np.diff(self._points(known), axis=0)[after - 1]
                normals[rows] = step[:, ::-1] * [-1, 1] / np.maximum(np.hypot(*step.T), 1e-12)[:, None]
        return normals

    def _ticks(self, states: States, length: float) -> Iterator[Line]:
        stroke, frame = Stroke(self._pens.dome.colour, round(0.55 * self._scale, 2)), self._frame
        points = self._points(states)
        ends = points + self._leftwards(states) * length * self._scale
        for point, end in zip(points, ends.clip([frame.left, frame.bottom], [frame.right, frame.top]), strict=True):
            yield Line(np.array([point, end]), stroke)

    def _label_ticks(self) -> None:
        """Never on the level isotherm, whose end would read as a minus sign."""
        ticks, gap, diagram = self._chart.ticks, 6 * self._scale, self._chart.window.diagram
        colour = self._pens.named(diagram.pen(ISOTHERM)).colour
        for row, (point, normal) in enumerate(zip(self._points(ticks), self._leftwards(ticks), strict=True)):
            text, degrees = (
                number(ticks["t"][row], self._formatter.units[TEMPERATURE], self._formatter),
                math.degrees(math.atan2(normal[1], normal[0])),
            )
            if ticks["x"][row] == 0 or diagram.is_caloric:
                ways = [(degrees + turn, gap * times) for times in (1, 1.4) for turn in (0, 20, -20)]
                ways = [way for way in ways if not diagram.is_caloric or self._is_nearest(row, *way)]
                if ways:
                    self._labeller.beside(point, ways, text, self._size, colour, True)
                continue
            ways = [(180.0, gap * times) for times in (0.9, 1.3, 1.8, 2.4, 3.1, 4, 5)]
            for lift in (0.62, -0.62):
                start = point + np.array([0, lift * self._size])
                if self._labeller.beside(start, ways, text, self._size, colour, True) is not None:
                    break

    def _is_nearest(self, row: int, degrees: float, gap: float) -> bool:
        """Where the dew line doubles back, a tick's label could be taken for another's."""
        points, angle = self._points(self._chart.ticks), math.radians(degrees)
        middle = points[row] + (gap + 0.7 * self._size) * np.array([math.cos(angle), math.sin(angle)])
        apart = np.hypot(*(points - middle).T)
        return bool(apart[row] <= apart.min())

    def _critical_point(self) -> Iterator[Line]:
        critical, colour = self._chart.critical, self._pens.dome.colour
        if critical is not None and self._chart.window.holds(critical)[0]:
            point, radius = self._points(critical)[0], 2.8 * self._scale
            self._labeller.keep_clear(point[None], radius)
            ways = [(degrees, radius + gap) for gap in (2.5, 6) for degrees in (90, 135, 45)]
            if is_crowded := self._chart.window.diagram.is_caloric:
                # The supercritical lines run close along the dome, so the label stands beyond them.
                ways = [(degrees, gap * self._scale) for gap in (44, 60, 30, 14) for degrees in (110, 90, 70)]
            text = self._formatter(Text("Critical point"))
            if self._labeller.beside(point, ways, text, self._size, colour, False) is not None and is_crowded:
                yield from self._leader(point, radius, colour)
            yield Line(circle(point, radius), Stroke(colour, round(1.1 * self._scale, 2)), _WHITE)

    def _arrows(self) -> Iterator[Line]:
        half = 2.2 * self._pens.process.width * self._scale
        for path in self._chart.paths:
            for piece in self._pieces(path):
                if (length := distances(piece)[-1]) > 7 * half:
                    tail, tip = along(piece, length / 2 + np.array([-half, half]))
                    wing = 0.4 * (tip - tail)[::-1] * [1, -1]
                    self._labeller.keep_clear(np.array([tail + wing, tip, tail - wing, tail + wing]), 1)
                    yield Line(np.array([tail + wing, tip, tail - wing]), None, self._pens.process.colour)

    def _marks(self) -> Iterator[Line]:
        """States too close to tell apart share a label. One that finds no room nearby gets a leader."""
        points, colour = self._points(self._chart.marks), self._pens.process.colour
        radius, groups = 3.2 * self._scale, dict[int, list[str]]()
        for row in np.flatnonzero(self._chart.window.holds(self._chart.marks)).tolist():
            first = next((each for each in groups if math.dist(points[each], points[row]) < radius), row)
            groups.setdefault(first, []).append(self._chart.overlay.states[row].label)
            self._labeller.keep_clear(points[row][None], radius + 0.5)
        for row, labels in groups.items():
            away = math.degrees(math.atan2(*(points[row] - np.nanmean(points, axis=0))[::-1]))
            turns = sorted(
                range(0, 360, 15),
                key=lambda degrees: abs((degrees - away + 180) % 360 - 180) + (degrees % 90 != 45) * 40,
            )
            ways = [(degrees, radius + gap) for gap in (2, 4.5, 8, 14, 22, 34, 50, 80) for degrees in turns]
            middle = self._labeller.beside(points[row], ways, ", ".join(labels), 1.45 * self._size, colour, True)
            if middle is not None:
                yield from self._leader(points[row], radius, colour)
        for row in np.flatnonzero(self._chart.window.holds(self._chart.marks)).tolist():
            yield Line(circle(points[row], radius), Stroke(colour, round(1.3 * self._scale, 2)), _WHITE)

    def _leader(self, point: Array, radius: float, colour: str) -> Iterator[Line]:
        """From a circle to the label placed last, if that is far off."""
        patch = self._labeller.patches[-1].points
        nearest = np.clip(point, patch.min(axis=0), patch.max(axis=0))
        if math.dist(nearest, point) > radius + 7:
            leader = np.array([point, nearest])
            self._labeller.keep_clear(leader, 0.5)
            yield Line(leader, Stroke(colour, 0.5))

    def _text(self, line: Isoline) -> LabelText:
        key = line.family.key
        unit = self._formatter.units[QUANTITIES[key].kind]
        digits = number(line.value, unit, self._formatter)
        if key in ("t", "p"):
            return digits + NO_BREAK_SPACE + unit.symbol
        if key in ("s", "x"):
            values = (round(unit.from_si(each.value), 6) for each in self._chart.lines if each.family is line.family)
            places = max(len(f"{value:f}".rstrip("0").partition(".")[2]) for value in values)
            digits = self._formatter.number(f"{round(unit.from_si(line.value), 6) + 0.0:.{places}f}")
        return (Symbol(key), f" = {digits}")

    def _label(self, line: Isoline, first: Label | None) -> Label | None:
        """Each family has its place along its lines, so that its labels form a row. A long line gets a second."""
        size, (dry, inner) = self._size, self._stretches(line)
        # A level, dashed isotherm that ends close to its label would read as a minus sign.
        gap = 0.45 * size if line.family is ISOTHERM and self._chart.window.diagram.is_caloric else 0.0
        if self._chart.window.diagram.logarithmic and line.family in (ISENTROPE, ISOCHORE):
            wishes = self._vapour_wishes(line.family, dry, inner, is_second=first is not None)
        else:
            wishes = self._wishes(line.family.key, dry, inner, is_second=first is not None)
        for piece, wish, reach in wishes:
            if first and math.dist(along(piece, np.array(wish)), (first.x, first.y)) < 20 * size:
                continue
            if self._labeller.on_line(piece, wish, self._text(line), size, self._pen(line).colour, reach, gap):
                return self._labeller.labels[-1]
        return None

    def _vapour_wishes(
        self, family: Family, dry: list[Array], wet: list[Array], is_second: bool
    ) -> Iterator[tuple[Array, float, float]]:
        """Three families end at the lower right of a log p-h chart.

        Its foot is the isotherms'. Its edge is the isochores', unless it is so small that the dome serves them better.
        """
        size, is_small = self._size, self._frame.width < _SMALL * self._size
        if is_second and is_small:
            return
        if family is ISOCHORE and is_small:
            yield from ((piece, 0.62 * _length(piece), 5 * size) for piece in wet if _length(piece) > 12 * size)
        elif family is ISENTROPE and not is_second:
            between = sorted(self._over_the_foot(dry, 0 if is_small else 6 * size), key=_length)[-1:]
            yield from ((piece, 0.55 * _length(piece), 5 * size) for piece in between)
        yield from self._wishes(family.key, self._over_the_foot(dry), wet, is_second)
        if family in self._chart.named and not is_second:
            yield from self._wishes(family.key, dry, [], is_second)

    def _wishes(
        self, key: str, dry: list[Array], wet: list[Array], is_second: bool
    ) -> Iterator[tuple[Array, float, float]]:
        """A piece of the line, the best distance along it, and how far from that will do. Lines run upwards."""
        size, diagram = self._size, self._chart.window.diagram
        inset, near = 3.6 * size, 2.5 * size

        if is_second:
            if key == "t" and diagram.is_caloric:
                yield from ((piece, 0.68 * _length(piece), 2 * near) for piece in dry[:1] if _length(piece) > 70 * size)
            elif key == "t" and dry and (len(dry) > 1 or _length(dry[0]) > 30 * size):
                yield from ((dry[-1][::-1], inset, reach) for reach in (near, 4 * near))
            elif key in ("p", "h", "v") and wet and dry and _length(wet[0]) > 16 * size:
                yield wet[0], {"p": 0.5, "h": 0.45, "v": 0.62}[key] * _length(wet[0]), 2 * near
            return
        if key == "t":
            pieces = [*dry, *wet]
        else:
            # The vapour is the place to read a line, unless little of it lies there.
            pieces = sorted(
                [*dry, *wet], key=lambda piece: -_length(piece) * (0.2 if any(piece is each for each in wet) else 1)
            )
        for piece in pieces:
            whole = _length(piece)
            wishes = {
                "t": 0.5 * whole if piece[0, 1] < self._frame.bottom + inset else whole - inset,
                "x": 1.5 * inset if diagram.logarithmic or diagram.y == "t" else 0.35 * whole,
                "s": 0.55 * whole,
                "h": min(0.3 * whole, 5 * inset),
                "p": 0.5 * whole if any(piece is each for each in wet) else whole - inset,
                "v": whole - (inset if diagram.y == "p" else 2.6 * inset),
            }
            if diagram.is_caloric:
                # The edge of the frame is left to the labels of the isobars that end there.
                from_frame = piece[0, 0] > self._frame.right - 2 * inset
                wishes |= {"t": (3 if from_frame else 1.2) * inset, "x": 0.2 * whole, "v": 0.6 * whole}
            yield piece, wishes[key], near
            if diagram.is_caloric:
                yield piece, wishes[key], 4 * near
            yield piece, wishes[key], whole
