"""Standard error, terminals that are not UTF-8, and the progress bar."""

import codecs
import io
import os
import sys
import time
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

_STAND_INS = dict(
    zip("−–─′″·…°µμλνκσρΔ“”", [*"---'", '"', *" .", " ", "u", "u", "k", "n", "K", "s", "r", "d", '"', '"'], strict=True)
)
_SECONDS_BEFORE_A_BAR = 0.7


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    """One sign for one, so that columns stay in line."""
    assert isinstance(error, UnicodeEncodeError)
    letters = error.object[error.start : error.end]
    plain = (
        _STAND_INS.get(each) or unicodedata.normalize("NFKD", each).encode("ascii", "ignore").decode()[:1] or "?"
        for each in letters
    )
    return "".join(plain), error.end


def accept_any_encoding() -> None:
    codecs.register_error("outc_gen", _stand_in)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="outc_gen")


def tell(line: str) -> None:
    try:
        print(line, file=sys.stderr)
    except OSError:
        # The terminal has hung up. Python would try the line again as it exits, and change the exit status.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stderr.fileno())


def with_progress_bar(items: Iterable[Any], total: int, label: str) -> Iterator[Any]:
    """A bar appears only once the loop has proved long."""
    remaining, started = iter(items), time.monotonic()
    for done, item in enumerate(remaining, 1):
        yield item
        if time.monotonic() - started > _SECONDS_BEFORE_A_BAR:
            yield from _with_bar(remaining, done, total, label)


def _with_bar(items: Iterator[Any], done: int, total: int, label: str) -> Iterator[Any]:
    from rich.console import Console
    from rich.progress import Progress

    from outc_gen.basics.progress import tracker

    # Loops inside this one must not start a second bar.
    outer = tracker.set(None)
    try:
        with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
            task = bar.add_task(label, total=total, completed=done)
            for item in items:
                yield item
                yield from islice(items, total // 500)
                bar.advance(task, 1 + total // 500)
    finally:
        tracker.reset(outer)
