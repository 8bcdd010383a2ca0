"""Every key of a comparison and of a proofreading, against plain CoolProp calls and equations written out here."""

from pathlib import Path

import numpy as np
import pytest
from numpy.polynomial.polynomial import polyval

import outc_gen
from key_support import (
    ZERO,
    State,
    assert_every_key,
    degrees,
    in_si,
    rows_to_columns,
    saturation_values,
    size_of,
    tables_of,
    typed_pressure,
)

T = np.array([253.15, 268.15, 283.15, 298.15])
UNITS = {
    "metric": {"t": "degC", "p": "bar", "v": "dm3/kg", "h": "kJ/kg", "dt": "K"},
    "ip": {"t": "degF", "p": "psia", "v": "ft3/lb", "h": "Btu/lb", "dt": "degF"},
}
pytestmark = [pytest.mark.parametrize("units", UNITS), pytest.mark.filterwarnings("ignore:The model cleland has no")]


def cleland(t_sat, superheat=0):
    """Cleland's fits for R22 (1986), from H. Jedrzejuk, IPPT PAN report 6/1994."""
    t = t_sat - ZERO

    def growth(c):
        return 1 + superheat * polyval(t, c[::2]) + superheat**2 * polyval(t, c[1::2])

    h_liq = polyval(t, [200000.0, 1170.36, 1.68674, 0.0052703])
    h_vap = polyval(t, [250027.0, 367.265, -1.84133, -0.0114556])
    h_vap = h_vap * growth([0.00285446, 4.0129e-07, 1.33612e-05, -8.11617e-08, 1.41194e-07, -9.53194e-10]) + 155482.0
    v_vap = np.exp(-11.82344 + 2390.321 / t_sat) * polyval(t, [1.01859, 0.000509433, -1.48464e-05, -2.49547e-07])
    v_vap = v_vap * growth([0.00523275, -5.59394e-06, 3.45555e-05, -2.31649e-07, 5.80303e-07, -3.20189e-09])
    p = np.exp(21.25384 - 2025.4518 / (t + 248.94))
    return {"p": p, "v_vap": v_vap, "h_liq": h_liq, "h_vap": h_vap, "h_fg": h_vap - h_liq}


def cleland_t_sat(p):
    return ZERO - 248.94 - 2025.4518 / (np.log(p) - 21.25384)


def deviation(key, value, reference, units):
    """In SI, and its unit in print."""
    if key in ("t", "h", "h_liq", "h_vap"):
        return value - reference, UNITS[units]["dt" if key == "t" else "h"]
    return value / reference - 1, "%"


def assert_comparison(tables, model, kind, places, values, references, units):
    full, summary = dict(places), []
    for key, value in values.items():
        off, unit = deviation(key, value, references[key], units)
        full |= {key: value, f"{key}_reference": references[key], f"{key}_deviation": off}
        worst, shown = np.abs(off).argmax(), off / size_of(unit, units)
        row = {"model": model, "kind": kind, "quantity": key, "unit": unit, "points": len(off)}
        row |= {"max_deviation": shown[worst], "mean_deviation": np.abs(shown).mean()}
        summary.append(row | {name: place[worst] for name, place in places.items()})
    margins = {key: 1e-3 if key.startswith("h") else 1e-8 for key in full if key.endswith("_deviation")}
    assert_every_key(tables[f"{kind}-{model}"], full, units, margins=margins)
    assert_every_key(tables["summary"], rows_to_columns(summary), units, rel=1e-5)


def compared(units, fluid="R22", **options):
    span = {"from_": round(degrees(T[0], units), 9), "to": round(degrees(T[-1], units), 9), "rows": len(T)}
    return tables_of(outc_gen.compare(fluid, units=units, **span | options))


def test_saturation(units):
    values = cleland(T)
    references = saturation_values(State("R22", T=T, Q=0), State("R22", T=T, Q=1), " ".join(values))
    assert_comparison(compared(units, model="cleland"), "cleland", "saturation", {"t": T}, values, references, units)


def test_saturation_by_pressure(units):
    p = np.array([2e5, 4e5, 6e5, 8e5])
    tables = compared(
        units, model="cleland", by="pressure", from_=typed_pressure(2e5, units), to=typed_pressure(8e5, units)
    )
    values = {"t": cleland_t_sat(p)} | cleland(cleland_t_sat(p))
    del values["p"]
    references = saturation_values(State("R22", P=p, Q=0), State("R22", P=p, Q=1), " ".join(values))
    assert_comparison(tables, "cleland", "saturation", {"p": p}, values, references, units)


