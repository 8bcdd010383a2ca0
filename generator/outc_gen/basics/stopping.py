"""Ctrl-C and its kin as one exception, so that a process unwinds and leaves nothing behind."""

import _thread
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

STATUS = 130
# Windows has no SIGHUP.
SIGNALS = tuple(each for each in signal.Signals if each.name in ("SIGINT", "SIGTERM", "SIGHUP"))
_SECONDS_BETWEEN_TRIES = 0.2


class Stopped(BaseException):
    """Unwinds as KeyboardInterrupt would, but is not swallowed by typer."""


@dataclass
class _State:
    is_asked: bool = False
    is_listening: bool = False
    holds: int = 0


_state = _State()


@contextmanager
def on_signals() -> Iterator[None]:
    """A signal ends the block with `Stopped`, even if a library has made another error of it on the way."""
    _state.is_asked, _state.is_listening = False, True
    # nohup has its way.
    wanted = [each for each in SIGNALS if each.name != "SIGHUP" or signal.getsignal(each) != signal.SIG_IGN]
    earlier = {each: signal.signal(each, _stop) for each in wanted}
    try:
        yield
    finally:
        _state.is_listening = False
        if _state.is_asked:
            # The handlers stay, and do nothing, so that a second signal cannot cut the exit short.
            raise Stopped from None
        for each, handler in earlier.items():
            signal.signal(each, handler)


def ignore_signals() -> None:
    for each in SIGNALS:
        signal.signal(each, signal.SIG_IGN)


@contextmanager
def uninterrupted() -> Iterator[None]:
    """A stop waits for the end of this short block."""
    _state.holds += 1
    try:
        yield
    finally:
        _state.holds -= 1
    _raise_if_due()


def _stop(*_: object) -> None:
    if _state.is_listening and not _state.is_asked:
        _state.is_asked = True
        with suppress(RuntimeError):
            # Not `threading`, whose locks the interrupted code may hold.
            _thread.start_new_thread(_insist, ())
    _raise_if_due()


def _raise_if_due() -> None:
    if _state.is_listening and _state.is_asked and not _state.holds and not _is_unwinding():
        raise Stopped


def _is_unwinding() -> bool:
    error = sys.exception()
    while error is not None and not isinstance(error, Stopped):
        error = error.__context__
    return error is not None


def _insist() -> None:
    """An exception is lost if it lands in a destructor, or in a library's bare `except`."""
    time.sleep(_SECONDS_BETWEEN_TRIES)
    while _state.is_listening and _state.is_asked:
        _thread.interrupt_main()
        time.sleep(_SECONDS_BETWEEN_TRIES)
