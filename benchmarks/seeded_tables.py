"""Seeded tables for the proofreader: made with one model, rounded, and given slips."""

import math
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from random import Random

import numpy as np

import outc_gen

# Fluid, the model that makes the table, the one that checks it, and its saturation range in °C.
PAIRS = (
    ("R717", "outc", "coolprop", -70, 130),
    ("R717", "coolprop", "outc", -70, 120),
    ("R717", "outc-poly", "coolprop", -50, 70),
    ("R717", "cleland", "coolprop", -60, 60),
    ("R717", "rykov", "coolprop", -75, 130),
    ("R22", "classic", "coolprop", -85, 70),
    ("R22", "coolprop", "classic", -85, 70),
    ("R22", "cleland", "coolprop", -60, 60),
    ("R12", "classic", "coolprop", -80, 90),
    ("R11", "classic", "coolprop", -35, 160),
    ("R23", "classic", "coolprop", -120, 5),
    ("R113", "classic", "coolprop", -25, 170),
    ("R134a", "classic", "coolprop", -50, 100),
    ("R152a", "classic", "coolprop", -20, 110),
    ("R134a", "opresnik", "coolprop", -80, 75),
    ("R290", "opresnik", "coolprop", -80, 70),
    ("R32", "coolprop", "opresnik", -80, 55),
    ("R600a", "opresnik", "coolprop", -60, 105),
    ("R744", "coolprop", "coolprop", -56, 30),
    ("water", "coolprop", "coolprop", 1, 370),
    ("R1234yf", "coolprop", "coolprop", -50, 94),
    ("R407C", "coolprop", "coolprop", -60, 80),
)
SLIPS = ("digit", "digit", "swap", "swap", "point", "sign", "neighbour")
_WITHOUT_SUPERHEAT = ("outc-poly", "rykov")
_PLACES = ("t", "p")


@dataclass
class Column:
    """`exact` is the source before rounding, and `checker` what the checking model gives."""

    header: str
    exact: np.ndarray
    checker: np.ndarray
    right: list[str]
    typed: list[str]
    is_key: bool

    @property
    def units(self) -> np.ndarray:
        """One in each cell's last digit."""
        return np.array([10.0 ** -len(text.partition(".")[2]) for text in self.right])


@dataclass
class Table:
    """`series` numbers the isobars of a superheat table, and `along` is what runs down each."""

    fluid: str
    source: str
    against: str
    kind: str
    columns: list[Column]
    series: np.ndarray
    along: np.ndarray

    def text(self) -> str:
        rows = zip(*(each.typed for each in self.columns), strict=True)
        return "\n".join(",".join(row) for row in [[each.header for each in self.columns], *rows]) + "\n"

    def roughness(self, column: Column) -> np.ndarray:
        """How far a cubic through the four nearest cells misses the source's deviation: the most within two rows."""
        found = np.zeros(len(self.along))
        scale = np.ones(len(found)) if column.header[0] in "hst" else column.checker
        for series in np.unique(self.series):
            rows = np.flatnonzero(self.series == series)
            x, y, misses = self.along[rows], ((column.exact - column.checker) / scale)[rows], []
            for at in range(len(rows)):
                near = np.argsort(np.abs(np.arange(len(rows)) - at), kind="stable")[1:5]
                misses.append(abs(np.polyfit(x[near] - x[at], y[near], 3)[-1] - y[at]))
            found[rows] = [max(misses[max(at - 2, 0) : at + 3]) for at in range(len(rows))]
        return found * np.abs(scale)


def tables(seed: int, count: int) -> Iterator[Table]:
    """A fifth are superheat tables, and a fifth go by pressure. Each has 8 to 200 rows, and 4 to 6 digits."""
    random, made = Random(seed), 0
    while made < count:
        if table := _made(random, *random.choice(PAIRS)):
            made += 1
            yield table


