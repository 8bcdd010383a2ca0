"""What holds for every published model."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from outc_gen.properties.catalogue import catalogue
from outc_gen.properties.models import models_for
from outc_gen.properties.states import Side
from support import DATA, modules_loaded_by, substance

MODELS = ("outc", "outc-poly", "classic", "cleland", "rykov", "opresnik", "redlich-kwong", "soave", "bwr")
FULL = [
    (fluid.name, model)
    for fluid in catalogue().values()
    for model in models_for(fluid)
    if model in ("outc", "classic", "opresnik")
]


def fluid_for(model):
    return "R22" if model == "classic" else "R717"


@pytest.mark.parametrize(
    "line",
    [
        *(f"tables --model {model} --fluid {fluid_for(model)}" for model in MODELS[:6]),
        f"state --t 0 --model soave --fluid {DATA / 'stored' / 'fluid-1.toml'}",
    ],
)
def test_coolprop_is_not_loaded(line):
    loaded = modules_loaded_by(f"{line} -o -")
    assert "numpy" in loaded
    assert "CoolProp" not in loaded


@pytest.mark.parametrize("model", MODELS)
def test_every_command_gives_a_result_or_says_what_is_lacking(outc, model):
    lacks = {
        "outc-poly": ["superheat"],
        "cleland": ["transport"],
        "opresnik": ["transport"],
        "rykov": ["superheat", "transport"],
    }
    missing = lacks.get(model, ["transport", "wet"] if model in MODELS[6:] else [])
    options = f"--model {model} --fluid {fluid_for(model)} -o -"
    for kind in ("saturation", "superheat", "transport", "wet", "pt"):
        done = outc(f"tables --kind {kind} {options}")
        if kind in missing:
            done.assert_refused("gives none of these")
        else:
            assert np.isfinite(done.table[done.table.keys[1]]).all()
    reference = outc(f"state --t -10 --fluid {fluid_for(model)} -o -").table
    assert outc(f"state --t -10 {options}").table["v"][1] == pytest.approx(reference["v"][1], rel=0.03)
    assert outc(f"fluids {fluid_for(model)} --model {model} -o -").table["t_nbp"][0] == pytest.approx(
        -40.8 if model == "classic" else -33.3, abs=0.1
    )


@pytest.mark.parametrize("model", MODELS)
def test_far_outside_the_range_every_empty_row_has_a_reason(model):
    fluid = substance(fluid_for(model), model)
    p, share = (grid.ravel() for grid in np.meshgrid([-1, 0, *np.geomspace(1e-2, 1e9, 12)], np.linspace(-0.5, 3, 9)))
    results = [fluid.states(p=p, **{key: share * size}) for key, size in (("t", 400), ("h", 1e6), ("s", 4e3), ("x", 1))]
    for states in (*results, *(fluid.single_phase(side, p, share * 400) for side in Side)):
        assert (np.any([flag.rows for flag in states.refusals], axis=0) == ~states.exists).all()
        assert not (states["v"] <= 0).any()


def test_every_saturation_line_is_orderly():
    for name, model in FULL:
        fluid = substance(name, model)
        t = np.linspace(fluid.model.coldest.t, fluid.model.warmest.t, 200)
        liquid, vapour = (fluid.saturated(side, "t", t) for side in Side)
        assert (np.diff([liquid["p"], liquid["h"], liquid["s"], liquid["v"], vapour["rho"]]) > 0).all(), (name, model)
        assert fluid.saturated(Side.VAPOUR, "p", liquid["p"])["t"] == pytest.approx(t, abs=1e-6)


@settings(max_examples=40)
@given(st.sampled_from(FULL), st.floats(0.05, 0.75), st.floats(1, 40))
def test_states_lead_back_and_obey_gibbs(pair, share, superheat):
    fluid = substance(*pair)
    coldest = max(fluid.model.coldest.t, 0.5 * fluid.model.critical.t)
    dew = fluid.saturated(Side.VAPOUR, "t", coldest + share * (0.93 * fluid.model.critical.t - coldest))
    for side, t in ((Side.VAPOUR, dew["t"] + superheat), (Side.LIQUID, (dew["t"] + coldest) / 2)):
        assert fluid.single_phase(side, dew["p"], dew["t"]).exists.all()
        state = fluid.single_phase(side, dew["p"], t)
        for key in "hs":
            assert fluid.states(p=dew["p"], **{key: state[key]})["t"] == pytest.approx(t, abs=1e-6)
    # T ds = dh - v dp
    near = fluid.single_phase(Side.VAPOUR, dew["p"] * [1, 0.9999], dew["t"] + superheat + [0, 0.01])
    heat = np.diff(near["h"]) - near["v"].mean() * np.diff(near["p"])
    assert near["t"].mean() * np.diff(near["s"]) == pytest.approx(heat, rel=1e-4)
