"""Cycles of real plant: pressures, sizes, lines, the plant layouts and makers' compressors.

plant_checks.json was computed by a plain CoolProp 8.1.0 script, and its cases with lines, economisers, overfeed and
boosters again as TESPy networks.
"""

import json
import re
import shlex
import tomllib
from pathlib import Path

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

import outc_gen
from support import DATA, pdf_pages

CHECKS = json.loads((DATA / "plant_checks.json").read_text())
COMPRESSOR = DATA / "stored" / "compressor-1.toml"
BOOSTER = "cycle --layout booster --t-evap -8 --t-gas-cooler 35 --p-receiver 38 --superheat 10 --eta-s 0.7"
LOW_STAGE = "--t-evap-low -32 --capacity-low 30"


def dew_pressure(fluid, celsius):
    return PropsSI("P", "T", celsius + 273.15, "Q", 1, fluid)


@pytest.mark.parametrize("check", CHECKS, ids=lambda check: check["request"])
def test_check_values(outc, check):
    table = outc(check["request"] + " -o -").table
    for key, value in check["results"].items():
        assert table[key][0] == pytest.approx(value, rel=1e-4, abs=0.01 if key.startswith("t_") else 1e-9), key


def test_gauge_pressures_in_us_units(outc):
    table = outc("cycle --fluid R410A --units ip --unit p=psig --p-evap 118 --p-cond 365 -o -").table
    for key, psig in (("t_evap", 118), ("t_cond", 365)):
        kelvin = PropsSI("T", "P", psig * 6894.757293 + 101325, "Q", 1, "R410A")
        assert table[key][0] == pytest.approx(kelvin * 1.8 - 459.67, abs=0.1)
    assert table["p_evap"][0] == pytest.approx(118, rel=1e-12)


def test_a_cascade_takes_each_pressure_for_its_own_fluid(outc):
    low, high = dew_pressure("CO2", -45) / 1e5, dew_pressure("Ammonia", 32) / 1e5
    table = outc(f"cycle --layout cascade --p-evap {low} --p-cond {high} -o -").table
    assert (table["t_evap"][0], table["t_cond"][0]) == pytest.approx((-45, 32), abs=1e-4)


def test_drops_in_kelvins_are_drops_of_the_dew_point(outc):
    table = outc("cycle --fluid R134a --t-evap -10 --t-cond 40 --dt-suction 1.1 --dt-discharge 0.6 -o -").table
    assert table["p_suction"][0] == pytest.approx(dew_pressure("R134a", -11.1) / 1e5, rel=1e-7)
    assert table["p_discharge"][0] == pytest.approx(dew_pressure("R134a", 40.6) / 1e5, rel=1e-7)
    assert table["dp_suction"] == pytest.approx(table["p_evap"] - table["p_suction"])
    assert table["pressure_ratio"] == pytest.approx(table["p_discharge"] / table["p_suction"])


def test_new_keys_follow_the_released_ones_and_only_where_they_apply(outc):
    plain = outc("cycle --t-evap -10 --t-cond 35 -o -").table.keys
    assert outc("cycle --p-evap 3 --p-cond 13 --mass-flow 1 --t-discharge 130 -o -").table.keys == plain
    more = ["p_suction", "p_discharge", "line_gain", "heating_capacity", "line_superheat", "note"]
    assert (
        outc("cycle --t-evap -10 --t-cond 35 --heating-capacity 9 --line-superheat 4 -o -").table.keys
        == plain[:-1] + more
    )


def test_an_efficiency_above_one_is_flagged(outc):
    line = "cycle --t-evap -10 --t-cond 35 --t-discharge 80,130,20 -o -"
    table = outc(line).table
    assert table["eta_s"][0] > 1 > table["eta_s"][1]
    assert np.isnan(table["eta_s"][2])
    assert ["cooled" in note for note in table.text("note")] == [True, False, False]
    assert "liquid" in table.text("note")[2]
    outc(line, "--strict").assert_refused("above 1")


def test_a_heat_pump_leads_with_its_heating_cop(outc):
    line = "cycle --fluid R290 --t-cond 55 --heating-capacity 12 --t-evap"
    for out in (outc(line, "-7").out, outc(line, "-7:7:7").out):
        assert out.index("Heating COP") < out.index("Pressure ratio")


def test_fluids_in_one_compressor_are_compared_by_capacity(outc):
    table = outc("cycle --fluid R449A --relative-to R404A --t-evap -30 --t-cond 40 --swept-volume 50 -o -").table
    assert table["capacity_relative"] == pytest.approx(table["q_vol_relative"])
    assert table["capacity"] == pytest.approx(table["q_vol"] * 50 / 3600)


