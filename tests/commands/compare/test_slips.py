"""Tables made from plain CoolProp calls, spoilt in the ways that real ones are. The right values are those typed."""

from pathlib import Path

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

PSI, INCH_OF_MERCURY = 6894.757, 3386.389
FORMS = {
    "p": ("P", 1e3, ".2f"),
    "v": ("D", -1, ".5g"),
    "rho": ("D", 1, ".5g"),
    "u": ("U", 1e3, ".2f"),
    "h": ("H", 1e3, ".2f"),
    "s": ("S", 1e3, ".4f"),
}


def cell(key, fluid, *state, drift=0.0):
    output, size, form = FORMS[key]
    value = PropsSI(output, *state, fluid)
    return format((1 / value if size < 0 else value / size) * (1 + drift), form)


def saturation(fluid="R134a", temperatures=range(-40, 62, 2), keys="p vf vg hf hg sf sg", is_old=False):
    """An old source drifts smoothly by up to half a per cent."""
    units = {"p": "kPa", "v": "m3/kg", "rho": "kg/m3", "u": "kJ/kg", "h": "kJ/kg", "s": "kJ/kg K"}
    split = [(name, name.rstrip("fg"), int(name.endswith("g"))) for name in keys.split()]
    rows = [["t [degC]", *(f"{name} [{units[key]}]" for name, key, _ in split)]]
    for t in temperatures:
        drift = 0.005 * np.sin(t / 45) * is_old
        rows.append([f"{t:g}", *(cell(key, fluid, "T", t + 273.15, "Q", x, drift=drift) for _, key, x in split)])
    return rows


def blocks(fluid, pressures, temperatures, x=1):
    """Two across, and down the page; each with its "Sat." row."""
    rows = []
    for pair in zip(pressures[::2], pressures[1::2], strict=True):
        lines = [PropsSI("T", "P", p * 1e5, "Q", x, fluid) - 273.15 for p in pair]
        rows.append(
            ["", *(text for p, t in zip(pair, lines, strict=True) for text in (f"p = {p} bar ({t:.2f} °C)", "", ""))]
        )
        rows.append(["t [°C]", *["v [m3/kg]", "h [kJ/kg]", "s [kJ/kg K]"] * 2])
        rows.append(["Sat.", *(cell(key, fluid, "P", p * 1e5, "Q", x) for p in pair for key in "vhs")])
        for t in temperatures:
            states = (
                ("P", p * 1e5, "T", t + 273.15) if (t > line) == x else None
                for p, line in zip(pair, lines, strict=True)
            )
            rows.append([str(t), *(cell(key, fluid, *state) if state else "" for state in states for key in "vhs")])
    return rows


def spoil(rows, **changes):
    """Returns what each cell held."""
    right = {}
    for name, change in changes.items():
        row, column = rows[int(name[1:]) - 1], ord(name[0]) - ord("A")
        right[name], row[column] = float(row[column]), change(row[column]) if callable(change) else change
    return right


def plus(amount):
    return lambda text: f"{float(text) + amount:.{len(text.partition('.')[2])}f}"


def without_its_point(text):
    return text.replace(".", "")


@pytest.fixture
def proofread(outc):
    def run(rows, options="--fluid R134a"):
        Path("t.csv").write_text("\n".join(map(",".join, rows)) + "\n", encoding="utf-8")
        outcome = outc(f"compare --table t.csv -o - {options}")
        table = outcome.table
        marked = [row for row, word in enumerate(table.text("suspect")) if word]
        outcome.likely = {table.text("cell")[row]: table["likely"][row] for row in marked}
        outcome.notes = {table.text("cell")[row]: table.text("note")[row] for row in marked}
        return outcome

    return run


