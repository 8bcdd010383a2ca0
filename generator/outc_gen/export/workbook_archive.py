"""A workbook's file: what openpyxl writes, with our rows put into its sheets."""

import re
import zipfile
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import IO, Any, BinaryIO

from openpyxl.writer.excel import ExcelWriter

# No clock time goes into the file, so that the same request gives the same bytes.
_EPOCH = datetime(2000, 1, 1)
# The usual level takes three times as long, for a file that is a seventh smaller.
_COMPRESSION_LEVEL = 1
_BYTES_AT_ONCE = 1 << 20
# lxml and et_xmlfile spell an empty element differently.
_SHEET_DATA = re.compile(rb"<sheetData\s*/>|<sheetData>.*</sheetData>", re.DOTALL)


class RowStore:
    """The XML of every sheet's rows. It waits in a scratch file, so that memory does not grow with a table."""

    def __init__(self, scratch: IO[bytes]) -> None:
        self._scratch = scratch
        self._spans: dict[str, range] = {}

    def add(self, sheet_name: str, xml: str) -> None:
        """One sheet is finished before the next is begun."""
        span = self._spans.get(sheet_name, range(self._scratch.tell(), self._scratch.tell()))
        assert span.stop == self._scratch.tell()
        self._spans[sheet_name] = range(span.start, span.stop + self._scratch.write(xml.encode()))

    def size(self, sheet_name: str) -> int:
        return len(self._spans[sheet_name])

    def read(self, sheet_name: str) -> Iterator[bytes]:
        span = self._spans[sheet_name]
        self._scratch.seek(span.start)
        for start in span[::_BYTES_AT_ONCE]:
            yield self._scratch.read(min(_BYTES_AT_ONCE, span.stop - start))


def save(book: Any, rows: RowStore, file: BinaryIO) -> None:
    book.properties.created = book.properties.modified = _EPOCH
    with _Archive(file, book.sheetnames, rows) as archive:
        ExcelWriter(book, archive).write_data()
        if archive.unfilled:
            raise RuntimeError("This release of openpyxl stores its sheets in an unknown way.")
        for entry in archive.infolist():
            entry.create_system, entry.external_attr = 0, 0


class _Archive(zipfile.ZipFile):
    """Entries are opened by name, which gives them a fixed date."""

    def __init__(self, file: BinaryIO, sheet_names: list[str], rows: RowStore) -> None:
        super().__init__(file, "w", zipfile.ZIP_DEFLATED, compresslevel=_COMPRESSION_LEVEL)
        self._rows = rows
        self.unfilled = {f"xl/worksheets/sheet{number}.xml": name for number, name in enumerate(sheet_names, 1)}

    def writestr(self, zinfo_or_arcname: Any, data: Any, *_: Any, **__: Any) -> None:
        with self.open(zinfo_or_arcname, "w") as entry:
            entry.write(data.encode() if isinstance(data, str) else data)

    def write(self, filename: Any, arcname: Any = None, *_: Any, **__: Any) -> None:
        """openpyxl hands over its sheets, and nothing else, as files."""
        sheet_name = self.unfilled.pop(arcname)
        before, after = _SHEET_DATA.split(Path(filename).read_bytes())
        is_huge = len(before) + self._rows.size(sheet_name) + len(after) > 0.9 * zipfile.ZIP64_LIMIT
        with self.open(arcname, "w", force_zip64=is_huge) as entry:
            entry.write(before + b"<sheetData>")
            entry.writelines(self._rows.read(sheet_name))
            entry.write(b"</sheetData>" + after)
