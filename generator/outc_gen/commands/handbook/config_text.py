"""A plan as a run config, in TOML with comments."""

import json
import os
import re
import textwrap
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from outc_gen.commands.handbook.plan import Plan

_WIDTH = 116


def config_text(plan: Plan, path: Path) -> str:
    """For the file at `path`, from whose folder a config's paths count."""
    folder = Path(os.path.realpath(path.parent))
    lines = [_comment(f"A handbook, to edit and to make again with:  outc-gen run {path.name}")]
    lines += [_comment("Its numbers are in its own units. For other units or another fluid, plan a new handbook.")]
    lines += [*map(_comment, plan.omissions), *_pairs(plan.top, folder)]
    for part in plan.parts:
        lines += ["", *([_comment(part.comment)] if part.comment else []), "[[section]]", *_pairs(part.keys, folder)]
    return "\n".join(lines) + "\n"


def _comment(text: str) -> str:
    return "# " + "".join(letter if letter.isprintable() else " " for letter in text)


def _pairs(table: Mapping[str, Any], folder: Path) -> list[str]:
    return [
        f"{key if re.fullmatch('[A-Za-z0-9_-]+', key) else _string(key)} = {_value(value, folder)}"
        for key, value in table.items()
    ]


def _value(value: Any, folder: Path) -> str:
    match value:
        case bool():
            return str(value).lower()
        case Path():
            return _string(_relative(value, folder))
        case str():
            return _string(value)
        case Mapping():
            return "{ " + ", ".join(_pairs(value, folder)) + " }"
        case Iterable():
            items = [_value(each, folder) for each in value]
            line = ", ".join(items)
            if len(line) > _WIDTH and '"' not in line:
                return "[\n" + textwrap.indent(textwrap.fill(line, _WIDTH), "    ") + "\n]"
            return f"[{line}]"
    return f"{float(value):.15g}" if hasattr(value, "__float__") else _string(str(value))


def _string(text: str) -> str:
    # JSON's escapes are TOML's, which also bars DEL.
    lines = [json.dumps(line, ensure_ascii=False)[1:-1].replace("\x7f", "\\u007f") for line in text.split("\n")]
    return f'"{lines[0]}"' if len(lines) == 1 else '"""\n' + "\n".join(lines) + '"""'


def _relative(path: Path, folder: Path) -> str:
    real = Path(os.path.realpath(path.parent)) / path.name
    # On Windows, no relative path leads to another drive.
    with suppress(ValueError):
        return Path(os.path.relpath(real, folder)).as_posix()
    return real.as_posix()
