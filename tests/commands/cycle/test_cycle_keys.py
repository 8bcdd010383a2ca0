"""Every key of every table of each layout, against the textbook balances on plain CoolProp calls."""

from dataclasses import dataclass

import numpy as np
import pytest

import outc_gen
from key_support import BTU, DEG_F, HOUR, State, assert_every_key, degrees, rows_to_columns, tables_of, typed_pressure

T_EVAP, T_COND, T_AMBIENT, T_SPACE = 238.15, 308.15, 298.15, 248.15
SUPERHEAT, SUBCOOLING, ETA_S, ETA_V, CAPACITY = 6, 4, 0.72, 0.85, 150e3


@dataclass
class Worked:
    """`own` has the layout's own inputs; `generated` the entropy of each component, per kg evaporated."""

    fluids: dict
    own: dict
    results: dict
    states: dict
    generated: dict

    @property
    def inputs(self):
        t_warm = self.own.get("t_cond") or self.own["t_gas_cooler"]
        t_liquid = next(state["t"] for place, state in self.states.items() if place.endswith("er outlet"))
        assert t_liquid <= t_warm - SUBCOOLING + 1e-6
        return shared_inputs() | self.own | {"t_suction": T_EVAP + SUPERHEAT, "t_liquid": t_liquid}

    @property
    def row(self):
        return self.fluids | self.inputs | self.results


def shared_inputs():
    efficiencies = {"eta_s": ETA_S, "eta_v": ETA_V}
    return {"t_evap": T_EVAP, "superheat": SUPERHEAT, "subcooling": SUBCOOLING, "capacity": CAPACITY} | efficiencies


def typed(inputs, units):
    def value(key, si):
        if key.startswith("t_"):
            return degrees(si, units)
        if key.startswith("p_"):
            return typed_pressure(si, units)
        if key == "capacity":
            return si / {"metric": 1e3, "si": 1, "ip": 12000 * BTU / HOUR}[units]
        return si / DEG_F if units == "ip" and key in ("superheat", "subcooling", "dt_cascade") else si

    return {key: value(key, si) for key, si in inputs.items()}


def flags(options):
    return " ".join(f"--{key.replace('_', '-')} {value}" for key, value in options.items())


def evaporated(fluid):
    return State(fluid, P=State(fluid, T=T_EVAP, Q=1)["p"], T=T_EVAP + SUPERHEAT)


def condensed(fluid, t_cond=T_COND):
    p = State(fluid, T=t_cond, Q=1)["p"]
    return State(fluid, P=p, T=State(fluid, P=p, Q=0)["t"] - SUBCOOLING)


def compressed(suction, p):
    ideal = State(suction.fluid, P=p, S=suction["s"])["h"]
    return State(suction.fluid, P=p, H=suction["h"] + (ideal - suction["h"]) / ETA_S)


def throttled(liquid, p):
    return State(liquid.fluid, P=p, H=liquid["h"])


def rise(key, inlet, outlet):
    return outlet[key] - inlet[key]


def exchanged(inlet, outlet, t_outside):
    return rise("s", inlet, outlet) - rise("h", inlet, outlet) / t_outside


def results(inlet, outlet, suction, discharge, work, t_warm):
    q = rise("h", inlet, outlet)
    flow = CAPACITY / q
    return {
        "p_evap": suction["p"],
        "p_cond": discharge["p"],
        "pressure_ratio": discharge["p"] / suction["p"],
        "t_discharge": discharge["t"],
        "v_suction": suction["v"],
        "x_evap_in": inlet["x"],
        "q_evap": q,
        "q_cond": q + work,
        "w_comp": work,
        "q_vol": q / suction["v"],
        "mass_flow": flow,
        "swept_volume": flow * suction["v"] / ETA_V,
        "power": flow * work,
        "heat_rejected": CAPACITY + flow * work,
        "cop": q / work,
        "cop_heating": 1 + q / work,
        "carnot_share": q / work * (t_warm - T_EVAP) / T_EVAP,
    }


def staged_results(inlet, low, high, share):
    """`low` and `high` are each a suction and a discharge; `share` is the high stage's flow over the low one's."""
    w_low, w_high, flow = rise("h", *low), share * rise("h", *high), CAPACITY / rise("h", inlet, low[0])
    return results(inlet, low[0], low[0], high[1], w_low + w_high, T_COND) | {
        "t_discharge_low": low[1]["t"],
        "mass_flow_high": flow * share,
        "swept_volume_high": flow * share * high[0]["v"] / ETA_V,
        "power_low": flow * w_low,
        "power_high": flow * w_high,
    }


