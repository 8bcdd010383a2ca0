"""Each kind of file that users bring, with the values that its cells mean."""

import datetime
import shutil
from pathlib import Path

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from openpyxl import Workbook, load_workbook

from support import DATA, pdf_pages, read_csv

PSI = 0.0689475729


def run(outc, command, text, *more):
    Path("f.csv").write_text(text, encoding="utf-8")
    return outc(f"{command} --points f.csv -o -", *more)


def workbook(*rows, merged=()):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    return book


@pytest.mark.parametrize(
    "text",
    [
        "case,t_evap_F,t_cond_F,capacity_kW\nA,14,95,420\n",
        "Evaporating temperature [°F],Temperatura skraplania [°F],Capacity [kW]\n14,95,420\n",
        "TOA5,CR1000\nTIMESTAMP,SST,SDT,capacity\nTS,Deg F,Deg F,kW\n,Avg,Avg,Avg\n2025-03-01 10:00,14,95,420\n",
        ",Evaporating,Condensing,Discharge,Cooling\nCase,temperature,temperature,superheat,capacity\n"
        ",[°F],[°F],[K],[kW]\nA,14,95,40,420\n",
        "case,Temperatures (°F),,Load\n,t_evap,t_cond,capacity\nA,14,95,420\n",
        "°F,°F,MW\nTe,Tc,Q0\n14,95,0.42\n",
        "t_evap,t_cond,capacity\n-10.0,35,420,checked\n",
        "Case          Te     Tc    Q0\n              degF   degF  kW\n"
        "----------------------\nCold store A  14     95    420\n",
        "Date Time t_evap [degF] t_cond [degF] capacity\n2025-03-01 10:00 14 95 420\n",
        "t_evap,Te,t_cond,capacity\n-10,-12,35,420\n",
    ],
)
def test_layouts_and_names(outc, text):
    table = run(outc, "cycle", text).table
    assert [*table["t_evap"], *table["t_cond"], *table["capacity"], *table["superheat"]] == pytest.approx(
        [-10, 35, 420, 0]
    )


def test_each_block_is_read_under_its_own_header(outc):
    done = run(
        outc, "cycle", "t_evap,t_cond\n-32.5,35\n\nt_cond [degF],t_evap [degF],capacity\n86,9.5,95\n\nmeter,kWh\n1,35\n"
    )
    assert [done.table[key].tolist() for key in ("t_evap", "t_cond", "capacity")] == [
        [-32.5, -12.5],
        [35, 30],
        [100, 95],
    ]
    assert "capacity in kW (assumed), row 5" in done.err
    assert "rows 7-8 (under a header without a known name)" in done.err


def test_the_suction_temperature_of_a_log_gives_its_discharge(outc):
    done = run(outc, "cycle --fluid R32", "T_amb,T_suc,T_dis,T_evap,T_cond\n25,-3,87,-12,32\n")
    low, high = (PropsSI("P", "T", t + 273.15, "Q", 1, "R32") for t in (-12, 32))
    t = PropsSI("T", "P", high, "S", PropsSI("S", "P", low, "T", 270.15, "R32"), "R32")
    assert done.table["t_discharge"] == pytest.approx([t - 273.15])
    assert done.table.keys[:3] == ["T_amb", "T_suc", "T_dis"]
    assert "did you mean" not in done.err


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_workbooks(outc, suffix):
    """One workbook, saved by LibreOffice in each format. See tests/data/README.md."""
    shutil.copy(DATA / f"kept_workbook.{suffix}", name := f"plant.{suffix}")
    done = outc("cycle -o - --points", name)
    table = done.table
    assert (table["t_evap"].tolist(), table["t_cond"].tolist()) == ([-10, -15, -15], [35, 35, 35])
    assert table["eta_s"].tolist() == [0.7, 0.8, 0.8]
    assert table["capacity"] == pytest.approx([10, np.nan, 5], nan_ok=True)
    assert table.text("id") == ["1234567890123", "007", ""]
    for words in ("sheet 'Winter', rows 4-6", "too, and are not read: 'Summer'", "read: row 5; 'eta_s'", "cell E5"):
        assert words in done.err
    assert outc("cycle -o - --sheet summer --points", name).table["t_cond"] == [40]
    outc("cycle --sheet Spring --points", name).assert_refused("'Winter', 'Summer' or 'Notes'")


