"""The points of a plot, read back from the SVG and from the workbook, are the table's."""

from xml.etree import ElementTree

import numpy as np
import pytest
from openpyxl import load_workbook

from key_support import unit_of
from support import read_csv

pytestmark = pytest.mark.parametrize("units", ["metric", "ip"])

SVG = "{http://www.w3.org/2000/svg}"
SYMBOLS = {"degC": "°C", "degF": "°F", "m2": "m²", "ft2": "ft²", "kJ/m3": "kJ/m³", "Btu/ft3": "Btu/ft³"}


def points_of(element):
    return np.array([point.split(",") for point in element.get("points").split()], dtype=float)


def svg_plot(path):
    """The curves, in the numbers of the tick labels; the size of 0.02 pt along each axis; and all texts."""
    root = ElementTree.parse(path).getroot()
    lines = [points_of(each) for each in root.iter(f"{SVG}polyline")]
    frame = next(line for line in lines if len(line) > 4 and (line[0] == line[4]).all())
    (left, top), (right, bottom) = frame.min(axis=0), frame.max(axis=0)
    # Grid lines and ticks start on the frame, and a legend's samples do not.
    grid = [line for line in lines if len(line) == 2 and (line[0, 0] == left or line[0, 1] == bottom)]
    texts, ticks = [], ([], [])
    for element in root.iter(f"{SVG}text"):
        texts.append("".join(element.itertext()).replace("\u00a0", " "))
        place = np.array(element.get("transform").partition("(")[2].partition(")")[0].split(), dtype=float)
        number = texts[-1].replace("−", "-").replace(" ", "")
        if number.lstrip("-").replace(".", "").isdigit() and place[0] <= right:
            axis = 0 if place[1] > bottom + 6 else 1
            rules = np.array([line[0, axis] for line in grid if line[0, axis] == line[1, axis]])
            ticks[axis].append((rules[np.abs(rules - place[axis]).argmin()], float(number)))
    scales = [np.polyfit(*np.transpose(each), 1) for each in ticks]
    for scale, each in zip(scales, map(np.array, ticks), strict=True):
        assert len(each) > 2
        assert np.polyval(scale, each[:, 0]) == pytest.approx(each[:, 1], abs=0.02 * abs(scale[0]))
    curves = [line for line in lines if len(line) > 2 and line is not frame]
    assert all(((line >= [left, top]) & (line <= [right, bottom])).all() for line in curves)
    values = [[np.polyval(scales[axis], line[:, axis]) for axis in (0, 1)] for line in curves]
    return values, [0.02 * abs(scale[0]) for scale in scales], texts


def workbook_charts(path):
    sheet = load_workbook(path)["figures"]

    def cells(source):
        return [cell.value for (cell,) in sheet[source.numRef.f.partition("!")[2].replace("$", "")]]

    return [(chart, [(cells(each.xVal), cells(each.yVal)) for each in chart.series]) for chart in sheet._charts]


def assert_plots(plots, x_unit, y_units):
    """`plots` has, for each figure, the x and y of each curve by its name. The SVG is the first figure."""
    curves, margins, texts = svg_plot("x.svg")
    for found, expected in zip(curves, plots[0].values(), strict=True):
        for axis in (0, 1):
            assert found[axis] == pytest.approx(expected[axis], rel=0, abs=margins[axis])
    assert [text for text in texts if text in plots[0]] == [name for name in plots[0] if name]
    for unit in filter(None, (x_unit, y_units[0])):
        assert any(text.endswith(f", {SYMBOLS.get(unit, unit)}") for text in texts), unit
    for (chart, series), plot, y_unit in zip(workbook_charts("x.xlsx"), plots, y_units, strict=True):
        for found, expected in zip(series, plot.values(), strict=True):
            assert np.array(found) == pytest.approx(np.array(expected), rel=1e-8, abs=1e-7)
        if len(plot) > 1:
            assert [each.tx.v.replace("\u00a0", " ") for each in chart.series] == list(plot)
        for side, (axis, unit) in enumerate([(chart.x_axis, x_unit), (chart.y_axis, y_unit)]):
            values = np.concatenate([curve[side] for curve in plot.values()])
            assert axis.scaling.min <= values.min() < values.max() <= axis.scaling.max
            assert values.max() - values.min() > 0.5 * (axis.scaling.max - axis.scaling.min)
            assert axis.title.tx.rich.p[0].r[0].t.endswith(SYMBOLS.get(unit, unit))


def test_a_cycle_sweep(outc, units):
    line = f"cycle --fluid R22 --fluid R717 --t-evap -20:10:10 --t-cond 45 --eta-s 0.8 --units {units}"
    table = outc(f"{line} -o x.svg -o x.xlsx -o -").table
    keys, rows = ("pressure_ratio", "t_discharge", "q_vol", "cop"), {"R22": slice(4), "R717": slice(4, 8)}
    plots = [{name: (table["t_evap"][own], table[key][own]) for name, own in rows.items()} for key in keys]
    assert_plots(plots, unit_of(table, "t_evap"), [unit_of(table, key) for key in keys])


def test_a_problem_sweep(outc, units):
    sweeps = "--sweep overall_htc=150,200 --sweep condensing_temperature=88:97:3"
    table = outc(f"problem condenser-area {sweeps} --units {units} -o x.svg -o x.xlsx -o -").table
    symbol = {"metric": "W/(m²·K)", "ip": "Btu/(h·ft²·°F)"}[units]
    rows = {f"{htc} {symbol}": table["overall_htc"] == htc for htc in (150, 200)}
    plot = {name: (table["condensing_temperature"][own], table["area"][own]) for name, own in rows.items()}
    assert_plots([plot], unit_of(table, "condensing_temperature"), [unit_of(table, "area")])


def test_a_problem_sweep_of_temperatures_over_pressure(outc, units):
    pressures = {"metric": "0.5:1.1:0.2", "ip": "7:16:3"}[units]
    table = outc(f"problem film-boiling --sweep pressure={pressures} --units {units} -o x.svg -o x.xlsx -o -").table
    names = ["Saturation", "Spiegler", "Homogeneous nucleation", "Berenson", "Henry", "Baumeister–Simon"]
    keys = [key for key in table.keys if key.startswith("t_")]
    plot = {name: (table["pressure"], table[key]) for name, key in zip(names, keys, strict=True)}
    assert_plots([plot], unit_of(table, "pressure"), [unit_of(table, "t_sat")])


def test_a_comparison(outc, tmp_path, units):
    line = f"compare --fluid R22 --model cleland --from -20 --to 25 --step 15 --columns t,h_vap,v_vap --units {units}"
    assert outc(f"{line} -o x.svg -o x.xlsx -o out/").status == 0
    (path,) = tmp_path.glob("out/*saturation-cleland.csv")
    table, keys = read_csv(path), ("h_vap_deviation", "v_vap_deviation")
    plots = [{"cleland": (table["t"], table[key])} for key in keys]
    assert_plots(plots, unit_of(table, "t"), [unit_of(table, key) for key in keys])
