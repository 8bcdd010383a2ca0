"""The design problems. Each is a module with a `PROBLEM`; `engine.run_cases` computes any of them."""

import copyreg
from importlib import import_module

from outc_gen.basics.errors import RequestError, suggestion
from outc_gen.problems.declaration import Problem

# A problem's number is its place here, so a new one goes at the end.
NAMES = (
    "tube-length",
    "condenser-area",
    "crossflow-area",
    "pipe-pressure-drop",
    "tube-water-flow",
    "flooded-evaporator",
    "overfeed-coil",
    "bypass-factor",
    "ice-buildup",
    "evaporative-condenser",
    "film-boiling",
)


def find_problem(name: str) -> Problem:
    """By its name or its number."""
    wanted = name.strip().lower().replace("_", "-")
    wanted = {str(number): each for number, each in enumerate(NAMES, 1)}.get(wanted, wanted)
    if wanted not in NAMES:
        hint = f"The numbers go from 1 to {len(NAMES)}." if wanted.isdigit() else suggestion(wanted, NAMES)
        raise RequestError(f"There is no problem '{name}'. {hint} 'outc-gen problem' lists them.")
    problem: Problem = import_module(f"{__name__}.{wanted.replace('-', '_')}").PROBLEM
    return problem


# A problem holds functions, so it goes to another process by its name.
copyreg.pickle(Problem, lambda problem: (find_problem, (problem.name,)))
