"""The self-check's comparison of transport properties with their second source, the fits to REFPROP."""

import math
from collections.abc import Iterator

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.units import ZERO_CELSIUS
from outc_gen.properties.models.coolprop.refprop_fits import COLUMNS, Fit, fits_of
from outc_gen.properties.models.coolprop.transport_findings import findings_of
from outc_gen.properties.states import Side
from outc_gen.properties.substance import Substance

# Per cent. A larger difference must be declared in `data/transport_findings.csv`.
MOST_UNDECLARED = 8
# Per cent: a finding's figures are whole numbers.
_ROUNDING = 0.51
_DILUTE_PRESSURE = 1e4


def differences(substance: Substance, fit: Fit) -> tuple[Array, Array]:
    """Each whole °C at which both have a value, in K, and our excess over the fit there, in per cent."""
    (side, key), model = COLUMNS[fit.column], substance.model
    low, high = max(fit.t_from, model.coldest.t), min(fit.t_to, model.t_max)
    t = np.arange(math.ceil(low - ZERO_CELSIUS), high - ZERO_CELSIUS) + ZERO_CELSIUS
    if side is Side.LIQUID:
        ours = substance.saturated(side, "t", t, [key])[key]
    else:
        p = np.fmin(_DILUTE_PRESSURE, substance.saturated(side, "t", t)["p"] / 2)
        ours = substance.states([key], p=p, t=t)[key]
    percent = 100 * (ours / fit.at(t) - 1)
    return t[np.isfinite(percent)], percent[np.isfinite(percent)]


def transport_faults(substance: Substance) -> Iterator[str]:
    """A line for each large difference that is not declared, each finding that no longer holds, and each hole."""
    name = substance.fluid.name
    for column, fit in fits_of(name).items():
        t, percent = differences(substance, fit)
        if not len(t) and COLUMNS[column][0] is Side.LIQUID:
            yield f"{column} has a fit, but no value"
        undeclared = np.abs(percent) > MOST_UNDECLARED
        for finding in (each for each in findings_of(name) if each.column == column):
            found = percent[finding.covers(t)]
            undeclared &= ~finding.covers(t)
            if not len(found) or max(abs(found.min() - finding.low), abs(found.max() - finding.high)) > _ROUNDING:
                now = _extent(t[finding.covers(t)], found) if len(found) else "no value"
                yield f"{column} no longer differs by the declared {finding.low:+} to {finding.high:+} %: {now}"
        if undeclared.any():
            yield f"{column} differs from its second source: {_extent(t[undeclared], percent[undeclared])}"


def _extent(t: Array, percent: Array) -> str:
    celsius = t - ZERO_CELSIUS
    return f"{percent.min():+.0f} to {percent.max():+.0f} %, {celsius.min():.0f} to {celsius.max():.0f} degC"
