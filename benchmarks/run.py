"""Whole processes, ours and a baseline in turn: python benchmarks/run.py [PART ...] [--repeats N]

Needs `pip install -e ".[benchmarks]"`. Each run is in an empty folder, so nothing is kept from one to the next. Exits
with 1 if a ratio misses its target.
"""

import argparse
import datetime
import math
import random
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

HERE = Path(__file__).resolve().parent
MAIN_JOB = "tables --from -70 --to 132 --step 5"
CYCLES = "--t-evap -40:10:0.5 --t-cond 20:45:0.25"
PRESSURES = "--sweep pressure=1.001:11:0.001"
COILS = "--sweep mass_flux=20:69.5:0.5 --sweep tube_length=1:100:1"

# Work, our command, the baseline's, and how many times as fast ours must be.
SPEED = (
    ("The main job's table, CSV", f"{MAIN_JOB} -o t.csv", "table.py -70 132 5 t.csv", 4),
    ("The main job as typed", MAIN_JOB, "table.py -70 132 5 t.csv t.xlsx", 3),
    (
        "101,001 saturation rows, CSV",
        "tables --from -70 --to 132 --step 0.002 -o t.csv",
        "table.py -70 132 0.002 t.csv",
        3,
    ),
    (
        "50,001 saturation rows, XLSX",
        "tables --kind saturation --from -70 --to 130 --step 0.004 -o t.xlsx",
        "table.py -70 130 0.004 t.xlsx",
        2.5,
    ),
    ("10,201 cycles, CSV", f"cycle {CYCLES} -o t.csv", "cycles.py t.csv", 4),
    ("Ammonia log p-h chart, PDF", "chart -o t.pdf", "chart.py t.pdf", 2.5),
)
SCALE = (("csv", 100_000, 1_000_000), ("xlsx", 10_000, 100_000))
_T_COND = ("20:44.75:0.25", "20:44.975:0.025")
_ROWS = "--from -70 --to 130 --rows {}"
# Work at a limit, our command, and what fills its gap for a tenth of the work and for all of it.
LARGEST = (
    ("2,000,000 single-stage cycles, CSV", "cycle --t-evap -40:9.975:0.025 --t-cond {} -o t.csv", *_T_COND),
    (
        "2,000,000 cascade cycles, CSV",
        "cycle --layout cascade --t-cascade -15 --t-evap -50:-30.01:0.01 --t-cond {} -o t.csv",
        *_T_COND,
    ),
    ("2,000,000 saturation rows, CSV", f"tables --kind saturation {_ROWS} -o t.csv", 200_000, 2_000_000),
    ("2,000,000 transport rows, CSV", f"tables --kind transport {_ROWS} -o t.csv", 200_000, 2_000_000),
    ("2,000,000 wet-vapour rows, CSV", f"tables --kind wet --quality 0.1:1:0.1 {_ROWS} -o t.csv", 20_000, 200_000),
    (
        "2,000,000 superheat rows, CSV",
        "tables --kind superheat --pressures 1:10:1 --from 30 --to 200 --rows {} -o t.csv",
        19_999,
        199_999,
    ),
    (
        "2,000,000 cases of problem 7, CSV",
        "problem 7 --sweep mass_flux=20:69.975:0.025 --sweep tube_length={} -o t.csv",
        "1:100:1",
        "0.1:100:0.1",
    ),
    ("Cycles from a log of 500,000 rows, CSV", "cycle --points {folder}/{}.csv -o t.csv", 50_000, 500_000),
    ("1,000,000 saturation rows, XLSX", f"tables --kind saturation {_ROWS} -o t.xlsx", 100_000, 1_000_000),
    ("50,000 saturation rows, PDF", f"tables --kind saturation {_ROWS} -o t.pdf", 5_000, 50_000),
)
MOST_MEGABYTES = 1600
# Our command, the one that it is set beside, and how many times as long ours may take. {log} is 5,000 distinct cycles.
IMPORT = "a bare `import CoolProp`"
BESIDE = (
    ("10,201 R449A cycles, CSV", f"cycle --fluid R449A {CYCLES} -o t.csv", "ammonia", f"cycle {CYCLES} -o t.csv", 3),
    (
        "R449A cycles from 5,000 distinct rows, CSV",
        "cycle --fluid R449A --points {log} -o t.csv",
        "ammonia",
        "cycle --points {log} -o t.csv",
        3,
    ),
    ("R449A chart", "chart --fluid R449A", "ammonia", "chart", 1.5),
    ("The example handbook", "run {configs}/ammonia-handbook.toml", IMPORT, None, 2),
    ("`handbook --fluid R449A`", "handbook --fluid R449A", IMPORT, None, 2),
    (
        "`film-boiling` over 10,000 pressures, CSV",
        f"problem film-boiling {PRESSURES} -o t.csv",
        "the main job",
        MAIN_JOB,
        4,
    ),
    ("10,000 cases of problem 7, CSV", f"problem 7 {COILS} -o t.csv", "the main job", MAIN_JOB, 3),
    ("R449A tables, all formats", "tables --fluid R449A", "the main job", MAIN_JOB, 1.5),
)
MOST_MEGABYTES_BESIDE = 300


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def cost_of(arguments: list[str]) -> Cost:
    """Wall time, and the peak of the resident memory of the process and its workers, sampled every 20 ms."""
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as messages:
        started, peak = time.perf_counter(), 0
        child = psutil.Popen([sys.executable, *arguments], cwd=folder, stdout=subprocess.DEVNULL, stderr=messages)
        while child.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(each.memory_info().rss for each in (child, *child.children())))
            time.sleep(0.02)
        seconds = time.perf_counter() - started
        if child.returncode:
            messages.seek(0)
            sys.exit(f"{' '.join(arguments)} failed:\n{messages.read().decode(errors='replace')}")
    return Cost(seconds, peak / 1e6)


