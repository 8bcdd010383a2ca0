"""Independent pieces of a long job, on all cores. Only the command line turns this on, since it starts processes."""

import math
import os
import pickle
import signal
import time
from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar
from functools import partial
from typing import TypeVar

from outc_gen.basics.progress import track

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

# What a worker process must do before its first piece. None keeps all work in this process.
worker_start: ContextVar[Callable[[], None] | None] = ContextVar("worker_start", default=None)

# About what a worker takes to import its libraries.
_SECONDS_TO_START = 1.5


def cores() -> int:
    available = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    # Windows can wait on no more processes than this.
    return min(available or 1, 60)


def each_of(
    work: Callable[[Item], Outcome], items: Sequence[Item], label: str, seconds_each: float | None = None
) -> Iterator[Outcome]:
    """`work` on each item, in order. Without `seconds_each`, the first items are done here, to learn their cost."""
    return iter(track(_outcomes(work, items, seconds_each), len(items), label))


def _outcomes(work: Callable[[Item], Outcome], items: Sequence[Item], seconds_each: float | None) -> Iterator[Outcome]:
    start, times = worker_start.get(), list[float]()
    for done, item in enumerate(items):
        left = len(items) - done
        # The first item also pays for imports, so the median is taken of the others.
        usual = seconds_each or (sorted(times[1:])[(done - 2) // 2] if done > 1 else 0)
        if start and usual * (left - math.ceil(left / cores())) > _SECONDS_TO_START:
            yield from _in_workers(work, items[done:], start)
            return
        began = time.perf_counter()
        outcome = work(item)
        times.append(time.perf_counter() - began)
        yield outcome


def _in_workers(work: Callable[[Item], Outcome], items: Sequence[Item], start: Callable[[], None]) -> Iterator[Outcome]:
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    # Windows and macOS can only spawn, so every system does: what works here then works there.
    pool = ProcessPoolExecutor(min(cores(), len(items)), multiprocessing.get_context("spawn"), _start_worker, (start,))
    try:
        for item, packed in zip(items, pool.map(partial(_packed, work), items), strict=True):
            yield work(item) if packed is None else pickle.loads(packed)
    finally:
        pool.shutdown(cancel_futures=True)


def _packed(work: Callable[[Item], Outcome], item: Item) -> bytes | None:
    """None for an outcome that cannot leave its process, such as one that holds the engine's state."""
    outcome = work(item)
    try:
        return pickle.dumps(outcome)
    except (pickle.PicklingError, TypeError, AttributeError):
        return None


def _start_worker(start: Callable[[], None]) -> None:
    """Ctrl-C reaches every process of the terminal; a worker ends cleanly, and leaves the message to its parent."""
    signal.signal(signal.SIGINT, _stop_quietly)
    start()


def _stop_quietly(*_: object) -> None:
    raise SystemExit(130)
