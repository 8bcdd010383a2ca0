"""A section of the user's own words, in a run config."""

from functools import cached_property
from typing import Self

from pydantic import StrictStr, model_validator

from outc_gen.basics.errors import RequestError
from outc_gen.commands.shared.job import Job
from outc_gen.commands.shared.option_types import InputPath
from outc_gen.readers.text_files import LARGEST_TOML_BYTES, read_bytes, unicode_text


class TextJob(Job):
    text: StrictStr | None = None
    file: InputPath | None = None

    @cached_property
    def content(self) -> str:
        if self.file is None:
            return self.text or ""
        if (content := unicode_text(read_bytes(self.file, LARGEST_TOML_BYTES))) is None:
            raise RequestError(f"{self.file} is in an unknown code page. Save it as UTF-8.")
        return content

    @model_validator(mode="after")
    def _check_content(self) -> Self:
        if (self.text is None) == (self.file is None) or not self.content.strip():
            raise RequestError('A text section needs its words: either text = "...", or file = "NAME.txt".')
        return self
