"""A handbook's preface: how to read what this book has."""

from collections.abc import Iterator, Sequence

from outc_gen.basics.text import Text, joined
from outc_gen.basics.units import PRESSURE
from outc_gen.commands.handbook.job import HandbookJob
from outc_gen.commands.handbook.plan import Part
from outc_gen.properties.substance import Substance


def preface(job: HandbookJob, substances: Sequence[Substance], parts: Sequence[Part]) -> Part:
    opening = Text(
        "This book gives the properties of {fluids}. Every number is computed from the model that is named with its "
        "table, and the last pages give the sources in full.",
        fluids=joined(each.fluid.title for each in substances),
    )
    items = "".join(f"\n- {job.worded(item)}" for item in _conventions(job, substances, parts))
    return Part({"command": "text", "title": job.worded(Text("Preface")), "text": f"{job.worded(opening)}\n{items}"})


def _conventions(job: HandbookJob, substances: Sequence[Substance], parts: Sequence[Part]) -> Iterator[Text]:
    if job.unit_system[PRESSURE].gauge:
        yield Text("Pressures are gauge pressures, unless their unit says otherwise.")
    elif any(part.keys.get("kind") == "pt" for part in parts):
        yield Text("Pressures are absolute, except on the pressure–temperature card.")
    else:
        yield Text("Pressures are absolute.")
    if any(each.model.has_glide for each in substances):
        yield Text("A blend starts to boil at its bubble point, and is all vapour at its dew point.")
    if any(part.keys["command"] == "cycle" for part in parts):
        yield Text("The cycles compare fluids under stated conditions. They are not the ratings of any compressor.")
    yield Text("A letter beside a value points to a note under its table.")
