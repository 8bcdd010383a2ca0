"""Independent pieces of a long job, on all cores. Only the command line turns this on, since it starts processes."""

import math
import os
import time
from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar
from typing import TypeVar

from outc_gen.basics.progress import track

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

# What a worker process must do before its first piece. None keeps all work in this process.
worker_start: ContextVar[Callable[[], None] | None] = ContextVar("worker_start", default=None)

# About what a worker takes to import its libraries.
_SECONDS_TO_START = 1.5
_ITEMS_TO_LEARN_FROM = 4


def cores() -> int:
    available = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    # Each worker holds its own copy of the libraries.
    return min(available or 1, 60)


def each_of(
    work: Callable[[Item], Outcome], items: Sequence[Item], label: str, seconds_each: float | None = None
) -> Iterator[Outcome]:
    """`work` on each item, in order. Without `seconds_each`, the first items are done here, to learn their cost."""
    return iter(track(_outcomes(work, items, seconds_each), len(items), label))


def _usual(times: list[float]) -> float:
    """The first items also pay for imports, so a few of them count only if they took longer than imports do."""
    later = sorted(times[1:])
    is_known = len(later) >= _ITEMS_TO_LEARN_FROM or (later and later[0] > _SECONDS_TO_START)
    return later[(len(later) - 1) // 2] if is_known else 0


def _outcomes(work: Callable[[Item], Outcome], items: Sequence[Item], seconds_each: float | None) -> Iterator[Outcome]:
    start, times = worker_start.get(), list[float]()
    for done, item in enumerate(items):
        left = len(items) - done
        usual = seconds_each or _usual(times)
        if start and usual * (left - math.ceil(left / cores())) > _SECONDS_TO_START:
            from outc_gen.basics import worker_pool

            yield from worker_pool.outcomes(work, items[done:], start, min(cores(), left))
            return
        began = time.perf_counter()
        outcome = work(item)
        times.append(time.perf_counter() - began)
        yield outcome
