"""Styles in `templates/`: the shipped file, with the user's own laid over it."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, StrictStr

from outc_gen.basics.errors import RequestError, shown
from outc_gen.basics.resources import shipped
from outc_gen.readers.schemas import SchemaType, validated
from outc_gen.readers.text_files import check_format_version, read_toml

FORMAT_VERSION = 1


def _colour(value: str) -> str:
    if len(value) != 7 or value[0] != "#" or value[1:].strip("0123456789abcdefABCDEF"):
        raise RequestError(f'{shown(value)} is not a colour. Write one such as "#1f3a5f".')
    return value


Colour = Annotated[StrictStr, AfterValidator(_colour)]


def load_template(schema: type[SchemaType], name: str, folder: Path, *, keep_case: bool = False) -> SchemaType:
    """A user's template needs only the keys that it changes."""
    content: dict[str, Any] = {}
    for path in (shipped("templates") / name, folder / name):
        if path.exists():
            layer = read_toml(path)
            check_format_version(path, layer, FORMAT_VERSION)
            content = _overlaid(content, layer, str if keep_case else str.lower)
    return validated(schema, content, lambda key: f"{folder / name}, key '{key}'")


def _overlaid(under: Any, over: Any, spelling: Callable[[str], str]) -> Any:
    if isinstance(under, dict) and isinstance(over, dict):
        return under | {
            spelling(key): _overlaid(under.get(spelling(key)), each, spelling) for key, each in over.items()
        }
    return over
