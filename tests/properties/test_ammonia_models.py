"""`outc`, `outc-poly` and `rykov`. Check values come from the publications' equations, by a separate program."""

import numpy as np
import pytest

from outc_gen.properties.states import Side
from support import DATA, pdf_pages, read_csv, substance

ZERO = 273.15


def assert_printed(found, printed, units=1.0):
    """To that many units of each value's last digit."""
    for value, text in zip(found, printed.split(), strict=True):
        assert value == pytest.approx(float(text), abs=units * 10.0 ** -len(text.partition(".")[2]))


def test_the_saturation_table_is_the_handbooks(outc):
    table, book = (
        outc("tables --model outc --from -70 --to 132 --step 5 -o -").table,
        read_csv(DATA / "ammonia_saturation.csv"),
    )
    for key, heading in zip(("t", "p", "v_liq", "v_vap", "h_liq", "h_vap", "s_liq", "s_vap"), book.keys, strict=True):
        assert table[key] == pytest.approx(book[heading], abs=1e-6)
    assert ["too far apart" in note for note in table.text("note")] == list(table["t"] > 120)


@pytest.mark.parametrize(
    ("phase", "keys"),
    [
        ("liquid", "cp_liq k_liq mu_liq nu_liq a_liq pr_liq sigma"),
        ("vapour", "cp_vap cv_vap kappa kappa_s w_vap k_vap mu_vap nu_vap a_vap pr_vap"),
    ],
)
def test_the_transport_tables_are_the_handbooks(outc, phase, keys):
    done = outc("tables --model outc --kind transport --from -70 --to 132 --step 2 -o -")
    table, book = done.table, read_csv(DATA / f"ammonia_{phase}_transport.csv")
    assert (table["t"][0], table["t"][-1]) == (-50, 112)
    assert "stops at the end of the handbook's transport tables (112 degC)" in " ".join(done.err.split())
    for key, heading in zip(keys.split(), book.keys[1:], strict=True):
        expected = book[heading] * (1000 if key == "k_liq" else 1)
        assert table[key][np.isin(table["t"], book["t_C"])] == pytest.approx(expected, rel=1e-7)


def test_a_mixed_table_says_where_transport_is_missing(outc):
    table = outc("tables --model outc --from -60 --to -50 --step 10 --columns t,h_liq,pr_liq,note -o -").table
    assert table.text("pr_liq") == ["", "2.134"]
    assert "only from -50 degC to 112 degC" in table.text("note")[0]


@pytest.mark.parametrize(
    ("t", "printed"),
    [
        (-52, "0.3608 1.4192 2944.772 -35.93 1385.92 0.0457 6.4747"),
        (-33, "1.0290 1.4665 1107.149 47.02 1416.93 0.4053 6.1098"),
        (-23, "1.6604 1.4945 706.581 92.32 1431.35 0.5894 5.9415"),
        (2.5, "4.7184 1.5740 262.979 211.88 1459.83 1.0433 5.5693"),
        (33, "12.7662 1.6937 100.217 357.24 1475.56 1.5383 5.1910"),
        (87, "47.9396 2.0419 25.042 611.26 1440.93 2.2826 4.5864"),
        (122.5, "95.3063 2.6667 9.551 846.37 1317.10 2.8733 4.0631"),
    ],
)
def test_between_the_rows(outc, t, printed):
    row = outc(f"tables --model outc --from {t} --to {t} --step 1 -o -").table
    assert_printed([row[key][0] for key in ("p", "v_liq", "v_vap", "h_liq", "h_vap", "s_liq", "s_vap")], printed)


def test_transport_between_the_rows(outc):
    table = outc("tables --model outc --kind transport --from -42 --to -38 --step 4 -o -").table
    liquid = [table[key][0] for key in ("cp_liq", "k_liq", "mu_liq", "nu_liq", "a_liq", "pr_liq", "sigma")]
    assert_printed(liquid, "4.418 633.03 288.98 0.41693 0.20637 2.0149 45.398")
    keys = ("cp_vap", "cv_vap", "kappa", "kappa_s", "w_vap", "k_vap", "mu_vap", "nu_vap", "a_vap", "pr_vap")
    assert_printed(
        [table[key][1] for key in keys], "2.1451 1.5862 1.3524 1.3201 384.62 17.97 8.8449 12.455 11.789 1.0557"
    )


