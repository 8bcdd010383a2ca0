"""The first and second laws, for every layout over seeded random inputs."""

from pkgutil import resolve_name

import numpy as np
import pytest

from outc_gen.basics.text import TextFormatter
from outc_gen.cycles.exergy import exergy_balance
from outc_gen.cycles.layouts import LAYOUTS
from support import substance

CASES = 12


def random_inputs(layout):
    uniform = np.random.default_rng(717).uniform
    spans = {
        "t_evap": (228, 263),
        "t_cond": (298, 318),
        "t_gas_cooler": (305, 318),
        "superheat": (-3, 10),
        "subcooling": (-2, 6),
        "eta_s": (0.55, 1),
        "eta_v": (0.6, 1),
        "capacity": (1e3, 1e6),
        "ihx": (0, 0.6),
        "dt_cascade": (0, 8),
        "t_cascade": (272, 285),
        "p_high": (80e5, 120e5),
    }
    keys = layout.case.inputs()
    return {key: uniform(*spans[key], CASES).clip(0) if key in spans else np.full(CASES, np.nan) for key in keys}


@pytest.fixture(
    params=[
        *((layout, fluid) for layout in ("single", "two-stage", "cascade") for fluid in ("R717", "R600a", "R449A")),
        ("transcritical", "R744"),
    ],
    ids="-".join,
    scope="module",
)
def solved(request):
    layout = LAYOUTS[request.param[0]]
    fluid, lower = substance(request.param[1]), [substance("R744")] if layout.usual_low_fluid else []
    solve, inputs = resolve_name(layout.solve), random_inputs(layout)
    cycle = solve(fluid, layout.case.of(inputs), *lower)
    if request.param == ("two-stage", "R449A"):
        [refused] = (flag.rows for flag in cycle.flags if "second law" in TextFormatter()(flag.text))
        assert 0 < refused.sum() < CASES / 2
        cycle = solve(fluid, layout.case.of({key: values[~refused] for key, values in inputs.items()}))
    assert np.isfinite(cycle.values["cop"]).all()
    return layout, cycle


def test_the_first_law_closes(solved):
    _, cycle = solved
    values, points = cycle.values, cycle.points
    assert values["heat_rejected"] == pytest.approx(values["capacity"] + values["power"], rel=1e-8)
    for component in (each for each in cycle.components if each.path != "compression" and not each.heat):
        flows = [[points[end].flow * points[end].h for end in stream] for stream in component.streams]
        inflow, outflow = np.sum(flows, axis=0)
        assert outflow == pytest.approx(inflow, rel=1e-8)


def test_the_cop_is_below_carnot(solved):
    layout, cycle = solved
    t_evap, t_sink = cycle.values["t_evap"], cycle.values[layout.case.sink]
    assert (cycle.values["cop"] < t_evap / (t_sink - t_evap)).all()


def test_exergy_losses_are_positive_and_add_up(solved):
    _, cycle = solved
    balance = exergy_balance(cycle, cycle.values["t_liquid"] - 3, cycle.values["t_suction"] + 2)
    losses = np.array(list(balance.destroyed.values()))
    assert losses.min() > -1e-3
    assert losses.sum(axis=0) == pytest.approx(cycle.values["w_comp"] - balance.gained, rel=1e-7)