def test_a_header_that_is_merged_down_beside_a_group(outc):
    rows = ["case", "Temperatures", None, "capacity [kW]"], [None, "t_evap", "t_cond"], ["A", -10, 35, 420]
    workbook(*rows, merged=["A1:A2", "B1:C1", "D1:D2"]).save("f.xlsx")
    assert outc("cycle -o - --points f.xlsx").table["capacity"] == [420]


def test_a_cell_formatted_as_a_percentage(outc):
    book = workbook(["inlet_relative_humidity"], [0.55])
    book.active["A2"].number_format = "0%"
    book.save("f.xlsx")
    assert outc("problem 10 -o - --points f.xlsx").table["inlet_relative_humidity"] == [55]


def test_totals_are_told_from_cases_by_their_numbers(outc):
    text = "case;t_evap;t_cond;capacity\nMin;-30;30;10\nNominal;-20;35;20\nMax;-10;40;30\nMean;-20;35;20\nTotal;;;60\n"
    done = run(outc, "cycle --t-evap -10:0:5 --t-cond 30", text)
    assert done.table.text("case") == ["Min", "Nominal", "Max"]
    assert "rows 5-6 (total)" in done.err
    assert "--t-evap is not used" in done.err


@pytest.mark.parametrize("end", ["", "\n"])
def test_a_cut_off_last_line_is_empty(outc, end):
    table = run(outc, "cycle", f"t_evap,t_cond,capacity\n-10,35,1\n-11,35,2\n-12.5,3{end}").table
    assert np.isnan([table[key][2] for key in ("t_cond", "capacity", "cop")]).all()
    assert "cut off" in table.text("note")[2]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("t_evap,t_cond" + ",c" * 500 + ",capacity\n0,30" + ",1" * 501, "500 columns"),
        ('case,t_evap,t_cond\n"A,-10,35\nB,-11,35\n', "quotation mark"),
        ("t_evap,t_cond\n1,-10.5,35\n2,-11.5,35\n", "first column"),
        ("Te,SST,Tc\n-10,-11,35\n", "--map t_evap=A"),
        ("t_evap,t_cond,capacity\nC,C,kWatt\n1,30,5\n", "'kWatt'"),
    ],
    ids=range(5),
)
def test_what_cannot_be_read_safely_is_refused(outc, text, words):
    run(outc, "cycle", text).assert_refused(words)


@pytest.mark.parametrize(
    ("text", "p"),
    [
        ("barg,°C\np,t\n1.5,40\n", [2.51325]),
        ("p [psig],t [degF]\n60 psi,104\n60,104\n60 psia,104\n", [60 * PSI + 1.01325] * 2 + [60 * PSI]),
        ("Temperature (K)\tPressure (MPa)\n313.15\t0.5\n", [5]),
        ("Suction pressure (bar(g)),Suction temperature (Deg C)\n1.5,40\n", [2.51325]),
        ("Gauge pressure [bar],T_C\n1.5,40\n1.5 bar abs,40\n", [2.51325, 1.5]),
        ("p kg/cm2;TempF\n2,0;104\n", [1.96133]),
        ("h,t,p,s\n1,40,3,2\n", [3]),
    ],
)
def test_states(outc, text, p):
    table = run(outc, "state", text).table
    assert table["p"] == pytest.approx(p)
    assert table["t"] == pytest.approx([40] * len(p))


def test_map_corrects_what_the_account_shows(outc):
    text = "T,P1,I,V\n10,3,5.1,118\n"
    assert "v from 'V' in dm3/kg (assumed)" in run(outc, "state", text).err
    assert run(outc, "state", text, "--map", "p=P1 [barg]", "--map", "v=").table["p"] == [4.01325]
    assert run(outc, "state", text, "--map", "p=B", "--map", "v=").table["p"] == [3]
    run(outc, "state --map p=P2", text).assert_refused("no such column", "P1")
    run(outc, "state --map q=P1", text).assert_refused("'q'")


