"""Page style: the shipped `templates/page.toml`, with the user's own laid over it."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from pydantic import Field, PlainValidator, StrictStr

from outc_gen.basics.errors import RequestError, one_of
from outc_gen.basics.notation import SYMBOL_SETS
from outc_gen.basics.resources import shipped
from outc_gen.readers.schemas import Schema
from outc_gen.styles.paper import paper_name, paper_size_mm
from outc_gen.styles.templates import Colour, load_template

SMALLEST_TYPE = 7.0
_Margin = Annotated[float, Field(ge=5, le=45, strict=True)]
_FontSize = Annotated[float, Field(ge=5, le=14, strict=True)]


def smaller(size: float, by: float) -> float:
    """Type is not made smaller than can be read, though a template may ask for that."""
    return max(size - by, min(size, SMALLEST_TYPE))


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
    paper: Annotated[str, PlainValidator(paper_name)]
    header: StrictStr = Field(max_length=300)
    footer: StrictStr = Field(max_length=120)
    logo: StrictStr
    symbols: Annotated[str, PlainValidator(one_of(*SYMBOL_SETS))]
    margins: Margins
    fonts: Fonts
    sizes: Sizes
    colours: Colours

    def on_paper(self, paper: str, shipped: "PageStyle") -> "PageStyle":
        """On a page narrower than A4, the margins and type that a template leaves as shipped shrink with it."""
        share = min(paper_size_mm(paper)[0] / paper_size_mm("A4")[0], 1.0)

        def shrunk(own: Schema, usual: Schema, factor: float, least: float) -> Schema:
            same = (name for name, value in own if value == getattr(usual, name))
            return own.model_copy(
                update={name: max(round(2 * factor * getattr(own, name)) / 2, least) for name in same}
            )

        margins = shrunk(self.margins, shipped.margins, share, 0)
        sizes = shrunk(self.sizes, shipped.sizes, share**0.35, SMALLEST_TYPE)
        return self.model_copy(update={"paper": paper, "margins": margins, "sizes": sizes})


@dataclass(frozen=True)
class Settings:
    """How to write a document. `templates` is the user's folder, which need not exist.

    `also` has the suffixes that a folder gets beside the usual ones.
    """

    page: PageStyle
    csv: str
    templates: Path
    also: tuple[str, ...] = ()

    @classmethod
    def load(cls, templates: Path | None, paper: str | None, csv: str, also: Sequence[str] = ()) -> "Settings":
        if templates is not None and not templates.is_dir():
            raise RequestError(f"The templates folder {templates} does not exist.")
        folder = templates or Path("templates")
        page = load_template(PageStyle, "page.toml", folder)
        if page.logo and not (folder / page.logo).is_file():
            raise RequestError(f"{folder / 'page.toml'}, key 'logo': there is no file {folder / page.logo}.")
        page = page.on_paper(paper or page.paper, load_template(PageStyle, "page.toml", shipped("templates")))
        return cls(page, csv, folder, tuple(f".{name}" for name in also))