def test_superheat(units):
    pressures = np.array([1.5e5, 2e5])
    tables = compared(units, model="cleland", kind="superheat", pressures=typed_pressure(pressures, units).tolist())
    p, t = np.repeat(pressures, len(T)), np.tile(T, 2)
    vapour = cleland(cleland_t_sat(p), t - cleland_t_sat(p))
    values = {"v": vapour["v_vap"], "h": vapour["h_vap"]}
    assert_comparison(tables, "cleland", "superheat", {"p": p, "t": t}, values, State("R22", P=p, T=t), units)


def test_transport(units):
    """A lookup library has straight lines through the logarithms at its nodes."""
    library = outc_gen.fit("R134a", kind="lookup", from_=-23, to=28)
    library.save("r134a.json")
    nodes = in_si(tables_of(library)["saturation"], "t", "metric")
    keys = "cp_liq w_vap k_vap mu_liq sigma"
    tables = compared(
        units, "R134a", model="lookup", library="r134a.json", kind="transport", columns="t," + keys.replace(" ", ",")
    )
    at_nodes, references = (
        saturation_values(State("R134a", T=t, Q=0), State("R134a", T=t, Q=1), keys) for t in (nodes, T)
    )
    values = {key: np.exp(np.interp(T, nodes, np.log(each))) for key, each in at_nodes.items()}
    assert_comparison(tables, "lookup", "transport", {"t": T}, values, references, units)


@pytest.mark.filterwarnings("ignore:Suspect cells")
@pytest.mark.filterwarnings("ignore:Read t.csv")
def test_proofreading(units):
    """A source that differs smoothly from the model, with one misprint in each of two columns."""
    t, names = np.arange(243.15, 304, 5), UNITS[units]
    true, drift = State("R22", T=t, Q=1), np.linspace(0.4, 1, len(t))
    source = {"p": true["p"] * (1 - 0.003 * drift), "h_vap": true["h"] + 900 * drift}
    misprints, places = {"p": 4, "h_vap": 9}, 3
    right = {key: np.round(values / size_of(names[key[0]], units), places) for key, values in source.items()}
    printed = {key: values + 2 * (np.arange(len(t)) == misprints[key]) for key, values in right.items()}
    lines = [f"{each:.0f},{p:.3f},{h:.3f}" for each, p, h in zip(degrees(t, units), *printed.values(), strict=True)]
    Path("t.csv").write_text("\n".join(["t,p,h_vap", *lines]))
    tables = tables_of(outc_gen.compare("R22", table="t.csv", units=units, reference_state="iir"))

    cells, columns = [], []
    for letter, key in zip("BC", source, strict=True):
        unit, size = names[key[0]], size_of(names[key[0]], units)
        off, off_unit = deviation(key, printed[key] * size, true[key[0]], units)
        off, wrong = off / size_of(off_unit, units), np.arange(len(t)) == misprints[key]
        for row in range(len(t)):
            cell = {"t": t[row], "quantity": key, "value": printed[key][row], "reference": true[key[0]][row] / size}
            cell |= {"deviation": off[row], "suspect": "yes" if wrong[row] else "", "cell": f"{letter}{row + 2}"}
            cell |= {"likely": right[key][row] if wrong[row] else np.nan, "unit": unit, "deviation_unit": off_unit}
            cells.append(cell | {"p": true["p"][row]})
        smooth = deviation(key, right[key] * size, true[key[0]], units)[0] / size_of(off_unit, units)
        worst = np.abs(smooth).argmax()
        column = {"quantity": key, "cells": len(t), "suspects": 1, "unit": off_unit, "t": t[worst]}
        columns.append(column | {"max_deviation": smooth[worst], "mean_deviation": np.abs(smooth).mean()})
    cells.sort(key=lambda cell: cell["t"])
    margins = {"likely": 1.1 * 10**-places, "deviation": 1e-6, "mean_deviation": 2e-3}
    assert_every_key(tables["cells"], rows_to_columns(cells), units, margins=margins)
    assert_every_key(tables["columns"], rows_to_columns(columns), units, rel=1e-5, margins=margins)
    suspects = rows_to_columns([cell for cell in cells if cell["suspect"]])
    keys = ("cell", "t", "quantity", "value", "likely", "reference", "unit")
    slips = {"slip": ["one digit is wrong"] * 2}
    assert_every_key(tables["suspects"], {key: suspects[key] for key in keys} | slips, units, margins=margins)
