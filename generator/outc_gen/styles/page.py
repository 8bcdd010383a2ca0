"""Page style: the shipped `templates/page.toml`, with the user's own laid over it."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from pydantic import Field, PlainValidator, StrictStr

from outc_gen.basics.errors import RequestError, one_of
from outc_gen.basics.notation import SYMBOL_SETS
from outc_gen.readers.schemas import Schema
from outc_gen.styles.paper import PAPER_SIZES_MM
from outc_gen.styles.templates import Colour, load_template

_Margin = Annotated[float, Field(ge=5, le=45, strict=True)]
_FontSize = Annotated[float, Field(ge=5, le=14, strict=True)]


class Margins(Schema):
    top: _Margin
    bottom: _Margin
    inner: _Margin
    outer: _Margin


class Fonts(Schema):
    regular: StrictStr
    bold: StrictStr
    italic: StrictStr


class Sizes(Schema):
    title: Annotated[float, Field(ge=8, le=36, strict=True)]
    heading: _FontSize
    text: _FontSize
    table: _FontSize
    note: _FontSize


class Colours(Schema):
    text: Colour
    heading: Colour
    rule: Colour
    footer: Colour


class PageStyle(Schema):
    paper: Annotated[str, PlainValidator(one_of(*PAPER_SIZES_MM))]
    header: StrictStr = Field(max_length=300)
    footer: StrictStr = Field(max_length=120)
    logo: StrictStr
    symbols: Annotated[str, PlainValidator(one_of(*SYMBOL_SETS))]
    margins: Margins
    fonts: Fonts
    sizes: Sizes
    colours: Colours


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
        if page.logo and not (folder / page.logo).is_file():
            raise RequestError(f"{folder / 'page.toml'}, key 'logo': there is no file {folder / page.logo}.")
        return cls(page.model_copy(update={"paper": paper or page.paper}), csv, folder)
