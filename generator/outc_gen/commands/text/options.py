"""The options of `text`."""

from outc_gen.commands.shared.options import CommonOptions
from outc_gen.readers.options import File, FreeText


class TextOptions(CommonOptions):
    """The user's own paragraphs, as a section of a run config."""

    text: FreeText = FreeText("The words themselves.", longest=1_000_000)
    file: File = File("A text file that holds them.")
