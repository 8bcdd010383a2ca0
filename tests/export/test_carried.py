"""Cells from a user's file keep their type in every format."""

from datetime import UTC, date, datetime, time
from pathlib import Path

import pandas
import pytest
from openpyxl import load_workbook

from export.documents import document_of, save, words
from outc_gen.basics.text import TextFormatter
from outc_gen.export import terminal
from outc_gen.export.records import cells

CELLS = [
    ("1234.50", 1234.5, "0.00"),
    ("-3", -3.0, "0"),
    ("-1.2e-5", -1.2e-5, "0.0E+0"),
    ("1234567890123", 1234567890123.0, "0"),
    ("007", 7.0, "000"),
    ("70.5 %", 0.705, "0.0\\ %"),
    ("1.3.2024", date(2024, 3, 1), "yyyy-mm-dd"),
    ("1.3.24 6:00", datetime(2024, 3, 1, 6), "yyyy-mm-dd hh:mm"),
    ("6:00:30", time(6, 0, 30), "hh:mm:ss"),
    ("=1+1", None, None),
    ("Łódź 1.5", None, None),
    ("12345678901234567890", 1.2345678901234567e19, None),
    ("1850-01-01", date(1850, 1, 1), None),
    ("2024-03-01T06:00Z", datetime(2024, 3, 1, 6, tzinfo=UTC), None),
]
TEXTS, ORIGINALS, _ = zip(*CELLS, strict=True)


@pytest.mark.parametrize("transposed", [False, True])
def test_workbook(transposed):
    save(document_of(words("x", TEXTS, ORIGINALS), transposed=transposed), "d.xlsx")
    sheet = load_workbook("d.xlsx")["data"]
    for cell, (text, original, pattern) in zip(sheet[4][2:] if transposed else sheet["A"][4:], CELLS, strict=True):
        if pattern is None:
            assert (cell.value, cell.data_type) == (text, "s")
        else:
            assert (cell.value.date() if type(original) is date else cell.value) == original
            assert cell.number_format == pattern


def test_a_column_is_wide_enough_for_its_dates_as_they_are_shown():
    save(document_of(words("x", ["1.3.24 6:00"], [datetime(2024, 3, 1, 6)])), "d.xlsx")
    assert load_workbook("d.xlsx")["data"].column_dimensions["A"].width > len("2024-03-01 06:00") + 1


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        ("standard", "x,n\n-1.20e-5,1\n70.5 %,1\n1.3.2024,1\nŁódź 1.5,1\n'=1+1,1\n"),
        ("excel", "\ufeffx,n\r\n-1.20e-5,1\r\n70.5 %,1\r\n1.3.2024,1\r\nŁódź 1.5,1\r\n'=1+1,1\r\n"),
        ("excel-eu", "\ufeffx;n\r\n-1,20e-5;1\r\n70,5 %;1\r\n1.3.2024;1\r\nŁódź 1.5;1\r\n'=1+1;1\r\n"),
    ],
)
def test_csv(form, expected):
    texts = ["-1.20e-5", "70.5 %", "1.3.2024", "Łódź 1.5", "=1+1"]
    column = words("x", texts, [-1.2e-5, 0.705, date(2024, 3, 1), None, None])
    save(document_of(column, words("n", ["1"] * 5), note_column=False), "d.csv", csv=form)
    assert Path("d.csv").read_bytes().decode() == expected


def test_data_frames():
    columns = [
        words("number", ["70 %", "", "-3"], [0.7, None, -3.0]),
        words("day", ["1.3.24", "", "2.3.24 6:00"], [date(2024, 3, 1), None, datetime(2024, 3, 2, 6)]),
        words("time", ["6:00", "", "n/a"], [time(6), None, None]),
        words("name", ["1.50", "", "1a"], [1.5, None, None]),
    ]
    frame = pandas.DataFrame({each.key: cells(each, TextFormatter()) for each in columns})
    assert (frame["number"].dtype.kind, frame["number"].sum()) == ("f", pytest.approx(-2.3))
    assert list(frame["day"].dropna().dt.hour) == [0, 6]
    assert list(frame["time"]) == [time(6), None, "n/a"]
    assert list(frame["name"]) == ["1.50", "", "1a"]


def test_numbers_are_printed_with_their_points_in_line():
    column = words("x", ["1234.50", "-3", "", "70 %"], [1234.5, -3.0, None, 0.7])
    assert "1234.50\n  −3\n\n  70 %\n" in terminal.render(document_of(column).sections[0])
