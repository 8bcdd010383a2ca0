"""A section of the user's own words, in a run config."""

from functools import cached_property

from outc_gen.basics.errors import RequestError
from outc_gen.commands.shared.job import Job
from outc_gen.commands.text.options import TextOptions
from outc_gen.readers.text_files import LARGEST_TOML_BYTES, read_bytes, unicode_text


class TextJob(TextOptions, Job):
    @cached_property
    def content(self) -> str:
        if self.file is None:
            return self.text or ""
        if (content := unicode_text(read_bytes(self.file, LARGEST_TOML_BYTES))) is None:
            raise RequestError(f"{self.file} is in an unknown code page. Save it as UTF-8.")
        return content

    def check(self) -> None:
        if (self.text is None) == (self.file is None) or not self.content.strip():
            raise RequestError('A text section needs its words: either text = "...", or file = "NAME.txt".')
