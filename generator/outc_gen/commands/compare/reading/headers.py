"""The columns under a header of several rows, in which a group's name may stand only over its first column."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from outc_gen.basics.errors import RequestError
from outc_gen.basics.units import PLAIN
from outc_gen.commands.compare.reading.kinds import is_state_key
from outc_gen.commands.compare.reading.labels import Label, Labels, bare_key, stated_unit
from outc_gen.commands.shared.vocabulary import on_side, side_called
from outc_gen.properties.catalogue import Fluid, find_fluid, is_a_spelling
from outc_gen.readers.cell_grids import letter_of
from outc_gen.readers.headings import Match, fits, squeezed


@dataclass(frozen=True)
class Column:
    """`unit` is as typed. An unknown column has no `key`; `fault` is the key whose unit it cannot have."""

    index: int
    title: str = ""
    key: str | None = None
    unit: str = ""
    fluid: Fluid | None = None
    match: Match = Match.NONE
    fault: str = ""

    @property
    def name(self) -> str:
        """For a message."""
        return self.title or letter_of(self.index)


def columns_under(rows: Sequence[list[str]], titles: Sequence[str], width: int, labels: Labels) -> list[Column]:
    found, groups = [], [""] * len(rows)
    for index in range(max([width, *map(len, rows)])):
        own = [row[index] if index < len(row) else "" for row in rows]
        # A group ends at a blank column, and wherever a row at or over its own has something new.
        first = next((at for at, text in enumerate(own) if text), 0)
        over = [text for text in groups[:first] if text]
        groups[first:] = own[first:]
        found.append(_column(index, list(dict.fromkeys(filter(None, own))), over, labels))
    return _settled(_mapped([each for each, _ in found], [names for _, names in found], labels), titles, labels)


def _column(index: int, own: list[str], over: list[str], labels: Labels) -> tuple[Column, list[str]]:
    """With the names by which `--map` may know it."""
    mine, groups = [labels.of(text) for text in own], [labels.of(text) for text in over]
    names = [each.name for each in mine if each.name]
    side = next((each.side for each in reversed(mine) if each.side), "")
    unit = next((each.unit for each in reversed(mine) if each.unit), "")
    key, match = _key(names, labels)
    is_dependent = bool(own) and (not names or (len(names) == 1 and bool(side_called(names[0])) and not key))
    if is_dependent:
        key, match = _key([each.name for each in groups if each.name] + names, labels)
        if key and unit and not side and not fits(labels.kinds[key], unit):
            key = None
    elif not key and unit and len(names) > 1 and (first := labels.key(names[0])) and fits(labels.kinds[first], unit):
        key, match = (first, Match.NAME) if len(names[-1]) < 4 else (key, match)  # over a symbol that is new to us
    fluid = next((each.fluid for each in reversed([*groups, *mine]) if each.fluid), "")
    if key == "t" and not any(each.fluid for each in mine) and not is_dependent:
        fluid = ""  # the first column of the next panel
    elif not side:
        side = next((each.side for each in reversed(groups) if each.side), "")
    if not key and is_dependent:
        unit = unit or (_group_unit(groups, "", labels) if fluid else "")
        key, match = bare_key(unit) or ("h" if side == "fg" else None), Match.NAME
    if key:
        unit = "" if any(each.is_scaled for each in mine) else unit or _group_unit(groups, key, labels)
        key = on_side(key, side)
    elif fluid and is_dependent:
        key = on_side("p", side).replace("p", "?", 1)  # settled once the card's first column is known
    if key and key[0] in "p?" and any(each.is_gauge for each in mine + groups * is_dependent):
        unit = unit if "(g)" in unit else f"{unit} (g)".strip()
    title = " ".join([*(over if is_dependent else []), *own])
    known = _fluid(fluid)
    if fluid and not known:
        key = None
    return Column(index, title, key, unit, known, match), [title, " ".join(names), *own, *names]


def _fluid(name: str) -> Fluid | None:
    try:
        return find_fluid(name) if name and is_a_spelling(name) else None
    except RequestError:
        return None


def _group_unit(groups: list[Label], key: str, labels: Labels) -> str:
    for each in (each for each in reversed(groups) if each.unit):
        meant = labels.key(each.name)
        if not key or (labels.kinds[meant] is labels.kinds[key] if meant else fits(labels.kinds[key], each.unit)):
            return each.unit
    return ""


def _key(names: list[str], labels: Labels) -> tuple[str | None, Match]:
    """A name may run over several rows, or stand in the last ones under that of its group."""
    if names[-1:] in (["v"], ["V"]) and _key(names[:-1], labels)[0] == "v":
        return "v", Match.NAME  # its symbol, not the vapour
    for start in range(len(names)):
        for order in (names[start:], names[start:][::-1]):
            key, match = labels.meaning(" ".join(order))
            if key:
                above = _key(names[:start], labels)[0] or ""
                # "Enthalpy, liquid" over a plain h.
                return above if above.startswith(f"{key}_") else key, match
    return None, Match.NONE


def _mapped(columns: list[Column], names: list[list[str]], labels: Labels) -> list[Column]:
    """`--map` gives a key to the columns of that name or letter, and takes it from all others."""
    mapped = labels.vocabulary.mapped
    columns = [replace(each, key=None) if each.key in mapped else each for each in columns]
    for key, header in mapped.items():
        stated = re.fullmatch(r"(.*?)\s*\[([^\[]*)\]", header)
        for wanted, unit in [(header, ""), *([stated.groups()] if stated else [])] if header else []:
            hits = [at for at, each in enumerate(names) if squeezed(wanted) in map(squeezed, filter(None, each))]
            hits = hits or [at for at in range(len(columns)) if letter_of(at) == wanted]
            for at in hits:
                columns[at] = replace(columns[at], key=key, unit=unit or columns[at].unit, match=Match.MAPPED)
            if hits:
                break
    return columns


def _settled(columns: list[Column], titles: Sequence[str], labels: Labels) -> list[Column]:
    """A card's body has pressures if its side has temperatures, and the other way round. Its titles may have units."""
    side = next((each.key for each in columns if is_state_key(each.key) and not each.fluid), None) or "t"
    is_card, found = any(each.fluid for each in columns), []
    for column in columns:
        key, unit = (column.key or "").replace("?", "p" if side[0] == "t" else "t"), column.unit
        if key not in labels.kinds:
            found.append(replace(column, key=None))
            continue
        kind = labels.kinds[key]
        if is_card and is_state_key(key) and not unit:
            unit = stated_unit(kind, titles)
        if kind is PLAIN and fits(kind, unit):
            unit = ""
        is_sound = unit in ("", "(g)") or kind.find(unit) is not None
        found.append(replace(column, key=key if is_sound else None, unit=unit, fault="" if is_sound else key))
    return found


def with_units(columns: list[Column], units: list[str], labels: Labels) -> list[Column]:
    """Under a later row of units alone."""
    stated = {index: labels.of(text).unit for index, text in enumerate(units) if text}
    return _settled([replace(each, unit=stated.get(each.index, each.unit)) for each in columns], (), labels)
