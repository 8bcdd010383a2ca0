"""The columns of a table, gathered from its blocks. Each key is given by one column."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from outc_gen.basics.errors import RequestError
from outc_gen.basics.units import Kind
from outc_gen.readers.blocks import Block
from outc_gen.readers.cell_grids import Cell, NumberedRow, Spanned, cell_at, is_value, letter_of
from outc_gen.readers.headers import looks_like_units, texts_of
from outc_gen.readers.headings import Heading, Match, Vocabulary, fits, names_and_units, squeezed


@dataclass(frozen=True)
class Part:
    """A column within one block."""

    heading: Heading
    index: int
    rows: range

    @property
    def letter(self) -> str:
        return letter_of(self.index)


@dataclass(frozen=True, eq=False)
class SheetColumn:
    """It has a cell for every row of the table. One that is `past_the_header` has no header, nor any to its right."""

    parts: tuple[Part, ...]
    cells: list[Cell]
    past_the_header: bool = False

    @property
    def heading(self) -> Heading:
        return self.parts[0].heading

    @property
    def key(self) -> str | None:
        return self.heading.key

    @property
    def title(self) -> str:
        """For a message."""
        return self.heading.title or self.parts[0].letter

    def part_at(self, row: int) -> Part:
        return self.parts[max(bisect_right(self.parts, row, key=lambda part: part.rows.start) - 1, 0)]


def with_letters_named(rows: Sequence[NumberedRow], vocabulary: Vocabulary) -> Vocabulary:
    """Where `--map` gives a column's letter, the name over that column, by which the header and its units are found."""
    texts = [texts_of(row) for row in rows] if vocabulary.mapped else []
    wordy = [row for row in texts if not any(map(is_value, row))]
    names = max((row for row in wordy if not looks_like_units(row, vocabulary)), key=_filled, default=[])
    titles = {letter_of(index): title for index, title in enumerate(names) if title}
    taken = {squeezed(name) for row in wordy for text in row for name in (text, *dict(names_and_units(text)))}
    letters = {key: next(names_and_units(header), (header,))[0] for key, header in vocabulary.mapped.items()}
    named = {key: titles[each] for key, each in letters.items() if each in titles and squeezed(each) not in taken}
    return replace(vocabulary, mapped={**vocabulary.mapped, **named}) if named else vocabulary


def _filled(row: list[str]) -> int:
    return len(set(row) - {""})


def settled(path: Path, block: Block, vocabulary: Vocabulary, contested: dict[str, list[str]]) -> Block:
    """The block with one column for each key. Names that tie for a key are added to `contested`, and are carried."""
    # A name that stood in for a letter may head other columns too.
    by_letter = {key for key, header in vocabulary.mapped.items() if header != block.vocabulary.mapped[key]}
    headings = [each.carried() if each.key in by_letter else each for each in block.headings]
    block = Block(tuple(headings), vocabulary, block.rows)
    _map_letters(block, headings)
    for index in block.numeric:
        is_a_guess = headings[index].match > Match.KEY
        kind = vocabulary.kinds[headings[index].key or ""]
        if is_a_guess and not any(_holds_a_number(cell_at(cells, index), kind) for _, cells in block.rows):
            headings[index] = headings[index].carried()
    for key in vocabulary.kinds:
        rivals = [index for index, each in enumerate(headings) if each.key == key]
        best = [index for index in rivals if headings[index].match == min(headings[each].match for each in rivals)]
        # A header that is merged over two columns is no contest if one of them is empty.
        best = [index for index in best if any(cell_at(cells, index) != "" for _, cells in block.rows)] or best[:1]
        titles = [f"{letter_of(index)} ('{headings[index].title}')" for index in best]
        if len(best) > 1 and headings[best[0]].match <= Match.KEY:
            advice = f"Rename one, or choose with --map {key}={letter_of(best[0])}."
            raise RequestError(f"{path}: columns {titles[0]} and {titles[1]} both give {key}. {advice}")
        if len(best) > 1:
            contested[key] = titles
        for index in (index for index in rivals if [index] != best):
            headings[index] = headings[index].carried()
    return Block(tuple(headings), vocabulary, block.rows)


def _holds_a_number(cell: Cell, kind: Kind | None) -> bool:
    """A cooling load of 50 % is no capacity."""
    if isinstance(cell, str) and cell.endswith("%") and not fits(kind, "%"):
        return False
    return isinstance(cell, float) or (isinstance(cell, str) and is_value(cell) and not re.search(r"\d[:/-]\d", cell))


def _map_letters(block: Block, headings: list[Heading]) -> None:
    """`--map` can name a column by its letter, unless a header is called so."""
    indices = {letter_of(index): index for index in range(max(len(cells) for _, cells in block.rows))}
    for key, header in block.vocabulary.mapped.items():
        letter, unit = next(names_and_units(header), (header, ""))
        if letter in indices and not any(each.key == key for each in headings):
            headings += [Heading()] * (indices[letter] + 1 - len(headings))
            heading = headings[indices[letter]]
            name = heading.name or letter
            headings[indices[letter]] = Heading(heading.title, name, unit or heading.unit, key, Match.MAPPED)


def columns_of(blocks: Sequence[Block]) -> tuple[SheetColumn, ...]:
    """Inputs are matched from block to block by their keys, and other columns by their titles."""
    size, start = sum(len(block.rows) for block in blocks), 0
    found: dict[tuple[object, ...], SheetColumn] = {}
    for block in blocks:
        rows, seen = range(start, start + len(block.rows)), Counter[str]()
        last_titled = max(index for index, each in enumerate(block.headings) if each.title or each.key)
        for index in range(max(last_titled + 1, *(len(cells) for _, cells in block.rows))):
            heading = block.headings[index] if index < len(block.headings) else Heading()
            cells = [cell_at(row, index) for _, row in block.rows]
            if not heading.title and not heading.key and all(cell == "" or isinstance(cell, Spanned) for cell in cells):
                continue
            seen[heading.title] += 1
            identity = (
                (heading.key,) if heading.key else (heading.title or index, seen[heading.title] if heading.title else 0)
            )
            column = found.get(identity) or SheetColumn((), [""] * size, index > last_titled)
            column.cells[rows.start : rows.stop] = cells
            found[identity] = replace(column, parts=(*column.parts, Part(heading, index, rows)))
        start = rows.stop
    return tuple(found.values())
