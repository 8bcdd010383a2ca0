"""Every key of every kind of table, against plain CoolProp calls."""

import numpy as np
import pytest

from key_support import State, assert_every_key, degrees, saturation_values, typed_pressure

pytestmark = pytest.mark.parametrize("units", ["metric", "si", "ip"])

T, P = np.array([253.15, 278.15, 303.15]), np.array([2e5, 5e5, 8e5])
KEYS = {
    "saturation": "v_liq v_vap rho_liq rho_vap h_liq h_vap h_fg s_liq s_vap",
    "transport": "cp_liq cp_vap cv_vap kappa kappa_s w_vap k_liq k_vap mu_liq mu_vap nu_liq nu_vap a_liq a_vap "
    "pr_liq pr_vap sigma",
}


def by_temperature(units):
    return f"--units {units} --from {degrees(T[0], units):.10g} --to {degrees(T[-1], units):.10g} --rows 3 -o -"


def by_pressure(units):
    low, high = typed_pressure(P[[0, -1]], units)
    return f"--units {units} --by pressure --from {low} --to {high} --rows 3 -o -"


@pytest.mark.parametrize("kind", KEYS)
@pytest.mark.parametrize(("fluid", "lead"), [("R134a", "t p"), ("R407C", "t p_bubble p_dew")])
def test_saturated_sides_by_temperature(outc, units, kind, fluid, lead):
    table = outc(f"tables --fluid {fluid} --kind {kind} {by_temperature(units)}").table
    liquid, vapour = State(fluid, T=T, Q=0), State(fluid, T=T, Q=1)
    assert_every_key(table, saturation_values(liquid, vapour, f"{lead} {KEYS[kind]}"), units)


@pytest.mark.parametrize("kind", KEYS)
@pytest.mark.parametrize(("fluid", "lead"), [("R134a", "p t"), ("R407C", "p t_bubble t_dew")])
def test_saturated_sides_by_pressure(outc, units, kind, fluid, lead):
    table = outc(f"tables --fluid {fluid} --kind {kind} {by_pressure(units)}").table
    liquid, vapour = State(fluid, P=P, Q=0), State(fluid, P=P, Q=1)
    glide = {"glide": vapour["t"] - liquid["t"]} if fluid == "R407C" else {}
    assert_every_key(table, saturation_values(liquid, vapour, f"{lead} {KEYS[kind]}") | glide, units)


def test_saturated_sides_of_a_mixture(outc, units):
    """R407C has an equation of its own; this blend's phases are in equilibrium under the mixture model."""
    table = outc(f"tables --fluid R454B --kind saturation {by_temperature(units)}").table
    liquid, vapour = State("R454B.mix", T=T, Q=0), State("R454B.mix", T=T, Q=1)
    expected = saturation_values(liquid, vapour, f"t p_bubble p_dew {KEYS['saturation']}")
    assert_every_key(table, expected, units, rel=1e-6)


@pytest.mark.parametrize("fluid", ["R134a", "R407C"])
@pytest.mark.parametrize("keys", ["", "rho u cp cv w k mu nu a pr kappa kappa_s"], ids=["usual", "chosen"])
def test_superheat(outc, units, fluid, keys):
    pressures = ";".join(map(str, typed_pressure(P[:2], units)))
    line = f"tables --fluid {fluid} --kind superheat --units {units} --pressures {pressures} -o -"
    line += f" --superheat {'9;54' if units == 'ip' else '5;30'}"
    table = outc(line + f" --columns p,t,superheat,{keys.replace(' ', ',')}" * bool(keys)).table
    keys, rows = "p t " + (keys or "v h s"), []
    for p in P[:2]:
        dew = State(fluid, P=p, Q=1)
        rows += [dew, State(fluid, P=p, T=dew["t"] + 5), State(fluid, P=p, T=dew["t"] + 30)]
    expected = {key: [row[key] for row in rows] for key in keys.split()}
    assert_every_key(table, expected | {"superheat": [0, 5, 30] * 2}, units)


def test_wet_states_of_a_pure_fluid(outc, units):
    table = outc(f"tables --fluid R134a --kind wet --quality 0.15;0.7 {by_temperature(units)}").table
    assert_every_key(table, State("R134a", T=np.repeat(T, 2), Q=np.tile([0.15, 0.7], 3)).only("t p x v h s"), units)


def test_wet_states_of_a_blend_follow_the_lever_rule(outc, units):
    table = outc(f"tables --fluid R407C --kind wet --quality 0.15;0.7 {by_pressure(units)}").table
    p, x = np.repeat(P, 2), np.tile([0.15, 0.7], 3)
    liquid, vapour = State("R407C", P=p, Q=0), State("R407C", P=p, Q=1)
    expected = {key: (1 - x) * liquid[key] + x * vapour[key] for key in "tvhs"}
    assert_every_key(table, expected | {"p": p, "x": x}, units)


@pytest.mark.parametrize(
    ("given", "found", "values", "rows"), [("t", "p", T, by_temperature), ("p", "t", P, by_pressure)]
)
def test_card(outc, units, given, found, values, rows):
    table = outc(f"tables --kind pt --fluid R134a --fluid R407C {rows(units)}").table
    columns = {"R134a": ("R134a", 0), "bubble_R407C": ("R407C", 0), "dew_R407C": ("R407C", 1)}
    expected = {
        f"{found}_{name}": State(fluid, **{given.upper(): values}, Q=x)[found] for name, (fluid, x) in columns.items()
    }
    assert_every_key(table, expected | {given: values}, units)
