"""A grid cut down the page: each section is a run of rows of numbers, with the header and pressures over it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from outc_gen.commands.compare.reading.cells import is_blank, is_number, is_saturation_mark
from outc_gen.commands.compare.reading.headers import Column, columns_under, with_units
from outc_gen.commands.compare.reading.isobars import Isobar, isobars_in, matrix_columns, with_saturation
from outc_gen.commands.compare.reading.labels import Labels, bare_key
from outc_gen.readers.blocks import Role
from outc_gen.readers.cell_grids import NumberedRow, Spanned, is_value
from outc_gen.readers.headers import texts_of

_MOST_ROWS_OF_A_HEADER = 6


@dataclass(eq=False)
class Section:
    columns: list[Column]
    isobars: list[Isobar]
    rows: list[NumberedRow] = field(default_factory=list)


class Sections:
    """`left_out` has the rows that are neither header nor data."""

    def __init__(self, rows: Sequence[NumberedRow], labels: Labels) -> None:
        self.found: list[Section] = []
        self.left_out: dict[Role, list[NumberedRow]] = {role: [] for role in Role}
        self._labels = labels
        self._is_matrix = False
        self._words: list[NumberedRow] = []  # since the last row of numbers
        self._isobars: list[Isobar] = []
        for row in rows:
            self._take(row)
        self.has_bare_header = not self.found and any(map(self._known, self._words))
        self.left_out[Role.NOTE] += self._words

    def _take(self, row: NumberedRow) -> None:
        if self._isobars and (lower := with_saturation(self._isobars, row, self._labels)):
            self._isobars, taken = lower
        else:
            isobars, taken = isobars_in(row, self._labels)
            if not isobars or self._are_values(row, isobars):
                return self._take_numbers(row) if self._is_data(row) else self._words.append(row)
            # A heading that is merged down says nothing new.
            if [each.pressure.text for each in isobars] != [each.pressure.text for each in self._isobars]:
                self._isobars = isobars
        if any(rest := ["" if index in taken else cell for index, cell in enumerate(row[1])]):
            self._words.append((row[0], rest))
        return None

    def _are_values(self, row: NumberedRow, isobars: list[Isobar]) -> bool:
        """Pressures that carry their unit, in a column of pressures."""
        index = isobars[0].index
        if not is_value(row[1][index]) or is_number(row[1][index]):
            return False
        over = [each.key for each in self.found[-1].columns if each.index == index] if self.found else []
        names = (text for each in self._words[-2:] for text in texts_of(each)[index : index + 1])
        over += [self._labels.key(self._labels.of(text).name) for text in names]
        return "p" in over and sum(map(is_value, row[1])) > len(isobars)

    def _is_data(self, row: NumberedRow) -> bool:
        cells = [cell for cell in row[1] if cell != "" and not isinstance(cell, Spanned)]
        numbers = sum(is_number(cell) or (is_value(cell) and len(str(cell)) < 20) for cell in cells)
        if numbers == 1 and len(cells) == 1:
            return bool(self.found) and is_number(cells[0]) and not self._words and not self._isobars
        return numbers > 0 and (2 * numbers > len(cells) or numbers >= self._known(row))

    def _known(self, row: NumberedRow) -> int:
        return sum(self._labels.is_known(text) for text in texts_of(row) if text and not is_number(text))

    def _take_numbers(self, row: NumberedRow) -> None:
        if self._words or self._isobars:
            self._open(row)
        if self.found and self.found[-1].columns:
            self.found[-1].rows.append(row)
        else:
            self.left_out[Role.OTHER_TABLE if self.found else Role.TITLE].append(row)

    def _open(self, first: NumberedRow) -> None:
        words, isobars, last = self._words, self._isobars, self.found[-1] if self.found else None
        self._words, self._isobars = [], []
        header = self._header(words, first, bool(isobars))
        others = [row for row in words if row not in header]
        self.left_out[Role.NOTE if last else Role.TITLE] += others
        texts = [texts_of(row) for row in header]
        columns = columns_under(texts, self._titles(others), len(first[1]), self._labels) if header else []
        has_body = any(each.key not in (None, "t") for each in columns)
        if isobars and not has_body and (matrix := self._matrix(words, isobars, first, columns)):
            columns, self._is_matrix = matrix, True
        elif last and len(texts) == 1 and self._is_of_units(texts[0], last):
            columns = with_units(last.columns, texts[0], self._labels)
        elif last and (not header or (isobars and not has_body)):
            if not isobars:
                return
            columns = last.columns
        else:
            self._is_matrix = False
        keys = {each.key for each in columns} - {None}
        if not isobars and last and keys == {each.key for each in last.columns} - {None}:
            isobars = last.isobars  # the same blocks go on over the page
        if keys or last or any(each.fault for each in columns):
            self.found.append(Section(columns if keys or not last else [], isobars))
        else:
            self.left_out[Role.TITLE] += header

    def _titles(self, others: list[NumberedRow]) -> list[str]:
        return [text for row in (*self.left_out[Role.TITLE][:20], *others) for text in texts_of(row) if text]

    def _matrix(
        self, words: list[NumberedRow], isobars: list[Isobar], first: NumberedRow, columns: list[Column]
    ) -> list[Column] | None:
        side = max((index for index, cell in enumerate(first[1][: isobars[0].index]) if cell != ""), default=None)
        is_one_each = sum(map(is_number, first[1])) <= len(isobars) + 2
        if side is None or not is_one_each or (self.found and not self._is_matrix):
            return None
        texts = [text for row in words for text in dict.fromkeys(texts_of(row)) if text]
        earlier = [
            f"{each.title} [{each.unit}]".removesuffix(" []") for last in self.found[-1:] for each in last.columns[:2]
        ]
        found = matrix_columns(isobars, texts, side, self._labels)
        found = found or matrix_columns(isobars, [*earlier, *texts], side, self._labels)
        own = [each for each in columns if each.key == "t" and each.unit]
        if found and not own and not found[0].unit and self.found:
            own = self.found[-1].columns[:1]
        return [*(own or found[:1]), *found[1:]] if found else None

    def _is_of_units(self, texts: list[str], last: Section) -> bool:
        labels = {index: self._labels.of(text) for index, text in enumerate(texts) if text}
        keys = {each.index: each.key for each in last.columns}
        return all(not (each.name or each.side or each.fluid) for each in labels.values()) and all(
            self._labels.kinds[key].find(each.unit)
            for at, each in labels.items()
            if each.unit and (key := keys.get(at))
        )

    def _is_a_title(self, text: str, is_at_the_left: bool) -> bool:
        """Of a cell that is alone in its row. It may rather be the name of t, or that of a group of columns."""
        label = self._labels.of(text)
        key = self._labels.key(label.name)
        if is_at_the_left:
            return bool(label.fluid) or (key or bare_key(label.unit)) != "t" or bool(label.name and not key)
        return bool(label.name and not key)

    def _header(self, words: list[NumberedRow], first: NumberedRow, is_headed: bool) -> list[NumberedRow]:
        """The rows of names and units, without the titles and remarks around them."""
        header: list[NumberedRow] = []
        filled = [index for index, cell in enumerate(first[1]) if is_number(cell)]
        for row in words[-3 * _MOST_ROWS_OF_A_HEADER :]:
            own = [at for at, cell in enumerate(row[1]) if not is_blank(cell) and not isinstance(cell, Spanned)]
            if not own or (len(own) == 1 and is_saturation_mark(row[1][own[0]]) and not header):
                continue
            is_title = len(own) == 1 and self._is_a_title(texts_of(row)[own[0]], own[0] <= min(filled, default=0))
            covers = len(filled) > 1 and set(filled) <= set(own)
            if (
                (self._known(row) and (header or not is_title))
                or (header and len(own) > 1 and row[0] == header[-1][0] + 1)
                or (covers and row is words[-1])
            ):
                header.append(row)
        # A remark between the rows may happen to hold one name.
        if self.found and sum(map(self._known, header)) == 1 and len(set(texts_of(header[0])) - {""}) < len(filled):
            return header if is_headed else []
        return header[-_MOST_ROWS_OF_A_HEADER:]
