"""A sheet of live formulas: type a temperature, and read the properties. Only built-in functions are used."""

from openpyxl.utils import get_column_letter

from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import AnyText, Text, TextFormatter
from outc_gen.document.live_formulas import LiveFormulas, LiveRow
from outc_gen.export.sheet_xml import Formula
from outc_gen.export.worksheet import Cell, Sheet

_WIDTHS = (36, 11, 15, 13, 22, 11, 11)
_VALUE, _LOW, _HIGH = "C", "F", "G"
_COEFFICIENT_WIDTH = 18


def write_calculator(sheet: Sheet, calculator: LiveFormulas, formatter: TextFormatter) -> None:
    terms = max(len(row.coefficients) for row in calculator.rows)
    sheet.prepare([*_WIDTHS, *[_COEFFICIENT_WIDTH] * terms])
    sheet.sheet.page_setup.fitToWidth = 1
    sheet.line(formatter(calculator.caption), "title")
    sheet.line(formatter(calculator.source), "small")
    sheet.line(formatter.sentence(Text("Type into the yellow cells")), "small")
    addresses = {}
    for entry in dict.fromkeys(row.entry for row in calculator.rows):
        names = _names(entry.quantity, formatter)
        sheet.append([*names, Cell(entry.example, ("entry",)), Cell(entry.unit.symbol, ("words",))])
        addresses[entry] = f"${_VALUE}${sheet.row}"
    sheet.append([])
    left = [Text("Quantity"), Text("Key"), Text("Unit"), Text("Largest error")]
    right: list[AnyText] = [Text("Value"), Text("From"), Text("To"), *(f"a{power}" for power in range(terms))]
    header = [Cell(formatter(each), ("key left",)) for each in left]
    header += [Cell(formatter(each), ("key right",)) for each in right]
    header.insert(2, header.pop(len(left)))
    sheet.append(header)
    for row in calculator.rows:
        formula = _formula(row, sheet.row + 1, addresses[row.entry], formatter(Text("out of range")))
        value = Cell(formula, ("result",), f"{0:.{row.decimals}f}")
        labels = [Cell(text, ("words",)) for text in (row.unit.symbol, formatter(row.largest_error))]
        coefficients = [Cell(each, (), "0.000000000E+00") for each in row.coefficients]
        sheet.append([*_names(row.quantity, formatter), value, *labels, Cell(row.low), Cell(row.high), *coefficients])
    sheet.append([])
    for note in calculator.notes:
        sheet.line(formatter.sentence(note), "small")


def _names(quantity: Quantity, formatter: TextFormatter) -> list[Cell]:
    return [Cell(formatter(quantity.name), ("words",)), Cell(quantity.key, ("words",))]


def _formula(row: LiveRow, number: int, entry: str, refusal: str) -> Formula:
    """Horner's scheme on the row's own cells. An empty entry is no zero, and a polynomial is never extrapolated."""
    *lower, total = (f"{get_column_letter(len(_WIDTHS) + 1 + k)}{number}" for k in range(len(row.coefficients)))
    x = f"LN({entry})" if row.form == "logarithmic" else entry
    for cell in reversed(lower):
        total = f"{cell}+{x}*({total})"
    value = f"EXP({total})" if row.form == "exponential" else total
    inside = f"AND(ISNUMBER({entry}),{entry}>={_LOW}{number},{entry}<={_HIGH}{number})"
    quoted = refusal.replace('"', '""')
    return Formula(f'IF({inside},{value},"{quoted}")')
