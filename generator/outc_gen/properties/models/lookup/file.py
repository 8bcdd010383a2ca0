"""A lookup library as a JSON file that explains itself. docs/fit.md describes the format."""

import hashlib
import json
import math
import re
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.errors import RequestError
from outc_gen.properties.deviation import FULL_SIZE
from outc_gen.properties.model import CriticalPoint
from outc_gen.properties.models.lookup.library import (
    LINEAR,
    UNITS,
    Datum,
    Library,
    LibraryOrigin,
    MeasuredError,
    NodeValues,
    Region,
)
from outc_gen.properties.states import Side
from outc_gen.readers.text_files import check_format_version, read_bytes, unicode_text

FORMAT_VERSION = 1
_CONTENT = "outc-gen lookup library"
_LARGEST_BYTES = 50_000_000
_REGIONS = {Side.LIQUID: ("liquid", "p_max"), Side.VAPOUR: ("vapour", "t_max")}
_HOW_TO_READ = (
    "Interpolate h and s linearly, and the logarithm of every other quantity. null is a node without a value.",
    "saturated_liquid and saturated_vapour: one value for each temperature in t.",
    "liquid: values[i][j] is at t[i] and p = ps + x[j] (p_max - ps), where ps is saturated_liquid.p at that t.",
    "vapour: values[i][j] is at saturated_vapour.p[i] and t = ts + x[j] (t_max - ts), where ts = t[i].",
    "For vapour at a pressure p, first find ts by interpolating t linearly in ln p.",
    "Errors are shares of the source's value; those of h and s are shares of errors.full_size.",
)


def library_bytes(library: Library) -> bytes:
    """The content of a library's file: JSON with 12 significant digits and a checksum."""
    origin = library.origin
    content: dict[str, Any] = {
        "content": _CONTENT,
        "fluid": origin.fluid,
        "model": origin.model,
        "sources": [{"role": role, "citation": citation} for role, citation in origin.sources],
        "reference_state": origin.reference_state,
        "program": origin.program,
        "how_to_read": _HOW_TO_READ,
        "units": {"t": "K", "molar_mass": "kg/mol"} | UNITS,
        "molar_mass": origin.molar_mass,
        "critical": asdict(origin.critical),
        "has_glide": origin.has_glide,
        "t_nbp": origin.t_nbp,
        "datums": [asdict(each) for each in origin.datums],
        "errors": {
            "mean_allowed": library.mean_error,
            "largest_allowed": library.max_error,
            "full_size": {key: FULL_SIZE[key] for key in LINEAR},
            "measured": [asdict(each) for each in library.measured],
        },
        "t": library.t,
    }
    for side, (name, limit) in _REGIONS.items():
        content[f"saturated_{name}"] = dict(library.line[side])
        if region := library.regions.get(side):
            content[name] = {limit: region.limit, "x": region.x, "values": dict(region.values)}
    content = _plain(content)
    text = json.dumps({"format": FORMAT_VERSION, **content, "sha256": _checksum(content)}, indent=1)
    # A row of numbers to a line.
    return (re.sub(r'\[\n[^\[\]{}"]*\]', lambda row: "".join(row[0].split()), text) + "\n").encode()


def _plain(value: Any) -> Any:
    """What JSON can hold, to 12 digits. Whole numbers lose their point, as they would in most other programs."""
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, list | tuple | np.ndarray):
        return [_plain(each) for each in value]
    if not isinstance(value, float):
        return value
    if not math.isfinite(value):
        return None
    rounded = float(f"{value:.12g}")
    return int(rounded) if rounded.is_integer() else rounded


def _checksum(content: dict[str, Any]) -> str:
    """Of the values, not of their layout: line ends and indentation may change."""
    return hashlib.sha256(json.dumps(content, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


def read_library(path: Path) -> Library:
    """The library in a file. Raises a `RequestError` for a file that is foreign, damaged or of a later format."""
    text = unicode_text(read_bytes(path, _LARGEST_BYTES)) or ""
    foreign = RequestError(f"{path} is not a lookup library. 'outc-gen fit --kind lookup' writes one, as a .json file.")
    try:
        content = json.loads(text)
    except (ValueError, RecursionError):
        raise _damaged(path, "it is cut short, or no longer valid JSON") if _CONTENT in text else foreign from None
    if not isinstance(content, dict) or content.get("content") != _CONTENT:
        raise foreign
    check_format_version(path, content, FORMAT_VERSION)
    if content.pop("sha256", None) != _checksum(content):
        raise _damaged(path, "its values do not match its checksum")
    try:
        return _library(content)
    except KeyError as error:
        raise _damaged(path, f"the key {error} is missing") from None
    except (TypeError, ValueError, AttributeError):
        raise _damaged(path, "its values do not have the form of a library") from None


def _damaged(path: Path, reason: str) -> RequestError:
    return RequestError(f"{path} is damaged: {reason}. Write it again with 'outc-gen fit --kind lookup'.")


def _library(content: dict[str, Any]) -> Library:
    t, errors = _rising(content["t"]), content["errors"]
    line, regions = {}, {}
    for side, (name, limit) in _REGIONS.items():
        line[side] = _values(content[f"saturated_{name}"], t.shape)
        start = _rising(line[side]["p"])[-1] if side is Side.LIQUID else t[-1]
        if region := content.get(name):
            x, end = _rising(region["x"]), float(_rising([start, region[limit]])[-1])
            regions[side] = Region(end, x, _values(region["values"], (len(t), len(x))))
    origin = LibraryOrigin(
        fluid=str(content["fluid"]),
        model=str(content["model"]),
        sources=tuple((str(each["role"]), str(each["citation"])) for each in content["sources"]),
        reference_state=str(content["reference_state"]),
        program=str(content["program"]),
        molar_mass=_number(content["molar_mass"]),
        critical=CriticalPoint(*(_number(content["critical"][key]) for key in ("t", "p", "rho"))),
        has_glide=bool(content["has_glide"]),
        t_nbp=None if content["t_nbp"] is None else float(content["t_nbp"]),
        datums=tuple(Datum(*(_number(each[key]) for key in ("t", "h", "s"))) for each in content["datums"]),
    )
    measured = tuple(
        MeasuredError(
            str(each["region"]), str(each["quantity"]), float(each["mean"]), float(each["largest"]), each["points"]
        )
        for each in errors["measured"]
    )
    if not measured:
        raise ValueError
    return Library(origin, t, line, regions, float(errors["mean_allowed"]), float(errors["largest_allowed"]), measured)


def _number(value: Any) -> float:
    return math.nan if value is None else float(value)


def _rising(values: Any) -> Array:
    nodes = np.array(values, dtype=float)
    if nodes.ndim != 1 or len(nodes) < 2 or not (np.diff(nodes) > 0).all():
        raise ValueError
    return nodes


def _values(columns: dict[str, Any], shape: tuple[int, ...]) -> NodeValues:
    """A quantity that a later release has added is passed over."""
    values = {key: np.array(column, dtype=float) for key, column in columns.items() if key in UNITS}
    if any(each.shape != shape or (key not in LINEAR and (each <= 0).any()) for key, each in values.items()):
        raise ValueError
    return values
