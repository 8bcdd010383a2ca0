"""Blends with estimated pairs, and users' own."""

from pathlib import Path

import numpy as np
import pytest
from CoolProp.CoolProp import AbstractState, PropsSI

from outc_gen.properties.states import Side
from support import DATA, pdf_pages, substance

R454B = "R32/R1234yf (68.9/31.1)"


@pytest.mark.parametrize(
    ("name", "side", "celsius", "kilopascals", "tolerance"),
    [
        # Pressure-temperature charts: Hudson Technologies (R401A, R402A), Arkema (R408A, R409A) and iGas (R438A).
        ("R401A", Side.LIQUID, [-40, 48.89], [73.9, 1445.8], 0.01),
        ("R401A", Side.VAPOUR, [-40, 48.89], [56.6, 1314.8], 0.01),
        ("R402A", Side.LIQUID, [-40, 48.89], [144.8, 2349.0], 0.015),
        ("R408A", Side.LIQUID, [-40, 48.89], [125.5, 2093.2], 0.015),
        ("R409A", Side.VAPOUR, [-40, 48.89], [51.2, 1243.1], 0.01),
        ("R438A", Side.LIQUID, [-40, 40], [113.0, 1640.0], 0.01),
        ("R438A", Side.VAPOUR, [-40, 40], [83.7, 1475.5], 0.01),
    ],
)
def test_pressures_meet_the_makers_charts(name, side, celsius, kilopascals, tolerance):
    ours = substance(name).saturated(side, "t", np.add(celsius, 273.15))["p"]
    assert ours / 1e3 == pytest.approx(kilopascals, rel=tolerance)


@pytest.mark.parametrize(("name", "density"), [("R401A", 1257.9), ("R408A", 1137.5), ("R438A", 1231.8)])
def test_liquid_density_at_40_fahrenheit_meets_hudsons_chart(name, density):
    assert substance(name).saturated(Side.LIQUID, "t", 277.59)["rho"][0] == pytest.approx(density, rel=0.015)


@pytest.mark.parametrize(
    ("name", "published"), [("R416A", (-23.4, -21.8)), ("R437A", (-32.9, -29.2)), ("R453A", (-42.2, -35.0))]
)
def test_normal_boiling_range_meets_the_ashrae_handbook(name, published):
    ours = [substance(name).saturated(side, "p", 101325)["t"][0] - 273.15 for side in Side]
    assert ours == pytest.approx(published, abs=1.2)


def test_estimated_pairs_are_named_in_every_output_and_pass_strict(outc):
    assert outc("tables --fluid R408A --from 0 --to 10 --strict -o t.pdf -o t.csv").status == 0
    assert "R125/R22: ζ = −10 K" in " ".join(pdf_pages("t.pdf"))
    assert "estimated mixing of R125/R22" in Path("t.csv").read_text(encoding="utf-8")
    assert "estimated mixing" in outc("cycle --fluid R408A --t-evap -10 --t-cond 35 -o -").table.text("note")[0]


def test_a_doubtful_blend_is_flagged(outc):
    assert "3 to 4 K under" in outc("state --fluid R413A --t 0 -o -").table.text("note")[0]
    outc("state --fluid R413A --t 0 --strict").assert_refused("3 to 4 K under")


def test_a_critical_point_that_is_extrapolated_says_so(outc):
    assert "t_crit, p_crit, rho_crit: extrapolated" in outc("fluids R514A -o -").table.text("note")[0]


@pytest.mark.parametrize("typed", [R454B, "r1234yf/r32(31,1/68,9)", "own.toml"])
def test_ones_own_blend_gives_the_listed_ones_numbers(outc, typed):
    Path("own.toml").write_text("composition = { R32 = 68.9, R1234yf = 31.1 }")
    line = "tables --kind transport --from -20 --to 40 --step 30 -o - --fluid"
    own, listed = outc(line, typed).table, outc(line, "R454B").table
    for key in listed.keys[:-1]:
        assert own[key] == pytest.approx(listed[key], rel=1e-7)


def test_shares_are_by_mass():
    state = AbstractState("HEOS", "R32&R134a")
    state.set_mass_fractions([0.3, 0.7])
    moles = state.get_mole_fractions()[0]
    expected = PropsSI("P", "T", 273.15, "Q", 0, f"R32[{moles}]&R134a[{1 - moles}]")
    assert substance("R32/R134a (30/70)").saturated(Side.LIQUID, "t", 273.15)["p"][0] == pytest.approx(
        expected, rel=1e-6
    )


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("R32/R125 (50/40)", "add up to 90"),
        ("R32/R125 (0.5/0.5)", "per cent by mass"),
        ("R32[0.5]&R125[0.5]", "moles"),
        ("R32/R125", "a share for each"),
        ("R32/R32 (50/50)", "once"),
        ("R32/R410A (50/50)", "cannot be a component"),
        ("R32/R245fa (50/50)", "estimate = true"),
        ("R717/RE170 (60/40)", "zeta"),
    ],
)
def test_refusals(outc, typed, words):
    outc("state --t 0 --fluid", typed).assert_refused(words)


def test_no_estimate_between_unlike_fluids(outc):
    Path("own.toml").write_text("composition = { R717 = 60, RE170 = 40 }\nestimate = true")
    outc("state --t 0 --fluid own.toml").assert_refused("R717 with RE170", "zeta")


def test_a_lower_zeta_makes_the_blend_more_volatile(outc):
    def pressure(zeta):
        Path("own.toml").write_text(f'composition = {{ R717 = 60, RE170 = 40 }}\nzeta = {{ "R717/RE170" = {zeta} }}')
        return outc("state --t 0 --x 0 --fluid own.toml -o -").table["p"][0]

    assert pressure(-30) > 1.02 * pressure(-20)


def test_a_stored_blend_file_opens_and_its_estimates_are_flagged(outc):
    table = outc("state --t 0 --x 0 -o - --fluid", DATA / "stored" / "fluid-blend-1.toml").table
    assert PropsSI("P", "T", 273.15, "Q", 0, "R245fa") < table["p"][0] * 1e5
    assert "R32/R245fa, R245fa/R600a is estimated" in table.text("note")[0]


def test_ones_own_blend_inherits_the_doubt_about_a_pair(outc):
    assert "doubtful" in outc("state --t 0 -o - --fluid", "R744/R1234ze(E) (10/90)").table.text("note")[0]
