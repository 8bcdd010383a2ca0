"""The options that commands share."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from outc_gen.basics.design_units import LENGTH
from outc_gen.basics.notation import SYMBOL_SETS
from outc_gen.basics.units import PRESSURE, STANDARD_ATMOSPHERE, SYSTEM_NAMES, SystemName
from outc_gen.commands.shared.option_types import (
    DigitsByKey,
    Fluids,
    Mapped,
    NumberWithUnit,
    OneFluid,
    Paper,
    ReferenceState,
    UnitOverrides,
)
from outc_gen.export.formats import CSV_FORMS, ON_REQUEST
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.models import MODELS
from outc_gen.readers.options import Choice, Choices, File, FreeText, Option, Options, Switch
from outc_gen.styles.paper import PAPER_SIZES_MM

A_FRACTION = "a vapour fraction lies from 0 to 1"
_A_FLUID = "R717, NH3 ... (see 'outc-gen fluids') or a .toml file."
# The headings in a command's help, after that of its own options.
SHARED_GROUPS = ("Your file", "Fluid", "Units", "Notation", "Output", "Other options")


def in_groups(options: Iterable[Option[Any, Any]]) -> list[Option[Any, Any]]:
    """In the order of the help. The layout and the fluid lead their groups."""
    ranks = {group: rank for rank, group in enumerate(SHARED_GROUPS)}
    return sorted(
        options, key=lambda each: (ranks.get(each.group, -1), each.key not in ("layout", "points", "table", "fluid"))
    )


class DocumentOptions(Options, group="Output"):
    """What belongs to the whole document, not to a section."""

    csv: Choice[str] = Choice(
        "standard, excel (with a byte-order mark), or excel-eu (also semicolons and decimal commas).",
        choices=CSV_FORMS,
        default="standard",
    )
    also: Choices = Choices("A format that a folder gets too: {choices}.", choices=ON_REQUEST)
    paper: Paper = Paper(f"{', '.join(PAPER_SIZES_MM)}, or a size such as 6x9in or 170x240mm.", choices=PAPER_SIZES_MM)
    lang: FreeText = FreeText("The language of printed labels: en, pl, or one that you added.", default="en")
    templates: File = File("The folder of your page styles. Default: ./templates, if there is one.")
    title: FreeText = FreeText("The document's title.")
    book: Switch = Switch("Add a title page, contents and a list of symbols.")
    subtitle: FreeText = FreeText("A line for the title page of a book.")
    author: FreeText = FreeText("The author, for that page.")
    date: FreeText = FreeText("The date, for that page.", longest=100)

    @property
    def template_folder(self) -> Path:
        return self.templates or Path("templates")


class SectionOptions(Options):
    """What a config's section can say of its place in the document."""

    title: FreeText = FreeText("The section's heading.")
    chapter: FreeText = FreeText("The chapter that it stands in, with the sections around it that name the same.")
    page: Choice[str | None] = Choice("The page to start on: {choices}.", choices=("new", "left", "right"))


class UnitOptions(Options, group="Units"):
    units: Choice[SystemName] = Choice(
        "metric (°C, bar, kJ), si or ip, for input and output.", choices=SYSTEM_NAMES, default="metric"
    )
    unit: UnitOverrides = UnitOverrides("One quantity's unit, such as p=barg.")
    atmosphere: NumberWithUnit = NumberWithUnit(
        "What gauge pressure counts from, such as 0.95 or '12.2 psia'.",
        kind=PRESSURE,
        default=STANDARD_ATMOSPHERE,
        rivals=("altitude",),
    )
    altitude: NumberWithUnit = NumberWithUnit(
        "The standard atmosphere of this height, such as '1600 m' or '5280 ft'.", kind=LENGTH, rivals=("atmosphere",)
    )


class NotationOptions(Options, group="Notation"):
    symbols: Choice[str | None] = Choice(
        "primes (h', r, h'') or textbook (hf, hfg, hg). Default: the template's, primes.", choices=SYMBOL_SETS
    )
    digits: DigitsByKey = DigitsByKey(
        "Printed decimals of a quantity or column, or with s its significant digits, such as v=4s."
    )
    vacuum: Choice[str | None] = Choice(
        "Print a gauge pressure below zero as vacuum, in {choices}.", choices=("inHg", "mmHg")
    )


class CommonOptions(NotationOptions, UnitOptions, DocumentOptions, group="Other options"):
    """Those of every command."""

    strict: Switch = Switch("Make a value outside a model's range an error.")
    config: File = File("Take this command's sections from a TOML file. Other options override it.")


class SheetOptions(Options, group="Your file"):
    sheet: FreeText = FreeText("A workbook's sheet, by name or number. Default: the one with the most known headers.")
    map: Mapped = Mapped(
        "The column that gives a key, by header or letter, such as p=P1. 'p=P1 [barg]' adds a unit; p= takes none."
    )


class PointsOptions(SheetOptions):
    points: File = File("A workbook (.xlsx, .xls, .ods) or text file with one case in each row.")


class PropertyOptions(CommonOptions, group="Fluid"):
    library: File = File("Use the lookup model, from a file that 'outc-gen fit' wrote.")
    reference_state: ReferenceState = ReferenceState(
        "{choices}, or H,S for liquid at 0 °C. Default: iir for refrigerants that have it.",
        choices=("iir", "ashrae", "nbp", "native"),
    )


class ModelOptions(PropertyOptions, group="Fluid"):
    model: Choice[str | None] = Choice("The property model. Default: the first in 'outc-gen fluids'.", choices=MODELS)


class OfOneFluid(Options, group="Fluid", kw_only=False):
    fluid: OneFluid[Fluid] = OneFluid(_A_FLUID, default="R717")


class OfSeveralFluids(Options, group="Fluid", kw_only=False):
    fluid: Fluids = Fluids(_A_FLUID, default="R717")