def medians(commands: list[list[str]], repeats: int) -> list[Cost]:
    rounds = [[cost_of(command) for command in commands] for _ in range(repeats)]
    return [
        Cost(statistics.median(each.seconds for each in costs), max(each.megabytes for each in costs))
        for costs in zip(*rounds, strict=True)
    ]


def ours(line: str) -> list[str]:
    return ["-m", "outc_gen", *line.split()]


def speed(repeats: int) -> bool:
    print("\n| Work | Ours | Baseline | Times as fast | Target |\n|---|---|---|---|---|")
    met = True
    for work, line, baseline, target in SPEED:
        script, *arguments = baseline.split()
        we, they = medians([ours(line), [str(HERE / "baselines" / script), *arguments]], repeats)
        ratio = they.seconds / we.seconds
        met &= ratio >= target
        print(
            f"| {work} | {shown(we)} | {shown(they)} | {ratio:.1f} | {target}{'' if ratio >= target else ' MISSED'} |",
            flush=True,
        )
    return met


def scale(repeats: int) -> bool:
    print("\n| Format | Rows | Cost | Ten times the rows | Time ratio | Memory ratio |\n" + "|---" * 6 + "|")
    met = True
    for suffix, *sizes in SCALE:
        lines = [f"tables --kind saturation --from -70 --to 130 --rows {rows} -o t.{suffix}" for rows in sizes]
        small, large = medians(list(map(ours, lines)), repeats)
        growth = large.seconds / small.seconds, large.megabytes / small.megabytes
        met &= max(growth) <= 10 and large.megabytes < 1000
        cells = (suffix.upper(), f"{sizes[0]:,}", shown(small), shown(large), *(f"{each:.1f}" for each in growth))
        print(f"| {' | '.join(cells)} |", flush=True)
    return met


def write_log(path: Path, rows: int) -> None:
    """A plant's minute data, with three hours off each day and now and then a bad cell."""
    with path.open("w") as file:
        file.write("time,t_evap,t_cond,superheat,capacity\n")
        for row in range(rows):
            moment, swing = datetime.datetime(2025, 1, 1) + datetime.timedelta(minutes=row), math.sin(row / 229)
            superheat = "ERR" if row % 499 == 1 else f"{6 + math.sin(row):.1f}"
            cells = f"{swing - 10:.1f},{32 + 4 * swing:.1f},{superheat},{220 + 50 * swing:.0f}"
            file.write(f"{moment},{cells if moment.hour < 21 else ',,,'}\n")


def largest(repeats: int) -> bool:
    """Jobs at the limits, each beside a tenth of itself. They take minutes, so each is run once."""
    print("\n| Work | A tenth | In full | Time ratio | Memory ratio |\n" + "|---" * 5 + "|")
    met = True
    with tempfile.TemporaryDirectory() as folder:
        for rows in (50_000, 500_000):
            write_log(Path(folder, f"{rows}.csv"), rows)
        for work, line, *sizes in LARGEST:
            commands = [[word.format(size, folder=folder) for word in ours(line)] for size in sizes]
            small, large = medians(commands, 1)
            growth = large.seconds / small.seconds, large.megabytes / small.megabytes
            # Linear growth gives ten; single runs need some room for noise.
            met &= max(growth) <= 13 and large.megabytes < MOST_MEGABYTES
            print(f"| {work} | {shown(small)} | {shown(large)} | {growth[0]:.1f} | {growth[1]:.1f} |", flush=True)
    return met


def write_cases(path: Path, rows: int) -> Path:
    """No two share an evaporating or a condensing temperature."""
    draw = random.Random(449).uniform
    lines = (f"{draw(-35, 5):.4f},{draw(25, 50):.4f},{draw(2, 12):.2f},{draw(0, 6):.2f}\n" for _ in range(rows))
    path.write_text("t_evap,t_cond,superheat,subcooling\n" + "".join(lines))
    return path


def beside(repeats: int) -> bool:
    print("\n| Work | Cost | Beside | Its cost | Times as long | Target |\n" + "|---" * 6 + "|")
    met = True
    with tempfile.TemporaryDirectory() as folder:
        paths = {"log": write_cases(Path(folder, "cases.csv"), 5000), "configs": HERE.parent / "configs"}
        for work, line, name, other, target in BESIDE:
            commands = (ours(line), ours(other) if other else ["-c", "import CoolProp"])
            we, they = medians([[word.format(**paths) for word in each] for each in commands], repeats)
            ratio = we.seconds / they.seconds
            is_met = ratio <= target and we.megabytes < MOST_MEGABYTES_BESIDE
            met &= is_met
            cells = (work, shown(we), name, shown(they), f"{ratio:.1f}", f"{target}{'' if is_met else ' MISSED'}")
            print(f"| {' | '.join(cells)} |", flush=True)
    return met


def shown(cost: Cost) -> str:
    return f"{cost.seconds:.2f} s, {cost.megabytes:.0f} MB"


def main() -> int:
    parts = {"speed": speed, "scale": scale, "largest": largest, "beside": beside}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(parts)}; default: all")
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    if unknown := set(options.parts) - set(parts):
        parser.error(f"unknown part {unknown.pop()}")
    results = [parts[name](options.repeats) for name in options.parts or parts]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
