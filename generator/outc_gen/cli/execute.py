"""From a command's flags to its output."""

import shutil
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from outc_gen import progress
from outc_gen.cli import console
from outc_gen.document import Document, Section, Table
from outc_gen.errors import RequestError
from outc_gen.export import files, terminal
from outc_gen.export.style import Settings
from outc_gen.jobs import Order, as_flag, single_order
from outc_gen.jobs.config import read_config
from outc_gen.properties.models.coolprop.engine import allow_quick_start
from outc_gen.reports import build_document
from outc_gen.reports.demand import Demand
from outc_gen.text import Wording


def run_command(command: str, flags: Mapping[str, Any], *, only_prints: bool = False, is_chart: bool = False) -> None:
    options = _given(flags)
    outputs, config = options.pop("output", ()), options.pop("config", None)
    order = read_config(Path(config), options, only=command) if config else single_order(command, options, as_flag)
    if config:
        order = Order(order.requests, order.options, f"{command}-{order.name}")
    if outputs or only_prints:
        _carry_out(order, files.Targets.parse(outputs), show=not outputs)
    else:
        usual = files.Targets.parse([files.DEFAULT_FOLDER], files.CHART_FILES if is_chart else files.REPORT_FILES)
        _carry_out(order, usual, show=not is_chart)


def run_configs(flags: Mapping[str, Any]) -> None:
    options = _given(flags)
    outputs = options.pop("output", [files.DEFAULT_FOLDER])
    names = dict.fromkeys(options.pop("configs"))
    orders = [read_config(Path(name), options) for name in names]
    targets = files.Targets.parse(outputs)
    if len(orders) > 1 and (targets.files or targets.standard_output):
        raise RequestError("Several configs make several documents, so -o must name a folder.")
    if len({files.file_stem(order.name or "").lower() for order in orders}) < len(orders):
        raise RequestError("Two of these configs have the same name, and would write the same files. Rename one.")
    for order in orders:
        _carry_out(order, targets, show=False)


def _given(flags: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in flags.items() if value not in (None, False, (), [])}


def _carry_out(order: Order, targets: files.Targets, *, show: bool) -> None:
    settings = Settings.load(order.options.templates, order.options.paper, order.options.csv)
    allow_quick_start()
    if sys.stderr.isatty():
        progress.tracker.set(console.with_progress_bar)
    document, warnings = build_document(order, Demand.of(targets, order.options))
    written = files.save(document, targets, settings, order.input_files)
    if show:
        _show(document, terminal.MOST_ROWS if written else None)
    already_seen = _shown_notices(document) if show and sys.stdout.isatty() and sys.stderr.isatty() else set()
    for warning in warnings:
        if warning not in already_seen:
            console.tell(warning)
    if targets.main_table_only:
        _tell_what_the_csv_cannot(order, document)
    for each in written:
        console.tell(f"{'Replaced' if each.replaced else 'Wrote'} {each.path}")


def _show(document: Document, most_rows: int | None) -> None:
    width = max(shutil.get_terminal_size().columns, 60) if sys.stdout.isatty() else 80
    text = "\n".join(terminal.render(section, table, width, most_rows) for section, table in _shown(document))
    print(text, end="", flush=True)


def _shown(document: Document) -> Iterator[tuple[Section, Table]]:
    for section in document.sections:
        chosen = [table for table in section.tables if table.in_terminal]
        yield from (
            (section, table)
            for table in section.tables
            if table in chosen or (table is section.main_table and (table.printed or not chosen))
        )


def _shown_notices(document: Document) -> set[str]:
    return {Wording(section.units).sentence(notice) for section, table in _shown(document) for notice in table.notices}


def _tell_what_the_csv_cannot(order: Order, document: Document) -> None:
    main = document.main_table()
    console.tell(Wording(main.section.units)(main.block.provenance.summary))
    if len(order.requests) > 1:
        console.tell("A CSV holds one table, so this has only the first section's. For all of them, give -o a folder.")
