"""From a command's flags to its output."""

import shutil
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import Any

from outc_gen.basics import progress, workers
from outc_gen.basics.errors import OutputError, RequestError
from outc_gen.basics.text import TextFormatter
from outc_gen.cli import console
from outc_gen.commands.assembly import build_document
from outc_gen.commands.config import read_request
from outc_gen.commands.handbook.options import HANDBOOK_FILES
from outc_gen.commands.request import Request
from outc_gen.commands.shared.origin import Origin, collecting
from outc_gen.document import Document
from outc_gen.export import files, terminal
from outc_gen.export.formats import CHART_FILES
from outc_gen.export.replacing import Written
from outc_gen.properties.models.coolprop.engine import allow_quick_start
from outc_gen.styles.languages import load_language

_SECONDS_FOR_A_SECTION = 0.5
_MOST_FILES_NAMED = 12


def run_command(command: str, flags: dict[str, Any]) -> None:
    outputs = flags.pop("output", ())
    request = read_request(command, flags, Origin())
    usual = request.jobs[0].usual_files
    targets = (
        files.Targets.parse(outputs) if outputs or not usual else files.Targets.parse([files.DEFAULT_FOLDER], usual)
    )
    _set_up_process()
    _tell(_carry_out(request, targets, request.input_files, show=not outputs and usual != CHART_FILES))


def run_handbook(flags: dict[str, Any]) -> None:
    from outc_gen.commands.handbook.request import read_handbook

    targets = files.Targets.parse(flags.pop("output", [files.DEFAULT_FOLDER]), HANDBOOK_FILES)
    # First, since planning opens the fluids.
    _set_up_process()
    request = read_handbook(flags, Origin())
    _tell(_carry_out(request, targets, request.input_files, show=False))


def run_configs(flags: dict[str, Any]) -> None:
    targets = files.Targets.parse(flags.pop("output", [files.DEFAULT_FOLDER]))
    paths, only_check = list(map(Path, dict.fromkeys(flags.pop("configs")))), flags.pop("check", False)
    _set_up_process()
    requests, faults = [], list[str]()
    for path in paths:
        with collecting(faults):
            requests.append(request := read_request(None, flags | {"config": path}, Origin()))
            load_language(request.options.lang or "", request.settings().templates)
    if faults:
        raise RequestError("\n".join(faults))
    if len(requests) > 1 and (targets.files or targets.standard_output):
        raise RequestError("Several configs make several documents, so -o must name a folder.")
    if len({files.file_stem(path.stem).lower() for path in paths}) < len(paths):
        raise RequestError("Two of these configs have the same name, and would write the same files. Rename one.")
    inputs = list(dict.fromkeys(path for request in requests for path in request.input_files))
    # A lone config is checked as it is saved.
    if only_check or len(requests) > 1:
        _protect(inputs, requests, targets)
    if only_check:
        _tell(doubt for request in requests for job in request.jobs for doubt in job.doubts)
        _tell(f"{path} has no faults." for path in paths)
        return
    seconds = _SECONDS_FOR_A_SECTION * (1 + min(len(request.jobs) for request in requests))
    outcomes = list(workers.each_of(partial(_run_config, targets, inputs), requests, "Configs", seconds))
    _tell(line for lines, _ in outcomes for line in lines)
    if failures := [failure for _, failure in outcomes if failure]:
        raise type(failures[0])("\n".join(map(str, failures)))


def _protect(inputs: Sequence[Path], requests: Sequence[Request], targets: files.Targets) -> None:
    """Refuse the whole batch before any of it is written. Only a config that comes near an input is built for this."""
    faults: list[str] = []
    for request in (each for each in requests if files.may_replace(each.name or "", targets, inputs)):
        try:
            document, _ = build_document(request, targets)
        except RequestError:
            # It will write nothing, and is named in its turn.
            continue
        with collecting(faults):
            files.check(document, targets, request.settings(), inputs)
    if faults:
        raise RequestError("\n".join(faults))


def _run_config(targets: files.Targets, inputs: Sequence[Path], request: Request) -> tuple[list[str], Exception | None]:
    """Perhaps in another process. One config that fails does not stop the others."""
    try:
        return list(_carry_out(request, targets, inputs, show=False)), None
    except (RequestError, OutputError) as error:
        return [], error


def _set_up_process() -> None:
    allow_quick_start()
    workers.worker_start.set(allow_quick_start)
    if sys.stderr.isatty() and sys.stdout.isatty():
        progress.tracker.set(console.with_progress_bar)


def _tell(lines: Iterable[str]) -> None:
    for line in lines:
        console.tell(line)


def _carry_out(request: Request, targets: files.Targets, inputs: Sequence[Path], *, show: bool) -> Iterator[str]:
    """Gives the lines for standard error."""
    settings = request.settings()
    targets = targets.with_also(settings.also)
    document, warnings = build_document(request, targets)
    if settings.also and not targets.folders:
        warnings.append(request.jobs[0].origin.reworded("--also is not used, since -o names no folder.", {}))
    written = files.save(document, targets, settings, inputs, request.further_files)
    if show:
        _show(document, terminal.MOST_ROWS if written else None)
    already_seen = _shown_notices(document) if show and sys.stdout.isatty() and sys.stderr.isatty() else set()
    yield from (warning for warning in warnings if warning not in already_seen)
    if targets.main_table_only:
        yield from _what_the_csv_cannot_say(request, document)
    yield from dict.fromkeys(line for each in written for line in each.warnings)
    yield from _listing(written, in_brief=document.from_config)


def _listing(written: list[Written], *, in_brief: bool) -> Iterator[str]:
    """A book's many CSV files are counted, not named."""
    counts = Counter(each.path.parent for each in written)
    for folder, group in groupby(written, lambda each: each.path.parent):
        in_folder = list(group)
        if (in_brief and counts[folder] > _MOST_FILES_NAMED) or (in_folder[0].is_part and len(in_folder) > 1):
            replaced = sum(each.replaced for each in in_folder)
            yield f"Wrote {len(in_folder)} files in {folder}" + (f" ({replaced} replaced)" if replaced else "")
        else:
            yield from (f"{'Replaced' if each.replaced else 'Wrote'} {each.path}" for each in in_folder)


def _show(document: Document, most_rows: int | None) -> None:
    width = max(shutil.get_terminal_size().columns, 60) if sys.stdout.isatty() else 80
    text = "\n".join(terminal.render(section, width, most_rows) for section in document.sections)
    with files.writing_to_standard_output():
        print(text, end="", flush=True)


def _shown_notices(document: Document) -> set[str]:
    shown = ((section, table) for section in document.sections for table in terminal.shown_tables(section))
    return {TextFormatter(section.units).sentence(notice) for section, table in shown for notice in table.notices}


def _what_the_csv_cannot_say(request: Request, document: Document) -> Iterator[str]:
    main = document.main_table()
    yield TextFormatter(main.section.units)(main.block.provenance.summary)
    if len(request.jobs) > 1:
        yield "A CSV holds one table, so this has only the first section's. For all of them, give -o a folder."
