"""Finding a header among some rows: up to three rows of names, with any rows of units and a logger's own lines."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from outc_gen.readers.cell_grids import NumberedRow, cell_text, is_value
from outc_gen.readers.headings import Heading, Vocabulary, fits, group_units, heading_of, is_unit, without_brackets

_MOST_ROWS_OF_NAMES = 3
# How a logger came by a column's values, or of what type they are.
_LOGGERS_WORDS = re.compile(
    r"(?i)avg|ave|average|mean|smp|sample|inst|min|max|tot|std|raw|float\d*|real|double|int\d*|analog|string|text|"
    r"date\w*|time\w*|[-=_:]+"
)
# The label of a line that says something of each channel. It can stand between the names and their units.
_LOGGERS_LABELS = re.compile(
    r"(?i)(?:tag|channel|sensor|register|modbus)(?: ?(?:name|id|no\.?|type|address))?:?|(?:description|address|serial"
    r"(?: n\w+\.?)?|s/n):?|x_dimension|x0|delta_x|\*+end_of_header\*+"
)
_MOST_LOGGERS_LINES = 6


@dataclass(frozen=True)
class Header:
    """It takes the rows from `start` to just before `stop`, of those in which it was found."""

    start: int
    stop: int
    headings: tuple[Heading, ...]

    @property
    def known(self) -> int:
        return len({each.key for each in self.headings} - {None})

    @property
    def worth(self) -> tuple[int, int]:
        return self.known, sum(bool(each.key and each.unit) for each in self.headings)


def texts_of(row: NumberedRow) -> list[str]:
    return [" ".join(cell_text(cell).split()) for cell in row[1]]


def known_in(row: NumberedRow, vocabulary: Vocabulary) -> int:
    """How many keys its cells name."""
    return len(
        {heading_of((text,), "", "", vocabulary).key for text in texts_of(row) if text and not is_value(text)} - {None}
    )


def is_about_channels(row: NumberedRow) -> bool:
    return _LOGGERS_LABELS.fullmatch(cell_text(row[1][0])) is not None


def best_header(rows: Sequence[NumberedRow], vocabulary: Vocabulary) -> Header | None:
    """The one with the most keys, then units, and then the fewest rows of names."""
    candidates = list(_candidates(rows, vocabulary))
    of_names = [each for each, has_units in candidates if each.known and not has_units]
    return max(of_names or [each for each, _ in candidates if each.known], key=lambda each: each.worth, default=None)


def _candidates(rows: Sequence[NumberedRow], vocabulary: Vocabulary) -> Iterator[tuple[Header, bool]]:
    """Each with whether its names could rather be a row of units: h, s and t are both."""
    texts = [texts_of(row) for row in rows]
    for height in range(1, _MOST_ROWS_OF_NAMES + 1):
        for start in range(len(rows) - height + 1):
            stop = start + height
            is_stack = rows[stop - 1][0] - rows[start][0] == height - 1
            if height == 1 or (
                is_stack and not any(map(is_value, (each for row in texts[start:stop] for each in row)))
            ):
                has_units = any(looks_like_units(texts[at], vocabulary) for at in (start, stop - 1))
                yield _with_units(texts, start, stop, vocabulary), has_units


def looks_like_units(row: list[str], vocabulary: Vocabulary) -> bool:
    cells = [(is_unit(without_brackets(text)), heading_of((text,), "", "", vocabulary).key) for text in row if text]
    units = sum(1 for is_one, key in cells if is_one and not key)
    return units > sum(1 for is_one, key in cells if key and not is_one) and 3 * units >= len(cells)


def _with_units(texts: list[list[str]], start: int, stop: int, vocabulary: Vocabulary) -> Header:
    names, units = texts[start:stop], None
    if len(names) == _MOST_ROWS_OF_NAMES and looks_like_units(names[1], vocabulary):
        units = [without_brackets(text) for text in names.pop(1)]
    columns = [tuple(dict.fromkeys(filter(None, each))) for each in zip_longest(*names, fillvalue="")]
    # A title straight over the names may give their unit, but is no part of the first one.
    is_titled = len(names) > 1 and set(names[0]) <= {names[0][0], ""}
    for at, pieces in enumerate(columns) if is_titled else ():
        if len(pieces) > 1 and pieces[0] == names[0][0] and not heading_of(pieces, "", "", vocabulary).key:
            columns[at] = pieces[1:]
    of_groups = group_units([*texts[start], *[""] * len(columns)]) if stop > start + 1 else [""] * len(columns)

    def headings(units: list[str]) -> tuple[Heading, ...]:
        units = [*units, *[""] * len(columns)]
        return tuple(heading_of(pieces, units[at], of_groups[at], vocabulary) for at, pieces in enumerate(columns))

    header = Header(start, stop, headings(units or []))
    # A cell that is merged down from a name says nothing new.
    fresh = [
        ["" if at < len(columns) and text in columns[at] else text for at, text in enumerate(row)]
        for row in texts[: stop + _MOST_LOGGERS_LINES]
    ]
    for row, typed in zip(fresh[stop:], texts[stop:], strict=False):
        if units is None and (units := units_in(row, header.headings, vocabulary)) is not None:
            header = replace(header, stop=header.stop + 1, headings=headings(units))
        elif _is_a_loggers_line(row, header.headings, vocabulary) or _divides(row, typed, header.headings, vocabulary):
            header = replace(header, stop=header.stop + 1)
        else:
            break
    for above in reversed(range(start)) if units is None else ():
        if units := units_in(fresh[above], header.headings, vocabulary, strictly=True):
            return replace(header, start=above, headings=headings(units))
        if not _LOGGERS_LABELS.fullmatch(texts[above][0]):
            break
    return header


def _divides(fresh: list[str], typed: list[str], headings: Sequence[Heading], vocabulary: Vocabulary) -> bool:
    """Whether the row parts an input into "summer" and "winter", say, while other inputs' names are merged down."""
    new, every = (_under_numbers(row, headings, vocabulary) for row in (fresh, typed))
    is_unknown = not any(is_value(text) or heading_of((text,), "", "", vocabulary).key for text in fresh if text)
    return 1 < len(new) < len(every) and is_unknown


