"""JSON: the lookup library that a section carries, already in its stored form."""

from collections.abc import Iterator
from dataclasses import replace
from typing import BinaryIO

from outc_gen.basics.errors import RequestError
from outc_gen.document import Document
from outc_gen.styles.page import Settings


def each_library(document: Document) -> Iterator[Document]:
    """A document for each section that has one, named for its file."""
    for number, section in enumerate(document.sections, 1):
        if section.library:
            name = f"{number:02}-{section.name}" if document.from_config else document.name
            yield replace(document, name=name, sections=(section,))


def only_library(document: Document) -> Document:
    found = list(each_library(document))
    if not found:
        raise RequestError("Only 'fit --kind lookup' writes a .json file. Use the suffix .csv, .pdf or .xlsx.")
    if len(found) > 1:
        raise RequestError(f"A .json file holds one lookup library, and this makes {len(found)}. Give -o a folder.")
    return found[0]


def write(document: Document, settings: Settings, file: BinaryIO) -> None:
    file.write(document.sections[0].library)
