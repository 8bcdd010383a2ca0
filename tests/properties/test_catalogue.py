import random

import CoolProp.CoolProp as coolprop
import pytest

from outc_gen import RequestError
from outc_gen.properties.catalogue import catalogue, find_fluid
from outc_gen.properties.models.coolprop.pairs import estimated_pairs
from outc_gen.properties.self_check import faults
from support import substance

ON_COOLPROP = [fluid for fluid in catalogue().values() if fluid.coolprop]


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        *((typed, "R717") for typed in ("R717", "r-717", "R 717", "NH3", "ammonia", "717", "R‑717", "NH₃")),
        ("co2", "R744"),
        ("Carbon Dioxide", "R744"),
        ("HFC-134a", "R134a"),
        ("R134A", "R134a"),
        ("r449a", "R449A"),
        ("R507", "R507A"),
        ("R404", "R404A"),
        ("R-1234ze(E)", "R1234ze(E)"),
        ("r1234zez", "R1234ze(Z)"),
        ("isobutane", "R600a"),
        ("R-C318", "RC318"),
        ("steam", "R718"),
        ("MO99", "R438A"),
        ("ISCEON MO99", "R438A"),
        ("Opteon XP40", "R449A"),
        ("Solstice N40", "R448A"),
        ("Puron", "R410A"),
    ],
)
def test_spellings(typed, name):
    assert find_fluid(typed).name == name


def test_every_name_finds_its_own_fluid():
    for fluid in catalogue().values():
        assert find_fluid(fluid.name) is find_fluid(fluid.name.upper()) is fluid


def test_every_coolprop_fluid_is_there_under_its_coolprop_name():
    for name in coolprop.get_global_param_string("FluidsList").split(","):
        assert name.startswith("outc_gen_") or find_fluid(name).coolprop == name


def test_compositions_are_those_of_coolprop():
    predefined = coolprop.get_global_param_string("predefined_mixtures").split(",")
    for fluid in (each for each in ON_COOLPROP if each.coolprop in predefined and not estimated_pairs(each)):
        state = coolprop.AbstractState("HEOS", fluid.coolprop)
        ours = {catalogue()[name].coolprop: share for name, share in fluid.composition}
        assert ours == pytest.approx(dict(zip(state.fluid_names(), state.get_mass_fractions(), strict=True)), abs=1e-4)
        assert sum(ours.values()) == pytest.approx(1, abs=1e-12)


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("R1234ze", r"ambiguous.*R1234ze\(E\) or R1234ze\(Z\)"),
        ("R407", "ambiguous.*R407C"),
        ("amonia", r"Did you mean ammonia \(R717\)"),
        ("R134", "Did you mean R134a"),
        ("R468A", "R468A is not available"),
        ("R400", r"R12/R114 \(50/50\)"),
        ("", "Unknown fluid"),
    ],
)
def test_refusals(typed, words):
    with pytest.raises(RequestError, match=words):
        substance(typed)


SAMPLE = {fluid.name for fluid in random.Random(717).sample(ON_COOLPROP, 14)}


@pytest.mark.parametrize("name", sorted(SAMPLE | {"R717", "R410A", "R454B", "R438A", "R514A", "methyl-oleate"}))
def test_a_sample_passes_the_self_check(name):
    assert list(faults(substance(name, "coolprop"))) == []


def test_the_self_check_finds_a_wrong_enthalpy(monkeypatch):
    ammonia = substance("R717")
    sound = ammonia.model.saturated

    def spoiled(side, t, extras=frozenset()):
        states = sound(side, t, extras)
        states["h"] = states["h"] + side * 2000 * (abs(t - 300) < 2)
        return states

    monkeypatch.setattr(ammonia.model, "saturated", spoiled)
    assert any(fault.startswith("Clapeyron: 4 states") for fault in faults(ammonia))
