"""Word: the same document as the PDF, with tables, equations and styles that an editor can change."""

from typing import BinaryIO

from reportlab.pdfbase import pdfmetrics

from outc_gen.document import Document
from outc_gen.export.pdf.fonts import Typeface
from outc_gen.export.word.blocks import Blocks
from outc_gen.export.word.package import Package
from outc_gen.export.word.pages import Pages
from outc_gen.export.word.story import Story
from outc_gen.export.word.stylesheet import Stylesheet
from outc_gen.styles.page import Settings

_REGIONS = {"en": "en-GB", "pl": "pl-PL"}  # for the spelling checker: we write vapour
_WORD_2013 = '<w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/>'


def write(document: Document, settings: Settings, file: BinaryIO) -> list[str]:
    package, formatter, book = Package(), document.formatter, document.book
    title, language = formatter(document.title), formatter.language.code
    language = _REGIONS.get(language, language)
    pages = Pages(settings, package)
    sheet = Stylesheet(settings.page, _font_family(settings), language, pages.width, is_book=book is not None)
    blocks = Blocks(settings, pages, sheet, package)
    Story(document, pages, blocks).write()
    pages.add_heads(title)
    package.add("styles", "styles", sheet.styles())
    package.add("numbering", "numbering", sheet.numbering())
    # The contents get their page numbers when Word opens the book.
    update = '<w:updateFields w:val="true"/>' if book else ""
    options = f"<w:mirrorMargins/><w:evenAndOddHeaders/>{update}<w:compat>{_WORD_2013}</w:compat>"
    package.add("settings", "settings", options)
    package.save(pages.body(), title, book.author if book else "", language, file)
    return blocks.face.warnings()


def _font_family(settings: Settings) -> str:
    """Few computers have STIX, and all have a Times of the same widths."""
    family = pdfmetrics.getFont(Typeface.load(settings).regular).face.familyName
    name: str = family.decode(errors="replace") if isinstance(family, bytes) else family
    return "Times New Roman" if name.startswith("STIX") else name
