"""The two ways a job can fail, and help with wording them."""

import difflib
from collections.abc import Callable, Iterable

from outc_gen.basics.text import AnyText, TextFormatter

_BRITISH = {"color": "colour", "gray": "grey"}


class RequestError(ValueError):
    """The request is wrong, or nothing it asks for exists. Exit status 2."""

    def __init__(self, text: AnyText) -> None:
        super().__init__(TextFormatter()(text))
        self.text = text

    def __reduce__(self) -> tuple[type, tuple[AnyText]]:
        return type(self), (self.text,)


class OutputError(OSError):
    """A file could not be written. Exit status 1."""


def either(choices: Iterable[str]) -> str:
    *others, last = choices
    return f"{', '.join(others)} or {last}" if others else last


def near_match(word: str, choices: Iterable[str], likeness: float = 0.6) -> str | None:
    by_lower_case = {choice.lower(): choice for choice in choices}
    return next(
        (by_lower_case[near] for near in difflib.get_close_matches(word.lower(), by_lower_case, 1, likeness)), None
    )


def suggestion(word: str, choices: Iterable[str]) -> str:
    """'Did you mean ...?' for a near match, or else the whole list."""
    names = list(choices)
    near = near_match(word, names)
    return f"Did you mean '{near}'?" if near else f"Use {either(names)}."


def shown(value: object) -> str:
    """A user's value, short enough for a message."""
    text = str(value).lower() if isinstance(value, bool) else repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


def one_of(*choices: str) -> Callable[[object], str]:
    """A validator for a word from a list, in any case."""

    def chosen(value: object) -> str:
        word = value.strip().lower().replace("_", "-") if isinstance(value, str) else ""
        for choice in choices:
            if _BRITISH.get(word, word) == choice.lower().replace("_", "-"):
                return choice
        raise RequestError(f"{shown(value)} is not one of the choices. {suggestion(str(value), choices)}")

    return chosen
