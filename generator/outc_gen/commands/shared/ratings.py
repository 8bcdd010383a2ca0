"""The columns of ODP, GWP and safety class, by which people choose a refrigerant."""

from collections.abc import Sequence
from dataclasses import replace

from outc_gen.basics.arrays import as_array
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.text import Amount, AnyText, Text, joined
from outc_gen.document import Column
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.environment import Rating, rating

BASIS = Text(
    "GWP is over 100 years, on the basis of the IPCC's fourth assessment, and the class is that of ASHRAE Standard 34. "
    "A fluid's data sheet names the source of each"
)


def rating_column(fluids: Sequence[Fluid], key: str) -> Column:
    ratings = [rating(fluid, key) for fluid in fluids]
    if key == "safety_class":
        return Column(QUANTITIES[key], [each.value for each in ratings])
    # Each keeps the digits of its source: a 0.02 must not make 1430.00 of its neighbour.
    captions = {row: _printed(each) for row, each in enumerate(ratings)}
    return Column(QUANTITIES[key], as_array([each.number for each in ratings]), given=True, captions=captions)


def _printed(rating: Rating) -> AnyText:
    return rating.value if rating.value.startswith("<") else Amount(rating.number) if rating.value else "–"


def gwp_and_class(fluids: Sequence[Fluid]) -> tuple[Column, Column]:
    """`BASIS` is the note that goes with them."""
    gwp, safety_class = (rating_column(fluids, key) for key in ("gwp", "safety_class"))
    dashed = [each or "–" for each in safety_class.values]
    return replace(gwp, quantity=replace(gwp.quantity, label=Text("GWP"))), replace(safety_class, printed=dashed)


def in_a_line(fluids: Sequence[Fluid]) -> AnyText:
    """For a table that has no room for the columns."""

    def stated(fluid: Fluid) -> AnyText:
        gwp, grade = _printed(rating(fluid, "gwp")), rating(fluid, "safety_class").value or "–"
        return Text("{fluid}: GWP {gwp}, class {grade}", fluid=fluid.name, gwp=gwp, grade=grade)

    return joined(map(stated, fluids), ". ")
