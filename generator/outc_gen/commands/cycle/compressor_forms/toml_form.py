"""A compressor that the user describes in TOML. Every temperature in it is in `units.t`."""

from itertools import combinations
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, Field, StrictStr

from outc_gen.basics.errors import RequestError
from outc_gen.basics.text import AnyText, Text, joined
from outc_gen.basics.units import TEMPERATURE, Kind, Unit
from outc_gen.commands.cycle.compressor_forms.checks import KINDS, REQUIRED, checked, fluid_of
from outc_gen.cycles.compressor_map import TERMS, CompressorMap, Polynomial
from outc_gen.properties.catalogue import Fluid
from outc_gen.readers.numbers import find_unit
from outc_gen.readers.schemas import Schema, validated
from outc_gen.readers.text_files import check_format_version, read_toml

FORMAT_VERSION = 1
_Number = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=-1e15, le=1e15)]
_Corner = tuple[float, float]
_USUAL_UNITS = {"t": "degC", "mass_flow": "kg/h", "power": "W", "capacity": "W"}
_MOST_CORNERS = 100


def _ten(numbers: list[float]) -> list[float]:
    if len(numbers) != TERMS:
        raise RequestError(f"it needs ten coefficients, C1 to C10, and has {len(numbers)}. Write 0 for an unused term.")
    return numbers


def _side(a: _Corner, b: _Corner, point: _Corner) -> float:
    """Positive to the left of the line from a to b."""
    return (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])


def _polygon(lists: list[list[float]]) -> list[list[float]]:
    if not 3 <= len(lists) <= _MOST_CORNERS or any(len(corner) != 2 for corner in lists):
        raise RequestError(f"it needs 3 to {_MOST_CORNERS} corners [S, D], such as [[-20, 30], [10, 30], [10, 60]].")
    corners = [(s, d) for s, d in lists]
    edges = list(zip(corners, [*corners[1:], corners[0]], strict=True))
    crosses = any(
        _side(a, b, c) * _side(a, b, d) < 0 and _side(c, d, a) * _side(c, d, b) < 0
        for (a, b), (c, d) in combinations(edges, 2)
    )
    if crosses or not sum(_side(corners[0], a, b) for a, b in edges):
        raise RequestError("its edges cross, or enclose nothing. List the corners in order, going round the range.")
    if all(s >= d for s, d in corners):
        raise RequestError("each corner is [S, D]: the evaporating temperature first, then the condensing one.")
    return lists


def _unit_of(kind: Kind) -> AfterValidator:
    return AfterValidator(lambda spelling: find_unit(kind, spelling).name)


_Coefficients = Annotated[list[_Number], AfterValidator(_ten)]


class _Units(Schema):
    t: Annotated[StrictStr, _unit_of(TEMPERATURE)] = ""
    mass_flow: Annotated[StrictStr, _unit_of(KINDS["mass_flow"])] = ""
    power: Annotated[StrictStr, _unit_of(KINDS["power"])] = ""
    capacity: Annotated[StrictStr, _unit_of(KINDS["capacity"])] = ""


class _Rated(Schema):
    superheat: _Number | None = None
    t_suction: _Number | None = None
    subcooling: _Number = 0.0


class _CompressorFile(Schema):
    """Nothing is required here: `_lacking` says what is, with a line to copy."""

    name: Annotated[StrictStr, Field(max_length=60)] = ""
    fluid: StrictStr = ""
    units: _Units = Field(default_factory=_Units)
    rated: _Rated = Field(default_factory=_Rated)
    mass_flow: _Coefficients = Field(default_factory=list)
    power: _Coefficients = Field(default_factory=list)
    capacity: _Coefficients = Field(default_factory=list)
    envelope: Annotated[list[list[_Number]], AfterValidator(_polygon)] = Field(default_factory=list)


def _lacking(content: dict[str, Any], has_fluid: bool) -> list[str]:
    faults = []
    if not content.get("fluid") and not has_fluid:
        faults.append('the fluid is missing. Add a line such as fluid = "R134a", or give --fluid.')
    faults += [f"{key} is missing. Add {key} = [C1, ..., C10]." for key in REQUIRED if key not in content]
    units, rated = content.get("units", {}), content.get("rated", {})
    needed = ["t", *(key for key in KINDS if key in REQUIRED or key in content)]
    if isinstance(units, dict) and (lacking := [key for key in needed if key not in units]):
        example = ", ".join(f'{key} = "{units.get(key, _USUAL_UNITS[key])}"' for key in needed)
        faults.append(
            f"units are missing for {', '.join(lacking)}. Makers differ, so give the maker's: units = {{ {example} }}."
        )
    if isinstance(rated, dict) and ("superheat" in rated) == ("t_suction" in rated):
        cause = "'rated' has both superheat and t_suction" if "superheat" in rated else "the rating basis is missing"
        faults.append(f"{cause}. Give the maker's: rated = {{ superheat = 10 }} or rated = {{ t_suction = 20 }}.")
    return faults


def _validated(path: Path, has_fluid: bool) -> _CompressorFile:
    content = read_toml(path)
    check_format_version(path, content, FORMAT_VERSION)
    faults = [f"{path}: {fault}" for fault in _lacking(content, has_fluid)]
    try:
        file = validated(_CompressorFile, content, lambda key: f"{path}, key '{key}'")
    except RequestError as error:
        raise RequestError("\n".join([str(error), *faults])) from None
    if faults:
        raise RequestError("\n".join(faults))
    return file


def read_toml_form(path: Path, given: Fluid | None) -> tuple[CompressorMap, tuple[AnyText, ...]]:
    file = _validated(path, has_fluid=given is not None)
    t_unit, rated = find_unit(TEMPERATURE, file.units.t), file.rated
    units: dict[str, Unit] = {
        key: find_unit(kind, getattr(file.units, key)) for key, kind in KINDS.items() if getattr(file, key)
    }
    polynomials = {key: Polynomial(tuple(getattr(file, key)), t_unit, unit) for key, unit in units.items()}
    compressor = CompressorMap(
        name=" ".join(file.name.split()) or path.stem,
        file_name=path.name,
        fluid=given if given and not file.fluid else fluid_of(path, file.fluid, given),
        mass_flow=polynomials["mass_flow"],
        power=polynomials["power"],
        capacity=polynomials.get("capacity"),
        rated_superheat=None if rated.superheat is None else rated.superheat * t_unit.scale,
        rated_t_suction=None if rated.t_suction is None else t_unit.to_si(rated.t_suction),
        rated_subcooling=rated.subcooling * t_unit.scale,
        envelope=tuple((t_unit.to_si(s), t_unit.to_si(d)) for s, d in file.envelope),
    )
    parts = [Text("{column} in {unit}", column=key, unit=unit.name) for key, unit in units.items()]
    parts.append(Text("dew points in {unit}", unit=t_unit.name))
    if not file.fluid:
        parts.append(Text("the file names no fluid, so {fluid} is assumed", fluid=compressor.fluid.name))
    return checked(path, compressor), (Text("Read {file}: {parts}", file=path.name, parts=joined(parts, "; ")),)
