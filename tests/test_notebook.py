"""A result in a notebook: its HTML, its picture, and its matplotlib figure."""

import io
import re
import subprocess
import sys
from pathlib import Path

import matplotlib
import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from PIL import Image

import outc_gen

PSI = 6894.757293


def rows_of(html):
    cells = (re.findall(r"<td[^>]*>(.*?)</td>", row) for row in re.findall(r"<tr.*?</tr>", html))
    return [row for row in cells if row]


def saturated(key, t, x):
    """R134a, whose own reference state in CoolProp is the IIR's."""
    return PropsSI(key, "T", t + 273.15, "Q", x, "R134a")


def distance_from_the_dome(axes, point):
    """In points on the sheet. The dome is the boldest line."""
    boldest = max(line.get_linewidth() for line in axes.lines)
    target, distances = axes.transData.transform(point), []
    for line in (each for each in axes.lines if each.get_linewidth() == boldest):
        points = axes.transData.transform(line.get_xydata())
        start, step = points[:-1], np.diff(points, axis=0)
        share = (((target - start) * step).sum(axis=1) / np.maximum((step**2).sum(axis=1), 1e-12)).clip(0, 1)
        distances.append(np.hypot(*(start + share[:, None] * step - target).T).min())
    return min(distances) * 72 / axes.figure.dpi


def test_a_table_shows_itself_as_in_print():
    result = outc_gen.tables("R134a", from_=-10, to=10, step=10, kind="saturation")
    html = result._repr_html_()
    assert [row[0] for row in rows_of(html)] == ["−10", "0", "10"]
    assert float(rows_of(html)[1][1]) == pytest.approx(saturated("P", 0, 0) / 1e5, abs=1e-3)
    assert all(each in html for each in ("<i>h</i>", "kJ/kg", 'colspan="', "CoolProp"))
    assert result._repr_png_() is None


def test_a_long_table_is_abridged_and_says_so():
    rows = rows_of(outc_gen.tables("R134a", from_=-50, to=50, step=0.1, kind="saturation")._repr_html_())
    assert (len(rows), rows[0][0], rows[-1][0]) == (31, "−50.0", "50.0")
    assert "971 more rows" in rows[15][0]


def test_a_cycle_shows_its_states_and_results():
    html = outc_gen.cycle("R134a", t_evap=-10, t_cond=40)._repr_html_()
    assert html.count("<table>") >= 2
    assert "<sub>" in html


def test_a_users_text_is_escaped():
    Path("log.csv").write_text("t [degC],p [bar],<u>who</u>\n20,2,<script>x</script>\n30,2,A & B\n")
    with pytest.warns(outc_gen.ResultWarning):
        html = outc_gen.state("R134a", points="log.csv")._repr_html_()
    assert "&lt;script&gt;" in html
    assert "<script>" not in html and "<u>" not in html


def test_a_result_without_a_table_raises_nothing():
    Path("words.toml").write_text('[[section]]\ncommand = "text"\ntitle = "Words"\ntext = "Only words."\n')
    result = outc_gen.run("words.toml")
    assert (result._repr_html_(), result._repr_png_(), str(result)) == (None, None, repr(result))


def test_a_chart_shows_its_picture_without_matplotlib_and_a_figure_needs_no_pyplot():
    script = """
import sys, outc_gen
chart = outc_gen.chart("R134a")
assert chart._repr_html_() is None and chart._repr_png_().startswith(b"\\x89PNG")
assert "matplotlib" not in sys.modules
assert chart.figure()._repr_png_().startswith(b"\\x89PNG")
assert "matplotlib.pyplot" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize(
    ("options", "scale", "units", "place"),
    [
        ({}, "log", ("kJ/kg", "bar"), lambda h, p, s, t: (h / 1e3, p / 1e5)),
        ({"unit": {"p": "barg"}}, "function", ("kJ/kg", "barg"), lambda h, p, s, t: (h / 1e3, p / 1e5 - 1.01325)),
        ({"units": "ip", "reference_state": "IIR"}, "log", ("Btu/lb", "psia"), lambda h, p, s, t: (h / 2326, p / PSI)),
        ({"kind": "ts"}, "linear", ("kJ/(kg·K)", "°C"), lambda h, p, s, t: (s / 1e3, t - 273.15)),
    ],
)
def test_the_dome_passes_through_the_saturated_states(options, scale, units, place):
    figure = outc_gen.chart("R134a", **options).figure()
    (axes,) = figure.axes
    assert axes is figure.gca() and axes.get_yscale() == scale
    assert axes.get_xlabel().endswith(units[0]) and axes.get_ylabel().endswith(units[1])
    for t, x in ((-35, 0), (0, 1), (60, 0), (80, 1)):
        assert distance_from_the_dome(axes, place(*(saturated(key, t, x) for key in "HPST"))) < 0.3


def test_a_measured_point_lies_on_top_and_moves_no_limit():
    figure = outc_gen.cycle("R134a", t_evap=-10, t_cond=40).figure()
    axes = figure.axes[0]
    limits = axes.axis()
    axes.scatter([400, 4000], [3.0, 300], color="#ff00ff")
    picture = Image.open(io.BytesIO(figure._repr_png_())).convert("RGB")
    x, y = axes.transData.transform((400, 3.0))
    assert picture.getpixel((int(x), int(picture.height - y))) == (255, 0, 255)
    assert axes.axis() == limits
    for name in ("chart.pdf", "chart.svg"):
        figure.savefig(name)


def test_a_sweeps_curve_holds_the_tables_numbers():
    result = outc_gen.cycle("R134a", t_evap="-30:0:10", t_cond=40)
    curve = max(result.figure("cop").axes[0].lines, key=lambda line: line.get_linewidth())
    assert curve.get_xdata() == pytest.approx([-30, -20, -10, 0], abs=1e-9)
    assert curve.get_ydata() == pytest.approx(result.frame()["cop"].tolist())


def test_the_callers_settings_do_not_change_the_figure():
    result = outc_gen.cycle("R134a", t_evap="-30:0:10", t_cond=40)
    plain = result.figure()._repr_png_()
    with matplotlib.rc_context({"font.size": 30, "axes.grid": True, "axes.facecolor": "black", "lines.marker": "o"}):
        assert result.figure()._repr_png_() == plain
        assert matplotlib.rcParams["font.size"] == 30


def test_a_figure_that_is_not_there_is_refused_with_what_there_is():
    cycle = outc_gen.cycle("R134a", t_evap=-10, t_cond=40)
    assert not cycle.figure("schematic").axes[0].axison
    with pytest.raises(outc_gen.RequestError, match=r"no figure 'ph'.*schematic"):
        cycle.figure("ph")
    with pytest.raises(outc_gen.RequestError, match=r"no chart or plot.*saturation"):
        outc_gen.tables("R134a", from_=0, to=10, step=10).figure()
