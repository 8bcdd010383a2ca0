"""The summary and plots of a long log."""

import datetime
from pathlib import Path

import numpy as np

from outc_gen.commands.shared.long_log import _thinned
from support import pdf_pages, read_csv


def test_a_week_with_off_periods(outc):
    start = datetime.datetime(2025, 3, 1, 6)
    lines = [
        f"{start + datetime.timedelta(minutes=9 * row)}," + (f"{-10 + row % 7},35,200" if row % 100 < 80 else ",,")
        for row in range(1100)
    ]
    lines[5] = ",-10,35,200"
    Path("log.csv").write_text("time,t_evap,t_cond,capacity\n" + "\n".join(lines) + "\n")
    outc("cycle --points log.csv")
    summary = read_csv("output/cycle-R717-log-summary.csv")
    row = summary.text("quantity").index("capacity")
    assert [summary[key][row] for key in ("least", "mean", "rows")] == [200, 200, 880]
    text = " ".join("".join(pdf_pages("output/cycle-R717-log.pdf")).split())
    assert "Days since 2025-03-01" in text
    assert "The same in every row. Condensing temperature: 35" in text


def test_a_curve_does_not_bridge_a_time_without_rows():
    x, y = _thinned(np.append(np.arange(1000.0), 2000 + np.arange(1000.0)), np.ones(2000))
    (gap,) = np.flatnonzero(np.isnan(y))
    assert x[gap - 1] < 1000 < x[gap + 1]
