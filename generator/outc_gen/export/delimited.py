"""CSV: one table, one header row, one row per case."""

import re
from typing import BinaryIO, NamedTuple

import numpy as np

from outc_gen.basics.progress import track
from outc_gen.basics.text import TextFormatter
from outc_gen.document import Column, Placed, Table
from outc_gen.export import carried, rows
from outc_gen.export.numbers import header
from outc_gen.export.records import cells, columns_with_note
from outc_gen.styles.page import Settings

_NUMBER = "%.10g"


class _Form(NamedTuple):
    separator: str
    decimal_mark: str
    line_end: str
    start: str


# Without a byte-order mark, Excel reads a file in the system's code page.
_FORMS = {
    "standard": _Form(",", ".", "\n", ""),
    "excel": _Form(",", ".", "\r\n", "\ufeff"),
    "excel-eu": _Form(";", ",", "\r\n", "\ufeff"),
}


def write(placed: Placed[Table], settings: Settings, file: BinaryIO) -> None:
    form, table, formatter = _FORMS[settings.csv], placed.block, TextFormatter(placed.section.units)
    titles = (header(column, formatter.units) for column in columns_with_note(rows.without_rows(table), formatter))
    line = form.separator.join(_text(title, form.separator) for title in titles)
    file.write((form.start + line + form.line_end).encode())
    for chunk in track(rows.chunks(table), rows.chunk_count(table), "Writing CSV"):
        fields = [_field(column, formatter, form) for column in columns_with_note(chunk, formatter)]
        # One template for a whole row is three times as fast as the csv module on numbers.
        template = form.separator.join(pattern for pattern, _ in fields) + form.line_end
        file.write("".join([template % row for row in zip(*(values for _, values in fields), strict=True)]).encode())


def _field(column: Column, formatter: TextFormatter, form: _Form) -> tuple[str, list[str] | list[float]]:
    separator, mark = form.separator, form.decimal_mark
    if column.originals is not None:
        return "%s", [
            text.replace(".", mark) if carried.is_number(original) else _text(text, separator)
            for text, original in carried.pairs(column)
        ]
    content = cells(column, formatter)
    if isinstance(content, list):
        quoted = {text: _text(text, separator) for text in set(content)}
        return "%s", [quoted[text] for text in content]
    if mark == "." and not np.isnan(content).any():
        return _NUMBER, content.tolist()
    return "%s", [(_NUMBER % value).replace(".", mark) if value == value else "" for value in content.tolist()]


def _text(text: str, separator: str) -> str:
    # A spreadsheet would run text that starts like a formula; the apostrophe keeps it text.
    if text.lstrip().startswith(("=", "+", "-", "@")) and not re.fullmatch(r"[-+][\d.,]*", text):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if any(sign in text for sign in (separator, '"', "\n", "\r")) else text
