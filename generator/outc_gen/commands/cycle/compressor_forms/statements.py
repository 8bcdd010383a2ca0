"""What the lines of an export say beside its coefficients: the fluid, the rating basis, the units and the range."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from outc_gen.basics.errors import RequestError
from outc_gen.basics.units import TEMPERATURE, TEMPERATURE_DIFFERENCE, Unit
from outc_gen.commands.cycle.compressor_forms.coefficient_sets import NAMES
from outc_gen.properties.catalogue import find_fluid
from outc_gen.readers.numbers import MINUS_SIGNS, parse_number

# A line that the user adds may have another separator than the file.
_GAP = r"[\s,;:=|]*"
_CELL_START = r"(?:^|[\t,;|])[\s#]*"
# The dash of 20-60 is no minus sign.
_NUMBER = r"(?:(?<![\w°])[-+])?(?<![A-Za-z\d])\d{1,6}(?:[.,]\d+)?"
_DEGREE = r"(?<![a-z])(?:[°º˚?\ufffd] ?|deg\.? ?)?([CFK])(?![a-z\d])"
_RATINGS = {
    "superheat": r"(?<!useful )(?<!additional )(?<!evaporator )\b(?:superheat(?:ing)?|sauggasüberhitzung)",
    "t_suction": r"\b(?:(?:return|suction|suct\.) gas(?: temp(?:erature|\.)?)?|sauggastemperatur"
    r"|(?:suction |gas )?return temp(?:erature|\.)?)",
    "subcooling": r"(?<!additional )\b(?:sub-?cool(?:ing)?|subc\.|unterkühlung)(?: \(in condenser\))?",
}
_DEW_POINTS = {
    "evaporating": r"\b(?:evaporati(?:ng|on)|evap\b|sst\b|suction dew|verdampfung|t_?(?:e|o|evap)(?=[ _]?m(?:in|ax)))",
    "condensing": r"\b(?:condens(?:ing|ation)|cond\b|s[dc]t\b|discharge dew|verflüssigung"
    r"|t_?(?:c|cond)(?=[ _]?m(?:in|ax)))",
}
_LIMIT = r"(?i)(?<![a-z])(min|max)(?:imum|imal)?(?![a-z])"
_PRESSURE = r"(?i)bar|psi|pa\b"
_WORDS = {
    "name": r"compressor(?: model)?|model(?: n(?:o\.?|umber))?|verdichtertyp",
    "fluid": r"refrigerant|fluid|kältemittel",
    "t": r"temperature units?",
    **{key: rf"(?:{names}) units?" for key, names in NAMES.items()},
}


@dataclass(frozen=True)
class Rating:
    """`value` is SI. `unit` is None where the line has none, and `value` is then as written."""

    value: float
    unit: Unit | None


def is_statement(line: str) -> bool:
    """Whether it states a rating or a range, so that its numbers are no part of a column of coefficients."""
    return any(re.search(f"(?i){label}", line) for label in (*_RATINGS.values(), *_DEW_POINTS.values()))


def words(lines: Sequence[str], key: str) -> list[str]:
    """The different texts that are given for a key of `_WORDS`."""
    gap = r" *[\t,;:=|]" if key != "fluid" else r"(?: *[\t,;:=|]| +(?=R-?\d))"
    pattern = rf"(?i){_CELL_START}(?:{_WORDS[key]}){gap}{_GAP}((?:\([^)]*\)|[^\t,;|])+)"
    return list(dict.fromkeys(found[1].strip() for line in lines for found in re.finditer(pattern, line)))


def fluid_names(lines: Sequence[str]) -> list[str]:
    """Those under a label or, failing that, the R numbers in the titles."""
    labelled = words(lines, "fluid")
    in_titles = (name for line in lines for name in re.findall(r"\bR-?\d{2,4}[A-Za-z]{0,3}\b(?:\([EZ]\))?", line))
    names = []
    for text in labelled or in_titles:
        known = []
        # Such as 'R404A (dew point)'. 'R32 / R125' must not pass for R32.
        for spelling in (text, re.split(r" +(?![ /])", text)[0] if "/" not in text else text):
            with suppress(RequestError):
                fluid = find_fluid(spelling)
                known.append(spelling if fluid.is_own else fluid.name)
        names += known[:1] or ([text] if labelled else [])
    return list(dict.fromkeys(names))


def ratings(lines: Sequence[str], key: str) -> list[Rating]:
    """The different values of a key of `_RATINGS`. One without a unit counts only where none has one."""
    kind = TEMPERATURE if key == "t_suction" else TEMPERATURE_DIFFERENCE
    pattern = rf"(?i){_RATINGS[key]}{_GAP}(?:[(\[]?{_DEGREE}[)\]]?)?{_GAP}({_NUMBER})[\s,;|(\[]*(?:Â?{_DEGREE})?"
    found: dict[float, Rating] = {}
    bare = []
    for line in lines:
        for match in re.finditer(pattern, line.translate(MINUS_SIGNS)):
            number = parse_number(match[2])
            if unit := kind.find(match[3] or match[1] or "?"):
                found.setdefault(round(unit.to_si(number), 1), Rating(unit.to_si(number), unit))
            else:
                bare.append(Rating(number, None))
    return list(found.values()) or bare[:1]


def is_constant(lines: Sequence[str], key: str) -> bool:
    """Whether a rating is said to hold over the whole range, as in 'Constant superheat'."""
    return any(re.search(rf"(?i)\b(?:const(?:ant|\.)?|fixed) (?:suction )?{_RATINGS[key]}", line) for line in lines)


def _after_dew_points(lines: Sequence[str]) -> Iterator[tuple[str, str, str]]:
    """Each mention of a dew point: which, its text up to the next label, and the lines up to there."""
    labels = "|".join(f"(?P<{key}>{label})" for key, label in {**_DEW_POINTS, **_RATINGS}.items())
    for number, line in enumerate(lines):
        found = list(re.finditer(f"(?i){labels}", line))
        # The 'Min' of 'Min. evaporating' belongs to the label after it.
        limits = [re.search(rf"{_LIMIT}\.? ?(?:sat\w*\.? )?$", line[: each.start()]) for each in found]
        starts = [(limit or each).start() for limit, each in zip(limits, found, strict=True)]
        for match, limit, end in zip(found, limits, [*starts[1:], len(line)], strict=False):
            if (key := match.lastgroup or "") in _DEW_POINTS:
                text = f"{limit[1] if limit else ''} {line[match.end() : end]}"
                yield key, text.translate(MINUS_SIGNS), " ".join(lines[: number + 1][-4:])


def _units_in(text: str) -> set[Unit]:
    return {unit for letter in re.findall(f"(?i){_DEGREE}", text) if (unit := TEMPERATURE.find(letter))}


def dew_point_units(lines: Sequence[str]) -> set[Unit]:
    """Those beside any mention of the evaporating or condensing temperature, or after 'temperatures in'."""
    texts = [text for _, text, _ in _after_dew_points(lines)]
    texts += re.findall(r"(?i)temperatures (?:are )?in (.{1,6})", "\n".join(lines))
    return {unit for text in texts for unit in _units_in(text)}


def ranges(lines: Sequence[str], usual: Unit) -> dict[str, set[tuple[float, float]]]:
    """Of the evaporating and the condensing temperature, in K. One that is begun but cannot be read is left empty."""
    found: dict[str, set[tuple[float, float]]] = {}
    limits: dict[tuple[str, str], set[float]] = defaultdict(set)
    for key, text, context in _after_dew_points(lines):
        numbers, units = re.findall(_NUMBER, text), _units_in(text) or {usual}
        says_range = re.search(r"(?i)\d.*(?:\.\.|…|\bto\b|\bbis\b|[\dCF] ?- ?).*\d", text) or re.search(
            r"(?i)range|valid|limit|\bmin", context
        )
        if re.search(_PRESSURE, text):
            continue
        values = sorted(unit.to_si(parse_number(number)) for number in numbers for unit in units)
        if len(numbers) == 2 and len(units) == 1 and says_range:
            found.setdefault(key, set()).update([(values[0], values[1])] if values[0] < values[1] else [])
        elif numbers and (limit := re.search(_LIMIT, text)):
            found.setdefault(key, set())
            limits[key, limit[1].lower()].update(values)
    for key, spans in found.items():
        spans.update((low, high) for low in limits[key, "min"] for high in limits[key, "max"] if low < high)
    return found
