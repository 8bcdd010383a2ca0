"""Every key of a state, against plain CoolProp calls."""

import numpy as np
import pytest

from key_support import State, assert_every_key, degrees, rows_to_columns, typed_pressure

pytestmark = pytest.mark.parametrize("units", ["metric", "si", "ip"])

ANYWHERE, ONE_PHASE = "t p x v rho u h s", "cp cv w mu k pr"
T_AMBIENT, P_AMBIENT = 288.15, 0.9e5


def run(outc, fluid, units, given):
    ambient = f"--t-ambient {degrees(T_AMBIENT, units)} --p-ambient {typed_pressure(P_AMBIENT, units)}"
    return outc(f"state --fluid {fluid} --units {units} {given} {ambient} -o -").table


def values(state, phase, keys=f"{ANYWHERE} {ONE_PHASE}"):
    dead = State(state.fluid, T=T_AMBIENT, P=P_AMBIENT)
    bubble, dew = (State(state.fluid, P=state["p"], Q=x)["t"] for x in (0, 1))
    superheat = state["t"] - dew if phase in ("superheated vapour", "saturated vapour") else np.nan
    subcooling = bubble - state["t"] if "liquid" in phase else np.nan
    exergy = state["h"] - dead["h"] - T_AMBIENT * (state["s"] - dead["s"])
    own = {"phase": phase, "exergy": exergy, "t_bubble": bubble, "t_dew": dew}
    return state.only(keys) | own | {"superheat": np.round(superheat, 7), "subcooling": np.round(subcooling, 7)}


@pytest.mark.parametrize("fluid", ["R134a", "R407C"])
@pytest.mark.parametrize(("t", "p", "phase"), [(330, 4e5, "superheated vapour"), (265, 12e5, "subcooled liquid")])
def test_one_phase(outc, units, fluid, t, p, phase):
    table = run(outc, fluid, units, f"--t {degrees(t, units)} --p {typed_pressure(p, units)}")
    assert_every_key(table, values(State(fluid, T=t, P=p), phase), units)


def test_both_saturated_sides(outc, units):
    rows = [values(State("R134a", T=280, Q=x), f"saturated {side}") for x, side in enumerate(["liquid", "vapour"])]
    assert_every_key(run(outc, "R134a", units, f"--t {degrees(280, units)}"), rows_to_columns(rows), units)


def test_two_phases(outc, units):
    table = run(outc, "R134a", units, f"--t {degrees(280, units)} --x 0.35")
    expected = values(State("R134a", T=280, Q=0.35), "wet vapour", ANYWHERE)
    assert_every_key(table, expected | dict.fromkeys(ONE_PHASE.split(), np.nan), units)
