"""A short piece of work in a copy of this process, on another core.

Unlike a worker, a copy needs no imports and has the document already. Only Linux forks safely.
"""

import os
import pickle
import signal
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from functools import cache
from typing import NoReturn, TypeVar

from outc_gen.basics import progress, stopping
from outc_gen.basics.workers import cores

Outcome = TypeVar("Outcome")

# Only a process that is ours alone may be copied.
may_fork: ContextVar[bool] = ContextVar("may_fork", default=False)


@contextmanager
def aside(work: Callable[[], Outcome]) -> Iterator[Callable[[], Outcome | None]]:
    """Gives a function that waits for the outcome. That is None if there was no copy, or if it failed in any way."""
    with ExitStack() as stack:
        wait: Callable[[], Outcome | None] = lambda: None  # noqa: E731
        if may_fork.get() and sys.platform == "linux" and cores() > 1 and threading.active_count() == 1:
            with suppress(OSError), stopping.uninterrupted():
                wait = _begun(work, stack)
        yield wait


def _begun(work: Callable[[], Outcome], stack: ExitStack) -> Callable[[], Outcome | None]:
    # The copy is ended by force, so its temporary files are ours to remove.
    scratch = tempfile.TemporaryDirectory(prefix="outc-gen-", ignore_cleanup_errors=True)
    stack.enter_context(scratch)
    _give_back_free_memory()
    reading, writing = os.pipe()
    pipe = stack.enter_context(os.fdopen(reading, "rb"))
    with os.fdopen(writing, "wb") as to_parent:
        child = os.fork()
        if not child:
            pipe.close()
            _serve(work, scratch.name, to_parent.fileno())
    stack.callback(_end, child)

    @cache
    def wait() -> Outcome | None:
        with suppress(EOFError, pickle.UnpicklingError):
            outcome: Outcome = pickle.load(pipe)
            return outcome
        return None

    return wait


def _give_back_free_memory() -> None:
    """Loading CoolProp leaves some 30 MB free in the heap, which both processes would hold. Only glibc can do this."""
    import ctypes

    with suppress(AttributeError):
        ctypes.CDLL(None).malloc_trim(0)


def _serve(work: Callable[[], Outcome], scratch: str, descriptor: int) -> NoReturn:
    try:
        stopping.ignore_signals()
        tempfile.tempdir = scratch
        progress.tracker.set(None)
        with os.fdopen(descriptor, "wb") as pipe:
            pickle.dump(work(), pipe)
    finally:
        os._exit(0)


def _end(child: int) -> None:
    with stopping.uninterrupted(), suppress(OSError):
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
