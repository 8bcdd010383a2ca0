"""The estimates for blends, against the correlations of four blends and against REFPROP 10."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given, settings
from hypothesis import strategies as st

from outc_gen.properties.states import Side
from support import pdf_pages, substance

WRITTEN_OUT = {
    "R404A": "R125/R143a/R134a (44/52/4)",
    "R407C": "R32/R125/R134a (23/25/52)",
    "R410A": "R32/R125 (50/50)",
    "R507A": "R125/R143a (50/50)",
}


@pytest.mark.parametrize("name", WRITTEN_OUT)
@pytest.mark.parametrize(
    ("side", "key", "output", "stated"),
    [
        (Side.LIQUID, "mu", "V", 0.06),
        (Side.LIQUID, "k", "L", 0.08),
        (Side.LIQUID, "sigma", "I", 0.05),
        (Side.VAPOUR, "mu", "V", 0.10),
    ],
)
def test_estimates_are_as_good_as_the_page_states(name, side, key, output, stated):
    t = np.array([233.15, 273.15, 303.15])
    ours = substance(WRITTEN_OUT[name]).saturated(side, "t", t, [key])[key]
    assert ours == pytest.approx(PropsSI(output, "T", t, "Q", int(side), name), rel=stated)


@pytest.mark.parametrize(("kilopascals", "published", "stated"), [(444, 10.82, 0.08), (3333, 26.64, 0.16)])
def test_vapour_conductivity_meets_refprop(kilopascals, published, stated):
    """R410A in the sample tables of NIST's Refrigerant Properties Table Generator."""
    ours = substance(WRITTEN_OUT["R410A"]).saturated(Side.VAPOUR, "p", kilopascals * 1e3, ["k"])["k"][0]
    assert ours * 1e3 == pytest.approx(published, rel=stated)


@settings(max_examples=12)
@given(st.floats(230, 340), st.sampled_from(Side))
def test_a_trace_of_another_fluid_changes_nothing(t, side):
    ours = substance("R134a/R32 (99.99/0.01)").saturated(side, "t", t, ["mu", "k"])
    assert [ours["mu"][0], ours["k"][0]] == pytest.approx(
        PropsSI(["V", "L"], "T", t, "Q", int(side), "R134a"), rel=3e-3
    )


def test_a_table_says_that_they_are_estimates_and_passes_strict(outc):
    assert outc("tables --fluid R449A --kind transport --from -40 --to 50 --strict -o t.pdf").status == 0
    assert "estimated from the components, to about 6 %" in " ".join(pdf_pages("t.pdf"))


@pytest.mark.parametrize("state", ["--t 0 --x 0", "--t 0 --p 12", "--t 60 --p 12"])
def test_a_state_has_them(outc, state):
    table = outc(f"state --fluid R449A {state} --strict -o -").table
    assert table["pr"][0] == pytest.approx(table["mu"][0] * table["cp"][0] / table["k"][0], rel=1e-8)
    assert "estimated from the components" in table.text("note")[0]


@pytest.mark.parametrize("state", ["--t 0 --x 0.5", "--t 80 --x 0", "--t 0 --p 100"])
def test_no_estimate_where_the_rules_do_not_hold(outc, state):
    table = outc(f"state --fluid R449A {state} -o -").table
    assert "mu" not in table.keys or table.text("mu") == [""]


def test_no_estimate_without_every_components_correlation():
    assert not {"mu", "k", "sigma"} & substance("R514A").quantities(Side.LIQUID)


def test_a_doubted_component_is_named(outc):
    note = outc("tables --fluid R515B --kind transport --from -60 --to -50 --step 10 --strict -o -").table.text("note")
    assert "the component R1234ze(E) is likely wrong" in note[0]


def test_a_library_keeps_the_mark_of_an_estimate(outc):
    outc("fit --fluid R454B --kind lookup --from -10 --to 10 -o own.json")
    note = outc("state --fluid R454B --library own.json --t 0 --x 0 -o -").table.text("note")
    assert "estimated from the components" in note[0]
