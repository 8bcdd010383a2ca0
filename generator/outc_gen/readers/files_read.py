"""Which files were read, so that no output replaces one of them."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

_noted: ContextVar[list[Path] | None] = ContextVar("files_read", default=None)


@contextmanager
def recording() -> Iterator[list[Path]]:
    paths: list[Path] = []
    outer = _noted.set(paths)
    try:
        yield paths
    finally:
        _noted.reset(outer)


def note(path: Path) -> None:
    if (paths := _noted.get()) is not None:
        paths.append(path)
