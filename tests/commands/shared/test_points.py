from pathlib import Path

import numpy as np
import pytest
from openpyxl import load_workbook

from support import DATA, pdf_pages, read_csv


def points(text):
    Path("cases.csv").write_text(text, encoding="utf-8")
    return "cases.csv"


def test_the_polish_file_gives_the_numbers_of_the_clean_one_and_of_the_flags(outc):
    clean, polish = (outc("cycle -o - --points", DATA / f"plant_log{name}.csv").table for name in ("", "_polish_excel"))
    assert [row[1:] for row in polish.rows] == [row[1:] for row in clean.rows]
    assert polish.text("Case")[0] == "Chłodnia składowa"
    assert clean.rows[0][1:] == outc("cycle --t-evap -32.5 --t-cond 35 --superheat 5 --capacity 420 -o -").table.rows[0]


def test_other_columns_are_carried_and_named_once(outc):
    done = outc("cycle -o - --points", points("t_evap,t_cond,superhaet,COP,note\n0,30,5,3.1,old\n-5,30,5,3,"))
    assert done.table.keys[:3] == ["superhaet", "input_COP", "input_note"]
    assert done.err.count("superhaet") == 1
    assert "did you mean 'superheat'" in done.err


def test_a_bad_row_is_reported_by_number_and_kept(outc):
    name = points("Title\nfluid;t_evap;t_cond\nR22;0;30\n\nR22;zero;30\nR2222;0;30\n;0;\nNH3;40;30\n;0;30")
    done = outc("cycle -o - --points", name)
    assert np.isfinite(done.table["cop"]).tolist() == [True, False, False, False, False, True]
    assert done.table.text("fluid") == ["R22", "R22", "R2222", "R717", "R717", "R717"]
    for words in ("Row 5", "cell B5", "Row 6", "Unknown fluid", "Row 7", "t_cond is missing", "Row 8"):
        assert words in done.err


def test_flags_fill_what_the_file_leaves_out(outc):
    name = points("t_evap,t_suction\n0,8\n-10,")
    table = outc("cycle --t-cond 30;40 --superheat 3 -o - --points", name).table
    assert table["t_cond"].tolist() == [30, 40, 30, 40]
    assert table["superheat"].tolist() == [8, 8, 3, 3]


def test_states(outc):
    done = outc(
        "state -o - --points", points("T [K],p [barg],x,fluid\n300,2,,\n,0,,R22\n273.15,,0.5,\n300,2,1,\n500,,1,")
    )
    table = done.table
    assert table.text("phase") == [
        "superheated vapour",
        "saturated liquid",
        "saturated vapour",
        "wet vapour",
        "superheated vapour",
        "",
    ]
    assert table.text("input_x") == ["", "", "", "0.5", "1", "1"]
    assert [*table.rows[0][1:-6], *table.rows[0][-5:]] == outc("state --t 26.85 --p 3.01325 -o -").table.rows[0]
    assert table["t"][1] == pytest.approx(-40.81, abs=0.005)
    assert "Row 6" in done.err
    assert "critical point" in table.text("note")[5]


def test_no_usable_row_is_a_refusal(outc):
    outc("state --points", points("t,p\na,b")).assert_refused("Row 2")
    outc("cycle --points", points("t_evap,t_cond\na,b")).assert_refused("row 2")
    outc("cycle --points", points("t_evap\n0")).assert_refused("no column t_cond")
    outc("cycle --points", points("t_evap [bar],t_cond\n0,30")).assert_refused("'bar'", "degC")


def test_case_names_stay_text(outc):
    names = ["=1+1", "<b>A & B</b> $x$", "@sum\x07"]
    outc("cycle --points", points("case,t_evap,t_cond\n" + "".join(f"{name},0,30\n" for name in names)))
    assert read_csv("output/cycle-R717-cases.csv").text("case") == ["'=1+1", names[1], "'@sum\x07"]
    cells = load_workbook("output/cycle-R717-cases.xlsx")["cycle"]["A"][4:7]
    assert [(cell.value, cell.data_type) for cell in cells] == [("=1+1", "s"), (names[1], "s"), ("@sum ", "s")]
    assert names[1] in pdf_pages("output/cycle-R717-cases.pdf")[0]


def test_an_output_never_overwrites_an_input(outc):
    name = points("t_evap,t_cond\n0,30")
    outc(f"cycle -o ./{name} --points", name).assert_refused("cases.csv", "input")
    assert Path(name).read_text() == "t_evap,t_cond\n0,30"


def test_problem_rows_give_what_the_flags_give(outc):
    name = points("Plant,Heat duty [kW],condensing_temperature,area\nA,250,38,x\nB,,40,\nC,much,40,\nD,100,20,")
    done = outc("problem condenser-area --set heat_duty=80 -o - --points", name)
    table = done.table
    assert table.keys[:4] == ["Plant", "input_area", "heat_duty", "condensing_temperature"]
    for row, (duty, t) in enumerate([(250, 38), (80, 40)]):
        typed = outc(f"problem 2 --set heat_duty={duty} --set condensing_temperature={t} -o -").table
        assert table["area"][row] == typed["area"][0]
    assert np.isnan(table["area"][2:]).all()
    assert np.isnan(table["heat_duty"][2])
    assert "Row 4" in done.err
    assert "Row 5" in done.err


def test_problem_rows_with_choices_and_a_sweep(outc):
    name = points("case;wall;fluid\n=A;Copper;H2O\nB;wood;\nC;;")
    done = outc("problem film-boiling --sweep pressure=1;2 --points", name)
    table = read_csv("output/problem-film-boiling-cases-cases.csv")
    assert table.text("wall") == ["copper", "copper", "", "", "steel", "steel"]
    assert table["pressure"].tolist() == [1, 2] * 3
    assert "Row 3" in done.err
    assert "The cases of cases.csv" in "".join(pdf_pages("output/problem-film-boiling-cases.pdf"))


def test_problem_rows_that_are_refused(outc):
    name = points("case;wall\nA;copper")
    outc("problem film-boiling --sweep wall=steel --points", name).assert_refused("wall is swept")
    outc("problem 2 --points", points("heat_duty\nmuch")).assert_refused("Row 2")
