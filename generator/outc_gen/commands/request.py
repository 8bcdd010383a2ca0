"""A request: the jobs of one document, from a command's options or from a run config."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import wraps
from pathlib import Path
from pkgutil import resolve_name
from typing import ParamSpec

from outc_gen.commands import COMMANDS
from outc_gen.commands.shared.job import Job
from outc_gen.commands.shared.options import DocumentOptions
from outc_gen.commands.shared.origin import Origin, Written
from outc_gen.export.replacing import Writer
from outc_gen.readers import files_read
from outc_gen.styles.page import Settings

Arguments = ParamSpec("Arguments")


@dataclass(frozen=True)
class Request:
    """`name` is set by a run config. `already_read` has the files that went into it, such as that config.

    `config_to_write` is a path and its text, which is saved with the document.
    """

    jobs: tuple[Job, ...]
    options: DocumentOptions
    name: str | None = None
    already_read: tuple[Path, ...] = ()
    config_to_write: tuple[Path, str] | None = None

    @property
    def input_files(self) -> list[Path]:
        """All that it has read or may read. They are absolute, since Python may change folder before it saves."""
        named = (value for job in self.jobs for value in job.values.values() if isinstance(value, Path))
        folder, page = self.options.template_folder, self.settings().page
        templates = [folder / name for name in ("page.toml", "chart.toml", page.logo, *dict(page.fonts).values())]
        paths = (*self.already_read, *named, *templates, *folder.glob("labels/*.toml"))
        return [path.absolute() for path in dict.fromkeys(paths)]

    @property
    def further_files(self) -> dict[Path, Writer]:
        if self.config_to_write is None:
            return {}
        path, text = self.config_to_write
        return {path: lambda file: file.writelines([text.encode()])}

    def settings(self) -> Settings:
        return Settings.load(self.options.templates, self.options.paper, self.options.csv, self.options.also)


def noting_files_read(read: Callable[Arguments, Request]) -> Callable[Arguments, Request]:
    """A config or a fluid file leaves no path among the options, so it is noted as it is read."""

    @wraps(read)
    def noting(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Request:
        with files_read.recording() as paths:
            return replace(read(*arguments, **keywords), already_read=tuple(paths))

    return noting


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
