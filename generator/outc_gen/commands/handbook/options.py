"""The options of `handbook`."""

from outc_gen.commands.shared.options import ModelOptions, OfSeveralFluids
from outc_gen.readers.options import File

# The chart is in the book, and drawing it twice more would slow the job.
HANDBOOK_FILES = (".pdf", ".xlsx", ".csv")


class HandbookOptions(OfSeveralFluids, ModelOptions, group="Handbook"):
    """A finished book of any fluid: data sheet, chart, tables and cycles.

    Writes output/handbook-FLUID.pdf, .xlsx and a folder of CSV files. Several fluids get a chapter each, and a
    comparison.
    """

    examples = (
        "handbook --fluid R449A",
        "handbook --fluid R410A --fluid R32 --fluid R454B --units ip --paper Letter",
        "handbook --fluid CO2 --lang pl --write-config co2.toml",
    )

    write_config: File = File("Also write the run config that makes this book, for editing.")
