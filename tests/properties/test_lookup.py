import json
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from outc_gen.properties.models.coolprop import engine
from outc_gen.properties.models.lookup.build import Plan, build_library
from outc_gen.properties.models.lookup.library import Region
from outc_gen.properties.models.lookup.model import LookupModel
from outc_gen.properties.states import Side
from outc_gen.properties.substance import Substance
from support import DATA, substance

STORED = DATA / "stored" / "lookup-1.json"
OUTPUTS = {"rho": "D", "h": "H", "s": "S", "cp": "C", "w": "A", "mu": "V", "k": "L"}


def props(*arguments):
    return engine.library().PropsSI(*arguments)


@cache
def ethanol(mean=0.02, largest=0.04):
    source = substance("ethanol", "coolprop", "native")
    library = build_library(source, Plan(mean, largest, 273.15, 513.15, 623.15, 70e5))
    return library, Substance(LookupModel(source.fluid, library), "native")


def shares(key, found, true):
    return np.abs(found - true) / {"h": 1e5, "s": 500}.get(key, true)


@pytest.mark.parametrize(("mean", "largest"), [(0.02, 0.04), (0.001, 0.02)])
def test_the_bounds_hold_at_random_states(mean, largest):
    library, lookup = ethanol(mean, largest)
    assert not library.misses
    random = np.random.default_rng(4)
    ts, x = random.uniform(273.15, library.t[-1], 400), random.uniform(0.001, 1, 400)
    ps = props("P", "T", ts, "Q", 0, "Ethanol")
    for p, t in ((ps + x * (70e5 - ps), ts), (ps, ts + x * (623.15 - ts))):
        states = lookup.states(OUTPUTS, p=p, t=t)
        for key, name in OUTPUTS.items():
            errors = shares(key, states[key], props(name, "P", p, "T", t, "Ethanol"))
            assert errors.max() <= largest and errors.mean() <= mean, key
    for side in Side:
        states = lookup.saturated(side, "t", ts, OUTPUTS)
        assert np.abs(states["p"] / ps - 1).max() < 0.0021
        for key, name in OUTPUTS.items():
            errors = shares(key, states[key], props(name, "T", ts, "Q", int(side), "Ethanol"))
            stated = next(
                m for m in library.measured if (m.region, m.quantity) == (f"saturated_{side.name.lower()}", key)
            )
            assert errors.max() <= 1.1 * stated.largest <= 1.1 * largest, key


def test_check_values_of_the_papers_grid():
    """A straight line through p at 70 and 80 °C gives 0.898996 bar at 75 °C, where 0.883968 is true. Between the
    isobars of 1 and 5 bar, v at 200 °C and 3 bar comes out as 0.50614 m3/kg, where 0.27843 is true."""
    library, lookup = ethanol()
    nodes = {"p": np.array([0.719938e5, 1.078055e5]), "h": np.array([0.719938, 1.078055])}
    coarse = replace(library, t=np.array([343.15, 353.15]), line={Side.LIQUID: nodes})
    found = coarse.saturated(Side.LIQUID, np.array([348.15]), nodes)
    assert found["h"] == pytest.approx(0.898996, abs=1e-6)
    assert found["p"] == pytest.approx(np.sqrt(0.719938 * 1.078055) * 1e5)
    assert lookup.saturated(Side.LIQUID, "t", 348.15)["p"] == pytest.approx(0.883968e5, rel=0.002)
    assert lookup.states(p=3e5, t=473.15)["v"] == pytest.approx(0.27843, rel=0.005)


def test_a_grid_is_bilinear_and_a_node_keeps_its_value_beside_a_gap():
    region = Region(
        1e6, np.array([0.0, 1.0]), {"h": np.array([[0.0, 10], [20, 50]]), "mu": np.array([[2, np.nan]] * 2)}
    )
    library = replace(ethanol()[0], t=np.array([300.0, 310]), regions={Side.LIQUID: region})
    found = library.single_phase(Side.LIQUID, np.array([305.0, 305]), np.array([0.5, 0]), region.values)
    np.testing.assert_equal(found, {"h": [20, 10], "mu": [np.nan, 2]})


@given(st.floats(0.1e5, 50e5), st.floats(280, 620), st.sampled_from("hs"))
def test_states_can_be_found_again_from_h_or_s(p, t, key):
    lookup = ethanol()[1]
    state = lookup.states(p=p, t=t)
    assert lookup.states(p=p, **{key: state[key]})["t"] == pytest.approx(t, abs=1e-5)


