"""Worker processes that end with their parent.

Each is a fresh Python on two pipes. The end of its input tells it to stop, and that comes however the parent dies.
`concurrent.futures` cannot stop a piece that has begun, and its workers and resource tracker outlive a killed parent.
"""

import _thread
import atexit
import os
import pickle
import signal
import subprocess
import sys
import time
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from itertools import islice
from queue import Empty, SimpleQueue
from threading import Thread
from typing import IO, Any

from outc_gen.basics import stopping

_PROGRAM = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"
# For a worker to remove its temporary files, before it is ended by force.
_SECONDS_TO_STOP = 5
# A wait without a limit is deaf to Ctrl-C on Windows, and to a signal that reaches another thread.
_SECONDS_OF_A_WAIT = 0.05


class WorkerError(Exception):
    """A worker died; or, as the cause of an error, where in a worker that arose."""


def outcomes(work: Callable[[Any], Any], items: Sequence[Any], start: Callable[[], None], size: int) -> Iterator[Any]:
    """`work` on each item, in order, by `size` processes that each call `start` first."""
    replies: SimpleQueue[tuple[_Worker, bytes | None]] = SimpleQueue()
    waiting, finished = iter(enumerate(items)), dict[int, bytes]()
    with closing(_Pool()) as pool:
        pool.grow(size, replies)
        for worker in pool.workers:
            worker.send((start, work))
            worker.take(waiting)
        for index, item in enumerate(items):
            while index not in finished:
                worker, reply = _next_in(replies)
                if reply is None:
                    raise worker.cause_of_death()
                finished[worker.index] = reply
                worker.take(waiting)
            reply = finished.pop(index)
            yield _unpacked(reply) if reply else work(item)


class _Worker:
    def __init__(self, replies: "SimpleQueue[tuple[_Worker, bytes | None]]") -> None:
        command = [sys.executable, "-X", f"utf8={sys.flags.utf8_mode}", "-c", _PROGRAM, *sys.path]
        # On Windows, a group of its own keeps Ctrl-C from it.
        flags = getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0)
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, creationflags=flags)
        assert self.process.stdin and self.process.stdout
        self.pipe, self.index = self.process.stdin, 0
        Thread(target=self._listen, args=(self.process.stdout, replies), daemon=True).start()

    def _listen(self, pipe: IO[bytes], replies: "SimpleQueue[tuple[_Worker, bytes | None]]") -> None:
        for reply in _messages(pipe):
            replies.put((self, reply))
        replies.put((self, None))

    def send(self, content: object) -> None:
        # The listener reports a worker that has died.
        with suppress(OSError):
            _send(pickle.dumps(content), self.pipe)

    def take(self, waiting: Iterator[tuple[int, Any]]) -> None:
        """One item at a time, so that none is queued when the work stops."""
        for index, item in islice(waiting, 1):
            self.index = index
            self.send(item)

    def cause_of_death(self) -> BaseException:
        status = self.process.wait()
        return stopping.Stopped() if status == stopping.STATUS else WorkerError(f"a worker ended with status {status}")


class _Pool:
    def __init__(self) -> None:
        self.workers: list[_Worker] = []
        # A generator that its consumer has dropped may never be closed.
        atexit.register(self.close)

    def grow(self, size: int, replies: "SimpleQueue[tuple[_Worker, bytes | None]]") -> None:
        # Workers inherit the block, so a signal cannot reach them before they can end quietly.
        with stopping.uninterrupted(), _signals(blocked=True):
            self.workers.extend(_Worker(replies) for _ in range(size))

    def close(self) -> None:
        with stopping.uninterrupted():
            for worker in self.workers:
                with suppress(OSError):
                    worker.pipe.close()
            deadline = time.monotonic() + _SECONDS_TO_STOP
            for worker in self.workers:
                with suppress(subprocess.TimeoutExpired):
                    worker.process.wait(max(deadline - time.monotonic(), 0))
                worker.process.kill()
                worker.process.wait()
            atexit.unregister(self.close)


def serve() -> None:
    """The life of a worker. It leaves every message to its parent."""
    # The pipes move aside, so that what a library prints cannot get into them.
    from_parent, to_parent = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    for standard in (0, 1):
        os.dup2(os.open(os.devnull, os.O_RDWR), standard)
    if not os.environ.get("OUTC_GEN_DEBUG"):
        # openpyxl's half-used streams fail as they are collected, each with a traceback.
        sys.unraisablehook = lambda _: None
    inbox: SimpleQueue[bytes] = SimpleQueue()
    with suppress(stopping.Stopped, OSError), stopping.on_signals(), to_parent:
        Thread(target=_follow_parent, args=(from_parent, inbox), daemon=True).start()
        with _signals(blocked=False):
            start, work = pickle.loads(_next_in(inbox))
            start()
            while True:
                _send(_packed(work, pickle.loads(_next_in(inbox))), to_parent)
    stopping.ignore_signals()
    sys.exit(stopping.STATUS)


def _follow_parent(pipe: IO[bytes], inbox: SimpleQueue[bytes]) -> None:
    for message in _messages(pipe):
        inbox.put(message)
    _thread.interrupt_main()
    time.sleep(_SECONDS_TO_STOP)
    os._exit(stopping.STATUS)


def _packed(work: Callable[[Any], Any], item: Any) -> bytes:
    """Empty for an outcome that cannot leave its process, such as one that holds the engine's state."""
    try:
        reply = work(item), ""
    except Exception as error:
        reply = error, traceback.format_exc()
    try:
        return pickle.dumps(reply)
    except (pickle.PicklingError, TypeError, AttributeError):
        return b""


def _unpacked(reply: bytes) -> Any:
    outcome, where_it_failed = pickle.loads(reply)
    if where_it_failed:
        raise outcome from WorkerError(where_it_failed)
    return outcome


def _send(message: bytes, pipe: IO[bytes]) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def _messages(pipe: IO[bytes]) -> Iterator[bytes]:
    with pipe, suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            yield pickle.load(pipe)


def _next_in(queue: SimpleQueue[Any]) -> Any:
    while True:
        with suppress(Empty):
            return queue.get(timeout=_SECONDS_OF_A_WAIT)


@contextmanager
def _signals(*, blocked: bool) -> Iterator[None]:
    if sys.platform == "win32":
        yield
        return
    earlier = signal.pthread_sigmask(signal.SIG_BLOCK if blocked else signal.SIG_UNBLOCK, stopping.SIGNALS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, earlier)
