"""The rows that we write ourselves, as two independent readers see them."""

import datetime
import io
import os
import subprocess
import sys
import zipfile

import numpy as np
import pytest
from openpyxl import load_workbook
from PIL import Image
from python_calamine import CalamineWorkbook

from export.documents import document_of, save, words
from outc_gen.basics.quantities import Quantity
from outc_gen.document import Column
from outc_gen.export import png, sheet_xml

TEXTS = ["=1+1", "<a>&amp;]]>", "  indented ", "_x000D_", "_x005F_x0041_x0042_", "#N/A", "007", "a\nb\tc", "żółć 😀"]


def in_openpyxl(path):
    return [list(row) for row in load_workbook(path)["data"].iter_rows(min_row=5, values_only=True)]


def in_calamine(path):
    rows = CalamineWorkbook.from_path(path).get_sheet_by_name("data").to_python()[4:]
    return [[None if cell == "" else cell for cell in row] for row in rows]


@pytest.fixture(params=[in_openpyxl, in_calamine])
def written(request, tmp_path):
    def read(*columns):
        save(document_of(*columns, note_column=False), path := str(tmp_path / "t.xlsx"))
        return request.param(path)

    return read


def test_text_stays_text(written):
    assert written(words("name", [*TEXTS, "a\x07\rb"])) == [[text] for text in [*TEXTS, "a  b"]]


def test_numbers_keep_their_rows_and_gaps_from_chunk_to_chunk(written):
    values = np.arange(4200) / 8 - 100
    values[[0, 4095, 4096]] = np.nan
    rows = written(Column(Quantity("x", "x"), values), words("name", [f"n{row}" for row in range(4200)]))
    assert rows == [[None if np.isnan(value) else value, f"n{row}"] for row, value in enumerate(values)]


def test_carried_cells_keep_their_types(written):
    originals = [datetime.datetime(2024, 2, 29, 6, 30), datetime.time(6, 30), 1.5, None]
    rows = written(words("when", ["2024-02-29 06:30", "06:30", "1.50", "later"], originals))
    assert rows == [[each] for each in [*originals[:3], "later"]]


@pytest.mark.parametrize("value", [0.1, 1.234567890123, 1.23456789012345, 123456789012345.0, 1.23456789012345e-30])
def test_no_digit_is_lost(value):
    (cell,) = sheet_xml.number_cells("A", 1, [0], np.array([value]))
    assert float(cell.partition("<v>")[2].partition("</v>")[0]) == value


def test_without_lxml(tmp_path):
    command = [sys.executable, "-m", "outc_gen", "tables", "--kind", "saturation", "--from", "0", "-o", "t.xlsx"]
    subprocess.run(command, cwd=tmp_path, env=os.environ | {"OPENPYXL_LXML": "False"}, check=True, capture_output=True)
    assert load_workbook(tmp_path / "t.xlsx")["saturation"]["A5"].value == 0
    with zipfile.ZipFile(tmp_path / "t.xlsx") as archive:
        assert {entry.date_time[0] for entry in archive.infolist()} == {1980}


def test_a_picture_keeps_its_pixels():
    pixels, file = np.arange(5 * 7 * 3, dtype=np.uint8).reshape(5, 7, 3), io.BytesIO()
    png._encode(pixels, 200, file)
    picture = Image.open(file)
    assert np.array_equal(picture, pixels)
    assert picture.info["dpi"] == pytest.approx((200, 200), abs=0.1)
