"""However a clean table is dressed up, its values are read, and every other cell is accounted for."""

import csv
import re
from dataclasses import dataclass, field
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from outc_gen.basics.text import TextFormatter
from outc_gen.commands.config import read_request
from outc_gen.commands.shared.origin import Origin

NAMES = {
    "t_evap": ["t_evap", "Te", "SST", "Evaporating temperature", "Temperatura parowania"],
    "t_cond": ["T_COND", "Tc", "SDT", "Condensing temp."],
    "superheat": ["superheat", "SH", "Przegrzanie"],
    "capacity": ["capacity", "Cooling capacity", "Q0"],
}
# SI = value * scale + offset, from the definitions.
TEMPERATURES = {"°C": (1, 273.15), "K": (1, 0), "Deg F": (5 / 9, 459.67 * 5 / 9), "F": (5 / 9, 459.67 * 5 / 9)}
UNITS = {
    "t_evap": TEMPERATURES,
    "t_cond": TEMPERATURES,
    "superheat": {"K": (1, 0), "°F": (5 / 9, 0)},
    "capacity": {"kW": (1e3, 0), "W": (1, 0), "TR": (3516.852842, 0)},
}
SPANS = {"t_evap": (230, 280), "t_cond": (295, 325), "superheat": (1, 15), "capacity": (5e3, 9e5)}
STYLES = ["{name} [{unit}]", "{name} ({unit})", "{name}_{unit}", "below", "above", "logger", "group"]


@dataclass
class Dressed:
    rows: list = field(default_factory=list)
    merged: list = field(default_factory=list)
    cases: dict = field(default_factory=dict)  # by row number: label and SI values
    left_out: set = field(default_factory=set)

    def add(self, *rows, left_out=False):
        for row in rows:
            self.rows.append(list(row))
            self.left_out |= {len(self.rows)} if left_out and any(row) else set()


def add_header(draw, table, keys, units):
    names, style = [draw(st.sampled_from(NAMES[key])) for key in keys], draw(st.sampled_from(STYLES))
    if "{" in style:
        table.add(["case", *(style.format(name=name, unit=unit) for name, unit in zip(names, units, strict=True))])
    elif style == "group":
        table.add(["case", "Design data", *[""] * (len(keys) - 1)])
        table.add(["", *(f"{name} [{unit}]" for name, unit in zip(names, units, strict=True))])
        row = len(table.rows)
        table.merged += [(row - 1, 1, row, 1), (row - 1, 2, row - 1, len(keys) + 1)]
        return {row - 1}
    else:
        table.add(*[["case", *names], ["", *units]][:: -1 if style == "above" else 1])
        table.add(*([["", *["Avg"] * len(keys)]] if style == "logger" else []))
    return set()


@st.composite
def dressed_tables(draw):
    table, either = Dressed(), set()
    titles = st.sampled_from([["Plant log"], ["TOA5", "CR1000"], ["Site", "Łódź", 12], [""]])
    table.add(*draw(st.lists(titles, max_size=3)), left_out=True)
    for block in range(draw(st.integers(1, 3))):
        table.add(*([[""]] if block or table.rows else []))
        table.add(*draw(st.lists(st.just(["Summer"]), max_size=1)), left_out=True)
        keys = draw(
            st.permutations(
                ["t_evap", "t_cond", *draw(st.sets(st.sampled_from(["superheat", "capacity"])).map(sorted))]
            )
        )
        units = [draw(st.sampled_from(list(UNITS[key]))) for key in keys]
        either |= add_header(draw, table, keys, units)
        for _ in range(draw(st.integers(1, 3))):
            si = {key: draw(st.integers(*map(int, SPANS[key]))) + 0.25 for key in keys}
            typed = [
                round((si[key] - UNITS[key][unit][1]) / UNITS[key][unit][0], 6)
                for key, unit in zip(keys, units, strict=True)
            ]
            table.add([label := f"Store {len(table.rows)}", *typed])
            table.cases[len(table.rows)] = label, si
        extras = [["Total", *[""] * (len(keys) - 1), 1234.5], ["# the sensor was changed"]]
        table.add(*draw(st.lists(st.sampled_from(extras), max_size=2, unique_by=str)), left_out=True)
    table.add(*draw(st.sampled_from([[], [[""], ["Source: the plant's own meters"]]])), left_out=True)
    return table, either


def saved(table, form):
    if form == "xlsx":
        book = Workbook()
        for row in table.rows:
            book.active.append([cell if cell != "" else None for cell in row])
        for top, left, bottom, right in table.merged:
            book.active.merge_cells(start_row=top, start_column=left, end_row=bottom, end_column=right)
        book.save(path := Path("t.xlsx"))
        return path
    separator, mark, encoding = form
    with (path := Path("t.csv")).open("w", encoding=encoding, newline="") as file:
        cells = ([f"{c:.6f}".replace(".", mark) if isinstance(c, float) else c for c in row] for row in table.rows)
        csv.writer(file, delimiter=separator).writerows(cells)
    return path


def rows_named(text):
    spans = re.findall(r"(\d+)(?:-(\d+))?", text)
    return {row for first, last in spans for row in range(int(first), int(last or first) + 1)}


@settings(max_examples=150)
@given(dressed_tables(), st.sampled_from(["xlsx", (",", ".", "utf-8"), (";", ",", "utf-8-sig"), ("\t", ".", "utf-16")]))
def test_every_cell_is_accounted_for(drawn, form):
    table, title_or_header = drawn
    job = read_request("cycle", {"points": saved(table, form)}, Origin()).jobs[0]
    points = job.spreadsheet
    assert list(points.sheet.row_numbers) == list(table.cases)
    assert not points.faults
    labels = [
        next(each.cells[row] for each in points.leading if each.cells[row] and not each.key)
        for row in range(points.size)
    ]
    for row, (label, si) in enumerate(table.cases.values()):
        found = {key: values[row] for key, values in points.numbers.items() if values[row] == values[row]}
        assert (labels[row], found) == (label, pytest.approx(si, rel=1e-6))
    lines = list(map(TextFormatter(), points.account(job)))
    assert "assumed" not in lines[0]
    named = rows_named(next((line for line in lines if line.startswith("Left out")), ""))
    assert named - title_or_header == table.left_out
