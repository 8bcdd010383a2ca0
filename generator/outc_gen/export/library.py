"""JSON: the lookup library that a section carries, already in its stored form."""

from typing import BinaryIO

from outc_gen.document import Section
from outc_gen.styles.page import Settings


def write(section: Section, settings: Settings, file: BinaryIO) -> None:
    file.write(section.library)
