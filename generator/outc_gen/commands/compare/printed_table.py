"""A user's saturation or transport table, read for proofreading: each cell's value and the digits it was given to."""

import re
import unicodedata
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.basics.errors import RequestError
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.units import Unit, UnitSystem
from outc_gen.commands.tables.options import COLUMNS
from outc_gen.readers.spreadsheet import SheetColumn, Spreadsheet, read_spreadsheet

MOST_ROWS = 5000
_NAMES = {
    "t": "t|θ|ϑ|temp|temperature|temperatura",
    "p": "p|pressure|abspressure|absolutepressure|ciśnienie",
    "v": "v|volume|specificvolume",
    "rho": "rho|ρ|ϱ|density",
    "u": "u|internalenergy",
    "h": "h|i|enthalpy|specificenthalpy",
    "s": "s|entropy|specificentropy",
    "cp": "cp|specificheat",
    "cv": "cv",
    "w": "w|speedofsound",
    "k": "k|λ|lambda|conductivity|thermalconductivity",
    "mu": "mu|μ|eta|η|viscosity|dynamicviscosity",
    "nu": "nu|ν|kinematicviscosity",
    "a": "a|α|alpha|thermaldiffusivity",
    "pr": "pr|prandtl|prandtlnumber",
}
_LIQUID, _VAPOUR = "'|f|l|liq|liquid|satliquid|bubble", "''|g|v|vap|vapou?r|satvapou?r|gas|dew"
_PATTERNS = {
    "t": f"(?:sat|saturation)?(?:{_NAMES['t']})(?:s|sat)?",
    "p": f"(?:sat|saturation|vapou?r(?=pr))?(?:{_NAMES['p']})(?:s|sat|abs)?",
    "h_fg": "r|l|δh|(?:δ?h|enthalpy)(?:fg|lg|lv|evap|latent)|δhv(?:ap)?|latent(?:heat)?|h''h'",
    "sigma": "sigma|σ|surfacetension",
    "kappa": "(?:kappa|κ|γ|gamma|cp/cv)(?:'')?",
    "kappa_s": "(?:kappa|κ)s(?:'')?",
    **{
        f"{key}_{suffix}": f"(?:{names})(?:{side})|(?=[a-z]{{6}})(?:{side})(?:{names})"
        for key, names in _NAMES.items()
        for suffix, side in zip(("bubble", "dew") if key in "tp" else ("liq", "vap"), (_LIQUID, _VAPOUR), strict=True)
    },
}
_BLANK = re.compile(r"[-–—−.…∞*\s]*|n/?a|inf(?:inity)?", re.IGNORECASE)


def key_of(name: str) -> str | None:
    return _known_key(name) or _with_unit_attached(name)[0]


def _known_key(name: str) -> str | None:
    """h', h″, hf, h_g, 'Enthalpy, liquid' and the product's own keys."""
    if name.lower() in COLUMNS["saturation"]:
        return name.lower()
    marks = name.translate(str.maketrans({"′": "'", "’": "'", "´": "'", "`": "'", "″": "''", '"': "''", "”": "''"}))
    plain = re.sub(r"[\s_,.()-]", "", unicodedata.normalize("NFKC", marks).lower())
    return next((key for key, pattern in _PATTERNS.items() if re.fullmatch(pattern, plain)), None)


def _with_unit_attached(name: str) -> tuple[str | None, str]:
    """The key and unit of a header such as h_liq_kJ_kg."""
    parts = name.split("_")[:6]
    for count in range(len(parts) - 1, 0, -1):
        if key := _known_key("_".join(parts[:count])):
            for spelling in ("/".join(parts[count:]), " ".join(parts[count:])):
                if unit := QUANTITIES[key].kind.find(spelling):
                    return key, unit.name
    return None, ""


@dataclass(frozen=True, eq=False)
class PrintedColumn:
    """`values` and `steps` (one unit of each cell's last digit) are SI. An `unreadable` cell holds no number."""

    key: str
    unit: Unit
    values: Array
    steps: Array
    unreadable: Mask
    cells: tuple[str, ...]
    texts: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class PrintedTable:
    columns: dict[str, PrintedColumn]
    other_headers: tuple[str, ...]
    doubts: tuple[str, ...]


def read_printed_table(path: Path, units: UnitSystem) -> PrintedTable:
    sheet = read_spreadsheet(path, key_of, example="t, p, h' or hf")
    if len(sheet.row_numbers) > MOST_ROWS:
        raise RequestError(f"{path} has {len(sheet.row_numbers):,} rows, and up to {MOST_ROWS:,} can be proofread.")
    if sheet.faults:
        row = min(sheet.faults)
        raise RequestError(f"{path}, row {sheet.row_numbers[row]}: it has more cells than the header. Mend it first.")
    columns = {key: _printed(sheet, key, column, units) for key, column in sheet.keyed.items()}
    others = tuple(each.title for each in sheet.columns if each.key is None and each.title.lower() not in ("", "note"))
    return PrintedTable(columns, others, sheet.doubts)


def _printed(sheet: Spreadsheet, key: str, column: SheetColumn, units: UnitSystem) -> PrintedColumn:
    if not column.unit and not _known_key(column.name):
        column = replace(column, unit=_with_unit_attached(column.name)[1])
    kind, rows = QUANTITIES[key].kind, range(len(column.cells))
    unit, (values, faults) = sheet.unit_of(column, kind, units), sheet.amounts(column, kind, units)
    texts = tuple(cell if isinstance(cell, str) else f"{cell:.10g}" for cell in column.cells)
    known = np.flatnonzero(np.isfinite(values))
    steps = np.full(len(values), np.nan)
    steps[known] = _steps([sheet.digits(column, row)[0] for row in known.tolist()]) * unit.scale
    unreadable = np.array([row in faults and not _BLANK.fullmatch(texts[row]) for row in rows])
    return PrintedColumn(
        key, unit, values, steps, unreadable, tuple(sheet.cell_name(column, row) for row in rows), texts
    )


def _steps(typed: list[str]) -> Array:
    """A spreadsheet drops trailing zeros, so 1.4 among 1.389 and 1.412 is taken as 1.400."""
    numbers = [Decimal(digits) for digits in typed]
    zeros_kept = any(re.search(r"\.\d*0(?:[eE]|$)", digits) for digits in typed)
    as_typed = np.array([zeros_kept and "." in digits for digits in typed], dtype=bool)
    own = [int((n if kept else n.normalize()).as_tuple().exponent) for n, kept in zip(numbers, as_typed, strict=True)]
    last, first = np.array(own, dtype=float), np.array([number.adjusted() for number in numbers], dtype=float)
    finest = last.copy()
    for shift in (-2, -1, 1, 2):
        other = np.clip(np.arange(len(last)) + shift, 0, len(last) - 1)
        finest = np.minimum(finest, last[other] + np.maximum(first - first[other], 0))
    return np.asarray(10.0 ** np.where(as_typed, last, finest))
