"""What every format says about where a document's numbers came from."""

from collections.abc import Iterator

from outc_gen.document import Document
from outc_gen.text import Text, Wording
from outc_gen.version import __version__

PROGRAM = f"outc-gen {__version__}"


def sources(document: Document) -> Iterator[tuple[str, list[tuple[str, str]]]]:
    """Headings with their labelled lines: one for each subject, then the program and the requests."""
    subjects: dict[str, dict[tuple[str, str], None]] = {}
    for section in document.sections:
        wording = Wording(section.units, typeset=True)
        for provenance in (each for block in section.blocks for each in block.provenance.parts or [block.provenance]):
            lines = subjects.setdefault(wording(provenance.subject), {})
            lines.update(dict.fromkeys((wording(label), wording(value)) for label, value in provenance.details))
    for subject, lines in subjects.items():
        labels = list(dict.fromkeys(label for label, _ in lines))
        yield subject, sorted(lines, key=lambda line: labels.index(line[0]))
    wording = Wording(typeset=True)
    requests = [(wording(Text("Request")), section.request) for section in document.sections]
    yield wording(Text("This document")), [(wording(Text("Program")), PROGRAM), *requests]
