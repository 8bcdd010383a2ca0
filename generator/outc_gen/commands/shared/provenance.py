"""The statement of fluid, model, sources and reference state that goes with every table."""

from collections.abc import Iterable, Sequence

from outc_gen.basics.text import Amount, AnyText, Text, joined
from outc_gen.basics.units import PRESSURE, UnitSystem
from outc_gen.document import Provenance
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.model import Source
from outc_gen.properties.substance import Substance, with_ingredients

SEPARATOR = " · "


def composition(fluid: Fluid) -> AnyText:
    return Text(
        "{components} ({shares} %)",
        components="/".join(name for name, _ in fluid.composition),
        shares=joined((Amount(100 * share) for _, share in fluid.composition), "/"),
    )


def provenance_of(substance: Substance, units: UnitSystem, shown: Iterable[str] = ()) -> Provenance:
    """`shown` holds the quantities whose own sources, such as a viscosity correlation, should be cited."""
    fluid, model, reference = substance.fluid, substance.model, substance.reference
    used = with_ingredients(shown)
    sources = [source for source in model.sources if not source.keys or source.keys & used]
    summary: list[AnyText] = [fluid.title, _model_text(model.label, [each for each in sources if not each.keys])]
    details: list[tuple[AnyText, AnyText]] = [(Text("Model"), model.label)]
    if fluid.composition:
        details.append((Text("Composition by mass"), composition(fluid)))
    details += [(source.role, source.citation) for source in sources]
    details += [(Text("Remark"), remark) for remark in model.remarks]
    if reference is not None:
        stated = Text("{name}: {definition}", name=reference.name, definition=reference.definition)
        summary.append(Text("Reference state {stated}", stated=stated))
        details.append((Text("Reference state"), stated))
    if units[PRESSURE].gauge:
        details.append((Text("Pressure"), gauge_text(units)))
    cited = [Text("{role}: {source}", role=each.role, source=each.short) for each in sources if each.keys]
    notes = (joined(cited, ". "),) if cited else ()
    return Provenance(fluid.title, _summary(summary, units), tuple(details), notes=notes)


def provenance_of_several(substances: Sequence[Substance], units: UnitSystem, most_cited: int = 6) -> Provenance:
    """For a table that sets fluids or models side by side, and shows no enthalpy or entropy on a datum."""
    parts = tuple(provenance_of(substance, units) for substance in substances)
    if len(parts) == 1:
        return parts[0]
    by_model: dict[AnyText, list[AnyText]] = {}
    for each in substances:
        short = [source.short for source in each.model.sources if source.short and not source.keys]
        cited = Text("{fluid}: {sources}", fluid=each.fluid.name, sources=joined(short))
        by_model.setdefault(each.model.label, []).append(
            cited if short and len(substances) <= most_cited else each.fluid.name
        )
    models = (
        Text("{model} [{fluids}]", model=label, fluids=joined(fluids, "; ")) for label, fluids in by_model.items()
    )
    return Provenance("", _summary(models, units), parts=parts)


def _summary(parts: Iterable[AnyText], units: UnitSystem) -> AnyText:
    return joined([*parts, *([gauge_text(units)] if units[PRESSURE].gauge else [])], SEPARATOR)


def _model_text(label: AnyText, sources: list[Source]) -> AnyText:
    short = dict.fromkeys(source.short for source in sources if source.short)
    return Text("{model}, after {sources}", model=label, sources=joined(short)) if short else label


def gauge_text(units: UnitSystem) -> AnyText:
    text = Text(
        "Gauge pressure, over an atmosphere of {p}",
        p=Amount(units.atmosphere, PRESSURE, 4 if units.altitude else 6, absolute=True),
    )
    return (
        joined([text, Text("the standard one at an altitude of {altitude}", altitude=units.altitude)])
        if units.altitude
        else text
    )
