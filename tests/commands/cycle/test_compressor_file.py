"""Compressor files, all made up. At S = 2 and D = 3 the ten terms are 1, 2, 3, 4, 6, 9, 8, 12, 18 and 27."""

import re

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from openpyxl import Workbook

from outc_gen.basics.errors import RequestError
from outc_gen.basics.text import TextFormatter
from outc_gen.commands.cycle.compressor_file import read_compressor
from outc_gen.properties.catalogue import find_fluid
from support import DATA

M = [100.5, 9, -8, 7, 6, 5, 4, 3, 2, 1]  # 100.5 + 18 - 24 + 28 + 36 + 45 + 32 + 36 + 36 + 27 = 334.5
P = [1000, 20, 30, 40, 50, 60, 70, 80, 90, 0.5]  # 1000 + 40 + 90 + 160 + 300 + 540 + 560 + 960 + 1620 + 13.5 = 5283.5
C = [f"C{number}" for number in range(1, 11)]
TOML = f"""fluid = "R134a"
units = {{ t = "degC", mass_flow = "kg/h", power = "W" }}
rated = {{ superheat = 10 }}
mass_flow = {M}
power = {P}
"""
FACTS = [["Refrigerant", "R134a"], ["Superheat", "10 K"]]
ROWS = [["m [kg/h]", *M], ["P [W]", *P]]
COLUMNS = [["", "Mass flow (kg/h)", "Power (W)"], *map(list, zip(C, M, P, strict=True))]
FORMULA = "y = c1 + c2*to + c3*tc + c4*to^2 + c5*to*tc + c6*tc^2 + c7*to^3 + c8*tc*to^2 + c9*to*tc^2 + c10*tc^3"


def text(rows, separator=","):
    lines = "".join(separator.join(map(str, row)) + "\n" for row in rows)
    return re.sub(r"(?<=\d)\.(?=\d)", ",", lines) if separator == ";" else lines


@pytest.fixture
def read(tmp_path):
    def read(content, name="c.csv", fluid=None, encoding="utf-8"):
        (tmp_path / name).write_text(content, encoding=encoding)
        compressor, lines = read_compressor(tmp_path / name, fluid and find_fluid(fluid))
        return compressor, "\n".join(map(TextFormatter(), lines))

    return read


def at(polynomial, s=275.15, d=276.15):
    return polynomial(np.array([s]), np.array([d]))[0]


def assert_metric(compressor):
    assert (at(compressor.mass_flow), at(compressor.power)) == pytest.approx((334.5 / 3600, 5283.5))


def test_toml(read):
    compressor, said = read(TOML, "mine.toml")
    assert_metric(compressor)
    assert (compressor.name, compressor.fluid.name, compressor.rated_superheat) == ("mine", "R134a", 10)
    assert said == "Read mine.toml: mass_flow in kg/h; power in W; dew points in degC"


def test_every_temperature_of_a_toml_file_is_in_its_unit(read):
    content = TOML.replace("degC", "degF").replace("kg/h", "lb/h").replace("= 10 }", "= 18, subcooling = 9 }")
    compressor, _ = read(content + "envelope = [[32, 50], [50, 122], [32, 122]]", "c.toml")
    assert at(compressor.mass_flow, 461.67 / 1.8, 462.67 / 1.8) == pytest.approx(334.5 * 0.45359237 / 3600)
    assert (compressor.rated_superheat, compressor.rated_subcooling) == pytest.approx((10, 5))
    assert compressor.envelope[1] == pytest.approx((283.15, 323.15))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("rated", "ratd", "Did you mean 'rated'"),
        ("100.5, ", "", "has 9"),
        ("100.5", "1, 1", "has 11"),
        ("100.5", "nan", "expected a number"),
        ("100.5", "inf", "expected a number"),
        ("100.5", '"1"', "expected a number"),
        ('"W"', '"kg"', "not a unit of power"),
        ("= 10 }", "= 10, t_suction = 20 }", "both"),
        ("= 10 }", "= -1 }", "must be 0 to"),
        ("{ superheat = 10 }", "10", "a table of keys"),
        ("R134a", "R9999", "Unknown fluid"),
        ("fluid", "format = 2\nfluid", "Upgrade"),
        ("fluid", f"capacity = {P}\nfluid", "missing for capacity"),
        ("fluid", "envelope = [[0, 30], [5, 40]]\nfluid", "3 to 100 corners"),
        ("fluid", "envelope = [[0, 30], [9, 60], [9, 30], [0, 50]]\nfluid", "edges cross"),
        ("fluid", "envelope = [[30, 0], [60, 9], [30, 9]]\nfluid", "evaporating temperature first"),
    ],
)
def test_faulty_toml(read, old, new, cause):
    with pytest.raises(RequestError, match=cause):
        read(TOML.replace(old, new), "c.toml")


