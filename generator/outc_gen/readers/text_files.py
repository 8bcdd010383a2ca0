"""Reading the text and TOML files that users save, whatever their editor did to them."""

import codecs
import re
import tomllib
from pathlib import Path
from typing import Any

from outc_gen.basics.errors import RequestError
from outc_gen.readers import files_read

LARGEST_TOML_BYTES = 1_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_HINTS = (
    (r"=[^\"']*\d,\d", "Write a number with a decimal point (32.5), or put it in quotes."),
    (r'"[^"]*\\', "Put a Windows path in single quotes, or write it with forward slashes."),
    (r"[“”„‘’]", 'Use straight quotes (").'),
    (r"=\s*[−–]", "Use a plain hyphen for the minus sign, or put the number in quotes."),
    (r"=\s*(?:[^\W\d]|[-\d.]+:)", 'Put names and ranges in quotes, such as "R717" or "0:40:5".'),
    (r"^\s*\[\w+\]", "Each section starts with double brackets: [[section]]."),
)


def read_bytes(path: Path, largest: int) -> bytes:
    files_read.note(path)
    try:
        with path.open("rb") as file:
            content = file.read(largest + 1)
    except OSError as error:
        raise RequestError(f"Cannot read {path}: {(error.strerror or 'it is not a file').lower()}.") from None
    if len(content) > largest:
        raise RequestError(f"{path} is larger than the limit of {largest / 1e6:g} MB for such a file.")
    return content


def unicode_text(content: bytes) -> str | None:
    """The text of UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. None for a legacy code page."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), "utf-8-sig")
    if encoding == "utf-8-sig" and b"\0" in content[:2]:
        encoding = "utf-16-be" if content[0] == 0 else "utf-16-le"
    try:
        return re.sub(r"\r+\n?", "\n", content.decode(encoding)).lstrip("\ufeff").rstrip("\x1a\0")
    except UnicodeDecodeError:
        return None


def read_toml(path: Path) -> dict[str, Any]:
    content = read_bytes(path, LARGEST_TOML_BYTES)
    text = unicode_text(content)
    if text is None:
        text = _ascii_apart_from_comments(path, content)
    # Word processors and web pages leave no-break spaces, which TOML does not count as white space.
    text = re.sub(r"""("[^"\n]*"|'[^'\n]*')|\u00a0""", lambda found: found[1] or " ", text)
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise RequestError(f"{path} is not valid TOML: its brackets nest too deeply.") from None
    except ValueError as error:
        place = re.search(r"line (\d+)", str(error))
        line = text.rstrip("\n").split("\n")[min(int(place[1]) - 1, text.rstrip("\n").count("\n")) if place else -1]
        hint = next((hint for pattern, hint in _HINTS if re.search(pattern, line)), "")
        raise RequestError(f"{path} is not valid TOML: {error}. {hint}".strip()) from None


def _ascii_apart_from_comments(path: Path, content: bytes) -> str:
    """A code page cannot be told from its bytes, so it is accepted only where no value depends on it."""
    lines = [line.decode("ascii", "replace") for line in content.splitlines()]
    for number, line in enumerate(lines, 1):
        if "\ufffd" in re.sub(r"""("[^"]*"|'[^']*')|#.*""", lambda found: found[1] or "", line):
            raise RequestError(
                f"{path}, line {number}: these letters are in an unknown code page. Save the file as UTF-8 "
                "(in Notepad: Save as, Encoding)."
            )
    return "\n".join(lines)


def check_format_version(path: Path, content: dict[str, Any], newest: int) -> None:
    """Take the optional key `format` out of a file's content, and refuse a version that this release cannot read."""
    version = content.pop("format", 1)
    if type(version) is not int or version < 1:
        raise RequestError(f"{path}, key 'format': the format version is a whole number, such as {newest}.")
    if version > newest:
        raise RequestError(f"{path} has format {version}, but this release reads up to {newest}. Upgrade outc-gen.")
