"""Made-up tables in the shapes that users bring. Every expected value is one that is typed here."""

from pathlib import Path

import numpy as np
import openpyxl
import pytest

from outc_gen.basics.errors import RequestError
from outc_gen.basics.text import TextFormatter
from outc_gen.commands.compare.reading import read_printed_table
from outc_gen.commands.request import single_request
from outc_gen.commands.shared.origin import Origin


def read_file(name, **options):
    (job,) = single_request("compare", {"table": name, "fluid": "R134a", **options}, Origin()).jobs
    return read_printed_table(job, Path(name))


def read(*lines, **options):
    Path("t.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
    return read_file("t.csv", **options)


def units(part):
    return {key: column.unit.name for key, column in part.columns.items()}


def said(table):
    return "\n".join(map(TextFormatter(), table.account))


@pytest.mark.parametrize(
    ("header", "key", "si"),
    [
        ("Density (l, mol/l)", "rho_liq", 102.032),
        ("Density (v, lb-mole/ft3)", "rho_vap", 1634.4),
        ("Density (g/ml)", "rho", 1000),
        ("Volume (v, l/mol)", "v_vap", 0.0098008),
        ("Volume (ft3/lb-mole)", "v", 6.1185e-4),
        ("Internal Energy (l, kJ/mol)", "u_liq", 9800.8),
        ("Enthalpy (kcal/mol)", "h", 41007),
        ("Enthalpy (Btu/lb-mole)", "h", 22.797),
        ("Cv (l, J/mol*K)", "cv_liq", 9.8008),
        ("Cp (Btu/lb-mole*R)", "cp", 41.034),
        ("Entropy (Btu/lbm*R)", "s", 4186.8),
        ("Sound Spd. (v, m/s)", "w_vap", 1),
        ("Joule-Thomson (l, F/atm)", "jt_liq", 5.4829e-6),
        ("Viscosity (v, cP)", "mu_vap", 1e-3),
        ("Viscosity (lbm/ft*s)", "mu", 1.48816),
        ("Therm. Cond. (W/m°K)", "k", 1),
        ("Surf. Tension (l, lb/in)", "sigma", 175.127),
        ("Enthalpy of Vaporization", "h_fg", 1000),
        ("ufg", "u_fg", 1000),
        ("cp", "cp", 1000),
        ("k", "k", 1e-3),
        ("Gauge pressure [bar]", "p", 201325),
        ("h_liq_kJ_kg", "h_liq", 1000),
        ('h"', "h_vap", 1000),
    ],
)
def test_names_and_units(header, key, si):
    table = read(f"Temperature (C)\t{header}\tPhase", "0\t1\tliquid", "5\tundefined\tvapor")
    (part,) = table.parts
    assert list(part.columns) == ["t", key] and not table.other_headers
    assert part.columns[key].values[0] == pytest.approx(si, rel=1e-4) and not part.columns[key].unreadable.any()


def test_a_textbooks_header():
    table = read(
        "Saturated refrigerant",
        ',,"Specific volume, m3/kg",,"Enthalpy, Btu/lbm",,,',
        ",Sat.,Sat.,Sat.,Sat.,,Sat.,",
        '"Temp.,","press.,","liquid,","vapor,","liquid,","Evap.,","vapor,",x',
        "T °F,Psat kPa,vf,vg,hf,hfg,hg,",
        "0,1,2,3,4,5,6,7",
    )
    assert units(table.parts[0]) == {"t": "degF", "p": "kPa", "v_liq": "m3/kg", "v_vap": "m3/kg"} | dict.fromkeys(
        ("h_liq", "h_fg", "h_vap"), "Btu/lb"
    )
    assert table.other_headers == ("x",) and "row 1 (title)" in said(table)


def test_sides_under_a_group():
    table = read("degC,kPa,Entropy [J/(kg K)],,", ",,Sat. liquid,Evap.,Sat. vapor", "0,1,2,3,4")
    assert units(table.parts[0]) == {"t": "degC", "p": "kPa"} | dict.fromkeys(("s_liq", "s_fg", "s_vap"), "J/(kg K)")


def test_blocks_are_joined_if_they_are_alike():
    head = "t [°C],p [bar],t [°C],p [bar]"
    one, other = read(head, "0,1,2,3", "1,2", head, "4,5,6,7", "t [°F],p [psia]", "8,9").parts
    assert one.columns["p"].cells == ("B2", "B3", "D2", "B5", "D5") and units(other) == {"t": "degF", "p": "psia"}


def test_second_units_and_bad_cells():
    table = read("°C;°F;bar;psia", "0;32;2.9l0;42.2", "1,2,3;34;3.01;-", "2;3;5;3.1;45", "3;37;3.2", "4;39;3.3;48")
    (part,) = table.parts
    assert list(part.columns) == ["t", "t#2", "p", "p#2"] and part.columns["p#2"].key == "p"
    assert [each.unreadable.nonzero()[0].tolist() for each in part.columns.values()] == [[1], [], [0], []]
    assert "cells than the header: rows 4-5" in said(table)


def test_steps():
    (part,) = read("t,sg,mug [Pa s]", "0,1.74501,7.66E-06", "10,174223,0.000007709", "20,1.739,7.80E-06").parts
    assert part.columns["s_vap"].steps[[0, 2]] == pytest.approx([0.01, 0.01])
    assert part.columns["mu_vap"].steps * 1e9 == pytest.approx([10, 1, 10])


@pytest.mark.parametrize(
    "headings",
    [
        [",p = 2 bar (tsat -10.1 °C),,p = 4 bar (tsat 8.9 °C),"],
        [",,P=0.2 MPa (-10.1 C),,P=0.4 MPa (8.9 C)"],
        [',"2 bar\n(saturated at −10.1 °C)",,"p = 4 bar, Tsat = 8.9 °C",'],
        [",200 kPa,,400 kPa,", ",(-10.1 °C),,Tsat = 8.9 °C,"],
    ],
)
def test_superheat_blocks(headings):
    body = ["t,v,h,v,h", "Sat.,99,392,51,403", "0,104,401,,", "Source: made up", ",6 bar,,,", "Nas.,34,410,,"]
    table = read(*headings, *body, "30,36,419,,")
    *blocks, saturation = table.parts
    assert [each.columns["p"].values.tolist() for each in blocks] == [[2e5, 2e5], [4e5], [6e5, 6e5]]
    assert [each.columns["h"].numerals for each in blocks] == [("392", "401"), ("403",), ("410", "419")]
    assert blocks[0].is_saturated.tolist() == [True, False] and not blocks[0].columns["t"].unreadable.any()
    assert saturation.columns["t"].numerals == ("-10.1", "8.9") and not saturation.is_isobar
    assert not table.other_headers


def test_merged_headings_and_own_temperatures():
    book = openpyxl.Workbook()
    book.active.append(["not this"])
    sheet = book.create_sheet("sh")
    for row in (
        ["20 psia", None, "40 psia"],
        ["T °F", "h"] * 2,
        ["(−2.4)", 101.4, "(29.0)", 105.9],
        [0, 101.9, 40, 108],
    ):
        sheet.append(row)
    sheet.merge_cells("A1:B1")
    sheet.merge_cells("C1:D1")
    book.save("t.xlsx")
    table = read_file("t.xlsx", sheet="sh")
    assert table.parts[1].columns["t"].cells == ("C3", "C4") and table.parts[1].columns["p"].cells == ("C1", "C1")
    assert table.parts[2].columns["t"].numerals == ("-2.4", "29.0") and table.sheet == "sh"


@pytest.mark.parametrize(
    "top",
    [
        ["Enthalpy of R134a in Btu/lb", "t [°F],2 bar,4 bar"],
        ["Enthalpy [Btu/lb]", "t [°F] \\ p [bar],2,4"],
        ["h [Btu/lb],2 bar,4 bar", "°F,,"],
    ],
)
def test_a_matrix(top):
    one, other = read(*top, "20,170,", "60,178,175").parts
    assert units(one) == {"p": "bar", "t": "degF", "h": "Btu/lb"} and other.columns["h"].cells == ("C4",)


def test_a_card():
    table = read(
        "Pressures in psig",
        "°F,°C,R-22,R-407C,,R999,R410A (barg)",
        ",,,Bubble,Dew,,",
        "-50,-45.6,6.1*,(2.7),11.0 inHg,1,0.3",
    )
    assert [each.fluid.name for each in table.parts] == ["R22", "R407C", "R410A"] and table.other_headers == ("R999",)
    assert units(table.parts[1]) == {"t": "degF", "t#2": "degC", "p_bubble": "psig", "p_dew": "psig"}
    assert [table.parts[1].columns[key].numerals for key in ("p_bubble", "p_dew")] == [("2.7",), ("11.0",)]
    by_pressure = read("psig,R22,R407C Liquid,R407C Vapor", "10,-20,-26,-14")
    assert [list(each.columns) for each in by_pressure.parts] == [["p", "t"], ["p", "t_bubble", "t_dew"]]


@pytest.mark.parametrize("name", ["t.csv", "t.xlsx"])
def test_our_own_files(outc, name):
    outc(f"tables --kind superheat --fluid R134a --pressures 2,4 -o {name}")
    (part,) = read_file(name).parts
    assert list(part.columns) == ["p", "t", "superheat", "v", "h", "s"] and np.isfinite(part.columns["h"].values).all()
    outc(f"tables --kind pt --fluid R134a,R407C -o pt-{name}")
    assert [list(each.columns) for each in read_file(f"pt-{name}").parts] == [["t", "p"], ["t", "p_bubble", "p_dew"]]


def test_the_map():
    table = read("A1,other,h", "0,1,2", map=["t=A1 [K]", "p=B", "h="])
    assert units(table.parts[0]) == {"t": "K", "p": "bar"} and table.other_headers == ("h",)


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (["hf,hg", "1,2"], "no column of temperatures or pressures"),
        (["t [furlong],hg", "1,2"], "not a unit of t"),
        (["t,p"], "no rows under it"),
        (["one,two", "1,2"], "no header row"),
        (["t,p", *["1,2"] * 5001], "up to 5,000"),
    ],
)
def test_refusals(lines, words):
    with pytest.raises(RequestError, match=words):
        read(*lines)
