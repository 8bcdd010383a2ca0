"""Every key of every problem's tables, in each unit system: the worked examples, and equations written out here."""

import json
import math

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from scipy.optimize import brentq

import outc_gen
from key_support import GRAVITY, State, assert_every_key, rows_to_columns, tables_of, to_si, typed_pressure, unit_of
from support import DATA

EXAMPLES = json.loads((DATA / "problems_examples.json").read_text())
# What the examples leave out: optional inputs, which are empty, and the regimes of their Reynolds numbers.
OPTIONAL = {
    4: ["bend_loss_coefficient"],
    5: ["wall_temperature"],
    6: ["boiling_constant", "boiling_exponent"],
    7: ["bend_loss_coefficient", "bend_two_phase_coefficient"],
    8: ["area"],
}
REGIMES = {4: {"regime": "blasius"}, 5: {"regime": "partly_rough"}}


@pytest.mark.parametrize("units", ["si", "ip"])
@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: str(example["problem"]))
def test_worked_example(outc, example, units):
    """The examples are the default cases, in metric units and to six digits."""
    number = example["problem"]
    metric = outc(f"problem {number} -o -").table
    expected = {
        key: value if isinstance(value, str) else to_si(value, key, unit_of(metric, key), "metric")
        for key, value in (example["inputs"] | example["outputs"]).items()
    }
    expected |= dict.fromkeys(OPTIONAL.get(number, []), np.nan) | REGIMES.get(number, {})
    assert_every_key(outc(f"problem {number} --units {units} -o -").table, expected, units, rel=1e-5)


@pytest.mark.parametrize(("number", "key"), [(number, key) for number, keys in OPTIONAL.items() for key in keys])
def test_an_optional_input_is_reported_and_used_as_given(outc, number, key):
    given = {name: {"boiling_exponent": 0.6, "wall_temperature": 35.5}.get(name, 3.5) for name in OPTIONAL[number]}
    table = outc(f"problem {number} -o -", *(f"--set={name}={value}" for name, value in given.items())).table
    assert {table[name][0] for name in (key, f"{key}_used") if name in table.keys} == {given[key]}


CONDENSER = {
    "heat_duty": 250e3,
    "water_inlet_temperature": 291.15,
    "water_temperature_rise": 7,
    "condensing_temperature": 305.15,
    "overall_htc": 1150,
}
CONDENSER_TYPED = {
    "heat_duty": "250 kW",
    "water_inlet_temperature": "18 degC",
    "water_temperature_rise": "7 K",
    "condensing_temperature": "32 degC",
    "overall_htc": "1150 W/(m2 K)",
}


def condenser(heat_duty, water_inlet_temperature, water_temperature_rise, condensing_temperature, overall_htc):
    inlet, rise = water_inlet_temperature, water_temperature_rise
    mean = rise / np.log((condensing_temperature - inlet) / (condensing_temperature - inlet - rise))
    cp = PropsSI("C", "T", inlet + rise / 2, "P", 101325, "Water")
    return {
        "water_outlet_temperature": inlet + rise,
        "log_mean_temperature_difference": mean,
        "area": heat_duty / (overall_htc * mean),
        "water_specific_heat": cp,
        "water_mass_flow": heat_duty / (cp * rise),
        "check_area": heat_duty / (overall_htc * mean),
        "check_ratio": 1,
    }


