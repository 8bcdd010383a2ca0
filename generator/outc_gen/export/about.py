"""What every format says about where a document's numbers came from."""

from collections.abc import Iterator

from outc_gen.document import Document, Figure, Note, Table
from outc_gen.text import Text, Wording
from outc_gen.version import __version__

PROGRAM = f"outc-gen {__version__}"


def sources(document: Document) -> Iterator[tuple[str, list[tuple[str, str]]]]:
    """Headings with their labelled lines: one for each subject, then the program and the requests."""
    subjects: dict[str, dict[tuple[str, str], None]] = {}
    for section in document.sections:
        wording = Wording(section.units, typeset=True)
        shown = [block for block in section.blocks if isinstance(block, Table | Figure)]
        for provenance in (each for block in shown for each in block.provenance.parts or [block.provenance]):
            lines = subjects.setdefault(wording(provenance.subject), {})
            lines.update(dict.fromkeys((wording(label), wording(value)) for label, value in provenance.details))
    for subject, lines in ((subject, lines) for subject, lines in subjects.items() if lines):
        labels = list(dict.fromkeys(label for label, _ in lines))
        yield subject, sorted(lines, key=lambda line: labels.index(line[0]))
    wording = Wording(typeset=True)
    requests = [(wording(Text("Request")), section.request) for section in document.sections]
    yield wording(Text("This document")), [(wording(Text("Program")), PROGRAM), *requests]


def remarks(document: Document) -> Iterator[tuple[str, list[tuple[str, str]]]]:
    """The running text of each section, for a format that has no place for it between the tables."""
    for section in document.sections:
        wording, heading, lines = Wording(section.units, typeset=True), "", []
        for note in (block for block in section.blocks if isinstance(block, Note)):
            if note.style != "heading":
                lines.append((heading, wording(note.words)))
            heading = wording(note.words) if note.style == "heading" else ""
        if lines:
            yield wording(section.title), lines
