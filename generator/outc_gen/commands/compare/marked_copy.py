"""A copy of the user's table, cell for cell, with a comment for each suspect one."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from itertools import product
from pathlib import Path

from outc_gen.basics.text import AnyText, Text
from outc_gen.commands.compare.workbook_looks import Looks, looks_of, merged_cells
from outc_gen.document.marked_sheet import CopiedCell, CopiedTable, MarkedSheet, Place, Span
from outc_gen.readers.cell_grids import LARGEST_BYTES, Cell
from outc_gen.readers.cell_values import Ambiguous, marks_in, typed_cells
from outc_gen.readers.delimited_text import SPACES, text_grids
from outc_gen.readers.text_files import read_bytes
from outc_gen.readers.workbooks import sheet_grids


def marked_copy(path: Path, sheet: str, separator: str, marks: Mapping[str, AnyText]) -> MarkedSheet:
    """`sheet` and `separator` are those of the grid that was checked. `marks` has comments by cell name, such as B7."""
    # Read now, since the file may change before a workbook is saved; parsed only if one is.
    content = read_bytes(path, LARGEST_BYTES)
    return MarkedSheet(
        caption=Text("{file} as it was read, with any suspect cells marked", file=path.name),
        table=partial(_copied, path, content, sheet, separator),
        marks={_place(name): comment for name, comment in marks.items()},
        legend=(
            Text("Coloured cells are suspect; the comment on each gives the likely value")
            if marks
            else Text("No cell is suspect")
        ),
    )


def _place(name: str) -> Place:
    letters = name.rstrip("0123456789")
    column = sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters)))
    return int(name[len(letters) :]) - 1, column - 1


def _copied(path: Path, content: bytes, sheet: str, separator: str) -> CopiedTable:
    if sheet:
        grid = next(each for each in sheet_grids(path, content) if each.sheet == sheet)
    else:
        grid = next(each for each in text_grids(path, content) if each.separator == separator)
    cells = {(number - 1, index): cell for number, row in grid.rows for index, cell in enumerate(row) if cell != ""}
    merged = tuple(_within(cells, merged_cells(content, sheet))) if sheet else ()
    for (top, left), (bottom, right) in merged:
        for place in product(range(top, bottom + 1), range(left, right + 1)):
            if place != (top, left):
                cells.pop(place, None)
    looks = looks_of(content, sheet) if sheet else Looks()
    return CopiedTable(dict(_typed(cells, separator, looks)), merged, looks.widths)


def _within(cells: Mapping[Place, Cell], merged: Iterable[Span]) -> Iterator[Span]:
    """A title may be merged across a whole row of the sheet, far past the table."""
    last_row, last_column = (max(each) for each in zip((0, 0), *cells, strict=True))
    for first, (bottom, right) in merged:
        last = min(bottom, last_row), min(right, last_column)
        if first != last and first[0] <= last[0] and first[1] <= last[1]:
            yield first, last


def _typed(cells: Mapping[Place, Cell], separator: str, looks: Looks) -> Iterator[tuple[Place, CopiedCell]]:
    typed = partial(typed_cells, usual_mark=_usual_mark(cells.values(), separator), from_text=bool(separator))
    columns = defaultdict[int, list[Place]](list)
    for place in cells:
        columns[place[1]].append(place)
    for places in columns.values():
        for place, text, value in zip(places, *typed([cells[each] for each in places]), strict=True):
            if value is None:
                # One misprint such as 0983 makes the whole column look like identifiers.
                (text,), (value,) = typed([cells[place]])
            yield place, CopiedCell(text, value, *looks.styles.get(place, ("", False)))


def _usual_mark(cells: Iterable[Cell], separator: str) -> Callable[[str], str]:
    """For a number such as 1,250. Most numbers decide, since titles and unchecked columns are copied too."""
    numbers = (cell for cell in cells if isinstance(cell, str) and not re.search(r"[^\W\deE]", cell))
    seen = Counter(mark for cell in numbers for mark in marks_in([cell]))
    implied = {",": ".", ";": ",", SPACES: "."}.get(separator)

    def usual_mark(cell: str) -> str:
        if seen:
            return seen.most_common(1)[0][0]
        if implied and implied in cell:
            return implied
        raise Ambiguous

    return usual_mark