@pytest.mark.parametrize("units", ["metric", "ip"])
def test_the_base_case_and_its_sensitivity(units):
    tables = tables_of(outc_gen.problem("condenser-area", set=CONDENSER_TYPED, units=units))
    base = condenser(**CONDENSER)
    assert_every_key(tables["cases"], CONDENSER | base, units)
    assert_every_key(tables["inputs"], CONDENSER, units)
    assert_every_key(tables["results"], base, units)
    rows = []
    for key, value in CONDENSER.items():
        is_temperature = key.endswith("_temperature")
        raised = condenser(**CONDENSER | {key: value + 0.1 if is_temperature else value * 1.01})
        change = {"metric": "+0.1 K", "ip": "+0.18 degF"}[units] if is_temperature else "+1 %"
        main = ("area", "log_mean_temperature_difference", "water_mass_flow")
        rows.append({"input": key, "change": change} | {name: raised[name] / base[name] - 1 for name in main})
    expected = rows_to_columns(sorted(rows, key=lambda row: -abs(row["area"])))
    assert_every_key(tables["sensitivity"], expected, units, margins=dict.fromkeys(expected, 2e-9))


def film_boiling(p, fluid="Ethanol", rho_w=7900, cp_w=477, k_w=14.9, atomic_mass=55.85):
    liquid, vapour, t_crit = State(fluid, P=p, Q=0), State(fluid, P=p, Q=1), PropsSI("Tcrit", fluid)
    t_sat, latent, weight = liquid["t"], vapour["h"] - liquid["h"], GRAVITY * (liquid["rho"] - vapour["rho"])

    def berenson(superheat):
        film = State(fluid, P=p, T=t_sat + superheat / 2)
        waves = (weight / (liquid["rho"] + vapour["rho"])) ** (2 / 3) * math.sqrt(liquid["sigma"] / weight)
        return 0.127 * film["rho"] * latent / film["k"] * waves * (film["mu"] / weight) ** (1 / 3)

    superheat = brentq(lambda each: berenson(each) - each, 10, 300)
    e_liquid, e_wall = liquid["k"] * liquid["rho"] * liquid["cp"], k_w * rho_w * cp_w
    henry = 0.42 * superheat * (math.sqrt(e_liquid / e_wall) * latent / (cp_w * superheat)) ** 0.6
    isothermal = 0.844 * t_crit * (1 - math.exp(-0.016 * math.sqrt((rho_w / atomic_mass) ** 1.33 / liquid["sigma"])))
    cooling = math.exp(3.066e6 / e_wall) * math.erfc(1758 / math.sqrt(e_wall))
    return {
        "t_sat": t_sat,
        "t_spiegler": 27 / 32 * t_crit,
        "t_nucleation": t_crit * (0.923 + 0.077 * (t_sat / t_crit) ** 9),
        "t_berenson": t_sat + superheat,
        "t_henry": t_sat + superheat + henry,
        "t_baumeister_simon": t_sat + (isothermal - t_sat) / cooling,
    }


@pytest.mark.parametrize("units", ["metric", "ip"])
def test_film_boiling_and_its_sensitivity_in_degrees(units):
    tables = tables_of(outc_gen.problem("film-boiling", set={"pressure": typed_pressure(1.3e5, units)}, units=units))
    base, raised = film_boiling(1.3e5), film_boiling(1.01 * 1.3e5)
    assert_every_key(tables["cases"], base | {"fluid": "ethanol", "pressure": 1.3e5, "wall": "steel"}, units)
    table, (unit, per_kelvin) = tables["sensitivity"], {"metric": ("K", 1), "ip": ("degF", 1.8)}[units]
    assert table.headers == ["input", "change", *(f"{key} [{unit}]" for key in base), "note"]
    assert [row[:2] for row in table.rows] == [["pressure", "+1 %"]]
    expected = {key: per_kelvin * (raised[key] - base[key]) for key in base}
    assert {key: table[key][0] for key in base} == pytest.approx(expected, abs=1e-6)


def test_the_typical_sweep():
    table = tables_of(outc_gen.problem("condenser-area", units="si"))["sweep"]
    inputs = {"heat_duty": 100e3, "water_inlet_temperature": 298.15, "water_temperature_rise": 5, "overall_htc": 900}
    inputs["condensing_temperature"] = table["condensing_temperature"]
    assert len(set(inputs["condensing_temperature"])) > 5
    assert_every_key(table, inputs | condenser(**inputs), "si")
