"""The two ways a job can fail, and help with wording them."""

import difflib
from collections.abc import Iterable

from outc_gen.basics.text import Wording, Words


class RequestError(ValueError):
    """The request is wrong, or nothing it asks for exists. Exit status 2."""

    def __init__(self, words: Words) -> None:
        super().__init__(Wording()(words))
        self.words = words

    def __reduce__(self) -> tuple[type, tuple[Words]]:
        return type(self), (self.words,)


class OutputError(OSError):
    """A file could not be written. Exit status 1."""


def either(choices: Iterable[str]) -> str:
    *others, last = choices
    return f"{', '.join(others)} or {last}" if others else last


def near_match(word: str, choices: Iterable[str]) -> str | None:
    by_lower_case = {choice.lower(): choice for choice in choices}
    return next((by_lower_case[near] for near in difflib.get_close_matches(word.lower(), by_lower_case, n=1)), None)


def suggestion(word: str, choices: Iterable[str]) -> str:
    """'Did you mean ...?' for a near match, or else the whole list."""
    names = list(choices)
    near = near_match(word, names)
    return f"Did you mean '{near}'?" if near else f"Use {either(names)}."
