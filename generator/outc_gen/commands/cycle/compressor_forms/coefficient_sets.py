"""The rows and columns of an export that hold a quantity's coefficients."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from outc_gen.basics.errors import RequestError
from outc_gen.basics.text import AnyText, Text
from outc_gen.commands.cycle.compressor_forms.checks import KINDS
from outc_gen.commands.cycle.compressor_forms.term_order import index_numbers, term_places
from outc_gen.cycles.compressor_map import TERMS
from outc_gen.readers.cell_grids import letter_of
from outc_gen.readers.numbers import parse_number

# A row's number in the file, and its cells.
Row = tuple[int, list[str]]

NAMES = {
    "mass_flow": r"m|m ?dot|ṁ|(?:refrigerant |suct(?:ion|\.)? |evap(?:orator|\.)? )?(?:mass ?flow|flow)(?: ?rate)?"
    r"|massenstrom",
    "power": r"p|pe|pel|(?:compressor |electric(?:al)? |input |absorbed )?power(?: input| consumption)?"
    r"|leistungsaufnahme",
    "capacity": r"q|q[o0e]|(?:cool(?:ing|\.) |refrigerati(?:ng|on) |evap(?:orator|\.) )?capacity|kälteleistung",
}
# Fewer numbers than this beside a label are ratings, and no attempt at a polynomial.
_FEWEST = 5


@dataclass(frozen=True)
class CoefficientSet:
    """`key` is empty for a quantity of no use here. `index` and `terms` come from the nearest headings, if any."""

    key: str
    label: str
    unit: str
    cells: tuple[str, ...]
    place: AnyText
    index: tuple[int, ...]
    terms: tuple[int, ...]


def _is_number(cell: str) -> bool:
    try:
        parse_number(cell)
    except RequestError:
        return False
    return True


def _is_unit(cell: str) -> bool:
    is_shaped_so = re.fullmatch(r"[(\[].*[)\]]|\w+/\w+|A|-|%", cell)
    return bool(is_shaped_so) or (len(cell) < 20 and any(kind.find(cell) for kind in KINDS.values()))


def _quantity(label: str) -> tuple[str, str]:
    """('power', 'kW') for 'Power input [kW]' or 'power, kW'."""
    plain = " ".join(re.sub(r"(?i)\bcoeff\w*|[_:]", " ", label).split())
    # A name such as mass_flow_kg_h has no room for a slash.
    plain = re.sub(r"(?i)\b(k?g|lb[ms]?|btu) (?:per )?(hr?|s|min)$", r"\1/\2", plain)
    for key, names in NAMES.items():
        if found := re.fullmatch(rf"(?i)(?:{names})(?: ?[(\[](.*)[)\]]|(?:,| in| /)? (\S+))?", plain):
            if found[2] and not _is_unit(found[2]):
                continue
            return key, found[1] or found[2] or ""
    return "", ""


def _runs(cells: Sequence[str]) -> Iterator[tuple[int, int]]:
    """Of numbers. A short one counts if the numbers go on after a gap, so that a damaged set is not overlooked."""
    start, are_numbers = 0, [*map(_is_number, cells)]
    for is_number, run in groupby(are_numbers):
        end = start + len(list(run))
        if is_number and (end - start >= _FEWEST or sum(are_numbers[start : start + TERMS]) >= TERMS - 2):
            yield start, end
        start = end


def _labelled(cells: Sequence[str], start: int, end: int) -> tuple[str, str, str]:
    """The key, label and unit of a run of numbers. The unit may have its own cell, before or after them."""
    # A damaged first coefficient, such as 1,234.5 or #VALUE!, is no label.
    *_, outer, inner = "", "", *(cell for cell in cells[:start] if cell and not re.match(r"[-−]?\d|#", cell))
    # Under another label, 'Watts' is only that one's unit.
    key, unit = ("power", "W") if inner.lower() == "watts" and not outer else _quantity(inner)
    if not key and outer and _is_unit(inner):
        key, unit = _quantity(outer)
        return key, outer, unit or inner.strip("()[]")
    after = cells[end] if end < len(cells) else ""
    return key, inner, unit or (after.strip("()[]") if _is_unit(after) else "")


def _nearest(headings: Sequence[list[int]], position: int) -> tuple[int, ...]:
    """The last before it or, failing that, the first after it."""
    return tuple(next(filter(None, [*reversed(headings[:position]), *headings[position:]]), ()))


def _sets(lines: list[tuple[Text, list[str]]]) -> Iterator[tuple[int, CoefficientSet]]:
    indices, terms = [index_numbers(cells) for _, cells in lines], [term_places(cells) for _, cells in lines]
    for position, (place, cells) in enumerate(lines):
        for start, end in _runs(cells):
            key, label, unit = _labelled(cells, start, end)
            if key or (label and end - start == TERMS and not indices[position]):
                # Coefficients that happen to be 1 to 10 are nobody's index.
                indices[position] = []
                index, places = _nearest(indices, position), _nearest(terms, position)
                yield position, CoefficientSet(key, label, unit, tuple(cells[start:end]), place, index, places)


def coefficient_sets(rows: Sequence[Row]) -> list[CoefficientSet]:
    """Those in rows, and then those in the columns of the other rows."""
    width = max((len(cells) for _, cells in rows), default=0)
    rows = [(number, cells + [""] * (width - len(cells))) for number, cells in rows]
    # A column that is empty throughout only gives air.
    used = [column for column in range(width) if any(cells[column] for _, cells in rows)]
    lines = [(Text("row {number}", number=number), [cells[column] for column in used]) for number, cells in rows]
    in_rows = list(_sets(lines))
    taken = {position for position, _ in in_rows}
    others = [cells for position, (_, cells) in enumerate(rows) if position not in taken]
    lines = [(Text("column {letter}", letter=letter_of(column)), [row[column] for row in others]) for column in used]
    return [each for _, each in (*in_rows, *_sets(lines))]