@pytest.mark.parametrize(
    ("line", "key", "span"),
    [
        ("cycle --layout economised --t-evap -30 --t-cond 35", "p_intermediate", "2:8:0.1"),
        (
            "cycle --layout economised --economiser subcooler --t-evap -30 --t-cond 35 --subcooling 8",
            "p_intermediate",
            "2:8:0.1",
        ),
        (f"{BOOSTER} {LOW_STAGE}", "p_high", "76:110:0.5"),
        (f"{BOOSTER} --flash-gas parallel", "p_high", "76:110:0.5"),
        (BOOSTER.replace("35", "18"), "p_high", "55:90:0.5"),
    ],
)
def test_best_beats_a_sweep(outc, line, key, span):
    flag = f"--{key.replace('_', '-')}"
    swept, best = (outc(f"{line} {flag} {value} -o -").table["cop"] for value in (span, "best"))
    assert np.nanmax(swept) <= best[0] * (1 + 1e-6) < 1.02 * np.nanmax(swept)


def test_a_receiver_that_is_fed_subcooled_gives_no_flash_gas(outc):
    table = outc(BOOSTER.replace("35", "0"), "--p-high", 50, "-o", "-").table
    h_out = PropsSI("H", "P", dew_pressure("CO2", -8), "T", 275.15, "CO2")
    assert table["q_evap"][0] == pytest.approx((h_out - PropsSI("H", "P", 50e5, "T", 273.15, "CO2")) / 1e3, rel=1e-6)
    assert table["x_receiver"][0] == 0
    assert "subcooled" in table.text("note")[0]


def test_wet_suction_from_flash_gas_is_flagged(outc):
    notes = outc(BOOSTER.replace("10", "0,10"), "--p-high", 90, "-o", "-").table.text("note")
    assert notes == ["suction: wet, inside the dome", ""]


def test_a_file_may_have_rows_without_a_low_stage(outc):
    Path("shops.csv").write_text("shop,t_evap_low,capacity_low\nA,-32,30\nB,,\nC,,30\n")
    table = outc(f"{BOOSTER} --p-high 90 --points shops.csv -o -").table
    alone = [outc(f"{BOOSTER} --p-high 90 {more} -o -").table["cop"][0] for more in (LOW_STAGE, "")]
    assert table["cop"][:2] == pytest.approx(alone)
    assert table.text("note") == ["", "", "t_evap_low is missing"]


@pytest.mark.parametrize("layout", ["economised", "overfeed"])
def test_a_blend_in_a_vessel_is_flagged(outc, layout):
    table = outc(f"cycle --layout {layout} --fluid R449A --fluid R134a --t-evap -20 --t-cond 35 -o -").table
    assert ["would part" in note for note in table.text("note")] == [True, False]


class TestLogs:
    LOG = "P_suc [kPa],T_suc [degC],P_dis [kPa],T_dis [degC],m_dot [g/s]\n140,-10,800,50,50\n"

    def test_pressures_are_taken_and_measurements_offered(self, outc):
        Path("log.csv").write_text(self.LOG)
        outcome = outc("cycle --fluid R134a --points log.csv --t-liquid 26 -o -")
        assert outcome.table["t_evap"][0] == pytest.approx(CHECKS[2]["results"]["t_evap"], abs=1e-4)
        assert (outcome.table["eta_s"][0], outcome.table["capacity"][0]) == (1, 100)
        offered = shlex.split(re.search(r"add (--map .*?)\. ", outcome.err)[1])
        table = outc("cycle --fluid R134a --points log.csv --t-liquid 26 -o -", *offered).table
        for key in ("eta_s", "capacity", "cop"):
            assert table[key][0] == pytest.approx(CHECKS[2]["results"][key], rel=1e-5)

    def test_pressures_are_only_carried_beside_temperatures(self, outc):
        Path("log.csv").write_text("t_evap,p_evap,P_dis,mass_flow,t_discharge\n-10,9,20,3,77\n")
        table = outc("cycle --points log.csv --t-cond 35 -o -").table
        assert table.keys[:4] == ["input_p_evap", "P_dis", "input_mass_flow", "input_t_discharge"]
        assert table["cop"] == pytest.approx(outc("cycle --t-evap -10 --t-cond 35 -o -").table["cop"])

    def test_a_mapped_column_beats_its_rival(self, outc):
        Path("log.csv").write_text("t_evap,t_cond,capacity,flow\n-10,35,50,0.2\n-10,35,50,\n")
        table = outc("cycle --points log.csv --map mass_flow=flow -o -").table
        assert (table["mass_flow"][0], table["capacity"][1]) == (0.2, 50)

    def test_a_row_without_its_pressure_is_named(self, outc):
        Path("log.csv").write_text("p_evap,p_cond\n3,12\n,12\n3,200\n-1,12\n")
        notes = outc("cycle --points log.csv -o -").table.text("note")
        assert notes[:2] == ["", "p_evap is missing"]
        assert "critical" in notes[2]
        assert "above zero" in notes[3]

    @pytest.mark.parametrize(
        "line",
        [
            "cycle --layout overfeed --p-evap 2 --t-cond 30 --dp-pump 2 --dt-suction 1 --line-superheat 2",
            f"{BOOSTER} {LOW_STAGE} --t-desuperheater 25 --heating-capacity 300",
        ],
    )
    def test_our_own_csv_reads_back(self, outc, line):
        first = outc(line, "-o", "-")
        Path("own.csv").write_text(first.out)
        again = outc(" ".join(line.split()[:3]), "--points", "own.csv", "-o", "-").table
        assert again["power"] == pytest.approx(first.table["power"], rel=1e-6)
        assert again.text("note") == [""]


