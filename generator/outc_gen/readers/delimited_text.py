"""Text as a grid of cells, for each separator that it might use."""

import csv
import io
import re
import sys
from collections import Counter
from collections.abc import Iterator
from itertools import islice, pairwise
from pathlib import Path

from outc_gen.basics.errors import RequestError
from outc_gen.readers.cell_grids import Cell, CellGrid, NumberedRow, check_size, is_word
from outc_gen.readers.headings import is_unit, without_brackets
from outc_gen.readers.text_files import unicode_text

SPACES = " "
_SEPARATORS = "\t;,|"
_WORD = r'"[^"]*"|\[[^\]]*\]|\(\S[^)]*\)+|\S+(?<![\])])(?!\S)(?: \[[^\]]*\]| \([^)]*\)+)?|\S+'
# Cells between wide gaps; words, each with any unit in brackets; and the same where a date keeps its time.
_WAYS_TO_PART = tuple(map(re.compile, (r"\S+(?: \S+)*", _WORD, rf"\d[\d./-]{{7,9}} \d\d?:\S+|{_WORD}")))
_RULE = re.compile(r"[-=_+\s]*")
_LINES_SAMPLED = 200
# Languages, by the Windows code page that their users' files come in. The first of equally good readings is taken.
_ALPHABETS = (
    ("cp1252", "äöüßåæø"),
    ("cp1252", "àâçéèêëîïôùûœ"),
    ("cp1252", "áéíóúñãõçêôàâ"),
    ("cp1250", "ąćęłńóśźż"),
    ("cp1250", "áäčďéěíĺľňóôřšťúůýžćđ"),
    ("cp1250", "áéíóöőúüű"),
    ("cp1251", "абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїґ"),
)


def text_grids(path: Path, content: bytes) -> Iterator[CellGrid]:
    """Spaces come last, since a title or a label may hold them under any separator."""
    text, code_page = unicode_text(content), ""
    if text is None:
        text, code_page = _from_code_page(content)
    if "\0" in text:
        raise RequestError(f"{path} is neither text nor a workbook without a password. Save it as .xlsx or CSV.")
    check_size(path, text.count("\n"), 0)
    declared = re.match(r'"?sep=(.)"?[^\w\n]*\n', text, re.IGNORECASE)
    body = "\n" + text[declared.end() :] if declared else text
    for separator in declared[1] if declared else _SEPARATORS + SPACES:
        rows = _spaced_records(path, body) if separator == SPACES else _records(path, body, separator)
        yield CellGrid(rows, separator, code_page, ends_abruptly=not text.endswith("\n"))


def _from_code_page(content: bytes) -> tuple[str, str]:
    """The text in the code page under which its letters best fit one language, and that page's name if it matters."""
    readings = {page: content.decode(page, "replace") for page, _ in _ALPHABETS}

    def fit(choice: tuple[str, str]) -> int:
        sample = readings[choice[0]][:100_000].lower()
        sample = re.sub(r"[mt][²³](?!\w)", choice[1][0], sample)
        # A Latin language seldom has three accented letters in a row; Cyrillic seldom touches a Latin letter.
        odd = r"[a-z][а-я]|[а-я][a-z]" if choice[0] == "cp1251" else r"[^\W\x00-\x7f]{3}"
        return sum(map(sample.count, choice[1])) - 3 * len(re.findall(odd, sample))

    page = max(_ALPHABETS, key=fit)[0]
    matters = len(set(readings.values())) > 1
    return re.sub(r"\r+\n?", "\n", readings[page]).rstrip("\x1a\0"), f"Windows-{page[2:]}" if matters else ""


def _cells(record: list[str]) -> list[Cell]:
    """Short cells repeat, and would otherwise take twenty times their size in the file."""
    texts = (cell.strip().strip("\u200b\ufeff") for cell in record)
    return [sys.intern(text) if len(text) < 6 else text for text in texts]


