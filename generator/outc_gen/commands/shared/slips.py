"""Numbers that were probably meant in another unit. They are used as given, with a warning."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from outc_gen.basics.arrays import Array, as_array
from outc_gen.basics.design_units import DIAMETER
from outc_gen.basics.units import PERCENT, PRESSURE, TEMPERATURE, Kind, Unit

# A temperature this far from the usual one (K) is doubted, if in another unit it would be under half as far.
_FAR = 150.0
# For a size or a pressure, the same by ratio.
_FAR_RATIO = 300.0


def unit_slips(name: str, si: ArrayLike, kind: Kind, unit: Unit, usual: float) -> Iterator[str]:
    """At most one line, on values of the input `name` that were given in `unit`. `usual` is a typical one, in SI."""
    values = as_array(si)[np.isfinite(si)]
    typed = unit.from_si(values)
    if kind is PERCENT and (slips := typed[(typed > 0) & (typed <= 1) & (usual > 0.1)]).size:
        yield f"Warning: {name} {slips[0]:g} is taken in per cent. If it is a fraction, write {100 * slips[0]:g}."
    if kind.key not in (TEMPERATURE.key, DIAMETER.key, PRESSURE.key) or usual <= 0:
        return

    def distance(values: Array) -> Array:
        if kind is TEMPERATURE:
            return np.abs(values - usual) / _FAR
        return np.asarray(np.abs(np.log(np.where(values > 0, values, np.nan) / usual)) / np.log(_FAR_RATIO))

    far = typed[distance(values) > 1]
    others = [each for each in kind.units if each.name in (*kind.defaults, "bar", "kPa")]
    for number in far[:1].tolist():
        other = min(others, key=lambda each: distance(as_array(each.to_si(number)))[0])
        if distance(as_array(other.to_si(number)))[0] < 0.5:
            meant = unit.from_si(other.to_si(number))
            yield f"Warning: {name} {number:g} is taken in {unit.name}. If it is in {other.name}, write {meant:g}."
