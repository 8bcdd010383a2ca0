"""The design problems. Each is a module with a `PROBLEM`; `engine.run_cases` computes any of them."""

from importlib import import_module
from typing import TYPE_CHECKING

from outc_gen.basics.errors import RequestError, suggestion

if TYPE_CHECKING:
    from outc_gen.problems.declaration import Problem

# A problem's number is its place here, so a new one goes at the end.
PROBLEMS = {
    "tube-length": "outc_gen.problems.tube_length",
    "condenser-area": "outc_gen.problems.condenser_area",
    "crossflow-area": "outc_gen.problems.crossflow_area",
    "pipe-pressure-drop": "outc_gen.problems.pipe_pressure_drop",
    "tube-water-flow": "outc_gen.problems.tube_water_flow",
    "flooded-evaporator": "outc_gen.problems.flooded_evaporator",
    "overfeed-coil": "outc_gen.problems.overfeed_coil",
    "bypass-factor": "outc_gen.problems.bypass_factor",
    "ice-buildup": "outc_gen.problems.ice_buildup",
    "evaporative-condenser": "outc_gen.problems.evaporative_condenser",
    "film-boiling": "outc_gen.problems.film_boiling",
}


def find_problem(name: str) -> "Problem":
    """The problem with this name or number. An unknown one raises a `RequestError` with a hint."""
    wanted = name.strip().lower().replace("_", "-")
    wanted = {str(number): each for number, each in enumerate(PROBLEMS, 1)}.get(wanted, wanted)
    if wanted not in PROBLEMS:
        hint = f"The numbers go from 1 to {len(PROBLEMS)}." if wanted.isdigit() else suggestion(wanted, PROBLEMS)
        raise RequestError(f"There is no problem '{name}'. {hint} 'outc-gen problem' lists them.")
    problem: Problem = import_module(PROBLEMS[wanted]).PROBLEM
    return problem
