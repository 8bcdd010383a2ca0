"""`--points FILE`: one case for each row of the user's spreadsheet."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.basics.errors import RequestError
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import AnyText, Text, joined, listed
from outc_gen.commands.shared.job import Job
from outc_gen.commands.shared.options import DocumentOptions
from outc_gen.commands.shared.vocabulary import as_key, likely_key, vocabulary_of
from outc_gen.properties.catalogue import find_fluid
from outc_gen.readers.account import account_of, rows_text
from outc_gen.readers.cell_grids import cell_text, is_word
from outc_gen.readers.columns import SheetColumn
from outc_gen.readers.headings import Match, Vocabulary
from outc_gen.readers.options import as_flag
from outc_gen.readers.spreadsheet import Spreadsheet, read_spreadsheet
from outc_gen.styles.languages import every_language


@dataclass(frozen=True, eq=False)
class Points:
    """`numbers` are SI, NaN where a cell is empty or bad. `faults` says what is wrong with each bad row.

    The `leading` columns are carried to the front of the result, and the `trailing` ones to its end, so that the
    columns of earlier releases keep their places.
    """

    sheet: Spreadsheet
    vocabulary: Vocabulary
    numbers: dict[str, Array]
    names: dict[str, list[str]]
    cell_faults: dict[str, dict[int, AnyText]]
    leading: tuple[SheetColumn, ...]
    trailing: tuple[SheetColumn, ...]

    @property
    def path(self) -> Path:
        return self.sheet.path

    @property
    def size(self) -> int:
        return len(self.sheet.row_numbers)

    @property
    def faults(self) -> dict[int, AnyText]:
        """The first of each row."""
        of_cells = {row: text for each in reversed(self.cell_faults.values()) for row, text in each.items()}
        return of_cells | self.sheet.faults

    def __contains__(self, key: str) -> bool:
        return key in self.numbers or key in self.names

    def filled(self, key: str) -> Mask:
        """The rows whose cell of this key holds anything, good or bad."""
        return (
            np.array([cell != "" for cell in self.sheet.keyed[key].cells]) if key in self else np.zeros(self.size, bool)
        )

    def without(self, key: str, rows: Mask) -> "Points":
        """In these rows, the column is only carried."""
        if key not in self.numbers or not (rows := rows & self.filled(key)).any():
            return self
        column = self.sheet.keyed[key]
        numbers = self.numbers | {key: np.where(rows, np.nan, self.numbers[key])}
        if (rows == self.filled(key)).all():
            del numbers[key]
        faults = {row: text for row, text in self.cell_faults[key].items() if not rows[row]}
        trailing = self.trailing if column in (*self.leading, *self.trailing) else (*self.trailing, column)
        return replace(self, numbers=numbers, cell_faults=self.cell_faults | {key: faults}, trailing=trailing)

    def account(self, job: Job) -> tuple[AnyText, ...]:
        """How the file was read."""
        inputs = (column for key, column in self.sheet.keyed.items() if key in self)
        read, *others = account_of(self.sheet, job.unit_system, inputs)
        carried = [each for each in (*self.leading, *self.trailing) if each.key not in (*self.numbers, *self.names)]
        if carried:
            # Named once, so that a mistyped key is noticed.
            names = listed(
                joined([f"'{each.title}'", *self._hint(each, job)], " ")
                for each in sorted(carried, key=lambda each: not self._hint(each, job))
            )
            others.insert(0, Text("Only carried through, as they are no inputs: {columns}", columns=names))
        for key, titles in self.sheet.contested.items():
            others.append(Text("Warning: {choice}", choice=contest_text(key, titles)))
        if len(bare := np.flatnonzero(~np.any([self.filled(key) for key in self.sheet.keyed], axis=0))):
            others.append(
                Text("No input is given in {rows}", rows=rows_text(self.sheet.row_numbers[row] for row in bare))
            )
        return read, *others

    def _hint(self, column: SheetColumn, job: Job) -> list[AnyText]:
        free = [key for key in self.vocabulary.kinds if key not in self and key not in self.vocabulary.mapped]
        if column.key or (name := as_key(column.heading.name)) in self.vocabulary.kinds:
            return []
        if any(self.sheet.units_beside(each) is column.cells for each in self.sheet.keyed.values()):
            return []
        if key := likely_key(column.heading, self.vocabulary, free):
            return [Text("(did you mean '{key}'?)", key=key)]
        is_an_option = name in job.declared and name not in (*job.given, *DocumentOptions.declared, "name")
        return [Text("(not taken as the option {option})", option=as_flag(name))] if is_an_option else []


def contest_text(key: str, titles: Sequence[str]) -> AnyText:
    return Text(
        "columns {columns} could each give {key}, so none is used. Choose one, as in --map {key}={letter}",
        columns=" and ".join(titles),
        key=key,
        letter=titles[0].partition(" ")[0],
    )


def read_sheet(
    job: Job, path: Path, numbers: Sequence[Quantity], names: Sequence[Quantity] = (), *, is_log: bool = True
) -> tuple[Spreadsheet, Vocabulary]:
    """With the job's `--sheet` and `--map`."""
    vocabulary = vocabulary_of(numbers, names, every_language(job.template_folder), job.values["map"], is_log=is_log)
    return read_spreadsheet(path, vocabulary, job.values["sheet"]), vocabulary


