"""A job becomes a section of a document. The command `name` has `build(job, demand)` in `reports/name.py`."""

from collections.abc import Iterator
from dataclasses import replace
from importlib import import_module

import numpy as np

from outc_gen.document import Document, Section, Table
from outc_gen.errors import RequestError
from outc_gen.flags import Level
from outc_gen.jobs import Order, Request
from outc_gen.reports.demand import Demand
from outc_gen.text import Wording, Words

_MOST_REASONS = 3


def build_document(order: Order, demand: Demand) -> tuple[Document, list[str]]:
    """The document, and the lines that the user should see beside it."""
    requests = order.requests[:1] if demand.main_table_only else order.requests
    sections = tuple(_section(request, demand) for request in requests)
    warnings = [doubt for request in requests for doubt in request.doubts]
    for section in sections:
        wording = Wording(section.units)
        warnings += [wording.sentence(notice) for table in section.tables for notice in _notices(table)]
        warnings += map(wording.sentence, section.warnings)
        warnings += [f"Warning: {summary}" for summary in _out_of_range(section)]
    title: Words = order.options.title or (sections[0].title if len(sections) == 1 or not order.name else order.name)
    document = Document(order.name or sections[0].name, title, sections, from_config=order.name is not None)
    return document, list(dict.fromkeys(warnings))


def _section(request: Request, demand: Demand) -> Section:
    try:
        section: Section = import_module(f"{__name__}.{request.command}").build(request.job, demand)
        for summary in _out_of_range(section) if request.job.strict else ():
            raise RequestError(f"--strict: {summary} Narrow the request, or leave out --strict.")
    except RequestError as error:
        message = Wording(request.job.unit_system)(error.words)
        raise RequestError(f"{request.origin}: {message}" if request.origin else message) from None
    return replace(section, request=request.command_line)


def _notices(table: Table) -> Iterator[Words]:
    """A CSV without a note column cannot explain its empty cells, so their reasons are told here."""
    yield from table.notices
    yield from (flag.words for flag in table.flags if flag.level is Level.NO_VALUE and not table.note_column)


def _out_of_range(section: Section) -> Iterator[str]:
    """One line for all the flagged values of a section, if it has any."""
    wording, count = Wording(section.units), 0
    reasons: dict[str, None] = {}
    for table in section.tables:
        flags = [flag for flag in table.flags if flag.level is Level.OUT_OF_RANGE]
        count += int(np.sum(np.any([flag.rows for flag in flags], axis=0)))
        reasons |= dict.fromkeys(wording(flag.words) for flag in flags)
    if count:
        listed = "; ".join(list(reasons)[:_MOST_REASONS]) + "; and more" * (len(reasons) > _MOST_REASONS)
        yield f"{count:,} {'row is' if count == 1 else 'rows are'} flagged: {listed}."
