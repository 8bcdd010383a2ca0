import datetime
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from outc_gen import RequestError
from outc_gen.basics import units
from outc_gen.readers.headings import Match, Vocabulary
from outc_gen.readers.spreadsheet import read_spreadsheet
from support import DATA

KINDS = {"t_evap": units.TEMPERATURE, "capacity": units.CAPACITY, "eta_s": units.PLAIN}


def meaning(name):
    return (name.lower(), Match.KEY) if name.lower() in KINDS else None


def read(content, encoding="utf-8"):
    path = Path("in.csv")
    path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
    return read_spreadsheet(path, Vocabulary(KINDS, meaning, "t_evap"))


def amounts(sheet, key):
    return sheet.amounts(sheet.keyed[key], units.UnitSystem())


def workbook(*rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    return book


def saved(book):
    book.save("in.xlsx")
    return read(Path("in.xlsx").read_bytes())


def test_polish_excel_reads_like_the_clean_file():
    clean, polish = (read((DATA / f"plant_log{name}.csv").read_bytes()) for name in ("", "_polish_excel"))
    for sheet in (clean, polish):
        assert amounts(sheet, "capacity")[0].tolist() == [420e3, 180.5e3, 1250e3, 95e3]
        assert amounts(sheet, "t_evap")[0] == pytest.approx([240.65, 233.15, 265.15, 260.65])
    assert polish.columns[0].cells[:2] == ["Chłodnia składowa", "Tunel zamrażalniczy"]
    assert polish.row_numbers == (4, 5, 7, 8)


@pytest.mark.parametrize(
    "content",
    [
        "t_evap,capacity\n-32.5,1250",
        'T_EVAP (°C),Capacity (kW),\r\n\r\n−32.5,"1,250",\r\n',
        "sep=;\nt_evap;capacity\n-32,5;1.250",
        "Plant, winter\n\nt_evap\tcapacity\n-32,5\t1 250,0",
        "t_evap [degF];capacity [MW]\n-26,5;1,250",
        "t_evap;capacity\n°C;[W]\n-32.5;1.25E+06",
        "t_evap, capacity\n240.65 K, 1'250 kW",
        'a,t_evap,capacity\n"x;y",-32.5,1250.',
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_as_people_save_it(content, encoding):
    sheet = read(content, encoding)
    assert [*amounts(sheet, "t_evap")[0], *amounts(sheet, "capacity")[0]] == pytest.approx([240.65, 1250e3])


@pytest.mark.parametrize(
    ("name", "encoding"), [("Kühlhaus Süd", "cp1252"), ("Chłodnia", "cp1250"), ("Камера", "cp1251")]
)
def test_code_pages(name, encoding):
    assert read(f"name;t_evap\n{name};1", encoding).columns[0].cells == [name]


def test_one_column_with_decimal_commas():
    assert amounts(read("capacity\n32,5\n35"), "capacity")[0].tolist() == [32500, 35000]


@pytest.mark.parametrize(
    "content", ["t_evap\tcapacity\n0\t1,250", "t_evap;capacity\n0;1.250", "t_evap;capacity\n0.5;1,250\n0,5;1"]
)
def test_what_is_ambiguous_names_its_cell(content):
    with pytest.raises(RequestError, match="cell B2"):
        amounts(read(content), "capacity")


@pytest.mark.parametrize("cell", ["n/a", "1.2.3", "5 bar", "1e999", "nan", "12 5", "2026-01-05", "1,2,3"])
def test_a_bad_cell_is_a_fault_of_its_row_only(cell):
    values, faults = amounts(read(f"t_evap;capacity\n0;{cell}\n0;\n0;7"), "capacity")
    assert list(faults) == [0]
    assert np.isnan(values[:2]).all()
    assert values[2] == 7000


def test_an_unquoted_decimal_comma_between_commas_is_a_bad_row():
    assert list(read("t_evap,capacity\n-32,5,100\n-30,100").faults) == [0]


def test_workbook():
    book = workbook(
        ["Title"], [], [None, "t_evap [°C]", "eta_s"], [None, "-32,5", 0.7], [None, "=1+1", datetime.date(2026, 1, 5)]
    )
    book.active["C4"].number_format = "0%"
    sheet = saved(book)
    (t, t_faults), (eta, eta_faults) = amounts(sheet, "t_evap"), amounts(sheet, "eta_s")
    assert [t[0], eta[0]] == pytest.approx([240.65, 0.7])
    assert list(t_faults) == list(eta_faults) == [1]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "no header"),
        (b"t_evap\n", "no rows"),
        (b"t_evap,T_evap [K]\n1,2", "both give t_evap"),
        (b"\xd0\xcf\x11\xe0\0\0", "Save it as"),
        (b"PK\x03\x04 cut off", "damaged"),
        (b"t_evap\n" + b"1\n" * 500_002, "500,000"),
    ],
    ids=range(6),
)
def test_refusals(content, words):
    with pytest.raises(RequestError, match=words):
        read(content)


@given(
    st.binary(max_size=60)
    | st.text('0123456789.,;\t\n"-−e% [K]', max_size=40).map(lambda text: f"t_evap{text}".encode())
)
def test_any_content_is_read_or_refused(content):
    try:
        values, faults = amounts(read(content), "t_evap")
    except RequestError as error:
        assert "in.csv" in str(error)
    else:
        assert not np.isinf(values).any()
        assert np.isnan(values[list(faults)]).all()
