import errno
import time
from pathlib import Path

from outc_gen.export import workbook


def contents():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def test_excel_eu(outc):
    outc("tables --from 0.5 --to 0.5 --columns t,p --csv excel-eu -o t.csv")
    header, row = Path("t.csv").read_bytes().splitlines()
    assert header == b"\xef\xbb\xbft [degC];p [bar]"
    assert row.startswith(b"0,5;4,37")
    assert len(row) > len("0,5;4,3731234")


def test_a_full_disk_leaves_earlier_output_whole(outc, monkeypatch):
    def fill_the_disk(document, settings, file):
        file.write(b"half")
        raise OSError(errno.ENOSPC, "No space left on device")

    outc("tables --rows 2")
    before = contents()
    monkeypatch.setattr(workbook, "write", fill_the_disk)
    done = outc("tables --rows 3")
    assert done.status == 1
    assert "tables-R717.xlsx: no space left" in done.err
    assert contents() == before


def test_a_file_where_the_folder_should_be(outc):
    Path("output").write_text("mine")
    assert outc("tables --rows 2").status == 1
    assert contents() == {Path("output"): b"mine"}


def test_the_same_request_gives_the_same_bytes(outc, monkeypatch):
    outc("tables --rows 5")
    before, now = contents(), time.time()
    monkeypatch.setattr(time, "time", lambda: now + 1e6)
    outc("tables --rows 5")
    assert contents() == before


def test_several_outputs(outc):
    done = outc("tables --rows 2 -o a.PDF -o deep/er/b.csv -o -")
    assert set(contents()) == {Path("a.PDF"), Path("deep/er/b.csv")}
    assert done.out == Path("deep/er/b.csv").read_text()
