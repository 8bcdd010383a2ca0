"""Every key of a chart's lines and marked states, against plain CoolProp calls."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

import outc_gen
from key_support import State, assert_every_key, degrees, in_si, rows_to_columns, size_of, tables_of, typed_pressure

FLUID = "R134a"
# What each family holds constant, and its value in SI.
LINES = {
    "bubble": ("x", 0),
    "dew": ("x", 1),
    "isotherm": ("t", 300),
    "isobar": ("p", 3e5),
    "isentrope": ("s", 1800),
    "isenthalp": ("h", 300e3),
    "isochore": ("v", 0.05),
    "quality": ("x", 0.4),
}


@pytest.mark.parametrize(("kind", "units"), [("log-ph", "ip"), ("ts", "metric"), ("hs", "metric")])
def test_lines_and_marks(kind, units):
    if kind == "ts":
        options = {"isobars": 3, "isenthalps": 300, "isochores": 50}
        families = {"isobar", "isenthalp"}
    elif kind == "hs":
        options = {"isobars": 3, "isotherms": degrees(300, units), "isochores": 50}
        families = {"isobar", "isotherm"}
    else:
        options = {"isotherms": degrees(300, units), "isentropes": 1800 / size_of("Btu/(lb degF)", units)}
        options["isochores"] = 0.05 / size_of("ft3/lb", units)
        families = {"isotherm", "isentrope"}
    marks = [f"t={degrees(265, units)},x=0.8", f"p={typed_pressure(13e5, units)},t={degrees(360, units)},label=B"]
    tables = tables_of(outc_gen.chart(FLUID, kind=kind, units=units, qualities=0.4, mark=marks, **options))

    marked = [State(FLUID, T=265, Q=0.8), State(FLUID, P=13e5, T=360)]
    expected = rows_to_columns([state.only("t p x v h s") for state in marked])
    assert_every_key(tables["states"], expected | {"label": ["1", "B"]}, units)

    lines = tables["lines"]
    family = np.array(lines.text("family"))
    assert set(family) == {"bubble", "dew", "isochore", "quality"} | families
    t, v, x = (in_si(lines, key, units) for key in "tvx")
    # Temperature and volume fix every state; on the dome's edge, so does the quality, and less touchily.
    on_dome = np.isfinite(x)
    states = [
        State(FLUID, T=t[row], **({"Q": x[row]} if on_dome[row] else {"D": 1 / v[row]})) for row in range(len(lines))
    ]
    expected = rows_to_columns([state.only("t p x v h s") for state in states])
    # Both sides of the dome end in the critical point, which has no quality.
    critical = np.isclose(t, PropsSI("Tcrit", FLUID), rtol=1e-9) & np.isnan(x)
    for name in set(family):
        key, value = LINES[name]
        assert expected[key][(family == name) & ~critical] == pytest.approx(value, rel=1e-6), name
    numbers = 1 + np.cumsum(np.append(False, family[1:] != family[:-1]))
    assert_every_key(lines, expected | {"family": family, "line": numbers}, units, rel=1e-6)
