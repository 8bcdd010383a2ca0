"""What a job and a template can both choose about the sheet."""

import re

from outc_gen.basics.errors import RequestError, shown

PAPER_SIZES_MM = {
    "A4": (210.0, 297.0),
    "Letter": (215.9, 279.4),
    "A5": (148.0, 210.0),
    "B5": (176.0, 250.0),
    "A3": (297.0, 420.0),
    "A2": (420.0, 594.0),
    "Tabloid": (279.4, 431.8),
}
POINTS_PER_MM = 72 / 25.4
ORIENTATIONS = ("landscape", "portrait")
CHART_STYLES = ("colour", "grey")
_MILLIMETRES = {"mm": 1.0, "cm": 10.0, "in": 25.4}
_SIZE = re.compile(r"(\d{1,4}(?:[.,]\d{1,3})?)(?:mm|cm|in)?[x×](\d{1,4}(?:[.,]\d{1,3})?)(mm|cm|in)")
_NARROWEST, _SHORTEST, _LONGEST = 125, 175, 1200


def paper_name(value: object) -> str:
    """One of the named sizes, or width and height such as 6x9in, in its one spelling."""
    typed = re.sub(r"\s", "", value).lower() if isinstance(value, str) else ""
    if named := next((name for name in PAPER_SIZES_MM if name.lower() == typed), None):
        return named
    if not (found := _SIZE.fullmatch(typed)):
        names = ", ".join(PAPER_SIZES_MM)
        raise RequestError(f"{shown(value)} is not a paper size. Use {names}, or a size such as 6x9in or 170x240mm.")
    name = f"{found[1]}x{found[2]}{found[3]}".replace(",", ".")
    width, height = paper_size_mm(name)
    if not (_NARROWEST <= width <= height and _SHORTEST <= height <= _LONGEST):
        limits = f"from {_NARROWEST}x{_SHORTEST}mm to {_LONGEST}x{_LONGEST}mm"
        raise RequestError(f"{shown(value)} cannot be set. Give the short side first, and a size {limits}.")
    return name


def paper_size_mm(name: str) -> tuple[float, float]:
    """Width and height, upright."""
    if found := _SIZE.fullmatch(name):
        return float(found[1]) * _MILLIMETRES[found[3]], float(found[2]) * _MILLIMETRES[found[3]]
    return PAPER_SIZES_MM[name]
