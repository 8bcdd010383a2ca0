"""Long loops report through `track`; only the command line shows a bar."""

from collections.abc import Callable, Iterable
from contextvars import ContextVar
from typing import Any, TypeVar

Item = TypeVar("Item")
Tracker = Callable[[Iterable[Any], int, str], Iterable[Any]]

tracker: ContextVar[Tracker | None] = ContextVar("tracker", default=None)


def track(items: Iterable[Item], total: int, label: str) -> Iterable[Item]:
    current = tracker.get()
    return items if current is None else current(items, total, label)