def _made(random: Random, fluid: str, source: str, against: str, coldest: float, warmest: float) -> Table | None:
    step, form = random.choice((1, 2, 2, 4, 5, 5, 10)), random.choice(("t", "t", "t", "p", "superheat"))
    low, high = sorted(random.choice((end, random.uniform(coldest, warmest))) for end in (coldest, warmest))
    options = {"kind": "saturation", "from_": math.ceil(low / step) * step, "to": high // step * step, "step": step}
    if high - low < 8 * step or (form == "superheat" and {source, against} & set(_WITHOUT_SUPERHEAT)):
        return None
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            if form != "t":
                ends = outc_gen.tables(fluid, model=source, **options).frame().iloc[[0, -1], 1].tolist()
                step_p = 10.0 ** math.floor(math.log10((ends[1] - ends[0]) / 12))
                first, last = math.ceil(ends[0] / step_p), int(ends[1] / step_p)
                options |= {"by": "pressure", "from_": first * step_p, "to": last * step_p, "step": step_p}
            if form == "superheat":
                pressures = sorted({round(random.randint(first, last) * step_p * 0.5, 9) for _ in range(4)})
                options = {"kind": "superheat", "pressures": pressures, "step": max(step, 5)}
                options |= {"from_": coldest // 10 * 10, "to": warmest // 10 * 10 + 50}
            made, checker = (outc_gen.tables(fluid, model=model, **options).frame() for model in (source, against))
        except outc_gen.RequestError:
            return None
    keys = [header for header in made if header.split()[0] in (_PLACES if form == "superheat" else (form,))]
    made, checker = (
        each.round(dict.fromkeys(keys, 9)).drop(columns=["note", "superheat [K]"], errors="ignore")
        for each in (made, checker)
    )
    both = made.merge(checker, on=keys, suffixes=("", " checker")).dropna()
    if form == "superheat":
        both = both[(both[keys[1]] % 1 == 0)].groupby(keys[0]).filter(lambda rows: len(rows) >= 8)
    if not 8 <= len(both) <= 200:
        return None
    digits, columns = random.choice((4, 5, 5, 6)), []
    for header in (header for header in made if header in keys or f"{header} checker" in both):
        exact = both[header].to_numpy()
        right = [f"{each:.10g}" for each in exact] if header in keys else _rounded(header, exact, digits)
        other = exact if header in keys else both[f"{header} checker"].to_numpy()
        columns.append(Column(header, exact, other, right, list(right), header in keys))
    series = both[keys[0]].to_numpy() if form == "superheat" else np.zeros(len(both))
    along = np.log(both[keys[-1]].to_numpy()) if form == "p" else both[keys[-1]].to_numpy()
    return Table(fluid, source, against, form, columns, series, along)


def _rounded(header: str, values: np.ndarray, digits: int) -> list[str]:
    """Significant digits, but for t, h and s a fixed number of decimals."""
    sizes = np.full(len(values), np.abs(values).max()) if header[0] in "hst" else np.abs(values)
    places = np.maximum(digits - 1 - np.floor(np.log10(sizes)).astype(int), 0)
    return [
        f"{round(value, count) + 0.0:.{count}f}" for value, count in zip(values.tolist(), places.tolist(), strict=True)
    ]


def plant_slips(table: Table, random: Random) -> dict[tuple[int, int], str]:
    """One place in about 100 cells: a lone slip, several within five rows, or a run. Returns each cell's pattern."""
    free = [index for index, each in enumerate(table.columns) if not each.is_key]
    size, planted = len(table.along), {}
    for index in random.sample(free, min(len(free), 1 + size * len(free) // 100, 3)):
        column, start = table.columns[index], random.randrange(size)
        pattern = random.choice(("lone",) * 4 + ("close", "run"))
        rows = {
            "lone": [start],
            "close": random.sample(range(start, start + 5), random.choice((2, 3))),
            "run": range(start, start + random.randint(2, 6)),
        }[pattern]
        own = np.flatnonzero(table.series == table.series[start])
        rows = [row for row in rows if row in own][: max(1, len(own) // 3)]
        slip, place, change = random.choice(SLIPS), random.random(), random.randint(1, 9)
        for row in rows:
            if pattern != "run":
                slip, place, change = random.choice(SLIPS), random.random(), random.randint(1, 9)
            column.typed[row] = _slipped(column.right, row, slip, place, change)
            if float(column.typed[row]) != float(column.right[row]):
                planted[index, row] = pattern
    return planted


def _slipped(right: list[str], row: int, slip: str, place: float, change: int) -> str:
    text = list(right[row])
    digits = [at for at, each in enumerate(text) if each.isdigit()]
    digits = digits[next((count for count, at in enumerate(digits[:-2]) if text[at] != "0"), len(digits) - 2) :]
    first = int(place * (len(digits) - 1))
    at, after = digits[first], digits[first + 1]
    if slip == "digit":
        text[at] = str((int(text[at]) + change) % 10)
    elif slip == "swap":
        text[at], text[after] = text[after], text[at]
    elif slip == "point":
        return right[row].replace(".", "")
    elif slip == "sign":
        return f"-{right[row]}".replace("--", "")
    else:
        return right[row - 1 if row else 1]
    return "".join(text)
