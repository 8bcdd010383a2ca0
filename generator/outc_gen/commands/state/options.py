"""The options of `state`."""

from outc_gen.basics.bounds import POSITIVE, between
from outc_gen.basics.units import (
    PRESSURE,
    SPECIFIC_ENERGY,
    SPECIFIC_ENTROPY,
    SPECIFIC_VOLUME,
    TEMPERATURE,
    ZERO_CELSIUS,
)
from outc_gen.commands.shared.options import A_FRACTION, ModelOptions, OfOneFluid, PointsOptions
from outc_gen.readers.options import Number


class StateOptions(OfOneFluid, ModelOptions, PointsOptions, group="State"):
    """One state from two of t, p, x, h, s, v and u.

    With --t or --p alone, both saturated sides. Writes files only with -o.
    """

    examples = (
        "state --fluid CO2 --p 90 --t 35",
        "state --t -10",
        'state --fluid R454B --units ip --p "118 psig" --t 55F',
        "state --fluid R449A --p 4 --x 0.3",
        "state --p 13.5 --s 5.75 -o -",
    )

    t: Number = Number("Temperature.", kind=TEMPERATURE, in_points=True)
    p: Number = Number("Pressure.", kind=PRESSURE, in_points=True)
    x: Number = Number(
        "Quality: the vapour's share of the mass, 0 to 1.",
        bounds=between(0, 1),
        rule=A_FRACTION,
        in_points=True,
    )
    h: Number = Number("Specific enthalpy.", kind=SPECIFIC_ENERGY, in_points=True)
    s: Number = Number("Specific entropy.", kind=SPECIFIC_ENTROPY, in_points=True)
    v: Number = Number(
        "Specific volume (dm3/kg under metric).",
        kind=SPECIFIC_VOLUME,
        bounds=(POSITIVE,),
        in_points=True,
    )
    u: Number = Number("Specific internal energy.", kind=SPECIFIC_ENERGY, in_points=True)
    t_ambient: Number = Number("The ambient temperature for exergy.", kind=TEMPERATURE, default=ZERO_CELSIUS + 25)
    p_ambient: Number = Number("The ambient pressure. Default: the atmosphere.", kind=PRESSURE)


INPUTS = tuple(key for key, option in StateOptions.declared.items() if option.in_points)
