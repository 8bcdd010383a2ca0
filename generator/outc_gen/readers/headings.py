"""What the cells over a column say: its name, its unit, and the key that it stands for."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import lru_cache

from outc_gen.basics.quantities import UNIT_KEYS
from outc_gen.basics.units import PERCENT, PLAIN, PRESSURE, Kind
from outc_gen.readers.numbers import NO_UNIT, is_bare_degree

_NAME_AND_UNIT = (
    r"(.*?)\s*\[(.*)\]",
    r"(.*?)\s*\((.*)\)",
    r"(.*)\s\((.*)\)",
    r"(.*?)\s*(?:,|/| in | w )\s*(.+)",
    r"(.*)\s+(\S+\s+\S+)",
    r"(.*)\s+(\S+)",
    r"(.*?)\s*([°º].*|[℃℉])",
    r"(.*[a-z]{2})([CFK])",
)
# Units of what else a plant's log holds, and a logger's words for its own columns.
_OTHER_UNITS = re.compile(
    r"[mk]?V(AC|DC|olts?)?|m?A(mps?)?|k?Hz|rpm|1/min|[kM]?Wh|kVAr?|ppm|dB.?A?.?|TS|RN|[hms:]{5,8}"
)
_GAUGE = re.compile(r"\bga(?:u?g|gu)e\b|\(g\)|(?<=[\])]) ?g$", re.IGNORECASE)
# What follows a name and its unit, and changes neither: how a logger sampled, its serial number, a side of the gauge.
_AFTERTHOUGHT = re.compile(
    r"(?i)(?:[ _.](?:avg|average|mean|smp|pv|value|actual)|\s*\((?:avg|average|mean|LGR S/N.*)\)"
    r"|(?<=[\])])\s*\(?(?:g|gauge|abs)\)?)$"
)
_MAPPED_UNIT = re.compile(r"(.*?)\s*\[([^\[]*)\]")


class Match(IntEnum):
    """How a heading came by its key. Of two that give the same key, the earlier kind here is taken."""

    MAPPED = 0
    KEY = 1
    NAME = 2
    LOOSE = 3  # a particular temperature or pressure, where any is wanted
    NONE = 4


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """`kinds` has the keys that are wanted, with None for those that hold names. `example` lists a header or two.

    `meaning(name)` finds one of those keys or, as `Match.NONE`, some other. `mapped` has the user's own header for a
    key, or "" for no column.
    """

    kinds: Mapping[str, Kind | None]
    meaning: Callable[[str], tuple[str, Match] | None]
    example: str
    mapped: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Heading:
    """`title` is as typed, and `name` is that without its unit. An empty `unit` leaves it to the job."""

    title: str = ""
    name: str = ""
    unit: str = ""
    key: str | None = None
    match: Match = Match.NONE

    def carried(self) -> "Heading":
        return replace(self, key=None, match=Match.NONE)


def squeezed(name: str) -> str:
    """Without what differs between two spellings of a name."""
    marks = name.translate(str.maketrans({"′": "'", "’": "'", "´": "'", "`": "'", "″": "''", '"': "''", "”": "''"}))
    return re.sub(r"[\s_,.():#*-]", "", unicodedata.normalize("NFKC", marks).lower())


def without_brackets(text: str) -> str:
    return re.sub(r"^\[(.*)\]$|^\((.*)\)$", r"\1\2", text).strip()


@lru_cache(4096)
def is_unit(text: str) -> bool:
    if not text.strip("-_.()") and text != "-":
        return False
    return text in NO_UNIT[:2] or bool(_OTHER_UNITS.fullmatch(text)) or any(each.find(text) for each in _every_kind())


def _every_kind() -> set[Kind]:
    return set(UNIT_KEYS.values())


def fits(kind: Kind | None, unit: str) -> bool:
    if kind is None or kind is PLAIN:
        return unit in NO_UNIT or (kind is PLAIN and PERCENT.find(unit) is not None)
    return kind.find(unit) is not None


def names_and_units(title: str) -> Iterator[tuple[str, str]]:
    """The ways to part a title. Without square brackets, a unit must be known: "t_evap design" has none."""
    title = _AFTERTHOUGHT.sub("", title[:200])
    for rank, pattern in enumerate(_NAME_AND_UNIT):
        if (found := re.fullmatch(pattern, title)) and (rank == 0 or is_unit(found[2].strip())):
            yield found[1], found[2].strip()
    parts = title.split("_")
    for count in range(len(parts) - 1, max(len(parts) - 5, 0), -1):
        spellings = (separator.join(parts[count:]) for separator in "/ ")
        yield from (("_".join(parts[:count]), unit) for unit in spellings if is_unit(unit))


@lru_cache(65536)
def heading_of(pieces: tuple[str, ...], unit: str, group_unit: str, vocabulary: Vocabulary) -> Heading:
    """From a column's cells in the rows of names, top down, and in the row of units.

    A name may run over several rows, or stand in the last under that of its group, whose unit it then shares.
    """
    whole = " ".join(pieces)
    titles = dict.fromkeys([whole, " ".join(reversed(pieces)), *pieces[-1:]])
    for title in titles:
        if found := _mapped(title, vocabulary) or _understood(title, vocabulary):
            break
    else:
        return Heading(whole, *next(names_and_units(whole), (whole, unit)))
    if found.key is None:
        return replace(found, unit=found.unit or unit)
    kind = vocabulary.kinds[found.key]
    if not found.unit and kind:
        found = replace(found, unit=unit or (group_unit if fits(kind, group_unit) else ""))
    if is_bare_degree(kind, found.unit):
        found = replace(found, unit="")
    if kind and kind.key == PRESSURE.key and _GAUGE.search(whole) and not _GAUGE.search(found.unit):
        found = replace(found, unit=f"{found.unit} (g)".strip())
    # A name with the unit of something else is something else. A key with one is a fault, to be named.
    if found.match > Match.KEY and is_unit(found.unit) and not fits(kind, found.unit) and found.unit not in NO_UNIT:
        return found.carried()
    return found


def _mapped(title: str, vocabulary: Vocabulary) -> Heading | None:
    own = [(title, ""), *names_and_units(title)]
    for key, header in vocabulary.mapped.items():
        stated = _MAPPED_UNIT.fullmatch(header)
        for wanted, unit in [(header, ""), *([stated.groups()] if stated else [])]:
            if wanted and any(squeezed(name) == squeezed(wanted) for name, _ in own):
                in_file = next((each for _, each in own[1:] if fits(vocabulary.kinds[key], each) or "[" in title), "")
                return Heading(title, title, unit or in_file, key, Match.MAPPED)
    return None


def _understood(title: str, vocabulary: Vocabulary) -> Heading | None:
    pairs, core = list(names_and_units(title)), _AFTERTHOUGHT.sub("", title)
    # t_F is in degrees Fahrenheit, though t_f is the liquid's.
    pairs.insert(len(pairs) if re.search(r"[ _(a-z][CFKR]\)?$|\(.*\)$", core) else 0, (core, ""))
    pairs += [
        (found[1], found[2]) for found in [re.fullmatch(_NAME_AND_UNIT[1], core)] if found and _is_unit_like(found[2])
    ]
    for name, unit in pairs:
        meant = vocabulary.meaning(_GAUGE.sub("", name).strip()) if name else None
        if meant and meant[1] is Match.NONE:
            return Heading(title, name, unit)
        if meant and meant[0] not in vocabulary.mapped:
            is_plain = core == title and (name == title or re.search(r"[ (\[,/]", title[len(name) :]))
            match = meant[1] if is_plain and not _GAUGE.search(name) else max(meant[1], Match.NAME)
            return Heading(title, name, unit, meant[0], match)
    return None


def _is_unit_like(text: str) -> bool:
    """An unknown unit must be refused, not taken for a part of some other name."""
    return bool(re.search(r"[°/]|^(?:deg|bar|psi|kW|k?Pa)", text, re.IGNORECASE))


def group_units(row: Sequence[str]) -> list[str]:
    """The unit that each cell of an upper header row gives. Text has a merged cell only in its first column."""
    found, unit = [], ""
    for cell in row:
        if cell:
            stated = (re.fullmatch(pattern, cell) for pattern in _NAME_AND_UNIT[:4])
            unit = next((each[2].strip() for each in stated if each and is_unit(each[2].strip())), "")
            # "Hall (F)" is a place.
            if re.fullmatch("[CFKR]", unit) and not re.search(r"(?i)temp|superheat|subcool|\bt\b", cell):
                unit = ""
        found.append(unit)
    return found
