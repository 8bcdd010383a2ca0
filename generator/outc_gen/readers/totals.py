"""Telling a row of totals from a case. "Max" may be either, so the numbers decide."""

import math
import re
import statistics
from collections.abc import Callable, Iterator, Sequence

from outc_gen.readers.cell_grids import Cell, NumberedRow, cell_at, is_value, is_word

_SUM = r"(?:grand |sub-? ?)?total[est]?|totaal|итого|всего|celkem|sum|summe|suma|razem|ogółem|łącznie|gesamt|σ|∑"
_STATISTICS: dict[str, Callable[[list[float]], float]] = {
    _SUM: math.fsum,
    r"average|avg|mean|średni[ao]|mittel(?:wert)?": statistics.fmean,
    r"min(?:imum)?|least": min,
    r"ma(?:x|ks)(?:imum)?|greatest": max,
    r"median": statistics.median,
    r"st(?:andard|d)?\.? ?dev(?:iation)?|std|sd": statistics.stdev,
    r"count": len,
}
_LABEL = re.compile(rf"(?i)(?:.*\s)?(?:{'|'.join(_STATISTICS)})(?!\w)")
# A printed total is rounded.
_CLOSE = {"rel_tol": 0.005, "abs_tol": 0.051}
# A file that calls many rows "Max ..." has no such totals, and checking each would take very long.
_MOST_MISSES = 20


class Totals:
    """Goes along the rows, since a subtotal covers only those since the last one."""

    def __init__(self) -> None:
        self._starts, self._last, self._misses = [0], 0, 0

    def is_total(self, row: NumberedRow, above: Sequence[NumberedRow], inputs: Sequence[int]) -> bool:
        """`inputs` are the columns of numbers. A sum may stand beside means, so one matching column is enough."""
        label = next((str(cell) for cell in row[1] if is_word(cell)), "")
        if len(label) > 60 or not _LABEL.match(label):
            return False
        word, statistic = next(
            pair for pair in _STATISTICS.items() if re.search(rf"(?i)(?<!\w)(?:{pair[0]})(?!\w)", label)
        )
        is_bare = re.fullmatch(rf"(?i)(?:{word})\W*", label) is not None
        if not above:
            # Some reports put their total first.
            return is_bare and word == _SUM and any(cell_at(row[1], each) == "" for each in inputs)
        found = is_bare and (word == _SUM or _has_gaps(row, above, inputs) or len(above) == self._last)
        starts = {0, self._starts[-1]} if self._misses < _MOST_MISSES else ()
        for rows in (above[start:] for start in starts if not found):
            matches = list(_matches(row, rows, statistic))
            found |= any(matches) if word == _SUM else len(rows) > 1 and bool(matches) and all(matches)
        if found:
            self._starts.append(len(above))
            self._last = len(above)
        self._misses += not found
        return found

    def is_bare_sum(self, row: NumberedRow, above: Sequence[NumberedRow], inputs: Sequence[int]) -> bool:
        """Without a label, it must lack inputs that the others have, and all its numbers must be sums."""
        if len(above) < 2 or any(map(is_word, row[1])) or not _has_gaps(row, above, inputs):
            return False
        matches = list(_matches(row, above, math.fsum))
        return bool(matches) and all(matches)


def _has_gaps(row: NumberedRow, above: Sequence[NumberedRow], inputs: Sequence[int]) -> bool:
    return any(not is_value(cell_at(row[1], each)) and is_value(cell_at(above[-1][1], each)) for each in inputs)


def _matches(
    row: NumberedRow, rows: Sequence[NumberedRow], statistic: Callable[[list[float]], float]
) -> Iterator[bool]:
    for index, cell in enumerate(row[1]):
        if (number := _roughly(cell)) is not None:
            values = [each for _, cells in rows if (each := _roughly(cell_at(cells, index))) is not None]
            yield len(values) > 1 and any(values) and math.isclose(statistic(values), number, **_CLOSE)


def _roughly(cell: Cell) -> float | None:
    if not isinstance(cell, str):
        return cell if isinstance(cell, float) else None
    text = re.sub(r"\s", "", cell).replace("−", "-")
    text = text.replace(",", "") if "." in text else text.replace(",", ".")
    return float(text) if re.fullmatch(r"[-+]?\d+\.?\d*", text) else None