def test_all_that_toml_lacks_is_in_one_message(read):
    with pytest.raises(RequestError, match=r"(?s)fluid is missing.*power is missing.*units are.*rating basis"):
        read(f"mass_flow = {M}", "c.toml")


@pytest.mark.parametrize(("content", "name"), [(TOML, "c.toml"), (text(FACTS + ROWS), "c.csv")])
def test_the_fluid(read, content, name):
    assert read(content, name, "r-134a")[0].fluid.name == "R134a"
    with pytest.raises(RequestError, match=r"for R134a, but .* R22"):
        read(content, name, "R22")
    assert "R22 is assumed" in read(content.partition("\n")[2], name, "R22")[1]


def test_the_envelope_has_its_edge_but_not_its_notch(read):
    compressor, _ = read(TOML + "envelope = [[0, 30], [20, 30], [20, 50], [10, 40], [0, 50]]", "c.toml")
    s, d = np.array([(5, 35), (20, 50), (15, 45), (10, 45), (-1, 40), (5, 29.9), (np.nan, 40)]).T + 273.15
    assert compressor.is_outside(s, d).tolist() == [False, False, False, True, True, True, False]
    assert not read(TOML, "c.toml")[0].is_outside(s, d).any()


def test_the_stored_file_opens_and_init_hands_out_a_plausible_example(outc, tmp_path):
    assert outc("init", tmp_path).status == 0
    for path in (DATA / "stored" / "compressor-1.toml", tmp_path / "configs/compressors/example-r134a.toml"):
        compressor, _ = read_compressor(path, None)
        for s, d in compressor.envelope:
            low, high = (PropsSI("P", "T", t, "Q", 1, "R134a") for t in (s, d))
            h, entropy = (PropsSI(key, "P", low, "T", s + 10, "R134a") for key in "HS")
            flow, liquid = at(compressor.mass_flow, s, d), PropsSI("H", "P", high, "Q", 0, "R134a")
            assert at(compressor.capacity, s, d) == pytest.approx(flow * (h - liquid), rel=0.01)
            assert (
                0.55 < flow * (PropsSI("H", "P", high, "S", entropy, "R134a") - h) / at(compressor.power, s, d) < 0.72
            )


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16"])
def test_an_export_in_rows(read, encoding):
    rows = [
        ["Selection software v1.2"],
        ["Compressor model", "", "4XY-1Z"],
        ["Refrigerant", "", "R290"],
        ["Reference temperature", "Dew point temp."],
        ["Suction gas temperature", "20.50 °C"],
        ["Liq. subc. (in condenser)", "2 K"],
        ["Useful superheat", "6 K"],
        ["Power supply", "400V-3-50Hz"],
        ["Capacity control", "100%"],
        [],
        [FORMULA],
        ["", *C],
        ["Q [kW]", *P, ""],
        *ROWS,
        ["I [A]", *M],
        ["Validity range of Polynomials"],
        ["Evaporating SST:", "", "-20°C", "...", "0.5°C"],
        ["Condensing SDT:", "", "20°C", "...", "60°C"],
    ]
    compressor, said = read(text(rows, ";"), encoding=encoding)
    assert_metric(compressor)
    assert at(compressor.capacity) == pytest.approx(5283.5e3)
    assert (compressor.name, compressor.fluid.name, compressor.rated_superheat) == ("4XY-1Z", "R290", None)
    assert (compressor.rated_t_suction, compressor.rated_subcooling) == pytest.approx((293.65, 2))
    assert np.array(compressor.envelope) - 273.15 == pytest.approx(
        np.array([(-20, 20), (0.5, 20), (0.5, 60), (-20, 60)])
    )
    assert "power from 'P [W]' (row 15) in W" in said
    assert said.endswith("Left out: 'I [A]' (row 16)")


