"""A book's list of symbols."""

import math
from collections.abc import Iterator

from outc_gen.basics.quantities import QUANTITIES, Quantity
from outc_gen.basics.text import AnyText, Text, TextFormatter
from outc_gen.document import Document, Table
from outc_gen.export.grid import Grid, GridColumn, Group

_MOST_SYMBOLS_IN_ONE_COLUMN = 45


def symbol_lines(document: Document) -> tuple[Grid, list[AnyText]] | None:
    """Those of the shared quantities that the book's tables show, Latin before Greek; and the notes under them."""
    formatter = document.formatter
    units: dict[tuple[str, str], dict[str, None]] = {}
    primed = False
    for placed in document.tables():
        for quantity in _printed_quantities(placed.block):
            primed |= quantity.symbol[-1] in "′″"
            label = quantity.label if quantity.key != "h_fg" else Text("Heat of vaporisation")
            symbol = placed.section.notation.symbol(quantity.key, quantity.symbol.rstrip("′″"))
            entry = units.setdefault((symbol, formatter(label)), {})
            entry[placed.section.units[quantity.kind].symbol] = None
    lines = [
        (symbol, label, ", ".join(units[symbol, label]))
        for symbol, label in sorted(units, key=lambda each: (each[0].lower(), each))
    ]
    if not lines:
        return None
    grid = _in_columns(lines, 1 + (len(lines) > _MOST_SYMBOLS_IN_ONE_COLUMN), formatter)
    primes = Text("One prime (′) marks saturated liquid, and two (″) saturated vapour")
    if formatter.notation.is_textbook:
        primes = Text("The subscript f marks saturated liquid, g saturated vapour, and fg the change between them")
    others = Text("Symbols that only one section uses are explained there")
    return grid, [primes, others] if primed else [others]


def _in_columns(lines: list[tuple[str, str, str]], count: int, formatter: TextFormatter) -> Grid:
    height = math.ceil(len(lines) / count)
    lines = lines + [("", "", "")] * (height * count - len(lines))
    groups = []
    for start in range(0, len(lines), height):
        symbol, label, unit = map(list, zip(*lines[start : start + height], strict=True))
        columns = {
            Text("Symbol"): GridColumn(symbol, "symbol"),
            Text("Quantity"): GridColumn(label),
            Text("Unit"): GridColumn(unit),
        }
        groups += [Group(formatter(name), (column,), True) for name, column in columns.items()]
    return Grid((), tuple(groups), range(height), {})


def _printed_quantities(table: Table) -> Iterator[Quantity]:
    form = table.print_form() if table.print_form and table.printed else table
    for column in form.columns if table.printed and isinstance(form, Table) else ():
        shared = QUANTITIES.get(column.key.partition("@")[0])
        if shared and shared.symbol and shared.symbol == column.quantity.symbol:
            yield shared
