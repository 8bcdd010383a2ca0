"""How a printed table was read, in a few lines."""

from collections.abc import Iterator, Sequence

from outc_gen.basics.text import AnyText, Text, joined, listed
from outc_gen.commands.compare.printed_parts import PrintedColumn, PrintedPart
from outc_gen.commands.compare.reading.panels import Panel
from outc_gen.commands.compare.reading.sections import Sections
from outc_gen.readers.account import rows_text
from outc_gen.readers.cell_grids import CellGrid


def what_was_read(
    name: str, grid: CellGrid, panels: Sequence[Panel], parts: Sequence[PrintedPart]
) -> Iterator[AnyText]:
    where = Text("{file}, sheet '{sheet}'", file=name, sheet=grid.sheet) if grid.sheet else name
    numbers = {number for panel in panels for number, _ in panel.rows}
    texts = (_column_text(each) for part in _of_the_body(panels, parts) for each in _own_columns(part))
    yield Text(
        "Read {file}, {rows}: {columns}",
        file=where,
        rows=rows_text(numbers),
        columns=joined(dict.fromkeys(texts), "; "),
    )
    if blocks := [part.columns["p"] for part in parts if part.is_isobar]:
        pressures = (joined([each.texts[0], _unit_text(each)], " ") for each in blocks)
        yield Text("Blocks of one pressure each: {pressures}", pressures=listed(dict.fromkeys(pressures)))
    if fluids := dict.fromkeys(part.fluid.name for part in parts if part.fluid):
        yield Text("Refrigerants named in the header: {fluids}", fluids=listed(fluids))
    hidden = [rows_text(rows)] if (rows := numbers & set(grid.hidden_rows)) else []
    columns = (each for panel in panels for each in panel.columns.values() if each.index in grid.hidden_columns)
    if hidden := [*hidden, *dict.fromkeys(f"'{each.name}'" for each in columns)]:
        yield Text("Hidden in the sheet, but read: {parts}", parts=listed(hidden, "; "))
    if grid.code_page:
        yield Text(
            "The file was read as {page}. If its letters come out wrong, save it as CSV UTF-8", page=grid.code_page
        )


def _of_the_body(panels: Sequence[Panel], parts: Sequence[PrintedPart]) -> list[PrintedPart]:
    """Without the part that is made of the blocks' headings."""
    headings = {panel.isobar.pressure.cell for panel in panels if panel.isobar}
    return [
        part
        for part in parts
        if part.is_isobar or "p" not in part.columns or part.columns["p"].cells[0] not in headings
    ]


def _own_columns(part: PrintedPart) -> list[PrintedColumn]:
    return [each for key, each in part.columns.items() if key != "p" or not part.is_isobar]


def _unit_text(column: PrintedColumn) -> AnyText:
    return Text("{unit} (assumed)", unit=column.unit.name) if column.is_unit_assumed else column.unit.name


def _column_text(column: PrintedColumn) -> AnyText:
    text: AnyText = column.key
    if column.title.partition(" [")[0] != column.key:
        text = Text("{key} from {column}", key=column.key, column=f"'{column.title}'")
    return Text("{column} in {unit}", column=text, unit=_unit_text(column)) if column.unit.name else text


def what_was_left_out(sections: Sections, misshapen: Sequence[int], other_sheets: dict[str, bool]) -> Iterator[AnyText]:
    left_out = [
        Text("{rows} ({role})", rows=rows_text({number for number, _ in rows}), role=role.value)
        for role, rows in sections.left_out.items()
        if rows
    ]
    left_out += [Text("sheet '{sheet}'", sheet=name) for name, fits in other_sheets.items() if not fits]
    if left_out:
        yield Text("Left out: {parts}", parts=listed(left_out, "; "))
    if misshapen:
        yield Text(
            "Warning: not checked, for having more or fewer cells than the header: {rows}", rows=rows_text(misshapen)
        )
    if fitting := [f"'{name}'" for name, fits in other_sheets.items() if fits]:
        yield Text(
            "These sheets would fit too, and are not read: {sheets}. Choose one with --sheet", sheets=joined(fitting)
        )
    faulty = {each.name: each for section in sections.found for each in section.columns if each.fault}
    for name, column in faulty.items():
        yield Text(
            "Warning: column '{column}' is not checked, since '{unit}' is no unit of {key}",
            column=name,
            unit=column.unit,
            key=column.fault,
        )
