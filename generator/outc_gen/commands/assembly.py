"""A request becomes a document: each job's report is one section."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from pkgutil import resolve_name

import numpy as np

from outc_gen.basics.errors import RequestError, suggestion
from outc_gen.basics.flags import Level
from outc_gen.basics.text import AnyText, TextFormatter
from outc_gen.basics.units import PRESSURE
from outc_gen.basics.workers import each_of
from outc_gen.commands import COMMANDS
from outc_gen.commands.command_line import command_line
from outc_gen.commands.request import Request
from outc_gen.commands.shared.job import Job
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.document import Book, Document, Section, Table
from outc_gen.export.files import Targets
from outc_gen.styles.languages import load_language

_MOST_REASONS = 3
_SECTIONS_OF_A_BOOK = 5


def build_document(request: Request, targets: Targets) -> tuple[Document, list[str]]:
    """The document, as far as the targets need it, and the lines that the user should see beside it."""
    options, jobs = request.options, request.jobs
    language = load_language(options.lang or "", options.template_folder)
    budget = RowBudget.of(targets)
    if budget.main_table_only:
        jobs = tuple(job for job in jobs if not COMMANDS[job.command].only_in_configs)[:1] or jobs
    built = each_of(partial(_section, budget=budget), jobs, "Sections")
    symbols = request.settings().page.symbols
    sections = tuple(
        replace(section, language=language, notation=job.notation(symbols))
        for job, section in zip(jobs, built, strict=True)
    )
    # A section that another process built has reserved its rows only there.
    replace(budget, rows=0, printed_rows=0).reserve_tables(table for section in sections for table in section.tables)
    warnings = [
        job.origin.reworded(line, job.declared)
        for job, section in zip(jobs, sections, strict=True)
        for line in _warnings(section, job.doubts)
    ]
    warnings += (jobs[0].origin.reworded(line, {}) for line in _unused_notation(sections))
    name = request.name or sections[0].name
    title: AnyText = options.title or (len(sections) == 1 and sections[0].title) or name
    lines = Book(options.subtitle or "", options.author or "", options.date or "")
    is_book = (len(sections) >= _SECTIONS_OF_A_BOOK or lines != Book()) if options.book is None else options.book
    document = Document(name, title, sections, request.name is not None, lines if is_book else None)
    return document, list(dict.fromkeys(warnings))


def _section(job: Job, budget: RowBudget) -> Section:
    with job.explaining_refusals():
        section: Section = resolve_name(COMMANDS[job.command].report)(job, budget)
        for summary in _out_of_range(section) if job.strict else ():
            raise RequestError(f"--strict: {summary} Narrow the request, or leave out --strict.")
    if job.placing.title is not None:
        section = replace(section, title=job.placing.title, has_own_title=True)
    return replace(section, chapter=job.placing.chapter, page=job.placing.page, command_line=command_line(job))


def _unused_notation(sections: Sequence[Section]) -> Iterator[str]:
    columns = [(each, column) for each in sections for table in each.tables for column in table.columns]
    keys = dict.fromkeys(column.key for _, column in columns if column.numbers is not None)
    used = {key for each, column in columns if column.numbers is not None for key in each.notation.keys_for(column.key)}
    for key in dict.fromkeys(key for each in sections for key in each.notation.digits if key not in used):
        yield f"--digits: no column is called '{key}', so that is not used. {suggestion(key, keys)}"
    if (asking := [each for each in sections if each.notation.vacuum]) and not any(
        each.units[PRESSURE].gauge for each in asking
    ):
        yield "--vacuum is not used, since the pressures are absolute. Add a gauge unit, such as --unit p=psig."


def _warnings(section: Section, doubts: list[str]) -> Iterator[str]:
    notices = (notice for table in section.tables for notice in _notices(table))
    yield from map(TextFormatter(section.units).sentence, (*notices, *section.account))
    yield from doubts
    yield from map(TextFormatter(section.units).sentence, section.warnings)
    yield from (f"Warning: {summary}" for summary in _out_of_range(section))


def _notices(table: Table) -> Iterator[AnyText]:
    """A CSV without a note column cannot explain its empty cells, so their reasons are told here."""
    yield from table.notices
    yield from (flag.text for flag in table.flags if flag.level is Level.NO_VALUE and not table.note_column)


def _out_of_range(section: Section) -> Iterator[str]:
    """One line for all the flagged values of a section, if it has any."""
    formatter, count = TextFormatter(section.units), 0
    reasons: dict[str, None] = {}
    for table in section.tables:
        flags = [flag for flag in table.flags if flag.level is Level.OUT_OF_RANGE]
        count += int(np.sum(np.any([flag.rows for flag in flags], axis=0)))
        reasons |= dict.fromkeys(formatter(flag.text) for flag in flags)
    if count:
        listed = "; ".join(list(reasons)[:_MOST_REASONS]) + ("; and more" if len(reasons) > _MOST_REASONS else "")
        yield f"{count:,} {'row is' if count == 1 else 'rows are'} flagged: {listed}."
