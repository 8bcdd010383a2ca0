from pathlib import Path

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
    assert [cell.number_format for cell in book["saturation"][5][:3]] == ["0", "0.0000", "0.0000"]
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
    assert "$A$3:" in sheet.print_area
