"""The first and second laws, and the ways to give one cycle, for every layout over seeded random inputs."""

from dataclasses import dataclass

import numpy as np
import pytest

from outc_gen.basics.text import TextFormatter
from outc_gen.commands.cycle.compressor_file import read_compressor
from outc_gen.cycles.exergy import exergy_balance
from outc_gen.cycles.layouts import LAYOUTS
from outc_gen.cycles.solution import Role
from outc_gen.cycles.solving import solve
from support import DATA, substance

CASES = 12
SPANS = {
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
    "p_high": (90e5, 120e5),
    "p_receiver": (32e5, 55e5),
    "dt_economiser": (0, 6),
    "injection_superheat": (-2, 6),
    "circulation_ratio": (1.5, 6),
    "dp_pump": (-1e5, 4e5),
    "eta_pump": (0.4, 1),
}
LINES = {"line_superheat": (-2, 8), "dt_suction": (-0.5, 2), "dp_discharge": (-1e4, 5e4)}
LOW_STAGE = {"t_evap": (261, 267), "t_evap_low": (230, 245), "capacity_low": (1e3, 1e5), "eta_s_low": (0.5, 0.7)}
MAPPED = {"t_evap": (258, 278), "t_cond": (303, 323), "shell_loss": (-0.05, 0.15)}


@dataclass
class Variant:
    layout: str
    fluid: str
    settings: dict
    spans: dict

    def __str__(self):
        return "-".join(
            [self.layout, self.fluid, *self.settings, *map(str, self.settings.values()), *list(self.spans)[-1:]]
        )

    def solved(self, inputs):
        layout, settings = LAYOUTS[self.layout], dict(self.settings)
        if "compressor" in settings:
            settings["compressor"] = read_compressor(DATA / "stored" / settings["compressor"], None)[0]
        lower = substance("R744") if layout.usual_low_fluid else None
        return solve(layout, substance(self.fluid), layout.case.of(inputs | settings), lower)

    def random_inputs(self):
        uniform, spans = np.random.default_rng(717).uniform, SPANS | self.spans
        if "compressor" in self.settings:
            del spans["capacity"], spans["eta_s"]
        return {
            key: uniform(*spans[key], CASES).clip(0) if key in spans else np.full(CASES, np.nan)
            for key, each in LAYOUTS[self.layout].case.inputs().items()
            if key in spans or not (each.is_extra or each.needs)
        }


VARIANTS = [
    Variant(layout, fluid, settings, spans | lines)
    for layout, fluids, settings, spans in [
        *((layout, "R717 R600a R449A", {}, {}) for layout in ("single", "two-stage", "cascade")),
        ("transcritical", "R744", {}, {}),
        ("economised", "R717 R600a", {"economiser": "flash"}, {}),
        ("economised", "R717 R600a R449A", {"economiser": "subcooler"}, {}),
        ("overfeed", "R717 R134a", {}, {}),
        *(
            ("booster", "R744", {"flash_gas": way}, low)
            for way in ("bypass", "parallel")
            for low in ({}, LOW_STAGE, LOW_STAGE | {"t_desuperheater": (300, 320)})
        ),
        *((layout, "R134a", {"compressor": "compressor-1.toml"}, MAPPED) for layout in ("single", "overfeed")),
    ]
    for fluid in fluids.split()
    for lines in ({}, LINES)
    if not (lines and fluid == "R600a")
]


@pytest.fixture(params=VARIANTS, ids=str, scope="module")
def worked(request):
    variant, inputs = request.param, request.param.random_inputs()
    cycle = variant.solved(inputs)
    if (variant.layout, variant.fluid) == ("two-stage", "R449A"):
        [refused] = (flag.rows for flag in cycle.flags if "second law" in TextFormatter()(flag.text))
        assert 0 < refused.sum() < CASES / 2
        inputs = {key: values[~refused] for key, values in inputs.items()}
        cycle = variant.solved(inputs)
    assert np.isfinite(cycle.values["cop"]).all()
    return variant, inputs, cycle


def test_the_first_law_closes(worked):
    values = worked[2].values
    taken_in = sum(values.get(key, 0) for key in ("capacity", "capacity_low", "line_gain", "power", "power_pump"))
    given_off = (
        values["heat_rejected"] + values.get("heat_desuperheater", 0) + values.get("shell_loss", 0) * values["power"]
    )
    assert given_off == pytest.approx(taken_in, rel=1e-7)


def test_adiabatic_components_keep_mass_and_energy(worked):
    plant = worked[2].plant
    for key in plant.of_role(Role.VALVE, Role.EXCHANGER, Role.VESSEL, Role.JUNCTION):
        assert plant.gain(key) == pytest.approx(0, abs=0.05), key
        assert plant.gain(key, lambda point: np.ones(len(point.h))) == pytest.approx(0, abs=1e-12), key


def test_the_cop_is_below_carnot(worked):
    variant, _, cycle = worked
    t_evap, t_sink = cycle.values["t_evap"], cycle.values[LAYOUTS[variant.layout].case.sink]
    assert (cycle.values["cop"] < t_evap / (t_sink - t_evap)).all()


def test_exergy_losses_are_positive_and_add_up(worked):
    values = worked[2].values
    spaces = {"evaporator": values["t_suction"] + 2}
    if "t_evap_low" in values:
        spaces["low_evaporator"] = values["t_evap_low"] + values["superheat"] + 2
    t_ambient = np.fmin(values["t_liquid"], values.get("t_desuperheater", np.nan)) - 3
    balance = exergy_balance(worked[2], t_ambient, spaces)
    # A suction line that is warmer than this ambient gets its heat elsewhere.
    is_warm = worked[2].plant.points["suction"].resolved()["t"] > t_ambient
    assert (
        min(np.where(is_warm & (key == "line_heating"), 0, each).min() for key, each in balance.destroyed.items())
        > -1e-2
    )
    work = (values["power"] + values.get("power_pump", 0)) / values["mass_flow"]
    assert sum(balance.destroyed.values()) == pytest.approx(work - balance.gained, rel=1e-6)


@pytest.mark.parametrize(
    "instead",
    [
        {"t_evap": "p_evap", "t_cond": "p_cond", "capacity": "mass_flow"},
        {"capacity": "swept_volume", "dt_suction": "dp_suction"},
        {"capacity": "heating_capacity", "eta_s": "t_discharge"},
    ],
    ids="-".join,
)
def test_a_cycle_given_by_its_own_results_is_the_same(worked, instead):
    variant, inputs, cycle = worked
    results = cycle.values | {"heating_capacity": cycle.values["heat_rejected"]}
    other = dict(inputs)
    for usual, rival in instead.items():
        if usual in inputs and np.isfinite(inputs[usual]).all():
            # A wet discharge has the same temperature at any efficiency.
            keeps = (cycle.plant.points["discharge"].resolved()["x"] < 1) & (rival == "t_discharge")
            other |= {usual: np.where(keeps, inputs[usual], np.nan), rival: np.where(keeps, np.nan, results[rival])}
    again = variant.solved(other).values
    for key in cycle.values.keys() - {"dt_suction"}:
        assert again[key] == pytest.approx(cycle.values[key], rel=2e-6, abs=1e-6, nan_ok=True), key
