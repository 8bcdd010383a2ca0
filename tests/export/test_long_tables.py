"""A long table is never converted whole."""

import io
import tracemalloc

import numpy as np
from openpyxl import load_workbook

from export.documents import document_of, save, words
from outc_gen.basics.flags import Flag
from outc_gen.basics.quantities import Quantity
from outc_gen.document import Column
from outc_gen.export import delimited, rows, terminal
from outc_gen.styles.page import Settings
from support import read_csv


def long_document(size):
    index = np.arange(size)
    flags = (Flag("in the middle", index == size // 2), Flag("nearly all", index != size // 3, keys=("n",)))
    number = Column(Quantity("n", "Number", "n"), index.astype(float))
    return document_of(number, words("name", [f"row {each}" for each in range(size)]), flags=flags)


def test_chunks_join_up(monkeypatch):
    monkeypatch.setattr(rows, "_ROWS_AT_ONCE", 4)
    save(long_document(11), "d.csv", "d.xlsx")
    notes = {3: "", 5: "in the middle; n: nearly all"}
    expected = [[row, f"row {row}", notes.get(row, "n: nearly all")] for row in range(11)]
    assert read_csv("d.csv").rows == [list(map(str, row)) for row in expected]
    sheet = load_workbook("d.xlsx")["data"]
    assert [[n, name, note or ""] for n, name, note in sheet.iter_rows(min_row=5, values_only=True)] == expected


def test_csv_takes_little_memory():
    class Sink(io.RawIOBase):
        def write(self, content):
            return len(content)

    placed, settings = long_document(50_000).main_table(), Settings.load(None, None, "standard")
    tracemalloc.start()
    delimited.write(placed, settings, Sink())
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 3e6


def test_the_terminal_reads_only_the_ends_and_shows_what_the_whole_would(monkeypatch):
    [section] = long_document(5000).sections
    shown = terminal.render(section, most_rows=terminal.MOST_ROWS)
    assert section.main_table.columns[1].values.read < 1100
    assert "4970 more rows" in shown
    monkeypatch.setattr(terminal, "_ROWS_SET_AT_EACH_END", 5000)
    assert shown == terminal.render(section, most_rows=terminal.MOST_ROWS)
