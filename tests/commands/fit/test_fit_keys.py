"""Every key of the polynomials' and the lookup library's tables, against plain CoolProp calls."""

import numpy as np
import pytest
from numpy.polynomial.polynomial import polyval
from scipy.interpolate import RegularGridInterpolator
from scipy.optimize import linprog

import outc_gen
from key_support import (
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

FLUID, LOW, HIGH = "R134a", 263.15, 303.15
NODE_KEYS = "rho h s cp cv w mu k"
UNITS = {
    "metric": {"p": "bar", "v_vap": "dm3/kg", "h": "kJ/kg", "s": "kJ/(kg K)", "t": "degC", "dt": "K"},
    "ip": {"p": "psia", "v_vap": "ft3/lb", "h": "Btu/lb", "s": "Btu/(lb degF)", "t": "degF", "dt": "degF"},
}
pytestmark = pytest.mark.parametrize("units", UNITS)


def fitted(units, **options):
    span = {"from_": round(degrees(LOW, units), 9), "to": round(degrees(HIGH, units), 9)}
    return tables_of(outc_gen.fit(FLUID, units=units, **span, **options))


def minimax(x, y, size):
    """The quadratic with the least largest error over `size`, as a linear programme."""
    powers, ones = np.vander(x, 3, increasing=True) / size[:, None], np.ones((len(x), 1))
    limits = np.block([[powers, -ones], [-powers, -ones]]), np.concatenate([y / size, -y / size])
    return linprog([0, 0, 0, 1], *limits, bounds=(None, None)).x[:3]


@pytest.mark.parametrize(
    ("key", "form"), [("p", "plain"), ("h_vap", "plain"), ("v_vap", "exponential"), ("t_sat", "logarithmic")]
)
def test_a_polynomial(units, key, form):
    options = {} if key == "t_sat" else {"form": form}
    tables = fitted(units, columns=key, degree=2, **options)
    names, kelvins = UNITS[units], np.linspace(LOW, HIGH, 1001)
    vapour, t = State(FLUID, T=kelvins, Q=1), degrees(kelvins, units)
    unit = names.get(key) or names[key[0]]
    if key == "t_sat":
        x, y = np.log(typed_pressure(vapour["p"], units)), t
    else:
        x, y = t, vapour[key[0]] / size_of(unit, units)
    size = y if key == "p" else np.ones(len(y))
    best = minimax(x, np.log(y) if form == "exponential" else y, size)
    coefficients = {f"a{power}": value for power, value in enumerate(best)}
    # Nearly equal fits trade one term for another, so each is held to a share of the largest term.
    reach = np.abs(x).max() ** np.arange(3)
    margins = dict(zip(coefficients, 1e-3 * np.abs(best * reach).max() / reach, strict=True))
    assert_every_key(tables["coefficients"], coefficients | {"quantity": key}, units, margins=margins)

    table = tables["polynomials"]
    found = polyval(x, [table[name][0] for name in coefficients])
    found = np.exp(found) if form == "exponential" else found
    error_unit = {"h_vap": unit, "t_sat": names["dt"]}.get(key, "%")
    errors = np.abs(100 * (found / y - 1) if error_unit == "%" else found - y)
    least = np.exp(polyval(x, best)) if form == "exponential" else polyval(x, best)
    assert errors.max() == pytest.approx(
        np.abs(100 * (least / y - 1) if error_unit == "%" else least - y).max(), rel=0.01
    )
    # The best fit has its largest error at several places, so any one of them will do.
    t_worst = in_si(table, "t_max_error", units)[0]
    assert np.interp(t_worst, kelvins, errors) == pytest.approx(errors.max(), rel=1e-4)
    expected = {"quantity": key, "unit": unit, "form": form, "degree": 2, "t_from": LOW, "t_to": HIGH}
    expected |= {"max_error": errors.max(), "mean_error": errors.mean(), "error_unit": error_unit}
    assert_every_key(table, expected | coefficients | {"t_max_error": t_worst}, units, rel=1e-5, margins=margins)


def within(nodes, *shares):
    return (nodes[:-1, None] + np.outer(np.diff(nodes), shares)).ravel()


def interpolated(key, nodes, values, points):
    """Straight lines through h and s, and through the logarithms of the rest."""
    forth, back = (np.asarray, np.asarray) if key in ("h", "s") else (np.log, np.exp)
    grid = forth(values).reshape([len(axis) for axis in nodes])
    return back(RegularGridInterpolator(nodes, grid, bounds_error=False, fill_value=None)(np.column_stack(points)))


def error_row(region, key, found, true, weights, units):
    """Points of no weight count towards the largest error only."""
    unit = UNITS[units][key] if key in ("h", "s") else "%"
    errors = np.abs(found / true - 1 if unit == "%" else found - true) / size_of(unit, units)
    measures = {"max_error": errors.max(), "mean_error": np.average(errors, weights=weights), "points": len(errors)}
    return {"region": region, "quantity": key, "error_unit": unit} | measures


def line_errors(t, units):
    between = np.concatenate([within(t, *np.arange(1, 16, 2) / 16), within(t, 0.5)])
    weights = np.concatenate([np.repeat(np.diff(t), 8), np.zeros(len(t) - 1)])
    for x, (side, keys) in enumerate([("liquid", f"p {NODE_KEYS} sigma"), ("vapour", f"p {NODE_KEYS}")]):
        nodes, true = State(FLUID, T=t, Q=x), State(FLUID, T=between, Q=x)
        for key in keys.split():
            found = interpolated(key, [t], nodes[key], [between])
            yield error_row(f"saturated_{side}", key, found, true[key], weights, units)


def lattice(t, x):
    return np.array([np.repeat(t, len(x)), np.tile(x, len(t))])


def region_states(side, t_sat, x):
    p_sat = State(FLUID, T=t_sat, Q=0)["p"]
    if side == "liquid":
        return State(FLUID, T=t_sat, **{"P|liquid": p_sat + x * (15e5 - p_sat)})
    return State(FLUID, T=t_sat + x * (360 - t_sat), **{"P|gas": p_sat})


def region_errors(side, t, x, units):
    """The mean is by Gauss's rule of two points each way; the largest also looks at nodes and middles."""
    gauss = lattice(*(within(axis, 0.21, 0.79) for axis in (t, x)))
    middles = lattice(*(np.union1d(axis, within(axis, 0.5)) for axis in (t, x)))
    weights = np.append(np.outer(*(np.repeat(np.diff(axis), 2) for axis in (t, x))), 0 * middles[0])
    nodes, true = region_states(side, *lattice(t, x)), region_states(side, *np.hstack([gauss, middles]))
    p_nodes = State(FLUID, T=t, Q=0)["p"]
    if side == "liquid":
        t_sat, p_sat = true["t"], interpolated("p", [t], p_nodes, [true["t"]])
        share = (true["p"] - p_sat) / (15e5 - p_sat)
    else:
        t_sat = np.interp(np.log(true["p"]), np.log(p_nodes), t)
        share = (true["t"] - t_sat) / (360 - t_sat)
    for key in NODE_KEYS.split():
        found = interpolated(key, [t, x], nodes[key], [t_sat, share.clip(0, 1)])
        yield error_row(side, key, found, true[key], weights, units)


def test_a_lookup_library(units):
    tables = fitted(units, kind="lookup", t_max=degrees(360, units), p_max=typed_pressure(15e5, units))
    t = in_si(tables["saturation"], "t", units)
    assert t[[0, -1]] == pytest.approx([LOW, HIGH])
    keys = " ".join(["t p sigma", *(f"{key}_liq {key}_vap" for key in NODE_KEYS.split())])
    line = saturation_values(State(FLUID, T=t, Q=0), State(FLUID, T=t, Q=1), keys)
    assert_every_key(tables["saturation"], line, units)
    rows = list(line_errors(t, units))
    for side, across in (("liquid", "p"), ("vapour", "t")):
        first = in_si(tables[side], across, units).reshape(len(t), -1)[0]
        x = (first - first[0]) / (first[-1] - first[0])
        assert_every_key(tables[side], region_states(side, *lattice(t, x)).only(f"t p {NODE_KEYS}"), units)
        rows += region_errors(side, t, x, units)
    assert_every_key(tables["errors"], rows_to_columns(rows), units, rel=1e-3)