def read_points(
    job: Job,
    path: Path,
    numbers: Sequence[Quantity],
    names: Sequence[Quantity],
    required: Collection[str] = (),
    is_spare: Callable[[str, Collection[str]], bool] = lambda key, known: False,
) -> Points:
    """Columns of these quantities hold `numbers` and `names`. Without the `required` keys, there is no case.

    Unless it is mapped, the column of a key that `is_spare` beside the keys of the file and the job is only carried.
    """
    sheet, vocabulary = read_sheet(job, path, numbers, names)
    sheet = _without_guessed_fluid(job, sheet)
    in_file = (*sheet.keyed, *sheet.contested)
    for key in in_file:
        if is_spare(key, (*in_file, *job.given)) and not vocabulary.mapped.get(key):
            sheet = _only_carrying(sheet, key)
    by_key = {key for key, column in sheet.keyed.items() if column.heading.match is Match.KEY}
    # Where the keys alone make a case, other names were once only carried. They keep their columns in the result.
    has_keys = bool(by_key - {"fluid"}) and all(key in by_key or key in job.given for key in required)
    for key, titles in sheet.contested.items() if not has_keys else ():
        if key not in job.given:
            raise RequestError(joined([f"{path}: ", contest_text(key, titles), "."], ""))
    read = {key: sheet.amounts(column, job.unit_system) for key, column in sheet.keyed.items() if sheet.kinds[key]}
    for values, _ in read.values():
        values[list(sheet.faults)] = np.nan
    carried = [each for each in sheet.columns if not each.key or (has_keys and each.heading.match > Match.KEY)]
    return Points(
        sheet,
        vocabulary,
        {key: values for key, (values, _) in read.items()},
        {key: list(map(cell_text, column.cells)) for key, column in sheet.keyed.items() if key not in read},
        {key: faults for key, (_, faults) in read.items()},
        tuple(each for each in carried if not each.past_the_header),
        tuple(each for each in carried if each.past_the_header),
    )


def _without_guessed_fluid(job: Job, sheet: Spreadsheet) -> Spreadsheet:
    """A "Refrigerant" that never names one, such as a charge or a circuit, is carried."""
    column = sheet.keyed.get("fluid")
    if not column or column.heading.match <= Match.KEY:
        return sheet
    for name in set(map(cell_text, column.cells)) - {""}:
        # One that we do not know must be refused, not replaced by the default.
        if re.search(r"(?i)\b(?:R|HF[CO]|H?CFC)[ -]?\d", name) or (is_word(name) and "fluid" not in job.given):
            return sheet
        with suppress(RequestError):
            find_fluid(name)
            return sheet
    return _only_carrying(sheet, "fluid")


def _only_carrying(sheet: Spreadsheet, key: str) -> Spreadsheet:
    def carried(column: SheetColumn) -> SheetColumn:
        return replace(column, parts=tuple(replace(part, heading=part.heading.carried()) for part in column.parts))

    columns = tuple(carried(each) if each.key == key else each for each in sheet.columns)
    return replace(sheet, columns=columns, contested={k: v for k, v in sheet.contested.items() if k != key})


def overridden(points: Points, option: str, rows: Mask) -> Iterator[str]:
    """The line for an option whose place the file's cells take in these rows."""
    if rows.all():
        yield f"{option} is not used, since every row of {points.path.name} has its own value."
    elif rows.any():
        yield f"{option} is used only in the {np.sum(~rows):,} of {points.size:,} rows that have no value of their own."
