"""How a workbook's cells look. openpyxl is slow to register a style, so it is shown each one only once."""

from typing import Any

from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

# Names of looks. A later one overrides an earlier.
Looks = tuple[str, ...]


class Styles:
    """The styles of one workbook, by the numbers that its cells refer to."""

    def __init__(self, heading_colour: str) -> None:
        self._looks = _looks(heading_colour.lstrip("#"))
        self._numbers: dict[tuple[Looks, str], int] = {}

    def number(self, sheet: Any, looks: Looks, number_format: str) -> int:
        if (looks, number_format) not in self._numbers:
            sample = WriteOnlyCell(sheet)
            sample.number_format = number_format
            for name, value in (part for look in looks for part in self._looks[look].items()):
                setattr(sample, name, value)
            self._numbers[looks, number_format] = sample.style_id
        return self._numbers[looks, number_format]


def _looks(colour: str) -> dict[str, dict[str, Any]]:
    wrapped, bold = Alignment(wrap_text=True, vertical="top"), Font(name="Calibri", size=11, bold=True)
    line = Side(style="thin")
    frame = Border(left=line, right=line, top=line, bottom=line)
    looks: dict[str, dict[str, Any]] = {
        "title": {"font": Font(name="Calibri", size=13, bold=True, color=colour), "alignment": wrapped},
        "heading": {"font": Font(name="Calibri", size=11, bold=True, color=colour)},
        "small": {"font": Font(name="Calibri", size=9, color="404040"), "alignment": wrapped},
        "wrapped": {"alignment": wrapped},
        "words": {"alignment": Alignment(wrap_text=True, horizontal="left", indent=1)},
        "case": {"alignment": Alignment(wrap_text=True, horizontal="right", vertical="bottom")},
        "entry": {"fill": PatternFill("solid", fgColor="FFF2B3"), "border": frame},
        "result": {"font": bold, "alignment": Alignment(horizontal="right")},
        "bold": {"font": bold},
        "several lines": {"alignment": Alignment(wrap_text=True)},
        "centred": {"alignment": Alignment(wrap_text=True, horizontal="center")},
        # Dark enough to show in a grey print.
        "suspect": {"fill": PatternFill("solid", fgColor="FFFFB347"), "font": bold, "border": frame},
    }
    for side, indent in (("left", 1), ("right", 0)):
        header = {
            "fill": PatternFill("solid", fgColor="EEF2F7"),
            "alignment": Alignment(wrap_text=True, horizontal=side, vertical="bottom", indent=indent),
        }
        looks[f"label {side}"] = header | {"font": Font(name="Calibri", size=10)}
        looks[f"key {side}"] = header | {
            "font": Font(name="Calibri", size=10, bold=True),
            "border": Border(bottom=line),
        }
    return looks
