"""Charts, plots and flow diagrams on the pages of a small book."""

from itertools import combinations

import numpy as np
import pytest

from chart_support import assert_labels_are_clear, box, chart_drawing, face, labels_of, overlap, placed_chart, text_of
from outc_gen.charts.geometry import Frame
from outc_gen.charts.thinning import thinned
from outc_gen.commands.assembly import build_document
from outc_gen.commands.request import single_request
from outc_gen.commands.shared.origin import Origin
from outc_gen.export.files import Targets
from outc_gen.export.pdf.painting import lay_out

SMALL, WALL = Frame(0, 0, 480, 260), Frame(0, 0, 1050, 660)


def drawn(frame, key, **options):
    placed = placed_chart("R717", **options)
    chart = thinned(placed.block.draw.args[0], frame, 7, placed.section.formatter.units)
    return np.unique([line.value for line in chart.lines if line.family.key == key])


def cycle_figures(**options):
    return build_document(single_request("cycle", options, Origin()), Targets())[0].figures()


def assert_legible(drawing):
    labels = labels_of(drawing)
    boxes = np.array([box(label) for label in labels])
    assert min(label.size for label in labels) >= 7
    assert (boxes >= -0.01).all() and (boxes <= [drawing.width, drawing.height]).all()
    assert not any(overlap(*pair) for pair in combinations(boxes, 2))


def test_a_small_chart_draws_the_rounder_lines():
    assert np.diff(drawn(WALL, "t")) == pytest.approx(10)
    assert drawn(SMALL, "t") - 273.15 == pytest.approx(np.arange(-60, 301, 20))
    assert {f"{value:.1e}"[:3] for value in drawn(SMALL, "v")} == {"1.0", "2.0", "5.0"}


def test_named_lines_are_all_drawn():
    assert len(drawn(SMALL, "t", isotherms="0:100:5")) == 21


@pytest.mark.parametrize(("fluid", "kind"), [("R717", "log-ph"), ("R744", "ph"), ("R134a", "ts"), ("water", "hs")])
def test_a_chart_is_legible_on_a5(fluid, kind):
    drawing = chart_drawing(fluid, kind, paper="A5", orientation="portrait" if kind == "hs" else "landscape")
    assert_labels_are_clear(drawing)
    assert min(label.size for label in labels_of(drawing)) >= 7


def test_the_foot_of_the_vapour_is_left_to_the_isotherms():
    drawing = lay_out(placed_chart("R717"), face(), 700, 450, alone=False)
    area = drawing.data_area
    foot = [
        each for each in labels_of(drawing) if 0.76 * area.right < each.x < area.right and 0 < each.y - area.bottom < 40
    ]
    assert len(foot) > 8
    assert all(text_of(each).endswith("°C") for each in foot)


@pytest.mark.parametrize("size", [(235, 175), (330, 165), (160, 135)])
def test_the_key_leaves_a_plot_its_width(size):
    for placed in cycle_figures(fluid=["R717", "R134a", "R290"], t_evap="-40:0:20", t_cond="30,40,50", lang="pl"):
        drawing = lay_out(placed, face(), *size, alone=False)
        assert_legible(drawing)
        assert drawing.data_area.right - drawing.data_area.left > 0.7 * size[0]
        assert sum(text_of(label).startswith("R") for label in labels_of(drawing)) >= 9


def test_a_lone_curve_does_not_name_its_fluid():
    drawing = lay_out(cycle_figures(t_evap="-40:0:20", t_cond=40)[0], face(), 235, 175, alone=False)
    assert "R717" not in map(text_of, labels_of(drawing))


BOOSTER = {"layout": "booster", "t_gas_cooler": 35, "p_receiver": 38, "p_high": 90, "superheat": 10}
BOOSTER |= {"t_evap_low": -32, "capacity_low": 30, "t_desuperheater": 30}


@pytest.mark.parametrize("options", [BOOSTER, BOOSTER | {"flash_gas": "parallel"}, {"t_cond": 35}])
def test_a_polish_flow_diagram_fits_a_small_page(options):
    figures = cycle_figures(t_evap=-8, line_superheat=5, dp_suction=0.2, dp_discharge=0.5, lang="pl", **options)
    placed = next(each for each in figures if each.block.is_sketch)
    assert_legible(lay_out(placed, face(), 330, 330 * placed.block.aspect, alone=False))