def test_an_export_in_columns_and_inch_pound_units(read):
    rows = [
        ["ZX1 R-410A 60 Hz"],
        ["Return gas 65 F", "Subcooling 9 F"],
        ["", "Power (W)", "Current", "Mass Flow (lbs/hr)"],
    ]
    compressor, said = read(text(rows + [[f"C{n}", P[n], 1.5, M[n]] for n in reversed(range(10))]))
    assert at(compressor.mass_flow, 461.67 / 1.8, 462.67 / 1.8) == pytest.approx(334.5 * 0.45359237 / 3600)
    assert (compressor.rated_t_suction, compressor.rated_subcooling) == pytest.approx((524.67 / 1.8, 5))
    assert compressor.fluid.name == "R410A"
    assert all(words in said for words in ("degF", "from the rating basis", "'Current' (column C)"))


def shuffled(values):
    """In the order of EnergyPlus."""
    return [values[place] for place in (0, 1, 3, 2, 5, 4, 6, 9, 7, 8)]


SHUFFLED = [["m [kg/h]", *shuffled(M)], ["P [W]", *shuffled(P)]]
TERMS = ["1", "S", "D", "S²", "S*D", "D^2", "S^3", "D*S^2", "S*D^2", "D^3"]
LAYOUTS = {
    "rows": ROWS,
    "columns": COLUMNS,
    "no index": [row[1:] for row in COLUMNS],
    "unit cells": [["Mass flow", "kg/h", *M], ["Power", "[W]", *P]],
    "unit row": [["", "Mass flow", "Power"], ["-", "kg/h", "W"], *COLUMNS[1:]],
    "index": [["", *shuffled(C)], *SHUFFLED],
    "bare index": [["No.", *shuffled(range(1, 11))], *SHUFFLED],
    "terms": [["", *shuffled(TERMS)], *SHUFFLED],
    "formula": [["X = C1 + C2 S + C3 S² + C4 D + C5 D² +"], ["C6 S D + C7 S³ + C8 D³ + C9 D S² + C10 S D²"], *SHUFFLED],
}


@pytest.mark.parametrize("separator", [",", ";", "\t", "  "])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(read, layout, separator):
    if separator == "  " and layout in ("columns", "unit row"):
        # Spaces cannot keep an empty first cell.
        rows = [["No.", *LAYOUTS[layout][0][1:]], *LAYOUTS[layout][1:]]
    else:
        rows = LAYOUTS[layout]
    assert_metric(read(text([["A title"], [], *rows, ["Superheat", 10, "K"], FACTS[0]], separator))[0])


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_workbook(tmp_path, layout):
    book = Workbook()
    for row in LAYOUTS[layout]:
        book.active.append(row)
    notes = book.create_sheet("Notes")
    for row in FACTS:
        notes.append(row)
    book.save(tmp_path / "c.xlsx")
    assert_metric(read_compressor(tmp_path / "c.xlsx", None)[0])


