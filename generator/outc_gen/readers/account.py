"""How a table was read, in words: its rows, its inputs and their units, and all that was left out."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from outc_gen.basics.text import AnyText, Text, joined, listed
from outc_gen.basics.units import Kind, Unit, UnitSystem
from outc_gen.readers.blocks import Role
from outc_gen.readers.cell_grids import cell_text
from outc_gen.readers.columns import SheetColumn
from outc_gen.readers.spreadsheet import Spreadsheet


def rows_text(numbers: Iterable[int]) -> AnyText:
    """Such as 'rows 2–5, 8'."""
    runs = [
        [number for _, number in run] for _, run in groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0])
    ]
    if len(runs) == 1 == len(runs[0]):
        return Text("row {number}", number=runs[0][0])
    return Text("rows {numbers}", numbers=listed(joined(dict.fromkeys((run[0], run[-1])), "–") for run in runs))


def account_of(sheet: Spreadsheet, units: UnitSystem, inputs: Iterable[SheetColumn]) -> Iterator[AnyText]:
    """`inputs` are the columns that the job has used."""
    grid, inputs = sheet.grid, list(inputs)
    where: AnyText = (
        Text("{file}, sheet '{sheet}'", file=sheet.path.name, sheet=grid.sheet) if grid.sheet else sheet.path.name
    )
    columns = joined((_column_text(sheet, column, units) for column in inputs), "; ")
    yield Text("Read {file}, {rows}: {columns}", file=where, rows=rows_text(sheet.row_numbers), columns=columns)
    left_out = [
        Text("{rows} ({role})", rows=rows_text(number for number, _ in rows), role=role.value)
        for role, rows in sheet.left_out.items()
    ]
    left_out += [Text("sheet '{sheet}'", sheet=name) for name, fits in sheet.other_sheets.items() if not fits]
    if left_out:
        yield Text("Left out: {parts}", parts=listed(left_out, "; "))
    if fitting := [f"'{name}'" for name, fits in sheet.other_sheets.items() if fits]:
        yield Text(
            "These sheets would fit too, and are not read: {sheets}. Choose one with --sheet", sheets=joined(fitting)
        )
    hidden = [rows_text(rows)] if (rows := [each for each in sheet.row_numbers if each in grid.hidden_rows]) else []
    hidden += [f"'{each.title}'" for each in sheet.columns if each.parts[0].index in grid.hidden_columns]
    if hidden:
        yield Text("Hidden in the sheet, but read: {parts}", parts=listed(hidden, "; "))
    if sheet.short_rows:
        yield Text(
            "Shorter than the header, so perhaps cut off: {rows}",
            rows=rows_text(sheet.row_numbers[row] for row in sheet.short_rows),
        )
    if grid.code_page:
        yield Text(
            "The file was read as {page}. If its letters come out wrong, save it as CSV UTF-8", page=grid.code_page
        )
    yield from _doubts_about_units(sheet, units, inputs)


def _column_text(sheet: Spreadsheet, column: SheetColumn, units: UnitSystem) -> AnyText:
    """Such as "t_evap from 'Te' in degC (assumed)"."""
    key, kind = column.key or "", sheet.kinds[column.key or ""]
    titles = dict.fromkeys(
        part.heading.title or part.letter
        for part in column.parts
        if part.heading.name != key or part.heading.title.startswith(f"{key}_")
    )
    text: AnyText = (
        Text("{key} from {column}", key=key, column=joined(f"'{each}'" for each in titles)) if titles else key
    )
    if (beside := sheet.units_beside(column)) and "" not in beside:
        return Text("{column} in {unit}", column=text, unit=joined(dict.fromkeys(map(cell_text, beside)), " / "))
    stated: dict[AnyText, list[int]] = {}
    for part in column.parts if kind else ():
        name = sheet.unit_of(column, units, part.rows.start).name
        is_assumed = name and part.heading.unit in ("", "(g)")
        stated.setdefault(Text("{unit} (assumed)", unit=name) if is_assumed else name, []).extend(part.rows)
    if len(stated) > 1 or 0 < sum(map(len, stated.values())) < len(sheet.row_numbers):
        each = (
            joined([unit or "1", rows_text(sheet.row_numbers[row] for row in rows)]) for unit, rows in stated.items()
        )
        text = Text("{column} in {unit}", column=text, unit=joined(each, " / "))
    elif any(stated):
        text = Text("{column} in {unit}", column=text, unit=next(iter(stated)))
    own = (isinstance(cell, str) and re.search(r"\d\s*[^\W\d_eE°]|[°%]", cell) for cell in set(column.cells))
    if beside or (kind and any(own)):
        text = Text("{column}, unless a cell has its own", column=text)
    return text


def _doubts_about_units(sheet: Spreadsheet, units: UnitSystem, inputs: list[SheetColumn]) -> Iterator[AnyText]:
    """A unit that is assumed, where a title or another column has another one of its kind."""
    titles = " ".join(
        cell_text(cell)
        for role in (Role.TITLE, Role.NOTE)
        for _, cells in sheet.left_out.get(role, ())
        for cell in cells
    )
    mentioned = [part.heading.unit for column in sheet.columns for part in column.parts]
    mentioned += re.findall(
        r"(?i)(?:°|\bdeg(?:rees?)?\.? ?)[CF]\b|\b(?:fahrenheit|celsius|kelvin|bar[ag]?|psi[ag]?|[kM]Pa)\b", titles
    )
    for column in inputs:
        kind = sheet.kinds[column.key or ""]
        bare = [part.heading.title or part.letter for part in column.parts if not part.heading.unit]
        if kind and kind.key not in ("", "dt") and bare and not sheet.units_beside(column):
            for other in _others(kind, units[kind], mentioned)[:1]:
                yield Text(
                    "Warning: {key} has no unit and is taken in {unit}, though the file also has {other}. For that, "
                    "give --map '{key}={column} [{other}]'",
                    key=column.key or "",
                    unit=units[kind].name,
                    other=other.name,
                    column=bare[0],
                )


def _others(kind: Kind, assumed: Unit, spellings: list[str]) -> list[Unit]:
    """Kelvins are left aside, since they are the usual unit of a difference."""
    found = (kind.find(spelling) for spelling in spellings if spelling.strip(".") not in ("", "K"))
    return [unit for unit in found if unit and unit.name != assumed.name]
