"""A sheet of live formulas: type a temperature, and read the properties. Only built-in functions are used."""

from typing import Any

from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter

from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import AnyText, Text, TextFormatter
from outc_gen.document.live_formulas import LiveFormulas, LiveRow
from outc_gen.export.worksheet import Sheet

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
        names = _names(sheet, entry.quantity, formatter)
        sheet.append([*names, _entry_cell(sheet, entry.example), sheet.text(entry.unit.symbol, "words")])
        addresses[entry] = f"${_VALUE}${sheet.row}"
    sheet.append([])
    left = [Text("Quantity"), Text("Key"), Text("Unit"), Text("Largest error")]
    right: list[AnyText] = [Text("Value"), Text("From"), Text("To"), *(f"a{power}" for power in range(terms))]
    header = [sheet.text(formatter(each), "key left") for each in left]
    header += [sheet.text(formatter(each), "key right") for each in right]
    header.insert(2, header.pop(len(left)))
    sheet.append(header)
    for row in calculator.rows:
        value = sheet.number(None, f"{0:.{row.decimals}f}")
        value.value = _formula(row, sheet.row + 1, addresses[row.entry], formatter(Text("out of range")))
        value.font, value.alignment = Font(name="Calibri", size=11, bold=True), Alignment(horizontal="right")
        labels = [sheet.text(text, "words") for text in (row.unit.symbol, formatter(row.largest_error))]
        coefficients = [sheet.number(each, "0.000000000E+00") for each in row.coefficients]
        sheet.append([*_names(sheet, row.quantity, formatter), value, *labels, row.low, row.high, *coefficients])
    sheet.append([])
    for note in calculator.notes:
        sheet.line(formatter.sentence(note), "small")


def _names(sheet: Sheet, quantity: Quantity, formatter: TextFormatter) -> list[Any]:
    return [sheet.text(formatter(quantity.name), "words"), sheet.text(quantity.key, "words")]


def _entry_cell(sheet: Sheet, value: float) -> Any:
    cell, line = sheet.number(value, "General"), Side(style="thin")
    cell.fill = PatternFill("solid", fgColor="FFF2B3")
    cell.border = Border(left=line, right=line, top=line, bottom=line)
    return cell


def _formula(row: LiveRow, number: int, entry: str, refusal: str) -> str:
    """Horner's scheme on the row's own cells. An empty entry is no zero, and a polynomial is never extrapolated."""
    *lower, total = (f"{get_column_letter(len(_WIDTHS) + 1 + k)}{number}" for k in range(len(row.coefficients)))
    x = f"LN({entry})" if row.form == "logarithmic" else entry
    for cell in reversed(lower):
        total = f"{cell}+{x}*({total})"
    value = f"EXP({total})" if row.form == "exponential" else total
    inside = f"AND(ISNUMBER({entry}),{entry}>={_LOW}{number},{entry}<={_HIGH}{number})"
    quoted = refusal.replace('"', '""')
    return f'=IF({inside},{value},"{quoted}")'