def one_stage(liquid, own, t_warm, cooler, cooler_outlet):
    fluid, vapour = liquid.fluid, evaporated(liquid.fluid)
    suction = State(fluid, P=vapour["p"], T=vapour["t"] + own["ihx"] * (liquid["t"] - vapour["t"]))
    discharge = compressed(suction, liquid["p"])
    cooled = State(fluid, P=liquid["p"], H=liquid["h"] - rise("h", vapour, suction))
    inlet = throttled(cooled, vapour["p"])
    states = {"Compressor suction": suction, "Compressor discharge": discharge, cooler_outlet: liquid}
    states |= {"Valve inlet": cooled, "Evaporator inlet": inlet, "Evaporator outlet": vapour}
    generated = {
        "Compressor": rise("s", suction, discharge),
        cooler: exchanged(discharge, liquid, T_AMBIENT),
        "Suction-line heat exchanger": rise("s", liquid, cooled) + rise("s", vapour, suction),
        "Expansion valve": rise("s", cooled, inlet),
        "Evaporator": exchanged(inlet, vapour, T_SPACE),
    }
    found = results(inlet, vapour, suction, discharge, rise("h", suction, discharge), t_warm)
    return Worked({"fluid": fluid}, own, found, states, generated)


def single(fluid="R134a", t_cond=T_COND):
    return one_stage(condensed(fluid, t_cond), {"t_cond": t_cond, "ihx": 0.3}, t_cond, "Condenser", "Condenser outlet")


def transcritical():
    own = {"t_gas_cooler": 311.15, "p_high": 95e5, "ihx": 0.2}
    return one_stage(State("R744", P=95e5, T=311.15 - SUBCOOLING), own, 311.15, "Gas cooler", "Gas-cooler outlet")


def two_stage(p=3.2e5):
    suction, liquid = evaporated("R717"), condensed("R717")
    flash_liquid, flash_vapour = State("R717", P=p, Q=0), State("R717", P=p, Q=1)
    boosted, discharge = compressed(suction, p), compressed(flash_vapour, liquid["p"])
    fed, inlet = throttled(liquid, p), throttled(flash_liquid, suction["p"])
    share = rise("h", flash_liquid, boosted) / rise("h", fed, flash_vapour)
    states = {"Low-stage suction": suction, "Low-stage discharge": boosted, "High-stage suction": flash_vapour}
    states |= {"High-stage discharge": discharge, "Condenser outlet": liquid, "Intercooler inlet": fed}
    states |= {"Intercooler liquid": flash_liquid, "Evaporator inlet": inlet}
    generated = {
        "Low-stage compressor": rise("s", suction, boosted),
        "Intercooler": rise("s", boosted, flash_liquid) + share * rise("s", fed, flash_vapour),
        "High-stage compressor": share * rise("s", flash_vapour, discharge),
        "Condenser": share * exchanged(discharge, liquid, T_AMBIENT),
        "High-stage valve": share * rise("s", liquid, fed),
        "Low-stage valve": rise("s", flash_liquid, inlet),
        "Evaporator": exchanged(inlet, suction, T_SPACE),
    }
    found = staged_results(inlet, (suction, boosted), (flash_vapour, discharge), share)
    found["t_intermediate"] = flash_vapour["t"]
    return Worked({"fluid": "R717"}, {"t_cond": T_COND, "p_intermediate": p}, found, states, generated)


def cascade():
    suction, liquid = evaporated("R744"), condensed("R290")
    low_liquid, high_vapour = State("R744", T=266.15, Q=0), State("R290", T=266.15 - 3, Q=1)
    boosted, discharge = compressed(suction, low_liquid["p"]), compressed(high_vapour, liquid["p"])
    fed, inlet = throttled(liquid, high_vapour["p"]), throttled(low_liquid, suction["p"])
    share = rise("h", low_liquid, boosted) / rise("h", fed, high_vapour)
    states = {"Low-stage suction": suction, "Low-stage discharge": boosted}
    states |= {"Low stage, out of the cascade exchanger": low_liquid, "Evaporator inlet": inlet}
    states |= {"High-stage suction": high_vapour, "High-stage discharge": discharge, "Condenser outlet": liquid}
    states |= {"High stage, into the cascade exchanger": fed}
    generated = {
        "Low-stage compressor": rise("s", suction, boosted),
        "Cascade exchanger": rise("s", boosted, low_liquid) + share * rise("s", fed, high_vapour),
        "Low-stage valve": rise("s", low_liquid, inlet),
        "Evaporator": exchanged(inlet, suction, T_SPACE),
        "High-stage compressor": share * rise("s", high_vapour, discharge),
        "Condenser": share * exchanged(discharge, liquid, T_AMBIENT),
        "High-stage valve": share * rise("s", liquid, fed),
    }
    found = staged_results(inlet, (suction, boosted), (high_vapour, discharge), share) | {
        "p_cascade_low": low_liquid["p"],
        "p_cascade_high": high_vapour["p"],
        "pressure_ratio": low_liquid["p"] / suction["p"],
        "pressure_ratio_high": liquid["p"] / high_vapour["p"],
    }
    own = {"t_cond": T_COND, "t_cascade": 266.15, "dt_cascade": 3}
    return Worked({"fluid": "R290", "low_fluid": "R744"}, own, found, states, generated)


