"""Every key of the list of fluids and of a data sheet. GWPs are the IPCC's, and ODPs the Montreal Protocol's."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

from key_support import State, assert_every_key

UNITS = pytest.mark.parametrize("units", ["metric", "si", "ip"])


def constants(fluid):
    names = {"molar_mass": "M", "t_crit": "Tcrit", "p_crit": "pcrit", "rho_crit": "rhocrit", "t_min": "Tmin"}
    return {key: PropsSI(name, fluid) for key, name in names.items()} | {"t_nbp": State(fluid, P=101325, Q=0)["t"]}


def test_the_list(outc):
    table = outc("fluids -o -").table
    assert table.keys == ["fluid", "type", "name", "models", "gwp", "safety_class"]
    rows = {row[0]: row[1:] for row in table.rows}
    assert rows["R290"][:2] == ["pure", "propane"]
    assert (rows["R290"][3:], rows["R454C"][3:], rows["R717"][3:]) == (["3.3", "A3"], ["148", "A2L"], ["0", "B2L"])
    assert rows["R22"][:2] == ["pure", "chlorodifluoromethane"]
    assert (rows["R407C"][0], rows["R407C"][2]) == ("blend", "coolprop lookup")


@UNITS
def test_data_sheet_of_a_pure_fluid(outc, units):
    table = outc(f"fluids R22 --units {units} -o -").table
    assert {"coolprop", "cleland", "lookup"} <= set(table.text("models")[0].split())
    t_triple = PropsSI("Ttriple", "R22")
    expected = constants("R22") | {
        "fluid": "R22",
        "name": "chlorodifluoromethane",
        "type": "pure",
        "formula": "CHClF2",
        "t_triple": t_triple,
        "p_triple": State("R22", T=t_triple, Q=0)["p"],
        "t_max": PropsSI("Tcrit", "R22"),
        "odp": 0.055,
        "gwp": 1810,
        "gwp_ar5": 1760,
        "gwp_ar6": 1960,
        "gwp_eu": np.nan,
        "safety_class": "A1",
        "models": next(row[3] for row in outc("fluids -o -").table.rows if row[0] == "R22"),
    }
    assert_every_key(table, expected, units, margins={"p_triple": 1e-6})


@UNITS
def test_data_sheet_of_a_blend(outc, units):
    expected = constants("R407C") | {
        "fluid": "R407C",
        "name": "",
        "type": "blend",
        "composition": "R32/R125/R134a (23/25/52 %)",
        "t_nbp_dew": State("R407C", P=101325, Q=1)["t"],
        "t_max": PropsSI("Tcrit", "R407C") - 1,
        "odp": 0,
        "gwp": 1774,
        "gwp_ar5": 1624,
        "gwp_ar6": 1908,
        "gwp_eu": 1774,
        "safety_class": "A1",
        "models": "coolprop lookup",
    }
    assert_every_key(outc(f"fluids R407C --units {units} -o -").table, expected, units)
