"""Every row of a grid gets a role: title, header, data, total or note. A header and its data are a block."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import cached_property
from itertools import groupby, takewhile

from outc_gen.basics.text import Text
from outc_gen.readers.cell_grids import NumberedRow, Spanned, cell_at, cell_text, is_value, is_word
from outc_gen.readers.headers import Header, best_header, is_about_channels, known_in, texts_of, units_in
from outc_gen.readers.headings import Heading, Vocabulary, is_unit, names_and_units
from outc_gen.readers.totals import Totals

ROWS_ABOVE_A_HEADER = 50
_ROWS_OF_A_LATER_HEADER = 8
_NOTE = re.compile(
    r"(?i)[#*/;!`]|(?:notes?|source|remarks?|comments?|uwag[ai]|źródło)\b.*:|(?:\S+ ){5}|(?:\S+ ){2,}\S+[.:]$"
)
# What a logger or a spreadsheet writes where it has no number.
_NO_NUMBER = re.compile(r"(?i)\W*(?:n/?a|nan|null|none|inf|err\w*|off|fault|bad|no data|tb[acd]|unknown)?\W*|[#=].*")


class Role(Enum):
    """Of a row that is left out."""

    TITLE = Text("title")
    TOTAL = Text("total")
    NOTE = Text("note")
    OTHER_TABLE = Text("under a header without a known name")


@dataclass(eq=False)
class Block:
    headings: tuple[Heading, ...]
    vocabulary: Vocabulary
    rows: list[NumberedRow] = field(default_factory=list)

    @cached_property
    def inputs(self) -> list[int]:
        return [index for index, each in enumerate(self.headings) if each.key]

    @cached_property
    def numeric(self) -> list[int]:
        return [index for index in self.inputs if self.vocabulary.kinds[self.headings[index].key or ""]]

    def has_a_number_in(self, row: NumberedRow) -> bool:
        return any(is_value(cell_at(row[1], index)) for index in self.numeric)


def first_header(rows: Sequence[NumberedRow], vocabulary: Vocabulary) -> Header | None:
    """The first that names as much as a header should, or that has numbers under its names."""
    found = []
    for is_header_like, run in groupby(range(len(rows)), lambda index: _may_be_in_a_header(rows[index], vocabulary)):
        start, *others = run
        if is_header_like and (header := best_header(rows[start : start + len(others) + 2], vocabulary)):
            found.append(replace(header, start=start + header.start, stop=start + header.stop))
    enough = min(2, max((each.known for each in found), default=0))
    for header in found:
        below = rows[header.stop : header.stop + 1]
        is_wordy = not any(map(is_value, rows[header.stop - 1][1]))
        if header.known >= enough or (is_wordy and any(map(Block(header.headings, vocabulary).has_a_number_in, below))):
            return header
    return None


def _may_be_in_a_header(row: NumberedRow, vocabulary: Vocabulary) -> bool:
    return not any(map(is_value, row[1])) or is_about_channels(row) or known_in(row, vocabulary) > 0


class Blocks:
    """`left_out` has the rows that are neither header nor data."""

    def __init__(self, rows: list[NumberedRow], header: Header, vocabulary: Vocabulary) -> None:
        self._rows, self._vocabulary, self._enough = rows, vocabulary, min(2, header.known)
        self.blocks = [Block(header.headings, vocabulary)]
        self.left_out: dict[Role, list[NumberedRow]] = {role: [] for role in Role}
        self.left_out[Role.TITLE] += rows[: header.start]
        self._totals, self._is_in_other_table = Totals(), False
        index = header.stop
        while index < len(rows):
            index = self._take(index)
        self._drop_closing_rows()

    def _take(self, index: int) -> int:
        """Gives this row its role, and perhaps some more. Returns the index of the next."""
        row, block = self._rows[index], self.blocks[-1]
        if not block.has_a_number_in(row):
            if header := self._header_at(index):
                self._start_block(header.headings)
                self.left_out[Role.TITLE] += self._rows[index : index + header.start]
                return index + header.stop
            if (
                units := units_in(texts_of(row), block.headings, self._vocabulary, strictly=True)
            ) and self._has_data_after(index):
                changed = zip(block.headings, [*units, *[""] * len(block.headings)], strict=False)
                self._start_block(
                    tuple(replace(each, unit=unit or each.unit) if each.key else each for each, unit in changed)
                )
                return index + 1
            self._is_in_other_table |= self._is_unknown_header(index)
        role = Role.OTHER_TABLE if self._is_in_other_table else self._role_of(row, block)
        (block.rows if role is None else self.left_out[role]).append(row)
        return index + 1

    def _start_block(self, headings: tuple[Heading, ...]) -> None:
        """A header that is repeated without its row of units keeps them."""
        earlier = {each.title: each.unit for each in self.blocks[-1].headings}
        if not any(each.unit for each in headings if each.key):
            headings = tuple(replace(each, unit=earlier.get(each.title, "")) if each.key else each for each in headings)
        if headings != self.blocks[-1].headings:
            self.blocks.append(Block(headings, self._vocabulary))
        self._is_in_other_table = False

    def _header_at(self, index: int) -> Header | None:
        """One that starts here, or after titles."""
        block = self.blocks[-1]

        def is_wordy(row: NumberedRow) -> bool:
            return not block.has_a_number_in(row) and (
                not any(map(is_value, row[1])) or known_in(row, self._vocabulary) > 1
            )

        run = list(takewhile(is_wordy, self._rows[index : index + _ROWS_OF_A_LATER_HEADER]))
        is_after_a_gap = self._is_after_a_gap(index)
        is_likely = is_after_a_gap or len(run) < _ROWS_OF_A_LATER_HEADER or known_in(run[0], self._vocabulary)
        header = best_header(run, self._vocabulary) if run and is_likely else None
        is_set_off = is_after_a_gap or self._states_a_unit(index)
        if not header or header.known < (1 if is_set_off and len(_own_cells(run[header.start])) > 1 else self._enough):
            return None
        are_titles = is_after_a_gap or all(len(_own_cells(row)) == 1 and block.numeric for row in run[: header.start])
        return header if are_titles else None

    def _is_after_a_gap(self, index: int) -> bool:
        return self._rows[index][0] > self._rows[index - 1][0] + 1

    def _states_a_unit(self, index: int) -> bool:
        """Such as "Verdampfung [°F]" in place of a number: the rows under it are not in the units above."""
        cells = (cell_text(cell_at(self._rows[index][1], each)) for each in self.blocks[-1].numeric)
        return any(
            name and is_unit(unit)
            for cell in cells
            if is_word(cell) and cell.endswith(("]", ")"))
            for name, unit in names_and_units(cell)
        )

    def _has_data_after(self, index: int) -> bool:
        return any(map(self.blocks[-1].has_a_number_in, self._rows[index + 1 : index + 2]))

    def _is_unknown_header(self, index: int) -> bool:
        cells, block = self._rows[index][1], self.blocks[-1]
        under = [cell_text(cell_at(cells, each)) for each in block.numeric if is_word(cell_at(cells, each))]
        is_header = len(_own_cells(self._rows[index])) > 1 and not any(map(is_value, cells))
        is_set_off = self._is_after_a_gap(index) or self._rows[index - 1] in self.left_out[Role.NOTE][-1:]
        is_set_off = is_set_off or self._states_a_unit(index)
        # The same word under every input is a placeholder.
        has_names = len(set(under)) >= min(2, len(under) or 1) and not any(map(_NO_NUMBER.fullmatch, under))
        return bool(block.rows) and is_header and is_set_off and has_names and self._has_data_after(index)

    def _role_of(self, row: NumberedRow, block: Block) -> Role | None:
        first = row[1][0]
        if not block.has_a_number_in(row) or (isinstance(first, str) and first.startswith("# ")):
            cells = _own_cells(row)
            is_merged = any(isinstance(cell, Spanned) for cell in row[1])
            is_alone = len(cells) == 1 or cells[0].startswith("# ")
            if is_alone and not re.match("#[A-Z(]", cells[0]) and (is_merged or _NOTE.match(cells[0])):
                return Role.NOTE
        return Role.TOTAL if self._totals.is_total(row, block.rows, block.numeric) else None

    def _drop_closing_rows(self) -> None:
        """Text that a blank row parts from the last numbers is a note. A last row may be a total without a label."""
        block = self.blocks[-1]
        closing = list(takewhile(lambda row: not block.has_a_number_in(row), reversed(block.rows)))
        start = len(block.rows) - len(closing)
        for index in range(start, len(block.rows)) if start else ():
            if block.rows[index][0] > block.rows[index - 1][0] + 1:
                self.left_out[Role.NOTE] += block.rows[index:]
                del block.rows[index:]
                break
        if block.rows and self._totals.is_bare_sum(block.rows[-1], block.rows[:-1], block.numeric):
            self.left_out[Role.TOTAL].append(block.rows.pop())


def _own_cells(row: NumberedRow) -> list[str]:
    return [cell_text(cell) for cell in row[1] if cell != "" and not isinstance(cell, Spanned)]