LAYOUTS = {"single": single, "two-stage": two_stage, "cascade": cascade, "transcritical": transcritical}


def request(worked, layout, units):
    return worked.fluids | typed(shared_inputs() | worked.own, units) | {"layout": layout, "units": units}


@pytest.mark.parametrize("units", ["metric", "si", "ip"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_main_table(outc, layout, units):
    worked = LAYOUTS[layout]()
    assert_every_key(outc(f"cycle {flags(request(worked, layout, units))} -o -").table, worked.row, units)


def test_the_main_table_of_a_blend(outc):
    worked = single("R407C")
    assert_every_key(outc(f"cycle {flags(request(worked, 'single', 'ip'))} -o -").table, worked.row, "ip", rel=1e-6)


def test_the_intermediate_pressure_left_out_is_the_geometric_mean(outc):
    worked = two_stage(np.sqrt(evaporated("R717")["p"] * condensed("R717")["p"]))
    options = request(worked, "two-stage", "ip")
    del options["p_intermediate"]
    assert_every_key(outc(f"cycle {flags(options)} -o -").table, worked.row, "ip")


@pytest.mark.parametrize("units", ["metric", "ip"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_inputs_states_and_exergy(layout, units):
    worked = LAYOUTS[layout]()
    surroundings = typed({"t_ambient": T_AMBIENT, "t_space": T_SPACE}, units)
    tables = tables_of(outc_gen.cycle(**request(worked, layout, units), **surroundings))
    assert_every_key(tables["inputs"], worked.inputs, units)

    states = rows_to_columns([state.only("t p v h s x") for state in worked.states.values()])
    states |= {"state": np.arange(len(worked.states)) + 1, "place": list(worked.states)}
    if layout == "cascade":
        states["fluid"] = [state.fluid for state in worked.states.values()]
    assert_every_key(tables["states"], states, units)

    lines = {name: T_AMBIENT * entropy for name, entropy in worked.generated.items()}
    lines["Destroyed in all"] = sum(lines.values())
    lines["Gained by the cooled space"] = worked.results["q_evap"] * (T_AMBIENT / T_SPACE - 1)
    lines["Compression work"] = work = worked.results["w_comp"]
    exergy = np.array(list(lines.values()))
    expected = {"exergy": exergy, "exergy_flow": exergy * worked.results["mass_flow"], "work_share": exergy / work}
    assert_every_key(tables["exergy"], expected | {"component": list(lines)}, units, rel=1e-6)


@pytest.mark.parametrize("units", ["metric", "ip"])
def test_a_comparison_relative_to_one_fluid(units):
    fluids, t_cond = ["R290", "R134a"], [303.15, 313.15]
    ours = rows_to_columns([single(fluid, t).row for fluid in fluids for t in t_cond])
    base = rows_to_columns([single("R134a", t).row for t in t_cond] * 2)
    relative = {f"{key}_relative": ours[key] / base[key] for key in ("pressure_ratio", "q_vol", "cop")}
    relative["t_discharge_difference"] = ours["t_discharge"] - base["t_discharge"]
    options = request(single(), "single", units) | {"fluid": fluids, "t_cond": [degrees(t, units) for t in t_cond]}
    result = tables_of(outc_gen.cycle(**options, relative_to="R134a"))
    main, *_ = result.values()
    margins = {"t_discharge_difference": 1e-5}
    assert_every_key(main, ours | relative, units, margins=margins)
    stub = {key: ours[key] for key in ("fluid", "t_cond")}
    assert_every_key(result["relative"], stub | relative, units, margins=margins)
