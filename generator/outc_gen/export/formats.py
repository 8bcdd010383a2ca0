"""The registry of output formats."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Format:
    """`writer` names its `write(content, settings, file)`, which is imported on first use.

    One file `holds` that much of a document. `most_rows` counts the rows of all tables.

    The `writer` of a format that `has_parts` is a `writers(content, settings, folder)` instead. It gives the writer of
    the file, and those of the files that go with it, by their names in that folder beside it.
    """

    writer: str
    holds: Literal["document", "table", "figure", "library"]
    most_rows: int | None = None
    is_printed: bool = False
    has_parts: bool = False


FORMATS = {
    ".pdf": Format("outc_gen.export.pdf:write", "document", 50_000, is_printed=True),
    ".xlsx": Format("outc_gen.export.workbook:write", "document", 1_000_000),
    ".docx": Format("outc_gen.export.word:write", "document", 50_000, is_printed=True),
    ".tex": Format("outc_gen.export.latex:writers", "document", 50_000, is_printed=True, has_parts=True),
    ".csv": Format("outc_gen.export.delimited:write", "table"),
    ".svg": Format("outc_gen.export.svg:write", "figure"),
    ".png": Format("outc_gen.export.png:write", "figure"),
    ".json": Format("outc_gen.export.library:write", "library"),
}
CSV_FORMS = ("standard", "excel", "excel-eu")
# What a folder gets. Of the figures, only charts that have a sheet of their own become image files.
REPORT_FILES: tuple[str, ...] = (".pdf", ".xlsx", ".csv", ".svg", ".png", ".json")
CHART_FILES: tuple[str, ...] = (".pdf", ".svg", ".png")
# What it gets only when `--also` asks.
ON_REQUEST = ("docx", "tex")
