"""The options of `problem`."""

from pathlib import Path
from typing import TYPE_CHECKING

from outc_gen.commands.shared.option_types import Fluids
from outc_gen.commands.shared.options import CommonOptions, PointsOptions
from outc_gen.problems import PROBLEMS, find_problem
from outc_gen.readers.options import Assignments, Option, Options, Switch

if TYPE_CHECKING:
    from outc_gen.problems.declaration import Problem  # noqa: F401 - named in a base class


class ProblemName(Option[str | int, "Problem | None"]):
    def read(self, value: object, folder: Path) -> object:
        return find_problem(str(value))


class _Named(Options, kw_only=False):
    name: ProblemName = ProblemName("A problem's name or number.", choices=PROBLEMS, is_argument=True)


class ProblemOptions(_Named, CommonOptions, PointsOptions, group="Problem"):
    """A design problem, as a calculation note.

    Without a name, the list of problems. With neither --set nor --sweep, the default case and a typical sweep.
    """

    examples = (
        "problem condenser-area --set heat_duty=250",
        "problem condenser-area --describe",
        "problem 2 --set heat_duty=250 --sweep condensing_temperature=31:45:1",
        'problem pipe-pressure-drop --set "tube_length=65 ft" -o -',
        "problem condenser-area --points cases.xlsx",
        "problem film-boiling --fluid water --sweep wall=steel,copper",
    )

    set: Assignments = Assignments("An input, with a unit if you like, such as heat_duty=250.", rivals=("sweep",))
    sweep: Assignments = Assignments(
        "An input's values, for every combination, such as heat_duty=50:250:50.", rivals=("set",)
    )
    describe: Switch = Switch("Show the inputs, defaults, limits and results.")
    fluid: Fluids = Fluids("For film-boiling only. Default: ethanol.")
