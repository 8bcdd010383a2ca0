import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import constants as si

from outc_gen import RequestError
from outc_gen.basics import units
from outc_gen.basics.quantities import UNIT_KEYS
from outc_gen.commands.request import single_request
from outc_gen.commands.shared.origin import Origin

EVERY_UNIT = [(kind, unit) for kind in dict.fromkeys(UNIT_KEYS.values()) for unit in kind.units]


@pytest.mark.parametrize(
    ("kind", "name", "scale"),
    [
        (units.PRESSURE, "psia", si.psi),
        (units.PRESSURE, "kgf/cm2", si.kgf / si.centi**2),
        (units.SPECIFIC_VOLUME, "ft3/lb", si.foot**3 / si.pound),
        (units.DENSITY, "lb/ft3", si.pound / si.foot**3),
        (units.SPECIFIC_ENERGY, "Btu/lb", si.Btu / si.pound),
        (units.SPECIFIC_ENERGY, "kcal/kg", si.calorie_IT * 1000),
        (units.SPECIFIC_ENTROPY, "Btu/(lb degF)", si.Btu / si.pound / si.degree_Fahrenheit),
        (units.CONDUCTIVITY, "Btu/(h ft degF)", si.Btu / si.hour / si.foot / si.degree_Fahrenheit),
        (units.VISCOSITY, "lb/(ft h)", si.pound / si.foot / si.hour),
        (units.DIFFUSIVITY, "ft2/h", si.foot**2 / si.hour),
        (units.SURFACE_TENSION, "dyn/cm", si.dyne / si.centi),
    ],
)
def test_scale_agrees_with_scipy(kind, name, scale):
    assert kind.find(name).scale == pytest.approx(scale, rel=1e-12)


@given(st.sampled_from(["degC", "degF", "degR"]), st.floats(-200, 900))
def test_temperatures_agree_with_scipy(name, value):
    assert units.TEMPERATURE.find(name).to_si(value) == pytest.approx(si.convert_temperature(value, name[-1], "K"))


def test_every_unit_is_found_by_its_name_and_by_its_printed_form():
    for kind, unit in EVERY_UNIT:
        assert kind.find(unit.name) is kind.find(unit.symbol) is unit


@pytest.mark.parametrize("typed", ["DEGC", "Deg C", "deg. C", "℃", "ºC", "（°C）"])
def test_spellings_of_celsius(typed):
    assert units.TEMPERATURE.find(typed).name == "degC"


@pytest.mark.parametrize(("typed", "name"), [("bar(g)", "barg"), ("MPA", "MPa"), ("psi", "psia"), ("bar a", "bar")])
def test_usual_spellings(typed, name):
    assert units.PRESSURE.find(typed).name == name


def test_millipascal_is_not_read_as_megapascal():
    assert units.VISCOSITY.find("mPa s").scale == 1e-3
    assert units.PRESSURE.find("mbar").scale == 100


@given(
    st.sampled_from(["p", "t", "h", ""]) | st.text(max_size=4), st.sampled_from(["psig", "°F"]) | st.text(max_size=8)
)
def test_any_text_is_a_unit_or_refused(key, spelling):
    try:
        job = single_request("tables", {"unit": f"{key}={spelling}"}, Origin()).jobs[0]
    except RequestError as error:
        assert "--unit" in str(error)
    else:
        assert all(unit.scale > 0 for unit in job.unit_system.overrides.values())


@pytest.mark.parametrize(
    ("key", "spellings", "name"),
    [
        ("p", ["bar abs", "bar(a)", "bar (abs.)", "BARA", "bar absolute"], "bar"),
        ("p", ["bar(g)", "bar g", "bar gauge", "barü"], "barg"),
        ("p", ["kg/cm2", "kg/cm²", "kp/cm2"], "kgf/cm2"),
        ("p", ["kg/cm2(g)", "atü"], "kgf/cm2g"),
        ("t", ["Deg F", "deg. F", "degrees F", "oF", "ºF", "℉"], "degF"),
        ("h", ["Btu/lbm", "BTU/lb"], "Btu/lb"),
        ("s", ["J/g*K", "kJ/kg-K", "kJ/kg/K", "kJ kg-1 K-1", "kJ/(kg·°C)"], "kJ/(kg K)"),
        ("s", ["Btu/lbm*R", "Btu/lb-°F"], "Btu/(lb degF)"),
        ("rho", ["kg m-3", "kg·m⁻³"], "kg/m3"),
        ("mass_flow", ["lbm/hr", "lbs/h"], "lb/h"),
    ],
)
def test_units_as_people_write_them(key, spellings, name):
    assert [getattr(UNIT_KEYS[key].find(each), "name", each) for each in spellings] == [name] * len(spellings)