def _records(path: Path, text: str, separator: str) -> Iterator[NumberedRow]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    swallowed_row, line = (
        re.compile(rf"\n[^\n]*{re.escape(separator)}\W?\d[^\n]*(?:\n$|{re.escape(separator)}\W?\d)"),
        0,
    )
    try:
        for record in reader:
            if reader.line_num > line + 1 and any(map(swallowed_row.search, record)):
                raise csv.Error("one cell holds the rows that follow")
            line = reader.line_num
            if any(cells := _cells(record)):
                yield line, cells
    except csv.Error as error:
        raise RequestError(f"{path}, line {line + 1}: {error}. Is a quotation mark left open?") from None


def _spaced_records(path: Path, text: str) -> Iterator[NumberedRow]:
    """Columns parted by spaces. The header and the full lines tell how many there are, and where."""
    text = _without_comment_marks(text)
    sample = list(islice(io.StringIO(text), _LINES_SAMPLED))
    width = _width(sample)
    full = [spans for line in sample if len(spans := _spans(line, width)) == width and not _RULE.fullmatch(line)]
    places = [(min(start for start, _ in column), max(end for _, end in column)) for column in zip(*full, strict=True)]
    is_aligned = all(left[1] < right[0] for left, right in pairwise(places))
    above: list[tuple[int, int]] = []
    for number, line in enumerate(io.StringIO(text), 1):
        spans = _spans(line, width)
        record = [line[start:end].strip('"') for start, end in spans]
        if len(spans) < width:
            record = _placed(record, spans, places if is_aligned else above)
        elif len(spans) == width and not is_aligned:
            # Blocks of a printed table are each aligned in their own way. Wide gaps show that a line is.
            above = spans if 2 * sum(right[0] > left[1] + 1 for left, right in pairwise(spans)) >= width else []
        if 0 < len(record) < width and all(is_unit(without_brackets(cell)) for cell in record):
            raise RequestError(f"{path}, line {number}: not every column has a unit. Write - for those that have none.")
        if any(cells := _cells(record)) and not _RULE.fullmatch(line):
            yield number, cells


def _placed(cells: list[str], spans: list[tuple[int, int]], places: list[tuple[int, int]]) -> list[str]:
    """The cells of a short line in the columns that they stand in, if each stands in one of its own."""
    under = [[index for index, at in enumerate(places) if start < at[1] and end > at[0]] for start, end in spans]
    placed = {each[0]: cell for each, cell in zip(under, cells, strict=True) if len(each) == 1}
    return [placed.get(index, "") for index in range(len(places))] if len(placed) == len(cells) else cells


def _without_comment_marks(text: str) -> str:
    """numpy and gnuplot write the header as a comment. A # is kept where it may head a column of row numbers."""
    found = re.match(r"((?:#.*\n|\s*?\n)+)(.*)", text)
    if not found:
        return text
    width = len(found[2].split())
    lines = found[1].splitlines(keepends=True)
    if any(line.startswith("# ") and len(re.findall(_WORD, line)) == width for line in lines):
        return text
    return re.sub("(?m)^#", " ", found[1]) + text[found.end(1) :]


def _width(lines: list[str]) -> int:
    """The number of cells that both a line of words and the most lines of numbers can be parted into."""
    of_numbers, of_words = Counter[int](), set[int]()
    for line in (line for line in lines if not _RULE.fullmatch(line)):
        counts = dict.fromkeys(len(pattern.findall(line)) for pattern in _WAYS_TO_PART)
        (of_words if all(map(is_word, line.split())) else of_numbers).update(list(counts))
    widths = [count for count, _ in of_numbers.most_common() if count > 1]
    return next((count for count in widths if count in of_words), widths[0] if widths else 1)


def _spans(line: str, width: int) -> list[tuple[int, int]]:
    """Parted into so many cells, if it can be. Words before the first number can be one label."""
    phrases, words, _ = ways = [[found.span() for found in pattern.finditer(line)] for pattern in _WAYS_TO_PART]
    if fitting := [each for each in ways if len(each) == width]:
        return fitting[0]
    are_words, extra = [is_word(line[start:end]) for start, end in words], len(words) - width
    if extra > 0 and len(phrases) == 1 and all(are_words[: extra + 1]) and not all(are_words):
        return [(words[0][0], words[extra][1]), *words[extra + 1 :]]
    return phrases if extra > 0 and len(phrases) > 1 else words
