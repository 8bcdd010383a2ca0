"""A section cut across the page, into panels that each have one state in a row."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from outc_gen.commands.compare.reading.cells import is_blank, is_number
from outc_gen.commands.compare.reading.headers import Column
from outc_gen.commands.compare.reading.isobars import Isobar
from outc_gen.commands.compare.reading.kinds import is_state_key
from outc_gen.commands.compare.reading.sections import Section
from outc_gen.properties.catalogue import Fluid
from outc_gen.readers.cell_grids import NumberedRow, cell_at, is_value
from outc_gen.readers.delimited_text import SPACES
from outc_gen.readers.headings import Match


@dataclass(eq=False)
class Panel:
    """`columns` are by their keys, of which a repeated one gets #2, #3."""

    columns: dict[str, Column]
    rows: list[NumberedRow]
    isobar: Isobar | None = None
    fluid: Fluid | None = None
    has_own_t: bool = False


def panels_of(section: Section, separator: str) -> tuple[list[Panel], list[int]]:
    """With the numbers of the rows that are left out for having too many or too few cells."""
    columns = [each for each in section.columns if each.key and not _is_of_words(each, section)]
    is_isobaric = section.isobars and not any(each.key == "p" or _is_sided(each) for each in columns)
    panels = list(_blocks(columns, section) if is_isobaric else _tables(columns, section))
    ends = {max(each.index for each in panel.columns.values()) + 1 for panel in panels}
    misshapen = set(_misshapen(section, ends, separator)) if separator and panels else set()
    for panel in panels:
        # A row that has only the shared temperature is no row of this panel.
        body = [
            each
            for each in panel.columns.values()
            if (each.fluid if panel.fluid else not is_isobaric or each.key != "t")
        ]
        panel.rows = [
            row
            for row in section.rows
            if row[0] not in misshapen and not all(is_blank(cell_at(row[1], each.index)) for each in body)
        ]
    return [each for each in panels if each.rows], sorted(misshapen)


def _is_sided(column: Column) -> bool:
    return (column.key or "").endswith(("_liq", "_vap", "_fg", "_bubble", "_dew"))


def _is_of_words(column: Column, section: Section) -> bool:
    cells = [cell for _, row in section.rows if not is_blank(cell := cell_at(row, column.index))]
    return len(cells) > 1 and not any(map(is_value, cells))


def _keyed(columns: list[Column], section: Section) -> dict[str, Column]:
    found, seen = {}, Counter[str]()
    for column in columns:
        rivals = [each for each in columns if each.key == column.key and each is not column]
        # A header that is merged over two columns, of which one is empty; or the saturation temperature beside t.
        if rivals and all(cell_at(cells, column.index) == "" for _, cells in section.rows):
            continue
        if column.match is Match.LOOSE and any(each.match < Match.LOOSE for each in rivals):
            continue
        seen[key := column.key or ""] += 1
        found[key if seen[key] == 1 else f"{key}#{seen[key]}"] = column
    return found


def _tables(columns: list[Column], section: Section) -> Iterator[Panel]:
    groups: list[list[Column]] = []
    for at, column in enumerate(columns):
        if not groups or _starts_anew(groups[-1], columns[at:], section):
            groups.append([])
        groups[-1].append(column)
    for group in groups:
        fluids = dict.fromkeys(each.fluid for each in group if each.fluid)
        shared = [each for each in group if not each.fluid and is_state_key(each.key)]
        plain = [each for each in group if not each.fluid]
        of_fluids = [(fluid, shared + [each for each in group if each.fluid == fluid]) for fluid in fluids]
        for fluid, own in [*([(None, plain)] if not fluids or len(plain) > len(shared) else []), *of_fluids]:
            keyed = _keyed(own, section)
            if any(is_state_key(each.key) for each in keyed.values()):
                yield Panel(keyed, [], fluid=fluid)


def _starts_anew(group: list[Column], rest: list[Column], section: Section) -> bool:
    """Whether the next column opens a table beside this one, rather than giving a quantity in a second unit."""
    column, *later = rest
    held = [(each.key, each.fluid) for each in group]
    if (column.key, column.fluid) not in held or held[-1] == (column.key, column.fluid) or not later:
        return False
    if not all(any(is_state_key(each.key) for each in side) for side in (group, rest)):
        return False
    is_first = held[0] == (column.key, column.fluid)
    has_gap = all(cell_at(cells, column.index - 1) == "" for _, cells in section.rows)
    is_repeated = any((each.key, each.fluid, each.unit) == (column.key, column.fluid, column.unit) for each in group)
    if is_state_key(column.key) and (has_gap or (is_repeated and column.match is not Match.LOOSE)):
        return True
    return is_first and any((each.key, each.fluid) in held for each in later)


def _blocks(columns: list[Column], section: Section) -> Iterator[Panel]:
    """Each with the pressure over it, and the nearest temperatures to its left."""
    blocks: list[tuple[list[Column], list[Column]]] = []
    degrees, starts, is_after_t = list[Column](), {each.index for each in section.isobars}, False
    for column in columns:
        if column.key == "t":
            degrees, is_after_t = [*degrees, column] if is_after_t else [column], True
            continue
        held = blocks[-1][1] if blocks else []
        is_second_unit = held and held[-1].key == column.key and held[-1].unit != column.unit
        is_repeated = any(each.key == column.key for each in held) and (column.index in starts or not is_second_unit)
        if not blocks or is_after_t or is_repeated:
            blocks.append((degrees, []))
        blocks[-1][1].append(column)
        is_after_t = False
    end = -1
    for at, (own, body) in enumerate(blocks):
        over = [each for each in section.isobars if end < each.index <= body[-1].index]
        # With one heading for each block, it does not matter just where they stand.
        if len(blocks) == len(section.isobars):
            over = [section.isobars[at]]
        end = body[-1].index
        if len(over) == 1 and (own or degrees or any(each.key == "superheat" for each in body)):
            has_own_t = sum(other is own for other, _ in blocks) == 1
            yield Panel(_keyed([*(own or degrees), *body], section), [], over[0], has_own_t=has_own_t)


def _misshapen(section: Section, ends: set[int], separator: str) -> Iterator[int]:
    """A line may stop where a panel does. Otherwise, its values may stand in the wrong columns."""
    titled = max((each.index + 1 for each in section.columns if each.title or each.key), default=0)
    lengths = Counter(len(cells) for _, cells in section.rows)
    usual = max(lengths, key=lambda each: (lengths[each], each == titled), default=0)
    for number, cells in section.rows:
        is_long = len(cells) > max(usual, titled) and any(map(is_number, cells[max(usual, titled) - 1 :][1:]))
        # An extra cell may push a value into a column of remarks.
        is_pushed = len(cells) > usual >= titled > max(ends) and is_number(cells[max(ends)])
        is_short = len(cells) < (max(ends) if separator == SPACES else min(usual, max(ends)))
        if is_long or is_pushed or (is_short and (len(cells) not in ends or separator == SPACES)):
            yield number
