"""Where a block's provenance goes. The first on a page has the page's foot, and any other stands under its block."""

from outc_gen.export.pdf.fonts import Typeface

FOOTER_LINES = 3
_SEPARATOR = " · "


class Foot:
    """The state of the page that is being set. `room` is the width of the foot's lines."""

    def __init__(self, face: Typeface, size: float, room: float) -> None:
        self._face, self._size, self._room = face, size, room
        self.turn_page()

    def turn_page(self) -> None:
        self.provenance, self._stated = "", set[str]()

    @property
    def is_for_all(self) -> bool:
        return not self._stated

    def takes(self, provenance: str) -> bool:
        """Whether the foot says this, or could."""
        if self.provenance or self._stated:
            return provenance == self.provenance
        return len(self.lines(provenance)) <= FOOTER_LINES

    def has_shown(self, provenance: str) -> bool:
        return provenance in self._stated

    def note(self, provenance: str) -> None:
        """A block of this provenance has been placed."""
        if not provenance:
            return
        if self.takes(provenance):
            self.provenance = provenance
        else:
            self._stated.add(provenance)

    def lines(self, provenance: str) -> list[str]:
        """Broken between its parts, if that takes no more lines than there are."""

        def wrapped(text: str) -> list[str]:
            return self._face.wrapped(text, self._size, self._room, most=FOOTER_LINES + 1, warns=False)

        lines = [""]
        for part in provenance.split(_SEPARATOR):
            longer = wrapped(_SEPARATOR.join(filter(None, (lines[-1], part))))
            lines[-1:] = longer if len(longer) == 1 or not lines[-1] else [lines[-1], *wrapped(part)]
        return lines if len(lines) <= FOOTER_LINES else wrapped(provenance)
