"""Habits of textbooks' tables, on made-up ones."""

from pathlib import Path

import pytest
from CoolProp.CoolProp import PropsSI

from outc_gen.commands.compare.reading import read_printed_table
from outc_gen.commands.request import single_request
from outc_gen.commands.shared.origin import Origin


def write(*lines):
    Path("t.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")


def proofread(outc, *lines):
    write(*lines)
    outcome = outc("compare --fluid water -o - --table t.csv")
    table = outcome.table
    cells = zip(table.text("cell"), table["likely"], table.text("suspect"), strict=True)
    return [(cell, likely) for cell, likely, suspect in cells if suspect == "yes"], outcome.err + outcome.out


def saturated(key, t, quality):
    return PropsSI(key, "T", t + 273.15, "Q", quality, "Water")


def steam(key, t, bar):
    return PropsSI(key, "T", t + 273.15, "P", bar * 1e5, "Water")


@pytest.mark.parametrize(
    ("header", "key"),
    [
        ("Ds", "s_fg"),
        ("Δu (kJ/kg)", "u_fg"),
        ("Sat. Liquid vf", "v_liq"),
        ("Enthalpy Sat. Vapor hg (kJ/kg)", "h_vap"),
        ("Specific Enthalpy of Steam (kJ/kg)", "h_vap"),
        ("Liquid Phase Density (lb/cu ft)", "rho_liq"),
        ("vf × 10³ (m3/kg)", "v_liq"),
        ("Press. (lbf/in.2)", "p"),
        ("Sat. Liquid hg", None),
    ],
)
def test_headers(header, key):
    write(f"t;{header};cv_liq", "0;1.1;1", "5;1.2;1", "10;1.3;1")
    (job,) = single_request("compare", {"table": "t.csv", "fluid": "R134a"}, Origin()).jobs
    columns = read_printed_table(job, Path("t.csv")).parts[0].columns
    assert set(columns) - {"t", "cv_liq"} == {key} - {None}


def test_a_power_of_ten_overrides_the_groups_unit(outc):
    rows = [f"{t},{1e3 / saturated('D', t, 0):.4f},{1 / saturated('D', t, 1):.5g}" for t in range(10, 200, 10)]
    assert proofread(outc, ",Specific volume (m3/kg),", "t,vf x 10^3,vg", *rows)[0] == []


def test_padding_zeros_are_no_digits(outc):
    rows = [f"{t},{float(format(saturated('H', t, 0) / 1e3, '.5g')):.2f}" for t in range(100, 360, 10)]
    assert proofread(outc, "t,hf", *rows)[0] == []


def test_another_sources_critical_point_is_no_misprint(outc):
    rows = [f"{t},{saturated('P', t, 0) / 1e5:.4g},{saturated('H', t, 0) / 1e3:.1f}" for t in range(250, 371, 10)]
    assert proofread(outc, "t,p,hf", *rows, "374.14,220.9,2099.3")[0] == []


def test_swapped_sides_are_named(outc):
    rows = [f"{t},{saturated('H', t, 1) / 1e3:.1f},{saturated('H', t, 0) / 1e3:.1f}" for t in range(10, 200, 10)]
    suspects, said = proofread(outc, "t,hf,hg", *rows)
    assert suspects == []
    assert "Swapped columns: 2" in said


def test_a_computed_column_and_a_lost_zero(outc):
    rows = []
    for t in range(50, 600, 5):
        v, h = float(f"{1 / steam('D', t, 0.1):.5g}"), round(steam("H", t, 0.1) / 1e3, 1)
        rows.append(f"0.1,{t},{v},{steam('D', t, 0.1):.5g},{h - 10 * v:.2f},{h}".replace("0.060607", "0.06607"))
    suspects, said = proofread(outc, "p,t,v [m3/kg],rho,u,h", *rows)
    assert suspects == [("D9", 0.060607)]
    assert "a zero is lost" in said


def blocks(headings, bars, separator=",", shift=lambda t: 0.0):
    def cells(t, bar):
        return f"{1 / steam('D', t, bar):.5g}", f"{steam('S', t, bar) / 1e3 + shift(t):.4f}"

    rows = [[str(t), *(each for bar in bars for each in cells(t, bar))] for t in range(200, 900, 50)]
    return [headings, *(separator.join(row) for row in [["T", *["v", "s"] * len(bars)], *rows])]


@pytest.mark.parametrize("typed", ["0.4", "40", "3"])
def test_a_wrong_heading_is_the_one_suspect(outc, typed):
    lines = blocks(f",p = 1 bar,,p = 2 bar,,p = {typed} bar,,p = 6 bar,", (1, 2, 4, 6))
    assert proofread(outc, *lines)[0] == [("F1", 4)]


def test_blocks_parted_by_spaces(outc):
    suspects, said = proofread(outc, *blocks("   P = 1 bar     P = 2 bar     P = 4 bar", (1, 2, 4), " "))
    assert suspects == []
    assert "Cells checked: 84" in said


def test_a_bend_that_the_isobars_share(outc):
    headings = ",p = 1 bar,,p = 2 bar,,p = 4 bar,,p = 6 bar,"
    assert proofread(outc, *blocks(headings, (1, 2, 4, 6), shift=lambda t: 0.002 if t == 200 else -1e-5 * t))[0] == []


def test_a_vapour_is_not_taken_for_the_liquid_in_another_unit(outc):
    """At 5 bar and 900 °C steam has 1.08 m³/kg, and the boiling liquid 1.09 dm³/kg."""
    rows = [f"5,{t},{1 / steam('D', t, 5):.5g},{steam('H', t, 5) / 1e3:.1f}" for t in range(200, 1300, 100)]
    assert proofread(outc, "p,t,v,h", *rows)[0] == []
