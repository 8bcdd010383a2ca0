"""The Python interface in a program that has threads, and its own use of CoolProp and matplotlib."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pdfplumber
import pytest
from CoolProp.CoolProp import PropsSI

import outc_gen


def output_of(script):
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_threads_get_the_numbers_of_one_caller():
    def pressures(start):
        frame = outc_gen.tables("R134a", from_=start, to=start + 40, step=0.25).frame()
        return frame.iloc[:, 0] + 273.15, frame.iloc[:, 1] * 1e5

    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(4) as pool:
            results = list(pool.map(pressures, range(-60, 20, 10)))
    finally:
        sys.setswitchinterval(usual)
    for t, p in results:
        assert list(p) == pytest.approx(PropsSI("P", "T", t.to_numpy(), "Q", 0, "R134a"), rel=1e-8)


def test_the_callers_reference_states_change_nothing():
    ours = """
import outc_gen
for fluid in ("R717", "R22", "R454B", "R410A"):
    print(outc_gen.state(fluid, t=30, p=2, reference_state="native").frame().round(6).to_csv())
"""
    theirs = """
from CoolProp.CoolProp import set_reference_state
for fluid in ("Ammonia", "R22", "R32", "R410A"):
    set_reference_state(fluid, "NBP")
"""
    assert output_of(theirs + ours) == output_of(ours)


def test_the_callers_coolprop_stays_as_it_was():
    lines = output_of("""
import outc_gen
from CoolProp.CoolProp import PropsSI

def theirs():
    print(*(PropsSI(key, "T", 273.15, "Q", 0, fluid) for key in "VH" for fluid in ("R22", "R143a", "R11")), end=" ")
    try:
        print(PropsSI("P", "T", 273.15, "Q", 0, "R438A.mix"))
    except ValueError:
        print("raises")

theirs()
for fluid in ("R22", "R143a", "R11", "R438A"):
    outc_gen.state(fluid, t=0)
theirs()
""").splitlines()
    assert lines[0] == lines[1]
    assert lines[1].endswith("raises")


def test_the_callers_matplotlib_settings_change_no_page():
    ours = """
import outc_gen
outc_gen.chart("R717").save("{name}.svg")
outc_gen.problem("tube-length").save("{name}.pdf")
"""
    theirs = """
import matplotlib
matplotlib.rcParams.update({"mathtext.default": "regular", "font.size": 30, "font.weight": "bold", "path.snap": False})
"""
    check = 'assert matplotlib.rcParams["mathtext.default"] == "regular"'
    output_of(ours.format(name="plain"))
    output_of(theirs + ours.format(name="set") + check)
    assert Path("plain.svg").read_bytes() == Path("set.svg").read_bytes()
    assert drawn("plain.pdf") == drawn("set.pdf")


def drawn(path):
    with pdfplumber.open(path) as pdf:
        return [curve["pts"] for page in pdf.pages for curve in page.curves]