class TestMakersCompressor:
    @staticmethod
    def polynomial(key, s, d):
        terms = [1, s, d, s * s, s * d, d * d, s**3, d * s * s, s * d * d, d**3]
        return np.dot(tomllib.loads(COMPRESSOR.read_text("utf-8"))[key], terms)

    @pytest.fixture
    def changed(self):
        def write(old, new):
            text = COMPRESSOR.read_text("utf-8")
            assert old in text
            Path("changed.toml").write_text(text.replace(old, new), "utf-8")
            return "changed.toml"

        return write

    def test_it_runs_as_rated_and_says_so(self, outc):
        outcome = outc("cycle --t-evap -10 --t-cond 40 -o - --compressor", COMPRESSOR)
        assert outcome.table["power"][0] == pytest.approx(self.polynomial("power", -10, 40))
        assert outcome.table["capacity"][0] == pytest.approx(self.polynomial("capacity", -10, 40), rel=0.005)
        assert "as the compressor is rated" in outcome.err

    def test_other_suction_gas_after_dabiri_and_rice(self, outc):
        line = "cycle --t-evap -9 --dt-suction 1 --t-cond 40 --superheat 25 --shell-loss 0.1 -o - --compressor"
        table = outc(line, COMPRESSOR).table
        p, p_high = dew_pressure("R134a", -10), dew_pressure("R134a", 40)
        h = PropsSI("H", "P", dew_pressure("R134a", -9), "T", 289.15, "R134a")
        (rho, rise), (rated_rho, rated_rise) = (
            (
                PropsSI("D", "P", p, "H", each, "R134a"),
                PropsSI("H", "P", p_high, "S", PropsSI("S", "P", p, "H", each, "R134a"), "R134a") - each,
            )
            for each in (h, PropsSI("H", "P", p, "T", 273.15, "R134a"))
        )
        share = 1 + 0.75 * (rho / rated_rho - 1)
        flow = self.polynomial("mass_flow", -10, 40) / 3600 * share
        power = self.polynomial("power", -10, 40) * share * rise / rated_rise
        assert (table["mass_flow"][0], table["power"][0]) == pytest.approx((flow, power), rel=1e-6)
        t_discharge = PropsSI("T", "P", p_high, "H", h + 900 * power / flow, "R134a") - 273.15
        assert table["t_discharge"][0] == pytest.approx(t_discharge, abs=1e-3)

    def test_a_sweep_is_the_makers_table(self, outc):
        outcome = outc("cycle --t-evap -40,-10,0 --t-cond 30:50:10 --compressor", COMPRESSOR)
        assert re.findall(r"^Co\w+ (capacity|power|COP)", outcome.out, re.MULTILINE) == ["capacity", "power", "COP"]
        assert "outside the compressor's envelope" in outcome.err

    @pytest.mark.parametrize(
        ("old", "new", "words"),
        [
            ('mass_flow = "kg/h"', 'mass_flow = "g/s"', "efficiency lies outside"),
            ('power = "kW"', 'power = "MW"', "efficiency lies outside"),
            ('capacity = "kW"', 'capacity = "TR"', "capacity is over 5 %"),
        ],
    )
    def test_wrong_units_are_caught(self, outc, changed, old, new, words):
        assert words in outc("cycle --t-evap -10 --t-cond 40 -o - --compressor", changed(old, new)).err

    @pytest.mark.parametrize(
        "more", ["--capacity 5", "--eta-s 0.7", "--mass-flow 1", "--t-discharge 70", "--fluid R22"]
    )
    def test_what_the_map_sets_is_refused(self, outc, more):
        outc(f"cycle --t-evap -10 --t-cond 40 {more} --compressor", COMPRESSOR).assert_refused(more.split()[0][2:])

    def test_a_log_keeps_its_own_capacity_and_other_fluids_are_refused(self, outc):
        Path("log.csv").write_text("t_evap,t_cond,capacity,fluid\n-10,40,999,R134a\n-10,40,999,R22\n")
        table = outc("cycle --points log.csv -o - --compressor", COMPRESSOR).table
        assert table["input_capacity"][0] == 999 > table["capacity"][0]
        assert table.text("note") == ["", "the compressor's map is for R134a"]

    def test_a_makers_export_is_never_overwritten(self, outc):
        maker = tomllib.loads(COMPRESSOR.read_text("utf-8"))
        rows = [
            ",".join([label, *map(str, maker[key])]) for key, label in (("mass_flow", "m [kg/h]"), ("power", "P [kW]"))
        ]
        Path("map.csv").write_text(text := "\n".join(["Refrigerant,R134a", "Superheat,10 K", *rows]))
        frame = outc_gen.cycle(t_evap=-10, t_cond=40, superheat=10, compressor="map.csv").frame()
        assert frame["power [kW]"][0] == pytest.approx(self.polynomial("power", -10, 40))
        assert outc("cycle --t-evap -10 --t-cond 40 --compressor map.csv -o map.csv").status == 2
        assert Path("map.csv").read_text() == text


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        (
            "--layout transcritical --t-gas-cooler 35 --p-intermediate 40",
            "Use --layout booster with --p-receiver in place of",
        ),
        ("--layout two-stage --t-gas-cooler 35 --p-intermediate 4", "Give --t-cond in place of --t-gas-cooler."),
        ("--t-gas-cooler 35", "Add --layout transcritical, or give --t-cond"),
        ("--t-cond 35 --dt-economiser 3", "Add --layout economised with --economiser subcooler,"),
        ("--t-cond 35 --flash-gas parallel", "Add --layout booster with --p-receiver,"),
        ("--t-cond 35 --ihx 0.5 --circulation-ratio 3", "Leave it out."),
        ("--t-cond 35 --layout overfeed --superheat 5", "--line-superheat in place of --superheat"),
        ("--t-cond 35 --shell-loss 0.1", "needs --compressor"),
        ("--t-cond 35 --p-cond 12", "Give --t-cond or --p-cond, not both"),
        ("--t-cond 35 --mass-flow 1 --heating-capacity 9", "not both"),
        ("--t-cond 35 --eta-s 0.7 --t-discharge 120", "not both"),
        ("--t-cond 35 --dp-suction 9", "lose all the pressure"),
        ("--fluid R744 --p-cond 90", "Try --layout transcritical with --t-gas-cooler"),
        ("--layout booster --t-gas-cooler 35 --p-receiver 38 --t-evap-low -30", "needs --capacity-low"),
        ("--layout transcritical --t-gas-cooler 35 --t-discharge 100", "real p_high"),
    ],
)
def test_errors_lead_somewhere(outc, line, advice):
    outc(f"cycle --t-evap -8 {line}").assert_refused(advice)


