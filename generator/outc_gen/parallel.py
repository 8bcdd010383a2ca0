"""Independent pieces of a long job, on all cores. Only the command line turns this on, since it starts processes."""

import os
import signal
from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar
from typing import TypeVar

from outc_gen.progress import track

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

# What a worker process must do before its first piece. None keeps all work in this process.
worker_start: ContextVar[Callable[[], None] | None] = ContextVar("worker_start", default=None)

# About what a worker takes to import its libraries.
SECONDS_TO_START = 1.5


def cores() -> int:
    available = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    # Windows can wait on no more processes than this.
    return min(available or 1, 60)


def each_of(work: Callable[[Item], Outcome], items: Sequence[Item], label: str, seconds: float) -> Iterator[Outcome]:
    """`work` on each item, in order. `seconds` is about what all would take on one core."""
    start, workers = worker_start.get(), min(cores(), len(items))
    if start is None or workers < 2 or seconds / workers + SECONDS_TO_START >= seconds:
        yield from map(work, track(items, len(items), label))
        return
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    # Windows and macOS can only spawn, so every system does: what works here then works there.
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _start_worker, (start,))
    try:
        yield from track(pool.map(work, items), len(items), label)
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker(start: Callable[[], None]) -> None:
    """Ctrl-C reaches every process of the terminal; a worker ends cleanly, and leaves the message to its parent."""
    signal.signal(signal.SIGINT, _stop_quietly)
    start()


def _stop_quietly(*_: object) -> None:
    raise SystemExit(130)
