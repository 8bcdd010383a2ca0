"""Where a problem's method and fluid properties come from."""

from collections.abc import Iterable

import numpy as np

from outc_gen.basics.text import AnyText, Text, joined
from outc_gen.basics.units import PRESSURE, UnitSystem
from outc_gen.commands.shared.provenance import SEPARATOR, gauge_text
from outc_gen.document import Provenance
from outc_gen.problems.engine import Results
from outc_gen.properties.catalogue import find_fluid
from outc_gen.properties.models import REFERENCE_MODEL, open_model


def provenance_of_cases(results: Results, units: UnitSystem) -> Provenance:
    problem = results.problem
    fluids = [_of_fluid(name, REFERENCE_MODEL, keys) for name, keys in problem.fluids.items()]
    for key in (each.key for each in problem.inputs if each.is_fluid):
        names = dict.fromkeys(str(results.columns[key][row]) for row in np.flatnonzero(results.solved))
        fluids += [_of_fluid(name, None, ("mu", "k", "sigma")) for name in names]
    authors = str(problem.sources[0][1]).partition(",")[0]
    summary: list[AnyText] = [Text("Problem {name}, after {authors}", name=problem.name, authors=authors)]
    for model in dict.fromkeys(each.summary for each in fluids):
        subjects = joined(each.subject for each in fluids if each.summary == model)
        summary.append(Text("{fluids}: {model}", fluids=subjects, model=model))
    if units[PRESSURE].gauge and any(
        each.quantity.kind.key == PRESSURE.key for each in (*problem.inputs, *problem.outputs)
    ):
        summary.append(gauge_text(units))
    method = Provenance(Text("Design problems"), summary[0], problem.sources)
    return Provenance("", joined(summary, SEPARATOR), parts=(method, *fluids))


def _of_fluid(name: str, model_name: str | None, transport: Iterable[str]) -> Provenance:
    """No reference state is named: the problems use only differences of a pure fluid's enthalpy."""
    model = open_model(find_fluid(name), model_name)
    cited = [(each.role, each.citation) for each in model.sources if not each.keys or each.keys.intersection(transport)]
    return Provenance(model.fluid.title, model.label, ((Text("Model"), model.label), *cited))