@pytest.mark.parametrize("name", ["R744", "R410A"])
def test_the_model_is_built_on_the_spot_and_meets_its_datum(outc, name):
    line = f"tables --fluid {name} --kind saturation --from -40 --to 20 --step 1 -o - --model"
    found, true = outc(line, "lookup").table, outc(line, "coolprop").table
    assert (found["h_liq"][40], found["s_liq"][40]) == (200, 1)
    assert found["v_vap"] == pytest.approx(true["v_vap"], rel=0.04)
    assert (found["v_vap"] != true["v_vap"]).sum() > 30


def test_a_blend_is_wet_by_quality_but_not_by_p_and_t():
    lookup = substance("R410A", "lookup")
    wet = lookup.states(t=280, x=0.4)
    assert lookup.states(p=wet["p"], x=0.4)["t"] == pytest.approx(280)
    assert not lookup.states(p=wet["p"], t=280).exists.any()


def test_a_jumping_source_leaves_gaps_and_no_wrong_values():
    """CoolProp's estimate of this fluid's conductivity jumps by tens of per cent in the cold vapour."""
    source = substance("R1234yf", "coolprop")
    library = build_library(source, Plan(t_to=200))
    assert not library.misses
    gaps = np.isnan(library.regions[Side.VAPOUR].values["k"])
    assert gaps.any() and not gaps.all()


@pytest.mark.parametrize(
    ("state", "words"),
    [
        ("--p 3 --t 400", "no data"),
        ("--p 50 --t 20", "no data"),
        ("--p 0.1 --t 20", "no data"),
        ("--t 45", "last node"),
    ],
)
def test_off_the_grid_is_refused(outc, state, words):
    outc(f"state {state} --library", STORED).assert_refused(words)


def test_the_stored_format_opens(outc):
    state = outc("state --p 3 --t 50 -o - --model lookup --library", STORED).table
    assert state["rho"] == pytest.approx(props("D", "P", 3e5, "T", 323.15, "Ammonia"), rel=0.005)
    liquid = outc("state --t 0 --x 0 -o - --library", STORED).table
    assert (liquid["h"], liquid["s"]) == (200, 1)


def test_the_file_can_be_read_by_its_own_instructions(outc):
    assert outc("fit --kind lookup --fluid R744 --from 5 --to 25 -o a.json").status == 0
    content = json.loads(Path("a.json").read_text())
    assert (content["format"], content["fluid"], content["model"][:8]) == (1, "R744", "CoolProp")
    p, t, vapour = 50e5, 330, content["vapour"]
    ts = np.interp(np.log(p), np.log(content["saturated_vapour"]["p"]), content["t"])
    x = (t - ts) / (vapour["t_max"] - ts)
    h = np.interp(ts, content["t"], [np.interp(x, vapour["x"], row) for row in vapour["values"]["h"]])
    line = "state --fluid R744 --units si --p 50e5 --t 330 -o -"
    assert outc(line, "--library", "a.json").table["h"] == pytest.approx(h, rel=1e-9)
    # 0 °C, where the datum lies, is outside this library.
    assert outc(line).table["h"] == pytest.approx(h, abs=4000)
    outc("fit --kind lookup --fluid R744 --from 5 --to 25 -o again/")
    assert Path("again/fit-R744-lookup.json").read_bytes() == Path("a.json").read_bytes()


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda text: text[: len(text) // 2], "cut short"),
        (lambda text: text.replace("273.15", "273.25", 1), "checksum"),
        (lambda text: text.replace('"format": 1', '"format": 2'), "Upgrade"),
        (lambda text: "[1, 2]", "not a lookup library"),
        (lambda text: "t,p\n", "not a lookup library"),
    ],
)
def test_a_damaged_file_is_refused(outc, change, words):
    Path("bad.json").write_text(change(STORED.read_text()))
    outc("tables --library bad.json").assert_refused("bad.json", words)


def test_the_layout_of_a_file_is_free_but_not_its_fluid(outc):
    Path("a.json").write_text(json.dumps(json.loads(STORED.read_text()), indent=4), "utf-8-sig", newline="\r\n")
    assert outc("state --t 0 --library a.json").status == 0
    outc("state --t 0 --fluid R22 --library a.json").assert_refused("--fluid R717")
    outc("state --t 0 --model coolprop --library a.json").assert_refused("--library")