def test_saturation_temperature_and_the_last_interval():
    ammonia = substance("R717", "outc")
    assert_printed(ammonia.saturated(Side.LIQUID, "p", [101325, 12e5])["t"] - ZERO, "-33.307 30.885")
    assert ammonia.saturated(Side.VAPOUR, "t", ZERO + 131)["h"][0] == pytest.approx((1207.6e3 + 1078.4e3) / 2)


@pytest.mark.parametrize(
    ("p", "t", "v", "h", "s"),
    [
        (0.2, -50, 5408.2, 1392.599, 6.79049),
        (1, -20, 1208.58, 1445.530, 6.23811),
        (1, 100, 1813.81, 1707.486, 7.08370),
        (2.91, 0, 436.066, 1471.052, 5.83144),
        (4.301, 0, 287.385, 1457.667, 5.60312),
        (10, 50, 144.301, 1544.972, 5.51725),
        (15.567, 120, 116.382, 1709.676, 5.77725),
        (20, 200, 111.687, 1912.382, 6.12940),
        (50, 100, 26.5762, 1498.586, 4.72850),
        (80, 250, 28.8577, 1980.664, 5.63026),
    ],
)
def test_superheated_vapour(p, t, v, h, s):
    state = substance("R717", "outc").single_phase(Side.VAPOUR, np.array([p * 1e5]), np.array([t + ZERO]))
    assert state["v"][0] * 1e3 == pytest.approx(v, rel=1e-5)
    assert state["h"][0] / 1e3 == pytest.approx(h, abs=0.005)
    assert state["s"][0] / 1e3 == pytest.approx(s, abs=2e-5)
    assert bool(state.flags) == (p > 50)


@pytest.mark.parametrize(
    ("given", "limit"), [("--p 91 --t 200", "90 bar"), ("--p 5 --t 251", "250 degC"), ("--p 0.1 --t 0", "0.109 bar")]
)
def test_vapour_past_the_range_is_refused(outc, given, limit):
    outc(f"state --model outc {given}").assert_refused(limit)


@pytest.mark.parametrize(
    ("case", "printed"),
    [
        ((-15, 30, 0, 0, 100, 1), "506.99 1441.67 101.74 1674.32 0.1629 0.09102 0.04615 21.176 121.176 4.7223"),
        ((-10, 35, 5, 3, 100, 0.8), "426.31 1459.31 109.65 1688.70 0.1543 0.09035 0.04815 20.725 120.725 4.8251"),
        ((-30, 40, 10, 5, 50, 0.6), "1008.55 1443.39 179.15 1865.07 0.2250 0.04644 0.07806 19.582 69.582 2.5533"),
    ],
)
def test_the_handbooks_cycle(case, printed):
    t_evap, t_cond, superheat, subcooling, capacity, eta_v = case
    ammonia = substance("R717", "outc")
    low, high = (ammonia.saturated(Side.VAPOUR, "t", t + ZERO) for t in (t_evap, t_cond))
    suction = ammonia.single_phase(Side.VAPOUR, low["p"], low["t"] + superheat)
    discharge = ammonia.states(p=high["p"], s=suction["s"])
    liquid = ammonia.single_phase(Side.LIQUID, high["p"], high["t"] - subcooling)
    x = ammonia.states(p=low["p"], h=liquid["h"])["x"][0]
    h1, h2, h3 = (state["h"][0] / 1e3 for state in (suction, discharge, liquid))
    v, flow = suction["v"][0], capacity / (h1 - h3)
    balance = [flow, flow * v / eta_v, flow * (h2 - h1), flow * (h2 - h3), (h1 - h3) / (h2 - h1)]
    assert_printed([v * 1e3, h1, discharge["t"][0] - ZERO, h2, x, *balance], printed)


@pytest.mark.parametrize(
    ("offset", "t_discharge", "q_vol", "cop"),
    [
        (0, "195.3 164.1 137.7 115.1 95.7", "652 1070 1679 2539 3714", "2.029 2.550 3.253 4.246 5.748"),
        (5, "203.6 171.6 144.6 121.6 101.7", "659 1081 1696 2563 3748", "2.053 2.580 3.289 4.291 5.806"),
    ],
)
def test_the_handbooks_comparison_of_cycles(offset, t_discharge, q_vol, cop):
    """The cases of Tabela 1.5, recomputed with `offset` kelvins of both superheat and subcooling."""
    ammonia = substance("R717", "outc")
    low, high = (ammonia.saturated(Side.VAPOUR, "t", ZERO + t) for t in (np.arange(-40, 1, 10), np.full(5, 40)))
    suction = ammonia.single_phase(Side.VAPOUR, low["p"], low["t"] + offset)
    discharge = ammonia.states(p=high["p"], s=suction["s"])
    cooling = suction["h"] - ammonia.single_phase(Side.LIQUID, high["p"], high["t"] - offset)["h"]
    assert_printed(high["p"] / low["p"], "21.77 13.05 8.19 5.35 3.62")
    assert_printed(discharge["t"] - ZERO, t_discharge)
    assert_printed(cooling / suction["v"] / 1e3, q_vol)
    assert_printed(cooling / (discharge["h"] - suction["h"]), cop)


