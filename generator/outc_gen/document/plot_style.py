"""What a printed plot and a workbook's chart have in common: curve styles and axis titles."""

from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import TextFormatter

# In points: no text of a figure is smaller.
LEAST_TYPE_SIZE = 7.0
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
