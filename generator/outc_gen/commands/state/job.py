"""The job of `outc-gen state`."""

from collections.abc import Collection
from functools import cached_property

from outc_gen.basics.errors import RequestError
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.units import TEMPERATURE
from outc_gen.commands.shared.job import ModelJob
from outc_gen.commands.shared.points import Points, read_points
from outc_gen.commands.shared.slips import unit_slips
from outc_gen.commands.state.options import INPUTS, StateOptions
from outc_gen.readers.headings import Match


def _is_spare(key: str, known: Collection[str]) -> bool:
    """u is only carried where the other inputs are enough."""
    return key == "u" and len(set(known) & set(INPUTS) - {key}) >= 2


class StateJob(StateOptions, ModelJob):
    usual_files = ()

    @property
    def inputs(self) -> dict[str, float]:
        """Those that were given, in SI."""
        return {key: value for key in INPUTS if (value := self.si(key)) is not None}

    @cached_property
    def spreadsheet(self) -> Points | None:
        if self.points is None:
            return None
        points = read_points(
            self, self.points, [QUANTITIES[key] for key in INPUTS], [QUANTITIES["fluid"]], is_spare=_is_spare
        )
        # A column that was known only by a looser name is used only where the others fall short.
        matches = {key: points.sheet.keyed[key].heading.match for key in points.numbers}
        for key, match in matches.items():
            if match > Match.KEY and sum(each < match for each in matches.values()) >= 2:
                points = points.without(key, points.filled(key))
        return points

    def check(self) -> None:
        given = list(self.inputs)
        if self.spreadsheet is not None:
            if not self.spreadsheet.numbers:
                raise RequestError(
                    f"{self.points} has none of the columns {', '.join(INPUTS)}. Name two, as in --map 't=HEADER'."
                )
        elif len(given) != 2 and given not in (["t"], ["p"]):
            typed = f"You gave {', '.join(f'--{key}' for key in given)}. " if given else ""
            raise RequestError(
                f"{typed}Give two of --t, --p, --x, --h, --s, --v and --u, or --t or --p alone for saturation."
            )
        if self.t_ambient is not None:
            self.doubts += unit_slips(
                "--t-ambient",
                [self.si("t_ambient") or 0.0],
                TEMPERATURE,
                self.unit_of("t_ambient"),
                self.declared["t_ambient"].default,
            )
        super().check()
