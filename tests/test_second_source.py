"""Transport properties against the VDI Heat Atlas and the fits to REFPROP, as thermo 0.6.1 and chemicals give them."""

import csv
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from outc_gen.properties import transport_check
from outc_gen.properties.catalogue import catalogue, find_fluid
from outc_gen.properties.models.coolprop import engine_states, fitted_liquid, refprop_fits, transport_findings
from outc_gen.properties.models.coolprop.pure import PureFluid
from outc_gen.properties.self_check import faults
from outc_gen.properties.states import Side
from outc_gen.properties.substance import Substance
from outc_gen.properties.transport_check import transport_faults
from support import ROOT, pdf_pages, substance


def fluids_in(file_name):
    lines = (ROOT / "generator/outc_gen/properties/data" / file_name).read_text(encoding="utf-8").splitlines()
    return {row["fluid"] for row in csv.DictReader(line for line in lines if not line.startswith("#"))}


def transport(outc, fluid, t, *more):
    return outc(f"tables --fluid {fluid} --kind transport --from {t} --to {t} --step 1 -o -", *more)


@pytest.mark.parametrize(
    ("fluid", "t", "vdi"),
    [("R22", -44, 359.6), ("R22", 0, 216), ("R143a", -59, 351.8), ("R143a", -40, 268), ("R11", 19, 428.7)],
)
def test_a_repaired_viscosity_meets_the_heat_atlas(outc, fluid, t, vdi):
    assert transport(outc, fluid, t, "--strict").table["mu_liq"] == approx([vdi], rel=0.04)
    # 8 bar compresses these liquids by under 1 % in viscosity.
    assert outc(f"state --fluid {fluid} --t {t} --p 8 --strict -o -").table["mu"] == approx([vdi], rel=0.04)


def test_the_repaired_vapour_of_r22_meets_the_heat_atlas(outc):
    table = outc("state --fluid R22 --t -44 --p 0.1 --strict -o -").table
    assert [*table["mu"], *table["k"]] == approx([9.57, 6.888], rel=0.01)


def test_a_doubted_value_is_flagged_with_its_size_and_so_are_those_made_from_it(outc):
    done = transport(outc, "R601", 18)
    assert 17 <= 100 * (1 - done.table["mu_liq"][0] / 236.1) <= 25
    assert "mu_liq, nu_liq, pr_liq: likely wrong" in done.table.text("note")[0]
    assert "17 to 25 % below" in done.err
    transport(outc, "R601", 18, "--strict").assert_refused("likely wrong")


@pytest.mark.parametrize("given", ["--t 18 --p 10", "--h 200 --p 10", "--t 18 --x 0", "--t 210 --p 300"])
def test_a_doubt_holds_in_single_phase_states(outc, given):
    assert "mu, pr: likely wrong" in outc(f"state --fluid R601 {given} -o -").table.text("note")[0]
    outc(f"state --fluid R601 {given} --strict -o -").assert_refused("likely wrong")


@pytest.mark.parametrize(
    "line",
    [
        "state --fluid R601 --t 100 --p 1",
        "state --fluid R601a --t 86 --x 0",
        "tables --fluid R601 --from 0 --to 20 --step 10",
        "tables --fluid R601 --kind transport --columns t,k_liq,mu_vap --from 0 --to 20 --step 10",
    ],
)
def test_a_doubt_spares_other_phases_temperatures_and_columns(outc, line):
    assert outc(f"{line} --strict -o -").status == 0


def test_a_newer_correlation_is_kept_with_a_remark(outc):
    done = transport(outc, "R1150", -53, "--strict")
    assert "correlation is the newer" in done.table.text("note")[0]
    assert "Warning" not in done.err


@pytest.mark.parametrize(
    ("fluid", "t", "expected"),
    [
        ("R113", 29, {"mu_liq": 621.8, "k_liq": 71.43}),
        ("R114", 55, {"mu_liq": 244.6, "k_liq": 55.62}),
        ("R115", -54, {"mu_liq": 499.5, "k_liq": 76.2, "sigma": 14.26}),
        ("R1224yd(Z)", 61, {"mu_liq": 195.0, "k_liq": 67.07, "sigma": 8.988}),
        ("R1233zd(E)", 69, {"sigma": 9.048}),
        ("R1234ze(Z)", 57, {"mu_liq": 175.4, "k_liq": 77.14}),
        ("R1336mzz(Z)", 2, {"mu_liq": 482.4, "k_liq": 77.1, "sigma": 18.49}),
    ],
)
def test_a_hole_is_filled_with_the_published_fit(outc, fluid, t, expected):
    table = transport(outc, fluid, t).table
    assert {key: table[key][0] for key in expected} == approx(expected, rel=1e-3)
    assert table["pr_liq"] == approx(table["mu_liq"] * table["cp_liq"] / table["k_liq"])


