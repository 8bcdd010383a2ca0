"""The Python interface. Options are the command's flags, with `_` for `-`, and `from_` for `--from`."""

import os
import warnings
from pathlib import Path
from typing import TYPE_CHECKING, Any

from outc_gen.basics.errors import OutputError, RequestError, suggestion
from outc_gen.basics.text import TextFormatter
from outc_gen.commands.assembly import build_document
from outc_gen.commands.config import read_config
from outc_gen.commands.request import Order, single_order
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.document import Document, Placed, Table
from outc_gen.export import files, terminal
from outc_gen.export.numbers import header
from outc_gen.export.records import cells, columns_with_note
from outc_gen.styles.page import Settings

if TYPE_CHECKING:
    import pandas

__all__ = [
    "OutputError",
    "RequestError",
    "Result",
    "ResultWarning",
    "chart",
    "compare",
    "cycle",
    "fit",
    "fluids",
    "problem",
    "run",
    "state",
    "tables",
]


class ResultWarning(UserWarning):
    """What the command line would say on standard error, such as a value outside a model's range."""


class Result:
    """The tables of one job. Get one from a function such as `outc_gen.tables`."""

    def __init__(self, document: Document, settings: Settings, notices: list[str], inputs: list[Path]) -> None:
        self._document, self._settings, self._inputs = document, settings, inputs
        self.warnings: tuple[str, ...] = tuple(notices)

    def frame(self, name: str | None = None) -> "pandas.DataFrame":
        """The main table, or the one of that name, with the CSV's headers. `attrs["provenance"]` names its model."""
        if name is None:
            return _frame(self._document.main_table())
        named = self._named()
        if name not in named:
            raise RequestError(f"There is no table '{name}'. {suggestion(name, named)}")
        return _frame(named[name])

    def frames(self) -> dict[str, "pandas.DataFrame"]:
        """Every table, by name."""
        return {name: _frame(placed) for name, placed in self._named().items()}

    def save(self, *outputs: str | os.PathLike[str]) -> list[Path]:
        """Write files (the format goes by the suffix) or folders, as `-o` does; by default into `output/`."""
        targets = files.Targets.parse(outputs or [files.DEFAULT_FOLDER])
        RowBudget(suffixes=frozenset(targets.suffixes)).reserve_tables(each.block for each in self._document.tables())
        return [written.path for written in files.save(self._document, targets, self._settings, self._inputs)]

    def _named(self) -> dict[str, Placed[Table]]:
        named: dict[str, Placed[Table]] = {}
        for placed in self._document.tables():
            name = placed.block.name
            named[f"{name}-{placed.number}" if name in named else name] = placed
        return named

    def __str__(self) -> str:
        return terminal.render(self._document.main_table().section, most_rows=terminal.MOST_ROWS)

    def __repr__(self) -> str:
        return f"<Result {self._document.name}: {', '.join(self._named())}>"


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


def _result(order: Order) -> Result:
    settings = Settings.load(order.options.templates, order.options.paper, order.options.csv)
    document, notices = build_document(order, RowBudget.of(files.Targets(), order.options))
    for notice in notices:
        warnings.warn(notice, ResultWarning, stacklevel=3)
    return Result(document, settings, notices, order.input_files)


def _order(command: str, options: dict[str, Any]) -> Order:
    return single_order(command, options, lambda key: "from_" if key == "from" else key)


def tables(fluid: str | list[str] | None = None, **options: Any) -> Result:
    """Property tables: `tables("R717", from_=-70, to=132, step=5, kind="saturation")`."""
    return _result(_order("tables", {"fluid": fluid, **options}))


def state(fluid: str | None = None, **options: Any) -> Result:
    """One state from two of t, p, x, h, s and v, or both saturated sides from t or p: `state("R717", t=20, p=5)`."""
    return _result(_order("state", {"fluid": fluid, **options}))


def chart(fluid: str | None = None, **options: Any) -> Result:
    """A log p-h, p-h or T-s chart, whose table holds the points of its lines: `chart("R717").save("R717.pdf")`."""
    return _result(_order("chart", {"fluid": fluid, **options}))


def cycle(fluid: str | list[str] | None = None, **options: Any) -> Result:
    """One cycle in full, or a comparison: `cycle(["R717", "R22"], t_evap="-40:0:10", t_cond=40)`."""
    return _result(_order("cycle", {"fluid": fluid, **options}))


def problem(name: str | int | None = None, **options: Any) -> Result:
    """A design problem: `problem("condenser-area", set={"heat_duty": 250}, sweep={"overall_htc": [700, 900]})`."""
    return _result(_order("problem", {"name": name, **options}))


def compare(fluid: str | None = None, **options: Any) -> Result:
    """Models against a reference, `compare("R717", model="lookup")`, or a user's file: `compare(table="my.csv")`."""
    return _result(_order("compare", {"fluid": fluid, **options}))


def fit(fluid: str | None = None, **options: Any) -> Result:
    """Polynomials, `fit("R717", from_=-50, to=70)`, or a library: `fit("R717", kind="lookup").save("R717.json")`."""
    return _result(_order("fit", {"fluid": fluid, **options}))


def fluids(name: str | None = None, **options: Any) -> Result:
    """The list of fluids or, with a name, that fluid's data sheet."""
    return _result(_order("fluids", {"name": name, **options}))


def run(config: str | os.PathLike[str], **options: Any) -> Result:
    """Every section of a TOML run config. Shared options, such as `units`, override the file."""
    return _result(read_config(Path(config), options))
