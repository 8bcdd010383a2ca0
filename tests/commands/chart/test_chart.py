"""`outc-gen chart`, and the figure of a cycle."""

import zipfile
from pathlib import Path

import numpy as np
import pdfplumber
import pytest
from CoolProp.CoolProp import PropsSI

from chart_support import assert_labels_are_clear, box, chart_numbers, face, labels_of, overlap, text_of
from outc_gen.basics.flags import Level
from outc_gen.basics.text import Text
from outc_gen.basics.units import UnitSystem
from outc_gen.charts import cycle_chart as cycle_module
from outc_gen.charts.overlay import MarkedState, Overlay, Process
from outc_gen.document import Placed, Provenance, Section
from outc_gen.document.drawing import Line
from outc_gen.export.pdf.painting import lay_out
from outc_gen.properties.model import Limit
from outc_gen.styles.chart import ChartStyle
from support import DATA, modules_loaded_by, pdf_pages, substance

FEW_LINES = "chart --isentropes none --isochores none --qualities none"


def test_a_plain_chart_is_an_a3_sheet_of_vectors_and_text(outc):
    assert outc("chart").status == 0
    assert sorted(path.name for path in Path("output").iterdir()) == [f"chart-R717.{s}" for s in ("pdf", "png", "svg")]
    with pdfplumber.open("output/chart-R717.pdf") as pdf:
        (page,) = pdf.pages
        assert (page.width, page.height) == pytest.approx((420 / 25.4 * 72, 297 / 25.4 * 72), abs=0.1)
        assert not page.images
        letters = "".join(letter["text"] for letter in page.chars).replace("\u00a0", " ")
    for words in ("R717 (ammonia)", "CoolProp", "Reference state IIR", "Critical point", "dm³/kg", "s = 6.0", "−20 °C"):
        assert words in letters


def test_a_plain_chart_needs_no_heavy_library():
    loaded = modules_loaded_by("chart -o chart.pdf")
    assert "reportlab" in loaded
    assert not loaded & {"scipy", "matplotlib", "pandas"}


def test_the_csv_holds_the_lines_that_were_asked_for(outc):
    outcome = outc(f"{FEW_LINES} --isotherms -90,-10,20 -o -")
    table = outcome.table
    assert table.keys == ["family", "line", "t", "p", "x", "v", "h", "s", "note"]
    assert set(table.text("family")) == {"bubble", "dew", "isotherm"}
    assert set(table["t"][np.array(table.text("family")) == "isotherm"]) == {-10, 20}
    assert "not drawn: -90 degC" in outcome.err


def test_a_config_sets_limits_and_marks_and_the_chart_is_vector_in_its_report(outc):
    Path("book.toml").write_text(
        '[[section]]\ncommand = "state"\nt = 0\n[[section]]\ncommand = "chart"\np_min = 1\nisochores = []\n'
        'isentropes = [5.5, 6]\nmark = ["t=-10,x=1,label=suction"]\n'
    )
    assert outc("run book.toml").status == 0
    with pdfplumber.open("output/book.pdf") as pdf:
        assert not any(page.images for page in pdf.pages)
        assert "State suction" in "".join(letter["text"] for page in pdf.pages for letter in page.chars)
    assert any(name.endswith(".png") for name in zipfile.ZipFile("output/book.xlsx").namelist())
    assert chart_numbers("R717", p_min=1, isochores="none").window.y[0] == 1e5


def test_a_template_sets_paper_orientation_and_style(outc):
    Path("templates").mkdir()
    Path("templates/chart.toml").write_text('paper = "A4"\norientation = "portrait"\nstyle = "grey"\n')
    assert outc(f"{FEW_LINES} -o chart.pdf").status == 0
    with pdfplumber.open("chart.pdf") as pdf:
        (page,) = pdf.pages
        assert (round(page.width), round(page.height)) == (595, 842)
        assert {len(set(line["stroking_color"])) for line in page.curves} == {1}
    assert ChartStyle.load(DATA / "stored" / "templates-1").sheet == (420, 297)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--kind pv", "--kind"),
        ("--p-min 0", "more than 0"),
        ("--p-min 500", "--p-max"),
        ("--t-min 0", "axes p and h"),
        ("--isobars 1", "--isotherms"),
        ("--isotherms 0:100:0.01", "limit is 200"),
        ("--isotherms -300", "-273.15"),
        ("--qualities 2", "0 to 1"),
        ("--h-min -9000 --h-max -8000", "No line"),
        ("--mark t=5", "two of"),
        ("--mark t=200,x=1", "no saturation above"),
        ("--mark t=5,x=1 --p-min 10", "outside the axis limits"),
        ("--mark t=5,x=1 --process 1:2:isobaric", "'2'"),
        ("--mark t=5,x=1 --mark t=9,x=0 --process 1:2:isobaric", "one pressure"),
        ("--mark t=5,x=1 --mark t=9,x=0 --process 1:2:isenthalpic", "one enthalpy"),
        ("--mark t=5,x=1 --mark t=-9,x=1 --process 1:2:compression", "must rise"),
    ],
)
def test_a_wrong_request_is_refused(outc, flags, words):
    outc(f"chart {flags}").assert_refused(words)