@pytest.mark.parametrize("is_old", [False, True])
@pytest.mark.parametrize(
    "changes",
    [
        {},
        dict.fromkeys(("H7", "H8", "H10"), without_its_point),
        dict.fromkeys(("F2", "F3", "F52"), plus(0.3)),
        {f"E{row}": plus(1) for row in range(20, 27)},
        {f"E{row}": plus(100) for row in range(10, 30)},
        {f"G{row}": without_its_point for row in range(30, 53)},
        {"B20": plus(0.2), "B21": plus(-0.3), "B23": plus(0.5), "B24": plus(9)},
    ],
    ids=["none", "points", "ends", "run", "long run", "half a column", "cluster"],
)
def test_slips_together_are_all_found(proofread, changes, is_old):
    rows = saturation(is_old=is_old)
    right = spoil(rows, **changes)
    assert proofread(rows).likely == pytest.approx(right, rel=1e-4 if is_old else 1e-12)


def test_the_slip_is_named(proofread):
    rows = saturation(is_old=True)
    swapped = lambda text: text[0] + text[2] + text[1] + text[3:]  # noqa: E731
    right = spoil(
        rows, G5=without_its_point, E40=swapped, H9=lambda text: f"-{text}", C40=lambda text: f"{10 * float(text):.5g}"
    )
    outcome = proofread(rows)
    assert outcome.likely == right
    words = {"G5": "point is lost", "E40": "swapped", "H9": "sign", "C40": "point is misplaced"}
    assert all(each in outcome.notes[name] for name, each in words.items())


def test_a_column_in_another_unit_than_its_header_says(proofread):
    rows = saturation()
    rows[0][1] = "p [bar]"
    outcome = proofread(rows)
    assert outcome.likely == pytest.approx({f"B{at}": float(row[1]) / 100 for at, row in enumerate(rows[1:], 2)})
    assert set(outcome.notes.values()) == {"the whole column is in kPa, not in bar"}


def test_units_that_are_left_out_are_judged_from_the_values(proofread):
    rows = saturation()
    rows[0] = ["t", "p", "vf", "vg", "hf", "hg", "sf", "sg"]
    for row in rows[1:]:
        row[0] = f"{float(row[0]) * 1.8 + 32:g}"
        row[4:6] = (f"{float(each) / 2.326:.2f}" for each in row[4:6])
    right = spoil(rows, B9=plus(2))
    outcome = proofread(rows)
    assert outcome.likely == right
    assert all(
        f"'{name}' is in {unit}" in outcome.err for name, unit in (("t", "degF"), ("vg", "m3/kg"), ("hg", "Btu/lb"))
    )


def test_a_row_that_breaks_an_identity_needs_no_neighbours(proofread):
    rows = saturation(temperatures=(-30, 0, 25, 60), keys="p rhog vg ug hf hg", is_old=False)
    rows = [[*row, f"{float(row[6]) - float(row[5]):.2f}" if at else "hfg"] for at, row in enumerate(rows)]
    right = spoil(rows, H3=plus(0.5))
    assert proofread(rows).likely == pytest.approx(right, abs=0.011)


@pytest.mark.parametrize("keys", ["p", "p vf vg hf hg"])
@pytest.mark.parametrize(("name", "typed"), [("A12", "20"), ("A40", "63"), ("A45", "460"), ("A30", "l6"), ("A2", "-4")])
def test_a_wrong_temperature_is_the_only_suspect_of_its_row(proofread, keys, name, typed):
    rows = saturation(keys=keys, is_old=True)
    right = spoil(rows, **{name: typed})
    assert proofread(rows).likely == right


def test_rounded_keys_raise_no_alarm(proofread):
    """Temperatures that were rounded afterwards; and rows of round pressure among those of round temperature."""
    exact = [
        *np.arange(-20, 20, 0.4137),
        *(PropsSI("T", "P", p, "Q", 0, "R134a") - 273.15 for p in np.arange(1e5, 9e5, 6e4)),
    ]
    for temperatures, places in ((exact[:97], 2), (sorted([*range(-30, 40, 4), *exact[97:]]), 1)):
        rows = saturation(temperatures=temperatures)
        for row in rows[1:]:
            row[0] = f"{round(float(row[0]), places):g}"
        assert proofread(rows).likely == {}


