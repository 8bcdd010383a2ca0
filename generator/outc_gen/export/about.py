"""What every format says about where a document's numbers came from."""

from collections.abc import Iterator

from outc_gen.basics.text import Text
from outc_gen.basics.version import __version__
from outc_gen.document import Document, Figure, Note, Table

PROGRAM = f"outc-gen {__version__}"


def sources(document: Document, *, with_requests: bool = True) -> Iterator[tuple[str, list[tuple[str, str]]]]:
    """Headings with their labelled lines: one for each subject, then the program and the requests."""
    subjects: dict[str, dict[tuple[str, str], None]] = {}
    for section in document.sections:
        formatter = section.formatter
        shown: list[Table | Figure] = [*section.tables, *section.figures]
        for provenance in (each for block in shown for each in block.provenance.parts or [block.provenance]):
            lines = subjects.setdefault(formatter(provenance.subject), {})
            lines.update(dict.fromkeys((formatter(label), formatter(value)) for label, value in provenance.details))
    for subject, lines in ((subject, lines) for subject, lines in subjects.items() if lines):
        labels = list(dict.fromkeys(label for label, _ in lines))
        yield subject, sorted(lines, key=lambda line: labels.index(line[0]))
    for section in (each for each in document.sections if each.account):
        yield (
            section.formatter(Text("Your file")),
            [(section.formatter(Text("As read")), section.formatter.sentence(line)) for line in section.account],
        )
    formatter = document.formatter
    requests = [
        (formatter(Text("Request")), section.command_line)
        for section in document.sections
        if with_requests and (section.tables or section.figures)
    ]
    yield formatter(Text("This document")), [(formatter(Text("Program")), PROGRAM), *requests]


def remarks(document: Document) -> Iterator[tuple[str, list[tuple[str, str]]]]:
    """The running text of each section, for a format that has no place for it between the tables."""
    for section in document.sections:
        formatter, heading, lines = section.formatter, "", []
        for note in (block for block in section.blocks if isinstance(block, Note)):
            if note.style != "heading":
                lines.append((heading, formatter(note.text)))
            heading = formatter(note.text) if note.style == "heading" else ""
        if lines:
            yield formatter(section.title), lines
