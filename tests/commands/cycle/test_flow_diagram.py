from dataclasses import replace
from functools import cache
from itertools import combinations, pairwise, product
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pytest
from openpyxl import load_workbook

from chart_support import box, face, labels_of, text_of
from outc_gen.charts import symbols
from outc_gen.charts.piping import Pipe, with_gaps
from outc_gen.commands.assembly import build_document
from outc_gen.commands.cycle import flow_diagram
from outc_gen.commands.request import single_request
from outc_gen.commands.shared.origin import Origin
from outc_gen.document.drawing import Line
from outc_gen.export.files import Targets
from outc_gen.export.pdf.painting import lay_out
from support import modules_loaded_by, pdf_pages

USUAL = "t_evap=-30 t_cond=35"
TRANSCRITICAL = "layout=transcritical t_evap=-5 t_gas_cooler=35 p_high=90"
BOOSTER = "layout=booster t_evap=-8 t_gas_cooler=35 p_receiver=38 p_high=90 superheat=10"
LOW_STAGE = "t_evap_low=-32 capacity_low=30"
PLANTS = [
    *(f"{plant} {ihx}" for plant in (USUAL, TRANSCRITICAL) for ihx in ("", "ihx=0.5")),
    f"{USUAL} layout=two-stage",
    f"{USUAL} layout=cascade t_cascade=-10",
    *(f"{USUAL} layout=economised economiser={kind}" for kind in ("flash", "subcooler")),
    *(f"{USUAL} layout=overfeed {pump}" for pump in ("", "dp_pump=2")),
    *(
        f"{BOOSTER} flash_gas={way} {low}"
        for way in ("bypass", "parallel")
        for low in ("", LOW_STAGE, f"{LOW_STAGE} t_desuperheater=25")
    ),
]
LINES = [" ".join(each) for each in product(("", "line_superheat=5"), ("", "dp_suction=0.1"), ("", "dp_discharge=0.3"))]
A4_TEXT, A5_TEXT = 480, 350


@cache
def drawn(options):
    """The plant, and its figure in the report."""
    request = single_request("cycle", dict(each.split("=") for each in options.split()), Origin())
    with patch.object(flow_diagram, "flow_diagram", wraps=flow_diagram.flow_diagram) as made:
        document = build_document(request, Targets())[0]
    return made.call_args.args[0], document.figures()[0]


