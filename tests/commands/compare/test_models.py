from pathlib import Path

import numpy as np
import openpyxl
import pytest

from support import DATA, pdf_pages, read_csv

LIBRARY = DATA / "stored" / "lookup-1.json"


def summary_row(table, key):
    return table.text("quantity").index(key)


def test_deviations_are_those_between_the_two_tables(outc):
    span = "--fluid R744 --from -50 --to 28 --step 3"
    assert outc(f"compare {span} --model lookup -o out/").status == 0
    model, reference = (outc(f"tables {span} --model {name} -o -").table for name in ("lookup", "coolprop"))
    summary, full = (read_csv(f"out/compare-R744-lookup-{name}.csv") for name in ("summary", "saturation-lookup"))
    for key, unit in (("p", "%"), ("v_vap", "%"), ("h_fg", "%"), ("h_vap", "kJ/kg"), ("s_liq", "kJ/(kg K)")):
        expected = 100 * (model[key] / reference[key] - 1) if unit == "%" else model[key] - reference[key]
        row, worst = summary_row(summary, key), np.argmax(np.abs(expected))
        assert full[f"{key}_deviation"] == pytest.approx(expected, abs=1e-6)
        assert full[f"{key}_reference"] == pytest.approx(reference[key])
        assert summary["max_deviation"][row] == pytest.approx(expected[worst], abs=1e-6)
        assert summary["mean_deviation"][row] == pytest.approx(np.abs(expected).mean(), abs=1e-6)
        assert (summary["t"][row], summary.text("unit")[row]) == (model["t"][worst], unit)
    assert "Pressure (saturation): deviation of lookup" in " ".join(pdf_pages("out/compare-R744-lookup.pdf"))
    assert len(openpyxl.load_workbook("out/compare-R744-lookup.xlsx")["figures"]._charts) == len(summary)


def test_every_model_is_compared_unless_one_is_named(outc):
    listed = outc("fluids R744 -o -").table.text("models")[0].split()
    assert set(outc("compare --fluid R744 -o -").table.text("model")) <= set(listed) - {"coolprop"}
    assert "lookup" in outc("compare --fluid R744 -o -").table.text("model")
    assert set(outc("compare --fluid R744 --against lookup --model coolprop -o -").table.text("model")) == {"coolprop"}


@pytest.mark.parametrize("state", ["native", "ashrae", "nbp", "500,2"])
def test_both_are_on_one_reference_state(outc, state):
    """The file's own datum is IIR, which is 146 kJ/kg from CoolProp's."""
    table = outc(
        f"compare --model lookup --from -40 --to 40 --step 3 --reference-state {state} -o - --library", LIBRARY
    ).table
    assert 0 < abs(table["max_deviation"][summary_row(table, "h_liq")]) < 1
    assert 0 < abs(table["max_deviation"][summary_row(table, "s_vap")]) < 0.005


def test_rows_that_a_model_lacks_are_empty_with_the_reason(outc):
    outc("compare --model lookup --from 30 --to 50 --step 5 --columns p -o out/ --library", LIBRARY)
    full = read_csv("out/compare-R717-lookup-saturation-lookup.csv")
    assert np.isnan(full["p_deviation"]).tolist() == [False] * 3 + [True] * 2
    assert "last node" in full.text("note")[-1]
    assert read_csv("out/compare-R717-lookup-summary.csv")["points"] == 3
    outc("compare --model lookup --from 60 --to 80 --library", LIBRARY).assert_refused("no saturation values")


def test_transport_superheat_and_by_pressure(outc):
    line = "compare --fluid R744 --model lookup -o - --kind"
    assert {"mu_liq", "pr_vap", "sigma"} < set(outc(line, "transport").table.text("quantity"))
    vapour = outc(line, "superheat", "--pressures", "20,40", "--superheat", "0:50:10").table
    assert vapour.text("quantity") == ["v", "h", "s"] and set(vapour["points"]) == {10} and set(vapour["p"]) <= {20, 40}
    by_pressure = outc(line, "saturation", "--by", "pressure").table
    row = summary_row(by_pressure, "t")
    assert by_pressure.text("unit")[row] == "K" and 0 < abs(by_pressure["max_deviation"][row]) < 0.1


def test_both_commands_are_sections_of_a_config(outc):
    sections = ['command = "compare"\nmodel = ["lookup"]\ncolumns = "p"', 'command = "fit"\nkind = "lookup"']
    Path("a.toml").write_text("\n[[section]]\n".join(['fluid = "R744"', *sections]))
    assert outc("run a.toml").status == 0
    assert Path("output/a/02-fit-R744-lookup.json").exists()


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("--model coolprop", "with itself"),
        ("--model lokup", "lookup"),
        ("--against nothing", "--against"),
        ("--kind wet", "saturation"),
        ("--fluid R22,R717", "one fluid"),
        ("--table a.csv --from 3", "--from"),
        ("--table a.csv", "Cannot read"),
    ],
)
def test_wrong_requests(outc, line, words):
    outc(f"compare {line}").assert_refused(words)


def test_plots_share_pages_and_a_model_keeps_its_colour(outc):
    assert outc("compare --fluid R22 --model cleland --model classic -o c.pdf -o c.xlsx").status == 0
    # Cleland has no liquid volume, so only classic is in the second plot.
    assert any("Figure 1" in page and "Figure 2" in page for page in pdf_pages("c.pdf"))
    curves = [series for chart in openpyxl.load_workbook("c.xlsx")["figures"]._charts for series in chart.series]
    assert len({(each.tx.v, each.graphicalProperties.line.solidFill.srgbClr) for each in curves}) == 2
