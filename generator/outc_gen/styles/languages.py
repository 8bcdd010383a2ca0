"""Languages of the printed forms. `templates/labels/CODE.toml` maps each English phrase to its translation."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Literal

from pydantic import Field, StrictStr

from outc_gen.basics.errors import RequestError, either, shown
from outc_gen.basics.resources import shipped
from outc_gen.basics.text import ENGLISH, Language
from outc_gen.readers.schemas import Schema
from outc_gen.styles.templates import load_template

_FIELD = r"\{(\w+)\}"


class _LabelFile(Schema):
    decimal_mark: Literal[".", ","] = "."
    tied_words: StrictStr = Field("", max_length=40)
    labels: dict[str, StrictStr] = Field(default_factory=dict)


def _label_files(folder: Path) -> list[Path]:
    return [path for each in (shipped("templates"), folder) for path in sorted((each / "labels").glob("*.toml"))]


def every_language(folder: Path) -> Iterator[Language]:
    """One whose file has a fault is passed over: only a job that prints in it is refused."""
    for code in dict.fromkeys(path.stem for path in _label_files(folder)):
        with suppress(RequestError):
            yield load_language(code, folder)


def load_language(code: str, folder: Path) -> Language:
    """A user's file adds a language, or changes some phrases of a shipped one. What it lacks stays in English."""
    paths = _label_files(folder)
    found = next((path for path in paths if path.stem.lower() == code.lower()), None)
    if found is None:
        if code.lower() == "en":
            return ENGLISH
        codes = either(dict.fromkeys(["en", *(path.stem for path in paths)]))
        raise RequestError(f"There is no language {shown(code)}. Use {codes}, or add its file to {folder / 'labels'}.")
    content = load_template(_LabelFile, f"labels/{found.name}", folder, keep_case=True)
    for english, translation in content.labels.items():
        fields = sorted(set(re.findall(_FIELD, english)))
        if sorted(set(re.findall(_FIELD, translation))) != fields or re.search("[{}]", re.sub(_FIELD, "", translation)):
            wanted = ", ".join(f"{{{name}}}" for name in fields) or "no braces"
            raise RequestError(
                f"{folder / 'labels' / found.name}: the translation of {shown(english)} must have {wanted}."
            )
    labels = {english: text for english, text in content.labels.items() if text}
    return Language(labels, content.decimal_mark, found.stem, content.tied_words)