@pytest.mark.parametrize(
    ("line", "again", "key"),
    [
        ("cycle --fluid R449A --t-evap -10 --t-cond 35 --subcooling 2 --t-suction 0 --csv excel-eu", "cycle", "cop"),
        ("cycle --layout cascade --low-fluid R23 --t-evap -60;-50 --t-cond 35", "cycle --layout cascade", "cop"),
        ("state --t -10", "state", "h"),
        ("tables --kind superheat --pressures 2 --superheat 0;10", "state", "h"),
        ("problem 2 --sweep heat_duty=1;2", "problem 2", "area"),
    ],
)
def test_our_own_csv_reads_back(outc, line, again, key):
    outc(f"{line} -o own.csv")
    expected = outc(f"{line} --csv standard -o -").table[key]
    assert outc(f"{again} --strict --points own.csv -o -").table[key] == pytest.approx(expected, rel=1e-7)


def test_a_suction_temperature_that_contradicts_the_superheat_is_flagged(outc):
    table = run(outc, "cycle", "t_evap,t_cond,superheat,t_suction\n-10,35,5,-5\n-10,35,5,20\n").table
    assert ["not both" in note for note in table.text("note")] == [False, True]


def test_carried_values_keep_their_type(outc):
    Path("f.csv").write_text("time;t_evap;t_cond;meter;id;tag\n01.03.2025 10:00;-10;35;1234,50;00123;+48 22 123\n")
    outc("cycle --points f.csv")
    assert read_csv("output/cycle-R717-f.csv").rows[0][:4] == ["01.03.2025 10:00", "1234.50", "00123", "'+48 22 123"]
    cells = load_workbook("output/cycle-R717-f.xlsx")["cycle"][5][:4]
    assert [cell.value for cell in cells] == [datetime.datetime(2025, 3, 1, 10), 1234.5, "00123", "+48 22 123"]


def test_the_pdf_and_the_workbook_say_how_the_file_was_read(outc):
    Path("f.csv").write_text("Date,Time,Te,t_cond [K]\n01.03.2025,08:00,-10,308\n01.03.2025,09:00,-11,308\n")
    outc("cycle --points f.csv")
    printed = " ".join(" ".join(pdf_pages("output/cycle-R717-f.pdf")).split())
    about = " ".join(str(cell) for row in load_workbook("output/cycle-R717-f.xlsx")["About"].values for cell in row)
    assert all("t_evap from 'Te' in degC (assumed); t_cond in K" in text for text in (printed, about))
    assert "01.03.2025 09:00" in printed


def test_a_long_log_is_summarised_unless_its_pdf_is_named(outc):
    start, t_evap = datetime.datetime(2025, 3, 1), np.round(-10 + 5 * np.sin(np.arange(1100) / 50), 2)
    lines = (f"{start + datetime.timedelta(minutes=row)},{t},35\n" for row, t in enumerate(t_evap))
    Path("log.csv").write_text("time,t_evap,t_cond\n" + "".join(lines))
    outc("cycle --points log.csv -o output/ -o rows.pdf")
    summary, cop = read_csv("output/cycle-R717-log-summary.csv"), read_csv("output/cycle-R717-log.csv")["cop"]
    for key, values in (("t_evap", t_evap), ("cop", cop)):
        row = summary.text("quantity").index(key)
        assert [summary[each][row] for each in ("least", "mean", "greatest")] == pytest.approx(
            [values.min(), values.mean(), values.max()]
        )
    brief = pdf_pages("output/cycle-R717-log.pdf")
    assert len(brief) < 5
    assert "Time since 2025-03-01" in "".join(brief)
    assert Path("rows.pdf").read_bytes().count(b"/Type /Page\n") > 15


def test_too_many_rows_for_a_named_pdf_are_refused(outc):
    Path("log.csv").write_text("t,p\n" + "20,3\n" * 50_001)
    outc("state --points log.csv -o rows.pdf").assert_refused("50,000")


def test_under_strict_a_bad_row_is_an_error(outc):
    for command, text in (
        ("cycle", "t_evap,t_cond\n0,30\nx,30"),
        ("state", "t,x\n0,1\n500,1"),
        ("problem 2", "heat_duty\n1\n-1"),
    ):
        run(outc, f"{command} --strict", text).assert_refused("--strict: row 3")


