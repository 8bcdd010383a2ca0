"""What a printed plot and a workbook's chart have in common: curve styles, axis titles and round axes."""

import math
from collections.abc import Sequence

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import TextFormatter

# Colour (the first seven from Okabe & Ito, "Color Universal Design"), dashes in points, and the nearest that Excel has.
CURVES: tuple[tuple[str, tuple[float, ...], str], ...] = (
    ("#0072b2", (), "solid"),
    ("#d55e00", (5, 2), "dash"),
    ("#009e73", (1.2, 1.6), "sysDot"),
    ("#000000", (6, 2, 1.2, 2), "dashDot"),
    ("#cc79a7", (9, 3), "lgDash"),
    ("#e69f00", (3, 1.5), "sysDash"),
    ("#56b4e9", (8, 2, 1.2, 2, 1.2, 2), "lgDashDotDot"),
    ("#7f7f7f", (9, 2, 3, 2), "lgDashDot"),
    ("#882255", (3, 1.5, 1.2, 1.5), "sysDashDot"),
)


def axis_title(quantity: Quantity, formatter: TextFormatter) -> str:
    return ", ".join(
        filter(None, (formatter(quantity.label), formatter(quantity.part), formatter.units[quantity.kind].symbol))
    )


def round_step(span: float, most_steps: int) -> float:
    """The smallest of 1, 2, 5, 10 ... that covers the span in so many steps."""
    least = abs(span) / most_steps or 1.0
    exponent = math.floor(math.log10(least))
    return next(step for figure in (1, 2, 5, 10) if (step := float(f"{figure}e{exponent}")) >= least * (1 - 1e-9))


def axis_span(curves: Sequence[Array], *, tight: bool) -> tuple[float, float, float]:
    """Round ends and tick step for these values. A `tight` axis has more ticks, and so less room to spare."""
    values = np.concatenate(curves)
    values = values[np.isfinite(values)] if np.isfinite(values).any() else np.zeros(1)
    low, high = float(values.min()), float(values.max())
    if high - low <= 1e-6 * abs(high):
        low, high = low - (0.05 * abs(low) or 1), high + (0.05 * abs(high) or 1)
    step = round_step(high - low, 10 if tight else 7)
    first, last = math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6)
    return float(f"{first * step:.12g}"), float(f"{last * step:.12g}"), step
