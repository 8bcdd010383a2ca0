"""Page style: the shipped `templates/page.toml`, with the user's own laid over it."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, Field, PlainValidator, StrictStr

from outc_gen.errors import RequestError
from outc_gen.resources import shipped
from outc_gen.user_files import check_format_version, read_toml
from outc_gen.validation import Checked, one_of, shown, validated

FORMAT_VERSION = 1
POINTS_PER_MM = 72 / 25.4
PAPER_SIZES_MM = {"A4": (210.0, 297.0), "Letter": (215.9, 279.4)}


def _colour(value: str) -> str:
    if len(value) != 7 or value[0] != "#" or value[1:].strip("0123456789abcdefABCDEF"):
        raise RequestError(f'{shown(value)} is not a colour. Write one such as "#1f3a5f".')
    return value


Colour = Annotated[StrictStr, AfterValidator(_colour)]
_Margin = Annotated[float, Field(ge=5, le=45, strict=True)]
_FontSize = Annotated[float, Field(ge=5, le=14, strict=True)]


class Margins(Checked):
    top: _Margin
    bottom: _Margin
    inner: _Margin
    outer: _Margin


class Fonts(Checked):
    regular: StrictStr
    bold: StrictStr
    italic: StrictStr


class Sizes(Checked):
    title: Annotated[float, Field(ge=8, le=36, strict=True)]
    heading: _FontSize
    text: _FontSize
    table: _FontSize
    note: _FontSize


class Colours(Checked):
    text: Colour
    heading: Colour
    rule: Colour
    footer: Colour


class PageStyle(Checked):
    paper: Annotated[str, PlainValidator(one_of(*PAPER_SIZES_MM))]
    margins: Margins
    fonts: Fonts
    sizes: Sizes
    colours: Colours


Template = TypeVar("Template", bound=Checked)


@dataclass(frozen=True)
class Settings:
    """How to write a document. `templates` is the user's folder, which need not exist."""

    page: PageStyle
    csv: str
    templates: Path

    @classmethod
    def load(cls, templates: Path | None, paper: str | None, csv: str) -> "Settings":
        if templates is not None and not templates.is_dir():
            raise RequestError(f"The templates folder {templates} does not exist.")
        folder = templates or Path("templates")
        page = load_template(PageStyle, "page.toml", folder)
        return cls(page.model_copy(update={"paper": paper or page.paper}), csv, folder)


def load_template(schema: type[Template], name: str, folder: Path) -> Template:
    """A user's template needs only the keys that it changes."""
    content: dict[str, Any] = {}
    for path in (shipped("templates") / name, folder / name):
        if path.exists():
            layer = read_toml(path)
            check_format_version(path, layer, FORMAT_VERSION)
            content = _overlaid(content, layer)
    return validated(schema, content, lambda key: f"{folder / name}, key '{key}'")


def _overlaid(under: Any, over: Any) -> Any:
    if isinstance(under, dict) and isinstance(over, dict):
        return under | {key.lower(): _overlaid(under.get(key.lower()), value) for key, value in over.items()}
    return over