@pytest.mark.parametrize(
    "text",
    [
        "TOA5,CR1000\nTIMESTAMP,T_evap_Avg,T_cond_Avg\nTS,Deg F,Deg F\n,Avg,Avg\n2025-03-01 10:00,14,95\n",
        '#,"Evap temp, °F (LGR S/N: 20, SEN S/N: 21)","Cond temp, °F (LGR S/N: 20, SEN S/N: 22)"\n1,14,95\n',
        "Samples\t3\t3\nY_Unit_Label\tDeg F\tDeg F\nX_Dimension\tTime\tTime\nX0\t0\t0\nDelta_X\t1\t1\n"
        "***End_of_Header***\nX_Value\tTe\tTc\n0\t14\t95\n",
        "Time,Te,Tc\nTag,TT-101,TT-102\nAddress,40001,40002\nUnit,°F,°F\n10:00,14,95\n",
        "case,t_evap,t_cond\nSensor,-10,35\n",
        "t_evap,t_cond,Unit\n14,95,°F\n",
        "t_evap,t_cond,Unit\n-10,35,F\n",
        "Report,Hall (F)\ncase,t_evap,t_cond\nA,-10,35\n",
        "t_evap,t_cond,Cooling load,Refrigerant\n-10,35,50%,12 kg\n",
        "t_evap (Â°F),t_cond (?F)\n14,95\n",
        "t_evap (deg),t_cond\n-10,35°\n",
        "# t_evap t_cond\n# degF degF\n14 95\n",
        "# t_evap t_cond\n1 -10 35\n",
        "t_evap[degF] t_cond[degF] run\n14 95 1\n",
        "```\nt_evap,t_cond\n-,-\n-10,35\n```\n",
        "case,t_evap,t_cond,capacity\nTotal,,,300\nA,-10,35,300\n",
        "case,t_evap,t_cond\nA,-10,35\nSite,Verd [°F],Verfl [°F]\nB,14,95\n",
        "t_evap,t_cond\n-10,35\n\0\0\0\0",
    ],
)
def test_loggers_and_exports_give_their_one_case(outc, text):
    table = run(outc, "cycle", text).table
    assert [*table["t_evap"], *table["t_cond"]] == pytest.approx([-10, 35])


@pytest.mark.parametrize(
    ("text", "maps"),
    [
        ("Time,P1,T1\n,barg,°F\n10:00,2,86\n", ("p=B", "t=C")),
        ("Log\nTime,P1 gauge (bar),T1 (F) avg\n10:00,2,86\n", ("p=B", "t=C")),
        ("Value,Value,Value\n1,2,86\n", ("p=B [barg]", "t=C [degF]")),
        ("Pressure [bar] (g),t\n2,30\n", ()),
    ],
)
def test_columns_are_mapped_by_letter_where_no_name_is_known(outc, text, maps):
    table = run(outc, "state", text, *(word for each in maps for word in ("--map", each))).table
    assert [*table["p"], *table["t"]] == pytest.approx([3.01325, 30])


@pytest.mark.parametrize("cells", ["tbd,tbd", "closed,closed", "-,-"])
def test_a_placeholder_after_a_blank_row_starts_no_other_table(outc, cells):
    table = run(outc, "cycle", f"case,t_evap,t_cond\nA,{cells}\nB,-10,35\n\nC,{cells}\nD,-12,35\n").table
    assert table.text("case") == list("ABCD")


def test_a_title_over_the_names_gives_their_unit_but_renames_no_column(outc):
    table = run(outc, "cycle", "Plant log (°F)\ncase,t_evap,t_cond\nA,14,95\n").table
    assert (table.text("case"), table["t_evap"][0]) == (["A"], pytest.approx(-10))


def test_units_between_two_rows_of_names(outc):
    rows = (["Case", "Temperature", None, "Capacity"], [None, "°F", None, "MW"], [None, "Evap", "Cond"])
    workbook(*rows, ["A", 14, 95, 0.42], merged=("B1:C1", "B2:C2")).save("f.xlsx")
    table = outc("cycle --points f.xlsx -o -").table
    assert [*table["t_evap"], *table["t_cond"], *table["capacity"]] == pytest.approx([-10, 35, 420])


def test_an_input_that_is_divided_in_two_must_be_chosen(outc):
    rows = (["t_evap", "t_cond", "Capacity"], [None, None, "summer", "winter"], [-10, 35, 420, 95])
    workbook(*rows, merged=("A1:A2", "B1:B2", "C1:D1")).save("f.xlsx")
    assert "--map capacity=C" in outc("cycle --points f.xlsx -o -").err
    assert outc("cycle --points f.xlsx --map capacity=D -o -").table["capacity"].tolist() == [95]
