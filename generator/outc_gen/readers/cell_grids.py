"""A workbook or delimited text as grids of cells: one for each sheet, or for each separator that it might use."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any, TypeAlias

from outc_gen.basics.errors import RequestError
from outc_gen.readers.text_files import read_bytes, unicode_text

LARGEST_BYTES = 50_000_000
LARGEST_UNPACKED_BYTES = 300_000_000
MOST_ROWS = 500_000
MOST_COLUMNS = 500

Cell: TypeAlias = str | float
NumberedRow: TypeAlias = tuple[int, list[Cell]]

_SEPARATORS = "\t;,|"
# Languages, by the Windows code page that their users' files come in. The first of equally good readings is taken.
_ALPHABETS = (
    ("cp1252", "äöüßåæø"),
    ("cp1252", "àâçéèêëîïôùûœ"),
    ("cp1252", "áéíóúñãõçêôàâ"),
    ("cp1250", "ąćęłńóśźż"),
    ("cp1250", "áäčďéěíĺľňóôřšťúůýžćđ"),
    ("cp1250", "áéíóöőúüű"),
    ("cp1251", "абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїґ"),
)


@dataclass(frozen=True)
class CellGrid:
    """`rows` has the rows that are not blank, each with its number in the file. It can be read once."""

    rows: Iterator[NumberedRow]
    separator: str = ""
    sheet: str = ""
    code_page: str = ""


def cell_grids(path: Path) -> Iterator[CellGrid]:
    content = read_bytes(path, LARGEST_BYTES)
    if content.startswith(b"PK\x03\x04"):
        return _sheets(path, content)
    text, code_page = unicode_text(content), ""
    if text is None:
        text, code_page = _from_code_page(content)
    if "\0" in text:
        raise RequestError(f"{path} is neither text nor an .xlsx workbook without a password. Save it as .xlsx or CSV.")
    if text.count("\n") > MOST_ROWS + 1:
        raise too_many_rows(path)
    declared = re.match(r'"?sep=(.)"?[^\w\n]*\n', text, re.IGNORECASE)
    body = "\n" + text[declared.end() :] if declared else text
    return (
        CellGrid(_records(path, body, each), each, code_page=code_page)
        for each in (declared[1] if declared else _SEPARATORS)
    )


def too_many_rows(path: Path) -> RequestError:
    return RequestError(f"{path} has more than the limit of {MOST_ROWS:,} rows. Split it.")


def _from_code_page(content: bytes) -> tuple[str, str]:
    """The text in the code page under which its letters best fit one language, and that page's name if it matters."""
    readings = {page: content.decode(page, "replace") for page, _ in _ALPHABETS}

    def fit(choice: tuple[str, str]) -> int:
        sample = readings[choice[0]][:100_000].lower()
        sample = re.sub(r"[mt][²³](?!\w)", choice[1][0], sample)
        # A Latin language seldom has three accented letters in a row; Cyrillic seldom touches a Latin letter.
        odd = r"[a-z][а-я]|[а-я][a-z]" if choice[0] == "cp1251" else r"[^\W\x00-\x7f]{3}"
        return sum(map(sample.count, choice[1])) - 3 * len(re.findall(odd, sample))

    page = max(_ALPHABETS, key=fit)[0]
    matters = len(set(readings.values())) > 1
    return re.sub(r"\r+\n?", "\n", readings[page]), f"Windows-{page[2:]}" if matters else ""


def _records(path: Path, text: str, separator: str) -> Iterator[NumberedRow]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=separator != " ")
    try:
        for record in reader:
            cells: list[Cell] = [cell.strip().strip("\u200b\ufeff") for cell in record[:MOST_COLUMNS]]
            if any(cells):
                yield reader.line_num, cells
    except csv.Error as error:
        raise RequestError(f"{path}, line {reader.line_num}: {error}. Is a quotation mark left open?") from None


def _sheets(path: Path, content: bytes) -> Iterator[CellGrid]:
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked <= LARGEST_UNPACKED_BYTES:
            with warnings.catch_warnings(action="ignore"):
                values, formulas = (
                    load_workbook(io.BytesIO(content), read_only=True, data_only=only) for only in (True, False)
                )
    except Exception:  # A damaged workbook fails in zipfile, the XML parser or openpyxl, each with its own errors.
        raise _damaged(path) from None
    if unpacked > LARGEST_UNPACKED_BYTES:
        raise RequestError(f"{path} unpacks to more than the limit of {LARGEST_UNPACKED_BYTES / 1e6:g} MB. Split it.")
    for sheet in values.worksheets:
        if sheet.sheet_state == "visible":
            yield CellGrid(_sheet_rows(path, sheet, formulas[sheet.title]), sheet=sheet.title)


def _damaged(path: Path) -> RequestError:
    return RequestError(f"{path} is damaged, or is not an .xlsx workbook. Save it again as .xlsx or CSV.")


def _sheet_rows(path: Path, values: Any, formulas: Any) -> Iterator[NumberedRow]:
    # Some programs write a wrong extent for the sheet.
    values.reset_dimensions()
    formulas.reset_dimensions()
    try:
        for number, pair in enumerate(zip(values.iter_rows(), formulas.iter_rows(values_only=True), strict=True), 1):
            cells = [_cell(*each) for each in islice(zip(*pair, strict=False), MOST_COLUMNS)]
            if any(cell != "" for cell in cells):
                yield number, cells
    except Exception:
        raise _damaged(path) from None


def _cell(cell: Any, formula: object) -> Cell:
    """A formula that was never calculated stays its text, so that it is a bad cell and not an empty one."""
    value = cell.value
    if value is None:
        return str(formula) if formula is not None and cell.data_type == "n" else ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return (
            f"{100 * value:.12g} %" if re.sub(r'".*?"|\\.', "", cell.number_format or "").count("%") else float(value)
        )
    return str(value).strip().removesuffix(" 00:00:00")
