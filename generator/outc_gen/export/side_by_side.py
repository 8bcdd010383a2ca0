"""The workbook and the images are made on another core, while this one sets the pages."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from io import BytesIO
from pathlib import Path
from typing import BinaryIO

from outc_gen.basics.aside import aside
from outc_gen.document import Document
from outc_gen.export.replacing import Writer

_MADE_ASIDE = (".xlsx", ".png")
# A larger document needs its progress bar, and its memory only once.
_MOST_CELLS = 200_000

_Made = dict[Path, tuple[bytes, Sequence[str] | None]]


@contextmanager
def side_by_side(writers: dict[Path, Writer], document: Document) -> Iterator[dict[Path, Writer]]:
    """Writers of the same bytes."""
    others = {path: write for path, write in writers.items() if path.suffix.lower() in _MADE_ASIDE}
    cells = sum(each.block.size * len(each.block.columns) for each in document.tables())
    if not others or cells > _MOST_CELLS or all(path.suffix.lower() != ".pdf" for path in writers):
        yield writers
        return
    with aside(partial(_in_memory, others)) as wait:
        yield writers | {path: partial(_copy, wait, path, write) for path, write in others.items()}


def _in_memory(writers: dict[Path, Writer]) -> _Made:
    made: _Made = {}
    for path, write in writers.items():
        warnings = write(file := BytesIO())
        made[path] = file.getvalue(), warnings
    return made


def _copy(wait: Callable[[], _Made | None], path: Path, write: Writer, file: BinaryIO) -> Sequence[str] | None:
    """What failed aside is done again here, where its error can be told."""
    if (made := wait()) is None:
        return write(file)
    content, warnings = made[path]
    file.write(content)
    return warnings
