"""A request: the jobs of one document, from a command's options or from a run config."""

from dataclasses import dataclass
from pathlib import Path
from pkgutil import resolve_name

from outc_gen.commands import COMMANDS
from outc_gen.commands.shared.job import Job
from outc_gen.commands.shared.options import DocumentOptions
from outc_gen.commands.shared.origin import Origin, Written
from outc_gen.styles.page import Settings


@dataclass(frozen=True)
class Request:
    """`name` is set by a run config."""

    jobs: tuple[Job, ...]
    options: DocumentOptions
    name: str | None = None

    @property
    def input_files(self) -> list[Path]:
        return [value for job in self.jobs for value in job.values.values() if isinstance(value, Path)]

    def settings(self) -> Settings:
        return Settings.load(self.options.templates, self.options.paper, self.options.csv)


def job_type(command: str) -> type[Job]:
    found: type[Job] = resolve_name(COMMANDS[command].job)
    return found


def split_options(written: Written) -> tuple[Written, Written]:
    """Those of the document, and the rest."""
    of_document = {key: value for key, value in written.items() if key in DocumentOptions.declared}
    return of_document, {key: value for key, value in written.items() if key not in of_document}


def read_job(command: str, written: Written, origin: Origin, document: DocumentOptions) -> Job:
    return job_type(command).read(command, written, origin, document)


def single_request(command: str, written: Written, origin: Origin) -> Request:
    of_document, of_job = split_options(written)
    document = origin.read(DocumentOptions, of_document)
    return Request((read_job(command, of_job, origin, document),), document)