@pytest.mark.parametrize("given", ["--x 1", "--p 0.1", "--p 50"])
def test_a_fit_is_given_for_saturated_liquid_only(outc, given):
    table = outc(f"state --fluid R113 --t 29 {given} -o -").table
    assert np.isnan([table[key] for key in ("mu", "k", "pr")]).all()
    assert table.text("note") == ["mu, k, pr: known only for saturated liquid (x = 0)"]


@pytest.mark.parametrize(("fluid", "t", "reason"), [("R113", 170, "ends at 165.34"), ("R1243zf", -90, "starts at")])
def test_a_fit_is_not_extrapolated(outc, fluid, t, reason):
    table = transport(outc, fluid, t).table
    assert np.isnan([table[key] for key in ("k_liq", "a_liq", "pr_liq")]).all()
    assert reason in table.text("note")[0]


def test_a_fit_that_the_heat_atlas_disputes_says_so(outc):
    # 191 against 133.6 mW/(m K).
    assert "differs from this fit by 43 %" in transport(outc, "R40", -14).table.text("note")[0]


@pytest.mark.parametrize(("fluid", "words"), [("R113", "fit to REFPROP by Bell"), ("R601", "Likely wrong")])
def test_the_page_names_the_fit_or_the_doubt(outc, fluid, words):
    assert outc(f"tables --fluid {fluid} --kind transport --from 0 --to 20 --step 10 -o page.pdf").status == 0
    assert words in " ".join(pdf_pages("page.pdf"))


def test_a_blend_takes_nothing_from_the_fits():
    assert not {"mu", "k", "sigma"} & substance("R502", "coolprop").quantities(Side.LIQUID)


@pytest.mark.parametrize("fluid", ["R717", "R113"])
def test_a_table_without_transport_reads_no_fit_or_finding(outc, fluid):
    loaders = (refprop_fits.fits_of, transport_findings.findings_of)
    for each in loaders:
        each.cache_clear()
    assert outc(f"tables --fluid {fluid} --from -30 --to 130 --step 5 -o -").status == 0
    assert [each.cache_info().currsize for each in loaders] == [0, 0]


def test_every_line_of_the_data_belongs_to_a_checked_fluid():
    declared = fluids_in("transport_filled.csv") | fluids_in("transport_findings.csv")
    assert declared <= fluids_in("refprop_fits.csv") <= catalogue().keys()


@pytest.mark.parametrize("fluid", sorted(fluids_in("refprop_fits.csv")))
def test_every_difference_is_declared(fluid):
    assert list(transport_faults(substance(fluid, "coolprop"))) == []


@pytest.mark.parametrize("fluid", sorted(fluids_in("transport_filled.csv")))
def test_viscosity_and_surface_tension_from_a_fit_fall_with_temperature(fluid):
    fits = refprop_fits.fits_of(fluid)
    for fit in (fits[column] for column in fitted_liquid._listed(fluid) if column != "k_liq"):
        assert (np.diff(fit.at(np.linspace(fit.t_from, fit.t_to, 500))) < 0).all()


def test_the_self_check_finds_the_fault_of_r22_without_its_repair(monkeypatch):
    monkeypatch.delitem(engine_states._REPAIRS, "R22")
    r22 = Substance(PureFluid(find_fluid("R22")))
    assert any(each.startswith("mu_liq differs from its second source") for each in faults(r22))


def test_the_self_check_finds_a_difference_that_has_gone_or_changed(monkeypatch):
    findings = transport_findings.findings_of("R601")
    monkeypatch.setattr(transport_check, "findings_of", lambda _: [replace(each, low=-99) for each in findings])
    for fluid in ("R600", "R601"):
        found = list(transport_faults(substance(fluid)))
        assert len(found) == len(findings)
        assert all("no longer differs" in each for each in found)


def test_the_self_check_finds_a_hole(monkeypatch):
    monkeypatch.setattr(fitted_liquid, "_listed", lambda _: {})
    r113 = Substance(PureFluid(find_fluid("R113")))
    assert "mu_liq has a fit, but no value" in transport_faults(r113)


def test_a_library_leaves_out_what_is_doubted(outc):
    done = outc("fit --kind lookup --fluid R601 --from 0 --to 40 -o pentane.json")
    assert done.status == 0, done.err
    table = outc("state --fluid R601 --library pentane.json --t 18 --x 0 -o -").table
    assert np.isnan(table["mu"]).all()
    assert table["k"] == approx([115.2], rel=0.04)