def test_one_side_and_columns_that_are_not_checked(proofread):
    rows = [[*row, f"{at}" if at else "x"] for at, row in enumerate(saturation(keys="p rhof vg hg"))]
    rows[0][2:5] = "Density [kg/m3]", "Volume [m3/kg]", "Enthalpy [kJ/kg]"
    right = spoil(rows, E8=plus(-2))
    outcome = proofread(rows)
    assert outcome.likely == right
    assert set(outcome.table.text("quantity")) == {"p", "rho_liq", "v_vap", "h_vap"}
    assert "Unchecked columns: 1" in outcome.err


def test_the_joule_thomson_coefficient(proofread):
    rows = [["T (K)", "Joule-Thomson (l, K/MPa)", "Joule-Thomson (v, K/MPa)"]]
    rows += [
        [str(t), *(f"{1e6 * PropsSI('d(T)/d(P)|H', 'T', t, 'Q', x, 'Water'):.6g}" for x in (0, 1))]
        for t in range(274, 640, 2)
    ]
    table = proofread(rows, "--fluid water").table
    assert table["reference"] == pytest.approx(table["value"], rel=1e-5, abs=1e-6)


@pytest.mark.parametrize(
    ("fluid", "pressures", "temperatures", "x"),
    [("R134a", (1, 2, 4, 8, 12, 20), range(-20, 130, 10), 1), ("Water", (50, 100, 150, 200), range(20, 360, 20), 0)],
    ids=["superheat", "compressed liquid"],
)
def test_blocks_of_isobars(proofread, fluid, pressures, temperatures, x):
    rows = blocks(fluid, pressures, temperatures, x)
    assert proofread(rows, f"--fluid {fluid}").likely == {}
    right = spoil(rows, C3=plus(1), G12=plus(0.003), B13=without_its_point, B14=without_its_point, F33=plus(-0.2))
    outcome = proofread(rows, f"--fluid {fluid}")
    assert outcome.likely == right
    assert set(outcome.table["p"]) == set(pressures)


@pytest.mark.parametrize("along", ["isobar", "isotherm", "above the critical point"])
def test_one_row_for_each_state(proofread, along):
    """The first two cross the saturation line, and have both of its states, as WebBook's do."""
    fluid, rows = "CO2", [["T (K)", "P (MPa)", "Density (kg/m3)", "Enthalpy (kJ/kg)"]]
    states = {
        "isobar": [*(("T", t, "P", 3e6) for t in range(230, 330, 4)), *(("P", 3e6, "Q", x) for x in (0, 1))],
        "isotherm": [*(("T", 270, "P", p) for p in np.arange(5e5, 9e6, 3e5)), *(("T", 270, "Q", x) for x in (1, 0))],
        "above the critical point": [("T", t, "P", 8e6) for t in range(280, 340, 2)],
    }[along]
    for state in sorted(states, key=lambda each: round(PropsSI("T", *each, fluid) + PropsSI("P", *each, fluid), 4)):
        place = f"{PropsSI('T', *state, fluid):.2f}", f"{PropsSI('P', *state, fluid) / 1e6:.4f}"
        rows.append([*place, cell("rho", fluid, *state), cell("h", fluid, *state)])
    right = spoil(rows, D6=plus(0.4), C20=plus(3))
    outcome = proofread(rows, "--fluid CO2")
    assert outcome.likely == right
    assert np.isfinite(outcome.table["reference"]).all()


def test_a_card_with_vacuum_and_a_blend_that_changes_sides(proofread):
    rows = [["°F", "R-22 (psig)", "R-123 (psig)", "R-407C (psig)"]]
    for degrees in range(-20, 130, 5):
        sides = {"R22": 0, "R123": 0, "R407C.mix": int(degrees < 50)}
        gauge = [PropsSI("P", "T", (degrees + 459.67) / 1.8, "Q", x, name) - 101325 for name, x in sides.items()]
        rows.append([str(degrees), *(f"{p / PSI:.1f}" if p > 0 else f"{-p / INCH_OF_MERCURY:.1f}" for p in gauge)])
    right = spoil(rows, B9=plus(2), C8=plus(-3), D25=plus(9))
    outcome = proofread(rows, "")
    assert outcome.likely == pytest.approx(right, abs=0.11)
    assert set(outcome.table.text("fluid")) == {"R22", "R123", "R407C"}
    assert np.abs(outcome.table["deviation"]).mean() < 1
