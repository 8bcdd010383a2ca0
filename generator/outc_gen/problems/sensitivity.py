"""How the main outputs of one case respond to a small change in each input."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from outc_gen.basics.units import TEMPERATURE
from outc_gen.problems.declaration import Input, Output, Value
from outc_gen.problems.engine import Results, run_case

SHARE = 0.01
_NOISE_DECIMALS = 9


@dataclass(frozen=True)
class Response:
    """How the main outputs change when one input does.

    `step` is the input's change: a share of its value if `relative`, else in SI.
    `changes` follows `Problem.main_outputs`: shares of their values, but kelvins for a temperature.
    """

    input: Input
    step: float
    relative: bool
    changes: tuple[float, ...]


def responses(base: Results) -> list[Response]:
    """The response to each numeric input of the single case in `base`, the largest in a leading output first."""
    case = base.case(0)
    # An optional input that was computed is varied about the value that was used.
    used = {key: base.value(f"{key}_used", 0) for key in case if f"{key}_used" in base.columns}
    found = [_response(base, each, case | used if case[each.key] is None else case) for each in base.problem.inputs]

    def size(response: Response) -> tuple[float, float]:
        sizes = np.abs(np.nan_to_num(response.changes))
        return sizes[: len(base.problem.leading)].max(), sizes.max()

    return sorted(filter(None, found), key=size, reverse=True)


def _response(base: Results, varied: Input, case: Mapping[str, Value]) -> Response | None:
    """The input is raised, or else lowered where raising it is impossible or jumps into another regime."""
    problem, value = base.problem, case[varied.key]
    if not isinstance(value, float) or not (step := varied.step or SHARE * abs(value)):
        return None
    regimes = [each.key for each in problem.outputs if each.choices is not None]
    for sign in (1, -1):
        moved = run_case(problem, {**case, varied.key: value + sign * step})
        if moved.solved[0] and all(moved.value(key, 0) == base.value(key, 0) for key in regimes):
            changes = tuple(_change(each, base, moved) for each in problem.main_outputs)
            return Response(varied, sign * (varied.step or SHARE), varied.step is None, changes)
    return None


def _change(output: Output, base: Results, moved: Results) -> float:
    before, after = (float(each.numbers(output.key)[0]) for each in (base, moved))
    scale = 1.0 if output.quantity.kind is TEMPERATURE else before
    return round((after - before) / scale, _NOISE_DECIMALS) if scale else np.nan
