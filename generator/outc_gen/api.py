"""The Python interface. Options are the command's flags, with `_` for `-`, and `from_` for `--from`."""

import os
import textwrap
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from inspect import Parameter, Signature
from pathlib import Path
from typing import TYPE_CHECKING, Any, ParamSpec, TypeVar, cast

from outc_gen.basics.errors import OutputError, RequestError, suggestion
from outc_gen.basics.text import TextFormatter
from outc_gen.basics.units import UnitSystem
from outc_gen.commands import COMMANDS
from outc_gen.commands.assembly import build_document
from outc_gen.commands.chart.options import ChartOptions
from outc_gen.commands.compare.options import CompareOptions
from outc_gen.commands.config import read_request
from outc_gen.commands.cycle.options import CycleOptions
from outc_gen.commands.fit.options import FitOptions
from outc_gen.commands.fluids.options import FluidsOptions
from outc_gen.commands.handbook.options import HANDBOOK_FILES, HandbookOptions
from outc_gen.commands.problem.options import ProblemOptions
from outc_gen.commands.request import Request
from outc_gen.commands.run_options import RunOptions
from outc_gen.commands.shared.options import in_groups
from outc_gen.commands.shared.origin import Origin
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.commands.state.options import StateOptions
from outc_gen.commands.tables.options import TablesOptions
from outc_gen.document import Document, Figure, Placed, Section, Table
from outc_gen.export import files, html, terminal
from outc_gen.export.formats import REPORT_FILES
from outc_gen.export.numbers import header
from outc_gen.export.records import cells, columns_with_note
from outc_gen.export.replacing import write_all
from outc_gen.readers.options import Option, Options, Switch
from outc_gen.styles.page import Settings

if TYPE_CHECKING:
    import matplotlib.figure
    import pandas

Keywords = ParamSpec("Keywords")
Named = TypeVar("Named", Table, Figure)
_ONE_CALLER = threading.RLock()
_PYTHON = Origin(in_python=True)
_KEYWORDS_HEADING = """Units are those of units="metric". A range is a number, a list or "FROM:TO:STEP".

Parameters
----------"""


class ResultWarning(UserWarning):
    """What the command line would say on standard error, such as a value outside a model's range."""


class Result:
    """The tables and figures of one job. Get one from a function such as `outc_gen.tables`. A notebook shows it."""

    def __init__(
        self,
        document: Document,
        settings: Settings,
        notices: list[str],
        inputs: list[Path],
        in_folders: tuple[str, ...] = REPORT_FILES,
    ) -> None:
        self._document, self._settings, self._inputs, self._in_folders = document, settings, inputs, in_folders
        self.warnings: tuple[str, ...] = tuple(notices)

    def frame(self, name: str | None = None) -> "pandas.DataFrame":
        """The main table, or the one of that name, with the CSV's headers. `attrs["provenance"]` names its model."""
        if name is None:
            return _frame(self._document.main_table())
        named = _by_name(self._document.tables())
        if name not in named:
            raise RequestError(f"There is no table '{name}'. {suggestion(name, named)}")
        return _frame(named[name])

    def frames(self) -> dict[str, "pandas.DataFrame"]:
        """Every table, by name."""
        return {name: _frame(placed) for name, placed in _by_name(self._document.tables()).items()}

    def figure(self, name: str | None = None) -> "matplotlib.figure.Figure":
        """The first chart or plot, or the figure of that name. `axes[0]` is in the job's units, to be drawn on."""
        from outc_gen.export.matplotlib_figure import figure_of
        from outc_gen.export.pdf.fonts import Typeface
        from outc_gen.export.pdf.painting import lay_out_alone

        placed = self._chosen_figure(name)
        with _calling():
            face = Typeface.load(self._settings)
            figure = figure_of(lay_out_alone(placed, face), face)
        for line in face.warnings():
            warnings.warn(line, ResultWarning, stacklevel=2)
        return figure

    def save(self, *outputs: str | os.PathLike[str]) -> list[Path]:
        """Write files (the format goes by the suffix) or folders, as `-o` does; by default into `output/`."""
        with _calling():
            targets = files.Targets.parse(outputs or [files.DEFAULT_FOLDER], self._in_folders)
            targets = targets.with_also(self._settings.also)
            RowBudget.of(targets).reserve_tables(each.block for each in self._document.tables())
            written = files.save(self._document, targets, self._settings, self._inputs)
        for line in dict.fromkeys(line for each in written for line in each.warnings):
            warnings.warn(_PYTHON.reworded(line, {}), ResultWarning, stacklevel=2)
        return [each.path for each in written]

    def _chosen_figure(self, name: str | None) -> Placed[Figure]:
        named = _by_name(self._document.figures())
        if name in named:
            return named[name]
        if name is None and (first := self._first_chart()):
            return first
        lacking = "This result has no chart or plot." if name is None else f"There is no figure '{name}'."
        if named:
            raise RequestError(f"{lacking} Its figures are: {', '.join(named)}.")
        tables = ", ".join(_by_name(self._document.tables()))
        raise RequestError(f"{lacking} It has only tables, which frame() gives: {tables}." if tables else lacking)

    def _first_chart(self) -> Placed[Figure] | None:
        return next((each for each in self._document.figures() if not each.block.is_sketch), None)

    def _shown_section(self) -> Section | None:
        """The first with a table to read: the points of a wall chart's lines are only data."""
        sections = (each for each in self._document.sections if each.tables)
        return next((each for each in sections if not replace(self._document, sections=(each,)).is_only_sheets), None)

    def _repr_html_(self) -> str | None:
        with _calling():
            section = self._shown_section()
            return html.render(section) if section else None

    def _repr_png_(self) -> bytes | None:
        """Not SVG: every notebook shows a PNG, fits it to the window, and needs none of the chart's fonts for it."""
        if self._shown_section() or not (chart := self._first_chart()):
            return None
        from outc_gen.export import png

        with _calling():
            return png.for_screen(chart, self._settings)

    def __str__(self) -> str:
        if not self._document.tables():
            return repr(self)
        return terminal.render(self._document.main_table().section, most_rows=terminal.MOST_ROWS)

    def __repr__(self) -> str:
        return f"<Result {self._document.name}: {', '.join(_by_name(self._document.tables()))}>"


