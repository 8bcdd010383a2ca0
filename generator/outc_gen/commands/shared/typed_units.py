"""Numbers that were typed with their own unit, such as "118 psig", put into the job's."""

import re
from functools import cache

from outc_gen.basics.units import PRESSURE, Kind, Unit, UnitSystem
from outc_gen.readers.numbers import Measured, unit_for
from outc_gen.readers.options import as_flag


class Converter:
    """For one option. `doubts` say how a pressure was taken that a gauge and a table would mean differently."""

    def __init__(self, key: str, kind: Kind, units: UnitSystem, vacuum: str | None) -> None:
        self._key, self._kind, self._units, self._vacuum = key, kind, units, vacuum
        self._unit = cache(self._unit_of)
        self.doubts: list[str] = []

    def __call__(self, number: float, kind: Kind | None = None, *, is_a_step: bool = False) -> float:
        if not isinstance(number, Measured):
            return number
        typed, own = self._unit(kind or self._kind, number.spelling), self._units[kind or self._kind]
        value = number * typed.scale / own.scale if is_a_step else own.from_si(typed.to_si(float(number)))
        # 41 °F is 5 °C, without the last bits of the way there.
        return (
            round(value, 9) if abs(round(value, 9) - value) < 1e-12 and abs(value) > 1e-3 * (not own.offset) else value
        )

    def _unit_of(self, kind: Kind, spelling: str) -> Unit:
        unit = unit_for(kind, spelling, self._units, under=self._units[kind])
        if kind.key != PRESSURE.key:
            return unit
        said = f"{as_flag(self._key)}: '{spelling}' is taken as"
        if unit.name == self._vacuum:
            self.doubts.append(f"{said} vacuum, as --vacuum prints it.")
            return self._units.vacuum(unit)
        if unit.name == "inHg":
            self.doubts.append(f"{said} an absolute pressure. For a gauge's reading, write '{spelling} vacuum'.")
        elif re.fullmatch("(?i)psi", spelling) or (unit.gauge and (named := kind.find(spelling)) and not named.gauge):
            self.doubts.append(f"{said} {unit.name}. Add a or g to it to say which you mean.")
        return unit
