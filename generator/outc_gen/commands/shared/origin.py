"""Where options were written, so that a message can name each as the user knows it: flag, config key or keyword."""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from keyword import iskeyword
from pathlib import Path
from typing import Any, TypeVar

from outc_gen.basics.errors import RequestError, suggestion
from outc_gen.readers.options import Option, Options, as_flag

OptionsType = TypeVar("OptionsType", bound=Options)
Written = Mapping[str, Any]

# A quoted command line, or a flag and the word after it.
_FLAG = re.compile(r"'outc-gen [^']*'|(?<![\w'/-])--([a-z]+(?:-[a-z]+)*)(?: (?!--)(\S+?)(?=[.,:]?(?:\s|$)))?")


@dataclass(frozen=True)
class Origin:
    """With a `config`, options come from its `section` or are `at_top` of it, unless they are `overriding` it."""

    in_python: bool = False
    config: Path | None = None
    section: str = ""
    at_top: Collection[str] = ()
    overriding: Collection[str] = ()

    def is_in_config(self, key: str) -> bool:
        return self.config is not None and key not in self.overriding

    def place(self, key: str) -> str:
        if self.is_in_config(key):
            is_at_top = key in self.at_top or not self.section
            return f"{f'{self.config}, top level' if is_at_top else self.section}, key '{key}'"
        return _keyword(key) if self.in_python else as_flag(key)

    def normalised(self, written: Written) -> dict[str, Any]:
        """Keys in one spelling (`t-evap`, `T_evap`; `from_`), without the options that were left out."""
        found: dict[str, Any] = {}
        for spelling, value in written.items():
            key = spelling.strip().lower().replace("-", "_").strip("_")
            if key in found:
                raise RequestError(f"{self.place(key)}: this is given twice.")
            if value is not None:
                found[key] = value
        return found

    def read(self, options_type: type[OptionsType], written: Written) -> OptionsType:
        """The options, or one RequestError with a line for every fault."""
        options, faults = options_type(), []
        for key, value in written.items():
            option = options.declared.get(key)
            try:
                if option is None:
                    raise RequestError(f"unknown key. {suggestion(key, options.declared)}")
                folder = self.config.parent if self.config and self.is_in_config(key) else Path()
                options.values[key] = option.read(value, folder)
            except RequestError as error:
                is_unnamed = option and option.is_argument and self.place(key) == as_flag(key)
                faults.append(str(error) if is_unnamed else f"{self.place(key)}: {self.reworded(str(error), {})}")
        if faults:
            raise RequestError("\n".join(faults))
        options.given = written
        return options

    def reworded(self, message: str, declared: Mapping[str, Option[Any, Any]]) -> str:
        """Messages are written with flags. `--layout cascade` becomes `layout="cascade"`, and `--to` becomes `'to'`."""

        def respelled(found: re.Match[str]) -> str:
            key, word = (found[1] or "").replace("-", "_"), found[2] or ""
            if not key or not (self.in_python or self.is_in_config(key)):
                return found[0]
            name, equals = (_keyword(key), "=") if self.in_python else (key, " = ")
            if re.fullmatch(r"-?[\d.]+(e.\d+)?", word):
                return name + equals + word
            is_value = key in declared and word in declared[key].names()
            return f'{name}{equals}"{word}"' if is_value else f"'{name}' {word}".rstrip()

        message = _FLAG.sub(respelled, message)
        if self.in_python:
            message = re.sub(r"'outc-gen (\w+)'", r"outc_gen.\1()", message)
            message = re.sub(r"(?<= )-o (NAME\.\w+)", r'save("\1")', message)
            message = re.sub(r"(?<= )-o\b", "save()", message)
        return message


@contextmanager
def collecting(faults: list[str]) -> Iterator[None]:
    """Go on after a refusal, so that all faults can be told at once."""
    try:
        yield
    except RequestError as error:
        faults += [line for line in str(error).splitlines() if line not in faults]


def _keyword(key: str) -> str:
    return f"{key}_" if iskeyword(key) else key