@pytest.mark.parametrize("separator", [",", ";", "\t"])
@pytest.mark.parametrize("rows", [[["Mass flow", *M]], [["Mass flow", "Current"], *([m, 1] for m in M)]])
def test_the_advice_works(read, rows, separator):
    with pytest.raises(RequestError) as refusal:
        read(text(rows, separator))
    advice = [line.partition(": ")[2].split("  or  ")[0] for line in str(refusal.value).split("\n")[1:]]
    assert len(advice) == 5
    added = "\n".join(advice).replace(separator.join(C), separator.join(map(str, P)))
    assert_metric(read(text(rows, separator) + added)[0])


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([*ROWS, ROWS[1]], "ambiguous"),
        ([*COLUMNS, *COLUMNS], "ambiguous"),
        ([ROWS[0], ROWS[1][:-1]], "has 9 numbers"),
        ([ROWS[0], [*ROWS[1], 1]], "has 11 numbers"),
        ([*ROWS, ["Q [W]", 1, 2.5, 3, "n/a", 5, 6, 7, 8, 9, 10]], "'Q .W.'"),
        ([*ROWS, ["Q [W]", 1, 2.5, 3, 4, "", 6, 7, "", 9, 10]], "'Q .W.'"),
        ([ROWS[0], ["P [A]", *P]], "not a unit of power"),
        ([ROWS[0], ["P [W]", '"1,000"', *P[1:]]], "among decimal points"),
        ([["", *C[:9], "C9"], *ROWS], "each once"),
        ([[FORMULA.replace("tc", "pHP")], *ROWS], "its formula"),
        ([["X = A + B*S + C*S^2 + D*T + E*T^2 + F*S*T"], *ROWS], "its formula"),
        ([*ROWS, ["Q [W]", '"1,234.5"', *P[1:]]], "has 9 numbers"),
        ([["Throughput [kg/h]", *M], ROWS[1]], "change the label 'Throughput"),
        ([["Superheat", "5 K"], *ROWS], "more than one rated superheat"),
        ([["Refrigerant", "R22"], *ROWS], "more than one refrigerant"),
        ([["m [lb/h]", *M], ROWS[1]], "Temperature unit,degF"),
        ([["Evaporating", "0 F to 50 F"], *ROWS], "Temperature unit"),
        ([], "no compressor polynomials"),
    ],
)
def test_faulty_exports(read, rows, cause):
    with pytest.raises(RequestError, match=cause):
        read(text(FACTS + rows))


@pytest.mark.parametrize(
    "limits",
    [
        [["Min Evap Temp (C)", -20], ["Max Evap Temp (C)", 5], ["Min Cond Temp (C)", 25], ["Max Cond Temp (C)", 60]],
        [["Min. evaporating", -20, "Max. evaporating", 5], ["Maximum condensing", 60, "Minimum condensing", 25]],
        [["Evaporating min", "-20 °C"], ["Evaporating max", "5 °C"], ["Condensing", "min 25", "max 60"]],
        [["Te min", -20], ["Te max", 5], ["Tc_min", 25], ["Tc_max", 60]],
    ],
)
def test_limits_on_lines_of_their_own(read, limits):
    compressor, _ = read(text(FACTS + limits + ROWS))
    corners = np.array([(-20, 25), (5, 25), (5, 60), (-20, 60)])
    assert np.array(compressor.envelope) - 273.15 == pytest.approx(corners)
    compressor, said = read(text(FACTS + limits[1:] + ROWS))
    assert not compressor.envelope
    assert "range is incomplete" in said


@pytest.mark.parametrize(
    ("label", "gas", "basis", "used"),
    [
        ("Superheat", "20 °C", (None, 293.15), "t_suction"),
        ("Superheat", "-2 °C", (8, None), "superheat"),
        ("Constant superheat", "20 °C", (8, None), "superheat"),
    ],
)
def test_of_two_rating_bases_one_is_taken_and_named(read, label, gas, basis, used):
    compressor, said = read(text([FACTS[0], [label, "8 K"], ["Suction return temperature", gas], *ROWS]))
    assert (compressor.rated_superheat, compressor.rated_t_suction) == pytest.approx(basis)
    assert f"Its {used} is taken" in said


@pytest.mark.parametrize(("flow", "power"), [("Suct. Mass Flow (kg/h)", "Watts"), ("mass_flow_kg_h", "power_W")])
def test_other_labels(read, flow, power):
    assert_metric(read(text([*FACTS, [flow, *M], [power, *P], ["Heat rejected", "Watts", *M]]))[0])
