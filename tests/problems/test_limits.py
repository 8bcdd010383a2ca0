"""Every warning and every refusal."""

import numpy as np
import pytest

from outc_gen.problems import PROBLEMS, find_problem

# The problem and what is set; then a sweep of a case without the warning and one with it.
WARNINGS = [
    ("3 --set cold_outlet_temperature=60", "hot_outlet_temperature=60,35", "low_correction_factor"),
    ("4", "velocity=0.17,0.15", "transitional_flow"),
    ("4", "velocity=120,121", "reynolds_out_of_range"),
    ("4 --set velocity=0.05", "bend_count=0,1", "laminar_bend"),
    ("5", "volume_flow=0.51,0.5", "reynolds_out_of_range"),
    ("5", "volume_flow=150,155", "reynolds_out_of_range"),
    ("5", "tube_length=1.21,1.2", "short_tube"),
    ("5", "roughness=0.1,0.11", "high_roughness"),
    ("5", "roughness=1,1.01", "high_roughness"),
    ("6", "brine_temperature=-12,-14", "heat_flux_out_of_range"),
    ("6", "brine_temperature=40,60", "heat_flux_out_of_range"),
    ("7 --set mass_flux=20", "inlet_quality=0.65,0.66", "high_outlet_quality"),
    ("7", "mass_flux=1.1,1", "reynolds_out_of_range"),
    ("7", "mass_flux=80,90", "large_pressure_drop"),
    ("8", "air_velocity=1.1,1", "reynolds_out_of_range"),
    ("8", "air_velocity=21,22", "reynolds_out_of_range"),
    ("8", "transverse_pitch=75,76", "pitch_out_of_range"),
    ("8", "longitudinal_pitch=15,14", "pitch_out_of_range"),
    ("8 --set arrangement=inline", "longitudinal_pitch=31.25,31", "pitch_out_of_range"),
    ("9", "evaporating_temperature=-31,-32", "high_stefan_number"),
    ("9", "outer_htc=300,3000", "surface_temperature_unreachable"),
    ("10", "water_temperature=24,23.9", "small_temperature_difference"),
    ("10", "water_temperature=25,19", "water_colder_than_air"),
    ("11", "pressure=1,5", "above_nucleation_limit"),
]


@pytest.mark.parametrize(("problem", "sweep", "name"), WARNINGS)
def test_warning(outc, problem, sweep, name):
    line = f"problem {problem} --sweep {sweep} -o -"
    inside, beyond = outc(line).table.text("note")
    assert name not in inside
    assert beyond.startswith(name)
    outc(f"{line} --strict").assert_refused(name)


def test_an_extrapolated_vapour_film_is_flagged(outc):
    # The equation of R245fa ends at 440 K.
    low, high = outc("problem 11 --fluid R245fa --sweep pressure=1,22 -o -").table.text("note")
    assert "properties_out_of_range" not in low
    assert "properties_out_of_range" in high


def test_no_declared_warning_is_untested():
    tested = {(list(PROBLEMS)[int(problem.split()[0]) - 1], name) for problem, _, name in WARNINGS}
    declared = {(name, each.name) for name in PROBLEMS for each in find_problem(name).warnings}
    assert declared - tested == {("film-boiling", "properties_out_of_range")}


@pytest.mark.parametrize(
    ("problem", "settings", "words"),
    [
        (1, "heat_duty=0", "heat_duty = 0 kW: heat_duty must be above 0 kW"),
        (1, "wall_thickness=12.5", "below half the outer diameter (12.5 mm)"),
        (2, "condensing_temperature=30", "above the water outlet temperature (30 degC)"),
        (2, "water_inlet_temperature=95 condensing_temperature=120", "water_temperature_rise"),
        (2, "water_inlet_temperature=0", "at least 0.01 degC"),
        (3, "hot_outlet_temperature=20", "above the cold inlet"),
        (3, "cold_outlet_temperature=80", "below the hot inlet"),
        (3, "arrangement=hot_mixed hot_outlet_temperature=30 cold_outlet_temperature=70", "cannot reach"),
        (3, "arrangement=cold_mixed hot_outlet_temperature=30 cold_outlet_temperature=70", "cannot reach"),
        (3, "arrangement=both_mixed hot_outlet_temperature=44 cold_outlet_temperature=56", "cannot reach"),
        (3, "hot_outlet_temperature=21 cold_outlet_temperature=79", "more than 100 transfer units"),
        (4, "bend_count=1.5", "a whole number"),
        (4, "bend_radius=12", "at least half the inner diameter"),
        (4, "bend_angle=181", "at most 180 deg"),
        (5, "wall_temperature=20", "at least the water temperature"),
        (5, "wall_temperature=30 process=cooling", "at most the water temperature"),
        (5, "roughness=10", "below half"),
        (6, "brine_temperature=-15", "above the evaporating"),
        (6, "boiling_constant=5", "or neither"),
        (6, "boiling_exponent=0.5", "or neither"),
        (7, "inlet_quality=0.8", "(0.75)"),
        (7, "mass_flux=400", "saturation pressure"),
        (8, "transverse_pitch=25", "above the outer diameter"),
        (8, "transverse_pitch=30 longitudinal_pitch=20", "rows touch (20 mm)"),
        (8, "longitudinal_pitch=12.5", "rows touch"),
        (8, "arrangement=inline longitudinal_pitch=25", "rows touch"),
        (9, "water_volume=0.9", "weigh more"),
        (9, "tube_surface_temperature=-11", "at least the evaporating"),
        (10, "water_temperature=15", "no heat is rejected"),
        (10, "water_temperature=22.05", "at least 0.1 K"),
        (10, "inlet_relative_humidity=90", "below the outlet"),
        (11, "pressure=63", "ethanol boils from"),
        (11, "fluid=R407C", "pure fluids"),
    ],
)
def test_refusal(outc, problem, settings, words):
    outc(f"problem {problem}", *(f"--set={each}" for each in settings.split())).assert_refused(words)


@pytest.mark.parametrize(
    "line",
    [
        "2 --set water_inlet_temperature=0.01",
        "2 --set water_inlet_temperature=94 --set condensing_temperature=100",
        "4 --units ip --set water_temperature=210.2",
        "7 --set circulation_ratio=1 --set mass_flux=20",
        "7 --set evaporating_temperature=-70 --set mass_flux=5",
        "8 --set air_temperature=-70 --set air_pressure=60",
        "9 --units ip --set initial_water_temperature=32",
        "10 --set air_inlet_temperature=-30 --set water_temperature=60 --set air_pressure=60",
        "10 --set water_temperature=22.1 --set inlet_relative_humidity=0",
    ],
)
def test_a_limit_itself_is_inside(outc, line):
    assert outc(f"problem {line} -o -").table["check_ratio"][0] > 0


def test_an_impossible_case_of_a_sweep_is_an_empty_row(outc):
    done = outc("problem 2 --sweep condensing_temperature=29,35 -o -")
    assert np.isnan(done.table["area"]).tolist() == [True, False]
    assert done.table["condensing_temperature"].tolist() == [29, 35]
    assert done.table.text("note") == ["condensing_temperature must be above the water outlet temperature", ""]
    assert "1 of 2" in done.err


def test_a_sweep_without_a_possible_case_is_refused(outc):
    outc("problem 2 --sweep condensing_temperature=80,81 --units ip").assert_refused("None of the 2", "86 degF")
