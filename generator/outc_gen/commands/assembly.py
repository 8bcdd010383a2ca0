"""A job becomes a section of a document. The command `name` has `build(job, demand)` in `reports/name.py`."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from importlib import import_module

import numpy as np

from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Level
from outc_gen.basics.text import AnyText, TextFormatter
from outc_gen.basics.workers import each_of
from outc_gen.commands.request import Order, Request
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.document import Book, Document, Section, Table
from outc_gen.styles.languages import load_language

_MOST_REASONS = 3
_SECTIONS_OF_A_BOOK = 5


def build_document(order: Order, budget: RowBudget) -> tuple[Document, list[str]]:
    """The document, and the lines that the user should see beside it."""
    options = order.options
    language = load_language(options.lang, budget.templates)
    requests = [each for each in order.requests if each.command != "text"][:1] if budget.main_table_only else []
    requests = requests or list(order.requests)
    built = each_of(partial(_section, budget=budget), requests, "Sections")
    sections = tuple(replace(section, language=language) for section in built)
    # A section that another process built has reserved its rows only there.
    replace(budget, rows=0, printed_rows=0).reserve_tables(table for section in sections for table in section.tables)
    warnings = [doubt for request in requests for doubt in request.doubts]
    for section in sections:
        formatter = TextFormatter(section.units)
        warnings += [formatter.sentence(notice) for table in section.tables for notice in _notices(table)]
        warnings += map(formatter.sentence, section.warnings)
        warnings += [f"Warning: {summary}" for summary in _out_of_range(section)]
    name = order.name or sections[0].name
    title: AnyText = options.title or (len(sections) == 1 and sections[0].title) or name
    lines = Book(options.subtitle, options.author, options.date)
    is_book = (len(sections) >= _SECTIONS_OF_A_BOOK or lines != Book()) if options.book is None else options.book
    document = Document(name, title, sections, order.name is not None, lines if is_book else None)
    return document, list(dict.fromkeys(warnings))


def _section(request: Request, budget: RowBudget) -> Section:
    try:
        section: Section = import_module(f"outc_gen.commands.{request.command}.report").build(request.job, budget)
        for summary in _out_of_range(section) if request.job.strict else ():
            raise RequestError(f"--strict: {summary} Narrow the request, or leave out --strict.")
    except RequestError as error:
        message = TextFormatter(request.job.unit_system)(error.text)
        raise RequestError(f"{request.origin}: {message}" if request.origin else message) from None
    except Exception as error:
        error.add_note(request.origin)
        raise
    if (placing := request.placing) is not None:
        title = section.title if placing.title is None else placing.title
        section = replace(section, title=title, has_own_title=placing.title is not None, page=placing.page)
    return replace(section, request=request.command_line)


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
        listed = "; ".join(list(reasons)[:_MOST_REASONS]) + "; and more" * (len(reasons) > _MOST_REASONS)
        yield f"{count:,} {'row is' if count == 1 else 'rows are'} flagged: {listed}."
