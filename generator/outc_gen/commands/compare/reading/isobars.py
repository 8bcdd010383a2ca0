"""The headings of a printed superheat table's blocks: a pressure, and perhaps its saturation temperature."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

from outc_gen.basics.units import PRESSURE, TEMPERATURE
from outc_gen.commands.compare.reading.cells import is_number
from outc_gen.commands.compare.reading.headers import Column
from outc_gen.commands.compare.reading.labels import PRESSURE_UNIT, TEMPERATURE_UNIT, Labels, stated_unit
from outc_gen.readers.cell_grids import NumberedRow, Spanned, letter_of
from outc_gen.readers.headers import texts_of
from outc_gen.readers.headings import Match, fits
from outc_gen.readers.numbers import MINUS_SIGNS

_NUMBER = r"[-+]?[.,]?\d(?:[\d.,]*\d)?"
_NAMED = r"(?:[^=]{0,50}\W)?(?:p(?:_?abs)?|press(?:ure)?\.?|ciśnienie|druck)\s*[=:]\s*"
_PRESSURE = re.compile(
    rf"(?i)(?:{_NAMED}|(?:p|(?:abs\w*\.? )?pressure|.{{0,50}} at) )?([-+]?[.,]?\d\S*?(?: \d{{3}})?)\s*"
    rf"\[?({PRESSURE_UNIT}|lbf/in\.?[2²])(?![a-z/])(.*)"
)
_WITHOUT_UNIT = re.compile(rf"(?i){_NAMED}({_NUMBER})()(\s*(?:[(,;].*)?)")
_DEGREES = re.compile(rf"(?i)((?:- )?{_NUMBER})\s*({TEMPERATURE_UNIT}|[CFKR])(?![a-z/])")
_BARE_DEGREES = re.compile(rf"(?i)(?:sat\w*\.?(?: at)?\s*[=:]?\s*|\(|\bt_?s\s*=\s*)({_NUMBER})()\s*°?\s*(?:\)|$)")
_A_REMARK = re.compile(r"(?i)\b(?:source|notes?|ref\w*ce|crit\w*|triple|atmosph\w*|boil\w*|datum)\b")


@dataclass(frozen=True)
class Stated:
    """A number in a heading, and the cell that it is in."""

    number: str
    unit: str
    cell: str
    text: str


@dataclass(frozen=True)
class Isobar:
    index: int
    pressure: Stated
    saturation: Stated | None = None


def _saturation(text: str, cell: str, whole: str) -> Stated | None:
    found = _DEGREES.search(text) or _BARE_DEGREES.search(text)
    return Stated(found[1], found[2], cell, whole) if found else None


def _own_cells(row: NumberedRow) -> list[tuple[int, str, str]]:
    return [
        (index, text, f"{letter_of(index)}{row[0]}")
        for index, text in enumerate(texts_of(row))
        if text and not isinstance(row[1][index], Spanned)
    ]


def _with_words_joined(cells: list[tuple[int, str, str]]) -> list[tuple[int, str, str]]:
    """In text that is parted by spaces, each word of "P = 5 MPa" may have come as a cell."""
    starts = [at for at, cell in enumerate(cells[:-1]) if cell[1] in ("p", "P") and cells[at + 1][1] == "="]
    if not starts:
        return cells
    runs = (cells[start:end] for start, end in pairwise([*starts, len(cells)]))
    return [*cells[: starts[0]], *((run[0][0], " ".join(each[1] for each in run), run[0][2]) for run in runs)]


def isobars_in(row: NumberedRow, labels: Labels) -> tuple[list[Isobar], set[int]]:
    """With the columns that their texts take."""
    cells, found = _with_words_joined(words := _own_cells(row)), list[Isobar]()
    taken = {each[0] for each in words} - {each[0] for each in cells}
    if numbers := [each for each in cells if is_number(each[1])]:
        # Bare pressures, after a corner such as "t [°C] \ p [bar]".
        corner = " ".join(text for index, text, _ in cells if index < numbers[0][0])
        is_corner = re.search(r"(?i)\\|^t\b.*/ ?p\b", corner) or labels.key(labels.of(corner).name) == "p"
        if not is_corner or len(corner) > 80:
            return [], taken
        unit = stated_unit(PRESSURE, [corner, *(text for _, text, _ in cells)])
        found = [Isobar(index, Stated(text, unit, cell, text)) for index, text, cell in numbers]
        return found, set(range(numbers[0][0] if "\\" in corner or "/" in corner else 0, len(row[1])))
    for index, text, cell in cells:
        plain = text.translate(MINUS_SIGNS)
        match = (_PRESSURE.fullmatch(plain) or _WITHOUT_UNIT.fullmatch(plain)) if len(text) < 120 else None
        if match and not _A_REMARK.search(text):
            unit = "psia" if match[2].lower().startswith("lbf") else match[2]
            found.append(Isobar(index, Stated(match[1], unit, cell, text), _saturation(match[3], cell, text)))
            taken.add(index)
        elif found and not found[-1].saturation and (degrees := _saturation(plain, cell, text)):
            found[-1] = replace(found[-1], saturation=degrees)
            taken.add(index)
    for index, each in enumerate(row[1]):
        if isinstance(each, Spanned) and index - 1 in taken:
            taken.add(index)
    return found, taken


def with_saturation(isobars: list[Isobar], row: NumberedRow, labels: Labels) -> tuple[list[Isobar], set[int]] | None:
    """If the row under the pressures has nothing but their saturation temperatures, and perhaps the name of t."""
    cells = _own_cells(row)
    stated = {at: _saturation(text.translate(MINUS_SIGNS), cell, text) for at, text, cell in cells}
    if cells and labels.meaning((first := labels.of(cells[0][1])).name) == ("t", Match.LOOSE):
        stated |= {at: Stated(text, first.unit, cell, text) for at, text, cell in cells if is_number(text)}
        del stated[cells[0][0]]
    degrees = {at: each for at, each in stated.items() if each}
    if not degrees or any(is_number(text) and at not in degrees for at, text, _ in cells):
        return None
    if len(degrees) == len(isobars):
        nearest = dict(zip((each.index for each in isobars), degrees.values(), strict=True))
    else:
        starts = [each.index for each in isobars]
        nearest = {max((each for each in starts if each <= at), default=starts[0]): it for at, it in degrees.items()}
    taken = {at for at, cell in enumerate(row[1]) if at in degrees or isinstance(cell, Spanned) or at not in stated}
    return [replace(each, saturation=nearest.get(each.index, each.saturation)) for each in isobars], taken


def matrix_columns(isobars: list[Isobar], texts: list[str], side: int, labels: Labels) -> list[Column] | None:
    """For one quantity, which a title or the corner names, with a pressure over each column and t in column `side`."""
    for text in reversed(texts):
        words = re.split(r"\s*\\\s*|\s+", text[:200])
        spans = (words[at : at + size] for size in range(6, 0, -1) for at in range(len(words) - size + 1))
        names = [labels.of(" ".join(each).rstrip(".,;")) for each in spans]
        units = [each.unit for each in names if each.unit]
        for label in names:
            key = labels.key(label.name)
            if not key or (key[0] in "tp" and key != "pr") or "_" in key or key == "superheat":
                continue
            unit = label.unit or next((each for each in units if fits(labels.kinds[key], each)), "")
            is_plain = len(label.name) > 2 or len(words) == 1
            if fits(labels.kinds[key], unit) if unit else is_plain:
                body = [Column(each.index, label.name, key, unit, match=Match.NAME) for each in isobars]
                degrees = stated_unit(TEMPERATURE, texts)
                return [Column(side, "t", "t", degrees, match=Match.NAME), *body]
    return None
