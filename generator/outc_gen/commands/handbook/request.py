"""The request of `outc-gen handbook`: its plan, read as a run config is."""

from dataclasses import replace
from pathlib import Path

from outc_gen.basics.errors import RequestError
from outc_gen.commands.config import planned_request
from outc_gen.commands.handbook.config_text import config_text
from outc_gen.commands.handbook.job import HandbookJob
from outc_gen.commands.handbook.planner import plan_of
from outc_gen.commands.request import Request, split_options
from outc_gen.commands.shared.options import DocumentOptions
from outc_gen.commands.shared.origin import Origin, Written
from outc_gen.properties.fluid_file import read_fluid_file
from outc_gen.readers import files_read


def read_handbook(written: Written, origin: Origin) -> Request:
    job = read_handbook_job(written, origin)
    with job.explaining_refusals():
        plan = plan_of(job)
    request = planned_request(plan.content, job.file_name(), origin)
    request.jobs[0].doubts += [*job.doubts, *plan.omissions]
    if (path := job.write_config) is None:
        return request
    if any(_is_same_file(path, each) for each in request.input_files):
        raise RequestError(f"Writing {path} would overwrite an input. Give --write-config another name.")
    return replace(request, config_to_write=(path, config_text(plan, path)))


def read_handbook_job(written: Written, origin: Origin) -> HandbookJob:
    given = origin.normalised(written)
    of_document, of_job = split_options(given)
    # A fluid does not know its file, and the plan must name it.
    with files_read.recording() as paths:
        job = HandbookJob.read("handbook", of_job, origin, origin.read(DocumentOptions, of_document))
    job.fluid_files = {read_fluid_file(path): path for path in paths}
    job.given = given
    return job


def _is_same_file(first: Path, second: Path) -> bool:
    try:
        return first.resolve().samefile(second)
    except (OSError, RuntimeError):
        return False