@pytest.mark.parametrize(
    ("key", "t", "value", "refitted"),
    [
        ("p", -10, 2.91093, False),
        ("v_liq", 20, 1.63897, False),
        ("v_vap", -30, 963.431, False),
        ("h_liq", 30, 343, False),
        ("h_vap", -10, 1447.19, False),
        ("h_fg", 0, 1257.33, False),
        ("s_liq", 40, 1.64379, False),
        ("cp_vap", 10, 2.66616, False),
        ("s_vap", -20, 5.89436, True),
        ("mu_liq", 25, 146.503, True),
        ("nu_vap", 5, 2.42703, True),
    ],
)
def test_polynomials(outc, key, t, value, refitted):
    options = f"--reference-state native --from {t} --to {t} --step 1 --columns t,{key},note"
    row = outc(f"tables --model outc-poly {options} -o -").table
    assert row[key][0] == pytest.approx(value, rel=1e-5)
    assert ("refitted" in row.text("note")[0]) == refitted


def test_polynomial_of_temperature():
    assert substance("R717", "outc-poly").saturated(Side.LIQUID, "p", 1e6)["t"][0] - ZERO == pytest.approx(
        24.8387, rel=1e-5
    )


def test_every_polynomial_meets_the_handbooks_own_criterion(outc):
    fitted, tabulated = (
        outc(f"tables --model {model} --kind transport --from -50 --to 70 --step 5 -o -").table
        for model in ("outc-poly", "outc")
    )
    for key in fitted.keys[:-1]:
        assert fitted[key] == pytest.approx(tabulated[key], rel=0.03)


def test_a_printed_polynomial_takes_no_remark_from_a_refitted_one(outc):
    row = outc("tables --model outc-poly --from -60 --to -60 --step 1 --columns t,kappa_s,note -o -").table
    assert row["kappa_s"][0] == pytest.approx(1.316, abs=0.001)
    assert row.text("note") == [""]
    outc("tables --model outc-poly --kind transport -o refits.pdf")
    assert "efitted to the handbook's tables" in "".join(pdf_pages("refits.pdf"))


@pytest.mark.parametrize(
    ("t", "values"),
    [
        (195.5, (6.054214, 0.06389613, 734.0091, 1494.028)),
        (240, (102.2252, 0.8971626, 681.5163, 1368.546)),
        (300, (1061.532, 8.242160, 600.1923, 1157.583)),
        (400, (10301.22, 131.4404, 346.0551, 349.2756)),
        (405.37, (11353, 235, 235, 0)),
    ],
)
def test_scaling_equations(t, values):
    liquid, vapour = (substance("R717", "rykov").saturated(side, "t", t, ["h_fg"]) for side in Side)
    found = (vapour["p"][0] / 1e3, vapour["rho"][0], liquid["rho"][0], vapour["h_fg"][0] / 1e3)
    assert found == pytest.approx(values, rel=1e-6)


def test_scaling_apparent_heat_boiling_point_and_critical_limit():
    ammonia = substance("R717", "rykov")
    apparent = ammonia.model.apparent_latent_heat(np.array([195.5, 240, 300, 400, 405.37])) / 1e3
    assert apparent == pytest.approx([1494.158, 1370.350, 1173.701, 563.1887, 362.6273], rel=1e-6)
    assert ammonia.saturated(Side.LIQUID, "p", 101325)["t"][0] == pytest.approx(239.8236, rel=1e-6)
    gaps = [abs(ammonia.saturated(side, "t", 405.37 * (1 - 1e-8))["rho"][0] / 235 - 1) for side in Side]
    assert_printed([gap / 1e-8**0.325 for gap in gaps], "1.7055 1.6984")
    assert not ammonia.saturated(Side.LIQUID, "t", [195.4, 405.4]).exists.any()
