"""The proofreader on seeded tables with planted slips: python benchmarks/proofreading.py [--tables N] [--list]

A slip counts if it exceeds ten units of the last digit plus ten times the source's own roughness there. Exits with 1 if
a figure misses its target.
"""

import argparse
import sys
import tempfile
import warnings
from collections import Counter
from pathlib import Path
from random import Random

from seeded_tables import Table, plant_slips, tables

import outc_gen

LEAST_FOUND, CELLS_PER_FALSE_ALARM = 0.99, 5000


def outcomes(table: Table, random: Random, path: Path) -> list[tuple[str, str]]:
    """What became of each cell that was spoilt or accused, with a line about it."""
    planted = plant_slips(table, random)
    path.write_text(table.text(), encoding="utf-8")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", outc_gen.ResultWarning)
        cells = outc_gen.compare(table.fluid, table=path, against=table.against).frame()
    accused = cells[cells["suspect"] == "yes"]
    likely = {
        (ord(name[0]) - ord("A"), int(name[1:]) - 2): value
        for name, value in zip(accused["cell"], accused["likely"], strict=True)
    }
    found = []
    for index, row in sorted({*planted, *likely}):
        column = table.columns[index]
        right, unit = float(column.right[row]), column.units[row]
        where = f"{table.fluid} {table.source}/{table.against} {table.kind}, {column.header}"
        line = f"{where}, row {row + 1} of {len(table.along)}: {column.typed[row]}"
        if (index, row) not in planted:
            found.append(("false alarm", f"{line}, taken for {likely[index, row]}"))
        elif abs(float(column.typed[row]) - right) > 10 * (unit + (roughness := table.roughness(column)[row])):
            if (index, row) not in likely:
                found.append((f"missed, {planted[index, row]}", f"{line} for {column.right[row]}"))
                continue
            found.append((f"found, {planted[index, row]}", ""))
            if abs(likely[index, row] - right) > 1.01 * unit + 2 * roughness:
                found.append(("inexact", f"{line} for {column.right[row]}, taken for {likely[index, row]}"))
    return found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tables", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=717)
    parser.add_argument("--list", action="store_true", help="name every miss, false alarm and inexact likely value")
    options, counts, cells = parser.parse_args(), Counter[str](), 0
    random = Random(options.seed)
    with tempfile.TemporaryDirectory() as folder:
        for table in tables(options.seed, options.tables):
            cells += len(table.along) * sum(not each.is_key for each in table.columns)
            for outcome, line in outcomes(table, random, Path(folder, "table.csv")):
                counts[outcome] += 1
                if options.list and line:
                    print(f"{outcome}: {line}")
    found, missed = (
        sum(count for key, count in counts.items() if key.startswith(word)) for word in ("found", "missed")
    )
    print(f"{options.tables:,} tables, {cells:,} cells, {found + missed:,} slips")
    for pattern in ("lone", "close", "run"):
        hits, misses = counts[f"found, {pattern}"], counts[f"missed, {pattern}"]
        print(f"  {pattern}: {hits:,} of {hits + misses:,} found")
    print(f"Found: {found / (found + missed):.2%} (target {LEAST_FOUND:.0%})")
    print(f"Likely value right to the last digit, or to the source's roughness: {1 - counts['inexact'] / found:.2%}")
    alarms = counts["false alarm"]
    print(f"False alarms: {alarms}, one in {cells // max(alarms, 1):,} cells (target {CELLS_PER_FALSE_ALARM:,})")
    return int(found < LEAST_FOUND * (found + missed) or alarms * CELLS_PER_FALSE_ALARM >= cells)


if __name__ == "__main__":
    sys.exit(main())
