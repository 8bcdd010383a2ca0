"""Any number may carry its unit. Each request is set beside the same one, converted by hand."""

from pathlib import Path

import pytest
from CoolProp.CoolProp import PropsSI

import outc_gen

PSI = 0.06894757293168


@pytest.mark.parametrize(
    ("line", "typed", "plain"),
    [
        ("state", ["--p", "118 psig", "--t", "131F"], f"--p {118 * PSI + 1.01325} --t 55"),
        ("state --atmosphere 0.9", ["--p", "200 kPag", "--h", "600 Btu/lb"], "--p 2.9 --h 1395.6"),
        ("state --x 1", ["--p", "10 inHg vacuum"], f"--p {1.01325 - 0.3386388640}"),
        ("state --x 1 --vacuum mmHg --unit p=barg", ["--p", "300 mmHg"], "--p -0.399967162245"),
        ("state --t 0", ["--x", "30 %"], "--x 0.3"),
        (
            "cycle --t-cond 35",
            ["--t-evap", "-4:32:18 °F", "--capacity", "30 TR"],
            "--t-evap -20:0:10 --capacity 105.505585262",
        ),
        (
            "cycle --t-evap 0 --t-cond 35",
            ["--superheat", "9F", "--dp-suction", "20 kPa"],
            "--superheat 5 --dp-suction 0.2",
        ),
        (
            "tables --kind saturation",
            ["--from", "32F", "--to", "323.15 K", "--step", "18F"],
            "--from 0 --to 50 --step 10",
        ),
        ("tables --kind saturation --by pressure", ["--at", "100:300:100 kPa", "--at", "1 MPa"], "--at 1,2,3,10"),
        ("tables --kind superheat", ["--pressures", "200,400,600 kPa"], "--pressures 2,4,6"),
        (
            "tables --kind saturation",
            ["--reference-state", "100 kcal/kg;1 kcal/(kg K)"],
            "--reference-state 418.68,4.1868",
        ),
        ("chart", ["--mark", "t=14F,p=150 kPa", "--p-max", "5 MPa"], "--mark t=-10,p=1.5 --p-max 50"),
    ],
)
def test_as_if_converted_by_hand(outc, line, typed, plain):
    own, by_hand = outc(f"{line} -o -", *typed).table, outc(f"{line} {plain} -o -").table
    assert own.headers == by_hand.headers
    for key in (key for key, header in zip(own.keys, own.headers, strict=True) if "[" in header):
        assert own[key] == pytest.approx(by_hand[key], rel=1e-7, abs=1e-7, nan_ok=True), key


def test_in_a_config_and_in_python(outc):
    Path("a.toml").write_text('[[section]]\ncommand = "state"\np = "2 barg"\nt = "300 K"\n')
    assert outc("run a.toml -o -").table["p"][0] == pytest.approx(3.01325)
    assert outc_gen.state(p="2 barg", t="300 K").frame()["t [degC]"][0] == pytest.approx(26.85)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--p", "50 psi"], "'psi' is taken as psia"),
        (["--p", "50 psi", "--unit", "p=psig"], "'psi' is taken as psig"),
        (["--p", "20 inHg"], "write 'inHg vacuum'"),
    ],
)
def test_a_pressure_that_could_be_meant_otherwise_gets_a_line(outc, arguments, words):
    assert words in outc("state -o -", *arguments).err


def test_a_unit_of_something_else_is_refused(outc):
    outc("state", "--t", "5 bar").assert_refused("--t", "'bar' is not a unit of t")
    outc("cycle --t-evap 0 --t-cond 35", "--eta-s", "0.7 K").assert_refused("--eta-s", "plain number")
    outc("cycle --t-evap 0 --t-cond 35", "--eta-s", "170 %").assert_refused("at most 1")


def test_a_gauge_reading_gives_the_superheat_first(outc):
    outcome = outc("state --fluid R454B --units ip", "--p", "118 psig", "--t", "55F")
    first = outcome.out.partition("─\n")[2].splitlines()[0].split()
    assert (first[0], first[-1]) == ("Superheat", "10.15")


def test_a_log_of_gauge_readings_becomes_a_log_of_superheats(outc):
    Path("log.csv").write_text("Time,Suction pressure [psig],Suction temperature [F]\n8:00,35,52\n9:00,130,80\n")
    table = outc("state --fluid R134a --units ip --points log.csv -o -").table
    dew = PropsSI("T", "P", [(psig * PSI + 1.01325) * 1e5 for psig in (35, 130)], "Q", 1, "R134a") * 1.8 - 459.67
    assert (table["superheat"][0], table["subcooling"][1]) == pytest.approx((52 - dew[0], dew[1] - 80))


@pytest.mark.parametrize("other", ["p", "t", "v", "s"])
@pytest.mark.parametrize("state", [("P", 1e6, "T", 560), ("P", 5e5, "Q", 0.6)])
def test_a_state_from_its_internal_energy(outc, other, state):
    sizes = {"p": ("P", 1e5, 0), "t": ("T", 1, 273.15), "s": ("S", 1e3, 0), "u": ("U", 1e3, 0)}
    right = {key: PropsSI(name, *state, "Water") / size - zero for key, (name, size, zero) in sizes.items()}
    right["v"] = 1e3 / PropsSI("D", *state, "Water")
    table = outc(f"state --fluid water --u {right['u']} --{other} {right[other]} -o -").table
    assert {key: table[key][0] for key in right} == pytest.approx(right, rel=1e-5)


def test_internal_energy_is_on_the_reference_state_and_only_carried_beside_two_others(outc):
    assert outc("state --fluid R134a --reference-state ashrae --t -40 --u -0.036 -o -").table["x"][0] == pytest.approx(
        0, abs=1e-4
    )
    Path("log.csv").write_text("u,t,p\n230,20,3\n")
    assert outc("state --points log.csv -o -").table.keys[0] == "input_u"