def _limit_ammonia(monkeypatch, limit):
    model = substance("R717").model
    whole = model.single_phase

    def single_phase(*arguments):
        limit(states := whole(*arguments))
        return states

    monkeypatch.setattr(model, "single_phase", single_phase)


def test_points_that_fail_are_counted_and_never_bridged(outc, monkeypatch):
    _limit_ammonia(monkeypatch, lambda states: states.refuse((states["p"] > 2e5) & (states["p"] < 9e5), Text("a hole")))
    outcome = outc(f"{FEW_LINES} --isotherms 150 -o - -o chart.pdf")
    failed = outcome.table.text("note").count("a hole")
    assert failed > 0
    assert f"({failed} of {len(outcome.table)}): a hole" in outcome.err
    assert "a hole" in pdf_pages("chart.pdf")[0]
    with pdfplumber.open("chart.pdf") as pdf:
        red = [
            line
            for line in pdf.pages[0].curves
            if line["stroke"] and line["stroking_color"][0] > 2 * line["stroking_color"][1]
        ]
    assert len(red) == 2


def test_lines_outside_the_stated_range_are_told_of_and_strict_refuses_them(outc, monkeypatch):
    _limit_ammonia(monkeypatch, lambda states: states.flag(states["p"] > 150e5, Text("too dense"), Level.OUT_OF_RANGE))
    outc(f"{FEW_LINES} --strict").assert_refused("too dense")
    assert "too dense" in outc(f"{FEW_LINES} -o chart.pdf").err
    assert "Pale lines" in pdf_pages("chart.pdf")[0]


def test_a_model_that_stops_short_leaves_the_dome_open(outc, monkeypatch):
    model = substance("R717").model
    limits = {
        side: (low, PropsSI("P", "T", 373.15, "Q", 0, "Ammonia")) for side, (low, _) in model.pressure_limits.items()
    }
    monkeypatch.setattr(model, "warmest", Limit(373.15, Text("its end")))
    monkeypatch.setattr(model, "pressure_limits", limits)
    table = outc(f"{FEW_LINES} --isotherms 0 -o - -o chart.pdf").table
    assert table["t"].max() == pytest.approx(100)
    assert "The dome is left open: saturation stops at its end (100 °C)" in pdf_pages("chart.pdf")[0]


def test_a_model_without_entropy_is_refused(outc, monkeypatch):
    model = substance("R717").model
    monkeypatch.setattr(model, "single_phase_quantities", model.single_phase_quantities - {"s"})
    outc("chart").assert_refused("lacks s")


@pytest.mark.parametrize("kind", ["log-ph", "ts", "hs"])
def test_compression_keeps_its_isentropic_efficiency(kind):
    marks = ("t=-10,x=1", "p=15,t=150")
    chart = chart_numbers("R717", kind, mark=marks, process="1:2:compression", reference_state="native")
    (path,) = chart.paths
    start, entropy = (PropsSI(name, "T", 263.15, "Q", 1, "Ammonia") for name in "HS")
    efficiency = (PropsSI("H", "P", path["p"][1:], "S", entropy, "Ammonia") - start) / (path["h"][1:] - start)
    assert efficiency == pytest.approx(efficiency[-1], rel=1e-5)
    assert path["h"][-1] == pytest.approx(PropsSI("H", "P", 15e5, "T", 423.15, "Ammonia"))


@pytest.mark.parametrize(("fluid", "p_high"), [("R717", 15e5), ("R744", 95e5), ("R407C", 18e5)])
def test_a_cycle_figure_numbers_every_state_clear_of_the_lines(fluid, p_high, monkeypatch):
    medium, units = substance(fluid), UnitSystem()
    p_low, h_suction = (medium.states(t=263.15, x=1)[key][0] for key in ("p", "h"))
    h_discharge, h_liquid = medium.states(p=p_high, t=[390, 305])["h"]
    points = [(p_low, h_suction), (p_high, h_discharge), (p_high, h_liquid), (p_low, h_liquid), (p_low, h_suction)]
    paths = ("compression", "isobaric", "isenthalpic", "isobaric")
    overlay = Overlay(
        tuple(MarkedState(str(number), *point) for number, point in enumerate(points, 1)),
        tuple(Process(str(number), str(number + 1), path) for number, path in enumerate(paths, 1)),
    )
    with monkeypatch.context() as not_yet:
        not_yet.delattr(cycle_module, "compute_chart")
        figure = cycle_module.cycle_chart(
            medium, overlay, name="cycle", caption="", provenance=Provenance("", ""), units=units, templates=Path()
        )
    drawing = lay_out(Placed(1, Section("", "", (figure,), units), figure), face(), 496, 347, alone=False)
    assert_labels_are_clear(drawing)
    colour = ChartStyle.load(Path()).pens.process.colour
    numbers = [label for label in labels_of(drawing) if label.colour == colour]
    assert sorted(map(text_of, numbers)) == ["1, 5", "2", "3", "4"]
    bold = [item.points for item in drawing.items if isinstance(item, Line) and item.stroke and item.stroke.width > 1]
    segments = [line[index : index + 2] for line in bold for index in range(len(line) - 1)]
    assert not any(overlap(box(label), segment) for label in numbers for segment in segments)
