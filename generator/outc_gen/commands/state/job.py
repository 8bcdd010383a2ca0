"""The job of `outc-gen state`."""

from functools import cached_property

from outc_gen.basics.errors import RequestError
from outc_gen.commands.shared.job import ModelJob
from outc_gen.commands.shared.points import Points, read_points
from outc_gen.commands.state.options import INPUTS, StateOptions


class StateJob(StateOptions, ModelJob):
    usual_files = ()

    @property
    def inputs(self) -> dict[str, float]:
        """Those that were given, in SI."""
        return {key: value for key in INPUTS if (value := self.si(key)) is not None}

    @cached_property
    def spreadsheet(self) -> Points | None:
        kinds = {key: self.declared[key].kind for key in INPUTS}
        return None if self.points is None else read_points(self.points, kinds, ["fluid"], self.unit_system)

    def check(self) -> None:
        given = list(self.inputs)
        if self.spreadsheet is not None:
            if not self.spreadsheet.numbers:
                raise RequestError(f"{self.points} has none of the columns {', '.join(INPUTS)}.")
        elif len(given) != 2 and given not in (["t"], ["p"]):
            typed = f"You gave {', '.join(f'--{key}' for key in given)}. " if given else ""
            raise RequestError(
                f"{typed}Give two of --t, --p, --x, --h, --s and --v, or --t or --p alone for saturation."
            )
        super().check()