def _by_name(blocks: Iterable[Placed[Named]]) -> dict[str, Placed[Named]]:
    named: dict[str, Placed[Named]] = {}
    for placed in blocks:
        name = placed.block.name
        named[f"{name}-{placed.number}" if name in named else name] = placed
    return named


def _frame(placed: Placed[Table]) -> "pandas.DataFrame":
    import pandas

    table, units = placed.block, placed.section.units
    frame = pandas.DataFrame(
        {
            header(column, units): cells(column, TextFormatter(units))
            for column in columns_with_note(table, TextFormatter(units))
        }
    )
    frame.attrs["provenance"] = TextFormatter(units)(table.provenance.summary)
    return frame


@contextmanager
def _calling() -> Iterator[None]:
    """One call at a time, since models, CoolProp's states and the fonts are shared; and errors in Python's words."""
    try:
        with _ONE_CALLER:
            yield
    except (RequestError, OutputError) as error:
        raise type(error)(_PYTHON.reworded(str(error), {})) from None


def _request(name: str, written: dict[str, Any]) -> Request:
    if name == "handbook":
        from outc_gen.commands.handbook.request import read_handbook

        return read_handbook(written, _PYTHON)
    return read_request(name if name in COMMANDS else None, written, _PYTHON)


def _function(name: str, keywords: Callable[Keywords, Options], example: str) -> Callable[Keywords, Result]:
    """A command as a function. Type checkers take its keywords from the declared options, and so does `help`."""
    options = cast(type[Options], keywords)
    first = options.declared[options.positional]

    def function(*arguments: Any, **given: Any) -> Result:
        if len(arguments) > 1 or (arguments and first.key in given):
            raise TypeError(f"{name}() takes only {first.key} by position, and takes it once")
        with _calling():
            written = {first.key: arguments[0], **given} if arguments else given
            request = _request(name, written)
            settings = request.settings()
            document, notices = build_document(request, files.Targets())
            write_all(request.further_files)
        for notice in notices:
            warnings.warn(notice, ResultWarning, stacklevel=2)
        in_folders = HANDBOOK_FILES if name == "handbook" else REPORT_FILES
        return Result(document, settings, notices, request.input_files, in_folders)

    listed = list(dict.fromkeys([first, *in_groups(options.declared.values())]))
    parameters = [
        Parameter(
            each.keyword, Parameter.POSITIONAL_OR_KEYWORD if each is first else Parameter.KEYWORD_ONLY, default=None
        )
        for each in listed
    ]
    function.__signature__ = Signature(parameters, return_annotation=Result)  # type: ignore[attr-defined]
    function.__name__ = function.__qualname__ = name
    summary = (options.__doc__ or "").partition("\n")[0]
    function.__doc__ = "\n".join([summary, f"\n    {example}\n", _KEYWORDS_HEADING, *map(_documented, listed)])
    return function


def _documented(option: Option[Any, Any]) -> str:
    facts = ("bool" if isinstance(option, Switch) else option.metavar.lower(), UnitSystem()[option.kind].name)
    description = _PYTHON.reworded(option.description(), {}).replace("Repeatable.", "One, or several.")
    return "\n    ".join([f"{option.keyword} : {', '.join(filter(None, facts))}", *textwrap.wrap(description, 90)])


tables = _function("tables", TablesOptions, 'tables("R717", from_=-70, to=132, step=5, kind="saturation")')
state = _function("state", StateOptions, 'state("R717", t=20, p=5)')
chart = _function("chart", ChartOptions, 'chart("R717").save("R717.pdf")')
cycle = _function("cycle", CycleOptions, 'cycle(["R717", "R22"], t_evap="-40:0:10", t_cond=40)')
problem = _function("problem", ProblemOptions, 'problem(2, set={"heat_duty": 250}, sweep={"overall_htc": [700, 900]})')
compare = _function("compare", CompareOptions, 'compare("R717", table="my-table.xlsx")')
fit = _function("fit", FitOptions, 'fit("R717", kind="lookup").save("R717.json")')
fluids = _function("fluids", FluidsOptions, 'fluids("R449A")')
handbook = _function("handbook", HandbookOptions, 'handbook("R449A").save()')
run = _function("run", RunOptions, 'run("configs/ammonia-tables.toml", units="ip")')
