"""How a sheet of the user's workbook looks, which the readers have no need to tell."""

import io
import zipfile
from contextlib import suppress
from dataclasses import dataclass, field
from xml.etree import ElementTree

from outc_gen.document.marked_sheet import Place, Span
from outc_gen.readers.cell_grids import MOST_COLUMNS
from outc_gen.readers.sheet_details import of_ods

# A sheet of this size is parsed in about a second. A larger one is copied without its formats.
_LARGEST_PART_BYTES = 10_000_000
# Their form depends on the reader's country, and openpyxl knows only the American one.
_LOCAL_DATE_FORMATS = (14, 22)


@dataclass
class Looks:
    """`styles` has each cell's number format ("" for the general one), and whether it is bold."""

    styles: dict[Place, tuple[str, bool]] = field(default_factory=dict)
    widths: dict[int, float] = field(default_factory=dict)


def merged_cells(content: bytes, sheet: str) -> list[Span]:
    """A grid repeats a merged cell's value, so it cannot tell one from equal cells under each other."""
    from python_calamine import CalamineWorkbook

    if content.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if "content.xml" in archive.namelist():
                return of_ods(archive)[sheet].merged
    return CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_name(sheet).merged_cell_ranges or []


def looks_of(content: bytes, sheet: str) -> Looks:
    """Only of an .xlsx file. The copy is right without them, so whatever is amiss here refuses nothing."""
    faults = (zipfile.BadZipFile, ElementTree.ParseError, LookupError, ValueError, StopIteration)
    with suppress(*faults), zipfile.ZipFile(io.BytesIO(content)) as archive:
        entry = next(
            each for each in _part(archive, "workbook.xml").iterfind("*/{*}sheet") if each.get("name") == sheet
        )
        key = next(value for name, value in entry.items() if name.endswith("}id"))
        link = next(each for each in _part(archive, "_rels/workbook.xml.rels") if each.get("Id") == key)
        cells = _part(archive, link.attrib["Target"].lstrip("/").removeprefix("xl/"))
        return _sheet_looks(cells, _styles(_part(archive, "styles.xml")))
    return Looks()


def _part(archive: zipfile.ZipFile, name: str) -> ElementTree.Element:
    if archive.getinfo(f"xl/{name}").file_size > _LARGEST_PART_BYTES:
        raise ValueError(name)
    return ElementTree.fromstring(archive.read(f"xl/{name}"))


def _styles(root: ElementTree.Element) -> list[tuple[str, bool]]:
    from openpyxl.styles.numbers import BUILTIN_FORMATS

    formats = {key: code for key, code in BUILTIN_FORMATS.items() if key not in _LOCAL_DATE_FORMATS}
    formats |= {int(each.attrib["numFmtId"]): each.attrib["formatCode"] for each in root.iterfind("{*}numFmts/*")}
    formats = {key: code for key, code in formats.items() if code.lower() not in ("general", "@")}
    bold = [
        any(each.get("val") not in ("0", "false") for each in font.iterfind("{*}b"))
        for font in root.iterfind("{*}fonts/*")
    ]
    return [
        (formats.get(int(each.get("numFmtId", 0)), ""), bold[int(each.get("fontId", 0))])
        for each in root.iterfind("{*}cellXfs/*")
    ]


def _sheet_looks(root: ElementTree.Element, styles: list[tuple[str, bool]]) -> Looks:
    from openpyxl.utils import coordinate_to_tuple

    looks = Looks()
    for each in root.iterfind("{*}cols/*[@width]"):
        columns = range(int(each.attrib["min"]) - 1, min(int(each.attrib["max"]), MOST_COLUMNS))
        looks.widths |= dict.fromkeys(columns, float(each.attrib["width"]))
    for each in root.iterfind("{*}sheetData/*/{*}c[@r]"):
        row, column = coordinate_to_tuple(each.attrib["r"])
        looks.styles[row - 1, column - 1] = styles[int(each.get("s", 0))]
    return looks
