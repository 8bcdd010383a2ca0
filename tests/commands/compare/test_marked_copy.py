import datetime
import zipfile
from pathlib import Path

import openpyxl
import pytest
from openpyxl.styles import Font

from outc_gen.basics.units import UnitSystem
from outc_gen.commands.compare.marked_copy import marked_copy
from outc_gen.document import Document, Section
from outc_gen.export import workbook
from outc_gen.styles.page import Settings
from support import DATA

AS_PRINTED = DATA / "ammonia_saturation_as_printed.csv"


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def written(marked):
    document = Document("d", "Title", (Section("s", "Title", (), UnitSystem(), marked=marked),))
    with Path("out.xlsx").open("wb") as file:
        workbook.write(document, Settings.load(None, None, "standard"), file)
    return openpyxl.load_workbook("out.xlsx")["Your table"]


def copy_of(text, separator=",", **marks):
    Path("t.csv").write_text(text, encoding="utf-8")
    return written(marked_copy(Path("t.csv"), "", separator, marks))


def test_the_workbook_opens_on_the_marked_table(outc):
    outc("compare -o a.xlsx --table", AS_PRINTED)
    book = openpyxl.load_workbook("a.xlsx")
    sheet = book.active
    assert book.sheetnames[0] == "suspects"
    assert [each.title for each in book if each.sheet_view.tabSelected] == [sheet.title] == ["Your table"]
    assert sheet["B11"].value == 1.151
    assert "1.514" in sheet["B11"].comment.text
    assert (sheet["B11"].fill.fill_type, sheet["B11"].font.b) == ("solid", True)
    assert (sheet["B10"].fill.fill_type, sheet["B10"].comment) == (None, None)
    assert "suspect" in sheet["A45"].value


def test_the_marked_table_can_be_proofread_again(outc):
    outc("compare -o a.xlsx --table", AS_PRINTED)
    outc("compare -o b.xlsx --table a.xlsx")
    assert "1.514" in openpyxl.load_workbook("b.xlsx").active["B11"].comment.text


def test_the_same_request_gives_the_same_bytes():
    copy_of("t,p\n1,2\n", B2="Likely 3")
    first = Path("out.xlsx").read_bytes()
    copy_of("t,p\n1,2\n", B2="Likely 3")
    assert Path("out.xlsx").read_bytes() == first
    with zipfile.ZipFile("out.xlsx") as archive:
        assert {each.date_time[0] for each in archive.infolist()} == {1980}


def test_numbers_keep_their_addresses_and_digits():
    sheet = copy_of("1.2 Title\n\nt;p;;day\n−5;1,7500;;2025-03-04\n0;7,66E-06\n5;1,250\n10;0983\n", ";")
    shown = {name: (sheet[name].value, sheet[name].number_format) for name in ("A4", "B4", "B5", "B6")}
    assert shown == {"A4": (-5, "0"), "B4": (1.75, "0.0000"), "B5": (7.66e-6, "0.00E+00"), "B6": (1.25, "0.000")}
    assert [sheet[name].value for name in ("A1", "A2", "C3", "B7")] == ["1.2 Title", None, None, "0983"]
    assert sheet["D4"].value == datetime.datetime(2025, 3, 4)


def test_text_is_never_a_formula():
    sheet = copy_of("=1+1,+x,@x,a\x07b,#N/A\n", A1="a\x07b", G1="An empty cell")
    assert [cell.value for cell in sheet[1][:5]] == ["=1+1", "+x", "@x", "a b", "#N/A"]
    assert {cell.data_type for cell in sheet[1][:5]} == {"s"}
    assert (sheet["A1"].comment.text, sheet["G1"].comment.text) == ("a b", "An empty cell")


def test_a_long_line_is_wrapped_and_widens_no_column():
    sheet = copy_of("A licence " * 40 + "\nt,p\n1,123456789.12345\n")
    assert sheet.column_dimensions["A"].width < 12 < 16 < sheet.column_dimensions["B"].width
    assert sheet.row_dimensions[1].height > 45
    assert (sheet.page_setup.fitToWidth, sheet.page_setup.orientation) == (1, "portrait")
    wide = copy_of(",".join(["1234.5678"] * 30))
    assert (wide.page_setup.fitToWidth, wide.page_setup.orientation) == (1, "landscape")


def test_a_later_change_to_the_file_does_not_show():
    Path("t.csv").write_text("t,p\n1,2\n")
    marked = marked_copy(Path("t.csv"), "", ",", {})
    Path("t.csv").write_text("t,p\n1,9\n")
    assert written(marked)["B2"].value == 2


def test_a_workbook_keeps_its_merged_cells_and_formats():
    book = openpyxl.Workbook()
    book.active["A1"] = "Another sheet"
    source = book.create_sheet("Data")
    for row in (["t", "h"], [None, "liq", "vap"], [5, 1.75, "1,5"], [5, 0.55, 7], [6, 2]):
        source.append(row)
    for cells in ("A1:A2", "B1:C1", "C4:C5"):
        source.merge_cells(cells)
    source["B3"].number_format, source["B4"].number_format, source["B1"].font = "0.0000", "0.0%", Font(bold=True)
    source.column_dimensions["B"].width = 25
    book.save("t.xlsx")
    sheet = written(marked_copy(Path("t.xlsx"), "Data", "", {"C5": "Likely 8"}))
    assert set(map(str, sheet.merged_cells)) == {"A1:A2", "B1:C1", "C4:C5"}
    assert [[cell.value for cell in row] for row in sheet["A3:C4"]] == [[5, 1.75, "1,5"], [5, 0.55, 7]]
    assert (sheet["B3"].number_format, sheet["B4"].number_format) == ("0.0000", "0.0%")
    assert (sheet["B1"].font.b, sheet.column_dimensions["B"].width) == (True, 25)
    assert sheet["C4"].comment.text == "Likely 8"