def _under_numbers(row: list[str], headings: Sequence[Heading], vocabulary: Vocabulary) -> list[tuple[str, str]]:
    pairs = zip(headings, row, strict=False)
    return [(each.key, text) for each, text in pairs if text and each.key and vocabulary.kinds[each.key]]


def units_in(
    row: list[str], headings: Sequence[Heading], vocabulary: Vocabulary, *, strictly: bool = False
) -> list[str] | None:
    """The row's cells, if it is one of units. One that is not known among them is then a fault, not a bad row.

    Anywhere but straight under a header it must be so `strictly`: with a unit that its column can have.
    """
    cells = [(key, text, without_brackets(text)) for key, text in _under_numbers(row, headings, vocabulary)]
    if any(is_value(bare) and bare != "1" for _, _, bare in cells):
        return None
    sure = (
        fits(vocabulary.kinds[key], bare) if strictly else is_unit(bare) or bare != text
        for key, text, bare in cells
        if bare not in "-–1"
    )
    return [without_brackets(text) for text in row] if any(sure) else None


def _is_a_loggers_line(row: list[str], headings: Sequence[Heading], vocabulary: Vocabulary) -> bool:
    cells = [text for _, text in _under_numbers(row, headings, vocabulary)]
    if _LOGGERS_LABELS.fullmatch(row[0]):
        # "Sensor" may as well be a case. Its numbers would not all be whole and as large as an address.
        return all(re.fullmatch(r"\d{4,}", text) for text in cells if is_value(text))
    if "-" in cells and any(text.strip("-") for text in row if text not in cells):
        return False  # a case whose values are not known yet
    return all(map(_LOGGERS_WORDS.fullmatch, cells)) and not any(map(is_value, row)) and (bool(cells) or not any(row))
