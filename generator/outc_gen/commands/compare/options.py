"""The options of `compare`."""

from outc_gen.commands.shared.options import SheetOptions
from outc_gen.commands.tables.options import RowOptions
from outc_gen.properties.models import MODELS, REFERENCE_MODEL
from outc_gen.readers.options import Choice, Choices, File


class _OfATable(SheetOptions):
    table: File = File("Proofread your saturation, superheat or P-T table: a workbook or text file.")


class CompareOptions(_OfATable, RowOptions, group="Comparison"):
    """Deviations of models, or of your own table, from a reference.

    Without -o, shows the summary and writes PDF, XLSX and CSV files into output/.
    """

    examples = (
        "compare --fluid R717 --table my-table.xlsx",
        "compare --fluid R717 --from -70 --to 130 --step 5",
        "compare --fluid R22 --model lookup --kind superheat --pressures 2,5,15",
    )

    kind: Choices = Choices("{choices}. Default: saturation.", choices=("saturation", "transport", "superheat"))
    model: Choices = Choices("A model to compare. Default: all.", choices=MODELS)
    against: Choice[str | None] = Choice(f"The reference model. Default: {REFERENCE_MODEL}.", choices=MODELS)
