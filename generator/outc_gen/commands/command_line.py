"""The command line that asks for a job again, as each document states it."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from outc_gen.commands.shared.job import Job
from outc_gen.readers.options import NumberRange, Option, as_flag


def command_line(job: Job) -> str:
    arguments = ["outc-gen", job.command]
    for key, value in job.given.items():
        flag = [] if job.declared[key].is_argument else [as_flag(key)]
        if value is True:
            arguments += flag
        elif value is not False:
            arguments += [word for each in _of_option(job.declared[key], value) for word in (*flag, each) if word]
    return " ".join(word if re.fullmatch(r"[\w.,:=/+-]+", word) else f'"{word}"' for word in arguments)


def _of_option(option: Option[Any, Any], value: object) -> list[str]:
    if not isinstance(option, NumberRange) or not isinstance(value, list | tuple):
        return _values(value)
    items = list(map(str, value))
    if option.is_repeatable and any(isinstance(item, str) for item in value):
        return items
    return [(";" if any(re.search("[,:A-DF-Za-df-z°]", item) for item in items) else ",").join(items)]


def _values(value: object) -> list[str]:
    """An option's value as one or more flags take it."""
    if isinstance(value, Mapping):
        return [f"{key}={each}" for key, inner in value.items() for each in _values(inner)]
    if isinstance(value, str | Path) or not isinstance(value, Iterable):
        return [str(value)]
    items = list(value)
    if all(isinstance(item, str) and not re.fullmatch(r"\W?[\d.,]+", item) for item in items):
        return items
    return [(";" if any("," in str(item) for item in items) else ",").join(map(str, items))]
