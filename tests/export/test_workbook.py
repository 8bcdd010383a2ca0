from pathlib import Path

import pandas
import pytest
from openpyxl import load_workbook

from support import read_csv


def test_the_main_job(outc):
    outc("tables --from -70 --to 132 --step 5")
    book = load_workbook("output/tables-R717.xlsx")
    assert book.sheetnames == ["saturation", "superheat", "About"]
    for name in book.sheetnames[:2]:
        sheet, table = book[name], read_csv(f"output/tables-R717-{name}.csv")
        header, *rows = sheet.iter_rows(min_row=4, values_only=True)
        assert list(header) == table.headers
        for column, key in enumerate(table.keys[:-1]):
            assert [row[column] for row in rows] == pytest.approx(table[key], rel=1e-9)
        assert (sheet.freeze_panes, sheet.print_title_rows) == ("B5", "$1:$4")
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
    assert [cell.number_format for cell in book["saturation"][5][:3]] == ["0", "0.00000", "0.0000"]
    assert book["saturation"]["A5"].value == -70
    about = " ".join(str(cell) for row in book["About"].values for cell in row)
    for words in (
        "CoolProp 8",
        "Gao et al. (2023)",
        "IIR",
        "outc-gen 0.",
        "outc-gen tables --from -70 --to 132 --step 5",
    ):
        assert words in about


def test_a_title_is_never_a_formula(outc):
    outc("state --t 0 -o t.xlsx --title", "=1+1\x07")
    cell = load_workbook("t.xlsx")["About"]["A1"]
    assert (cell.value, cell.data_type) == ("=1+1 ", "s")


def test_sheet_names_are_short_and_distinct(outc):
    outc("tables --fluid dimethyl-carbonate,sulfur-hexafluoride,R11 --rows 1 -o t.xlsx")
    names = load_workbook("t.xlsx").sheetnames
    assert len(set(names)) == 7
    assert max(map(len, names)) <= 31


def test_sheets_follow_the_sections(outc):
    sections = ('command = "chart"', 'command = "tables"\nkind = "saturation"', 'command = "fit"')
    Path("book.toml").write_text("".join(f"[[section]]\n{each}\n" for each in sections))
    assert outc("run book.toml -o book.xlsx").status == 0
    assert load_workbook("book.xlsx").sheetnames[:4] == ["figures", "lines", "saturation", "calculator"]


def test_a_table_several_pages_wide_has_its_caption_whole_on_each(outc):
    assert outc("tables --kind transport -o t.xlsx").status == 0
    sheet = load_workbook("t.xlsx")["transport"]
    assert sheet.page_setup.fitToWidth == 2
    assert sheet.oddHeader.center.text.startswith(f"{sheet['A1'].value} · R717")
    assert (sheet.print_title_rows, sheet.print_title_cols) == ("$3:$4", "$A:$A")
    assert "$A$1:" not in sheet.print_area


@pytest.mark.parametrize(
    "line",
    [
        "tables --kind saturation,transport,pt --from 120 --to 140 --step 10",
        "state --t 0",
        "fluids R449A",
        "cycle --t-evap -10 --t-cond 35",
        "cycle --fluid R717 --fluid R22 --t-evap -20:0:10 --t-cond 40",
        "problem condenser-area --sweep condensing_temperature=35:45:5",
        "fit",
    ],
)
def test_pandas_reads_every_table_as_the_docs_advise(outc, line):
    assert outc(f"{line} -o out/").status == 0
    tables = {tuple(each.columns): each for each in map(pandas.read_csv, Path("out").glob("*.csv"))}
    with pandas.ExcelFile(next(Path("out").glob("*.xlsx")), engine="openpyxl") as book:
        for name in set(book.sheet_names) - {"About", "figures", "calculator"}:
            if book.book[name]["B3"].value == "key":
                frame = pandas.read_excel(book, name, header=2, index_col="key")
                frame = frame.drop(columns="quantity").T.infer_objects()
            else:
                frame = pandas.read_excel(book, name, header=3)
            numbers = tables[tuple(frame.columns)].select_dtypes("number").dropna(axis=1, how="all")
            assert len(frame) == len(numbers)
            assert set(numbers) <= set(frame.select_dtypes("number"))


@pytest.mark.parametrize("kind", ["saturation", "transport"])
def test_notes_stand_in_row_2_and_are_printed(outc, kind):
    outc(f"tables --kind {kind} --from 120 --to 140 --step 10 -o t.xlsx")
    sheet = load_workbook("t.xlsx")[kind]
    [text] = filter(None, (cell.value for cell in sheet[2]))
    assert "critical point" in text
    assert sheet.row_dimensions[2].height >= 12 * len(text.splitlines())
    assert not sheet.print_area or "$A$2:" in sheet.print_area