def test_a_polish_report_of_a_booster(outc):
    assert outc(f"{BOOSTER} {LOW_STAGE} --flash-gas parallel --dp-suction 0.4 --lang pl -o a.pdf").status == 0
    text = " ".join(pdf_pages("a.pdf"))
    assert "Sprężarka równoległa" in text
    assert not re.search(r"(?i)compressor|receiver|suction", text.partition("outc-gen cycle")[0])


@pytest.mark.parametrize(
    ("request_", "advice", "followed"),
    [
        ("--fluid R134a --p-evap 140 --p-cond 800", "--unit p=kPa", "--unit p=kPa"),
        ("--layout transcritical --t-evap -5 --t-gas-cooler 35 --t-discharge 100", "Give --p-high", "--p-high 90"),
        ("--layout cascade --t-evap -45 --t-cond 35 --t-discharge 140", "Give --t-cascade", "--t-cascade -10"),
    ],
)
def test_advice_on_an_impossible_cycle_works(outc, request_, advice, followed):
    assert advice in outc(f"cycle {request_} -o -").err
    assert outc(f"cycle {request_} {followed} -o -").status == 0


def test_a_hot_discharge_is_not_mistaken_for_kelvins(outc):
    assert "If it is in K" not in outc("cycle --t-evap -30 --t-cond 35 --t-discharge 190 -o -").err
    assert "If it is in K" in outc("cycle --t-evap -10 --t-cond 35 --t-discharge 393 -o -").err


def test_a_flag_that_displaces_a_logged_pressure_is_named(outc, tmp_path):
    (log := tmp_path / "log.csv").write_text("P_suc [bar],P_dis [bar]\n2.9,13.5\n")
    assert "--t-cond is used, not the pressure in 'P_dis'" in outc(f"cycle --points {log} --t-cond 40 -o -").err
    assert "leave out --t-evap and --t-cond" in outc(f"cycle --points {log} --t-evap 0 --t-cond 40 -o -").err
