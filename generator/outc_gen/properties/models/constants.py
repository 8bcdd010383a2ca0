"""The models' data files, in `properties/data/`. Each opens with its credit."""

import csv
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

_FOLDER = Path(__file__).parents[1] / "data"


@cache
def constants(name: str) -> dict[str, Any]:
    """The content of `NAME.toml`. It is cached, so it must not be changed."""
    return tomllib.loads((_FOLDER / f"{name}.toml").read_text(encoding="utf-8"))


@cache
def records(name: str) -> tuple[dict[str, str], ...]:
    """The rows of `NAME.csv` as text, by heading, without the comment lines."""
    lines = (_FOLDER / f"{name}.csv").read_text(encoding="utf-8").splitlines()
    return tuple(csv.DictReader(line for line in lines if not line.startswith("#")))
