"""Runs any problem over any cases. An impossible case is an empty row with its reason."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import compress, islice
from typing import TypeAlias

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.basics.bounds import TOLERANCE, Bound, Case, Derived
from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Level
from outc_gen.basics.progress import track
from outc_gen.basics.text import Amount, AnyText, Text, joined
from outc_gen.basics.units import TEMPERATURE
from outc_gen.problems.declaration import Impossible, Input, Problem, Remark, Value

Cases: TypeAlias = Mapping[str, Sequence[Value] | Array]
# SI numbers with NaN, or names with "", for an empty cell.
Cells: TypeAlias = Array | list[str]

# Enough cases for a look-up to gain from arrays, and few enough to hold at once.
_BATCH = 5000
_TOO_EXTREME = Text("the inputs are too large or too small to compute with")


@dataclass(frozen=True, eq=False)
class Results:
    """The cases of one problem, computed; a row is a case.

    `columns` holds every input and output. `first_refusal` is the row and reason of the first impossible case.
    """

    problem: Problem
    columns: Mapping[str, Cells]
    remarks: Mapping[Remark, Mask]
    solved: Mask
    first_refusal: tuple[int, Impossible] | None

    @property
    def size(self) -> int:
        """The number of cases."""
        return len(self.solved)

    def numbers(self, key: str) -> Array:
        """A numeric column in SI, with NaN for an empty cell."""
        return np.asarray(self.columns[key], dtype=float)

    def value(self, key: str, row: int) -> Value:
        """One cell: an SI number, the name of a choice, or None if it is empty."""
        cell = self.columns[key][row]
        return (cell or None) if isinstance(cell, str) else None if math.isnan(cell) else float(cell)

    def case(self, row: int) -> dict[str, Value]:
        """The inputs of one row, by key."""
        return {each.key: self.value(each.key, row) for each in self.problem.inputs}

    def at_default(self, key: str) -> Mask:
        """The rows in which this input has its default or, if it has none, was left out."""
        default = self.problem.input(key).default
        if isinstance(default, str):
            return np.array([cell == default for cell in self.columns[key]])
        values = self.numbers(key)
        return np.isnan(values) if default is None else np.isclose(values, default, rtol=TOLERANCE, atol=0)

    def require_a_result(self) -> None:
        """Refuse a request of which no case is possible."""
        if self.solved.any() or self.first_refusal is None:
            return
        row, refusal = self.first_refusal
        values = {key: value for key in refusal.inputs if (value := self.value(key, row)) is not None}
        typed = [Text("{key} = {value}", key=k, value=self.problem.input(k).text(v, 10)) for k, v in values.items()]
        reason = refusal.remark.text
        if refusal.limit is not None:
            reason = Text("{reason} ({limit})", reason=reason, limit=refusal.limit)
        text = joined([joined(typed), reason] if typed else [reason], ": ")
        if self.size > 1:
            raise RequestError(
                Text("None of the {count} cases is possible. In the first, {why}.", count=self.size, why=text)
            )
        raise RequestError(Text("{why}.", why=text))


def every_combination(fixed: Mapping[str, Value], swept: Cases) -> tuple[Cases, int]:
    """The cases of a sweep and their number. The last input changes fastest."""
    size = run = math.prod(map(len, swept.values()))
    cases = {key: [value] * size for key, value in fixed.items()}
    for key, values in swept.items():
        run //= len(values)
        cases[key] = [value for value in values for _ in range(run)] * (size // (run * len(values)))
    return cases, size


def run_cases(problem: Problem, cases: Cases, size: int, left_out: Mask | None = None) -> Results:
    """Solve `size` cases. `cases` has, for any of the inputs, one SI value per case.

    None, NaN or no entry stands for the default. The cases `left_out` get neither defaults nor results.
    """
    wanted = np.ones(size, dtype=bool) if left_out is None else ~left_out
    columns = {each.key: _with_defaults(each, cases.get(each.key), wanted) for each in problem.inputs}
    keys = list(columns)
    numeric = [each.key for each in problem.outputs if each.choices is None]
    named = {each.key: [""] * size for each in problem.outputs if each.choices is not None}
    table, solved = np.full((size, len(numeric)), np.nan), np.zeros(size, dtype=bool)
    remarks: dict[Remark, Mask] = defaultdict(lambda: np.zeros(size, dtype=bool))
    first_refusal = None
    inputs = compress(zip(*map(_values, columns.values()), strict=True), wanted.tolist())
    ready = _made_ready(problem, (Case(**dict(zip(keys, each, strict=True))) for each in inputs))
    rows = np.flatnonzero(wanted).tolist()
    for row, case in zip(track(rows, len(rows), "Computing cases"), ready, strict=True):
        outcome = case if isinstance(case, Impossible) else _solve(problem, case)
        if isinstance(outcome, Impossible):
            remarks[outcome.remark][row] = True
            first_refusal = first_refusal or (row, outcome)
            continue
        values, found = outcome
        solved[row], table[row] = True, [values[key] for key in numeric]
        for key, cells in named.items():
            cells[row] = str(values[key])
        for remark in found:
            remarks[remark][row] = True
    columns |= dict(zip(numeric, table.T, strict=True)) | named
    return Results(problem, columns, dict(remarks), solved, first_refusal)


def run_case(problem: Problem, case: Mapping[str, Value]) -> Results:
    """Solve one case, given in SI. Inputs that it lacks take their defaults."""
    return run_cases(problem, *every_combination(case, {}))


def _with_defaults(declared: Input, given: Sequence[Value] | Array | None, wanted: Mask) -> Cells:
    if declared.choices is not None:
        names = zip([None] * len(wanted) if given is None else given, wanted.tolist(), strict=True)
        return [str(name or (declared.default if is_wanted else "")) for name, is_wanted in names]
    values = np.full(len(wanted), np.nan) if given is None else np.array(given, dtype=float)
    return values if declared.default is None else np.where(np.isnan(values) & wanted, declared.default, values)


def _values(cells: Cells) -> Iterator[Value]:
    return iter(cells) if isinstance(cells, list) else (None if math.isnan(x) else x for x in map(float, cells))


def _made_ready(problem: Problem, cases: Iterator[Case]) -> Iterator[Case | Impossible]:
    """Each case, checked against its bounds and with its properties looked up, or why it is impossible."""
    while batch := [_broken_bound(problem, case) or case for case in islice(cases, _BATCH)]:
        if problem.look_up:
            sound = {place: case for place, case in enumerate(batch) if not isinstance(case, Impossible)}
            for (place, case), found in zip(sound.items(), problem.look_up(list(sound.values())), strict=True):
                if isinstance(found, Impossible):
                    batch[place] = found
                else:
                    case.looked_up = found
        yield from batch


def _solve(problem: Problem, case: Case) -> tuple[dict[str, Value], list[Remark]] | Impossible:
    try:
        answer = problem.solve(case)
    except Impossible as refusal:
        return refusal
    except ArithmeticError:
        return Impossible(_TOO_EXTREME)
    remarks = [remark for remark, applies in answer.remarks if applies]
    blank = {key for remark in remarks if remark.level is Level.NO_VALUE for key in remark.keys}
    for key, value in answer.values.items():
        if key not in blank and not isinstance(value, str) and (value is None or not math.isfinite(value)):
            return Impossible(_TOO_EXTREME)
    return {**answer.values, **dict.fromkeys(blank, math.nan)}, remarks


@cache
def _bounds(problem: Problem) -> list[tuple[Input, Bound]]:
    """Fixed limits come first, so that a derived one is worked out from sound values."""
    pairs = [(each, bound) for each in problem.inputs for bound in each.bounds]
    return sorted(pairs, key=lambda pair: isinstance(pair[1].limit, Derived))


def _broken_bound(problem: Problem, case: Case) -> Impossible | None:
    for declared, bound in _bounds(problem):
        value, kind = getattr(case, declared.key), declared.quantity.kind
        limit = bound.limit.of(case) if isinstance(bound.limit, Derived) else bound.limit
        if value is None or limit is None:
            continue
        if math.isinf(value) or (declared.whole and not value.is_integer()):
            return _broken(declared, Text("a whole number") if declared.whole else Text("a finite number"))
        if not bound.relation.holds(value, limit, TOLERANCE * (1 if kind is TEMPERATURE else abs(limit))):
            shown = Amount(limit, kind) if isinstance(bound.limit, Derived) else None
            return _broken(declared, bound.text(kind), shown)
    return None


def _broken(declared: Input, rule: AnyText, limit: Amount | None = None) -> Impossible:
    by_key, by_label = (
        Text("{input} must be {rule}", input=name, rule=rule) for name in (declared.key, declared.quantity.label)
    )
    return Impossible(by_key, declared.key, printed=by_label, limit=limit)
