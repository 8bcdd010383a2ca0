"""The lines of a chart, as numbers."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given
from hypothesis import strategies as st

from chart_support import FLUIDS, assert_labels_are_clear, chart_drawing, chart_numbers, labels_of, text_of
from outc_gen.basics.round_numbers import logarithmic
from outc_gen.basics.units import PRESSURE
from outc_gen.charts.cap import cap_of
from outc_gen.charts.diagram import DIAGRAMS
from outc_gen.charts.geometry import clipped
from outc_gen.charts.tracing import chained
from outc_gen.properties.catalogue import catalogue
from outc_gen.properties.models import MODELS
from outc_gen.properties.states import Side
from support import substance

# R13B1 has no reference equation, and so needs one of the other models.
SERVED = [name for name in FLUIDS if name != "R13B1" or len(MODELS) > 1 or catalogue()[name].coolprop]
# A true mixture takes seconds for each chart, so it is tried in two kinds.
CHARTS = [(name, kind) for name in SERVED for kind in DIAGRAMS if name != "R449A" or kind in ("log-ph", "hs")]
SIGNS = {"t": " °C", "p": " bar", "h": "h = ", "s": "s = ", "v": "v = ", "x": "x = "}
TOLERANCE = {"t": {"abs": 1e-3}, "x": {"abs": 1e-5}, "s": {"abs": 0.01}, "v": {"rel": 1e-5}}


@pytest.mark.parametrize(("fluid", "kind"), CHARTS)
def test_points_have_the_value_of_their_line_when_recomputed_from_p_and_h(fluid, kind):
    chart, generator = chart_numbers(fluid, kind), np.random.default_rng(1)
    for family in chart.window.diagram.families:
        lines = [line for line in chart.lines if line.family is family and line.states.exists.any()]
        assert len(lines) >= 5
        # The last point of a quality line can be the critical point, which has no quality.
        points = chained(
            [
                line.states.take(
                    generator.choice(np.flatnonzero(line.states.exists)[: -1 if family.key == "x" else None], 1)
                )
                for line in lines
            ]
        )
        assert points[family.key] == pytest.approx([line.value for line in lines], rel=1e-9)
        again = substance(fluid).states(p=points["p"], h=points["h"])
        if (missed := ~again.exists).any():
            # The search from p and h can miss a state that borders on a blend's refused corner.
            assert points["p"][missed] == pytest.approx(substance(fluid).model.critical.p, rel=0.04)
            again.put(missed, substance(fluid).states(p=points["p"][missed], t=points["t"][missed]))
            assert again["h"] == pytest.approx(points["h"], abs=0.1)
        for key in {family.key, chart.window.diagram.x, chart.window.diagram.y} - {"p", "h"}:
            assert again[key] == pytest.approx(points[key], **TOLERANCE[key])


@pytest.mark.parametrize(("fluid", "kind"), CHARTS)
def test_labels_touch_neither_each_other_nor_the_frame(fluid, kind):
    drawing = chart_drawing(fluid, kind)
    assert_labels_are_clear(drawing)
    texts = [text_of(label) for label in labels_of(drawing)]
    for family in DIAGRAMS[kind].families:
        assert sum(SIGNS[family.key] in text for text in texts) >= 5


@pytest.mark.parametrize(
    "options",
    [
        {"units": "si", "paper": "A4", "orientation": "portrait"},
        {"units": "ip", "unit": "p=psig", "paper": "Letter"},
        {"unit": "p=barg", "kind": "ts", "reference_state": "ashrae"},
        {"p_min": 2, "p_max": 5, "h_min": 1400, "h_max": 1600},
        {"kind": "hs", "units": "ip", "unit": "p=psig", "paper": "A4", "orientation": "portrait"},
        {"kind": "hs", "s_min": 5.5, "s_max": 6.2, "h_min": 1400, "h_max": 1700},
    ],
)
def test_labels_are_clear_in_other_units_papers_and_windows(options):
    assert_labels_are_clear(chart_drawing("R717", **options))


@pytest.mark.parametrize(("fluid", "kind"), [("Ammonia", "log-ph"), ("Ammonia", "hs"), ("Water", "hs")])
def test_points_agree_with_the_engines_own_solver(fluid, kind):
    for line in chart_numbers(fluid, kind, reference_state="native").lines:
        p, h, s = (line.states[key][line.states.size // 2] for key in "phs")
        name = {"t": "T", "p": "P", "s": "S", "v": "D", "x": "Q"}[line.family.key]
        found = PropsSI(name, *(("S", s) if kind == "hs" else ("P", p)), "H", h, fluid)
        assert (1 / found if name == "D" else found) == pytest.approx(line.value, rel=1e-5)


def test_steam_gets_molliers_classical_chart():
    chart = chart_numbers("water", "hs")
    assert (*chart.window.x, *chart.window.y) == pytest.approx((5.5e3, 9e3, 1900e3, 4200e3))
    p, t, x = ([line.value for line in chart.lines if line.family.key == key] for key in "ptx")
    assert (min(p), max(p), max(t)) == pytest.approx((0.01e5, 1000e5, 1073.15))
    assert x == pytest.approx([0.7, 0.75, 0.8, 0.85, 0.9, 0.95])
    assert not any((line.states["x"] < 1).any() for line in chart.lines if line.family.key == "t")
    assert chart.failures == chart.cautions == ()


def test_limits_show_the_whole_dome_of_steam_with_its_critical_point():
    options = {"s_min": 0, "s_max": 10, "h_min": 0}
    chart, drawing = chart_numbers("water", "hs", **options), chart_drawing("water", "hs", **options)
    assert [side["t"][[0, -1]] for _, side in chart.dome] == [pytest.approx([273.16, 647.096])] * 2
    assert "Critical point" in map(text_of, labels_of(drawing))
    assert_labels_are_clear(drawing)


@pytest.mark.parametrize("fluid", ["R717", "R600a", "R407C"])
def test_a_line_crosses_the_dew_line_only_at_a_point_on_it(fluid):
    crossings = 0
    for line in chart_numbers(fluid, isentropes="1.7,1.8,2.305,2.35,5.5").lines:
        states = line.states.take(line.states.exists)
        wet, dry = states["x"] < 1, np.isnan(states["x"]) & (states["p"] < 0.9 * substance(fluid).model.critical.p)
        assert not ((wet & (states["x"] > 0))[:-1] & dry[1:] | dry[:-1] & (wet & (states["x"] > 0))[1:]).any()
        on_dew = states.take(states["x"] == 1)
        assert on_dew["h"] == pytest.approx(substance(fluid).saturated(Side.VAPOUR, "p", on_dew["p"])["h"], abs=0.5)
        crossings += on_dew.size
    assert crossings > 20


def test_lines_stay_within_a_tenth_of_a_millimetre_of_the_true_curve_on_a3():
    chart, ammonia = chart_numbers("R717"), substance("R717")
    for line in (line for line in chart.lines if line.family.key == "t"):
        p, points = line.states["p"], chart.window.place(line.states) * [380, 240]
        rows = np.flatnonzero(p[1:] > p[:-1] * (1 + 1e-6))
        middles = ammonia.states(t=line.value, p=np.sqrt(p[rows] * p[rows + 1]))
        chord, offset = points[rows + 1] - points[rows], chart.window.place(middles) * [380, 240] - points[rows]
        sag = np.abs(chord[:, 0] * offset[:, 1] - chord[:, 1] * offset[:, 0]) / np.hypot(*chord.T)
        assert (sag[chart.window.holds(middles)] < 0.1).all()


def test_the_dome_of_carbon_dioxide_closes_at_its_published_critical_point():
    chart = chart_numbers("R744")
    # Span & Wagner, "A New Equation of State for Carbon Dioxide".
    assert (chart.critical["t"][0], chart.critical["p"][0]) == pytest.approx((304.1282, 7.3773e6), rel=1e-5)
    assert [side["h"][-1] for _, side in chart.dome] == pytest.approx([chart.critical["h"][0]] * 2)


def test_the_dome_of_a_blend_is_capped_through_its_published_critical_point():
    chart = chart_numbers("R407C")
    # Lemmon, as below.
    assert (chart.critical["t"][0], chart.critical["p"][0]) == pytest.approx((359.345, 4.6317e6), rel=1e-5)
    assert [side["h"][-1] for _, side in chart.dome] == pytest.approx(chart.cap["h"][[0, -1]])
    assert np.interp(chart.critical["h"][0], chart.cap["h"], chart.cap["p"]) == pytest.approx(4.6317e6, rel=1e-4)
    assert "The dotted top of the dome is interpolated" in " ".join(map(text_of, labels_of(chart_drawing("R407C"))))


@pytest.mark.parametrize("name", ["R134a", "R32", "R125"])
def test_a_cap_follows_the_true_dome_where_that_is_known(name):
    fluid, t_critical = substance(name, reference="native"), PropsSI("Tcrit", name)
    cap = cap_of(fluid, fluid.states(t=fluid.model.critical.t, x=0), t_critical - 1)
    t = t_critical - np.array([0.05, 0.2, 0.5, 0.8])
    for x in (0, 1):
        h, p = (PropsSI(key, "T", t, "Q", x, name) for key in "HP")
        # About a tenth of a millimetre on an A3 log p-h chart.
        assert np.interp(h, cap["h"], cap["p"]) == pytest.approx(p, rel=2e-3)


def test_the_isotherms_of_a_blend_slope_by_its_glide():
    states = next(line.states for line in chart_numbers("R407C").lines if line.value == pytest.approx(273.15))
    # Lemmon, "Pseudo-Pure Fluid Equations of State for the Refrigerant Blends R-410A, R-404A, R-507A, and R-407C".
    assert [states["p"][states["x"] == x][0] for x in (0, 1)] == pytest.approx([567.9e3, 460.7e3], rel=1e-3)
    assert (np.diff(states["p"]) > 0).all()


@given(st.lists(st.tuples(st.floats(-1, 2) | st.just(np.nan), st.floats(-1, 2)), min_size=2, max_size=8))
def test_clipping_keeps_inside_the_frame_and_never_bridges_a_gap(points):
    points = np.array(points)
    pieces = list(clipped(points))
    assert all((np.abs(piece - 0.5) < 0.5 + 1e-6).all() for piece in pieces)
    drawn = sum(np.hypot(*np.diff(piece, axis=0).T).sum() for piece in pieces)
    samples = points[:-1] + np.linspace(0, 1, 2001)[:, None, None] * np.diff(points, axis=0)
    share_inside = (np.abs(samples - 0.5) <= 0.5 + 1e-9).all(axis=2).mean(axis=0)
    assert drawn == pytest.approx(np.nansum(share_inside * np.hypot(*np.diff(points, axis=0).T)), abs=0.03)


@given(st.floats(1e3, 1e6), st.floats(10, 1e3), st.sampled_from(PRESSURE.units))
def test_pressures_on_a_logarithmic_scale_are_round_and_leave_no_wide_gap(low, ratio, unit):
    values = logarithmic(low, low * ratio, unit, (1, 2, 3, 4, 5, 6, 8))
    gaps = np.diff(np.log([low, *values, low * ratio]))
    assert gaps.min() > -1e-8
    assert gaps.max() < np.log(3)
    assert all(float(f"{value:.6g}") == pytest.approx(value, abs=1e-9) for value in unit.from_si(values))
