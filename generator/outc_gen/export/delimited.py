"""CSV: one table, one header row, one row per case."""

import re
from typing import BinaryIO

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.progress import track
from outc_gen.basics.text import TextFormatter
from outc_gen.document import Placed, Table
from outc_gen.export.numbers import header
from outc_gen.export.records import cells, columns_with_note
from outc_gen.styles.page import Settings

_NUMBER = "%.10g"
_ROWS_AT_ONCE = 20_000


def write(placed: Placed[Table], settings: Settings, file: BinaryIO) -> None:
    """The form "excel-eu" has semicolons, decimal commas and a byte-order mark."""
    european = settings.csv == "excel-eu"
    separator, line_end = (";", "\r\n") if european else (",", "\n")
    table, units = placed.block, placed.section.units
    columns = columns_with_note(table, TextFormatter(units))
    titles = separator.join(_text(header(column, units), separator) for column in columns)
    file.write((titles + line_end).encode("utf-8-sig" if european else "utf-8"))
    contents = [cells(column, TextFormatter(units)) for column in columns]
    starts = range(0, table.size, _ROWS_AT_ONCE)
    # One template for a whole row is three times as fast as the csv module on numbers.
    for start in track(starts, len(starts), "Writing CSV"):
        fields = [_field(content[start : start + _ROWS_AT_ONCE], separator) for content in contents]
        template = separator.join(pattern for pattern, _ in fields) + line_end
        file.write("".join([template % row for row in zip(*(values for _, values in fields), strict=True)]).encode())


def _field(content: Array | list[str], separator: str) -> tuple[str, list[str] | list[float]]:
    if isinstance(content, list):
        quoted = {text: _text(text, separator) for text in set(content)}
        return "%s", [quoted[text] for text in content]
    if separator == "," and not np.isnan(content).any():
        return _NUMBER, content.tolist()
    mark = "," if separator == ";" else "."
    return "%s", [(_NUMBER % value).replace(".", mark) if value == value else "" for value in content.tolist()]


def _text(text: str, separator: str) -> str:
    # A spreadsheet would run text that starts like a formula; the apostrophe keeps it text.
    if text.lstrip().startswith(("=", "+", "-", "@")) and not re.fullmatch(r"[-+][\d.,]*", text):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if any(sign in text for sign in (separator, '"', "\n", "\r")) else text
