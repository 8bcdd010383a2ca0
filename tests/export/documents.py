"""Small documents, made without any command."""

from collections.abc import Sequence

from outc_gen.basics.quantities import Quantity
from outc_gen.basics.units import UnitSystem
from outc_gen.document import Column, Document, Provenance, Section, Table
from outc_gen.export import files
from outc_gen.styles.page import Settings

SOURCE = Provenance("Subject", "Made up for a test")


class View(Sequence):
    """A sequence that is no list, and counts the cells that are read."""

    def __init__(self, cells):
        self._cells, self.read, self.most_at_once = cells, 0, 0

    def __len__(self):
        return len(self._cells)

    def __getitem__(self, index):
        found = self._cells[index]
        count = len(found) if isinstance(index, slice) else 1
        self.read, self.most_at_once = self.read + count, max(self.most_at_once, count)
        return View(found) if isinstance(index, slice) else found


def words(key, cells, originals=None):
    return Column(Quantity(key, key), View(cells), originals=originals and View(originals))


def document_of(*columns, title="Title", caption="Caption", provenance=SOURCE, account=(), **more):
    table = Table("data", caption, columns, provenance, **more)
    return Document("d", title, (Section("s", title, (table,), UnitSystem(), account=account),))


def save(document, *names, csv="standard"):
    """Gives the warnings."""
    written = files.save(document, files.Targets.parse(names), Settings.load(None, None, csv))
    return list(dict.fromkeys(line for each in written for line in each.warnings))