def with_long_names(plant, placed):
    """Each name half as long again, by more words and by longer ones."""

    def longer(name):
        words = placed.section.formatter(name).split()
        return " ".join(word[: (len(word) + 1) // 2 - (len(word) > 9)].replace("-", "") + word for word in words)

    components = {key: replace(each, name=longer(each.name)) for key, each in plant.components.items()}
    figure = flow_diagram.flow_diagram(replace(plant, components=components), placed.block.provenance)
    return replace(placed, block=figure)


def bounds(points):
    return np.min(points, axis=0), np.max(points, axis=0)


def meet(one, other):
    return bool((one[0] < other[1]).all() and (other[0] < one[1]).all())


def touches(part, corner):
    return (np.abs(np.subtract(corner, part.at)) <= part.reach).all()


@pytest.mark.parametrize("plant", PLANTS)
def test_pipes_follow_the_streams(plant):
    for lines in LINES:
        solved, _ = drawn(f"{plant} {lines}")
        schematic = flow_diagram.schematic_of(solved)
        parts = dict(zip(solved.components, schematic.parts, strict=False))
        pipes = {pipe.number: pipe for pipe in schematic.pipes}
        for key, component in solved.components.items():
            for stream in component.streams:
                inlet, outlet = (pipes[str(solved.number(point))] for point in stream)
                assert any(touches(parts[key], route[-1]) for route in inlet.routes), (lines, key)
                assert touches(parts[key], outlet.trunk[0]), (lines, key)
        solid = [part for part in schematic.parts if part.shape is not symbols.JUNCTION]
        for pipe in schematic.pipes:
            assert all(branch[0] == pipe.trunk[-1] for branch in pipe.branches)
            for start, end in (piece for route in pipe.routes for piece in pairwise(route)):
                assert (start[0] == end[0]) != (start[1] == end[1])
                for part in solid:
                    assert not meet(
                        bounds([start, end]), (np.subtract(part.at, part.reach), np.add(part.at, part.reach))
                    )
        gaps = sum(len(list(with_gaps(pipe, schematic.pipes))) - len(pipe.routes) for pipe in schematic.pipes)
        assert gaps == ("subcooler" in plant)


@pytest.mark.parametrize(("width", "is_long"), [(A4_TEXT, False), (A4_TEXT, True), (A5_TEXT, False)])
@pytest.mark.parametrize("plant", PLANTS)
def test_labels_are_clear_and_each_number_stands_once(plant, width, is_long):
    for lines in LINES:
        solved, placed = drawn(f"{plant} {lines}")
        placed = with_long_names(solved, placed) if is_long else placed
        drawing = lay_out(placed, face(), width, width * placed.block.aspect, alone=False)
        labels = [(text_of(label), bounds(box(label))) for label in labels_of(drawing)]
        assert sorted(int(text) for text, _ in labels if text.isdigit()) == list(range(1, len(solved.points) + 1))
        assert min(label.size for label in labels_of(drawing)) >= 7
        assert [text for text, _ in labels if "…" in text] == []
        assert [(a, b) for (a, one), (b, other) in combinations(labels, 2) if meet(one, other)] == [], lines
        shapes = [item for item in drawing.items if isinstance(item, Line)]
        inked = [bounds(each.points) for each in shapes if each.fill]
        inked += [bounds(piece) for each in shapes if not each.fill for piece in pairwise(each.points)]
        lows, highs = np.array(inked).transpose(1, 0, 2)
        names = [(text, each) for text, each in labels if not text.isdigit()]
        assert [text for text, (low, high) in names if ((low < highs) & (lows < high)).all(axis=1).any()] == [], lines
        corners = np.concatenate([lows, highs, *(each for _, each in labels)])
        assert ((corners >= 0) & (corners <= [drawing.width, drawing.height])).all(), lines


def test_a_level_pipe_gives_way_at_a_crossing():
    level, upright = Pipe(((20, 0), (0, 0))), Pipe(((10, -5), (10, 5)))
    assert list(with_gaps(level, [upright])) == [((20, 0), (13.5, 0)), ((6.5, 0), (0, 0))]
    assert list(with_gaps(upright, [level])) == [upright.trunk]


def test_a_cascade_names_its_fluids():
    solved, _ = drawn(f"{USUAL} layout=cascade t_cascade=-10")
    upper, lower = sorted(flow_diagram.schematic_of(solved).titles, key=lambda title: -title[1][1])
    assert (upper[0], lower[0]) == ("R717", "R744")


@pytest.mark.parametrize("model", ["", "--model cleland"])
def test_the_report_has_it_before_the_states(outc, model):
    outc(f"cycle --t-evap -10 --t-cond 35 {model} -o cycle.pdf")
    text = " ".join(pdf_pages("cycle.pdf"))
    assert text.index("Flow diagram") < text.index("Compressor suction")


def test_an_image_file_and_the_workbooks_first_picture_are_still_the_chart(outc):
    outc("cycle --t-evap -10 --t-cond 35 -o cycle.svg -o cycle.xlsx")
    assert "Flow diagram" not in Path("cycle.svg").read_text(encoding="utf-8")
    figures = load_workbook("cycle.xlsx")["figures"]
    assert "log p–h chart" in figures["A1"].value
    assert len(figures._images) == 2


def test_a_csv_run_loads_none_of_it():
    assert "outc_gen.charts.schematic" not in modules_loaded_by("cycle --t-evap -10 --t-cond 35 -o -")
