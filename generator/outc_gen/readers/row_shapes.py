"""Lines of text with more or fewer cells than their header, whose values may stand in the wrong columns."""

import re
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from outc_gen.basics.errors import RequestError
from outc_gen.basics.text import AnyText, Text
from outc_gen.readers.blocks import Block
from outc_gen.readers.cell_grids import CellGrid, cell_at, cell_text, is_value, is_word
from outc_gen.readers.delimited_text import SPACES


def misshapen_rows(path: Path, grid: CellGrid, block: Block, is_last: bool) -> Iterator[tuple[int, AnyText]]:
    """The index of each that cannot be trusted, and why."""
    width = len(block.headings)
    if grid.separator == SPACES:
        reason = Text("it has not one cell for each header, and spaces cannot show which is which")
        yield from ((index, reason) for index, (_, cells) in enumerate(block.rows) if len(cells) != width)
    elif grid.separator:
        width = max(index + 1 for index, each in enumerate(block.headings) if each.title)
        longer = [index for index, (_, cells) in enumerate(block.rows) if any(cells[width:])]
        _check_for_row_names(path, block, width, longer)
        reason = Text("it has more cells than the header; a decimal comma needs quotes or semicolons")
        if grid.separator == "," and longer:
            yield from ((index, reason) for index in _split_at_a_comma(block, width, longer))
    if grid.separator and is_last and (grid.ends_abruptly or len(block.rows) > 2) and _is_cut_off(block):
        yield len(block.rows) - 1, Text("the line is cut off: it has fewer cells than all the others")


def _check_for_row_names(path: Path, block: Block, width: int, longer: list[int]) -> None:
    """R writes a name or number before each row, and nothing over them."""
    if len(longer) < max(len(block.rows), 2) or not all(is_value(cells[width]) for _, cells in block.rows):
        return
    firsts = [cell_text(cells[0]) for _, cells in block.rows]
    is_counted = any(firsts == [str(each) for each in range(start, start + len(firsts))] for start in (0, 1))
    if is_counted or (0 in block.numeric and all(map(is_word, firsts))):
        raise RequestError(f"{path}: each row has one cell more than the header. Give the first column a header too.")


def _split_at_a_comma(block: Block, width: int, longer: list[int]) -> Iterator[int]:
    """The other long rows merely have a column without a header."""
    sample = [cells for _, cells in block.rows[:1000]]
    has_points = any(
        re.search(r"\d\.\d", cell_text(cell_at(cells, index))) for cells in sample for index in block.numeric
    )
    usual_last = [cell_at(cells, width - 1) for cells in sample if not any(cells[width:])]
    is_regular = len(longer) == len(block.rows) and len({len(cells) for cells in sample}) == 1
    for index in longer:
        cells = [cell_text(cell) for cell in block.rows[index][1]]
        ends_in_words = not any(map(is_value, cells[width:]))
        is_last_in_place = is_word(cells[width - 1]) or not any(map(is_word, usual_last))
        is_in_place = (
            ends_in_words and is_last_in_place and (has_points or bool(usual_last) or width - 1 in block.numeric)
        ) or (is_regular and has_points)
        may_be_split = any(re.fullmatch(r"\W?\d+", one) and other[:1].isdigit() for one, other in pairwise(cells))
        has_words_for_numbers = any(is_word(cells[each]) for each in block.numeric)
        if not is_in_place and (may_be_split or has_words_for_numbers):
            yield index


def _is_cut_off(block: Block) -> bool:
    """A file typed by hand may leave out closing cells, but then seldom in its last line alone."""
    *others, (_, last) = block.rows
    shortest = min((len(cells) for _, cells in others), default=0)
    return len(last) < min(shortest, len(block.headings)) and len(last) <= max(block.inputs, default=0) + 1


def short_rows(grid: CellGrid, block: Block) -> Iterator[int]:
    """Those that end before the last input, where most do not."""
    needed = max(block.inputs, default=0) + 1
    found = [index for index, (_, cells) in enumerate(block.rows) if len(cells) < needed]
    yield from found if grid.separator and 2 * len(found) <= len(block.rows) else ()
