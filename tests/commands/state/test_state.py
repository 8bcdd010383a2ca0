import CoolProp.CoolProp as coolprop
import pytest


@pytest.mark.parametrize(
    ("options", "phases"),
    [
        ("--t -10", ["saturated liquid", "saturated vapour"]),
        ("--p 5", ["saturated liquid", "saturated vapour"]),
        ("--t 132.41", ["critical point"]),
        ("--p 10 --t 0", ["subcooled liquid"]),
        ("--p 10 --h 900", ["wet vapour"]),
        ("--p 10 --s 5.8", ["superheated vapour"]),
        ("--p 150 --t 20", ["compressed liquid"]),
        ("--fluid CO2 --p 90 --t 35", ["supercritical fluid"]),
        ("--fluid R448A --p 8 --t 12", ["wet vapour"]),
    ],
)
def test_phase(outc, options, phases):
    assert outc(f"state {options} -o -").table.text("phase") == phases


def test_keys_and_no_quality_outside_the_dome(outc):
    table = outc("state --p 10 --t 80 -o -").table
    assert (
        " ".join(table.keys)
        == "t p x phase v rho u h s cp cv w mu k pr exergy t_bubble t_dew superheat subcooling note"
    )
    assert table.text("x") == [""]


def test_two_phases_have_no_specific_heat(outc):
    table = outc("state --t 0 --x 0.5 -o -").table
    assert table.text("cp") == table.text("mu") == [""]
    assert "not defined in two phases" in table.text("note")[0]


def test_exergy(outc):
    h, s, h0, s0 = (
        coolprop.PropsSI(key, "P", p, "T", t, "Ammonia") for p, t in ((10e5, 353.15), (0.9e5, 283.15)) for key in "HS"
    )
    table = outc("state --p 10 --t 80 --t-ambient 10 --p-ambient 0.9 -o -").table
    assert table["exergy"][0] == pytest.approx((h - h0 - 283.15 * (s - s0)) / 1e3)


def test_it_only_prints(outc, tmp_path):
    done = outc("state --t -10")
    assert "1450.27" in done.out
    assert max(map(len, done.out.splitlines())) <= 80
    assert list(tmp_path.iterdir()) == []


def test_a_state_close_to_saturation_says_so(outc):
    assert "within 0.1 K of saturation" in outc("state --p 3 --t -9.22 -o -").table.text("note")[0]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("", ["two of"]),
        ("--h 1000", ["--h", "two of"]),
        ("--t 0 --p 1 --x 1", ["two of"]),
        ("--t 0 --x 1.2", ["0 to 1"]),
        ("--t 140", ["critical point (132.41 degC)"]),
        ("--x 1 --h 1480", ["do not fix", "20.08 degC", "75.05 degC"]),
        ("--fluid water --p 1 --v 1.0001", ["do not fix"]),
        ("--fluid water --t 100 --p 1.014179967", ["saturation line", "give x"]),
        ("--fluid CO2 --p 1", ["triple point (5.17964 bar)"]),
        ("--fluid CO2 --p 100 --t -56", ["solid"]),
        ("--p -1 --t 20", ["above zero"]),
        ("--p 1 --h -5000", ["no such state"]),
        ("--t 0 --p 1 --t-ambient -300", ["--t-ambient"]),
    ],
)
def test_refusal(outc, options, words):
    outc(f"state {options}").assert_refused(*words)
